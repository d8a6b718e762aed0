"""The SPI driver, from a call to each chip's colour."""

import errno
import os
import struct

import pytest

from custom_components.ws281x.outputs.pi import spi
from devtools.project import ROOT
from homeassistant.config_entries import ConfigEntryState
from tests.rig import BLACK, BLUE, GREEN, RED, call, until
from tests.runtime.bridges.strips import becomes, repairs

from .chain import DATASHEETS, DOCUMENTED, REST, Chain
from .fake_pi import PI_3, PI_4, PI_5, Model
from .strips import SPI_GPIO, add_strip, boot_files, lit_by, paint

PI_3_AT_400 = Model(PI_3.name, PI_3.revision, 400_000_000)
BOARDS = {"3": PI_3, "3 at 400 MHz": PI_3_AT_400, "4": PI_4, "5": PI_5}


@pytest.mark.parametrize("encoding", ["compact", "wide"])
@pytest.mark.parametrize("chip", DATASHEETS)
async def test_every_time_is_within_the_datasheet(hass, pi, chip, encoding):
    await add_strip(hass, chip=chip, led_count=4, options={"spi_encoding": encoding})
    colors = [RED, GREEN, BLUE, (255, 255, 0)]
    await paint(hass, pi, SPI_GPIO, colors, chip=chip)
    for name, model in BOARDS.items():
        # The driver asks every board for the same clock, which each rounds its own way.
        pi.become(model)
        waveform = pi.bursts(SPI_GPIO)[-1].waveform
        # Back to back, after a line that idled high: each frame brings its own reset.
        chain = Chain(chip, 4).feed([(True, 350), *waveform, *waveform, *REST])
        assert chain.misses == set(), name
        assert (chain.shown, chain.overflow) == (lit_by(chip, colors), 0), name


@pytest.mark.parametrize("chip", DATASHEETS)
async def test_a_single_led_is_long_enough_for_dma(hass, pi, chip):
    await add_strip(hass, chip=chip, led_count=1)
    await paint(hass, pi, SPI_GPIO, [RED], chip=chip)
    assert len(pi.bursts(SPI_GPIO)[-1].data) >= 96


@pytest.mark.parametrize("encoding", ["compact", "wide"])
async def test_the_docs_state_what_a_bus_without_dma_misses(hass, pi, encoding):
    pi.put("dev/spidev3.0")
    misses = []
    for chip in DOCUMENTED:
        entry = await add_strip(
            hass, device="/dev/spidev3.0", chip=chip, options={"spi_encoding": encoding}
        )
        await paint(hass, pi, 2, [RED, GREEN, BLUE], chip=chip)
        chain = Chain(chip, 3).feed(pi.bursts(2)[-1].waveform + REST)
        misses.append(", ".join(sorted(chain.misses)) or "none")
        await hass.config_entries.async_remove(entry.entry_id)
    row = f"without DMA, {encoding}, Pi 4 | {' | '.join(misses)} |"
    assert row in (ROOT / "docs" / "hardware.md").read_text()


@pytest.mark.parametrize(("model", "warned"), [(PI_3, 1), (PI_4, 1), (PI_5, 0)])
async def test_a_strip_on_a_bus_without_dma_runs_with_a_notice(hass, pi, model, warned):
    pi.become(model)
    pi.put("dev/spidev1.0")
    await add_strip(hass, name="Unaffected")
    assert repairs(hass) == {}
    entry = await add_strip(hass, device="/dev/spidev1.0")
    await paint(hass, pi, 20, [RED] * 3)
    assert list(repairs(hass)) == ["spi_without_dma"] * warned
    await hass.config_entries.async_remove(entry.entry_id)
    assert repairs(hass) == {}


async def test_every_byte_arrives_in_the_chosen_order(hass, pi):
    colors = [(value, 255 - value, value * 7 % 256) for value in range(256)]
    entry = await add_strip(hass, led_count=256)
    await paint(hass, pi, SPI_GPIO, colors)
    hass.config_entries.async_update_entry(
        entry, data=entry.data | {"color_order": "rgb"}
    )
    await hass.async_block_till_done()
    swapped = [(green, red, blue) for red, green, blue in colors]
    await until(lambda: pi.shown(SPI_GPIO, 256) == swapped)


async def test_frames_never_come_faster_than_the_line_carries_them(hass, pi):
    pi.set_buffer(65536)
    entry = await add_strip(hass, led_count=2000, options={"frame_rate": 120})
    await call(hass, "light.turn_on", effect="Rainbow")
    bursts = await until(lambda: len(sent := pi.bursts(SPI_GPIO)) > 6 and sent)
    line_seconds = len(bursts[0].data) * 8 * bursts[0].slot_ns * 1e-9
    assert (
        await entry.runtime_data.renderer.async_status()
    ).frame_rate <= 1 / line_seconds
    assert (bursts[-1].time - bursts[0].time) >= (len(bursts) - 2) * line_seconds


async def test_a_stuck_write_delays_no_other_strip(hass, pi):
    pi.put("dev/spidev1.0")
    await add_strip(hass)
    await add_strip(hass, name="Other", device="/dev/spidev1.0")
    pi.fault("spi_stall")
    for color in (RED, GREEN, BLUE):
        await call(hass, "light.turn_on", rgb_color=color)
        await paint(hass, pi, 20, [color] * 3, "light.other")
    before = len(pi.bursts(SPI_GPIO))
    pi.fault("spi_stall", 0)
    await until(lambda: pi.shown(SPI_GPIO, 3) == [BLUE] * 3)
    assert [GREEN] * 3 not in [one.pixels(3) for one in pi.bursts(SPI_GPIO)[before:]]


async def test_a_reload_never_blanks_it_and_removal_does(hass, pi):
    entry = await add_strip(hass)
    await paint(hass, pi, SPI_GPIO, [RED] * 3)
    before = len(pi.bursts(SPI_GPIO))
    await hass.config_entries.async_reload(entry.entry_id)
    await until(lambda: len(pi.bursts(SPI_GPIO)) > before + 2)
    assert {tuple(one.pixels(3)) for one in pi.bursts(SPI_GPIO)[before:]} == {
        (RED,) * 3
    }
    await hass.config_entries.async_remove(entry.entry_id)
    assert pi.shown(SPI_GPIO, 3) == [BLACK] * 3


async def test_a_shortened_strips_old_end_goes_dark(hass, pi):
    entry = await add_strip(hass)
    await paint(hass, pi, SPI_GPIO, [RED] * 3)
    hass.config_entries.async_update_entry(entry, data=entry.data | {"led_count": 2})
    await hass.async_block_till_done()
    chain = Chain("ws2812b", 3)
    for burst in pi.bursts(SPI_GPIO):
        chain.feed(burst.waveform + REST)
    assert chain.shown == [RED, RED, BLACK]


@pytest.mark.parametrize(
    ("fault", "value"),
    [("spi_write", errno.ETIMEDOUT), ("spi_write", errno.EMSGSIZE), ("spi_short", 1)],
)
async def test_a_failing_device_is_unavailable_until_it_works(
    hass, pi, caplog, fault, value
):
    await add_strip(hass)
    pi.fault(fault, value)
    await call(hass, "light.turn_on", rgb_color=RED)
    await becomes(hass, "unavailable")
    pi.fault(fault, 0)
    await becomes(hass, "on")
    assert pi.shown(SPI_GPIO, 3) == [RED] * 3
    assert caplog.text.count("Shelf is unavailable") == 1


async def test_another_programs_clock_is_not_ours(hass, pi):
    await add_strip(hass)
    await paint(hass, pi, SPI_GPIO, [RED] * 3)
    theirs = spi.os.open("/dev/spidev0.0", os.O_WRONLY)
    spi.ioctl(theirs, 0x40046B04, struct.pack("I", 1_000_000))
    spi.os.close(theirs)
    await call(hass, "light.turn_off")
    await until(lambda: pi.shown(SPI_GPIO, 3) == [BLACK] * 3)
    assert {tuple(one.pixels(3)) for one in pi.bursts(SPI_GPIO)} == {
        (RED,) * 3,
        (BLACK,) * 3,
    }


@pytest.mark.parametrize(
    ("model", "config", "device", "lines"),
    [
        (PI_5, "", "1.0", ["dtoverlay=spi1-1cs"]),
        (PI_5, "", "1.1", ["dtoverlay=spi1-2cs"]),
        (PI_5, "", "3.0", ["dtoverlay=spi3-1cs-pi5"]),
        (
            PI_5,
            "dtparam=spi=on",
            "3.0",
            ["dtoverlay=spi0-1cs", "dtoverlay=spi3-1cs-pi5"],
        ),
        (PI_5, "dtoverlay=spi3-1cs-pi5", "0.0", ["dtoverlay=spi0-1cs"]),
        (PI_5, "dtoverlay=ws2812-pio,gpio=7", "0.0", ["dtoverlay=spi0-1cs"]),
        (PI_4, "core_freq_min=500 dtparam=spi=on", "3.0", ["dtoverlay=spi3-1cs"]),
    ],
)
async def test_a_missing_bus_is_told_its_own_lines(
    hass, pi, model, config, device, lines
):
    pi.become(model)
    pi.boot(config)
    entry = await add_strip(hass, device=f"/dev/spidev{device}")
    assert f"Add {' + '.join(lines)} to" in entry.reason
    assert boot_files(repairs(hass)["boot_lines"]) == ("\n".join(lines), "")
    pi.boot(" ".join([config, *lines]))
    await hass.config_entries.async_reload(entry.entry_id)
    assert entry.state is ConfigEntryState.LOADED
    assert "boot_lines" not in repairs(hass)


async def test_the_fifth_bus_of_a_pi_5_has_no_dma(hass, pi):
    pi.become(PI_5)
    pi.boot(" ".join(f"dtoverlay=spi{bus}-1cs" for bus in (0, 1, 2, 3, 5)))
    await add_strip(hass, name="Unaffected", device="/dev/spidev3.0")
    assert repairs(hass) == {}
    await add_strip(hass, device="/dev/spidev5.0")
    assert "each SPI bus takes two" in repairs(hass)["spi_without_dma"]


async def test_a_missing_device_is_waited_for_and_a_pc_is_not(hass, pi, caplog):
    pi.remove("dev/spidev0.0")
    entry = await add_strip(hass)
    assert entry.state is ConfigEntryState.SETUP_RETRY
    assert "dtparam=spi=on" in entry.reason
    pi.become_a_pc()
    await hass.config_entries.async_reload(entry.entry_id)
    assert entry.state is ConfigEntryState.SETUP_ERROR
    await hass.config_entries.async_remove(entry.entry_id)
    assert "Could not darken Shelf" in caplog.text
