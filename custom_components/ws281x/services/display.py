"""Painted pixels and gauges."""

from typing import Final

from ..engine.geometry.layout import Span
from ..engine.state import commands
from ..engine.state.content import BAR, DOT, GAUGE_MODES, Gauge
from ..engine.state.paint import paint
from ..parsing.errors import refusal
from ..parsing.text import find
from . import fields, readers
from .action import Action
from .declaration import FieldKind, Fields, field
from .gauge_checks import checked_gauge
from .rows import colors_or_rows
from .showing import ShowAction
from .target import Step, Target


def _mode(name: str, value: object) -> str:
    if mode := find(readers.name(name, value), GAUGE_MODES):
        return mode
    raise refusal("unknown_mode", value=value)


_MODE: Final = FieldKind(
    _mode, {"select": {"options": [*GAUGE_MODES], "translation_key": "gauge_mode"}}
)


class PixelsFields(Fields):
    """The fields of set_pixels."""

    colors = field(colors_or_rows, required=True, example='"red, #ff8000, [0, 0, 255]"')
    start = field(fields.pixel, default=0)
    x = field(fields.pixel)
    y = field(fields.pixel)
    transition = field(fields.transition)

    def check(self) -> None:
        """Refuse two places. The action editor may send `start` at its default."""
        if self.start and (self.x, self.y) != (None, None):
            raise refusal("start_or_place")


class GaugeFields(Fields):
    """The fields of show_gauge."""

    source = field(fields.source)
    attribute = field(fields.name, rare=True)
    value = field(fields.amount, example="60")
    minimum = field(fields.bound, name="min", default=Gauge.minimum)
    maximum = field(fields.bound, name="max", default=Gauge.maximum)
    palette = field(fields.palette)
    mode = field(_MODE)
    width = field(fields.pixel_count)
    save_as = field(fields.name)

    def check(self) -> None:
        """Refuse a gauge with nothing to show, or no range to show it in."""
        if (self.source is None) == (self.value is None):
            raise refusal("source_or_value")
        if self.attribute and not self.source:
            raise refusal("attribute_without_source")
        if self.width and self.mode == BAR:
            raise refusal("width_of_bar")
        if self.minimum == self.maximum:
            raise refusal(
                "empty_range", low=f"{self.minimum:g}", high=f"{self.maximum:g}"
            )


def _stroked(target: Target, call: PixelsFields) -> Span:
    count, lengths = len(call.colors.listed), call.colors.lengths
    is_placed = (call.x, call.y) != (None, None)
    if not (is_placed or lengths):
        return target.pixels(call.start, count)
    if not target.span.width:
        raise refusal("rows_need_matrix", entity_id=target.entity_id)
    y, x = divmod(call.start, target.span.width)
    return target.cells(call.x or x, call.y or y, lengths or (count,))


@Action(PixelsFields)
def set_pixels(target: Target, call: PixelsFields) -> Step:
    """Paint some pixels and keep the others."""
    span, listed = _stroked(target, call), call.colors.listed
    space = target.strip.color_space
    whites = {
        kelvin: space.encode(space.white(kelvin)).tolist()
        for kelvin in set(listed)
        if isinstance(kelvin, int)
    }
    colors = [whites[one] if isinstance(one, int) else one for one in listed]
    return lambda: target.async_paint(span, colors, paint, call.transition)


@ShowAction(GaugeFields)
def show_gauge(target: Target, call: GaugeFields) -> Step:
    """Show a bar or a dot that follows an entity, or stands at a value."""
    asked = Gauge(
        source=call.source,
        attribute=call.attribute,
        value=call.value,
        minimum=call.minimum,
        maximum=call.maximum,
        mode=call.mode or (DOT if call.width else BAR),
        dot_width=call.width,
    )
    gauge = checked_gauge(target.strip.hass, asked)
    return lambda: target.async_command(
        commands.show_gauge(target.visible, target.key, gauge, call.palette)
    )
