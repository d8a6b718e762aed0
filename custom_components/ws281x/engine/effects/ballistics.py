"""Effects in which things rise from the first pixel, or fall to it."""

from bisect import bisect
from itertools import accumulate
from typing import Final

import numpy as np

from ..color import Light
from .base import Floats, Render, Stage, both_ways, effect
from .canvas import Canvas, column, dot
from .chance import Lanes, scatter
from .shading import RAMP, level, look_up

_SPARK_SPEEDS: Final = np.array([-1, -0.76, -0.5, -0.22, 0.04, 0.26, 0.47, 0.72, 0.97])
# A shell's heart is the palette's next colour after its rim's.
_SPARK_STOPS: Final = (np.abs(_SPARK_SPEEDS) < 0.4).astype(np.intp)
_BOUNCES: Final = 6
_RESTITUTION: Final = 0.84


def _shell() -> tuple[Floats, Floats, Floats]:
    """Return, by age, the climb still to come, and each spark's travel and lightness.

    Until the burst the sparks fly together, and are the rocket.
    """
    burst = 0.28
    ages = RAMP[:, None]
    since = np.maximum(ages - burst, 0) / (1 - burst)
    frailty = 0.3 * scatter(len(_SPARK_SPEEDS))
    lightness = np.interp(
        ages + since * frailty,
        (0, 0.04, burst - 0.02, burst + 0.01, 0.6, 1),
        (0, 0.75, 0.5, 1.15, 1, 0),
    )
    to_climb = np.maximum(1 - ages / burst, 0) ** 2
    return to_climb, 1.25 * since / (since + 0.25) * _SPARK_SPEEDS, lightness


_TO_CLIMB, _SPARK_TRAVEL, _SPARK_LIGHTNESS = _shell()


@effect("Fireworks", palette="festive", intensity="More rockets, with wider bursts")
@both_ways
def fireworks(stage: Stage) -> Render:
    """Rockets climb, slow and burst into sparks that spread and die."""
    last = stage.count - 1
    radius = stage.scaled(1.3, at_least=1.3)
    spread = min(stage.scaled(stage.between(17, 28)), 0.4 * stage.count)
    climb = min(stage.scaled(45), 0.5 * stage.count)
    lowest = min(spread, 0.25 * last)
    rockets = Lanes(stage.crowd(1, 3.5), 3.2, first_age=0.1)
    canvas = Canvas(stage.count, below=radius, above=radius)
    paths = _SPARK_TRAVEL * spread - _TO_CLIMB * climb
    shells = stage.colors.stop(
        np.arange(len(stage.colors.stops))[:, None] + _SPARK_STOPS
    )

    def render(phase: float) -> Light:
        ages, (place, hue, _, _) = rockets.at(phase)
        heights = lowest + place * (last - 1.5 * lowest)
        sparks = look_up(paths, ages) + heights[:, None]
        anchors, distances = canvas.locate(sparks.ravel())
        life = column(look_up(_SPARK_LIGHTNESS, ages).ravel())
        colors = look_up(shells, hue).reshape(-1, 3)
        return canvas.paint(anchors, dot(distances, radius) * life, colors)

    return render


@effect("Bouncing Balls", palette="festive", intensity="More balls")
@both_ways
def bouncing_balls(stage: Stage) -> Render:
    """Balls bounce lower and lower, and are thrown up again."""
    balls = min(round(stage.between(1.4, 6)), round(1 + stage.count / 28))
    # Large enough that a ball at full tilt leaves no gaps at 60 frames a second.
    radius = max(stage.count / 90, 1.3)
    canvas = Canvas(stage.count, below=radius, above=radius)
    colors = stage.ink(np.arange(balls))
    flights = _RESTITUTION ** np.arange(_BOUNCES)
    landings = np.concatenate(([0], flights.cumsum())) / flights.sum()
    bounces = np.arange(_BOUNCES + 1.0)
    tops = 4 * flights**2 * (stage.count - 1)
    rates = (1 + 0.25 * scatter(balls)) / 15
    starts = np.arange(balls) / balls

    def render(phase: float) -> Light:
        turns = (rates * phase + starts) % 1
        part, bounce = np.modf(np.interp(turns, landings, bounces))
        heights = tops.take(bounce.astype(np.intp), mode="clip") * part * (1 - part)
        anchors, distances = canvas.locate(heights)
        energy = np.interp(turns, (0, 0.01, 0.6, 1), (0.8, 1.1, 1.1, 0.8))
        return canvas.paint(anchors, dot(distances, radius) * column(energy), colors)

    return render


@effect("Stack", palette="festive", intensity="More, smaller blocks")
@both_ways
def stack(stage: Stage) -> Render:
    """Blocks drop from the far end and pile up, until the full strip fades."""
    blocks = min(round(stage.between(4, 20)), max(stage.count // 2, 1))
    edges: list[int] = [stage.count * one // blocks for one in range(blocks + 1)]
    colors = stage.ink(np.arange(blocks))
    pile = colors.repeat(np.diff(edges), axis=0)
    speed = max(stage.count / 1.3, 3)
    landings = list(accumulate((stage.count - edge) / speed for edge in edges[:-1]))
    full, fading = landings[-1] + 0.6, 0.7

    def render(phase: float) -> Light:
        time = phase % (full + fading)
        if (block := bisect(landings, time)) == blocks:
            return pile * level(1 - (time - full) / fading)
        low, high = edges[block : block + 2]
        light = pile.copy()
        light[low:] = 0
        rise, part = divmod((landings[block] - time) * speed, 1)
        first, last = low + int(rise), high + int(rise)
        light[first:last] = colors[block]
        # The pixels at its two ends share one pixel's light.
        light[first : first + 1] *= 1 - part
        light[last : last + 1] = colors[block] * part
        return light

    return render
