"""Pictures kept under a name."""

import pytest

from tests.rig import BLACK, BLUE, GREEN, RED, refused


async def test_a_strips_look_has_its_segments_and_survives_a_restart(divided):
    await divided.call("set_pixels", colors=[RED, GREEN], start=12)
    await divided.segment("Right").on(rgb_color=BLUE, brightness=50)
    picture = divided.pixels
    await divided.call("save_look", name="  Movie   night ")
    assert divided["effect"] == "Movie night"
    await divided.call("set_pixels", colors=[BLUE] * 30)
    await divided.off()
    await divided.reload()
    assert "Movie night" in divided["effect_list"]
    assert "Movie night" not in divided.segment("Left")["effect_list"]
    await divided.on(effect="MOVIE NIGHT")
    assert divided.pixels == picture
    assert divided["effect"] == "Movie night"
    await divided.segment("Left").on()
    assert divided["effect"].startswith("Segments")


async def test_dimming_a_look_keeps_its_name_and_proportions(divided):
    left = divided.segment("Left")
    await divided.on(rgb_color=RED, brightness=200)
    await left.on(brightness=100)
    await divided.call("save_look", name="Two")
    await divided.on(brightness=100)
    assert (divided["effect"], divided["brightness"], left["brightness"]) == (
        "Two",
        100,
        50,
    )


async def test_a_segments_look_keeps_its_effect_and_settings(hass, divided):
    left = divided.segment("Left")
    await divided.call("set_effect", effect="Fire", speed=80, palette="ice")
    await left.call("save_look", name="Cold")
    await divided.call("set_effect", effect="Rain", speed=10, palette="default")
    await left.on(effect="Cold")
    assert (left["effect"], divided.segment("Right")["effect"]) == ("Cold", "Rain")
    assert hass.states.get("number.left_effect_speed").state == "80"
    assert hass.states.get("select.left_palette").state == "ice"


async def test_a_look_can_be_recoloured_replaced_and_deleted(shelf):
    await shelf.on(rgb_color=RED)
    await shelf.call("save_look", name="Mine")
    await shelf.on(effect="Mine", rgb_color=BLUE)
    assert (shelf["effect"], set(shelf.pixels)) == ("off", {BLUE})
    await shelf.call("save_look", name="MINE")
    await shelf.on(rgb_color=RED)
    await shelf.on(effect="Mine")
    assert (shelf["effect"], set(shelf.pixels)) == ("Mine", {BLUE})
    with refused("unknown_look"):
        await shelf.call("delete_look", name="Mien")
    await shelf.call("delete_look", name="mine")
    await shelf.reload()
    assert "Mine" not in shelf["effect_list"]
    assert (shelf["effect"], set(shelf.pixels)) == ("off", {BLUE})
    with refused("no_looks"):
        await shelf.call("delete_look", name="Mine")


@pytest.mark.parametrize(
    "name",
    ["rainbow", "Colour loop", "OFF", "pixels", "Gauge", "Segments", "segments + fire"],
)
async def test_built_in_names_are_refused(shelf, name):
    await shelf.on()
    with refused("reserved_name"):
        await shelf.call("save_look", name=name)


async def test_a_refusal_for_one_light_saves_nothing_for_any(divided):
    await divided.segment("Left").on()
    with refused("look_is_dark"):
        await divided.call(
            "save_look", entity_id=["light.left", "light.right"], name="A"
        )
    assert "A" not in divided.segment("Left")["effect_list"]
    assert divided.pixels[-1] == BLACK


async def test_a_hundred_looks_at_most(shelf):
    await shelf.on()
    for number in range(100):
        await shelf.call("save_look", name=number)
    with refused("too_many_looks"):
        await shelf.call("save_look", name="One more")
    await shelf.call("save_look", name="99")
    assert shelf["effect"] == "99"
