"""One datagram of bare pixel bytes a frame, for home-made bridges."""

from typing import Final

from .packets import Packets

PORT: Final = 19446
# What fits an Ethernet frame. An ESP does not put fragments together.
MAX_LED_COUNT: Final = 1472 // 3


def packets(led_count: int) -> Packets:
    """Return a strip's one datagram."""
    return Packets([b""], 3 * led_count, 3 * led_count)
