"""The kinds of field that actions take: each a reader, with its selector."""

from collections.abc import Mapping
from typing import Any, Final

from ..const import MAX_LED_COUNT
from ..engine.color import MAX_KELVIN, MIN_KELVIN, Color
from ..engine.effects import EFFECTS
from ..engine.palettes import PALETTE_CHOICES
from ..engine.state import MAX_BRIGHTNESS, SOLID
from . import colors as color_readers, readers
from .declaration import Kind, Reader
from .readers import effect_among

__all__ = ["effect_among"]

# Core's own limit for a light's transition.
MAX_TRANSITION: Final = 6553

_EFFECTS: Final = (SOLID, *sorted(EFFECTS))
_TEXT: Final = {"text": None}


def optional[T](data: Mapping[str, Any], field: str, read: Reader[T]) -> T | None:
    """Return a field of one of core's actions, or None if it is missing or empty."""
    return None if data.get(field) is None else read(field, data[field])


def _number(low: float, high: float, **more: object) -> dict[str, Any]:
    return {"number": {"min": low, "max": high, **more}}


def _dropdown(options: tuple[str, ...], **more: object) -> dict[str, Any]:
    return {"select": {**more, "mode": "dropdown", "options": list(options)}}


def whole(low: int, high: int) -> Kind[int]:
    """Return a count or a place."""
    return Kind(readers.whole(low, high), _number(low, high, mode="box"))


def short_time(low: float, high: float) -> Kind[float]:
    """Return a time that the editor asks for in seconds."""
    selector = _number(low, high, step=0.1, mode="box", unit_of_measurement="s")
    return Kind(readers.seconds(low, high), selector)


def long_time(low: float, high: float) -> Kind[float]:
    """Return a time that the editor asks for in hours, minutes and seconds."""
    return Kind(readers.seconds(low, high), {"duration": None})


def time_on_show(high: float) -> Kind[float]:
    """Return how long something shows, where 0 is until it is ended."""
    return short_time(0, high)


def _brightness(low: int) -> Kind[int]:
    return Kind(readers.rounded(low, MAX_BRIGHTNESS), _number(low, MAX_BRIGHTNESS))


amount: Final = Kind(
    readers.number(-1e12, 1e12), {"number": {"step": "any", "mode": "box"}}
)
brightness: Final = _brightness(1)
brightness_or_off: Final = _brightness(0)
setting: Final = Kind(readers.rounded(0, 100), _number(0, 100))
pixel: Final = whole(0, MAX_LED_COUNT - 1)
pixel_count: Final = whole(1, MAX_LED_COUNT)
transition: Final = short_time(0, MAX_TRANSITION)

kelvin: Final = Kind(
    readers.rounded(MIN_KELVIN, MAX_KELVIN),
    {"color_temp": {"unit": "kelvin", "min": MIN_KELVIN, "max": MAX_KELVIN}},
)
color: Final = Kind[Color](color_readers.color, {"color_rgb": None}, "[255, 128, 0]")
colors: Final = Kind(
    color_readers.colors, {"object": None}, '[red, "#ff8000", [0, 0, 255]]'
)

name: Final = Kind(readers.name, _TEXT)
identifier: Final = Kind(readers.identifier, _TEXT)
entity_id: Final = Kind(readers.entity_id, {"entity": None})
palette: Final = Kind(
    readers.palette,
    _dropdown(tuple(PALETTE_CHOICES), translation_key="palette"),
    "ocean",
)
effect: Final = Kind(
    lambda _field, value: effect_among(value, _EFFECTS), _dropdown(_EFFECTS)
)
# Looks differ from light to light, so the handler has to look this name up.
effect_or_look: Final = Kind(
    readers.effect_name, _dropdown(_EFFECTS, custom_value=True), "Comet"
)
