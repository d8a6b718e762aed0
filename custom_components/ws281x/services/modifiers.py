"""The fields that reverse, mirror and group an effect, and give it a background."""

from dataclasses import asdict, replace
from itertools import takewhile
from typing import Any, Final

from ..engine.color.space import BLACK
from ..engine.compositor.modifiers import length_of, sources_along
from ..engine.state.commands import Change, modifiable
from ..engine.state.content import BandPattern
from ..engine.state.light import Modifiers
from ..engine.state.strip import StripState
from ..parsing.errors import refusal
from ..parsing.languages import in_english
from ..parsing.numerals import LONGEST, quantity
from ..parsing.patterns import color_or_off
from . import fields
from .declaration import FieldKind, Fields, field
from .target import Target

_NONE: Final = asdict(Modifiers())


def _read_mirror(name: str, value: object) -> bool | int:
    if type(value) is not int and not quantity(value)[0]:
        word = in_english(value[:LONGEST]) if isinstance(value, str) else ""
        return word in ("middle", "center", "centre") or fields.switch(name, value)
    if (pixel := fields.pixel(name, value)) == 1:
        raise refusal("mirror_at_one")
    return pixel or False


class ModifierFields(Fields):
    """The fields that set_effect and show_pattern share."""

    reverse = field(fields.switch, rare=True)
    mirror = field(FieldKind(_read_mirror, {"text": None}), rare=True)
    group = field(fields.pixel_count, rare=True)
    spacing = field(fields.gap, rare=True)
    background = field(
        replace(fields.color, read=color_or_off, alternatives=()),
        rare=True,
    )

    def modifiers(self, *, afresh: bool) -> dict[str, Any]:
        """Return those that were given, and if `afresh`, the others as unset."""
        given = {one: self.values[one] for one in _NONE if one in self.given}
        if self.background == BLACK:
            given["background"] = None
        return _NONE | given if afresh else given


def check_modified(target: Target, after: StripState, change: Change) -> None:
    """Refuse modifiers, or a pattern, that would not show in a call's result."""
    entity_id, length = target.entity_id, length_of(target.span)
    if not modifiable(after, target.key, change):
        for name, value in change.modifiers.items():
            if value != _NONE[name]:
                raise refusal("nothing_to_modify", field=name, entity_id=entity_id)
    if (mirror := change.modifiers.get("mirror", 0)) > 1 and mirror >= length:
        raise refusal(
            "past_the_end", entity_id=entity_id, pixel=mirror, last=length - 1
        )
    spec = after.common_spec(target.key)
    if spec and isinstance(pattern := spec.content, BandPattern):
        dark = takewhile(lambda band: band.color == BLACK, pattern.bands)
        last = sources_along(length_of(spec.span), spec.modifiers).max()
        is_dark = sum(band.count for band in dark) > last
        if is_dark and not (pattern.moving or spec.modifiers.background):
            raise refusal("pattern_begins_dark", entity_id=entity_id)
