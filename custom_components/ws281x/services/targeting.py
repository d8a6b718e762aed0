"""Finds the strips and segments that a call's target reaches, through any groups."""

from collections.abc import Iterable, Set as AbstractSet
import logging
from typing import Final

from homeassistant.auth.permissions.const import POLICY_CONTROL
from homeassistant.components.light import DATA_COMPONENT
from homeassistant.const import (
    ATTR_ENTITY_ID,
    ENTITY_MATCH_ALL,
    EntityCapabilityAttribute,
    Platform,
)
from homeassistant.core import HomeAssistant, ServiceCall
from homeassistant.exceptions import Unauthorized
from homeassistant.helpers import entity_registry as er, target as target_helpers
from homeassistant.helpers.target import (
    TargetSelection,
    async_extract_referenced_entity_ids,
)

from ..const import DOMAIN
from ..parsing.callers import async_limited_user
from ..parsing.errors import refusal
from ..runtime.hub import async_get_hub
from ..runtime.strip import running_strips
from .target import Target

_LOGGER = logging.getLogger(__name__)

# Scenes and others list entities too, but do not stand for them.
_GROUP_PREFIXES: Final = ("light.", "group.")
_TARGET_KEYS: Final = ("entity_id", "device_id", "area_id", "floor_id", "label_id")


async def async_reach_some(call: ServiceCall, *, needs_leds: bool) -> list[Target]:
    """Return the lights that a call can act on. Refuse it if all of them are away."""
    targets, away = await async_reach(call, needs_leds=needs_leds)
    if away and not targets:
        key = "lights_unavailable" if needs_leds else "lights_not_running"
        raise refusal(key, entity_id=", ".join(sorted(away)))
    return targets


async def async_reach(
    call: ServiceCall, *, needs_leds: bool
) -> tuple[list[Target], set[str]]:
    """Return the lights that a call can act on, and the IDs of its other lights."""
    hass, selection = call.hass, TargetSelection(call.data)
    if not selection.has_any_target:
        if call.data.keys().isdisjoint(_TARGET_KEYS):
            raise refusal("no_target")
        # `none` and an empty list ask for nothing.
        return [], set()
    excluded, selected = excluded_by(hass, selection), None
    if call.data.get(ATTR_ENTITY_ID) == ENTITY_MATCH_ALL:
        reached = _ours(hass, hass.states.async_entity_ids(Platform.LIGHT)) - excluded
        reached -= await _async_forbidden(call, reached)
    else:
        # Core's own expansion leaves light groups shut, and never ends in a cycle.
        selected = async_extract_referenced_entity_ids(
            hass, selection, expand_group=False
        )
        named = selected.referenced | selected.indirectly_referenced
        inside = {one: _ours(hass, with_members(hass, one, excluded)) for one in named}
        reached = await _async_permitted(call, inside)
    if not reached:
        key = "all_excluded" if _ours(hass, excluded) else "no_light_reached"
        raise refusal(key, target=_described(selection))
    await async_get_hub(hass).async_await_restarts()
    usable = {
        one.entity_id: Target(strip, one.key, one.entity_id, call.context)
        for strip in running_strips(hass)
        for one in strip.entities
        if one.entity_id in reached and (one.available or not needs_leds)
    }
    if selected:
        astray = {one for one in selected.referenced - excluded if not inside[one]}
        selected.log_missing(reached - usable.keys() | astray, _LOGGER)
    targets = [usable[one].without(excluded) for one in sorted(usable)]
    return targets, reached - usable.keys()


async def _async_permitted(call: ServiceCall, inside: dict[str, set[str]]) -> set[str]:
    """Return our lights inside the entities that a call names, or refuse its user."""
    reached = set[str]().union(*inside.values())
    # As for light.turn_on, a light group has permissions and an old-style one has none.
    gates = {one for one in inside if inside[one] and one.startswith("light.")}
    if forbidden := await _async_forbidden(call, reached | gates):
        raise Unauthorized(
            context=call.context, entity_id=min(forbidden), permission=POLICY_CONTROL
        )
    return reached


def excluded_by(hass: HomeAssistant, selection: TargetSelection) -> set[str]:
    """Return the entities that a target excludes, which it can from 2026.12."""
    extract = getattr(target_helpers, "async_extract_excluded_entity_ids", None)
    return extract(hass, selection) if extract else set()


def _ours(hass: HomeAssistant, entity_ids: Iterable[str]) -> set[str]:
    """Return this integration's lights, whether or not their strips are loaded."""
    registry = er.async_get(hass)
    return {
        one
        for one in entity_ids
        if (entry := registry.async_get(one))
        and (entry.platform, entry.domain) == (DOMAIN, Platform.LIGHT)
    }


def with_members(
    hass: HomeAssistant, entity_id: str, excluded: AbstractSet[str] = frozenset()
) -> set[str]:
    """Return an entity, and if it is a group, all that it holds."""
    found = {entity_id} - excluded
    waiting = [*found]
    while waiting:
        new = _members(hass, waiting.pop()) - found - excluded
        found |= new
        waiting += new
    return found


def _members(hass: HomeAssistant, entity_id: str) -> set[str]:
    if not entity_id.startswith(_GROUP_PREFIXES):
        return set()
    state = hass.states.get(entity_id)
    attributes = dict(state.attributes) if state else {}
    # The state of an unavailable light group does not list its members.
    component = hass.data.get(DATA_COMPONENT)
    if component and (light := component.get_entity(entity_id)):
        attributes |= light.extra_state_attributes or {}
    return {
        member.lower()
        for key in (ATTR_ENTITY_ID, EntityCapabilityAttribute.GROUP_ENTITIES)
        if isinstance(members := attributes.get(key), (list, tuple, set))
        for member in members
        if isinstance(member, str)
    }


async def _async_forbidden(call: ServiceCall, entity_ids: set[str]) -> set[str]:
    """Return the entities that the caller may not control."""
    if not (user := await async_limited_user(call.hass, call.context)):
        return set()
    may = user.permissions.check_entity
    return {one for one in entity_ids if not may(one, POLICY_CONTROL)}


def _described(selection: TargetSelection) -> str:
    return ", ".join(
        sorted(
            selection.entity_ids
            | selection.device_ids
            | selection.area_ids
            | selection.floor_ids
            | selection.label_ids
        )
    )
