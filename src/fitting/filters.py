"""Small periodic filters. Tensors end in (z, y, x), and a plane has one z."""

import math

import torch
from torch import Tensor

type Grid = tuple[int, int, int]
type Step = tuple[int, int, int]

AXES = (-3, -2, -1)
X: Step = (0, 0, 1)
Y: Step = (0, 1, 0)
Z: Step = (1, 0, 0)


def grid_of(image: Tensor) -> Grid:
    return image.shape[-3], image.shape[-2], image.shape[-1]


def axes_of(grid: Grid) -> int:
    return 2 if grid[0] == 1 else 3


def spectrum(image: Tensor) -> Tensor:
    result: Tensor = torch.fft.rfftn(image, dim=AXES)
    return result


def filtered(image: Tensor, transfer: Tensor) -> Tensor:
    result: Tensor = torch.fft.irfftn(spectrum(image) * transfer, grid_of(image), AXES)
    return result


def frequencies(grid: Grid) -> tuple[Tensor, Tensor, Tensor]:
    """Those of a spectrum along z, y and x, in radians per voxel and ready to broadcast."""
    z, y, x = torch.fft.fftfreq(grid[0]), torch.fft.fftfreq(grid[1]), torch.fft.rfftfreq(grid[2])
    return math.tau * z[:, None, None], math.tau * y[:, None], math.tau * x


def gaussian(grid: Grid, across: float, along: float) -> Tensor:
    """The transfer function of a sampled Gaussian with these deviations."""

    def along_one(k: Tensor, width: float) -> Tensor:
        taps = torch.arange(-int(4 * width) - 1, int(4 * width) + 2)
        heights = (-0.5 * (taps / max(width, 0.01)) ** 2).exp()
        return (k[..., None] * taps).cos() @ (heights / heights.sum())

    kz, ky, kx = frequencies(grid)
    return along_one(kz, along) * along_one(ky, across) * along_one(kx, across)


def moved(image: Tensor, step: Step, times: int) -> Tensor:
    """The image at each voxel plus so many steps."""
    axes = [axis for axis, length in zip(AXES, step, strict=True) if length]
    return image.roll([-times * length for length in step if length], axes)


def difference(image: Tensor, step: Step, order: int, adjoint: bool = False) -> Tensor:
    if order == 1:
        return moved(image, step, -1 if adjoint else 1) - image
    return moved(image, step, 1) + moved(image, step, -1) - 2 * image


def box(image: Tensor, axes: int, reach: int = 1) -> Tensor:
    """The taps (1, 2, 1) / 4, so far apart, along x, then y, then z."""
    for step in (X, Y, Z)[:axes]:
        image = torch.lerp(image, moved(image, step, reach) + moved(image, step, -reach), 1 / 3)
    return image * 0.75**axes


def wide(image: Tensor) -> Tensor:
    """A smoothing over some twelve pixels, within planes."""
    return box(box(image, 2, 2), 2, 4)
