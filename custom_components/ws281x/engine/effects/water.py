"""Effects of water."""

import math

import numpy as np
from numpy.random import default_rng

from ..color import Light
from .base import Floats, Render, Stage, both_ways, effect
from .canvas import Canvas, column, dot
from .chance import Lanes, scatter
from .clouds import noise
from .plane import Plane
from .shading import RAMP, TURN, ease, keep_lit, look_up, shade
from .sheet import Sheet
from .spreads import on_a_panel


@effect("Ocean", palette="ocean", intensity="A rougher sea, with more foam")
def ocean(stage: Stage) -> Render:
    """Swells roll through deep blue, and whiten where they pile up."""
    places = stage.pixels / stage.scaled(42, at_least=5)
    swell = noise(stage, places, churn=0.07, drift=0.22, seed=11)
    chop = noise(stage, places * 3.7, churn=0.22, drift=-0.35, seed=12)
    height = stage.between(0.28, 0.62)
    water = shade(stage.colors.along(RAMP**1.7), 0.25 + 0.75 * ease(RAMP, -0.2, 0.75))

    def render(phase: float) -> Light:
        # Folding makes sharp crests and round troughs.
        surface = swell.at(phase) - 0.7 * np.abs(chop.at(phase))
        return look_up(water, keep_lit(surface * height + 0.62, 0.55))

    return render


def _pond(stage: Stage) -> tuple[Floats, Light]:
    """Return the heights behind a ripple's front, and the light of each height."""
    # A ring and two fainter ones, by how far a pixel is behind the front.
    rings = (np.sin(3 * np.pi * TURN) ** 2 * (1 - TURN) ** 0.9 * 1.2).astype(np.float32)
    rings[-1] = 0
    water = shade(stage.colors.along(RAMP), 0.13 + 0.87 * ease(RAMP, -0.1, 0.9))
    return rings, water


def _ripple_panel(stage: Stage) -> Render:
    """Circles spread from each drop."""
    plane = Plane(stage)
    reach = math.ceil(plane.scaled(12, at_least=8))
    drops = Lanes(plane.crowd(1.2, 4.5, 0.25), 3.4, first_age=0.1)
    steps = np.arange(-reach, reach + 1)
    # Every drop reads its heights by this one table, in quarters of a pixel.
    circles = np.rint(4 * np.hypot(steps, steps[:, None])).astype(np.intp)
    distances = np.linspace(0, 1, 4 * reach + 1)
    rings, water = _pond(stage)

    def render(phase: float) -> Light:
        ages, (across, down, _, _) = drops.at(phase)
        behind = (ages[:, None] - distances) * 1.1
        profiles = look_up(rings, behind) * column(1 - ages**2)
        surface = np.zeros((plane.height, plane.width), np.float32)
        for profile, x, y in zip(profiles, across.tolist(), down.tolist(), strict=True):
            left, top = int(x * plane.width) - reach, int(y * plane.height) - reach
            near = surface[
                max(top, 0) : top + len(steps), max(left, 0) : left + len(steps)
            ]
            rows = circles[max(-top, 0) :, max(-left, 0) :][
                : len(near), : near.shape[1]
            ]
            np.maximum(near, profile.take(rows, mode="clip"), out=near)
        return look_up(water, surface.ravel())

    return render


@effect("Ripple", palette="ocean", intensity="More drops")
@on_a_panel(_ripple_panel)
def ripple(stage: Stage) -> Render:
    """Raindrops land on still water, and rings spread both ways from each."""
    reach = stage.scaled(26, at_least=7)
    drops = Lanes(stage.crowd(1.3, 6), 3.4)
    canvas = Canvas(stage.count, below=reach, above=reach, ring=stage.ring)
    length = stage.length
    rings, water = _pond(stage)

    def render(phase: float) -> Light:
        ages, (place, _, _, _) = drops.at(phase)
        anchors, distances = canvas.locate(place * length)
        behind = column(ages * 1.6) - np.abs(distances) * (1.6 / reach)
        heights = look_up(rings, behind) * column(1 - ages**2)
        return look_up(water, canvas.merge(anchors, heights))

    return render


def _rain_panel(stage: Stage) -> Render:
    """Streaks fall down the columns, the near ones fast and bright, and splash."""
    plane = Plane(stage)
    nearness = default_rng(11).permutation(np.linspace(0.5, 1, plane.width))
    streak = max(0.9 * plane.height**0.6, 2.5)
    shortest = plane.height + streak + 2
    fall = shortest * stage.between(5, 1.2)
    rates = nearness * 6.5 * plane.height**0.5 / fall
    starts = scatter(plane.width) + 0.1
    waits = default_rng(12).uniform(0, fall - shortest, 61)
    firsts = 7 * np.arange(plane.width)
    strength = (nearness * 1.1).astype(np.float32)
    wet = shade(stage.colors.along(RAMP**2), RAMP * 1.1)

    def render(phase: float) -> Light:
        ages, drops = np.modf(rates * phase + starts)
        wait = waits.take((drops.astype(np.intp) + firsts) % len(waits))
        behind = (ages * fall - wait - 1).astype(np.float32) - plane.y
        lightness = np.minimum(behind + 1, 1 - behind * (1 / streak)) * strength
        # A drop that has landed wets the pixels on either side.
        splash = 0.6 * lightness[-1]
        for side, source in (np.s_[1:, :-1], np.s_[:-1, 1:]):
            lightness[-1, side] = np.maximum(lightness[-1, side], splash[source])
        return look_up(wet, lightness.ravel())

    return render


@effect("Rain", palette="ice", intensity="Heavier rain")
@on_a_panel(_rain_panel)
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


def _drip_panel(stage: Stage) -> Render:
    """Beads swell along the top, and each breaks in two on the bottom row."""
    plane = Plane(stage)
    drops = Lanes(
        math.ceil(stage.between(1.5, 7) * (plane.width / 16) ** 0.7), 3, first_age=0.25
    )
    sheet = Sheet(plane, plane.scaled(1.2))
    ages = RAMP[::2, None]
    falling = np.clip((ages - 0.35) / 0.38, 0, 1)
    splashing = np.clip((ages - 0.73) / 0.27, 0, 1)
    spray = plane.scaled(4) * splashing * (np.array([-1, 1]) - 3j * (1 - splashing))
    paths = 1j * plane.bottom * falling**2 + spray
    swell = np.interp(ages, (0, 0.08, 0.35, 0.73, 0.9, 1), (0, 0.45, 1, 1.15, 0.7, 0))
    swell = swell.repeat(2, axis=1)
    inks = stage.inks

    def render(phase: float) -> Light:
        ages, (place, hue, _, _) = drops.at(phase)
        points = look_up(paths, ages) + np.floor(place * plane.width)[:, None]
        return sheet.paint(points, look_up(swell, ages), look_up(inks, hue.repeat(2)))

    return render


@effect("Drip", palette="ice", intensity="A faster leak")
@on_a_panel(_drip_panel)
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
