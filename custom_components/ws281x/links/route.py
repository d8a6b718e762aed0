"""The way to a bridge: its address, the socket, and what the network says of them."""

import asyncio
from collections.abc import Callable
from contextlib import suppress
import errno
import os
import threading
from typing import Final

from homeassistant.core import HomeAssistant, callback

from ..outputs.address import is_ip_address
from ..outputs.packets import Packets
from ..outputs.udp import BOUNCES, UdpSender
from .resolver import async_resolve

# Seconds. Trouble that is over sooner than this is a reboot or a blip.
GONE_AFTER = 5.0
RETRY_INTERVAL = 0.5
LOOK_UP_INTERVAL = 30.0
# No protocol here acknowledges a frame, so only silence shows that errors have ended.
# A closed port bounces every keep-alive; a missing host takes ARP 3 s to give up on.
QUIET_AFTER_REFUSAL = 2.5
QUIET_AFTER_NO_ROUTE = 6.0

_LOOK_UP_TIMEOUT: Final = 6
_UNRESOLVED: Final = "its name does not resolve"


class Route:
    """Carries frames to a host, and follows it when its address changes.

    `send` is for the render thread; everything else belongs to the event loop.
    """

    def __init__(
        self,
        hass: HomeAssistant,
        host: str,
        port: int,
        packets: Packets,
        changed: Callable[[], None],
    ) -> None:
        """Call `changed` when the address, `trouble` or `gone` does."""
        self.address: str | None = None
        # The latest error of a spell of them, and whether that spell has lasted.
        self.trouble: str | None = None
        self.gone = False
        self._loop = hass.loop
        self._hass = hass
        self._host = host
        self._port = port
        self._packets = packets
        self._changed = changed
        self._found: list[str] = []
        self._sender: UdpSender | None = None
        # Keeps a socket from being closed under the render thread.
        self._lock = threading.Lock()
        self._send_error: OSError | None = None
        self._wake = asyncio.Event()
        self._doubt = asyncio.Event()
        self._trouble_began = self._trouble_ends = 0.0

    def send(self, datagrams: memoryview) -> None:
        """Send a frame, leaving any error for the event loop to deal with."""
        with self._lock:
            if self._sender is None:
                return
            try:
                self._sender.send(datagrams)
            except OSError as error:
                first = self._send_error is None
                self._send_error = error.with_traceback(None)
                if first:
                    self._loop.call_soon_threadsafe(self._wake.set)

    @callback
    def move_to(self, address: str) -> None:
        """Send to this address from now on."""
        if address == self.address:
            return
        self.address = address
        self._open()
        # The old address's errors say nothing about the new one.
        self._trouble_ends = 0
        self._wake.set()
        self._changed()

    @callback
    def doubt(self) -> None:
        """Have the name looked up again soon."""
        self._doubt.set()

    @callback
    def close(self) -> None:
        """Close the socket."""
        if sender := self._sender:
            self._loop.remove_reader(sender.fileno())
            with self._lock:
                self._sender = self._send_error = None
            sender.close()

    async def async_look_up(self, timeout: float = _LOOK_UP_TIMEOUT) -> None:
        """Resolve the name. If that fails, the last address stays in use."""
        found = await async_resolve(self._hass, self._host, timeout)
        # An answer that was given before is no news beside a bridge's own announcement.
        news = [address for address in found if address not in self._found]
        dropped = self.address in self._found and self.address not in found
        if found and (
            dropped or (news and (self.trouble or self.address not in found))
        ):
            self.move_to((news or found)[0])
        self._found = found or self._found

    async def async_follow_name(self) -> None:
        """Keep the address current, until cancelled."""
        if is_ip_address(self._host):
            return
        while True:
            with suppress(TimeoutError):
                async with asyncio.timeout(LOOK_UP_INTERVAL):
                    await self._doubt.wait()
            self._doubt.clear()
            await self.async_look_up()
            await asyncio.sleep(2 * RETRY_INTERVAL)

    async def async_watch(self) -> None:
        """Judge the route by its errors, until cancelled. Without any, this sleeps."""
        while True:
            self._wake.clear()
            self._judge(self._take_error())
            if self._sender:
                self._loop.remove_reader(self._sender.fileno())
            # Also the limit on how often a bridge that talks back can wake this.
            await asyncio.sleep(RETRY_INTERVAL)
            if self._sender and not self.trouble:
                self._loop.add_reader(self._sender.fileno(), self._wake.set)
                await self._wake.wait()

    def _open(self) -> None:
        assert self.address is not None
        self.close()
        try:
            self._sender = UdpSender(self.address, self._port, self._packets)
        except OSError as error:
            self._send_error = error

    def _take_error(self) -> OSError | None:
        with self._lock:
            error, self._send_error = self._send_error, None
        if self._sender:
            error = self._sender.take_error() or error
        if error and (error.errno not in BOUNCES or not self._sender):
            # A socket keeps its source address, which this machine may have lost.
            self._open()
        return error

    def _judge(self, error: OSError | None) -> None:
        before = self.trouble, self.gone
        now = self._loop.time()
        if error or self.address is None:
            if not self.trouble:
                self._trouble_began = now
            number = error.errno if error else None
            refused = number == errno.ECONNREFUSED
            self.trouble = _describe(error) if error else _UNRESOLVED
            self.gone = now - self._trouble_began >= GONE_AFTER
            self._trouble_ends = now + (
                QUIET_AFTER_REFUSAL if refused else QUIET_AFTER_NO_ROUTE
            )
            self.doubt()
        elif now >= self._trouble_ends:
            self.trouble, self.gone = None, False
        if (self.trouble, self.gone) != before:
            self._changed()


def _describe(error: OSError) -> str:
    """Return an error's kind, which unlike its message can hold no address."""
    known = error.errno is not None and error.errno > 0
    return os.strerror(error.errno or 0) if known else "its address cannot be used"
