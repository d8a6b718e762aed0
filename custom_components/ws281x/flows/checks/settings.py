"""From a strip's settings to what the checks know, and back."""

from collections.abc import Awaitable, Callable, Mapping
from dataclasses import replace
from typing import Any, Final

from homeassistant.const import CONF_MAC

from ...const import (
    CONF_CHANNEL_CURRENT,
    CONF_CHIP,
    CONF_COLOR_ORDER,
    CONF_CORNER,
    CONF_FIRST_PIXEL,
    CONF_FROM_TOP,
    CONF_GAINS,
    CONF_LED_COUNT,
    CONF_MAX_CURRENT,
    CONF_POINTS,
    CONF_REVERSE,
    CONF_SERPENTINE,
    CONF_UP,
    CONF_VERTICAL,
    MAX_LED_COUNT,
)
from ...engine.color.chips import DEFAULT_CHIP, KELVIN_SETTINGS
from ...engine.geometry.cloud import AUTO_UP, Cloud
from ...engine.geometry.pixel_map import NO_PIXEL
from ...engine.geometry.shapes import POINTS, SPIRAL
from ...outputs.pi.base import OutputError
from ...storage.settings import AUTO_ORDER, Settings
from ..form import FormError
from .findings import Findings
from .pictures import LEAST_MILLIAMPS, spare_milliamps

# Raises FormError or OutputError if the output cannot carry a strip.
type CheckFits = Callable[[Settings], Awaitable[None]]

_CHIP_BY_CHANNELS: Final = {3: DEFAULT_CHIP, 4: "sk6812_rgbw"}


def with_data(settings: Settings, changes: dict[str, Any]) -> Settings:
    """Return settings with some of their data changed."""
    return replace(settings, data={**settings.data, **changes})


def without_kelvins(values: Mapping[str, Any]) -> dict[str, Any]:
    """Return values less those that another chip might have no place for."""
    return {name: one for name, one in values.items() if name not in KELVIN_SETTINGS}


async def async_room(settings: Settings, check_fits: CheckFits) -> dict[int, int]:
    """Return the most LEDs that the output carries, by the bytes that each takes."""
    room = {}
    chips = _CHIP_BY_CHANNELS | {settings.channels: settings.data[CONF_CHIP]}
    for channels, chip in chips.items():
        strip = with_data(settings, {CONF_CHIP: chip})
        fits = 1
        too_many = MAX_LED_COUNT + 1 - sum(o[CONF_LED_COUNT] for o in settings.further)
        while too_many - fits > 1:
            count = (fits + too_many) // 2
            try:
                await check_fits(with_data(strip, {CONF_LED_COUNT: count}))
            except FormError, OutputError:
                too_many = count
            else:
                fits = count
        room[channels] = fits
    return room


def known_of(
    settings: Settings, room: dict[int, int], *, has_length: bool, is_told: bool
) -> Findings:
    """Return what the checks start from."""
    matrix_leds = None
    if grid := settings.grid:
        cells = settings.pixel_map.table[: settings.led_count].tolist()
        matrix_leds = {
            int(grid.leds[cell]): led
            for led, cell in enumerate(cells)
            if cell != NO_PIXEL
        }
    # Another shape's measurements may be stored too.
    points = settings.data[CONF_POINTS] if settings.shape is POINTS else None
    return Findings(
        chip_key=settings.data[CONF_CHIP],
        order=settings.color_order,
        led_count=settings.led_count if has_length else None,
        reverse=settings.option(CONF_REVERSE),
        first_pixel=settings.option(CONF_FIRST_PIXEL) or 0,
        grid=grid,
        cloud=Cloud.of_text(points) if points else None,
        up=settings.data.get(CONF_UP, AUTO_UP),
        from_top=settings.data.get(CONF_FROM_TOP) if settings.shape is SPIRAL else None,
        gains=tuple(map(settings.option, CONF_GAINS)),
        kelvins={n: settings.data[n] for n in KELVIN_SETTINGS if n in settings.data},
        room=room,
        is_told=is_told,
        has_fixed_channels=CONF_MAC in settings.data,
        is_ring=settings.shape.is_closed,
        has_further=bool(settings.further),
        is_mapped_by_wled=settings.is_mapped_by_wled,
        dark=settings.pixel_map.dark,
        matrix_leds=matrix_leds,
        max_milliamps=settings.option(CONF_MAX_CURRENT),
        channel_milliamps=settings.option(CONF_CHANNEL_CURRENT) or 0,
    )


def check_limit_shows_pictures(strip: Settings) -> None:
    """Refuse a current limit that would dim the pictures until they mislead."""
    for number, output in enumerate((strip, *map(strip.of_output, strip.further))):
        known = known_of(output, {}, has_length=True, is_told=False)
        # Any check may come to search for the length.
        spare = min(map(spare_milliamps, (known, replace(known, led_count=None))))
        if spare < LEAST_MILLIAMPS:
            raise FormError(
                "base" if number else CONF_MAX_CURRENT,
                "output_too_dim_to_check" if number else "too_dim_to_check",
                limit=f"{output.supply:.0f}",
            )


def options_from(known: Findings, settings: Settings) -> dict[str, Any]:
    """Return the options that the checks have changed."""
    found = {
        CONF_REVERSE: known.reverse,
        **dict(zip(CONF_GAINS, known.gains, strict=True)),
    }
    if known.first_pixel != (settings.option(CONF_FIRST_PIXEL) or 0):
        found[CONF_FIRST_PIXEL] = known.first_pixel
    return {name: one for name, one in found.items() if one != settings.option(name)}


def settings_from(known: Findings, settings: Settings) -> Settings:
    """Return settings with all that the checks have found."""
    data = {**settings.data, CONF_CHIP: known.chip_key}
    data[CONF_LED_COUNT] = known.led_count or settings.led_count
    automatic = Settings(data | {CONF_COLOR_ORDER: AUTO_ORDER}, {}).color_order
    if Settings(data, {}).color_order != known.order:
        data[CONF_COLOR_ORDER] = AUTO_ORDER if known.order == automatic else known.order
    own = {die.setting for die in known.chip.whites}
    data = without_kelvins(data) | {n: k for n, k in known.kelvins.items() if n in own}
    if (grid := known.grid) and grid != settings.grid:
        data[CONF_CORNER], data[CONF_VERTICAL] = grid.corner, grid.vertical
        data[CONF_SERPENTINE] = grid.serpentine
    if known.cloud:
        data[CONF_UP] = known.up
    if known.from_top is not None:
        data[CONF_FROM_TOP] = known.from_top
    options = {**settings.options, **options_from(known, settings)}
    return replace(settings, data=data, options=options)
