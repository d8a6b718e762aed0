"""Patterns as people write them: "3 red, 2 blue, 5 off", or "red x3; blue x2"."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from itertools import islice, pairwise
import re
from typing import Final

from homeassistant.exceptions import ServiceValidationError
from homeassistant.util.color import COLORS

from ..const import MAX_LED_COUNT
from ..engine.color.palettes import as_list
from ..engine.color.space import BLACK, Color
from ..engine.state.content import MAX_BANDS, Band
from .amounts import whole
from .color_lists import check_is_whole
from .colors import WHITES, color
from .errors import refusal
from .languages import in_english
from .numerals import LONGEST, plain

_LONGEST_TEXT: Final = MAX_BANDS * LONGEST

_DARK: Final = ("off", "dark", "none", "gap", "blank", "unlit", "false")
_LONE_WORDS: Final = frozenset({*COLORS, *_DARK} - {"dark"})
_NAMES: Final[dict[Color, str]] = {
    **{(one.r, one.g, one.b): name for name, one in COLORS.items()},
    **{kelvin: name for name, kelvin in reversed(WHITES.items())},
    BLACK: "off",
}
_NUMBERS: Final = "one|two|three|four|five|six|seven|eight|nine|ten"
_NUMBER_WORD: Final = re.compile(rf"\b(?:{_NUMBERS})\b")
_PLURAL: Final = re.compile(rf"\b({'|'.join(COLORS)})s\b")
_TIMES: Final = (
    "x*\N{MULTIPLICATION SIGN}\N{MULTIPLICATION X}\N{CYRILLIC SMALL LETTER HA}"
)
_FILLER: Final = re.compile(
    r"""(?x) (?<![a-z])(?:px|p[ií]xel(?:s|es)?|leds?|lights|of)\b
    | ["'“”„«»\u2018] | ^[-*•]\ """
)
# Brackets keep their commas, and so does 2,700K.
_BETWEEN: Final = re.compile(
    r"""(?x) (?P<kept> [(\[{][^()\[\]{}]*[)\]}] | (?<![0-9a-f.])[1-9],[0-9]00\ ?°?k )
    | [,;\n+|/&→] | -> | \b(?:and|then|und|dann|y|luego|et|puis|en|dan)\b"""
)
_COUNT: Final = r"(?P<count>[0-9]{1,9})"
_FORMS: Final = (
    re.compile(rf"{_COUNT}(?: ?[{_TIMES}:] ?| |(?=[a-z#(\[]))(?P<color>.+)"),
    re.compile(rf"(?P<color>.+?)(?: ?[{_TIMES}:=] ?| ){_COUNT}(?: ?[{_TIMES}])?"),
    re.compile(rf"(?P<color>.+?) ?\([{_TIMES}]?{_COUNT}\)"),
)
# Where bands have only a space between them, their counts tell them apart.
_BEFORE_COUNT: Final = re.compile(
    rf"(?<=[a-zßé0-9)\]]) (?=[0-9]+ ?[{_TIMES}]? ?[a-zé#])"
)
_AFTER_COUNT: Final = re.compile(r"(?<=[0-9]) (?=[a-z#])")
_read_count: Final = whole(1, MAX_LED_COUNT)


def color_or_off(field: str, value: object) -> Color:
    """Return a colour, which is black for `off`. YAML reads that word as false."""
    is_word = isinstance(value, str) and len(value) <= LONGEST
    is_dark = value is False or (is_word and in_english(str(value)) in _DARK)
    return BLACK if is_dark else color(field, value)


def bands(field: str, value: object) -> tuple[Band, ...]:
    """Return a pattern's bands, from a text or a list."""
    entries = value if isinstance(value, (list, tuple)) else [value]
    if len(entries) > MAX_BANDS:
        raise _too_long()
    each = (band for entry in entries for band in _entry(field, entry))
    found = tuple(islice(each, MAX_BANDS + 1))
    if len(found) > MAX_BANDS or sum(band.count for band in found) > MAX_LED_COUNT:
        raise _too_long()
    if all(band.color == BLACK for band in found):
        raise refusal("pattern_without_light")
    return found


def written(pattern: Iterable[Band]) -> str:
    """Return a text that reads as these bands."""
    return ", ".join(
        f"{band.count} {_NAMES.get(band.color) or as_list([band.color])}"
        for band in pattern
    )


def _too_long() -> ServiceValidationError:
    return refusal("pattern_too_long", bands=MAX_BANDS, pixels=MAX_LED_COUNT)


def _entry(field: str, entry: object) -> Iterator[Band]:
    if isinstance(entry, str):
        if len(entry) > _LONGEST_TEXT:
            raise _too_long()
        pieces = _pieces(entry)
        check_is_whole(field, entry, len(pieces))
        for piece in pieces:
            yield from _piece(field, piece)
    elif isinstance(entry, Mapping) and entry.keys() == {"count", "color"}:
        count = _read_count(field, entry["count"])
        yield Band(count, color_or_off(field, entry["color"]))
    elif type(entry) in (int, float):
        raise refusal("band_without_color", value=entry)
    else:
        yield Band(1, color_or_off(field, entry))


def _pieces(typed: str) -> list[str]:
    """Return the text of each band, with no word that adds nothing."""
    text = "\n".join(_FILLER.sub(" ", plain(line)) for line in typed.splitlines())
    text = _PLURAL.sub(r"\1", text)
    text = _NUMBER_WORD.sub(
        lambda word: str(_NUMBERS.split("|").index(word[0]) + 1), text
    ).strip(" .\n")
    # Brackets round all of it are a list's, unless they hold only channels.
    if re.fullmatch(r"\[[^\[\]]*\]", text) and re.search("[a-z#]", text):
        text = text[1:-1]
    parted = _BETWEEN.sub(lambda match: match["kept"] or "\0", text.replace("\0", "?"))
    return [" ".join(one.split()) for one in parted.split("\0") if one.strip()]


def _piece(field: str, text: str) -> Iterator[Band]:
    try:
        yield _band(field, text)
    except ServiceValidationError:
        if _is_each_a_name(words := text.split()):
            yield from (Band(1, color_or_off(field, one)) for one in words)
            return
        parts = (_BEFORE_COUNT if text[0].isdigit() else _AFTER_COUNT).split(text)
        # In "red 3 blue", the count could be either's.
        if len(parts) == 1 or not all(map(_splits, parts)):
            raise
        yield from (_band(field, part) for part in parts)


def _is_each_a_name(words: list[str]) -> bool:
    """Return whether words are like "red white blue". "dark red" is one colour."""
    pairs = {in_english(one + other) for one, other in pairwise(words)}
    return _LONE_WORDS.issuperset(map(in_english, words)) and _LONE_WORDS.isdisjoint(
        pairs
    )


def _splits(text: str) -> list[re.Match[str]]:
    """Return each way in which a text could be a count and a colour."""
    forms = _FORMS if len(text) <= LONGEST else ()
    return [match for form in forms if (match := form.fullmatch(text))]


def _band(field: str, text: str) -> Band:
    """Return the one band that a text can mean."""
    if text.isdecimal() and len(text) < len("rrggbb"):
        raise refusal("band_without_color", value=text)
    ways = [*((one["count"], one["color"]) for one in _splits(text)), ("1", text)]
    readings: set[Band] = set()
    for count, name in ways:
        with suppress(ServiceValidationError):
            readings.add(Band(_read_count(field, count), color_or_off(field, name)))
    if len(readings) > 1:
        first, second, *_ = sorted(written([one]) for one in readings)
        raise refusal("ambiguous_band", value=text, first=first, second=second)
    if not readings:
        count, name = ways[0]
        _read_count(field, count)
        is_kelvin = name[0].isdigit() and name.endswith("k")
        if is_kelvin or (name.isalpha() and name != text):
            # Its own error gives the range of the whites, or names the colour.
            color(field, name)
        raise refusal("invalid_band", value=text)
    return readings.pop()
