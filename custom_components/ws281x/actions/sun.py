"""Sunrise and sunset: very long transitions, whose state is where they end."""

from collections.abc import Mapping
from typing import Any, Final

from ..engine.commands import Change, turn_off, turn_on
from ..engine.director import Passage
from ..engine.patterns import Sun
from ..engine.picture import Picture
from ..engine.state import MAX_BRIGHTNESS, SOLID, WARM_WHITE
from . import fields
from .target import Step, Target

_DURATION: Final = fields.seconds(1, 12 * 3600)
_DEFAULT_SECONDS: Final = 1800.0
_MORNING_KELVIN: Final = 4000


def _show(
    target: Target, picture: Picture, duration: float, suns: Mapping[str, Sun]
) -> None:
    passages = {
        part: Passage(start=target.now, duration=duration, sun=sun)
        for part, sun in suns.items()
    }
    target.strip.async_show(
        picture, target.context, commanded=target.keys, suns=passages
    )


def _parts(target: Target) -> list[str]:
    return [key for key in target.keys if key in target.strip.layout.parts]


def sunrise(target: Target, data: Mapping[str, Any]) -> Step:
    """Rise from dark to a white."""
    duration = fields.defaulted(data, "duration", _DURATION, _DEFAULT_SECONDS)
    brightness = fields.defaulted(data, "brightness", fields.brightness, MAX_BRIGHTNESS)
    kelvin = fields.defaulted(data, "color_temp_kelvin", fields.kelvin, _MORNING_KELVIN)
    level = target.strip.color_space.level(brightness)
    suns = dict.fromkeys(_parts(target), Sun(rising=True, kelvin=kelvin, level=level))
    change = Change(effect=SOLID, color=kelvin, brightness=brightness)
    return lambda: _show(
        target, turn_on(target.picture, target.key, change), duration, suns
    )


def sunset(target: Target, data: Mapping[str, Any]) -> Step:
    """Sink to off. With no brightness given, each part starts as bright as it is."""
    duration = fields.defaulted(data, "duration", _DURATION, _DEFAULT_SECONDS)
    brightness = fields.optional(data, "brightness", fields.brightness)
    given_kelvin = fields.optional(data, "color_temp_kelvin", fields.kelvin)
    space, director = target.strip.color_space, target.strip.director

    def step() -> None:
        suns = {}
        for part in _parts(target):
            design = target.picture.designs[part]
            color = design.color if design else None
            kelvin = given_kelvin or (color if isinstance(color, int) else WARM_WHITE)
            level = director.luminance(part, target.now) / space.luminance(
                space.white(kelvin)
            )
            if brightness:
                level = space.level(brightness)
            if level > 1e-9:
                suns[part] = Sun(rising=False, kelvin=kelvin, level=min(level, 1))
        _show(target, turn_off(target.picture, target.key), duration, suns)

    return step
