"""Painting, alerts, wipes, gauges and fades on panels and their rectangles."""

import random

import numpy as np
import pytest

from tests import leds
from tests.rig import BLACK, BLUE, GREEN, RED, WHITE, matrix, refused

INKS = {RED: "r", GREEN: "g", BLUE: "b", BLACK: "."}
CALLS = [
    ("light.turn_on", {"rgb_color": WHITE, "transition": 12}),
    ("light.turn_on", {"rgb_color": BLUE, "transition": 1}),
    ("light.turn_off", {"transition": 1}),
    ("set_effect", {"effect": "Rainbow", "style": "wipe"}),
    ("set_effect", {"effect": "Plasma", "style": "from_center", "transition": 15}),
    ("set_effect", {"effect": "Night Light", "brightness": 255}),
    ("set_effect", {"brightness": 0, "style": "to_center"}),
    ("set_pixels", {"colors": [RED, GREEN, BLUE, WHITE, RED, RED], "start": 3}),
    ("set_pixels", {"colors": [[RED, GREEN], [BLUE, WHITE]], "x": 1, "y": 1}),
    ("set_pixels", {"colors": [[RED], [BLUE, WHITE, GREEN]], "x": 1}),
    ("show_gauge", {"value": 70}),
    ("notify", {"effect": "Scanner", "duration": 1, "start": 2, "count": 9}),
    ("notify", {"effect": "Night Light", "duration": 1, "start": 1, "count": 10}),
    ("notify", {"effect": "Rainbow", "duration": 1}),
    ("light.turn_on", {"flash": "short"}),
]


def sketch(strip):
    rows = strip.panel.tolist()
    return " ".join("".join(INKS[tuple(one)] for one in row) for row in rows)


@pytest.mark.parametrize(
    ("data", "picture"),
    [
        ({"colors": [RED, GREEN], "x": 1, "y": 2}, ".... .... .rg."),
        ({"colors": "red", "y": "1"}, ".... r... ...."),
        ({"colors": [[RED, GREEN], [BLUE, RED]], "x": 2}, "..rg ..br ...."),
        ({"colors": [["red", "lime", "blue"], ["#00f"]]}, "rgb. b... ...."),
        ({"colors": [[RED], "blue, red"], "start": 5}, ".... .r.. .br."),
        ({"colors": [["255", "0", "0"], BLUE], "start": 3}, "...r b... ...."),
    ],
)
async def test_painting_by_place_and_in_rows(bench, data, picture):
    strip = await bench.add(data=matrix(4, 3))
    await strip.call("set_pixels", **data)
    assert sketch(strip) == picture


@pytest.mark.parametrize(
    ("reverse", "picture"), [(False, ".... ..rg .b.."), (True, ".... ...b .gr.")]
)
async def test_a_rectangle_counts_its_own_pixels(bench, reverse, picture):
    strip = await bench.add(data=matrix(4, 3), segments={"Box": (1, 1, 3, 2, reverse)})
    await strip.segment("Box").call("set_pixels", colors=[RED, GREEN, BLUE], start=1)
    assert sketch(strip) == picture


async def test_painting_where_there_is_no_pixel_is_refused(bench):
    strip, line = await bench.add(data=matrix(4, 3)), await bench.add("Line")
    for lamp, data, cause in (
        (line, {"colors": [RED], "x": 0}, "rows_need_matrix"),
        (line, {"colors": [[RED], [BLUE]]}, "rows_need_matrix"),
        (strip, {"colors": [RED, RED], "x": 3}, "past_the_edge"),
        (strip, {"colors": [[RED], [RED]], "y": 2}, "past_the_edge"),
        (strip, {"colors": [RED], "x": 1, "start": 1}, "start_or_place"),
        (strip, {"colors": [[RED], ["reddish"]]}, "invalid_color"),
        (strip, {"colors": [[RED] * 9000] * 2}, "color_count"),
    ):
        with refused(cause):
            await lamp.call("set_pixels", **data)
        assert not lamp.is_on


@pytest.mark.parametrize("seed", range(6))
async def test_a_rectangle_is_like_a_matrix_of_its_own(bench, seed):
    dice = random.Random(seed)
    width, height = dice.choice([(4, 6), (5, 3), (9, 4)])
    x, y, reverse = dice.randint(0, 9 - width), dice.randint(1, 2), seed % 2 == 1
    segments = {"Box": (x, y, width, height, reverse), "Edge": (2, 0, 3, 1)}
    strip = await bench.add(data=matrix(9, 8), segments=segments, dithering=False)
    twin = await bench.add(
        "Twin", data=matrix(width, height), reverse=reverse, dithering=False
    )
    await strip.on(effect="Color Loop" if seed % 3 else "off", rgb_color=GREEN)
    both = ["light.box", "light.twin"]
    await strip.on(entity_id=both, rgb_color=RED, effect="off", brightness=255)
    for action, data in dice.sample(CALLS * 2, 24):
        await strip.call(action, entity_id=both, wait=0.3, **data)
        box = strip.panel[y : y + height, x : x + width]
        assert np.abs(box - twin.panel).max() <= 2, (action, data)
        around = np.ones((8, 9), bool)
        around[y : y + height, x : x + width] = False
        assert np.ptp(strip.panel[around], axis=0).max() <= 1
        assert strip.panel[around].any()


async def test_no_frame_passes_the_limit(bench):
    segments = {"Box": (1, 1, 5, 4), "Bar": (7, 0, 4, 6, True)}
    data = matrix(12, 6, vertical=True, serpentine=True)
    strip = await bench.add(data=data, segments=segments, max_current=500)
    dice = random.Random(1)
    for action, data in dice.sample(CALLS * 3, 40):
        light = dice.choice(["light.shelf", "light.box", "light.bar"])
        await strip.call(action, entity_id=light, wait=0.2, **data)
    frames = np.array([codes for _, codes in strip.frames])
    assert 450 < leds.milliamps("generic", frames).max() <= 500


async def test_the_limit_counts_just_an_alerts_own_pixels(bench):
    segments = {"Box": (1, 1, 4, 4)}
    strip = await bench.add(data=matrix(8, 6), segments=segments, max_current=300)
    await strip.segment("Box").call("notify", effect="off", start=2, count=11)
    assert strip.codes.any(axis=1).sum() == 11
    assert 285 < leds.milliamps("generic", strip.codes[None]).max() <= 300


@pytest.mark.parametrize(
    ("place", "picture"),
    [
        ((1, 0, 4, 2), ".rr... .rr... ...... ......"),
        ((1, 0, 4, 2, True), "...rr. ...rr. ...... ......"),
        ((4, 0, 2, 4), "...... ...... ....rr ....rr"),
    ],
)
async def test_a_gauge_fills_along_its_longer_side(bench, place, picture):
    strip = await bench.add(data=matrix(6, 4), segments={"Bar": place})
    await strip.segment("Bar").on(rgb_color=RED)
    await strip.segment("Bar").call("show_gauge", value=50, wait=2)
    assert sketch(strip) == picture


async def test_a_wipe_crosses_a_panel_and_its_rectangles_in_columns(bench):
    strip = await bench.add(data=matrix(16, 4), segments={"Box": (5, 1, 6, 2)})
    await strip.call("set_effect", rgb_color=RED, style="wipe", transition=2, wait=1)
    red = strip.panel[:, :, 0]
    assert np.ptp(red, axis=0).max() <= 1
    assert (red[:, :5] == 255).all() and not red[:, 11:].any()


@pytest.mark.parametrize("style", ["fade", "wipe"])
async def test_a_long_fade_on_a_rectangle_goes_on_after_a_restart(bench, style):
    options = {"data": matrix(6, 4), "dithering": False}
    strip = await bench.add(segments={"Box": (1, 1, 4, 2)}, **options)
    twin = await bench.add("Twin", segments={"Bin": (1, 1, 4, 2)}, **options)
    both = ["light.box", "light.bin"]
    rows = [[RED, GREEN, RED, GREEN], [GREEN, RED, WHITE, RED]]
    await strip.call("set_pixels", entity_id=both, colors=rows)
    change = {"rgb_color": BLUE, "effect": "off", "style": style, "transition": 100}
    await strip.call("set_effect", entity_id=both, **change)
    strip.clock.jump(40)
    await strip.reload()
    strip.clock.advance(0.1)
    assert twin.codes[:, 0].any() and twin.codes[7, 2]
    assert np.abs(strip.codes - twin.codes).max() <= 2


@pytest.mark.parametrize(
    ("size", "picture"), [((5, 3), "r.... .gb.. ...r."), ((3, 4), "r.. .gb ... ...")]
)
async def test_a_painting_keeps_its_place_at_another_width(hass, bench, size, picture):
    strip = await bench.add(data=matrix(4, 3), segments={"Box": (1, 1, 1, 2)})
    await strip.call(
        "set_pixels", colors=[[RED], [BLACK, GREEN, BLUE], "black," * 3 + "red"]
    )
    await strip.call("save_look", name="Dots")
    data = strip.entry.data | matrix(*size)
    hass.config_entries.async_update_entry(strip.entry, data=data)
    await hass.async_block_till_done()
    strip.clock.advance(0.1)
    assert sketch(strip) == picture
    await strip.on(rgb_color=RED)
    await strip.reload()
    await strip.on(effect="Dots")
    assert sketch(strip) == picture
