"""Makes the pattern for a design, carrying on from what was there."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Final

import numpy as np

from .color import ColorSpace
from .drawings import Drawing
from .effects import EFFECTS
from .fades import Mix, Steady
from .inputs import Inputs, Live, SoundAnimation
from .palettes import DEFAULT_PALETTE, Gradient
from .patterns import Animation, Bar, Motion, Pattern, Still, stage_of
from .picture import Design
from .state import LIVE, Gauge, GaugeReading

type ReadGauge = Callable[[Gauge], GaugeReading]
# The motion of any light that runs this effect at this speed.
type FindMotion = Callable[[str, int], Motion | None]


_WHITE: Final = (255, 255, 255)


@dataclass(frozen=True)
class Artwork:
    """A design's pattern, scaled to full level, and the peak that it had before."""

    design: Design
    pattern: Pattern
    peak: float = 1
    # The pattern that it carries on from without a jump, and so needs no fade from.
    continues: Pattern | None = None


@dataclass(frozen=True)
class Designer:
    """Knows a strip's calibration, and where to ask about gauges and other strips."""

    space: ColorSpace
    read_gauge: ReadGauge
    find_motion: FindMotion
    inputs: Inputs = field(default_factory=Inputs)

    def steady(self, artwork: Artwork, brightness: int) -> Steady:
        """Return an artwork at a brightness."""
        return Steady(artwork.pattern, self.space.level(brightness, artwork.peak))

    def artwork(
        self, design: Design, brightness: int, old: Artwork | None, mix: Mix, now: float
    ) -> Artwork:
        """Return a design's artwork for a part that shows `mix`, aiming at `old`."""
        if design.gauge:
            return self._bar(design, brightness, old, now)
        if old and old.design == design:
            return replace(old, continues=None)
        if design.effect in EFFECTS:
            return self._animation(design, old, mix, now)
        if design.effect == LIVE:
            return Artwork(design, Live(design.span, self.inputs.live))
        if design.painting:
            light = self.space.decode(design.painting.over(design.span))
            peak = float(self.space.peaks(light).max())
            return Artwork(design, Still(design.span, light / np.float32(peak)), peak)
        colors, peak = self._colors(design)
        if isinstance(drawing := design.drawing, Drawing):
            pattern, own = drawing.pattern(design.span, self.space, colors)
            return Artwork(design, pattern, own * peak)
        return Artwork(design, Still(design.span, colors.stops[:1]), peak)

    def _colors(self, design: Design) -> tuple[Gradient, float]:
        if design.color:
            light, peak = self.space.normalized(design.color)
            return Gradient.of_light(light), peak
        palette: str | None = design.tuning.palette
        if palette == DEFAULT_PALETTE:
            if design.effect not in EFFECTS:
                return Gradient.of_light(self.space.decode(_WHITE)), 1
            palette = EFFECTS[design.effect].palette
        assert palette
        colors = Gradient.of_palette(palette, self.space)
        return colors, colors.peak

    def _animation(
        self, design: Design, old: Artwork | None, mix: Mix, now: float
    ) -> Artwork:
        effect, tuning = EFFECTS[design.effect], design.tuning
        speed = min(tuning.speed, effect.top_speed)
        showing = [
            pattern
            for pattern in (term.source for term in mix.terms(now))
            if isinstance(pattern, Animation) and pattern.effect is effect
        ]
        # Falling into step with another light comes before carrying on without a fade.
        own = showing[-1].motion.at_speed(speed, now) if showing else None
        found = self.find_motion(design.effect, speed)
        motion = found or own or Motion(speed, now)
        colors, peak = self._colors(design)
        stage = stage_of(design.span, tuning, colors)
        parts = design.span, effect, stage, motion
        sound = self.inputs.sound if effect.needs == "sound" else None
        pattern = SoundAnimation(*parts, sound) if sound else Animation(*parts)
        artwork = Artwork(design, pattern, peak)
        if (
            motion == own
            and old
            and old.design
            == replace(design, tuning=replace(tuning, speed=old.design.tuning.speed))
        ):
            return replace(artwork, continues=old.pattern)
        return artwork

    def _bar(
        self, design: Design, brightness: int, old: Artwork | None, now: float
    ) -> Artwork:
        assert design.gauge
        fraction = self.read_gauge(design.gauge)
        colors, peak = self._colors(design)
        least = self.space.floor / self.space.level(brightness, peak)
        glide = continues = None
        if (
            old
            and isinstance(bar := old.pattern, Bar)
            and replace(old.design, gauge=design.gauge, content=design.gauge) == design
        ):
            if (bar.fraction, bar.least) == (fraction, least):
                return Artwork(design, bar, peak)
            if bar.fraction is not None and fraction is not None:
                glide = now, bar.position(now)
                continues = bar if bar.least == least else None
        pattern = Bar(design.span, colors, fraction, least, glide)
        return Artwork(design, pattern, peak, continues)
