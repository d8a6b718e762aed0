"""A config entry's data and options, read once, with defaults filled in."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Final

from homeassistant.config_entries import ConfigEntry, ConfigSubentry
from homeassistant.const import CONF_COUNT, CONF_PROTOCOL

from ..const import (
    CONF_CHANNEL_CURRENT,
    CONF_CHIP,
    CONF_CLOCK_FORMAT,
    CONF_COLOR_ORDER,
    CONF_DARK_LEDS,
    CONF_DEFAULT_TRANSITION,
    CONF_DITHERING,
    CONF_FIRST_PIXEL,
    CONF_FOLLOW_BRIDGE,
    CONF_FRAME_RATE,
    CONF_GAINS,
    CONF_GAMMA,
    CONF_HEIGHT,
    CONF_LED_COUNT,
    CONF_MAX_CURRENT,
    CONF_ON_POWER,
    CONF_ON_START,
    CONF_OUTPUT,
    CONF_PLACE,
    CONF_REVERSE,
    CONF_SHAPE,
    CONF_SPI_ENCODING,
    CONF_STANDBY,
    CONF_START,
    CONF_TRANSITION_STYLE,
    CONF_VOLTS,
    CONF_WHEN_OFF,
    CONF_WHITE_BALANCE,
    CONF_WIDTH,
    CONF_WLED_LIMIT,
    CONF_WLED_MAPS,
    CONF_X,
    CONF_Y,
    MAX_OUTPUTS,
    OUTPUT_BRIDGE,
    STANDBY_DARK,
    STANDBY_KEEP,
    STANDBY_OWN,
    SUBENTRY_OUTPUT,
    SUBENTRY_SEGMENT,
)
from ..engine.color.chips import CHIPS, KELVIN_SETTINGS, Chip
from ..engine.color.power import PowerModel
from ..engine.color.space import ColorSpace
from ..engine.geometry.cloud import Cloud
from ..engine.geometry.grid import Grid
from ..engine.geometry.layout import STRIP, Layout, Span
from ..engine.geometry.pixel_map import LETTERS, OutputLeds, PixelMap
from ..engine.geometry.shapes import LINE, SHAPES, Shape
from ..engine.state.transition_styles import FADE
from ..parsing.led_lists import read_led_list
from ..renderer.messages import Setup

AUTO_ORDER: Final = "auto"
DEFAULT_FRAME_RATE: Final = 60
DEFAULT_OPTIONS: Final[Mapping[str, Any]] = {
    CONF_GAMMA: 2.2,
    CONF_WHITE_BALANCE: True,
    **dict.fromkeys(CONF_GAINS, 100),
    CONF_DITHERING: True,
    CONF_DEFAULT_TRANSITION: 0.5,
    CONF_TRANSITION_STYLE: FADE,
    CONF_REVERSE: False,
    CONF_ON_START: "restore",
    CONF_WHEN_OFF: "hold",
    CONF_STANDBY: STANDBY_KEEP,
    CONF_FOLLOW_BRIDGE: True,
    CONF_ON_POWER: "previous",
    CONF_CLOCK_FORMAT: "24",
    CONF_SPI_ENCODING: "compact",
}
# Their receivers put the bytes in the chip's order themselves, if it has up to four.
_RGB_PROTOCOLS: Final = ("ddp", "e131")
_MOST_REORDERED: Final = 4


@dataclass(frozen=True)
class Settings:
    """Everything the user chose for a strip."""

    data: Mapping[str, Any]
    options: Mapping[str, Any]
    # The data of the `output` subentries, in order: the strip goes on there.
    further: tuple[Mapping[str, Any], ...] = ()

    def option(self, name: str) -> Any:
        """Return an option, or its default, or None if it has neither."""
        if name in self.options:
            return self.options[name]
        if name == CONF_STANDBY and self.option(CONF_WHEN_OFF) == "release":
            return STANDBY_OWN
        return DEFAULT_OPTIONS.get(name)

    @property
    def is_bridge(self) -> bool:
        """Return whether frames go over the network."""
        return bool(self.data[CONF_OUTPUT] == OUTPUT_BRIDGE)

    @property
    def led_count(self) -> int:
        """Return the LEDs on its own output, dark ones included."""
        return int(self.data[CONF_LED_COUNT])

    @property
    def chip(self) -> Chip:
        """Return the strip's chip."""
        return CHIPS[self.data[CONF_CHIP]]

    @property
    def channels(self) -> int:
        """Return the bytes that each LED takes."""
        return self.chip.channels

    @property
    def kelvins(self) -> dict[str, int]:
        """Return the colour temperature of each white die, by its setting's name."""
        whites = self.chip.whites
        return {d.setting: int(self.data.get(d.setting, d.kelvin)) for d in whites}

    @property
    def volts(self) -> float:
        """Return the supply's voltage."""
        return float(self.option(CONF_VOLTS) or self.chip.volts)

    @property
    def supply(self) -> float | None:
        """Return the mA that its own output's supply gives, if they were entered."""
        supply: float | None = self.option(CONF_MAX_CURRENT)
        return supply

    @property
    def max_milliamps(self) -> float | None:
        """Return the most that its own output may draw."""
        return self.supply and min(
            self.supply, self.data.get(CONF_WLED_LIMIT) or self.supply
        )

    @property
    def shape(self) -> Shape:
        """Return the strip's shape."""
        return SHAPES.get(self.data.get(CONF_SHAPE, LINE.name), LINE)

    @cached_property
    def grid(self) -> Grid | None:
        """Return a matrix's size and wiring, or None for any other shape."""
        return self.shape.read_grid(self.data)

    @cached_property
    def cloud(self) -> Cloud | None:
        """Return where each pixel is in space, if its shape says."""
        return self.shape.read_cloud(self.data, self.pixel_map)

    @property
    def is_mapped_by_wled(self) -> bool:
        """Return whether its matrix was set up on a WLED that knew the wiring."""
        return bool(self.data.get(CONF_WLED_MAPS))

    @property
    def color_order(self) -> str:
        """Return the order of the bytes as sent."""
        if (order := self.data[CONF_COLOR_ORDER]) != AUTO_ORDER:
            return str(order)
        order = self.chip.color_order
        is_reordered = self.data.get(CONF_PROTOCOL) in _RGB_PROTOCOLS
        if is_reordered and len(order) <= _MOST_REORDERED:
            return "".join(sorted(order, key=LETTERS.index))
        return order

    def of_output(self, output: Mapping[str, Any]) -> Settings:
        """Return a further output's settings, as if it were a strip by itself."""
        shared = (CONF_CHIP, *KELVIN_SETTINGS)
        data = {
            CONF_OUTPUT: OUTPUT_BRIDGE,
            CONF_COLOR_ORDER: AUTO_ORDER,
            **{name: self.data[name] for name in shared if name in self.data},
            **output,
        }
        if (order := data[CONF_COLOR_ORDER]) != AUTO_ORDER:
            # The chip may have gained or lost an emitter since the order was chosen.
            letters = sorted(self.chip.color_order, key=LETTERS.index)
            data[CONF_COLOR_ORDER] = "".join(
                sorted(letters, key=(order + LETTERS).find)
            )
        own = {
            CONF_REVERSE: data.pop(CONF_REVERSE, False),
            CONF_MAX_CURRENT: data.pop(CONF_MAX_CURRENT, None),
        }
        return Settings(data, {**self.options, **own})

    @cached_property
    def pixel_map(self) -> PixelMap:
        """Return which pixel each LED of each output shows."""
        outputs = tuple(
            OutputLeds(
                led_count=one.led_count,
                color_order=one.color_order,
                reverse=one.option(CONF_REVERSE),
                max_milliamps=one.max_milliamps,
                place=0 if one is self else one.data.get(CONF_PLACE, MAX_OUTPUTS),
            )
            for one in (self, *map(self.of_output, self.further))
        )
        dark = self.data.get(CONF_DARK_LEDS)
        return PixelMap(
            outputs=outputs,
            dark=read_led_list(dark) if dark else frozenset(),
            first_pixel=(self.shape.is_closed and self.option(CONF_FIRST_PIXEL)) or 0,
            is_first_on_wire=self.shape.is_closed,
            grid=self.grid,
        )

    @cached_property
    def frame_rate(self) -> float:
        """Return the frames a second while something moves."""
        line_rate = self.chip.line_rate(
            max(one.led_count for one in self.pixel_map.outputs)
        )
        chosen = self.option(CONF_FRAME_RATE)
        # A bridge may split the strip over several data lines.
        if chosen and self.is_bridge:
            return float(chosen)
        return min(float(chosen or DEFAULT_FRAME_RATE), line_rate)

    @cached_property
    def color_space(self) -> ColorSpace:
        """Return the strip's calibration."""
        red, green, blue = (self.option(gain) / 100 for gain in CONF_GAINS)
        kelvins: dict[str, Any] = self.kelvins
        return ColorSpace(
            chip=self.chip,
            gamma=self.option(CONF_GAMMA),
            white_balance=self.option(CONF_WHITE_BALANCE),
            gains=(red, green, blue),
            **kelvins,
        )

    @property
    def power(self) -> PowerModel:
        """Return what the strip draws, and may draw."""
        return PowerModel(
            chip=self.chip,
            led_count=self.pixel_map.led_count,
            channel_milliamps=self.option(CONF_CHANNEL_CURRENT)
            or self.chip.channel_milliamps,
            max_milliamps=None if self.further else self.max_milliamps,
            pixel_map=self.pixel_map,
            mixer=self.color_space.mixer,
        )

    def setup(self, name: str, layout: Layout) -> Setup:
        """Return what the renderer has to know of the strip."""
        return Setup(
            name=name,
            layout=layout,
            space=self.color_space,
            power=self.power,
            pixel_map=self.pixel_map,
            dither=self.option(CONF_DITHERING),
            frame_rate=self.frame_rate,
            goes_dark=self.option(CONF_STANDBY) == STANDBY_DARK,
        )


def outputs_of(entry: ConfigEntry) -> list[ConfigSubentry]:
    """Return an entry's further outputs, in the order in which they were added."""
    return entry.get_subentries_of_type(SUBENTRY_OUTPUT)


def settings_of(entry: ConfigEntry) -> Settings:
    """Return the settings of a whole strip, over all of its outputs."""
    further = tuple(output.data for output in outputs_of(entry))
    return Settings(entry.data, entry.options, further)


def segments_of(entry: ConfigEntry) -> list[ConfigSubentry]:
    """Return an entry's segments."""
    return entry.get_subentries_of_type(SUBENTRY_SEGMENT)


def is_rectangle(segment: Mapping[str, Any]) -> bool:
    """Return whether a segment's data has a place and size, not `start` and `count`."""
    return CONF_WIDTH in segment


def span_of(segment: Mapping[str, Any], stride: int = 0) -> Span:
    """Return the pixels that a segment's data names. `stride` is a matrix's width."""
    reverse = segment.get(CONF_REVERSE, False)
    if is_rectangle(segment):
        box = (segment[name] for name in (CONF_X, CONF_Y, CONF_WIDTH, CONF_HEIGHT))
        x, y, width, height = box
        return replace(Span.rectangle(x, y, width, height, stride), reverse=reverse)
    span = Span(segment[CONF_START], segment[CONF_COUNT], reverse)
    if stride and not (span.start % stride or span.count % stride):
        return replace(span, width=stride, stride=stride)
    return span


def span_on(layout: Layout, segment: Mapping[str, Any]) -> Span | None:
    """Return the pixels that a segment's data names, if the strip has them all."""
    whole = layout.spans[STRIP]
    span = replace(span_of(segment, whole.width), ring=whole.ring, cloud=whole.cloud)
    if is_rectangle(segment):
        right, bottom = segment[CONF_X] + span.width, segment[CONF_Y] + span.height
        return span if right <= whole.width and bottom <= whole.height else None
    goes_round = span.start < whole.ring and span.count <= whole.ring
    return span if span.stop <= whole.count or goes_round else None


def layout_of(entry: ConfigEntry, settings: Settings | None = None) -> Layout:
    """Return an entry's pixels and segments, or what they would be with `settings`.

    Deleting an output cannot be refused, so a segment may have lost some or all pixels.
    """
    settings = settings or settings_of(entry)
    count, grid = settings.pixel_map.pixel_count, settings.grid
    layout = settings.shape.layout(count, grid.width if grid else count, settings.cloud)
    segments = {one.subentry_id: one.data for one in segments_of(entry)}
    spans = {key: span_of(data, layout.width) for key, data in segments.items()}
    kept = {}
    for key, span in spans.items():
        if is_rectangle(segments[key]):
            kept[key] = span_on(layout, segments[key]) or Span(count, 0)
            continue
        start = min(span.start, count)
        room = count - start
        if layout.is_ring and room:
            room += min(other.start for other in spans.values())
        kept[key] = span if span.count <= room else Span(start, room, span.reverse)
    return replace(layout, segments=kept)
