"""A strip added and used by clicking through Home Assistant's own pages."""

import re

from playwright.sync_api import expect

from devtools.harness import wait_until

from .card_page import Dashboard, card_for, pixels_of, save_dashboard

RAW_KEY = re.compile(
    r"\b[a-z]+_[a-z_]+\b|component\.|\{\w+\}|Translation error", re.IGNORECASE
)
VISIBLE_TEXT = """function text(node) {
    if (node.nodeType === Node.TEXT_NODE) return node.data;
    if (node.localName === "style") return "";
    const hidden = node.shadowRoot?.childNodes ?? [];
    return [...node.childNodes, ...hidden].map(text).join(" ");
}"""


def assert_translated(dialog, words):
    expect(dialog.get_by_text(words).first).to_be_visible()
    text = dialog.evaluate(VISIBLE_TEXT)
    assert words in text
    assert RAW_KEY.findall(text) == []


def switch(dialog, label):
    row = dialog.locator("ha-selector-boolean").filter(has_text=label)
    row.locator("ha-switch").click()


def open_strip_form(page, bridge):
    page.goto("/config/integrations/dashboard/add?domain=ws281x")
    page.get_by_role("button", name="OK").click()
    dialog = page.locator("dialog-data-entry-flow")
    dialog.get_by_text("Network bridge").click()
    host = dialog.get_by_role("textbox", name="Host")
    host.fill(f"127.0.0.1:{bridge.port}")
    dialog.get_by_text("Advanced").click()
    dialog.get_by_role("spinbutton", name="Web port").fill(str(bridge.http_port))
    host.press("Enter")
    return dialog


def test_add_a_strip_and_change_its_colour(home, bridge, page):
    board = Dashboard(page)
    page.goto("/config/integrations/dashboard/add?domain=ws281x")
    page.get_by_role("button", name="OK").click()
    dialog = page.locator("dialog-data-entry-flow")
    assert_translated(dialog, "What is the strip's data wire connected to?")
    dialog.get_by_text("Network bridge").click()
    assert_translated(dialog, "The bridge's IP address")
    host = dialog.get_by_role("textbox", name="Host")
    host.fill("not a host")
    host.press("Enter")
    expect(dialog.locator("ha-alert")).to_be_visible()
    host.fill(f" 127.0.0.1:{bridge.port} ")
    dialog.get_by_text("Advanced").click()
    dialog.get_by_role("spinbutton", name="Web port").fill(str(bridge.http_port))
    expect(dialog.get_by_role("spinbutton", name="First universe")).to_have_count(0)
    host.press("Enter")
    assert_translated(dialog, "Number of LEDs")
    dialog.get_by_role("textbox", name="Name").fill("Shelf")
    dialog.get_by_role("spinbutton", name="Number of LEDs").fill("30")
    switch(dialog, "Check by looking")
    dialog.get_by_role("button", name="Next").click()
    assert_translated(dialog, "Colour order")
    home.wait_for_state("light.shelf", "off")

    save_dashboard(home, card_for("light.shelf"))
    board.open().button("Shelf Off").click()
    details = page.locator("ha-more-info-dialog")
    details.locator("ha-favorite-color-button").nth(4).click()
    leds = bridge.wait_for(lambda leds: leds[2] > 250)
    chosen = wait_until(lambda: home.state("light.shelf")["attributes"]["rgb_color"])
    assert max(pixels_of(leds)[0]) == leds[2] and max(chosen) == chosen[2]
    board.wait_for_picture([tuple(chosen)] * 30)
    assert board.errors == []


def test_on_a_phone_an_error_is_in_view_and_there_is_a_way_back(
    home, bridge, open_page
):
    dialog = open_strip_form(open_page(viewport={"width": 390, "height": 700}), bridge)
    name = dialog.get_by_role("textbox", name="Name")
    name.fill("Shelf")
    dialog.get_by_role("spinbutton", name="Number of LEDs").fill("30")
    dialog.get_by_text("Advanced").click()
    dialog.get_by_role("textbox", name="Dark LEDs").fill("x")
    dialog.get_by_role("button", name="Next").click()
    expect(dialog.locator("ha-alert")).to_be_in_viewport(ratio=1)
    dialog.get_by_role("textbox", name="Dark LEDs").fill("")
    switch(dialog, "Go back")
    dialog.get_by_role("button", name="Next").click()
    host = dialog.get_by_role("textbox", name="Host")
    expect(host).to_have_value(f"127.0.0.1:{bridge.port}")
    host.fill(f" 127.0.0.1:{bridge.port}")
    host.press("Enter")
    expect(name).to_have_value("Shelf")


def test_the_length_is_under_the_gear(home, bridge, page):
    home.add_strip("Shelf", bridge, 10)
    page.goto("/config/integrations/integration/ws281x")
    page.get_by_role("button", name="Configure").click()
    dialog = page.locator("dialog-data-entry-flow")
    dialog.get_by_role("spinbutton", name="Number of LEDs").fill("30")
    dialog.get_by_role("button", name="Submit").click()
    assert_translated(dialog, "The strip has been changed")
    home.wait_for_state("light.shelf", "off")
    home.call("light.turn_on", "light.shelf", rgb_color=[255, 0, 0])
    bridge.wait_for(lambda leds: leds[29 * 3] == 255)


def test_the_options_and_the_segment_form(home, bridge, page):
    home.add_strip("Shelf", bridge)
    dialog = page.locator("dialog-data-entry-flow")
    for button, words in (
        ("Configure", "Default transition"),
        ("Add segment", "The last on this strip is 29"),
    ):
        page.goto("/config/integrations/integration/ws281x")
        page.get_by_role("button", name=button).click()
        assert_translated(dialog, words)
