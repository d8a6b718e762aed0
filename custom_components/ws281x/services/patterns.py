"""Bands of colour that repeat along a light."""

from ..engine.state.commands import Change, show_content
from ..engine.state.content import PATTERN, BandPattern
from ..parsing.patterns import bands
from . import fields
from .declaration import FieldKind, field
from .modifiers import ModifierFields, check_modified
from .showing import ShowAction
from .target import Step, Target


class PatternFields(ModifierFields):
    """The fields of show_pattern."""

    pattern = field(
        FieldKind(bands, {"text": None}), required=True, example="3 red, 3 white, 4 off"
    )
    moving = field(fields.switch)
    speed = field(fields.setting)
    brightness = field(fields.brightness)
    transition = field(fields.transition)
    save_as = field(fields.name)


@ShowAction(PatternFields)
def show_pattern(target: Target, call: PatternFields) -> Step:
    """Show a pattern, still or moving."""
    moving = call.speed is not None if call.moving is None else call.moving
    pattern = BandPattern(bands=call.pattern, moving=moving)
    change = Change(
        effect=PATTERN,
        speed=call.speed,
        brightness=call.brightness,
        modifiers=call.modifiers(afresh=True),
    )
    key = target.key
    check_modified(target, show_content(target.state, key, pattern, change), change)
    return lambda: target.async_command(
        show_content(target.visible, key, pattern, change), call.transition
    )
