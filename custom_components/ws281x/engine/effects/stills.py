"""Effects that do not move, and so cost no frames."""

import numpy as np

from ..color import Light
from .base import Render, Stage, effect
from .plane import Plane
from .shading import ease, shade
from .spreads import lengthwise, on_a_panel


def _showing(stage: Stage, light: Light) -> Render:
    shown = np.asarray(stage.visible(light), np.float32)
    return lambda _phase: shown


@effect(
    "Still Palette", palette="sunset", intensity="Crisper bands of colour", still=True
)
@lengthwise
def still_palette(stage: Stage) -> Render:
    """Each colour has an equal share of the strip, and blends into the next."""
    stops = len(stage.colors.stops)
    part, stop = np.modf(stage.places * stops + (1 if stage.ring else 0.5))
    rest = 0.499 * stage.intensity**2
    blend = part + (ease(part, rest, 1 - rest) - part) * stage.intensity
    if stage.ring:
        return _showing(stage, stage.colors.around((stop - 1 + blend) / stops))
    return _showing(stage, stage.colors.along((stop - 1 + blend) / max(stops - 1, 1)))


@effect("Stripes", palette="christmas", intensity="Narrower stripes", still=True)
@lengthwise
def stripes(stage: Stage) -> Render:
    """Colours repeat in stripes, down to one pixel each. Black leaves a gap."""
    colors = stage.colors.stops
    if len(colors) == 1:
        colors = np.concatenate((colors, 0 * colors))
    kinds = stage.fitting(len(colors), 1)
    width = min(round(stage.between(16, 1)), max(stage.count // kinds, 1))
    numbers = stage.closed((stage.pixels + 0.5) / width / kinds) * kinds
    return _showing(stage, colors[numbers.astype(np.intp) % kinds])


def _spots_panel(stage: Stage) -> Render:
    """Round pools lie in rows and columns."""
    plane = Plane(stage)
    parts, pools = np.modf(plane.cells(plane.scaled(stage.between(14, 4), at_least=4)))
    lightness = ease(np.hypot(*(parts - 0.5)), 0.55, 0.1)
    return _showing(
        stage, shade(stage.ink(pools.sum(axis=0).astype(np.intp)), lightness)
    )


@effect("Spots", intensity="More, smaller pools", still=True)
@on_a_panel(_spots_panel)
def spots(stage: Stage) -> Render:
    """Evenly spaced pools of light, like a row of downlights."""
    pools = max(round(stage.count / stage.scaled(stage.between(50, 8), at_least=4)), 1)
    part, pool = np.modf(stage.places * pools)
    lightness = ease(np.abs(part - 0.5), 0.45, 0.05)
    return _showing(stage, shade(stage.ink(pool.astype(np.intp)), lightness))


@effect("Night Light", intensity="Fewer, brighter pixels when dim", thins=True)
def night_light(stage: Stage) -> Render:
    """Steady light that dims by using fewer pixels, each in the true colour."""
    return _showing(stage, stage.colors.along(stage.spread))
