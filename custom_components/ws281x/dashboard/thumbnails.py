"""Short loops of effects and looks, drawn by the engine that drives the strip."""

from base64 import b64encode
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import TYPE_CHECKING, Any, Final

import numpy as np

from ..engine.color import ColorSpace
from ..engine.designer import Designer
from ..engine.director import Director
from ..engine.effects import EFFECTS
from ..engine.layout import STRIP, Layout, Span
from ..engine.looks import look_states
from ..engine.palettes import DEFAULT_PALETTE, PALETTE_CHOICES, listed_colors
from ..engine.picture import Picture
from ..engine.playlists import Slot, playable, played
from ..engine.power import PowerModel
from ..engine.state import (
    CLOCK,
    GAUGE,
    IMAGE,
    MAX_BRIGHTNESS,
    PIXELS,
    SOLID,
    TEXT,
    LightState,
    Tuning,
)
from ..storage.palettes import async_get_palettes
from .outline import shape_of
from .preview import cells_of, own_rows, preview

if TYPE_CHECKING:
    from ..strip import Strip

FRAME_RATE: Final = 12
FRAME_COUNT: Final = 48
_LINE_CELLS: Final = 40
_RING_CELLS: Final = 24
_MATRIX_CELLS: Final = 400
# Many effects begin dark.
_LEAD_IN: Final = 2.0
_MAX_TURNS: Final = 4
_GAUGE_READING: Final = 2 / 3
# These show what an entity or the time gives them, which a thumbnail does not follow.
_NOT_DRAWN: Final = (TEXT, IMAGE, CLOCK)

type _States = tuple[tuple[str, LightState], ...]


@dataclass(frozen=True, kw_only=True)
class Subject:
    """All that decides a thumbnail, so that equal ones are drawn once."""

    count: int
    segments: tuple[tuple[str, Span], ...] = ()
    is_ring: bool
    width: int
    key: str = STRIP
    # One after another, for a playlist.
    scenes: tuple[_States, ...]
    space: ColorSpace
    power: PowerModel


def _size_of(span: Span) -> tuple[int, int]:
    line = _RING_CELLS if span.is_closed else _LINE_CELLS
    return cells_of(span, _MATRIX_CELLS if span.width else line)


def subject_of(strip: Strip, key: str, name: str) -> Subject | None:
    """Return what choosing an effect or look would show, if that can be drawn."""
    picture, layout = strip.picture, strip.layout
    power = strip.settings.power.unlimited()
    if name in picture.looks.get(key, ()):
        pictures = _turns(picture.with_lights(look_states(picture, key, name)), key)
    elif name in (PIXELS, GAUGE):
        pictures = [picture.with_lights(_with_own(picture, key, name))]
    elif name == SOLID or name in EFFECTS:
        # On as many pixels as there are cells: a long strip's comet would be a speck.
        own, span = picture.lights[key], layout.spans[key]
        tuning = Tuning(palette=own.own_palette or own.tuning.palette)
        state = LightState(on=True, color=own.color, effect=name, tuning=tuning)
        columns, rows = _size_of(span)
        return Subject(
            count=columns * rows,
            is_ring=span.is_closed,
            width=columns if span.width else 0,
            scenes=(((STRIP, _drawable(strip, key, state, MAX_BRIGHTNESS)),),),
            space=strip.color_space,
            power=power,
        )
    else:
        return None
    scenes = tuple(_scene(strip, key, one) for one in pictures)
    if not any(state.on for scene in scenes for _, state in scene):
        return None
    return Subject(
        count=layout.count,
        segments=tuple(layout.segments.items()),
        is_ring=layout.is_ring,
        width=layout.width,
        key=key,
        scenes=scenes,
        space=strip.color_space,
        power=power,
    )


def _with_own(picture: Picture, key: str, effect: str) -> dict[str, LightState]:
    """Return a light's parts, showing the painting or gauge that they remember."""
    gauge = picture.lights[key].gauge
    return {
        part: replace(
            state, effect=effect, on=effect == GAUGE or state.is_painted, gauge=gauge
        )
        for part, state in picture.lights.items()
        if part in picture.keys_of(key)
    }


def _turns(picture: Picture, key: str) -> list[Picture]:
    """Return a picture at each of the first turns of its playlists."""
    states = (picture.lights[part] for part in picture.keys_of(key))
    lists = {
        one.playlist: playable(picture, one.playlist)
        for one in states
        if one.playlist and one.content == one.playlist
    }
    longest = max(map(len, lists.values()), default=0)
    return [
        played(
            picture,
            {
                playlist: Slot(turns[at % len(turns)], 0, 0) if turns else None
                for playlist, turns in lists.items()
            },
        )
        for at in range(min(longest or 1, _MAX_TURNS))
    ]


def _scene(strip: Strip, key: str, picture: Picture) -> _States:
    own, top = picture.keys_of(key), picture.brightness(key)
    return tuple(
        (part, _drawable(strip, part, state, top) if part in own else LightState())
        for part, state in picture.lights.items()
    )


def _drawable(strip: Strip, part: str, state: LightState, top: int) -> LightState:
    """Return a state as the renderer takes it, with the brightness `top` made full."""
    if not state.on or state.effect in _NOT_DRAWN:
        return LightState()
    palette = state.tuning.palette
    if (
        palette == strip.picture.lights[part].tuning.palette
        and strip.shown.lights[part].effect == strip.picture.lights[part].effect
    ):
        palette = strip.shown.lights[part].tuning.palette
    if palette not in PALETTE_CHOICES and not listed_colors(palette):
        palette = async_get_palettes(strip.hass).list_of(palette) or DEFAULT_PALETTE
    return replace(
        state.as_shown(),
        brightness=min(state.brightness * MAX_BRIGHTNESS // top, MAX_BRIGHTNESS),
        tuning=replace(state.tuning, palette=palette),
    )


# At most 77 kB each, and 8 kB for a line.
@lru_cache(maxsize=128)
def draw(subject: Subject) -> dict[str, Any]:
    """Return a thumbnail's shape and frames. It takes too long for the event loop."""
    layout = Layout(
        subject.count, dict(subject.segments), subject.is_ring, subject.width
    )
    span, space = layout.spans[subject.key], subject.space
    size = _size_of(span)
    designer = Designer(
        space, lambda _gauge: _GAUGE_READING, lambda _name, _speed: None
    )
    frames = []
    for states in subject.scenes:
        director = Director(layout, designer, subject.power)
        director.resume(Picture(layout, dict(states)), {}, 0)
        composition, before, cells = director.composition(0), None, b""
        for number in range(FRAME_COUNT // len(subject.scenes)):
            light = composition.frame(_LEAD_IN + number / FRAME_RATE)
            if before is None or not np.array_equal(light, before):
                rows = own_rows(light, span, layout.count)
                cells = preview(rows, space, size).tobytes()
            frames.append(cells)
            before = light.copy()
    if len(set(frames)) == 1:
        del frames[1:]
    return shape_of(span, size[0]) | {
        "frames": len(frames),
        "frame_rate": FRAME_RATE,
        "pixels": b64encode(b"".join(frames)).decode(),
    }
