"""Checking a strip that has several outputs."""

from itertools import permutations, product

import pytest

from custom_components.ws281x.engine.geometry.cloud import Cloud
from custom_components.ws281x.flows.output_order import output_names
from custom_components.ws281x.storage.settings import outputs_of, settings_of
from tests.dialog import Dialog
from tests.rig import BLACK, BLUE, RED, call
from tests.runtime.bridges.chains import OTHER_MAC, add_output, delete_output
from tests.runtime.bridges.strips import add_strip, shows

from .onlooker import Hidden
from .room import Room, all_show
from .steps import answer, check_again, end_by


def all_ways(count):
    flips = product((False, True), repeat=count)
    return [
        (order, [n for n, is_flipped in enumerate(flip) if is_flipped])
        for order, flip in product(permutations(range(count)), flips)
    ]


async def checked(hass, room, last=None):
    return await room.answer_until(await check_again(hass, room.entry), last)


def change(hass, entry, **data):
    hass.config_entries.async_update_entry(entry, data=entry.data | data)
    return hass.async_block_till_done()


@pytest.mark.parametrize(("count", "every"), [(2, 1), (3, 5)])
async def test_pixels_run_unbroken_however_the_pieces_lie(hass, simulate, count, every):
    """Each way starts from what the check of the one before has saved."""
    room = Room.of(simulate, range(count))
    await room.add(hass)
    for order, backwards in all_ways(count)[::every]:
        room.path = [
            (n, led) for n in order for led in range(8)[:: -1 if n in backwards else 1]
        ]
        room.asked.clear()
        assert (await checked(hass, room)).outcome == "reconfigure_successful"
        await room.assert_runs_unbroken(hass)


async def test_each_piece_has_its_own_length_and_colours(hass, simulate):
    pieces = [Hidden(11, "grb", is_backwards=True), Hidden(20, "bgr"), Hidden(9, "rbg")]
    room = Room(simulate, pieces, (2, 0, 1))
    entry = await room.add(hass, entered=(8, 12, 15))
    summary = (await checked(hass, room)).text
    assert "**40**, corrected from 35" in summary
    first, second, third = output_names(entry)
    assert f"outputs: {third} → {first} → {second}" in summary
    assert summary.count(" · ") == 7
    for name, words in (
        (third, "Number of LEDs: **9**, corrected from 15"),
        (first, "The direction was reversed"),
        (second, "Colour order: **BGR**, corrected from RGB"),
    ):
        assert f"{name} · {words}" in summary
    outputs = settings_of(entry).pixel_map.outputs
    assert [(o.led_count, o.color_order) for o in outputs] == [
        (one.length, one.order) for one in pieces
    ]
    await room.assert_runs_unbroken(hass)


async def test_a_white_die_found_on_the_first_is_sent_to_all(hass, simulate):
    pieces = [Hidden(12, "grbw", "sk6812_rgbw"), Hidden(12, "rgbw", "sk6812_rgbw")]
    room = Room(simulate, pieces, (0, 1))
    await room.add(hass)
    await checked(hass, room)
    await room.assert_runs_unbroken(hass)


async def test_a_piece_with_another_chip_is_told_of_and_left(hass, simulate):
    room = Room(simulate, [Hidden(12, "rgb"), Hidden(12, "grbw")], (0, 1))
    entry = await room.add(hass)
    dialog = await checked(hass, room, "check_output_chip")
    assert "same chip" in dialog.text
    await answer(dialog, "keep")
    while dialog.outcome.startswith("check_"):
        await answer(dialog, "skip")
    assert dialog.outcome == "reconfigure_successful"
    assert outputs_of(entry)[0].data["color_order"] == "auto"


async def test_the_far_end_turns_all_round_though_joins_are_skipped(hass, simulate):
    room = Room.of(simulate, (2, 1, 0), backwards=(0, 1, 2))
    await room.add(hass)
    dialog = await checked(hass, room, "check_output_join")
    assert room.asked.count("output_start") == 2
    await room.answer_until(await answer(dialog, "pass"))
    await room.assert_runs_unbroken(hass)


async def test_skipping_everything_changes_nothing(hass, simulate):
    room = Room.of(simulate, (0, 1, 2))
    entry = await room.add(hass)
    before, dialog = settings_of(entry), await check_again(hass, entry)
    while dialog.outcome.startswith("check_"):
        await answer(dialog, "skip")
    assert (dialog.outcome, settings_of(entry)) == ("reconfigure_successful", before)


async def test_a_script_with_the_released_answers_gets_their_result(hass, simulate):
    entry = await Room.of(simulate, (0, 1)).add(hass, chip="ws2812b")
    further, dialog = settings_of(entry).further, await check_again(hass, entry)
    await answer(dialog, "yes", "blue", "no", "right")
    assert dialog.outcome == "reconfigure_successful"
    assert (entry.options["reverse"], settings_of(entry).further) == (True, further)


async def test_back_leads_from_one_piece_to_the_one_before(hass, simulate):
    room = Room.of(simulate, (0, 1))
    await room.add(hass)
    dialog = await checked(hass, room, "check_output")
    assert [one.any() for one in await room.look()] == [False, True]
    assert (await answer(dialog, "back")).outcome == "check_output_end"
    assert [one.any() for one in await room.look()] == [True, False]
    await end_by("closing", hass, dialog)
    await all_show(room.bridges, BLACK)


async def test_pieces_with_no_colour(hass, simulate):
    room = Room.of(simulate, (1, 2, 0), backwards=(1, 0), dies="www")
    await room.add(hass, chip="white")
    await checked(hass, room)
    path = settings_of(room.entry).pixel_map.path
    assert [divmod(led, 8) for led in path] == room.path


async def test_a_ring_goes_on_the_way_its_first_piece_turns(hass, simulate):
    room = Room.of(simulate, (0, 2, 1), backwards=(0, 1))
    await room.add(hass, shape="ring")
    await checked(hass, room)
    assert "output_start" not in room.asked
    # Turning a ring round leaves its first pixel where it was.
    at = room.path.index((0, 0))
    room.path = room.path[at:] + room.path[:at]
    await room.assert_runs_unbroken(hass)


async def test_a_spiral_is_asked_where_its_new_start_is(hass, simulate):
    room = Room.of(simulate, (1, 0), backwards=(1,))
    entry = await room.add(hass, shape="spiral", turns=3, from_top=False)
    await checked(hass, room)
    assert (room.asked.count("height"), entry.data["from_top"]) == (1, True)
    await room.assert_runs_unbroken(hass)


@pytest.mark.parametrize("dark", ["", "3"])
async def test_a_matrix_is_put_in_order_by_its_cells(hass, simulate, dark):
    room = Room.of(simulate, (1, 0), backwards=(0,))
    entry = await room.add(hass)
    await change(hass, entry, shape="matrix", width=4, height=4, dark_leds=dark)
    assert (await checked(hass, room)).outcome == "reconfigure_successful"
    if dark:
        assert "output_cell" not in room.asked
    else:
        await room.assert_runs_unbroken(hass)


async def test_a_map_keeps_its_lengths_and_order(hass, simulate):
    room = Room(simulate, [Hidden(8, "rgb"), Hidden(8, "brg")], (0, 1))
    entry = await room.add(hass)
    points = Cloud.of([(n, n % 3, n) for n in range(16)]).text
    await change(hass, entry, shape="points", points=points)
    await checked(hass, room)
    assert not {"output_end", "output_start"} & {*room.asked}
    await room.assert_runs_unbroken(hass)


async def test_dark_leds_stay_dark_and_keep_their_numbers(hass, simulate):
    room = Room.of(simulate, (1, 0), backwards=(1,))
    await change(hass, await room.add(hass), dark_leds="15")
    room.path.remove((1, 7))
    frames = []
    room.bridges[1].on_frame = frames.append
    await checked(hass, room)
    await room.assert_runs_unbroken(hass)
    assert {frame[-3:] for frame in frames} == {bytes(3)}


async def test_a_length_that_cuts_a_segment_is_left_out(hass, simulate):
    room = Room(simulate, [Hidden(8, "rgb"), Hidden(8, "bgr")], (1, 0))
    entry = await room.add(hass, entered=(8, 12))
    await (await Dialog.segment(hass, entry)).submit(name="End", start=17, count=3)
    before, dialog = settings_of(entry), await checked(hass, room)
    assert (dialog.outcome, settings_of(entry)) == ("output_cuts_segment", before)
    await dialog.submit(**dialog.shown)
    found = {"led_count": 12, "color_order": "bgr", "place": -1}
    assert outputs_of(entry)[0].data.items() >= found.items()


@pytest.mark.parametrize("choice", ["retry", "go_on"])
async def test_an_output_that_is_deleted_is_not_lit_again(hass, simulate, choice):
    room = Room.of(simulate, (1, 0), backwards=(0, 1))
    entry = await room.add(hass)
    dialog = await checked(hass, room, "check_output_join")
    await delete_output(hass, entry, outputs_of(entry)[0])
    assert (await answer(dialog, "skip", choice)).outcome == "outputs_changed"
    await all_show(room.bridges, BLACK)
    await dialog.submit(**dialog.suggested)
    assert dialog.outcome == "reconfigure_successful"
    assert "reverse" not in entry.options


async def test_a_further_wled_is_asked_why_it_is_dark_and_given_back(hass, simulate):
    near, far = simulate(), simulate(wled="16.0.1", mac=OTHER_MAC)
    entry = await add_strip(hass, near)
    await add_output(hass, entry, far)
    await call(hass, "light.turn_on", rgb_color=RED, brightness=255)
    dialog = await check_again(hass, entry)
    await shows(far, BLACK)
    assert (await answer(dialog, "yes", "yes")).outcome == "check_output"
    far.wled.answer("POST", "/json/state", b'{"lor":2}')
    await answer(dialog, "check", "unlit")
    assert dialog.outcome == "check_unlit_wled_overridden"
    far.wled.answer("POST", "/json/state", b'{"lor":0}')
    await end_by("closing", hass, dialog)
    await call(hass, "light.turn_on", rgb_color=BLUE)
    await all_show([near, far], BLUE)
