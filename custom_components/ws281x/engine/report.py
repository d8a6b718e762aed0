"""What a light tells Home Assistant: enough for a scene to bring its picture back."""

from dataclasses import dataclass
from typing import Final

from .color import Color
from .effects import EFFECTS
from .layout import STRIP
from .looks import present_look
from .picture import Picture
from .state import BEHIND_SEGMENTS, GAUGE, PIXELS, SEGMENTS, SOLID

_MIXED_NAMES: Final = {effect: name for name, effect in BEHIND_SEGMENTS.items()}


@dataclass(frozen=True)
class Report:
    """A lit light's state. It has no colour while its effect ignores it."""

    brightness: int
    effect: str
    color: Color | None


def report_of(picture: Picture, key: str) -> Report | None:
    """Return a light's state, or None if it is off."""
    if not picture.is_on(key):
        return None
    brightness, look = picture.brightness(key), present_look(picture, key)
    if design := picture.common_design(key):
        return Report(brightness, look or design.effect, design.color)
    if look:
        return Report(brightness, look, None)
    # The segments report themselves, which leaves the strip to report the rest.
    rest = picture.designs[STRIP]
    if rest is None or (rest.effect == SOLID and STRIP not in picture.layout.parts):
        return Report(brightness, SEGMENTS, None)
    return Report(brightness, _MIXED_NAMES[rest.effect], rest.color)


def effect_list(picture: Picture, key: str) -> list[str]:
    """Return the effects that a light offers."""
    offered = {
        PIXELS: any(picture.lights[part].painting for part in picture.keys_of(key)),
        GAUGE: picture.lights[key].gauge,
        SEGMENTS: key == STRIP and picture.layout.segments,
    }
    return [
        SOLID,
        *sorted(picture.looks.get(key, ()), key=str.casefold),
        *sorted(EFFECTS),
        *(name for name, present in offered.items() if present),
    ]
