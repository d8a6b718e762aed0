"""Placeholders for outputs that cannot be used, so that a strip's others go on."""

import asyncio
from collections.abc import Callable
from typing import Any, Final

from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import ConfigEntryNotReady, HomeAssistantError
from homeassistant.helpers import issue_registry as ir

from ...const import DOMAIN, LOGGER
from ...outputs.pi.base import OutputError
from ...parsing.errors import async_raise_issue, worded
from ...parsing.text import inert
from ...renderer.client.supervisor import Channel
from ...renderer.messages import CloseOutput, OpenNowhere, OutputClosed
from .base import Connection, Status
from .output_config import OutputConfig
from .pi_setup import async_board, output_of
from .raspberry_pi import async_probe

# Seconds.
RETRY_INTERVAL = 10.0

_ISSUE: Final = "pin_unusable"


class Placeholder(Connection):
    """Sends nothing, while a check has the output."""

    async def async_start(self) -> None:
        """Need nothing."""

    async def async_open(self) -> Channel:
        """Hold the output's place in the renderer."""
        channel = self._new_channel(lambda _message: None, self._open)
        self._open()
        return channel

    async def async_stop(self) -> None:
        """Give the place up."""
        await self._async_close_channel(CloseOutput(pixels_kept=0), OutputClosed)

    def diagnostics(self) -> dict[str, Any]:
        """Return that the output is being checked."""
        return {"available": self.available, "is_being_checked": True}

    @callback
    def _open(self) -> None:
        assert self.channel
        self.channel.send(OpenNowhere(self.settings.led_count, self.settings.channels))


class FailedPin(Placeholder):
    """Says why a pin could not be taken, and waits for it if that may pass."""

    status = Status.PIN_FAILED
    _waiting: asyncio.Task[None] | None = None

    def __init__(
        self,
        hass: HomeAssistant,
        output: OutputConfig,
        changed: Callable[[], None],
        error: HomeAssistantError,
    ) -> None:
        """Take the error of its set-up. `changed` is called once the pin works."""
        super().__init__(hass, output, changed)
        self._error, self._issue_id = error, f"{_ISSUE}_{self.entry.entry_id}"

    async def async_start(self) -> None:
        """Raise a notice, since the strip stays loaded without the pin."""
        title, why = self.entry.title, worded(self.hass, self._error)
        LOGGER.warning("%s goes on without the Raspberry Pi's pin: %s", title, why)
        async_raise_issue(
            self.hass, self._issue_id, _ISSUE, {"name": inert(title), "why": why}
        )
        if isinstance(self._error, ConfigEntryNotReady):
            self._waiting = self.hass.async_create_background_task(
                self._async_wait(), f"{DOMAIN} pin"
            )

    async def async_stop(self) -> None:
        """Stop waiting."""
        if self._waiting:
            self._waiting.cancel()
        await super().async_stop()
        # Deleting an issue forgets that the user chose to ignore it.
        if not self.hass.is_stopping:
            ir.async_delete_issue(self.hass, DOMAIN, self._issue_id)

    def diagnostics(self) -> dict[str, Any]:
        """Return why the pin could not be taken."""
        return {"available": self.available, "error": self._error.translation_key}

    async def _async_wait(self) -> None:
        output = output_of(self.settings, await async_board(self.hass))
        while True:
            await asyncio.sleep(RETRY_INTERVAL)
            try:
                await async_probe(self.hass, output)
            except OutputError:
                continue
            self.changed()
            return
