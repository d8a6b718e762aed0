"""Living with Adaptive Lighting, which sets a white and a brightness every so often.

It stops for a light that somebody else has called, but hears only core's actions, and
only those to that very light. So it cannot know of this integration's actions, nor of
calls to a strip's segments. Its calls carry a mark, and change only what nobody chose.
"""

from collections.abc import Mapping
from typing import Final

from homeassistant.core import Context

_MARK: Final = ":al:"
# It splits a person's call to a room in two, and makes one half in its own name.
_MARK_OF_A_PERSONS_CALL: Final = ":skpp:"


def is_adapting(context: Context | None) -> bool:
    """Return whether a call is one of Adaptive Lighting's own."""
    marks = context.id if context else ""
    return _MARK in marks and _MARK_OF_A_PERSONS_CALL not in marks


def adaptable(
    key: str, parts: tuple[str, ...], chosen_through: Mapping[str, str | None]
) -> list[str]:
    """Return the parts that were not set in a way that an adapter of `key` missed."""
    return [part for part in parts if chosen_through.get(part, key) == key]
