"""Readers of names. Each takes a field's name and value, or refuses them."""

from datetime import date

import probatio

from homeassistant.helpers import config_validation as cv

from ..const import MAX_NAME_LENGTH
from ..engine.state.content import SOLID
from ..engine.state.transition_styles import STYLES
from ..parsing.errors import refusal
from ..parsing.languages import in_english
from ..parsing.numerals import LONGEST, plain
from ..parsing.text import find, folded, tidy


def _as_typed(value: object) -> str:
    """Return the text that YAML or a template has made a number, date or tuple of."""
    if isinstance(value, tuple):
        value = getattr(value, "render_result", None)
    if isinstance(value, (int, float)):
        return str(value) if not isinstance(value, bool) and abs(value) < 1e18 else ""
    return str(value) if isinstance(value, (str, date)) else ""


def name(field: str, value: object) -> str:
    """Return a short text on one line."""
    text = tidy(_as_typed(value)[: 100 * MAX_NAME_LENGTH])
    if not 0 < len(text) <= MAX_NAME_LENGTH:
        raise refusal("invalid_text", field=field, value=value, limit=MAX_NAME_LENGTH)
    return text


def entity_id(field: str, value: object) -> str:
    """Return an entity ID."""
    typed = value[0] if isinstance(value, list) and len(value) == 1 else value
    try:
        return cv.entity_id(plain(typed[:1000]) if isinstance(typed, str) else None)
    except probatio.Invalid as error:
        raise refusal("invalid_entity", field=field, value=value) from error


def style(field: str, value: object) -> str:
    """Return the style that was named."""
    typed = name(field, value)
    if found := find(typed.lower().replace("centre", "center"), STYLES):
        return found
    raise refusal("unknown_style", name=typed, styles=", ".join(STYLES))


def switch(field: str, value: object) -> bool:
    """Return a yes or a no."""
    word = in_english(value[:LONGEST]) if isinstance(value, str) else None
    try:
        return cv.boolean(word if word in ("yes", "no") else value)
    except probatio.Invalid as error:
        raise refusal("invalid_switch", field=field, value=value) from error


def identifier(field: str, value: object) -> str:
    """Return a name that matches itself however it is typed."""
    typed = name(field, value)
    return folded(typed) or typed


def effect_name(field: str, value: object) -> str:
    """Return the name of an effect or look. YAML reads an unquoted `off` as false."""
    return SOLID if value is False else name(field, value)
