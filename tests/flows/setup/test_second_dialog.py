"""A WLED that is added again, while a dialog that prepared it is still open."""

from copy import deepcopy

import pytest

from tests.flows.checks.steps import answer, end_by
from tests.rig import elapse
from tests.runtime.bridges.chains import submit_output
from tests.runtime.bridges.strips import add_strip
from tests.runtime.bridges.test_wled_fix import changed

from .person import go, strip_form

PREPARED = {"if.live.maxbri", "hw.led.maxpwr"}


async def prepared(dialog):
    assert (await go(dialog, max_current=3800)).outcome == "wled_confirm"
    assert "From 850 mA" in dialog.text
    return await go(dialog)


async def finish(dialog):
    while dialog.outcome.startswith("check_"):
        await answer(dialog, "skip")
    await elapse(200)
    return dialog


@pytest.mark.parametrize("opened", ["before", "after"])
@pytest.mark.parametrize("finished", ["first", "second"])
async def test_it_ends_prepared(hass, factory, opened, finished):
    before = deepcopy((wled := factory()).wled.cfg)
    early = await strip_form(hass, wled) if opened == "before" else None
    first = await prepared(await strip_form(hass, wled))
    second = await prepared(early or await strip_form(hass, wled))
    if finished == "first":
        await answer(first, "skip", "go_on")
    dialog = await finish(first if finished == "first" else second)
    assert "Force max brightness" in dialog.text and "limiter was set" in dialog.text
    assert set(changed(before, wled)) >= PREPARED


@pytest.mark.parametrize("prepares", [False, True])
async def test_it_ends_as_it_came_if_the_second_is_closed(hass, factory, prepares):
    before = deepcopy((wled := factory()).wled.cfg)
    await prepared(await strip_form(hass, wled))
    second = await strip_form(hass, wled)
    await end_by("closing", hass, await prepared(second) if prepares else second)
    await elapse(5)
    assert not changed(before, wled)
    await elapse(200)
    assert not changed(before, wled)


async def test_it_is_prepared_as_an_output_instead(hass, factory, simulate):
    entry = await add_strip(hass, simulate())
    before = deepcopy((wled := factory()).wled.cfg)
    first = await prepared(await strip_form(hass, wled))
    dialog = await submit_output(hass, entry, wled, prepare_wled=True, max_current=3800)
    assert dialog.outcome == "wled_confirm"
    await go(dialog)
    await end_by("closing", hass, first)
    await elapse(200)
    assert set(changed(before, wled)) >= PREPARED
