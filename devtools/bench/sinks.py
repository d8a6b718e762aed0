"""Sockets that count the DDP frames a process sends, and the CPU that it spends."""

from contextlib import suppress
from dataclasses import dataclass
import selectors
import socket
import statistics
import time
from typing import Final, Self

from .processes import cpu_seconds, family, paused

PUSH: Final = 0x01
_WINDOWS: Final = 3


@dataclass(frozen=True)
class Load:
    """A process family's share of one core, and each strip's frames a second."""

    cores: float
    rates: list[float]

    def per_frame(self, idle: Load) -> float:
        """Return the microseconds above idle for each frame delivered."""
        return (self.cores - idle.cores) / sum(self.rates) * 1e6


class Sink:
    """One strip's socket, at an address of its own."""

    # Nothing listens here, so the bridge is found to be no WLED.
    http_port = 1

    def __init__(self, number: int) -> None:
        """Bind the socket."""
        self.host = f"127.0.1.{number + 1}"
        self.socket = socket.socket(type=socket.SOCK_DGRAM)
        self.socket.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 1 << 22)
        self.socket.bind((self.host, 0))
        self.socket.setblocking(False)
        self.port: int = self.socket.getsockname()[1]

    def drain(self) -> int:
        """Return how many frames have arrived since the last call."""
        frames = 0
        with suppress(BlockingIOError):
            while True:
                frames += self.socket.recv(1)[0] & PUSH
        return frames


class Sinks(list[Sink]):
    """The sinks of one run, closed at the end of a `with` block."""

    def __init__(self, count: int) -> None:
        """Open this many."""
        super().__init__(Sink(number) for number in range(count))

    def __enter__(self) -> Self:
        """Return the sinks."""
        return self

    def __exit__(self, *_: object) -> None:
        """Close them."""
        for sink in self:
            sink.socket.close()

    def watch(self, pid: int, seconds: float) -> Load:
        """Return the load of a process and its descendants over the next seconds."""
        with selectors.DefaultSelector() as selector:
            for number, sink in enumerate(self):
                selector.register(sink.socket, selectors.EVENT_READ, number)
            frames = [0] * len(self)
            # Finding descendants takes milliseconds, whose frames must not count.
            members = family(pid)
            for sink in self:
                sink.drain()
            used, began = cpu_seconds(members), time.monotonic()
            while (left := began + seconds - time.monotonic()) > 0:
                for key, _ in selector.select(left):
                    frames[key.data] += self[key.data].drain()
            spent, seconds = cpu_seconds(members) - used, time.monotonic() - began
        # A process born within the window spent all of its time there.
        spent += cpu_seconds(set(family(pid)) - set(members))
        return Load(spent / seconds, [count / seconds for count in frames])

    def typical(self, pid: int, seconds: float) -> Load:
        """Return the median of several windows, after a second to settle."""
        self.watch(pid, 1)
        loads = [self.watch(pid, seconds) for _ in range(_WINDOWS)]
        middle = statistics.median_low(load.cores for load in loads)
        return next(load for load in loads if load.cores == middle)


@dataclass(frozen=True)
class Streamer:
    """A process that is sending frames, and its load before it began."""

    pid: int
    sinks: Sinks
    idle: Load

    def alone(self, other: Streamer, seconds: float) -> tuple[float, float]:
        """Return microseconds a frame and the lowest rate, with another paused."""
        with paused(other.pid):
            self.sinks.watch(self.pid, 0.1)
            load = self.sinks.watch(self.pid, seconds)
        return load.per_frame(self.idle), min(load.rates)
