"""Exporting looks as text."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
import re
from typing import Any

from homeassistant.core import ServiceCall, ServiceResponse, SupportsResponse
from homeassistant.exceptions import ServiceValidationError

from ..const import MAX_NAME_LENGTH
from ..engine.state.content import SAVED
from ..engine.state.library import shared_of
from ..engine.state.light import LightState
from ..engine.state.looks import MAX_LOOKS
from ..engine.state.shared_looks import SharedLook
from ..engine.state.strip import StripState
from ..parsing.errors import refusal
from ..parsing.text import find
from ..storage.exports import Export, write_export
from . import offers, readers
from .action import PlainAction
from .declaration import FieldKind, Fields, field
from .library import async_work_out, gathered, whole_lights
from .looks import look_named
from .portable import check_portable, effects_of, is_turn, palettes_of
from .target import Target
from .targeting import async_reach_some


def _names(name: str, value: object) -> list[str]:
    """Return a list of names. One text is left whole, as a name may have a comma."""
    values = value if isinstance(value, (list, tuple)) else [value]
    if len(values) > MAX_LOOKS:
        raise refusal("export_too_many_looks", limit=MAX_LOOKS)
    if len(values) == 1 and isinstance(values[0], str):
        return [values[0][: 2 * MAX_LOOKS * MAX_NAME_LENGTH]]
    return [readers.name(name, one) for one in values]


class ExportFields(Fields):
    """The fields of export_looks."""

    names = field(FieldKind(_names, {"text": {"multiple": True}}, offers=offers.looks))


async def async_one_light(call: ServiceCall) -> Target:
    """Return the light that a call names, or refuse any other number of them."""
    targets = whole_lights(await async_reach_some(call, needs_leds=False))
    if len(targets) != 1:
        raise refusal("one_light", count=len(targets))
    return targets[0]


@PlainAction(ExportFields, has_target=True, supports_response=SupportsResponse.ONLY)
async def async_export_looks(call: ServiceCall, given: ExportFields) -> ServiceResponse:
    """Answer with some of a light's looks as text, or with all that can be."""
    target = await async_one_light(call)
    job = partial(_exported, target.key, target.entity_id, given.names or [])
    return await async_work_out(target, job)


def _exported(
    key: str,
    entity_id: str,
    typed: list[str],
    state: StripState,
    palettes: Mapping[str, str],
) -> dict[str, Any]:
    known = list({**state.looks.get(key, {}), **shared_of(state, key).library})
    if len(typed) == 1 and not find(typed[0], known):
        split = [one for one in re.split(r"[,;\n]", typed[0]) if one.strip()]
        typed = [readers.name("names", one) for one in split or typed]
    names = [look_named(one, known, entity_id) for one in dict.fromkeys(typed)]
    if not known:
        raise refusal("no_looks", entity_id=entity_id)
    looks: dict[str, SharedLook] = {}
    effects = SAVED.effects
    refused: dict[str, ServiceValidationError] = {}
    for name in names or known:
        try:
            found = gathered(state, key, [name], looks)
            for one, look in found.items():
                found[one] = look.with_each(
                    partial(_less_deleted_turns, [*known, *effects])
                )
                check_portable(one, found[one], known, palettes, effects)
        except ServiceValidationError as error:
            refused[name] = error
        else:
            looks |= found
    if refused and (names or not looks):
        raise next(iter(refused.values()))
    used = {one: palettes[one] for look in looks.values() for one in palettes_of(look)}
    named = {one for look in looks.values() for one in effects_of(look, known)}
    formulas = {name: one for name, one in effects.items() if name in named}
    return {
        "text": write_export(Export(looks, used, formulas)),
        "looks": list(looks),
        "left_out": list(refused),
    }


def _less_deleted_turns(given: list[str], state: LightState) -> LightState:
    if not (playlist := state.playlist):
        return state
    turns = tuple(one for one in playlist.turns if is_turn(one.name, given))
    return replace(state, playlist=replace(playlist, turns=turns or playlist.turns))
