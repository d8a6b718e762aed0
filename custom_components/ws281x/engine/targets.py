"""Where each part of a strip is heading: its design's pattern, within the limit."""

from collections.abc import Mapping
from dataclasses import replace

from .designer import Artwork, Designer
from .fades import Mix, Steady
from .layout import STRIP, Layout
from .limit import steady_gain
from .patterns import Animation, Motion, thinned
from .picture import Design, Picture
from .power import PowerModel


class Targets:
    """Keeps each part's artwork, so that a design which stays keeps its pattern."""

    def __init__(self, layout: Layout, designer: Designer, power: PowerModel) -> None:
        """Start dark."""
        self._layout, self._designer, self._power = layout, designer, power
        self.artworks: dict[str, Artwork] = {}
        # What the current limit multiplies every level by.
        self.gain = 1.0

    def aim(
        self,
        picture: Picture,
        mixes: Mapping[str, Mix],
        suns: Mapping[str, Steady],
        now: float,
    ) -> dict[str, Steady]:
        """Return the targets of parts that now show `mixes`. A sun is its own."""
        made: dict[Design, Artwork] = {}
        artworks, targets = {}, {}

        def find_motion(effect: str, speed: int) -> Motion | None:
            """Parts that come to a speed in one change fall into step too."""
            begun = (
                one.pattern.motion
                for one in made.values()
                if isinstance(one.pattern, Animation)
                and (one.design.effect, one.pattern.motion.speed) == (effect, speed)
            )
            return self._designer.find_motion(effect, speed) or next(begun, None)

        designer = replace(self._designer, find_motion=find_motion)

        def newness(part: str) -> tuple[bool, bool]:
            old = self.artworks.get(part)
            return not old or old.design != picture.designs[part], part != STRIP

        # A part that joins a pattern falls into step with those that show it already.
        for part in sorted(mixes, key=newness):
            targets[part] = Steady()
            if design := picture.designs[part]:
                brightness = picture.lights[part].brightness
                if design not in made:
                    old, mix = self.artworks.get(part), mixes[part].settled(now)
                    made[design] = designer.artwork(design, brightness, old, mix, now)
                artworks[part] = made[design]
                targets[part] = self._designer.steady(made[design], brightness)
        self.artworks = artworks
        targets |= suns
        zones = ((span, targets[part]) for part, span in self._layout.zones)
        self.gain = steady_gain(self._power, zones, ())
        return {part: self._limited(part, target) for part, target in targets.items()}

    def _limited(self, part: str, target: Steady) -> Steady:
        if target.pattern is None:
            return target
        level, floor = target.level * self.gain, self._designer.space.floor
        spans = (span for owner, span in self._layout.zones if owner == part)
        return Steady(thinned(target.pattern, level, spans, floor), level)
