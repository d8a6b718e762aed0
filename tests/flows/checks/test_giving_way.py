"""Using a light while it shows a test picture."""

import pytest

from homeassistant.core import Context
from homeassistant.setup import async_setup_component
from tests.rig import BLACK, BLUE, GREEN, RED, call, elapse, until
from tests.runtime.bridges.chains import add_output
from tests.runtime.bridges.strips import MAC, VERSIONS, add_strip, becomes, shows
from tests.runtime.bridges.test_flow import announce

from .room import all_show
from .steps import answer, check_again, end_by

ADAPTING, SPLIT_OFF = "01KCZ0AAAA:al:ABCD:ntrv:01", "01KCZ0AAAA:al:ABCD:ntrc:01"


@pytest.fixture
def person(hass_admin_user):
    return Context(user_id=hass_admin_user.id)


async def call_as(hass, context, action, entity_id="light.shelf", **data):
    await hass.services.async_call(
        *action.split("."), {"entity_id": entity_id} | data, True, context
    )


async def picture_on(bridge):
    await until(lambda: len({*zip(*[iter(bridge.leds)] * 3, strict=True)}) > 1)
    return bridge.leds


async def lit_and_checked(hass, bridge, *further, **data):
    entry = await add_strip(hass, bridge, segments={"End": (25, 5)}, **data)
    for one in further:
        await add_output(hass, entry, one)
    await call(hass, "light.turn_on", rgb_color=RED, brightness=255)
    await elapse(10)
    return await check_again(hass, entry), await picture_on(bridge)


@pytest.mark.parametrize("wled", [None, "16.0.1"])
@pytest.mark.parametrize(
    ("action", "data", "color"),
    [
        ("light.turn_off", {}, BLACK),
        ("light.turn_on", {}, RED),
        ("light.turn_on", {"entity_id": "light.end"}, RED),
        ("light.turn_on", {"rgb_color": BLUE}, BLUE),
        ("ws281x.notify", {"effect": "off", "rgb_color": GREEN, "duration": 0}, GREEN),
    ],
)
async def test_a_persons_call_shows_at_once(
    hass, simulate, person, wled, action, data, color
):
    bridges = simulate(wled=wled), simulate(5)
    dialog, picture = await lit_and_checked(hass, *bridges, mac=wled and MAC)
    question = dialog.outcome
    await call_as(hass, person, action, **data)
    await elapse(0.5)
    assert [one.leds for one in bridges] == [bytes(color) * 30, bytes(color) * 5]
    assert (await answer(dialog, "no")).outcome == question
    await until(lambda: bridges[0].leds == picture)
    assert (await answer(dialog, "yes")).outcome != question
    await end_by("closing", hass, dialog)
    await all_show(bridges, color)


@pytest.mark.parametrize(
    ("action", "entity_id", "data"),
    [
        ("button.press", "button.shelf_identify", {}),
        ("scene.apply", None, {"entities": {"light.shelf": "off"}}),
    ],
)
async def test_so_does_a_button_or_a_scene(
    hass, simulate, person, action, entity_id, data
):
    assert await async_setup_component(hass, "scene", {})
    _, picture = await lit_and_checked(hass, bridge := simulate())
    target = {"entity_id": entity_id} if entity_id else {}
    await hass.services.async_call(*action.split("."), target | data, True, person)
    await elapse(0.5)
    assert bridge.leds != picture


async def test_an_answer_in_the_same_instant_is_not_taken(hass, simulate, person):
    dialog, picture = await lit_and_checked(hass, bridge := simulate())
    question = dialog.outcome
    await call_as(hass, person, "light.turn_off")
    assert (await answer(dialog, "no")).outcome == question
    await elapse(1)
    assert bridge.leds == picture


@pytest.mark.parametrize(
    ("context", "data", "stays"),
    [(ADAPTING, {"rgb_color": BLUE}, True), (None, {}, True), (SPLIT_OFF, {}, False)],
)
async def test_calls_that_are_nobodys_wish_leave_it(
    hass, simulate, context, data, stays
):
    dialog, picture = await lit_and_checked(hass, bridge := simulate())
    await call_as(hass, Context(id=context), "light.turn_on", **data)
    await elapse(5)
    assert (bridge.leds == picture) == stays
    await end_by("closing", hass, dialog)
    await shows(bridge, data.get("rgb_color", RED))


async def test_an_automation_that_keeps_adjusting_interrupts_once(hass, simulate):
    dialog, picture = await lit_and_checked(hass, bridge := simulate())
    await call(hass, "light.turn_on", rgb_color=BLUE)
    await shows(bridge, BLUE)
    for action, data, color in (
        ("ws281x.notify", {"effect": "off", "rgb_color": RED, "duration": 3}, RED),
        ("light.turn_off", {}, BLACK),
    ):
        await answer(dialog, "yes")
        await call(hass, "light.turn_on", rgb_color=GREEN if any(color) else BLUE)
        await elapse(5)
        assert bridge.leds == picture
        await call(hass, action, **data)
        await shows(bridge, color)


@pytest.mark.parametrize("version", VERSIONS)
async def test_wleds_button_ends_it_and_is_obeyed(hass, simulate, version):
    bridge = simulate(wled=version)
    await lit_and_checked(hass, bridge, mac=MAC)
    await elapse(2)
    frames = []
    bridge.on_frame = frames.append
    bridge.wled.update_state({"on": False})
    await becomes(hass, "off")
    await shows(bridge, BLACK)
    assert bytes(RED) * 30 not in frames


@pytest.mark.parametrize("version", VERSIONS)
@pytest.mark.parametrize("state", [{"on": False}, {"seg": [{"col": [[0, 0, 255]]}]}])
async def test_a_discovered_wled_gives_way_to_its_own_app(
    hass, simulate, version, state
):
    bridge = simulate(wled=version, port=4048)
    dialog = await (await announce(hass, bridge)).submit()
    await dialog.submit(name="Shelf", led_count=30, check=True)
    question, picture = dialog.outcome, await picture_on(bridge)
    await elapse(10)
    assert bridge.leds == picture
    bridge.wled.update_state(state)
    await elapse(2.5)
    assert not bridge.wled.info()["live"]
    assert bridge.wled.state["on"] == ("on" not in state)
    assert bridge.leds != picture
    assert (await answer(dialog, "no")).outcome == question
    await until(lambda: bridge.leds == picture)
    await end_by("closing", hass, dialog)
