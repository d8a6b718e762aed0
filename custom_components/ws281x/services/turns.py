"""A playlist's turns as people type them."""

from collections.abc import Mapping
from dataclasses import dataclass
import re
from typing import Final

from ..const import MAX_NAME_LENGTH
from ..engine.state.content import DARK, MAX_TURNS, Turn
from ..parsing.errors import refusal
from ..parsing.text import folded
from . import fields, offers
from .declaration import FieldKind

SHORTEST: Final = 1
LONGEST: Final = 24 * 3600
duration: Final = fields.long_time(SHORTEST, LONGEST)

_KEYS: Final = {"effect", "duration", "transition"}


@dataclass(frozen=True)
class Entry:
    """One entry of `effects`. A time that it lacks is the playlist's."""

    name: str
    duration: float | None = None
    transition: float | None = None

    def turn(self, name: str, duration: float, transition: float | None) -> Turn:
        """Return its turn, or refuse a change that would outlast that."""
        duration = self.duration or duration
        transition = transition if self.transition is None else self.transition
        if transition and transition > duration:
            raise refusal(
                "transition_too_long",
                name=name,
                transition=f"{transition:g}",
                duration=f"{duration:g}",
            )
        return Turn(name=name, duration=duration, transition=transition)


def split(field: str, text: str) -> list[Entry]:
    """Return the entries of a text such as `Fire, Ocean`."""
    names = [one for one in re.split(r"[,;\n]", text) if one.strip()]
    return _entries(field, names or [text])


def _read(field: str, value: object) -> list[Entry] | str:
    """Return the entries. One text is left whole, as a name may have a comma."""
    values = value if isinstance(value, (list, tuple)) else [value]
    if len(values) == 1 and isinstance(values[0], str):
        return values[0][: 2 * MAX_TURNS * MAX_NAME_LENGTH]
    return _entries(field, list(values))


def _entries(field: str, values: list[object] | list[str]) -> list[Entry]:
    if not 0 < len(values) <= MAX_TURNS:
        raise refusal("turn_count", count=len(values), limit=MAX_TURNS)
    return [_entry(field, one) for one in values]


def _entry(field: str, value: object) -> Entry:
    if not isinstance(value, Mapping):
        return Entry(fields.effect_or_look(field, value))
    given = {folded(str(key)): one for key, one in value.items()}
    if "effect" not in given or given.keys() - _KEYS or len(given) < len(value):
        raise refusal("invalid_turn", value=dict(value))
    return Entry(
        fields.effect_or_look("effect", given["effect"]),
        fields.optional(given, "duration", duration.read),
        fields.optional(given, "transition", fields.transition.read),
    )


entries: Final = FieldKind(
    _read,
    fields.effects_and(DARK),
    offers=offers.turns,
)
