"""A ring's top and a matrix's size through the real flow, and the way back."""

import pytest

from tests.dialog import Dialog
from tests.flows.test_layout_forms import CHANGED
from tests.rig import RED, add_entry, bridge_data, call

from .onlooker import Hidden
from .steps import answer, check_again, end_by, to_strip
from .test_flow import Wire, answer_all, assert_works

PANEL = Hidden(256, "brg", matrix=(16, "bottom_right", True, True))


async def answer_and_note(dialog, strip):
    asked = []
    while dialog.outcome.startswith("check_"):
        asked.append(name := dialog.outcome.removeprefix("check_"))
        await answer(dialog, strip.hidden.answer(name, await strip.look()))
    return asked


@pytest.mark.parametrize("typed", [{}, {"led_count": 64}])
async def test_a_corrected_size_keeps_the_other_answers(hass, simulate, typed):
    strip = Wire(PANEL, simulate(256))
    dialog = await to_strip(hass, strip.bridge)
    await dialog.submit(name="Shelf", check=True, shape="matrix", **typed)
    await dialog.submit(width=8, height=8)
    asked = await answer_and_note(dialog, strip)
    assert asked == ["color", "colors", "corner", "lines", "size"]
    assert (dialog.outcome, dialog.shown["corner"]) == ("matrix", "bottom_right")
    await dialog.submit(**dialog.shown | {"width": 16, "height": 16})
    assert "part 2 of 3 · Question 6" in dialog.text
    assert (await answer_and_note(dialog, strip))[:3] == ["size", "zigzag", "upright"]
    await assert_works(hass, strip)


@pytest.mark.parametrize(("side", "dark"), [(8, 0), (32, 0), (8, 1)])
async def test_a_stored_size_is_corrected(hass, simulate, side, dark):
    bridge = simulate(256 + dark)
    size = {"shape": "matrix", "width": side, "height": side}
    size |= {"dark_leds": "0"} if dark else {}
    entry = await add_entry(
        hass, bridge_data(bridge.port, led_count=side * side + dark) | size
    )
    dialog = await answer(await check_again(hass, entry), "yes", "yes", "resize")
    await dialog.submit(**dialog.shown | {"width": 16, "height": 16})
    assert entry.data["width"] == side
    await answer(dialog, "fits", "no", "fits", "skip")
    assert dialog.outcome == CHANGED
    assert (entry.data["width"], entry.data["led_count"]) == (16, 256 + dark)


async def test_a_size_that_was_right_keeps_its_spare_leds(hass, simulate):
    strip = Wire(PANEL, simulate(256))
    dialog = await to_strip(hass, strip.bridge)
    await dialog.submit(name="Shelf", check=True, shape="matrix", led_count=300)
    await dialog.submit(width=16, height=16)
    await answer(dialog, "brg", "yes", "top_left", "rows", "resize")
    assert (await dialog.submit(**dialog.shown)).outcome == "check_corner"
    await answer_all(dialog, strip)
    data = dialog.step["result"].data
    assert (data["led_count"], data["corner"]) == (300, "bottom_right")


async def test_a_stored_matrix_grows_with_no_check(hass, simulate):
    bridge, size = simulate(256), {"shape": "matrix", "width": 8, "height": 8}
    entry = await add_entry(hass, bridge_data(bridge.port, led_count=64) | size)
    dialog = await Dialog.config(hass, "reconfigure", entry_id=entry.entry_id)
    await dialog.choose("bridge")
    ports = {"port": bridge.port, "http_port": bridge.http_port}
    await dialog.submit(host=bridge.host, advanced=ports)
    await dialog.submit(**dialog.suggested)
    assert (await dialog.submit(width=16, height=16)).outcome == CHANGED
    assert entry.data["led_count"] == 256


async def test_a_wled_that_is_shorter_than_the_corrected_size(hass, simulate):
    dialog = await to_strip(hass, simulate(64, wled="16.0.1"))
    await dialog.submit(**dialog.shown | {"shape": "matrix"})
    await dialog.submit(width=8, height=8)
    await answer(dialog, "yes", "yes", "resize")
    await dialog.submit(width=16, height=16)
    assert dialog.outcome == "check_wled_too_short"
    await end_by("closing", hass, dialog)


@pytest.mark.parametrize("is_backwards", [False, True])
async def test_a_ring_starts_at_its_top(hass, simulate, is_backwards):
    strip = Wire(Hidden(60, "rgb", is_backwards=is_backwards, top=23), simulate(60))
    dialog = await to_strip(hass, strip.bridge)
    await dialog.submit(name="Shelf", check=True, shape="ring", led_count=54)
    await answer_all(dialog, strip)
    await call(hass, "ws281x.set_pixels", colors=[RED, (0, 255, 0)], transition=0)
    codes = await strip.look()
    assert dialog.step["result"].data["led_count"] == 60
    assert codes[:, :2].argmax(axis=0).tolist() == [23, 22 if is_backwards else 24]


@pytest.mark.parametrize("shape", ["line", "ring", "matrix"])
async def test_back_retraces_every_question_to_the_form(hass, simulate, shape):
    strip = Wire(PANEL, simulate(256))
    dialog = await to_strip(hass, strip.bridge)
    await dialog.submit(name="Shelf", check=True, shape=shape)
    if shape == "matrix":
        await dialog.submit(width=16, height=16)
    trail = []
    while dialog.outcome != "check_white":
        trail.append((dialog.text, codes := await strip.look()))
        assert f"of 3 · Question {len(trail)}*" in dialog.text
        name = dialog.outcome.removeprefix("check_")
        await answer(dialog, PANEL.answer(name, codes))
    await end_by("leaving", hass, dialog)
    assert (await answer(dialog, "right")).outcome == "check_paused"
    for text, codes in reversed(trail):
        assert (await answer(dialog, "back")).text == text
        assert (await strip.look() == codes).all()
    await answer(dialog, "back")
    assert (dialog.outcome, dialog.shown["shape"]) == ("strip", shape)


@pytest.mark.parametrize(
    ("form", "answers", "found"),
    [
        (
            {"shape": "line"},
            "green red green green red yellow white blue no right",
            {"led_count": 60, "color_order": "grb", "reverse": True},
        ),
        (
            {"shape": "ring"},
            "red green white red yellow white anticlockwise right right",
            {"led_count": 24, "chip": "sk6812_rgbw", "reverse": True},
        ),
        (
            {"shape": "ring", "led_count": 12},
            "skip yes clockwise back anticlockwise skip skip",
            {"led_count": 12, "reverse": True},
        ),
        (
            {"shape": "matrix"},
            "skip top_right columns yes yes right",
            {"corner": "top_right", "serpentine": True, "chip": "sk6812"},
        ),
    ],
)
async def test_a_script_of_released_answers(hass, simulate, form, answers, found):
    dialog = await to_strip(hass, simulate())
    await dialog.submit(name="Shelf", check=True, **form)
    if form["shape"] == "matrix":
        await dialog.submit(width=4, height=4)
    entry = (await answer(dialog, *answers.split())).step["result"]
    assert (entry.data | entry.options).items() >= found.items()
