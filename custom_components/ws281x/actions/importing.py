"""Importing from the WLEDs that strips are on."""

from homeassistant.core import ServiceCall, ServiceResponse
from homeassistant.exceptions import Unauthorized, UnknownUser
from homeassistant.helpers import entity_registry as er

from ..const import DOMAIN
from ..engine.layout import STRIP
from ..errors import refusal
from ..strip import Ws281xConfigEntry
from ..wled_import.carrying import async_import, wleds_of
from ..wled_import.telling import Teller
from .declaration import Fields
from .reach import async_reach


class ImportFields(Fields):
    """The fields of import_wled: it has none."""


async def async_import_wled(
    call: ServiceCall, _fields: ImportFields
) -> ServiceResponse:
    """Bring over segments, presets, playlists and palettes, and report on it."""
    hass = call.hass
    await _async_check_admin(call)
    if not (targets := await async_reach(call)):
        raise refusal("import_unavailable")
    registry = er.async_get(hass)
    entries: dict[str, Ws281xConfigEntry] = {}
    for target in targets:
        # A segment stands for its strip, under whose light the report goes.
        if wleds_of(entry := target.strip.entry):
            unique_id = f"{entry.entry_id}_{STRIP}"
            light = registry.async_get_entity_id("light", DOMAIN, unique_id)
            entries[light or entry.entry_id] = entry
    if not entries:
        raise refusal("import_not_wled", entity_id=targets[0].entity_id)
    reports = await async_import(hass, list(entries.values()), call.context)
    teller = await Teller.async_create(hass)
    if call.return_response:
        return dict(zip(entries, map(teller.response, reports), strict=True))
    for entry, report in zip(entries.values(), reports, strict=True):
        teller.async_notify(entry, report)
    return None


async def _async_check_admin(call: ServiceCall) -> None:
    """Refuse anybody who may not add a segment by hand."""
    if not call.context.user_id:
        return
    if not (user := await call.hass.auth.async_get_user(call.context.user_id)):
        raise UnknownUser(context=call.context)
    if not user.is_admin:
        raise Unauthorized(context=call.context)
