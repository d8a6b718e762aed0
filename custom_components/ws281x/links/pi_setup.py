"""From an entry's settings to a Raspberry Pi output, for its link and its forms."""

from collections.abc import Iterable, Mapping
from dataclasses import asdict
from typing import Any, Final

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import CONF_DEVICE
from homeassistant.core import HomeAssistant
from homeassistant.requirements import (
    RequirementsNotFound,
    async_clear_install_history,
    async_process_requirements,
)

from ..const import (
    CONF_DRIVER,
    CONF_GPIO,
    CONF_OUTPUT,
    CONF_SPI_ENCODING,
    DOMAIN,
    OUTPUT_RASPBERRY_PI,
)
from ..outputs.pi.base import Output, OutputError
from ..outputs.pi.board import Board, analog_audio_loaded, detect_board
from ..outputs.pi.encoding import SLOTS, BitTiming, choose_encoding
from ..outputs.pi.library import REQUIREMENT, LibraryOutput, find_library
from ..outputs.pi.pins import LIBRARY_PORTS, PWM, YELLOW_RADIO_GPIOS, Port, spi_port
from ..outputs.pi.spi import SpiOutput
from ..settings import Settings

DRIVER_SPI: Final = "spi"
DRIVER_LIBRARY: Final = "rpi_ws281x"


async def async_board(hass: HomeAssistant) -> Board:
    """Return the Raspberry Pi that Home Assistant runs on."""
    if (board := await hass.async_add_executor_job(detect_board)) is None:
        raise OutputError("not_a_raspberry_pi")
    return board


def port_of(data: Mapping[str, Any], board: Board) -> Port:
    """Return the port that an entry's data names."""
    if data[CONF_DRIVER] == DRIVER_SPI:
        return spi_port(data[CONF_DEVICE], board)
    return LIBRARY_PORTS[data[CONF_GPIO]]


def output_of(settings: Settings, board: Board) -> Output:
    """Return the output that an entry's settings describe."""
    port = port_of(settings.data, board)
    timing = BitTiming(**asdict(settings.chip.timing))
    led_count, channels = settings.led_count, settings.channels
    if settings.data[CONF_DRIVER] == DRIVER_LIBRARY:
        return LibraryOutput(port, led_count, timing.reset, channels=channels)
    encoding = choose_encoding(timing, SLOTS[settings.option(CONF_SPI_ENCODING)])
    return SpiOutput(port, led_count, encoding, channels=channels)


def pi_entries(hass: HomeAssistant) -> list[ConfigEntry]:
    """Return the entries on this machine's pins, oldest first, disabled ones too."""
    return [
        entry
        for entry in hass.config_entries.async_entries(DOMAIN, include_ignore=False)
        if entry.data[CONF_OUTPUT] == OUTPUT_RASPBERRY_PI
    ]


def check_free(port: Port, board: Board, entries: Iterable[ConfigEntry]) -> None:
    """Refuse a port that the board needs, or that clashes with one of the entries'."""
    if board.is_yellow and not YELLOW_RADIO_GPIOS.isdisjoint(port.gpios):
        raise OutputError("yellow_radio_pins", pin=port.name)
    for entry in entries:
        other = port_of(entry.data, board)
        if reason := port.clash_with(other):
            raise OutputError(
                reason, pin=port.name, other_pin=other.name, other=entry.title
            )


def check_library_knows(board: Board) -> None:
    """Refuse the boards that rpi_ws281x cannot drive, before anything is installed."""
    if board.generation >= 5:
        raise OutputError("library_unknown_board")


async def async_has_library(hass: HomeAssistant) -> bool:
    """Return whether rpi_ws281x is installed."""
    return await hass.async_add_executor_job(find_library) is not None


async def async_install_library(hass: HomeAssistant) -> None:
    """Install rpi_ws281x if it is missing, which takes a C compiler."""
    if await async_has_library(hass):
        return
    # Core would install it even when told to install nothing.
    if not hass.config.skip_pip:
        # A failure is otherwise remembered, though the compiler may be there by now.
        async_clear_install_history(hass)
        try:
            await async_process_requirements(
                hass, DOMAIN, [REQUIREMENT], is_built_in=False
            )
        except RequirementsNotFound as error:
            raise OutputError("library_missing") from error
    if not await async_has_library(hass):
        raise OutputError("library_missing")


async def async_audio_interferes(hass: HomeAssistant, port: Port) -> bool:
    """Return whether analogue audio is using the same hardware as a port."""
    return port.block == PWM and await hass.async_add_executor_job(analog_audio_loaded)
