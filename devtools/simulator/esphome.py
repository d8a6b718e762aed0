"""ESPHome's E1.31 effect, with the short queue and the slow loop in front of it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
import math
from typing import Final

from .wire import read_e131, universe_size

_LOOP_SECONDS: Final = 0.016


@dataclass(frozen=True)
class Board:
    """How many datagrams wait for the loop, and how long an RGB LED takes to write."""

    queue_depth: int
    nanoseconds_per_led: int


ESP32: Final = Board(6, 33_600)
ESP8266: Final = Board(5, 30_000)


@dataclass
class _Light:
    universe: int
    pixels: bytearray
    changed: bool = True
    busy_until: float = -math.inf


class EsphomeFirmware:
    """Each pass of its loop writes the lights that changed, then empties the queue."""

    def __init__(
        self,
        board: Board,
        led_counts: Mapping[int, int],
        show: Callable[[int, bytes], None],
        channels: int = 3,
    ) -> None:
        """Take each light's length by its first universe, which `show` is given too."""
        self.dropped = 0
        self._board, self._channels = board, channels
        self._lights = [
            _Light(universe, bytearray(channels * count))
            for universe, count in led_counts.items()
        ]
        self._show = show
        self._queue: list[bytes] = []
        self._due: float | None = None

    def receive(self, datagram: bytes, now: float) -> None:
        """Queue a datagram, if there is room."""
        self.tick(now)
        if len(self._queue) < self._board.queue_depth:
            self._queue.append(datagram)
        else:
            self.dropped += 1

    def tick(self, now: float) -> float:
        """Run the loop, which the first call starts. Return when it next wakes."""
        due = now if self._due is None else self._due
        while due <= now:
            due = self._pass(due)
        self._due = due
        return due

    def _pass(self, now: float) -> float:
        for light in self._lights:
            if light.changed:
                # A write holds the loop up until the one before it has ended.
                if light.busy_until > now:
                    return light.busy_until
                nanoseconds = len(light.pixels) * self._board.nanoseconds_per_led // 3
                light.changed, light.busy_until = False, now + nanoseconds * 1e-9
                self._show(light.universe, bytes(light.pixels))
        for datagram in self._queue:
            self._apply(datagram)
        self._queue.clear()
        return now + _LOOP_SECONDS

    def _apply(self, datagram: bytes) -> None:
        if (packet := read_e131(datagram)) is None:
            return
        size = universe_size(self._channels)
        for light in self._lights:
            start = (packet.universe - light.universe) * size
            if 0 <= start < len(light.pixels):
                levels = packet.channels[: min(size, len(light.pixels) - start)]
                light.pixels[start : start + len(levels)] = levels
                light.changed = True
