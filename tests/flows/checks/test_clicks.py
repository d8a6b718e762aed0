"""A double click answers one question, and a script may answer at once."""

import asyncio
from contextlib import contextmanager

from aiohttp.test_utils import make_mocked_request
import pytest

from homeassistant.helpers.http import current_request
from tests.rig import elapse

from .steps import answer, end_by, to_strip


@contextmanager
def requests_with(headers):
    token = current_request.set(make_mocked_request("POST", "/", headers))
    try:
        yield
    finally:
        current_request.reset(token)


def in_a_browser():
    return requests_with({"HA-Frontend-Base": "http://127.0.0.1"})


async def at_the_length(hass, bridge):
    dialog = await to_strip(hass, bridge)
    await answer(await dialog.submit(name="Shelf", check=True), "rgb")
    await elapse(1)
    return dialog


@pytest.mark.parametrize("gap", [0, 0.2, 0.7])
async def test_a_second_click_on_the_next_question(hass, simulate, gap):
    dialog = await at_the_length(hass, simulate())
    with in_a_browser():
        await answer(dialog, "green")
        await elapse(gap)
        assert "between 37 and 252" in (await answer(dialog, "green")).text
        await elapse(0.9 - gap)
        assert "between 73 and 108" in (await answer(dialog, "green")).text
    await end_by("closing", hass, dialog)


async def test_a_script_answers_at_once(hass, simulate):
    dialog = await at_the_length(hass, simulate())
    with requests_with({}):
        assert "between 73 and 108" in (await answer(dialog, "green", "green")).text
    await end_by("closing", hass, dialog)


async def test_a_late_click_on_an_answer_that_has_gone(hass, simulate):
    dialog = await answer(await at_the_length(hass, simulate()), "red", "red")
    await elapse(1)
    with in_a_browser():
        assert (await answer(dialog, "purple")).outcome == "check_ends"
        await elapse(1)
        assert (await answer(dialog, "purple")).outcome == "check_ends"
    await end_by("closing", hass, dialog)


async def test_a_double_click_on_the_last_answer_makes_one_strip(hass, simulate):
    dialog = await at_the_length(hass, simulate())
    await answer(dialog, "red", "white", "white", "red", "no")
    await elapse(1)

    def click():
        choice = {"next_step_id": "answer_right"}
        with in_a_browser():
            step = dialog.manager.async_configure(dialog.step["flow_id"], choice)
            return asyncio.create_task(step)

    first = click()
    await elapse(0.2)
    steps = await asyncio.gather(first, click())
    await hass.async_block_till_done()
    assert [one["type"] for one in steps] == ["menu", "create_entry"]
    assert len(hass.config_entries.async_entries("ws281x")) == 1
