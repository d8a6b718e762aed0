"""The step that every set-up ends in: the strip itself."""

from collections.abc import Awaitable, Callable, Mapping
from dataclasses import replace
from typing import Any, Final

import probatio

from homeassistant.config_entries import (
    SOURCE_RECONFIGURE,
    ConfigEntry,
    ConfigFlow,
    ConfigFlowResult,
    UnknownEntry,
)
from homeassistant.const import CONF_MAC, CONF_NAME
from homeassistant.data_entry_flow import AbortFlow
from homeassistant.helpers import selector

from ..const import (
    CONF_CHECK,
    CONF_CHIP,
    CONF_COLOR_ORDER,
    CONF_DARK_LEDS,
    CONF_FROM_TOP,
    CONF_HEIGHT,
    CONF_LED_COUNT,
    CONF_MAX_CURRENT,
    CONF_POINTS,
    CONF_SHAPE,
    CONF_TOP_WIDTH,
    CONF_TURNS,
    CONF_UP,
    CONF_WIDTH,
    CONF_WLED_MAPS,
    MAX_LED_COUNT,
)
from ..engine.color.chips import CHIPS, DEFAULT_CHIP
from ..engine.geometry.shapes import LINE, SHAPES, Shape
from ..storage.settings import AUTO_ORDER, Settings, settings_of
from .concurrent_edits import FormSnapshot
from .emitters import KELVIN_FIELDS, kelvins_from, order_field, order_from
from .form import (
    FormError,
    choice,
    flattened,
    name_from,
    number,
    show_form,
    whole_number,
    with_advanced,
)
from .layout import (
    check_current_limit,
    check_dark_leds,
    check_pixels,
    check_segments,
    dark_leds_from,
)
from .matrix import MATRIX_SCHEMA, as_matrix

type Step = Callable[[], Awaitable[ConfigFlowResult]]
type Finish = Callable[[Settings], Awaitable[ConfigFlowResult]]

MAX_CURRENT_BOX: Final = number(1, 1_000_000, "mA")

CHIP_LIST: Final = selector.SelectSelector(
    selector.SelectSelectorConfig(
        # Labelled from the records, so that a new chip needs no translation.
        options=[
            selector.SelectOptionDict(value=key, label=chip.name)
            for key, chip in CHIPS.items()
        ],
        translation_key=CONF_CHIP,
        mode=selector.SelectSelectorMode.DROPDOWN,
    )
)
_SIZE: Final = (CONF_WIDTH, CONF_HEIGHT)
_MEASURED: Final = (CONF_POINTS, CONF_UP, CONF_TURNS, CONF_TOP_WIDTH, CONF_FROM_TOP)
_FIELDS: Final = {
    probatio.Required(CONF_NAME): selector.TextSelector(),
    probatio.Optional(CONF_LED_COUNT): number(1, MAX_LED_COUNT),
    probatio.Required(CONF_CHIP, default=DEFAULT_CHIP): CHIP_LIST,
    **KELVIN_FIELDS,
    probatio.Optional(CONF_SHAPE): choice(CONF_SHAPE, list(SHAPES)),
    probatio.Optional(CONF_MAX_CURRENT): MAX_CURRENT_BOX,
    probatio.Optional(CONF_CHECK): selector.BooleanSelector(),
    probatio.Optional(CONF_DARK_LEDS): selector.TextSelector(),
}


def with_current_limit(settings: Settings, values: Mapping[str, Any]) -> Settings:
    """Return settings with a form's current limit, if it has one."""
    if CONF_MAX_CURRENT in values:
        limit = {CONF_MAX_CURRENT: whole_number(values, CONF_MAX_CURRENT)}
        settings = replace(settings, options={**settings.options, **limit})
        check_current_limit(settings)
    return settings


class StripStep(ConfigFlow):
    """Asks about the strip once its connection is known, and saves the entry."""

    _connection: Mapping[str, Any]
    _suggested: Mapping[str, Any]
    _more_fields: Mapping[Any, Any]
    # What was last submitted, for `finish` to find its own fields in.
    submitted: Mapping[str, Any]
    _finish: Finish
    _title: str
    # The strip's step as a line, and what step `matrix` last held.
    _line: Settings
    _matrix_values: Mapping[str, Any]
    # The matrix of a WLED that puts the pixels in order itself.
    wled_size: tuple[int, int] | None = None
    wled_answered = False
    _opened: FormSnapshot | None = None
    # The strip with what was entered under Configure, which is saved with the rest.
    unsaved: Settings | None = None
    # A person is spared released steps that would ask for something again.
    is_in_browser = False

    @property
    def reconfigured_entry(self) -> ConfigEntry | None:
        """Return the entry being changed, if this is not a new one."""
        if self.source != SOURCE_RECONFIGURE:
            return None
        return self._get_reconfigure_entry()

    def _get_reconfigure_entry(self) -> ConfigEntry:
        try:
            return super()._get_reconfigure_entry()
        except UnknownEntry as error:
            raise AbortFlow("strip_deleted") from error

    def caught_up(self, settings: Settings) -> Settings:
        """Return settings with whatever has been saved elsewhere meanwhile."""
        return self._opened.caught_up(settings) if self._opened else settings

    def reopened(self, settings: Settings) -> Settings:
        """Catch up, and count later changes from the options as they are now."""
        settings = self.caught_up(settings)
        if opened := self._opened:
            self._opened = replace(opened, options=opened.entry.options)
            if limit := settings.option(CONF_MAX_CURRENT):
                self.submitted = {**self.submitted, CONF_MAX_CURRENT: limit}
        return settings

    async def async_ask_about_strip(
        self,
        connection: Mapping[str, Any],
        finish: Finish,
        suggested: Mapping[str, Any] | None = None,
        more_fields: Mapping[Any, Any] | None = None,
    ) -> ConfigFlowResult:
        """Go on from a connection's step, with the entry data that it settled.

        `finish` tries the output. It raises FormError, or leads to `async_save`.
        """
        self._connection = connection
        self._finish = finish
        self._more_fields = more_fields or {}
        self._suggested = suggested or {}
        if entry := self.reconfigured_entry:
            strip = self.unsaved or settings_of(entry)
            self._suggested = {CONF_NAME: entry.title, **strip.data, **strip.options}
            self._opened = FormSnapshot(entry, entry.title, entry.options)
        self._suggested = {CONF_SHAPE: LINE.name, **self._suggested}
        self._matrix_values = self._suggested
        if entry and self.wled_size and not settings_of(entry).further:
            self._matrix_values = dict(zip(_SIZE, self.wled_size, strict=True))
        return await self.async_step_strip()

    async def async_step_strip(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask for the name, length, chip and power supply."""
        if user_input is None:
            return self._strip_form(self._suggested)
        values = self.submitted = flattened(user_input)
        # A shape that a WLED suggests counts only if it is submitted.
        present = (
            settings_of(entry).shape if (entry := self.reconfigured_entry) else LINE
        )
        shape = SHAPES[values[CONF_SHAPE]] if CONF_SHAPE in values else present
        try:
            self._title = name_from(values)
            settings = self._settings_from(values, shape)
            if shape.step:
                self._line = settings
                is_told = shape.has_rows and self.is_in_browser and not entry
                if is_told and self.wled_size:
                    size = dict(zip(_SIZE, self.wled_size, strict=True))
                    return await self.async_step_matrix(MATRIX_SCHEMA(size))
                step: Step = getattr(self, f"async_step_{shape.step}")
                return await step()
            return await self._finish(settings)
        except FormError as refused:
            return self._strip_form(values, refused)

    async def async_step_matrix(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask for a matrix's size and wiring."""
        if user_input is None:
            return show_form(self, "matrix", MATRIX_SCHEMA, self._matrix_values, None)
        self._matrix_values = user_input
        try:
            settings = as_matrix(self._line, user_input, self.wled_size)
            if entry := self.reconfigured_entry:
                check_segments(entry, settings, "base")
        except FormError as refused:
            return show_form(self, "matrix", MATRIX_SCHEMA, user_input, refused)
        try:
            return await self._finish(self._still_left_to_wled(settings))
        except FormError as refused:
            # What an output refuses is mended on the strip's step.
            return self._strip_form(self.submitted, refused)

    def _still_left_to_wled(self, settings: Settings) -> Settings:
        """Remember that the same WLED has the wiring, if it is only switched off."""
        entry = self.reconfigured_entry
        if self.wled_answered or not entry or not settings_of(entry).is_mapped_by_wled:
            return settings
        is_same = settings.data.get(CONF_MAC) == entry.data.get(CONF_MAC)
        if is_same and settings.grid and settings.grid.is_plain:
            return replace(settings, data={**settings.data, CONF_WLED_MAPS: True})
        return settings

    def _strip_form(
        self, values: Mapping[str, Any], error: FormError | None = None
    ) -> ConfigFlowResult:
        schema = with_advanced({**_FIELDS, **self._more_fields}, order_field())
        return show_form(self, "strip", schema, values, error)

    def _settings_from(self, values: Mapping[str, Any], shape: Shape) -> Settings:
        entry = self.reconfigured_entry
        options = dict((self.unsaved or entry).options) if entry else {}
        options.pop(CONF_MAX_CURRENT, None)
        order = {**self._suggested, **values}.get(CONF_COLOR_ORDER, AUTO_ORDER)
        data = {
            **self._connection,
            CONF_LED_COUNT: self.led_count_from(values),
            CONF_CHIP: values[CONF_CHIP],
            CONF_COLOR_ORDER: order_from(order, CHIPS[values[CONF_CHIP]]),
            **kelvins_from(values, self._suggested),
        }
        # Only what differs from a plain strip is stored. A shape's step stores its own.
        if shape is not LINE and not shape.step:
            data[CONF_SHAPE] = shape.name
        if entry:
            # A map takes hours to make, so a wrong shape must not discard it.
            data |= {key: entry.data[key] for key in _MEASURED if key in entry.data}
        if dark := dark_leds_from(values):
            data[CONF_DARK_LEDS] = dark
        settings = Settings(data, options, settings_of(entry).further if entry else ())
        check_dark_leds(settings)
        check_pixels(None if shape.step else entry, settings)
        check_current_limit(settings)
        return with_current_limit(settings, values)

    def led_count_from(self, values: Mapping[str, Any]) -> int:
        """Return the length. Its box is optional, or the form would fill in a 1."""
        if CONF_LED_COUNT not in values:
            raise FormError(CONF_LED_COUNT, "length_needed")
        return whole_number(values, CONF_LED_COUNT)

    def async_save(self, settings: Settings) -> ConfigFlowResult:
        """Create the entry, or change it; its update listener reloads it."""
        if entry := self.reconfigured_entry:
            assert self._opened
            if not entry.update_listeners:
                # It is not loaded, and the change may be what it was waiting for.
                update = self.async_update_reload_and_abort
            else:
                update = self.async_update_and_abort  # type: ignore[assignment]
            return update(
                entry,
                unique_id=self.unique_id,
                title=self._opened.title_for(self._title),
                data=settings.data,
                options=self.caught_up(settings).options,
            )
        return self.async_create_entry(
            title=self._title, data=settings.data, options=settings.options
        )
