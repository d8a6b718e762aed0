"""Follows the entities that a strip's gauges show."""

from collections.abc import Callable, Coroutine, Mapping
from dataclasses import replace
import math
from typing import Any

from homeassistant.core import (
    CALLBACK_TYPE,
    Event,
    EventStateChangedData,
    HomeAssistant,
    callback,
)
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.event import async_track_state_change_event
from homeassistant.helpers.start import async_at_started

from .engine.picture import Picture
from .engine.state import Gauge
from .text import as_number


@callback
def async_follow_renames(
    hass: HomeAssistant, renamed: Callable[[str, str], Coroutine[Any, Any, None]]
) -> CALLBACK_TYPE:
    """Call `renamed` with the old and the new ID of any entity that gets another."""

    @callback
    def is_rename(data: er.EventEntityRegistryUpdatedData) -> bool:
        return "old_entity_id" in data

    async def hear(event: Event[er.EventEntityRegistryUpdatedData]) -> None:
        if event.data["action"] == "update":
            await renamed(event.data["old_entity_id"], event.data["entity_id"])

    return hass.bus.async_listen(er.EVENT_ENTITY_REGISTRY_UPDATED, hear, is_rename)


class GaugeSources:
    """Listens only to the sources of gauges that are showing."""

    def __init__(self, hass: HomeAssistant, changed: Callable[[], None]) -> None:
        """Call `changed` whenever a gauge should move."""
        self._hass = hass
        self._changed = changed
        self._fractions: dict[Gauge, float | None] = {}
        self._remembered: dict[Gauge, float] = {}
        self._unsubscribe: CALLBACK_TYPE | None = None

    def read(self, gauge: Gauge) -> float | None:
        """Return how full a gauge is, or None if its source has no number."""
        fraction = self._read_source(gauge)
        return self._remembered.get(gauge) if fraction is None else fraction

    def fractions(self, picture: Picture) -> dict[str, float]:
        """Return the reading of each light's gauge, where it shows one."""
        return {
            key: fraction
            for key, design in picture.designs.items()
            if design
            and design.gauge
            and (fraction := self.read(design.gauge)) is not None
        }

    @callback
    def async_remember(
        self, picture: Picture, fractions: Mapping[str, float]
    ) -> CALLBACK_TYPE:
        """Stand in for sources until Home Assistant has started and loaded them."""
        self._remembered = {
            gauge: fractions[key]
            for key, state in picture.lights.items()
            if (gauge := state.gauge) and key in fractions
        }

        @callback
        def forget(_hass: HomeAssistant) -> None:
            self._remembered = {}
            self._async_heard()

        return async_at_started(self._hass, forget)

    @callback
    def async_carry_over(self, old: str, new: str) -> None:
        """Hold a renamed source's gauges until it has a state under its new ID."""
        for gauge, fraction in self._fractions.items():
            if gauge.source == old and fraction is not None:
                self._remembered[replace(gauge, source=new)] = fraction

    def _read_source(self, gauge: Gauge) -> float | None:
        value: object = gauge.value
        if gauge.source and (state := self._hass.states.get(gauge.source)):
            value = (
                state.attributes.get(gauge.attribute)
                if gauge.attribute
                else state.state
            )
        number = as_number(value)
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
    def _async_heard(self, _event: Event[EventStateChangedData] | None = None) -> None:
        for gauge in self._fractions:
            if self._read_source(gauge) is not None and self._hass.is_running:
                self._remembered.pop(gauge, None)
        fractions = {gauge: self.read(gauge) for gauge in self._fractions}
        if fractions != self._fractions:
            self._fractions = fractions
            self._changed()
