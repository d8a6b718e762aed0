"""A whole strip's light over time: its parts, its overlays and its power limit."""

from collections.abc import Mapping, Sequence
from functools import cache, cached_property
import math
from typing import Final

import numpy as np

from .color import Light
from .fades import Mix, Steady, draw
from .layout import Layout, Span
from .overlays import Overlay
from .patterns import Pattern
from .power import PowerModel

_LOAD_SAMPLES: Final = 24
# Leaves room for dithering, so that the check on the bytes seldom has to act.
_LIMIT_SHARE: Final = 0.995


class Composition:
    """Fixed once made, so that the render thread needs no lock to read it."""

    def __init__(
        self,
        layout: Layout,
        mixes: Mapping[str, Mix],
        overlays: Sequence[Overlay],
        power: PowerModel,
        now: float,
    ) -> None:
        """Take each part's mix, and leave out whatever has ended by `now`."""
        self._layout, self._power, self._since = layout, power, now
        self._mixes = {part: mix.settled(now) for part, mix in mixes.items()}
        self._runs = _runs(layout, self._mixes)
        self._overlays = sorted(
            (one for one in overlays if one.ends > now), key=lambda one: one.priority
        )
        changes = [change for _, mix in self._runs for change in mix.changes()]
        for overlay in self._overlays:
            moves = overlay.pattern.ends > now
            changes.append((overlay.ends, 0 if moves else math.inf))
        changes = [(ends, pace) for ends, pace in changes if ends > now]
        # Until it `expires`, it needs a frame every `pace` seconds.
        self.expires = min((ends for ends, _ in changes), default=math.inf)
        self.pace = min((pace for _, pace in changes), default=math.inf)
        # One gain while the overlays last, or a blinking one would pump the rest.
        self._gain = self.gain_for_limit() if self._overlays else 1.0
        (span, mix), *others = self._runs
        # The usual case, a whole strip that shows one thing, needs no frame of its own.
        self._only = None if others or self._overlays else mix
        self._whole = span

    def renewed(self, now: float) -> Composition:
        """Return what follows once it has expired."""
        return Composition(self._layout, self._mixes, self._overlays, self._power, now)

    def frame(self, now: float) -> Light:
        """Return a row for each pixel, or one for all. Do not write to it."""
        if only := self._only:
            if type(only) is Steady and only.pattern:
                light = only.pattern.at(now)
                return light if only.level == 1 else light * only.level
            return draw(only.terms(now), self._whole, now)
        backdrop, moving = self._layers
        frame = backdrop.copy()
        for span, mix in moving:
            frame[span.start : span.stop] = draw(mix.terms(now), span, now)
        for overlay in self._overlays:
            overlay.lay(frame, overlay.pattern.at(now))
        if self._gain < 1:
            frame *= self._gain
        return frame

    @cached_property
    def _layers(self) -> tuple[Light, list[tuple[Span, Mix]]]:
        """Return the parts that are still, drawn, and the others."""
        backdrop = np.zeros((self._layout.count, 3), np.float32)
        moving = []
        for span, mix in self._runs:
            if any(ends > self._since for ends, _ in mix.changes()):
                moving.append((span, mix))
            else:
                terms = mix.terms(self._since)
                backdrop[span.start : span.stop] = draw(terms, span, self._since)
        return backdrop, moving

    def gain_for_limit(self) -> float:
        """Return the gain that keeps its brightest moments within the power limit."""
        if (budget := self._power.budget) is None:
            return 1
        finals = [(span, mix.final) for span, mix in self._runs]
        patterns = [final.pattern for _, final in finals]
        patterns += [overlay.pattern for overlay in self._overlays]
        moves = any(one and one.ends == math.inf for one in patterns)
        peak = max(
            self._power.load(self._sample(finals, number))
            for number in range(_LOAD_SAMPLES if moves else 1)
        )
        return 1 if peak <= budget else budget * _LIMIT_SHARE / peak

    def _sample(self, finals: list[tuple[Span, Steady]], number: int) -> Light:
        @cache
        def sample(pattern: Pattern) -> Light:
            return pattern.sample(number)

        frame = np.zeros((self._layout.count, 3), np.float32)
        for span, final in finals:
            if pattern := final.pattern:
                light = pattern.cut(sample(pattern), span)
                frame[span.start : span.stop] = light * final.level
        for overlay in self._overlays:
            overlay.lay(frame, sample(overlay.pattern))
        return frame


def _runs(layout: Layout, mixes: Mapping[str, Mix]) -> list[tuple[Span, Mix]]:
    """Return the strip's zones, with neighbours that show the same joined."""
    runs: list[tuple[Span, Mix]] = []
    for part, span in layout.zones:
        start = (
            runs.pop()[0].start if runs and runs[-1][1] == mixes[part] else span.start
        )
        runs.append((Span(start, span.stop - start), mixes[part]))
    return runs
