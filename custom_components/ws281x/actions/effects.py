"""Turning a light on, with or without an effect."""

from typing import Final

from ..const import LOGGER
from ..engine.commands import Change
from ..engine.effects import EFFECTS
from ..engine.layout import STRIP
from ..engine.picture import Picture
from ..engine.report import effect_list
from ..engine.requests import Call, Request
from ..engine.state import BEHIND_SEGMENTS, GAUGE, PIXELS, takes_color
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


def effect_named(picture: Picture, key: str, entity_id: str, value: object) -> str:
    """Return one of a light's effects or looks."""
    offered = effect_list(picture, key)
    # A strip takes back whatever it reported, even after its last segment has gone.
    mixed = BEHIND_SEGMENTS if key == STRIP else {}
    if isinstance(value, str) and (value in mixed or value in offered):
        effect = value
    else:
        effect = fields.effect_among(value, [*offered, *_NOT_YET, *mixed])
    shown = mixed.get(effect, effect)
    # A painting that is all black is not offered, but may be asked for: it is off.
    has_painting = any(picture.lights[one].painting for one in picture.keys_of(key))
    if shown not in offered and not (shown == PIXELS and has_painting):
        raise refusal(_NOT_YET[shown], entity_id=entity_id)
    return effect


def set_effect(target: Target, call: EffectFields) -> Step:
    """Change an effect and its settings together."""
    strip, key, effect = target.strip, target.key, call.effect
    if effect is not None:
        effect = effect_named(target.picture, key, target.entity_id, effect)
    change = Change(
        effect=effect,
        color=call.color,
        brightness=call.brightness,
        palette=call.palette,
        speed=call.speed,
        intensity=call.intensity,
    )
    if call.color and effect and effect in EFFECTS and not takes_color(effect):
        LOGGER.warning(
            "%s has colours of its own, so the colour given for %s does not show. To"
            " change them, give a palette",
            *(effect, target.entity_id),
        )
    request = Request(key=key, change=None if call.brightness == 0 else change)

    def step() -> None:
        done = Call(target.picture, strip.under_way(target.keys, target.now))
        done.carry_out([request])
        strip.async_show(
            done.picture, target.context, call.transition, commanded=done.commanded
        )

    return step
