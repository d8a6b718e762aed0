"""The SPI driver: the kernel's spidev, through the standard library."""

from bisect import bisect_right
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass
import errno
from fcntl import ioctl
from itertools import chain, repeat
import os
import struct
from typing import Final, Self

from .base import Output, OutputError
from .board import spi_buffer_size, spi_devices
from .encoding import Encoding

# The most that a Pi 3 or 4 sends without a pause, which would latch the strip.
MAX_TRANSFER: Final = 65532

_WRITE_MODE: Final = 0x40016B01
_WRITE_BITS_PER_WORD: Final = 0x40016B03
_WRITE_MAX_SPEED_HZ: Final = 0x40046B04


def check_fits(led_count: int, size: Callable[[int], int]) -> None:
    """Refuse a strip whose frame, of `size(led_count)` bytes, is too long to send."""

    def most_leds(limit: int) -> int:
        return bisect_right(range(1, led_count), limit, key=size)

    if size(led_count) > MAX_TRANSFER:
        raise OutputError("too_many_leds", limit=most_leds(MAX_TRANSFER))
    buffer = spi_buffer_size()
    if buffer is not None and size(led_count) > buffer:
        raise OutputError("spi_buffer_too_small", limit=most_leds(buffer))


@contextmanager
def _explained(device: str) -> Iterator[None]:
    try:
        yield
    except PermissionError as error:
        raise OutputError("spi_no_permission", device=device) from error
    except OSError as error:
        if error.errno == errno.EMSGSIZE:
            raise OutputError("spi_frame_refused") from error
        raise OutputError("spi_failed", device=device, error=error.strerror) from error


def _open(device: str) -> int:
    if device not in spi_devices():
        raise OutputError("spi_missing", device=device)
    with _explained(device):
        return os.open(device, os.O_WRONLY)


def check_access(device: str) -> None:
    """Refuse a device that cannot be opened. This changes none of its settings."""
    os.close(_open(device))


class SpiLine:
    """An open SPI device."""

    def __init__(self, device: str, encoding: Encoding) -> None:
        """Open the device and set its clock."""
        self._device = device
        self._encoding = encoding
        self._descriptor = _open(device)
        try:
            with _explained(device):
                # Mode 0 also means the most significant bit first.
                ioctl(self._descriptor, _WRITE_MODE, b"\0")
                ioctl(self._descriptor, _WRITE_BITS_PER_WORD, b"\x08")
                clock = struct.pack("I", encoding.clock)
                ioctl(self._descriptor, _WRITE_MAX_SPEED_HZ, clock)
        except OutputError:
            self.close()
            raise

    def transfer(self, data: bytearray) -> None:
        """Send bytes in one piece."""
        with _explained(self._device):
            # The rest of a short write would reach the first pixels, so it is not sent.
            if os.write(self._descriptor, data) != len(data):
                raise OutputError("spi_frame_refused")

    def write(self, frames: Mapping[int, bytes]) -> None:
        """Send the frame of the bus's one channel."""
        self.transfer(self._encoding.encode(frames[0]))

    def close(self) -> None:
        """Close the device."""
        with suppress(OSError):
            os.close(self._descriptor)


@dataclass(frozen=True)
class SpiOutput(Output):
    """A strip on an SPI bus's data output."""

    encoding: Encoding

    @property
    def frame_seconds(self) -> float:
        """Return the length of a transfer, which has the reset in it."""
        return self.encoding.seconds(self.led_count, channels=self.channels)

    def check(self) -> None:
        """Refuse a strip that does not fit in one transfer."""
        check_fits(self.led_count, self._size)

    def open(self, together: Sequence[Self]) -> SpiLine:
        """Open the bus, which carries this strip only."""
        return SpiLine(self.port.name, self.encoding)

    def restart_delays(self) -> Iterator[float]:
        """Never give up, since opening the device again costs nothing."""
        return chain((0.2, 1, 2, 5), repeat(10))

    def probe(self) -> None:
        """Hold the line low for a whole frame, which tries the kernel's buffer too."""
        with closing(self.open([self])) as line:
            line.transfer(bytearray(self._size(self.led_count)))

    def _size(self, led_count: int) -> int:
        return self.encoding.size(led_count, channels=self.channels)
