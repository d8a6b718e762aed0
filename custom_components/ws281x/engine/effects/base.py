"""What an effect is, and what it is given."""

from collections.abc import Callable
from dataclasses import dataclass
import math
from typing import Final

import numpy as np
from numpy.typing import NDArray

from ..color import Light
from ..palettes import Gradient

type Floats = NDArray[np.floating]
# From the phase, in seconds at default speed, to one row for each pixel or one for
# all. It keeps no state, and its caller never writes to the result.
type Render = Callable[[float], Light]

_REFERENCE_COUNT: Final = 100
_ROOMY_COUNT: Final = 30
_FASTEST: Final = 8.0


def rate(speed: int) -> float:
    """Return how fast the phase runs at a speed from 0 to 100: 1 at 50."""
    return float(_FASTEST ** (speed / 50 - 1))


@dataclass(frozen=True)
class Stage:
    """The pixels that an effect plays on, and the user's choices."""

    count: int
    intensity: float
    colors: Gradient
    ring: bool = False
    """Whether the last pixel lies next to the first."""

    @property
    def pixels(self) -> Floats:
        """Return each pixel's number."""
        return np.arange(self.count, dtype=np.float64)

    @property
    def places(self) -> Floats:
        """Return each pixel's centre as a fraction of the length."""
        return (self.pixels + 0.5) / self.count

    def between(self, low: float, high: float) -> float:
        """Return `low` at no intensity and `high` at full, in equal ratios."""
        return float(low * (high / low) ** self.intensity)

    def scaled(self, amount: float, *, at_least: float = 1) -> float:
        """Return a size or a number of things, given what suits 100 pixels.

        Both grow with the root of the length, so a longer strip has larger
        features and more of them, and is as full as a short one.
        """
        return max(float(amount * (self.count / _REFERENCE_COUNT) ** 0.5), at_least)

    def crowd(self, fewest: float, most: float) -> int:
        """Return how many things to show, given what suits 100 pixels.

        A very short strip has no room for its share, and they would only flicker.
        """
        room = min(self.count / _ROOMY_COUNT, 1)
        return math.ceil(self.scaled(self.between(fewest, most) * room))


@dataclass(frozen=True, kw_only=True)
class Effect:
    """A named animation."""

    name: str
    build: Callable[[Stage], Render]
    """Precomputes what it can. Its docstring describes the effect in the gallery."""
    intensity: str
    """What more intensity gives, for the gallery."""
    palette: str | None
    """Its own palette, or None to use the light's colour."""


def effect(
    name: str, *, intensity: str, palette: str | None = None
) -> Callable[[Callable[[Stage], Render]], Effect]:
    """Declare the function below as an effect."""
    return lambda build: Effect(
        name=name, build=build, intensity=intensity, palette=palette
    )
