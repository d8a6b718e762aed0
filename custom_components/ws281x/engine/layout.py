"""Where on a strip its lights are."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Final

import numpy as np
from numpy.typing import NDArray

# The key of the strip's own light. A segment's key is its subentry's ID.
STRIP: Final = "strip"

# An index for an array that has a row for each pixel.
type Rows = slice | NDArray[np.intp]


@dataclass(frozen=True)
class Span:
    """A run of pixels. A reversed one counts its own pixels from the far end."""

    start: int
    count: int
    reverse: bool = False
    # The pixels of the ring that it lies on, or 0. There it may go on past the join.
    ring: int = field(default=0, compare=False)

    @property
    def stop(self) -> int:
        """Return the first pixel after the span."""
        return self.start + self.count

    @property
    def is_closed(self) -> bool:
        """Return whether it goes all round a ring."""
        return self.count == self.ring

    @property
    def runs(self) -> tuple[Span, ...]:
        """Return it in one piece, or in two if it crosses a ring's join."""
        if not 0 < self.ring < self.stop:
            return (self,)
        return Span(self.start, self.ring - self.start), Span(0, self.stop - self.ring)

    @property
    def rows(self) -> Rows:
        """Return its rows in a frame of the whole strip."""
        if 0 < self.ring < self.stop:
            return np.arange(self.start, self.stop) % self.ring
        return slice(self.start, self.stop)

    def overlaps(self, other: Span) -> bool:
        """Return whether the two share a pixel."""
        return any(one.shared_with(two) for one in self.runs for two in other.runs)

    def shared_with(self, other: Span) -> Span | None:
        """Return the pixels that two runs share, if any."""
        start = max(self.start, other.start)
        count = min(self.stop, other.stop) - start
        return Span(start, count) if count > 0 else None

    def without(self, other: Span) -> list[Span]:
        """Return what is left on either side of another run."""
        after = max(self.start, other.stop)
        before = Span(self.start, min(self.stop, other.start) - self.start)
        return [
            one for one in (before, Span(after, self.stop - after)) if one.count > 0
        ]

    def offset_in(self, outer: Span) -> int:
        """Return how many of another span's pixels come before this one's first."""
        offset = self.start - outer.start
        return offset + outer.ring if offset < 0 else offset

    def within(self, outer: Span) -> Rows:
        """Return this span's rows in an array that holds another's pixels."""
        start = self.offset_in(outer)
        if outer.is_closed and start + self.count > outer.count:
            return np.arange(start, start + self.count) % outer.count
        return slice(start, start + self.count)

    def part(self, start: int, count: int) -> Span:
        """Return where some of this span's own pixels are on the strip."""
        first = self.start + (self.count - start - count if self.reverse else start)
        return replace(
            self, start=first % self.ring if self.ring else first, count=count
        )


@dataclass(frozen=True)
class Layout:
    """A strip's length and its segments, which do not overlap."""

    count: int
    segments: Mapping[str, Span] = field(default_factory=dict)
    is_ring: bool = False

    @cached_property
    def spans(self) -> dict[str, Span]:
        """Return the pixels of each light, the strip's first."""
        spans = {STRIP: Span(0, self.count), **self.segments}
        if self.is_ring:
            return {key: replace(span, ring=self.count) for key, span in spans.items()}
        return spans

    @cached_property
    def zones(self) -> tuple[tuple[str, Span], ...]:
        """Return the strip cut up in order; the gaps between segments are its own."""
        zones: list[tuple[str, Span]] = []
        position = 0
        runs = [
            (key, run)
            for key in self.segments
            for run in self.spans[key].runs
            if run.count
        ]
        for key, span in sorted(runs, key=lambda item: item[1].start):
            zones += [(STRIP, Span(position, span.start - position)), (key, span)]
            position = span.stop
        zones.append((STRIP, Span(position, self.count - position)))
        return tuple((key, span) for key, span in zones if span.count)

    @cached_property
    def parts(self) -> tuple[str, ...]:
        """Return the lights that own pixels: the strip only if there are gaps."""
        return tuple(dict.fromkeys(key for key, _ in self.zones))
