"""From the discovery of a factory WLED to a true warm white, by clicks alone."""

import os
from pathlib import Path
import re
import socket

import numpy as np
from playwright.sync_api import expect
import pytest
from zeroconf import ServiceInfo, Zeroconf

from custom_components.ws281x.flows.checks.clicks import DOUBLE_CLICK_SECONDS
from devtools.harness import wait_until
from devtools.simulator import SimulatedBridge
from tests.dialog import STRINGS
from tests.flows.checks.onlooker import NOTICED, Hidden, uv_of, white_xyz

from .test_browser_setup import assert_translated, open_strip_form

# A clone, sold as a WS2812B, whose green is too strong. WLED has its order right.
STRIP = Hidden(30, "rgb", "sk6812", strengths=(1, 1.1, 1), is_backwards=True)


@pytest.fixture
def factory_wled(home):
    """Ask for it before the page: Zeroconf would take Playwright's event loop."""
    with (
        SimulatedBridge(30, wled="16.0.1", port=4048) as bridge,
        Zeroconf(interfaces=[bridge.host]) as mdns,
    ):
        mdns.register_service(
            ServiceInfo(
                "_wled._tcp.local.",
                "new._wled._tcp.local.",
                port=bridge.http_port,
                addresses=[socket.inet_aton(bridge.host)],
                properties={"mac": bridge.wled.mac},
                server="wled-new.local.",
            )
        )
        yield bridge


def test_from_discovery_to_a_warm_white_in_fifteen_clicks(home, factory_wled, page):
    bridge, clicks = factory_wled, []

    def click(target):
        expect(target).to_be_visible(timeout=30_000)
        if folder := os.environ.get("WS281X_SCREENSHOTS"):
            page.wait_for_timeout(600)
            page.screenshot(path=Path(folder) / f"checks-{len(clicks):02}.png")
        clicks.append(target)
        target.click()

    def look():
        count = bridge.frame_count
        wait_until(lambda: bridge.frame_count > count + 1)
        return STRIP.codes(bridge.leds)

    def offer():
        flows = home.ws("config_entries/flow/progress")
        return next((one for one in flows if one["handler"] == "ws281x"), None)

    wait_until(offer)
    page.goto("/config/integrations/dashboard")
    card = page.locator("ha-config-flow-card").filter(has_text="WS281x")
    click(card.get_by_role("button", name="Add"))
    dialog = page.locator("dialog-data-entry-flow")
    while flow := offer():
        words = STRINGS["config"]["step"][step := flow["step_id"]]
        assert_translated(dialog, words["title"].removeprefix("{progress}"))
        # Any sooner would be taken for a double click.
        page.wait_for_timeout(500)
        if step.startswith("check_"):
            answer = STRIP.answer(step.removeprefix("check_"), look())
            page.wait_for_timeout(DOUBLE_CLICK_SECONDS * 1000)
            label = words["menu_options"][f"answer_{answer}"]
            target = dialog.get_by_text(label, exact=True)
        else:
            target = dialog.get_by_role("button", name=re.compile("Submit|Next"))
        with page.expect_response(re.compile("config_entries/flow/")):
            click(target)
    click(dialog.get_by_role("button", name=re.compile("finish", re.IGNORECASE)))
    click(page.get_by_role("list", name="Controls").locator("ha-entity-toggle"))
    bridge.wait_for(lambda leds: leds[0] > 200)
    assert home.state("light.wled")["attributes"]["color_temp_kelvin"] == 2700
    assert np.hypot(*(uv_of(STRIP.xyz(look())) - uv_of(white_xyz(2700)))) < NOTICED
    assert len(clicks) <= 15
    home.remove(home.entries()[0]["entry_id"])


def test_a_double_click_answers_one_question(home, bridge, page):
    dialog = open_strip_form(page, bridge)
    dialog.get_by_role("textbox", name="Name").fill("Shelf")
    dialog.get_by_role("button", name=re.compile("Submit|Next")).click()
    # The lengths have the same answers at the same place, and the last one saves.
    answers = ("Red, green, blue", "One,", "Five,", "Six,", "The red end", "No,")
    for number, label in enumerate((*answers, "It looks right"), 1):
        expect(dialog.get_by_text(f"Question {number}")).to_be_visible()
        page.wait_for_timeout(DOUBLE_CLICK_SECONDS * 1000)
        item = dialog.locator("ha-list-item-button").filter(has_text=label)
        # From the page, so that a busy machine cannot pull the two apart.
        item.evaluate("item => { item.click(); item.click(); }")
    finish = dialog.get_by_role("button", name=re.compile("finish", re.IGNORECASE))
    expect(finish).to_be_visible(timeout=30_000)
    assert len(home.entries()) == 1
