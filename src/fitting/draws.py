"""Random numbers, from the generators that the fit seeds at each step."""

import math
import random


def chance(probability: float) -> bool:
    return random.random() < probability


def between(low: float, high: float) -> float:
    return random.uniform(low, high)


def spread(low: float, high: float) -> float:
    """Uniform in the logarithm."""
    return math.exp(between(math.log(low), math.log(high)))


def one_of[T](odds: dict[T, float]) -> T:
    return random.choices(list(odds), list(odds.values()))[0]
