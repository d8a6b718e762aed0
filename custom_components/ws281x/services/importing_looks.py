"""Importing looks from text. Nothing that is there is replaced."""

from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import dataclass, field as new, replace
from functools import partial
from itertools import count
from typing import Final

from homeassistant.core import ServiceCall, ServiceResponse, SupportsResponse

from ..const import MAX_NAME_LENGTH
from ..engine.effects.formulas.formula import Formula
from ..engine.geometry.layout import STRIP
from ..engine.state.content import SAVED
from ..engine.state.library import FittedLooks, shared_of
from ..engine.state.light import LightState, reserved_names
from ..engine.state.look_fitting import with_places
from ..engine.state.looks import MAX_LOOKS, essence
from ..engine.state.renaming import with_look_names, with_names
from ..engine.state.shared_looks import SharedLook, SharedLooks, shared_look
from ..engine.state.strip import Lights, StripState
from ..parsing.errors import refusal
from ..parsing.text import find, folded, tidy
from ..runtime.effects import async_change_effects
from ..runtime.library import async_change_library
from ..storage.exports import Export, read_export
from ..storage.palettes import MAX_PALETTES, async_get_palettes, is_reserved
from . import fields, offers, readers
from .action import PlainAction
from .declaration import FieldKind, Fields, field
from .effect_names import misfit
from .exporting import async_one_light
from .library import async_work_out, check_room, shared_looks
from .looks import own_names
from .permissions import async_check_administrator
from .portable import check_portable, effects_of, palettes_of
from .target import Target
from .targeting import async_reach_some

# The look "Candy": a pattern of red and white.
_EXAMPLE: Final = """WS281X-LOOKS-7-BEGIN
PDNHKUWBNLBTADH5C6OX3SBWJIQ5P7OA5YSRJV2RCJJ4ODVS3SXJJ7H3MS5QTPPM
CB4LFHVEU6TTZQMFOCG5APXBLP575EOBPUFA4MYIDZNKNBAKFZSMPCJ5IZQX4HQO
BJGHBAIED6NUMAIOAMNIMFT6GQZZEBYFTS6PKY3OCIL4IHW2QPYKYZ7U2HZKHBUL
OYUHZKPLOHIMSMNM7FIVRJOUE7TRJDB2RW4AKWPLQYEWHGRRNYFPCVY3H276XLFU
OD36O7KQPVNJY7RYDN4YXDK63DTF223IM463442N6ERLEJVJNDZOVSIL7IJEQRNI
QC5626JKFAZNSXRKDLMWKDV5DUWFFMMX6ATEQMUDOZIQJT4WFBN7QCSHBJUYD5SD
HIWNU3D5F7NFY46G65KVAMNIPIWC2L3SGHUX26XOTL3MHHHSSUNNK5FL7IX7X6V2
WXFUU33FMQISGQ6MKS3K2HQMQHTOJ5E3ALRDZNS3276YQ6OFOX5RGSVQ7YAVDKGK
XE WS281X-END"""


def _text(_name: str, value: object) -> str:
    if not isinstance(value, str):
        raise refusal("not_an_export")
    return value


class ImportFields(Fields):
    """The fields of import_looks."""

    text = field(
        FieldKind(_text, {"text": {"multiline": True}}), required=True, example=_EXAMPLE
    )
    shared = field(fields.switch, default=False)


@dataclass
class _Plan:
    # The name that each of the text's looks has here, and those that are new.
    names: dict[str, str] = new(default_factory=dict)
    added: dict[str, SharedLook] = new(default_factory=dict)
    # The new ones again, as a light's own.
    fitted: dict[str, Lights] = new(default_factory=dict)
    palettes: dict[str, str] = new(default_factory=dict)


@PlainAction(ImportFields, has_target=True, supports_response=SupportsResponse.OPTIONAL)
async def async_import_looks(call: ServiceCall, given: ImportFields) -> ServiceResponse:
    """Add a text's looks to a light or to the library, with what they name."""
    hass, palettes = call.hass, async_get_palettes(call.hass)
    targets = await async_reach_some(call, needs_leds=False) if given.shared else []
    target = targets[0] if targets else await async_one_light(call)
    # Either refuses a file that cannot be written.
    shared_looks(hass) if given.shared else own_names(target)
    export = await hass.async_add_executor_job(_read, given.text)
    export, new_effects = _with_effects_named(export, offers.looks(hass))
    if new_effects:
        await async_check_administrator(hass, call.context)
    job = partial(_plan, export, None if given.shared else target, palettes.deleted)
    plan = await async_work_out(target, job)
    if new_effects:
        await async_change_effects(hass, new_effects | {**SAVED.effects}, call.context)
    if new_palettes := plan.palettes:
        await palettes.async_save(new_palettes)
    if new_palettes or new_effects:
        plan = await async_work_out(target, job)
    if plan.fitted:
        state, key = target.state, target.key
        looks = {**state.looks, key: {**state.looks.get(key, {}), **plan.fitted}}
        await target.strip.async_edit(replace(state, looks=looks), call.context)
    elif plan.added:
        shared = {**shared_looks(hass), **plan.added}
        await async_change_library(hass, shared, call.context)
    return {
        "looks": [*plan.added],
        "palettes": [*new_palettes],
        "renamed": {old: name for old, name in plan.names.items() if old != name},
        "unchanged": [name for name in plan.names.values() if name not in plan.added],
        **({"effects": [*new_effects]} if new_effects else {}),
    }


def _read(text: str) -> Export:
    export = read_export(text)
    looks = {
        name: look.with_each(lambda one: replace(essence(one), place=one.place))
        for name, look in export.looks.items()
    }
    for name, look in looks.items():
        check_portable(name, look, looks, export.palettes, export.effects)
    named = {one for look in looks.values() for one in effects_of(look, looks)}
    effects = {name: one for name, one in export.effects.items() if name in named}
    if any(readers.name("name", name) != name for name in effects):
        raise refusal("export_damaged")
    return replace(export, looks=looks, effects=effects)


def _with_effects_named(
    export: Export, looks_here: Collection[str]
) -> tuple[Export, dict[str, Formula]]:
    """Return an export with the names that its effects have here, and the new ones."""
    taken = {folded(one) for one in (*reserved_names(), *looks_here, *export.looks)}
    names, added = {}, {}
    for old, formula in export.effects.items():
        for name in _numbered(old):
            there = find(name, SAVED.effects)
            if there and SAVED.effects[there] == formula and there not in export.looks:
                names[old] = there
                break
            if folded(name) not in taken:
                names[old], added[name] = name, formula
                taken.add(folded(name))
                break
    turns = {old: name for old, name in names.items() if old not in export.looks}

    def change(state: LightState) -> LightState:
        effect = names.get(state.effect, state.effect)
        return replace(with_look_names(state, turns), effect=effect)

    looks = {name: look.with_each(change) for name, look in export.looks.items()}
    effects = {names[old]: one for old, one in export.effects.items()}
    return replace(export, looks=looks, effects=effects), added


def _plan(
    export: Export,
    target: Target | None,
    deleted: Collection[str],
    state: StripState,
    palettes: Mapping[str, str],
) -> _Plan:
    """Work out an import to a light, or with none to the library. This blocks."""
    plan, library = _Plan(), shared_of(state, STRIP).library
    change = partial(with_names, names=_palettes(plan, export, palettes, deleted))
    looks = {name: look.with_each(change) for name, look in export.looks.items()}
    if target is None:
        _name(plan, looks, library, lambda name, look: library[name] == look)
        check_room({**library, **plan.added})
        return plan
    key, layout = target.key, state.layout
    own = state.looks.get(key, {})
    for name, lack in FittedLooks(looks, layout, key).misfits.items():
        raise misfit(name, lack, target.entity_id)
    for name, formula in export.effects.items():
        if formula.hears and not layout.has_sound:
            raise misfit(name, "sound", target.entity_id)

    def is_same(name: str, look: SharedLook) -> bool:
        if name not in state.looks_of(key):
            return False
        fitted = FittedLooks({name: look}, layout, key)
        other = replace(state, looks={}, shared={key: fitted})
        return shared_look(other, key, name) == shared_look(state, key, name)

    _name(plan, looks, {**library, **own}, is_same)
    if len(own) + len(plan.added) > MAX_LOOKS:
        raise refusal(
            "no_room_for_looks",
            entity_id=target.entity_id,
            count=len(plan.added),
            limit=MAX_LOOKS,
        )
    for name, look in FittedLooks(plan.added, layout, key).items():
        plan.fitted[name] = with_places(look, layout) if key == STRIP else look
    return plan


def _palettes(
    plan: _Plan, export: Export, saved: Mapping[str, str], deleted: Collection[str]
) -> dict[str, str]:
    """Return what stands for each palette here: its colours, if its name is taken."""
    names, taken = {}, {folded(one) for one in (*saved, *deleted)}
    for name in sorted({p for one in export.looks.values() for p in palettes_of(one)}):
        colors, there = export.palettes[name], find(name, saved)
        names[name] = there if there and saved[there] == colors else colors
        is_free = folded(name) not in taken and not is_reserved(name)
        has_room = len(saved) + len(plan.palettes) < MAX_PALETTES
        if is_free and has_room and tidy(name) == name:
            names[name], plan.palettes[name] = name, colors
            taken.add(folded(name))
    return names


def _name(
    plan: _Plan,
    looks: SharedLooks,
    present: Collection[str],
    is_same: Callable[[str, SharedLook], bool],
) -> None:
    """Give each look its name, or the first after it that is free or has that look."""
    taken = {folded(name): name for name in (*reserved_names(), *present)}
    # A playlist has to know the names of its turns, and a look that of its playlist.
    for old in sorted(looks, key=lambda one: _depth(one, looks[one])):
        for name in _numbered(old):
            there = taken.get(folded(name))
            plan.names[old] = there or name
            look = looks[old].with_each(partial(with_look_names, names=plan.names))
            if there is None:
                plan.added[name], taken[folded(name)] = look, name
            if there is None or (there in present and is_same(there, look)):
                break


def _depth(name: str, look: SharedLook) -> int:
    return max((1 + (one.name != name) for one in look.playlists), default=0)


def _numbered(name: str) -> Iterator[str]:
    yield name
    for number in count(2):
        yield f"{name[: MAX_NAME_LENGTH - 4].rstrip()} {number}"
