"""Diagnostics, with nothing that identifies a network."""

from typing import Any, Final

from homeassistant.components.diagnostics import async_redact_data
from homeassistant.config_entries import ConfigEntryState
from homeassistant.const import CONF_HOST, CONF_MAC
from homeassistant.core import HomeAssistant

from .strip import Ws281xConfigEntry

_PRIVATE: Final = {CONF_HOST, CONF_MAC}


async def async_get_config_entry_diagnostics(
    hass: HomeAssistant, entry: Ws281xConfigEntry
) -> dict[str, Any]:
    """Return an entry's settings, and the condition of its strip and link."""
    report: dict[str, Any] = {"data": entry.data, "options": entry.options}
    if entry.state is ConfigEntryState.LOADED:
        strip = entry.runtime_data
        report |= {"strip": strip.diagnostics(), "link": strip.link.diagnostics()}
    return async_redact_data(report, _PRIVATE)
