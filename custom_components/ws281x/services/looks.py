"""Saving and deleting looks."""

from collections.abc import Collection
from dataclasses import replace
from functools import partial

from ..engine.geometry.layout import STRIP
from ..engine.state import looks, playlists
from ..engine.state.content import LIVE, PLAYLIST
from ..engine.state.library import shared_of
from ..engine.state.light import reserved_names
from ..parsing.errors import refusal
from ..parsing.text import find, near
from . import fields, library, offers
from .action import Action
from .declaration import Fields, field
from .target import Step, Target


class LookFields(Fields):
    """The fields of save_look."""

    name = field(fields.name, required=True, example="Movie night")
    shared = field(fields.switch, default=False)


class DeleteFields(Fields):
    """The fields of delete_look."""

    name = field(fields.name_among(offers.looks), required=True, example="Movie night")
    shared = field(fields.switch, default=False)


_LookAction = partial(Action, changes_looks=True, keeps_segments=True, needs_leds=False)


def own_names(target: Target) -> list[str]:
    """Return the names of a light's own looks in order to change them, or refuse."""
    if not target.strip.storage.keeps_looks:
        raise refusal("looks_read_only", entity_id=target.entity_id)
    return list(target.own_looks)


def look_named(typed: str, names: Collection[str], entity_id: str) -> str:
    """Return the one of a light's looks that was typed, or refuse."""
    if name := find(typed, names):
        return name
    if not names:
        raise refusal("no_looks", entity_id=entity_id)
    meant = near(typed, names)
    key = "unknown_look" if meant else "no_such_look"
    raise refusal(key, entity_id=entity_id, name=typed, nearest=meant)


def name_for_look(target: Target, typed: str) -> str:
    """Return the name to save a look or playlist under, or refuse it."""
    names = own_names(target)
    # Scenes know a look by the spelling that it was first given. One that had its name
    # before an effect did can still be replaced.
    if name := find(typed, names):
        return name
    if taken := find(typed, reserved_names()):
        raise refusal("reserved_name", name=taken)
    if len(names) >= looks.MAX_LOOKS:
        raise refusal(
            "too_many_looks", entity_id=target.entity_id, limit=looks.MAX_LOOKS
        )
    return find(typed, target.looks) or typed


def check_is_no_turn(target: Target, name: str) -> None:
    """Refuse to put a playlist in place of a look that another one plays."""
    if name in target.looks and (
        playlist := playlists.playlist_with(target.state, target.key, name)
    ):
        raise refusal("look_is_a_turn", name=name, playlist=playlist)


def _check_lit(targets: list[Target], _call: LookFields) -> None:
    """Refuse a dark light, but not a segment beside its strip, as in a room."""
    whole = {target.strip for target in targets if target.key == STRIP}
    for target in targets:
        is_covered = target.key != STRIP and target.strip in whole
        if not (is_covered or target.visible.is_on(target.key)):
            raise refusal("look_is_dark", entity_id=target.entity_id)


def _check_not_live(target: Target) -> None:
    if any(target.state.lights[key].effect == LIVE for key in target.keys):
        raise refusal("look_is_live", entity_id=target.entity_id)


async def _async_save_shared(targets: list[Target], call: LookFields) -> None:
    _check_lit(targets, call)
    targets = library.whole_lights(targets)
    name, found = await library.async_name_to_share(targets[0], call.name), []
    for target in targets:
        _check_not_live(target)
        saved = looks.save_look(target.visible, target.key, name)
        found.append(library.as_shared(saved, target.key, name))
    if len({one.with_each(partial(replace, place=None)) for one in found}) > 1:
        raise refusal("lights_differ")
    # The look is of this moment, and a sun goes on.
    steady = [one for one in targets if one.visible is one.state]
    await library.async_put(targets[0], name, found[0], steady)


@_LookAction(LookFields, check=_check_lit, if_shared=_async_save_shared)
def save_look(target: Target, call: LookFields) -> Step:
    """Keep the present state under a name, in place of any look that has it."""
    name = name_for_look(target, call.name)
    _check_not_live(target)
    if not target.visible.is_on(target.key):
        return lambda: None
    states = (target.state.lights[key] for key in target.keys)
    if any(state.on and state.effect == PLAYLIST for state in states):
        check_is_no_turn(target, name)

    def step() -> None:
        visible = target.visible
        saved = looks.save_look(visible, target.key, name)
        if visible is not target.state:
            # The look is of this moment, and the sun goes on.
            saved = replace(target.state, looks=saved.looks)
        target.strip.async_show(saved, target.context)

    return step


def _check_deletion(targets: list[Target], call: DeleteFields) -> None:
    """Refuse a name that none of a call's lights has a look of."""
    names = [name for target in targets for name in own_names(target)]
    if not targets or find(call.name, names):
        return
    last = targets[-1]
    if shared := find(call.name, shared_of(last.state, last.key).library):
        raise refusal("look_is_shared", name=shared)
    look_named(call.name, names, last.entity_id)


async def _async_delete_shared(targets: list[Target], call: DeleteFields) -> None:
    names = library.shared_looks(targets[0].strip.hass)
    if not (name := find(call.name, names)):
        meant = near(call.name, names)
        key = "unknown_shared_look" if meant else "no_such_shared_look"
        raise refusal(key, name=call.name, nearest=meant)
    await library.async_delete(targets[0], [name])


@_LookAction(DeleteFields, check=_check_deletion, if_shared=_async_delete_shared)
def delete_look(target: Target, call: DeleteFields) -> Step:
    """Forget a look. A light that shows it goes on showing the same."""

    def step() -> None:
        if name := find(call.name, target.own_looks):
            state = looks.delete_look(target.state, target.key, name)
            target.strip.async_show(state, target.context)

    return step
