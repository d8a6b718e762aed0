"""One running strip: its state, and everything that has to hear when that changes."""

import asyncio
from collections import Counter
from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import AsyncExitStack, contextmanager
from dataclasses import dataclass, field, replace
from typing import Final, Protocol

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import Context, HomeAssistant, callback
from homeassistant.helpers.dispatcher import async_dispatcher_send
from homeassistant.util.hass_dict import HassKey
from homeassistant.util.signal_type import SignalTypeFormat

from ..const import (
    CONF_CLOCK_FORMAT,
    CONF_DEFAULT_TRANSITION,
    CONF_SOUND_SOURCE,
    CONF_STANDBY,
    CONF_TRANSITION_STYLE,
    DOMAIN,
    STANDBY_DARK,
)
from ..engine.compositor.alerts import Alert, carried_over
from ..engine.geometry.layout import STRIP
from ..engine.state.library import with_library
from ..engine.state.long_transitions import LongTransition
from ..engine.state.playlist_endings import with_endings
from ..engine.state.renaming import with_source_renamed
from ..engine.state.report import noting_mixed
from ..engine.state.strip import StripState
from ..engine.state.transition_styles import FADE
from ..engine.state.update import UnderWay
from ..renderer.client.journal import Journal
from ..renderer.client.strip import StripClient
from ..renderer.messages import Hearing, Listen, RenderCommand, StopStrip
from ..sources.gauges import async_follow_renames
from ..sources.strip_sources import StripSources
from ..storage import PROMPTLY, Storage
from ..storage.library import async_get_library
from ..storage.settings import layout_of, settings_of
from .connections.base import Connection, Light
from .connections.bridge import recall_woken_wleds
from .connections.chain import Chain
from .hub import async_get_hub
from .indicators import Indicators
from .listening import Listening
from .live_takeover import Takeover
from .metering import Metering
from .restoring import overruled, restored
from .saving import Saver
from .sun_reports import SunReports

type Ws281xConfigEntry = ConfigEntry[Strip]

# Formatted with an entry's ID. It carries a call's context, and the state before it.
SIGNAL_CALLED: Final[SignalTypeFormat[Context, StripState]] = SignalTypeFormat(
    f"{DOMAIN}_called_{{}}"
)

# For a call that asks for a style, where changes are otherwise instant.
_STYLED_SECONDS: Final = 1.0
_RUNNING: Final[HassKey[list[Strip]]] = HassKey(f"{DOMAIN}_strips")


def running_strips(hass: HomeAssistant) -> list[Strip]:
    """Return the strips that are between their first frame and their last."""
    return hass.data.setdefault(_RUNNING, [])


class Listener(Protocol):
    """An entity of a strip or of one of its segments."""

    entity_id: str
    key: str
    # The field of the effect's settings that it stands for, if any.
    setting: str | None

    @property
    def available(self) -> bool:
        """Return whether its LEDs can be reached."""

    def async_follow_strip(self, context: Context | None) -> None:
        """Write the entity's state, if it has changed."""

    def async_move_to(self, strip: Strip) -> None:
        """Follow the strip that has taken the place of its own."""


@dataclass
class PendingChange:
    """Gathers a call's steps, so that they are published as one."""

    before: StripState
    # What it is to show is filled in as it is published.
    command: RenderCommand
    chosen_through: dict[str, str | None] = field(default_factory=dict)
    save_within: float = PROMPTLY


class Strip:
    """Lives in the event loop, and holds state. The renderer makes its light."""

    state: StripState
    metering: Metering
    renderer: StripClient
    takeover: Takeover
    _saver: Saver

    def __init__(
        self,
        hass: HomeAssistant,
        entry: Ws281xConfigEntry,
        as_light: Callable[[Strip], Light],
    ) -> None:
        self.hass, self.entry = hass, entry
        self.settings = settings_of(entry)
        self.layout = replace(
            layout_of(entry, self.settings),
            has_sound=bool(self.settings.option(CONF_SOUND_SOURCE)),
        )
        self.color_space = self.settings.color_space
        self.chain = Chain(hass, entry, as_light(self), self._async_connection_changed)
        self._hub = async_get_hub(hass)
        self._clock = self._hub.renderer.clock
        self.storage = Storage(hass, entry, self._clock.now)
        self.sources = StripSources(hass, self.layout, self._async_followed)
        self.sources.drawings.twelve_hours = (
            self.settings.option(CONF_CLOCK_FORMAT) == "12"
        )
        self._suns = SunReports(hass.loop, self.color_space, self._async_sun_moved)
        self.listening = Listening(hass, entry, self.settings)
        self.entities: list[Listener] = []
        self.alerts: tuple[Alert, ...] = ()
        self.indicators = Indicators(
            hass, entry, self.layout, self._clock.now, self._async_indicated
        )
        # The light through which each lit part was set, or None for an action.
        self.chosen_through: dict[str, str | None] = {}
        self._change: PendingChange | None = None
        self.times_commanded = Counter[str]()
        self.is_running = False
        self._opened = AsyncExitStack()
        self._stopping: asyncio.Task[None] | None = None

    @property
    def reported(self) -> StripState:
        """Return the state with each sunrise or sunset as far as it has got."""
        return self.state.with_lights(self._suns.lights)

    @property
    def connection(self) -> Connection:
        """Return the connection to the entry's own output."""
        return self.chain.connections[0]

    @property
    def available(self) -> bool:
        """Return whether any of the LEDs can be taken to show the state."""
        return any(self.chain.available)

    @property
    def frames_are_held(self) -> bool:
        """Return whether a bridge gets no frames until it has been heard."""
        return any(connection.holds_frames for connection in self.chain.connections)

    @property
    def is_coming_back(self) -> bool:
        """Return whether a stop now is only for a reload."""
        return not (self.hass.is_stopping or self.entry.disabled_by)

    @property
    def light_ids(self) -> dict[str, str]:
        """Return the entity ID of each of its lights that is enabled."""
        lights = (one for one in self.entities if one.entity_id.startswith("light."))
        return {one.key: one.entity_id for one in lights}

    @property
    def _overlays(self) -> tuple[Alert, ...]:
        alerts = *self.indicators.alerts, *self.alerts
        return self.sources.formulas.async_resolve_alerts(alerts)

    async def async_start(self, before: Strip | None = None) -> None:
        """Open the outputs, and send the stored state as their first frame."""
        state, looks = await self.storage.async_load()
        await self.indicators.async_load()
        is_first_start = self.entry.entry_id not in self._hub.started
        if is_first_start:
            recall_woken_wleds(self.hass, state.woken)
        async with AsyncExitStack() as opened:
            await self._hub.renderer.async_acquire()
            opened.push_async_callback(self._hub.renderer.async_release, self.entry)
            opened.push_async_callback(self.chain.async_stop)
            await self.chain.async_open()
            # A stream that was showing must be heard before the first frame.
            listen = await self.listening.async_find() if state.live_on else Listen()
            self._opened = opened.pop_all()
        now = self._clock.now()
        self.state, long_transitions = restored(
            state, looks, self.layout, now, self.color_space
        )
        self.state = with_library(self.state, async_get_library(self.hass).looks)
        self.sources.playlists.resume(self.state, state.runs, now)
        self._end_playlists(self.state, now)
        if is_first_start:
            self._hub.started.add(self.entry.entry_id)
            if strip_state := overruled(self.state, self.settings):
                self.state, long_transitions = strip_state, {}
                self._end_playlists(strip_state, now)
        self._opened.callback(
            self.sources.gauges.async_remember(
                self.state, state.gauges, state.countdowns
            )
        )
        self._opened.callback(async_follow_renames(self.hass, self._async_renamed))
        self.takeover = Takeover(state.live_brightness, state.live_declined)
        if listen.live:
            self.state = self.takeover.resumed(self.state, state)
        if alerts := self._hub.alerts.pop(self.entry.entry_id, None):
            self.alerts = carried_over(*alerts, self.layout)
        self.indicators.async_start()
        self._note_chosen(state.chosen_through)
        self.metering = Metering(
            self.hass.loop,
            self._clock,
            self.settings.volts,
            state.watt_hours,
            ask=lambda: self.renderer.async_ask_status(),  # noqa: PLW0108
            taken=self._async_metered,
        )
        first = self._filled(RenderCommand(time=now))
        journal = Journal(first, long_transitions)
        if before:
            self.metering.readings = before.metering.readings
            if before.layout == self.layout:
                # Only the journal knows of the short fades that are under way.
                journal = before.renderer.journal
                journal.add(replace(first, transition=0))
        self.renderer = StripClient(
            self.hass,
            self.settings.setup(self.entry.title, self.layout),
            self.chain.outputs,
            journal,
            heard_status=self.metering.async_hear,
            transitions_changed=lambda: self._saver.async_save_soon(),  # noqa: PLW0108
            hearing_changed=self._async_heard,
        )
        self._saver = Saver(
            self.storage,
            self._clock.now,
            self.sources,
            self.takeover,
            self.metering,
            self.renderer.journal,
            current=lambda: (self.state, self.chosen_through),
        )
        self.is_running = True
        running_strips(self.hass).append(self)
        self._report(now)
        self.metering.async_expect_change(0)
        self.renderer.async_start(available=self.chain.available, listen=listen)
        self.chain.async_light_changed(on=self.state.is_on(STRIP))
        self.listening.async_start(self.renderer.async_listen)

    async def async_stop(self, *, hands_over: bool = False) -> None:
        """Send a last frame, let go of the output and save. A second call waits too."""
        if self._stopping is None:
            self._stopping = self.hass.async_create_task(
                self._async_stop(StopStrip(keep_alerts=True, keep_fades=hands_over))
            )
        await asyncio.shield(self._stopping)

    async def _async_stop(self, if_coming_back: StopStrip) -> None:
        await self._hub.async_await_calls()
        self.is_running = self._saver.is_running = False
        self._suns.stop()
        self.listening.async_stop()
        self.sources.async_stop()
        self.indicators.async_stop()
        self.metering.async_stop()
        running_strips(self.hass).remove(self)
        if self.is_coming_back:
            self._hub.alerts[self.entry.entry_id] = self.alerts, self.layout
        async with self._opened:
            if self.is_coming_back:
                await self.renderer.async_stop(if_coming_back)
            else:
                await self.chain.async_settle()
                goes_dark = self.settings.option(CONF_STANDBY) == STANDBY_DARK
                await self.renderer.async_stop(
                    StopStrip(dark=goes_dark or bool(self.entry.disabled_by))
                )
            await self._saver.async_save_last()
            await self.indicators.async_save()

    def time_of(self, context: Context | None) -> float:
        """Return the time of a call, which is the same for all strips."""
        return self._change.command.time if self._change else self._hub.time_of(context)

    @contextmanager
    def changing(self, context: Context | None) -> Iterator[PendingChange]:
        """Make all that is done in the block one change, which is published once."""
        if self._change:
            yield self._change
            return
        change = self._change = PendingChange(
            self.state, RenderCommand(time=self.time_of(context))
        )
        try:
            yield change
        finally:
            self._change = None
            self._publish(change, context)

    @callback
    def async_show(
        self,
        state: StripState,
        context: Context | None,
        transition: float | None = None,
        *,
        style: str | None = None,
        commanded: Collection[str] = (),
        suns: Mapping[str, LongTransition] | None = None,
        save_within: float = PROMPTLY,
        chosen_through: Mapping[str, str | None] | None = None,
    ) -> None:
        """Take on a new state, and fade to it."""
        if transition is None:
            transition = self.settings.option(CONF_DEFAULT_TRANSITION)
            if style not in (None, FADE):
                transition = transition or _STYLED_SECONDS
        if chosen_through is None:
            chosen_through = dict.fromkeys(commanded)
        with self.changing(context) as change:
            self.state = self.takeover.settled(state)
            change.command = replace(
                change.command,
                transition=transition,
                style=style or self.settings.option(CONF_TRANSITION_STYLE),
                commanded=change.command.commanded.union(commanded),
                suns={**change.command.suns, **(suns or {})},
            )
            change.save_within = save_within
            self.times_commanded.update(iter(commanded))
            change.chosen_through |= chosen_through

    async def async_edit(self, state: StripState, context: Context | None) -> None:
        """Take on a state that may have other looks, and write those at once."""
        before = self.state
        if state != before:
            self.async_show(state, context)
        if state.looks != before.looks:
            await self.storage.async_save_looks(state.looks)

    @callback
    def async_lay(self, alerts: Collection[Alert], context: Context | None) -> None:
        """Replace the alerts and flashes. No state changes."""
        with self.changing(context):
            self.alerts = tuple(alerts)

    def alerts_at(self, now: float) -> tuple[Alert, ...]:
        """Return the alerts and flashes that have not ended by a time."""
        return tuple(one for one in self.alerts if one.ends > now)

    def under_way(self, keys: Collection[str], now: float) -> UnderWay:
        """Return what shows on those parts that are in a sun or a long fade."""
        found, running = UnderWay(), self.renderer.journal.long_transitions(now)
        for part in running.keys() & keys:
            shown = running[part].visible(
                self.state.lights[part], self.color_space, now
            )
            (found.suns if running[part].sun else found.fades)[part] = shown
        return found

    @callback
    def async_tell(self, context: Context | None = None) -> None:
        """Have each entity write its state, if that has changed."""
        for entity in tuple(self.entities):
            entity.async_follow_strip(context)

    def _publish(self, change: PendingChange, context: Context | None) -> None:
        if not self.is_running:
            return
        now, transition = change.command.time, change.command.transition
        self.alerts = self.alerts_at(now)
        self.metering.async_expect_change(transition or 0)
        # Before the entities are written, so that the LEDs do not wait for that.
        if transition is None:
            self.renderer.async_send_alerts(self._overlays, now)
        else:
            before = change.before.with_lights(self._suns.lights)
            self._end_playlists(self.takeover.own(before), now)
            self.renderer.async_send(self._filled(change.command))
        self.chain.async_light_changed(
            on=self.state.is_on(STRIP), at_once=transition is None
        )
        if context:
            signal = SIGNAL_CALLED.format(self.entry.entry_id)
            async_dispatcher_send(self.hass, signal, context, change.before)
        if transition is None:
            return
        state = self.state = noting_mixed(self.state)
        self._note_chosen(change.chosen_through)
        if state.lights != change.before.lights or self._saver.has_news(now):
            self._saver.async_save_soon(change.save_within)
        self._report(now)
        self.async_tell(context)

    def _end_playlists(self, before: StripState, now: float) -> None:
        over = self.sources.playlists.over(self.state, now)
        self.state = with_endings(self.state, before.lights, over)

    def _note_chosen(self, chosen_through: Mapping[str, str | None]) -> None:
        lights = self.state.lights
        self.chosen_through = {
            part: through
            for part, through in {**self.chosen_through, **chosen_through}.items()
            if part in lights and lights[part].on
        }

    def _filled(self, command: RenderCommand) -> RenderCommand:
        """Return a command with the state, and with what its sources give just now."""
        shown = self.sources.async_resolve(self.state, command.time)
        self.listening.async_note_shown(shown)
        lights = {key: state.as_shown() for key, state in shown.lights.items()}
        gauges = {one.gauge for one in lights.values() if one.gauge}
        readings = {gauge: self.sources.gauges.read(gauge) for gauge in gauges}
        return replace(command, lights=lights, gauges=readings, alerts=self._overlays)

    def _report(self, now: float) -> None:
        self._suns.follow(self.state, self.renderer.journal.long_transitions(now), now)

    @callback
    def _async_sun_moved(self) -> None:
        self._report(self._clock.now())
        self.async_tell()

    async def _async_renamed(self, old: str, new: str) -> None:
        if (state := with_source_renamed(self.state, old, new)) != self.state:
            self.sources.gauges.async_carry_over(old, new)
            await self.async_edit(state, None)
            self._saver.async_save_soon()

    @callback
    def _async_heard(self, hearing: Hearing) -> None:
        if not self.is_running:
            return
        self.listening.async_hear(hearing)
        if (is_streaming := hearing.is_streaming) is None:
            return
        if turnover := self.takeover.after(self.state, is_streaming=is_streaming):
            state, seconds, keys = turnover
            self.async_show(state, None, seconds, style=FADE, commanded=keys)
            self._saver.async_save_soon()

    @callback
    def _async_connection_changed(self) -> None:
        if self.is_running:
            self.renderer.async_resend(
                self.chain.outputs, available=self.chain.available
            )
            self.metering.async_expect_change(0)
            self.async_tell()

    @callback
    def _async_followed(
        self,
        transition: float | None = None,
        *,
        at: float | None = None,
        styled: bool = False,
        at_least: float = 0,
    ) -> None:
        if not self.is_running:
            return
        if transition is None:
            transition = max(self.settings.option(CONF_DEFAULT_TRANSITION), at_least)
        with self.changing(None) as change:
            change.command = replace(change.command, time=at or change.command.time)
            style = None if styled else FADE
            self.async_show(self.state, None, transition, style=style)

    @callback
    def _async_indicated(self) -> None:
        if self.is_running:
            self.async_lay(self.alerts, None)

    @callback
    def _async_metered(self) -> None:
        self._saver.async_note_energy()
        self.async_tell()
