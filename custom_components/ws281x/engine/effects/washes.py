"""Effects that keep the whole strip lit and move colour through it."""

import math

import numpy as np

from .base import Render, Stage, both_ways, effect
from .clouds import noise, slope
from .shading import TURN, Scroll, ease, look_around, shade
from .spreads import diagonally


@effect("Rainbow", palette="rainbow", intensity="More repeats along the strip")
@diagonally
def rainbow(stage: Stage) -> Render:
    """Every hue in turn slides along the strip."""
    scroll = Scroll(
        stage.colors.ring, stage.closed(stage.places * stage.between(0.25, 4))
    )
    return lambda phase: scroll.at(phase / 6)


@effect("Color Loop", palette="rainbow", intensity="A longer rest on each colour")
def color_loop(stage: Stage) -> Render:
    """All pixels drift together from one colour to the next."""
    stops = len(stage.colors.stops)
    part, stop = np.modf(TURN * stops)
    rest = 0.45 * stage.intensity**2
    eased = ease(part, rest, 1 - rest)
    turns = (stop + part + (eased - part) * stage.intensity) / stops
    scroll = Scroll(stage.colors.around(turns), np.zeros(1))
    return lambda phase: scroll.at(phase / (2.5 * stops))


@effect("Palette Flow", palette="sunset", intensity="Narrower bands")
def palette_flow(stage: Stage) -> Render:
    """Bands of colour stretch and bunch as they flow, like a slow river."""
    places = stage.pixels / stage.scaled(stage.between(190, 30), at_least=5)
    eddies = noise(stage, places * 0.7, churn=0.15, drift=0.04, seed=1)
    lags = slope(stage, places).astype(np.float32)
    there_and_back = stage.colors.along(1 - np.abs(2 * TURN - 1))
    return lambda phase: look_around(
        there_and_back, eddies.at(phase) * 0.22 - lags + phase / 7 % 1
    )


@effect("Gradient", palette="tropical", intensity="A wider sway")
@diagonally
@both_ways
def gradient(stage: Stage) -> Render:
    """Colours lie in order from end to end, and sway gently."""
    places = stage.places.astype(np.float32)
    # The ends hold their colours while the middle moves.
    give = np.sin(np.pi * places) * stage.between(0.07, 0.32)
    return lambda phase: stage.colors.along(places + give * math.sin(phase * 0.7))


@effect("Plasma", palette="neon", intensity="Tighter swirls")
def plasma(stage: Stage) -> Render:
    """Rings of colour well up, merge and sink between dark seams."""
    places = stage.pixels / stage.scaled(60, at_least=14)
    field = noise(stage, places, churn=0.11, seed=4)
    depth = stage.between(0.35, 1.1)
    seams = 0.25 + 0.75 * ease(np.abs(np.sin(2 * np.pi * TURN)), 0, 0.8)
    bands = shade(stage.colors.around(TURN), seams)
    return lambda phase: look_around(bands, field.at(phase) * depth + phase / 6 % 1)


@effect("Color Waves", palette="party", intensity="More, shorter waves")
def color_waves(stage: Stage) -> Render:
    """Waves of brightness swell and slacken as they cross a slow tide of colour."""
    places = stage.pixels / stage.scaled(stage.between(60, 12), at_least=5)
    colors = Scroll(stage.colors.ring, slope(stage, places / 4))
    crests = shade(np.ones(3, np.float32), 0.3 + 0.7 * np.cos(np.pi * TURN) ** 2)
    lags = slope(stage, places).astype(np.float32)
    surges = noise(stage, places / 3, churn=0.12, seed=14)
    return lambda phase: (
        colors.at(phase / 11)
        * look_around(crests, lags + surges.at(phase) * 0.5 + phase * 0.6 % 1)
    )
