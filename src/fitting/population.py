"""Acquisitions as the product meets them, with the errors of its own estimates."""

import math
import random
from typing import NamedTuple

import torch
from torch import Tensor

import cameras
from draws import between, chance, one_of, spread
from filters import Grid, axes_of, box, filtered, gaussian, grid_of, spectrum, wide
from microscopes import microscope
from prior import BINNED, HAZY, PLAIN, Pace
from senses import Measured, colours, measured_of, traits
from specimens import Specimens


class Truth(NamedTuple):
    """The scene and its true background, above the stated one, and where they are scored."""

    scene: Tensor
    background: Tensor
    window: Tensor


class Setting(NamedTuple):
    """What the acquisitions of one batch share.

    `fine` pixels are much finer than the optics need. A `rough` image is so bright, and its PSF so
    wrong, that the misfit is far above the noise.
    """

    grid: Grid
    pace: Pace
    fine: bool
    rough: bool = False


def setting(axes: int) -> Setting:
    fine = chance(0.18 if axes == 2 else 0.14)
    if axes == 2:
        return Setting(
            (1, 96, 96) if chance(0.7 if fine else 0.12) else (1, 64, 64), PLAIN, fine, chance(0.04)
        )
    pace = one_of({PLAIN: 4.4, HAZY: 2.9, BINNED: 2.7})
    if pace == PLAIN:
        grids = [(16, 48, 48), (24, 32, 48)] if fine else [(16, 32, 48), (16, 32, 48), (24, 32, 32)]
        return Setting(random.choice(grids), pace, fine, chance(0.06))
    if chance(0.33):
        return Setting(random.choice([(32, 48, 48), (40, 32, 48)]), pace, False, True)
    grids = [(32, 32, 48), (32, 32, 32), (40, 32, 32), (20, 48, 48)]
    return Setting(random.choice(grids), pace, fine and chance(0.4))


def window_in(given: Setting) -> list[range]:
    """An axis that is seen whole stands for the inside of a large image."""
    depth, height, width = given.grid
    if given.pace.slow:
        planes = round(depth * between(0.25, 0.62))
    elif given.pace.binned:
        planes = depth - random.randint(8, 10)
    else:
        planes = depth if chance(0.35) else max(1, round((depth - 4) * between(0.01, 1) ** 0.4))
    seen = [size if chance(0.55) else size - random.randint(8, 14) for size in (height, width)]
    sizes = zip(given.grid, [1 if depth == 1 else planes, *seen], strict=True)
    return [range((size - length) // 2, (size + length) // 2) for size, length in sizes]


def indicator(grid: Grid, ranges: list[range]) -> Tensor:
    inside = torch.zeros(grid)
    inside[tuple(slice(max(0, along.start), along.stop) for along in ranges)] = 1
    return inside


def island(grid: Grid, ranges: list[range]) -> Tensor:
    """A rounded or square region amid the window, as of a lone cell."""
    power = 2 if chance(0.7) else 8
    z, y, x = (
        ((torch.arange(size) - size // 2) / (1 + between(0.12, 0.4) * len(along))) ** power
        for size, along in zip(grid, ranges, strict=True)
    )
    return (spread(4, 30) * (1 - z[:, None, None] - y[:, None] - x)).clamp(1e-6, 1)


def nearest(grid: Grid, ranges: list[range]) -> Tensor:
    z, y, x = (
        torch.arange(size).clamp(along.start, along.stop - 1)
        for size, along in zip(grid, ranges, strict=True)
    )
    return (z[:, None, None] * grid[1] + y[:, None]) * grid[2] + x


def continued(image: Tensor, seen: Tensor, ranges: list[range]) -> Tensor:
    """With its gaps filled from nearby, and its edges repeated into the padding."""
    if seen.sum() < math.prod(map(len, ranges)):
        near = total = torch.stack([image * seen, seen])
        for n, reach in enumerate((1, 2, 4, 8, 16)):
            near = box(near, axes_of(grid_of(image)), reach)
            total = total + (1 - seen) * 0.02**n * near
        image = total[0] / total[1].clamp_min(1e-20)
    return image.take(nearest(grid_of(image), ranges))


def binned_start(image: Tensor, seen: Tensor, otf: Tensor, floor: float, side: int) -> Tensor:
    """A stand-in for the product's solve on binned pixels: Richardson-Lucy with momentum."""
    grid, pool = grid_of(image), torch.nn.functional.avg_pool2d
    counts, weights = pool(image, side) + floor, pool(seen, side)
    psf = torch.fft.irfftn(otf * gaussian(grid, 0.3, 0), grid).roll((side // 2, side // 2), (1, 2))
    psf = (psf + psf.roll(-1, 1)) / 2
    small = spectrum(pool((psf + psf.roll(-1, 2)) / 2, side) * side**2)
    back = small.conj().resolve_conj()
    sensitivity = filtered(weights, back).clamp_min(1e-3)
    x = last = torch.full_like(counts, max(float((counts * weights).sum() / weights.sum()), 1e-3))
    for n in range(round(spread(12, 40))):
        ahead = torch.maximum(x + max(0, (n - 1) / (n + 2)) * (x - last), 0.01 * x)
        ratio = weights * counts.relu() / (filtered(ahead, small).relu() + floor + 1e-6)
        last, x = x, ahead * filtered(ratio, back).relu() / sensitivity
    return torch.nn.functional.interpolate(x[None], scale_factor=side, mode="bilinear")[0]


def stated_background(background: float, darkest: float, deviation: float, hazy: bool) -> float:
    """Just below the truth, well below it, or part of the way up to the darkest part."""
    near = max(0, background - between(0, 0.4) * deviation)
    match one_of({"near": 2.5, "low": 1.5, "measured": 6}):
        case "near":
            return near
        case "low":
            return background * max(0, between(-0.5, 1))
    if darkest < background + 0.3 * deviation:
        return near
    return darkest * (between(0.2, 0.65) if hazy else between(0.5, 0.9))


def brightness(blurred: bool, rough: bool) -> float:
    """The photons in the brightest voxel."""
    if rough:
        return spread(1000, 60000)
    usual = (8.0, 3000.0) if blurred else (6.0, 600.0)
    return spread(*one_of({(0.12, 8.0): 1.2, usual: 8.0, (1000.0, 60000.0): 1.3}))


def acquisition(given: Setting) -> tuple[Measured, Truth]:
    grid, axes, hazy = given.grid, axes_of(given.grid), given.pace != PLAIN
    optics, ranges = microscope(grid, hazy, given.fine, given.rough), window_in(given)
    blurred, window = optics.psf.numel() > 1, indicator(grid, ranges)
    aspect = spread(0.25, 1) if chance(0.85) else spread(0.1, 1.5)
    zoom = spread(1.3, 3) if given.fine and chance(0.7) else 1
    zoom = spread(0.35, 0.8) if optics.coarse and chance(0.7) else zoom
    specimens, nucleus = Specimens(grid, aspect, zoom), chance(0.25 if given.rough else 0.02)
    walled = optics.coarse and chance(0.35 if given.rough else 0.1)
    scene = specimens.chromatin() if nucleus else specimens.walls() if walled else specimens.draw()
    if not blurred and chance(0.45):
        # What is denoised has mostly come through a microscope.
        width = spread(0.6, 2.2)
        scene = filtered(scene, gaussian(grid, width, width * between(0.5, 1.5))).relu()
    if chance(0.5 if hazy else 0.2):
        more = [random.randint(-2 * (len(along) > 6), 6) for along in ranges]
        around = [range(a.start - n, a.stop + n) for a, n in zip(ranges, more, strict=True)]
        scene = scene * (box(indicator(grid, around), axes) + 1e-6)
    if nucleus or chance(0.45 if given.rough else 0.03):
        scene = scene * island(grid, ranges)
    light, peak = filtered(scene, optics.true_otf).relu(), brightness(blurred, given.rough)
    scale = peak / max(float((light * window).max()), 0.1 * float(light.max())) * chance(0.98)
    background = peak * spread(1.5e-3, 0.1) * (spread(1, 30) if chance(0.2) else 1)
    mean, truth = scale * light + background, scale * scene + background

    noise, gain, read = cameras.exposed(mean, peak)
    deviation = math.sqrt(gain * background + read)
    noise, finest = noise + cameras.patterns(mean, deviation), 1.0
    if chance(0.2):
        transfer = cameras.software_filter(grid, optics.otf)
        rounding = spread(0.02, 0.2)
        noise = filtered(noise, transfer) + rounding * deviation * torch.randn_like(noise)
        mean = filtered(mean, transfer)
        truth = truth if transfer.max() > 1.01 and blurred else filtered(truth, transfer)
        finest = cameras.finest_share(transfer, grid) + rounding**2 if chance(0.9) else 1
    image = cameras.spoilt(mean + noise, window, peak, blurred)
    seen = window * cameras.unmasked(mean)
    seen = seen if seen.sum() > 0.3 * window.sum() else window

    darkest = float(wide(mean)[window > 0].min())
    level = stated_background(background, darkest, deviation, hazy)
    doubt = finest * (spread(0.85, 1.18) if chance(0.8) else spread(0.5, 2.5))
    if chance(0.04):
        gain, read = 0, gain * float(mean[window > 0].mean()) + read
    gain, floor = doubt * gain, doubt * (read + gain * max(level, 0))
    image = continued(image - level, seen, ranges)

    # The colours are those of a whole channel, which may have emptier parts than this.
    sample = image if chance(0.8) else image - between(0.7, 1) * (mean - wide(box(mean, axes)))
    told = [
        traits(optics.psf, stated_aspect(aspect) if axes == 3 else math.exp(-0.7)),
        colours(sample[None], seen[None], gain, floor, (spread(0.04, 0.3), between(0.1, 1))),
    ]
    start = image.relu()
    if given.pace.binned:
        start = binned_start(image, seen, optics.otf, 0.5 * deviation, 2 if optics.coarse else 4)
    law, edges = (gain, floor), nearest(grid, ranges)
    measured = measured_of(image, seen, optics.otf, optics.psf, law, torch.cat(told), start, edges)
    known = torch.full((1, 1, 1, 1), max(0, background - level))
    return measured, Truth((truth - level).relu()[None], known, window[None])


def stated_aspect(aspect: float) -> float:
    """A file with no calibration has cubes for voxels."""
    return 1 if chance(0.15) else aspect * math.exp(random.gauss(0, 0.3))


def batch(given: Setting, size: int, device: torch.device) -> tuple[Measured, Truth]:
    measured, truths = zip(*(acquisition(given) for _ in range(size)), strict=True)

    def stacked(records: tuple[tuple[Tensor, ...], ...]) -> list[Tensor]:
        return [torch.stack(field).to(device) for field in zip(*records, strict=True)]

    return Measured(*stacked(measured)), Truth(*stacked(truths))
