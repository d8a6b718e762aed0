"""What the card keeps, what it says when refused, and where it offers itself."""

from playwright.sync_api import expect

from devtools.harness import wait_until
from devtools.simulator import SimulatedBridge

from .card_page import PATH, RED, TAG, card_for, save_dashboard
from .test_card import COUNT, SHELF, light_up, shelf, visit

__all__ = ["shelf", "visit"]


def test_the_card_is_suggested_for_its_own_lights(home, shelf, visit):
    home.rest("POST", "/api/states/light.other", {"state": "on"})
    save_dashboard(home, masonry=True)
    page = visit().page
    page.get_by_role("button", name="Edit dashboard").click()
    page.get_by_role("button", name="Add card").click()
    dialog = page.locator("hui-dialog-create-card")
    dialog.get_by_role("textbox").fill(SHELF)
    dialog.get_by_text("Shelf", exact=True).first.click()
    suggestion = dialog.locator("hui-suggestion-card", has=page.locator(TAG))
    expect(suggestion).to_contain_text("WS281x strip")
    for_others = page.evaluate(
        """([tag, ...ids]) => ids.map((id) => customCards.find(one => one.type == tag)
            .getEntitySuggestion(document.querySelector("home-assistant").hass, id))""",
        [TAG, "light.other", "select.shelf_palette"],
    )
    assert for_others == [None, None]
    suggestion.click()

    def saved():
        return home.ws("lovelace/config", url_path=PATH)["views"][0]["cards"]

    assert wait_until(saved) == [card_for(SHELF)]
    home.rest("DELETE", "/api/states/light.other")


def test_the_hue_outlasts_white(home, shelf, visit):
    home.call("light.turn_on", SHELF, hs_color=[207, 100])
    board = visit()
    board.button("Colour and white").click()
    slider = board.card.get_by_role("slider", name="Saturation")
    for saturation in (1, 0, 100):
        slider.fill(str(saturation))
        # Until the slider has taken the light's own value.
        board.page.wait_for_timeout(700)
    expect(board.card.get_by_text("207°")).to_be_visible()
    wait_until(lambda: round(home.state(SHELF)["attributes"]["hs_color"][0]) == 207)
    home.call("light.turn_on", SHELF, hs_color=[20, 50])
    expect(board.card.get_by_text("20°")).to_be_visible()


def test_the_focus_stays_in_the_card(home, visit):
    with SimulatedBridge(300) as bridge:
        home.add_strip("Shelf", bridge, 300)
        save_dashboard(home, card_for(SHELF))
        home.call("light.turn_on", SHELF, effect="Rainbow")
        board = visit()
        card, keys = board.card, board.page.keyboard

        def wear_out(name):
            button = board.button(name)
            expect(button).to_be_enabled()
            button.focus()
            for _ in range(20):
                keys.press("Enter")
            expect(button).to_be_disabled()
            expect(button).to_be_focused()

        def has_focus():
            board.page.wait_for_timeout(100)
            return card.evaluate("card => card.matches(':focus-within')")

        board.button("Palette").click()
        board.button("New palette").click()
        for name, colors in (("Add a colour", 16), ("Remove the last colour", 1)):
            wear_out(name)
            expect(card.locator(".stops input:visible")).to_have_count(colors)

        board.button("Effect Rainbow").click()
        board.button("New playlist").click()
        board.button("Add a dark turn").click()
        board.button("Remove Dark").press("Enter")
        expect(card.get_by_role("button", name="Save", exact=True)).to_be_disabled()
        assert has_focus()

        speed = card.get_by_role("slider", name="Speed")
        speed.focus()
        light_up(home, RED)
        home.call("light.turn_on", SHELF, effect="off")
        expect(speed).to_be_disabled()
        assert has_focus()

        board.button("Paint").click()
        board.button("Fill the strip").click()
        for name in ("Zoom in", "Zoom out", "Undo", "Redo"):
            wear_out(name)


def test_errors_speak_of_what_was_done(home, shelf, visit):
    home.call("light.turn_on", SHELF, effect="Rainbow")
    board = visit()
    card = board.card

    def refused(label, typed, words):
        field = card.get_by_label(label, exact=True)
        field.fill(typed)
        field.press("Enter")
        expect(board.page.get_by_text(words).first).to_be_visible()

    board.button("Modifiers").click()
    refused("Group", "0", "“0” is not a number from 1 to")
    refused("Mirror at", "1", "leave the box empty for the middle")
    board.button("Effect Rainbow").click()
    refused("Name for what shows now", " ", "Type from 1 to 64 characters")
    board.button("New playlist").click()
    card.get_by_role("button", name="Rainbow", exact=True).click()
    card.get_by_label("Name of the playlist").fill("Party")
    refused("Duration", "soon", "“soon” is not a time from 1 to")
    home.call("light.turn_off", SHELF)
    board.button("Cancel").click()
    refused("Name for what shows now", "Night", "Shelf is off")
    assert all("websocket_api" in one for one in home.log.problems())
    home.log.clear()


def test_indicators_can_be_made_while_the_bridge_is_away(home, visit):
    home.rest("POST", "/api/states/switch.pump", {"state": "on"})
    with SimulatedBridge(COUNT) as bridge:
        entry_id = home.add_strip("Shelf", bridge, COUNT)
    home.reload(entry_id)
    home.wait_for_state(SHELF, "unavailable")
    save_dashboard(home, card_for(SHELF))
    board = visit()
    expect(board.button("Power")).to_be_disabled()
    board.button("Indicators").click()
    board.button("Add indicator").click()
    board.card.get_by_role("searchbox", name="Entity").fill("pump")
    board.button("switch.pump").click()
    board.button("Save").click()
    expect(board.button("Indicators 1")).to_be_visible()
    home.rest("DELETE", "/api/states/switch.pump")
    assert all("Shelf" in one for one in home.log.problems())
    home.log.clear()
