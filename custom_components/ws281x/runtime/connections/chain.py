"""The connections of one strip, one for each of its outputs."""

import asyncio
from collections.abc import Callable, Collection, Sequence
from typing import Final

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import (
    ConfigEntryError,
    ConfigEntryNotReady,
    HomeAssistantError,
)

from ...const import DOMAIN
from .base import Connection, Light
from .bridge import BridgeConnection, async_darken_deleted
from .chain_issues import ChainIssues, async_clear_chain_issues
from .output_config import OutputConfig, output_configs
from .placeholders import FailedPin, Placeholder
from .raspberry_pi import PiConnection
from .wled_link import WledLink

# Seconds to wait for a name and for WLED's settings: of any output, then of the rest.
_START_SECONDS: Final = 1
_STRAGGLER_SECONDS: Final = 0.2
# Only a pin fails like this, and only the first output can be a pin.
_SETUP_ERRORS: Final = (ConfigEntryError, ConfigEntryNotReady)


async def _async_await_bridges(connections: Sequence[Connection]) -> None:
    waits = [
        asyncio.create_task(connection.async_ready()) for connection in connections
    ]
    try:
        ready, _ = await asyncio.wait(
            waits, timeout=_START_SECONDS, return_when=asyncio.FIRST_COMPLETED
        )
        if ready:
            await asyncio.wait(waits, timeout=_STRAGGLER_SECONDS)
    finally:
        for wait in waits:
            wait.cancel()


class Chain:
    """Starts and stops a strip's connections together. None waits long for another."""

    def __init__(
        self,
        hass: HomeAssistant,
        entry: ConfigEntry,
        light: Light,
        changed: Callable[[], None],
    ) -> None:
        """Call `changed` whenever a connection does, or another takes its place."""
        self._hass, self._entry, self._changed = hass, entry, changed
        self._light = light
        self.connections = tuple(map(self._connect_to, output_configs(entry)))
        # The number of each one's channel in the renderer.
        self.outputs: tuple[int, ...] = ()
        self._issues = ChainIssues(hass, entry, self.connections)
        self._swapping = asyncio.Lock()
        self._has_stopped = self._is_on = False

    @property
    def available(self) -> tuple[bool, ...]:
        """Return whether each output works."""
        return tuple(connection.available for connection in self.connections)

    @property
    def links(self) -> list[WledLink]:
        """Return the link to each WLED, since no other output reports on its own."""
        bridges = (one for one in self.connections if isinstance(one, BridgeConnection))
        return [one.link for one in bridges if one.link]

    async def async_open(self) -> None:
        """Open every output in the renderer."""
        await async_darken_deleted(self._hass, self._entry)
        first, *further = self.connections
        for connection in further:
            await connection.async_start()
        try:
            number = await self._async_open(first, further)
        except _SETUP_ERRORS as error:
            if not further:
                raise
            await first.async_stop()
            self.connections = (first := self._failed(first, error), *further)
            number = await self._async_open(first, further)
        self.outputs = (number, *[(await one.async_open()).number for one in further])
        self._issues.async_start()

    async def async_lend(self, subentry_ids: Collection[str | None]) -> None:
        """Let go of some outputs. None is the first. The show goes on without them."""
        async with self._swapping:
            await asyncio.gather(
                *(
                    self._async_swap(Placeholder(self._hass, one, self._changed))
                    for one in self._outputs_among(subentry_ids)
                )
            )

    async def async_take_back(self, subentry_ids: Collection[str | None]) -> None:
        """Open outputs that were lent."""
        async with self._swapping:
            outputs = self._outputs_among(subentry_ids)
            await asyncio.gather(*map(self._async_reopen, outputs))

    @callback
    def async_light_changed(self, *, on: bool, at_once: bool = False) -> None:
        """Tell every connection."""
        self._is_on = on
        for connection in self.connections:
            connection.light_changed(on=on, at_once=at_once)

    async def async_settle(self) -> None:
        """Have every connection get ready for a stop that is no reload."""
        await asyncio.gather(
            *(connection.async_settle() for connection in self.connections)
        )

    async def async_stop(self) -> None:
        """Deliver the last frame and let go of every output."""
        async with self._swapping:
            self._has_stopped = True
            self._issues.async_stop()
            await asyncio.gather(
                *(connection.async_stop() for connection in self.connections)
            )

    async def _async_open(
        self, connection: Connection, beside: Sequence[Connection] = ()
    ) -> int:
        await connection.async_start()
        await _async_await_bridges([connection, *beside])
        return (await connection.async_open()).number

    def _outputs_among(self, ids: Collection[str | None]) -> list[OutputConfig]:
        outputs = (one.output_config for one in self.connections)
        return [one for one in outputs if one.subentry_id in ids]

    async def _async_reopen(self, output: OutputConfig) -> None:
        connection = self._connect_to(output)
        try:
            await self._async_swap(connection)
        except _SETUP_ERRORS as error:
            await connection.async_stop()
            await self._async_swap(self._failed(connection, error))

    async def _async_retry(self, failed: FailedPin) -> None:
        async with self._swapping:
            # A check may have taken the pin since.
            if failed is self.connections[0]:
                await self._async_reopen(failed.output_config)

    async def _async_swap(self, connection: Connection) -> None:
        if self._has_stopped:
            return
        number = await self._async_open(connection)
        connections, numbers = list(self.connections), list(self.outputs)
        place = [o.output_config for o in connections].index(connection.output_config)
        old = connections[place]
        connections[place], numbers[place] = connection, number
        self.connections, self.outputs = tuple(connections), tuple(numbers)
        self._issues.async_stop()
        self._issues = ChainIssues(self._hass, self._entry, self.connections)
        self._issues.async_start()
        connection.light_changed(on=self._is_on)
        self._changed()
        await old.async_stop()

    def _connect_to(self, output: OutputConfig) -> Connection:
        if output.settings.is_bridge:
            return BridgeConnection(
                self._hass, output, self._light, self._connection_changed
            )
        return PiConnection(self._hass, output, self._connection_changed)

    def _failed(self, pin: Connection, error: HomeAssistantError) -> FailedPin:
        def try_again() -> None:
            self._hass.async_create_task(self._async_retry(failed), f"{DOMAIN} pin")

        failed = FailedPin(self._hass, pin.output_config, try_again, error)
        return failed

    @callback
    def _connection_changed(self) -> None:
        self._issues.async_follow()
        self._changed()


async def async_remove_chain(hass: HomeAssistant, entry: ConfigEntry) -> None:
    """Darken every output of an unloaded entry that is being removed."""
    async_clear_chain_issues(hass, entry)
    removals = [BridgeConnection.async_remove(hass, entry)]
    if not output_configs(entry)[0].settings.is_bridge:
        removals.append(PiConnection.async_remove(hass, entry))
    await asyncio.gather(*removals)
