"""WLED's audio sync packets."""

import math
import struct
from typing import Final, NamedTuple

PORT: Final = 11988
GROUP: Final = "239.0.0.1"

_HEADER: Final = b"00002\0"
# Its loudness, its peak and its bands.
_PACKET: Final = struct.Struct("<8xf4xBx16s10x")


class Sample(NamedTuple):
    """One packet's sound, from 0 to 1."""

    loudness: float
    # Sixteen, low notes first.
    bands: list[float]
    is_peak: bool


def read(datagram: bytes) -> Sample | None:
    """Return the sound in a datagram, or None if it is anything else."""
    if len(datagram) != _PACKET.size or not datagram.startswith(_HEADER):
        return None
    loudness, peak, bands = _PACKET.unpack(datagram)
    if not math.isfinite(loudness):
        return None
    shares = [min(band / 254, 1) for band in bands]
    return Sample(min(max(loudness / 255, 0), 1), shares, bool(peak))
