"""Lengths of time as people type them."""

from collections.abc import Mapping
from datetime import timedelta
from itertools import pairwise, product
import re
from typing import Final

import probatio

from homeassistant.helpers import config_validation as cv

from .amounts import Reader, only_reading
from .errors import refusal
from .numerals import LONGEST, has_decimal_point, plain, quantity, readings

_MILLISECOND: Final = 0.001
_MINUTE: Final = 60
_HOUR: Final = 3600
_DAY: Final = 86400
_UNIT_NAMES: Final = {
    _MILLISECOND: "ms msec msecs millisecond milliseconds мс 毫秒 ミリ秒",
    1: "s sec secs second seconds sek sekunde sekunden seconde secondes seconden seg"
    " segundo segundos \N{CYRILLIC SMALL LETTER ES} сек 秒 초",
    _MINUTE: "m mn min mins minute minutes minuut minuten minuto minutos"
    " мин 分 分钟 분",
    _HOUR: "h hr hrs hour hours std stunde stunden heure heures hora horas"
    " u uur uren ч 時間 小时 시간",
    _DAY: "d day days",
}
_UNITS: Final = {
    name: size for size, names in _UNIT_NAMES.items() for name in names.split()
}
_TERM: Final = re.compile(
    r"([0-9.,' ¼½¾]+)([^\W0-9¼½¾]*)\.?(?:,? (?:and|und|y|et|en) |, | |,|)"
)
_ISO: Final = re.compile(
    r"p([0-9.,]+d)?(?:t(?=.)([0-9.,]+h)?([0-9.,]+m)?([0-9.,]+s)?)?"
)
# A template gives a timedelta as "1 day, 0:00:00".
_CLOCK: Final = re.compile(r"(?:([0-9]+) days?, )?(.*:.*)")

# What each number in a time can mean, in seconds.
type _Terms = list[list[float]]


def seconds(low: float, high: float) -> Reader[float]:
    """Return a reader of a time, in seconds unless it says otherwise."""

    def read(field: str, value: object) -> float:
        terms = _terms(value)
        totals = map(sum, product(*terms)) if terms else ()
        if not (possible := [float(one) for one in totals if low <= one <= high]):
            raise refusal("invalid_time", field=field, value=value, low=low, high=high)
        return only_reading(field, value, possible)

    return read


def _terms(value: object) -> _Terms:
    if isinstance(value, timedelta):
        return [[value.total_seconds()]]
    if isinstance(value, Mapping):
        return _from_picker(value)
    numbers, unit = quantity(value)
    if numbers and not unit:
        return [_scaled(numbers, 1, value)]
    if not isinstance(value, str) or len(value) > LONGEST:
        return []
    text = plain(value)
    if match := _CLOCK.fullmatch(text):
        try:
            period = cv.time_period_str(match[2].replace(",", "."))
            return [[int(match[1] or 0) * _DAY + period.total_seconds()]]
        except probatio.Invalid, ValueError, OverflowError:
            return []
    if match := _ISO.fullmatch(text):
        # ISO 8601 has no thousands, so its comma is a decimal one.
        text = "".join(match.groups("")).replace(",", ".")
    return _from_words(text.removeprefix("+"))


def _scaled(numbers: list[float], size: float, typed: object) -> list[float]:
    # Nobody means a fraction of a millisecond, so the dot of 1.500 ms is in doubt.
    if has_decimal_point(typed) and size != _MILLISECOND:
        numbers = numbers[:1]
    return [one * size for one in numbers]


def _from_picker(parts: Mapping[object, object]) -> _Terms:
    """Read {minutes: 30}."""
    terms: dict[float, list[float]] = {}
    for name, part in parts.items():
        size = _UNITS.get(plain(name)) if isinstance(name, str) else None
        numbers, unit = quantity(part)
        if not size or unit or size in terms:
            return []
        terms[size] = _scaled(numbers, size, part)
    return list(terms.values())


def _from_words(text: str) -> _Terms:
    """Read "1.5 min", "1 hour and 30 minutes" or "1h30"."""
    terms: _Terms = []
    sizes: list[float] = []
    while text:
        if not (match := _TERM.match(text)):
            return []
        numeral, unit, text = match[1].strip(), match[2], text[match.end() :]
        size = _UNITS.get(unit)
        # The 5 of 1h5 could be 5 minutes or half an hour, so it takes two digits.
        if not unit and sizes and re.fullmatch(r"[0-5][0-9]", numeral):
            size = {_HOUR: _MINUTE, _MINUTE: 1}.get(int(sizes[-1]))
        if not size:
            return []
        sizes.append(size)
        terms.append(_scaled(readings(numeral), size, numeral))
    return terms if all(one > other for one, other in pairwise(sizes)) else []
