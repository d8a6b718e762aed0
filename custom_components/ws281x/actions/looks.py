"""Saving and deleting looks."""

from dataclasses import replace

from ..engine import looks
from ..engine.state import BEHIND_SEGMENTS, OWN_EFFECTS
from ..errors import refusal
from ..text import find, near
from . import fields
from .declaration import Fields, field
from .target import Step, Target


class LookFields(Fields):
    """The fields of save_look and delete_look."""

    name = field(fields.name, required=True, example="Movie night")


def _names(target: Target) -> list[str]:
    if not target.strip.storage.keeps_looks:
        raise refusal("looks_read_only", entity_id=target.entity_id)
    return list(target.looks)


def save_look(target: Target, call: LookFields) -> Step:
    """Keep the present picture under a name, in place of any look that has it."""
    typed, names = call.name, _names(target)
    # A look that had its name before an effect did can still be replaced.
    taken = find(typed, [*OWN_EFFECTS, *BEHIND_SEGMENTS])
    if taken and not find(typed, names):
        raise refusal("reserved_name", name=taken)
    if not target.visible.is_on(target.key):
        raise refusal("look_is_dark", entity_id=target.entity_id)
    # Scenes know a look by the spelling that it was first given.
    name = find(typed, names) or typed
    if name not in names and len(names) >= looks.MAX_LOOKS:
        raise refusal(
            "too_many_looks", entity_id=target.entity_id, limit=looks.MAX_LOOKS
        )

    def step() -> None:
        visible = target.visible
        saved = looks.save_look(visible, target.key, name)
        if visible is not target.picture:
            # The look is of this moment, and the sun goes on.
            saved = replace(target.picture, looks=saved.looks)
        target.strip.async_show(saved, target.context)

    return step


def delete_look(target: Target, call: LookFields) -> Step:
    """Forget a look. A light that shows it goes on showing the same."""
    typed, names = call.name, _names(target)
    if not names:
        raise refusal("no_looks", entity_id=target.entity_id)
    if not (name := find(typed, names)):
        meant = near(typed, names)
        key = "unknown_look" if meant else "no_such_look"
        raise refusal(key, entity_id=target.entity_id, name=typed, nearest=meant)
    return lambda: target.strip.async_show(
        looks.delete_look(target.picture, target.key, name), target.context
    )
