"""A strip's passages under way, and their translation to and from mixes."""

from collections.abc import Collection, Mapping
from typing import Final

import numpy as np

from .color import ColorSpace
from .fades import Fade, Mix, Steady, draw, held
from .layout import STRIP, Layout
from .painting import Painting
from .passages import LONG_FADE, Passage
from .patterns import Daylight
from .styles import FADE, Sweep

# The longest that a sunset takes to get from what shows to its own curve.
_SLOW_JOIN_SECONDS: Final = 30.0
_JOIN_SECONDS: Final = 1.0
_JOIN_SHARE: Final = 0.1


class Timetable:
    """Knows which parts are in a sunrise, a sunset or a long fade."""

    def __init__(self, layout: Layout, space: ColorSpace) -> None:
        """Start with none."""
        self._layout, self._space = layout, space
        self._passages: dict[str, Passage] = {}
        self._suns: dict[str, Steady] = {}

    def passages(self, now: float) -> dict[str, Passage]:
        """Return those that are under way."""
        return {part: one for part, one in self._passages.items() if one.ends > now}

    def suns(self, now: float) -> dict[str, Steady]:
        """Return the light of each part that is in a sunrise or sunset."""
        return {
            part: sun
            for part, sun in self._suns.items()
            if self._passages[part].ends > now
        }

    def begin(self, passages: Mapping[str, Passage], ending: Collection[str]) -> None:
        """End some parts' passages, and then begin others."""
        for part in (*ending, *passages):
            if self._suns.pop(part, None):
                del self._passages[part]
        self._passages |= passages
        # Parts that share a sun share its pattern, which is then drawn once.
        lit = {one: self._daylight(one) for one in set(passages.values()) if one.sun}
        self._suns |= {part: lit[one] for part, one in passages.items() if one.sun}

    def note(self, part: str, mix: Mix) -> None:
        """Take a part's new mix as its passage, if it is a long fade."""
        self._suns.pop(part, None)
        self._passages.pop(part, None)
        if not isinstance(mix, Fade) or mix.duration < LONG_FADE:
            return
        others, span = dict(mix.origin), self._layout.spans[part]
        level = others.pop(mix.final.pattern, 0) if mix.final.pattern else 0
        light = np.broadcast_to(draw(others, span, mix.start), (span.count, 3))
        across = part if mix.sweep and mix.sweep.span == span else STRIP
        self._passages[part] = Passage(
            start=mix.start,
            duration=mix.duration,
            origin=Painting.on(span, self._space.encode(light)),
            level=level,
            style=mix.sweep.style if mix.sweep else FADE,
            across=across if mix.sweep else None,
        )

    def resumed(self, part: str, target: Steady) -> Mix:
        """Return a part's mix, which is a fade if it has one that was noted earlier."""
        passage, span = self._passages.get(part), self._layout.spans[part]
        if passage is None or passage.sun:
            return target
        origin = {target.pattern: passage.level} if target.pattern else {}
        if passage.origin:
            origin |= held(span, self._space.decode(passage.origin.over(span)))
        across = self._layout.spans.get(passage.across or "")
        sweep = Sweep(passage.style, across) if across else None
        return Fade(origin, target, passage.start, passage.duration, sweep)

    def _daylight(self, passage: Passage) -> Steady:
        assert passage.sun
        whole = self._layout.spans[STRIP]
        pattern = Daylight(
            whole, passage.sun, passage.start, passage.duration, self._space
        )
        return Steady(pattern, passage.sun.level)


def longest_join(passage: Passage) -> float:
    """Return the most that `seconds_to_join` gives."""
    return min(passage.duration * _JOIN_SHARE, _SLOW_JOIN_SECONDS)


def seconds_to_join(passage: Passage, old: Mix, now: float) -> float:
    """Return how long to take from what shows to the sun's curve."""
    assert passage.sun
    at_leisure = not passage.sun.rising and old.terms(now) and old.ends <= now
    longest = longest_join(passage)
    return longest if at_leisure else min(longest, _JOIN_SECONDS)
