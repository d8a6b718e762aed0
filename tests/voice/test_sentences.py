"""A sentence goes to core's default agent, and a reply and bytes come out."""

import numpy as np
import pytest
from pytest_homeassistant_custom_component.common import MockUser

from custom_components.ws281x.engine.effects import EFFECTS
from custom_components.ws281x.voice import trigger
from homeassistant.components import conversation
from homeassistant.core import Context
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import (
    area_registry as ar,
    entity_registry as er,
    floor_registry as fr,
)
from tests.household import add_group, put_in_room
from tests.rig import BLACK, BLUE, GREEN, RED, matrix

from .conftest import expose, speaker_in

NOT_UNDERSTOOD = "Sorry"


def setting(lamp, name="speed"):
    return int(float(lamp.hass.states.get(f"number.{lamp.slug}_effect_{name}").state))


def palette(lamp):
    return lamp.hass.states.get(f"select.{lamp.slug}_palette").state


async def save(lamp, name, color=BLUE, **fields):
    await lamp.on(rgb_color=color, effect="off")
    await lamp.call("save_look", name=name, **fields)
    await lamp.off()


async def test_an_effect_is_what_the_action_would_show(bench, say):
    shelf, twin = await bench.add(), await bench.add("Twin")
    assert await say("Set the shelf to gradient.") == "Shelf is showing Gradient."
    await twin.on(effect="Gradient")
    assert len(set(shelf.pixels)) > 10
    assert np.abs(shelf.codes - twin.codes).max() <= 1


async def test_ways_to_ask_for_an_effect(hass, shelf, say):
    put_in_room(hass, "Hall", shelf)
    for sentence in (
        "set shelf to fire",
        "Could you please change the shelf to the FIRE effect?",
        "set the shelf effect to fire",
        "set the shelf’s effect to fire",  # noqa: RUF001
        "set the effect of the shelf to fire, please",
        "show fire on the shelf",
        "show the effect fire on the shelf light",
        "run the effect fire on my shelf",
        "start the fire effect in the hall",
        "set the hall lights to fire",
        "switch the lights in the hall to fire",
        "set the shelf in the hall to fire",
        "show fire",
    ):
        await shelf.off()
        assert await say(sentence) == "Shelf is showing Fire.", sentence
        assert shelf["effect"] == "Fire" and shelf.codes.any()


async def test_every_effect_can_be_asked_for(bench, say):
    panel = await bench.add("Panel", **matrix_of(8))
    names = [one for one in panel["effect_list"] if one != "off"]
    assert len(names) > 50
    for name in names:
        assert await say(f"set the panel to {name}") == f"Panel is showing {name}."
        assert panel["effect"] == name


def matrix_of(side):
    return {"led_count": side * side, "data": matrix(side, side)}


@pytest.mark.parametrize(
    ("name", "said"),
    [
        ("Movie night", "movie night"),
        ("Tom's (late) [show]", "tom's late show"),
        ("Tom's (late) [show]", "Tom's (late) [show]"),
        ("🎄 X-mas!", "x-mas"),
        ("Black & blue", "black and blue"),
        ("Warm colors", "warm colours"),
        ("a|b; {c} <d> \\", "a b c d"),
        ("Été 2.0", "été 2.0"),
        ("Fire effect", "fire effect"),
    ],
)
async def test_a_look_by_its_name(shelf, say, name, said):
    await save(shelf, name)
    assert await say(f"show {said}") == f"Shelf is showing {name}."
    assert shelf.pixels == [BLUE] * 30


async def test_a_playlist(shelf, say):
    await save(shelf, "Sea")
    await save(shelf, "Grass", GREEN)
    await shelf.call(
        "save_playlist", name="Evening", effects=["Sea", "Grass"], duration=5
    )
    await shelf.off()
    assert await say("start the playlist evening on the shelf") == (
        "Shelf is showing Evening."
    )
    assert shelf.pixels == [BLUE] * 30
    await shelf.live_through(6)
    shelf.clock.advance(1)
    assert shelf.pixels == [GREEN] * 30


async def test_a_palette(hass, shelf, say):
    data = {"name": "Team", "colors": ["blue"]}
    await hass.services.async_call("ws281x", "save_palette", data, True)
    await shelf.on(rgb_color=RED)
    assert await say("set the shelf palette to default") == (
        "No effect is running on Shelf."
    )
    assert await say("set the shelf to team") == (
        "Shelf is showing Palette Flow in the Team palette."
    )
    assert shelf.pixels == [BLUE] * 30
    await say("set the shelf to comet")
    for sentence, name in {
        "set the shelf to the ocean palette": "ocean",
        "use the candy cane palette on the shelf": "candy_cane",
        "change the palette of the shelf to fire": "fire",
    }.items():
        spoken = name.replace("_", " ")
        assert await say(sentence) == f"Shelf is using the {spoken} palette."
        assert (shelf["effect"], palette(shelf)) == ("Comet", name)


async def test_faster_and_slower(shelf, say):
    def changes():
        return np.abs(np.diff(shelf.record(1), axis=0)).sum()

    assert await say("make the shelf slower") == "Shelf is off."
    await shelf.on(rgb_color=RED)
    assert await say("speed up the shelf") == "Nothing on Shelf has a speed to change."
    await shelf.on(effect="Rainbow")
    normal = changes()
    assert await say("make the shelf slower") == "Shelf is going slower."
    assert 0.4 < changes() / normal < 0.7
    for sentence in ("speed the shelf up", "make the effect go a bit faster"):
        assert await say(sentence) == "Shelf is going faster."
    assert 1.5 < changes() / normal < 2.3
    await shelf.tune("speed", 5)
    assert await say("slow the shelf down") == "Shelf is going slower."
    assert await say("shelf slower") == "Shelf cannot go any slower."


async def test_an_effect_with_a_top_speed(shelf, say):
    effect = min(EFFECTS.values(), key=lambda one: one.top_speed)
    await shelf.call("set_effect", effect=effect.name, speed=100)
    assert await say("make the shelf faster") == "Shelf cannot go any faster."
    assert await say("make the shelf slower") == "Shelf is going slower."
    assert setting(shelf) == effect.top_speed - 15


async def test_each_part_steps_from_its_own_speed(divided, say):
    left, right = divided.segment("Left"), divided.segment("Right")
    await divided.call("set_effect", effect="Rainbow", speed=65)
    await right.call("set_effect", effect="Comet", speed=20)
    assert await say("make the shelf faster") == "Shelf is going faster."
    assert (setting(divided), setting(right)) == (80, 35)
    await say("make the shelf slower")
    # At 50 it would go on at the strip's 65.
    assert await say("make left slower") == "Left is going slower."
    assert (setting(divided), setting(left), setting(right)) == (65, 49, 20)


async def test_stopping(shelf, say):
    assert await say("stop the shelf effect") == "Shelf is off."
    assert not shelf.codes.any()
    await shelf.on(rgb_color=RED)
    assert await say("stop the effect") == "No effect is running on Shelf."
    for sentence in ("stop the effect on the shelf", "turn the shelf effect off"):
        await shelf.on(effect="Rainbow")
        assert await say(sentence) == "Stopped the effect on Shelf."
        assert shelf.pixels == [RED] * 30


@pytest.mark.parametrize("color", [{"rgb_color": RED}, {"color_temp_kelvin": 2700}])
async def test_stopping_leaves_dark_parts_dark(divided, say, color):
    await divided.on(**color)
    steady = divided.pixels
    await divided.on(effect="Rainbow")
    await divided.segment("Left").off()
    assert await say("stop the shelf's effect") == "Stopped the effect on Shelf."
    assert divided.pixels[:10] == [BLACK] * 10
    assert np.abs(divided.record(1)[:, 10:] - steady[10:]).max(initial=0) <= 1
    assert np.abs(divided.codes[10:] - steady[10:]).max() <= 1


async def test_a_room(hass, bench, divided, say):
    desk, bed = await bench.add("Desk"), await bench.add("Bed")
    put_in_room(hass, "Hall", divided, desk)
    assert await say("set the hall to fire") == "Desk and Shelf are showing Fire."
    assert desk.codes.any() and divided.codes.any() and not bed.codes.any()
    await desk.off()
    assert await say("make the hall slower") == "Shelf is going slower."
    assert setting(divided) == 35 and not desk.is_on
    await save(divided.segment("Left"), "Reading")
    assert await say("set the hall to reading") == "Left is showing Reading."
    assert divided.pixels[:10] == [BLUE] * 10 and not desk.is_on
    assert await say("set the desk to reading") == "Desk does not have Reading."
    put_in_room(hass, "Hall", bed, await bench.add("Door"))
    assert await say("show rain in the hall") == "4 lights are showing Rain."


async def test_a_light_and_a_room_of_one_name(hass, bench, say):
    put_in_room(hass, "Hall", await bench.add("Hall"), await bench.add("Desk"))
    assert await say("set the hall to fire") == "Hall is showing Fire."
    assert await say("set the hall lights to rain") == "Desk and Hall are showing Rain."


async def test_with_no_light_named(hass, bench, shelf, say):
    bed = await bench.add("Bed")
    put_in_room(hass, "Hall", shelf)
    put_in_room(hass, "Bedroom", bed)
    hall, kitchen = speaker_in(hass, "Hall"), speaker_in(hass, "Kitchen")
    for device_id in (None, kitchen):
        assert await say("show fire", device_id=device_id) == "Say which light or room."
    assert not (shelf.codes.any() or bed.codes.any())
    assert await say("show fire", device_id=hall) == "Shelf is showing Fire."
    assert await say("stop the effect") == "Stopped the effect on Shelf."
    await save(bed, "Night")
    assert await say("show night", device_id=hall) == "Bed is showing Night."
    await save(shelf, "Night")
    assert await say("show night") == "Say which light or room."
    assert await say("show night", device_id=hall) == "Shelf is showing Night."


async def test_a_satellite_has_its_own_area(hass, bench, shelf):
    put_in_room(hass, "Hall", shelf)
    put_in_room(hass, "Den", den := await bench.add("Desk"))
    satellite = er.async_get(hass).async_get_or_create(
        "assist_satellite", "test", "one", device_id=speaker_in(hass, "Den")
    )
    await hass.async_block_till_done()
    await conversation.async_converse(
        hass, "show fire", None, Context(), satellite_id=satellite.entity_id
    )
    assert den["effect"] == "Fire" and not shelf.is_on


async def test_two_lights_of_one_name(hass, bench, shelf, say):
    other = await bench.add("Other")
    er.async_get(hass).async_update_entity("light.other", aliases=["Shelf"])
    put_in_room(hass, "Hall", shelf)
    put_in_room(hass, "Den", other)
    assert await say("set the shelf to fire") == (
        "More than one light is called Shelf. Say which room it is in."
    )
    assert not (shelf.codes.any() or other.codes.any())
    await say("set the shelf in the den to fire")
    await say("set the shelf to rain", device_id=speaker_in(hass, "Hall"))
    assert (shelf["effect"], other["effect"]) == ("Rain", "Fire")


async def test_what_cannot_be_done_is_said(shelf, say):
    for sentence, reply in {
        "show banana on the shelf": "I know no effect, look or palette called banana.",
        "set the shelf to the {x} palette": "I know no palette called {x}.",
        "set the shelf to the rainbo effect": (
            "I know nothing called rainbo. The nearest is Rainbow."
        ),
        "set the shelf to clock": "Shelf cannot show Clock, which needs a matrix.",
        "show spectrum": "Shelf cannot show Spectrum, which needs a sound source.",
    }.items():
        assert await say(sentence) == reply
    assert (await say("set the shelf to banana")).startswith(NOT_UNDERSTOOD)
    assert not shelf.codes.any()
    assert (
        await say("set the shelf effect to candle multi") == "Shelf is showing Candle."
    )
    assert await say("set the shelf effect to none") == "Stopped the effect on Shelf."


async def test_an_unavailable_light(hass, bench, say):
    shelf = await bench.add(segments={"Beyond": (40, 5)})
    put_in_room(hass, "Hall", shelf)
    assert await say("set beyond to fire") == "Beyond is unavailable."
    assert await say("set the hall to fire") == (
        "Shelf is showing Fire. Beyond is unavailable."
    )


async def test_a_call_that_fails(hass, shelf, say):
    def fail(_call):
        raise HomeAssistantError("It broke.")

    hass.services.async_register("ws281x", "set_effect", fail)
    assert await say("show fire") == "Shelf could not be changed. It broke."


async def test_a_user_who_may_only_look(hass, shelf, say):
    user = MockUser().add_to_hass(hass)
    user.mock_policy({"entities": {"all": {"read": True}}})
    assert await say("show fire", user=user) == "You are not allowed to control Shelf."
    assert not shelf.codes.any()


async def test_only_exposed_lights_answer(hass, bench, divided, say):
    desk = await bench.add("Desk")
    put_in_room(hass, "Hall", divided, desk)
    await save(desk, "Secret")
    for entity_id in ("light.desk", "light.shelf", "light.right"):
        expose(hass, entity_id, False)
    for sentence in ("set the desk to fire", "show secret", "set the shelf to fire"):
        assert (await say(sentence)).startswith(NOT_UNDERSTOOD)
    assert await say("set the hall to gradient") == "Left is showing Gradient."
    assert divided.codes[:10].any()
    assert not (divided.codes[10:].any() or desk.codes.any())
    expose(hass, "light.left", False)
    assert (await say("stop the effect")).startswith(NOT_UNDERSTOOD)
    expose(hass, "light.desk", True)
    assert await say("show secret") == "Desk is showing Secret."


async def test_names_are_followed(hass, shelf, say):
    area_id = put_in_room(hass, "Hall", shelf)["area_id"]
    await say("show fire")
    ar.async_get(hass).async_update(area_id, aliases={"Lobby"})
    assert await say("set the lobby to rain") == "Shelf is showing Rain."
    er.async_get(hass).async_update_entity("light.shelf", name="Books")
    assert await say("set the books to snow") == "Books is showing Snow."
    await save(shelf, "Film")
    await shelf.call("delete_look", name="Film")
    assert (await say("show film")).startswith(NOT_UNDERSTOOD)
    assert await hass.config_entries.async_unload(shelf.entry.entry_id)
    assert (await say("show fire")).startswith(NOT_UNDERSTOOD)
    assert await hass.config_entries.async_setup(shelf.entry.entry_id)
    assert await say("show fire") == "Books is showing Fire."


async def test_one_pixel_segments_are_not_exposed_until_asked(hass, bench, say):
    shelf = await bench.add(segments={"Door": (0, 1), "Pair": (1, 2)})
    put_in_room(hass, "Hall", shelf)
    assert (await say("turn on the door")).startswith(NOT_UNDERSTOOD)
    assert await say("set pair to fire") == "Pair is showing Fire."
    await say("set the hall to red")
    assert shelf.pixels == [RED] * 30
    await say("turn off the hall lights")
    assert not shelf.codes.any()
    expose(hass, "light.door", True)
    await shelf.reload()
    assert await say("set the door to candle") == "Door is showing Candle."


async def test_past_the_limit_of_names(shelf, say, monkeypatch, caplog):
    monkeypatch.setattr(trigger, "MAX_NAMES", 100)
    for number in range(20):
        await save(shelf, f"Look {number:02}")
    assert await say("show fire") == "Shelf is showing Fire."
    assert (await say("show look 19")).startswith(NOT_UNDERSTOOD)
    assert await say("show look 19 on the shelf") == "Shelf is showing Look 19."
    assert caplog.text.count("Assist knows only 100 of") == 1


async def test_a_group_and_a_floor_answer_for_their_strips(hass, bench, shelf, say):
    desk, other = await bench.add("Desk"), await bench.add("Other")
    await add_group(hass, "Pair", shelf.entity_id, desk.entity_id)
    assert await say("show rain on the pair") == "Desk and Shelf are showing Rain."
    assert (shelf["effect"], desk["effect"], other.is_on) == ("Rain", "Rain", False)
    room = put_in_room(hass, "Attic", other)["area_id"]
    floor = fr.async_get(hass).async_create("Top floor")
    ar.async_get(hass).async_update(room, floor_id=floor.floor_id)
    assert await say("set the top floor to fire") == "Other is showing Fire."
    assert await say("stop the playlist on the desk") == "Stopped the effect on Desk."
