"""Effects of water."""

import numpy as np

from ..color import Light
from .base import Render, Stage, both_ways, effect
from .canvas import Canvas, column, dot
from .chance import Lanes, Noise, scatter
from .shading import RAMP, TURN, ease, keep_lit, look_up, shade


@effect("Ocean", palette="ocean", intensity="A rougher sea, with more foam")
def ocean(stage: Stage) -> Render:
    """Swells roll through deep blue, and whiten where they pile up."""
    places = stage.pixels / stage.scaled(42, at_least=5)
    swell = Noise(places, churn=0.07, drift=0.22, seed=11, ring=stage.ring)
    chop = Noise(places * 3.7, churn=0.22, drift=-0.35, seed=12, ring=stage.ring)
    height = stage.between(0.28, 0.62)
    water = shade(stage.colors.along(RAMP**1.7), 0.25 + 0.75 * ease(RAMP, -0.2, 0.75))

    def render(phase: float) -> Light:
        # Folding makes sharp crests and round troughs.
        surface = swell.at(phase) - 0.7 * np.abs(chop.at(phase))
        return look_up(water, keep_lit(surface * height + 0.62, 0.55))

    return render


@effect("Ripple", palette="ocean", intensity="More drops")
def ripple(stage: Stage) -> Render:
    """Raindrops land on still water, and rings spread both ways from each."""
    reach = stage.scaled(26, at_least=7)
    drops = Lanes(stage.crowd(1.3, 6), 3.4)
    canvas = Canvas(stage.count, below=reach, above=reach, ring=stage.ring)
    length = stage.length
    # A ring and two fainter ones, by how far a pixel is behind the front.
    rings = (np.sin(3 * np.pi * TURN) ** 2 * (1 - TURN) ** 0.9 * 1.2).astype(np.float32)
    rings[-1] = 0
    water = shade(stage.colors.along(RAMP), 0.13 + 0.87 * ease(RAMP, -0.1, 0.9))

    def render(phase: float) -> Light:
        ages, (place, _, _, _) = drops.at(phase)
        anchors, distances = canvas.locate(place * length)
        behind = column(ages * 1.6) - np.abs(distances) * (1.6 / reach)
        heights = look_up(rings, behind) * column(1 - ages**2)
        return look_up(water, canvas.merge(anchors, heights))

    return render


@effect("Rain", palette="ice", intensity="Heavier rain")
def rain(stage: Stage) -> Render:
    """Droplets land, cling for a moment and run down, as on a window."""
    radius = stage.scaled(1, at_least=1.3)
    streak = stage.scaled(5, at_least=2)
    run = min(stage.scaled(34), 0.7 * stage.count)
    drops = Lanes(stage.crowd(4, 18), 2.2)
    canvas = Canvas(stage.count, below=radius, above=streak + radius, ring=stage.ring)
    length = stage.length
    wet = shade(stage.colors.along(RAMP**2), RAMP * 1.1)

    def render(phase: float) -> Light:
        ages, (place, weight, _, _) = drops.at(phase)
        sliding = np.maximum(ages * 1.5 - 0.5, 0)
        fallen = sliding * sliding * (0.4 + 0.6 * weight) * run
        anchors, distances = canvas.locate(place * length - fallen)
        trailing = distances / column(radius + streak * sliding)
        shape = dot(np.maximum(distances * (-1 / radius), trailing), 1)
        life = np.interp(ages, (0, 0.03, 0.08, 0.3, 0.75, 1), (0, 1, 1, 0.6, 0.85, 0))
        return look_up(wet, canvas.merge(anchors, shape * column(life)))

    return render


@effect("Drip", palette="ice", intensity="A faster leak")
@both_ways
def drip(stage: Stage) -> Render:
    """Beads swell at the far end, fall to the first pixel and splash."""
    radius = max(stage.count / 45, 1.3)
    drops = min(round(stage.between(1, 4.4)), 1 + stage.count // 10)
    canvas = Canvas(stage.count, below=radius, above=radius)
    falling = np.clip((RAMP - 0.3) / 0.48, 0, 1)
    splashing = np.clip((RAMP - 0.78) / 0.22, 0, 1)
    path = (1 - falling**2 + 0.45 * splashing * (1 - splashing)) * stage.length
    swell = np.interp(RAMP, (0, 0.08, 0.3, 0.78, 1), (0, 0.45, 1, 1.1, 0))
    starts = (np.arange(drops) + 0.3 * scatter(drops)) / drops + 0.25
    inks = stage.inks

    def render(phase: float) -> Light:
        ages, numbers = np.modf(phase / 3.2 + starts)
        anchors, distances = canvas.locate(np.interp(ages, RAMP, path))
        colors = inks.take(numbers.astype(np.int64) % len(inks), axis=0)
        life = column(look_up(swell, ages))
        return canvas.paint(anchors, dot(distances, radius) * life, colors)

    return render
