"""The way to a bridge: its address, and what the network says of it."""

import asyncio
from collections.abc import Callable
from contextlib import suppress
import errno
import os
from typing import Final

from homeassistant.core import HomeAssistant, callback

from ...outputs.address import is_ip_address
from .base import Status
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
    """Follows a host when its address changes, and judges it by the errors of sends."""

    def __init__(
        self, hass: HomeAssistant, host: str, changed: Callable[[], None]
    ) -> None:
        """Call `changed` when the address, `trouble` or `gone` does."""
        self.address: str | None = None
        # The latest error of a spell of them, and whether that spell has lasted.
        self.trouble: str | None = None
        self.gone = False
        self.cause = Status.UNREACHABLE
        self._loop = hass.loop
        self._hass = hass
        self._host = host
        self._changed = changed
        self._found: list[str] = []
        self._error: OSError | None = None
        self._wake = asyncio.Event()
        self._doubt = asyncio.Event()
        self._trouble_began = self._trouble_ends = 0.0

    @callback
    def note_error(self, number: int | None) -> None:
        """Take the `errno` of a frame that failed or bounced."""
        self._error = OSError(number, "")
        self._wake.set()

    @callback
    def move_to(self, address: str) -> None:
        """Send to this address from now on."""
        if address == self.address:
            return
        self.address = address
        # The old address's errors say nothing about the new one.
        self._error, self._trouble_ends = None, 0
        self._wake.set()
        self._changed()

    @callback
    def go_on_from(self, before: Route) -> None:
        """Take a bridge that was gone for gone, until it has been quiet for a while."""
        if before.gone and (before.address, before._host) == (self.address, self._host):
            self.trouble, self.gone, self.cause = before.trouble, True, before.cause
            self._trouble_began = before._trouble_began
            self._trouble_ends = max(
                before._trouble_ends, self._loop.time() + QUIET_AFTER_REFUSAL
            )

    @callback
    def doubt(self) -> None:
        """Have the name looked up again soon."""
        self._doubt.set()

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
            error, self._error = self._error, None
            self._judge(error)
            await asyncio.sleep(RETRY_INTERVAL)
            if not self.trouble:
                await self._wake.wait()

    def _judge(self, error: OSError | None) -> None:
        before = self.trouble, self.gone
        now = self._loop.time()
        if error or self.address is None:
            if not self.trouble:
                self._trouble_began = now
            number = error.errno if error else None
            refused = number == errno.ECONNREFUSED
            self.trouble = _describe(error) if error else _UNRESOLVED
            self.cause = Status.PORT_CLOSED if refused else Status.UNREACHABLE
            if not error:
                self.cause = Status.NAME_NOT_FOUND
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
