"""A config entry's data and options, read once, with defaults filled in."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Final

from homeassistant.config_entries import ConfigEntry, ConfigSubentry
from homeassistant.const import CONF_COUNT, CONF_PROTOCOL

from .const import (
    CONF_CHANNEL_CURRENT,
    CONF_CHIP,
    CONF_COLOR_ORDER,
    CONF_DEFAULT_TRANSITION,
    CONF_DITHERING,
    CONF_FRAME_RATE,
    CONF_GAINS,
    CONF_GAMMA,
    CONF_LED_COUNT,
    CONF_MAX_CURRENT,
    CONF_ON_START,
    CONF_OUTPUT,
    CONF_REVERSE,
    CONF_SPI_ENCODING,
    CONF_START,
    CONF_WHEN_OFF,
    CONF_WHITE_BALANCE,
    OUTPUT_BRIDGE,
    SUBENTRY_SEGMENT,
)
from .engine.chips import CHIPS, Chip
from .engine.color import ColorSpace
from .engine.layout import Layout, Span
from .engine.power import PowerModel
from .renderer.messages import Setup

AUTO_ORDER: Final = "auto"
DEFAULT_FRAME_RATE: Final = 60
DEFAULT_OPTIONS: Final[Mapping[str, Any]] = {
    CONF_GAMMA: 2.2,
    CONF_WHITE_BALANCE: True,
    **dict.fromkeys(CONF_GAINS, 100),
    CONF_DITHERING: True,
    CONF_DEFAULT_TRANSITION: 0.5,
    CONF_REVERSE: False,
    CONF_ON_START: "restore",
    CONF_WHEN_OFF: "hold",
    CONF_SPI_ENCODING: "compact",
}
# Their receivers put the bytes in the chip's order themselves.
_RGB_PROTOCOLS: Final = ("ddp", "e131")


@dataclass(frozen=True)
class Settings:
    """Everything the user chose for a strip."""

    data: Mapping[str, Any]
    options: Mapping[str, Any]

    def option(self, name: str) -> Any:
        """Return an option, or its default, or None if it has neither."""
        return self.options.get(name, DEFAULT_OPTIONS.get(name))

    @property
    def is_bridge(self) -> bool:
        """Return whether frames go over the network."""
        return bool(self.data[CONF_OUTPUT] == OUTPUT_BRIDGE)

    @property
    def led_count(self) -> int:
        """Return the strip's length."""
        return int(self.data[CONF_LED_COUNT])

    @property
    def chip(self) -> Chip:
        """Return the strip's chip."""
        return CHIPS[self.data[CONF_CHIP]]

    @property
    def color_order(self) -> str:
        """Return the order of the bytes as sent."""
        if (order := self.data[CONF_COLOR_ORDER]) != AUTO_ORDER:
            return str(order)
        if self.data.get(CONF_PROTOCOL) in _RGB_PROTOCOLS:
            return "rgb"
        return self.chip.color_order

    @cached_property
    def frame_rate(self) -> float:
        """Return the frames a second while something moves."""
        line_rate = self.chip.line_rate(self.led_count)
        chosen = self.option(CONF_FRAME_RATE)
        # A bridge may split the strip over several data lines.
        if chosen and self.is_bridge:
            return float(chosen)
        return min(float(chosen or DEFAULT_FRAME_RATE), line_rate)

    @property
    def color_space(self) -> ColorSpace:
        """Return the strip's calibration."""
        red, green, blue = (self.option(gain) / 100 for gain in CONF_GAINS)
        return ColorSpace(
            chip=self.chip,
            gamma=self.option(CONF_GAMMA),
            white_balance=self.option(CONF_WHITE_BALANCE),
            gains=(red, green, blue),
        )

    @property
    def power(self) -> PowerModel:
        """Return what the strip draws, and may draw."""
        return PowerModel(
            chip=self.chip,
            led_count=self.led_count,
            channel_milliamps=self.option(CONF_CHANNEL_CURRENT)
            or self.chip.channel_milliamps,
            max_milliamps=self.option(CONF_MAX_CURRENT),
        )

    def setup(self, name: str, layout: Layout) -> Setup:
        """Return what the renderer has to know of the strip."""
        return Setup(
            name=name,
            layout=layout,
            space=self.color_space,
            power=self.power,
            color_order=self.color_order,
            reverse=self.option(CONF_REVERSE),
            dither=self.option(CONF_DITHERING),
            frame_rate=self.frame_rate,
        )


def segments_of(entry: ConfigEntry) -> list[ConfigSubentry]:
    """Return an entry's segments."""
    return entry.get_subentries_of_type(SUBENTRY_SEGMENT)


def span_of(segment: Mapping[str, Any]) -> Span:
    """Return the pixels that a segment's data names."""
    return Span(segment[CONF_START], segment[CONF_COUNT], segment[CONF_REVERSE])


def layout_of(entry: ConfigEntry) -> Layout:
    """Return an entry's length and segments."""
    return Layout(
        entry.data[CONF_LED_COUNT],
        {segment.subentry_id: span_of(segment.data) for segment in segments_of(entry)},
    )
