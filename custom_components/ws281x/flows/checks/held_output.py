"""One output, for as long as a check has it."""

import asyncio
from collections.abc import Callable

from homeassistant.core import callback

from ...const import DOMAIN
from ...renderer.client.supervisor import Channel, async_get_renderer
from ...renderer.messages import CloseOutput, OutputClosed
from ...renderer.worker.held_frame import HoldFrame
from .findings import Still
from .transports import Transport


class HeldOutput:
    """Has the renderer repeat a picture to it."""

    _channel: Channel | None = None
    _watching: asyncio.Task[None] | None = None
    _is_open = False

    def __init__(self, transport: Transport, used: Callable[[bool], None]) -> None:
        """Call `used` when its own controls are, with whether they switched it."""
        self.transport, self._used = transport, used
        settings = transport.settings
        size = settings.led_count * settings.channels
        self._still = Still(bytes(size), settings.channels)

    async def async_show(self, still: Still | None, *, anew: bool) -> None:
        """Show a picture, or darkness. `anew` opens the output again."""
        size = len(self._still.frame)
        still = still or Still(bytes(size), self._still.channels)
        has_room = still.channels == self._still.channels and len(still.frame) <= size
        if self._channel and has_room and not anew:
            # The padding darkens what an earlier, longer picture has lit.
            self._still = Still(still.frame.ljust(size, b"\0"), still.channels)
            self._channel.send(HoldFrame(self._still.frame))
        else:
            await self.async_close()
            await self._async_open(still)

    async def async_close(self) -> None:
        """Darken it, and send no more."""
        if self._watching:
            self._watching.cancel()
        if channel := self._channel:
            try:
                request = CloseOutput(pixels_kept=0, darken=True)
                await channel.async_ask(request, OutputClosed)
            finally:
                self._channel, self._is_open = None, False
                channel.close()

    async def _async_open(self, still: Still) -> None:
        transport, hass = self.transport, self.transport.hass
        await transport.async_look()
        self._still = still
        self._channel = async_get_renderer(hass).channel(transport.hear, self._restore)
        await transport.async_open(self._channel, still)
        self._is_open = True
        self._channel.send(HoldFrame(still.frame))
        await transport.async_wake()
        self._watching = hass.async_create_background_task(
            transport.async_watch(self._used), f"{DOMAIN} check"
        )

    @callback
    def _restore(self) -> None:
        """Bring a new renderer up to date, unless the first asking is still open."""
        if self._channel and self._is_open:
            self._channel.send(self.transport.opening(self._still))
            self._channel.send(HoldFrame(self._still.frame))
