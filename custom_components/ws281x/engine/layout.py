"""Where on a strip its lights are."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Final

# The key of the strip's own light. A segment's key is its subentry's ID.
STRIP: Final = "strip"


@dataclass(frozen=True)
class Span:
    """A run of pixels. A reversed one counts its own pixels from the far end."""

    start: int
    count: int
    reverse: bool = False

    @property
    def stop(self) -> int:
        """Return the first pixel after the span."""
        return self.start + self.count

    def shared_with(self, other: Span) -> Span | None:
        """Return the pixels that the two share, if any."""
        start = max(self.start, other.start)
        count = min(self.stop, other.stop) - start
        return Span(start, count) if count > 0 else None

    def without(self, other: Span) -> list[Span]:
        """Return what is left on either side of another span."""
        after = max(self.start, other.stop)
        before = Span(self.start, min(self.stop, other.start) - self.start)
        return [
            one for one in (before, Span(after, self.stop - after)) if one.count > 0
        ]

    def within(self, outer: Span) -> slice:
        """Return this span's rows in an array that holds another's pixels."""
        return slice(self.start - outer.start, self.stop - outer.start)

    def part(self, start: int, count: int) -> Span:
        """Return where some of this span's own pixels are on the strip."""
        offset = self.count - start - count if self.reverse else start
        return Span(self.start + offset, count, self.reverse)


@dataclass(frozen=True)
class Layout:
    """A strip's length and its segments, which do not overlap."""

    count: int
    segments: Mapping[str, Span] = field(default_factory=dict)

    @cached_property
    def spans(self) -> dict[str, Span]:
        """Return the pixels of each light, the strip's first."""
        return {STRIP: Span(0, self.count), **self.segments}

    @cached_property
    def zones(self) -> tuple[tuple[str, Span], ...]:
        """Return the strip cut up in order; the gaps between segments are its own."""
        zones: list[tuple[str, Span]] = []
        position = 0
        for key, span in sorted(self.segments.items(), key=lambda item: item[1].start):
            zones += [(STRIP, Span(position, span.start - position)), (key, span)]
            position = span.stop
        zones.append((STRIP, Span(position, self.count - position)))
        return tuple((key, span) for key, span in zones if span.count)

    @cached_property
    def parts(self) -> tuple[str, ...]:
        """Return the lights that own pixels: the strip only if there are gaps."""
        return tuple(dict.fromkeys(key for key, _ in self.zones))
