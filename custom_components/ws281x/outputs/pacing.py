"""Letting datagrams out no faster than a small receiver takes them in."""

from collections import deque
from collections.abc import Callable, Sequence
import math
import threading
from typing import Final
from weakref import WeakValueDictionary

type Send = Callable[[bytes], None]

# ESPHome empties its socket every 16 ms, and an ESP8266 queues five datagrams.
_BURST: Final = 4
_WINDOW: Final = 0.0165


class Pacer:
    """Takes turns between all the universes that go to one receiver."""

    def __init__(self) -> None:
        """Start with nothing waiting."""
        self._waiting: dict[tuple[Send, int], deque[bytes]] = {}
        self._sent_at: deque[float] = deque([-math.inf] * _BURST, maxlen=_BURST)
        self._lock = threading.Lock()

    def submit(self, send: Send, datagrams: Sequence[bytes], *, replace: bool) -> None:
        """Queue a strip's frame, in place of what it has waiting or else behind it."""
        with self._lock:
            for index, datagram in enumerate(datagrams):
                queue = self._waiting.setdefault((send, index), deque())
                if replace:
                    queue.clear()
                queue.append(datagram)

    def withdraw(self, send: Send) -> None:
        """Drop what a strip has waiting."""
        with self._lock:
            for slot in [slot for slot in self._waiting if slot[0] == send]:
                del self._waiting[slot]

    def release(self, send: Send, now: float) -> float:
        """Send what may go now. Return when to call again, if a strip still waits."""
        with self._lock:
            while self._waiting and now >= self._sent_at[0] + _WINDOW:
                slot = next(iter(self._waiting))
                queue = self._waiting.pop(slot)
                slot[0](queue.popleft())
                self._sent_at.append(now)
                if queue:
                    self._waiting[slot] = queue
            waits = any(slot[0] == send for slot in self._waiting)
            return self._sent_at[0] + _WINDOW if waits else math.inf


_PACERS: Final[WeakValueDictionary[tuple[str, int], Pacer]] = WeakValueDictionary()


def pacer_for(address: str, port: int) -> Pacer:
    """Return a receiver's pacer, which all strips that stream to it share."""
    return _PACERS.setdefault((address, port), Pacer())
