"""An unavailable strip says why."""

from pytest_homeassistant_custom_component.common import async_capture_events

from tests.rig import RED, call, elapse, until

from .strips import add_strip, becomes

STATUS = "sensor.shelf_status"


async def test_a_closed_port(hass, simulate):
    bridge = simulate()
    await add_strip(hass, bridge)
    assert hass.states.get(STATUS).state == "ok"
    bridge.close_port()
    await call(hass, "light.turn_on", rgb_color=RED)
    await becomes(hass, "unavailable")
    assert hass.states.get(STATUS).state == "port_closed"
    bridge.open_port()
    await becomes(hass, "ok", STATUS)


async def test_new_options_do_not_pass_for_its_return(hass, simulate):
    bridge = simulate()
    entry = await add_strip(hass, bridge)
    bridge.close_port()
    await call(hass, "light.turn_on", rgb_color=RED)
    await becomes(hass, "unavailable")
    changes = async_capture_events(hass, "state_changed")
    hass.config_entries.async_update_entry(entry, options=entry.options | {"volts": 12})
    await elapse(10)
    assert changes == []
    bridge.open_port()
    await becomes(hass, "on")


async def test_a_name_that_is_not_found(hass, simulate, names):
    await add_strip(hass, simulate(), host="shelf.local")
    await becomes(hass, "unavailable")
    assert hass.states.get(STATUS).state == "name_not_found"
    names["shelf.local"] = "127.0.0.1"
    await becomes(hass, "ok", STATUS)


async def test_a_wled_that_is_unplugged(hass, simulate):
    bridge = simulate(wled="16.0.1")
    await add_strip(hass, bridge, mac=bridge.wled.mac)
    await call(hass, "light.turn_on", rgb_color=RED)
    bridge.power_off()
    await until(lambda: hass.states.get(STATUS).state == "wled_silent", 60)
    assert hass.states.get("light.shelf").state == "unavailable"
    bridge.power_on()
    await becomes(hass, "ok", STATUS)


async def test_another_wled_at_its_address(hass, simulate):
    await add_strip(hass, simulate(wled="16.0.1"), mac="aabbccddee00")
    await becomes(hass, "other_wled", STATUS)
