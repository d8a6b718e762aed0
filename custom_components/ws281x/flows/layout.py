"""Checks that a change to a strip's LEDs can work, and leaves its segments whole."""

from collections.abc import Mapping
import math
from typing import Any

from homeassistant.config_entries import ConfigEntry

from ..const import (
    CONF_CHIP,
    CONF_COLOR_ORDER,
    CONF_DARK_LEDS,
    CONF_LED_COUNT,
    CONF_MAX_CURRENT,
    CONF_SHAPE,
    MAX_LED_COUNT,
)
from ..led_lists import LedListError, read_led_list, write_led_list
from ..settings import Settings, layout_of, segments_of, span_of
from ..text import inert
from .form import FormError


def dark_leds_from(values: Mapping[str, Any]) -> str:
    """Return the `dark_leds` field, tidied."""
    try:
        return write_led_list(read_led_list(values.get(CONF_DARK_LEDS, "")))
    except LedListError as error:
        raise FormError(
            CONF_DARK_LEDS, "invalid_led_list", piece=inert(str(error))
        ) from error


def check_color_order(settings: Settings) -> None:
    """Refuse an order with a white byte for a chip without, and the other way round."""
    if len(settings.color_order) != settings.channels:
        key = "order_lacks_white" if settings.chip.white else "order_has_white"
        order = settings.data[CONF_COLOR_ORDER].upper()
        raise FormError(CONF_CHIP, key, chip=settings.chip.name, order=order)


def check_current_limit(settings: Settings) -> None:
    """Refuse a limit that an output would pass while dark. The first is the form's."""
    for number, feed in enumerate(settings.wiring.feeds):
        dark = feed.led_count * settings.chip.dark_milliamps
        if feed.max_milliamps is not None and feed.max_milliamps <= dark:
            raise FormError(
                "base" if number else CONF_MAX_CURRENT,
                "output_below_dark_current" if number else "below_dark_current",
                dark_current=math.ceil(dark),
            )


def check_dark_leds(settings: Settings) -> None:
    """Refuse dark LEDs that the strip does not have."""
    wiring = settings.wiring
    if (led := max(wiring.dark, default=0)) >= wiring.led_count:
        last = wiring.led_count - 1
        raise FormError(CONF_DARK_LEDS, "dark_past_the_end", led=led, last=last)


def check_pixels(entry: ConfigEntry | None, settings: Settings) -> None:
    """Refuse a whole strip that is too long, is all dark, or would cut a segment."""
    wiring = settings.wiring
    if wiring.led_count > MAX_LED_COUNT:
        raise FormError(
            CONF_LED_COUNT,
            "strip_too_long",
            total=wiring.led_count,
            limit=MAX_LED_COUNT,
        )
    # Further outputs can be deleted at any time, so the first must have a pixel.
    if not wiring.spans_of(0):
        raise FormError(CONF_DARK_LEDS, "all_dark")
    if entry is None:
        return
    before, after = layout_of(entry), layout_of(entry, settings)
    for segment in segments_of(entry):
        key, span = segment.subentry_id, span_of(segment.data)
        if after.spans[key].count >= before.spans[key].count:
            continue
        if len(before.spans[key].runs) > 1 and not settings.is_ring:
            raise FormError(CONF_SHAPE, "segment_crosses_join", segment=segment.title)
        needed = span.start + before.spans[key].count
        raise FormError(
            CONF_LED_COUNT, "cuts_segment", segment=segment.title, needed=needed
        )
