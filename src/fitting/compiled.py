"""iteration.cpp as a step that PyTorch can differentiate. It needs g++ and FFTW's headers."""

import ctypes
import functools
import subprocess
import tempfile
from pathlib import Path
from typing import Any

import torch
from torch import Tensor

from filters import Grid, axes_of, grid_of
from problem import RELAXATION, STENCILS, Problem, State, metric

FLAGS = "-O3 -march=native -fcx-limited-range -fno-trapping-math -shared -fPIC -Wl,-Bsymbolic"


@functools.cache
def library(grid: Grid) -> ctypes.CDLL:
    rows = ",".join(f"{{{z},{y},{x},{order}}}" for (z, y, x), order in STENCILS[axes_of(grid)])
    given = {"STENCILS": f"{{{rows}}}", "RELAXATION": f"{RELAXATION}f"}
    given |= {name: str(size) for name, size in zip("DHW", grid, strict=True)}
    with tempfile.TemporaryDirectory() as folder:
        built, source = f"{folder}/iteration.so", Path(__file__).with_name("iteration.cpp")
        defines = [f"-D{name}={value}" for name, value in given.items()]
        words = ["g++", *FLAGS.split(), *defines, str(source), "-l:libfftw3f.a", "-o", built]
        subprocess.run(words, check=True)
        return ctypes.CDLL(built)


def address(tensor: Tensor) -> ctypes.c_void_p:
    return ctypes.c_void_p(tensor.data_ptr())


def struct(tensors: list[Tensor], image: int) -> ctypes.Array[ctypes.c_void_p]:
    return (ctypes.c_void_p * len(tensors))(*(address(tensor[image]) for tensor in tensors))


class Iterations(torch.autograd.Function):
    """The last five arguments get gradients."""

    @staticmethod
    def forward(
        context: Any, count: int, problem: Problem, *inputs: Tensor
    ) -> tuple[Tensor, Tensor]:
        start, first, logs, scales, steps = (tensor.contiguous() for tensor in inputs)
        grid, batch = grid_of(start), len(start)
        code = library(grid)
        share = logs.sigmoid().expand_as(first).contiguous()
        share[:, :1] *= problem.seen
        given = [problem.target, share, scales, steps, problem.otf]
        duals = first.new_empty(batch, count + 1, *first.shape[1:])
        traces, fields = torch.empty(batch, count, code.trace_size()), torch.empty(batch, 2, *grid)
        duals[:, 0] = first
        for n in range(batch):
            tensors = (start[n], duals[n], traces[n], fields[n])
            code.run(count, struct(given, n), *map(address, tensors))
        context.held = count, given, duals, traces
        return fields, duals[:, -1].clone()

    @staticmethod
    def backward(context: Any, *by_outputs: Tensor) -> tuple[Tensor | None, ...]:
        count, given, duals, traces = context.held
        del context.held
        _, share, scales, steps, _ = given
        by_fields = by_outputs[0].contiguous()
        by_duals = by_outputs[1].clone(memory_format=torch.contiguous_format)
        by = [torch.zeros(like.shape) for like in (share[:, :1], share, scales, steps)]
        for n in range(len(share)):
            tensors = (duals[n], traces[n], by_fields[n], by_duals[n])
            library(grid_of(share)).back(
                count, struct(given, n), *map(address, tensors), struct(by, n)
            )
        by[1].addcmul_(by[1], share, value=-1)
        return None, None, by[0], by_duals, *by[1:]


def iterate(problem: Problem, state: State, count: int) -> State:
    """As problem.iterate."""
    inputs = (state.fields[:, :1], state.duals, problem.logs, problem.scales, metric(problem))
    return State(*Iterations.apply(count, problem, *inputs))  # type: ignore[no-untyped-call]
