"""Effects of the night sky."""

import math

import numpy as np
from numpy.random import default_rng

from ..color import Light
from .base import Floats, Render, Stage, effect
from .canvas import Canvas, column
from .chance import Lanes, Noise, draws
from .shading import RAMP, Scroll, ease, keep_lit, look_up, pulse, shade


@effect("Aurora", palette="aurora", intensity="Wider, brighter curtains")
def aurora(stage: Stage) -> Render:
    """Curtains of green and violet drift and shimmer."""
    places = stage.pixels / stage.scaled(42, at_least=6)
    curtains = Noise(places, churn=0.1, drift=0.04, seed=21, ring=stage.ring)
    rays = Noise(places * 5, churn=0.45, drift=-0.3, seed=22, ring=stage.ring)
    hues = Noise(places * 0.7, churn=0.08, seed=24, ring=stage.ring)
    cover = 0.35 + 0.4 * stage.intensity
    # Most of the sky keeps to the palette's first colours.
    tints = stage.colors.along(ease(RAMP))

    def render(phase: float) -> Light:
        glow = keep_lit(curtains.at(phase) * 0.6 + cover)
        colors = look_up(tints, hues.at(phase) * 0.5 - glow * 0.45 + 0.65)
        return shade(colors, glow * (rays.at(phase) * 0.16 + 1))

    return render


@effect("Meteor Shower", palette="ice", intensity="More meteors")
def meteor_shower(stage: Stage) -> Render:
    """Meteors streak in at their own speeds, flare and burn out."""
    nose = stage.scaled(1.6, at_least=1.3)
    tail = stage.scaled(24, at_least=3)
    flight = min(stage.scaled(85), 0.9 * stage.count)
    meteors = Lanes(stage.crowd(1.5, 7), 1.9)
    canvas = Canvas(stage.count, below=tail, above=nose, ring=stage.ring)
    length = stage.length
    glow = shade(stage.colors.along(RAMP**3), RAMP * 1.1)

    def render(phase: float) -> Light:
        ages, (place, pace, _, _) = meteors.at(phase)
        flown = (ages - 0.4) * (0.35 + 0.65 * pace) * flight
        anchors, distances = canvas.locate(place * length + flown)
        # The tail grows as the meteor flies.
        trailing = distances / column(nose + (tail - nose) * ages)
        shape = np.minimum(1 + trailing, 2 - distances * (2 / nose))
        life = column(pulse(ages, 0.15, 0.35, hold=0.5))
        return look_up(glow, canvas.merge(anchors, shape * life))

    return render


@effect("Lightning", palette="storm", intensity="More frequent, wider strikes")
def lightning(stage: Stage) -> Render:
    """Dark clouds roll by, lit from within by a strike and its echo."""
    places = stage.places.astype(np.float32)
    billows = stage.pixels / stage.scaled(24, at_least=3)
    clouds = Noise(billows, churn=0.12, drift=0.1, seed=25, ring=stage.ring)
    period = stage.between(3, 1.5)
    reach = stage.between(0.22, 0.5) + 1 / stage.count
    sky = shade(stage.colors.along(RAMP), 0.06 + RAMP)

    def render(phase: float) -> Light:
        strike, part = divmod(phase / period, 1)
        place, size, wait, echo = draws(int(strike))
        # The first strike comes at once, and each is over before the next one's turn.
        since = part * period - wait * (period - 1.3) * (strike > 0)
        again = 0.3 + 0.15 * echo
        flash = np.interp(
            since,
            (0, 0.03, 0.09, again - 0.04, again, again + 0.2, 1.3),
            (0, 1, 1, 0.2, 0.55 + 0.45 * echo, 0.3, 0),
        )
        away = np.abs(places - place)
        if stage.ring:
            away = np.minimum(away, 1 - away)
        near = 1.25 - away / (reach * (0.5 + size))
        cloud = clouds.at(phase)
        lit = np.maximum(near + cloud * 0.22, 0.12) * float(flash)
        return look_up(sky, lit + cloud * 0.08 + 0.12)

    return render


def _flakes(stage: Stage, lap: int, radius: float, seed: int) -> Floats:
    """Return the lightness of a lap of flakes, the first of them on pixel 0."""
    flakes = max(round(lap / stage.scaled(stage.between(60, 14), at_least=8)), 1)
    shifts = default_rng(seed).uniform(0, 0.7, flakes)
    centres = np.append(np.arange(flakes) + shifts - shifts[0], flakes) * lap / flakes
    places = np.linspace(0, lap, int(lap / radius * 64), endpoint=False)
    after = centres.searchsorted(places, "right")
    away = np.minimum(centres[after] - places, places - centres[after - 1])
    return np.asarray(1 - (away / radius) ** 2)


@effect("Snow", palette="ice", intensity="Thicker snow")
def snow(stage: Stage) -> Render:
    """Flakes drift down and sway, the near ones large and the far ones faint."""
    lap = stage.count if stage.ring else stage.count + 7
    pace = stage.scaled(7, at_least=2) / lap
    layers = []
    for seed, nearness in enumerate((1, 0.68, 0.45)):
        flakes = _flakes(stage, lap, stage.scaled(1.7 * nearness, at_least=1.2), seed)
        layers.append((Scroll(flakes * nearness, -stage.pixels / lap), nearness))
    stops = np.linspace(0, 0.77, len(stage.inks))
    tints = np.column_stack([np.interp(RAMP, stops, one) for one in stage.inks.T])
    glow = shade(tints.astype(np.float32), 0.08 + RAMP)

    def render(phase: float) -> Light:
        near, middle, far = (
            flakes.at((phase + 0.6 * math.sin(phase / nearness)) * pace * nearness)
            for flakes, nearness in layers
        )
        return look_up(glow, np.maximum(np.maximum(near, middle), far))

    return render
