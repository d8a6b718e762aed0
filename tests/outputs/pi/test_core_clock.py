"""A Pi 3 or 4 whose core slows down when idle, which turns zeros into ones."""

from itertools import pairwise, repeat
import random
import struct
import time

import pytest

from custom_components.ws281x.outputs.pi import core_clock, spi
from custom_components.ws281x.outputs.pi.encoding import Encoding
from custom_components.ws281x.outputs.pi.pins import Port
from homeassistant.config_entries import ConfigEntryDisabler, ConfigEntryState
from tests.rig import BLACK, RED, call, until
from tests.runtime.bridges.strips import becomes, repairs

from .chain import REST, SLOW_WS2811, Chain
from .fake_pi import PI_3, PI_4, PI_5
from .strips import SPI_GPIO, add_strip, boot_files, paint
from .test_flow import DEVICE, begin, notices

WHITE = (255, 255, 255)
BOARDS = pytest.mark.parametrize(
    ("model", "lines"),
    [(PI_3, "core_freq=250"), (PI_4, "core_freq=500\ncore_freq_min=500")],
    ids=["3", "4"],
)


class Stopwatch:
    """The driver's clock: a transfer takes its time on the wire, and the next delay."""

    def __init__(self, pi, monkeypatch):
        self.now, self.delays = 0, repeat(0.0002)
        # Called after a pause between frames, and as a frame goes out.
        self.between_frames = self.at_frame = lambda: None
        ioctl, write, last = spi.ioctl, core_clock.ClockGuard.write, time.monotonic()

        def timed_ioctl(fd, request, data):
            if request != 0x40206B00:
                return ioctl(fd, request, data)
            size, clock = struct.unpack_from("2I", data, 16)
            if clock > 1_000_000:
                self.at_frame()
            self.now += size * 8 / clock * pi.stretch + next(self.delays)
            return ioctl(fd, request, data)

        def later_write(guard, frames):
            nonlocal last
            self.now += (pause := time.monotonic() - last)
            if pause > 0.5:
                self.between_frames()
            write(guard, frames)
            last = time.monotonic()

        monkeypatch.setattr(spi, "ioctl", timed_ioctl)
        monkeypatch.setattr(core_clock.ClockGuard, "write", later_write)
        monkeypatch.setattr(core_clock, "monotonic", lambda: self.now)


@pytest.fixture
def stopwatch(pi, monkeypatch):
    return Stopwatch(pi, monkeypatch)


def boot_unfixed(pi, model, *, has_firmware=True):
    pi.become(model)
    pi.boot("dtparam=spi=on")
    if not has_firmware:
        pi.remove("dev/vcio")


def pictures(pi, length=3):
    return [set(burst.pixels(length)) for burst in pi.bursts(SPI_GPIO)]


def open_line(led_count=30):
    encoding = Encoding(
        clock=3_200_000, slots=4, zero_high=1, one_high=2, reset_ns=300_000
    )
    port = Port(DEVICE, "SPI0", 0, (10,))
    output = spi.SpiOutput(port, led_count, encoding, core_clock_lines=("a line",))
    return output.open([output])


@BOARDS
async def test_unguarded_black_would_be_white(pi, monkeypatch, model, lines):
    boot_unfixed(pi, model)
    pi.fault("idle")
    monkeypatch.setattr(core_clock, "core_clock_is_steady", lambda: True)
    line = open_line(3)
    line.write({0: bytes(9)})
    line.close()
    assert pictures(pi) == [{WHITE}]


@BOARDS
@pytest.mark.parametrize("gpio", [None, 10])
@pytest.mark.parametrize("has_firmware", [True, False], ids=["asked", "timed"])
async def test_a_restored_strip_is_dark_until_its_lines_are_there(
    hass, pi, stopwatch, model, lines, gpio, has_firmware
):
    boot_unfixed(pi, model, has_firmware=has_firmware)
    pi.fault("idle")
    entry = await add_strip(hass, gpio, options={"on_start": "on"})
    assert entry.state is ConfigEntryState.SETUP_ERROR
    assert lines.replace("\n", " + ") in entry.reason
    assert pictures(pi) == [{BLACK}] * 3
    assert boot_files(repairs(hass)["core_clock"]) == (lines, "")
    pi.boot(f"dtparam=spi=on\n{lines}")
    await hass.config_entries.async_reload(entry.entry_id)
    await paint(hass, pi, SPI_GPIO, [RED] * 3)
    assert repairs(hass) == {}


@BOARDS
@pytest.mark.parametrize("is_idle", [0, 1])
@pytest.mark.parametrize("led_count", [168, 331])
async def test_its_black_is_black_at_either_speed(
    hass, pi, model, lines, is_idle, led_count
):
    boot_unfixed(pi, model)
    pi.fault("idle", is_idle)
    await add_strip(hass, led_count=led_count, chip="ws2812b")
    burst = pi.bursts(SPI_GPIO)[-1]
    assert set(burst.pixels(led_count)) == {BLACK}
    # A chip that looks late must not find the next pulse.
    pulses = [one + two for (high, one), (_, two) in pairwise(burst.waveform) if high]
    assert min(pulses) > 700


@pytest.mark.parametrize("is_idle", [0, 1])
async def test_a_slow_strip_gets_slow_black(hass, pi, is_idle):
    boot_unfixed(pi, PI_4)
    pi.fault("idle", is_idle)
    await add_strip(hass, options={"slow_data": True})
    waveform = pi.bursts(SPI_GPIO)[-1].waveform
    assert Chain(SLOW_WS2811, 3).feed(waveform + REST).shown == [BLACK] * 3
    assert min(one + two for (high, one), (_, two) in pairwise(waveform) if high) > 1400


@BOARDS
async def test_a_light_that_is_off_never_shows_white_as_the_machine_falls_idle(
    hass, pi, stopwatch, model, lines
):
    boot_unfixed(pi, model, has_firmware=False)
    await add_strip(hass)
    await until(lambda: pi.bursts(SPI_GPIO))
    stopwatch.between_frames = lambda: pi.fault("idle")
    await becomes(hass, "unavailable")
    await until(lambda: "core_clock" in repairs(hass))
    assert all(picture == {BLACK} for picture in pictures(pi))


async def test_a_frame_that_was_stretched_is_put_out_and_no_more_follow(
    hass, pi, stopwatch
):
    boot_unfixed(pi, PI_4, has_firmware=False)
    entry = await add_strip(hass)
    await call(hass, "light.turn_on", effect="Rainbow")
    stopwatch.at_frame = lambda: pi.fault("idle")
    await until(lambda: "core_clock" in repairs(hass))
    assert hass.states.get("light.shelf").state == "unavailable"
    assert pictures(pi).count({WHITE}) == 1
    assert pictures(pi)[-4:] == [{WHITE}, {BLACK}, {BLACK}, {BLACK}]
    # Busy again, it would pass for steady.
    assert entry.runtime_data.connection.diagnostics()["given_up"]
    await hass.config_entries.async_set_disabled_by(
        entry.entry_id, ConfigEntryDisabler.USER
    )
    assert repairs(hass) == {}


@pytest.mark.parametrize("longest", [0.002, 0.005, 0.02, 0.1, 1])
@pytest.mark.parametrize("kind", ["constant", "random"])
async def test_a_busy_machine_raises_no_alarm(pi, stopwatch, kind, longest):
    pi.fault("firmware_silent")
    chance = random.Random(1)
    stopwatch.delays = {
        "constant": repeat(longest),
        "random": iter(lambda: chance.uniform(0, longest), None),
    }[kind]
    line = open_line(3)
    for _ in range(100):
        line.write({0: bytes((0, 255, 0)) * 3})
    line.close()
    assert pictures(pi) == [{RED}] * 100


async def test_a_slow_clock_is_found_through_some_delays(pi, stopwatch):
    boot_unfixed(pi, PI_3, has_firmware=False)
    pi.fault("idle")
    stopwatch.delays = iter([0.03, 0, 0.05, 0, 0.1, *[0.0005] * 50])
    with pytest.raises(core_clock.CoreClockError):
        open_line()


@pytest.mark.parametrize(("model", "core"), [(PI_4, (500, 550)), (PI_5, (500, 910))])
async def test_nothing_is_timed_where_the_clock_is_known_to_hold(
    hass, pi, stopwatch, model, core
):
    pi.become(model)
    pi.set_core(*core)
    await add_strip(hass)
    await paint(hass, pi, SPI_GPIO, [RED] * 3)
    assert all(any(burst.data) for burst in pi.transfers(SPI_GPIO))


async def test_the_pwm_pins_have_a_clock_of_their_own(hass, pi):
    boot_unfixed(pi, PI_4)
    await add_strip(hass, 18)
    await paint(hass, pi, 18, [RED] * 3)
    assert repairs(hass) == {}


async def test_set_up_by_driver_saves_it_dark_and_its_check_says_why(hass, pi, caplog):
    boot_unfixed(pi, PI_4)
    pi.fault("idle")
    dialog = await begin(hass, device=DEVICE)
    await dialog.submit(name="Shelf", led_count=3, check=True)
    assert dialog.outcome == "core_clock"
    assert "core_freq_min=500 to config.txt" in dialog.text
    await notices(await dialog.submit(name="Shelf", led_count=3))
    assert list(repairs(hass)) == ["core_clock"]
    await hass.config_entries.async_remove(dialog.step["result"].entry_id)
    assert repairs(hass) == {}
    assert "Could not darken" not in caplog.text
    assert all(set(one.pixels(400)) <= {BLACK, None} for one in pi.bursts(SPI_GPIO))
