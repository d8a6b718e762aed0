"""A scene gives back the same picture, and the state always agrees with the pixels."""

import random

import numpy as np
import pytest

from homeassistant.helpers.state import async_reproduce_state
from homeassistant.setup import async_setup_component
from tests.rig import BLUE, FRAME, RED

LAYOUTS = {
    "plain": {},
    "gaps": {"Left": (0, 10), "Right": (18, 10, True)},
    "no gaps": {"Left": (0, 10), "Right": (10, 20, True)},
    "one for all": {"Left": (0, 30)},
}
# These light every pixel at every moment, so the state can be checked at any time.
MOVING = ["Rainbow", "Candle", "Gradient"]


@pytest.fixture(autouse=True)
async def scenes(hass):
    await async_setup_component(hass, "scene", {})


async def snapshot(hass):
    entities = hass.states.async_entity_ids(("light", "number", "select"))
    data = {"scene_id": "saved", "snapshot_entities": entities}
    await hass.services.async_call("scene", "create", data, blocking=True)
    return [hass.states.get(entity_id) for entity_id in entities]


async def random_call(dice, lamps, *, may_draw=True, may_save=True):
    """A scene holds a painting, gauge or look by name, so a disturbance keeps those."""
    lamp = dice.choice(lamps)
    color = dice.choice([RED, BLUE, (0, 0, 0), (9, 2, 0)])
    brightness = dice.choice([1, 90, 255])
    named = {"Pixels", "Segments"} | ({"Gauge", "L1", "L2"} if may_draw else set())
    effect = dice.choice(["off", *MOVING, *sorted(named & set(lamp["effect_list"]))])
    calls = [
        lamp.on,
        lamp.off,
        lambda: lamp.call("light.toggle"),
        lambda: lamp.on(rgb_color=color),
        lambda: lamp.on(color_temp_kelvin=dice.choice([2000, 5000])),
        lambda: lamp.on(brightness=brightness),
        lambda: lamp.on(effect=effect),
        lambda: lamp.on(effect=effect, rgb_color=color, brightness=brightness),
        lambda: lamp.tune("speed", dice.choice([20, 50])),
        lambda: lamp.tune("intensity", dice.choice([50, 90])),
        lambda: lamp.tune("palette", dice.choice(["default", "ocean"])),
    ]
    if may_draw:
        calls += [
            lambda: lamp.call(
                "set_pixels", colors=[color] * 3, start=dice.randrange(7)
            ),
            lambda: lamp.call("show_gauge", value=dice.choice([97, 100])),
        ]
    if may_save and lamp.is_on:
        calls.append(lambda: lamp.call("save_look", name=dice.choice(["L1", "L2"])))
    await dice.choice(calls)()


def assert_state_is_true(strip, segments):
    assert strip.is_on == strip.codes.any()
    for name, (start, count, *_) in segments.items():
        assert strip.segment(name).is_on == strip.codes[start : start + count].any()
    if strip["effect"] == "off" and strip["rgb_color"] in (RED, BLUE):
        assert ((strip.codes > 0) == (np.array(strip["rgb_color"]) > 0)).all()


def appearance(strip):
    """Return each part's design and brightness, and the bytes of the still parts."""
    picture = strip.entry.runtime_data.picture
    return [
        (design, picture.lights[part].brightness if design else None)
        + (
            ()
            if design and design.effect in MOVING
            else (strip.pixels[span.start : span.stop],)
        )
        for part, span in picture.layout.zones
        for design in [picture.designs[part]]
    ]


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("layout", LAYOUTS)
async def test_any_picture_comes_back_in_any_order(hass, bench, layout, seed):
    dice, segments = random.Random(f"{layout}{seed}"), LAYOUTS[layout]
    strip = await bench.add(segments=segments, frame_rate=60)
    lamps = [strip, *map(strip.segment, segments)]

    async def shuffle(most, **kind):
        for _ in range(dice.randint(1, most)):
            await random_call(dice, lamps, **kind)
            # For a gauge to glide to its value.
            strip.clock.jump(1.1)
            assert_state_is_true(strip, segments)

    for _ in range(40):
        await shuffle(5)
        states, saved = await snapshot(hass), appearance(strip)
        drawn = any(one and (one.painting or one.gauge) for one, *_ in saved)
        await shuffle(4, may_draw=not drawn, may_save=False)
        if dice.random() < 0.4:
            await strip.call("scene.turn_on", entity_id="scene.saved")
        else:
            for state in dice.sample(states, len(states)):
                await async_reproduce_state(hass, state)
        strip.clock.jump(1.1)
        assert appearance(strip) == saved
        assert_state_is_true(strip, segments)


async def test_a_still_scene_stops_an_effect(hass, shelf):
    await shelf.on(rgb_color=RED)
    await snapshot(hass)
    await shelf.on(effect="Comet")
    await shelf.call("scene.turn_on", entity_id="scene.saved")
    assert (shelf.record(2) == RED).all()


async def test_a_scene_fades_everything_together(hass, bench, divided):
    other = await bench.add("Other")
    await divided.on(entity_id=["light.shelf", "light.other"], rgb_color=RED)
    await divided.segment("Right").on(rgb_color=BLUE)
    await snapshot(hass)
    await divided.off(entity_id="all")
    await divided.call("scene.turn_on", entity_id="scene.saved", transition=4, wait=0)
    for _ in range(7):
        divided.clock.advance(0.5)
        levels = np.append(divided.codes.max(axis=1), other.codes.max(axis=1))
        assert np.ptp(levels) <= 1
        assert 0 < levels.max() < 255
    divided.clock.advance(0.5 + FRAME)
    assert divided.pixels == [RED] * 20 + [BLUE] * 10
