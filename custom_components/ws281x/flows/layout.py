"""Checks that a change to a strip's LEDs can work, and leaves its segments whole."""

from collections.abc import Mapping
from itertools import combinations
import math
from typing import Any

from homeassistant.config_entries import ConfigEntry

from ..const import (
    CONF_DARK_LEDS,
    CONF_FIRST_PIXEL,
    CONF_LED_COUNT,
    CONF_MAX_CURRENT,
    CONF_SHAPE,
    MAX_LED_COUNT,
)
from ..parsing.led_lists import (
    LedListError,
    grouped_number,
    read_led_list,
    write_led_list,
)
from ..parsing.text import inert
from ..storage.settings import (
    Settings,
    is_rectangle,
    layout_of,
    segments_of,
    settings_of,
    span_of,
)
from .form import FormError


def dark_leds_from(values: Mapping[str, Any]) -> str:
    """Return the `dark_leds` field, tidied."""
    typed = values.get(CONF_DARK_LEDS, "")
    if piece := grouped_number(typed, values.get(CONF_LED_COUNT, MAX_LED_COUNT)):
        raise FormError(CONF_DARK_LEDS, "ambiguous_led_list", piece=piece)
    try:
        return write_led_list(read_led_list(typed))
    except LedListError as error:
        raise FormError(
            CONF_DARK_LEDS, "invalid_led_list", piece=inert(str(error))
        ) from error


def check_current_limit(settings: Settings) -> None:
    """Refuse a limit that an output would pass while dark. The first is the form's."""
    for number, output in enumerate(settings.pixel_map.outputs):
        dark = output.led_count * settings.chip.dark_milliamps
        if output.max_milliamps is not None and output.max_milliamps <= dark:
            raise FormError(
                "base" if number else CONF_MAX_CURRENT,
                "output_below_dark_current" if number else "below_dark_current",
                dark_current=math.ceil(dark),
            )


def check_dark_leds(settings: Settings) -> None:
    """Refuse dark LEDs that the strip does not have."""
    pixel_map = settings.pixel_map
    if (led := max(pixel_map.dark, default=0)) >= pixel_map.led_count:
        last = pixel_map.led_count - 1
        raise FormError(CONF_DARK_LEDS, "dark_past_the_end", led=led, last=last)


def check_first_pixel(before: Settings, after: Settings) -> None:
    """Refuse a change that leaves a ring's first pixel past its end."""
    if not after.shape.is_closed:
        return
    old, new = before.pixel_map, after.pixel_map
    # One that a deleted output has left past the end goes round, and may stay.
    is_same = (old.first_pixel, old.pixel_count) == (new.first_pixel, new.pixel_count)
    if new.first_pixel >= new.pixel_count > 0 and not is_same:
        last = new.pixel_count - 1
        raise FormError(CONF_FIRST_PIXEL, "first_pixel_past_the_end", last=last)


def check_pixels(entry: ConfigEntry | None, settings: Settings) -> None:
    """Refuse a whole strip that is too long, is all dark, or would cut a segment."""
    pixel_map = settings.pixel_map
    if pixel_map.led_count > MAX_LED_COUNT:
        raise FormError(
            CONF_LED_COUNT,
            "strip_too_long",
            total=pixel_map.led_count,
            limit=MAX_LED_COUNT,
        )
    # Further outputs can be deleted at any time, so the first must have a pixel.
    if not pixel_map.spans_of(0):
        raise FormError(CONF_DARK_LEDS, "all_dark")
    if entry is None:
        return
    needed, count = settings.grid.led_count if settings.grid else 0, pixel_map.led_count
    # Deleted outputs may come back one at a time.
    if count < min(needed, settings_of(entry).pixel_map.led_count):
        raise FormError(CONF_LED_COUNT, "matrix_lacks_leds", needed=needed, count=count)
    is_darker = len(pixel_map.dark) > len(settings_of(entry).pixel_map.dark)
    check_segments(entry, settings, CONF_DARK_LEDS if is_darker else CONF_LED_COUNT)


def check_segments(entry: ConfigEntry, settings: Settings, field: str) -> None:
    """Refuse a shape or size that would cut a segment, or lay one over another."""
    before, after = layout_of(entry), layout_of(entry, settings)
    shape = settings.shape
    shape_field = "base" if shape.step else CONF_SHAPE
    for segment in segments_of(entry):
        key, title = segment.subentry_id, segment.title
        if after.spans[key].count >= before.spans[key].count:
            continue
        if is_rectangle(segment.data):
            cause = "cuts_rectangle" if shape.has_rows else "segment_is_rectangle"
            raise FormError(shape_field, cause, segment=title)
        if len(before.spans[key].runs) > 1 and not shape.is_closed:
            raise FormError(shape_field, "segment_crosses_join", segment=title)
        needed = span_of(segment.data).start + before.spans[key].count
        raise FormError(field, "cuts_segment", segment=title, needed=needed)
    if after.width == before.width:
        return
    # A run keeps its numbers and a rectangle its place, so a new width moves one.
    for one, two in combinations(segments_of(entry), 2):
        if after.spans[one.subentry_id].overlaps(after.spans[two.subentry_id]):
            raise FormError(
                "base", "segments_collide", segment=one.title, other=two.title
            )
