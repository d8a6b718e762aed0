"""A strip behind an ESP bridge."""

import asyncio
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, replace
from typing import Any, Final

from yarl import URL

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import CONF_HOST, CONF_MAC, CONF_PORT, CONF_PROTOCOL
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.dispatcher import async_dispatcher_connect
from homeassistant.util.hass_dict import HassKey
from homeassistant.util.signal_type import SignalTypeFormat

from ...const import (
    CONF_HTTP_PORT,
    CONF_UNIVERSE,
    CONF_WHEN_OFF,
    CONF_WLED_LIMIT,
    DOMAIN,
    LOGGER,
)
from ...outputs.address import is_ip_address
from ...outputs.protocols import stream_port
from ...outputs.rate_control import Bottleneck, RateControl
from ...outputs.wled.client import web_address
from ...outputs.wled.facts import WledFacts
from ...outputs.wled.session import WledSession
from ...outputs.wled.steps import Post, Read, Step, Wait
from ...storage.settings import settings_of
from .base import Light, Status
from .output_config import OutputConfig, all_bridges, output_configs
from .route import Route
from .streaming import StreamConnection, StreamMemory
from .wled import WledWatcher, new_session
from .wled_detection import async_recognise_wled
from .wled_issues import async_clear_issues, async_has_open_issue, async_update_issues
from .wled_limiter import Limiter
from .wled_link import WledLink, async_clear_link_issue
from .wled_whites import conversion_for

# Formatted with an output's key; it carries the address that its WLED announced.
SIGNAL_ANNOUNCED: Final[SignalTypeFormat[str]] = SignalTypeFormat(
    f"{DOMAIN}_announced_{{}}"
)

_LAST_LOOK_UP_SECONDS: Final = 2
# Strips on a slow network send one after another, within this many seconds.
_STAGGER_SECONDS: Final = 0.025


@dataclass
class _Memory:
    """What outlives a reload, so that the stream goes on without a seam."""

    output: OutputConfig
    stream: StreamMemory
    wled: WledSession | None
    rate: RateControl | None = None
    route: Route | None = None


_MEMORIES: Final[HassKey[dict[str, _Memory]]] = HassKey(f"{DOMAIN}_bridges")


def _identity(data: Mapping[str, Any]) -> tuple[object, ...]:
    """Return what stays the same for as long as an output means the same bridge."""
    return data.get(CONF_MAC) or data.get(CONF_HOST), data.get(CONF_PORT)


def _is_same_place(one: Mapping[str, Any], other: Mapping[str, Any]) -> bool:
    """Return whether two outputs' frames reach the same LEDs."""
    if CONF_MAC in one and CONF_MAC in other:
        return bool(one[CONF_MAC] == other[CONF_MAC])
    fields = (CONF_HOST, CONF_PORT, CONF_UNIVERSE)
    return all(one.get(field) == other.get(field) for field in fields)


def _recall(hass: HomeAssistant, output: OutputConfig) -> _Memory:
    memories, data = hass.data.setdefault(_MEMORIES, {}), output.settings.data
    memory = memories.get(output.key)
    if memory is None or _identity(memory.output.settings.data) != _identity(data):
        # A WLED that nothing streams to shows its own picture; others keep their last.
        wled = new_session(hass, data[CONF_MAC]) if CONF_MAC in data else None
        memory = _Memory(output, StreamMemory(wled is not None), wled)
        memories[output.key] = memory
    memory.output = output
    return memory


def _forget(hass: HomeAssistant, output: OutputConfig) -> None:
    hass.data[_MEMORIES].pop(output.key, None)
    _clear_issues(hass, output)


def _clear_issues(hass: HomeAssistant, output: OutputConfig) -> None:
    async_clear_issues(hass, output)
    async_clear_link_issue(hass, output)


def recall_woken_wleds(hass: HomeAssistant, macs: Collection[str]) -> None:
    """Take on the WLEDs that an older state file lists as switched on by us."""
    for memory in hass.data.get(_MEMORIES, {}).values():
        if memory.wled and memory.output.settings.data[CONF_MAC] in macs:
            memory.wled.writer.give_back_off()


async def async_darken_deleted(hass: HomeAssistant, entry: ConfigEntry) -> None:
    """Darken the outputs that were deleted while their strip was not running."""
    known = [memory.output for memory in hass.data.get(_MEMORIES, {}).values()]
    deleted = [one for one in known if one.entry is entry and not one.now()]
    await asyncio.gather(*(_async_darken(hass, output) for output in deleted))


async def _async_darken(hass: HomeAssistant, output: OutputConfig) -> None:
    connection = BridgeConnection(hass, output, None, lambda: None)
    # It may have been given to another output since it was deleted.
    if not any(
        other.key != output.key
        and _is_same_place(other.settings.data, output.settings.data)
        for other in all_bridges(hass)
    ):
        await connection.async_darken()
    _forget(hass, output)


class BridgeConnection(StreamConnection):
    """Streams over UDP. An output with a MAC address is a WLED, and is watched too."""

    def __init__(
        self,
        hass: HomeAssistant,
        output: OutputConfig,
        light: Light | None,
        changed: Callable[[], None],
    ) -> None:
        """Take over from the connection before a reload."""
        self._memory = memory = _recall(hass, output)
        super().__init__(hass, output, changed, memory.stream)
        data = self.settings.data
        self._releases = self.settings.option(CONF_WHEN_OFF) == "release"
        self.steer(
            port=stream_port(
                data[CONF_PROTOCOL], data[CONF_PORT], is_wled=self.plan.is_wled
            ),
        )
        self._wled: WledWatcher | None = None
        self.link: WledLink | None = None
        if memory.wled:
            self._wled = WledWatcher(
                hass, output, light, self.route, memory.wled, self._wled_stepped
            )
            self.steer(conversion=conversion_for(self.settings, memory.wled.facts))
            wanted = settings_of(output.entry).frame_rate
            if not (memory.rate and memory.rate.wanted == wanted):
                memory.rate = RateControl(wanted)
            self.link = WledLink(
                hass,
                output,
                self._wled,
                memory.rate,
                frames_sent=self.async_frames_sent,
                limit=self._limit_rate,
            )
            self.steer(frame_rate=memory.rate.rate)
        self._running = self._complained = False
        self._met, self._is_back = asyncio.Event(), asyncio.Event()
        self._watching: asyncio.Task[None] | None = None

    @property
    def web_page(self) -> URL | None:
        """Return the address of WLED's page."""
        data = self.settings.data
        return (
            web_address(data[CONF_HOST], data[CONF_HTTP_PORT]) if self._wled else None
        )

    async def async_start(self) -> None:
        """Begin to look up the name and to read WLED's settings."""
        self._connect()
        before, self._memory.route = self._memory.route, self.route
        if before:
            self.route.go_on_from(before)
            self._judge()
        self._running = True
        if not self._wled:
            _clear_issues(self.hass, self.output_config)
        if self.route.address and (not self._wled or self._wled.facts.status):
            self._met.set()
        self._watching = self.hass.async_create_background_task(
            self._async_watch(), f"{DOMAIN} bridge"
        )

    async def async_ready(self) -> None:
        """Return once the name has been looked up and WLED has been asked."""
        await self._met.wait()

    @callback
    def light_changed(self, *, on: bool, at_once: bool = False) -> None:
        """Tell WLED's session."""
        if self._wled:
            self._wled.light_changed(on=on, at_once=at_once)
        if self.link:
            self.link.light_changed()

    @callback
    def off_changed(self) -> None:
        """Tell WLED's session, which may take the strip back from another sender."""
        if self._wled:
            self._wled.frames_changed(dark=bool(self.off))
            if self._running and self._follow_wled():
                self.changed()

    @callback
    def route_changed(self) -> None:
        """Judge the bridge anew."""
        # A bridge that keeps its last frame gets black before the stream rests.
        if self.route.address and not self._wled:
            self.steer(rests_when_off=self._releases)
        if not self._running:
            return
        if self._wled:
            self._wled.doubt()
        elif not self.route.trouble:
            self._is_back.set()
        self._judge()
        self.changed()

    async def async_settle(self) -> None:
        """Give a WLED the picture to go on with."""
        await self._async_stop_watching()
        if self._wled and not self.entry.disabled_by:
            await self._wled.async_settle()

    async def async_stop(self) -> None:
        """Let go. Across a reload the bridge notices nothing."""
        await self._async_stop_watching()
        now, data = self.output_config.now(), self.settings.data
        if now is None or not _is_same_place(data, now.settings.data):
            await self._async_part()
            _forget(self.hass, self.output_config)
            return
        is_disabled = bool(self.entry.disabled_by)
        is_final = self.hass.is_stopping or is_disabled
        await self.async_end_stream(is_final=is_final)
        has_moved = now.settings.data.get(CONF_MAC) != data.get(CONF_MAC)
        if self._wled and (is_final or has_moved):
            await self._wled.async_leave(dark=is_disabled, removed=has_moved)
        if is_disabled or _identity(now.settings.data) != _identity(data):
            _clear_issues(self.hass, self.output_config)

    async def _async_stop_watching(self) -> None:
        self._running = False
        if self._watching:
            self._watching.cancel()
            await asyncio.wait([self._watching])

    @classmethod
    async def async_remove(cls, hass: HomeAssistant, entry: ConfigEntry) -> None:
        """Darken all of an entry's bridges, and forget them."""
        bridges = (one for one in output_configs(entry) if one.settings.is_bridge)
        await asyncio.gather(
            async_darken_deleted(hass, entry),
            *(_async_darken(hass, output) for output in bridges),
        )

    async def async_darken(self) -> None:
        """Darken a bridge that is not running, and hand a WLED back."""
        self._connect()
        if not self.route.address:
            await self.route.async_look_up(_LAST_LOOK_UP_SECONDS)
        await self.async_open()
        await self._async_part()

    def diagnostics(self) -> dict[str, Any]:
        """Return the condition of the route and of WLED."""
        wled = self._wled.diagnostics() if self._wled else None
        rate = self.link.diagnostics() if self.link else None
        return self.stream_diagnostics() | {"wled": wled, "rate": rate}

    def _connect(self) -> None:
        host = self.settings.data[CONF_HOST]
        if address := host if is_ip_address(host) else self._memory.stream.address:
            self.route.move_to(address)
        self._follow_wled()

    async def _async_watch(self) -> None:
        signal = SIGNAL_ANNOUNCED.format(self.output_config.key)
        unsubscribe = async_dispatcher_connect(self.hass, signal, self._announced)
        try:
            await self.route.async_look_up()
            async with asyncio.TaskGroup() as group:
                group.create_task(self.route.async_watch())
                group.create_task(self.route.async_follow_name())
                if self._wled and self.link:
                    group.create_task(self._wled.async_watch(self._met))
                    group.create_task(self.link.async_watch())
                else:
                    self._met.set()
                    self._is_back.clear()
                    await async_recognise_wled(
                        self.hass, self.output_config, self.route, self._is_back
                    )
        finally:
            unsubscribe()

    @callback
    def _announced(self, address: str) -> None:
        """WLED announces itself as it boots, perhaps with other settings."""
        self.route.move_to(address)
        if self._wled:
            self._wled.doubt()

    @callback
    def _wled_stepped(self, step: Step) -> None:
        if not (self._running and self._wled):
            return
        if isinstance(step, Wait):
            if self._follow_wled():
                self.changed()
            return
        status = self.status
        is_steered = self._follow_wled()
        self._judge()
        async_update_issues(self.hass, self.output_config, self._wled.facts)
        if step == Read(settings=True):
            self._keep_to_limiter(self._wled.facts)
        polls = self._wled.session.polls
        if self.link and step == Read() and self._wled.has_answered:
            self.link.status_read()
        polls.awaits_repair = async_has_open_issue(self.hass, self.output_config)
        # A change of WLED's state can blank the frame that it holds.
        if isinstance(step, Post) or is_steered or status != self.status:
            self.changed()

    @callback
    def _limit_rate(self, frame_rate: float) -> None:
        stagger = 0.0
        # It costs each strip a waking of its own, so it is kept for where it can help.
        if self.link and self.link.control.bottleneck is Bottleneck.NETWORK:
            entries = self.hass.config_entries.async_entries(DOMAIN)
            place = sum(one.entry_id < self.entry.entry_id for one in entries)
            stagger = min(_STAGGER_SECONDS, 0.8 / frame_rate) * place / len(entries)
        if (frame_rate, stagger) != (self.plan.frame_rate, self.plan.stagger):
            self.steer(frame_rate=frame_rate, stagger=stagger)
            self.changed()

    def _keep_to_limiter(self, facts: WledFacts) -> None:
        """Spare WLED from dimming frames, which would shift their colours."""
        if facts.status and facts.has_config:
            limit = Limiter(self.settings, facts.status, facts.config).strip_limit()
            if limit != self.settings.data.get(CONF_WLED_LIMIT):
                self.output_config.async_update(self.hass, {CONF_WLED_LIMIT: limit})

    def _follow_wled(self) -> bool:
        """Steer the stream by what is believed of WLED. Return whether that is news."""
        if not self._wled:
            return False
        config = self._wled.facts.config
        conversion = conversion_for(self.settings, self._wled.facts)
        self._wled.session.writer.conversion = conversion
        wanted: dict[str, Any] = {
            "gamma": config.gamma,
            "conversion": conversion,
            "keep_alive": config.keep_alive,
            "muted": self._wled.session.muted,
            "rests_when_off": self._wled.session.rests,
        }
        self.holds_frames = wanted["muted"]
        if is_news := replace(self.plan, **wanted) != self.plan:
            self.steer(**wanted)
        return is_news

    def _judge(self) -> None:
        """Settle `status`, with one line in the log for each spell of trouble."""
        absence = self._wled.absence if self._wled else None
        self.status = self.route.cause if self.route.gone else Status.OK
        if self._wled and absence and self.status is not Status.NAME_NOT_FOUND:
            is_other = self._wled.facts.stranger
            self.status = Status.OTHER_WLED if is_other else Status.WLED_SILENT
        problem = self.route.trouble or absence
        title, host = self.entry.title, self.settings.data[CONF_HOST]
        if problem and not self._complained:
            LOGGER.warning(
                "Cannot reach the bridge of %s at %s: %s", title, host, problem
            )
        elif self._complained and not problem:
            LOGGER.info("The bridge of %s at %s is back", title, host)
        self._complained = bool(problem)

    async def _async_part(self) -> None:
        """End the stream in darkness, and give a WLED back the state that it had."""
        # A WLED at rest has no stream to darken, and one would close its relay.
        is_resting = self.plan.rests_when_off and (
            self._memory.stream.resting if self.off is None else self.off
        )
        if self._wled and is_resting:
            self.steer(muted=True)
        await self.async_end_stream(darken=True)
        if self._wled:
            await self._wled.async_leave(removed=True)
