"""The fields of the step that asks for a matrix's size and wiring."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, Final

import probatio

from homeassistant.helpers import selector

from ..const import (
    CONF_CORNER,
    CONF_HEIGHT,
    CONF_LED_MAP,
    CONF_PANELS_ACROSS,
    CONF_PANELS_DOWN,
    CONF_SERPENTINE,
    CONF_SHAPE,
    CONF_VERTICAL,
    CONF_WIDTH,
    CONF_WLED_MAPS,
    MAX_LED_COUNT,
)
from ..engine.geometry.grid import CORNERS, TOP_LEFT
from ..engine.geometry.shapes import MATRIX
from ..parsing.led_maps import LedMap, LedMapError, read_led_map
from ..parsing.text import inert
from ..runtime.connections.wled_matrix import mapping_fault
from ..storage.settings import Settings
from .form import FormError, choice, number, whole_number

_COUNT: Final = number(1, MAX_LED_COUNT)
_SWITCH: Final = selector.BooleanSelector()
_SIDES: Final = {CONF_WIDTH: CONF_PANELS_ACROSS, CONF_HEIGHT: CONF_PANELS_DOWN}

MATRIX_SCHEMA: Final = probatio.Schema(
    {
        # A pasted map may have the size in it.
        probatio.Optional(CONF_WIDTH): _COUNT,
        probatio.Optional(CONF_HEIGHT): _COUNT,
        probatio.Required(CONF_CORNER, default=TOP_LEFT): choice(CONF_CORNER, CORNERS),
        probatio.Optional(CONF_VERTICAL, default=False): _SWITCH,
        probatio.Optional(CONF_SERPENTINE, default=False): _SWITCH,
        probatio.Optional(CONF_PANELS_ACROSS): _COUNT,
        probatio.Optional(CONF_PANELS_DOWN): _COUNT,
        probatio.Optional(CONF_LED_MAP): selector.TextSelector(
            selector.TextSelectorConfig(multiline=True)
        ),
    }
)
WIRING_FIELDS: Final = frozenset(map(str, MATRIX_SCHEMA.schema)) - _SIDES.keys()


def as_matrix(
    line: Settings, values: Mapping[str, Any], wled_size: tuple[int, int] | None
) -> Settings:
    """Return a strip with the form's size and wiring, if its LEDs allow them.

    `wled_size` is the matrix of a WLED that puts the pixels in order itself.
    """
    led_map = _led_map_from(values)
    size = _size_from(values, led_map)
    wiring = _mapped(size, led_map) if led_map else _tiled(size, values)
    data = {**line.data, CONF_SHAPE: MATRIX.name, **size, **wiring}
    settings = replace(line, data=data | ({CONF_WLED_MAPS: True} if wled_size else {}))
    if fault := mapping_fault(settings, wled_size):
        raise FormError("base", f"wled_{fault[0]}", **fault[1])
    assert settings.grid
    needed, count = settings.grid.led_count, settings.pixel_map.led_count
    if needed > count and led_map:
        raise FormError(
            CONF_LED_MAP, "dark_past_the_end", led=needed - 1, last=count - 1
        )
    if needed > count:
        raise FormError("base", "matrix_lacks_leds", needed=needed, count=count)
    if not settings.pixel_map.spans_of(0):
        raise FormError("base", "all_dark")
    return settings


def _led_map_from(values: Mapping[str, Any]) -> LedMap | None:
    typed = values.get(CONF_LED_MAP, "")
    try:
        return read_led_map(typed) if typed.strip() else None
    except LedMapError as error:
        details = {name: inert(str(one)) for name, one in error.details.items()}
        raise FormError(CONF_LED_MAP, error.key, **details) from error


def _size_from(values: Mapping[str, Any], led_map: LedMap | None) -> dict[str, int]:
    size = {}
    stated = (led_map.width, led_map.height) if led_map else (None, None)
    for side, in_map in zip(_SIDES, stated, strict=True):
        if not (length := whole_number(values, side) if side in values else in_map):
            raise FormError(side, "size_needed")
        if in_map and in_map != length:
            raise FormError(side, "led_map_size", stated=in_map)
        size[side] = length
    if (cells := size[CONF_WIDTH] * size[CONF_HEIGHT]) > MAX_LED_COUNT:
        raise FormError("base", "too_many_cells", cells=cells, limit=MAX_LED_COUNT)
    return size


def _mapped(size: Mapping[str, int], led_map: LedMap) -> dict[str, Any]:
    cells, count = size[CONF_WIDTH] * size[CONF_HEIGHT], len(led_map.leds)
    if count != cells:
        raise FormError(CONF_LED_MAP, "led_map_length", count=count, cells=cells)
    return {CONF_LED_MAP: ",".join(map(str, led_map.leds))}


def _tiled(size: Mapping[str, int], values: Mapping[str, Any]) -> dict[str, Any]:
    data = {one: values[one] for one in (CONF_CORNER, CONF_VERTICAL, CONF_SERPENTINE)}
    for side, field in _SIDES.items():
        if field in values:
            data[field] = panels = whole_number(values, field)
            if size[side] % panels:
                raise FormError(field, "uneven_panels", side=size[side], panels=panels)
    return data
