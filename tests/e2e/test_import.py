"""A WLED's presets, brought over by clicking through Home Assistant's own pages."""

from playwright.sync_api import expect

from devtools.simulator import SimulatedBridge
from tests.rig import BLUE, RED
from tests.storage.wled_import.wleds import (
    effect,
    playlist,
    preset,
    presets_file,
    solid,
    stock,
)

from .test_browser_setup import open_strip_form

MARKED = "![x](/a.png) <b>www.example.org</b>"


def test_import_at_set_up(home, page, tmp_path):
    presets = [
        preset("Movie night", solid(*RED), solid(*BLUE)),
        preset("Fire", {"fx": 66}, {"fx": 67, "pal": 255}),
        preset(MARKED, {"fx": 139, "pal": 255}, solid(*BLUE)),
        {"n": "Toggle", "win": "T=2"},
        playlist("Evening", [1, 2], repeat=3),
    ]
    with SimulatedBridge(30, wled="0.15.5") as bridge:
        bridge.wled.pass_through()
        segments = [("Desk", 0, 10), ("Window", 10, 30)]
        stock(bridge, presets, segments, palette0=[0, "ff8000", 255, "0000ff"])
        dialog = open_strip_form(page, bridge)
        expect(dialog.get_by_text("Import from WLED")).to_be_visible()
        dialog.get_by_role("textbox", name="Name").fill("Shelf")
        dialog.locator("ha-switch").filter(has_text="Check by looking").click()
        dialog.get_by_role("button", name="Next").click()
        devices = dialog.get_by_role("textbox", name="Device name")
        expect(devices).to_have_count(3, timeout=60_000)

        home.call("light.turn_on", "light.shelf", effect="Movie night")
        bridge.wait_for(lambda leds: leds == bytes(RED * 10 + BLUE * 20))

        page.goto("/config/integrations/dashboard")
        page.locator("ha-sidebar").get_by_text("Notifications").first.dispatch_event(
            "click"
        )
        report = page.locator("persistent-notification-item").filter(has_text="Shelf")
        expect(report).to_contain_text("It is only a command")
        expect(report).to_contain_text("www.example.org")
        expect(report.locator("ha-markdown").locator("a, img, b")).to_have_count(0)
        page.screenshot(path=tmp_path / "report.png", animations="disabled")

        bands = effect(83, RED, BLUE, sx=1, ix=2)
        text = presets_file([preset("Bands", bands), presets[0]]).decode()
        home.call("ws281x.import_wled", "light.shelf", text=text, presets="bands")
        home.call("light.turn_on", "light.shelf", effect="Bands")
        bridge.wait_for(lambda leds: leds == bytes((RED * 2 + BLUE * 3) * 6))

    # Both outlive the strip, and other tests share this home.
    home.rest("POST", "/api/services/ws281x/delete_palette", {"name": "Shelf Custom 0"})
    home.rest("POST", "/api/services/persistent_notification/dismiss_all", {})
