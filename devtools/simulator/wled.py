"""What WLED 0.14, 0.15 and 16 do to a stream, modelled on their source.

Left out: effects (its own picture is the orange it boots with), white channels,
LED maps, brightness gamma, and the cap of about 62 pictures a second.
"""

from collections.abc import Callable
import json
import math
from typing import Any

from .wire import PIXELS_PER_UNIVERSE, read_ddp, read_e131

ORANGE = bytes((255, 160, 0))
ENDLESS = 650
RESERVED_MILLIAMPS = 120
MULTI_RGB = 4
_MODES = {"ddp": "DDP", "e131": "E1.31", "raw": "Hyperion"}


class Wled:
    """WLED's firmware. Change `cfg` and `state` as a person would in its web page."""

    def __init__(
        self,
        version: str,
        led_count: int,
        show: Callable[[bytes], None],
        *,
        name: str = "WLED",
        mac: str = "a1b2c3d4e5f6",
    ) -> None:
        """Start from factory settings; `show` gets each picture's RGB bytes."""
        self.version = version
        self.led_count = led_count
        self.name = name
        self.mac = mac
        self._show = show
        major, minor = map(int, version.split(".")[:2])
        self._release = major or minor
        self.cfg = self._factory_cfg()
        self._now = 0.0
        self._last_pushed = 0
        self.boot()

    def _factory_cfg(self) -> dict[str, Any]:
        gamma = 2.2 if self._release >= 16 else 2.8
        output: dict[str, Any] = {"start": 0, "len": self.led_count, "order": 0}
        led = {"total": self.led_count, "maxpwr": 850, "ins": [output]}
        if self._release == 14:
            led["ledma"] = 55
        else:
            output |= {"ledma": 55, "maxpwr": 850}
        dmx = {"uni": 1, "seqskip": False, "e131prio": 0, "addr": 1, "mode": MULTI_RGB}
        live = {"en": True, "mso": False, "port": 5568, "timeout": 25, "offset": 0}
        return {
            "nw": {"ins": [{"ssid": "Home network"}]},
            "hw": {"led": led},
            "light": {"scale-bri": 100, "gc": {"bri": 1, "col": gamma, "val": gamma}},
            "def": {"on": True, "bri": 128},
            "if": {"live": live | {"maxbri": False, "no-gc": True, "dmx": dmx}},
        }

    def pass_through(self) -> None:
        """Choose the settings under which a stream reaches the LEDs unchanged."""
        self.cfg["if"]["live"]["maxbri"] = True
        for limited in (self.cfg["hw"]["led"], *self.cfg["hw"]["led"]["ins"]):
            limited["maxpwr"] = 0

    def boot(self) -> None:
        """Forget the stream and the state, and keep the configuration."""
        segment = {"id": 0, "start": 0, "stop": self.led_count, "len": self.led_count}
        self.state = {**self.cfg["def"], "lor": 0, "mainseg": 0, "seg": [segment]}
        self.live = False
        self._booted: float | None = None
        self._live_until = math.inf
        self._mode = self._sender = ""
        self._blanked = self._seen_push = False
        self._pixels = bytearray(3 * self.led_count)

    def tick(self, now: float) -> float | None:
        """Let time pass, and return when the stream will time out."""
        self._now = now
        if self._booted is None:
            self._booted = now
            self._refresh()
        if self.live and now >= self._live_until:
            self._leave_live()
        return self._live_until if self.live and self._live_until < math.inf else None

    def receive(self, protocol: str, datagram: bytes, sender: str, now: float) -> None:
        """Take one datagram."""
        self.tick(now)
        if protocol == "ddp":
            self._receive_ddp(datagram, sender)
        elif protocol == "e131":
            self._receive_e131(datagram, sender)
        elif self.cfg["if"]["live"]["en"] and len(datagram) <= 1472:
            self._enter_live("raw", sender)
            self._write(0, datagram)
            self._refresh()

    def _receive_ddp(self, datagram: bytes, sender: str) -> None:
        if not (packet := read_ddp(datagram)):
            return
        if self._release >= 16 and (
            packet.query
            or packet.destination in (246, 250, 251)
            or len(packet.data) < packet.length
        ):
            return
        dmx = self.cfg["if"]["live"]["dmx"]
        late = 1 <= (self._last_pushed - packet.sequence) % 15 <= 4
        if dmx["seqskip"] and self._last_pushed and packet.sequence and late:
            return
        self._enter_live("ddp", sender)
        self._write(packet.offset // 3 + dmx["addr"] // 3, packet.data)
        if packet.push:
            self._seen_push = True
            self._last_pushed = packet.sequence or self._last_pushed
        if packet.push or (self._release >= 15 and not self._seen_push):
            self._refresh()

    def _receive_e131(self, datagram: bytes, sender: str) -> None:
        dmx = self.cfg["if"]["live"]["dmx"]
        packet = read_e131(datagram)
        if not packet or packet.preview or packet.priority < dmx["e131prio"]:
            return
        index = packet.universe - dmx["uni"]
        if not 0 <= index < 12 or dmx["mode"] != MULTI_RGB:
            return
        self._enter_live("e131", sender)
        if index == 0:
            self._write(0, packet.channels[max(0, dmx["addr"] - 1) :])
        else:
            in_first = (513 - dmx["addr"]) // 3
            self._write(in_first + (index - 1) * PIXELS_PER_UNIVERSE, packet.channels)
        self._refresh()

    def _enter_live(self, protocol: str, sender: str) -> None:
        if not self.live:
            self._pixels = bytearray(3 * self.led_count)
            self._live_until = 0
        timeout = self.cfg["if"]["live"]["timeout"]
        if self._live_until < math.inf:
            ends = self._now + timeout / 10
            self._live_until = math.inf if timeout == ENDLESS else ends
        self.live, self._mode, self._sender = True, _MODES.get(protocol, ""), sender

    def _leave_live(self) -> None:
        self.live = self._blanked = self._seen_push = False
        self._mode = self._sender = ""
        if self.state["lor"] == 1:
            self.state["lor"] = 0
        self._refresh()

    def _live_range(self) -> range:
        if not self.cfg["if"]["live"]["mso"]:
            return range(self.led_count)
        segment = self.state["seg"][self.state["mainseg"]]
        return range(segment["start"], segment["stop"])

    def _write(self, first: int, data: bytes) -> None:
        live = self._live_range()
        first += live.start + self.cfg["if"]["live"]["offset"]
        start, stop = max(first, live.start), min(first + len(data) // 3, live.stop)
        if start < stop:
            fitting = data[3 * (start - first) : 3 * (stop - first)]
            self._pixels[3 * start : 3 * stop] = fitting

    def _refresh(self) -> None:
        live = self.cfg["if"]["live"]
        picture = bytearray(ORANGE * self.led_count)
        brightness = self.state["bri"] if self.state["on"] else 0
        if self.live and not self.state["lor"]:
            span = slice(3 * self._live_range().start, 3 * self._live_range().stop)
            picture[span] = self._pixels[span]
            if not live["no-gc"]:
                gamma = self.cfg["light"]["gc"]["col"]
                picture = picture.translate(
                    bytes(int((i / 255) ** gamma * 255 + 0.5) for i in range(256))
                )
            brightness = 0 if self._blanked else self.state["bri"]
            if live["maxbri"]:
                brightness = 255
        brightness = min(255, brightness * self.cfg["light"]["scale-bri"] // 100)
        brightness = self._limited(brightness, sum(picture))
        scaled = bytes(i * (brightness + 1) >> 8 for i in range(256))
        self._show(bytes(picture.translate(scaled)))

    def _limited(self, brightness: int, total: int) -> int:
        led = self.cfg["hw"]["led"]
        output = led["ins"][0]
        limit = led["maxpwr"] or output.get("maxpwr", 0)
        wanted = total * led.get("ledma", output.get("ledma")) / 765 * brightness / 255
        budget = max(0, limit - RESERVED_MILLIAMPS - self.led_count)
        if not limit or wanted <= budget:
            return brightness
        return int(brightness * budget / wanted)

    def update_state(self, change: dict[str, Any]) -> None:
        """Apply a change as POST /json/state does."""
        was_on = self.state["on"]
        self.state |= {
            key: change[key] for key in ("on", "bri", "lor") if key in change
        }
        if self.state["on"] != was_on:
            # Switched off in mid-stream, it stays dark until the stream starts anew.
            self._blanked = self.live and was_on
        if change.get("live"):
            self._enter_live("", "")
            self._live_until = math.inf
        if change.get("live") is False:
            self._leave_live()
        else:
            self._refresh()

    def info(self) -> dict[str, Any]:
        """Return /json/info."""
        main_only = self.live and self.cfg["if"]["live"]["mso"]
        limit = self.cfg["hw"]["led"]["maxpwr"]
        return {
            "ver": self.version,
            "name": self.name,
            "mac": self.mac,
            "arch": "esp32",
            "brand": "WLED",
            "udpport": 21324,
            "live": self.live,
            "liveseg": self.state["mainseg"] if main_only else -1,
            "lm": self._mode,
            "lip": self._sender,
            "uptime": int(self._now - (self._booted or 0)),
            "leds": {"count": self.led_count, "lc": 1, "rgbw": False, "maxpwr": limit},
        }

    def answer(self, method: str, path: str, body: bytes) -> tuple[int, bytes]:
        """Return the status and body of the reply to an HTTP request."""
        both = {"state": self.state, "info": self.info()}
        pages = {"/json": both, "/json/si": both, "/json/cfg": self.cfg}
        pages |= {"/json/info": both["info"], "/json/state": self.state}
        if path not in pages:
            return 404, b"Not Found"
        if method == "GET":
            return 200, json.dumps(pages[path]).encode()
        if path == "/json/cfg":
            # As with a settings PIN.
            return 401, b'{"error":1}'
        try:
            self.update_state(json.loads(body))
        except ValueError:
            return 400, b'{"error":9}'
        return 200, b'{"success":true}'
