"""When frames arrive, by the kernel's clock, so that a late reader makes no gap."""

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
import socket
import struct
import threading
import time
from typing import Final

import numpy as np

from .sinks import PUSH, Sink, Sinks

# Linux's socket options, which Python does not name.
_SO_TIMESTAMPNS: Final = 35
_SO_MEMINFO: Final = 55
_TIMESPEC: Final = struct.Struct("ll")
# The ninth counter is of datagrams dropped.
_DROPS: Final = struct.Struct("32xI")
_READ_INTERVAL: Final = 0.05


def _drops(sinks: Sinks) -> list[tuple[int]]:
    return [
        _DROPS.unpack(
            one.socket.getsockopt(socket.SOL_SOCKET, _SO_MEMINFO, _DROPS.size)
        )
        for one in sinks
    ]


def _waiting(sink: Sink) -> Iterator[float]:
    with suppress(BlockingIOError):
        while True:
            flags, stamps, *_ = sink.socket.recvmsg(
                1, socket.CMSG_SPACE(_TIMESPEC.size)
            )
            if flags[0] & PUSH:
                seconds, nanoseconds = _TIMESPEC.unpack(stamps[0][2])
                yield seconds + nanoseconds / 1e9


class Arrivals:
    """The `time.time()` of each strip's frames."""

    def __init__(self, strips: int) -> None:
        """Begin now."""
        self.began = self.ended = time.time()
        self.times: list[list[float]] = [[] for _ in range(strips)]

    def all_flowing_after(self, moment: float) -> float | None:
        """Return by when every strip had had a frame since `moment`, if each has."""
        later = [[one for one in times if one > moment] for times in self.times]
        return max(times[0] for times in later) if all(later) else None

    def __str__(self) -> str:
        """Return the slowest strip's rate, and the gaps of all strips."""
        began, ended = self.began, self.ended
        within = [[one for one in times if began < one < ended] for times in self.times]
        rate = min(map(len, within)) / (ended - began)
        # With both ends, so that a stream which stops for good has a gap too.
        gaps = np.concatenate([np.diff([began, *times, ended]) for times in within])
        return (
            f"{rate:.1f} fps, 99th percentile gap {np.percentile(gaps, 99) * 1000:.1f}"
            f" ms, longest gap {gaps.max() * 1000:.1f} ms"
        )


@contextmanager
def recording(sinks: Sinks) -> Iterator[Arrivals]:
    """Note the frames that arrive during a `with` block."""
    for sink in sinks:
        sink.socket.setsockopt(socket.SOL_SOCKET, _SO_TIMESTAMPNS, 1)
    # The kernel begins to stamp a moment after it is asked to.
    time.sleep(0.1)
    for sink in sinks:
        sink.drain()
    drops, arrivals, done = _drops(sinks), Arrivals(len(sinks)), threading.Event()

    def read() -> None:
        is_last = False
        while not is_last:
            is_last = done.wait(_READ_INTERVAL)
            for sink, times in zip(sinks, arrivals.times, strict=True):
                times.extend(_waiting(sink))

    with ThreadPoolExecutor(1) as pool:
        reader = pool.submit(read)
        try:
            yield arrivals
        finally:
            arrivals.ended = time.time()
            done.set()
        reader.result()
    if _drops(sinks) != drops:
        raise RuntimeError(
            "The benchmark's own socket overflowed, which makes false gaps"
        )
