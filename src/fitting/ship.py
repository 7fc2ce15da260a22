"""Puts a checkpoint's weights into the jar's sources, with the results that Java has to match."""

import argparse
import math
import random
from pathlib import Path

import torch
from torch import Tensor

import shipped
import tensors
from filters import Grid, axes_of, filtered
from microscopes import Objective, otf_of
from population import continued, indicator, nearest
from prior import HAZY, PLAIN, Pace, Prior
from senses import Measured, colours, measured_of, traits
from specimens import Specimens

EXPECTED = shipped.SOURCES / "test/resources/org/resolvent/estimation/fitted"

GAIN, FLOOR, ASPECT = 1.0, 12.0, 0.5


@torch.no_grad()
def example(prior: Prior, grid: Grid, shape: Grid, psf: Tensor, pace: Pace) -> dict[str, Tensor]:
    """An image on the grid that Java gives it, the figures of its noise, and its result."""
    random.seed(1)
    torch.manual_seed(1)
    specimens, psf = Specimens(grid, ASPECT, 1), psf / psf.sum()
    scene = 4 * specimens.part(specimens.points) + specimens.part(specimens.bodies)
    light = filtered(scene, otf := otf_of(psf, grid)).relu()
    ranges = [range((g - n) // 2, (g + n) // 2) for g, n in zip(grid, shape, strict=True)]
    seen, window = indicator(grid, ranges), tuple(slice(r.start, r.stop) for r in ranges)
    image = continued(torch.poisson(300 * light / light.max() + FLOOR) - FLOOR, seen, ranges)
    spectrum = colours(image[None], seen[None], GAIN, FLOOR)
    told = torch.cat([traits(psf, ASPECT if axes_of(grid) == 3 else math.exp(-0.7)), spectrum])
    one = measured_of(
        image, seen, otf, psf, (GAIN, FLOOR), told, image.relu(), nearest(grid, ranges)
    )
    result = prior(Measured(*(field[None] for field in one)), pace)[-1][0, 0]
    return {
        "shape": torch.tensor(shape),
        "image": image[window],
        "psf shape": torch.tensor(psf.shape),
        "psf": psf,
        "spectrum": spectrum,
        "result": result[window].relu(),
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("kind", choices=shipped.KINDS)
    parser.add_argument("checkpoint", type=Path)
    parser.add_argument("--share", type=float, default=1, help="the rest is the jar's weights")
    options = parser.parse_args()
    kind, stored = shipped.KINDS[options.kind], torch.load(options.checkpoint, "cpu")
    prior = Prior(kind.axes, kind.width)
    prior.load_state_dict(stored["weights"])
    if options.share < 1:
        shipped.load(options.kind, prior)
        for key, own in prior.state_dict().items():
            own.lerp_(stored["weights"][key], options.share)
        stored["runs"][-1]["share"] = options.share
    shipped.save(options.kind, prior, stored["runs"])
    lens = Objective(core=1.1, depth=1.0, sine=0.6, spherical=0.2, defocus=0)
    if kind.axes == 2:
        cases = {"plane": example(prior, (1, 64, 72), (1, 32, 40), lens.psf(1, 6), PLAIN)}
    else:
        cases = {
            "confocal": example(prior, (12, 24, 32), (6, 12, 20), lens.psf(7, 6) ** 2, PLAIN),
            "widefield": example(prior, (16, 24, 32), (8, 12, 20), lens.psf(15, 6), HAZY),
        }
    for name, case in cases.items():
        tensors.write(EXPECTED / f"{name}.tensors", case)


if __name__ == "__main__":
    main()
