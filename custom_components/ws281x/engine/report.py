"""What a light tells Home Assistant: enough for a scene to bring its picture back."""

from dataclasses import dataclass, replace
from functools import cache
from typing import Final

from .color import Color
from .effects import EFFECTS
from .layout import STRIP, Layout
from .looks import essence_of, present_look
from .picture import Picture
from .state import (
    BEHIND_SEGMENTS,
    CLOCK,
    CONTENTS,
    LIVE,
    PIXELS,
    SEGMENTS,
    SOLID,
    suits,
)

_ANIMATIONS: Final = sorted([*EFFECTS, CLOCK, LIVE])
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
    rest = picture.design(STRIP)
    if rest is None or (rest.effect == SOLID and STRIP not in picture.layout.parts):
        return Report(brightness, SEGMENTS, None)
    return Report(brightness, _MIXED_NAMES[rest.effect], rest.color)


def noting_mixed(picture: Picture) -> Picture:
    """Return the picture, remembered as the last mixed one if its parts differ."""
    if _mixed_name(picture) is None:
        return picture
    return replace(picture, mixed=essence_of(picture, STRIP))


def last_mixed_name(picture: Picture) -> str | None:
    """Return the effect that the strip would report with its last mixed picture."""
    if picture.mixed is None:
        return None
    return _mixed_name(Picture(picture.layout, picture.mixed))


def _mixed_name(picture: Picture) -> str | None:
    report = report_of(picture, STRIP) if picture.layout.segments else None
    return report.effect if report and report.effect in BEHIND_SEGMENTS else None


@cache
def _animations(is_matrix: bool, has_sound: bool, has_stream: bool) -> list[str]:
    layout = Layout(1, width=is_matrix, has_sound=has_sound, has_stream=has_stream)
    return [name for name in _ANIMATIONS if suits(name, layout, STRIP)]


def effect_list(picture: Picture, key: str) -> list[str]:
    """Return the effects that a light offers: each is reported once it is chosen."""
    layout = picture.layout
    parts = layout.parts if key == STRIP else (key,)
    is_painted = any(picture.lights[part].is_painted for part in parts)
    mixed = key == STRIP and (_mixed_name(picture) or last_mixed_name(picture))
    return [
        SOLID,
        *sorted(picture.looks.get(key, ()), key=str.casefold),
        *_animations(layout.spans[key].width > 0, layout.has_sound, layout.has_stream),
        *([PIXELS] if is_painted else []),
        *(
            effect
            for effect, held in CONTENTS.items()
            if getattr(picture.lights[key], held) and suits(effect, picture.layout, key)
        ),
        *([mixed] if mixed else []),
    ]
