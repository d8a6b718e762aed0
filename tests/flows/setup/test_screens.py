"""What a form asks, where its errors are, and double clicks."""

import asyncio

import pytest

from homeassistant.data_entry_flow import InvalidData, UnknownFlow
from tests.dialog import Dialog
from tests.rig import elapse
from tests.runtime.bridges.strips import add_strip
from tests.runtime.bridges.test_flow import announce
from tests.runtime.bridges.test_wled_fix import writes

from .person import SHELF, at, first_form, go, reload, strip_form


def in_section(dialog):
    return [one["name"] for one in dialog.drawn["advanced"]["schema"]]


async def test_fields_wait_for_what_they_apply_to(hass, simulate):
    dialog = await first_form(hass)
    assert dialog.drawn["universe"]["visible"] == [
        {"field": "protocol", "value": "e131"}
    ]
    await go(dialog, **at(simulate(protocol="e131")), protocol="e131", universe=7)
    one, two = (dialog.drawn[f"{n}_kelvin"]["visible"][0] for n in ("white", "warm"))
    assert "sk6812_rgbw" in one["value"] and "ws2805" in two["value"]
    assert "ws2812b" not in one["value"] + two["value"]
    entry = (await go(dialog, **SHELF, dark_leds="2")).step["result"]
    assert (entry.data["universe"], entry.data["dark_leds"]) == (7, "2")
    assert "back" not in entry.data


async def test_nothing_is_asked_that_wled_has_told(hass, simulate):
    dialog = await strip_form(hass, simulate(12, wled="16.0.1", matrix=(4, 3)))
    assert "led_count" in in_section(dialog)
    data = (await go(dialog, check=False)).step["result"].data
    assert (data["led_count"], data["width"], data["height"]) == (12, 4, 3)


async def test_the_pi_asks_for_the_length_once(hass, pi):
    dialog = await first_form(hass, "raspberry_pi")
    assert dialog.drawn["led_count"]["visible"] is False
    assert "visible" not in (await go(dialog, gpio="10")).drawn["led_count"]


@pytest.mark.parametrize(
    ("limit", "words"), [(None, "stays at 850 mA"), (4000, "was set to 1800 mA")]
)
async def test_the_supply_is_asked_once(hass, factory, limit, words):
    dialog = await strip_form(hass, factory())
    assert (await go(dialog, check=False, max_current=limit)).outcome == "wled_confirm"
    assert words in (await go(dialog)).text


@pytest.mark.parametrize(
    ("form", "typed", "place", "words"),
    [
        ("strip", {"max_current": 5}, "max_current", "even when it is dark"),
        ("strip", {"name": None}, "name", "Fill this in"),
        ("strip", {"led_count": 0}, "led_count", "from 1 to 16384"),
        ("strip", {"dark_leds": "x"}, "dark_leds", "such as 0, 17-19"),
        ("strip", {"max_current": 99.5}, "max_current", "not a whole number"),
        ("options", {"frame_rate": 500}, "frame_rate", "from 1 to 120"),
        ("options", {"live_sender": "a b"}, "live_sender", "not an IP address"),
        ("segment", {"name": "Nook", "count": 31}, "base", "would end at pixel 30"),
    ],
)
async def test_an_error_is_by_itself(hass, simulate, form, typed, place, words):
    if form == "strip":
        dialog = await go(await strip_form(hass, simulate()), **SHELF | typed)
    else:
        entry = await add_strip(hass, simulate())
        dialog = await go(await getattr(Dialog, form)(hass, entry), **typed)
    seen = [name for name, one in dialog.drawn.items() if "visible" not in one]
    assert seen == [one for one in (place, "show_all", "back") if one in dialog.drawn]
    assert [*dialog.step["errors"]] == [place] and words in dialog.text


async def test_what_is_folded_away_is_kept_and_can_be_changed(hass, simulate):
    entry = await add_strip(hass, simulate(), {"frame_rate": 30, "volts": 12})
    dialog = await Dialog.options(hass, entry)
    await go(dialog, reverse=True, gamma=2, frame_rate=500)
    assert (await go(dialog, frame_rate=None)).outcome == "done"
    assert entry.options.items() >= {"reverse": True, "gamma": 2, "volts": 12}.items()
    assert "frame_rate" not in entry.options
    dialog = await go(await Dialog.options(hass, entry), gamma=9)
    await go(dialog, gamma=2, show_all=True, volts=None)
    assert not {"volts", "show_all"} & entry.options.keys()


async def test_every_number_that_is_refused_has_its_label(hass, simulate):
    entry = await add_strip(hass, simulate())
    flows = hass.config_entries.subentries
    step = await flows.async_init(
        (entry.entry_id, "output"), context={"source": "user"}
    )
    matrix = await go(await strip_form(hass, simulate()), **SHELF, shape="matrix")
    for dialog, needed in (
        (await first_form(hass), {"host": "a"}),
        (Dialog(flows, step, "config_subentries", "output"), {"host": "a"}),
        (await Dialog.options(hass, entry), {}),
        (matrix, {}),
    ):
        for field in dialog.drawn["advanced"]["schema"]:
            if "number" in field["selector"]:
                await dialog.submit(**needed, advanced={field["name"]: -1})
                assert dialog.step["errors"] == {field["name"]: "out_of_range"}
                assert next(iter(dialog.drawn)) == field["name"]


async def test_what_no_form_can_send_is_still_refused(hass):
    dialog = await first_form(hass)
    for bad in ({"hots": "a"}, {"protocol": "x"}, {"advanced": 1}):
        with pytest.raises(InvalidData):
            await dialog.submit(host="127.0.0.1", **bad)


async def test_a_double_click_agrees_to_nothing(hass, factory):
    dialog = await strip_form(hass, wled := factory())
    await dialog.fill(check=False)
    assert (await dialog.fill()).outcome == "wled_confirm"
    assert not writes(wled)
    assert (await go(dialog)).outcome == "done"


async def test_a_double_click_does_not_answer_the_check(hass, simulate):
    dialog = await strip_form(hass, simulate())
    question = (await dialog.fill(name="Shelf")).outcome
    assert (await dialog.choose("answer_back")).outcome == question
    await elapse(1)
    assert (await dialog.choose("answer_back")).outcome == "strip"


async def test_a_double_click_on_the_menu_keeps_the_dialog_open(hass):
    assert (await (await first_form(hass)).choose("bridge")).outcome == "bridge"


async def test_enter_twice_adds_one_strip(hass, simulate):
    dialog = await strip_form(hass, simulate())
    flows, flow_id = dialog.manager, dialog.step["flow_id"]
    first, second = await asyncio.gather(
        *(flows.async_configure(flow_id, SHELF) for _ in range(2)),
        return_exceptions=True,
    )
    assert hass.config_entries.async_entries("ws281x") == [first["result"]]
    assert isinstance(second, UnknownFlow)


async def test_a_discovery_opens_again_where_it_was_left(hass, factory):
    dialog = await go(await go(await announce(hass, wled := factory(port=4048))))
    assert (await reload(dialog)).outcome == "wled_confirm"
    assert not writes(wled)
