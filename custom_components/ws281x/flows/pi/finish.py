"""From a Raspberry Pi's pin to a saved strip: trying it, and saying what it needs."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from typing import Any, Final

from homeassistant.config_entries import ConfigEntry, ConfigEntryState, ConfigFlowResult

from ...const import CONF_CHECK, CONF_LED_COUNT
from ...outputs.pi.base import Output, OutputError
from ...outputs.pi.board import Board
from ...outputs.pi.core_clock import core_clock_is_steady
from ...outputs.pi.pins import Port
from ...runtime.connections.pi_boot import BootLines, missing_lines
from ...runtime.connections.pi_setup import (
    async_audio_interferes,
    check_free,
    check_same_speed,
    output_of,
    pi_entries,
    port_of,
)
from ...runtime.connections.raspberry_pi import async_probe
from ...storage.settings import Settings
from ..form import FormError
from ..strip import Finish, StripStep

type UserInput = dict[str, Any] | None

_PI_VOLTS: Final = 5
_MENDED_BY_LINES: Final = ("spi_buffer_too_small", "pio_line_missing")


@contextmanager
def as_form_error() -> Iterator[None]:
    """Turn an output's refusal into the form's."""
    try:
        yield
    except OutputError as error:
        raise FormError("base", error.reason, **error.details) from error


class PiFinishSteps(StripStep):
    """Asks about the strip on a pin, tries it, and saves it."""

    _board: Board
    # Options, and values for the strip's step, from the first form.
    _signal: Mapping[str, bool] = {}
    _known: Mapping[str, Any] = {}
    # Whether a strip is saved though the boot files still lack lines for it.
    _may_wait = False
    _lines = BootLines()
    _finish_now: Finish
    _tried: Settings
    _notices: list[str]

    async def async_ask_about_strip(
        self, connection: Mapping[str, Any], finish: Finish, *args: Any, **kwargs: Any
    ) -> ConfigFlowResult:
        """Forget the boot lines of a pin that was gone back from."""
        self._lines = BootLines()
        return await super().async_ask_about_strip(connection, finish, *args, **kwargs)

    async def _async_use(
        self, connection: Mapping[str, Any], suggested: Mapping[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Go on to the strip's step."""
        await self.async_ask_about_strip(connection, self._async_try_output, suggested)
        self._suggested = {**self._suggested, **self._known}
        self._finish_now, self._finish = self._finish, self._async_finish_or_wait
        return await self.async_step_strip()

    async def _async_finish_or_wait(self, settings: Settings) -> ConfigFlowResult:
        """Go on to the check and the trial, unless they have to wait for a reboot."""
        changed = {
            name: is_on
            for name, is_on in self._signal.items()
            if is_on != bool(settings.option(name))
        }
        settings = replace(settings, options={**settings.options, **changed})
        with as_form_error():
            check_same_speed(settings, self._other_entries())
            output = output_of(settings, self._board)
            self._lines = BootLines()
            if self._may_wait:
                self._lines = await self.hass.async_add_executor_job(
                    self._missing_lines, output
                )
        if not self._lines:
            return await self._finish_now(settings)
        if self._board.is_yellow:
            return self.async_abort(reason="home_assistant_yellow")
        if CONF_LED_COUNT not in self.submitted and not settings.grid:
            raise FormError(CONF_LED_COUNT, "length_for_boot_lines")
        return await self._async_tell(settings, output.port)

    def _missing_lines(self, output: Output) -> BootLines:
        if lines := missing_lines(output, self._board):
            try:
                output.check()
            except OutputError as error:
                if error.reason not in _MENDED_BY_LINES:
                    raise
        return lines

    def _other_entries(self) -> list[ConfigEntry]:
        own = self.reconfigured_entry
        return [entry for entry in pi_entries(self.hass) if entry is not own]

    def _check_pin_free(self, data: Mapping[str, Any]) -> None:
        check_free(port_of(data, self._board), self._board, self._other_entries())

    async def _async_try_output(self, settings: Settings) -> ConfigFlowResult:
        """Try the hardware, then go through what the user has to know."""
        with as_form_error():
            output = output_of(settings, self._board)
            self._check_pin_free(settings.data)
            if self._would_disturb_own_strip(output.port):
                await self.hass.async_add_executor_job(output.check)
            else:
                await async_probe(self.hass, output)
        return await self._async_tell(settings, output.port)

    async def _async_tell(self, settings: Settings, port: Port) -> ConfigFlowResult:
        may_drift = port.is_spi and self._board.core_clock_lines and not self._lines
        if may_drift and self._may_wait:
            may_drift = not await self.hass.async_add_executor_job(core_clock_is_steady)
        applies = {
            "level_shifter": settings.chip.needs_level_shifter,
            "supply_voltage": settings.volts != _PI_VOLTS,
            "core_clock": may_drift,
            "analog_audio": await async_audio_interferes(self.hass, port),
        }
        self._tried = settings
        self._notices = [notice for notice, needed in applies.items() if needed]
        return await self._async_step_notice()

    def _own_strip_runs(self) -> bool:
        """Return whether the entry being changed is running on this machine's pins."""
        entry = self.reconfigured_entry
        if entry is None or entry not in pi_entries(self.hass):
            return False
        return entry.state is ConfigEntryState.LOADED

    def _would_disturb_own_strip(self, port: Port) -> bool:
        """Return whether the entry being changed runs on hardware that a port needs."""
        entry = self.reconfigured_entry
        if entry is None or not self._own_strip_runs():
            return False
        return port.clash_with(port_of(entry.data, self._board)) is not None

    async def _async_step_notice(
        self, user_input: UserInput = None
    ) -> ConfigFlowResult:
        """Show the next notice, and save once they have all been read."""
        unread = self._notices
        if user_input is not None:
            assert self.cur_step
            unread = unread[unread.index(self.cur_step["step_id"]) + 1 :]
        if unread:
            return self.async_show_form(
                step_id=unread[0],
                description_placeholders={
                    "chip": self._tried.chip.name,
                    "volts": f"{self._tried.volts:g}",
                    "model": self._board.model,
                    "lines": "\n".join(self._board.core_clock_lines),
                },
                last_step=len(unread) == 1,
            )
        try:
            # Another set-up may have taken the pin while this one was being read.
            self._check_pin_free(self._tried.data)
        except OutputError as taken:
            return self.async_abort(
                reason="pin_taken", description_placeholders=taken.details
            )
        return self.async_save(self._tried)

    def async_save(self, settings: Settings) -> ConfigFlowResult:
        """Save first and show any boot lines after, since a reboot ends the dialog."""
        data = {key: kept for key, kept in settings.data.items() if key != CONF_CHECK}
        if self._lines and self.submitted.get(CONF_CHECK):
            data[CONF_CHECK] = True
        saved = super().async_save(replace(settings, data=data))
        if not self._lines:
            return saved
        lines = {"lines": self._lines.markdown}
        if self.reconfigured_entry:
            return self.async_abort(reason="boot_lines", description_placeholders=lines)
        saved["description"], saved["description_placeholders"] = "boot_lines", lines
        return saved

    async_step_level_shifter = _async_step_notice
    async_step_supply_voltage = _async_step_notice
    async_step_core_clock = _async_step_notice
    async_step_analog_audio = _async_step_notice
