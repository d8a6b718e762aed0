"""Where on a strip its lights are."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from typing import Final

import numpy as np
from numpy.typing import NDArray

# The key of the strip's own light. A segment's key is its subentry's ID.
STRIP: Final = "strip"

# An index for an array that has a row for each pixel.
type Rows = slice | NDArray[np.intp]


@lru_cache(maxsize=256)
def _rectangle(start: int, width: int, height: int, stride: int) -> NDArray[np.intp]:
    firsts = start + stride * np.arange(height)
    return np.asarray(firsts[:, None] + np.arange(width)).ravel()


@dataclass(frozen=True)
class Span:
    """A run of pixels. A reversed one counts its own pixels from the far end."""

    start: int
    count: int
    reverse: bool = False
    # The pixels of the ring that it lies on, or 0. There it may go on past the join.
    ring: int = field(default=0, compare=False)
    # A rectangle's columns, and those of its matrix. `start` is its top left pixel.
    width: int = 0
    stride: int = 0

    @property
    def height(self) -> int:
        """Return a rectangle's rows. Any other span is one row."""
        return self.count // self.width if self.width else 1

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
        """Return its pieces: a rectangle's rows, or the two sides of a ring's join."""
        if self.width < self.stride:
            starts = range(
                self.start, self.start + self.height * self.stride, self.stride
            )
            return tuple(Span(start, self.width) for start in starts)
        if not 0 < self.ring < self.stop:
            return (self,)
        return Span(self.start, self.ring - self.start), Span(0, self.stop - self.ring)

    @property
    def rows(self) -> Rows:
        """Return its rows in a frame of the whole strip."""
        if self.width < self.stride:
            return _rectangle(self.start, self.width, self.height, self.stride)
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
        if outer.width:
            down, across = divmod(offset, outer.stride)
            return down * outer.width + across
        return offset + outer.ring if offset < 0 else offset

    def within(self, outer: Span) -> Rows:
        """Return this span's rows in an array that holds another's pixels."""
        start = self.offset_in(outer)
        if self.width < self.stride and self.width < outer.width:
            return _rectangle(start, self.width, self.height, outer.width)
        if outer.is_closed and start + self.count > outer.count:
            return np.arange(start, start + self.count) % outer.count
        return slice(start, start + self.count)

    def part(self, start: int, count: int) -> Span:
        """Return where some of this span's own pixels are on the strip."""
        if self.width:
            return self if count == self.count else Span(self.start + start, count)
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
    # A matrix's columns, or 0.
    width: int = 0
    has_sound: bool = False

    @cached_property
    def spans(self) -> dict[str, Span]:
        """Return the pixels of each light, the strip's first."""
        whole = Span(0, self.count, width=self.width, stride=self.width)
        spans = {STRIP: whole, **self.segments}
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
