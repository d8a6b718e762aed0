"""Finding the effect or look that somebody named."""

from typing import Final

from ..engine.layout import STRIP
from ..engine.picture import Picture
from ..engine.report import effect_list
from ..engine.state import BEHIND_SEGMENTS, GAUGE, PIXELS
from ..errors import refusal
from . import fields

_NOT_YET: Final = {PIXELS: "nothing_painted", GAUGE: "no_gauge"}


def effect_named(picture: Picture, key: str, entity_id: str, value: object) -> str:
    """Return one of a light's effects or looks."""
    offered = effect_list(picture, key)
    # A strip takes back whatever it reported, even after its last segment has gone.
    mixed = BEHIND_SEGMENTS if key == STRIP else {}
    if isinstance(value, str) and (value in mixed or value in offered):
        effect = value
    else:
        effect = fields.effect_among(value, [*offered, *_NOT_YET, *mixed])
    shown = mixed.get(effect, effect)
    # A painting that is all black is not offered, but may be asked for: it is off.
    has_painting = any(picture.lights[one].painting for one in picture.keys_of(key))
    if shown not in offered and not (shown == PIXELS and has_painting):
        raise refusal(_NOT_YET[shown], entity_id=entity_id)
    return effect
