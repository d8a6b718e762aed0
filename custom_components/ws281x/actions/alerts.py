"""Notifications and flashes: overlays that leave the light's state alone."""

from collections.abc import Mapping
from typing import Any, Final

from homeassistant.components.light import FLASH_LONG
from homeassistant.core import callback

from ..const import MAX_LED_COUNT
from ..engine.color import Color
from ..engine.effects import EFFECTS
from ..engine.overlays import MAX_OVERLAYS, Alert, Overlay, flash
from ..engine.state import MAX_BRIGHTNESS, SOLID
from ..errors import refusal
from ..text import folded
from . import fields
from .effects import effect_among
from .target import Step, Target

_DEFAULT_EFFECT: Final = "Blink"
_DEFAULT_SECONDS: Final = 10.0
_DURATION: Final = fields.seconds(0, 24 * 3600)
_PRIORITY: Final = fields.whole(0, 1000)
_SHORT_FLASH_SECONDS: Final = 2
_LONG_FLASH_SECONDS: Final = 10


def _id(field: str, value: object) -> str:
    name = fields.name(field, value)
    return folded(name) or name


def _showing(target: Target) -> list[Overlay]:
    now = target.now
    return [one for one in target.strip.director.overlays if one.ends > now]


@callback
def _async_lay(target: Target, overlay: Overlay) -> None:
    kept = [one for one in _showing(target) if not overlay.replaces(one)]
    target.strip.async_overlay([*kept, overlay], target.context)


def check_room(targets: list[Target], data: Mapping[str, Any]) -> None:
    """Refuse a notification that would be one too many on any of its strips."""
    alert_id = fields.optional(data, "id", _id)
    for target in targets:
        keys = {one.key for one in targets if one.strip is target.strip}
        staying = sum(
            not one.is_flash
            and not (alert_id and one.id == alert_id and one.key in keys)
            for one in _showing(target)
        )
        if staying + len(keys) > MAX_OVERLAYS:
            raise refusal(
                "too_many_alerts", entity_id=target.entity_id, limit=MAX_OVERLAYS
            )


def notify(target: Target, data: Mapping[str, Any]) -> Step:
    """Lay an alert over some or all of a light."""
    effect = data.get("effect")
    alert = Alert(
        id=fields.optional(data, "id", _id),
        span=target.pixels(
            fields.defaulted(data, "start", fields.pixel, 0),
            fields.optional(data, "count", fields.whole(1, MAX_LED_COUNT)),
        ),
        effect=effect_among(
            _DEFAULT_EFFECT if effect is None else effect, [SOLID, *EFFECTS]
        ),
        color=fields.optional(data, "rgb_color", fields.color),
        brightness=fields.defaulted(
            data, "brightness", fields.brightness, MAX_BRIGHTNESS
        ),
        duration=fields.defaulted(data, "duration", _DURATION, _DEFAULT_SECONDS),
        priority=fields.defaulted(data, "priority", _PRIORITY, 0),
    )
    return lambda: _async_lay(
        target, alert.overlay(target.key, target.strip.color_space, target.now)
    )


def dismiss(target: Target, data: Mapping[str, Any]) -> Step:
    """End a light's alerts; a strip's include its segments'."""
    alert_id = fields.optional(data, "id", _id)

    def stays(overlay: Overlay) -> bool:
        return overlay.key not in target.keys or alert_id not in (None, overlay.id)

    return lambda: target.strip.async_overlay(
        list(filter(stays, _showing(target))), target.context
    )


@callback
def async_flash(
    target: Target,
    length: str,
    color: Color | None = None,
    brightness: int | None = None,
) -> None:
    """Blink a lit light's own picture, or else a colour."""
    picture, space = target.picture, target.strip.color_space
    light = None
    if color or brightness or not picture.is_on(target.key):
        light, peak = space.normalized(color or picture.lights[target.key].color)
        light = light * space.level(brightness or picture.brightness(target.key), peak)
    seconds = _LONG_FLASH_SECONDS if length == FLASH_LONG else _SHORT_FLASH_SECONDS
    _async_lay(target, flash(target.key, target.span, light, target.now, seconds))
