"""Indicators: lasting pixels over a light, which follow an entity."""

from dataclasses import replace
from itertools import combinations

import numpy as np

from homeassistant.core import ServiceCall
from homeassistant.helpers import entity_registry as er

from ..engine.color.colorless import ColorlessMixer
from ..engine.color.space import ColorSpace
from ..engine.compositor.indicators import MAX_INDICATORS, Indicator, IndicatorColor
from ..engine.state.light import MAX_BRIGHTNESS
from ..parsing.errors import listed, refusal
from ..parsing.text import folded
from ..sources.possible_states import async_possible_states
from . import fields, indicator_colors, offers
from .action import Action
from .declaration import FieldKind, Fields, field
from .effect_names import check_suits
from .target import Step, Target


class SetIndicatorFields(Fields):
    """The fields of set_indicator."""

    id = field(fields.name, required=True, example="anyone home")
    source = field(fields.source, required=True, example="zone.home")
    colors = field(
        FieldKind(indicator_colors.colors, {"object": None}),
        required=True,
        example="{0: red, 1: green}",
    )
    start = field(fields.pixel, example="0")
    count = field(fields.pixel_count)
    brightness = field(fields.brightness, default=MAX_BRIGHTNESS)
    attribute = field(fields.name, rare=True)


class RemoveIndicatorFields(Fields):
    """The fields of remove_indicator."""

    id = field(
        fields.name_among(offers.indicators), required=True, example="anyone home"
    )


def _all(target: Target) -> tuple[Indicator, ...]:
    return target.strip.indicators.stored.indicators


def _named(target: Target, name: str) -> Indicator | None:
    wanted = folded(name) or name
    own = (one for one in _all(target) if one.key == target.key)
    return next((one for one in own if (folded(one.id) or one.id) == wanted), None)


def _check_writable(target: Target) -> None:
    if not target.strip.indicators.file.is_writable:
        raise refusal("indicators_read_only", entity_id=target.entity_id)


def _look_alike(space: ColorSpace, one: IndicatorColor, other: IndicatorColor) -> bool:
    if one.color is None or other.color is None or one.effect != other.effect:
        return False
    lights = [
        light * space.level(MAX_BRIGHTNESS, peak) * bool(peak)
        for light, peak in map(space.normalized, (one.color, other.color))
    ]
    return one.color != other.color and np.allclose(lights[0], lights[1], rtol=0.2)


def _check_colors(target: Target, colors: tuple[IndicatorColor, ...]) -> None:
    for one in colors:
        check_suits(one.effect, target.state, target.key, target.entity_id)
    space = target.strip.color_space
    if isinstance(space.mixer, ColorlessMixer):
        for one, other in combinations(colors, 2):
            if _look_alike(space, one, other):
                first, second = (
                    when if isinstance(when, str) else f"{when:g}"
                    for when in (one.when, other.when)
                )
                raise refusal(
                    "indicator_colors_alike",
                    entity_id=target.entity_id,
                    first=first,
                    second=second,
                )


async def _async_resolve(
    call: ServiceCall, _targets: list[Target], given: SetIndicatorFields
) -> None:
    """Put the source's own spelling of the attribute and the states in the call."""
    source, attribute = given.source, given.attribute
    if attribute:
        attribute = indicator_colors.checked_attribute(call.hass, source, attribute)
    possible = await async_possible_states(call.hass, source, attribute)
    colors = indicator_colors.resolved(given.colors, possible, source)
    given.values |= {"attribute": attribute, "colors": colors}


def _check_room(targets: list[Target], call: SetIndicatorFields) -> None:
    added = [one for one in targets if not _named(one, call.id)]
    for target in added:
        more = sum(one.strip is target.strip for one in added)
        if len(_all(target)) + more > MAX_INDICATORS:
            raise refusal(
                "too_many_indicators", entity_id=target.entity_id, limit=MAX_INDICATORS
            )


@Action(
    SetIndicatorFields,
    check=_check_room,
    prepare=_async_resolve,
    needs_leds=False,
    changes_indicators=True,
)
def set_indicator(target: Target, call: SetIndicatorFields) -> Step:
    """Add an indicator, or replace the one with its ID where that lies."""
    _check_writable(target)
    count = call.count or (None if call.start is None else 1)
    target.pixels(call.start or 0, count)
    _check_colors(target, call.colors)
    entry = er.async_get(target.strip.hass).async_get(call.source)
    new = Indicator(
        key=target.key,
        id=call.id,
        source=call.source,
        registry_id=entry.id if entry else None,
        attribute=call.attribute,
        start=call.start or 0,
        count=count,
        brightness=call.brightness,
        colors=call.colors,
        excluded=tuple(sorted(target.excluded)),
    )

    def step() -> None:
        indicators = [*_all(target)]
        if old := _named(target, call.id):
            indicators[indicators.index(old)] = replace(new, id=old.id)
        else:
            indicators.append(new)
        target.strip.indicators.async_set(indicators)

    return step


@Action(
    RemoveIndicatorFields,
    suits=lambda target, call: _named(target, call.id) is not None,
    keeps_segments=True,
    needs_leds=False,
    changes_indicators=True,
)
def remove_indicator(target: Target, call: RemoveIndicatorFields) -> Step:
    """Remove an indicator from each light that has one with the ID."""
    _check_writable(target)
    if not (old := _named(target, call.id)):
        ids = (one.id for one in _all(target) if one.key == target.key)
        raise refusal(
            "unknown_indicator",
            entity_id=target.entity_id,
            id=call.id,
            ids=listed(ids),
        )
    return lambda: target.strip.indicators.async_set(
        one for one in _all(target) if one is not old
    )
