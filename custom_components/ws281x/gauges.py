"""Follows the entities that a strip's gauges show."""

from collections.abc import Callable
import math

from homeassistant.core import (
    CALLBACK_TYPE,
    Event,
    EventStateChangedData,
    HomeAssistant,
    callback,
)
from homeassistant.helpers.event import async_track_state_change_event

from .engine.picture import Picture
from .engine.state import Gauge


class GaugeSources:
    """Listens only to the sources of gauges that are showing."""

    def __init__(self, hass: HomeAssistant, changed: Callable[[], None]) -> None:
        """Call `changed` whenever a gauge should move."""
        self._hass = hass
        self._changed = changed
        self._fractions: dict[Gauge, float | None] = {}
        self._unsubscribe: CALLBACK_TYPE | None = None

    def read(self, gauge: Gauge) -> float | None:
        """Return how full a gauge is, or None if its source has no number."""
        value: object = gauge.value
        if gauge.source and (state := self._hass.states.get(gauge.source)):
            value = (
                state.attributes.get(gauge.attribute)
                if gauge.attribute
                else state.state
            )
        if isinstance(value, bool) or not isinstance(value, (int, float, str)):
            return None
        try:
            number = float(value)
        except ValueError, OverflowError:
            return None
        return gauge.fraction(number) if math.isfinite(number) else None

    @callback
    def async_follow(self, picture: Picture | None) -> None:
        """Listen for a picture's gauges, or with None, stop."""
        designs = picture.designs.values() if picture else ()
        gauges = {
            one.gauge for one in designs if one and one.gauge and one.gauge.source
        }
        if gauges == self._fractions.keys():
            return
        if self._unsubscribe:
            self._unsubscribe()
        self._fractions = {gauge: self.read(gauge) for gauge in gauges}
        self._unsubscribe = async_track_state_change_event(
            self._hass, {one.source for one in gauges if one.source}, self._async_heard
        )

    @callback
    def _async_heard(self, _event: Event[EventStateChangedData]) -> None:
        fractions = {gauge: self.read(gauge) for gauge in self._fractions}
        if fractions != self._fractions:
            self._fractions = fractions
            self._changed()
