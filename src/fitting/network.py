"""The small U-net that sets the weights. Like the problem, it is periodic."""

from itertools import pairwise
from typing import Any

import torch
from torch import Tensor, nn

from senses import FEATURES

TOLD = 64


class Wrapped(torch.autograd.Function):
    """One voxel of periodic margin along some axes, several times faster than `pad`."""

    @staticmethod
    def forward(context: Any, image: Tensor, axes: tuple[int, ...]) -> Tensor:
        context.axes = axes
        size = [length + 2 * (axis in axes) for axis, length in enumerate(image.shape)]
        larger = inner = torch.empty(
            size, dtype=image.dtype, device=image.device, memory_format=torch.channels_last_3d
        )
        for axis in axes:
            inner = inner.narrow(axis, 1, image.shape[axis])
        inner.copy_(image)
        for axis in axes:
            larger.select(axis, 0).copy_(larger.select(axis, -2))
            larger.select(axis, -1).copy_(larger.select(axis, 1))
        return larger

    @staticmethod
    def backward(context: Any, *by_outputs: Tensor) -> tuple[Tensor, None]:
        (larger,) = by_outputs
        for axis in context.axes:
            larger.select(axis, -2).add_(larger.select(axis, 0))
            larger.select(axis, 1).add_(larger.select(axis, -1))
            larger = larger.narrow(axis, 1, larger.shape[axis] - 2)
        return larger, None


def wrapped(image: Tensor, *axes: int) -> Tensor:
    larger: Tensor = Wrapped.apply(image, axes)  # type: ignore[no-untyped-call]
    return larger


class Block(nn.Module):
    """A 3 × 3 convolution in the plane, and one along z. What is told scales and shifts between."""

    def __init__(self, width: int, axes: int) -> None:
        super().__init__()
        self.deep = axes == 3
        self.across = nn.Conv3d(width, width, (1, 3, 3), bias=False)
        self.along = nn.Conv3d(width, width, (3 if self.deep else 1, 1, 1))
        self.film = nn.Linear(TOLD, 2 * width)
        self.film.weight.data *= 0.1

    def forward(self, hidden: Tensor, told: Tensor) -> Tensor:
        scale, shift = self.film(told)[..., None, None, None].to(hidden.dtype).chunk(2, 1)
        inner = torch.addcmul(shift, self.across(wrapped(hidden, 3, 4)), 1 + scale).relu()
        change: Tensor = self.along(wrapped(inner, 2) if self.deep else inner)
        return hidden + change


class Network(nn.Module):
    """Three levels, of which the first is on 2 × 2 pixels. Its stride is 8 pixels and 4 planes."""

    def __init__(self, axes: int, width: int, outputs: int) -> None:
        super().__init__()
        widths, half = (width, 2 * width, 3 * width), (axes - 1, 2, 2)
        self.enter = nn.Conv3d(FEATURES, width, (1, 2, 2), (1, 2, 2))
        self.down = nn.ModuleList(nn.Conv3d(a, b, half, half) for a, b in pairwise(widths))
        self.up = nn.ModuleList(nn.ConvTranspose3d(b, a, half, half) for a, b in pairwise(widths))
        self.blocks = nn.ModuleList(Block(widths[level], axes) for level in (0, 1, 2, 2, 1, 0))
        self.leave = nn.ConvTranspose3d(width, outputs, (1, 2, 2), (1, 2, 2), bias=False)
        self.direct = nn.Conv3d(FEATURES, outputs, 1, bias=False)
        self.leave.weight.data *= 0.05
        self.direct.weight.data *= 0.05

    def forward(self, features: Tensor, told: Tensor) -> Tensor:
        blocks = self.blocks
        features = features.contiguous(memory_format=torch.channels_last_3d)
        top = blocks[0](self.enter(features), told)
        middle = blocks[1](self.down[0](top), told)
        low = blocks[3](blocks[2](self.down[1](middle), told), told)
        middle = blocks[4](middle + self.up[1](low), told)
        top = blocks[5](top + self.up[0](middle), told)
        outputs: Tensor = self.leave(top) + self.direct(features)
        return outputs
