"""Painted pixels and gauges."""

from collections.abc import Mapping
from typing import Any, Final

from homeassistant.helpers import entity_registry as er

from ..engine import commands
from ..engine.paint import paint
from ..engine.painting import Painting
from ..engine.state import Gauge
from ..errors import refusal
from ..storage import SPARINGLY
from . import fields
from .target import Step, Target

_AMOUNT: Final = fields.number(-1e12, 1e12)


def set_pixels(target: Target, data: Mapping[str, Any]) -> Step:
    """Paint some pixels and keep the others."""
    colors = fields.colors("colors", data["colors"])
    span = target.pixels(fields.defaulted(data, "start", fields.pixel, 0), len(colors))
    transition = fields.optional(data, "transition", fields.transition)
    stroke = Painting.of(span.start, colors[::-1] if span.reverse else colors)

    def step() -> None:
        strip, before = target.strip, target.picture
        backdrop = strip.director.backdrop(target.now)
        after = paint(before, target.key, stroke, backdrop, strip.color_space)
        strip.async_show(
            after,
            target.context,
            transition,
            commanded=[
                key
                for key in target.keys
                if after.lights[key] is not before.lights[key]
            ],
            save_within=SPARINGLY,
        )

    return step


def show_gauge(target: Target, data: Mapping[str, Any]) -> Step:
    """Show a bar that follows an entity, or stands at a value."""
    gauge = Gauge(
        source=fields.optional(data, "source", fields.entity_id),
        attribute=fields.optional(data, "attribute", fields.name),
        value=fields.optional(data, "value", _AMOUNT),
        minimum=fields.defaulted(data, "min", _AMOUNT, Gauge.minimum),
        maximum=fields.defaulted(data, "max", _AMOUNT, Gauge.maximum),
    )
    palette = fields.optional(data, "palette", fields.palette)
    hass = target.strip.hass
    if (gauge.source is None) == (gauge.value is None):
        raise refusal("source_or_value")
    if gauge.attribute and not gauge.source:
        raise refusal("attribute_without_source")
    if gauge.minimum >= gauge.maximum:
        raise refusal(
            "empty_range", low=f"{gauge.minimum:g}", high=f"{gauge.maximum:g}"
        )
    if gauge.source and not (
        hass.states.get(gauge.source) or er.async_get(hass).async_get(gauge.source)
    ):
        raise refusal("unknown_source", source=gauge.source)
    return lambda: target.async_command(
        commands.show_gauge(target.picture, target.key, gauge, palette)
    )
