"""Changing a light's brightness, with its parts in proportion."""

from dataclasses import dataclass, replace
from typing import Final

from .layout import STRIP
from .looks import present_look, show_look
from .picture import Picture
from .state import MAX_BRIGHTNESS, LightState

# No part is ever further from the strip's brightness than the range is long.
MAX_EXACT: Final = float(MAX_BRIGHTNESS**2)
MIN_EXACT: Final = 1 / MAX_BRIGHTNESS


@dataclass(frozen=True)
class Step:
    """One press of a dimmer."""

    amount: float
    is_percent: bool

    def taken_from(self, brightness: int) -> int:
        """Return the brightness after it, rounded as Home Assistant does. 0 is off."""
        if self.is_percent:
            percent = round(brightness / MAX_BRIGHTNESS * 100) + self.amount
            after = round(percent / 100 * MAX_BRIGHTNESS)
        else:
            after = brightness + int(self.amount)
        # Rounding to whole percents must not turn a small step round.
        after = max(after, brightness) if self.amount >= 0 else min(after, brightness)
        return min(max(after, 0), MAX_BRIGHTNESS)


def dim(picture: Picture, key: str, brightness: int) -> Picture:
    """Return the picture with a lit light at a brightness."""
    if look := present_look(picture, key):
        return show_look(picture, key, look, brightness)
    own = picture.lights[key]
    if key != STRIP:
        return picture.with_lights({key: own.at_brightness(brightness)})
    lit = {
        part: state
        for part in picture.layout.parts
        if (state := picture.lights[part]).on
    }
    if not lit or brightness == picture.brightness(STRIP):
        return picture
    leaders = [own] if STRIP in lit else lit.values()
    ratio = brightness / max(map(_exact, leaders))
    scaled = {part: _scaled(state, ratio) for part, state in lit.items()}
    return picture.with_lights({STRIP: own.at_brightness(brightness)} | scaled)


def _exact(state: LightState) -> float:
    return state.exact_brightness or state.brightness


def _scaled(state: LightState, ratio: float) -> LightState:
    exact = min(max(round(_exact(state) * ratio, 9), MIN_EXACT), MAX_EXACT)
    brightness = min(max(round(exact), 1), MAX_BRIGHTNESS)
    return replace(
        state,
        brightness=brightness,
        exact_brightness=None if exact == brightness else exact,
    )
