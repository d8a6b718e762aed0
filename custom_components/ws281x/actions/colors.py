"""Colours as people type them."""

import re
from typing import Final

from homeassistant.util.color import color_name_to_rgb

from ..const import MAX_LED_COUNT
from ..engine.color import Color, Rgb
from ..errors import refusal
from ..text import folded

_HEX: Final = re.compile(r"(?:#|0x)?([0-9a-f]{6}|[0-9a-f]{3})")
_TRIPLE: Final = re.compile(
    r"(?:rgb)? *[(\[]? *([0-9]{1,3}) *, *([0-9]{1,3}) *, *([0-9]{1,3}) *[)\]]?"
)
_LONGEST: Final = 100


def color(field: str, value: object) -> Rgb:
    """Return an RGB list, a hex code or a colour's name as RGB."""
    if isinstance(value, (list, tuple)):
        rgb = _from_channels(value)
    elif isinstance(value, str):
        rgb = _from_text(value.strip().lower()) if len(value) < _LONGEST else None
    elif value is None or type(value) in (int, float):
        # YAML reads 001100 as an octal number, 1e3 as a float and #f00 as a comment.
        raise refusal("unquoted_color", field=field, value=value)
    else:
        rgb = None
    if rgb is None:
        raise refusal("invalid_color", field=field, value=value)
    return rgb


def colors(field: str, value: object) -> list[Color]:
    """Return a list of colours. Text may hold one, or several between commas."""
    if isinstance(value, str):
        is_one = len(value) < _LONGEST and _TRIPLE.fullmatch(value.strip().lower())
        value = [value] if is_one else value.split(",", MAX_LED_COUNT)
    if not isinstance(value, (list, tuple)):
        return [color(field, value)]
    if not 0 < len(value) <= MAX_LED_COUNT:
        raise refusal("color_count", field=field, count=len(value), limit=MAX_LED_COUNT)
    return [color(f"{field}[{index}]", one) for index, one in enumerate(value)]


def _from_channels(channels: list[object] | tuple[object, ...]) -> Rgb | None:
    if len(channels) != 3:
        return None
    rgb = []
    for given in channels:
        is_digits = isinstance(given, str) and re.fullmatch(r" *[0-9]{1,3} *", given)
        channel = int(str(given)) if is_digits else given
        if isinstance(channel, bool) or not isinstance(channel, (int, float)):
            return None
        if not 0 <= channel <= 255:
            return None
        rgb.append(round(channel))
    return rgb[0], rgb[1], rgb[2]


def _from_text(text: str) -> Rgb | None:
    if match := _HEX.fullmatch(text):
        digits = (
            match[1] if len(match[1]) == 6 else "".join(2 * one for one in match[1])
        )
        red, green, blue = bytes.fromhex(digits)
        return red, green, blue
    if match := _TRIPLE.fullmatch(text):
        return _from_channels(match.groups())
    try:
        red, green, blue = color_name_to_rgb(folded(text))
    except ValueError:
        return None
    return red, green, blue
