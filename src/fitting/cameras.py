"""Simulated detectors and what befalls their images. Intensities are in photons."""

import math
import random
from typing import NamedTuple

import torch
from torch import Tensor

from draws import between, chance, one_of, spread
from filters import Grid, box, filtered, frequencies, gaussian, grid_of


class Exposure(NamedTuple):
    """The finest detail of the noise has the variance gain · mean + read."""

    noise: Tensor
    gain: float
    read: float


def exposed(mean: Tensor, peak: float) -> Exposure:
    """Photon noise, perhaps of uneven pulses, with read noise; or Gaussian noise alone."""
    if peak > 8 and chance(0.08):
        read = peak * between(0.2, 1) ** 2
        return Exposure(math.sqrt(read) * torch.randn_like(mean), 0, read)
    counts, gain = torch.poisson(mean), 1.0
    deviation = spread(0.02, 0.5) if peak < 8 else spread(0.05, 3)
    if chance(0.12):
        gain = 1 + 1 / (shape := spread(1, 6))
        counts = torch.distributions.Gamma(shape * counts + 1e-6, shape, False).sample()
    pixels = torch.ones(())
    if chance(0.2):
        # The long tail of an sCMOS camera's read noise.
        tail = 0.5 * (between(0.6, 1.1) * torch.randn_like(mean[:1])).exp()
        pixels = (1 + tail.clamp(max=15) ** 2).sqrt()
    noise = counts - mean + deviation * pixels * torch.randn_like(mean)
    return Exposure(noise, gain, deviation**2 * float(pixels.square().mean()))


def patterns(mean: Tensor, deviation: float) -> Tensor:
    """Errors that are not white: streaks, hum, offsets of lines, and uneven gain or exposure."""
    depth, height, width = grid_of(mean)
    error = torch.zeros_like(mean)
    if chance(0.05):
        wander = filtered(
            torch.randn_like(mean),
            (-((spread(3, 15) * frequencies((depth, height, width))[2]) ** 2) / 2).exp(),
        )
        error += spread(0.01, 0.07) * wander / wander.std() * torch.minimum(mean, 12 * mean.sqrt())
    if chance(0.025):
        phase = (
            between(0.1, 3) * torch.arange(width) + between(0, 7) * torch.arange(height)[:, None]
        )
        error += spread(0.1, 0.8) * deviation * (phase + 7 * torch.rand(depth, 1, 1)).sin()
    if chance(0.05):
        lines = torch.randn(width) if chance(0.5) else torch.randn(depth, height, 1)
        error += spread(0.05, 0.4) * deviation * lines
    if chance(0.06):
        error += spread(0.002, 0.015) * mean * torch.randn(height, width)
    if depth > 1 and chance(0.1):
        error += spread(0.001, 0.015) * mean * torch.randn(depth, 1, 1)
    return error


def software_filter(grid: Grid, otf: Tensor) -> Tensor:
    """The transfer function of a filter in the detector or in software."""
    kz, ky, kx = frequencies(grid)
    odds = {"taps": 9, "lag": 2, "smoothed": 4, "sharpened": 1.3, "stretched": 4.5 * (grid[0] > 1)}
    match one_of(odds):
        case "taps":
            side, transfer = between(0.03, 0.25), torch.ones_like(otf.real)
            for k, likely in ((kx, 1), (ky, 0.7), (kz, 0.2)):
                transfer = transfer * (1 + 2 * side * chance(likely) * (k.cos() - 1))
            return transfer
        case "lag":
            kept = between(0.15, 0.6)
            return ((1 - kept) / (1 - kept * (1j * kx).exp()).abs()).expand(otf.shape)
        case "smoothed":
            return gaussian(grid, between(0.5, 1.3), 0)
        case "stretched":
            return gaussian(grid, 0, between(0.6, 1.7))
    blur, damping = gaussian(grid, between(0.8, 2), 0), spread(0.02, 0.2)
    return (1 + damping) * blur / (blur**2 + damping)


def finest_share(transfer: Tensor, grid: Grid) -> float:
    """What a filter leaves of white noise in the finest diagonal detail, where it is measured."""
    _, ky, kx = frequencies(grid)
    detail = (((1 - ky.cos()) * (1 - kx.cos())) ** 2).expand(transfer.shape)
    return float((detail * transfer**2).sum() / detail.sum())


def spoilt(image: Tensor, window: Tensor, peak: float, blurred: bool) -> Tensor:
    """With defective pixels, or a plane or a band of rows that does not fit."""
    depth, height, width = grid_of(image)
    # In a single plane with no blur, a defect cannot be told from a spot.
    if (blurred or depth > 1) and chance(0.04):
        wrong = image + peak * torch.rand(height, width) ** 2 if chance(0.7) else 0 * image
        image = torch.where(torch.rand(height, width) < spread(3e-4, 3e-3), wrong, image)
    planes = window.amax((1, 2)).nonzero().flatten().tolist()
    if len(planes) > 5 and blurred and chance(0.04):
        image = image.clone()
        image[planes[0]] = image[random.choice(planes[3:])].flip(-1 if chance(0.3) else ())
    if blurred and chance(0.01):
        image, first = image.clone(), random.randrange(height)
        image[random.choice(planes), first : first + random.randint(1, 6)] *= between(0.6, 1.2)
    return image


def unmasked(mean: Tensor) -> Tensor:
    """Where the image is neither missing nor saturated."""
    depth, height, width = grid_of(mean)
    kept = torch.ones_like(mean)
    if chance(0.05):
        kept *= torch.rand(depth if chance(0.5) else 1, height, width) > spread(1e-3, 0.4)
    if chance(0.04):
        holes = box(box(box(torch.randn(1, height, width), 2), 2, 2), 2, 4) > between(0.03, 0.15)
        slant = random.choice([0, 1])
        kept *= ~torch.cat([holes.roll(slant * z, -1) for z in range(depth)])
    if chance(0.04):
        kept *= mean < torch.lerp(mean.mean(), mean.max(), between(0.35, 0.9))
    return kept
