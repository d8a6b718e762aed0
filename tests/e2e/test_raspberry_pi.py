"""The drivers in a real Home Assistant whose process preloads the fake hardware."""

from importlib.util import find_spec
import os
from pathlib import Path
import shutil
import signal

from playwright.sync_api import expect
import pytest

from devtools.harness import Home, wait_until
from tests.outputs.pi.fake_pi import PI_5, YELLOWS, FakePi, build_shim, is_running
from tests.outputs.pi.strips import boot_files

from .test_browser_setup import VISIBLE_TEXT

RED, BLACK = (255, 0, 0), (0, 0, 0)


@pytest.fixture
def pi(tmp_path, monkeypatch):
    (tmp_path / "pi").mkdir()
    pi = FakePi(tmp_path / "pi", build_shim(tmp_path))
    for name, value in pi.environment.items():
        monkeypatch.setenv(name, value)
    return pi


@pytest.fixture
def home(pi, tmp_path):
    """With the test environment's rpi_ws281x, where the process looks for packages."""
    library = Path(find_spec("_rpi_ws281x").origin)
    (tmp_path / "packages").mkdir()
    shutil.copy(library, tmp_path / "packages")
    home = Home(tmp_path / "home", packages=tmp_path / "packages")
    with home:
        yield home
    assert home.log.problems() == []


def add(home, name, driver, **pin):
    flow = home.config_flow().choose("raspberry_pi").submit(driver=driver).submit(**pin)
    flow.submit(name=name, led_count=8, check=False)
    while flow.step["type"] == "form":
        assert not flow.step["errors"]
        flow.submit()
    home.wait_for_state(f"light.{name.lower()}")
    return flow.finish()["result"]["entry_id"]


def wire_bytes(pi, gpio):
    """The last frame's bytes, in the order in which they left the pin."""
    highs = [ns for one in pi.bursts(gpio)[-1:] for high, ns in one.waveform if high]
    bits = "".join(str(int(ns > 500)) for ns in highs)
    return int(bits or "0", 2).to_bytes(len(bits) // 8)


def assert_grb(home, pi, entity_id, gpio):
    for color, sent in (
        ((255, 0, 0), "00ff00"),
        ((0, 255, 0), "ff0000"),
        ((0, 0, 255), "0000ff"),
    ):
        home.call("light.turn_on", entity_id, rgb_color=color, transition=0)
        wait_until(lambda sent=sent: wire_bytes(pi, gpio).hex() == sent * 8)


def notice(home, key):
    def found():
        issues = home.ws("repairs/list_issues")["issues"]
        return next((one for one in issues if one["translation_key"] == key), None)

    return wait_until(found, key)


def test_spi_and_the_library(home, pi, record_property):
    entries = [
        add(home, "Wire", "spi", device="/dev/spidev0.0"),
        add(home, "Pulse", "rpi_ws281x", gpio="18"),
    ]
    assert_grb(home, pi, "light.wire", 10)
    assert_grb(home, pi, "light.pulse", 18)
    home.call("light.turn_on", "light.pulse", effect="Rainbow", transition=0)
    before = wait_until(lambda: pi.bursts(18))[-1]
    os.kill(before.pid, signal.SIGKILL)
    after = wait_until(lambda: [one for one in pi.bursts(18) if one.pid != before.pid])[
        0
    ]
    last = [one for one in pi.bursts(18) if one.pid == before.pid][-1]
    record_property("seconds_lost_to_a_killed_child", after.time - last.time)
    home.wait_for_state("light.pulse", "on")

    home.call("light.turn_on", "all", rgb_color=RED, transition=0)
    wait_until(lambda: pi.shown(10, 8) == pi.shown(18, 8) == [RED] * 8)
    marks = {gpio: len(pi.bursts(gpio)) for gpio in (10, 18)}
    assert home.stop() == 0
    # All but the block that the killed child could not give back.
    assert pi.gpu_allocations[1] == 1
    home.start()
    child = wait_until(lambda: {pi.bursts(18)[-1].pid} - {after.pid}).pop()
    home.kill()
    wait_until(lambda: not is_running(child))
    assert pi.gpu_allocations[1] == 1
    for gpio, mark in marks.items():
        assert all(one.pixels(8) == [RED] * 8 for one in pi.bursts(gpio)[mark:])

    # As when its backup is restored on a card without the core clock's lines.
    pi.boot("dtparam=spi=on")
    pi.fault("idle")
    home.start()
    assert "core_freq_min=500" in str(notice(home, "core_clock"))
    assert home.state("light.wire")["state"] == "unavailable"
    assert [one.pixels(8) for one in pi.bursts(10)] == [[BLACK] * 8] * 3
    assert all("core clock" in str(problem) for problem in home.log.problems())
    home.log.clear()
    pi.boot("dtparam=spi=on core_freq_min=500")
    home.reload(entries[0])
    wait_until(lambda: pi.shown(10, 8) == [RED] * 8)
    for entry_id in entries:
        home.remove(entry_id)
    assert pi.shown(10, 8) == pi.shown(18, 8) == [BLACK] * 8


def test_no_pi_and_a_library_that_fails_leave_a_clean_exit(home, pi):
    pi.remove("dev/vcio")
    flow = home.config_flow().choose("raspberry_pi").submit(driver="rpi_ws281x")
    flow.submit(gpio="18").submit(name="Shelf", led_count=8, check=False)
    assert flow.step["errors"] == {"base": "library_no_mailbox"}
    pi.become_a_pc()
    assert (
        home.config_flow().choose("raspberry_pi").step["reason"] == "not_a_raspberry_pi"
    )
    assert home.stop() == 0


def test_a_bare_pi_5_gets_its_line_and_then_lights_by_pio(home, pi):
    pi.become(PI_5)
    pi.boot()
    flow = home.config_flow().choose("raspberry_pi").submit(gpio="18", led_count=8)
    saved = flow.submit(name="Shelf").finish()
    lines = notice(home, "boot_lines")["translation_placeholders"]["lines"]
    assert saved["description_placeholders"]["lines"] == lines
    home.stop()
    pi.boot(*boot_files(lines))
    home.start()
    home.wait_for_state("light.shelf")
    assert_grb(home, pi, "light.shelf", 18)
    assert notice(home, "ready_to_check")["is_fixable"]


def test_the_warnings_in_a_browser(home, pi, request, monkeypatch, tmp_path):
    monkeypatch.delenv("LD_PRELOAD")  # Chromium needs the real /proc and /dev.
    open_page = request.getfixturevalue("open_page")
    page = open_page(viewport={"width": 900, "height": 1000})
    dialog = page.locator("dialog-data-entry-flow")

    def read(name, words, *, submit=True):
        page.goto("/config/integrations/dashboard/add?domain=ws281x")
        page.get_by_role("button", name="OK").click()
        dialog.get_by_text("This Raspberry Pi").click()
        if submit:
            dialog.get_by_role("button", name="Next").click()
        expect(dialog.get_by_text(words).first).to_be_visible(timeout=60_000)
        assert "Translation error" not in dialog.evaluate(VISIBLE_TEXT)
        page.screenshot(path=tmp_path / f"{name}.png")

    read("pin", "GPIO 10 (pin 19)", submit=False)
    pi.put("dev/spidev1.0")
    read("buses", "pin 38) ⚠")
    pi.become(PI_5)
    pi.remove("dev/spidev0.0", "dev/spidev0.1", "dev/spidev1.0")
    read("spi_off", "select partition 1")
    pi.become(YELLOWS[0])
    read("yellow", "Zigbee and Thread radio", submit=False)
