"""Brings a config entry of an earlier release up to date."""

from typing import Any

from homeassistant.config_entries import ConfigEntry

from ..const import ENTRY_MINOR_VERSION


def migrated(entry: ConfigEntry) -> dict[str, Any]:
    """Return the arguments of `async_update_entry` that make an older entry current."""
    return {"minor_version": ENTRY_MINOR_VERSION}
