"""The links of one strip, one for each of its outputs."""

import asyncio
from collections.abc import Callable
from typing import Final

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import ConfigEntryError, ConfigEntryNotReady

from ..hub import async_get_hub
from .base import Link
from .bridge import BridgeLink, async_darken_deleted
from .chain_issues import ChainIssues, async_clear_chain_issues
from .outlet import Outlet, outlets_of
from .raspberry_pi import RaspberryPiLink
from .stand_ins import FailedPin, StandIn

# Seconds to wait for a name and for WLED's settings: of any output, then of the rest.
_START_SECONDS: Final = 1
_STRAGGLER_SECONDS: Final = 0.2


class Chain:
    """Starts and stops a strip's links together. None waits long for another."""

    def __init__(
        self, hass: HomeAssistant, entry: ConfigEntry, changed: Callable[[], None]
    ) -> None:
        """Call `changed` whenever a link does."""
        self._hass, self._entry, self._changed = hass, entry, changed
        self.links = tuple(map(self._link_to, outlets_of(entry)))
        self._started: set[Link] = set()
        self._issues = ChainIssues(hass, entry, self.links)

    @property
    def available(self) -> tuple[bool, ...]:
        """Return whether each output works."""
        return tuple(link.available for link in self.links)

    async def async_open(self) -> tuple[int, ...]:
        """Open every output in the renderer, and return their channels' numbers."""
        await async_darken_deleted(self._hass, self._entry)
        try:
            numbers = await self._async_open_links()
        except (ConfigEntryError, ConfigEntryNotReady) as error:
            # Only a pin can fail like this, and only the first output is a pin.
            pin, *bridges = self.links
            if not bridges:
                raise
            await pin.async_stop()
            failed = FailedPin(self._hass, self._entry, self._link_changed, error)
            self.links = (failed, *bridges)
            numbers = await self._async_open_links()
        self._issues.async_start()
        return numbers

    async def async_stop(self) -> None:
        """Deliver the last frame and let go of every output."""
        self._issues.async_stop()
        await asyncio.gather(*(link.async_stop() for link in self.links))

    async def _async_open_links(self) -> tuple[int, ...]:
        for link in self.links:
            if link not in self._started:
                self._started.add(link)
                await link.async_start()
        await self._async_await_bridges()
        return tuple([(await link.async_open()).number for link in self.links])

    def _link_to(self, outlet: Outlet) -> Link:
        kind: type[Link] = BridgeLink if outlet.settings.is_bridge else RaspberryPiLink
        if outlet.key in async_get_hub(self._hass).being_checked:
            kind = StandIn
        return kind(self._hass, self._entry, self._link_changed, outlet)

    async def _async_await_bridges(self) -> None:
        waits = [asyncio.create_task(link.async_ready()) for link in self.links]
        try:
            ready, _ = await asyncio.wait(
                waits, timeout=_START_SECONDS, return_when=asyncio.FIRST_COMPLETED
            )
            if ready:
                await asyncio.wait(waits, timeout=_STRAGGLER_SECONDS)
        finally:
            for wait in waits:
                wait.cancel()

    @callback
    def _link_changed(self) -> None:
        self._issues.async_follow()
        self._changed()


async def async_remove_chain(hass: HomeAssistant, entry: ConfigEntry) -> None:
    """Darken every output of an unloaded entry that is being removed."""
    async_clear_chain_issues(hass, entry)
    removals = [BridgeLink.async_remove(hass, entry)]
    if not outlets_of(entry)[0].settings.is_bridge:
        removals.append(RaspberryPiLink.async_remove(hass, entry))
    await asyncio.gather(*removals)
