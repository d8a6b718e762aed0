"""The pins that can carry a strip's data, and which of them get in each other's way."""

from dataclasses import dataclass
from typing import Final

from .board import Board, spi_bus

PWM: Final = "PWM"
PCM: Final = "PCM"

# Where each data GPIO is on the 40-pin header.
HEADER_PINS: Final = {
    2: 3,
    6: 31,
    10: 19,
    12: 32,
    13: 33,
    14: 8,
    18: 12,
    19: 35,
    20: 38,
    21: 40,
}
# Each SPI bus's data output, then its clock, input and first chip select.
_SPI_GPIOS: Final = {0: (10, 11, 9, 8), 1: (20, 21, 19, 18), 5: (14, 15, 13, 12)}
_MORE_SPI_GPIOS: Final = {
    4: {3: (2, 3, 1, 0), 4: (6, 7, 5, 4), 6: (20, 21, 19, 18)},
    5: {2: (2, 3, 1, 0), 3: (6, 7, 5, 4)},
}
# The serial line to Home Assistant Yellow's Zigbee and Thread radio.
YELLOW_RADIO_GPIOS: Final = frozenset({8, 9, 10, 11})


@dataclass(frozen=True)
class Port:
    """A data pin and the hardware behind it."""

    name: str
    # The peripheral. Only PWM has a second channel.
    block: str
    channel: int
    # Every GPIO that it takes, the data pin first. Empty for a bus off the header.
    gpios: tuple[int, ...]
    # Without DMA an SPI bus pauses between bytes, which stretches the strip's bits.
    has_dma: bool = True

    @property
    def is_spi(self) -> bool:
        """Return whether the kernel's SPI driver does the sending."""
        return self.block not in (PWM, PCM)

    def clash_with(self, other: Port) -> str | None:
        """Return why two strips cannot be on these ports at once, if they cannot."""
        if set(self.gpios) & set(other.gpios):
            return "pin_in_use"
        if self.block == other.block:
            return "channel_in_use" if self.channel == other.channel else None
        # Each would need a DMA channel, and only one is known to be safe to take.
        return None if self.is_spi or other.is_spi else "dma_in_use"


LIBRARY_PORTS: Final = {
    10: Port("GPIO 10", "SPI0", 0, _SPI_GPIOS[0]),
    12: Port("GPIO 12", PWM, 0, (12,)),
    13: Port("GPIO 13", PWM, 1, (13,)),
    18: Port("GPIO 18", PWM, 0, (18,)),
    19: Port("GPIO 19", PWM, 1, (19,)),
    21: Port("GPIO 21", PCM, 0, (21,)),
}


def spi_port(device: str, board: Board) -> Port:
    """Return the port of an SPI device. The devices of one bus share their pins."""
    bus = spi_bus(device)
    buses = _SPI_GPIOS | _MORE_SPI_GPIOS.get(board.generation, {})
    gpios = () if bus is None else buses.get(bus, ())
    # Before the Pi 5, the device trees give DMA channels to SPI0 alone.
    has_dma = bus == 0 or board.generation >= 5
    return Port(device, f"SPI{bus}", 0, gpios, has_dma)
