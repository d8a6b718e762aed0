"""The checks through the real flow, to a socket or a pin and back."""

import asyncio
from datetime import timedelta
import errno
import random
import socket

import numpy as np
import pytest
from pytest_homeassistant_custom_component.common import async_fire_time_changed

from custom_components.ws281x.checks.ways import BridgeWay
from custom_components.ws281x.hub import async_get_hub
from devtools.simulator import SimulatedBridge
from homeassistant.const import EVENT_HOMEASSISTANT_STOP
from homeassistant.util import dt as dt_util
from tests.dialog import STRINGS, Dialog
from tests.pi import strips as pi_strips
from tests.pi.chain import REST, Chain
from tests.pi.test_flow import DEVICE, begin, notices
from tests.rig import RED, add_entry, bridge_data, call, until

from .onlooker import Hidden, uv_of, white_xyz


async def taken(hass):
    """Wait until the renderer has taken all that it has been sent."""
    await asyncio.wrap_future(async_get_hub(hass).renderer.host._worker.submit(int))


class Wire:
    """A bridge that clocks DDP's bytes out as they come."""

    def __init__(self, hidden, bridge):
        self.hidden, self.bridge = hidden, bridge

    async def look(self, hass):
        await taken(hass)
        self.bridge.catch_up()
        count = self.bridge.frame_count
        await until(lambda: self.bridge.frame_count > count + 1)
        return self.hidden.codes(self.bridge.leds)


class Pin:
    """A chain of chips on a pin."""

    def __init__(self, hidden, pi):
        self.hidden, self.pi = hidden, pi

    async def look(self, hass):
        await taken(hass)
        hidden = self.hidden
        self.pi.put("record")
        bursts = await until(lambda: self.pi.bursts(pi_strips.SPI_GPIO)[1:])
        chain = Chain(hidden.chip, hidden.length, hidden.order)
        shown = chain.feed(bursts[-1].waveform + REST).shown
        return np.array([(*(led or ()), 0, 0, 0, 0)[:4] for led in shown])


@pytest.fixture(autouse=True)
def quick_repeats(monkeypatch):
    monkeypatch.setattr(
        "custom_components.ws281x.renderer.stills._QUICK_REPEATS", (0.015,) * 100
    )


async def to_strip(hass, bridge, protocol="ddp", host=None):
    dialog = await (await Dialog.config(hass)).choose("bridge")
    ports = {"port": bridge.port, "http_port": bridge.http_port}
    return await dialog.submit(
        host=host or bridge.host, protocol=protocol, advanced=ports
    )


async def check_again(hass, entry):
    dialog = await Dialog.config(hass, "reconfigure", entry_id=entry.entry_id)
    return await dialog.choose("check")


async def answer(dialog, *answers):
    for one in answers:
        await dialog.choose(f"answer_{one}")
        if dialog.step["type"] == "menu":
            labels = STRINGS["config"]["step"][dialog.outcome]["menu_options"]
            assert labels.keys() >= set(dialog.step["menu_options"])
    return dialog


async def answer_all(dialog, strip):
    hass = dialog.manager.hass
    while dialog.outcome.startswith("check_"):
        question = dialog.outcome.removeprefix("check_")
        await answer(dialog, strip.hidden.answer(question, await strip.look(hass)))


async def assert_works(hass, strip):
    """The first pixel, the last and a white come out as they should."""
    hidden = strip.hidden
    (entry,) = hass.config_entries.async_entries("ws281x")
    assert (entry.data["led_count"], entry.data["chip"]) == (hidden.length, hidden.chip)
    colors = [RED, (0, 255, 0), *[(0, 0, 0)] * (hidden.length - 3), (0, 0, 255)]
    await call(hass, "ws281x.set_pixels", colors=colors, transition=0)
    path = list(range(hidden.length))[:: -1 if hidden.is_backwards else 1]
    if hidden.matrix:
        path.sort(key=lambda led: hidden.place(led)[::-1])
    shown = (await strip.look(hass))[path, :3]
    assert ((shown > 50) == (np.array(colors) > 0)).all()
    await call(
        hass, "light.turn_on", color_temp_kelvin=2700, brightness=255, transition=0
    )
    miss = uv_of(hidden.xyz(await strip.look(hass))) - uv_of(white_xyz(2700))
    assert np.hypot(*miss) < 0.008


def hidden_strip(seed, longest, **kind):
    hidden = Hidden.random(random.Random(seed), longest, white=seed % 2, **kind)
    hidden.length += 0 if hidden.matrix else 8
    return hidden


@pytest.mark.parametrize("seed", range(4))
async def test_a_strip_on_a_bridge(hass, simulate, seed):
    hidden = hidden_strip(seed, 2000, is_matrix=seed > 2)
    strip = Wire(hidden, simulate(hidden.length, channels=len(hidden.order)))
    dialog = await to_strip(hass, strip.bridge)
    assert dialog.shown == {"check": True, "shape": "line"}
    await dialog.submit(
        name="Shelf", check=True, shape="matrix" if hidden.matrix else "line"
    )
    if hidden.matrix:
        width = hidden.matrix[0]
        await dialog.submit(width=width, height=hidden.length // width)
    await answer_all(dialog, strip)
    await assert_works(hass, strip)


@pytest.mark.parametrize("seed", [5, 6])
async def test_a_strip_on_the_raspberry_pi(hass, pi, seed):
    strip = Pin(hidden := hidden_strip(seed, 60, is_matrix=seed > 5), pi)
    dialog = await begin(hass, device=DEVICE)
    await dialog.submit(
        name="Shelf", check=True, shape="matrix" if hidden.matrix else "line"
    )
    if hidden.matrix:
        width = hidden.matrix[0]
        await dialog.submit(width=width, height=hidden.length // width)
    await answer_all(dialog, strip)
    assert ("level_shifter" in await notices(dialog)) == (hidden.chip != "ws2812b")
    await assert_works(hass, strip)


async def test_a_strip_on_a_pin_is_checked_again_and_returns_to_its_picture(hass, pi):
    strip = Pin(Hidden(14, "brg", "sk6812"), pi)
    entry = await pi_strips.add_strip(hass, led_count=10, chip="ws2812b")
    await call(hass, "light.turn_on", rgb_color=RED, brightness=255)
    dialog = await check_again(hass, entry)
    assert hass.states.get("light.shelf").state == "on"
    await answer_all(dialog, strip)
    await notices(dialog)
    assert dialog.outcome == "reconfigure_successful"
    assert (await strip.look(hass)).tolist() == [[255, 0, 0, 0]] * 14


async def test_the_library_has_one_owner_throughout(hass, pi):
    entry = await pi_strips.add_strip(hass, 18, led_count=8)
    await pi_strips.paint(hass, pi, 18, [RED] * 8)
    dialog = await check_again(hass, entry)
    await until(lambda: pi.shown(18, 8)[:2] == [(120, 0, 0), (0, 80, 0)])
    assert pi.gpu_allocations[1] == 1
    await end_by("closing", hass, dialog)
    await until(lambda: pi.shown(18, 8) == [RED] * 8)
    assert pi.gpu_allocations == (3, 1)


async def test_a_factory_wled_is_prepared_first_and_only_confirmed(hass):
    with SimulatedBridge(30, wled="0.15.5") as bridge:
        dialog = await to_strip(hass, bridge)
        await dialog.submit(**dialog.shown)
        await dialog.submit(max_current=2000)
        await dialog.submit(**dialog.shown)
        strip, asked = Wire(Hidden(30, "rgb", "sk6812"), bridge), []
        while dialog.outcome != "check_white":
            asked.append(question := dialog.outcome.removeprefix("check_"))
            await answer(dialog, strip.hidden.answer(question, await strip.look(hass)))
        assert asked == ["colors", "ends", "faint"]
        entry = (await answer(dialog, "right")).step["result"]
        assert (entry.data["chip"], entry.data["color_order"]) == ("sk6812", "auto")
        assert (entry.options, entry.unique_id) == (
            {"max_current": 2000},
            bridge.wled.mac,
        )
        await hass.config_entries.async_unload(entry.entry_id)


def is_live(bridge):
    return b'"live":true' in bridge.wled.answer("GET", "/json/info", b"")[1].replace(
        b" ", b""
    )


async def end_by(how, hass, dialog):
    if how == "closing":
        dialog.manager.async_abort(dialog.step["flow_id"])
    elif how == "leaving":
        async_fire_time_changed(
            hass, dt_util.utcnow() + timedelta(minutes=3, seconds=1)
        )
    elif how == "going back":
        await answer(dialog, "back")
    else:
        hass.bus.async_fire(EVENT_HOMEASSISTANT_STOP)
    await hass.async_block_till_done()


@pytest.mark.parametrize("how", ["closing", "leaving", "going back", "stopping"])
@pytest.mark.parametrize("wled", [None, "16.0.1"])
async def test_every_picture_ends(hass, simulate, how, wled):
    pictures = []
    bridge = simulate(wled=wled)
    dialog = await to_strip(hass, bridge)
    await dialog.submit(name="Shelf", led_count=30, check=True)
    await until(lambda: len(bridge.packets) > 1)
    bridge.on_frame = pictures.append
    await until(lambda: len(pictures) > 3)
    assert len(set(pictures)) == 1 and any(pictures[0])
    assert not wled or is_live(bridge)
    await end_by(how, hass, dialog)
    await until(lambda: not any(bridge.packets[-1][10:]))
    assert not (wled and is_live(bridge))
    assert async_get_hub(hass).renderer.host is None


@pytest.mark.parametrize("how", ["closing", "leaving", "going back", "reloading"])
async def test_a_strip_returns_to_its_picture(hass, simulate, how):
    bridge = simulate()
    entry = await add_entry(hass, bridge_data(bridge.port), {"default_transition": 0})
    await call(hass, "light.turn_on", rgb_color=RED, brightness=255)
    dialog = await check_again(hass, entry)
    await until(lambda: bridge.leds[:6] == bytes((120, 0, 0, 0, 80, 0)))
    if how == "reloading":
        await hass.config_entries.async_reload(entry.entry_id)
    else:
        await end_by(how, hass, dialog)
    await until(lambda: bridge.leds == bytes(RED) * 30)
    assert hass.states.get("light.shelf").state == "on"
    pictures = []
    bridge.on_frame = pictures.append
    await asyncio.sleep(0.15)
    assert set(pictures) <= {bytes(RED) * 30}
    if how in ("leaving", "reloading"):
        assert "3 minutes" in (await answer(dialog, "yes")).text
        assert (await answer(dialog, "retry")).outcome == "check_colors"
        await until(lambda: not any(bridge.leds[18:]))
        await answer(dialog, "unlit", "go_on")
        assert dialog.outcome == "reconfigure_successful"
        await until(lambda: bridge.leds == bytes(RED) * 30)


async def test_a_dialog_that_is_opened_again_shows_its_picture(hass, simulate):
    bridge = simulate()
    dialog = await (await to_strip(hass, bridge)).submit(name="Shelf", check=True)
    picture = await until(lambda: any(bridge.leds) and bridge.leds)
    await end_by("leaving", hass, dialog)
    await until(lambda: not any(bridge.leds))
    step = await dialog.manager.async_configure(dialog.step["flow_id"])
    assert step["step_id"] == dialog.outcome
    await until(lambda: bridge.leds == picture)
    await end_by("closing", hass, dialog)


async def test_a_picture_outlives_a_render_process(hass, simulate):
    renderer, bridge = async_get_hub(hass).renderer, simulate()
    renderer.uses_process = True
    dialog = await (await to_strip(hass, bridge)).submit(name="Shelf", check=True)
    picture = await until(lambda: any(bridge.leds) and bridge.leds)
    first = renderer.host
    renderer.restart("a test")
    await until(lambda: renderer.host not in (None, first))
    bridge.leds = b""
    await until(lambda: bridge.leds == picture)
    await end_by("closing", hass, dialog)
    await until(lambda: not any(bridge.leds))


async def test_a_length_is_needed_in_the_end(hass, simulate):
    dialog = await to_strip(hass, simulate())
    assert (await dialog.submit(name="Shelf")).outcome == "length_needed"
    await dialog.submit(name="Shelf", check=True)
    await answer(dialog, "blue", "green", "blue", "skip", "yes", "green", "right")
    assert dialog.outcome == "length_skipped"
    assert "led_count" not in dialog.shown
    entry = (await dialog.submit(**dialog.shown, led_count=30)).step["result"]
    assert (entry.data["color_order"], entry.data["chip"]) == ("bgr", "sk6812")
    assert entry.options["green_gain"] < 100


async def test_a_length_that_cuts_a_segment_is_left_out(hass, simulate):
    bridge = simulate()
    entry = await add_entry(hass, bridge_data(bridge.port), segments={"End": (25, 5)})
    dialog = await check_again(hass, entry)
    await answer_all(dialog, Wire(Hidden(20, "bgr", "generic"), bridge))
    assert dialog.outcome == "found_length_cuts_segment"
    assert entry.data["led_count"] == 30
    assert hass.states.get("light.shelf").state == "off"
    await dialog.submit(**dialog.shown)
    assert (entry.data["led_count"], entry.data["color_order"]) == (30, "bgr")


async def test_the_search_keeps_out_of_another_strips_universes(hass, simulate):
    bridge = simulate(340, protocol="e131")
    other = bridge_data(bridge.port, protocol="e131", universe=3)
    await hass.config_entries.async_unload((await add_entry(hass, other)).entry_id)
    bridge.catch_up()
    bridge.packets.clear()
    dialog = await to_strip(hass, bridge, "e131")
    await answer(await dialog.submit(name="New", check=True), "skip")
    assert "between 1 and 340" in dialog.text
    await until(lambda: len(bridge.packets) > 8)
    await end_by("closing", hass, dialog)
    assert {packet[114] for packet in bridge.packets} == {1, 2}


async def start_check(dialog):
    return await dialog.submit(name="Shelf", led_count=30, check=True)


@pytest.fixture
def errors(monkeypatch):
    """The numbers of the errors that a check has heard of from its socket."""
    heard, hear = set(), BridgeWay.hear

    def noting(way, message):
        hear(way, message)
        heard.add(getattr(message, "errno", None))

    monkeypatch.setattr(BridgeWay, "hear", noting)
    return heard


async def why_unlit(dialog, once=lambda: True):
    """Look at the strip for a moment and until `once`, and say that nothing is lit."""
    await asyncio.sleep(0.15)
    await until(once)
    return (await answer(dialog, "unlit")).outcome.removeprefix("check_unlit_")


async def test_why_nothing_is_lit_on_a_bridge(
    hass, simulate, names, monkeypatch, errors
):
    bridge = simulate()
    bridge.close_port()
    dialog = await to_strip(hass, bridge, host="shelf.local")
    ports = {"port": bridge.port, "http_port": bridge.http_port}
    await dialog.submit(host="shelf.local", protocol="ddp", advanced=ports)
    assert await why_unlit(await start_check(dialog)) == "name"

    async def again(once):
        return await why_unlit(await answer(dialog, "retry"), once)

    def no_route(*_):
        raise OSError(errno.ENETUNREACH, "")

    names["shelf.local"] = bridge.host
    with monkeypatch.context() as patch:
        patch.setattr(socket.socket, "connect", no_route)
        assert await again(lambda: errno.ENETUNREACH in errors) == "route"
        assert "Network is unreachable" in dialog.text
    assert await again(lambda: errno.ECONNREFUSED in errors) == "port"
    assert str(bridge.port) in dialog.text
    bridge.open_port()
    assert await again(lambda: any(bridge.leds)) == "bridge"
    assert any(bridge.leds)
    assert (await answer(dialog, "go_on")).outcome == "done"


@pytest.mark.parametrize("cause", ["wled", "wled_overridden", "wled_deaf", "wled_away"])
async def test_why_nothing_is_lit_on_a_wled(hass, simulate, cause):
    bridge = simulate(wled="0.15.5")
    dialog = await to_strip(hass, bridge)
    if cause == "wled_overridden":
        bridge.wled.answer("POST", "/json/state", b'{"lor":2}')
    bridge.loss = float(cause == "wled_deaf")
    if cause == "wled_away":
        bridge.intercept = lambda _request: (404, b"")
    await start_check(dialog)
    assert (
        await why_unlit(dialog, lambda: cause == "wled_deaf" or bridge.packets) == cause
    )
    await end_by("closing", hass, dialog)


async def test_why_nothing_is_lit_on_a_pin(hass, pi):
    dialog = await begin(hass, device=DEVICE)
    assert await why_unlit(await start_check(dialog)) == "pin"
    assert "GPIO 10 (pin 19)" in dialog.text
    await end_by("closing", hass, dialog)
    *_, last = pi.bursts(pi_strips.SPI_GPIO)
    assert set(Chain("ws2812b", 30).feed(last.waveform + REST).shown) == {(0, 0, 0)}


async def test_identify_blinks_a_strip_or_a_segment_and_changes_no_state(divided):
    await divided.segment("Right").on(rgb_color=RED)
    before, state = divided.codes, divided.state
    for name, pixels in (("left", range(10)), ("shelf", range(30))):
        await divided.call("button.press", entity_id=f"button.{name}_identify")
        frames = divided.record(2.5)
        blinks = np.diff((frames[:, :, 1] > 0).astype(int), axis=0).any(axis=0)
        assert np.flatnonzero(blinks).tolist() == [*pixels]
        assert (divided.codes == before).all() and divided.state == state
