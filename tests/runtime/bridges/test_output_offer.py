"""Preparing a WLED that is added as a further output."""

from copy import deepcopy

import pytest

from custom_components.ws281x.storage.settings import outputs_of
from tests.rig import call, elapse

from .chains import output_dialog, submit_output
from .strips import MAC, VERSIONS, add_strip, repairs, shows


@pytest.fixture
async def entry(hass, simulate):
    return await add_strip(hass, simulate())


async def offered(hass, entry, bridge, **values):
    values = {"prepare_wled": True, "max_current": 3000} | values
    return await submit_output(hass, entry, bridge, **values)


@pytest.mark.parametrize("version", VERSIONS)
async def test_it_asks_before_it_writes(hass, entry, factory, version):
    assert (await output_dialog(hass, entry)).shown["prepare_wled"]
    before = deepcopy((far := factory(version)).wled.cfg)
    dialog = await offered(hass, entry, far)
    assert dialog.shown == {"force_max_brightness": True, "raise_limiter": True}
    assert "From 850 mA" in dialog.text
    assert far.wled.cfg == before
    assert (await dialog.submit(**dialog.shown)).outcome == "done"
    await call(hass, "light.turn_on", rgb_color=(255, 0, 0), brightness=255)
    await shows(far, (255, 0, 0))
    await elapse(200)
    assert (far.wled.cfg["if"]["live"]["maxbri"], repairs(hass)) == (True, {})


@pytest.mark.parametrize("how", ["released fields", "unticked", "closed"])
async def test_nothing_is_written_unasked(hass, entry, factory, how):
    before = deepcopy((far := factory()).wled.cfg)
    if how == "released fields":
        await offered(hass, entry, far, prepare_wled=None)
    elif how == "unticked":
        await (await offered(hass, entry, far)).submit(force_max_brightness=False)
    else:
        dialog = await offered(hass, entry, far)
        dialog.manager.async_abort(dialog.step["flow_id"])
    await elapse(5)
    assert (far.wled.cfg, len(outputs_of(entry))) == (before, how != "closed")


async def test_a_wled_that_needs_nothing_is_added_at_once(hass, entry, simulate):
    assert (await offered(hass, entry, simulate(wled="16.0.1"))).outcome == "done"


async def test_the_limiter_stays_without_a_supply(hass, entry, factory):
    dialog = await offered(hass, entry, far := factory(), max_current=None)
    assert dialog.shown == {"force_max_brightness": True}
    await dialog.submit(**dialog.shown)
    assert far.wled.cfg["hw"]["led"]["maxpwr"] == 850


async def test_it_keeps_to_the_limiter_from_its_first_frame(hass, entry, factory):
    dialog = await offered(hass, entry, factory(led_count=300), max_current=2000)
    await dialog.submit(**dialog.shown)
    assert 850 < dialog.step["data"]["wled_limit"] < 2000


async def test_a_wled_with_a_pin_is_added_with_a_word(hass, entry, factory):
    (far := factory()).wled.pin = "1234"
    far.wled.boot()
    dialog = await offered(hass, entry, far)
    await dialog.submit(**dialog.shown)
    assert (dialog.outcome, dialog.step["description"]) == ("done", "by_hand")


@pytest.mark.parametrize(
    ("method", "error"), [("GET", "wled_no_answer"), ("POST", "wled_not_saved")]
)
async def test_a_wled_that_fails_can_be_tried_again(
    hass, entry, factory, method, error
):
    dialog = await offered(hass, entry, far := factory())
    usual = far.intercept
    far.intercept = lambda request: (404, b"") if request.method == method else None
    assert (await dialog.submit(**dialog.shown)).outcome == error
    far.intercept = usual
    assert (await dialog.submit(**dialog.shown)).outcome == "done"


async def test_another_limit_than_was_shown_is_asked_again(hass, entry, factory):
    dialog = await offered(hass, entry, far := factory())
    far.wled.cfg["hw"]["led"]["ins"][0]["ledma"] = 255
    far.wled.save_led_preferences(maxpwr=500)
    text = dialog.text
    assert (await dialog.submit(**dialog.shown)).outcome == "wled_confirm"
    assert (dialog.text != text, far.wled.cfg["hw"]["led"]["maxpwr"]) == (True, 500)


async def test_a_wled_that_is_taken_meanwhile_is_left_alone(hass, entry, factory):
    dialog = await offered(hass, entry, far := factory())
    await add_strip(hass, far, name="Rival", mac=MAC)
    assert (await dialog.submit(**dialog.shown)).outcome == "bridge_in_use"
    assert not far.wled.cfg["if"]["live"]["maxbri"]
