"""Notifications and flashes: overlays that leave the light's state alone."""

import math
from typing import Final

from homeassistant.components.light import FLASH_LONG
from homeassistant.core import callback

from ..engine.color import BLACK, Color
from ..engine.notices import Flash, Notice
from ..engine.overlays import MAX_OVERLAYS, Alert
from ..engine.state import MAX_BRIGHTNESS, SOLID
from ..errors import refusal
from . import fields
from .declaration import Fields, field
from .effect_names import check_suits
from .target import Step, Target

_SHORT_FLASH_SECONDS: Final = 2
_LONG_FLASH_SECONDS: Final = 10


class NotifyFields(Fields):
    """The fields of notify."""

    effect = field(fields.effect, default="Blink")
    color = field(fields.color, name="rgb_color")
    brightness = field(fields.brightness, default=MAX_BRIGHTNESS)
    duration = field(fields.short_time(0, 24 * 3600), default=10)
    id = field(fields.identifier, example="doorbell")
    priority = field(fields.whole(0, 1000), default=0, rare=True)
    start = field(fields.pixel, default=0, rare=True)
    count = field(fields.pixel_count, rare=True)

    def check(self) -> None:
        """Refuse an effect drawn in black. Black alone darkens the alert's pixels."""
        if self.color == BLACK and "effect" in self.given and self.effect != SOLID:
            raise refusal("black_effect", effect=self.effect)


class DismissFields(Fields):
    """The fields of dismiss."""

    id = field(fields.identifier, example="doorbell")


def _showing(target: Target) -> list[Notice]:
    now = target.now
    return [one for one in target.strip.notices if one.ends > now]


@callback
def _async_lay(target: Target, shows: Alert | Flash) -> None:
    notice = Notice(target.key, target.now, shows)
    kept = [one for one in _showing(target) if not notice.replaces(one)]
    target.strip.async_lay([*kept, notice], target.context)


def check_room(targets: list[Target], call: NotifyFields) -> None:
    """Refuse a notification that would be one too many on any of its strips."""
    for target in targets:
        keys = {one.key for one in targets if one.strip is target.strip}
        staying = sum(
            not one.is_flash and not (call.id and one.id == call.id and one.key in keys)
            for one in _showing(target)
        )
        if staying + len(keys) > MAX_OVERLAYS:
            raise refusal(
                "too_many_alerts", entity_id=target.entity_id, limit=MAX_OVERLAYS
            )


def notify(target: Target, call: NotifyFields) -> Step:
    """Lay an alert over some or all of a light."""
    check_suits(call.effect, target.picture, target.key, target.entity_id)
    frame = 1 / target.strip.settings.frame_rate
    if 0 < call.duration < frame:
        raise refusal(
            "too_short_to_see",
            entity_id=target.entity_id,
            value=f"{call.duration:g}",
            low=math.ceil(100 * frame) / 100,
        )
    alert = Alert(
        id=call.id,
        span=target.pixels(call.start, call.count),
        effect=call.effect,
        color=call.color,
        brightness=call.brightness,
        duration=call.duration,
        priority=call.priority,
    )
    return lambda: _async_lay(target, alert)


def dismiss(target: Target, call: DismissFields) -> Step:
    """End a light's alerts; a strip's include its segments'."""

    def stays(notice: Notice) -> bool:
        return notice.key not in target.keys or call.id not in (None, notice.id)

    return lambda: target.strip.async_lay(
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
    picture, space = target.visible, target.strip.color_space
    light = None
    if color or brightness or not picture.is_on(target.key):
        full, peak = space.normalized(color or picture.lights[target.key].color)
        level = space.level(brightness or picture.brightness(target.key), peak)
        light = tuple((full * level).tolist())
    seconds = _LONG_FLASH_SECONDS if length == FLASH_LONG else _SHORT_FLASH_SECONDS
    _async_lay(target, Flash(span=target.span, light=light, duration=seconds))
