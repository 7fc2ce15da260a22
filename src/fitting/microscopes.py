"""Simulated PSFs, each as it is stated and as it is."""

import functools
import math
from typing import NamedTuple

import torch
from torch import Tensor
from torch.nn.functional import normalize

from draws import between, chance, one_of, spread
from filters import Grid, filtered, frequencies, gaussian, grid_of, spectrum

# A radial profile has so many samples to a pixel, up to the corner of a PSF of this half width.
FINE, REACH = 6, 48
RADII = torch.arange(int(1.42 * FINE * (REACH + 1))) / FINE


class Optics(NamedTuple):
    """`psf` and `otf` are as stated. `coarse` pixels are wider than the optics need."""

    psf: Tensor
    otf: Tensor
    true_otf: Tensor
    coarse: bool


@functools.cache
def pixel_means() -> Tensor:
    """The sparse matrix from a radial profile to the pixels of one quadrant."""
    at = (torch.arange(4 * (REACH + 1)) - 1.5) / 4
    radius = (FINE * torch.hypot(at[:, None], at)).flatten()
    index = torch.arange(len(at)) // 4
    pixel = (index[:, None] * (REACH + 1) + index).flatten()
    entries = torch.stack([pixel.repeat(2), torch.cat([radius.long(), radius.long() + 1])])
    shares = torch.cat([1 - radius.frac(), radius.frac()])
    size = ((REACH + 1) ** 2, len(RADII))
    return torch.sparse_coo_tensor(entries, shares, size, check_invariants=True).coalesce()


class Objective(NamedTuple):
    """A scalar model. `core` and `depth` are about the deviations of its spot, in voxels.

    The amplitude at the pupil's rim is exp(-`falloff`) of that in its middle.
    """

    core: float
    depth: float
    sine: float
    spherical: float
    defocus: float
    falloff: float = 0

    def psf(self, planes: int, reach: int) -> Tensor:
        pupil = (torch.arange(96) + 0.5) / 96
        sag = (1 - (1 - (self.sine * pupil) ** 2).sqrt()) / (1 - math.sqrt(1 - self.sine**2))
        error = self.spherical * (pupil**4 - pupil**2)

        def focused(z: Tensor) -> Tensor:
            phase = math.tau * (error + z[:, None] * sag * 0.376 / self.depth)
            return pupil * (1j * phase - self.falloff * pupil**2).exp()

        trials = torch.linspace(-3, 3, 61) * self.depth
        focus = trials[focused(trials).sum(1).abs().argmax()] + self.defocus * self.depth
        waves = focused(focus + torch.arange(planes) - planes // 2)
        radii = RADII[: int(1.42 * FINE * (reach + 1))]
        rings = torch.special.bessel_j0(math.tau * 0.21 / self.core * pupil[:, None] * radii)
        profiles = torch.zeros(len(RADII), planes)
        profiles[: len(radii)] = ((waves.real @ rings) ** 2 + (waves.imag @ rings) ** 2).T
        quadrant = (pixel_means() @ profiles).T.view(planes, REACH + 1, REACH + 1)
        index = torch.arange(-reach, reach + 1).abs()
        return quadrant[:, index][:, :, index]

    def flawed(self, by: float) -> "Objective":
        short = 1 + by * between(-0.02, 0.09)
        return self._replace(
            core=self.core * short,
            depth=self.depth * short**2 * (1 + by * between(-0.04, 0.04)),
            falloff=by * between(-0.25, 0.35),
            spherical=self.spherical + by * between(-0.6, 0.6),
        )


def otf_of(psf: Tensor, grid: Grid) -> Tensor:
    """That of a centred PSF, wrapped onto a grid."""
    for axis, size in enumerate(grid):
        index = (torch.arange(psf.shape[axis]) - psf.shape[axis] // 2) % size
        psf = (psf.movedim(axis, -1) @ torch.eye(size)[index]).movedim(-1, axis)
    return spectrum(psf / psf.sum())


def shaken() -> Tensor:
    """The trace of a camera that moved."""
    path = torch.randn(1, 2) + 0.2 * torch.randn(60, 2).cumsum(0)
    path = (spread(0.04, 0.3) * normalize(path, dim=1)).cumsum(0)
    y, x = (
        (-((torch.arange(-12, 13)[:, None, None] - path + path.mean(0)) ** 2) / 0.6).exp().unbind(2)
    )
    return (y @ x.T)[None]


def oval(widths: list[float], planes: int) -> Tensor:
    z = torch.arange(planes) - planes // 2
    y, x = (torch.arange(-int(4 * width) - 1, int(4 * width) + 2) for width in widths[1:])
    squares = (z[:, None, None] / widths[0]) ** 2 + (y[:, None] / widths[1]) ** 2
    return (-(squares + (x / widths[2]) ** 2) / 2).clamp_min(-40).exp()


def skewed(otf: Tensor, grid: Grid, by: float) -> Tensor:
    """With the planes shifted sideways, into a tilt or a banana."""
    kz, ky, kx = frequencies(grid)
    z = (kz * grid[0] / math.tau).clamp(-8, 8)
    shift = by * (between(-0.1, 0.1) * z + between(0, 0.02) * z**2)
    angle = between(0, math.tau)
    phase = (1j * shift * (ky * math.sin(angle) + kx * math.cos(angle))).exp()
    # A shift by part of a pixel has no meaning at the Nyquist frequency.
    phase = torch.where((ky.abs() > 3.14) | (kx > 3.14), 1, phase)
    result: Tensor = torch.fft.fft(torch.fft.ifft(otf, dim=0) * phase, dim=0)
    return result


def uneven(psf: Tensor, by: float) -> Tensor:
    """Brighter in some directions than in others, and with more or less light far out."""
    z, y, x = torch.meshgrid(*(torch.arange(n) - n // 2 for n in psf.shape), indexing="ij")
    distance = (z * z + y * y + x * x + spread(2, 30)).sqrt()
    z, y, x = z / distance, y / distance, x / distance
    shapes = torch.stack([z, z * z, x * x - y * y, x * y, x * z, y * z, distance.log() / 2], -1)
    return psf * (by * shapes @ torch.randn(shapes.shape[-1])).exp()


def resampled(psf: Tensor) -> Tensor:
    """Blurred by part of a voxel, as by centring or binning."""
    return filtered(psf, gaussian(grid_of(psf), between(0.25, 0.65), between(0, 0.65))).relu()


def crossed(planes: int, core: float) -> Tensor:
    """Two views at right angles, as the one view that holds the same information."""
    grid, long = (planes, 41, 41), min(5, core * spread(1.5, 3.5))
    views = [oval([core, core, long], planes)]
    views.append(oval([core, long, core] if planes == 1 else [long, core, core], planes))
    share = between(0.25, 0.75)
    first, second = (otf_of(view, grid).abs().square() for view in views)
    centred: Tensor = torch.fft.fftshift(torch.fft.irfftn(first.lerp(second, share).sqrt(), grid))
    return centred


def diffracted(kind: str, core: float, depth: float, planes: int, wrong: float) -> list[Tensor]:
    """Widefield, confocal, spinning disc or light sheet."""
    power = between(1.3, 2) if kind in ("confocal", "disc") else 1
    defocus = between(0, 2) if planes == 1 and chance(0.2) else 0
    spherical = between(-0.3, 0.3) * max(1, wrong) * chance(0.7 if wrong > 1 else 0.25)
    stated = Objective(
        core * power**0.5, depth * power**0.5, between(0.4, 0.93), spherical, defocus
    )
    reach = min(
        REACH, int(max(core, 0.7) * (spread(14, 50) if kind == "widefield" else spread(7, 14))) + 2
    )
    z = torch.arange(planes)[:, None, None] - planes // 2
    sheet = (-((z / (spread(1, 4) * depth)) ** 2) / 2).exp() if kind == "sheet" else 1
    leak = spread(0.1, 1) * (kind == "disc")

    def psf(objective: Objective) -> Tensor:
        light = objective.psf(planes, reach)
        sectioned: Tensor = light**power * sheet
        return sectioned / sectioned.sum() + leak * light / light.sum()

    return [first := psf(stated), psf(stated.flawed(wrong)) if wrong else first]


def microscope(grid: Grid, hazy: bool, fine: bool, rough: bool) -> Optics:
    """See population.Setting."""
    flat = grid[0] == 1
    if flat:
        kind = one_of({"none": 3.5, "oval": 1.2, "shake": 0.35, "widefield": 3, "confocal": 1.2})
    elif hazy:
        kind = one_of({"widefield": 12, "disc": 1})
    else:
        kind = one_of({"none": 1, "oval": 1.5, "widefield": 0.3, "confocal": 4, "sheet": 0.7})
    coarse = not fine and chance(0.5 if rough else 0.1)
    core = spread(1.7, 5) if fine else spread(0.17, 0.6) if coarse else spread(0.6, 1.7)
    depth = spread(0.45, 1.8) if coarse else spread(0.55, 3.2) * max(1, core**0.5)
    depth = min(max(grid[0] / 5, 1), depth)
    planes = 1 if flat or (not hazy and chance(0.05)) else grid[0] - 1
    wrong = between(0.4, 2.5) if rough else between(0, 1) * (1 + chance(0.1)) * chance(0.55)
    if kind == "none":
        stated = true = torch.ones(1, 1, 1)
    elif kind == "oval" and not fine and chance(0.3):
        stated = true = crossed(planes, core)
    elif kind == "shake":
        stated = true = shaken()
    elif kind == "oval":
        widths = [depth, core, min(5, core * spread(1, 3)) if chance(0.2) else core]
        widths = widths if chance(0.5) else [depth, widths[2], core]
        factor = 1 + wrong * between(-0.05, 0.12)
        stated, true = oval(widths, planes), oval([factor * width for width in widths], planes)
    else:
        stated, true = diffracted(kind, core, depth, planes, wrong)
    if wrong and kind != "none" and chance(0.6 if rough else 0.25):
        true = uneven(true, wrong * between(0.03, 0.15))
    if wrong and kind != "none" and chance(0.35 if rough else 0.04):
        stated = resampled(stated)
    if chance(0.25 if rough else 0.08):
        # The stated PSF is the wider one, as when it was binned or measured on a poor day.
        stated, true = true, stated
    if hazy and chance(0.35):
        # The haze of planes beyond the grid.
        at = torch.arange(stated.shape[-1]) - stated.shape[-1] // 2
        haze = (-(at[:, None] ** 2 + at**2) / (2 * spread(10, 30) ** 2)).exp()
        haze = spread(0.2, 3) * haze / haze.sum() / planes
        stated, true = (psf / psf.sum() + haze for psf in (stated, true))
    otf, true_otf = otf_of(stated, grid), otf_of(true, grid)
    if wrong and planes > 1 and kind != "none" and chance(0.3):
        true_otf = skewed(true_otf, grid, wrong * core)
    if wrong and kind != "none" and chance(0.35 if rough else 0.12):
        # Scattered light, or a bead's size in a measured PSF.
        if chance(0.6):
            glow = gaussian(grid, width := spread(2, 8) * core, width / 3)
            true_otf = true_otf * (1 + between(0.05, 0.3) * (glow - 1))
        else:
            otf = otf * gaussian(grid, between(0.3, 0.5) * core, 0)
    if rough and kind != "none" and chance(0.3):
        # Pixels that leak into their neighbours.
        true_otf = true_otf * gaussian(grid, between(0.3, 0.55), 0)
    return Optics(stated / stated.sum(), otf, true_otf, coarse)
