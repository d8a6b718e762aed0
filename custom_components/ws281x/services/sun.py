"""Sunrise and sunset: very long transitions along the colour temperatures."""

from collections.abc import Mapping
from typing import Final

from ..engine.state.commands import Change, turn_off, turn_on
from ..engine.state.content import LIVE, SOLID
from ..engine.state.light import MAX_BRIGHTNESS, WARM_WHITE
from ..engine.state.long_transitions import LongTransition, Sun
from ..engine.state.strip import StripState
from . import fields
from .action import Action
from .declaration import Fields, field
from .target import Step, Target

_DURATION: Final = fields.long_time(1, 12 * 3600)
# How bright live pixels are taken to be, since only the renderer has them.
_USUAL_SHARE: Final = 0.2
_HALF_AN_HOUR: Final = {"hours": 0, "minutes": 30, "seconds": 0}


class SunriseFields(Fields):
    """The fields of sunrise."""

    duration = field(_DURATION, default=_HALF_AN_HOUR, example="{minutes: 10}")
    brightness = field(fields.brightness, default=MAX_BRIGHTNESS)
    kelvin = field(fields.kelvin, name="color_temp_kelvin", default=4000)


class SunsetFields(Fields):
    """The fields of sunset."""

    duration = field(_DURATION, default=_HALF_AN_HOUR, example="{minutes: 10}")
    brightness = field(fields.brightness)
    kelvin = field(fields.kelvin, name="color_temp_kelvin")


def _show(
    target: Target, state: StripState, duration: float, suns: Mapping[str, Sun]
) -> None:
    long_transitions = {
        part: LongTransition(start=target.now, duration=duration, sun=sun)
        for part, sun in suns.items()
    }
    target.strip.async_show(
        state, target.context, commanded=target.keys, suns=long_transitions
    )


def _parts(target: Target) -> list[str]:
    return [key for key in target.keys if key in target.strip.layout.parts]


@Action(SunriseFields)
def sunrise(target: Target, call: SunriseFields) -> Step:
    """Rise from dark to a white."""
    brightness, kelvin = call.brightness, call.kelvin
    level = target.strip.color_space.level(brightness)
    suns = dict.fromkeys(_parts(target), Sun(rising=True, kelvin=kelvin, level=level))
    change = Change(effect=SOLID, color=kelvin, brightness=brightness)
    return lambda: _show(
        target, turn_on(target.state, target.key, change), call.duration, suns
    )


@Action(SunsetFields)
def sunset(target: Target, call: SunsetFields) -> Step:
    """Sink to off. With no brightness given, each part starts as bright as it is."""
    space = target.strip.color_space
    fades = target.strip.under_way(target.keys, target.now).fades
    before = target.reported.with_lights(fades).lights

    def step() -> None:
        suns, compositor = {}, target.strip.renderer.settled(target.now)
        for part in _parts(target):
            spec = target.state.spec(part)
            color = spec.color if spec else None
            kelvin = call.kelvin or (color if isinstance(color, int) else WARM_WHITE)
            level = compositor.luminance(part, target.now) / space.luminance(
                space.white(kelvin)
            )
            if spec and spec.effect == LIVE:
                level = _USUAL_SHARE * space.level(before[part].brightness)
            # A white that is as luminous as green needs a higher brightness.
            level = min(level, space.level(before[part].brightness))
            if call.brightness:
                level = space.level(call.brightness)
            if level > 1e-9:
                suns[part] = Sun(rising=False, kelvin=kelvin, level=min(level, 1))
        _show(target, turn_off(target.state, target.key), call.duration, suns)

    return step
