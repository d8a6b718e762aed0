"""The LED chips, one record each. docs/hardware.md credits the figures' sources.

The primaries of Worldsemi's chips are derived from their datasheets' wavelengths, with
assumed spectral widths of 18, 33 and 22 nm. The WS2812s' dark current is assumed too.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Final

from .white import DEFAULT_COOL_KELVIN, DEFAULT_WARM_KELVIN, DEFAULT_WHITE_KELVIN

type Chromaticity = tuple[float, float]
type Window = tuple[float, float]

RGB: Final = "rgb"
UNLIMITED: Final = float("inf")
PIXEL_SECONDS: Final = 30e-6  # 24 bits at 800 kbit/s


@dataclass(frozen=True, kw_only=True)
class Timing:
    """The shortest and longest time the datasheet allows, in nanoseconds."""

    zero_high: Window
    one_high: Window
    zero_low: Window
    one_low: Window
    period: Window
    reset: float


@dataclass(frozen=True, kw_only=True)
class Emitter:
    """One of an LED's dies."""

    # Its name in a colour order.
    letter: str
    milliamps: float


@dataclass(frozen=True, kw_only=True)
class WhiteDie(Emitter):
    """A white emitter. Its kelvin varies from reel to reel, and so is a setting."""

    letter: str = "w"
    # In the units of the chip's other intensities.
    intensity: float
    # The name of that setting, in an entry's data and in `ColorSpace`, and its default.
    setting: str = "white_kelvin"
    kelvin: int = DEFAULT_WHITE_KELVIN


@dataclass(frozen=True, kw_only=True)
class Chip:
    """One kind of LED."""

    name: str
    # (code, duty cycle) points; the light is linear between them.
    response: tuple[tuple[int, float], ...]
    # CIE 1931 xy and relative luminance of red, green and blue.
    primaries: tuple[Chromaticity, Chromaticity, Chromaticity]
    intensities: tuple[float, float, float]
    timing: Timing
    volts: float
    needs_level_shifter: bool
    channel_milliamps: float
    dark_milliamps: float
    # Dies in series draw the current of the largest channel, not the sum.
    dies_in_series: bool = False
    # An emitter's letter for each byte, or `x` for one that lights nothing.
    color_order: str = "grb"
    # Its only white die, or the warmer of two.
    white: WhiteDie | None = None
    cool_white: WhiteDie | None = None
    # Without, its primaries are only the axes that light is reckoned in.
    has_color: bool = True

    @cached_property
    def whites(self) -> tuple[WhiteDie, ...]:
        """Return its white dies, the warmer first."""
        return tuple(filter(None, (self.white, self.cool_white)))

    @cached_property
    def emitters(self) -> tuple[Emitter, ...]:
        """Return its dies, in the order in which its mixer gives their levels."""
        colors = (Emitter(letter=one, milliamps=self.channel_milliamps) for one in RGB)
        return (*colors, *self.whites) if self.has_color else self.whites

    @cached_property
    def letters(self) -> str:
        """Return its emitters' letters, such as `rgbw`."""
        return "".join(one.letter for one in self.emitters)

    @property
    def channels(self) -> int:
        """Return the bytes that each LED takes."""
        return max(len(self.color_order), len(self.emitters))

    def line_rate(self, led_count: int) -> float:
        """Return the most frames a second that one data line carries."""
        data = led_count * PIXEL_SECONDS * (self.channels / 3)
        return 1 / (data + self.timing.reset * 1e-9)


# A WS2812S, measured by Tim (cpldcpu) in 2022. Percent.
_MEASURED_DUTY: Final = (
    (0, 0.0),
    (1, 0.04),
    (2, 0.14),
    (4, 0.34),
    (8, 0.72),
    (16, 2.24),
    (32, 7.59),
    (64, 20.05),
    (128, 45.01),
    (192, 70.01),
    (255, 94.75),
)
# Later chips turn on slowly enough to stay dark at codes 1 and 2. That is measured;
# the subtraction is a model, which is assumed to fit the WS2813 and WS2815B too.
_SLOW_START_DUTY: Final = tuple(
    (code, max(0.0, duty - dict(_MEASURED_DUTY)[2])) for code, duty in _MEASURED_DUTY
)

_LINEAR: Final = ((0, 0.0), (255, 100.0))

_WS2812: Final = Chip(
    name="WS2812",
    response=_MEASURED_DUTY,
    primaries=((0.7006, 0.2993), (0.1280, 0.7612), (0.1268, 0.0610)),
    intensities=(625, 1250, 300),
    timing=Timing(
        zero_high=(200, 500),
        one_high=(550, 850),
        zero_low=(650, 950),
        one_low=(450, 750),
        period=(650, 1850),
        reset=50_000,
    ),
    volts=5,
    needs_level_shifter=True,
    channel_milliamps=18.5,
    dark_milliamps=1,
)

# The dies of one SK6812 RGBW strip, measured by JChalka.
_SK6812: Final = Chip(
    name="SK6812",
    response=_LINEAR,
    primaries=((0.6867, 0.3133), (0.1409, 0.7461), (0.1289, 0.0675)),
    intensities=(154.7, 566.3, 129.6),
    timing=Timing(
        zero_high=(200, 400),
        one_high=(580, 1000),
        zero_low=(800, UNLIMITED),
        one_low=(200, UNLIMITED),
        period=(1200, UNLIMITED),
        reset=200_000,
    ),
    volts=5,
    needs_level_shifter=True,
    channel_milliamps=12,
    dark_milliamps=1,
)
# Every white die beside colours is assumed to be as bright as that strip's.
_MEASURED_WHITE: Final = WhiteDie(intensity=1543.6, milliamps=16)
# A driver chip has no dies of its own, so it is given the only measured ones. The
# timing is of V1.4 and later.
_WS2811: Final = replace(
    _SK6812,
    name="WS2811",
    timing=Timing(
        zero_high=(220, 380),
        one_high=(580, 1000),
        zero_low=(580, 1000),
        one_low=(580, 1000),
        period=(1250, UNLIMITED),
        reset=350_000,
    ),
    volts=12,
    channel_milliamps=18.5,
    dark_milliamps=0.7,
    color_order="rgb",
)
# sRGB's primaries and luminances, which sum to D65.
_SRGB: Final = ((0.64, 0.33), (0.30, 0.60), (0.15, 0.06))
_SRGB_INTENSITIES: Final = (0.21263901, 0.71516868, 0.07219232)
_PLAIN_WHITE: Final = replace(
    _WS2811,
    name="White",
    primaries=_SRGB,
    intensities=_SRGB_INTENSITIES,
    color_order="www",
    white=WhiteDie(intensity=1, milliamps=_WS2811.channel_milliamps),
    has_color=False,
)


def _with_two_whites(chip: Chip, intensity: float) -> Chip:
    """Return a driver chip with a warm and a cool die, assumed equally bright."""
    die = WhiteDie(intensity=intensity, milliamps=chip.channel_milliamps)
    return replace(
        chip,
        white=replace(die, setting="warm_kelvin", kelvin=DEFAULT_WARM_KELVIN),
        cool_white=replace(
            die, letter="c", setting="cool_kelvin", kelvin=DEFAULT_COOL_KELVIN
        ),
    )


CHIPS: Final = {
    "ws2805": _with_two_whites(
        replace(
            _WS2811,
            name="WS2805",
            timing=replace(_WS2811.timing, reset=280_000),
            # Its sheets give 12 and, unconfirmed, 16. The higher is the safer.
            channel_milliamps=16,
            dark_milliamps=0.6,
            color_order="rgbwc",
        ),
        _MEASURED_WHITE.intensity,
    ),
    "ws2811": _WS2811,
    "ws2812": _WS2812,
    "ws2812b": Chip(
        name="WS2812B",
        response=_SLOW_START_DUTY,
        primaries=((0.6935, 0.3064), (0.1153, 0.7542), (0.1242, 0.0663)),
        intensities=(310, 780, 215),
        timing=Timing(
            zero_high=(220, 380),
            one_high=(580, 1000),
            zero_low=(580, 1000),
            one_low=(580, 1000),
            period=(0, UNLIMITED),
            reset=280_000,
        ),
        volts=5,
        needs_level_shifter=False,
        channel_milliamps=12,
        dark_milliamps=1,
    ),
    "ws2812d": Chip(
        name="WS2812D",
        response=_SLOW_START_DUTY,
        primaries=((0.6910, 0.3089), (0.1317, 0.7626), (0.1307, 0.0537)),
        intensities=(120, 450, 90),
        timing=Timing(
            zero_high=(220, 380),
            one_high=(750, 1000),
            zero_low=(750, 1000),
            one_low=(220, 380),
            period=(1100, 1400),
            reset=280_000,
        ),
        volts=5,
        needs_level_shifter=True,
        channel_milliamps=15,
        dark_milliamps=1,
    ),
    "ws2813": Chip(
        name="WS2813",
        response=_SLOW_START_DUTY,
        # Assumed to be the WS2812B's.
        primaries=((0.6935, 0.3064), (0.1153, 0.7542), (0.1242, 0.0663)),
        intensities=(480, 1500, 320),
        timing=replace(_WS2811.timing, reset=300_000),
        volts=5,
        needs_level_shifter=True,
        channel_milliamps=18,
        dark_milliamps=0.6,
    ),
    "ws2814": replace(
        _WS2811,
        name="WS2814",
        channel_milliamps=16.5,
        dark_milliamps=0.6,
        color_order="wrgb",
        white=replace(_MEASURED_WHITE, milliamps=16.5),
    ),
    "ws2815b": Chip(
        name="WS2815B",
        response=_SLOW_START_DUTY,
        primaries=((0.6972, 0.3027), (0.1153, 0.7542), (0.1242, 0.0663)),
        intensities=(310, 800, 190),
        timing=Timing(
            zero_high=(220, 380),
            one_high=(580, 840),
            zero_low=(900, 5000),
            one_low=(600, 5000),
            period=(1250, UNLIMITED),
            reset=280_000,
        ),
        volts=12,
        needs_level_shifter=False,
        channel_milliamps=12,
        # Its datasheet gives less than this.
        dark_milliamps=2,
        dies_in_series=True,
    ),
    "sk6812": _SK6812,
    "sk6812_rgbw": replace(
        _SK6812,
        name="SK6812 RGBW",
        channel_milliamps=8,
        dark_milliamps=0.23,
        color_order="grbw",
        white=_MEASURED_WHITE,
    ),
    "fw1906": _with_two_whites(
        replace(
            _WS2811,
            name="FW1906",
            timing=Timing(
                zero_high=(320, 400),
                one_high=(640, 800),
                zero_low=(0, 20_000),
                one_low=(0, 20_000),
                period=(1250, UNLIMITED),
                reset=200_000,
            ),
            volts=24,
            channel_milliamps=18,
            dark_milliamps=3,
            color_order="grbcwx",
        ),
        _MEASURED_WHITE.intensity,
    ),
    "tunable_white": _with_two_whites(
        replace(_PLAIN_WHITE, name="Tunable white", color_order="cwx"), 1
    ),
    "white": _PLAIN_WHITE,
    # Its primaries need no balancing.
    "generic": replace(
        _WS2812,
        name="Generic",
        response=_LINEAR,
        primaries=_SRGB,
        intensities=_SRGB_INTENSITIES,
        timing=replace(_WS2812.timing, reset=280_000),
    ),
}
DEFAULT_CHIP: Final = "ws2812b"
# Every setting that holds some chip's white die's kelvin.
KELVIN_SETTINGS: Final = tuple(
    sorted({die.setting for chip in CHIPS.values() for die in chip.whites})[::-1]
)
