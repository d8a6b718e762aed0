"""What one light has been told to show."""

from dataclasses import dataclass, field, replace
from typing import Final

from .color import Color
from .effects import EFFECTS
from .painting import Painting
from .palettes import DEFAULT_PALETTE

# Effects that are no animation. Home Assistant's EFFECT_OFF is the first.
SOLID: Final = "off"
PIXELS: Final = "Pixels"
GAUGE: Final = "Gauge"
OWN_EFFECTS: Final = (SOLID, *EFFECTS, PIXELS, GAUGE)

# What a strip whose parts differ reports, with the effect that it runs behind them.
SEGMENTS: Final = "Segments"
BEHIND_SEGMENTS: Final = {
    SEGMENTS if effect == SOLID else f"{SEGMENTS} + {effect}": effect
    for effect in OWN_EFFECTS
}

MAX_BRIGHTNESS: Final = 255
WARM_WHITE: Final = 2700
_MIDDLE: Final = 50


@dataclass(frozen=True, kw_only=True)
class Tuning:
    """An effect's settings."""

    speed: int = _MIDDLE
    intensity: int = _MIDDLE
    palette: str = DEFAULT_PALETTE

    def following(self, leader: Tuning) -> Tuning:
        """Return these settings, with another's in place of each default."""
        return Tuning(
            speed=(leader if self.speed == _MIDDLE else self).speed,
            intensity=(leader if self.intensity == _MIDDLE else self).intensity,
            palette=(leader if self.palette == DEFAULT_PALETTE else self).palette,
        )


@dataclass(frozen=True, kw_only=True)
class Gauge:
    """A bar that shows an entity, one of its attributes, or a fixed value."""

    source: str | None = None
    attribute: str | None = None
    value: float | None = None
    minimum: float = 0
    maximum: float = 100
    # The palette that it was given, which comes back with it.
    palette: str | None = field(default=None, compare=False)

    def fraction(self, value: float) -> float:
        """Return how much of the bar a value fills."""
        share = (value - self.minimum) / (self.maximum - self.minimum)
        return min(max(share, 0), 1)


@dataclass(frozen=True, kw_only=True)
class LightState:
    """A segment's state, or the strip's for the pixels outside its segments."""

    on: bool = False
    brightness: int = MAX_BRIGHTNESS
    color: Color = WARM_WHITE
    effect: str = SOLID
    tuning: Tuning = Tuning()
    painting: Painting | None = None
    gauge: Gauge | None = None
    # The look last chosen. It is reported only while the light still matches it.
    look: str | None = None
    # Whether turning the whole strip back on lights this part.
    resumes: bool = True
    # Its share of a dimmed strip's brightness, before rounding and limits.
    exact_brightness: float | None = None
    # The palette to go back to, while one that came with an effect or look shows.
    own_palette: str | None = None

    @property
    def is_painted(self) -> bool:
        """Return whether its painting has a lit pixel."""
        return self.painting is not None and not self.painting.is_black

    def as_shown(self) -> LightState:
        """Return the state without a painting or gauge that it only remembers."""
        painting = self.painting if self.on and self.effect == PIXELS else None
        gauge = self.gauge if self.on and self.effect == GAUGE else None
        if painting is self.painting and gauge is self.gauge:
            return self
        return replace(self, painting=painting, gauge=gauge)

    def lit(self) -> LightState:
        """Return the state turned on. An empty painting gives way to the colour."""
        is_blank = self.effect == PIXELS and not self.is_painted
        return replace(self, on=True, effect=SOLID if is_blank else self.effect)

    def at_brightness(self, brightness: int) -> LightState:
        """Return the state at a brightness of its own."""
        if brightness == self.brightness:
            return self
        return replace(self, brightness=brightness, exact_brightness=None)

    def borrowing(self, palette: str | None) -> LightState:
        """Return the state with a passing palette, or with None, its own again."""
        own = self.own_palette or self.tuning.palette
        shown = palette or own
        if shown == self.tuning.palette:
            return self
        return replace(
            self,
            tuning=replace(self.tuning, palette=shown),
            own_palette=None if shown == own else own,
        )


def takes_color(effect: str) -> bool:
    """Return whether an effect has no colours of its own."""
    if effect in EFFECTS:
        return EFFECTS[effect].palette is None
    return effect in (SOLID, GAUGE)
