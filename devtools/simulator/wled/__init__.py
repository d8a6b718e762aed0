"""What WLED 0.14, 0.15 and 16 do to a stream, to the byte and the millisecond.

Left out: effects other than Solid, presets, the night light, white channels, LED maps,
reversed or grouped segments, segments moved within a matrix, memory limits, sync
between WLEDs, the DMX modes that choose an effect, and the websocket.
"""

from .firmware import Wled

# What the LEDs of a factory WLED 16 show at full brightness. See also `Wled.own_color`.
ORANGE = bytes((255, 91, 0))

__all__ = ["ORANGE", "Wled"]
