"""What WLED says about itself. Any key may be missing, or hold anything."""

from dataclasses import dataclass
import re
from typing import Final, Self

MULTI_RGB: Final = 4

_MAC: Final = re.compile(r"[0-9a-f]{12}")
_MAX_TEXT_LENGTH: Final = 64
_MAX_NUMBER: Final = 2**32
_MAX_OUTPUTS: Final = 64
_LED_MILLIAMPS: Final = 55
# In place of a current, this selects WLED's model of the WS2815.
_WS2815_CODE: Final = 255
_WS2815_MILLIAMPS: Final = 12


@dataclass(frozen=True, kw_only=True)
class WledStatus:
    """The parts of /json/info and /json/state that bear on a stream."""

    mac: str | None = None
    name: str | None = None
    version: str | None = None
    uptime: int | None = None
    led_count: int | None = None
    max_milliamps: int | None = None
    live: bool = False
    on: bool | None = None
    brightness: int | None = None
    overridden: bool = False
    main_segment_length: int | None = None

    @classmethod
    def from_json(cls, reply: object) -> Self:
        """Read /json/si."""
        info, state = _at(reply, "info"), _at(reply, "state")
        return cls(
            mac=plain_mac(_at(info, "mac")),
            name=_text(_at(info, "name")),
            version=_text(_at(info, "ver")),
            uptime=_whole(_at(info, "uptime")),
            led_count=_whole(_at(info, "leds", "count")) or None,
            max_milliamps=_whole(_at(info, "leds", "maxpwr")),
            live=bool(_flag(_at(info, "live"))),
            on=_flag(_at(state, "on")),
            brightness=_whole(_at(state, "bri"), high=255),
            overridden=bool(_whole(_at(state, "lor"))),
            main_segment_length=_main_segment_length(state),
        )


@dataclass(frozen=True, kw_only=True)
class WledOutput:
    """One data line, as WLED's current limiter sees it."""

    led_count: int
    led_milliamps: int
    max_milliamps: int


@dataclass(frozen=True, kw_only=True)
class WledConfig:
    """The parts of /json/cfg that bear on a stream. Defaults are WLED's own."""

    # The exponent applied to live data, which is 1 where there is none.
    gamma: float = 1
    timeout: float = 2.5
    force_max_brightness: bool = False
    brightness_factor: int = 100
    max_milliamps: int | None = None
    led_milliamps: int = _LED_MILLIAMPS
    outputs: tuple[WledOutput, ...] = ()
    offset: int = 0
    main_segment_only: bool = False
    receives_realtime: bool = True
    dmx_address: int = 1
    dmx_mode: int = MULTI_RGB
    dmx_priority: int = 0
    universe: int | None = None

    @classmethod
    def from_json(cls, reply: object) -> Self:
        """Read /json/cfg."""
        live, led = _at(reply, "if", "live"), _at(reply, "hw", "led")
        dmx = _at(live, "dmx")
        # 0.14 has one current for all outputs, later versions one for each.
        led_milliamps = _led_milliamps(led, _LED_MILLIAMPS)
        return cls(
            gamma=_gamma(reply) if _flag(_at(live, "no-gc")) is False else 1,
            timeout=_or(_whole(_at(live, "timeout")), 25) / 10,
            force_max_brightness=bool(_flag(_at(live, "maxbri"))),
            brightness_factor=_or(_whole(_at(reply, "light", "scale-bri")), 100),
            max_milliamps=_whole(_at(led, "maxpwr")),
            led_milliamps=led_milliamps,
            outputs=tuple(
                WledOutput(
                    led_count=length,
                    led_milliamps=_led_milliamps(output, led_milliamps),
                    max_milliamps=_whole(_at(output, "maxpwr")) or 0,
                )
                for output in _items(_at(led, "ins"))[:_MAX_OUTPUTS]
                if (length := _whole(_at(output, "len")))
            ),
            offset=_whole(_at(live, "offset"), low=-_MAX_NUMBER) or 0,
            main_segment_only=bool(_flag(_at(live, "mso"))),
            receives_realtime=_flag(_at(live, "en")) is not False,
            dmx_address=_whole(_at(dmx, "addr")) or 1,
            dmx_mode=_or(_whole(_at(dmx, "mode")), MULTI_RGB),
            dmx_priority=_whole(_at(dmx, "e131prio")) or 0,
            universe=_whole(_at(dmx, "uni")),
        )


def live_length(status: WledStatus, config: WledConfig) -> int | None:
    """Return how many pixels WLED takes from a stream."""
    return status.main_segment_length if config.main_segment_only else status.led_count


def plain_mac(value: object) -> str | None:
    """Return a MAC address as twelve lower-case digits, if it is one."""
    digits = re.sub(r"[:-]", "", value).lower() if isinstance(value, str) else ""
    return digits if _MAC.fullmatch(digits) else None


def _gamma(config: object) -> float:
    exponent = _at(config, "light", "gc", "col")
    if isinstance(exponent, bool) or not isinstance(exponent, int | float):
        return 1
    # WLED itself ignores an exponent outside this range.
    return exponent if 0.1 <= exponent <= 3 else 1


def _led_milliamps(holder: object, default: int) -> int:
    milliamps = _or(_whole(_at(holder, "ledma"), high=255), default)
    return _WS2815_MILLIAMPS if milliamps == _WS2815_CODE else milliamps


def _main_segment_length(state: object) -> int | None:
    main = _whole(_at(state, "mainseg")) or 0
    for index, segment in enumerate(_items(_at(state, "seg"))):
        if _or(_whole(_at(segment, "id")), index) == main:
            return _whole(_at(segment, "len")) or None
    return None


def _at(value: object, *keys: str) -> object:
    for key in keys:
        value = value.get(key) if isinstance(value, dict) else None
    return value


def _items(value: object) -> list[object]:
    return value if isinstance(value, list) else []


def _whole(value: object, low: int = 0, high: int = _MAX_NUMBER) -> int | None:
    if isinstance(value, bool) or not isinstance(value, int | float):
        return None
    return int(value) if low <= value <= high else None


def _flag(value: object) -> bool | None:
    return bool(value) if isinstance(value, int) else None


def _text(value: object) -> str | None:
    if not isinstance(value, str):
        return None
    # JSON can carry half a surrogate pair, which nothing could encode again.
    return value[:_MAX_TEXT_LENGTH].encode(errors="ignore").decode()


def _or(value: int | None, default: int) -> int:
    return default if value is None else value
