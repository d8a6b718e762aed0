"""The CPU and memory of a process together with all of its descendants."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
import time
from typing import Final, Self

import psutil

_RESTART_SECONDS: Final = 3


def family(pid: int) -> list[psutil.Process]:
    """Return a process, and then its descendants."""
    parent = psutil.Process(pid)
    return [parent, *parent.children(recursive=True)]


def cpu_seconds(processes: Iterable[psutil.Process]) -> float:
    """Return the CPU time of all of their threads, to the nanosecond."""
    total = 0.0
    for process in processes:
        with suppress(psutil.NoSuchProcess, OSError):
            # Linux's clock_getcpuclockid, which Python does not wrap.
            total += time.clock_gettime(~process.pid << 3 | 2)
            # A child that has ended leaves its time with its parent, in ticks.
            ended = process.cpu_times()
            total += ended.children_user + ended.children_system
    return total


@contextmanager
def paused(pid: int) -> Iterator[None]:
    """Stop a family for the length of a `with` block, and let it settle after."""
    members = family(pid)
    try:
        for process in members:
            with suppress(psutil.NoSuchProcess):
                process.suspend()
        yield
    finally:
        # Children first, so that their parent does not wake to find them silent.
        for process in reversed(members):
            with suppress(psutil.NoSuchProcess):
                process.resume()
            time.sleep(0.05)
    time.sleep(0.25)
    if set(family(pid)) != set(members):
        # The pause was taken for a hang. Starting a new child is no cost of a frame.
        time.sleep(_RESTART_SECONDS)


@dataclass(frozen=True)
class Memory:
    """Megabytes. Of a shared page RSS counts all, PSS a share, and USS none."""

    rss: float
    pss: float
    uss: float

    @classmethod
    def of(cls, pid: int) -> Self:
        """Return the sum over a family."""
        parts = [process.memory_full_info() for process in family(pid)]
        return cls(
            sum(part.rss for part in parts) / 1e6,
            sum(part.pss for part in parts) / 1e6,
            sum(part.uss for part in parts) / 1e6,
        )

    def above(self, idle: Memory) -> Memory:
        """Return what has been added since `idle`."""
        return Memory(self.rss - idle.rss, self.pss - idle.pss, self.uss - idle.uss)

    def __str__(self) -> str:
        """Return the three figures."""
        return f"RSS {self.rss:.1f} MB, PSS {self.pss:.1f} MB, USS {self.uss:.1f} MB"
