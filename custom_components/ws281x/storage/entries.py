"""Brings a config entry of an earlier release up to date."""

from dataclasses import replace
from typing import Any

from homeassistant.config_entries import ConfigEntry

from ..const import CONF_FIRST_PIXEL, ENTRY_MINOR_VERSION
from ..engine.geometry.pixel_map import NO_PIXEL
from .settings import Settings, settings_of


def migrated(entry: ConfigEntry) -> dict[str, Any]:
    """Return the arguments of `async_update_entry` that make an older entry current."""
    options = dict(entry.options)
    if entry.minor_version < 4:
        options |= _first_pixel_on_wire(settings_of(entry))
    return {"minor_version": ENTRY_MINOR_VERSION, "options": options}


def _first_pixel_on_wire(settings: Settings) -> dict[str, int]:
    """Keep a ring's pixel 0 on its LED. Until 1.4 it was counted after Reverse."""
    if not settings.shape.is_closed:
        return {}
    before = replace(settings.pixel_map, is_first_on_wire=False).table
    if (before == settings.pixel_map.table).all():
        return {}
    return {CONF_FIRST_PIXEL: int(before[before != NO_PIXEL].argmin())}
