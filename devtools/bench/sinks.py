"""Sockets that count the DDP frames a process sends, and the CPU that it spends."""

from contextlib import suppress
from dataclasses import dataclass
import os
import selectors
import signal
import socket
import statistics
import time
from typing import Final, Self

_PUSH: Final = 0x01
_WINDOWS: Final = 3


def cpu_seconds(pid: int) -> float:
    """Return the CPU time of all of a process's threads, to the nanosecond."""
    # Linux's clock_getcpuclockid, which Python does not wrap.
    return time.clock_gettime(~pid << 3 | 2)


@dataclass(frozen=True)
class Load:
    """A process's share of one core, and each strip's frames a second."""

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
                frames += self.socket.recv(1)[0] & _PUSH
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
        """Return a process's load over the next seconds."""
        with selectors.DefaultSelector() as selector:
            for number, sink in enumerate(self):
                sink.drain()
                selector.register(sink.socket, selectors.EVENT_READ, number)
            frames = [0] * len(self)
            began, used = time.monotonic(), cpu_seconds(pid)
            while (left := began + seconds - time.monotonic()) > 0:
                for key, _ in selector.select(left):
                    frames[key.data] += self[key.data].drain()
            used, seconds = cpu_seconds(pid) - used, time.monotonic() - began
        return Load(used / seconds, [count / seconds for count in frames])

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
        os.kill(other.pid, signal.SIGSTOP)
        try:
            self.sinks.watch(self.pid, 0.5)
            load = self.sinks.watch(self.pid, seconds)
        finally:
            os.kill(other.pid, signal.SIGCONT)
        return load.per_frame(self.idle), min(load.rates)
