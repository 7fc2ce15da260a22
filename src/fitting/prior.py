"""The fitted prior: rounds of iterations, before each of which the weights are set again."""

from typing import NamedTuple

import torch
from torch import Tensor, nn

import problem
from network import TOLD, Network
from problem import TERMS, Iteration, Problem, State
from senses import COLOURS, TRAITS, Measured, features

ROUNDS = 4

# The bound on the logarithm of a weight.
LARGEST_LOG = 16


class Pace(NamedTuple):
    """The iterations of each round, of which one with none is left out."""

    iterations: tuple[int, ...]
    slow: bool = False
    binned: bool = False


PLAIN = Pace((5, 5, 5, 8))
HAZY = Pace((8, 10, 10, 16), slow=True)
BINNED = Pace((3, 4, 0, 6), binned=True)


class Prior(nn.Module):
    """The first round has the same weights everywhere. The network sets those of the others."""

    def __init__(self, axes: int, width: int) -> None:
        super().__init__()
        self.tell = nn.Sequential(
            nn.Linear(TRAITS + COLOURS + ROUNDS + 2, TOLD),
            nn.SiLU(),
            nn.Linear(TOLD, TOLD),
            nn.SiLU(),
        )
        self.scales, self.logs = nn.Linear(TOLD, TERMS - 1), nn.Linear(TOLD, TERMS)
        self.doubt = nn.Linear(TOLD, 1)
        for layer, bias in (
            (self.scales, [-1.75] + [-2.25] * 8),
            (self.logs, [0.5, -1.75] + [-0.25] * 8),
            (self.doubt, [0.0]),
        ):
            layer.weight.data *= 0.1
            layer.bias.data = torch.tensor(bias)
        self.network = Network(axes, width, TERMS)
        self.iterate: Iteration = problem.iterate
        self.half_precision = False

    def pose(self, measured: Measured, state: State, pace: Pace, number: int) -> Problem:
        """The problem of one round, from the estimate so far."""
        stage = [n == number for n in range(ROUNDS)] + [pace.slow, pace.binned]
        known = measured.told
        told = self.tell(torch.cat([known, known.new_tensor(stage).expand(len(known), -1)], 1))
        scales = nn.functional.pad(self.scales(told).clamp(-7, 3), (1, 0)).exp()
        logs = 2 * self.logs(told)[..., None, None, None]
        if number:
            doubt = (2 * self.doubt(told)).clamp(-1, 4).exp()[..., None, None, None]
            seen = features(measured, state.fields, doubt)
            with torch.autocast(seen.device.type, torch.bfloat16, self.half_precision):
                local = self.network(seen, told)
            logs = torch.add(logs, local.contiguous(), alpha=2)
        logs = logs.clamp(-LARGEST_LOG, LARGEST_LOG)
        return Problem(measured.image, measured.seen, measured.otf, scales, logs)

    def forward(self, measured: Measured, pace: Pace, further: int = 0) -> list[Tensor]:
        """The scene after each round and, if asked, after further iterations of the last."""
        x = measured.start
        state, scenes = State(x, x.new_zeros(len(x), TERMS, *x.shape[2:])), []
        for number, count in enumerate(pace.iterations):
            if count:
                posed = self.pose(measured, state, pace, number)
                state = self.iterate(posed, state, count)
                scenes.append(state.fields[:, :1])
        if further:
            scenes.append(self.iterate(posed, state, further).fields[:, :1])
        return scenes
