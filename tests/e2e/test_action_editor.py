"""The actions in Home Assistant's own editor."""

from playwright.sync_api import expect

from devtools.harness import wait_until


def test_a_light_group_is_offered_and_rare_fields_are_folded_away(home, bridge, page):
    home.add_strip("Shelf", bridge)
    flows = "/api/config/config_entries/flow"
    flow = f"{flows}/{home.rest('POST', flows, {'handler': 'group'})['flow_id']}"
    home.rest("POST", flow, {"next_step_id": "light"})
    options = {"name": "Den", "entities": ["light.shelf"], "hide_members": False}
    group = home.rest("POST", flow, options)["result"]["entry_id"]
    home.wait_for_state("light.den", "off")
    try:
        page.goto("/config/tools/action?service=ws281x.notify")
        editor = page.locator("ha-service-control")
        editor.get_by_text("More options").wait_for()
        expect(editor.get_by_text("Hue and saturation")).to_be_hidden()
        editor.get_by_text("More options").click()
        editor.get_by_text("Hue and saturation").wait_for()
        editor.get_by_text("Add target").first.click()
        page.get_by_text("Den", exact=True).click()
        page.get_by_role("button", name="Perform action").click()
        assert bridge.wait_for(lambda leds: max(leds) == 255)
    finally:
        home.remove(group)


def test_a_hex_code_among_colours_is_no_comment(home, bridge, page):
    home.add_strip("Shelf", bridge)
    page.goto("/config/tools/action?service=ws281x.set_pixels")
    editor = page.locator("ha-service-control")
    editor.get_by_text("Add target").first.click()
    page.get_by_text("Shelf", exact=True).first.click()
    box, typed = editor.locator("textarea"), "red, #00ff00, blue"
    # The picker keeps the focus until it has closed, and what is typed is then lost.
    wait_until(lambda: box.fill(typed) or box.input_value() == typed)
    page.get_by_role("button", name="Perform action").click()
    assert bridge.wait_for(lambda leds: leds[:9].hex() == "ff000000ff000000ff")


def open_editor(page, action):
    page.goto(f"/config/tools/action?service=ws281x.{action}")
    editor = page.locator("ha-service-control")
    editor.get_by_text("Add target").first.click()
    page.get_by_text("Shelf", exact=True).first.click()
    editor.get_by_text("Shelf", exact=True).first.wait_for()
    return editor


def test_example_data_works(home, bridge, page):
    home.add_strip("Shelf", bridge)
    open_editor(page, "set_pixels")
    page.get_by_text("YAML mode").click()
    page.get_by_text("Fill example data").click()
    page.get_by_role("button", name="Perform action").click()
    assert bridge.wait_for(lambda leds: leds[0] == leds[3] == leds[8] == 255)


def test_ticked_boxes_leave_an_alert_white_for_ten_seconds(home, bridge, page):
    home.add_strip("Shelf", bridge)
    editor = open_editor(page, "notify")
    for label in "Colour", "Brightness", "Duration":
        editor.get_by_text(label, exact=True).first.click()
    expect(editor.locator("ha-selector-number input").first).to_have_value("10")
    page.get_by_role("button", name="Perform action").click()
    assert bridge.wait_for(lambda leds: max(leds) == 255 and min(leds) > 0)


def test_what_is_saved_meanwhile_can_be_chosen(home, bridge, page):
    home.add_strip("Shelf", bridge)
    editor = open_editor(page, "set_effect")
    home.call("ws281x.show_gauge", "light.shelf", value=100, save_as="A film")
    home.call("ws281x.save_palette", name="Mine", colors="blue")
    try:
        effects, palettes = (
            editor.locator("ha-selector-select").nth(n) for n in (0, 1)
        )
        wait_until(
            lambda: "Mine" in palettes.evaluate("e => e.selector.select.options")
        )
        for label, picker, name in (
            ("Effect", effects, "A film"),
            ("Palette", palettes, "Mine"),
        ):
            editor.get_by_text(label, exact=True).first.click()
            picker.locator("ha-picker-field").click()
            page.get_by_text(name, exact=True).click()
        page.get_by_role("button", name="Perform action").click()
        assert bridge.wait_for(lambda leds: leds[:3].hex() == "0000ff")
    finally:
        home.call("ws281x.delete_palette", name="Mine")
