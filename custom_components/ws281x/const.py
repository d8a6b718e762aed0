"""Names that config entries store and forms share."""

import logging
from typing import Final

DOMAIN: Final = "ws281x"
LOGGER: Final = logging.getLogger(__package__)

# 1.2 adds white dies, dark LEDs, shapes and further outputs, all of them optional.
# 1.3 adds standby, the Pi's `pio` driver and signal options, and WLED's limit.
ENTRY_MINOR_VERSION: Final = 4

# The collapsed section of rare fields, in any form.
SECTION_ADVANCED: Final = "advanced"
SUBENTRY_SEGMENT: Final = "segment"
SUBENTRY_OUTPUT: Final = "output"

# Entry data. Core's own constants name `host`, `port`, `protocol`, `mac` and `device`.
CONF_OUTPUT: Final = "output"
CONF_UNIVERSE: Final = "universe"
CONF_HTTP_PORT: Final = "http_port"
CONF_DRIVER: Final = "driver"
CONF_GPIO: Final = "gpio"
CONF_LED_COUNT: Final = "led_count"
CONF_CHIP: Final = "chip"
CONF_COLOR_ORDER: Final = "color_order"
# What a WLED's limiter leaves of the current limit, in mA. It is found, not entered.
CONF_WLED_LIMIT: Final = "wled_limit"
CONF_DARK_LEDS: Final = "dark_leds"
CONF_SHAPE: Final = "shape"
# Of a further output, from 1.4: its places after the entry's own, or before it if < 0.
CONF_PLACE: Final = "place"

# On the strip's step, where it is suggested on, and off when absent. It is stored
# only while a Raspberry Pi's reboot keeps the check waiting.
CONF_CHECK: Final = "check"

# Entry data of a matrix. A rectangular segment has the first two as well.
CONF_WIDTH: Final = "width"
CONF_HEIGHT: Final = "height"
CONF_CORNER: Final = "corner"
CONF_VERTICAL: Final = "vertical"
CONF_SERPENTINE: Final = "serpentine"
CONF_PANELS_ACROSS: Final = "panels_across"
CONF_PANELS_DOWN: Final = "panels_down"
CONF_LED_MAP: Final = "led_map"
# The wiring was left to a WLED in 2D.
CONF_WLED_MAPS: Final = "wled_maps"

# Entry data of a spiral, and of points. `points` is a `Cloud`'s text.
CONF_TURNS: Final = "turns"
CONF_TOP_WIDTH: Final = "top_width"
CONF_FROM_TOP: Final = "from_top"
CONF_POINTS: Final = "points"
CONF_UP: Final = "up"

OUTPUT_BRIDGE: Final = "bridge"
OUTPUT_RASPBERRY_PI: Final = "raspberry_pi"

# Entry options.
CONF_GAMMA: Final = "gamma"
CONF_WHITE_BALANCE: Final = "white_balance"
CONF_GAINS: Final = ("red_gain", "green_gain", "blue_gain")
CONF_DITHERING: Final = "dithering"
CONF_DEFAULT_TRANSITION: Final = "default_transition"
CONF_FRAME_RATE: Final = "frame_rate"
CONF_REVERSE: Final = "reverse"
CONF_MAX_CURRENT: Final = "max_current"
CONF_CHANNEL_CURRENT: Final = "channel_current"
CONF_ON_START: Final = "on_start"
CONF_WHEN_OFF: Final = "when_off"
CONF_STANDBY: Final = "standby"
CONF_FOLLOW_BRIDGE: Final = "follow_bridge"
CONF_ON_POWER: Final = "on_power"
CONF_CLOCK_FORMAT: Final = "clock_format"
CONF_SPI_ENCODING: Final = "spi_encoding"
CONF_TRANSITION_STYLE: Final = "transition_style"
CONF_SOUND_SOURCE: Final = "sound_source"
CONF_LIVE_SENDER: Final = "live_sender"
CONF_LIVE_HOLD: Final = "live_hold"
CONF_LIVE_PORT: Final = "live_port"
CONF_VOLTS: Final = "volts"
CONF_FIRST_PIXEL: Final = "first_pixel"

STANDBY_KEEP: Final = "keep"
STANDBY_DARK: Final = "dark"
STANDBY_OWN: Final = "own"

# Segment subentries, beside core's `name` and `count`.
CONF_START: Final = "start"
CONF_X: Final = "x"
CONF_Y: Final = "y"

MAX_LED_COUNT: Final = 16384
MAX_OUTPUTS: Final = 16
MAX_SEGMENTS: Final = 64
MAX_NAME_LENGTH: Final = 64
