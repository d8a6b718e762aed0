"""Readers of a call's fields. Each takes a field's name and value, or refuses them.

A schema's errors cannot be translated, so the actions' schemas check only for names.
"""

from collections.abc import Callable, Mapping
from datetime import timedelta
import math
from typing import Any, Final

import probatio

from homeassistant.helpers import config_validation as cv

from ..const import MAX_LED_COUNT, MAX_NAME_LENGTH
from ..engine.color import MAX_KELVIN, MIN_KELVIN
from ..engine.palettes import PALETTE_CHOICES
from ..errors import refusal
from ..text import as_number, find, nearest, tidy
from .colors import color, colors

__all__ = ["color", "colors"]

type Reader[T] = Callable[[str, Any], T]

# Core's own limit for a light's transition.
MAX_TRANSITION: Final = 6553


def optional[T](data: Mapping[str, Any], field: str, read: Reader[T]) -> T | None:
    """Return a field, or None if it is missing or empty."""
    return None if data.get(field) is None else read(field, data[field])


def defaulted[T](data: Mapping[str, Any], field: str, read: Reader[T], default: T) -> T:
    """Return a field, or its default."""
    value = optional(data, field, read)
    return default if value is None else value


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


transition: Final = seconds(0, MAX_TRANSITION)
brightness: Final = rounded(1, 255)
kelvin: Final = rounded(MIN_KELVIN, MAX_KELVIN)
setting: Final = rounded(0, 100)
pixel: Final = whole(0, MAX_LED_COUNT - 1)
