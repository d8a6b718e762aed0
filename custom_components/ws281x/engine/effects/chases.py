"""Effects in which a regular pattern travels along the strip."""

import numpy as np

from ..color import Light
from .base import Floats, Render, Stage, both_ways, effect
from .canvas import Canvas, dot, wound
from .chance import Noise, scatter
from .plane import Plane
from .shading import RAMP, TURN, Scroll, ease, in_turn, level, look_up, pulse, shade
from .sheet import Sheet
from .spreads import diagonally, in_lanes, lengthwise, on_a_panel, outwards


@effect("Wipe", intensity="A softer edge")
@lengthwise
@both_ways
def wipe(stage: Stage) -> Render:
    """Light fills the strip from one end, and darkness follows it."""
    crossing = 0.4
    edge = min(stage.between(0.004, 0.2) + crossing / stage.count, 0.3)
    levels = level(pulse(TURN, edge, edge, hold=0.55 - edge))
    lags = stage.pixels / stage.count * crossing
    stops = len(stage.colors.stops)
    pattern = stage.colors.stops[:, None] * levels[:, None]
    scroll = Scroll(pattern.reshape(-1, 3), lags / stops)
    return lambda phase: scroll.at((phase / 4.5 + edge / 2) / stops)


def _marching(spacing: int, lags: Floats) -> Scroll:
    # A light hands over to its neighbour as fast as it fades, so the total is steady.
    handover = 1 - ease(np.minimum(TURN, 1 - TURN) * spacing, 0.1, 0.9)
    return Scroll(handover.repeat(3).reshape(-1, 3), lags)


def _theater_chase_panel(stage: Stage) -> Render:
    """Lights march round the edge, and round frames within it, each the other way."""
    plane, spacing = Plane(stage), round(stage.between(4.6, 2.4))
    x, y = plane.each(plane.x), plane.each(plane.y)
    depths = np.min((x, y, plane.right - x, plane.bottom - y), axis=0)
    laps = np.maximum(2 * (plane.right + plane.bottom - 4 * depths), 1)
    is_top_or_right = (y == depths) | (x == plane.right - depths)
    turns = (x + y - 2 * depths) / laps * np.where(is_top_or_right, 1, -1)
    frames, between = np.divmod(depths, round(plane.scaled(3, at_least=3)))
    lags = turns * np.maximum(np.rint(laps / spacing), 1) * (1 - frames % 2 * 2)
    scroll = _marching(spacing, lags)
    colors = stage.ink(frames.astype(np.intp)) * (between == 0)[:, None]
    return lambda phase: colors * scroll.at(phase * 5 / spacing)


@effect("Theater Chase", intensity="Lights closer together")
@on_a_panel(_theater_chase_panel)
def theater_chase(stage: Stage) -> Render:
    """Evenly spaced lights march along, like those round a theatre's sign."""
    spacing = round(stage.between(8, 3))
    scroll = _marching(spacing, stage.closed(stage.pixels / spacing))
    colors = stage.visible(stage.colors.along(stage.spread))
    return lambda phase: colors * scroll.at(phase * 5 / spacing)


@effect("Running Lights", intensity="More, shorter waves")
@outwards
def running_lights(stage: Stage) -> Render:
    """Soft waves of light roll along the strip."""
    waves = stage.fitting(len(stage.colors.stops), 4)
    crests = np.tile(np.abs(np.cos(np.pi * TURN)) ** 1.5, waves)
    turns = np.arange(len(crests)) / len(crests)
    wavelength = stage.scaled(stage.between(50, 10), at_least=4)
    scroll = Scroll(
        shade(stage.colors.around(turns), crests),
        stage.closed(stage.pixels / wavelength / waves),
    )
    return lambda phase: scroll.at(phase * 0.7 / waves)


def _eye(stage: Stage, longest: float) -> tuple[Floats, Floats]:
    """Return a scanning eye's trail over one turn, and its lightness."""
    rise = min(0.008 + 0.6 / stage.count, 0.15)
    trail = pulse(TURN, rise, stage.between(0.04, longest) + rise, hold=rise / 2)
    return trail, trail**1.5


def _swinging(stage: Stage, pattern: Light) -> Render:
    """Return, by turns, an eye that goes from end to end and back."""
    places, margin = stage.places, 0
    if stage.ring:
        # It turns on the first pixel, and its glow reaches a little way past.
        margin = round(stage.scaled(5, at_least=2))
        places = np.arange(-margin, stage.count + margin + 1) / stage.count
    reached = np.clip(places, 0, 1)
    # When the eye passes each pixel on its way out. It comes back as long before
    # the end of the turn.
    swing = 0.93
    angles = np.arcsin(swing * (2 * reached - 1)) / np.arcsin(swing)
    lags = (angles + 1) / 4
    out, back = Scroll(pattern, lags), Scroll(pattern, -lags)
    if not stage.ring:
        return lambda turns: np.maximum(out.at(turns), back.at(turns))
    past = np.abs(places - reached) * stage.count / (margin + 1)
    glow = (1 - past).astype(np.float32).repeat(3).reshape(-1, 3)
    return lambda turns: wound(
        np.maximum(out.at(turns), back.at(turns)) * glow, margin, stage.count
    )


@effect("Scanner", intensity="A longer trail")
@lengthwise
def scanner(stage: Stage) -> Render:
    """One eye sweeps from end to end and back, slowing as it turns."""
    trail, lightness = _eye(stage, 0.4)
    eye = _swinging(stage, shade(stage.colors.along(1 - trail), lightness))
    return lambda phase: eye(phase / 3.4)


@effect("Dual Scanner", intensity="Longer trails")
@lengthwise
def dual_scanner(stage: Stage) -> Render:
    """Two eyes set out from opposite ends, and cross in the middle."""
    _, lightness = _eye(stage, 0.25)
    first, second = (
        _swinging(stage, shade(color, lightness))
        for color in stage.ink([0, len(stage.inks) // 2])
    )
    return lambda phase: np.maximum(first(phase / 4), second(phase / 4 + 0.5))


def _comet_panel(stage: Stage) -> Render:
    """Loop the head over the whole panel."""
    plane = Plane(stage)
    sheet = Sheet(plane, plane.scaled(1.7, at_least=1.3))
    tail = np.linspace(0, 1, 48)
    delays = tail * stage.between(0.6, 2.4)
    # The shorter way is crossed more often.
    squareness = (plane.height / plane.width) ** 0.25
    across, down = 1.9 * min(squareness, 1.5), 1.37 / max(squareness, 0.6)
    embers = Noise(tail * 14, churn=0.8, drift=2, seed=2)
    body, frailty = 1.15 * (1 - tail) ** 0.7, tail * (1 - tail)
    glow = shade(stage.colors.along(1 - RAMP), RAMP)

    def render(phase: float) -> Light:
        times = phase - delays
        points = plane.point(
            0.5 + 0.46 * np.sin(times * across), 0.5 + 0.46 * np.cos(times * down)
        )
        lightness = body + frailty * (embers.at(phase) - 0.5)
        return look_up(glow, sheet.merge(points, np.maximum(lightness, 0)))

    return render


@effect("Comet", intensity="A longer tail")
@on_a_panel(_comet_panel)
def comet(stage: Stage) -> Render:
    """One bright head circles the strip, and its tail breaks into embers."""
    lap = max(stage.count, 6)
    rise = 0.004 + 1 / lap
    trail = pulse(TURN, rise, stage.between(0.12, 0.6), hold=rise)
    lags = stage.pixels / lap
    colors = Scroll(stage.colors.along(1 - trail), lags)
    body = Scroll(trail, lags)
    # The head stays whole and the tip stays dark.
    frailty = Scroll(trail * (1 - trail) * (2 * rise < TURN) * 1.1, lags)
    embers = Noise(
        stage.pixels / stage.scaled(4.3, at_least=3.3),
        churn=0.5,
        seed=2,
        ring=stage.ring,
    )

    def render(phase: float) -> Light:
        turns = phase / 3.5 + rise
        lightness = body.at(turns) + frailty.at(turns) * (embers.at(phase) - 0.3)
        return shade(colors.at(turns), lightness)

    return render


@effect("Candy Cane", palette="candy_cane", intensity="Narrower stripes")
@diagonally
def candy_cane(stage: Stage) -> Render:
    """Crisp stripes of each colour turn like a barber's pole."""
    stripes = stage.fitting(len(stage.colors.stops), 1.5)
    width = stage.scaled(stage.between(20, 3), at_least=stage.between(4, 1.5))
    # An edge one pixel wide is what lets a stripe glide.
    pattern = in_turn(stage.colors.stops[:stripes], ease(TURN, 1 - 1.2 / width, 1))
    scroll = Scroll(pattern, stage.closed(stage.pixels / width / stripes))
    return lambda phase: scroll.at(phase * 0.9 / stripes)


@effect("Color Chase", palette="neon", intensity="Runners closer together")
@in_lanes
def color_chase(stage: Stage) -> Render:
    """Runners of colour race over a steady ground of the palette's last."""
    spacing = stage.scaled(stage.between(70, 14), at_least=6)
    colors = stage.contrasts
    runners = colors[: stage.fitting(len(colors) - 1, 6), None]
    edge = 1.2 / spacing
    cover = pulse(TURN, edge, edge + 0.1, hold=0.12)[:, None]
    pattern = runners * cover + colors[-1] * level(0.55) * (1 - cover)
    lags = stage.closed(stage.pixels / spacing / len(runners))
    scroll = Scroll(pattern.reshape(-1, 3), lags)
    return lambda phase: scroll.at((phase * 0.9 + edge) / len(runners))


def _juggle_panel(stage: Stage) -> Render:
    """Each ball swings across and down at once, and leaves a short trail."""
    plane = Plane(stage)
    balls = plane.crowd(2.5, 8, 0.2)
    sheet = Sheet(plane, min(plane.scaled(1.4, at_least=1.1), 3))
    trail = np.linspace(0, 1, 5)[:, None]
    lightness = (1.15 - 0.8 * trail).repeat(balls)
    colors = np.tile(stage.ink(np.arange(balls)), (len(trail), 1))
    paces = np.arange(balls) / balls
    rates = np.array((0.9 + 0.9 * paces, 2.03 - 0.9 * paces))[:, None]
    starts = 2 * np.pi * scatter(2 * balls).reshape(2, 1, -1) - 0.26 * trail * rates

    def render(phase: float) -> Light:
        across, down = 0.5 + 0.47 * np.sin(rates * phase + starts)
        return sheet.paint(plane.point(across, down), lightness, colors)

    return render


@effect("Juggle", palette="party", intensity="More balls")
@on_a_panel(_juggle_panel)
def juggle(stage: Stage) -> Render:
    """Balls swing to and fro, each at its own pace, and weave through one another."""
    balls = min(round(stage.between(2.5, 9)), 2 + stage.count // 8)
    radius = max(stage.count / 50, 1.4)
    canvas = Canvas(stage.count, below=radius, above=radius, ring=stage.ring)
    colors = stage.ink(np.arange(balls))
    rates = 0.9 + 0.9 * np.arange(balls) / balls
    starts = 2 * np.pi * scatter(balls)
    swing = stage.length / 2
    # A ring has no middle, so each ball has its own.
    middles = swing + stage.ring * stage.count * scatter(balls)

    def render(phase: float) -> Light:
        places = middles + swing * np.sin(rates * phase + starts)
        anchors, distances = canvas.locate(places)
        return canvas.paint(anchors, dot(distances, radius), colors)

    return render
