"""Text as people type it."""

from collections.abc import Iterable
import difflib
import math
import re
import unicodedata

_SEPARATORS = re.compile(r"[\s_-]+")
# Control characters, lone surrogates, zero-width spaces and byte-order marks.
_INVISIBLE = re.compile(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff\u200b\ufeff]")
# Text that Markdown or HTML would act on, as look-alikes that they leave alone.
_INERT = str.maketrans({char: chr(ord(char) + 0xFEE0) for char in "<>[]*`\\"})


def tidy(text: str) -> str:
    """Return text on one line, without stray spaces or invisible characters."""
    visible = _INVISIBLE.sub("", " ".join(text.split()))
    return unicodedata.normalize("NFC", " ".join(visible.split()))


def folded(name: str) -> str:
    """Return a name without the differences that nobody means."""
    plain = unicodedata.normalize("NFKC", tidy(name)).casefold()
    return _SEPARATORS.sub("", plain).replace("colour", "color")


def find(typed: str, names: Iterable[str]) -> str | None:
    """Return the name that was typed, whatever its case and spacing."""
    known = list(names)
    if typed in known:
        return typed
    wanted = folded(typed)
    return next((name for name in known if folded(name) == wanted), None)


def nearest(typed: str, names: Iterable[str]) -> str:
    """Return the name most like what was typed."""
    matcher = difflib.SequenceMatcher(b=folded(typed)[:100])

    def likeness(name: str) -> float:
        matcher.set_seq1(folded(name))
        return matcher.ratio()

    return max(names, key=likeness)


def inert(name: str) -> str:
    """Return a name that stays plain text in a page rendered from Markdown."""
    return name.translate(_INERT)


def as_number(value: object) -> float:
    """Return a number, or the one that a text spells, or else NaN."""
    if isinstance(value, bool) or not isinstance(value, (int, float, str)):
        return math.nan
    try:
        return float(value)
    except ValueError, OverflowError:
        return math.nan
