"""The links of one strip, one for each of its outputs."""

import asyncio
from collections.abc import Callable
from typing import Final

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback

from .base import Link
from .bridge import BridgeLink, async_darken_deleted
from .chain_issues import ChainIssues, async_clear_chain_issues
from .outlet import Outlet, outlets_of
from .raspberry_pi import RaspberryPiLink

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
        self._issues = ChainIssues(hass, entry, self.links)

    @property
    def available(self) -> tuple[bool, ...]:
        """Return whether each output works."""
        return tuple(link.available for link in self.links)

    async def async_open(self) -> tuple[int, ...]:
        """Open every output in the renderer, and return their channels' numbers."""
        await async_darken_deleted(self._hass, self._entry)
        for link in self.links:
            await link.async_start()
        await self._async_await_bridges()
        numbers = [(await link.async_open()).number for link in self.links]
        self._issues.async_start()
        return tuple(numbers)

    async def async_stop(self) -> None:
        """Deliver the last frame and let go of every output."""
        self._issues.async_stop()
        await asyncio.gather(*(link.async_stop() for link in self.links))

    def _link_to(self, outlet: Outlet) -> Link:
        kind = BridgeLink if outlet.settings.is_bridge else RaspberryPiLink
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
    kinds: list[type[Link]] = [BridgeLink]
    if not outlets_of(entry)[0].settings.is_bridge:
        kinds.append(RaspberryPiLink)
    await asyncio.gather(*(kind.async_remove(hass, entry) for kind in kinds))
