"""Starts a strip, and starts it again when its entry changes."""

from typing import Final

from homeassistant.config_entries import ConfigEntry, ConfigEntryState
from homeassistant.core import HomeAssistant
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.dispatcher import async_dispatcher_send
from homeassistant.util.signal_type import SignalTypeFormat

from ..const import DOMAIN
from ..engine.state.renaming import with_names_replaced
from ..storage.palettes import async_get_palettes
from .hub import async_get_hub
from .strip import Strip, Ws281xConfigEntry
from .wled_light import WledLight

# Formatted with an entry's ID. It stayed loaded, and has another strip.
SIGNAL_RESTARTED: Final[SignalTypeFormat[()]] = SignalTypeFormat(
    f"{DOMAIN}_restarted_{{}}"
)


async def async_start_strip(hass: HomeAssistant, entry: Ws281xConfigEntry) -> None:
    """Give an entry a running strip."""
    strip = Strip(hass, entry, WledLight)
    await strip.async_start()
    entry.runtime_data = strip
    # Palettes that were deleted while it was not running leave their colours.
    deleted = async_get_palettes(hass).deleted
    await strip.async_edit(with_names_replaced(strip.state, deleted), None)


def all_but_options(entry: ConfigEntry) -> object:
    """Return what decides an entry's devices and entities."""
    return entry.title, entry.data, [one.as_dict() for one in entry.subentries.values()]


async def async_restart_strip(hass: HomeAssistant, entry: Ws281xConfigEntry) -> None:
    """Apply new options behind the entities, which a reload would make unavailable."""
    async with entry.setup_lock, async_get_hub(hass).async_holding_calls():
        if entry.state is not ConfigEntryState.LOADED or hass.is_stopping:
            return
        old, has_started = entry.runtime_data, False
        try:
            await old.async_stop()
            await async_start_strip(hass, entry)
            has_started = True
        except HomeAssistantError:
            return
        finally:
            if not has_started:
                # Set-up knows whether to try again, and says why not.
                hass.config_entries.async_schedule_reload(entry.entry_id)
        strip = entry.runtime_data
        strip.entities = old.entities
        for entity in strip.entities:
            entity.strip = strip
        strip.async_tell()
        async_dispatcher_send(hass, SIGNAL_RESTARTED.format(entry.entry_id))
