"""Notifications and flashes: overlays that leave the light's state alone."""

import math
from typing import Final

from homeassistant.components.light import FLASH_LONG
from homeassistant.core import ServiceCall, callback

from ..engine.color.space import BLACK, Color
from ..engine.compositor.alerts import Alert, Flash
from ..engine.compositor.drawings import TextDrawing
from ..engine.compositor.overlays import MAX_OVERLAYS, AlertOverlay
from ..engine.geometry.layout import Span
from ..engine.state.content import SOLID, TEXT, kind_of
from ..engine.state.light import MAX_BRIGHTNESS, suits
from ..parsing.errors import refusal
from ..sources.drawing_cache import async_get_cache
from ..sources.text.lettering import lettering_of, reading_seconds
from . import fields, matrix
from .action import Action
from .declaration import Fields, field
from .effect_names import check_suits
from .target import Step, Target

_EFFECT: Final = "Blink"
_SECONDS: Final = 10
_SHORT_FLASH_SECONDS: Final = 2
_LONG_FLASH_SECONDS: Final = 10


class NotifyFields(Fields):
    """The fields of notify."""

    text = field(matrix.text)
    icon = field(matrix.icon)
    # The defaults of the effect and the duration depend on the text.
    effect = field(fields.effect, example=_EFFECT)
    color = field(fields.color, name="rgb_color", example="[255, 128, 0]")
    brightness = field(fields.brightness, default=MAX_BRIGHTNESS)
    duration = field(fields.short_time(0, 24 * 3600), suggested=_SECONDS)
    id = field(fields.identifier, example="doorbell")
    priority = field(fields.whole(0, 1000), default=0, rare=True)
    start = field(fields.pixel, default=0, rare=True)
    count = field(fields.pixel_count, rare=True)
    # Then the call's other lights only blink, in place of refusing its text.
    reaches_panel = False
    # Likewise, for an effect that needs a shape.
    suits_any = False

    def check(self) -> None:
        """Refuse an effect drawn in black. Black alone darkens the alert's pixels."""
        if self.color == BLACK and (self.text or self.icon):
            raise refusal("black_text")
        if self.color == BLACK and self.effect not in (None, SOLID):
            raise refusal("black_effect", effect=self.effect)


class DismissFields(Fields):
    """The fields of dismiss."""

    id = field(fields.identifier, example="doorbell")


def _showing(target: Target) -> list[Alert]:
    return [*target.strip.alerts_at(target.now)]


@callback
def _async_lay(target: Target, shows: AlertOverlay | Flash) -> None:
    alert = Alert(target.key, target.now, shows, holes=target.holes)
    kept = [one for one in _showing(target) if not alert.replaces(one)]
    target.strip.async_lay([*kept, alert], target.context)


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


def _suits(target: Target, effect: str) -> bool:
    return suits(effect, target.state.layout, target.key)


async def async_prepare(
    call: ServiceCall, targets: list[Target], given: NotifyFields
) -> None:
    """Read the icon, and see whether any light can show it."""
    given.reaches_panel = any(matrix.is_panel(one, given) for one in targets)
    given.suits_any = any(_suits(one, given.effect or SOLID) for one in targets)
    if given.icon:
        await async_get_cache(call.hass).async_icon(given.icon)


def _lettering(target: Target, span: Span, call: NotifyFields) -> TextDrawing | None:
    is_bystander = call.reaches_panel and not matrix.is_panel(target, call)
    if is_bystander or not (call.text or call.icon):
        return None
    matrix.check_rectangle(TEXT, target, span, lettered=bool(call.text))
    icon = async_get_cache(target.strip.hass).icons[call.icon] if call.icon else None
    return lettering_of(call.text or "", icon, span.width, span.height)


@Action(NotifyFields, check=check_room, prepare=async_prepare)
def notify(target: Target, call: NotifyFields) -> Step:
    """Lay an alert over some or all of a light."""
    span = target.pixels(call.start, call.count)
    lettering = _lettering(target, span, call)
    effect = call.effect or (SOLID if lettering else _EFFECT)
    duration = call.duration
    if duration is None:
        duration = max(
            _SECONDS, reading_seconds(lettering, call.text or "") if lettering else 0
        )
    if kind_of(effect).needs == "sound":
        raise refusal("alert_takes_no_sound", effect=effect)
    if call.suits_any and not _suits(target, effect):
        effect = _EFFECT
    check_suits(effect, target.state, target.key, target.entity_id)
    frame = 1 / target.strip.settings.frame_rate
    if 0 < duration < frame:
        raise refusal(
            "too_short_to_see",
            entity_id=target.entity_id,
            value=f"{duration:g}",
            low=math.ceil(100 * frame) / 100,
        )
    alert = AlertOverlay(
        id=call.id,
        span=span,
        effect=effect,
        color=call.color,
        brightness=call.brightness,
        duration=duration,
        priority=call.priority,
        lettering=lettering,
    )
    return lambda: _async_lay(target, alert)


@Action(DismissFields, needs_leds=False)
def dismiss(target: Target, call: DismissFields) -> Step:
    """End a light's alerts; a strip's include its segments'."""

    def stays(alert: Alert) -> bool:
        return alert.key not in target.keys or call.id not in (None, alert.id)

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
    state, space = target.visible, target.strip.color_space
    light = None
    if color or brightness or not state.is_on(target.key):
        full, peak = space.normalized(color or state.lights[target.key].color)
        level = space.level(brightness or state.brightness(target.key), peak)
        light = tuple((full * level).tolist())
    seconds = _LONG_FLASH_SECONDS if length == FLASH_LONG else _SHORT_FLASH_SECONDS
    _async_lay(target, Flash(span=target.span, light=light, duration=seconds))
