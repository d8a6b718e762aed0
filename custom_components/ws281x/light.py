"""The light of a strip, and of each of its segments."""

import asyncio
from typing import Any

from homeassistant.components.light import (
    ATTR_BRIGHTNESS,
    ATTR_COLOR_TEMP_KELVIN,
    ATTR_EFFECT,
    ATTR_FLASH,
    ATTR_RGB_COLOR,
    ATTR_TRANSITION,
    ColorMode,
    LightEntity,
    LightEntityFeature,
)
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .actions import fields
from .actions.alerts import async_flash
from .actions.effects import async_turn_on, effect_named
from .actions.target import Target
from .engine.color import MAX_KELVIN, MIN_KELVIN, Color
from .engine.commands import Change, turn_off
from .engine.report import effect_list, report_of
from .entity import StripEntity, async_add_for_each_light
from .strip import Ws281xConfigEntry

PARALLEL_UPDATES = 0


async def async_setup_entry(
    hass: HomeAssistant,
    entry: Ws281xConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add the lights."""
    strip = entry.runtime_data
    async_add_for_each_light(
        strip, async_add_entities, lambda key: [StripLight(strip, key)]
    )


class StripLight(StripEntity, LightEntity):
    """Reports its target while it fades."""

    _attr_name = None
    _attr_translation_key = "strip"
    _attr_min_color_temp_kelvin = MIN_KELVIN
    _attr_max_color_temp_kelvin = MAX_KELVIN
    _attr_supported_color_modes = {ColorMode.COLOR_TEMP, ColorMode.RGB}  # noqa: RUF012
    _attr_supported_features = (
        LightEntityFeature.EFFECT
        | LightEntityFeature.FLASH
        | LightEntityFeature.TRANSITION
    )

    def _read(self) -> object:
        report = report_of(self.strip.picture, self.key)
        self._attr_effect_list = effect_list(self.strip.picture, self.key)
        self._attr_is_on = report is not None
        if report:
            color = report.color
            self._attr_brightness = report.brightness
            self._attr_effect = report.effect
            self._attr_rgb_color = color if isinstance(color, tuple) else None
            self._attr_color_temp_kelvin = color if isinstance(color, int) else None
            self._attr_color_mode = _color_mode(color)
        return report, self._attr_effect_list

    @property
    def target(self) -> Target:
        """Return the light as actions see it."""
        strip = self.strip
        return Target(strip, self.key, self.entity_id, self._context, strip.picture)

    async def _async_await_turn(self) -> Target:
        """Let the call's other lights read their states before this one changes them.

        Otherwise toggling an area would turn a strip off and its segments back on.
        """
        target = self.target
        if self.strip.layout.segments:
            await asyncio.sleep(0)
        return target

    async def async_turn_on(self, **kwargs: Any) -> None:
        """Turn on and change, or only flash."""
        target, transition = await self._async_await_turn(), _transition(kwargs)
        brightness, color = kwargs.get(ATTR_BRIGHTNESS), _color(kwargs)
        if ATTR_FLASH in kwargs:
            async_flash(target, kwargs[ATTR_FLASH], color, brightness)
            return
        effect = None
        if ATTR_EFFECT in kwargs:
            effect = effect_named(target, kwargs[ATTR_EFFECT])
        change = Change(brightness=brightness, color=color, effect=effect)
        async_turn_on(target, change, transition)

    async def async_turn_off(self, **kwargs: Any) -> None:
        """Turn off, with a flash if one is asked for."""
        target, transition = await self._async_await_turn(), _transition(kwargs)
        target.async_command(
            turn_off(target.picture, self.key, target.found), transition
        )
        if ATTR_FLASH in kwargs:
            async_flash(target, kwargs[ATTR_FLASH])


def _color_mode(color: Color | None) -> ColorMode:
    if color is None:
        return ColorMode.BRIGHTNESS
    return ColorMode.COLOR_TEMP if isinstance(color, int) else ColorMode.RGB


def _color(kwargs: dict[str, Any]) -> Color | None:
    if (kelvin := kwargs.get(ATTR_COLOR_TEMP_KELVIN)) is not None:
        # As any bulb does, so that one call can serve lights with different ranges.
        return int(min(max(kelvin, MIN_KELVIN), MAX_KELVIN))
    return fields.optional(kwargs, ATTR_RGB_COLOR, fields.color)


def _transition(kwargs: dict[str, Any]) -> float | None:
    # Core lets NaN through.
    return fields.optional(kwargs, ATTR_TRANSITION, fields.transition)
