"""WS2812-family LED strips as Home Assistant lights."""

from typing import Final

from homeassistant.config_entries import ConfigEntryState
from homeassistant.const import EVENT_HOMEASSISTANT_STOP, Platform
from homeassistant.core import Event, HomeAssistant, callback
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.dispatcher import async_dispatcher_connect
from homeassistant.helpers.start import async_at_started
from homeassistant.helpers.typing import ConfigType

from .const import DOMAIN, ENTRY_MINOR_VERSION
from .entity import async_register_devices
from .flows.checks.sender import async_end_checks_of, async_end_checks_on
from .frontend import async_setup_dashboard
from .runtime.connections.chain import async_remove_chain
from .runtime.effects import async_load_effects
from .runtime.hub import async_get_hub
from .runtime.library import async_load_library
from .runtime.lifecycle import (
    SIGNAL_RESTARTED,
    async_restart_strip,
    async_start_strip,
    basis_of,
)
from .runtime.scene_paintings import async_load_paintings
from .runtime.strip import Ws281xConfigEntry
from .services import async_register_actions
from .services.light_calls.batching import async_get_batcher
from .storage import Storage
from .storage.blueprints import async_install_blueprints
from .storage.entries import migrated
from .storage.indicators import indicators_file
from .storage.palettes import async_get_palettes
from .storage.wleds import async_get_wled_records
from .voice import async_setup_voice

CONFIG_SCHEMA = cv.config_entry_only_config_schema(DOMAIN)
PLATFORMS: Final = (
    Platform.BUTTON,
    Platform.LIGHT,
    Platform.NUMBER,
    Platform.SELECT,
    Platform.SENSOR,
    Platform.SWITCH,
)


async def async_setup(hass: HomeAssistant, config: ConfigType) -> bool:
    """Register the actions and the card, which are there even with no strip loaded."""
    await async_get_palettes(hass).async_load()
    await async_load_effects(hass)
    await async_load_library(hass)
    await async_get_wled_records(hass).async_load()
    await async_load_paintings(hass)
    async_register_actions(hass)
    async_get_batcher(hass)
    async_setup_voice(hass)
    await async_setup_dashboard(hass)
    async_at_started(hass, async_install_blueprints)
    return True


async def async_setup_entry(hass: HomeAssistant, entry: Ws281xConfigEntry) -> bool:
    """Start a strip."""
    basis = basis_of(entry)

    async def async_changed(hass: HomeAssistant, entry: Ws281xConfigEntry) -> None:
        if entry.state is not ConfigEntryState.LOADED:
            hass.config_entries.async_schedule_reload(entry.entry_id)
            return
        await async_end_checks_of(hass, entry)
        await async_end_checks_on(hass, entry.data)
        await async_restart_strip(hass, entry, basis)

    @callback
    def async_restarted() -> None:
        async_register_devices(entry.runtime_data)

    async def async_stop(_event: Event) -> None:
        await async_end_checks_of(hass, entry)
        # Behind any restart, which would otherwise leave its new strip running.
        await async_get_hub(hass).async_await_restarts()
        await entry.runtime_data.async_stop()

    # First, so that a change made while it starts is not missed.
    entry.async_on_unload(entry.add_update_listener(async_changed))
    await async_end_checks_of(hass, entry)
    await async_end_checks_on(hass, entry.data)
    await async_start_strip(hass, entry)
    # Does nothing unless the rest of the set-up fails.
    entry.async_on_unload(entry.runtime_data.async_stop)
    entry.async_on_unload(hass.bus.async_listen(EVENT_HOMEASSISTANT_STOP, async_stop))
    restarted = SIGNAL_RESTARTED.format(entry.entry_id)
    entry.async_on_unload(async_dispatcher_connect(hass, restarted, async_restarted))
    async_register_devices(entry.runtime_data)
    await hass.config_entries.async_forward_entry_setups(entry, PLATFORMS)
    return True


async def async_migrate_entry(hass: HomeAssistant, entry: Ws281xConfigEntry) -> bool:
    """Bring an older entry up to date."""
    if entry.version != 1:
        return False
    if entry.minor_version < ENTRY_MINOR_VERSION:
        hass.config_entries.async_update_entry(entry, **migrated(entry))
    return True


async def async_unload_entry(hass: HomeAssistant, entry: Ws281xConfigEntry) -> bool:
    """Stop a strip, and leave its picture on it."""
    await async_end_checks_of(hass, entry)
    if unloaded := await hass.config_entries.async_unload_platforms(entry, PLATFORMS):
        await entry.runtime_data.async_stop()
    return unloaded


async def async_remove_entry(hass: HomeAssistant, entry: Ws281xConfigEntry) -> None:
    """Darken a strip and delete what it stored."""
    await async_end_checks_of(hass, entry)
    await async_end_checks_on(hass, entry.data)
    hub = async_get_hub(hass)
    hub.started.discard(entry.entry_id)
    hub.alerts.pop(entry.entry_id, None)
    await Storage(hass, entry, hub.renderer.clock.now).async_delete()
    await indicators_file(hass, entry).async_delete()
    await hub.renderer.async_acquire()
    try:
        await async_remove_chain(hass, entry)
    finally:
        await hub.renderer.async_release(entry)
