"""Starts a strip, and starts it again when its entry changes."""

from typing import Final

from homeassistant.config_entries import ConfigEntry, ConfigEntryState
from homeassistant.const import CONF_MAC
from homeassistant.core import HomeAssistant
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.dispatcher import async_dispatcher_send
from homeassistant.util.signal_type import SignalTypeFormat

from ..const import CONF_DRIVER, DOMAIN
from ..engine.state.renaming import with_names_replaced
from ..storage.palettes import async_get_palettes
from ..storage.settings import segments_of, settings_of
from .hub import async_get_hub
from .strip import Strip, Ws281xConfigEntry
from .wled_light import WledLight

# Formatted with an entry's ID. It stayed loaded, and has another strip.
SIGNAL_RESTARTED: Final[SignalTypeFormat[()]] = SignalTypeFormat(
    f"{DOMAIN}_restarted_{{}}"
)


async def async_start_strip(
    hass: HomeAssistant, entry: Ws281xConfigEntry, before: Strip | None = None
) -> None:
    """Give an entry a running strip, which may go on from one that has just stopped."""
    strip = Strip(hass, entry, WledLight)
    await strip.async_start(before)
    entry.runtime_data = strip
    # Palettes that were deleted while it was not running leave their colours.
    deleted = async_get_palettes(hass).deleted
    await strip.async_edit(with_names_replaced(strip.state, deleted), None)


def basis_of(entry: ConfigEntry) -> object:
    """Return what takes a reload to change: its entities, and a driver to install."""
    settings = settings_of(entry)
    return (
        {one.subentry_id for one in segments_of(entry)},
        any(CONF_MAC in one for one in (settings.data, *settings.further)),
        settings.data.get(CONF_DRIVER),
    )


async def async_restart_strip(
    hass: HomeAssistant, entry: Ws281xConfigEntry, basis: object
) -> None:
    """Apply new settings behind the entities, which a reload would make unavailable."""
    async with entry.setup_lock, async_get_hub(hass).async_holding_calls():
        if entry.state is not ConfigEntryState.LOADED or hass.is_stopping:
            return
        if basis_of(entry) != basis:
            hass.config_entries.async_schedule_reload(entry.entry_id)
            return
        old, has_started = entry.runtime_data, False
        try:
            await old.async_stop(hands_over=True)
            await async_start_strip(hass, entry, old)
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
            entity.async_move_to(strip)
        async_dispatcher_send(hass, SIGNAL_RESTARTED.format(entry.entry_id))
