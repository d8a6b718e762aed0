"""What every link over UDP does: it keeps a stream, and steers it with a plan."""

from abc import abstractmethod
import asyncio
from collections.abc import Callable
from dataclasses import dataclass, replace
import math
import threading
from typing import Any, Final
from uuid import UUID, uuid5

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import CONF_HOST, CONF_MAC, CONF_PORT, CONF_PROTOCOL
from homeassistant.core import HomeAssistant, callback

from ..const import CONF_LED_COUNT, CONF_UNIVERSE
from ..hub import async_get_hub
from ..outputs.stream import Stream, StreamPlan
from .base import Link
from .route import Route

# With an entry's ID this makes its E1.31 sender ID, which must never change.
_SENDER_NAMESPACE: Final = UUID("7b0c5f0e-3a55-4d0b-9d55-2f6c8a1e2812")


@dataclass
class StreamMemory:
    """What outlives a reload, so that the stream goes on without a seam."""

    resting: bool
    address: str | None = None
    frames_packed: int = 0


class StreamingLink(Link):
    """Subclasses call `steer`, and hear of the route and of darkness."""

    def __init__(
        self,
        hass: HomeAssistant,
        entry: ConfigEntry,
        changed: Callable[[], None],
        memory: StreamMemory,
    ) -> None:
        """Prepare a stream that has no address yet."""
        super().__init__(hass, entry, changed)
        data = self.settings.data
        self.plan = StreamPlan(
            protocol=data[CONF_PROTOCOL],
            port=data[CONF_PORT],
            led_count=self.settings.led_count,
            universe=data[CONF_UNIVERSE],
            sender=uuid5(_SENDER_NAMESPACE, entry.entry_id),
            name=entry.title,
            is_wled=CONF_MAC in data,
        )
        self.route = Route(hass, data[CONF_HOST], self._follow_route)
        # Whether the strip is dark for good. None until its first frame.
        self.off: bool | None = None
        self._stream_memory = memory
        self._stream = Stream(
            self.plan,
            lambda number: self._in_loop(self.route.note_error, number),
            resting=memory.resting,
            frames_packed=memory.frames_packed,
        )
        self._lock = threading.Lock()
        self._frame = b""
        self._sent_off: bool | None = None

    @abstractmethod
    def route_changed(self) -> None:
        """Hear that the address, or the route's trouble, has changed."""

    @abstractmethod
    def off_changed(self) -> None:
        """Hear that `off` has changed. The frame that changed it has been sent."""

    @callback
    def steer(self, **changes: Any) -> None:
        """Change fields of the plan. `changed` has the present frame sent again."""
        self.plan = replace(self.plan, **changes)
        self.keep_alive = self.plan.keep_alive
        with self._lock:
            self._stream.follow(self.plan)

    def send(self, frame: bytes, *, off: bool) -> None:
        """Send a frame."""
        with self._lock:
            self._frame = frame
            self._stream.send(frame, off=off)
        if off != self._sent_off:
            self._sent_off = off
            self._in_loop(self._follow_off, off)

    def flush(self, now: float) -> float:
        """Send datagrams that have waited their turn."""
        with self._lock:
            return self._stream.flush(now)

    async def async_end_stream(self) -> None:
        """Deliver the last frame and close the socket. `off` is then up to date."""
        # A strip that was just made shorter will never reach its old end again.
        kept = self._frame[: 3 * self.entry.data[CONF_LED_COUNT]]
        if self._sent_off or len(kept) < len(self._frame):
            self._stream.send_last(kept.ljust(len(self._frame), b"\0"))
        await self._async_close()

    async def async_send_darkness(self) -> None:
        """Darken a strip that is not running, and close the socket."""
        self._stream.end(bytes(3 * self.plan.led_count))
        await self._async_close()

    def stream_diagnostics(self) -> dict[str, Any]:
        """Return the condition of the route and the stream."""
        return {
            "available": self.available,
            "resolved": self.route.address is not None,
            "trouble": self.route.trouble,
            "released": self.plan.muted or bool(self.off and self.plan.rests_when_off),
            "keep_alive": self.plan.keep_alive,
            "datagrams_per_frame": self.plan.packets().count,
        }

    async def _async_close(self) -> None:
        try:
            await asyncio.sleep(0)
            now = async_get_hub(self.hass).clock.now()
            while (due := self._stream.flush(now)) < math.inf:
                await asyncio.sleep(due - now)
                now = due
        finally:
            self._stream.close()
        memory = self._stream_memory
        memory.address = self.route.address
        memory.resting = self._stream.resting
        memory.frames_packed = self._stream.frames_packed

    def _in_loop[T](self, hear: Callable[[T], None], news: T) -> None:
        self.hass.loop.call_soon_threadsafe(hear, news)

    @callback
    def _follow_off(self, off: bool) -> None:
        self.off = off
        self.off_changed()

    @callback
    def _follow_route(self) -> None:
        probes = bool(self.route.trouble) and not self.plan.is_wled
        self.steer(address=self.route.address, probes=probes)
        self.route_changed()
