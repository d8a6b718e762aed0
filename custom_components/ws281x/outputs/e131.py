"""E1.31 (sACN) over unicast, which stock ESPHome receives."""

import math
import struct
from typing import Final
from uuid import UUID

from .packets import Packets

PORT: Final = 5568
MAX_UNIVERSE: Final = 63999
PRIORITY: Final = 100
# Whole pixels only: 510 of a universe's 512 channels.
PIXELS_PER_UNIVERSE: Final = 170

_CHANNELS: Final = 512
_PACKET_SIZE: Final = 126 + _CHANNELS
_SEQUENCE_AT: Final = 111
_TERMINATED: Final = 0x40


def universes(first: int, led_count: int) -> range:
    """Return the universes that a strip takes up."""
    return range(first, first + math.ceil(led_count / PIXELS_PER_UNIVERSE))


def packets(
    led_count: int, universe: int, sender: UUID, name: str, *, terminated: bool = False
) -> Packets:
    """Return a strip's datagrams; `terminated` ones say the stream is over."""
    # The field ends in a zero byte, and must not end in half a character.
    source = name.encode(errors="ignore")[:63].decode(errors="ignore").encode()
    options = _TERMINATED if terminated else 0
    headers = [
        struct.pack(">HH12s", 0x0010, 0, b"ASC-E1.17")
        + struct.pack(">HI16s", _layer_at(16), 4, sender.bytes)
        + struct.pack(">HI64s", _layer_at(38), 2, source)
        + struct.pack(">BHBBH", PRIORITY, 0, 0, options, number)
        + struct.pack(">HBBHHHB", _layer_at(115), 0x02, 0xA1, 0, 1, _CHANNELS + 1, 0)
        for number in universes(universe, led_count)
    ]
    # Each universe is sent once a frame, so each counts up by one.
    return Packets(
        headers,
        3 * led_count,
        3 * PIXELS_PER_UNIVERSE,
        padded_size=_CHANNELS,
        sequence_at=_SEQUENCE_AT,
        sequences=range(256),
    )


def _layer_at(offset: int) -> int:
    """Return the flags and length of the layer that starts at an offset."""
    return 0x7000 | (_PACKET_SIZE - offset)
