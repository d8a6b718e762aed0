"""A tree from an uploaded file to the card, in the browser."""

import json
import math

from playwright.sync_api import expect

from devtools.harness import wait_until

from .card_page import PHONE, RED, Dashboard, card_for, lit_pixels, save_dashboard
from .test_browser_setup import assert_translated, open_strip_form, switch


def test_upload_a_map(home, bridge, page, tmp_path):
    rows = [[math.cos(n), math.sin(n), n / 10] for n in range(30)]
    rows[7] = None
    (file := tmp_path / "tree.json").write_text(json.dumps(rows))
    dialog = open_strip_form(page, bridge)
    dialog.get_by_role("textbox", name="Name").fill("Tree")
    switch(dialog, "Check by looking")
    dialog.get_by_text("Line", exact=True).filter(visible=True).first.click()
    page.get_by_text("Points, from coordinates").click()
    dialog.get_by_role("button", name="Next").click()
    assert_translated(dialog, "Upload or paste")
    with page.expect_response("**/api/file_upload"):
        dialog.locator("input[type=file]").set_input_files(file)
    expect(dialog.get_by_text("tree.json")).to_be_visible()
    dialog.get_by_role("button", name="Next").click()
    assert_translated(dialog, "1 of 30")
    # Any sooner would be taken for a double click.
    page.wait_for_timeout(500)
    dialog.get_by_text("Place them").click()
    home.wait_for_state("light.tree", "off")


def test_turn_it_and_paint_on_it(home, bridge, open_page):
    home.add_strip("Tree", bridge, spiral={"turns": 3})
    save_dashboard(home, card_for("light.tree"))
    board = Dashboard(open_page(**PHONE)).open()
    expect(board.button("Turn to the left")).to_be_visible()

    def picture():
        return board.canvas.evaluate("canvas => canvas.toDataURL()")

    # This waits until it lies still, with no launch screen over it.
    board.canvas.hover()
    before, box = picture(), board.canvas.bounding_box()
    x, top = box["x"] + box["width"] / 2, box["y"] + 10
    board.swipe((x, top + 100), 80, 0)
    wait_until(lambda: picture() != before, "the tree to turn")
    assert home.state("light.tree")["state"] == "off"

    board.button("Paint").click()
    board.page.touchscreen.tap(x, top)
    bridge.wait_for(lambda leds: lit_pixels(leds) == {29: RED})
    board.canvas.press("Home")
    board.canvas.press("Space")
    bridge.wait_for(lambda leds: lit_pixels(leds) == {0: RED, 29: RED})
    assert board.fits_its_width()
    assert board.errors == []
