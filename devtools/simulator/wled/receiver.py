"""The pixel protocols: DDP, E1.31, Art-Net, WLED's own and Hyperion's."""

from ..wire import read_artnet, read_ddp, read_e131, resized
from .build import Build, Json
from .color import SIZE
from .live import Live, Master
from .strip import Strip

SINGLE_RGB, SINGLE_DRGB, MULTI_RGB, MULTI_DRGB, MULTI_RGBW = 1, 2, 4, 5, 6
WARLS, DRGB, DRGBW, DNRGB, DNRGBW = range(1, 6)
MAX_DATAGRAM = 1472


def _rgbw(data: bytes, width: int = 3) -> bytes:
    return resized(data, width, SIZE)


class Receiver:
    """Turns datagrams into live mode and pixels."""

    def __init__(
        self, build: Build, cfg: Json, strip: Strip, live: Live, master: Master
    ) -> None:
        """Start without having heard any sender."""
        self._build, self._release = build, build.release
        self._cfg = cfg["if"]["live"]
        self._strip, self._live, self._master = strip, live, master
        # A whole frame waits here until 15 ms have passed since the last was shown.
        self.waiting = False
        self._seen_push = False
        # DDP's last number shares a slot with the first universe's.
        self._sequences = [0] * build.universes
        self._priority = self._priority_second = 0

    def _enter(self, mode: str, timeout: int | None = None) -> bool:
        """Enter live mode, and return whether the packet's pixels are wanted."""
        self._live.enter(self._master, mode, timeout or 100 * self._cfg["timeout"])
        return not self._live.override or (self._release < 16 and self._strip.main_only)

    def present(self) -> None:
        """Show the stream's frame."""
        if self._release >= 16 and self._strip.main_only:
            self._strip.triggered = True
        else:
            self._strip.show()

    def ddp(self, datagram: bytes, sender: str) -> None:
        """Take a datagram on port 4048."""
        self._live.sender = sender
        if not (packet := read_ddp(datagram)):
            return
        if self._release >= 16 and (
            packet.query
            or packet.reply
            or (packet.storage and not packet.push)
            or packet.destination in (246, 250, 251)
            or len(packet.data) < packet.length
        ):
            return
        if self._cfg["dmx"]["seqskip"] and self._is_late(packet.sequence):
            return
        self._seen_push &= self._live.mode == "DDP"
        if self._enter("DDP"):
            width = packet.channels
            first = packet.offset // width + self._cfg["dmx"]["addr"] // width
            self._strip.write_stream(first, _rgbw(packet.data, width))
        self._seen_push |= packet.push
        if packet.push or (self._release > 14 and not self._seen_push):
            self.waiting = True
            self._sequences[0] = packet.sequence or self._sequences[0]

    def _is_late(self, sequence: int) -> bool:
        last = self._sequences[0]
        if not last or not sequence:
            return False
        return last - 5 < sequence < last or (sequence > last + 10 and last <= 5)

    def dmx(self, datagram: bytes, sender: str) -> None:
        """Take a datagram on the port of E1.31 and Art-Net; either is understood."""
        dmx = self._cfg["dmx"]
        if e131 := read_e131(datagram):
            if e131.preview or not e131.channels or self._is_outranked(e131.priority):
                return
            mode, packet = "E1.31", (e131.universe, e131.sequence, e131.channels)
        elif artnet := read_artnet(datagram):
            mode, packet = (
                "Art-Net",
                (artnet.universe, artnet.sequence, artnet.channels),
            )
        else:
            return
        universe, sequence, channels = packet
        index = universe - dmx["uni"]
        if not 0 <= index < self._build.universes:
            return
        if dmx["seqskip"] and 20 < sequence < self._sequences[index] < 250:
            return
        self._sequences[index] = sequence
        self._live.sender = sender
        if dmx["mode"] in (MULTI_RGB, MULTI_DRGB, MULTI_RGBW):
            self._many_colors(mode, index, channels)
        elif dmx["mode"] in (SINGLE_RGB, SINGLE_DRGB) and not index:
            self._one_color(mode, channels[dmx["addr"] - 1 :])

    def _is_outranked(self, priority: int) -> bool:
        if not (least := self._cfg["dmx"]["e131prio"]):
            return False
        second = self._strip.now // 1000
        if second > self._priority_second + 3:
            self._priority = 0
        if priority < max(least, self._priority):
            return True
        self._priority, self._priority_second = priority, second
        return False

    def _dim(self, level: int) -> None:
        if level != self._master.target:
            self._master.target = level
            self._strip.set_brightness(level, factor=False)

    def _one_color(self, mode: str, channels: bytes) -> None:
        dimmer = self._cfg["dmx"]["mode"] == SINGLE_DRGB
        if len(channels) >= 3 + dimmer and self._enter(mode):
            if dimmer:
                self._dim(channels[0])
            color = _rgbw(channels[dimmer : dimmer + 4], min(4, len(channels) - dimmer))
            self._strip.write_stream(0, color * self._strip.outputs.count)
            self.waiting = True

    def _many_colors(self, mode: str, index: int, channels: bytes) -> None:
        dmx, count = self._cfg["dmx"], self._strip.outputs.count
        width = 4 if dmx["mode"] == MULTI_RGBW else 3
        dimmer = dmx["mode"] == MULTI_DRGB
        first = 0
        if index:
            first = (513 - dmx["addr"] - dimmer) // width + (index - 1) * (512 // width)
        elif not (channels := channels[dmx["addr"] - 1 :]):
            return
        if first >= count or not self._enter(mode):
            return
        if dimmer and not index:
            self._dim(channels[0])
            channels = channels[1:]
        self._strip.write_stream(
            first, _rgbw(channels, width)[: SIZE * (count - first)]
        )
        self.waiting = True

    def hyperion(self, datagram: bytes, sender: str) -> None:
        """Take a datagram of bare pixels on port 19446."""
        if not self._cfg["en"] or not 3 <= len(datagram) <= MAX_DATAGRAM:
            return
        self._live.sender = sender
        if self._enter("Hyperion"):
            self._strip.write_stream(
                0, _rgbw(datagram[: 3 * self._strip.outputs.count])
            )
            if self._release >= 16 or not self._strip.main_only:
                self.present()

    def realtime(self, datagram: bytes, sender: str) -> None:
        """Take a datagram of WLED's own protocol, whose second byte is a timeout."""
        if not self._cfg["en"] or (datagram[0] == DNRGBW and self._release < 16):
            return
        self._live.sender = sender
        if len(datagram) < 2:
            return
        kind, seconds, data = datagram[0], datagram[1], datagram[2:]
        if not seconds:
            self._live.until = 0
        elif self._enter("UDP", 1000 * seconds + 1):
            self._write_realtime(kind, data)
            self.present()

    def _write_realtime(self, kind: int, data: bytes) -> None:
        if kind == WARLS:
            for at in range(0, len(data) - 3, 4):
                self._strip.write_stream(data[at], _rgbw(data[at + 1 : at + 4]))
            return
        first, width = 0, 4 if kind in (DRGBW, DNRGBW) else 3
        if kind in (DNRGB, DNRGBW):
            first, data = int.from_bytes(data[:2]), data[2:]
        # After 0.14, a lone pixel is too short for every format but DRGB.
        if self._release == 14 or kind == DRGB or len(data) > width:
            room = max(0, self._strip.outputs.count - first)
            self._strip.write_stream(first, _rgbw(data, width)[: SIZE * room])
