"""The fitted priors that the jar holds, and the record of how they were made."""

import json
from pathlib import Path
from typing import Any, NamedTuple

import tensors
from prior import Prior

SOURCES = Path(__file__).parents[1]
FOLDER = SOURCES / "main/resources/org/resolvent/estimation/network"

type Run = dict[str, Any]


class Kind(NamedTuple):
    """A step of the fit averages so many groups, each of so many acquisitions on one grid."""

    axes: int
    width: int
    groups: int
    size: int


KINDS = {"planes": Kind(2, 24, 2, 6), "stacks": Kind(3, 16, 2, 2)}


def load(name: str, prior: Prior) -> list[Run]:
    """Gives a prior the jar's weights, and returns the runs that made them."""
    flat = tensors.read(FOLDER / f"{name}.weights")
    prior.load_state_dict({key: flat[key].view_as(own) for key, own in prior.state_dict().items()})
    runs: list[Run] = json.loads((FOLDER / f"{name}.json").read_text("utf-8"))
    return runs


def save(name: str, prior: Prior, runs: list[Run]) -> None:
    tensors.write(FOLDER / f"{name}.weights", prior.state_dict())
    lines = ",\n".join(f"  {json.dumps(run)}" for run in runs)
    (FOLDER / f"{name}.json").write_text(f"[\n{lines}\n]\n", "utf-8")
