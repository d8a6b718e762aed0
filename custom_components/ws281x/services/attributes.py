"""Finding the attribute that a gauge, a text, a chart or an indicator is to follow."""

import difflib
import re

from homeassistant.core import HomeAssistant, State
from homeassistant.exceptions import ServiceValidationError

from ..parsing.errors import refusal
from ..parsing.text import find, folded, near
from ..sources.indicators import AT_REST
from ..sources.readings import NO_READING
from ..sources.text.translations import attributes_of_kind


def attribute_named(hass: HomeAssistant, state: State, typed: str) -> str | None:
    """Return an attribute as its entity spells it, or None. Refuse a mistyped one.

    Attributes come and go, as a speaker's title does. So one is also taken if its kind
    of entity may have it, or if the entity is at rest or away.
    """
    names = _names(hass, state)
    if name := find(typed, names):
        return name
    if meant := next((name for name in names if _is_slip(typed, name)), None):
        raise refusal(
            "unknown_attribute", source=state.entity_id, attribute=typed, nearest=meant
        )
    return typed if state.state in (*NO_READING, *AT_REST) else None


def lacking(
    hass: HomeAssistant, state: State, typed: str, key: str, **choices: str
) -> ServiceValidationError:
    """Return the refusal of an attribute: with a hint if one is near, or else `key`."""
    if meant := near(typed, _names(hass, state)):
        key, choices = "unknown_attribute", {"nearest": meant}
    return refusal(key, source=state.entity_id, attribute=typed, **choices)


def _names(hass: HomeAssistant, state: State) -> list[str]:
    return [*map(str, state.attributes), *sorted(attributes_of_kind(hass, state))]


def _is_slip(typed: str, name: str) -> bool:
    """Return whether a name was mistyped, and is not a sibling such as cell_2."""
    one, other = folded(typed), folded(name)
    return (
        abs(len(one) - len(other)) <= 1
        and re.findall(r"\d+", one) == re.findall(r"\d+", other)
        and difflib.SequenceMatcher(a=one, b=other).ratio() >= 0.88
    )
