"""Patterns, and the modifiers of any effect, from the call to the bytes."""

import random

import numpy as np
import pytest

from custom_components.ws281x.services import looks
from tests.engine.test_effects import flashes
from tests.household import appearance, set_up_scenes, snapshot
from tests.rig import BLACK, BLUE, GREEN, RED, WHITE, matrix, refused

from .test_scenes import LAYOUTS, MOVING, assert_state_is_true, random_call

LETTERS = {RED: "r", GREEN: "g", BLUE: "b", WHITE: "w", BLACK: "."}
RGB = "red, lime, blue"


def text(strip):
    return "".join(LETTERS.get(pixel, "?") for pixel in strip.pixels)


async def test_a_pattern_repeats_and_is_an_effect_from_then_on(shelf):
    assert "Pattern" not in shelf["effect_list"]
    with refused("no_pattern"):
        await shelf.on(effect="Pattern")
    await shelf.call("show_pattern", pattern="6 red, 6 lime, 6 white, 1 off")
    assert text(shelf) == "rrrrrrggggggwwwwww.rrrrrrggggg"
    assert (shelf["effect"], shelf["rgb_color"]) == ("Pattern", None)
    await shelf.on(rgb_color=BLUE)
    assert (shelf["effect"], text(shelf)) == ("off", "b" * 30)
    await shelf.on(effect="pattern")
    assert text(shelf) == "rrrrrrggggggwwwwww.rrrrrrggggg"


async def test_every_fifth_led_is_the_lights_own_warm_white(bench):
    roof = await bench.add(chip="sk6812_rgbw")
    await roof.on(color_temp_kelvin=2700, brightness=200)
    white = roof.codes.mean(axis=0)
    await roof.call("show_pattern", pattern="1 warm white, 4 off")
    assert np.abs(roof.codes[::5] - white).max() <= 1
    assert np.flatnonzero(roof.codes.any(axis=1)).tolist() == [0, 5, 10, 15, 20, 25]


@pytest.mark.parametrize(
    ("modifiers", "line", "ring"),
    [
        ({"reverse": True}, "rbgrbgrbgr", None),
        ({"mirror": True}, "grbgrrgbrg", None),
        ({"mirror": "middle", "reverse": "yes"}, "rgbrggrbgr", None),
        ({"mirror": 2}, "bgrgbrgbrg", "bgrgbrgbgr"),
        ({"mirror": "2 px", "reverse": True}, "brgrbgrbgr", "rgbgrbgrgb"),
        ({"mirror": 0}, "rgbrgbrgbr", None),
        ({"group": 3}, "rrrgggbbbr", None),
        ({"spacing": 2}, "r..g..b..r", None),
        ({"group": 2, "spacing": 1, "mirror": True}, "gg.rrrr.gg", None),
        ({"group": 2, "spacing": 1, "reverse": True}, "r.bb.gg.rr", None),
    ],
    ids=str,
)
async def test_modifiers_on_a_line_a_ring_and_a_segment(bench, modifiers, line, ring):
    strips = (
        await bench.add("Line", led_count=10),
        await bench.add("Ring", led_count=10, data={"shape": "ring"}),
        await bench.add("Long", led_count=14, segments={"Back": (3, 10, True)}),
    )
    for light in (*strips[:2], strips[2].segment("Back")):
        await light.call("show_pattern", pattern=RGB, **modifiers)
    assert [*map(text, strips)] == [line, ring or line, f"...{line[::-1]}."]


@pytest.mark.parametrize(
    ("size", "modifiers", "rows"),
    [
        ((6, 2), {}, "rgbrgb rgbrgb"),
        ((4, 4), {"mirror": True}, "grrg grrg grrg grrg"),
        ((6, 2), {"mirror": 2, "reverse": True}, "gbrbgr gbrbgr"),
        ((5, 4), {"group": 2, "spacing": 1}, "rr.gg rr.gg ..... rr.gg"),
        ((3, 4), {}, "rrr bbb ggg rrr"),
        ((3, 4), {"mirror": True}, "ggg rrr rrr ggg"),
        ((1, 5), {"mirror": 3, "spacing": 1}, ". g . r ."),
    ],
    ids=str,
)
async def test_modifiers_on_a_matrix(bench, size, modifiers, rows):
    panel = await bench.add(data=matrix(*size))
    await panel.call("show_pattern", pattern=RGB, **modifiers)
    assert text(panel) == rows.replace(" ", "")


async def test_it_moves_outwards_at_one_speed_on_unequal_arms(shelf):
    await shelf.call("show_pattern", pattern="red, 99 off", moving=True, mirror=9)
    places = []
    for _ in range(2):
        shelf.clock.advance(1)
        reds = shelf.codes[:, 0]
        places.append((9 - reds[:9].argmax(), 1 + reds[10:].argmax()))
    assert places == [(4, 4), (8, 8)]


async def test_a_moving_pattern_keeps_its_light_and_the_flashing_rule(shelf):
    await shelf.call("show_pattern", pattern="white, off", speed=50)
    frames = shelf.record(5)
    assert np.ptp(frames.mean(axis=(1, 2))) < 2
    turns = flashes(frames[:, 0, 0] / 255)
    assert len(turns) > 15
    assert (turns[6:] - turns[:-6] >= 60).all()
    before = shelf.codes
    await shelf.tune("speed", 40)
    assert np.abs(shelf.codes - before).max() < 40


async def test_a_background_fills_what_is_dark_but_not_the_spacing(shelf):
    await shelf.call("show_pattern", pattern="red, off", background="blue", spacing=1)
    assert text(shelf)[:8] == "r.b.r.b."
    await shelf.call(
        "set_effect", effect="Twinkle", rgb_color=RED, background=BLUE, spacing=1
    )
    frames = shelf.record(8)
    assert not frames[:, 1::2].any()
    lit = frames[:, ::2].reshape(-1, 3)
    # A star takes the background's place, so a pixel's light stays the same.
    assert np.abs(lit.sum(axis=1) - 255).max() <= 2
    assert (lit[:, 0].max(), lit[:, 2].max()) >= (250, 250)
    await shelf.call("set_effect", background="none")
    assert not shelf.record(1)[..., 2].any()


async def test_a_dark_colour_stays_dark_on_a_bright_background(shelf):
    await shelf.call("set_effect", effect="Stripes", palette="#400000")
    plain = shelf.codes
    await shelf.call("set_effect", background="blue")
    is_stripe = plain.any(axis=1)
    assert np.abs(shelf.codes - plain)[is_stripe].max() <= 1
    assert set(map(tuple, shelf.codes[~is_stripe])) == {BLUE}


async def test_the_current_limit_counts_the_background(bench):
    strip = await bench.add(led_count=100, max_current=1000)
    await strip.on(rgb_color=WHITE)
    most = strip.codes.sum()
    await strip.call("set_effect", effect="Twinkle", rgb_color=RED, background=WHITE)
    totals = strip.record(5).sum(axis=(1, 2))
    assert 0.6 * most < totals.min() <= totals.max() <= 1.02 * most


async def test_a_night_light_thins_whole_groups_on_both_arms(shelf):
    await shelf.call(
        "set_effect", effect="Night Light", brightness=40, mirror=True, group=3
    )
    lit = shelf.codes.any(axis=1)
    assert 0 < lit.sum() < 30
    assert (lit == lit[::-1]).all()
    assert (lit == lit[::3].repeat(3)).all()


async def test_modifiers_come_and_go_with_the_effect(shelf):
    async def stripes(**data):
        await shelf.call("set_effect", effect="Stripes", palette=RGB, **data)
        return text(shelf)[:8]

    assert await stripes(intensity=100, group=2) == "rrggbbrr"
    await shelf.call("set_effect", spacing=1)
    await shelf.off()
    await shelf.on(effect="Stripes", brightness=255)
    assert text(shelf)[:8] == "rr.gg.bb"
    assert await stripes(spacing=1) == "r.g.b.r."
    assert await stripes() == "rgbrgbrg"
    await stripes(spacing=3)
    await shelf.on(effect="Rainbow")
    assert shelf.codes.any(axis=1).all()


async def test_segments_share_the_strips_pattern_until_one_is_changed(divided):
    await divided.call("show_pattern", pattern="4 red, 4 blue, 99 off", mirror=True)
    assert text(divided) == ".......bbbbrrrrrrrrbbbb......."
    assert divided["effect"] == divided.segment("Left")["effect"] == "Pattern"
    await divided.segment("Left").call("set_effect", mirror=False)
    assert text(divided) == "rrrrbbbb..brrrrrrrrbbbb......."
    assert divided["effect"] == "Segments + Pattern"


async def test_a_segment_in_a_gap_is_off_unless_the_pattern_moves(divided):
    right = divided.segment("Right")
    await divided.call("show_pattern", pattern="5 red, 40 off", moving=True)
    assert right.is_on
    await divided.call("show_pattern", pattern="5 red, 40 off")
    assert not right.is_on
    await right.on()
    assert divided.codes[20:].any(axis=1).all()


@pytest.mark.parametrize("by", ["look", "playlist", "scene", "restart"])
@pytest.mark.parametrize("disturbed_by", ["modifiers", "pattern", "colour"])
async def test_all_of_it_is_held(hass, divided, by, disturbed_by):
    await set_up_scenes(hass)
    await divided.call("show_pattern", pattern="2 red, off", mirror=14, background=BLUE)
    await divided.segment("Right").call(
        "set_effect", effect="Stripes", palette=RGB, intensity=100, group=2, spacing=1
    )
    picture = "brrbrrbrrbrrbrrrbrrbr.bb.gg.rr"
    assert text(divided) == picture
    if by == "scene":
        await snapshot(hass)
    else:
        await divided.call("save_look", name="Roof")
        await divided.call("save_playlist", name="Night", effects=["Roof"])
    if by != "restart":
        await {
            "modifiers": lambda: divided.call("set_effect", reverse=True, group=3),
            "pattern": lambda: divided.call("show_pattern", pattern="white"),
            "colour": lambda: divided.on(rgb_color=GREEN),
        }[disturbed_by]()
        assert text(divided) != picture
    await divided.reload()
    if by == "scene":
        await divided.call("scene.turn_on", entity_id="scene.saved")
        await hass.async_block_till_done()
    elif by != "restart":
        await divided.on(effect="Roof" if by == "look" else "Night")
    divided.clock.advance(2)
    assert text(divided) == picture


@pytest.mark.parametrize("layout", LAYOUTS)
async def test_a_scene_brings_back_any_mix_of_them(hass, bench, layout):
    await set_up_scenes(hass)
    dice, segments = random.Random(layout), LAYOUTS[layout]
    strip = await bench.add(segments=segments)
    lamps = [strip, *map(strip.segment, segments)]

    async def shuffle(*, may_save):
        for _ in range(dice.randint(1, 4)):
            lamp, kind = dice.choice(lamps), dice.randrange(4)
            given = dice.choice([{}, {"mirror": True}, {"group": 2, "reverse": True}])
            if kind == 0:
                await lamp.call("set_effect", effect=dice.choice(MOVING), **given)
            elif kind == 1:
                pattern = dice.choice([RGB, "3 white, red"])
                await lamp.call("show_pattern", pattern=pattern, **given)
            else:
                await random_call(dice, lamps, may_draw=False, may_save=may_save)
            strip.clock.jump(1.1)
            assert_state_is_true(strip, segments)

    for _ in range(40):
        await shuffle(may_save=True)
        await snapshot(hass)
        saved = appearance(strip)
        await shuffle(may_save=False)
        await strip.call("scene.turn_on", entity_id="scene.saved")
        strip.clock.jump(1.1)
        assert appearance(strip) == saved


async def test_a_look_keeps_its_modifiers_and_takes_more(shelf):
    await shelf.call("show_pattern", pattern=RGB, group=2)
    await shelf.call("save_look", name="Pairs")
    await shelf.call("set_effect", effect="Pairs", spacing=1)
    assert (shelf["effect"], text(shelf)[:6]) == ("Pattern", "rr.gg.")
    await shelf.call("set_effect", effect="Pairs")
    assert (shelf["effect"], text(shelf)[:6]) == ("Pairs", "rrggbb")


async def test_a_look_that_was_already_named_pattern_still_works(shelf, monkeypatch):
    await shelf.on(rgb_color=GREEN)
    with refused("reserved_name"):
        await shelf.call("save_look", name="Pattern")
    with monkeypatch.context() as earlier:
        earlier.setattr(looks, "reserved_names", tuple)
        await shelf.call("save_look", name="Pattern")
    await shelf.reload()
    await shelf.call("show_pattern", pattern="red, blue")
    assert (text(shelf), shelf["effect_list"].count("Pattern")) == ("rb" * 15, 1)
    await shelf.on(effect="Pattern")
    assert (shelf["effect"], text(shelf)) == ("Pattern", "g" * 30)


@pytest.mark.parametrize(
    ("action", "data", "key"),
    [
        ("set_effect", {"spacing": 4}, "nothing_to_modify"),
        ("set_effect", {"effect": "off", "mirror": True}, "nothing_to_modify"),
        ("set_effect", {"effect": "Comet", "mirror": 30}, "past_the_end"),
        ("set_effect", {"effect": "Comet", "mirror": 1}, "mirror_at_one"),
        ("set_effect", {"effect": "Comet", "mirror": "gable"}, "invalid_switch"),
        ("set_effect", {"effect": "Comet", "mirror": 2.5}, "not_whole"),
        ("set_effect", {"effect": "Comet", "group": 0}, "out_of_range"),
        ("set_effect", {"effect": "Comet", "background": "bloo"}, "invalid_color"),
        ("show_pattern", {"pattern": "3 red, 2 bloo"}, "invalid_color"),
        ("show_pattern", {"pattern": "3 0 0 255"}, "ambiguous_band"),
        ("show_pattern", {"pattern": "3 red, 2"}, "band_without_color"),
        ("show_pattern", {"pattern": "9000 red, 9000 off"}, "pattern_too_long"),
        ("show_pattern", {"pattern": False}, "pattern_without_light"),
        ("show_pattern", {"pattern": "30 off, red"}, "pattern_begins_dark"),
        ("show_pattern", {"pattern": "3 off, red", "group": 10}, "pattern_begins_dark"),
    ],
    ids=str,
)
async def test_a_refusal_changes_nothing(shelf, action, data, key):
    await shelf.on(rgb_color=GREEN)
    with refused(key):
        await shelf.call(action, brightness=9, **data)
    assert (shelf["effect"], text(shelf)) == ("off", "g" * 30)


async def test_colours_differ_in_brightness_on_a_white_strip(bench):
    strip = await bench.add(chip="white")
    await strip.call("show_pattern", pattern="10 white, 10 red, 10 blue")
    white, red, blue = strip.codes.reshape(3, -1).mean(axis=1)
    assert white > red + 10 > blue + 20 > 40


@pytest.mark.parametrize("mirror", [True, 12])
async def test_a_segments_own_speed_leaves_the_gable_where_it_is(bench, mirror):
    roof = await bench.add(segments=LAYOUTS["no gaps"])
    await roof.call("show_pattern", pattern="1 red, 2 blue, 4 off", mirror=mirror)
    picture = text(roof)
    for name in ("Left", "Right"):
        await roof.segment(name).tune("speed", 70)
        assert text(roof) == picture
