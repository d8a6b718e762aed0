"""Saving settings: the entities stay as they are, and no call is lost meanwhile."""

import asyncio

import pytest
from pytest_homeassistant_custom_component.common import async_capture_events

from custom_components.ws281x.runtime import hub
from custom_components.ws281x.runtime.strip import Strip
from custom_components.ws281x.storage import Storage
from homeassistant.config_entries import ConfigEntryState
from homeassistant.exceptions import ConfigEntryError
from tests.dialog import Dialog
from tests.flows.setup.test_changing import configure
from tests.rig import BLACK, BLUE, FRAME, RED, call


async def save(rig, **options):
    dialog = await Dialog.options(rig.hass, rig.entry)
    await dialog.submit(default_transition=0, **options)


@pytest.fixture
async def slow_disk(bench, monkeypatch):
    """A function that holds up strips' starts. It returns two events."""
    reached, go_on, load = asyncio.Event(), asyncio.Event(), Storage.async_load

    def hold():
        async def slow_load(self):
            reached.set()
            await go_on.wait()
            return await load(self)

        monkeypatch.setattr(Storage, "async_load", slow_load)
        return reached, go_on

    yield hold
    go_on.set()


def change_options(rig, **options):
    entries = rig.hass.config_entries
    entries.async_update_entry(rig.entry, options={**rig.entry.options, **options})


async def test_options_apply_with_no_change_of_state(hass, bench):
    shelf = await bench.add(segments={"Nook": (0, 10)})
    await shelf.segment("Nook").on(rgb_color=RED)
    changes = async_capture_events(hass, "state_changed")
    await save(shelf, reverse=True)
    await hass.async_block_till_done()
    shelf.clock.advance(FRAME)
    assert shelf.pixels == [BLACK] * 20 + [RED] * 10
    assert changes == []
    await shelf.segment("Nook").on(rgb_color=BLUE)
    assert shelf.pixels == [BLACK] * 20 + [BLUE] * 10


async def test_a_short_fade_goes_on(hass, bench):
    shelf, twin = await bench.add(), await bench.add("Twin")
    both = [shelf.entity_id, twin.entity_id]
    await shelf.on(entity_id=both, rgb_color=RED, transition=9, wait=2)
    first = len(shelf.frames)
    await save(shelf, volts=12)
    await hass.async_block_till_done()
    shelf.clock.advance(2)
    reds = [codes[:, 0].mean() for _, codes in shelf.frames[first:]]
    assert 0 < max(reds) < 128
    assert reds == sorted(reds)
    assert shelf.pixels == twin.pixels
    shelf.clock.advance(6)
    assert shelf.pixels == [RED] * 30


async def test_a_new_length_and_chip_keep_the_light_and_its_alert(hass, bench):
    shelf = await bench.add()
    await shelf.on(rgb_color=RED)
    await shelf.call("notify", effect="Solid", rgb_color=BLUE, duration=0, wait=1)
    changes = async_capture_events(hass, "state_changed")
    await configure(hass, shelf.entry, led_count=40)
    shelf.clock.advance(1)
    assert shelf.pixels == [BLUE] * 40
    await configure(hass, shelf.entry, chip="white")
    assert shelf["supported_color_modes"] == ["brightness"]
    assert {"unavailable", "unknown"}.isdisjoint(
        one.data["new_state"].state for one in changes
    )


async def test_paint_can_still_be_undone(hass, bench, hass_ws_client):
    shelf, client = await bench.add(), await hass_ws_client(hass)

    async def tell(command, **fields):
        light = {"type": f"ws281x/{command}", "entity_id": "light.shelf"}
        await client.send_json_auto_id(light | fields)
        assert (await client.receive_json())["success"]
        shelf.clock.advance(FRAME)

    await tell("paint", colors=[RED])
    await tell("paint", colors=[BLUE])
    await save(shelf, volts=12)
    await tell("paint_step", direction="undo")
    assert shelf.pixels[0] == RED


@pytest.mark.parametrize("language", ["de", "fr"])
async def test_entity_ids_are_the_same_in_any_language(hass, bench, language):
    await hass.config.async_update(language=language)
    await bench.add()
    speed = hass.states.get("number.shelf_effect_speed")
    assert "speed" not in speed.name
    assert hass.states.get("sensor.shelf_status").state == "ok"


async def test_calls_wait_for_the_new_options(hass, bench, slow_disk):
    shelf = await bench.add(segments={"Nook": (0, 10)})
    reached, go_on = slow_disk()
    change_options(shelf, reverse=True)
    await reached.wait()
    calls = asyncio.gather(
        call(hass, "light.turn_on", "light.nook", rgb_color=RED),
        call(hass, "ws281x.notify", rgb_color=BLUE, effect="Solid", start=29, count=1),
    )
    done, _ = await asyncio.wait([calls], timeout=0.05)
    assert not done
    go_on.set()
    await calls
    shelf.clock.advance(1)
    assert shelf.pixels == [BLUE] + [BLACK] * 19 + [RED] * 10


async def test_a_strip_that_hangs_holds_up_no_other(bench, slow_disk, monkeypatch):
    monkeypatch.setattr(hub, "_LONGEST_HOLD", 0.01)
    shelf, desk = await bench.add(), await bench.add("Desk")
    reached, go_on = slow_disk()
    change_options(shelf, reverse=True)
    await reached.wait()
    await desk.on(rgb_color=RED)
    assert desk.pixels == [RED] * 30
    go_on.set()
    await bench.hass.async_block_till_done()


async def test_options_that_cannot_start_say_why(hass, bench, monkeypatch):
    shelf = await bench.add()

    async def fail(*_):
        raise ConfigEntryError("no pin")

    monkeypatch.setattr(Strip, "async_start", fail)
    await save(shelf, reverse=True)
    await hass.async_block_till_done()
    assert shelf.entry.state is ConfigEntryState.SETUP_ERROR
    assert (shelf.entry.reason, shelf.state.state) == ("no pin", "unavailable")


async def test_the_card_goes_on(hass, bench, hass_ws_client):
    shelf = await bench.add()
    client = await hass_ws_client(hass)
    await client.send_json_auto_id(
        {"type": "ws281x/subscribe_frames", "entity_id": "light.shelf"}
    )
    assert (await client.receive_json())["success"]
    shelf.clock.advance(1)
    dark = (await client.receive_json())["event"]["pixels"]
    await save(shelf, reverse=True)
    await shelf.on(rgb_color=RED, wait=1)
    while (event := (await client.receive_json())["event"]).get("pixels") == dark:
        shelf.clock.advance(1)
    assert event["available"]
