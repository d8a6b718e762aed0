"""Datagrams, as a receiver reads them."""

from dataclasses import dataclass

PIXELS_PER_UNIVERSE = 170


@dataclass(frozen=True)
class Ddp:
    """The fields of a DDP packet."""

    push: bool
    query: bool
    sequence: int
    destination: int
    offset: int
    length: int
    data: bytes


@dataclass(frozen=True)
class E131:
    """The fields of an E1.31 data packet."""

    priority: int
    preview: bool
    universe: int
    channels: bytes


def read_ddp(datagram: bytes) -> Ddp | None:
    """Return a DDP packet, or None if it has no header."""
    if len(datagram) < 10:
        return None
    flags = datagram[0]
    length = int.from_bytes(datagram[8:10])
    start = 14 if flags & 0x10 else 10
    return Ddp(
        push=bool(flags & 0x01),
        query=bool(flags & 0x02),
        sequence=datagram[1] & 0x0F,
        destination=datagram[3],
        offset=int.from_bytes(datagram[4:8]),
        length=length,
        data=datagram[start : start + length],
    )


def read_e131(datagram: bytes) -> E131 | None:
    """Return an E1.31 packet, or None if it carries no DMX levels."""
    if len(datagram) < 126 or datagram[4:16] != b"ASC-E1.17\0\0\0" or datagram[125]:
        return None
    return E131(
        priority=datagram[108],
        preview=bool(datagram[112] & 0x80),
        universe=int.from_bytes(datagram[113:115]),
        channels=datagram[126 : 125 + int.from_bytes(datagram[123:125])],
    )
