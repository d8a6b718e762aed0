"""A strip's status, estimated power, energy and current, frame rate and Wi-Fi."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Final

from homeassistant.components.sensor import (
    SensorDeviceClass,
    SensorEntity,
    SensorEntityDescription,
    SensorStateClass,
)
from homeassistant.const import (
    SIGNAL_STRENGTH_DECIBELS_MILLIWATT,
    EntityCategory,
    UnitOfElectricCurrent,
    UnitOfEnergy,
    UnitOfPower,
)
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .engine.geometry.layout import STRIP
from .entity import StripEntity
from .runtime.connections.base import Status
from .runtime.metering import Readings
from .runtime.strip import Strip, Ws281xConfigEntry

PARALLEL_UPDATES = 0


@dataclass(frozen=True, kw_only=True)
class StripSensorDescription(SensorEntityDescription):
    """Says which reading a sensor shows."""

    value_fn: Callable[[Readings], float]


SENSORS: Final = (
    StripSensorDescription(
        key="power",
        device_class=SensorDeviceClass.POWER,
        state_class=SensorStateClass.MEASUREMENT,
        native_unit_of_measurement=UnitOfPower.WATT,
        suggested_display_precision=1,
        # More digits would only be noise for the recorder to keep.
        value_fn=lambda readings: float(f"{readings.watts:.3g}"),
    ),
    StripSensorDescription(
        key="energy",
        device_class=SensorDeviceClass.ENERGY,
        state_class=SensorStateClass.TOTAL_INCREASING,
        native_unit_of_measurement=UnitOfEnergy.KILO_WATT_HOUR,
        suggested_display_precision=3,
        value_fn=lambda readings: round(readings.watt_hours / 1000, 3),
    ),
    StripSensorDescription(
        key="current",
        device_class=SensorDeviceClass.CURRENT,
        state_class=SensorStateClass.MEASUREMENT,
        native_unit_of_measurement=UnitOfElectricCurrent.MILLIAMPERE,
        suggested_display_precision=0,
        entity_category=EntityCategory.DIAGNOSTIC,
        entity_registry_enabled_default=False,
        value_fn=lambda readings: round(readings.milliamps),
    ),
    StripSensorDescription(
        key="frame_rate",
        translation_key="frame_rate",
        state_class=SensorStateClass.MEASUREMENT,
        native_unit_of_measurement="fps",
        entity_category=EntityCategory.DIAGNOSTIC,
        entity_registry_enabled_default=False,
        value_fn=lambda readings: round(readings.frame_rate),
    ),
)


async def async_setup_entry(
    hass: HomeAssistant,
    entry: Ws281xConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add the sensors. Segments have none."""
    strip = entry.runtime_data
    async_add_entities(StripSensor(strip, one) for one in SENSORS)
    async_add_entities([StatusSensor(strip)])
    if strip.chain.links:
        async_add_entities([SignalSensor(strip), FramesShownSensor(strip)])


class StripSensor(StripEntity, SensorEntity):
    """One of a strip's readings."""

    entity_description: StripSensorDescription

    def __init__(self, strip: Strip, description: StripSensorDescription) -> None:
        self.entity_description = description
        super().__init__(strip, STRIP, description.key)

    def _read(self) -> object:
        readings = self.strip.metering.readings
        value = self.entity_description.value_fn(readings) if readings else None
        self._attr_native_value = value
        return value


class StatusSensor(StripEntity, SensorEntity):
    """Says why the strip, or the first of its outputs that is, is unavailable."""

    _attr_translation_key = "status"
    _attr_device_class = SensorDeviceClass.ENUM
    _attr_entity_category = EntityCategory.DIAGNOSTIC

    def __init__(self, strip: Strip) -> None:
        self._attr_options = [status.value for status in Status]
        super().__init__(strip, STRIP, "status")

    def _read(self) -> object:
        self._attr_available = True
        away = (one.status for one in self.strip.chain.connections if not one.available)
        self._attr_native_value = status = next(away, Status.OK).value
        return status


class _LinkSensor(StripEntity, SensorEntity):
    """What the worst of a strip's WLEDs reports."""

    _attr_entity_category = EntityCategory.DIAGNOSTIC
    _attr_entity_registry_enabled_default = False
    _attr_state_class = SensorStateClass.MEASUREMENT

    def __init__(self, strip: Strip) -> None:
        super().__init__(strip, STRIP, self._attr_translation_key)


class SignalSensor(_LinkSensor):
    """The Wi-Fi signal, which is unknown on Ethernet."""

    _attr_translation_key = "wifi_signal"
    _attr_device_class = SensorDeviceClass.SIGNAL_STRENGTH
    _attr_native_unit_of_measurement = SIGNAL_STRENGTH_DECIBELS_MILLIWATT

    def _read(self) -> object:
        signals = (link.signal for link in self.strip.chain.links)
        self._attr_native_value = value = min(filter(None, signals), default=None)
        return value


class FramesShownSensor(_LinkSensor):
    """The frames a second that reach the LEDs, and what holds them back."""

    _attr_translation_key = "frames_shown"
    _attr_native_unit_of_measurement = "fps"

    def _read(self) -> object:
        controls = [link.control for link in self.strip.chain.links]
        readings = self.strip.metering.readings
        shown = (one.shown for one in controls if one.shown is not None)
        is_still = readings and not readings.frame_rate
        self._attr_native_value = value = 0 if is_still else min(shown, default=None)
        cause = min(controls, key=lambda one: one.rate).bottleneck or "nothing"
        self._attr_extra_state_attributes = {"limited_by": cause}
        return value, cause
