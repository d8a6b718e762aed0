"""A strip on the pins of the Raspberry Pi that Home Assistant runs on."""

from contextlib import suppress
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

from ..const import CONF_DRIVER, DOMAIN, LOGGER
from ..outputs.pi.base import Output, OutputError
from ..outputs.pi.block import Block
from ..outputs.pi.board import Board
from ..outputs.pi.worker import Failure
from ..settings import Settings
from .base import Link
from .pi_setup import (
    DRIVER_LIBRARY,
    async_audio_interferes,
    async_board,
    async_install_library,
    block_of,
    check_free,
    check_library_knows,
    output_of,
    pi_entries,
    port_of,
)

_ISSUE_AUDIO: Final = "analog_audio"
_ISSUE_GIVEN_UP: Final = "driver_given_up"
_ISSUE_NO_DMA: Final = "spi_without_dma"
# A device or its permissions may come late in a boot. The rest needs a person.
_MAY_PASS: Final = ("spi_missing", "spi_no_permission", "spi_failed")


def _translated(
    error: OutputError, kind: type[HomeAssistantError] = HomeAssistantError
) -> HomeAssistantError:
    return kind(
        translation_domain=DOMAIN,
        translation_key=error.reason,
        translation_placeholders=error.details,
    )


class RaspberryPiLink(Link):
    """Hands frames to the worker of the strip's block, and follows its condition."""

    _board: Board
    _output: Output
    _block: Block
    _running = False
    _failure: Failure | None = None
    _failures = 0
    _last_frame = b""

    @property
    def frame_rate(self) -> float:
        """Return no more than the line carries, with its encoding and its neighbour."""
        wanted = self.settings.frame_rate
        return min(wanted, 1 / self._block.frame_seconds) if self._running else wanted

    async def async_start(self) -> None:
        """Take the hardware. Nothing is sent until the first frame."""
        try:
            await self._async_attach()
        except OutputError as error:
            kind = (
                ConfigEntryNotReady if error.reason in _MAY_PASS else ConfigEntryError
            )
            raise _translated(error, kind) from error
        self._running = True
        if await async_audio_interferes(self.hass, self._output.port):
            self._raise_issue(_ISSUE_AUDIO, ir.IssueSeverity.WARNING)
        if not self._output.port.has_dma:
            self._raise_issue(_ISSUE_NO_DMA, ir.IssueSeverity.WARNING)

    async def _async_attach(self) -> None:
        self._board = board = await async_board(self.hass)
        self._output = output = output_of(self.settings, board)
        # The forms refuse clashes, but a backup may come from a board with other buses.
        older = takewhile(lambda entry: entry is not self.entry, pi_entries(self.hass))
        check_free(output.port, board, (one for one in older if not one.disabled_by))
        if self.settings.data[CONF_DRIVER] == DRIVER_LIBRARY:
            check_library_knows(board)
            await async_install_library(self.hass)
        self._block = block_of(self.hass, output.port)
        await self.hass.async_add_executor_job(self._block.attach, output, self._heard)

    def send(self, frame: bytes, *, off: bool) -> None:
        """Leave a frame for the worker."""
        self._last_frame = frame
        self._block.send(self._output, frame)

    async def async_stop(self) -> None:
        """Deliver the last frame and release the hardware."""
        if not self._running:
            return
        self._running = False
        if (kept := 3 * self._pixels_kept()) < len(self._last_frame):
            frame = self._last_frame[:kept].ljust(len(self._last_frame), b"\0")
            self._block.send(self._output, frame)
        await self.hass.async_add_executor_job(self._block.detach, self._output)
        # Deleting an issue forgets that the user chose to ignore it.
        if not self.hass.is_stopping:
            for key in (_ISSUE_AUDIO, _ISSUE_GIVEN_UP, _ISSUE_NO_DMA):
                self._clear_issue(key)

    def _pixels_kept(self) -> int:
        """Return how many pixels the entry still has here; the rest would stay lit."""
        now = Settings(self.entry.data, self.entry.options)
        if now.is_bridge:
            return 0
        old, new = self._output.port, port_of(now.data, self._board)
        return now.led_count if (old.block, old.gpios) == (new.block, new.gpios) else 0

    @classmethod
    async def async_remove(cls, hass: HomeAssistant, entry: ConfigEntry) -> None:
        """Take the hardware once more, to send black."""
        try:
            board = await async_board(hass)
            output = output_of(Settings(entry.data, entry.options), board)
            others = (one for one in pi_entries(hass) if one is not entry)
            check_free(output.port, board, others)
            block = block_of(hass, output.port)
            await hass.async_add_executor_job(block.attach, output, lambda: None)
        except OutputError as error:
            LOGGER.warning("Could not darken %s: %s", entry.title, _translated(error))
            return
        block.send(output, bytes(3 * output.led_count))
        await hass.async_add_executor_job(block.detach, output)

    def diagnostics(self) -> dict[str, Any]:
        """Return the board, the port and how the output has fared."""
        return {
            "board": self._board.model,
            "output": repr(self._output),
            "available": self.available,
            "frame_rate": self.frame_rate,
            "failures": self._failures,
            "error": self._failure.error.reason if self._failure else None,
            "given_up": bool(self._failure and self._failure.final),
        }

    def _heard(self) -> None:
        """Bring the block's news from its thread into the event loop."""
        with suppress(RuntimeError):  # The loop has closed.
            self.hass.loop.call_soon_threadsafe(self._follow, self._block.failure)

    @callback
    def _follow(self, failure: Failure | None) -> None:
        if not self._running or failure is self._failure:
            return
        title = self.entry.title
        if failure is None:
            LOGGER.info("%s is available again", title)
            self._clear_issue(_ISSUE_GIVEN_UP)
        else:
            self._failures += 1
            why = _translated(failure.error)
            if failure.final:
                LOGGER.error("%s stays unavailable until reloaded: %s", title, why)
                self._raise_issue(_ISSUE_GIVEN_UP, ir.IssueSeverity.ERROR, why=str(why))
            elif self.available:
                LOGGER.warning("%s is unavailable: %s", title, why)
        self._failure = failure
        self.available = failure is None
        self.changed()

    def _raise_issue(self, key: str, severity: ir.IssueSeverity, **more: str) -> None:
        ir.async_create_issue(
            self.hass,
            DOMAIN,
            f"{key}_{self.entry.entry_id}",
            is_fixable=False,
            severity=severity,
            translation_key=key,
            translation_placeholders={
                "name": self.entry.title,
                "pin": self._output.port.name,
                **more,
            },
        )

    def _clear_issue(self, key: str) -> None:
        ir.async_delete_issue(self.hass, DOMAIN, f"{key}_{self.entry.entry_id}")
