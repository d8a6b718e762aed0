"""A strip's options."""

from collections.abc import Mapping
from dataclasses import replace
import math
from typing import Any, Final

import probatio

from homeassistant.config_entries import (
    SOURCE_RECONFIGURE,
    ConfigFlowResult,
    FlowType,
    OptionsFlow,
)
from homeassistant.const import CONF_MAC
from homeassistant.helpers import selector

from ..const import (
    CONF_CHANNEL_CURRENT,
    CONF_CHIP,
    CONF_CLOCK_FORMAT,
    CONF_DEFAULT_TRANSITION,
    CONF_DITHERING,
    CONF_FIRST_PIXEL,
    CONF_FOLLOW_BRIDGE,
    CONF_FRAME_RATE,
    CONF_GAINS,
    CONF_GAMMA,
    CONF_LED_COUNT,
    CONF_MAX_CURRENT,
    CONF_ON_POWER,
    CONF_ON_START,
    CONF_REVERSE,
    CONF_SHAPE,
    CONF_STANDBY,
    CONF_TRANSITION_STYLE,
    CONF_VOLTS,
    CONF_WHEN_OFF,
    CONF_WHITE_BALANCE,
    DOMAIN,
    MAX_LED_COUNT,
    SECTION_ADVANCED,
    STANDBY_DARK,
    STANDBY_KEEP,
    STANDBY_OWN,
)
from ..engine.geometry.shapes import SHAPES
from ..engine.state.transition_styles import STYLES
from ..storage.settings import DEFAULT_OPTIONS, Settings, settings_of
from .form import (
    FormError,
    choice,
    flattened,
    number,
    show_form,
    whole_number,
    with_advanced,
)
from .guard import GuardedFlow
from .inputs import INPUT_FIELDS, async_with_inputs
from .layout import check_current_limit, check_first_pixel
from .pi.options import async_check_pi_options, pi_option_fields
from .strip import CHIP_LIST, MAX_CURRENT_BOX

_SWITCH: Final = selector.BooleanSelector()
# These are entry data, which the reconfigure flow checks and saves.
_OF_THE_STRIP: Final = {
    CONF_LED_COUNT: number(1, MAX_LED_COUNT),
    CONF_CHIP: CHIP_LIST,
    CONF_SHAPE: choice(CONF_SHAPE, list(SHAPES)),
}
_COMMON: Final = {
    CONF_DEFAULT_TRANSITION: number(0, 60, "s", 0.1),
    CONF_TRANSITION_STYLE: choice("style", STYLES),
    CONF_ON_START: choice(CONF_ON_START, ("restore", "off", "on")),
    CONF_STANDBY: choice(CONF_STANDBY, (STANDBY_KEEP, STANDBY_DARK)),
    CONF_MAX_CURRENT: MAX_CURRENT_BOX,
    CONF_VOLTS: number(3, 48, "V", 0.1),
    CONF_REVERSE: _SWITCH,
}
_FOR_COLORS: Final = {
    CONF_WHITE_BALANCE: _SWITCH,
    **dict.fromkeys(CONF_GAINS, number(10, 100, "%")),
}
_RARE: Final = {
    CONF_GAMMA: number(1, 4, step=0.05),
    **_FOR_COLORS,
    CONF_DITHERING: _SWITCH,
    CONF_FRAME_RATE: number(1, 120, "fps"),
    CONF_CHANNEL_CURRENT: number(1, 200, "mA", 0.1),
}
_FOR_BRIDGES: Final = {CONF_WHEN_OFF: choice(CONF_WHEN_OFF, ("hold", "release"))}
_FOR_WLEDS: Final = {
    CONF_STANDBY: choice(CONF_STANDBY, (STANDBY_KEEP, STANDBY_DARK, STANDBY_OWN)),
    CONF_FOLLOW_BRIDGE: _SWITCH,
    CONF_ON_POWER: choice(CONF_ON_POWER, ("previous", "on")),
}
_FOR_OTHERS: Final = {CONF_STANDBY: choice(CONF_STANDBY, (STANDBY_KEEP, STANDBY_DARK))}
_FOR_MATRICES: Final = {CONF_CLOCK_FORMAT: choice(CONF_CLOCK_FORMAT, ("24", "12"))}
_FOR_RINGS: Final = {CONF_FIRST_PIXEL: number(0, MAX_LED_COUNT - 1)}


def _optional(fields: Mapping[str, Any]) -> dict[Any, Any]:
    return {probatio.Optional(name): kind for name, kind in fields.items()}


def _check_filled_in(sent: Mapping[str, Any]) -> None:
    # A script that knows only the released fields sends none of them.
    if sent and (emptied := _OF_THE_STRIP.keys() - sent.keys()):
        raise FormError(min(emptied), "required")


class StripOptionsFlow(OptionsFlow, GuardedFlow):
    """One form. The entry's update listener applies it."""

    async def async_step_init(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Show the options that apply to the strip's output."""
        entry = self.config_entry
        settings = settings_of(entry)
        common = _COMMON | (_FOR_RINGS if settings.shape.is_closed else {})
        common |= _FOR_MATRICES if settings.grid else {}
        common |= _FOR_BRIDGES if settings.is_bridge or settings.further else {}
        has_wled = any(CONF_MAC in one for one in (settings.data, *settings.further))
        common |= _FOR_WLEDS if has_wled else _FOR_OTHERS
        common |= INPUT_FIELDS
        # Its default depends on another option. A bridge that is no WLED has no own.
        standby = settings.option(CONF_STANDBY)
        if standby == STANDBY_OWN and not has_wled:
            standby = STANDBY_KEEP
        rare = _RARE | pi_option_fields(settings)
        if not settings.chip.has_color:
            rare = {name: rare[name] for name in rare if name not in _FOR_COLORS}
        options, error = dict(entry.options), None
        present = {**settings.data, CONF_SHAPE: settings.shape.name}
        data = dict(present)
        if user_input is not None:
            # An emptied box is left out of what is sent. So is a section never opened.
            shown = common | (rare if SECTION_ADVANCED in user_input else {})
            for name in shown:
                options.pop(name, None)
            options |= flattened(user_input)
            sent = {name: options.pop(name) for name in _OF_THE_STRIP & options.keys()}
            data |= sent
            try:
                _check_filled_in(sent)
                data[CONF_LED_COUNT] = whole_number(data, CONF_LED_COUNT)
                checked = await self._async_checked(options)
                check_first_pixel(
                    settings, replace(settings, data=data, options=checked)
                )
                if data == present:
                    return self.async_create_entry(data=checked)
                return await self._async_hand_over(Settings(data, checked))
            except FormError as refused:
                error = refused
        schema = with_advanced(_optional(_OF_THE_STRIP | common), _optional(rare))
        values = {**data, **DEFAULT_OPTIONS, **options, CONF_STANDBY: standby}
        return show_form(self, "init", schema, values, error)

    async def _async_hand_over(self, wanted: Settings) -> ConfigFlowResult:
        """Go on in the reconfigure flow, which saves all of it or nothing."""
        flow = await self.hass.config_entries.flow.async_init(
            DOMAIN,
            context={
                "source": SOURCE_RECONFIGURE,
                "entry_id": self.config_entry.entry_id,
            },
            data=wanted,
        )
        result = self.async_abort(reason="handed_over")
        result["next_flow"] = (FlowType.CONFIG_FLOW, flow["flow_id"])
        return result

    async def _async_checked(self, values: Mapping[str, Any]) -> dict[str, Any]:
        options = dict(values)
        for name, value in values.items():
            if name in (CONF_MAX_CURRENT, CONF_FRAME_RATE, CONF_FIRST_PIXEL):
                options[name] = whole_number(values, name)
            elif isinstance(value, float) and math.isnan(value):
                raise FormError("base", "not_a_number")
        settings = replace(settings_of(self.config_entry), options=options)
        check_current_limit(settings)
        await async_check_pi_options(self.hass, self.config_entry, settings)
        settings = await async_with_inputs(self.hass, self.config_entry, settings)
        return dict(settings.options)
