"""A strip behind an ESP bridge."""

import asyncio
from collections.abc import Callable, Coroutine, Mapping
from dataclasses import dataclass, field
from functools import partial
from typing import Any, Final
from uuid import UUID, uuid5

from yarl import URL

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import CONF_HOST, CONF_MAC, CONF_PORT, CONF_PROTOCOL
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.dispatcher import async_dispatcher_connect
from homeassistant.util.hass_dict import HassKey
from homeassistant.util.signal_type import SignalTypeFormat

from ..const import (
    CONF_HTTP_PORT,
    CONF_LED_COUNT,
    CONF_UNIVERSE,
    CONF_WHEN_OFF,
    DOMAIN,
    LOGGER,
)
from ..outputs import ddp, e131, raw
from ..outputs.address import is_ip_address
from ..outputs.packets import Packets
from ..outputs.protocols import DDP, E131, RAW
from ..outputs.wled import web_address
from ..outputs.wled_gamma import compensation
from .base import Link
from .route import Route
from .wled import WledFacts, WledWatcher
from .wled_issues import async_clear_issues, async_has_open_issue, async_update_issues

# Formatted with an entry's ID; it carries the address that its WLED announced.
SIGNAL_ANNOUNCED: Final[SignalTypeFormat[str]] = SignalTypeFormat(
    f"{DOMAIN}_announced_{{}}"
)

# With an entry's ID this makes its E1.31 sender ID, which must never change.
_SENDER_NAMESPACE: Final = UUID("7b0c5f0e-3a55-4d0b-9d55-2f6c8a1e2812")
_START_SECONDS: Final = 1
_LAST_LOOK_UP_SECONDS: Final = 2
# A bridge without a timeout shows its last frame for ever, so that one must arrive.
_LAST_FRAME_COPIES: Final = 3
# Of WLED's timeout: three keep-alives in a row may be lost.
_KEEP_ALIVE_SHARE: Final = 0.24
_MIN_KEEP_ALIVE: Final = 0.02


@dataclass
class _Memory:
    """What outlives a reload, so that the stream goes on without a seam."""

    bridge: tuple[object, ...]
    released: bool
    address: str | None = None
    frames_packed: int = 0
    wled: WledFacts = field(default_factory=WledFacts)


_MEMORIES: Final[HassKey[dict[str, _Memory]]] = HassKey(f"{DOMAIN}_bridges")


def _identity(data: Mapping[str, Any]) -> tuple[object, ...]:
    """Return what stays the same for as long as an entry means the same bridge."""
    return data.get(CONF_MAC) or data.get(CONF_HOST), data.get(CONF_PORT)


def _recall(hass: HomeAssistant, entry: ConfigEntry) -> _Memory:
    memories = hass.data.setdefault(_MEMORIES, {})
    memory = memories.get(entry.entry_id)
    if memory is None or memory.bridge != _identity(entry.data):
        # A WLED that nothing streams to shows its own picture; others keep their last.
        memory = _Memory(_identity(entry.data), released=CONF_MAC in entry.data)
        memories[entry.entry_id] = memory
    return memory


class BridgeLink(Link):
    """Streams over UDP. An entry with a MAC address is a WLED, and is polled too."""

    def __init__(
        self, hass: HomeAssistant, entry: ConfigEntry, changed: Callable[[], None]
    ) -> None:
        """Prepare the packets, and take over from the link before a reload."""
        super().__init__(hass, entry, changed)
        data = self.settings.data
        self._memory = memory = _recall(hass, entry)
        self._packets = self._make_packets()
        # Receivers may drop a frame whose number goes back.
        self._packets.frames_packed = memory.frames_packed
        self._route = Route(
            hass, data[CONF_HOST], data[CONF_PORT], self._packets, self._route_changed
        )
        self._wled: WledWatcher | None = None
        if CONF_MAC in data:
            self._wled = WledWatcher(
                hass,
                data,
                self._route,
                memory.wled,
                polled=self._wled_polled,
                awaits_repair=partial(async_has_open_issue, hass, entry),
            )
        self._releases = self.settings.option(CONF_WHEN_OFF) == "release"
        self._frame = b""
        self._off = self._running = self._complained = False
        self._compensation: bytes | None = None
        self._watching: asyncio.Task[None] | None = None
        self._command: asyncio.Task[None] | None = None

    @property
    def web_page(self) -> URL | None:
        """Return the address of WLED's page."""
        data = self.settings.data
        return (
            web_address(data[CONF_HOST], data[CONF_HTTP_PORT]) if self._wled else None
        )

    async def async_start(self) -> None:
        """Start, after a moment at most for a name and for WLED's settings."""
        self._connect()
        self._running = True
        if not self._wled:
            async_clear_issues(self.hass, self.entry)
        met = asyncio.Event()
        if self._route.address and (not self._wled or self._memory.wled.status):
            met.set()
        self._watching = self._spawn(self._async_watch(met))
        try:
            async with asyncio.timeout(_START_SECONDS):
                await met.wait()
        except TimeoutError:
            LOGGER.debug("Starting %s before its bridge has answered", self.entry.title)

    def send(self, frame: bytes, *, off: bool) -> None:
        """Send a frame, or hand the strip back."""
        self._frame, self._off = frame, off
        memory = self._memory
        if not (off and self._releases):
            memory.released = False
            self._transmit(frame)
        elif not memory.released:
            memory.released = True
            self._end_stream(frame)
            self.hass.loop.call_soon_threadsafe(self._end_live_mode)
        elif self._route.trouble and not self._wled:
            # Only a datagram can tell whether the bridge is back.
            self._transmit(frame)

    async def async_stop(self) -> None:
        """Let go. Across a reload the bridge notices nothing."""
        # A release that the last frame asked for is waiting its turn.
        await asyncio.sleep(0)
        self._running = False
        try:
            if self._watching:
                self._watching.cancel()
            if tasks := [task for task in (self._watching, self._command) if task]:
                await asyncio.wait(tasks)
            if not self._memory.released:
                await self._async_take_leave()
        finally:
            self._route.close()
        self._memory.address = self._route.address
        self._memory.frames_packed = self._packets.frames_packed
        if self.entry.disabled_by or _identity(self.entry.data) != self._memory.bridge:
            async_clear_issues(self.hass, self.entry)

    @classmethod
    async def async_remove(cls, hass: HomeAssistant, entry: ConfigEntry) -> None:
        """Darken the strip, and forget the bridge."""
        await cls(hass, entry, lambda: None)._async_darken()  # noqa: SLF001
        del hass.data[_MEMORIES][entry.entry_id]
        async_clear_issues(hass, entry)

    def diagnostics(self) -> dict[str, Any]:
        """Return the condition of the route and of WLED."""
        return {
            "available": self.available,
            "resolved": self._route.address is not None,
            "trouble": self._route.trouble,
            "released": self._memory.released,
            "keep_alive": self.keep_alive,
            "datagrams_per_frame": self._packets.count,
            "frames_sent": self._packets.frames_packed,
            "wled": self._wled.diagnostics() if self._wled else None,
        }

    def _make_packets(self, *, terminated: bool = False) -> Packets:
        data, count = self.settings.data, self.settings.led_count
        if data[CONF_PROTOCOL] == DDP:
            return ddp.packets(count)
        if data[CONF_PROTOCOL] == RAW:
            return raw.packets(count)
        sender = uuid5(_SENDER_NAMESPACE, self.entry.entry_id)
        return e131.packets(
            count, data[CONF_UNIVERSE], sender, self.entry.title, terminated=terminated
        )

    def _transmit(self, frame: bytes) -> None:
        if self._memory.wled.stranger:
            return
        if table := self._compensation:
            frame = frame.translate(table)
        self._route.send(self._packets.pack(frame))

    def _transmit_last(self, frame: bytes) -> None:
        for _ in range(_LAST_FRAME_COPIES):
            self._transmit(frame)

    def _end_stream(self, dark: bytes) -> None:
        self._transmit_last(dark)
        if self.settings.data[CONF_PROTOCOL] == E131 and not self._wled:
            farewell = self._make_packets(terminated=True)
            farewell.frames_packed = self._packets.frames_packed
            for _ in range(_LAST_FRAME_COPIES):
                self._route.send(farewell.pack(dark))
            self._packets.frames_packed = farewell.frames_packed

    def _spawn(self, work: Coroutine[Any, Any, None]) -> asyncio.Task[None]:
        return self.hass.async_create_background_task(work, f"{DOMAIN} bridge")

    def _connect(self) -> None:
        host = self.settings.data[CONF_HOST]
        if address := host if is_ip_address(host) else self._memory.address:
            self._route.move_to(address)
        self._follow_wled_config()

    async def _async_watch(self, met: asyncio.Event) -> None:
        signal = SIGNAL_ANNOUNCED.format(self.entry.entry_id)
        unsubscribe = async_dispatcher_connect(self.hass, signal, self._announced)
        try:
            await self._route.async_look_up()
            async with asyncio.TaskGroup() as group:
                group.create_task(self._route.async_watch())
                group.create_task(self._route.async_follow_name())
                if self._wled:
                    await self._wled.async_poll()
                    group.create_task(self._wled.async_watch())
                met.set()
        finally:
            unsubscribe()

    @callback
    def _announced(self, address: str) -> None:
        """WLED announces itself as it boots, perhaps with other settings."""
        self._route.move_to(address)
        if self._wled:
            self._wled.poll_soon()

    @callback
    def _route_changed(self) -> None:
        if not self._running:
            return
        if self._wled:
            self._wled.poll_soon()
        self._judge()
        self.changed()

    @callback
    def _wled_polled(self) -> None:
        before = self.available, self.keep_alive, self._compensation
        self._follow_wled_config()
        self._judge()
        if self._off and self._memory.wled.blanked and not self._memory.released:
            # Both are dark, so the stream can start anew without anybody seeing it.
            self._end_live_mode()
        async_update_issues(self.hass, self.entry, self.settings, self._memory.wled)
        if (self.available, self.keep_alive, self._compensation) != before:
            self.changed()

    def _follow_wled_config(self) -> None:
        if self._wled:
            config = self._memory.wled.config
            self._compensation = compensation(config.gamma)
            interval = min(Link.keep_alive, config.timeout * _KEEP_ALIVE_SHARE)
            self.keep_alive = max(_MIN_KEEP_ALIVE, interval)

    def _judge(self) -> None:
        """Settle `available`, with one line in the log for each spell of trouble."""
        absence = self._wled.absence if self._wled else None
        self.available = not (absence or self._route.gone)
        problem = self._route.trouble or absence
        title, host = self.entry.title, self.settings.data[CONF_HOST]
        if problem and not self._complained:
            LOGGER.warning(
                "Cannot reach the bridge of %s at %s: %s", title, host, problem
            )
        elif self._complained and not problem:
            LOGGER.info("The bridge of %s at %s is back", title, host)
        self._complained = bool(problem)

    @callback
    def _end_live_mode(self) -> None:
        if self._wled and self._running:
            if self._command:
                self._command.cancel()
            self._command = self._spawn(self._async_end_live_mode(self._wled))

    async def _async_end_live_mode(self, wled: WledWatcher) -> None:
        await wled.async_end_live_mode(still_wanted=lambda: self._off)
        if self._running and not self._memory.released:
            self.changed()

    async def _async_take_leave(self) -> None:
        """Leave a dark strip dark, or hand it back, for as long as no frames come."""
        if not (self.hass.is_stopping or self.entry.disabled_by):
            # A strip that was just made shorter will never reach its old end again.
            if (kept := 3 * self.entry.data[CONF_LED_COUNT]) < len(self._frame):
                shortened = self._frame[:kept].ljust(len(self._frame), b"\0")
                self._transmit_last(shortened)
            return
        if self._off:
            self._transmit_last(self._frame)
        if self._wled and (self._off or self._releases):
            self._memory.released = True
            await self._wled.async_end_live_mode(switch_off=not self._releases)

    async def _async_darken(self) -> None:
        if self._wled and self._memory.released and self._releases:
            return
        try:
            self._connect()
            if not self._route.address:
                await self._route.async_look_up(_LAST_LOOK_UP_SECONDS)
            self._end_stream(bytes(3 * self.settings.led_count))
            if self._wled:
                await self._wled.async_end_live_mode(switch_off=not self._releases)
        finally:
            self._route.close()
