"""The simulated WLED, held to the behaviour of the real one's source."""

import json

import pytest

from devtools.simulator import Wled
from devtools.simulator.wled import ORANGE

VERSIONS = ["0.14.4", "0.15.5", "16.0.1"]
RED, GREY, DARK = b"\xff\0\0", b"\x80\x80\x80", b"\0\0\0"


class Bench:
    def __init__(self, version="16.0.1", length=2, *, factory=False):
        self.shown = []
        self.wled = Wled(version, length, self.shown.append)
        self.live = self.wled.cfg["if"]["live"]
        if not factory:
            self.wled.pass_through()
        self.wled.tick(0)

    def ddp(self, data, flags=0x41, sequence=0, target=1, length=None):
        size = (length or len(data)).to_bytes(2)
        header = bytes((flags, sequence, 0x0B, target, 0, 0, 0, 0)) + size
        self.wled.receive("ddp", header + data, "127.0.0.1", 0)
        return self.shown[-1]

    def at(self, seconds):
        self.wled.tick(seconds)
        return self.shown[-1]


def test_its_own_picture_returns_after_the_timeout():
    bench = Bench()
    own = bench.at(0)
    assert own == bytes(byte * 129 >> 8 for byte in ORANGE * 2)
    assert bench.ddp(RED) == bench.at(2.4) == RED + DARK
    assert bench.at(2.5) == own


def test_endless_timeouts():
    by_setting, by_request = Bench(), Bench()
    by_setting.live["timeout"] = 650
    by_request.wled.update_state({"live": True})
    for bench in (by_setting, by_request):
        assert bench.ddp(RED) == bench.at(10**6) == RED + DARK


@pytest.mark.parametrize(
    ("version", "shows"), list(zip(VERSIONS, [False, True, True], strict=True))
)
def test_packets_before_the_first_push(version, shows):
    bench = Bench(version)
    assert (bench.ddp(RED, flags=0x40) == RED + DARK) is shows
    assert bench.ddp(GREY) == bench.ddp(RED, flags=0x40) == GREY + DARK


@pytest.mark.parametrize("odd", [{"flags": 0x43}, {"target": 251}, {"length": 6}])
@pytest.mark.parametrize("version", VERSIONS)
def test_only_16_drops_queries_and_short_packets(version, odd):
    bench = Bench(version)
    bench.ddp(RED, **odd)
    assert bench.wled.info()["live"] is (version != "16.0.1")


@pytest.mark.parametrize(
    ("version", "code"), list(zip(VERSIONS, [37, 37, 56], strict=True))
)
def test_gamma_is_applied_only_on_request(version, code):
    bench = Bench(version)
    assert bench.ddp(GREY)[0] == 128
    bench.live["no-gc"] = False
    assert bench.ddp(GREY)[0] == code


def test_factory_settings_dim_a_stream():
    assert Bench(factory=True).ddp(RED)[0] == 128
    white = Bench(length=300, factory=True).ddp(b"\xff" * 900)
    assert 0.02 < white[0] / 255 < 0.05


def test_brightness_factor_applies_even_at_forced_maximum():
    bench = Bench()
    bench.wled.cfg["light"]["scale-bri"] = 50
    assert bench.ddp(RED)[0] == 127


def test_a_stream_lights_it_while_off_unless_switched_off_in_mid_stream():
    bench = Bench(factory=True)
    bench.ddp(RED)
    bench.wled.update_state({"on": False})
    assert bench.ddp(RED) == bench.at(3) == DARK * 2
    assert bench.ddp(RED)[0] == 128


def test_override_discards_pixels_but_reports_live():
    bench = Bench()
    own = bench.at(0)
    bench.wled.update_state({"lor": 1})
    assert bench.ddp(RED) == own
    assert bench.wled.info()["live"]
    bench.at(3)
    assert bench.ddp(RED) == RED + DARK


def test_offset_and_dmx_address_both_shift_ddp():
    bench = Bench(length=3)
    bench.live["offset"] = 1
    bench.live["dmx"]["addr"] = 3
    assert bench.ddp(RED + GREY) == DARK * 2 + RED


def test_main_segment_only():
    bench = Bench()
    bench.live["mso"] = True
    bench.wled.state["seg"][0] |= {"start": 1, "len": 1}
    assert bench.ddp(RED + GREY) == ORANGE + RED


def test_seqskip_drops_the_four_numbers_before_the_last_push():
    dropped = []
    for sequence in range(16):
        bench = Bench()
        bench.live["dmx"]["seqskip"] = True
        bench.ddp(RED, sequence=2)
        if bench.ddp(GREY, sequence=sequence)[:3] == RED:
            dropped.append(sequence)
    assert dropped == [1, 13, 14, 15]


@pytest.mark.parametrize("version", VERSIONS)
def test_http_api(version):
    wled = Bench(version).wled
    both = json.loads(wled.answer("GET", "/json/si", b"")[1])
    led = json.loads(wled.answer("GET", "/json/cfg", b"")[1])["hw"]["led"]
    assert (both["info"]["ver"], both["state"]["bri"]) == (version, 128)
    assert ("ledma" in led) is (version == "0.14.4")
    assert ("ledma" in led["ins"][0]) is (version != "0.14.4")
    assert wled.answer("POST", "/json/cfg", b"{}")[0] == 401
    assert wled.answer("POST", "/json/state", b"{")[0] == 400
    assert wled.answer("GET", "/nothing", b"")[0] == 404
