"""Effects that burn."""

import numpy as np
from numpy.random import default_rng

from ..color import Light
from .base import Render, Stage, both_ways, effect
from .chance import Noise
from .shading import RAMP, ease, keep_lit, look_up, shade


@effect("Fire", palette="fire", intensity="Taller flames")
@both_ways
def fire(stage: Stage) -> Render:
    """Flames leap from the first pixel, tear loose and cool as they rise."""
    heights = stage.pixels / stage.count
    # Flames stretch, and so gather speed, on their way up.
    climb = (heights + 0.08) ** 0.65 * stage.scaled(3, at_least=0.8)
    tongues = Noise(climb, churn=0.35, drift=0.95, seed=3)
    licks = Noise(climb * 3.7, churn=0.5, drift=0.9, seed=6)
    fuel = (0.82 - heights * stage.between(1.6, 0.5)).astype(np.float32)
    unrest = (0.17 + 0.25 * ease(heights, 0, 0.5)).astype(np.float32)
    glow = shade(stage.colors.along(ease(RAMP, 0.1, 1.1)), ease(RAMP, 0, 0.6))
    return lambda phase: look_up(
        glow,
        keep_lit(fuel + unrest * (tongues.at(phase) + 0.3 * licks.at(phase)), 0.6),
    )


@effect("Candle", palette="candle", intensity="A stronger draught")
def candle(stage: Stage) -> Render:
    """Warm light wavers, and gutters now and then in a draught."""
    places = stage.pixels / stage.scaled(60, at_least=10)
    flicker = Noise(places, churn=2.2, seed=7, ring=stage.ring)
    draught = Noise(places / 2.5, churn=0.3, seed=8, ring=stage.ring)
    strength = stage.between(0.35, 1.2)
    glow = shade(stage.colors.along(RAMP**2), 0.25 + 0.75 * ease(RAMP, -0.2, 1))

    def render(phase: float) -> Light:
        gust = np.maximum(draught.at(phase) + 0.6, 0.3) * strength
        return look_up(glow, 0.84 + gust * (flicker.at(phase) * 0.36 - 0.3))

    return render


@effect("Lava", palette="lava", intensity="More molten, less crust")
def lava(stage: Stage) -> Render:
    """Molten blobs creep, merge and part under a dull crust."""
    places = stage.pixels / stage.scaled(30, at_least=4)
    blobs = Noise(places, churn=0.14, seed=9, ring=stage.ring)
    warmth = 0.2 + 0.4 * stage.intensity
    glow = shade(
        stage.colors.along(ease(RAMP, 0.1, 0.95)),
        0.14 + 0.16 * RAMP + 0.8 * ease(RAMP, 0.26, 0.5),
    )
    return lambda phase: look_up(glow, keep_lit(blobs.at(phase) * 0.55 + warmth, 0.5))


@effect("Flicker", intensity="A deeper flicker")
def flicker(stage: Stage) -> Render:
    """Every pixel trembles by itself, while the whole light sags and recovers."""
    depth = stage.between(0.07, 0.3)
    sag = Noise(np.zeros(1), churn=1.6, seed=15)
    grain = Noise(default_rng(4).uniform(0, 200, stage.count), churn=5, seed=16)
    # Among a few pixels the trembling would not even out, and would be flashing.
    graininess = depth * min(stage.count / 40, 1)
    colors = stage.visible(stage.colors.along(stage.spread))
    return lambda phase: shade(
        colors, grain.at(phase) * graininess + ((sag.at(phase) - 1.4) * depth * 0.6 + 1)
    )
