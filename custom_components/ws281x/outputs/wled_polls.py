"""When to ask a WLED how it is, and when its silence means that it is gone."""

from dataclasses import dataclass
import math
from typing import Final

_GONE_AFTER_POLLS: Final = 3


@dataclass(frozen=True, kw_only=True)
class Timing:
    """Seconds. A request can make the LEDs stutter, so few are made."""

    poll: float = 30
    settings: float = 120
    retry: float = 1
    gone_after: float = 5

    @property
    def settle(self) -> float:
        """Return how long one scene or automation may take to switch two lights."""
        return 2 * self.retry


class Polls:
    """The timetable of requests to one WLED."""

    def __init__(self, timing: Timing) -> None:
        """Make the first poll due at once."""
        self.timing = timing
        self.due = -math.inf
        self.gone = False
        # Requests in a row that gave no usable answer.
        self.failures = 0
        self._began = -math.inf
        self._silences = 0
        self._silent_since = 0.0

    def hasten(self, when: float, *, urgent: bool = False) -> None:
        """Have a poll no later than `when`, but not on the heels of the last."""
        pause = self.timing.retry / (4 if urgent else 1)
        self.due = min(self.due, max(when, self._began + pause))

    def begin(self, now: float) -> None:
        """Note that a poll has started."""
        self._began, self.due = now, now + self.timing.poll

    def answered(self) -> None:
        """Note an answer, of whatever kind."""
        self._silences, self.gone = 0, False

    def failed(self, now: float, *, silent: bool) -> None:
        """Note a request that failed, and set a time to try again."""
        self.failures += 1
        if not silent:
            self.answered()
            # One that is busy, or talks nonsense, is asked less and less often.
            self.hasten(now + self.timing.retry * 2 ** min(self.failures - 1, 10))
            return
        if not self._silences:
            self._silent_since = self._began
        self._silences += 1
        self.gone = (
            self._silences >= _GONE_AFTER_POLLS
            and now - self._silent_since >= self.timing.gone_after
        )
        self.due = now + self.timing.retry
