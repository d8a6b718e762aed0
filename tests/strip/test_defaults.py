"""Colours that nobody asked for: light profiles and Adaptive Lighting."""

import pytest

from homeassistant.core import Context
from homeassistant.setup import async_setup_component
from tests.household import add_group, snapshot
from tests.rig import BLACK, BLUE, FRAME, GREEN, RED

# As Adaptive Lighting 1.31 makes them: for its timer, and for half of a person's call.
INTERVAL, SKIPPED = "01KCZ0AAAA:al:ABCD:ntrv:01", "01KCZ0AAAA:al:ABCD:skpp:01"


@pytest.fixture(params=["light.shelf", "group.all_lights"])
def profile(request, tmp_path):
    """A default of dim red."""
    rows = f"id,x,y,brightness\n{request.param}.default,0.701,0.299,100\n"
    (tmp_path / "light_profiles.csv").write_text(rows)


@pytest.mark.parametrize("light", ["light.shelf", "light.all"])
@pytest.mark.parametrize("effect", ["Film", "Segments"])
async def test_a_profile_leaves_a_saved_picture_as_it_was(
    hass, profile, divided, light, effect
):
    await add_group(hass, "All", "light.shelf", "light.left", "light.right")
    await divided.on(rgb_color=GREEN, brightness=255)
    await divided.segment("Left").on(rgb_color=BLUE)
    await divided.call("save_look", name="Film")
    await divided.off()
    await hass.async_block_till_done()
    await divided.on(entity_id=light, effect=effect)
    assert divided.pixels == [BLUE] * 10 + [GREEN] * 20
    await divided.off()
    await divided.on(effect="Film", brightness=100)
    assert (divided["effect"], divided["brightness"]) == ("Film", 100)


async def test_a_profile_colours_what_turning_on_lights(profile, divided):
    await divided.on(rgb_color=GREEN, brightness=255)
    await divided.segment("Left").off()
    await divided.off()
    await divided.on()
    assert divided.pixels[:10] == [BLACK] * 10
    assert divided.codes[10:, 0].all() and not divided.codes[:, 1:].any()
    assert divided["brightness"] == 100


async def test_a_profile_leaves_a_scene_as_it_was(hass, profile, divided):
    await async_setup_component(hass, "scene", {})
    await hass.async_block_till_done()
    await divided.segment("Left").on(rgb_color=BLUE, brightness=255)
    await snapshot(hass)
    await divided.off()
    await divided.call("scene.turn_on", entity_id="scene.saved")
    assert divided.pixels == [BLUE] * 10 + [BLACK] * 20


async def adapt(strip, context=INTERVAL, light="light.shelf"):
    data = {"entity_id": light, "rgb_color": RED, "brightness": 255}
    await strip.hass.services.async_call(
        "light", "turn_on", data, True, Context(id=context)
    )
    strip.clock.advance(FRAME)


async def test_adapting_leaves_alone_what_was_done_to_a_segment(divided):
    await divided.on(rgb_color=GREEN)
    await divided.segment("Left").off()
    await divided.segment("Right").on(rgb_color=BLUE)
    await adapt(divided)
    assert divided.pixels == [BLACK] * 10 + [RED] * 10 + [BLUE] * 10
    await divided.segment("Left").on()
    await adapt(divided)
    assert divided.pixels == [RED] * 20 + [BLUE] * 10
    await adapt(divided, light="light.right")
    assert divided.pixels == [RED] * 30


@pytest.mark.parametrize(
    ("action", "data"),
    [
        ("set_effect", {"effect": "Breathe", "rgb_color": BLUE}),
        ("set_effect", {"rgb_color": BLUE}),
        ("set_pixels", {"colors": [BLUE] * 30}),
        ("show_gauge", {"value": 50}),
        ("sunrise", {"duration": 600}),
        ("sunset", {"duration": 600}),
    ],
)
async def test_adapting_leaves_alone_what_an_action_shows(bench, divided, action, data):
    model = await bench.add("Model")
    await divided.on(entity_id="all", rgb_color=GREEN)
    await divided.call(action, entity_id="all", **data)
    await divided.live_through(90)
    await adapt(divided)
    await divided.live_through(90)
    assert divided.pixels == model.pixels
    await adapt(divided, SKIPPED)
    assert divided["rgb_color"] == RED
    assert divided.codes[:15, 0].all() and not divided.codes[:, 1:].any()
