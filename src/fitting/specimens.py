"""Simulated specimens. None is a real picture."""

import math
import random
from collections.abc import Callable

import torch
from torch import Tensor
from torch.nn.functional import normalize

from draws import between, chance, one_of, spread
from filters import Grid, filtered, frequencies, gaussian

CORNERS = torch.cartesian_prod(*[torch.arange(2)] * 3)


class Specimens:
    """Periodic scenes on a grid whose z step is 1 / aspect pixels, magnified by `zoom`."""

    def __init__(self, grid: Grid, aspect: float, zoom: float) -> None:
        self.grid, self.aspect, self.zoom = grid, aspect, zoom
        self.size, self.flat = torch.tensor(grid), grid[0] == 1
        self.metric = torch.tensor([0 if self.flat else aspect, 1, 1])

    def smooth(self, scene: Tensor, width: float, depth: float | None = None) -> Tensor:
        along = width * self.aspect if depth is None else depth
        return filtered(scene, gaussian(self.grid, width, along))

    def field(self, width: float, stretch: float = 1, power: float | None = None) -> Tensor:
        """Noise with mean 0 and deviation 1, whose amplitudes fall from a width on."""
        kz, ky, kx = frequencies(self.grid)
        cosine, sine = math.cos(angle := between(0, math.pi)), math.sin(angle)
        squares = (stretch * (kx * cosine + ky * sine)) ** 2 + (ky * cosine - kx * sine) ** 2
        squares = (squares + (kz * self.aspect) ** 2) * (width * self.zoom) ** 2
        if power is None and chance(0.5):
            amplitudes = (-squares / 2).clamp_min(-30).exp()
        else:
            power = power or between(1.2, 4)
            amplitudes = (1 + squares / power) ** -power
        amplitudes[0, 0, 0] = 0
        phases = torch.randn(amplitudes.shape, dtype=torch.complex64)
        noise: Tensor = torch.fft.irfftn(phases * (amplitudes / amplitudes.max()), self.grid)
        return noise / noise.std()

    def fractal(self) -> Tensor:
        return self.field(spread(3, 20), spread(1, 3) if chance(0.3) else 1, between(0.45, 1.1))

    def splat(self, places: Tensor, light: Tensor, between_voxels: bool = True) -> Tensor:
        at = places.floor()
        if between_voxels:
            at = at[:, None] + CORNERS
            light = (light[:, None] * (1 - (at - places[:, None]).abs()).prod(2)).flatten()
        z, y, x = (at.long() % self.size).reshape(-1, 3).T
        index = (z * self.grid[1] + y) * self.grid[2] + x
        return torch.zeros(math.prod(self.grid)).index_add_(0, index, light).view(self.grid)

    def count(self, low: float, high: float) -> int:
        room = math.prod(self.grid) / (1 if self.flat else 12) / self.zoom**2
        return max(1, round(spread(low, high) * room))

    def places(self, count: int) -> Tensor:
        return torch.rand(count, 3) * self.size

    def points(self) -> Tensor:
        """Sparse or dense, some with close companions."""
        places = self.places(self.count(5e-4, 4e-2))
        light = (between(0.1, 1.1) * torch.randn(len(places))).exp()
        if chance(0.35):
            apart = normalize(torch.randn_like(places) * self.metric) * self.metric.sqrt()
            places = torch.cat([places, places + spread(2.2, 5) * self.zoom * apart])
            light = torch.cat([light, light * (0.2 * torch.randn_like(light)).exp()])
        scene = self.splat(places, light, chance(0.45))
        if len(places) > 20 and chance(0.3):
            scene = scene * (self.field(spread(3, 12)) > between(-1.5, 0.8))
        return scene

    def blobs(self) -> Tensor:
        return self.smooth(self.points(), spread(0.7, 3) * self.zoom)

    def curves(self) -> Tensor:
        count, length = self.count(3e-4, 8e-3), int(spread(60, 400) * self.zoom)
        heading = normalize(torch.randn(count, 1, 3) + spread(0.1, 3) * torch.randn(3), dim=2)
        turns = spread(0.005, 0.1) / self.zoom**0.5 * torch.randn(count, length, 3).cumsum(1)
        tilt = torch.tensor([0 if self.flat else spread(0.1, 1), 1, 1])
        steps = 0.5 * normalize((heading + turns) * tilt, dim=2) * self.metric
        path = self.places(count)[:, None] + steps.cumsum(1)
        light = (between(0, 0.8) * torch.randn(count, 1)).exp().expand(count, length)
        scene = self.splat(path.flatten(0, 1), light.flatten(), chance(0.8))
        if chance(0.25):
            scene = self.smooth(scene, spread(0.8, 3) * self.zoom)
            return self.solid(scene / scene.max(), between(0.1, 0.4)) if chance(0.6) else scene
        return scene

    def solid(self, level: Tensor, height: float) -> Tensor:
        """The inside of a level set, or its wall."""
        slopes = torch.stack([level.roll(1, axis) - level.roll(-1, axis) for axis in range(3)])
        distance = (level - height) / (slopes.square().sum(0).sqrt() / 2 + 1e-5)
        inside = (distance / spread(0.15, 2)).clamp(-30, 30).sigmoid()
        if chance(0.45):
            return inside
        wall = (-(distance / spread(0.45, 2)).square()).clamp_min(-30).exp()
        return wall + chance(0.4) * between(0, 0.5) * inside

    def bodies(self) -> Tensor:
        level = self.field(spread(2.5, 16), spread(1, 3) if chance(0.4) else 1)
        return self.solid(level, between(-0.5, 1.5))

    def balls(self) -> Tensor:
        places, width = self.places(self.count(4e-4, 5e-3)), spread(1.2, 6) * self.zoom
        level = self.smooth(self.splat(places, torch.ones(len(places))), width)
        height = self.smooth(self.splat(torch.zeros(1, 3), torch.ones(1)), width).max()
        return self.solid(level / height, between(0.3, 0.7))

    def foam(self) -> Tensor:
        """The walls between packed cells, which may be columns along z."""
        centres = self.places(random.randint(4, 18))[:, :, None]
        tall = self.aspect * spread(1, 5)
        z, y, x = (
            ((torch.arange(size) - centres[:, axis] + size / 2) % size - size / 2).square()
            for axis, size in enumerate(self.grid)
        )
        z = z * (0 if self.flat else tall**-2)
        squares = z[:, :, None, None] + y[:, None, :, None] + x[:, None, None, :]
        nearest, cell = squares.topk(3, 0, largest=False)
        gaps = (nearest[1:].sqrt() - nearest[0].sqrt()) / (spread(0.8, 3) * self.zoom)
        walls, corners = (-gaps.square()).clamp_min(-30).exp()
        inside = chance(0.7) * between(0, 0.3) * (0.4 * torch.randn(len(centres))).exp()
        scene: Tensor = walls + between(0, 1.5) * corners + inside[cell[0]]
        return scene

    def texture(self) -> Tensor:
        if chance(0.5):
            level = self.fractal()
        else:
            level = self.field(spread(0.7, 6), spread(1, 5) if chance(0.3) else 1)
            level = level + between(0, 1.5) * self.field(spread(4, 16))
        if chance(0.5):
            return (spread(0.1, 0.9) * level).exp()
        return (level + between(-0.5, 3.5)).relu() ** between(1, 2)

    def bars(self) -> Tensor:
        """Boxes along the axes, some of them hollow and some in rows."""
        scene = torch.zeros(self.grid)
        for _ in range(random.randint(1, 5)):
            block, row = torch.zeros(self.grid), random.randrange(self.flat, 3)
            depth, height, width = (int(spread(3, 32) * f) + 1 for f in (self.aspect, 1, 1))
            block[:depth, :height, :width] = between(0.2, 1)
            if chance(0.6):
                block[slice(None) if self.flat else slice(1, depth - 1), 1 : height - 1][
                    ..., 1 : width - 1
                ] = 0
            at = [random.randrange(size) for size in self.grid]
            for _ in range(random.randint(2, 6) if chance(0.3) else 1):
                scene = scene + block.roll(at, (0, 1, 2))
                at[row] += (depth, height, width)[row] + random.randint(1, 3)
        return scene

    def leaves(self) -> Tensor:
        """Shaded and textured patches that hide each other, as in a photograph."""
        scene, grain = torch.full(self.grid, between(0, 1) ** 2), self.fractal()
        for n in range(random.randint(2, 7)):
            outline = self.field(spread(2, 14), spread(1, 6)) - between(0.2, 1.5)
            patch = between(0, 1) * (spread(0.01, 0.5) * grain.roll(7 * n, -1)).exp()
            scene = torch.lerp(scene, patch, (spread(15, 200) * outline).clamp(0, 1))
        return scene

    def part(self, kind: Callable[[], Tensor]) -> Tensor:
        """One kind of structure, unevenly labelled, with peak 1."""
        part, pointed = kind().relu(), kind == self.points
        if not pointed and chance(0.7):
            grain = self.fractal() if chance(0.4) else self.field(spread(0.7, 5))
            part = part * (spread(0.05, 0.6) * grain).exp()
        if chance(0.25):
            part = part * (between(0.3, 1.5) * self.field(spread(6, 20))).exp()
        width = between(0.6, 0.8) if pointed and chance(0.75) else between(0.45, 1.0)
        width = width * self.zoom if chance(0.85) else 0.2
        cubic = self.zoom == 1 and chance(0.75)
        part = self.smooth(part, width, width if cubic else width * self.aspect).relu()
        return part / (part.max() + 1e-12)

    def mottle(self) -> Tensor:
        """A Gaussian texture, in which any spot, fibre or edge of a result is false."""
        level = self.fractal() if chance(0.7) else self.field(spread(0.8, 5))
        return self.smooth(1 + spread(0.05, 0.5) * level, between(0.5, 1) * self.zoom).relu()

    def puncta(self) -> Tensor:
        """Spots alone or in a faint cell, as users count and measure them."""
        cell = self.smooth(self.bodies() if chance(0.7) else self.texture(), spread(1, 4)).relu()
        return self.part(self.points) + chance(0.7) * spread(1e-3, 0.08) * cell / (
            cell.max() + 1e-9
        )

    def strands(self) -> Tensor:
        """A few even, straight fibres, in which any bead of a result is false."""
        _, y, x = torch.meshgrid(*map(torch.arange, self.grid), indexing="ij")
        scene = torch.zeros(self.grid)
        for _ in range(random.randint(1, 4)):
            rise, run = random.choice([(0, 1), (1, 0), (0, 1), (1, 0), (1, 1), (1, -1), (1, 2)])
            period = math.gcd(*self.grid[1:])
            across = (rise * y + run * x + between(0, period)) % period - period / 2
            width = spread(0.3, 1.2) * self.zoom * math.hypot(rise, run)
            scene = scene + spread(0.2, 1) * (-(across / width).square() / 2).clamp_min(-30).exp()
        return scene

    def rods(self) -> Tensor:
        """Even rods, tubes and sheets along x or y, in which any blotch of a result is false."""
        kind = one_of({self.points: 1, self.bars: 1, self.balls: 1, self.curves: 0.5})
        return self.drawn_out(self.part(kind))

    def walls(self) -> Tensor:
        """As thin as a voxel, which coarse pixels make of any membrane."""
        scene = one_of({self.bars: 3, self.balls: 1, self.curves: 1})().relu()
        if chance(0.5):
            sharp = self.smooth(scene, 0.2).relu()
            scene = (sharp > 0.3 * sharp.max()).float()
            neighbours = [scene.roll(step, axis) for step in (1, -1) for axis in range(3)]
            scene = scene * (torch.stack(neighbours).sum(0) < 6)
        return (scene if self.flat or chance(0.4) else self.drawn_out(scene)) + 1e-6

    def drawn_out(self, section: Tensor) -> Tensor:
        """A scene's busiest section, repeated along x or y."""
        axis = random.choice([1, 2])
        edges = (section - section.roll(1, 3 - axis)).abs()
        scene = (
            section.narrow(axis, int(edges.sum((0, 3 - axis)).argmax()), 1)
            .expand(self.grid)
            .clone()
        )
        if chance(0.6):
            scene.narrow(axis, 0, round(between(0.1, 0.5) * self.grid[axis])).zero_()
        return scene.roll(random.randrange(self.grid[axis]), axis)

    def chromatin(self) -> Tensor:
        """Dense, fine texture, which must outlive a wrong PSF."""
        return self.smooth((between(0.2, 0.7) * self.field(spread(0.6, 2.5))).exp(), 0.4)

    def draw(self) -> Tensor:
        if not self.flat and chance(0.08):
            return self.rods() + 1e-6
        if self.flat and chance(0.05):
            return self.strands() + 1e-6
        if chance(0.1 if self.flat else 0.04):
            return self.mottle() + 1e-6
        if chance(0.06 if self.flat else 0.19):
            return self.puncta() + 1e-6
        odds: dict[Callable[[], Tensor], float] = {
            self.points: 5,
            self.blobs: 1,
            self.curves: 3,
            self.bodies: 3,
            self.balls: 1.3,
            self.foam: 1.4,
            self.texture: 2.2,
            self.bars: 0.7,
            self.leaves: 1.2 if self.flat else 0.5,
        }
        scene = self.part(one_of(odds))
        for _ in range(one_of({0: 4, 1: 3.5, 2: 1.5, 3: 1})):
            scene = scene + spread(0.01, 1) * self.part(one_of(odds))
        if chance(0.25):
            glow = self.smooth(scene, spread(2, 8) * self.zoom).relu()
            scene = scene + spread(0.2, 3) * glow
        if chance(0.15):
            scene = scene + spread(0.003, 0.3) * (between(0.1, 0.7) * self.field(12)).exp()
        if chance(0.06):
            scene = scene * (spread(0.005, 0.1) + (8 * self.field(14)).clamp(0, 1))
        if not self.flat and chance(0.12):
            scene = self.smooth(scene, 0, spread(1, 3.5)).relu()
        if not self.flat and chance(0.03):
            # Planes that have nothing to do with each other.
            scene = torch.stack([plane.roll(random.randrange(64), -1) for plane in scene])
            scene = scene * (torch.rand(self.grid[0], 1, 1) < between(0.3, 1.5))
        return scene.nan_to_num() + 1e-6
