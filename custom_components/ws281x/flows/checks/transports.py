"""How test pictures reach a strip: over a bridge, or from a pin."""

from abc import ABC, abstractmethod
import asyncio
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import replace
import errno
import math
import os
from typing import Any, Final
from uuid import uuid4

from homeassistant.const import CONF_HOST, CONF_MAC, CONF_PORT, CONF_PROTOCOL
from homeassistant.core import HomeAssistant
from homeassistant.helpers.aiohttp_client import async_get_clientsession

from ...const import CONF_HTTP_PORT, CONF_OUTPUT, CONF_UNIVERSE, OUTPUT_RASPBERRY_PI
from ...outputs.pi.base import OutputError
from ...outputs.pi.board import Board
from ...outputs.pi.pins import HEADER_PINS
from ...outputs.protocols import stream_port
from ...outputs.stream import StreamPlan
from ...outputs.wled.client import WledClient, WledError
from ...outputs.wled.commands import END_LIVE_MODE, Command, switch_off, switch_on
from ...outputs.wled.controls import Controls
from ...outputs.wled.facts import WledFacts
from ...outputs.wled.status import WledStatus, live_length
from ...outputs.wled.sync import local_address
from ...parsing.errors import failure
from ...parsing.text import inert
from ...renderer.client.supervisor import Channel
from ...renderer.messages import (
    Message,
    OpenPins,
    OpenStream,
    PinFault,
    PinsChanged,
    PinsOpened,
    SendFailed,
)
from ...runtime.connections.pi_setup import output_of, port_of
from ...runtime.connections.resolver import async_resolve
from ...runtime.connections.route import QUIET_AFTER_NO_ROUTE
from ...runtime.connections.wled_issues import about, faults
from ...runtime.connections.wled_whites import conversion_for
from ...storage.settings import Settings
from .findings import Still

# Why nothing may be lit, and the figures for its wording.
type Cause = tuple[str, dict[str, str]]

# Seconds. Somebody is waiting.
_PATIENCE: Final = 2
# For a frame to arrive before a command: a later one would start live mode again.
_FRAME_SECONDS: Final = 0.1
_WATCH_SECONDS: Final = 1


class Transport(ABC):
    """An output that may have no entry yet, and whose length may not be known."""

    # The lowest codes reach the LEDs unchanged.
    passes_faint_codes = True
    # The LEDs that the output says it drives.
    led_count: int | None = None

    def __init__(self, hass: HomeAssistant, settings: Settings, title: str) -> None:
        self.hass, self.settings, self.title = hass, settings, title

    @abstractmethod
    def is_shared_with(self, data: Mapping[str, Any]) -> bool:
        """Return whether an entry's data may need the same hardware."""

    async def async_look(self) -> None:  # noqa: B027
        """Find out anew all that opening depends on."""

    @abstractmethod
    def opening(self, still: Still) -> Message:
        """Return the message that opens the output, for frames of a picture's size."""

    async def async_open(self, channel: Channel, still: Still) -> None:
        """Open the output, or raise OutputError."""
        channel.send(self.opening(still))

    @abstractmethod
    def hear(self, message: Message) -> None:
        """Take a message from the output."""

    async def async_wake(self) -> None:  # noqa: B027
        """See to it that an output which has just got its first frame shows it."""

    async def async_watch(self, used: Callable[[bool], None]) -> None:  # noqa: B027
        """Tell of each use of its own controls, and whether that switched it."""

    async def async_hand_back(self, *, stream_goes_on: bool) -> None:  # noqa: B027
        """Undo the waking, and let it show its own state unless it is taken."""

    @abstractmethod
    async def async_cause(self) -> Cause:
        """Return the likeliest reason why nothing is lit."""


class BridgeTransport(Transport):
    """Streams to a bridge. One with a MAC address is a WLED."""

    def __init__(self, hass: HomeAssistant, settings: Settings, title: str) -> None:
        super().__init__(hass, settings, title)
        self._data = data = settings.data
        self._is_wled = CONF_MAC in data
        self._port = stream_port(
            data[CONF_PROTOCOL], data[CONF_PORT], is_wled=self._is_wled
        )
        self._sender = uuid4()
        self._address: str | None = None
        self._wled = WledFacts()
        self._woken_from: WledStatus | None = None
        self._errno: int | None = None
        self._failed_at = -math.inf

    def is_shared_with(self, data: Mapping[str, Any]) -> bool:
        """Return whether it names the same WLED, or the same port of the same host."""
        if self._is_wled and CONF_MAC in data:
            return bool(data[CONF_MAC] == self._data[CONF_MAC])
        is_same_host = data.get(CONF_HOST, "") in (self._data[CONF_HOST], self._address)
        return is_same_host and data[CONF_PORT] == self._data[CONF_PORT]

    async def async_look(self) -> None:
        """Look the name up, and ask a WLED for its state and settings."""
        found = await async_resolve(self.hass, self._data[CONF_HOST], _PATIENCE)
        self._address = found[0] if found else None
        self._wled = facts = WledFacts()
        if client := self._client():
            with suppress(WledError, OSError):
                async with asyncio.timeout(_PATIENCE):
                    facts.status = await client.status()
                    facts.config = await client.config()
        config, status = facts.config, facts.status
        if status and status.mac not in (None, self._data[CONF_MAC]):
            # Another WLED has taken the address, and must not be lit.
            facts.stranger, facts.status = True, None
        self.led_count = live_length(facts.status, config) if facts.status else None
        is_full = config.force_max_brightness or (status and status.brightness == 255)
        self.passes_faint_codes = not self._is_wled or bool(
            is_full and config.brightness_factor == 100 and config.gamma == 1
        )

    def opening(self, still: Still) -> Message:
        """Return a new stream."""
        self._failed_at = -math.inf
        plan = StreamPlan(
            protocol=self._data[CONF_PROTOCOL],
            port=self._port,
            led_count=still.led_count,
            universe=self._data[CONF_UNIVERSE],
            sender=self._sender,
            name=self.title,
            is_wled=self._is_wled,
            channels=still.channels,
            address=self._address,
            gamma=self._wled.config.gamma,
            conversion=conversion_for(self.settings, self._wled),
            keep_alive=self._wled.config.keep_alive,
            muted=self._wled.stranger,
        )
        return OpenStream(plan=plan, resting=False, frames_packed=0)

    def hear(self, message: Message) -> None:
        """Keep the latest error."""
        if isinstance(message, SendFailed):
            self._errno, self._failed_at = message.errno, self.hass.loop.time()

    async def async_wake(self) -> None:
        """Switch on a WLED that was switched off under the stream before this one."""
        if self._wled.is_switched_off and (status := self._wled.status):
            self._woken_from = status
            await self._async_command(switch_on(status))

    async def async_watch(self, used: Callable[[bool], None]) -> None:
        """Follow a WLED's button and app. Until it is set up, it has no light here."""
        client, before = self._client(), None
        while client and not self._wled.stranger:
            with suppress(WledError, OSError):
                async with asyncio.timeout(_PATIENCE):
                    now = Controls.of(await client.status())
                if before and now != before:
                    self._woken_from = None
                    used(now.on != before.on)
                before = now
            await asyncio.sleep(_WATCH_SECONDS)

    async def async_hand_back(self, *, stream_goes_on: bool) -> None:
        """Leave a WLED's switch as it was. Its own timeout ends live mode too."""
        status, self._woken_from = self._woken_from, None
        if status:
            ends = not stream_goes_on
            await self._async_command(switch_off(status, end_live_mode=ends))
        elif not stream_goes_on:
            await self._async_command(END_LIVE_MODE)

    async def async_cause(self) -> Cause:
        """Go by the name, then by what has bounced, then by what WLED says."""
        await self.async_look()
        figures = about(self.title, self.settings) | {
            "host": inert(self._data[CONF_HOST]),
            "port": str(self._port),
            "error": os.strerror(self._errno or errno.EHOSTUNREACH),
        }
        status = self._wled.status
        if self._address is None:
            return "name", figures
        if self.hass.loop.time() - self._failed_at < QUIET_AFTER_NO_ROUTE:
            return "port" if self._errno == errno.ECONNREFUSED else "route", figures
        if status is None:
            return "wled_away" if self._is_wled else "bridge", figures
        ours = (None, local_address(self._address))
        wrong = dict(faults(self.settings, self._wled))
        applies = {
            "wled_overridden": status.overridden,
            "wled_deaf": not status.live or "universe" in wrong,
            "wled_off": self._wled.is_switched_off,
            "wled_rival": status.live_sender not in ours,
        }
        figures["sender"] = inert(status.live_sender or "")
        return next((key for key, found in applies.items() if found), "wled"), figures

    async def _async_command(self, command: Command) -> None:
        if (client := self._client()) and not self._wled.stranger:
            await asyncio.sleep(_FRAME_SECONDS)
            for change in filter(None, (command.change, command.follow_up)):
                with suppress(WledError, OSError):
                    async with asyncio.timeout(_PATIENCE):
                        await client.change_state(change)

    def _client(self) -> WledClient | None:
        if not (self._is_wled and self._address):
            return None
        web = async_get_clientsession(self.hass)
        return WledClient(web, self._address, self._data[CONF_HTTP_PORT])


class PinTransport(Transport):
    """Has the renderer take one of the Raspberry Pi's pins."""

    _fault: PinFault | None = None

    def __init__(
        self, hass: HomeAssistant, settings: Settings, title: str, board: Board
    ) -> None:
        super().__init__(hass, settings, title)
        self._board, self._port = board, port_of(settings.data, board)

    def is_shared_with(self, data: Mapping[str, Any]) -> bool:
        """Return whether it needs the same pin, or the same peripheral."""
        if data[CONF_OUTPUT] != OUTPUT_RASPBERRY_PI:
            return False
        other = port_of(data, self._board)
        return other.block == self._port.block or bool(other.clash_with(self._port))

    def opening(self, still: Still) -> Message:
        """Return the pin, with the timing of the form's chip."""
        output = output_of(self.settings, self._board)
        return OpenPins(
            replace(output, led_count=still.led_count, channels=still.channels)
        )

    async def async_open(self, channel: Channel, still: Still) -> None:
        """Wait until the pin has been taken."""
        opened = await channel.async_ask(self.opening(still), PinsOpened)
        if opened is None:
            raise OutputError("library_hung")
        if opened.fault:
            raise OutputError(opened.fault.reason, **opened.fault.details)

    def hear(self, message: Message) -> None:
        """Follow the pin's condition."""
        if isinstance(message, (PinsChanged, PinsOpened)):
            self._fault = message.fault

    async def async_cause(self) -> Cause:
        """Go by the driver's word: nothing comes back from the strip itself."""
        if fault := self._fault:
            return "pin_fault", {"error": str(failure(fault.reason, **fault.details))}
        gpios = self._port.gpios
        pin = f"GPIO {gpios[0]} (pin {HEADER_PINS[gpios[0]]})" if gpios else None
        return "pin", {"pin": pin or self._port.name}
