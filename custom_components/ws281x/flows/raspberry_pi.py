"""The steps that set up a strip on the Raspberry Pi's own pins."""

import asyncio
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any, Final

import probatio

from homeassistant.config_entries import ConfigEntryState, ConfigFlowResult
from homeassistant.const import CONF_DEVICE
from homeassistant.core import HomeAssistant
from homeassistant.helpers import selector

from ..const import CONF_DRIVER, CONF_GPIO, CONF_OUTPUT, OUTPUT_RASPBERRY_PI
from ..links.pi_setup import (
    DRIVER_LIBRARY,
    DRIVER_SPI,
    async_audio_interferes,
    async_board,
    async_has_library,
    async_install_library,
    check_free,
    check_library_knows,
    output_of,
    pi_entries,
    port_of,
)
from ..links.raspberry_pi import async_probe
from ..outputs.pi.base import OutputError
from ..outputs.pi.board import Board, spi_devices
from ..outputs.pi.library import SPI_DEVICE
from ..outputs.pi.pins import LIBRARY_PORTS, Port, spi_port
from ..outputs.pi.spi import check_access
from ..settings import Settings
from .form import FormError
from .pi_ports import port_list
from .strip import StripStep

type UserInput = dict[str, Any] | None

_DRIVERS: Final = selector.SelectSelector(
    selector.SelectSelectorConfig(
        options=[DRIVER_SPI, DRIVER_LIBRARY], translation_key=CONF_DRIVER
    )
)
_DEFAULT_GPIO: Final = 18
_PI_VOLTS: Final = 5


@contextmanager
def _as_form_error() -> Iterator[None]:
    try:
        yield
    except OutputError as error:
        raise FormError("base", error.reason, **error.details) from error


async def async_check_options(hass: HomeAssistant, settings: Settings) -> None:
    """Raise FormError if a strip on the Raspberry Pi cannot work with these options."""
    if settings.data.get(CONF_DRIVER) == DRIVER_SPI:
        with _as_form_error():
            output = output_of(settings, await async_board(hass))
            await hass.async_add_executor_job(output.check)


class RaspberryPiSteps(StripStep):
    """Asks for the driver and the pin, tries them, and says what the strip needs."""

    _board: Board
    _installing: asyncio.Task[FormError | None] | None = None
    _install_error: FormError | None = None
    _tried: Settings
    _notices: list[str]

    def _pi_form(
        self,
        step_id: str,
        field: str,
        options: selector.SelectSelector,
        default: str,
        user_input: UserInput,
        error: FormError | None,
    ) -> ConfigFlowResult:
        """Show a form of one choice, with what was last chosen selected."""
        entry = self.reconfigured_entry
        chosen = str((user_input or (entry.data if entry else {})).get(field))
        try:
            options(chosen)
        except probatio.Invalid:
            chosen = default
        return self.async_show_form(
            step_id=step_id,
            data_schema=probatio.Schema(
                {probatio.Required(field, default=chosen): options}
            ),
            errors=error.errors if error else None,
            description_placeholders={
                "model": self._board.model,
                **(error.placeholders if error else {}),
            },
            last_step=False,
        )

    async def async_step_raspberry_pi(
        self, user_input: UserInput = None
    ) -> ConfigFlowResult:
        """Ask for the driver."""
        try:
            self._board = await async_board(self.hass)
        except OutputError as refused:
            return self.async_abort(reason=refused.reason)
        if self._board.is_yellow and not self._own_strip_runs():
            return self.async_abort(reason="home_assistant_yellow")
        error, self._install_error = self._install_error, None
        if user_input is not None:
            if user_input[CONF_DRIVER] == DRIVER_SPI:
                return await self.async_step_spi_device()
            try:
                with _as_form_error():
                    check_library_knows(self._board)
            except FormError as refused:
                error = refused
            else:
                if await async_has_library(self.hass):
                    return await self.async_step_gpio()
                return await self.async_step_install_library()
        return self._pi_form(
            "raspberry_pi", CONF_DRIVER, _DRIVERS, DRIVER_SPI, user_input, error
        )

    async def async_step_install_library(
        self, user_input: UserInput = None
    ) -> ConfigFlowResult:
        """Show progress while rpi_ws281x is compiled."""
        if self._installing is None:
            self._installing = self.hass.async_create_task(
                self._async_install(), eager_start=False
            )
        if not self._installing.done():
            return self.async_show_progress(
                step_id="install_library",
                progress_action="install_library",
                progress_task=self._installing,
            )
        self._install_error, self._installing = self._installing.result(), None
        return self.async_show_progress_done(
            next_step_id="raspberry_pi" if self._install_error else "gpio"
        )

    async def _async_install(self) -> FormError | None:
        try:
            await async_install_library(self.hass)
        except OutputError as error:
            return FormError("base", error.reason)
        return None

    async def async_step_spi_device(
        self, user_input: UserInput = None
    ) -> ConfigFlowResult:
        """Ask which of the SPI devices that exist."""
        if not (devices := await self.hass.async_add_executor_job(spi_devices)):
            return await self.async_step_spi_off()
        error = None
        if user_input is not None:
            device = user_input[CONF_DEVICE]
            try:
                return await self._async_use(DRIVER_SPI, device, {CONF_DEVICE: device})
            except FormError as refused:
                error = refused
        ports = port_list({one: spi_port(one, self._board) for one in devices})
        return self._pi_form(
            "spi_device", CONF_DEVICE, ports, devices[0], user_input, error
        )

    async def async_step_spi_off(
        self, user_input: UserInput = None
    ) -> ConfigFlowResult:
        """Say how to turn SPI on, with every line so that one reboot does."""
        if self._board.is_yellow:
            return self.async_abort(reason="home_assistant_yellow")
        if user_input is not None:
            return await self.async_step_raspberry_pi()
        lines = ("dtparam=spi=on", *self._board.core_clock_lines)
        return self.async_show_form(
            step_id="spi_off",
            description_placeholders={"lines": "\n".join(lines)},
            last_step=False,
        )

    async def async_step_gpio(self, user_input: UserInput = None) -> ConfigFlowResult:
        """Ask which of the library's pins."""
        error = None
        if user_input is not None:
            gpio = int(user_input[CONF_GPIO])
            device = SPI_DEVICE if LIBRARY_PORTS[gpio].is_spi else None
            try:
                return await self._async_use(DRIVER_LIBRARY, device, {CONF_GPIO: gpio})
            except FormError as refused:
                if "spi_missing" in refused.errors.values():
                    return await self.async_step_spi_off()
                error = refused
        ports = port_list(LIBRARY_PORTS)
        return self._pi_form(
            "gpio", CONF_GPIO, ports, str(_DEFAULT_GPIO), user_input, error
        )

    async def _async_use(
        self, driver: str, device: str | None, pin: Mapping[str, Any]
    ) -> ConfigFlowResult:
        """Go on to the strip, if its pin is free and its SPI device opens."""
        connection = {CONF_OUTPUT: OUTPUT_RASPBERRY_PI, CONF_DRIVER: driver, **pin}
        with _as_form_error():
            self._check_pin_free(connection)
            if device:
                await self.hass.async_add_executor_job(check_access, device)
        return await self.async_ask_about_strip(connection, self._async_try_output)

    def _check_pin_free(self, data: Mapping[str, Any]) -> None:
        own = self.reconfigured_entry
        others = (entry for entry in pi_entries(self.hass) if entry is not own)
        check_free(port_of(data, self._board), self._board, others)

    async def _async_try_output(self, settings: Settings) -> ConfigFlowResult:
        """Try the hardware, then go through what the user has to know."""
        output = output_of(settings, self._board)
        port = output.port
        with _as_form_error():
            self._check_pin_free(settings.data)
            if self._would_disturb_own_strip(port):
                await self.hass.async_add_executor_job(output.check)
            else:
                await async_probe(self.hass, output)
        applies = {
            "level_shifter": settings.chip.needs_level_shifter,
            "supply_voltage": settings.volts != _PI_VOLTS,
            "core_clock": port.is_spi and self._board.core_clock_lines,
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
        if user_input is not None:
            del self._notices[:1]
        if self._notices:
            return self.async_show_form(
                step_id=self._notices[0],
                description_placeholders={
                    "chip": self._tried.chip.name,
                    "volts": f"{self._tried.volts:g}",
                    "model": self._board.model,
                    "lines": "\n".join(self._board.core_clock_lines),
                },
                last_step=len(self._notices) == 1,
            )
        try:
            # Another set-up may have taken the pin while this one was being read.
            self._check_pin_free(self._tried.data)
        except OutputError as taken:
            return self.async_abort(
                reason="pin_taken", description_placeholders=taken.details
            )
        return self.async_save(self._tried)

    async_step_level_shifter = _async_step_notice
    async_step_supply_voltage = _async_step_notice
    async_step_core_clock = _async_step_notice
    async_step_analog_audio = _async_step_notice
