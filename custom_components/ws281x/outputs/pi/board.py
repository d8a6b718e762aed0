"""What the kernel says about the machine."""

from dataclasses import dataclass
from pathlib import Path
import re
from typing import Final

ROOT = Path("/")

# A revision code's processor field, and the first Raspberry Pi that had each.
_GENERATIONS: Final = {0: 1, 1: 2, 2: 3, 3: 4}
_NEWEST_GENERATION: Final = 5
_NEW_STYLE_REVISION: Final = 1 << 23
_SPI_DEVICE: Final = re.compile(r"spidev(\d+)\.\d+")
# On a Pi 5 this bus is always there, and leads to the bootloader's EEPROM.
_BOOT_EEPROM_BUS: Final = 10


@dataclass(frozen=True)
class Board:
    """A Raspberry Pi. A Zero 2 W is of generation 3, a Compute Module 4 of 4."""

    model: str
    generation: int

    @property
    def is_yellow(self) -> bool:
        """Return whether it is the Compute Module in a Home Assistant Yellow."""
        return "Home Assistant Yellow" in self.model

    @property
    def core_clock_lines(self) -> tuple[str, ...]:
        """Return the config.txt lines that stop the SPI clock from drifting."""
        if self.generation >= 5:
            return ()
        if self.generation == 4:
            return ("core_freq=500", "core_freq_min=500")
        return ("core_freq=250",)


def _read(path: str) -> bytes:
    try:
        return (ROOT / path).read_bytes()
    except OSError:
        return b""


def detect_board() -> Board | None:
    """Return the Raspberry Pi that this is, if it is one."""
    # Containers hide the device tree, and mainline kernels leave cpuinfo bare.
    cpuinfo = _read("proc/cpuinfo").decode(errors="replace")
    revision = int.from_bytes(_read("proc/device-tree/system/linux,revision"))
    if not revision and (found := re.search(r"(?m)^Revision\s*: ([\da-f]+)$", cpuinfo)):
        revision = int(found[1], 16)
    if not revision & _NEW_STYLE_REVISION:
        return None
    model = _read("proc/device-tree/model").decode(errors="replace").rstrip("\0")
    if not model and (found := re.search(r"(?m)^Model\s*: (.+)$", cpuinfo)):
        model = found[1]
    generation = _GENERATIONS.get(revision >> 12 & 0xF, _NEWEST_GENERATION)
    return Board(model or f"Raspberry Pi {generation}", generation)


def spi_bus(device: str) -> int | None:
    """Return the bus of an SPI device that a strip can be on."""
    found = _SPI_DEVICE.fullmatch(device.removeprefix("/dev/"))
    if not found or int(found[1]) == _BOOT_EEPROM_BUS:
        return None
    return int(found[1])


def spi_devices() -> list[str]:
    """Return the SPI devices that a strip can be on."""
    devices = (f"/dev/{path.name}" for path in (ROOT / "dev").iterdir())
    return sorted(device for device in devices if spi_bus(device) is not None)


def spi_buffer_size() -> int | None:
    """Return the most bytes that spidev takes at once, if the kernel tells."""
    size = _read("sys/module/spidev/parameters/bufsiz").strip()
    return int(size) if size.isdigit() else None


def analog_audio_loaded() -> bool:
    """Return whether the headphone jack, which uses PWM, is a sound card."""
    # Its module is no guide: that also serves HDMI, and loads with audio turned off.
    return b"bcm2835 Headphones" in _read("proc/asound/cards")
