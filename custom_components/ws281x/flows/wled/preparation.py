"""Changes to a WLED's settings during a set-up, which last only if that is saved."""

import asyncio
from collections.abc import Mapping
from contextlib import ExitStack, suppress
from typing import Any, Final

from homeassistant.const import CONF_HOST, CONF_MAC, EVENT_HOMEASSISTANT_STOP
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.event import async_call_later
from homeassistant.util.hass_dict import HassKey

from ...const import CONF_HTTP_PORT, CONF_WLED_LIMIT, DOMAIN, LOGGER
from ...outputs.wled.settings import SettingsChange
from ...parsing.text import inert
from ...runtime.connections.output_config import all_bridges
from ...storage.settings import Settings
from ..checks.sender import ABANDONED_SECONDS, is_being_checked
from ..checks.settings import with_data
from ..form import FormError
from .fixer import WledFixer

# Those with changes that are neither kept nor undone, and their WLEDs' MAC addresses.
_OPEN: Final[HassKey[dict[WledPreparation, str]]] = HassKey(f"{DOMAIN}_preparations")


async def async_undo_others(
    hass: HomeAssistant, mac: str | None, own: WledPreparation | None
) -> bool:
    """Undo other dialogs' changes to a WLED, and return whether there were any.

    It would look prepared, and stop being so when an abandoned dialog ends.
    """
    opened = hass.data.get(_OPEN, {})
    others = [one for one in opened if opened[one] == mac and one is not own]
    for one in others:
        await one.async_undo()
    return bool(others)


class WledPreparation:
    """The checks by eye need the changes, so they cannot wait until the end."""

    def __init__(
        self, hass: HomeAssistant, fixer: WledFixer, settings: Settings
    ) -> None:
        self._hass, self.fixer, self._data = hass, fixer, settings.data
        self._agreed: dict[str, bool] = {}
        self._users = self._strips_on_it()
        self._lock = asyncio.Lock()
        self._listeners = ExitStack()
        self._is_kept = False
        self.made = SettingsChange()

    def is_for(self, connection: Mapping[str, Any]) -> bool:
        """Return whether a connection is to this WLED, at this address."""
        same = (CONF_MAC, CONF_HOST, CONF_HTTP_PORT)
        return all(connection.get(key) == self._data[key] for key in same)

    async def async_read(self) -> None:
        """Read WLED without any other dialog's changes, or raise FormError."""
        await async_undo_others(self._hass, self._data[CONF_MAC], self)
        async with self._lock:
            await self.fixer.async_read()

    async def async_write(
        self, change: SettingsChange, ticked: Mapping[str, bool]
    ) -> None:
        """Make a change that is agreed, just after a read, or raise FormError."""
        async with self._lock:
            self._undo_if_abandoned()
            self.fixer.config = await self.fixer.async_write(change)
            self.made |= change
            self._agreed = {
                key: on or self._agreed.get(key, False) for key, on in ticked.items()
            }

    async def async_renew(self, settings: Settings) -> None:
        """Make the changes again, if they were undone or the strip is now another.

        Whatever fails here gets a notice once the strip runs.
        """
        if self._agreed:
            with suppress(FormError):
                await self.async_read()
                change = self.fixer.change(settings, **self._agreed)
                if change and self.fixer.is_certain(change):
                    await self.async_write(change, self._agreed)

    @callback
    def async_keep(self, settings: Settings) -> Settings:
        """Return the strip to save, held to WLED's limiter from its first frame."""
        self._is_kept = True
        self._listeners.close()
        limit = self.fixer.limiter(settings).strip_limit()
        return with_data(settings, {CONF_WLED_LIMIT: limit}) if limit else settings

    async def async_undo(self, _cause: object = None) -> None:
        """Put back what was changed, unless a strip has come to depend on it."""
        async with self._lock:
            try:
                if not self._is_kept and self._strips_on_it() == self._users:
                    await self.fixer.async_undo()
                    self.made = SettingsChange()
            except FormError:
                name = inert(self.fixer.status.name or "WLED")
                LOGGER.warning("%s keeps the settings of a cancelled set-up", name)
            finally:
                self._listeners.close()

    def _strips_on_it(self) -> set[str]:
        return {
            one.key
            for one in all_bridges(self._hass)
            if one.settings.data.get(CONF_MAC) == self._data[CONF_MAC]
        }

    def _undo_if_abandoned(self) -> None:
        # Nothing is heard when a browser is closed, or the dialog of a discovery.
        hass, listeners = self._hass, self._listeners
        listeners.close()
        hass.data.setdefault(_OPEN, {})[self] = self._data[CONF_MAC]
        listeners.callback(hass.data[_OPEN].pop, self)
        listeners.callback(async_call_later(hass, ABANDONED_SECONDS, self._async_idle))
        listeners.callback(
            hass.bus.async_listen(EVENT_HOMEASSISTANT_STOP, self.async_undo)
        )

    async def _async_idle(self, _now: Any) -> None:
        if is_being_checked(self._hass, self._data):
            self._undo_if_abandoned()
        else:
            await self.async_undo()
