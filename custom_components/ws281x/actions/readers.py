"""Readers of a call's fields. Each takes a field's name and value, or refuses them."""

from collections.abc import Iterable
from datetime import timedelta
import math
from typing import Final

import probatio

from homeassistant.helpers import config_validation as cv

from ..const import MAX_NAME_LENGTH
from ..engine.palettes import PALETTE_CHOICES
from ..engine.state import SOLID
from ..errors import refusal
from ..text import as_number, find, folded, nearest, tidy
from .declaration import Reader

_SOLID_ALIASES: Final = ("false", "none", "solid")


def number(low: float, high: float) -> Reader[float]:
    """Return a reader of numbers in a range."""

    def read(field: str, value: object) -> float:
        if not low <= (result := as_number(value)) <= high:
            raise refusal(
                "out_of_range",
                field=field,
                value=value,
                low=f"{low:g}",
                high=f"{high:g}",
            )
        return result

    return read


def rounded(low: int, high: int) -> Reader[int]:
    """Return a reader of amounts, which a template may give with a fraction."""
    read = number(low, high)
    return lambda field, value: round(read(field, value))


def whole(low: int, high: int) -> Reader[int]:
    """Return a reader of counts and places, where a fraction is a mistake."""
    read_number = number(low, high)

    def read(field: str, value: object) -> int:
        if not (result := read_number(field, value)).is_integer():
            raise refusal("not_whole", field=field, value=value)
        return int(result)

    return read


def seconds(low: float, high: float) -> Reader[float]:
    """Return a reader of a time: in seconds, as HH:MM:SS, or from a duration picker."""

    def read(field: str, value: object) -> float:
        result = as_number(value)
        if isinstance(value, (dict, timedelta)) or (
            isinstance(value, str) and ":" in value
        ):
            try:
                given = value.strip() if isinstance(value, str) else value
                result = cv.time_period(given).total_seconds()
            except probatio.Invalid, ValueError, OverflowError:
                result = math.nan
        if not low <= result <= high:
            raise refusal("invalid_time", field=field, value=value, low=low, high=high)
        return result

    return read


def name(field: str, value: object) -> str:
    """Return a short text on one line."""
    is_text = isinstance(value, str) or (type(value) is int and abs(value) < 1e18)
    text = tidy(str(value)[: 100 * MAX_NAME_LENGTH]) if is_text else ""
    if not 0 < len(text) <= MAX_NAME_LENGTH:
        raise refusal("invalid_text", field=field, value=value, limit=MAX_NAME_LENGTH)
    return text


def entity_id(field: str, value: object) -> str:
    """Return an entity ID."""
    try:
        return cv.entity_id(value.strip() if isinstance(value, str) else None)
    except probatio.Invalid as error:
        raise refusal("invalid_entity", field=field, value=value) from error


def palette(field: str, value: object) -> str:
    """Return the palette that was named."""
    typed = name(field, value)
    if found := find(typed, PALETTE_CHOICES):
        return found
    raise refusal(
        "unknown_palette", name=typed, nearest=nearest(typed, PALETTE_CHOICES)
    )


def identifier(field: str, value: object) -> str:
    """Return a name that matches itself however it is typed."""
    typed = name(field, value)
    return folded(typed) or typed


def effect_name(field: str, value: object) -> str:
    """Return the name of an effect or look. YAML reads an unquoted `off` as false."""
    return SOLID if value is False else name(field, value)


def effect_among(value: object, names: Iterable[str]) -> str:
    """Return the effect that was typed, or refuse with the nearest."""
    typed, known = effect_name("effect", value), list(names)
    if found := find(typed, known):
        return found
    if find(typed, _SOLID_ALIASES):
        return SOLID
    raise refusal("unknown_effect", name=typed, nearest=nearest(typed, known))
