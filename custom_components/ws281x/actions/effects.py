"""Turning a light on, with or without an effect."""

from typing import Final

from homeassistant.core import callback

from ..engine.commands import Change, turn_off, turn_on
from ..engine.layout import STRIP
from ..engine.report import effect_list
from ..engine.state import BEHIND_SEGMENTS, GAUGE, PIXELS, SEGMENTS
from ..errors import refusal
from . import fields
from .declaration import Fields, field
from .target import Step, Target

_NOT_YET: Final = {PIXELS: "nothing_painted", GAUGE: "no_gauge"}


class EffectFields(Fields):
    """The fields of set_effect."""

    effect = field(fields.effect_or_look)
    color = field(fields.color, name="rgb_color")
    brightness = field(fields.brightness_or_off)
    palette = field(fields.palette)
    speed = field(fields.setting)
    intensity = field(fields.setting)
    transition = field(fields.transition)


def effect_named(target: Target, value: object) -> str:
    """Return one of a light's effects or looks."""
    offered = effect_list(target.picture, target.key)
    # A strip takes back what it reported, even after its last segment has gone.
    if target.key == STRIP and isinstance(value, str) and value in BEHIND_SEGMENTS:
        effect, shown = value, BEHIND_SEGMENTS[value]
    else:
        effect = shown = fields.effect_among(value, [*offered, *_NOT_YET])
    if shown not in offered:
        raise refusal(_NOT_YET[shown], entity_id=target.entity_id)
    return effect


@callback
def async_turn_on(target: Target, change: Change, transition: float | None) -> None:
    """Apply a change in one frame."""
    strip, commanded = target.strip, target.keys
    if change.effect in BEHIND_SEGMENTS:
        commanded = (STRIP,) if change != Change(effect=SEGMENTS) else ()
    elif change == Change() and target.picture.is_on(target.key):
        # It asks for nothing new, so a long fade goes on; but it does end a sunrise.
        passages = strip.director.passages(target.now)
        commanded = tuple(
            one for one in commanded if one in passages and passages[one].sun
        )
    picture = turn_on(target.picture, target.key, change, target.found)
    strip.async_show(picture, target.context, transition, commanded=commanded)


def set_effect(target: Target, call: EffectFields) -> Step:
    """Change an effect and its settings together."""
    change = Change(
        effect=None if call.effect is None else effect_named(target, call.effect),
        color=call.color,
        brightness=call.brightness,
        palette=call.palette,
        speed=call.speed,
        intensity=call.intensity,
    )
    if call.brightness == 0:
        return lambda: target.async_command(
            turn_off(target.picture, target.key), call.transition
        )
    return lambda: async_turn_on(target, change, call.transition)
