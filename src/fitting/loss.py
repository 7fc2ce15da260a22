"""What the fit minimises."""

from torch import Tensor

from filters import AXES, X, Y, axes_of, box, grid_of, moved
from population import Truth
from senses import Measured, variance

# Below this kurtosis a truth has no spots or fibres that stand alone.
DENSE = 12


def along_even_fibres(error: Tensor, scene: Tensor) -> Tensor:
    """The square of an error's slope along those fibres and edges of a scene that are even."""

    def slopes(image: Tensor) -> list[Tensor]:
        smooth = box(image, 2)
        return [(moved(smooth, step, 1) - moved(smooth, step, -1)) / 2 for step in (X, Y)]

    x, y = slopes(scene)
    xx, xy, yy = (box(product, 2) for product in (x * x, x * y, y * y))
    trace = xx + yy + 1e-6 * scene.square().mean(AXES, keepdim=True) + 1e-12
    xx, xy, yy = xx / trace, xy / trace, yy / trace
    even = (-(xx * yy - xy * xy) / 0.01).exp()
    x, y = slopes(error)
    return even * (yy * x * x - 2 * xy * x * y + xx * y * y).relu()


def loss(
    scenes: list[Tensor], finals: int, measured: Measured, truth: Truth
) -> tuple[Tensor, Tensor]:
    """The error of the last `finals` scenes in dB, with a little of the rest, and its plain part.

    To the plain error it adds one in which dim parts count as much as bright ones, that of the
    light in small regions, and that of fine detail. A result whose detail is sparser than the
    truth's pays for that too: it has drawn spots or fibres, which the eye sees and a sum of squares
    hardly does. So do beads on an even fibre.
    """
    weights = truth.window / truth.window.sum(AXES, keepdim=True)

    def mean(values: Tensor) -> Tensor:
        return (values * weights).sum(AXES, keepdim=True)

    signal = (truth.scene - truth.background).square()
    level = box(box(truth.scene, 2), 2, 2)
    noise = variance(level, measured.gain, measured.floor)
    # Nothing is gained 40 dB below the signal or 33 dB below the noise.
    enough = 1e-4 * signal + 5e-4 * noise
    dimness = 1 / (level + 0.02 * mean(signal).sqrt() + mean(noise).sqrt())

    def decibels(error: Tensor, weight: Tensor | float = 1) -> Tensor:
        whole = mean(weight * (signal + enough))
        return 10 * (mean(weight * (error.square() + enough)) / whole).log10().mean()

    def error_of(scene: Tensor) -> Tensor:
        return (scene.clamp_min(0) + 0.1 * scene.clamp_max(0) - truth.scene) * truth.window

    def kurtosis(scene: Tensor) -> Tensor:
        squares = (scene - box(scene, 2)).square()
        squares = squares / (mean(squares) + 1e-4 * mean(enough)) + 0.1
        return mean(squares.square()) / mean(squares).square()

    def invention(scene: Tensor) -> Tensor:
        true = kurtosis(truth.scene)
        return 10 * ((kurtosis(scene) / true).log10().relu() * (true < DENSE)).mean()

    total = 0.3 * invention(scenes[-1]) + 0.03 * sum(
        decibels(error_of(scene)) for scene in scenes[:-finals]
    )
    plains = []
    for error in map(error_of, scenes[-finals:]):
        plains.append(decibels(error))
        regional = box(box(error, axes_of(grid_of(error))), 2, 2)
        whole = plains[-1] + 0.5 * decibels(error, dimness) + 0.4 * decibels(regional, dimness)
        total = total + (whole + 0.5 * decibels(error - box(error, 2))) / finals
    beads = along_even_fibres(error_of(scenes[-1]), truth.scene)
    total = total + 2.5 * (mean(dimness * beads) / mean(dimness * enough) + 0.1).log10().mean()
    return total, plains[0].detach()
