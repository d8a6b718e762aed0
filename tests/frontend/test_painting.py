"""Painting on the card: what a stroke keeps, and undo and redo."""

import random

import numpy as np
import pytest

from custom_components.ws281x.frontend import history
from tests.rig import BLACK, BLUE, FRAME, GREEN, RED, matrix

from .talking import tell


class Painter:
    def __init__(self, client, lamp):
        self.client, self.lamp = client, lamp

    async def send(self, command, **fields):
        reply = await tell(self.client, command, self.lamp.entity_id, **fields)
        assert reply["success"], reply
        self.lamp.clock.advance(FRAME)
        return reply["result"]

    async def paint(self, start, *colors, **fields):
        return await self.send("paint", start=start, colors=colors, **fields)

    async def undo(self):
        return await self.send("paint_step", direction="undo")

    async def redo(self):
        return await self.send("paint_step", direction="redo")


@pytest.fixture
def painter(client, divided):
    return Painter(client, divided)


def lit(strip):
    return {at: color for at, color in enumerate(strip.pixels) if color != BLACK}


async def test_a_stroke_is_undone_as_one_and_a_fill_too(painter, divided):
    assert await painter.undo() == {"undo": 0, "redo": 0}
    await painter.paint(9, RED)
    await painter.paint(10, RED, continues=True)
    await painter.paint(25, BLUE)
    # Neither this nor its further piece belongs to the stroke before.
    await painter.paint(25, BLUE)
    await painter.paint(26, BLUE, continues=True)
    drawing = lit(divided)
    assert await painter.paint(0, *[GREEN] * 30) == {"undo": 4, "redo": 0}

    for expected in drawing, {9: RED, 10: RED, 25: BLUE}, {9: RED, 10: RED}, {}:
        await painter.undo()
        assert lit(divided) == expected
    assert not divided.is_on
    for _ in range(3):
        await painter.redo()
    assert lit(divided) == drawing
    assert await painter.send("paint_history") == {"undo": 3, "redo": 1}
    assert await painter.paint(0, RED) == {"undo": 4, "redo": 0}


async def test_undo_brings_back_an_effect_and_the_painting_under_it(painter, divided):
    await divided.call("set_pixels", colors=[RED, BLUE])
    await divided.call("set_effect", effect="Fire", speed=70)
    await divided.call("save_look", name="Hearth")
    await painter.paint(5, GREEN)
    await painter.undo()
    assert divided["effect"] == "Hearth"
    await divided.on(effect="Pixels")
    assert lit(divided) == {0: RED, 1: BLUE}


@pytest.mark.parametrize("effect", ["Saved", "Fire"])
async def test_undo_brings_back_a_painting_that_was_covered(painter, divided, effect):
    await divided.call("set_pixels", colors=[GREEN] * 30)
    await divided.call("save_look", name="Saved")
    await painter.paint(0, RED, *[BLACK] * 29)
    await divided.on(effect=effect)
    await painter.undo()
    assert lit(divided) == {0: RED}
    await painter.redo()
    assert divided["effect"] == effect


async def test_undo_leaves_the_brightness_and_other_segments(painter, divided):
    left = divided.segment("Left")
    await left.on(effect="Fire")
    await painter.paint(12, RED)
    await painter.paint(13, RED)
    await divided.on(brightness=20)
    await left.on(effect="Rainbow")
    dimmed = divided.pixels[12]
    await painter.undo()
    assert divided.pixels[12:14] == [dimmed, BLACK]
    await painter.redo()
    assert divided.pixels[12:14] == [dimmed, dimmed]
    assert (divided["brightness"], left["effect"]) == (20, "Rainbow")


@pytest.mark.parametrize("last", ["Pixels", "Fire", "a look"])
async def test_a_stroke_on_a_dark_light_adds_to_its_painting(painter, divided, last):
    await divided.call("set_pixels", colors=[RED, BLUE, *[BLACK] * 27, GREEN])
    if last == "a look":
        await divided.call("save_look", name="Flag")
    else:
        await divided.on(effect=last)
    await divided.off()
    await divided.reload()
    await painter.paint(15, RED)
    assert lit(divided) == {0: RED, 1: BLUE, 15: RED, 29: GREEN}
    assert divided["effect"] == "Pixels"
    await painter.undo()
    assert not divided.is_on


async def test_a_dimmer_part_comes_back_as_dim(painter, divided):
    await divided.call("set_pixels", colors=[RED] * 30)
    await divided.segment("Left").on(brightness=100)
    before = divided.codes
    await divided.off()
    await painter.paint(15, RED)
    assert np.abs(divided.codes - before).max() <= 1


async def test_a_dark_segment_keeps_its_painting_until_touched(painter, divided):
    await divided.call("set_pixels", colors=[BLUE])
    await painter.paint(12, RED)
    await divided.segment("Left").off()
    await painter.paint(13, RED)
    await divided.off()
    await painter.paint(14, RED)
    assert lit(divided) == {12: RED, 13: RED, 14: RED}
    await painter.paint(1, RED)
    assert divided.pixels[:2] == [BLUE, RED]


async def test_set_pixels_on_a_dark_light_starts_anew(divided):
    await divided.call("set_pixels", colors=[BLUE])
    await divided.off()
    await divided.call("set_pixels", colors=[RED], start=1)
    assert lit(divided) == {1: RED}


@pytest.mark.parametrize("by", ["the card", "the action", "the segment"])
async def test_power_lights_everything_after_erasing(painter, divided, by):
    await painter.paint(2, RED)
    if by == "the card":
        await painter.paint(0, *[BLACK] * 30)
    else:
        lamp = divided.segment("Left") if by == "the segment" else divided
        await lamp.call("set_pixels", colors=[BLACK] * 10)
    assert not divided.is_on
    await divided.call("light.toggle")
    assert divided.codes.any(axis=1).all()


@pytest.mark.parametrize("name", ["Panel", "Box"])
async def test_any_strokes_paint_as_the_action_does_and_undo(bench, client, name):
    box = {"Box": (1, 1, 3, 3, True)}
    panel = await bench.add("Panel", data=matrix(5, 4), segments=box)
    twin = await bench.add(
        "Twin Panel", data=matrix(5, 4), segments={"Twin Box": box["Box"]}
    )
    painter, dice = Painter(client, panel.segment(name)), random.Random(0)
    seen = [panel.pixels]
    for _ in range(15):
        colors = [[[dice.randint(1, 255), 0, 9], dice.choice([BLACK, BLUE])]] * 2
        place = {"x": dice.randint(0, 1), "y": dice.randint(0, 1)}
        await painter.send("paint", colors=colors, **place)
        await twin.segment(f"Twin {name}").call("set_pixels", colors=colors, **place)
        assert panel.pixels == twin.pixels
        seen.append(panel.pixels)
    for step, pictures in (painter.undo, seen[-2::-1]), (painter.redo, seen[1:]):
        for picture in pictures:
            await step()
            assert panel.pixels == picture


@pytest.mark.parametrize(("limit", "value"), [("MAX_STEPS", 3), ("MAX_BYTES", 3 * 180)])
async def test_the_oldest_steps_go(painter, divided, monkeypatch, limit, value):
    monkeypatch.setattr(history, limit, value)
    for pixel in range(10, 16):
        counts = await painter.paint(pixel, RED)
    assert counts["undo"] == 3
    for _ in range(4):
        await painter.undo()
    assert lit(divided).keys() == {10, 11, 12}


async def test_another_length_ends_the_history(hass, painter, divided):
    await painter.paint(0, RED)
    longer = divided.entry.data | {"led_count": 40}
    hass.config_entries.async_update_entry(divided.entry, data=longer)
    assert await painter.undo() == {"undo": 0, "redo": 0}
    assert lit(divided) == {0: RED}


async def test_a_bad_stroke_changes_nothing(client, painter, divided, monkeypatch):
    await divided.call("set_pixels", colors=[BLUE])
    await divided.off()
    for colors in "red", [], [[]], RED, [RED, [1]], [[256, 0, 0]], [[-1, 0, 0]], None:
        reply = await tell(client, "paint", colors=colors)
        assert reply["error"]["code"] == "invalid_format"
    for colors, key in ([RED] * 31, "past_the_end"), ([[RED]], "rows_need_matrix"):
        reply = await tell(client, "paint", colors=colors)
        assert reply["error"]["translation_key"] == key
    monkeypatch.setattr(type(divided.entry.runtime_data), "available", False)
    reply = await tell(client, "paint", colors=[RED])
    assert reply["error"]["translation_key"] == "light_not_running"
    assert not divided.is_on
    assert await painter.send("paint_history") == {"undo": 0, "redo": 0}
