"""What the network is told of the optics and the noise, and what it sees of an estimate."""

import math
from typing import NamedTuple

import torch
from torch import Tensor

from filters import Z, axes_of, box, difference, filtered, grid_of, wide

TRAITS, COLOURS, FEATURES = 25, 8, 8

# No voxel is taken to be more certain than one that expects this many photons.
FEWEST_PHOTONS = 0.3


class Measured(NamedTuple):
    """Images above their background, on their grid and filled in where they are not `seen`.

    The noise's variance is gain · level + floor. `sharpness` is the PSF's norm, and `told` holds
    the traits and the colours. `nearest` numbers each voxel's nearest in the image's window.
    """

    image: Tensor
    seen: Tensor
    otf: Tensor
    sharpness: Tensor
    gain: Tensor
    floor: Tensor
    told: Tensor
    start: Tensor
    nearest: Tensor


def measured_of(
    image: Tensor,
    seen: Tensor,
    otf: Tensor,
    psf: Tensor,
    law: tuple[float, float],
    told: Tensor,
    start: Tensor,
    nearest: Tensor,
) -> Measured:
    """One acquisition, with its axis of channels and no batch. The law is its gain and floor."""
    sharpness, gain, floor = torch.tensor([psf.norm(), *law]).view(3, 1, 1, 1, 1)
    return Measured(
        image[None], seen[None], otf[None], sharpness, gain, floor, told, start[None], nearest[None]
    )


def traits(psf: Tensor, aspect: float) -> Tensor:
    """The transfer function at a few frequencies, the PSF's sizes, and pixel size over z step."""

    def transfer(plane: Tensor, along: list[float], across: list[float]) -> Tensor:
        def waves(cycles: list[float], size: int) -> Tensor:
            return (1j * math.tau * torch.tensor(cycles)[:, None] * torch.arange(size)).exp()

        deep = waves(along, len(plane)) @ plane.to(torch.complex64)
        return (waves(across, plane.shape[1]) @ deep.T).abs().flatten()

    lateral = [1 / 32, 1 / 16, 1 / 8, 3 / 16, 1 / 4, 3 / 8, 1 / 2]
    xz, yz = psf.sum(-2), psf.sum(-1)
    axial = transfer(xz, [1 / 16, 1 / 8, 1 / 4, 1 / 2], [0, 1 / 8])
    passed = torch.cat([transfer(xz, [0], lateral), transfer(yz, [0], lateral), axial])
    sizes = torch.stack([psf.square().sum(), psf.max()]).log() / 4 + 1
    return torch.cat([(passed + 0.01).log() / 2 + 1, sizes, torch.tensor([math.log(aspect) + 0.7])])


def variance(level: Tensor, gain: Tensor | float, floor: Tensor | float) -> Tensor:
    return gain * level.relu() + floor + FEWEST_PHOTONS * gain**2


def colours(
    image: Tensor,
    seen: Tensor,
    gain: float,
    floor: float,
    quantiles: tuple[float, float] = (0.1, 0.4),
) -> Tensor:
    """In three octaves and along z, the power of the quiet parts over that of white noise.

    Texture raises these figures too, and the fit learns how far to believe them. Other quantiles
    stand for other surroundings.
    """
    axes, once = axes_of(grid_of(image)), box(image, 2)
    twice = box(once, 2, 2)
    fine = (image - once) / 0.8
    deep = difference(fine, Z, 2) / 2.45 if axes == 3 else fine
    bands = torch.cat([fine, (once - twice) / 0.25, (twice - box(twice, 2, 4)) / 0.107, deep])
    powers = box(torch.cat([seen * bands.square() / variance(twice, gain, floor), seen]), axes)
    # Every other pixel of `wide`.
    powers = box(box(powers[..., ::2, ::2], 2), 2, 2).flatten(1)
    powers = powers[:, powers[-1] > 0.5 * powers[-1].max()]
    logs = (powers[:-1] / powers[-1] + 0.01).log()
    figures = logs.quantile(torch.tensor(quantiles), 1, interpolation="lower").clamp(max=8) / 2
    # Shared noise shows in the finest octave too. What goes far beyond that is the specimen's.
    figures[:, 1:3] = figures[:, 1:3].minimum(3 * figures[:, :1].relu() + 0.2)
    return figures.flatten()


def compressed(value: Tensor) -> Tensor:
    """value / (1 + value² / 4)^(3/8), which is close to asinh and needs only roots."""
    root = (1 + 0.25 * value.square()).sqrt()
    return value * root.sqrt().sqrt() / root


def features(measured: Measured, fields: Tensor, doubt: Tensor) -> Tensor:
    """In units of the local noise, so that neither the intensity's unit nor a far part matters."""
    x, blurred = fields.chunk(2, 1)
    # The window's edges are repeated into the padding.
    blurred = blurred.flatten(1).gather(1, measured.nearest.flatten(1)).view_as(x)
    level = box(blurred.detach(), axes_of(grid_of(x)))
    deviation = variance(level, measured.gain, measured.floor).sqrt()
    unit = 1 / (doubt * deviation)
    residual = measured.seen * (measured.image - blurred) * unit
    back = filtered(residual, measured.otf.conj() / measured.sharpness)
    detail = x - box(x, axes_of(grid_of(x)))
    around = wide(deviation)
    return torch.cat(
        [
            compressed(x * unit) / 2,
            compressed(detail * unit),
            compressed(blurred * unit) / 2,
            compressed(residual),
            compressed(back),
            measured.seen,
            measured.gain * unit,
            6 * (deviation - around) / (deviation + around),
        ],
        1,
    )
