"""Where the checks come in: after the strip's step, or by themselves later on."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import fields, replace
from typing import Any, Final

from homeassistant.config_entries import ConfigFlowResult
from homeassistant.const import (
    CONF_DEVICE,
    CONF_HOST,
    CONF_MAC,
    CONF_PORT,
    CONF_PROTOCOL,
)

from ..const import (
    CONF_CHECK,
    CONF_DARK_LEDS,
    CONF_DRIVER,
    CONF_GPIO,
    CONF_HTTP_PORT,
    CONF_LED_COUNT,
    CONF_MAX_CURRENT,
    CONF_OUTPUT,
    CONF_SHAPE,
    CONF_UNIVERSE,
    MAX_LED_COUNT,
)
from ..engine.geometry.grid import Grid
from ..engine.geometry.shapes import LINE, POINTS, Shape
from ..outputs.pi.base import OutputError
from ..runtime.connections.pi_setup import async_board, output_of
from ..storage.settings import Settings, settings_of
from .bridge import BridgeSteps
from .checks.findings import RESIZE, Findings
from .checks.matrix import resumed
from .checks.menus import CheckMenus
from .checks.sender import StillSender, async_end_checks_on
from .checks.settings import (
    async_room,
    check_limit_shows_pictures,
    known_of,
    options_from,
    settings_from,
    with_data,
    without_kelvins,
)
from .checks.transports import BridgeTransport, PinTransport, Transport
from .destination import Destinations
from .form import FormError
from .layout import check_current_limit, check_pixels
from .matrix import as_matrix
from .pi.steps import RaspberryPiSteps
from .space import SpaceSteps
from .strip import Finish
from .wled.offer import CONF_PREPARE_WLED

_CONNECTION: Final = (
    *(CONF_OUTPUT, CONF_DRIVER, CONF_DEVICE, CONF_GPIO),
    *(CONF_HOST, CONF_PROTOCOL, CONF_PORT, CONF_UNIVERSE, CONF_HTTP_PORT, CONF_MAC),
)


class CheckSteps(CheckMenus, BridgeSteps, RaspberryPiSteps, SpaceSteps):
    """Puts the checks between the strip's step and whatever finishes its output."""

    _finish_output: Finish
    _unchecked: Settings
    # Options that have been found, which no form of this flow holds.
    _found_options: Mapping[str, Any] = {}
    # While a matrix's size is being corrected: what was known, after so many questions.
    _resizing: tuple[Findings, int] | None = None

    async def async_ask_about_strip(
        self,
        connection: Mapping[str, Any],
        finish: Finish,
        suggested: Mapping[str, Any] | None = None,
        more_fields: Mapping[Any, Any] | None = None,
    ) -> ConfigFlowResult:
        """Offer the checks on the strip's step."""
        self._finish_output = finish
        await super().async_ask_about_strip(
            connection, self._async_check_first, suggested, more_fields
        )
        self._suggested = {**self._suggested, CONF_CHECK: True}
        return await self.async_step_strip()

    async def async_step_check(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Check a strip that exists, with no form first."""
        entry = self._get_reconfigure_entry()
        settings = settings_of(entry)
        if not settings.is_bridge:
            try:
                self._board = await async_board(self.hass)
            except OutputError as refused:
                return self.async_abort(reason=refused.reason)
        await self.async_set_unique_id(entry.unique_id, raise_on_progress=False)
        connection = {key: entry.data[key] for key in _CONNECTION if key in entry.data}
        await self.async_ask_about_strip(connection, self._async_finish_unmoved)
        self.submitted, self._title = self._suggested, entry.title
        try:
            return await self._async_start_checks(settings)
        except FormError as refused:
            return self.async_checks_left(refused)

    def _settings_from(self, values: Mapping[str, Any], shape: Shape) -> Settings:
        # The strip's step may change the chip, so the colours have to be seen anew.
        self._resizing = None
        settings = super()._settings_from(values, shape)
        if values.get(CONF_CHECK):
            check_limit_shows_pictures(settings)
        return settings

    def led_count_from(self, values: Mapping[str, Any]) -> int:
        """Return a stand-in for a length that the checks or a map are to give."""
        is_to_find = values.get(CONF_CHECK) or values.get(CONF_SHAPE) == POINTS.name
        if CONF_LED_COUNT in values or values.get(CONF_DARK_LEDS) or not is_to_find:
            return super().led_count_from(values)
        entry = self.reconfigured_entry
        return int(entry.data[CONF_LED_COUNT]) if entry else 1

    async def async_step_matrix(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Let the length follow the matrix's size."""
        if user_input is not None:
            longest = with_data(self._line, {CONF_LED_COUNT: MAX_LED_COUNT})
            # The step itself reports whatever is wrong.
            with suppress(FormError):
                grid = as_matrix(longest, user_input, self.wled_size).grid
                assert grid
                count = self._length_for(grid)
                self._line = with_data(self._line, {CONF_LED_COUNT: count})
        return await super().async_step_matrix(user_input)

    def _length_for(self, grid: Grid) -> int:
        """Return the first output's LEDs. Only a length that is in doubt gives way."""
        line, entry = self._line, self.reconfigured_entry
        needed = grid.led_count - (line.pixel_map.led_count - line.led_count)
        if CONF_LED_COUNT not in self.submitted:
            return max(needed, 1)
        count = int(self.submitted[CONF_LED_COUNT])
        is_stored = entry and entry.data[CONF_LED_COUNT] == count
        old = settings_of(entry).grid if entry and is_stored else None
        if self._resizing:
            old = self._resizing[0].grid
        if line.further or (old and old.led_count == grid.led_count):
            return count
        # Dark LEDs that took no cell still take none.
        spare = min(len(line.pixel_map.dark), count - old.led_count) if old else 0
        if (old and needed > count) or self._resizing:
            return min(needed + max(spare, 0), MAX_LED_COUNT)
        return count

    async def _async_check_first(self, settings: Settings) -> ConfigFlowResult:
        settings = replace(
            settings, options={**settings.options, **self._found_options}
        )
        await async_end_checks_on(self.hass, settings.data)
        check_current_limit(settings)
        if not self.submitted.get(CONF_CHECK):
            return await self._finish_output(settings)
        # A WLED is prepared first, since its settings would dim and tint the pictures.
        if self.submitted.get(CONF_PREPARE_WLED):
            return await self._finish_output(settings)
        return await self._async_start_checks(settings)

    async def async_wled_prepared(self, settings: Settings) -> ConfigFlowResult:
        """Go on to the checks, if they are wanted."""
        if not self.submitted.get(CONF_CHECK):
            return await super().async_wled_prepared(settings)
        self.submitted = {
            **self.submitted,
            **settings.options,
            CONF_PREPARE_WLED: False,
        }
        try:
            return await self._async_start_checks(settings)
        except FormError as refused:
            return self.async_checks_left(refused)

    async def _async_start_checks(self, settings: Settings) -> ConfigFlowResult:
        settings = self._unchecked = self.reopened(settings)
        check_limit_shows_pictures(settings)
        entry = self.reconfigured_entry
        destinations = Destinations(self.hass, *self._own_outputs()[:1])

        async def async_check_fits(strip: Settings) -> None:
            if strip.is_bridge:
                await destinations.async_check(strip)
            else:
                output = output_of(strip, self._board)
                await self.hass.async_add_executor_job(output.check)

        try:
            await async_check_fits(settings)
        except OutputError as error:
            raise FormError("base", error.reason, **error.details) from error
        room = await async_room(settings, async_check_fits)
        transport: Transport
        if settings.is_bridge:
            transport = BridgeTransport(self.hass, settings, self._title)
            await transport.async_look()
        else:
            transport = PinTransport(self.hass, settings, self._title, self._board)
        if transport.led_count:
            room = {key: min(most, transport.led_count) for key, most in room.items()}
        known = known_of(
            settings,
            room,
            has_length=CONF_LED_COUNT in self.submitted
            or bool(settings.grid)
            or settings.shape is POINTS,
            is_told=bool(entry) or CONF_MAC in settings.data,
        )
        known = replace(known, passes_faint_codes=transport.passes_faint_codes)
        if resizing := self._resizing:
            self._resizing, known = None, resumed(known, *resizing)
            self.submitted = {**self.submitted, CONF_LED_COUNT: settings.led_count}
        return await self.async_interview(
            known, StillSender(self.hass, transport, entry)
        )

    async def _async_act_on(self, answer: str) -> ConfigFlowResult:
        """Leave for the matrix's step when its size is wrong, with what is known."""
        if answer != RESIZE:
            return await super()._async_act_on(answer)
        assert self._sender
        await self._sender.async_end()
        known = self._interview.known
        self._resizing = known, self._interview.progress["question"]
        settings = settings_from(known, self._unchecked)
        self._matrix_values = settings.data
        self.submitted = {**without_kelvins(self.submitted), **settings.data}
        self._suggested = {**self._suggested, **self.submitted}
        sized = {one.name for one in fields(Grid)}
        line = {key: one for key, one in settings.data.items() if key not in sized}
        self._line = replace(settings, data=line | {CONF_SHAPE: LINE.name})
        return await self.async_step_matrix()

    async def async_check_output_free(self) -> None:
        """Refuse an output that was taken, or limited, while the dialog was open."""
        settings = self._unchecked
        limit = self.caught_up(settings).option(CONF_MAX_CURRENT)
        if limit and limit != settings.option(CONF_MAX_CURRENT):
            self.submitted = {**self.submitted, CONF_MAX_CURRENT: limit}
            raise FormError("base", "limit_changed")
        if settings.is_bridge:
            own = self._own_outputs()[:1]
            await Destinations(self.hass, *own).async_check_free(settings.data)
            await self.async_renew_wled_changes(settings)
        else:
            self._check_pin_free(settings.data)

    def async_checks_left(self, error: FormError | None) -> ConfigFlowResult:
        """Show the strip's step as it was submitted."""
        return self._strip_form(self.submitted, error)

    async def async_checks_done(self, known: Findings) -> ConfigFlowResult:
        """Finish the output with what has been found, or show why that cannot be."""
        settings = self.caught_up(settings_from(known, self._unchecked))
        self._found_options = {
            **self._found_options,
            **options_from(known, self._unchecked),
        }
        # Should it be refused, the forms hold all that has been found.
        found = {**without_kelvins(self.submitted), **settings.data, CONF_CHECK: False}
        if known.led_count is None:
            del found[CONF_LED_COUNT]
        self.submitted = found
        self._suggested = {**self._suggested, **found}
        if settings.shape.step:
            self._matrix_values = settings.data
        try:
            if known.led_count is None:
                return self.async_checks_left(
                    FormError(CONF_LED_COUNT, "length_skipped")
                )
            check_pixels(self.reconfigured_entry, settings)
            check_current_limit(settings)
            await self._async_check_further(settings)
            return await self._finish_output(settings)
        except FormError as refused:
            if "cuts_segment" in refused.errors.values():
                return self._offer_old_length(refused, settings.led_count)
            return self.async_checks_left(refused)

    def _offer_old_length(self, refused: FormError, found: int) -> ConfigFlowResult:
        """Show a form that saves all the other answers when it is submitted."""
        kept = self._get_reconfigure_entry().data[CONF_LED_COUNT]
        self.submitted = {**self.submitted, CONF_LED_COUNT: kept}
        figures = {**refused.placeholders, "found": found, "kept": kept}
        return self.async_checks_left(
            FormError("base", "found_length_cuts_segment", **figures)
        )

    async def _async_finish_unmoved(self, settings: Settings) -> ConfigFlowResult:
        """Save a strip that stays on its output. A pin has news only for a new chip."""
        if settings.is_bridge:
            return await self._async_finish_bridge(settings)
        before = settings_of(self._get_reconfigure_entry())
        if (settings.chip, settings.led_count) == (before.chip, before.led_count):
            return self.async_save(settings)
        return await self._async_try_output(settings)
