"""The length, chip and shape, under Configure and in the Reconfigure menu."""

import pytest

from tests.dialog import Dialog
from tests.outputs.pi.fake_pi import PI_5
from tests.rig import RED, add_entry, bridge_data, call
from tests.runtime.bridges.strips import MAC, add_strip, shows

from .person import SHELF, back, first_form, go, reload


async def configure(hass, entry, **typed):
    """Submit the options, and follow them to the next dialog as a browser does."""
    options = await go(await Dialog.options(hass, entry), **typed)
    kind, flow_id = options.step["next_flow"]
    assert kind == "config_flow"
    flows = hass.config_entries.flow
    return await reload(Dialog(flows, {"type": None, "flow_id": flow_id}, "config"))


async def change(hass, entry):
    dialog = await Dialog.config(hass, "reconfigure", entry_id=entry.entry_id)
    return await dialog.choose("change_strip")


async def test_the_gear_changes_the_length_with_the_options(hass, simulate):
    entry = await add_strip(hass, bridge := simulate(50), {"max_current": 90})
    options = await go(await Dialog.options(hass, entry))
    assert options.outcome == "done" and "chip" not in entry.options
    await configure(hass, entry, led_count=20)
    assert (entry.data["led_count"], entry.options["max_current"]) == (20, 90)
    dialog = await configure(hass, entry, led_count=50, max_current=None, reverse=True)
    assert "LEDs: **50**" in dialog.text
    assert entry.options["reverse"] and "max_current" not in entry.options
    await call(hass, "light.turn_on", rgb_color=RED)
    await shows(bridge, RED)


async def test_a_length_that_is_refused_saves_no_option_either(hass, simulate):
    entry = await add_strip(hass, simulate())
    await (await Dialog.segment(hass, entry)).submit(name="End", start=20, count=10)
    before = entry.data, entry.options
    dialog = await configure(hass, entry, led_count=10, reverse=True)
    assert (dialog.outcome, entry.data, entry.options) == ("cuts_segment", *before)
    await go(dialog, led_count=40)
    assert (entry.data["led_count"], entry.options["reverse"]) == (40, True)


async def test_a_shape_goes_on_to_its_own_step(hass, simulate):
    entry = await add_strip(hass, simulate())
    dialog = await configure(hass, entry, shape="matrix")
    assert dialog.text.startswith("The matrix")
    await go(dialog, width=6, height=5)
    assert entry.runtime_data.settings.grid.width == 6


async def test_the_menu_leads_straight_to_the_strip(hass, simulate):
    entry = await add_strip(hass, simulate())
    before, dialog = entry.data, await change(hass, entry)
    assert (await back(dialog)).outcome == "reconfigure"
    await go(await dialog.choose("change_strip"), chip="ws2815b")
    assert entry.data.items() >= (before | {"chip": "ws2815b"}).items()


async def test_a_bridge_that_is_taken_has_to_be_settled_first(hass, simulate):
    entry = await add_strip(hass, bridge := simulate())
    await add_entry(hass, bridge_data(bridge.port), name="Rival")
    assert (await configure(hass, entry, led_count=20)).outcome == "bridge_in_use"


async def test_a_longer_strip_on_pio_gets_its_new_line(hass, pi):
    pi.become(PI_5)
    pi.boot("dtoverlay=ws2812-pio,gpio=18,num_leds=30,brightness=0")
    dialog = await go(await first_form(hass, "raspberry_pi"), gpio="18")
    entry = (await go(dialog, **SHELF)).step["result"]
    assert "num_leds=60" in (await configure(hass, entry, led_count=60)).text
    pi.become_a_pc()
    assert (await change(hass, entry)).outcome == "not_a_raspberry_pi"


async def test_the_way_back_keeps_what_was_typed_under_the_gear(hass, simulate):
    entry = await add_strip(hass, simulate())
    dialog = await back(await configure(hass, entry, shape="matrix", reverse=True))
    assert dialog.outcome == "strip" and "back" not in dialog.drawn
    assert "not saved yet" in dialog.text
    assert "**Ring**, changed from Line" in (await go(dialog, shape="ring")).text
    assert entry.options["reverse"]


@pytest.mark.parametrize("emptied", ["led_count", "chip", "shape"])
async def test_an_emptied_box_is_refused(hass, simulate, emptied):
    entry = await add_strip(hass, simulate())
    dialog = await go(await Dialog.options(hass, entry), **{emptied: None})
    assert dialog.step["errors"] == {emptied: "required"}


async def test_it_says_when_wled_is_set_otherwise(hass, simulate):
    entry = await add_strip(hass, simulate(150, wled="16.0.1"), mac=MAC)
    assert "LED Preferences" in (await Dialog.options(hass, entry)).text
    text = (await configure(hass, entry, led_count=200, chip="sk6812_rgbw")).text
    assert "WLED is set to 150 LEDs" in text and "another type" in text
    text = (await configure(hass, entry, led_count=150, chip="ws2812b")).text
    assert "WLED is set" not in text


async def test_a_rings_first_pixel_stays_on_it(hass, simulate):
    entry = await add_strip(hass, simulate(), {"first_pixel": 23}, shape="ring")
    dialog = await go(await Dialog.options(hass, entry), led_count=20)
    assert "from 0 to 19" in dialog.text
    await configure(hass, entry, led_count=60, first_pixel=40)
    assert entry.options["first_pixel"] == 40
    dialog = await go(await change(hass, entry), led_count=20)
    assert "first pixel was moved" in dialog.text
    assert entry.options["first_pixel"] == 0
