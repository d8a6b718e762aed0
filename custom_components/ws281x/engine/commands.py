"""What each command does to a picture. The input has been checked by now."""

from dataclasses import dataclass, replace

from .color import BLACK, Color
from .layout import STRIP
from .looks import present_look, show_look
from .palettes import DEFAULT_PALETTE
from .picture import Picture
from .state import (
    BEHIND_SEGMENTS,
    GAUGE,
    PIXELS,
    SEGMENTS,
    SOLID,
    Gauge,
    LightState,
    Tuning,
    takes_color,
)


@dataclass(frozen=True, kw_only=True)
class Change:
    """The fields of a call. None leaves one as it is."""

    brightness: int | None = None
    color: Color | None = None
    effect: str | None = None
    speed: int | None = None
    intensity: int | None = None
    palette: str | None = None


def tune(picture: Picture, key: str, change: Change) -> Picture:
    """Change one light's effect settings, whether it is on or off."""
    state = picture.lights[key]
    old = state.tuning
    tuning = Tuning(
        speed=old.speed if change.speed is None else change.speed,
        intensity=old.intensity if change.intensity is None else change.intensity,
        palette=change.palette or old.palette,
    )
    return picture.with_lights({key: replace(state, tuning=tuning)})


def turn_off(picture: Picture, key: str, before: Picture | None = None) -> Picture:
    """Turn a light off. A strip notes which parts were lit `before` the call."""
    before = before or picture
    notes = key == STRIP and (picture.is_on(STRIP) or before.is_on(STRIP))
    changed = {}
    for part in picture.keys_of(key):
        state = picture.lights[part]
        if notes:
            state = replace(state, resumes=state.on or before.lights[part].on)
        changed[part] = replace(state, on=False)
    return picture.with_lights(changed)


def turn_on(
    picture: Picture, key: str, change: Change, before: Picture | None = None
) -> Picture:
    """Turn a light on, and change what the call names.

    A strip that was off `before` the call resumes, even if a segment got in first.
    """
    if change.color == BLACK:
        if takes_color(change.effect or SOLID):
            return turn_off(picture, key)
        change = replace(change, color=None)
    if change.effect in picture.looks.get(key, {}):
        return tune(_choose_look(picture, key, change), key, change)
    if change.effect in BEHIND_SEGMENTS:
        return _set_behind_segments(picture, change)
    if change.effect is None and change.color is None:
        if not (picture.is_on(key) and (before or picture).is_on(key)):
            picture = _resume(picture, key)
        return tune(_dim(picture, key, change.brightness), key, change)
    return _cover(picture, key, change)


def show_gauge(
    picture: Picture, key: str, gauge: Gauge, palette: str | None
) -> Picture:
    """Show a gauge on all of a light."""
    picture = picture.with_lights({key: replace(picture.lights[key], gauge=gauge)})
    return turn_on(picture, key, Change(effect=GAUGE, palette=palette))


def _resume(picture: Picture, key: str) -> Picture:
    """Light a light as it last was."""
    keys = picture.keys_of(key)
    if key == STRIP and any(
        picture.lights[one].resumes for one in picture.layout.parts
    ):
        keys = tuple(one for one in keys if picture.lights[one].resumes)
    changed = {}
    for part in keys:
        state = picture.lights[part]
        blank = state.effect == PIXELS and not state.is_painted
        changed[part] = replace(state, on=True, effect=SOLID if blank else state.effect)
    return picture.with_lights(changed)


def _dim(picture: Picture, key: str, brightness: int | None) -> Picture:
    if brightness is None:
        return picture
    if look := present_look(picture, key):
        return show_look(picture, key, look, brightness)
    return picture.with_lights(
        {
            part: replace(picture.lights[part], brightness=brightness)
            for part in picture.keys_of(key)
            if picture.lights[part].on or part == key
        }
    )


def _choose_look(picture: Picture, key: str, change: Change) -> Picture:
    assert change.effect
    picture = show_look(picture, key, change.effect, change.brightness)
    shown = picture.common_design(key)
    if change.color is None or (shown and shown.color == change.color):
        return picture
    return picture.with_lights(
        {
            part: replace(picture.lights[part], color=change.color)
            for part in picture.keys_of(key)
        }
    )


def _set(picture: Picture, key: str, effect: str, change: Change) -> Picture:
    """Give one state an effect, and leave all others alone."""
    if change.color and effect != SOLID and takes_color(effect):
        # A palette chosen earlier would hide the colour that was asked for.
        change = replace(change, palette=change.palette or DEFAULT_PALETTE)
    state = picture.lights[key]
    state = replace(
        state,
        on=effect != PIXELS or state.is_painted,
        brightness=change.brightness or state.brightness,
        color=change.color or state.color,
        effect=effect,
        look=None,
    )
    return tune(picture.with_lights({key: state}), key, change)


def _set_behind_segments(picture: Picture, change: Change) -> Picture:
    """Restore what a mixed strip reported. With no colour, the rest was dark."""
    assert change.effect
    if change.effect != SEGMENTS or change.color:
        return _set(picture, STRIP, BEHIND_SEGMENTS[change.effect], change)
    if change.brightness:
        picture = picture.with_lights({STRIP: replace(picture.lights[STRIP], on=False)})
    elif not picture.is_on(STRIP):
        picture = _resume(picture, STRIP)
    return tune(picture, STRIP, change)


def _cover(picture: Picture, key: str, change: Change) -> Picture:
    """Put one colour or effect on every pixel of a light."""
    shown = picture.common_design(key)
    effect = change.effect or (shown.effect if shown and shown.color else SOLID)
    if shown and shown.color:
        recolored = replace(picture.lights[key], color=shown.color)
        picture = picture.with_lights({key: recolored})
    brightness = change.brightness or picture.brightness(key)
    picture = _set(picture, key, effect, replace(change, brightness=brightness))
    leader = picture.lights[key]
    return picture.with_lights(
        {
            part: _joined(picture.lights[part], leader)
            for part in picture.keys_of(key)[1:]
        }
    )


def _joined(segment: LightState, strip: LightState) -> LightState:
    """Return a segment's state once it shows its share of the strip's effect."""
    return replace(
        segment,
        on=strip.effect != PIXELS or segment.is_painted,
        brightness=strip.brightness,
        color=strip.color,
        effect=strip.effect,
        tuning=segment.tuning if strip.effect in (SOLID, PIXELS) else Tuning(),
        gauge=strip.gauge if strip.effect == GAUGE else segment.gauge,
        look=None,
    )
