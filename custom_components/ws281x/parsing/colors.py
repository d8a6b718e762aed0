"""Colours as people type them."""

from collections.abc import Mapping, Sequence
import colorsys
import logging
import re
from typing import Final

from homeassistant.util.color import color_hs_to_RGB, color_name_to_rgb, color_xy_to_RGB

from ..const import MAX_LED_COUNT
from ..engine.color.space import MAX_KELVIN, MIN_KELVIN, Color, Rgb
from ..engine.state.light import WARM_WHITE
from .amounts import PERCENT, rounded
from .color_lists import split
from .errors import refusal
from .languages import in_english
from .numerals import LONGEST, plain, quantity
from .text import folded

_LOGGER = logging.getLogger(__name__)

WHITES: Final = {
    "candlelight": 1900,
    "warm white": WARM_WHITE,
    "soft white": WARM_WHITE,
    "neutral white": 4000,
    "natural white": 4000,
    "daylight": 5500,
    "cool white": 6500,
    "cold white": 6500,
}
_WHITES: Final = {folded(name): kelvin for name, kelvin in WHITES.items()}
_LONGEST_LIST: Final = 32 * MAX_LED_COUNT
_KELVIN_UNITS: Final = ("k", "°k", "kelvin", "kelvins", "\N{CYRILLIC SMALL LETTER KA}")
_read_kelvin: Final = rounded(MIN_KELVIN, MAX_KELVIN, _KELVIN_UNITS)

_QUOTES: Final = "\"'“”„«»\N{LEFT SINGLE QUOTATION MARK} "
_HEX: Final = re.compile(r"(?:# ?|0x)?([0-9a-f]{6}|[0-9a-f]{3})")
_BRACKETED: Final = re.compile(r"(rgba?|hsl|hs|xy|) ?[(\[]? ?(.*?) ?[)\]]?")
_NAMED: Final = re.compile(r"([a-z]+)[\"']? ?[:=] ?([0-9.]+%?)[,; ]*[\"']?")

# Each number of a colour: its name, and its highest value.
type _Axes = Mapping[str, float]
_RGB: Final[_Axes] = {"red": 255, "green": 255, "blue": 255}
_HS: Final[_Axes] = {"hue": 360, "saturation": 100}
_XY: Final[_Axes] = {"x": 1, "y": 1}


def kelvin(field: str, value: object) -> int:
    """Return a colour temperature, given in kelvin or as the name of a white."""
    is_name = isinstance(value, str) and len(value) <= LONGEST
    return (is_name and _WHITES.get(in_english(str(value)))) or _read_kelvin(
        field, value
    )


def color(field: str, value: object) -> Color:
    """Return a colour as RGB, or a white as kelvin."""
    if _is_scaled_to_one(value):
        raise refusal("fraction_of_color", field=field, value=value)
    return _color(field, value)


def hs_color(field: str, value: object) -> Color:
    """Return a hue and a saturation as RGB."""
    if not (pair := _numbers(value, _HS)):
        raise refusal("invalid_hs_color", field=field, value=value)
    return color_hs_to_RGB(pair[0], pair[1])


def xy_color(field: str, value: object) -> Color:
    """Return a CIE 1931 chromaticity as RGB."""
    if not (pair := _numbers(value, _XY)):
        raise refusal("invalid_xy_color", field=field, value=value)
    return color_xy_to_RGB(pair[0], pair[1])


def colors(field: str, value: object) -> list[Color]:
    """Return a list of colours. Text may hold one, or several between commas."""
    value = listed(field, value)
    if not isinstance(value, (list, tuple)):
        return [color(field, value)]
    if not 0 < len(value) <= MAX_LED_COUNT:
        raise refusal("color_count", field=field, count=len(value), limit=MAX_LED_COUNT)
    read = [_color(f"{field} ({place})", one) for place, one in enumerate(value, 1)]
    is_dark = all(isinstance(one, tuple) and max(one) <= 1 for one in read)
    # The last frame of a painted fade looks the same, so this is not refused.
    if is_dark and any(map(_is_scaled_to_one, value)):
        _LOGGER.warning("%s is all but black: channels run to 255, not to 1", field)
    return read


def listed(field: str, value: object) -> object:
    """Return a text as a list of its colours or rows, and anything else as it is."""
    if isinstance(value, tuple):
        # A template makes a tuple of "0, 0, 255", and keeps the text that it was.
        if _numbers(value, _RGB):
            return [value]
        if any(isinstance(one, (int, float)) for one in value):
            value = getattr(value, "render_result", value)
    if not isinstance(value, str):
        return value
    if len(value) > _LONGEST_LIST or (
        len(value) <= LONGEST and _from_text(field, value) is not None
    ):
        return [value]
    return split(field, value)


def _color(field: str, value: object) -> Color:
    if value is None or type(value) in (int, float):
        # YAML reads 001100 as an octal number, 1e3 as a float and #f00 as a comment.
        raise refusal("unquoted_color", field=field, value=value)
    found: Color | None
    if isinstance(value, str):
        found = _from_text(field, value) if len(value) <= LONGEST else None
    else:
        found = _rgb(_numbers(value, _RGB))
    if found is None:
        raise refusal("invalid_color", field=field, value=value)
    return found


def _from_text(field: str, typed: str) -> Color | None:
    text = plain(typed).strip(_QUOTES)
    if match := _HEX.fullmatch(text):
        digits = match[1]
        # 370 is as likely mireds, a hue or one channel as it is short for #337700.
        if len(text) == 3 and text.isdigit() and text != "000":
            raise refusal("digits_as_color", field=field, value=text)
        if len(digits) == 3:
            digits = "".join(2 * one for one in digits)
        return _rgb(bytes.fromhex(digits))
    name = in_english(text)
    numbers, unit = quantity(text)
    if name in _WHITES or (numbers and unit in _KELVIN_UNITS):
        return kelvin(field, text)
    try:
        return _rgb(color_name_to_rgb(name))
    except ValueError:
        return _from_function(text)


def _from_function(text: str) -> Rgb | None:
    """Read three channels, bare or as CSS writes them."""
    if text.startswith("rgba"):
        # A strip has nothing behind it to show through.
        numbers = _numbers(text, {**_RGB, "alpha": 1})
        return _rgb(numbers[:3]) if numbers and numbers[3] == 1 else None
    if text.startswith("hsl"):
        if not (numbers := _numbers(text, {**_HS, "lightness": 100})):
            return None
        hue, saturation, lightness = numbers
        rgb = colorsys.hls_to_rgb(hue / 360, lightness / 100, saturation / 100)
        return _rgb([255 * one for one in rgb])
    return _rgb(_numbers(text, _RGB))


def _rgb(channels: Sequence[float] | None) -> Rgb | None:
    if not channels:
        return None
    red, green, blue = map(round, channels)
    return red, green, blue


def _is_scaled_to_one(value: object) -> bool:
    """Return whether a colour looks like [1, 0.5, 0], which would be all but black."""
    channels = _numbers(value, _RGB) or [0]
    return max(channels) <= 1 and any(one % 1 for one in channels)


def _numbers(value: object, axes: _Axes) -> list[float] | None:
    """Return a colour's numbers from a list, a mapping or a text, if all are sound."""
    parts = _parts(value, axes)
    if len(parts) != len(axes):
        return None
    found = []
    for part, highest in zip(parts, axes.values(), strict=True):
        numbers, unit = ([part], "") if type(part) is int else quantity(part)
        if not numbers:
            return None
        number = numbers[0] * highest / 100 if unit in PERCENT else numbers[0]
        units = ("", "°", "deg") if highest == _HS["hue"] else ("", *PERCENT)
        if unit not in units or not 0 <= number <= highest:
            return None
        found.append(number)
    return found


def _parts(value: object, axes: _Axes) -> Sequence[object]:
    if isinstance(value, (list, tuple)):
        return value
    if isinstance(value, Mapping) and len(value) == len(axes):
        named = {key.lower(): one for key, one in value.items() if isinstance(key, str)}
        return [named.get(axis, named.get(axis[0])) for axis in axes]
    if not isinstance(value, str) or len(value) > LONGEST:
        return ()
    text = plain(value)
    if not _NAMED.sub("", inner := text.strip("{} \"'")):
        pairs = _NAMED.findall(inner)
        return _parts(dict(pairs), axes) if len(pairs) == len(axes) else ()
    match = _BRACKETED.fullmatch(text)
    initials = "".join(axis[0] for axis in axes)
    if not match or match[1] not in ("", initials):
        return ()
    text = match[2].replace(" %", "%")
    # A comma comes last, because beside another separator it is a decimal one.
    for mark in (";", ",? ", " ?, ?"):
        if len(parts := re.split(mark, text)) == len(axes):
            # But 200,100, 50, 0 is sooner four numbers than three, and 0,2, 0,3 two.
            is_clear = mark == ";" or axes is _XY or (axes is _HS and ", " not in text)
            return parts if is_clear or "," not in "".join(parts) else ()
    return ()
