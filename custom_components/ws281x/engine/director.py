"""Takes a strip from one picture to the next, always from what is visible."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from typing import Final

import numpy as np

from .color import Light
from .composition import Composition
from .designer import Artwork, Designer
from .fades import Fade, Mix, Steady, draw, fade, held
from .layout import STRIP, Layout
from .limit import steady_gain
from .overlays import Overlay
from .painting import Painting
from .passages import LONG_FADE, Passage, Sun
from .patterns import Animation, Daylight, Motion
from .picture import Design, Picture
from .power import PowerModel

__all__ = ["LONG_FADE", "Director", "Passage", "Sun"]

_JOIN_SHARE: Final = 0.1
_JOIN_SECONDS: Final = 1.0
_SLOW_JOIN_SECONDS: Final = 30.0
_LUMINANCE_SAMPLES: Final = 8


class Director:
    """Holds one strip's fades and overlays. Only the event loop uses it."""

    def __init__(self, layout: Layout, designer: Designer, power: PowerModel) -> None:
        """Start dark."""
        self._layout, self._designer, self._power = layout, designer, power
        self._artworks: dict[str, Artwork] = {}
        self._mixes: dict[str, Mix] = dict.fromkeys(layout.parts, Steady())
        self._suns: dict[str, Steady] = {}
        self._passages: dict[str, Passage] = {}
        self._gain = 1.0
        self.overlays: list[Overlay] = []

    def composition(self, now: float) -> Composition:
        """Return what to play from now on."""
        self.overlays = [overlay for overlay in self.overlays if overlay.ends > now]
        return Composition(self._layout, self._mixes, self.overlays, self._power, now)

    def last_composition(self, now: float) -> Composition:
        """Return what to leave on the strip: no overlay, and no short fade."""
        return Composition(self._layout, self._at_rest(now), (), self._power, now)

    def backdrop(self, now: float) -> Light:
        """Return the light to paint over, as it would be without a power limit."""
        frame = self.last_composition(now).frame(now) / np.float32(self._gain or 1)
        return np.broadcast_to(frame, (self._layout.count, 3))

    def _at_rest(self, now: float) -> dict[str, Mix]:
        passages = self.passages(now)
        return {
            part: mix if part in passages else mix.final
            for part, mix in self._mixes.items()
        }

    def passages(self, now: float) -> dict[str, Passage]:
        """Return those that are under way."""
        return {part: one for part, one in self._passages.items() if one.ends > now}

    def motions(self) -> Iterator[tuple[str, Motion]]:
        """Yield the name and motion of each running effect."""
        for artwork in self._artworks.values():
            if isinstance(artwork.pattern, Animation):
                yield artwork.design.effect, artwork.pattern.motion

    def luminance(self, part: str, now: float) -> float:
        """Return a part's usual luminance, as it would be without a power limit."""
        spans = [span for owner, span in self._layout.zones if owner == part]
        terms = self._at_rest(now)[part].terms(now)
        moves = any(isinstance(pattern, Animation) for pattern in terms)
        # An effect may happen to be dark just now.
        times = now + 0.37 * np.arange(_LUMINANCE_SAMPLES if moves else 1)
        means = [draw(terms, span, at).mean(axis=0) for at in times for span in spans]
        mean = np.average(
            means, axis=0, weights=[one.count for one in spans] * len(times)
        )
        return self._designer.space.luminance(mean) / (self._gain or 1)

    def resume(
        self, picture: Picture, passages: Mapping[str, Passage], now: float
    ) -> None:
        """Show a stored picture at once, with its passages where they have got to."""
        self._passages = {
            part: one for part, one in passages.items() if part in self._mixes
        }
        for part, passage in self._passages.items():
            if passage.sun:
                self._suns[part] = self._daylight(passage)
        self._mixes = dict(self._targets(picture, now))
        for part, passage in self._passages.items():
            if not passage.sun:
                self._mixes[part] = self._resumed_fade(part, passage)

    def show(
        self,
        picture: Picture,
        now: float,
        duration: float,
        commanded: Collection[str] = (),
        suns: Mapping[str, Passage] | None = None,
    ) -> None:
        """Fade to a picture.

        The `commanded` parts leave whatever they were doing, some of them for `suns`.
        Others that have to change keep their running fades' lengths.
        """
        suns = suns or {}
        for part in commanded:
            self._suns.pop(part, None)
        lit = {passage: self._daylight(passage) for passage in set(suns.values())}
        self._suns |= {part: lit[passage] for part, passage in suns.items()}
        targets = self._targets(picture, now)
        # Parts that were alike stay one mix, which is then drawn once.
        made: dict[tuple[Mix, Steady, bool], Mix] = {}
        for part, target in targets.items():
            old = self._mixes[part].settled(now)
            seconds = duration
            if part in suns:
                seconds = _seconds_to_join(suns[part], old, now)
            job = old, target, part in commanded
            if job not in made:
                made[job] = self._next_mix(part, *job, now, seconds)
            self._mixes[part] = new = made[job]
            if part in suns:
                self._passages[part] = suns[part]
            elif part not in self._suns and (new is not old or part in commanded):
                self._note_passage(part, new)

    def _next_mix(
        self,
        part: str,
        old: Mix,
        target: Steady,
        commanded: bool,
        now: float,
        duration: float,
    ) -> Mix:
        if (artwork := self._artworks.get(part)) and artwork.continues:
            old = old.swapping(artwork.continues, artwork.pattern)
        if old.final == target and not (commanded and old.ends > now + duration):
            return old
        if commanded:
            return fade(old, target, now, duration)
        return old.steered(target, now, duration)

    def _targets(self, picture: Picture, now: float) -> dict[str, Steady]:
        """Return where each part is heading, within the power limit."""
        made: dict[Design, Artwork] = {}
        artworks, targets = {}, {}

        def newness(part: str) -> tuple[bool, bool]:
            old = self._artworks.get(part)
            return not old or old.design != picture.designs[part], part != STRIP

        # A part that joins a pattern falls into step with those that show it already.
        for part in sorted(self._mixes, key=newness):
            targets[part] = Steady()
            if design := picture.designs[part]:
                brightness = picture.lights[part].brightness
                if design not in made:
                    old, mix = self._artworks.get(part), self._mixes[part]
                    made[design] = self._designer.artwork(
                        design, brightness, old, mix.settled(now), now
                    )
                artworks[part] = made[design]
                targets[part] = self._designer.steady(made[design], brightness)
        self._artworks = artworks
        self._suns = {
            part: sun for part, sun in self._suns.items() if sun.changes()[0][0] > now
        }
        targets |= self._suns
        zones = ((span, targets[part]) for part, span in self._layout.zones)
        self._gain = steady_gain(self._power, zones, ())
        return {
            part: replace(target, level=target.level * self._gain)
            for part, target in targets.items()
        }

    def _daylight(self, passage: Passage) -> Steady:
        assert passage.sun
        whole, space = self._layout.spans[STRIP], self._designer.space
        pattern = Daylight(whole, passage.sun, passage.start, passage.duration, space)
        return Steady(pattern, passage.sun.level)

    def _note_passage(self, part: str, mix: Mix) -> None:
        self._passages.pop(part, None)
        if not isinstance(mix, Fade) or mix.duration < LONG_FADE:
            return
        others, span = dict(mix.origin), self._layout.spans[part]
        level = others.pop(mix.final.pattern, 0) if mix.final.pattern else 0
        light = np.broadcast_to(draw(others, span, mix.start), (span.count, 3))
        self._passages[part] = Passage(
            start=mix.start,
            duration=mix.duration,
            origin=Painting.of(span.start, self._designer.space.encode(light)),
            level=level,
        )

    def _resumed_fade(self, part: str, passage: Passage) -> Mix:
        target, span = self._mixes[part].final, self._layout.spans[part]
        origin = {target.pattern: passage.level} if target.pattern else {}
        if passage.origin:
            origin |= held(span, self._designer.space.decode(passage.origin.over(span)))
        return Fade(origin, target, passage.start, passage.duration)


def _seconds_to_join(passage: Passage, old: Mix, now: float) -> float:
    """Return how long to take from what shows to the sun's curve."""
    assert passage.sun
    at_leisure = not passage.sun.rising and old.terms(now) and old.ends <= now
    longest = _SLOW_JOIN_SECONDS if at_leisure else _JOIN_SECONDS
    return min(passage.duration * _JOIN_SHARE, longest)
