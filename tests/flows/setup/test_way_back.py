"""Progress, and going back."""

from copy import deepcopy

import pytest

from tests.flows.checks.steps import answer, check_again
from tests.flows.checks.test_clicks import in_a_browser
from tests.outputs.pi.fake_pi import PI_3, PI_5
from tests.rig import elapse
from tests.runtime.bridges.chains import submit_output
from tests.runtime.bridges.strips import MAC, add_strip
from tests.runtime.bridges.test_flow import announce
from tests.runtime.bridges.test_wled_fix import changed

from .person import SHELF, at, back, first_form, go, strip_form


async def test_each_screen_has_its_number(hass, simulate, factory):
    dialog = await first_form(hass)
    assert dialog.text.startswith("2/4 · Network bridge")
    assert (await back(dialog)).text.startswith("1/4 · ")
    await go(await dialog.choose("bridge"), **at(simulate()))
    assert dialog.text.startswith("3/4 · The strip")

    dialog = await announce(hass, factory(port=4048))
    assert dialog.text.startswith("1/3 · ") and "back" not in dialog.drawn
    assert (await go(dialog)).text.startswith("2/3 · The strip")
    assert (await go(dialog)).text.startswith("2/3 · Prepare WLED")


@pytest.mark.parametrize(
    ("shape", "typed"),
    [
        ("matrix", {"width": 5, "serpentine": True}),
        ("spiral", {"turns": 9000}),
        ("points", {"coordinates": "1, 2"}),
    ],
)
async def test_back_to_the_menu_and_on_again_keeps_all(hass, simulate, shape, typed):
    dialog = await strip_form(hass, bridge := simulate())
    await go(dialog, **SHELF, shape=shape, dark_leds="3")
    assert (await back(dialog, **typed)).outcome == "strip"
    assert (await back(dialog, name=None)).shown["host"] == bridge.host
    assert (await back(dialog)).outcome == "user"
    await go(await dialog.choose("bridge"))
    assert dialog.shown == {
        "led_count": 30,
        "chip": "ws2812b",
        "check": False,
        "shape": shape,
        "dark_leds": "3",
    }
    assert (await go(dialog, name="Shelf")).shown.items() >= typed.items()


async def test_another_wled_suggests_anew_what_was_not_typed(hass, simulate):
    dialog = await strip_form(hass, simulate(30, wled="16.0.1"))
    await back(dialog, name="Shelf")
    await go(dialog, **at(simulate(50, wled="16.0.1")))
    assert (dialog.shown["name"], dialog.shown["led_count"]) == ("Shelf", 50)


@pytest.mark.parametrize("stays", [True, False])
async def test_a_wled_stays_prepared_only_for_a_strip_on_it(
    hass, factory, simulate, stays
):
    before = deepcopy((wled := factory()).wled.cfg)
    dialog = await go(await go(await strip_form(hass, wled), max_current=3000))
    assert "if.live.maxbri" in changed(before, wled)
    await back(await answer(dialog, "back"))
    await go(dialog, **at(wled if stays else simulate()))
    entry = (await go(dialog, **SHELF)).step["result"]
    assert entry.unique_id == (MAC if stays else None)
    assert bool(changed(before, wled)) == stays
    assert ("Force max brightness" in dialog.text) == stays


async def test_from_a_prepared_wled_to_the_pi(hass, factory, pi):
    pi.become(PI_5)
    before = deepcopy((wled := factory()).wled.cfg)
    dialog = await go(await go(await strip_form(hass, wled)))
    await back(await back(await answer(dialog, "back")))
    await go(await dialog.choose("raspberry_pi"), gpio="10")
    assert (await go(dialog, **SHELF)).step["result"].unique_id is None
    assert not changed(before, wled)


async def test_no_notice_is_skipped_by_going_back(hass, pi):
    pi.become(PI_3)
    dialog = await go(await go(await first_form(hass, "raspberry_pi"), driver="spi"))
    await go(dialog, **SHELF, chip="ws2812d")
    seen = [dialog.outcome]
    seen += [(await move(dialog)).outcome for move in (go, back, back, go, go, go)]
    assert seen == [
        *("level_shifter", "core_clock", "level_shifter", "strip"),
        *("level_shifter", "core_clock", "done"),
    ]


async def test_a_pins_boot_lines_do_not_follow_to_a_bridge(hass, pi, simulate):
    pi.boot()
    dialog = await go(await first_form(hass, "raspberry_pi"), gpio="10")
    assert (await go(dialog, **SHELF, chip="ws2812d")).outcome == "level_shifter"
    await back(await back(await back(dialog)))
    await go(await go(await dialog.choose("bridge"), **at(simulate())))
    assert "config.txt" not in dialog.text and "WS2812D" in dialog.text


async def test_other_coordinates_start_from_those_that_were_pasted(hass, simulate):
    pasted = "0,0\n1,5\nnan,nan\n3,1"
    dialog = await strip_form(hass, simulate())
    await go(dialog, name="Shelf", check=False, shape="points")
    assert (await go(dialog, coordinates=pasted)).outcome == "points_placed"
    assert (await dialog.choose("points")).shown["coordinates"] == pasted
    assert (await back(dialog)).outcome == "strip"


@pytest.mark.parametrize(
    ("shape", "typed"),
    [("matrix", {"width": 6, "height": 5}), ("spiral", {"turns": 9})],
)
@pytest.mark.parametrize("is_wled", [False, True])
async def test_back_from_the_first_question(
    hass, simulate, factory, shape, typed, is_wled
):
    dialog = await strip_form(hass, factory() if is_wled else simulate())
    await go(await go(dialog, name="Shelf", led_count=30, shape=shape), **typed)
    if is_wled:
        await go(dialog)
    assert (await answer(dialog, "back")).outcome == shape
    assert dialog.shown.items() >= typed.items()
    assert "Question 1*" in (await go(dialog)).text
    assert (await back(await answer(dialog, "back"))).shown["name"] == "Shelf"


async def test_back_from_a_check_to_the_menu_that_began_it(hass, simulate):
    dialog = await check_again(hass, await add_strip(hass, simulate()))
    await elapse(1)
    with in_a_browser():
        assert (await answer(dialog, "back")).outcome == "reconfigure"
    assert "Question 1*" in (await dialog.choose("check")).text


async def test_back_from_correcting_a_size_to_its_question(hass, simulate):
    dialog = await go(await strip_form(hass, simulate(256)), name="A", shape="matrix")
    await answer(await go(dialog, width=8, height=8), "rgb", "top_left", "rows")
    question = dialog.text
    assert (await back(await answer(dialog, "resize"))).text == question


async def test_back_from_preparing_a_further_output(hass, simulate, factory):
    before = deepcopy((wled := factory()).wled.cfg)
    entry = await add_strip(hass, simulate())
    dialog = await submit_output(hass, entry, wled, prepare_wled=True, max_current=2000)
    assert (await back(dialog)).outcome == "user"
    assert dialog.shown["max_current"] == 2000 and not changed(before, wled)
    assert "your 3000 mA" in (await go(dialog, max_current=3000)).text


async def test_the_strips_form_says_where_it_is(hass, simulate, pi):
    assert "**127.0.0.1**" in (await strip_form(hass, simulate())).text.replace(
        "\\", ""
    )
    dialog = await go(await first_form(hass, "raspberry_pi"), gpio="10")
    assert "GPIO 10, pin 19" in dialog.text
