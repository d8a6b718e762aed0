"""Palettes as people type them: a name, some colours, or an entity."""

from contextlib import suppress
import re
from typing import Final

from homeassistant.core import Context, HomeAssistant, async_get_hass, valid_entity_id
from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers.translation import async_get_cached_translations

from ..const import DOMAIN
from ..engine.color.palettes import MAX_COLORS, PALETTE_CHOICES, as_list
from ..engine.color.space import BLACK, Color
from ..parsing import colors as color_readers
from ..parsing.errors import refusal
from ..parsing.text import find, near
from ..sources.images.entities import async_check_source
from ..storage.palettes import async_get_palettes, is_entity
from . import readers

_LONGEST: Final = 100 * MAX_COLORS
_SIGN_OF_COLORS: Final = re.compile(r"[#,;(\[]|^[\d\s]+$|\d ?k$", re.IGNORECASE)


def color_list(field: str, value: object) -> str:
    """Return some colours as the list that a light's state holds."""
    if isinstance(value, (list, tuple)) and not 0 < len(value) <= MAX_COLORS:
        raise refusal("color_count", field=field, count=len(value), limit=MAX_COLORS)
    colors = _colors(field, value)
    if len(colors) > MAX_COLORS:
        raise refusal("color_count", field=field, count=len(colors), limit=MAX_COLORS)
    if set(colors) == {BLACK}:
        raise refusal("black_palette", field=field)
    return as_list(colors)


def _colors(field: str, value: object) -> list[Color]:
    try:
        colors = color_readers.colors(field, value)
    except ServiceValidationError:
        if spaced := _between_spaces(field, value):
            return spaced
        with suppress(ServiceValidationError):
            if isinstance(value, list):
                return [color_readers.color(field, value)]
        raise
    if len(colors) == 1 and len(_between_spaces(field, value)) > 1:
        words = str(value).split()
        raise refusal(
            "one_color_or_two", field=field, one="".join(words), two=", ".join(words)
        )
    return colors


def _between_spaces(field: str, value: object) -> list[Color]:
    """Return the colours that spaces alone part, as they do in a select's state."""
    with suppress(ServiceValidationError):
        if isinstance(value, str) and len(value) <= _LONGEST:
            return color_readers.colors(field, value.split())
    return []


def palette(field: str, value: object) -> str:
    """Return a palette's name, a list or an entity ID. A name wins over a colour."""
    alone = value[0] if isinstance(value, list) and len(value) == 1 else value
    try:
        typed = readers.name(field, alone)
    except ServiceValidationError:
        if not isinstance(alone, str):
            return color_list(field, value)
        # An entity ID can be longer than a name.
        if not (typed := alone[:_LONGEST].strip()):
            raise
    names = [*async_get_palettes(async_get_hass()).saved, *PALETTE_CHOICES]
    if found := find(typed, names):
        return found
    if is_entity(typed.lower()):
        return typed.lower()
    try:
        return color_list(field, value)
    except ServiceValidationError as error:
        is_colors = error.translation_key != "invalid_color" and isinstance(alone, str)
        if is_colors or _SIGN_OF_COLORS.search(typed):
            raise
    if valid_entity_id(typed.lower()) and typed[0].isalpha():
        raise refusal("palette_source", source=typed)
    if label := find(typed, labels := _labels()):
        return labels[label]
    raise unknown_palette(typed, names)


def _labels() -> dict[str, str]:
    """Return the built-in palettes by what the home's language calls them."""
    hass, prefix = async_get_hass(), f"component.{DOMAIN}.selector.palette.options."
    words = async_get_cached_translations(
        hass, hass.config.language, "selector", DOMAIN
    )
    return {words.get(prefix + name, name): name for name in PALETTE_CHOICES}


def held_palette(field: str, value: str) -> str:
    """Return the palette in a scene, which may have been deleted since."""
    deleted = async_get_palettes(async_get_hass()).deleted
    return deleted.get(value) or palette(field, value)


def unknown_palette(typed: str, names: list[str]) -> ServiceValidationError:
    """Return the refusal of a name, with a hint if one is near."""
    if meant := near(typed, names):
        return refusal("unknown_palette", name=typed, nearest=meant)
    return refusal("no_such_palette", name=typed)


async def async_check_palette(
    hass: HomeAssistant, context: Context, value: str
) -> None:
    """Refuse an entity that is not there, or that the caller may not read."""
    if is_entity(value):
        await async_check_source(hass, context, value)
