"""Alerts lie over the picture and undo themselves."""

import pytest
from pytest_homeassistant_custom_component.common import async_capture_events

from homeassistant.config_entries import ConfigEntryDisabler
from homeassistant.helpers import area_registry as ar, device_registry as dr
from tests.rig import BLACK, BLUE, GREEN, RED, refused, shut_down


async def steady(lamp, color, **data):
    await lamp.call("notify", effect="off", rgb_color=color, **data)


async def test_an_alert_on_an_off_light_leaves_no_trace(hass, shelf):
    await shelf.on(rgb_color=BLUE, brightness=70)
    look = shelf.pixels
    await shelf.off()
    changes = async_capture_events(hass, "state_changed")
    await shelf.call("notify", rgb_color="red", wait=0)
    frames = shelf.record(9.9)
    assert (frames == RED).all(axis=(1, 2)).any() and (frames == 0).all(
        axis=(1, 2)
    ).any()
    shelf.clock.advance(0.2)
    assert not shelf.record(3).any()
    await hass.async_block_till_done()
    assert changes == []
    await shelf.on()
    assert shelf.pixels == look


async def test_priority_and_what_is_beneath(shelf):
    await steady(shelf, RED, priority=5, start=0, count=10, duration=2)
    await steady(shelf, GREEN, start=5, count=10, duration="00:00:04")
    await shelf.on(rgb_color=BLUE)
    assert shelf.pixels == [RED] * 10 + [GREEN] * 5 + [BLUE] * 15
    shelf.clock.advance(2)
    assert shelf.pixels == [BLUE] * 5 + [GREEN] * 10 + [BLUE] * 15
    shelf.clock.advance(2)
    assert shelf.pixels == [BLUE] * 30


async def test_the_same_id_replaces_and_dismiss_ends(shelf):
    await steady(shelf, RED, id="Door bell", duration=0)
    await steady(shelf, GREEN, id=" door_bell", duration=0, count=3)
    await steady(shelf, BLUE, id=7, duration=0, start=29)
    shelf.clock.jump(86400)
    assert shelf.pixels == [GREEN] * 3 + [BLACK] * 26 + [BLUE]
    await shelf.call("dismiss", id="DOORBELL")
    await shelf.call("dismiss", id="never shown")
    assert shelf.pixels == [BLACK] * 29 + [BLUE]
    await shelf.call("dismiss")
    assert not shelf.codes.any()


async def test_a_segments_alert_counts_its_own_pixels(divided):
    right = divided.segment("Right")
    await steady(right, RED, start=1, count=2)
    await divided.segment("Left").call("dismiss")
    assert divided.pixels == [BLACK] * 27 + [RED, RED, BLACK]
    with refused("past_the_end"):
        await steady(right, RED, start=10)
    await divided.call("dismiss")
    assert not divided.codes.any()


async def test_black_covers_and_an_effect_keeps_its_own_colours(shelf):
    await shelf.on(rgb_color=GREEN)
    await shelf.call("notify", rgb_color="black", duration=1)
    assert not shelf.codes.any()
    await shelf.call("notify", effect="police")
    assert shelf.record(2).max(axis=(0, 1)).tolist() == [255, 0, 255]


async def test_an_area_gets_one_alert_for_the_whole_strip(hass, divided):
    area, devices = ar.async_get(hass).async_create("Hall"), dr.async_get(hass)
    for device in dr.async_entries_for_config_entry(devices, divided.entry.entry_id):
        devices.async_update_device(device.id, area_id=area.id)
    data = {"area_id": area.id, "effect": "off", "rgb_color": RED, "start": 15}
    await hass.services.async_call("ws281x", "notify", data, blocking=True)
    divided.clock.advance(0.1)
    assert divided.pixels == [BLACK] * 15 + [RED] * 15


async def test_thirty_two_at_most(divided):
    for number in range(31):
        await steady(divided, BLUE, id=number, duration=5)
    with refused("too_many_alerts"):
        await steady(divided, RED, entity_id=["light.left", "light.right"])
    await steady(divided, BLUE, duration=5)
    with refused("too_many_alerts"):
        await steady(divided, RED)
    assert set(divided.pixels) == {BLUE}
    await steady(divided, GREEN, id=3)
    assert set(divided.pixels) == {GREEN}
    divided.clock.advance(5)
    await steady(divided, RED)
    assert set(divided.pixels) == {RED}


@pytest.mark.parametrize("how", ["disabling", "stopping", "removing"])
async def test_an_alert_is_not_left_frozen_on_the_strip(hass, shelf, how):
    await steady(shelf, RED, duration=0)
    entries, entry_id = hass.config_entries, shelf.entry.entry_id
    if how == "disabling":
        await entries.async_set_disabled_by(entry_id, ConfigEntryDisabler.USER)
    elif how == "removing":
        await entries.async_remove(entry_id)
    else:
        await shut_down(hass)
    assert not shelf.codes.any()


async def test_it_outlasts_a_reload_and_ends_on_time(divided):
    await steady(divided.segment("Left"), RED, duration=0, id="leak")
    await steady(divided.segment("Right"), BLUE, duration=10)
    shown = divided.pixels
    divided.frames.clear()
    await divided.reload(downtime=4)
    assert divided.pixels == shown
    assert all((frame == shown).all() for _, frame in divided.frames)
    divided.clock.advance(5.9)
    assert divided.pixels == shown
    divided.clock.advance(0.2)
    assert divided.pixels == [RED] * 10 + [BLACK] * 20
    await divided.call("dismiss", id="leak")
    assert divided.pixels == [BLACK] * 30


async def test_it_ends_with_the_segment_that_it_was_on(hass, divided):
    await steady(divided.segment("Left"), RED, duration=0)
    await steady(divided.segment("Right"), BLUE, duration=0)
    left = next(one for one in divided.entry.subentries.values() if one.title == "Left")
    hass.config_entries.async_remove_subentry(divided.entry, left.subentry_id)
    await hass.async_block_till_done()
    divided.clock.advance(0.1)
    assert divided.pixels == [BLACK] * 20 + [BLUE] * 10


async def test_it_ends_when_the_strip_is_disabled(hass, shelf):
    await steady(shelf, RED, duration=0)
    for by in (ConfigEntryDisabler.USER, None):
        await hass.config_entries.async_set_disabled_by(shelf.entry.entry_id, by)
    await hass.async_block_till_done()
    shelf.clock.advance(0.1)
    assert shelf.pixels == [BLACK] * 30


@pytest.mark.parametrize("change", [{"led_count": 20}, {"shape": "ring"}])
@pytest.mark.parametrize(("count", "left"), [(30, RED), (25, BLACK)])
async def test_only_a_whole_one_outlasts_other_pixels(hass, shelf, change, count, left):
    await steady(shelf, RED, duration=0, count=count)
    hass.config_entries.async_update_entry(shelf.entry, data=shelf.entry.data | change)
    await hass.async_block_till_done()
    shelf.clock.advance(0.1)
    assert shelf.pixels == [left] * change.get("led_count", 30)
