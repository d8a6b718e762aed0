"""What still effects, Night Light and Strobe need of the strip that shows them."""

import numpy as np
import pytest

from custom_components.ws281x.engine.effects import EFFECTS
from tests.rig import WHITE

from .test_effects import flashes

NIGHT = {"effect": "Night Light", "color_temp_kelvin": 2700}


def is_warm_white(codes):
    lit = codes[codes.any(axis=1)]
    return len(lit) > 0 and lit.all() and (lit[:, 0] > 1.3 * lit[:, 1]).all()


@pytest.mark.parametrize("name", [name for name in EFFECTS if EFFECTS[name].still])
async def test_a_still_effect_costs_no_more_frames_than_a_colour(shelf, name):
    await shelf.on(rgb_color=WHITE, wait=5)
    usual = len(shelf.record(5))
    await shelf.on(effect=name, wait=5)
    assert len(shelf.record(5)) <= usual + 1


async def test_night_light_keeps_warm_white_at_the_lowest_brightness(bench):
    strip = await bench.add(led_count=120, chip="ws2812b", color_order="rgb")
    await strip.on(color_temp_kelvin=2700, brightness=1)
    assert not is_warm_white(strip.codes)
    await strip.on(**NIGHT)
    dim = strip.codes
    assert is_warm_white(dim)
    assert dim.any(axis=1).sum() == 4
    await strip.reload()
    assert np.array_equal(strip.codes, dim)
    await strip.off()
    await strip.call("notify", **NIGHT, brightness=1)
    assert np.array_equal(strip.codes, dim)


async def test_night_light_fades_one_way(shelf):
    await shelf.on(**NIGHT, brightness=1)
    await shelf.on(brightness=150, transition=2)
    rising = shelf.record(2.1)
    await shelf.on(brightness=5, transition=2)
    falling = shelf.record(2.1)
    assert len(np.unique(rising.sum(axis=(1, 2)))) > 50
    assert (np.diff(rising, axis=0) >= 0).all()
    assert (np.diff(falling, axis=0) <= 0).all()
    assert is_warm_white(falling[-1])


async def test_each_light_of_a_night_light_has_a_lit_pixel(divided):
    await divided.on(**NIGHT, brightness=1)
    assert divided.codes.reshape(3, 10, 3).any(axis=2).sum(axis=1).tolist() == [1, 1, 1]


async def test_night_light_stays_true_when_the_limit_dims_it(bench):
    strip = await bench.add(led_count=200, segments={"Bed": (0, 100)}, max_current=500)
    await strip.on(rgb_color=WHITE)
    await strip.segment("Bed").on(**NIGHT, brightness=60)
    assert strip.codes[100:].max() < 30
    assert is_warm_white(strip.codes[:100])


async def test_the_strobe_keeps_its_limit_at_full_speed(shelf):
    await shelf.call("set_effect", effect="Strobe", rgb_color=WHITE, speed=100)
    light = shelf.record(6)[:, 0, 0] / 255
    times = np.array([time for time, _ in shelf.frames[-len(light) :]])
    turns = times[flashes(light)]
    assert len(turns) > 25
    assert (turns[6:] - turns[:-6] >= 1).all()
