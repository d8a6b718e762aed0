"""From a call in Home Assistant to the LEDs of ESPHome's own code."""

import random

import pytest

from custom_components.ws281x.engine.color.white import DEFAULT_WHITE_KELVIN
from custom_components.ws281x.outputs import stream
from devtools.project import ROOT
from devtools.simulator.esphome import ESP32, ESP8266, Board
from homeassistant.const import EVENT_HOMEASSISTANT_STOP
from tests.rig import BLACK, BLUE, GREEN, RED

from .boards import HostBuild, Simulated

each_board = pytest.mark.parametrize("board", [ESP32, ESP8266], ids=["32", "8266"])
# The longest that any strip here may take to show a still picture.
SETTLE = 0.9


@each_board
@pytest.mark.parametrize("led_count", [1, 300, 1200, 4000])
async def test_a_colour_and_then_every_byte_arrive(room, board, led_count):
    esphome = await room.start(led_count, board=board)
    await room.shelf.on(rgb_color=RED, wait=SETTLE)
    assert esphome.shows(RED)
    leds = random.Random(0).randbytes(3 * led_count)
    colors = [list(leds[at : at + 3]) for at in range(0, len(leds), 3)]
    await room.shelf.call("set_pixels", colors=colors, wait=SETTLE)
    assert esphome.leds == [leds]


@pytest.mark.parametrize("led_count", [1, 129, 1200])
async def test_the_rgbw_example_takes_white_as_sent(room, led_count):
    esphome = await room.start(led_count, channels=4)
    await room.shelf.on(color_temp_kelvin=DEFAULT_WHITE_KELVIN, wait=SETTLE)
    assert esphome.shows((0, 0, 0, 255))
    await room.shelf.on(rgb_color=RED, wait=SETTLE)
    assert esphome.shows((*RED, 0))
    colors = random.Random(0).choices([RED, GREEN, BLUE], k=led_count)
    await room.shelf.call("set_pixels", colors=colors, wait=SETTLE)
    assert esphome.leds == [b"".join(bytes((*color, 0)) for color in colors)]


@pytest.mark.parametrize("led_count", [1, 103, 700])
@pytest.mark.parametrize(
    ("chip", "warm", "cool"),
    [
        ("ws2805", "000000ff00", "00000000ff"),
        ("fw1906", "00000000ff00", "000000ff0000"),
        ("tunable_white", "ff0000", "00ff00"),
        ("white", "ffffff", "ffffff"),
    ],
)
async def test_an_rgb_light_passes_on_any_chips_bytes(
    room, led_count, chip, warm, cool
):
    kelvins = random.Random(0).choices(["2700K", "6500K"], k=led_count)
    leds = bytes.fromhex("".join(warm if one == "2700K" else cool for one in kelvins))
    num_leds = -(-len(leds) // 3)
    esphome = await room.start(num_leds, data={"chip": chip, "led_count": led_count})
    await room.shelf.call("set_pixels", colors=kelvins, wait=SETTLE)
    # A painting holds a white to 16 bits, which dithering may round either way.
    assert [*esphome.leds[0]] == pytest.approx(
        [*leds.ljust(3 * num_leds, b"\0")], abs=1
    )


@each_board
async def test_rgbw_universes_take_even_turns_and_end_dark(room, board):
    esphome = await room.start(1200, 300, board=board, channels=4)
    await room.shelf.on(entity_id="all", effect="Rainbow", wait=SETTLE)
    counts = room.updates(5).values()
    assert len(counts) == 10 + 3
    assert 25 <= min(counts) >= max(counts) - 2
    await room.shelf.off(entity_id="all", wait=SETTLE)
    assert not any(b"".join(esphome.leds))


@pytest.mark.parametrize("kind", [HostBuild, Simulated])
@pytest.mark.parametrize(("board", "fed"), [(ESP32, 6), (ESP8266, 5)])
async def test_whole_frames_in_one_order_starve_the_last_universes(
    room, monkeypatch, kind, board, fed
):
    """The fault that pacing is there for, which shows that the queue is modelled."""
    esphome = await room.start(1200, board=board, kind=kind)
    await room.shelf.on(rgb_color=RED, wait=SETTLE)
    monkeypatch.setattr(stream, "pacer_for", lambda *_: None)
    await room.hass.config_entries.async_reload(room.entries[0].entry_id)
    await room.shelf.on(effect="Rainbow", wait=SETTLE)
    assert [count > 0 for count in room.updates(2).values()] == [
        universe < fed for universe in range(8)
    ]
    await room.shelf.off(wait=5)
    assert esphome.leds == [bytes(3 * 170 * fed) + bytes(RED) * (1200 - 170 * fed)]


@each_board
@pytest.mark.parametrize(
    "led_counts",
    [(300,), (680,), (851,), (1200,), (1700,), (4000,), (300, 300), (1200, 300)],
    ids=str,
)
async def test_updates_are_even_and_nearly_as_many_as_the_queue_allows(
    room, board, led_counts
):
    await room.start(*led_counts, board=board)
    await room.shelf.on(entity_id="all", effect="Rainbow", wait=SETTLE)
    counts = list(room.updates(5).values())
    assert len(counts) == sum(-(-count // 170) for count in led_counts)
    assert max(counts) - min(counts) <= 2
    passes = 5 / max(0.016, max(led_counts) * board.nanoseconds_per_led * 1e-9)
    assert min(counts) >= 0.7 * passes * min(1, board.queue_depth / len(counts))


@pytest.mark.parametrize("led_count", [300, 600, 1200, 2000, 4000])
async def test_the_docs_state_the_rates(room, led_count):
    rates = []
    for board in (ESP32, ESP8266, Board(queue_depth=64, nanoseconds_per_led=0)):
        await room.start(led_count, board=board)
        await room.shelf.on(effect="Rainbow", wait=SETTLE)
        counts = room.updates(10).values()
        rate = sum(counts) / len(counts) / 10
        rates.append(f"{rate:.{0 if rate >= 10 else 1}f}")
        await room.clear()
    row = f"| {led_count} | {' | '.join(rates)} |"
    assert row in (ROOT / "docs/performance.md").read_text()


@each_board
@pytest.mark.parametrize("when_off", ["hold", "release"])
@pytest.mark.parametrize("led_count", [300, 850, 1200, 4000])
async def test_every_turn_off_ends_dark(room, board, when_off, led_count):
    esphome = await room.start(
        led_count, board=board, kind=Simulated, when_off=when_off
    )
    dice = random.Random(led_count)
    for transition in (0, 0, 0.3, 0, 1):
        await room.shelf.on(effect="Rainbow", wait=SETTLE + dice.random())
        assert all(room.updates(SETTLE).values())
        await room.shelf.off(transition=transition, wait=transition + SETTLE)
        assert esphome.shows(BLACK)


@pytest.mark.parametrize("when_off", ["hold", "release"])
@pytest.mark.parametrize("led_counts", [(300, 300), (300, 1200), (1200, 4000)], ids=str)
async def test_a_strip_goes_dark_beside_one_that_moves(room, led_counts, when_off):
    esphome = await room.start(*led_counts, board=ESP8266, when_off=when_off)
    await room.shelf.on(entity_id="all", effect="Rainbow", wait=2)
    await room.shelf.off(wait=2)
    assert esphome.shows(BLACK)
    moving = [universe for universe, count in room.updates(2).items() if count]
    assert moving == list(range(101, 101 - (-led_counts[1] // 170)))


async def unload(room):
    await room.shelf.off(transition=5, wait=0)
    await room.hass.config_entries.async_unload(room.entries[0].entry_id)


async def stop(room):
    await room.shelf.off(wait=0)
    room.hass.bus.async_fire(EVENT_HOMEASSISTANT_STOP)
    await room.hass.async_block_till_done()


async def remove(room):
    await room.hass.config_entries.async_remove(room.entries[0].entry_id)


@pytest.mark.parametrize("leave", [unload, stop, remove])
@pytest.mark.parametrize("led_counts", [(300,), (1200,), (4000,), (1200, 300)], ids=str)
async def test_a_strip_is_left_dark(room, led_counts, leave):
    esphome = await room.start(*led_counts, board=ESP8266)
    await room.shelf.on(entity_id="all", effect="Rainbow", wait=2)
    assert all(room.updates(SETTLE).values())
    await leave(room)
    room.wait(SETTLE)
    assert esphome.shows(BLACK)


async def test_a_stop_in_mid_fade_leaves_the_whole_of_its_end(room):
    esphome = await room.start(4000, board=ESP8266)
    await room.shelf.on(rgb_color=BLUE, transition=5, wait=1)
    await room.hass.config_entries.async_unload(room.entries[0].entry_id)
    room.wait(SETTLE)
    assert esphome.shows(BLUE)


async def test_a_shortened_strips_old_end_goes_dark(room):
    esphome = await room.start(1200, board=ESP8266)
    await room.shelf.on(rgb_color=RED, wait=SETTLE)
    (entry,) = room.entries
    room.hass.config_entries.async_update_entry(
        entry, data=entry.data | {"led_count": 100}
    )
    await room.hass.async_block_till_done()
    room.wait(SETTLE)
    assert esphome.leds == [bytes(RED) * 100 + bytes(3 * 1100)]


async def test_a_long_strip_that_rests_does_not_slow_a_short_one(room):
    await room.start(300, 1200, when_off="release")
    await room.shelf.on(effect="Rainbow", wait=SETTLE)
    assert room.updates(2)[1] >= 118


@pytest.mark.parametrize("when_off", ["hold", "release"])
async def test_two_strips_on_one_light_go_dark(room, when_off):
    esphome = await room.start(1700, board=ESP8266)
    await remove(room)
    await room.add("Shelf", 1, 850, when_off=when_off)
    await room.add("Desk", 6, 850, when_off=when_off)
    for color in (RED, GREEN, BLUE):
        await room.shelf.on(entity_id="all", rgb_color=color, transition=1, wait=3)
        assert esphome.shows(color)
        await room.shelf.off(entity_id="all", transition=1, wait=3)
        assert esphome.shows(BLACK)
