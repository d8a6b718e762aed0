"""Colours for a line, or in rows for a matrix."""

from dataclasses import dataclass
from typing import Final

from homeassistant.exceptions import ServiceValidationError

from ..const import MAX_LED_COUNT
from ..engine.color.space import Color
from ..parsing import colors as readers
from ..parsing.errors import refusal
from . import fields
from .declaration import FieldKind


@dataclass(frozen=True)
class Colors:
    """All the colours in order, and if they came as rows, the length of each."""

    listed: list[Color]
    lengths: tuple[int, ...] = ()


def _is_row(value: object) -> bool:
    """Return whether a list holds colours, and not the channels of one."""
    if isinstance(value, str):
        if not value.startswith("["):
            return False
    elif (
        not isinstance(value, (list, tuple))
        or not value
        or any(isinstance(one, (int, float)) for one in value)
    ):
        return False
    try:
        readers.color("", value)
    except ServiceValidationError:
        return True
    return False


def _read(field: str, value: object) -> Colors:
    value = readers.listed(field, value)
    if not isinstance(value, (list, tuple)) or len(value) > MAX_LED_COUNT:
        return Colors(readers.colors(field, value))
    if not any(map(_is_row, value)):
        return Colors(readers.colors(field, value))
    listed: list[Color] = []
    lengths = []
    for number, typed in enumerate(value):
        listed += (row := readers.colors(f"{field} ({number + 1})", typed))
        lengths.append(len(row))
        if len(listed) > MAX_LED_COUNT:
            raise refusal(
                "color_count", field=field, count=len(listed), limit=MAX_LED_COUNT
            )
    return Colors(listed, tuple(lengths))


colors_or_rows: Final = FieldKind(_read, fields.colors.selector)
