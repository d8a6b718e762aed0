"""A session and a simulated WLED on a clock moved by hand, with the product's waits."""

from dataclasses import replace
import json
import math

from custom_components.ws281x.links.wled_issues import faults
from custom_components.ws281x.outputs import ddp
from custom_components.ws281x.outputs.wled_gamma import compensation
from custom_components.ws281x.outputs.wled_polls import Timing
from custom_components.ws281x.outputs.wled_session import WledSession
from custom_components.ws281x.outputs.wled_status import WledConfig, WledStatus
from custom_components.ws281x.outputs.wled_steps import Datagram, Post, Read, Wait
from custom_components.ws281x.settings import Settings
from devtools.simulator import Wled
from tests.rig import BLACK, bridge_data

from .strips import MAC

HOME, ELSEWHERE = "192.0.2.10", "192.0.2.77"
COUNT = 20
# How a request's time is split around the moment that WLED acts on it.
LATENCY = 0.02
QUICK_REPEATS = (0.05, 0.1, 0.2, 0.4)
THEIRS = (0, 200, 100)


class Bedroom:
    """Stands in for the stream and the watcher, and records what the LEDs show."""

    def __init__(self, version, *, releases=False, seen_as=HOME):
        self.now = 0.0
        self.pictures, self.requests = [], []
        self._shown_at = self._frame_rate = 0
        self.wled = Wled(version, COUNT, self._shown)
        self.wled.tick(0)
        self.wled.cfg["hw"]["led"]["maxpwr"] = 0
        self.wled.cfg["hw"]["led"]["ins"][0]["maxpwr"] = 0
        self.releases, self.seen_as = releases, seen_as
        self.color = BLACK
        # Whether the next requests fail, and whether frames arrive.
        self.busy, self.blocked = 0, False
        self.session = self._rival = None
        self._packets, self._their_packets = ddp.packets(COUNT), ddp.packets(COUNT)
        self._due = dict.fromkeys(("step", "frame", "rival"), math.inf)
        self._pending = None
        self._resting, self._repeats = True, 0
        self.run(1)

    def start(self):
        """Start Home Assistant, whose first frame waits for WLED's settings."""
        self.session = WledSession(MAC, Timing())
        self.session.resume(self.now, "ddp", releases=self.releases)
        self._resting = True
        self._wake()
        self.run(0.2)
        self.show(self.color)
        return self

    def stop(self):
        self._due["frame"] = math.inf
        self.session.leave(self.now)
        self._wake()
        self.run(3)
        self.session, self._pending, self._due["step"] = None, None, math.inf

    def show(self, color):
        was_dark, self.color = self.color == BLACK, color
        self._repeats = 0
        self._send_frame()
        if color != BLACK:
            self.session.asked(self.now, turned_on=was_dark)
        muted = self.session.muted
        self.session.light_changed(self.now, dark=color == BLACK)
        if muted != self.session.muted:
            self._resend()
        self._wake()

    def rival(self, protocol=None, sender=ELSEWHERE, rate=20):
        """Start another sender, or without a protocol stop it."""
        self._rival = protocol, sender, 1 / rate
        self._due["rival"] = self.now if protocol else math.inf

    def run(self, seconds):
        """Let time pass, and return the colours that were shown."""
        end, first = self.now + seconds, len(self.pictures)
        work = {"step": self._step, "frame": self._send_frame, "rival": self._stream}
        while (due := min(self._due.values())) <= end:
            self.now = max(self.now, due)
            self.wled.tick(self.now)
            work[min(self._due, key=self._due.get)]()
        self.now = end
        self.wled.tick(end)
        return {tuple(one) for one in self.pictures[first:]}

    @property
    def leds(self):
        (color,) = {tuple(self.wled.leds[at : at + 3]) for at in range(0, 3 * COUNT, 3)}
        return color

    @property
    def notices(self):
        settings = Settings(bridge_data(ddp.PORT, led_count=COUNT), {})
        return {key for key, _ in faults(settings, self.session.facts)}

    @property
    def posts(self):
        return [step.change for step in self.requests if isinstance(step, Post)]

    def _shown(self, leds):
        self.pictures.append(leds[:3])
        # As WLED averages it, for a simulator that reports none.
        if (gap := self.now - self._shown_at) >= 0.001:
            self._frame_rate += (1 / gap - self._frame_rate) / 8
            self._shown_at = self.now

    def _status(self, reply):
        status = WledStatus.from_json(json.loads(reply))
        rate = int(self._frame_rate) if self.now - self._shown_at < 2 else 0
        return replace(status, frame_rate=status.frame_rate or rate)

    def _wake(self):
        if not self._pending:
            self._due["step"] = self.now

    def _resend(self):
        if self._due["frame"] < math.inf:
            self._repeats, self._due["frame"] = 0, self.now

    def _send_frame(self):
        config = self.session.facts.config
        gap = min(
            [*QUICK_REPEATS[self._repeats : self._repeats + 1], config.keep_alive]
        )
        self._due["frame"], self._repeats = self.now + gap, self._repeats + 1
        rested, self._resting = self._resting, self.releases and self.color == BLACK
        if not (self.session.muted or self.blocked or (rested and self._resting)):
            frame = (bytes(self.color) * COUNT).translate(compensation(config.gamma))
            datagram = bytes(self._packets.pack(frame))
            self.wled.receive("ddp", datagram, self.seen_as, self.now)

    def _stream(self):
        protocol, sender, period = self._rival
        self._due["rival"] = self.now + period
        pixels = bytes(THEIRS) * COUNT
        datagram = {
            "ddp": bytes(self._their_packets.pack(pixels)),
            "raw": pixels,
            "udp": b"\2\2" + pixels,
        }[protocol]
        self.wled.receive(protocol, datagram, sender, self.now)

    def _step(self):
        if self._pending:
            next(self._pending, None)
            return
        match step := self.session.step(self.now):
            case Wait(until):
                assert until > self.now
                self._due["step"] = until
            case Datagram(data):
                self.wled.receive("udp", data, self.seen_as, self.now)
            case _:
                self._pending = self._request(step)

    def _request(self, step):
        self.requests.append(step)
        self._due["step"] = self.now + LATENCY
        yield
        reply = None
        if self.busy:
            self.busy -= 1
        elif isinstance(step, Post):
            reply = self.wled.answer(
                "POST", "/json/state", json.dumps(step.change).encode()
            )
        else:
            reply = self.wled.answer(
                "GET", "/json/cfg" if step.settings else "/json/si", b""
            )
        self._due["step"] = self.now + LATENCY
        yield
        session, muted = self.session, self.session.muted
        if reply is None:
            session.failed(self.now, step, silent=False)
        elif isinstance(step, Post):
            session.posted(step.change)
        elif step == Read(settings=True):
            session.saw_config(self.now, WledConfig.from_json(json.loads(reply[1])))
        else:
            session.saw_status(self.now, self._status(reply[1]), HOME)
        session.polls.awaits_repair = bool(self.notices)
        if muted != session.muted or (isinstance(step, Post) and "live" in step.change):
            self._resend()
        self._pending = None
