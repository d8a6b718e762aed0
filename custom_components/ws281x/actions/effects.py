"""Turning a light on, with or without an effect."""

from collections.abc import Iterable, Mapping
from typing import Any, Final

from homeassistant.core import callback

from ..engine.commands import Change, turn_off, turn_on
from ..engine.layout import STRIP
from ..engine.report import effect_list
from ..engine.state import BEHIND_SEGMENTS, GAUGE, PIXELS, SEGMENTS, SOLID
from ..errors import refusal
from ..text import find, nearest
from . import fields
from .target import Step, Target

# YAML reads an unquoted `off` as false.
_SOLID_ALIASES: Final = ("false", "none", "solid")
_NOT_YET: Final = {PIXELS: "nothing_painted", GAUGE: "no_gauge"}


def effect_among(value: object, names: Iterable[str]) -> str:
    """Return the effect that was typed, or refuse with the nearest."""
    typed = SOLID if value is False else fields.name("effect", value)
    known = list(names)
    if found := find(typed, known):
        return found
    if find(typed, _SOLID_ALIASES):
        return SOLID
    raise refusal("unknown_effect", name=typed, nearest=nearest(typed, known))


def effect_named(target: Target, value: object) -> str:
    """Return one of a light's effects or looks."""
    offered = effect_list(target.picture, target.key)
    # A strip takes back what it reported, even after its last segment has gone.
    if target.key == STRIP and isinstance(value, str) and value in BEHIND_SEGMENTS:
        effect, shown = value, BEHIND_SEGMENTS[value]
    else:
        effect = shown = effect_among(value, [*offered, *_NOT_YET])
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


def set_effect(target: Target, data: Mapping[str, Any]) -> Step:
    """Change an effect and its settings together."""
    effect = data.get("effect")
    change = Change(
        effect=None if effect is None else effect_named(target, effect),
        color=fields.optional(data, "rgb_color", fields.color),
        brightness=fields.optional(data, "brightness", fields.rounded(0, 255)),
        palette=fields.optional(data, "palette", fields.palette),
        speed=fields.optional(data, "speed", fields.setting),
        intensity=fields.optional(data, "intensity", fields.setting),
    )
    transition = fields.optional(data, "transition", fields.transition)
    if change.brightness == 0:
        return lambda: target.async_command(
            turn_off(target.picture, target.key), transition
        )
    return lambda: async_turn_on(target, change, transition)
