"""How many frames a second to send, going by how many a bridge says that it shows.

There is no I/O here, and time is passed in. A queue on the way adds its whole length
to every call's delay, and shows in the bridge's count only once it overflows. So a
link is run below what it carries, and a short trial at a higher rate finds out what
that is now.

WLED's count is too coarse to show a link that is too slow by less than a tenth.
"""

from collections import deque
from enum import StrEnum
import math
from statistics import median
from typing import Final, NamedTuple

LOWEST_RATE: Final = 5
# WLED's figure is a running average, which needs this many frames to forget the past.
FRAMES_TO_JUDGE: Final = 24

# The shares to send of what a network carries, and of what a bridge can write.
_NETWORK_SHARE: Final = 0.85
_BRIDGE_SHARE: Final = 0.95
# A bridge that shows this much of its best is taken to be at its own limit.
_NEAR_ITS_BEST: Final = 0.8
# A second at this rate leaves 0.15 s of frames in a queue.
_TRIAL_GAIN: Final = 1.35
# One figure is uneven by this share, besides being rounded.
_TOLERANCE: Final = 0.07
# A trial raises the limit by at least this share, and lowers it if less is to spare.
_DEAD_BAND: Final = 0.08
# Two shares of frames shown that differ by less are the same, for all one can tell.
_ALIKE: Final = 0.15
_READINGS_TO_ACT: Final = 3
# A limit above this is not worth a notice.
_JERKY_RATE: Final = 25
# Seconds.
_BETWEEN_READINGS: Final = 1.2
_SETTLING: Final = 2.0
_FIRST_PAUSE: Final = 30.0
_LONGEST_PAUSE: Final = 240.0
_FORGET_AFTER: Final = 1800.0
_POOR_AFTER: Final = 300.0
_MENDED_AFTER: Final = 60.0


class Bottleneck(StrEnum):
    """What keeps a strip below its frame rate."""

    NETWORK = "network"
    # Its data line, or the pace of its firmware.
    BRIDGE = "bridge"


class _Step(NamedTuple):
    """How things stood when the rate was lowered."""

    limit: int | None
    sent: float
    share: float


class RateControl:
    """One bridge's limit. The owner gives it a reading when one is `due`, or sooner."""

    def __init__(self, wanted: float) -> None:
        """Start at the strip's own rate."""
        self.wanted = wanted
        # The most that the bridge could show over a perfect network.
        self.best = math.inf
        self.limit: int | None = None
        # The higher rate that is being tried, until the next reading.
        self.trial: float | None = None
        self.due = self.trial_due = math.inf
        # The latest reading outside a trial, while something moves.
        self.shown: int | None = None
        # The share of frames that arrives at any rate.
        self.arriving = 1.0
        # Whether the network has spoilt the picture for minutes.
        self.is_poor = False
        self._doubts: list[float] = []
        self._steps: deque[_Step] = deque(maxlen=4)
        self._is_unproven = False
        self._pause = _FIRST_PAUSE
        self._not_before = self._read_at = self._needed_at = -math.inf
        self._is_held_back = False
        # For how long the readings have spoken against `is_poor`.
        self._contrary_seconds = 0.0

    @property
    def rate(self) -> float:
        """Return the most frames a second to send now."""
        return self.trial or self.limit or math.inf

    @property
    def bottleneck(self) -> Bottleneck | None:
        """Return why there is a limit, if there is one."""
        if self.limit is None:
            return None
        is_bridge = self.limit + 1 > _BRIDGE_SHARE * _NEAR_ITS_BEST * self.best
        return Bottleneck.BRIDGE if is_bridge else Bottleneck.NETWORK

    @property
    def is_descending(self) -> bool:
        """Return whether it has doubts, or has yet to see what a lower rate does."""
        return bool(self._doubts) or self._is_unproven

    @property
    def can_try(self) -> bool:
        """Return whether a trial now could show anything."""
        if self.limit is None or self.is_descending or not self._is_held_back:
            return False
        return self.limit + 1 <= self.best

    def hint(self, when: float, *, unless_within: float) -> None:
        """Hear that the link may have changed. A recent reading is answer enough."""
        if when - self._read_at > unless_within or self.shown is None:
            self.due = min(self.due, when)

    def begin_trial(self) -> float:
        """Raise the rate. Return the seconds after which to take a reading."""
        assert self.limit
        # A low rate needs a larger share, to show in a figure of whole frames.
        higher = max(self.limit * _TRIAL_GAIN, self.limit * 1.25 + 2)
        self.trial = min(round(higher), self._ceiling)
        return _seconds_to_judge(self.trial)

    def skip(self, now: float) -> None:
        """Hear that nothing moves, or that the bridge's count cannot be had."""
        self.trial, self.shown, self._is_held_back = None, None, False
        self.due = self.trial_due = math.inf
        self._doubts, self._is_unproven = [], False
        if now - self._needed_at >= _FORGET_AFTER:
            # A fade is too short for a trial, and would stay coarse for ever.
            self.limit = None
            self._steps.clear()

    def take(self, now: float, sent: float, shown: int) -> None:
        """Take the frames a second that have lately been sent, and shown."""
        if self.trial:
            self._end_trial(now, sent, shown)
        elif now >= self._not_before:
            elapsed = 0 if self.shown is None else now - self._read_at
            self._read_at, self.shown = now, shown
            self._is_held_back = sent >= 0.8 * self.rate
            if self._is_held_back:
                self._needed_at = now
            self._judge_quality(elapsed)
            self._judge(now, sent, _share(sent, shown))
        else:
            self.due = max(self.due, self._not_before)

    @property
    def _ceiling(self) -> float:
        return min(self.wanted, self.best)

    def _is_short(self, sent: float, share: float) -> bool:
        # Where frames are lost at random, the figure is far more uneven.
        least = max(1 - _TOLERANCE - 2 * (1 - self.arriving), 0.75 * self.arriving)
        return share + 0.5 / sent < least

    def _judge(self, now: float, sent: float, share: float) -> None:
        self.due, self._not_before = math.inf, now + _BETWEEN_READINGS
        if self.is_descending or self._is_short(sent, share):
            self._doubts.append(share)
            can_act = self._is_unproven or self.limit != LOWEST_RATE
            if can_act and len(self._doubts) < _READINGS_TO_ACT:
                self.due = self._not_before
                return
            if self._is_unproven and min(self._doubts) + 1 / sent >= 0.99:
                # The lower rate has cured it, so no frames were being lost at random.
                self._steps.clear()
                self.arriving = 1
            share, self._doubts = median(self._doubts), []
            if self._is_short(sent, share):
                self._descend(now, sent, share)
                return
        if self.arriving < 1:
            self.arriving += (share - self.arriving) / 4
            self.arriving = 1 if self.arriving > 0.98 else self.arriving
        if self._is_unproven:
            self._is_unproven, self.trial_due = False, now
        elif self.trial_due == math.inf:
            self.trial_due = now + self._pause

    def _descend(self, now: float, sent: float, share: float) -> None:
        for step in self._steps:
            is_alike = step.share >= 0.5 and abs(share - step.share) < _ALIKE
            if is_alike and sent <= 0.6 * step.sent:
                # As many are lost however few are sent, so fewer only make it worse.
                self.limit, self.arriving = step.limit, (share + step.share) / 2
                self._steps.clear()
                break
        else:
            if self.limit == LOWEST_RATE:
                self._is_unproven = False
                return
            self._steps.append(_Step(self.limit, sent, share))
            # A full queue drops the ends of frames, so it carries more than is shown.
            lower = max(self._within(sent * share), round(sent / 2))
            highest = min(round(sent) - 1, _BRIDGE_SHARE * self.best)
            self.limit = max(int(min(lower, highest)), LOWEST_RATE)
        self._is_unproven, self._needed_at = True, now
        self.due = self._not_before = now + _SETTLING + _seconds_to_judge(self.rate)

    def _end_trial(self, now: float, sent: float, shown: int) -> None:
        trial, limit, self.trial = self.trial, self.limit, None
        assert trial
        assert limit
        share = _share(sent, shown)
        carried = sent * min(share / self.arriving, 1)
        found = self._within(carried)
        band = max(1, _DEAD_BAND * limit)
        is_whole = not self._is_short(sent, share)
        if is_whole and trial == self._ceiling and sent >= 0.95 * trial:
            self.limit = None if 0.98 * self.wanted <= self.best else int(self.best)
        elif found >= limit + band:
            self.limit = found
        elif carried < limit + band and found < limit and not is_whole:
            self.limit = max(found, round(0.75 * limit), LOWEST_RATE)
        self._not_before = now + _SETTLING
        if is_whole and self.limit != limit:
            # It has not found the edge yet.
            self.trial_due, self._pause = now + _SETTLING, _FIRST_PAUSE
        else:
            self.trial_due = now + self._pause
            self._pause = min(2 * self._pause, _LONGEST_PAUSE)

    def _within(self, carried: float) -> int:
        """Return a rate that keeps the queues of a link empty."""
        if carried >= _NEAR_ITS_BEST * self.best:
            return int(_BRIDGE_SHARE * carried)
        return round(_NETWORK_SHARE * carried)

    def _judge_quality(self, elapsed: float) -> None:
        jerky = min(self._ceiling / 2, _JERKY_RATE)
        is_slow = self._is_held_back and self.rate <= jerky
        if (is_slow or self.arriving < 0.85) == self.is_poor:
            self._contrary_seconds = 0
            return
        self._contrary_seconds += elapsed
        if self._contrary_seconds >= (_MENDED_AFTER if self.is_poor else _POOR_AFTER):
            self.is_poor, self._contrary_seconds = not self.is_poor, 0


def _share(sent: float, shown: int) -> float:
    """Return the share of frames shown. The bridge's figure is rounded down."""
    return min((shown + 0.5) / sent, 1)


def _seconds_to_judge(rate: float) -> float:
    return max(0.7, (FRAMES_TO_JUDGE + 1) / rate)
