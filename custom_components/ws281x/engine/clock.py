"""The one thread that draws every strip."""

from contextlib import suppress
import math
from threading import Lock, Thread
import time
from typing import Final

from .player import Player

# The thread rests for this share of the time that it has just worked, so that a
# machine that cannot keep up drops frames and leaves the event loop its turn.
_REST_SHARE: Final = 0.5
_REST_AFTER_SECONDS: Final = 0.004


class Clock:
    """Runs while it has players. `add` and `remove` block; `wake` does not."""

    def __init__(self) -> None:
        """Start with no thread."""
        self._players: tuple[Player, ...] = ()
        self._thread: Thread | None = None
        # Released to wake the thread. Waiting on a bare lock costs least.
        self._asleep = Lock()
        self._membership = Lock()
        self._ticking = Lock()

    def now(self) -> float:
        """Return seconds that no change of the wall clock disturbs."""
        return time.monotonic()

    def add(self, player: Player) -> None:
        """Start playing a strip."""
        with self._membership:
            self._players += (player,)
            if self._thread is None:
                self._start()
        self.wake()

    def remove(self, player: Player) -> None:
        """Send a strip's last frame. After the last strip, the thread is gone."""
        with self._membership:
            with self._ticking:
                self._players = tuple(one for one in self._players if one is not player)
                player.finish(self.now())
            if not self._players and self._thread:
                self.wake()
                self._thread.join()
                self._thread = None

    def wake(self) -> None:
        """Have the players' news read."""
        with suppress(RuntimeError):  # It has been woken already.
            self._asleep.release()

    def tick(self) -> float:
        """Serve every player that is due, all at one time. Return when the next is."""
        with self._ticking:
            now, players = self.now(), self._players
            due = [one for one in players if one.has_news or now >= one.due]
            for player in due:
                player.draw(now)
            # Apart from the drawing: the frames leave together, and caches stay warm.
            for player in due:
                player.deliver(now)
        return min([player.due for player in players], default=math.inf)

    def _start(self) -> None:
        self._thread = Thread(target=self._run, name="ws281x render", daemon=True)
        self._thread.start()

    def _run(self) -> None:
        used = time.thread_time()
        while self._players:
            due = self.tick()
            before, used = used, time.thread_time()
            if used - before > _REST_AFTER_SECONDS:
                time.sleep((used - before) * _REST_SHARE)
            self._asleep.acquire(timeout=min(max(due - self.now(), 0), 60))
