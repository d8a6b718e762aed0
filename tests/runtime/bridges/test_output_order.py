"""Moving an output to another position in its strip."""

import pytest

from custom_components.ws281x.storage.settings import outputs_of
from homeassistant.helpers import entity_registry as er, issue_registry as ir
from tests.rig import BLACK, BLUE, GREEN, RED, call, elapse, until

from .chains import OTHER_MAC, add_output, delete_output, output_dialog, submit_output
from .strips import MAC, add_strip, repairs, shows


async def assert_order(hass, *bridges):
    colors = (RED, GREEN, BLUE)[: len(bridges)]
    pairs = list(zip(bridges, colors, strict=True))
    pixels = [color for bridge, color in pairs for _ in range(bridge.led_count)]
    await call(hass, "ws281x.set_pixels", colors=pixels)
    for bridge, color in pairs:
        await shows(bridge, color)


async def test_any_output_can_take_any_position(hass, simulate):
    one, two, three = simulate(3), simulate(4), simulate(5)
    entry = await add_strip(hass, one)
    second, third = [await add_output(hass, entry, b) for b in (two, three)]
    for bridge, output, position, order in (
        (three, third, 1, (three, one, two)),
        (two, second, None, (three, one, two)),
        (two, second, 1, (two, three, one)),
        (two, second, 3, (three, one, two)),
        (three, third, 3, (one, two, three)),
    ):
        await submit_output(hass, entry, bridge, output, position=position)
        await assert_order(hass, *order)
        shown = (await output_dialog(hass, entry, output)).shown["position"]
        assert shown == 1 + order.index(bridge)
    assert not any("place" in one.data for one in outputs_of(entry))


async def test_the_order_outlasts_deleting_and_adding(hass, simulate):
    one, two, three, four = (simulate(3) for _ in range(4))
    entry = await add_strip(hass, one)
    second, third = [await add_output(hass, entry, b) for b in (two, three)]
    await submit_output(hass, entry, three, third, position=1)
    await delete_output(hass, entry, second)
    await add_output(hass, entry, four)
    await assert_order(hass, three, one, four)


@pytest.mark.parametrize("color", [RED, BLACK])
async def test_a_move_shows_nowhere_and_forgets_nothing(hass, simulate, color):
    near, far = simulate(wled="16.0.1"), simulate(wled="0.15.5", mac=OTHER_MAC)
    far.wled.save_led_preferences(maxpwr=850)
    entry = await add_strip(
        hass, near, {"dithering": False}, mac=MAC, segments={"End": (25, 5)}
    )
    output, third = await add_output(hass, entry, far), simulate(5)
    await add_output(hass, entry, third)
    await call(hass, "light.turn_on", rgb_color=RED, brightness=20)
    await call(hass, "ws281x.save_look", name="Dusk")
    if color == BLACK:
        await call(hass, "light.turn_off")
    await until(lambda: repairs(hass))
    await elapse(10)

    def kept():
        return (
            {one.entity_id: one.id for one in er.async_get(hass).entities.values()},
            {key: one.created for key, one in ir.async_get(hass).issues.items()},
            hass.states.get("light.shelf").attributes,
            (entry.unique_id, output.data["mac"]),
        )

    before, bridges = kept(), (near, far, third)
    pictures = [{one.leds} for one in bridges]
    for bridge, seen in zip(bridges, pictures, strict=True):
        bridge.on_frame = seen.add
    dialog = await submit_output(hass, entry, far, output, position=1)
    await elapse(10)
    assert (dialog.outcome, output.data["place"]) == ("reconfigure_successful", -1)
    assert kept() == before
    assert [len(seen) for seen in pictures] == [1, 1, 1]


async def test_a_matrix_has_to_reach_the_strips_own_output(hass, simulate):
    entry = await add_strip(hass, simulate(4), shape="matrix", width=2, height=2)
    output = await add_output(hass, entry, far := simulate(4))
    dialog = await submit_output(hass, entry, far, output, position=1)
    assert (dialog.outcome, "place" in output.data) == ("first_output_unused", False)
