"""The SPI driver: the kernel's spidev, through the standard library."""

from bisect import bisect_right
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import closing, contextmanager, suppress
import ctypes
from dataclasses import dataclass, field
import errno
from fcntl import ioctl
from itertools import chain, repeat
import os
import struct
from typing import Final, Self

from .base import Line, Output, OutputError, require_board
from .board import spi_buffer_size, spi_devices
from .boot_lines import spi_lines
from .core_clock import ClockGuard
from .encoding import Encoding

# The most that a Pi 3 or 4 sends without a pause, which would latch the strip.
MAX_TRANSFER: Final = 65532

_WRITE_MODE: Final = 0x40016B01
_WRITE_BITS_PER_WORD: Final = 0x40016B03
_WRITE_MAX_SPEED_HZ: Final = 0x40046B04
_SEND_ONE_MESSAGE: Final = 0x40206B00
# spi_ioc_transfer: where to send from and receive to, length, clock, delay, word size.
_TRANSFER: Final = struct.Struct("=QQIIHB5x")


def largest_transfer() -> int:
    """Return the most bytes that go out in one piece, as far as the kernel tells."""
    return min(spi_buffer_size() or MAX_TRANSFER, MAX_TRANSFER)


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
        lines = " + ".join(spi_lines(device, require_board()))
        raise OutputError("spi_missing", device=device, lines=lines)
    with _explained(device):
        return os.open(device, os.O_WRONLY)


def check_access(device: str) -> None:
    """Refuse a device that cannot be opened. This changes none of its settings."""
    os.close(_open(device))


class SpiLine:
    """An open SPI device."""

    def __init__(self, device: str, encoding: Encoding) -> None:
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

    def transfer(self, data: bytearray, clock: int | None = None) -> None:
        """Send bytes in one piece, at the encoding's clock unless given another."""
        buffer = ctypes.create_string_buffer(bytes(data))
        # The device's own clock is shared with every program that opens it.
        clock = clock or self._encoding.clock
        message = _TRANSFER.pack(ctypes.addressof(buffer), 0, len(data), clock, 0, 8)
        # Only with a mutable argument does ioctl return the count.
        argument = ctypes.create_string_buffer(message)
        with _explained(self._device):
            # The rest of a short write would reach the first pixels, so it is not sent.
            if ioctl(self._descriptor, _SEND_ONE_MESSAGE, argument) != len(data):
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
    # The config.txt lines that keep the clock steady, on a board where it can drift.
    core_clock_lines: tuple[str, ...] = field(default=(), kw_only=True)

    @property
    def frame_seconds(self) -> float:
        """Return the length of a transfer, which has the reset in it."""
        return self.encoding.seconds(self.led_count, channels=self.channels)

    def check(self) -> None:
        """Refuse a strip that does not fit in one transfer."""
        check_fits(self.led_count, self._size)

    def open(self, together: Sequence[Self]) -> Line:
        """Open the bus, which carries this strip only."""
        encoding = self.encoding_in_use()
        line = SpiLine(self.port.name, encoding)
        if not self.core_clock_lines:
            return line
        lines = " + ".join(self.core_clock_lines)
        guard = ClockGuard(line, encoding, self, largest_transfer(), lines)
        try:
            guard.start()
        except OutputError:
            line.close()
            raise
        return guard

    def encoding_in_use(self) -> Encoding:
        """Return the encoding that frames go out in."""
        return self.encoding

    def restart_delays(self) -> Iterator[float]:
        """Never give up, since opening the device again costs nothing."""
        return chain((0.2, 1, 2, 5), repeat(10))

    def probe(self) -> None:
        """Hold the line low for a whole frame, which tries the kernel's buffer too."""
        encoding = self.encoding_in_use()
        size = encoding.size(self.led_count, channels=self.channels)
        with closing(SpiLine(self.port.name, encoding)) as line:
            line.transfer(bytearray(size))

    def _size(self, led_count: int) -> int:
        return self.encoding.size(led_count, channels=self.channels)
