"""The kinds of field that actions take: each a reader, with its selector."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from typing import Any, Final

from homeassistant.core import HomeAssistant

from ..const import MAX_LED_COUNT
from ..engine.color.palettes import PALETTE_CHOICES
from ..engine.color.space import MAX_KELVIN, MIN_KELVIN, Color
from ..engine.effects import EFFECTS
from ..engine.state.content import SOLID, animations, kind_of
from ..engine.state.light import MAX_BRIGHTNESS
from ..engine.state.transition_styles import STYLES
from ..parsing import amounts, colors as color_readers, times
from ..sources.images.entities import async_check_source
from . import offers, palette_readers, readers
from .declaration import FieldKind, Reader
from .effect_names import effect_among

# Core's own limit for a light's transition.
MAX_TRANSITION: Final = 6553

_EFFECTS: Final = (SOLID, *sorted(EFFECTS))
_TEXT: Final = {"text": None}
_PIXEL_UNITS: Final = ("px", "pixel", "pixels", "led", "leds")
_UNQUOTED_HEX: Final = (
    'YAML reads an unquoted # as the start of a comment: write "#ff0000" in quotes'
)


def optional[T](data: Mapping[str, Any], field: str, read: Reader[T]) -> T | None:
    """Return a field of one of core's actions, or None if it is missing or empty."""
    return None if data.get(field) is None else read(field, data[field])


def _number(low: float, high: float, **more: object) -> dict[str, Any]:
    return {"number": {"min": low, "max": high, **more}}


def _dropdown(options: tuple[str, ...], **more: object) -> dict[str, Any]:
    return {"select": {**more, "mode": "dropdown", "options": list(options)}}


def whole(low: int, high: int, units: tuple[str, ...] = ()) -> FieldKind[int]:
    """Return a count or a place."""
    return FieldKind(amounts.whole(low, high, units), _number(low, high, mode="box"))


def short_time(low: float, high: float) -> FieldKind[float]:
    """Return a time that the editor asks for in seconds."""
    selector = _number(low, high, step=0.1, mode="box", unit_of_measurement="s")
    return FieldKind(times.seconds(low, high), selector)


def long_time(low: float, high: float) -> FieldKind[float]:
    """Return a time that the editor asks for in hours, minutes and seconds."""
    return FieldKind(times.seconds(low, high), {"duration": None})


def effects_and(*names: str) -> dict[str, Any]:
    """Return the selector for several effects, looks or such names."""
    return _dropdown((*_EFFECTS, *names), custom_value=True, multiple=True)


def name_among(names: Callable[[HomeAssistant], Iterable[str]]) -> FieldKind[str]:
    """Return the name of something that the home has."""
    return FieldKind(readers.name, _TEXT, offers=names)


def _brightness(*, may_be_off: bool) -> FieldKind[int]:
    low = 0 if may_be_off else 1
    percent = FieldKind(
        amounts.brightness_pct(may_be_off=may_be_off),
        _number(low, 100, unit_of_measurement="%"),
    )
    return FieldKind(
        amounts.brightness(may_be_off=may_be_off),
        _number(low, MAX_BRIGHTNESS),
        alternatives=(("brightness_pct", percent),),
    )


amount: Final = FieldKind(
    amounts.number(-1e12, 1e12, (*amounts.PERCENT, "°", "°c", "°f")),
    {"number": {"step": "any", "mode": "box"}},
)
bound: Final = replace(amount, read=amounts.round_figure(amount.read))
brightness: Final = _brightness(may_be_off=False)
brightness_or_off: Final = _brightness(may_be_off=True)
setting: Final = FieldKind(amounts.rounded(0, 100, amounts.PERCENT), _number(0, 100))
pixel: Final = whole(0, MAX_LED_COUNT - 1, _PIXEL_UNITS)
pixel_count: Final = whole(1, MAX_LED_COUNT, _PIXEL_UNITS)
gap: Final = whole(0, MAX_LED_COUNT - 1, _PIXEL_UNITS)
transition: Final = short_time(0, MAX_TRANSITION)

kelvin: Final = FieldKind(
    color_readers.kelvin,
    {"color_temp": {"unit": "kelvin", "min": MIN_KELVIN, "max": MAX_KELVIN}},
)
_COLOR_FIELDS: Final[dict[str, FieldKind[Color]]] = {
    "color_name": FieldKind(color_readers.color, _TEXT, null_hint=_UNQUOTED_HEX),
    "color_temp_kelvin": FieldKind(kelvin.read, kelvin.selector),
    "hs_color": FieldKind(color_readers.hs_color, {"object": None}),
    "xy_color": FieldKind(color_readers.xy_color, {"object": None}),
}
color: Final = FieldKind(
    color_readers.color,
    {"color_rgb": None},
    alternatives=tuple(_COLOR_FIELDS.items()),
    null_hint=_UNQUOTED_HEX,
)
# Text fields, since YAML's editor would take a hex code for a comment.
colors: Final = FieldKind(color_readers.colors, {"text": {"multiline": True}})
palette_colors: Final = FieldKind(palette_readers.color_list, _TEXT)

name: Final = FieldKind(readers.name, _TEXT)
identifier: Final = FieldKind(readers.identifier, _TEXT)
entity_id: Final = FieldKind(readers.entity_id, {"entity": None})
source: Final = replace(entity_id, check=async_check_source)
palette: Final = FieldKind(
    palette_readers.palette,
    _dropdown(tuple(PALETTE_CHOICES), custom_value=True, translation_key="palette"),
    offers=offers.palettes,
    check=palette_readers.async_check_palette,
)
style: Final = FieldKind(readers.style, _dropdown(STYLES, translation_key="style"))
switch: Final = FieldKind(readers.switch, {"boolean": None})
# An alert that followed the music could go unnoticed.
_ALERT_EFFECTS: Final = tuple(
    name for name in _EFFECTS if kind_of(name).needs != "sound"
)
effect: Final = FieldKind(
    lambda _field, value: effect_among(value, (SOLID, *animations())),
    _dropdown(_ALERT_EFFECTS, custom_value=True),
    offers=offers.alert_effects,
)
# Looks differ from light to light, so the handler has to look this name up. Core's
# list of the chosen lights' effects is not used: it is disabled for a room.
effect_or_look: Final = FieldKind(
    readers.effect_name,
    _dropdown(_EFFECTS, custom_value=True),
    offers=lambda hass: (*offers.looks(hass), *offers.effects(hass)),
)
