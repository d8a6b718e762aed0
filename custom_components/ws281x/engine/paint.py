"""Painting over what a light shows."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from .color import ColorSpace, Light
from .effects import EFFECTS
from .layout import STRIP
from .painting import Painting
from .picture import Picture, fitted_state
from .state import GAUGE, PIXELS


def paint(
    picture: Picture,
    key: str,
    stroke: Painting,
    backdrop: Light,
    color_space: ColorSpace,
) -> Picture:
    """Paint some pixels. The light's others keep what `backdrop` has for them."""
    layout = picture.layout
    keys = [
        one for one in picture.keys_of(key) if _is_painted_over(picture, one, stroke)
    ]
    lit = [picture.lights[one] for one in keys if one in layout.parts]
    brightness = max(
        (one.brightness for one in lit if one.on), default=picture.brightness(key)
    )
    changed = {}
    for part in keys:
        state, span = picture.lights[part], layout.spans[part]
        rgb: NDArray[np.floating]
        shows_painting = state.on and state.effect == PIXELS
        if state.painting and shows_painting and state.brightness == brightness:
            rgb = state.painting.over(span)
        else:
            light = backdrop[span.start : span.stop] / color_space.level(brightness)
            rgb = color_space.encode(np.minimum(light, 1))
        if shared := span.shared_with(stroke.span):
            rgb[shared.within(span)] = stroke.over(shared)
        state = replace(
            state.at_brightness(brightness).borrowing(None),
            on=True,
            effect=PIXELS,
            painting=Painting.of(span.start, rgb),
            look=None,
        )
        changed[part] = fitted_state(state, layout, part)
    picture = picture.with_lights(changed)
    return picture.as_meant() if key == STRIP and picture.is_on(STRIP) else picture


def _is_painted_over(picture: Picture, key: str, stroke: Painting) -> bool:
    """Return False for an untouched segment that runs something of its own."""
    design = picture.design(key)
    return (
        design is None
        or design == picture.design(STRIP)
        or (design.effect not in EFFECTS and design.effect != GAUGE)
        or picture.layout.spans[key].shared_with(stroke.span) is not None
    )
