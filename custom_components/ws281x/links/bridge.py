"""A strip behind an ESP bridge."""

import asyncio
from collections.abc import Callable, Coroutine, Mapping
from dataclasses import dataclass, field
from functools import partial
from typing import Any, Final

from yarl import URL

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import CONF_HOST, CONF_MAC, CONF_PORT
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.dispatcher import async_dispatcher_connect
from homeassistant.util.hass_dict import HassKey
from homeassistant.util.signal_type import SignalTypeFormat

from ..const import CONF_HTTP_PORT, CONF_WHEN_OFF, DOMAIN, LOGGER
from ..outputs.address import is_ip_address
from ..outputs.wled import web_address
from .base import Link
from .streaming import StreamingLink, StreamMemory
from .wled import WledFacts, WledWatcher
from .wled_issues import async_clear_issues, async_has_open_issue, async_update_issues

# Formatted with an entry's ID; it carries the address that its WLED announced.
SIGNAL_ANNOUNCED: Final[SignalTypeFormat[str]] = SignalTypeFormat(
    f"{DOMAIN}_announced_{{}}"
)

_START_SECONDS: Final = 1
_LAST_LOOK_UP_SECONDS: Final = 2
# Of WLED's timeout: three keep-alives in a row may be lost.
_KEEP_ALIVE_SHARE: Final = 0.24
_MIN_KEEP_ALIVE: Final = 0.02


@dataclass
class _Memory:
    """What outlives a reload, so that the stream goes on without a seam."""

    bridge: tuple[object, ...]
    stream: StreamMemory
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
        memory = _Memory(_identity(entry.data), StreamMemory(CONF_MAC in entry.data))
        memories[entry.entry_id] = memory
    return memory


class BridgeLink(StreamingLink):
    """Streams over UDP. An entry with a MAC address is a WLED, and is polled too."""

    def __init__(
        self, hass: HomeAssistant, entry: ConfigEntry, changed: Callable[[], None]
    ) -> None:
        """Take over from the link before a reload."""
        self._memory = memory = _recall(hass, entry)
        super().__init__(hass, entry, changed, memory.stream)
        data = self.settings.data
        self._wled: WledWatcher | None = None
        if CONF_MAC in data:
            self._wled = WledWatcher(
                hass,
                data,
                self.route,
                memory.wled,
                polled=self._wled_polled,
                awaits_repair=partial(async_has_open_issue, hass, entry),
            )
        self._releases = self.settings.option(CONF_WHEN_OFF) == "release"
        self.steer(rests_when_off=self._releases)
        self._released = memory.stream.resting
        self._running = self._complained = False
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
        if self.route.address and (not self._wled or self._memory.wled.status):
            met.set()
        self._watching = self._spawn(self._async_watch(met))
        try:
            async with asyncio.timeout(_START_SECONDS):
                await met.wait()
        except TimeoutError:
            LOGGER.debug("Starting %s before its bridge has answered", self.entry.title)

    @callback
    def off_changed(self) -> None:
        """Hand the strip back once it is dark, if that is the option."""
        was_released, self._released = self._released, bool(self.off and self._releases)
        if self._released and not was_released:
            self._end_live_mode()

    async def async_stop(self) -> None:
        """Let go. Across a reload the bridge notices nothing."""
        await self.async_end_stream()
        self._running = False
        if self._watching:
            self._watching.cancel()
        if tasks := [task for task in (self._watching, self._command) if task]:
            await asyncio.wait(tasks)
        if not self._released:
            await self._async_take_leave()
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
        wled = self._wled.diagnostics() if self._wled else None
        return self.stream_diagnostics() | {"wled": wled}

    def _spawn(self, work: Coroutine[Any, Any, None]) -> asyncio.Task[None]:
        return self.hass.async_create_background_task(work, f"{DOMAIN} bridge")

    def _connect(self) -> None:
        host = self.settings.data[CONF_HOST]
        if address := host if is_ip_address(host) else self._memory.stream.address:
            self.route.move_to(address)
        self._follow_wled_config()

    async def _async_watch(self, met: asyncio.Event) -> None:
        signal = SIGNAL_ANNOUNCED.format(self.entry.entry_id)
        unsubscribe = async_dispatcher_connect(self.hass, signal, self._announced)
        try:
            await self.route.async_look_up()
            async with asyncio.TaskGroup() as group:
                group.create_task(self.route.async_watch())
                group.create_task(self.route.async_follow_name())
                if self._wled:
                    await self._wled.async_poll()
                    group.create_task(self._wled.async_watch())
                met.set()
        finally:
            unsubscribe()

    @callback
    def _announced(self, address: str) -> None:
        """WLED announces itself as it boots, perhaps with other settings."""
        self.route.move_to(address)
        if self._wled:
            self._wled.poll_soon()

    @callback
    def route_changed(self) -> None:
        """Judge the bridge anew."""
        if not self._running:
            return
        if self._wled:
            self._wled.poll_soon()
        self._judge()
        self.changed()

    @callback
    def _wled_polled(self) -> None:
        before = self.available, self.plan
        self._follow_wled_config()
        self._judge()
        if self.off and self._memory.wled.blanked and not self._released:
            # Both are dark, so the stream can start anew without anybody seeing it.
            self._end_live_mode()
        async_update_issues(self.hass, self.entry, self.settings, self._memory.wled)
        if (self.available, self.plan) != before:
            self.changed()

    def _follow_wled_config(self) -> None:
        if self._wled:
            config = self._memory.wled.config
            interval = min(Link.keep_alive, config.timeout * _KEEP_ALIVE_SHARE)
            self.steer(
                gamma=config.gamma,
                keep_alive=max(_MIN_KEEP_ALIVE, interval),
                muted=self._memory.wled.stranger,
            )

    def _judge(self) -> None:
        """Settle `available`, with one line in the log for each spell of trouble."""
        absence = self._wled.absence if self._wled else None
        self.available = not (absence or self.route.gone)
        problem = self.route.trouble or absence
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
        await wled.async_end_live_mode(still_wanted=lambda: bool(self.off))
        if self._running and not self._released:
            self.changed()

    async def _async_take_leave(self) -> None:
        """Leave a dark strip dark, or hand it back, for as long as no frames come."""
        leaving = self.hass.is_stopping or self.entry.disabled_by
        if leaving and self._wled and (self.off or self._releases):
            self._memory.stream.resting = True
            await self._wled.async_end_live_mode(switch_off=not self._releases)

    async def _async_darken(self) -> None:
        if self._wled and self._released and self._releases:
            return
        self._connect()
        if not self.route.address:
            await self.route.async_look_up(_LAST_LOOK_UP_SECONDS)
        await self.async_send_darkness()
        if self._wled:
            await self._wled.async_end_live_mode(switch_off=not self._releases)
