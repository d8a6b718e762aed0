"""A strip on the pins of the Raspberry Pi that Home Assistant runs on."""

import asyncio
from dataclasses import dataclass, field
from itertools import takewhile
from typing import Any, Final

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import (
    ConfigEntryError,
    ConfigEntryNotReady,
    HomeAssistantError,
)
from homeassistant.helpers import issue_registry as ir
from homeassistant.util.hass_dict import HassKey

from ...const import DOMAIN, LOGGER
from ...outputs.pi.base import Output, OutputError
from ...outputs.pi.board import Board
from ...outputs.pi.library import LibraryOutput
from ...parsing.errors import async_raise_issue, worded
from ...parsing.text import inert
from ...renderer.client.supervisor import Channel
from ...renderer.messages import (
    CloseOutput,
    Message,
    OpenPins,
    OutputClosed,
    PinFault,
    PinsChanged,
    PinsOpened,
)
from ...storage.settings import Settings
from .base import Connection, Status
from .output_config import output_configs
from .pi_boot import (
    CORE_CLOCK,
    async_offer_check,
    async_update_boot_issue,
    async_withdraw_check,
)
from .pi_setup import (
    async_audio_interferes,
    async_board,
    async_install_library,
    check_free,
    check_library_knows,
    output_of,
    pi_entries,
    port_of,
)

_ISSUE_AUDIO: Final = "analog_audio"
_ISSUE_GIVEN_UP: Final = "driver_given_up"
_ISSUE_NO_DMA: Final = "spi_without_dma"
_ISSUE_PIO_NO_DMA: Final = "pio_without_dma"
# A device or its permissions may come late in a boot. The rest needs a person.
_MAY_PASS: Final = (
    *("spi_missing", "spi_no_permission", "spi_failed"),
    *("pio_line_missing", "pio_not_loaded", "pio_no_permission", "pio_failed"),
)


def _translated(
    error: OutputError, kind: type[HomeAssistantError] = HomeAssistantError
) -> HomeAssistantError:
    return kind(
        translation_domain=DOMAIN,
        translation_key=error.reason,
        translation_placeholders=error.details,
    )


def _as_setup_error(error: OutputError) -> HomeAssistantError:
    may_pass = error.reason in _MAY_PASS
    return _translated(error, ConfigEntryNotReady if may_pass else ConfigEntryError)


def _error_of(fault: PinFault) -> OutputError:
    return OutputError(fault.reason, **fault.details)


@dataclass
class _Block:
    """One peripheral's connections, by channel, and a lock to open or close it."""

    connections: dict[int, PiConnection] = field(default_factory=dict)
    lock: asyncio.Lock = field(default_factory=asyncio.Lock)


_BLOCKS: Final[HassKey[dict[str, _Block]]] = HassKey(f"{DOMAIN}_blocks")


def _block_of(hass: HomeAssistant, output: Output) -> _Block:
    return hass.data.setdefault(_BLOCKS, {}).setdefault(output.port.block, _Block())


async def async_probe(hass: HomeAssistant, output: Output) -> None:
    """Raise OutputError if a strip would not work on a pin, disturbing no other."""
    await hass.async_add_executor_job(output.check)
    block = _block_of(hass, output)
    async with block.lock:
        if not block.connections:
            await hass.async_add_executor_job(output.probe)
        # Hardware that is in use cannot be opened twice, but speaks for itself.
        for channel, connection in block.connections.items():
            if connection.fault and channel != output.port.channel:
                raise _error_of(connection.fault)


class PiConnection(Connection):
    """Has the renderer take the strip's pin, and follows its condition."""

    _board: Board
    _output: Output
    _running = False
    fault: PinFault | None = None
    _failures = 0

    async def async_start(self) -> None:
        """Check the board, the pin and the driver."""
        try:
            self._board = board = await async_board(self.hass)
            self._output = output_of(self.settings, board)
            # The forms refuse clashes, but a backup may come from another board.
            older = takewhile(lambda one: one is not self.entry, pi_entries(self.hass))
            enabled = (one for one in older if not one.disabled_by)
            check_free(self._output.port, board, enabled)
            if isinstance(self._output, LibraryOutput):
                check_library_knows(board)
                await async_install_library(self.hass)
        except OutputError as error:
            raise _as_setup_error(error) from error

    async def async_open(self) -> Channel:
        """Take the hardware. Nothing is sent until the first frame."""
        try:
            channel = await self._async_attach()
        except OutputError as error:
            await self._async_tell_boot_lines(error.reason)
            raise _as_setup_error(error) from error
        self._running = True
        await self._async_tell_boot_lines(None)
        async_offer_check(self.hass, self.entry)
        if await async_audio_interferes(self.hass, self._output.port):
            self._raise_issue(_ISSUE_AUDIO, ir.IssueSeverity.WARNING)
        if not self._output.port.has_dma:
            key = _ISSUE_PIO_NO_DMA if self._output.port.is_pio else _ISSUE_NO_DMA
            self._raise_issue(key, ir.IssueSeverity.WARNING)
        return channel

    async def _async_tell_boot_lines(self, reason: str | None) -> None:
        await async_update_boot_issue(
            self.hass, self.entry, self._output, self._board, reason
        )

    async def _async_attach(self) -> Channel:
        block = _block_of(self.hass, self._output)
        async with block.lock:
            channel = self._new_channel(self._hear, self._reopen)
            opened = await channel.async_ask(OpenPins(self._output), PinsOpened)
            if opened is None:
                raise OutputError("library_hung")
            if opened.fault:
                raise _error_of(opened.fault)
            block.connections[self._output.port.channel] = self
        return channel

    async def _async_detach(self, request: CloseOutput) -> None:
        if self.channel:
            block = _block_of(self.hass, self._output)
            async with block.lock:
                await self._async_close_channel(request, OutputClosed)
                if block.connections.get(self._output.port.channel) is self:
                    del block.connections[self._output.port.channel]

    async def async_stop(self) -> None:
        """Deliver the last frame and release the hardware."""
        kept = await self._async_pixels_kept() if self._running else 0
        self._running = False
        await self._async_detach(CloseOutput(pixels_kept=kept))
        # Deleting an issue forgets that the user chose to ignore it.
        if not self.hass.is_stopping:
            for key in _ISSUE_AUDIO, _ISSUE_GIVEN_UP, _ISSUE_NO_DMA, _ISSUE_PIO_NO_DMA:
                self._clear_issue(key)
            async_withdraw_check(self.hass, self.entry)

    async def _async_pixels_kept(self) -> int:
        """Return how many pixels the entry still has here; the rest would stay lit."""
        now = Settings(self.entry.data, self.entry.options)
        if now.is_bridge or now.channels != self._output.channels:
            return 0
        old, new = self._output.port, port_of(now.data, self._board)
        if (old.block, old.gpios) != (new.block, new.gpios):
            return 0
        if now.led_count > self._output.led_count:
            try:
                await self.hass.async_add_executor_job(
                    output_of(now, self._board).check
                )
            except OutputError:
                # It waits for a reboot, with no light to turn it off meanwhile.
                return 0
        return now.led_count

    @classmethod
    async def async_remove(cls, hass: HomeAssistant, entry: ConfigEntry) -> None:
        """Take the hardware once more, to send black."""
        await cls(hass, output_configs(entry)[0], lambda: None)._async_darken()  # noqa: SLF001

    async def _async_darken(self) -> None:
        try:
            board = await async_board(self.hass)
            self._output = output_of(self.settings, board)
            others = (one for one in pi_entries(self.hass) if one is not self.entry)
            check_free(self._output.port, board, others)
            await self._async_attach()
        except OutputError as error:
            # Finding the clock unsteady has darkened it.
            if error.reason != CORE_CLOCK:
                why = _translated(error)
                LOGGER.warning("Could not darken %s: %s", self.entry.title, why)
        finally:
            await self._async_detach(CloseOutput(pixels_kept=0, darken=True))

    def diagnostics(self) -> dict[str, Any]:
        """Return the board, the port and how the output has fared."""
        return {
            "board": self._board.model,
            "output": repr(self._output),
            "available": self.available,
            "failures": self._failures,
            "error": self.fault.reason if self.fault else None,
            "given_up": bool(self.fault and self.fault.final),
        }

    @callback
    def _reopen(self) -> None:
        """Have a new renderer take the pin, unless the first asking is still open."""
        connections = _block_of(self.hass, self._output).connections
        if self.channel and self in connections.values():
            self.channel.send(OpenPins(self._output))

    @callback
    def _hear(self, message: Message) -> None:
        match message:
            case PinsChanged(fault):
                self._follow(fault)
            case PinsOpened(fault) if fault and self._running:
                # Set-up knows whether to try again, and says why not.
                self.hass.config_entries.async_schedule_reload(self.entry.entry_id)

    def _follow(self, failure: PinFault | None) -> None:
        if not self._running or not (failure or self.fault):
            return
        title = self.entry.title
        if failure is None:
            LOGGER.info("%s is available again", title)
            self._clear_issue(_ISSUE_GIVEN_UP)
        else:
            self._failures += 1
            why = _translated(_error_of(failure))
            if failure.reason == CORE_CLOCK:
                LOGGER.error("%s has been darkened: %s", title, why)
                self.entry.async_create_task(
                    self.hass, self._async_tell_boot_lines(CORE_CLOCK)
                )
            elif failure.final:
                LOGGER.error("%s stays unavailable until reloaded: %s", title, why)
                self._raise_issue(
                    _ISSUE_GIVEN_UP, ir.IssueSeverity.ERROR, why=worded(self.hass, why)
                )
            elif self.available:
                LOGGER.warning("%s is unavailable: %s", title, why)
        self.fault = failure
        self.status = Status.PIN_FAILED if failure else Status.OK
        self.changed()

    def _raise_issue(self, key: str, severity: ir.IssueSeverity, **more: str) -> None:
        async_raise_issue(
            self.hass,
            f"{key}_{self.entry.entry_id}",
            key,
            {
                "name": inert(self.entry.title),
                "pin": self._output.port.name,
                **more,
            },
            severity,
        )

    def _clear_issue(self, key: str) -> None:
        ir.async_delete_issue(self.hass, DOMAIN, f"{key}_{self.entry.entry_id}")
