"""The light of a strip, and of each of its segments."""

from asyncio import TimerHandle
from typing import Any, Final

from homeassistant.components.light import ColorMode, LightEntity, LightEntityFeature
from homeassistant.core import Context, callback
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.dispatcher import async_dispatcher_send

from .engine.color.space import Color
from .engine.geometry.layout import STRIP
from .engine.state.report import report_of
from .engine.state.snapshots import paintings_of, snapshot_of
from .entity import StripEntity, for_each_light
from .renderer.client.supervisor import async_get_renderer
from .runtime.connections.base import SIGNAL_TURNED_ON
from .runtime.look_issues import async_tell_of_look
from .runtime.scene_paintings import PaintingName
from .runtime.strip import Strip
from .runtime.unlit import is_unlit, will_change
from .services.effect_names import offered_effects
from .services.light_calls.batching import async_get_batcher
from .services.light_calls.call import LightCall
from .services.light_calls.internals import is_adapting
from .storage.scene_parts import ATTR_PARTS, write_snapshot

PARALLEL_UPDATES = 0
# How often a light checks whether a countdown's bar has reached it, or left it.
_COUNTDOWN_SECONDS: Final = 1
_ASSIST: Final = "conversation"


class StripLight(StripEntity, LightEntity):
    """Reports its target while it fades, and a sunrise's or sunset's progress."""

    _unrecorded_attributes = frozenset({ATTR_PARTS})
    _attr_name = None
    _attr_translation_key = "strip"
    _attr_supported_features = (
        LightEntityFeature.EFFECT
        | LightEntityFeature.FLASH
        | LightEntityFeature.TRANSITION
    )

    def __init__(self, strip: Strip, key: str) -> None:
        """Take the key of the strip or of a segment."""
        self._watch: TimerHandle | None = None
        self._fit(strip, key)
        super().__init__(strip, key)

    @callback
    def async_move_to(self, strip: Strip) -> None:
        """Also take on its chip and length."""
        self._painting.async_stop()
        self._fit(strip, self.key)
        super().async_move_to(strip)

    def _fit(self, strip: Strip, key: str) -> None:
        self._painting = PaintingName(strip, key, lambda: self.async_follow_strip(None))
        warmest, coolest = strip.color_space.kelvin_range
        self._attr_min_color_temp_kelvin = warmest
        self._attr_max_color_temp_kelvin = coolest
        self._is_tunable = warmest < coolest
        modes = {ColorMode.COLOR_TEMP if self._is_tunable else ColorMode.BRIGHTNESS}
        if strip.color_space.chip.has_color:
            modes.add(ColorMode.RGB)
        self._attr_supported_color_modes = modes

    def _read(self) -> object:
        strip_state = self.strip.reported
        blank = self._is_unlit()
        report = None if blank else report_of(strip_state, self.key)
        snapshot = snapshot_of(strip_state, self.key)
        self._attr_effect_list = offered_effects(strip_state, self.key)
        state = report, snapshot, self._attr_effect_list
        painting = self._painting.of(paintings_of(strip_state, self.key), state)
        self._attr_extra_state_attributes = (
            {ATTR_PARTS: write_snapshot(snapshot, painting, blank=blank)}
            if snapshot
            else {}
        )
        self._attr_is_on = report is not None
        if report:
            color = report.color if self._is_tunable else None
            color = color and self.strip.color_space.shown(color)
            self._attr_brightness = report.brightness
            self._attr_effect = report.effect
            self._attr_rgb_color = color if isinstance(color, tuple) else None
            self._attr_color_temp_kelvin = color if isinstance(color, int) else None
            self._attr_color_mode = _color_mode(color)
        return state, painting

    def _is_unlit(self) -> bool:
        now = async_get_renderer(self.strip.hass).clock.now()
        self._stop_watching()
        if self.hass and will_change(self.strip, self.key, now):
            self._watch = self.hass.loop.call_later(
                _COUNTDOWN_SECONDS, self.async_follow_strip, None
            )
        return is_unlit(self.strip, self.key, now)

    def _stop_watching(self) -> None:
        if self._watch:
            self._watch.cancel()

    async def async_added_to_hass(self) -> None:
        """Also report any problem with the look that was restored."""
        await super().async_added_to_hass()
        self._async_keep_from_assist()
        self._async_check_look(shows=True)
        self.async_on_remove(lambda: self._async_check_look(shows=False))
        self.async_on_remove(lambda: self._painting.async_stop())  # noqa: PLW0108
        self.async_on_remove(self._stop_watching)

    @callback
    def _async_keep_from_assist(self) -> None:
        """Leave a new one-pixel segment unexposed: there may be dozens of them."""
        is_dot = self.key != STRIP and self.strip.layout.spans[self.key].count == 1
        if (
            is_dot
            and self.registry_entry
            and _ASSIST not in self.registry_entry.options
        ):
            er.async_get(self.hass).async_update_entity_options(
                self.entity_id, _ASSIST, {"should_expose": False}
            )

    @callback
    def async_follow_strip(self, context: Context | None) -> None:
        """Also check the look, which can break with no change of state."""
        super().async_follow_strip(context)
        self._async_check_look(shows=True)

    @callback
    def _async_check_look(self, *, shows: bool) -> None:
        effect = self.effect if shows and self.is_on else None
        async_tell_of_look(self, self.strip.state, self.key, effect)

    async def async_turn_on(self, **kwargs: Any) -> None:
        """Turn on and change, or only flash."""
        call, written = LightCall.of_light(self.target, kwargs, on=True), self._written
        await async_get_batcher(self.hass).async_apply(call)
        signal = SIGNAL_TURNED_ON.format(self.strip.entry.entry_id)
        async_dispatcher_send(self.hass, signal)
        is_command = not (call.flash or is_adapting(call.target.context))
        if is_command and self._written is written:
            # Even with no change, `last_reported` then shows that somebody asked.
            self.async_write_ha_state()

    async def async_turn_off(self, **kwargs: Any) -> None:
        """Turn off, with a flash if one is asked for."""
        call = LightCall.of_light(self.target, kwargs, on=False)
        await async_get_batcher(self.hass).async_apply(call)


def _color_mode(color: Color | None) -> ColorMode:
    if color is None:
        return ColorMode.BRIGHTNESS
    return ColorMode.COLOR_TEMP if isinstance(color, int) else ColorMode.RGB


async_setup_entry = for_each_light(StripLight)
