"""Reading an indicator's `colors`, and checking them against its source."""

from collections.abc import Mapping
from dataclasses import replace
import math
import re
from typing import Final

from homeassistant.const import STATE_OFF
from homeassistant.core import HomeAssistant

from ..engine.color.space import BLACK, Color
from ..engine.compositor.indicators import MAX_COLORS, IndicatorColor
from ..engine.state.content import SOLID, kind_of
from ..parsing import colors as color_readers
from ..parsing.errors import listed, refusal
from ..parsing.languages import in_english
from ..parsing.numerals import plain, quantity
from ..parsing.text import as_number, folded, tidy
from ..sources.indicators import as_state, loosely
from ..sources.possible_states import PossibleStates
from ..sources.readings import NO_READING
from . import fields
from .attributes import attribute_named, lacking

# Such as 10-20, 10 to 20, <10 and 10+.
_RANGE: Final = re.compile(
    r"-?[\d.,]+ ?(?:(?:-|\.\.+|…|to|bis|a|à|tot) ?-?[\d.,]+\D*|\+)"
    r"|[<>≤≥]=? ?-?[\d.,]+\D*"
)
_LARGEST: Final = 1e12


def colors(field: str, value: object) -> tuple[IndicatorColor, ...]:
    """Return the colours, each with its state or number as it was typed."""
    if not isinstance(value, Mapping) or len(value) > MAX_COLORS:
        raise refusal("invalid_indicator_colors", value=value, limit=MAX_COLORS)
    read = tuple(
        _entry(f"{field} ({as_state(key)})", as_state(key), one)
        for key, one in value.items()
    )
    if all(one.is_transparent for one in read):
        raise refusal("indicator_shows_nothing")
    return read


def _entry(field: str, when: str, value: object) -> IndicatorColor:
    if not isinstance(value, Mapping) or not value.keys() & {"color", "effect"}:
        return IndicatorColor(when, _color(field, value))
    if others := value.keys() - {"color", "effect"}:
        raise refusal("unknown_indicator_key", field=field, name=min(map(str, others)))
    color = _color(field, value["color"]) if "color" in value else None
    effect = fields.optional(value, "effect", fields.effect) or SOLID
    if kind_of(effect).needs == "sound":
        raise refusal("indicator_takes_no_sound", effect=effect)
    if effect != SOLID and "color" in value and color in (None, BLACK):
        raise refusal("indicator_effect_unseen", field=field, effect=effect)
    return IndicatorColor(when, color, effect)


def _color(field: str, value: object) -> Color | None:
    word = (
        in_english(loosely(as_state(value))) if isinstance(value, (str, bool)) else None
    )
    if word in ("transparent", "none"):
        return None
    return BLACK if word == STATE_OFF else color_readers.color(field, value)


def checked_attribute(hass: HomeAssistant, source: str, typed: str) -> str:
    """Return an attribute as its entity spells it, or refuse it."""
    if not (state := hass.states.get(source)):
        return typed
    if not (name := attribute_named(hass, state, typed)):
        names = listed(state.attributes)
        raise lacking(hass, state, typed, "no_such_attribute", attributes=names)
    if isinstance(state.attributes.get(name), (list, tuple, set, Mapping)):
        raise refusal("attribute_is_list", source=source, attribute=name)
    return name


def resolved(
    typed: tuple[IndicatorColor, ...], possible: PossibleStates, source: str
) -> tuple[IndicatorColor, ...]:
    """Return the colours, each with a stored state or the lowest number of a range."""
    found = [replace(one, when=_when(str(one.when), possible, source)) for one in typed]
    firsts: dict[str | float, object] = {}
    for given, one in zip(typed, found, strict=True):
        when = one.when
        if isinstance(when, str) and not possible.is_complete:
            when = loosely(when)
        if when in firsts:
            key = "state_twice" if isinstance(when, str) else "overlapping_ranges"
            raise refusal(key, first=firsts[when], second=given.when)
        firsts[when] = given.when
    # States stay in their order, after the ranges.
    return tuple(
        sorted(
            found, key=lambda one: math.inf if isinstance(one.when, str) else one.when
        )
    )


def _when(typed: str, possible: PossibleStates, source: str) -> str | float:
    if typed in possible.words:
        return typed
    if folded(typed) in NO_READING:
        return folded(typed)
    meant = [
        state
        for state, words in possible.words.items()
        if loosely(typed) in map(loosely, (state, *words))
    ]
    if len(meant) > 1:
        raise refusal(
            "ambiguous_state", source=source, state=typed, states=", ".join(meant)
        )
    if meant:
        return meant[0]
    if possible.is_complete:
        states = (
            f"{state} ({words[0]})"
            if words and folded(words[0]) != folded(state)
            else state
            for state, words in possible.words.items()
        )
        raise refusal(
            "unknown_state", source=source, state=typed, states=listed(states)
        )
    if _RANGE.fullmatch(plain(typed)):
        raise refusal("range_needs_lowest", range=typed)
    # 4o is a slip for 40, and 5 kW is not 5 W.
    unit, own = quantity(typed)[1], plain(possible.unit)
    has_other_unit = unit not in ("", own, *own.partition("°"))
    if abs(number := math.nan if has_other_unit else as_number(typed)) <= _LARGEST:
        return number
    # 1,000 is one or a thousand, and must not pass for a word.
    is_numeral = not math.isnan(number) or not re.search(r"[^\d\s.,+-]", typed)
    if possible.is_number or is_numeral:
        raise refusal("state_is_no_number", source=source, state=typed)
    return tidy(typed)
