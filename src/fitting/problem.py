"""The convex problem whose weights are fitted, and the solver's iteration on it.

    minimise over x ≥ 0    ½ Σ a (H x − y)² + ½ Σ w₀ (c₀ x)² + ½ Σ_j Σ w_j (c_j d_j x)²

The d_j are fixed differences. The scalars c set the terms' steps, and the weights are per voxel.
"""

import functools
from collections.abc import Callable
from typing import NamedTuple

import torch
from torch import Tensor

from filters import AXES, Grid, Step, X, Y, Z, axes_of, difference, frequencies, grid_of, spectrum

IN_PLANE: tuple[Step, ...] = (X, Y, (0, 1, 1), (0, 1, -1))

# For planes and for stacks: each difference's step and order.
STENCILS: dict[int, list[tuple[Step, int]]] = {
    2: [(step, order) for order in (2, 1) for step in IN_PLANE],
    3: [(step, 2) for step in (*IN_PLANE, Z)] + [(step, 1) for step in (X, Y, Z)],
}

# The data, the scene itself and its eight differences.
TERMS = 10

# As in the solver's AutomaticSteps and Majorant.
RELAXATION, SAFETY, FLOOR = 1.8, 0.99, 1e-6


class Problem(NamedTuple):
    """Tensors are (batch, channel, z, y, x). `logs` are those of the terms' weights."""

    target: Tensor
    seen: Tensor
    otf: Tensor
    scales: Tensor
    logs: Tensor


class State(NamedTuple):
    """`fields` are x and H x. An iteration starts from x."""

    fields: Tensor
    duals: Tensor


type Iteration = Callable[[Problem, State, int], State]


@functools.cache
def powers(grid: Grid, device: torch.device) -> Tensor:
    """The squared transfer functions of the identity and of the differences."""
    kz, ky, kx = frequencies(grid)
    squares = [
        (2 * ((z * kz + y * ky + x * kx) / 2).sin()) ** (2 * order)
        for (z, y, x), order in STENCILS[axes_of(grid)]
    ]
    return torch.stack([torch.ones_like(squares[0]), *squares]).to(device)


def metric(problem: Problem) -> Tensor:
    """U = SAFETY (Σ L* L)⁻¹, for each frequency."""
    data = (problem.otf.real.square() + problem.otf.imag.square())[:, 0]
    symbols = powers(grid_of(problem.target), problem.target.device)
    bound = data + torch.tensordot(problem.scales[:, 1:].square(), symbols, 1)
    steps: Tensor = SAFETY / bound.maximum(FLOOR * bound.amax(AXES, keepdim=True))
    return steps


def shares(problem: Problem) -> Tensor:
    """w / (1 + w), by which the prox of a term's conjugate shrinks."""
    share = problem.logs.sigmoid().expand(-1, -1, *grid_of(problem.seen))
    return torch.cat([share[:, :1] * problem.seen, share[:, 1:]], 1)


def iterate(problem: Problem, state: State, count: int) -> State:
    """So many iterations of the first class, of which the last is not relaxed."""
    grid = grid_of(problem.target)
    stencils = STENCILS[axes_of(grid)]
    steps, share, otf = metric(problem), shares(problem), problem.otf[:, 0]
    scales = problem.scales[..., None, None, None]

    def fields(x: Tensor) -> Tensor:
        both: Tensor = torch.fft.irfftn(torch.stack([x, otf * x], 1), grid, AXES)
        return both

    def adjoint(duals: Tensor) -> Tensor:
        data, prior, *bends = (scales * duals).unbind(1)
        for dual, stencil in zip(bends, stencils, strict=True):
            prior = prior + difference(dual, *stencil, adjoint=True)
        return otf.conj() * spectrum(data) + spectrum(prior)

    x, duals = spectrum(state.fields[:, 0]), state.duals
    for left in reversed(range(count)):
        relaxation = RELAXATION if left else 1.0
        move = steps * adjoint(duals)
        reflected, blurred = fields(x - 2 * move).unbind(1)
        x = x - relaxation * move
        bends = [difference(reflected, *stencil) for stencil in stencils]
        t = duals + scales * torch.stack([blurred - problem.target[:, 0], reflected, *bends], 1)
        q = list((share * t).unbind(1))
        q[1] = torch.minimum(t[:, 1], q[1])
        duals = torch.lerp(duals, torch.stack(q, 1), relaxation)
    return State(fields(x), duals)
