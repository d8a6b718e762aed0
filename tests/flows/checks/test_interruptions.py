"""Checks that cannot begin, or whose output or dialog goes away."""

from contextlib import suppress
from unittest.mock import AsyncMock

import pytest
from pytest_homeassistant_custom_component.common import MockConfigEntry

from custom_components.ws281x.flows.check_steps import CheckSteps
from custom_components.ws281x.flows.checks.interview import Interview
from custom_components.ws281x.flows.checks.sender import StillSender
from custom_components.ws281x.renderer.client.supervisor import Channel
from custom_components.ws281x.renderer.messages import PinFault, PinsChanged
from custom_components.ws281x.runtime.hub import async_get_hub
from homeassistant.data_entry_flow import UnknownFlow, UnknownStep
from tests.dialog import Dialog
from tests.outputs.pi.strips import add_strip
from tests.outputs.pi.test_flow import DEVICE, begin
from tests.rig import bridge_data, elapse, until

from .steps import answer, check_again, end_by, start_check, to_strip


def take(hass, bridge, **data):
    data = bridge_data(bridge.port, **data)
    MockConfigEntry(domain="ws281x", title="Rival", data=data).add_to_hass(hass)


async def asking(hass, bridge):
    dialog = await to_strip(hass, bridge)
    return await start_check(dialog)


async def test_a_pin_on_a_machine_that_is_no_pi_any_more(hass, pi):
    entry = await add_strip(hass)
    pi.become_a_pc()
    assert (await check_again(hass, entry)).outcome == "not_a_raspberry_pi"


async def test_a_strip_that_its_pin_can_no_longer_carry(hass, pi):
    entry = await add_strip(hass, led_count=100)
    pi.set_buffer(64)
    dialog = await check_again(hass, entry)
    assert dialog.step["step_id"] == "strip"
    assert "buffer" in dialog.outcome


async def test_a_pin_with_nothing_new_is_saved_with_no_notices(hass, pi):
    entry = await add_strip(hass, chip="ws2812b")
    dialog = await answer(await check_again(hass, entry), "unlit", "go_on")
    assert dialog.outcome == "reconfigure_successful"
    assert (entry.data["chip"], entry.data["led_count"]) == ("ws2812b", 3)


async def test_a_pin_that_goes_during_a_pause(hass, pi):
    dialog = await begin(hass, device=DEVICE)
    await start_check(dialog)
    await end_by("leaving", hass, dialog)
    pi.remove("dev/spidev0.0")
    assert (await answer(dialog, "unlit", "retry")).outcome == "spi_missing"
    assert async_get_hub(hass).renderer.host is None


async def test_a_bridge_that_is_taken_during_a_pause(hass, simulate):
    dialog = await asking(hass, bridge := simulate())
    await end_by("leaving", hass, dialog)
    take(hass, bridge)
    assert (await answer(dialog, "unlit", "retry")).outcome == "bridge_in_use"
    assert "Rival" in dialog.text


async def test_a_wled_that_is_taken_just_as_it_is_prepared(hass, simulate, monkeypatch):
    prepared = CheckSteps.async_wled_prepared

    async def taken_first(flow, settings):
        take(hass, bridge, mac=bridge.wled.mac)
        return await prepared(flow, settings)

    monkeypatch.setattr(CheckSteps, "async_wled_prepared", taken_first)
    bridge = simulate(wled="0.15.5", passes_through=False)
    dialog = await to_strip(hass, bridge)
    await dialog.submit(**dialog.shown)
    await dialog.submit(max_current=2000)
    assert (await dialog.submit(**dialog.shown)).outcome == "bridge_in_use"


async def test_back_and_a_reloaded_page_show_the_same_question(hass, simulate):
    dialog = await asking(hass, simulate())
    first = dialog.outcome
    assert (await answer(dialog, "skip")).outcome != first
    assert (await answer(dialog, "back")).outcome == first
    again = await dialog.manager.async_configure(dialog.step["flow_id"])
    assert again["step_id"] == first
    await end_by("closing", hass, dialog)


async def test_a_dialog_closed_as_a_picture_begins(hass, simulate, monkeypatch):
    dialog = await asking(hass, bridge := simulate())
    await until(lambda: any(bridge.leds))
    show = StillSender.async_show

    async def closed_first(sender, *arguments, **more):
        dialog.manager.async_abort(dialog.step["flow_id"])
        await sender.async_end()
        await show(sender, *arguments, **more)

    monkeypatch.setattr(StillSender, "async_show", closed_first)
    with suppress(UnknownFlow):
        await answer(dialog, "skip")
    await hass.async_block_till_done()
    await until(lambda: not any(bridge.leds))
    assert async_get_hub(hass).renderer.host is None


async def test_only_questions_and_answers_are_steps(hass):
    with pytest.raises(UnknownStep):
        await Dialog.config(hass, "no_such_source")


async def test_an_interview_takes_only_its_answers(hass, simulate):
    dialog = await asking(hass, simulate())
    known = dialog.manager._progress[dialog.step["flow_id"]]._interview.known
    await end_by("closing", hass, dialog)
    interview = Interview(known)
    question = interview.question
    with pytest.raises(ValueError, match="Not an answer"):
        interview.answer("perhaps")
    interview.answer("unlit")
    assert (interview.question, interview.answers) == (question, [])


async def test_a_check_on_a_pin_ends_only_for_what_needs_the_pin(hass, pi, simulate):
    dialog = await begin(hass, device=DEVICE)
    await start_check(dialog)
    await (await to_strip(hass, simulate())).submit(name="Desk", led_count=30)
    assert (await answer(dialog, "unlit")).outcome == "check_unlit_pin"
    await answer(dialog, "retry")
    await (await begin(hass, device=DEVICE)).submit(name="Rival", led_count=30)
    assert (await answer(dialog, "unlit")).outcome == "check_paused"


async def test_a_bus_whose_pins_are_unknown_goes_by_its_name(hass, pi):
    pi.put("dev/spidev9.0")
    ports = (await begin(hass)).step["data_schema"].schema["device"]
    labels = [one["label"] for one in ports.config["options"]]
    assert "/dev/spidev9.0 ⚠" in labels


async def test_a_bridge_that_is_taken_before_the_last_answer(hass, simulate):
    dialog = await answer(await asking(hass, bridge := simulate()), "unlit")
    take(hass, bridge)
    assert (await answer(dialog, "go_on")).outcome == "bridge_in_use"
    assert dialog.shown["led_count"] == 30


async def test_another_wled_at_the_address_is_not_lit(hass, simulate):
    dialog = await to_strip(hass, bridge := simulate(wled="16.0.1"))
    bridge.wled.mac = "0123456789ab"
    await start_check(dialog)
    await elapse(2)
    assert (await answer(dialog, "unlit")).outcome == "check_unlit_wled_away"
    await end_by("closing", hass, dialog)
    assert not bridge.packets


async def test_a_pin_whose_renderer_never_answers(hass, pi, monkeypatch):
    dialog = await begin(hass, device=DEVICE)
    monkeypatch.setattr(Channel, "async_ask", AsyncMock(return_value=None))
    assert (await start_check(dialog)).outcome == "library_hung"
    assert async_get_hub(hass).renderer.host is None


async def test_a_pin_that_fails_says_so_when_nothing_is_lit(hass, pi):
    dialog = await start_check(await begin(hass, device=DEVICE))
    sender = dialog.manager._progress[dialog.step["flow_id"]]._sender
    sender.transport.hear(PinsChanged(PinFault("library_hung", {})))
    assert (await answer(dialog, "unlit")).outcome == "check_unlit_pin_fault"
    await end_by("closing", hass, dialog)
