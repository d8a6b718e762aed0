"""Turning a light on, with or without an effect."""

from homeassistant.exceptions import ServiceValidationError

from ..const import LOGGER
from ..engine.state.commands import Change, modify, turn_on
from ..engine.state.content import SOLID, is_animation, kind_of, takes_color
from ..engine.state.light import BEHIND_SEGMENTS
from ..engine.state.update import Request
from ..runtime.unlit import carried_out
from . import fields
from .action import Action
from .declaration import field
from .effect_names import effect_named
from .modifiers import ModifierFields, check_modified
from .target import Step, Target


class EffectFields(ModifierFields):
    """The fields of set_effect."""

    effect = field(fields.effect_or_look, example="Comet")
    color = field(fields.color, name="rgb_color")
    brightness = field(fields.brightness_or_off)
    palette = field(fields.palette, example="ocean")
    speed = field(fields.setting, example="60")
    intensity = field(fields.setting)
    transition = field(fields.transition)
    style = field(fields.style)


def can_show(target: Target, call: EffectFields) -> bool:
    """Return False for a light that lacks a look, or the shape or sound for it."""
    try:
        effect_named(target.state, target.key, target.entity_id, call.effect or SOLID)
    except ServiceValidationError as error:
        return error.translation_key not in (
            "needs_matrix",
            "needs_space",
            "needs_sound",
            "no_such_effect",
            "unknown_effect",
        )
    return True


@Action(EffectFields, suits=can_show)
def set_effect(target: Target, call: EffectFields) -> Step:
    """Change an effect and its settings together."""
    strip, key, effect = target.strip, target.key, call.effect
    if effect is not None:
        effect = effect_named(target.state, key, target.entity_id, effect)
    # A look brings its own modifiers. An effect has only those that come with it.
    named = BEHIND_SEGMENTS.get(effect or SOLID, effect or SOLID)
    afresh = effect not in target.looks and kind_of(named).takes_modifiers
    change = Change(
        effect=effect,
        color=call.color,
        brightness=call.brightness,
        palette=call.palette,
        speed=call.speed,
        intensity=call.intensity,
        modifiers=call.modifiers(afresh=afresh),
    )
    if change.modifiers and call.brightness != 0:
        after = modify(turn_on(target.state, key, change), key, change)
        if after.is_on(key):
            check_modified(target, after, change)
    is_effect = is_animation(effect or SOLID) and effect not in target.looks
    if call.color and effect and is_effect and not takes_color(effect):
        LOGGER.warning(
            "%s has colours of its own, so the colour given for %s does not show. To"
            " change them, give a palette",
            *(effect, target.entity_id),
        )
    request = Request(key=key, change=None if call.brightness == 0 else change)

    def step() -> None:
        with strip.changing(target.context) as pending:
            done = carried_out(strip, [request], pending, target.excluded)
            strip.async_show(
                done.state,
                target.context,
                call.transition,
                style=call.style,
                commanded=done.commanded,
            )

    return step
