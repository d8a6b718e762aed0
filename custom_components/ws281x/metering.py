"""Turns a player's running totals into readings, seldom enough for the recorder."""

from asyncio import TimerHandle
from collections.abc import Callable
from dataclasses import dataclass
from typing import Final

from homeassistant.core import HomeAssistant, callback

from .engine.clock import Clock
from .engine.player import Player

_SOONEST: Final = 10.0
# While nothing moves only the energy changes.
_WHILE_STILL: Final = 60.0
# After a fade's end, for its last frame to be drawn.
_SETTLING: Final = 0.3


@dataclass(frozen=True, kw_only=True)
class Readings:
    """What the sensors show. While the picture moves, they are means."""

    milliamps: float
    watts: float
    watt_hours: float
    frame_rate: float


class Metering:
    """Takes readings at most every ten seconds."""

    def __init__(
        self,
        hass: HomeAssistant,
        clock: Clock,
        player: Player,
        volts: float,
        watt_hours: float,
        taken: Callable[[], None],
    ) -> None:
        """Count on from `watt_hours`, and call `taken` after each reading."""
        self._loop, self._clock, self._player = hass.loop, clock, player
        self._volts, self._watt_hours_before = volts, watt_hours
        self._taken = taken
        self._timer: TimerHandle | None = None
        self._not_before = 0.0
        self._expects_change = False
        self._begin_window()
        self.readings: Readings | None = None

    def watt_hours(self) -> float:
        """Return the energy used until now."""
        charge = self._player.reading.carried_to(self._clock.now()).milliamp_seconds
        return self._watt_hours_before + charge / 1000 * self._volts / 3600

    @callback
    def async_expect_change(self, seconds: float) -> None:
        """Take a reading once a change of this length is over."""
        if self._expects_change:
            return
        self._expects_change = True
        self._begin_window()
        wanted = self._loop.time() + min(seconds, _SOONEST) + _SETTLING
        self._schedule(max(wanted, self._not_before))

    @callback
    def async_stop(self) -> None:
        """Take no more readings."""
        if self._timer:
            self._timer.cancel()

    def _begin_window(self) -> None:
        self._window = self._player.reading.carried_to(self._clock.now())
        self._frames_before = self._player.frames_sent

    def _schedule(self, when: float) -> None:
        self.async_stop()
        self._timer = self._loop.call_at(when, self._async_read)

    @callback
    def _async_read(self) -> None:
        player, first, frames_before = self._player, self._window, self._frames_before
        self._begin_window()
        last = self._window
        milliamps, frame_rate = last.milliamps, 0.0
        self._expects_change = player.is_moving
        if player.is_moving and (seconds := last.time - first.time) > 0:
            milliamps = (last.milliamp_seconds - first.milliamp_seconds) / seconds
            frame_rate = (player.frames_sent - frames_before) / seconds
        self.readings = Readings(
            milliamps=milliamps,
            watts=milliamps / 1000 * self._volts,
            watt_hours=self.watt_hours(),
            frame_rate=frame_rate,
        )
        now = self._loop.time()
        self._not_before = now + _SOONEST
        self._schedule(now + (_SOONEST if self._expects_change else _WHILE_STILL))
        self._taken()
