"""Datagrams, as a receiver reads them."""

from dataclasses import dataclass


def universe_size(channels: int) -> int:
    """Return how many of a universe's 512 levels make whole pixels."""
    return 512 // channels * channels


def resized(pixels: bytes | bytearray, given: int, wanted: int) -> bytes:
    """Return whole pixels of `wanted` channels: a white is dropped, or added dark."""
    count = len(pixels) // given
    if given == wanted:
        return bytes(pixels[: count * given])
    result = bytearray(count * wanted)
    for channel in range(3):
        result[channel::wanted] = pixels[channel : count * given : given]
    return bytes(result)


@dataclass(frozen=True)
class Ddp:
    """The fields of a DDP packet."""

    push: bool
    query: bool
    reply: bool
    storage: bool
    channels: int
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
    sequence: int
    universe: int
    channels: bytes


@dataclass(frozen=True)
class ArtDmx:
    """The fields of an Art-Net data packet."""

    sequence: int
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
        reply=bool(flags & 0x04),
        storage=bool(flags & 0x08),
        channels=4 if datagram[2] & 0x38 == 0x18 else 3,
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
        sequence=datagram[111],
        universe=int.from_bytes(datagram[113:115]),
        channels=datagram[126 : 125 + int.from_bytes(datagram[123:125])],
    )


def read_artnet(datagram: bytes) -> ArtDmx | None:
    """Return an Art-Net packet, or None if it carries no DMX levels."""
    if len(datagram) < 18 or datagram[:10] != b"Art-Net\0\0\x50":
        return None
    return ArtDmx(
        sequence=datagram[12],
        universe=int.from_bytes(datagram[14:16], "little"),
        channels=datagram[18 : 18 + int.from_bytes(datagram[16:18])],
    )
