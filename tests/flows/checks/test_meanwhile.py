"""A household goes on using a strip while it is being checked."""

import asyncio

import pytest
from pytest_homeassistant_custom_component.common import async_capture_events

from custom_components.ws281x.diagnostics import async_get_config_entry_diagnostics
from custom_components.ws281x.runtime.hub import async_get_hub
from homeassistant.config_entries import ConfigEntryDisabler
from homeassistant.const import EVENT_STATE_CHANGED
from homeassistant.core import CoreState
from tests.dialog import Dialog
from tests.outputs.pi import strips as pi_strips
from tests.rig import BLACK, BLUE, RED, call, elapse, until
from tests.runtime.bridges.chains import add_output
from tests.runtime.bridges.strips import MAC, VERSIONS, add_strip, repairs, shows

from .steps import answer, check_again, end_by


async def checking(hass, entry, bridge):
    dialog = await check_again(hass, entry)
    await until(lambda: bridge.leds[:6] == bytes((120, 0, 0, 0, 80, 0)))
    return dialog


@pytest.mark.parametrize("wled", [None, "16.0.1"])
async def test_the_light_stays_available(hass, simulate, wled):
    bridge, further = simulate(wled=wled), simulate(5)
    entry = await add_strip(hass, bridge, mac=wled and MAC)
    await add_output(hass, entry, further)
    await call(hass, "light.turn_on", rgb_color=RED, brightness=255)
    changes = async_capture_events(hass, EVENT_STATE_CHANGED)
    dialog = await checking(hass, entry, bridge)
    await shows(further, BLACK)
    report = await async_get_config_entry_diagnostics(hass, entry)
    assert report["link"]["is_being_checked"]
    await end_by("closing", hass, dialog)
    await shows(bridge, RED)
    await shows(further, RED)
    assert "unavailable" not in {one.data["new_state"].state for one in changes}


async def test_wleds_own_picture_does_not_show_before_an_alert(hass, simulate):
    bridge = simulate(wled="16.0.1")
    entry = await add_strip(hass, bridge, {"when_off": "release"}, mac=MAC)
    await call(hass, "ws281x.notify", effect="off", rgb_color=BLUE, duration=0)
    dialog = await checking(hass, entry, bridge)
    pictures = {bridge.leds, bytes(BLACK) * 30, bytes(BLUE) * 30}
    bridge.on_frame = pictures.add
    await end_by("closing", hass, dialog)
    await shows(bridge, BLUE)
    assert len(pictures) == 3


@pytest.mark.real_time
async def test_both_outputs_outlive_a_render_process(hass, simulate):
    renderer, bridge, further = async_get_hub(hass).renderer, simulate(), simulate(5)
    renderer.uses_process = True
    entry = await add_strip(hass, bridge)
    await add_output(hass, entry, further)
    dialog = await checking(hass, entry, bridge)
    for color in (RED, BLUE):
        first = renderer.host
        renderer.restart("a test")
        await until(lambda first=first: renderer.host not in (None, first))
        await call(hass, "light.turn_on", rgb_color=color)
        await shows(further, color)
        if color == RED:
            await end_by("closing", hass, dialog)
        await shows(bridge, color)


async def test_a_browser_closed_as_it_begins_strands_nothing(hass, simulate):
    bridge = simulate()
    entry = await add_strip(hass, bridge)
    connection, step = (
        entry.runtime_data.connection,
        asyncio.create_task(check_again(hass, entry)),
    )
    while entry.runtime_data.connection is connection:
        await asyncio.sleep(0)
    step.cancel()
    await asyncio.wait([step])
    assert step.cancelled()
    await hass.async_block_till_done()
    await end_by("leaving", hass, None)
    await call(hass, "light.turn_on", rgb_color=BLUE)
    await shows(bridge, BLUE)


@pytest.mark.parametrize("how", ["stopping", "disabling"])
async def test_a_dark_wled_stays_dark_when_its_strip_stops(hass, simulate, how):
    bridge = simulate(wled="16.0.1")
    entry = await add_strip(hass, bridge, mac=MAC)
    dialog = await checking(hass, entry, bridge)
    if how == "stopping":
        hass.set_state(CoreState.stopping)
        await end_by(how, hass, dialog)
        hass.set_state(CoreState.running)
    else:
        await hass.config_entries.async_set_disabled_by(
            entry.entry_id, ConfigEntryDisabler.USER
        )
    await end_by("closing", hass, dialog)
    assert not bridge.wled.state["on"]
    await shows(bridge, BLACK)


@pytest.mark.parametrize("version", VERSIONS)
@pytest.mark.parametrize("when", ["before", "during"])
async def test_a_wled_that_is_off_is_on_only_meanwhile(hass, simulate, version, when):
    bridge = simulate(wled=version)
    bridge.wled.save_sync_settings(maxbri=False)
    bridge.wled.update_state({"bri": 255})
    fade = bridge.wled.state["transition"]
    entry = await add_strip(hass, bridge, mac=MAC)
    await until(lambda: bridge.wled.info()["live"])
    if when == "before":
        bridge.wled.update_state({"on": False})
        await elapse(0.9)
    dialog = await checking(hass, entry, bridge)
    picture = bridge.leds
    if when == "during":
        # Before the check has noticed it.
        bridge.wled.update_state({"on": False})
        assert (await answer(dialog, "unlit")).outcome == "check_unlit_wled_off"
        await answer(dialog, "retry")
        await elapse(2)
        await until(lambda: bridge.leds == picture)
    await end_by("closing", hass, dialog)
    await until(lambda: not bridge.wled.state["on"])
    await shows(bridge, BLACK)
    await until(lambda: bridge.wled.state["transition"] == fade)
    await call(hass, "light.turn_on", rgb_color=BLUE, brightness=255)
    await shows(bridge, BLUE)


async def test_what_is_saved_elsewhere_is_kept(hass, simulate):
    bridge = simulate()
    entry = await add_strip(hass, bridge, {"red_gain": 90})
    dialog = await checking(hass, entry, bridge)
    options = {"max_current": 300, "reverse": True, "gamma": 2}
    hass.config_entries.async_update_entry(entry, title="Larder", options=options)
    await add_output(hass, entry, simulate(10))
    segment = await Dialog.segment(hass, entry)
    assert (await segment.submit(name="End", start=28, count=10)).outcome == "done"
    await answer(dialog, "skip", "go_on")
    assert dialog.outcome == "reconfigure_successful"
    assert (entry.title, entry.options) == ("Larder", options)


async def test_a_new_limit_holds_for_the_pictures_and_is_kept(hass, simulate):
    bridge = simulate()
    entry = await add_strip(hass, bridge)
    dialog = await checking(hass, entry, bridge)
    for limit in (300, 200):
        options = entry.options | {"max_current": limit}
        hass.config_entries.async_update_entry(entry, options=options)
        await hass.async_block_till_done()
        await answer(dialog, "skip", "retry")
        assert dialog.outcome == "limit_changed"
        assert dialog.shown["max_current"] == limit
        await dialog.submit(**dialog.shown)
    await answer(dialog, "unlit", "go_on")
    assert entry.options["max_current"] == 200


@pytest.mark.parametrize("choice", ["retry", "go_on"])
async def test_a_strip_that_is_deleted_ends_the_dialog(hass, simulate, choice):
    bridge = simulate()
    entry = await add_strip(hass, bridge)
    dialog = await checking(hass, entry, bridge)
    await hass.config_entries.async_remove(entry.entry_id)
    assert (await answer(dialog, "skip", choice)).outcome == "strip_deleted"
    await shows(bridge, BLACK)


async def test_a_pin_that_goes_missing_is_told_of_and_waited_for(hass, pi):
    entry = await pi_strips.add_strip(hass)
    await call(hass, "light.turn_on", rgb_color=RED)
    dialog = await check_again(hass, entry)
    pi.remove("dev/spidev0.0")
    await end_by("closing", hass, dialog)
    assert hass.states.get("light.shelf").state == "unavailable"
    assert "dtparam=spi=on" in repairs(hass)["pin_unusable"]
    pi.put("record")
    pi.put("dev/spidev0.0")
    await until(lambda: pi.shown(pi_strips.SPI_GPIO, 3) == [RED] * 3)
    await until(lambda: not repairs(hass))


async def test_a_strip_that_was_not_loaded_is_loaded_afterwards(hass, simulate):
    bridge = simulate()
    entry = await add_strip(hass, bridge)
    await call(hass, "light.turn_on", rgb_color=RED)
    await hass.config_entries.async_unload(entry.entry_id)
    await end_by("closing", hass, await checking(hass, entry, bridge))
    await shows(bridge, RED)
