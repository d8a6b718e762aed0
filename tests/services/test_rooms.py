"""One call to several of a strip's lights has one result, in any order."""

from itertools import permutations

import pytest

from homeassistant.helpers import intent
from homeassistant.setup import async_setup_component
from tests.household import add_group, order_lights, put_in_room
from tests.rig import BLACK, BLUE, FRAME, GREEN, RED, refused

LIGHTS = ("light.shelf", "light.left", "light.right")


def brightnesses(strip):
    return [strip.segment(name)["brightness"] for name in ("Left", "Shelf", "Right")]


async def set_brightnesses(strip, left, middle, right):
    await strip.on(rgb_color=RED, brightness=middle)
    await strip.segment("Left").on(brightness=left)
    await strip.segment("Right").on(brightness=right)


@pytest.fixture(params=["area", "group", "nested groups"])
async def room(request, hass, divided, monkeypatch):
    """Return a function that calls all three lights, in each order in turn."""
    target = put_in_room(hass, "Hall", divided)
    if request.param == "group":
        target = await add_group(hass, "All", *LIGHTS)
    elif request.param == "nested groups":
        await add_group(hass, "Inner", "light.shelf")
        await add_group(hass, "Middle", "light.inner", "light.left")
        target = await add_group(hass, "All", "light.middle", "light.right")
    order = order_lights(monkeypatch)

    async def call(action="turn_on", **data):
        await hass.async_block_till_done()
        await hass.services.async_call("light", action, target | data, True)
        divided.clock.advance(FRAME)

    def in_each_order():
        for order[:] in permutations(LIGHTS):
            yield call

    return in_each_order


async def test_a_step_moves_each_part_from_where_it_is(divided, room):
    for call in room():
        await set_brightnesses(divided, 230, 128, 51)
        await call(brightness_step_pct=-10)
        assert brightnesses(divided) == [204, 102, 26]
        await call(brightness_step_pct=-40)
        assert divided.pixels[10:] == [BLACK] * 20
        await call(brightness_step_pct=-10)
        assert divided.pixels[10:] == [BLACK] * 20
        await call(brightness_step_pct=10)
        assert brightnesses(divided) == [102, 26, 26]


async def test_turning_a_room_on_lights_all_of_it(divided, room):
    for call in room():
        await divided.on(rgb_color=RED)
        await divided.off()
        await divided.segment("Left").on()
        await call("turn_off")
        assert not divided.codes.any()
        await call()
        assert divided.pixels == [RED] * 30


async def test_toggling_a_partly_lit_room_goes_dark_and_then_all_lit(divided, room):
    for call in room():
        await divided.on(rgb_color=RED)
        await divided.segment("Left").off()
        await call("toggle")
        assert not divided.codes.any()
        await call("toggle")
        assert divided.pixels == [RED] * 30


async def test_a_strips_look_sent_to_the_room(divided, room):
    await divided.on(rgb_color=GREEN)
    await divided.segment("Left").off()
    await divided.call("save_look", name="Film")
    for call in room():
        await divided.on(rgb_color=RED)
        await call(effect="film")
        assert divided.pixels == [BLACK] * 10 + [GREEN] * 20
        assert divided["effect"] == "Film"
        with refused("unknown_effect"):
            await call(effect="Flim", rgb_color=BLUE)
        assert divided["effect"] == "Film"


async def test_a_light_without_the_look_takes_the_rest_of_the_call(bench, divided):
    other = await bench.add("Other")
    await divided.segment("Left").on(rgb_color=BLUE)
    await divided.segment("Left").call("save_look", name="Cold")
    await divided.on(entity_id="all", rgb_color=RED)
    await divided.off(entity_id="all")
    await divided.on(entity_id="all", effect="Cold")
    assert (divided.pixels, other.pixels) == ([BLUE] * 10 + [RED] * 20, [RED] * 30)


@pytest.mark.parametrize("lowest", [204, 26, 1, 0])
async def test_dimming_a_strip_keeps_its_parts_in_proportion(divided, lowest):
    await set_brightnesses(divided, 255, 255, 30)
    await divided.on(brightness_step_pct=-10)
    assert brightnesses(divided) == [230, 230, 27]
    await divided.on(brightness=lowest)
    await divided.reload()
    await divided.on(brightness=255)
    assert brightnesses(divided) == [255, 255, 30]


async def test_parts_that_reach_full_come_back_down(divided):
    await set_brightnesses(divided, 230, 128, 51)
    await divided.on(brightness=255)
    assert brightnesses(divided) == [255, 255, 102]
    await divided.on(brightness=128)
    assert brightnesses(divided) == [230, 128, 51]


async def test_turning_a_strip_on_lights_what_turning_it_off_darkened(divided):
    left, right = divided.segment("Left"), divided.segment("Right")
    await divided.on(rgb_color=RED)
    await right.off()
    await divided.on()
    assert divided.pixels == [RED] * 20 + [BLACK] * 10
    await divided.off()
    # A night light in between changes nothing of that.
    await left.on()
    await left.off()
    await left.on()
    await divided.on(brightness=255)
    assert divided.pixels == [RED] * 10 + [BLACK] * 20
    await divided.on()
    assert divided.pixels == [RED] * 20 + [BLACK] * 10


async def test_by_voice(hass, divided):
    put_in_room(hass, "Hall", divided)
    for component in ("homeassistant", "intent"):
        assert await async_setup_component(hass, component, {})
    await hass.async_block_till_done()

    async def say(what, **slots):
        slots = {name: {"value": value} for name, value in slots.items()}
        response = await intent.async_handle(hass, "test", what, slots)
        assert response.success_results and not response.failed_results
        await hass.async_block_till_done()
        divided.clock.advance(FRAME)

    await divided.segment("Left").on()
    await say("HassTurnOff", area="hall", domain="light")
    assert not divided.codes.any()
    await say("HassTurnOn", area="hall", domain="light")
    assert divided.codes.any(axis=1).all()
    await say("HassLightSet", area="hall", color="red")
    await say("HassLightSet", name="left", color="blue")
    assert divided.pixels == [BLUE] * 10 + [RED] * 20
    await say("HassLightSet", area="hall", brightness=20)
    assert brightnesses(divided) == [51, 51, 51]


async def test_a_look_shows_on_the_lights_that_have_it(bench, shelf):
    desk = await bench.add("Desk")
    both = [shelf.entity_id, desk.entity_id]
    await shelf.on(rgb_color=BLUE)
    await shelf.call("save_look", name="Film")
    await shelf.on(entity_id=both, rgb_color=RED)
    await shelf.call("set_effect", entity_id=both, effect="Film")
    assert (shelf.pixels, desk.pixels) == ([BLUE] * 30, [RED] * 30)
