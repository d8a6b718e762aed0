"""Importing from the WLEDs that strips are on, or from a presets file."""

import json
from typing import Final

from homeassistant.core import ServiceCall, ServiceResponse, SupportsResponse
from homeassistant.exceptions import Unauthorized
from homeassistant.helpers import entity_registry as er

from ..const import DOMAIN, MAX_NAME_LENGTH
from ..engine.geometry.layout import STRIP
from ..parsing.callers import async_limited_user
from ..parsing.errors import refusal
from ..runtime.strip import Ws281xConfigEntry
from ..storage.wled_import.documents import MAX_PRESETS
from ..storage.wled_import.download import MAX_PRESETS_BYTES
from ..storage.wled_import.report_text import ReportWriter
from . import readers
from .action import PlainAction
from .declaration import FieldKind, Fields, field
from .targeting import async_reach
from .wled_importer import async_import, wleds_of

_EXAMPLE: Final = """'{"n": "Amber", "bri": 128, "seg": [{"col": [[255, 160, 0]]}]}'"""


def _read_text(_name: str, value: object) -> str:
    # YAML and templates make an object of a file that is not in quotes.
    text = getattr(value, "render_result", value)
    if isinstance(text, dict):
        text = json.dumps(text, skipkeys=True, default=str)
    if not isinstance(text, str):
        raise refusal("import_not_presets")
    if len(text) > MAX_PRESETS_BYTES:
        raise refusal("import_too_long", limit=MAX_PRESETS_BYTES // 1024)
    return text


def _read_presets(name: str, value: object) -> list[str | int]:
    if isinstance(value, str) and value.strip():
        return [value[: MAX_PRESETS * MAX_NAME_LENGTH]]
    values = value if isinstance(value, list | tuple) else [value]
    if not 0 < len(values) <= MAX_PRESETS:
        raise refusal("import_preset_count", limit=MAX_PRESETS)
    # YAML reads an unquoted Off as false.
    texts = [readers.effect_name(name, one) for one in values]
    return [
        one if type(one) is int else text
        for one, text in zip(values, texts, strict=True)
    ]


class ImportFields(Fields):
    """The fields of import_wled."""

    presets = field(FieldKind(_read_presets, {"text": {"multiple": True}}))
    text = field(FieldKind(_read_text, {"text": {"multiline": True}}), example=_EXAMPLE)


@PlainAction(ImportFields, has_target=True, supports_response=SupportsResponse.OPTIONAL)
async def async_import_wled(call: ServiceCall, fields: ImportFields) -> ServiceResponse:
    """Bring over segments, presets, playlists and palettes, and report on it."""
    hass = call.hass
    # It adds segments, which only an administrator may do by hand.
    if await async_limited_user(hass, call.context):
        raise Unauthorized(context=call.context)
    targets, _ = await async_reach(call, needs_leds=fields.text is None)
    if not targets:
        raise refusal("import_unavailable")
    registry = er.async_get(hass)
    entries: dict[str, Ws281xConfigEntry] = {}
    for target in targets:
        # A segment stands for its strip, under whose light the report goes.
        if wleds_of(entry := target.strip.entry) or fields.text is not None:
            unique_id = f"{entry.entry_id}_{STRIP}"
            light = registry.async_get_entity_id("light", DOMAIN, unique_id)
            entries[light or entry.entry_id] = entry
    if not entries:
        raise refusal("import_not_wled", entity_id=targets[0].entity_id)
    reports = await async_import(
        hass, list(entries.values()), call.context, fields.text, fields.presets
    )
    writer = await ReportWriter.async_create(hass)
    if call.return_response:
        return dict(zip(entries, map(writer.response, reports), strict=True))
    for entry, report in zip(entries.values(), reports, strict=True):
        writer.async_notify(entry, report)
    return None
