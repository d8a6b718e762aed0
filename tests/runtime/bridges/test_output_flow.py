"""The form of a further output, and what it refuses."""

import pytest

from custom_components.ws281x.flows import output as output_flow
from custom_components.ws281x.storage.settings import outputs_of
from tests.dialog import Dialog
from tests.rig import BLUE, RED, call, until

from .chains import add_output, output_dialog, submit_output
from .strips import add_strip, shows
from .test_flow import connect


@pytest.fixture
def near(simulate):
    return simulate()


@pytest.fixture
async def entry(hass, near):
    return await add_strip(hass, near)


async def test_a_wled_tells_its_length_and_name(hass, simulate, entry):
    far = simulate(144, wled="0.15.5")
    far.wled.name = "Window"
    assert "from pixel 30" in (await output_dialog(hass, entry)).text
    output = await add_output(hass, entry, far, led_count=None)
    assert (output.title, output.data["led_count"]) == ("Window", 144)
    await call(hass, "light.turn_on", rgb_color=RED)
    await shows(far, RED)


@pytest.mark.parametrize(
    ("protocol", "values", "error"),
    [
        ("ddp", {"host": "two words"}, "invalid_host"),
        ("ddp", {"led_count": None}, "led_count_needed"),
        ("ddp", {"led_count": 1.5}, "not_whole_number"),
        ("ddp", {"max_current": 10}, "below_dark_current"),
        ("ddp", {"led_count": 16355}, "strip_too_long"),
        ("ddp", {"rare": {"color_order": "grbw"}}, "order_has_white"),
        ("ddp", {"rare": {"color_order": "rgbwc"}}, "order_does_not_fit"),
        ("raw", {"led_count": 491}, "too_long_for_raw"),
        ("e131", {"led_count": 171, "rare": {"universe": 63999}}, "past_last_universe"),
    ],
)
async def test_a_bad_output_is_refused(hass, simulate, entry, protocol, values, error):
    dialog = await submit_output(hass, entry, simulate(protocol=protocol), **values)
    assert (dialog.outcome, outputs_of(entry)) == (error, [])


@pytest.mark.parametrize("protocol", ["ddp", "e131", "raw"])
async def test_each_output_carries_two_whites_in_its_own_order(
    hass, simulate, protocol
):
    # To a bridge, 120 LEDs of five bytes are 200 of three.
    near, far = simulate(50), simulate(200, protocol=protocol)
    entry = await add_strip(hass, near, chip="ws2805", led_count=30, warm_kelvin=3000)
    await add_output(hass, entry, far, led_count=120, rare={"color_order": "wcgrb"})
    await call(hass, "light.turn_on", color_temp_kelvin=3000, brightness=255)
    await until(lambda: near.leds == bytes((0, 0, 0, 255, 0)) * 30)
    sent = bytearray((255, 0, 0, 0, 0)) * 120
    if protocol == "raw":
        # That simulated bridge shows its bytes as GRB chips would.
        sent[::3], sent[1::3] = sent[1::3], sent[::3]
    await until(lambda: far.leds == sent)


async def test_a_bridge_serves_one_output_of_one_strip(hass, simulate, near, entry):
    far, other = simulate(), await add_strip(hass, simulate(), name="Other")
    await add_output(hass, entry, far)
    for strip in (entry, other):
        for bridge in (near, far):
            assert (await submit_output(hass, strip, bridge)).outcome == "bridge_in_use"
    for changed in (None, entry, other):
        dialog = await connect(hass, far, entry=changed)
        assert "Shelf (127.0.0.1) already uses this bridge" in dialog.text


async def test_outputs_may_share_a_bridge_but_not_a_universe(hass, simulate, entry):
    far = simulate(171, protocol="e131")
    await add_output(hass, entry, far, rare={"universe": 2})
    for universe, outcome in ((1, "universes_in_use"), (4, "done")):
        dialog = await submit_output(hass, entry, far, rare={"universe": universe})
        assert dialog.outcome == outcome


async def test_the_most_outputs_holds_for_a_form_left_open(
    hass, simulate, entry, monkeypatch
):
    monkeypatch.setattr(output_flow, "MAX_OUTPUTS", 2)
    waiting, late = await output_dialog(hass, entry), simulate()
    await add_output(hass, entry, simulate())
    assert (await output_dialog(hass, entry)).outcome == "too_many_outputs"
    ports = {"port": late.port, "http_port": late.http_port}
    await waiting.submit(host=late.host, led_count=5, advanced=ports)
    assert waiting.outcome == "too_many_outputs"


async def test_a_change_keeps_the_rare_fields_and_drops_an_emptied_limit(
    hass, simulate, entry
):
    far = simulate(4)
    rare = {"color_order": "bgr"}
    output = await add_output(hass, entry, far, max_current=20, rare=rare)
    dialog = await output_dialog(hass, entry, output)
    assert "127.0.0.1 → 127.0.0.1" in dialog.text
    assert dialog.suggested.items() >= {"led_count": 4, "max_current": 20}.items()
    await call(hass, "light.turn_on", rgb_color=RED)
    await until(lambda: far.leds[-1])
    await dialog.submit(host="127.0.0.1", led_count=3)
    await until(lambda: far.leds == bytes(BLUE) * 3 + bytes(3))


async def test_a_shortening_cuts_no_segment_and_no_dark_led(hass, simulate, entry):
    output = await add_output(hass, entry, far := simulate())
    await (await Dialog.segment(hass, entry)).submit(name="End", start=35, count=5)
    hass.config_entries.async_update_entry(entry, data=entry.data | {"dark_leds": "44"})
    for count, outcome in (
        (9, "cuts_segment"),
        (14, "dark_past_the_end"),
        (15, "reconfigure_successful"),
    ):
        dialog = await submit_output(hass, entry, far, output, led_count=count)
        assert dialog.outcome == outcome


@pytest.mark.parametrize(
    ("board", "universes", "error"),
    [
        ({"protocol": "raw", "led_count": 369}, [1], "output_too_long_for_raw"),
        ({"protocol": "raw", "wled": "16.0.1"}, [1], "output_white_over_raw"),
        ({"protocol": "e131", "led_count": 129}, [63999], "output_past_last_universe"),
        ({"protocol": "e131", "led_count": 129}, [2, 1], "output_universes_in_use"),
        ({"protocol": "e131", "led_count": 128}, [2, 1], "reconfigure_successful"),
    ],
)
async def test_a_white_die_must_fit_every_output(
    hass, simulate, near, entry, board, universes, error
):
    far = simulate(**board)
    for universe in universes:
        await add_output(hass, entry, far, rare={"universe": universe})
    dialog = await connect(hass, near, entry=entry)
    await dialog.submit(name="Shelf", led_count=30, chip="sk6812_rgbw")
    assert dialog.outcome == error
