"""One running strip: its picture, and everything that has to hear when that changes."""

import asyncio
from collections.abc import Callable, Collection, Mapping
from dataclasses import replace
from typing import TYPE_CHECKING, Any, Final

import numpy as np

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import CALLBACK_TYPE, Context, HomeAssistant, callback

from .const import CONF_DEFAULT_TRANSITION, CONF_ON_START
from .engine.color import Light
from .engine.commands import Change, turn_off, turn_on
from .engine.designer import Designer
from .engine.director import Director
from .engine.gauge_sources import with_source_renamed
from .engine.layout import STRIP
from .engine.overlays import Overlay
from .engine.passages import Passage
from .engine.picture import Picture, fitted
from .engine.player import Player
from .engine.report import noting_mixed
from .engine.requests import UnderWay
from .engine.state import LightState
from .gauges import GaugeSources, async_follow_renames
from .hub import async_get_hub
from .links import link_class
from .metering import Metering
from .settings import Settings, layout_of
from .storage import PROMPTLY, State, Storage
from .sun_reports import SunReports

if TYPE_CHECKING:
    from .entity import StripEntity

type Ws281xConfigEntry = ConfigEntry[Strip]

# A crash loses at most this much of the energy count, and an SD card is spared.
_ENERGY_SAVE_SECONDS: Final = 300


class Strip:
    """Lives in the event loop. Only its player belongs to the render thread."""

    picture: Picture
    # The same, with each sunrise or sunset as far as it has got.
    reported: Picture
    metering: Metering
    _player: Player

    def __init__(self, hass: HomeAssistant, entry: Ws281xConfigEntry) -> None:
        """Read the entry. Nothing is opened yet."""
        self.hass, self.entry = hass, entry
        self.settings = Settings(entry.data, entry.options)
        self.layout = layout_of(entry)
        self.color_space = self.settings.color_space
        self.link = link_class(entry)(hass, entry, self._async_link_changed)
        self._hub = async_get_hub(hass)
        self._clock = self._hub.clock
        self.storage = Storage(hass, entry, self._clock.now)
        self._gauges = GaugeSources(hass, self._async_gauge_moved)
        designer = Designer(self.color_space, self._gauges.read, self._hub.find_motion)
        self.director = Director(self.layout, designer, self.settings.power)
        self._suns = SunReports(hass.loop, self.color_space, self._async_sun_moved)
        self.entities: list[StripEntity] = []
        # The light through which each lit part was set, or None for an action.
        self.chosen_through: dict[str, str | None] = {}
        self._running = False
        self._stopping: asyncio.Task[None] | None = None
        self._energy_saved_at = self._clock.now()

    async def async_start(self) -> None:
        """Open the output, and send the stored picture as its first frame."""
        state, looks = await self.storage.async_load()
        await self.link.async_start()
        spans = self.layout.spans
        self.picture = Picture(
            self.layout,
            fitted(state.lights, self.layout),
            {key: named for key, named in looks.items() if key in spans},
            state.mixed and fitted(state.mixed, self.layout),
        )
        now = self._clock.now()
        # A machine without a battery may wake up in the past.
        passages = {
            part: replace(passage, start=min(passage.start, now))
            for part, passage in state.passages.items()
        }
        if self._apply_on_start():
            passages = {}
        self.entry.async_on_unload(
            self._gauges.async_remember(self.picture, state.gauges)
        )
        self.entry.async_on_unload(
            async_follow_renames(self.hass, self._async_source_renamed)
        )
        self.picture = noting_mixed(self.picture)
        self.director.resume(self.picture, passages, now)
        first = self.director.composition(now)
        self._player = Player(
            self.entry.title, self.settings.encoder, self.link, first, now
        )
        self.metering = Metering(
            self.hass,
            self._clock,
            self._player,
            self.settings.chip.volts,
            state.watt_hours,
            self._async_metered,
        )
        self._running = True
        self._hub.strips.append(self)
        self._report(now)
        self._gauges.async_follow(self.picture)
        self.metering.async_expect_change(0)
        await self.hass.async_add_executor_job(self._clock.add, self._player)

    def _apply_on_start(self) -> bool:
        """Follow the `on_start` option. Return whether it overrules what was stored."""
        if self.entry.entry_id in self._hub.started:
            return False
        self._hub.started.add(self.entry.entry_id)
        on_start = self.settings.option(CONF_ON_START)
        if on_start == "off":
            self.picture = turn_off(self.picture, STRIP)
            return True
        if on_start == "on" and not self.picture.is_on(STRIP):
            self.picture = turn_on(self.picture, STRIP, Change())
            return True
        return False

    async def async_stop(self) -> None:
        """Send a last frame, let go of the output and save. A second call waits too."""
        if self._stopping is None:
            self._stopping = self.hass.async_create_task(self._async_stop())
        await asyncio.shield(self._stopping)

    async def _async_stop(self) -> None:
        await self._hub.async_await_calls()
        self._running = False
        self._suns.stop()
        self._gauges.async_follow(None)
        self.metering.async_stop()
        self._hub.strips.remove(self)
        self._player.play(self.director.last_composition(self._clock.now()))
        await self.hass.async_add_executor_job(self._clock.remove, self._player)
        try:
            await self.storage.async_save(self._state())
        finally:
            await self.link.async_stop()

    def time_of(self, context: Context | None) -> float:
        """Return the time of a call, which is the same for all strips."""
        return self._hub.time_of(context)

    @callback
    def async_show(
        self,
        picture: Picture,
        context: Context | None,
        transition: float | None = None,
        *,
        commanded: Collection[str] = (),
        suns: Mapping[str, Passage] | None = None,
        save_within: float = PROMPTLY,
        chosen_through: Mapping[str, str | None] | None = None,
    ) -> None:
        """Make a picture the strip's state, and fade to it."""
        picture = noting_mixed(picture)
        if chosen_through is None:
            chosen_through = dict.fromkeys(commanded)
        self.chosen_through = {
            part: through
            for part, through in {**self.chosen_through, **chosen_through}.items()
            if picture.lights[part].on
        }
        if transition is None:
            transition = self.settings.option(CONF_DEFAULT_TRANSITION)
        now = self.time_of(context)
        passages = self.director.passages(now)
        self.director.show(picture, now, transition, commanded, suns)
        before, self.picture = self.picture, picture
        self._async_play(now, transition)
        if picture.lights != before.lights or self.director.passages(now) != passages:
            self.storage.async_save_soon(self._state(), save_within)
        if self._running:
            self._gauges.async_follow(picture)
            self._report(now)
        self._async_tell(context)

    @callback
    def async_overlay(self, overlays: list[Overlay], context: Context | None) -> None:
        """Replace the overlays. No state changes."""
        self.director.overlays = overlays
        self._async_play(self.time_of(context), 0)

    def under_way(self, now: float) -> UnderWay:
        """Return what shows on the parts that are in a sunrise, sunset or long fade."""
        suns: dict[str, LightState] = {}
        fades: dict[str, LightState] = {}
        for part, passage in self.director.passages(now).items():
            state = passage.visible(self.picture.lights[part], self.color_space, now)
            (suns if passage.sun else fades)[part] = state
        return UnderWay(suns=suns, fades=fades)

    @property
    def visible(self) -> Light:
        """Return the latest frame's light, a row for each pixel."""
        return np.broadcast_to(self._player.light, (self.layout.count, 3))

    def watch(self, watcher: Callable[[], None]) -> CALLBACK_TYPE:
        """Have the render thread call a watcher after each new frame."""
        player = self._player
        player.watchers += (watcher,)

        def unwatch() -> None:
            player.watchers = tuple(
                one for one in player.watchers if one is not watcher
            )

        return unwatch

    def diagnostics(self) -> dict[str, Any]:
        """Return what the strip is doing, without the user's names."""
        return {
            "lights": [
                {
                    "pixels": [span.start, span.count],
                    "on": (state := self.picture.lights[key]).on,
                    "brightness": state.brightness,
                    "color": state.color,
                    "effect": state.effect,
                    "looks": len(self.picture.looks.get(key, ())),
                }
                for key, span in self.layout.spans.items()
            ],
            "overlays": len(self.director.overlays),
            "moving": self._player.is_moving,
            "frames_sent": self._player.frames_sent,
            "milliamps": self._player.reading.milliamps,
        }

    def _state(self) -> State:
        return State(
            lights=self.picture.lights,
            mixed=self.picture.mixed,
            passages=self.director.passages(self._clock.now()),
            gauges=self._gauges.fractions(self.picture),
            watt_hours=self.metering.watt_hours(),
        )

    @callback
    def _async_play(self, now: float, transition: float) -> None:
        if self._running:
            self._player.play(self.director.composition(now))
            self._clock.wake()
            self.metering.async_expect_change(transition)

    @callback
    def _async_tell(self, context: Context | None = None) -> None:
        for entity in tuple(self.entities):
            entity.async_follow_strip(context)

    def _report(self, now: float) -> None:
        passages = self.director.passages(now)
        self.reported = self._suns.reported(self.picture, passages, now)

    @callback
    def _async_sun_moved(self) -> None:
        self._report(self._clock.now())
        self._async_tell()

    async def _async_source_renamed(self, old: str, new: str) -> None:
        before = self.picture
        picture = with_source_renamed(before, old, new)
        if picture != before:
            self._gauges.async_carry_over(old, new)
            self.async_show(picture, None)
            self.storage.async_save_soon(self._state())
        if picture.looks != before.looks:
            await self.storage.async_save_looks(picture.looks)

    @callback
    def _async_link_changed(self) -> None:
        if self._running:
            self._player.resend()
            self._clock.wake()
            self.metering.async_expect_change(0)
            self._async_tell()

    @callback
    def _async_gauge_moved(self) -> None:
        self.async_show(self.picture, None)

    @callback
    def _async_metered(self) -> None:
        now = self._clock.now()
        if now - self._energy_saved_at >= _ENERGY_SAVE_SECONDS:
            self._energy_saved_at = now
            self.storage.async_save_soon(self._state())
        self._async_tell()
