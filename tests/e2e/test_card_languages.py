"""The card in a made-up language, whose words are 40% longer than English's."""

import json
import re
import shutil

from playwright.sync_api import expect
import pytest
import pytest_socket

from devtools.harness import Home
from devtools.project import INTEGRATION
from devtools.simulator import SimulatedBridge

from .card_page import PHONE, RED, TAG, Dashboard, card_for, save_dashboard
from .test_card import SHELF, light_up, shelf, visit

__all__ = ["shelf", "visit"]

# It takes the place of Polish, which has a plural form that English lacks.
LANGUAGE = "pl"
WORDS = "frontend/www/translations"
ENGLISH = json.loads((INTEGRATION / WORDS / "en.json").read_bytes())

# Whatever sticks out of the card, and any text that is cut short.
CUT_SHORT = """card => {
    const {left, right} = card.getBoundingClientRect();
    return [...card.querySelectorAll("*")].filter((one) => {
        const box = one.getBoundingClientRect();
        if (!box.width || one.matches(".segments *")) return false;
        const hasText = [...one.childNodes].some((node) => node.data?.trim());
        const isCut = hasText && one.scrollWidth > one.clientWidth + 1;
        return isCut || box.left < left || box.right > right;
    }).map((one) => one.outerHTML.slice(0, 150));
}"""
EVERY_TEXT = """card => [...card.querySelectorAll(":not(pre, mark)")].flatMap((one) => [
    ...[...one.childNodes].map((node) => node.data),
    ...["title", "aria-label", "placeholder", "label"].map((n) => one.getAttribute(n)),
]).filter(Boolean)"""


def stretched(words):
    if isinstance(words, dict):
        return {key: stretched(one) for key, one in words.items()}

    def longer(word):
        return word[0] + "ü" * round(0.4 * len(word[0]))

    return re.sub(r"(?<![{\w])[A-Za-z]+", longer, words)


MADE_UP = stretched(ENGLISH)
MADE_UP["picture.label"]["many"] = "{count} are many"


@pytest.fixture(scope="module")
def shared_home(tmp_path_factory):
    """A home whose copy of the integration has the language's files, and no more."""
    pytest_socket.enable_socket()
    copy = shutil.copytree(INTEGRATION, tmp_path_factory.mktemp("copy") / "ws281x")
    (copy / WORDS / f"{LANGUAGE}.json").write_text(json.dumps(MADE_UP))
    own = {
        "exceptions": {"formula_caret": {"message": "Zonk {line}:{column}"}},
        "config_subentries": {"segment": {"error": {"name_in_use": "Zink {segment}"}}},
    }
    (copy / f"translations/{LANGUAGE}.json").write_text(json.dumps(own))
    with Home(tmp_path_factory.mktemp("home"), integration=copy) as home:
        yield home
        pytest_socket.enable_socket()


def choose_language(page, language):
    """Do what the list in the user's profile does."""
    page.evaluate(
        """detail => document.querySelector("home-assistant")
            .dispatchEvent(new CustomEvent("hass-language-select", {detail}))""",
        language,
    )


def test_the_card_follows_its_users_language(home, shelf, open_page):
    home.add_segment(shelf, "Left", 0, 10)
    board = Dashboard(page := open_page(locale="pl-PL"))
    card, held = board.card, []

    def hold(route):
        held.append(route)

    page.route(f"**/ws281x/**/{LANGUAGE}.json", hold)
    board.open()
    expect(page.locator("hui-card").first).to_be_attached()
    page.wait_for_timeout(500)
    assert held
    expect(card.locator("ha-card")).to_have_count(0)
    held[0].continue_()
    page.unroute_all()

    expect(board.canvas).to_have_attribute("aria-label", "30 are many")
    listed = page.evaluate("tag => customCards.find(one => one.type == tag).name", TAG)
    assert listed == MADE_UP["card.name"]
    board.button(MADE_UP["formulas.title"]).click()
    card.get_by_label(MADE_UP["formulas.open"]).select_option("examples/Battery")
    formula = card.locator("textarea")
    expect(formula).to_have_value(re.compile(MADE_UP["comment.Battery"]))
    formula.fill("x ^ 2")
    expect(card.get_by_role("status")).to_have_text("Zonk 1:3")
    board.button(MADE_UP["segments.edit"]).click()
    board.button(MADE_UP["segments.add"]).click()
    card.get_by_label(MADE_UP["segments.name"]).fill("Left")
    board.button(MADE_UP["form.save"]).click()
    expect(page.get_by_text("Zink Left").first).to_be_visible()

    for language, words in (("ko", ENGLISH), (LANGUAGE, MADE_UP), ("en-GB", ENGLISH)):
        choose_language(page, language)
        expect(card.get_by_label(words["light.power"], exact=True)).to_be_visible()
        board.wait_for_subscriptions(1)
    home.ws("frontend/set_user_data", key="language", value=None)
    assert board.errors == []


def tour(board, words):
    """Open each of the card's panels, and yield its name."""
    card = board.card

    def tap(key, **values):
        name = re.compile(f"^{re.escape(words[key].format(**values))}( |$)")
        card.get_by_role("button", name=name).first.click()

    expect(board.button(words["modifiers.title"])).to_be_enabled()
    tap("light.colorAndWhite")
    yield "colour"
    tap("effects.effect")
    expect(card.get_by_title("Evening", exact=True)).to_be_visible()
    yield "effects"
    tap("looks.edit", name="Evening")
    yield "look"
    tap("form.delete")
    yield "question"
    tap("form.keep")
    tap("form.cancel")
    tap("looks.select")
    tap("looks.selectAll")
    yield "selection"
    tap("form.cancel")
    tap("playlists.new")
    tap("playlists.addDark")
    card.get_by_title("Evening", exact=True).click()
    yield "playlist"
    tap("palettes.palette")
    tap("palettes.new")
    yield "palette"
    for panel in ("pattern", "modifiers", "formulas"):
        tap(f"{panel}.title")
        yield panel
    card.get_by_label(words["formulas.open"]).select_option("examples/Battery")
    card.locator("summary").click()
    yield "inputs"
    tap("formulas.close")
    tap("indicators.title")
    expect(card.locator(".indicators .rows .menu")).to_be_visible()
    yield "indicators"
    card.locator(".indicators .rows .menu").click()
    expect(card.locator(".states li").first).to_be_visible()
    yield "indicator"
    tap("segments.edit")
    tap("segments.add")
    yield "segment"
    tap("paint.title")
    tap("picture.zoomIn")
    yield "paint"


def furnish(home, bridge):
    """Give a panel a card of half the width, and something for each list."""
    home.add_strip("Shelf", bridge, 256, matrix={"width": 32, "height": 8})
    light_up(home, RED)
    home.call("light.turn_on", SHELF, effect="Rainbow")
    home.call("ws281x.save_look", SHELF, name="Evening")
    home.rest("POST", "/api/states/sensor.tank", {"state": "50"})
    follows = {"id": "tank", "source": "sensor.tank", "colors": {"0": "red"}}
    home.call("ws281x.set_indicator", SHELF, start=0, count=3, **follows)
    save_dashboard(home, card_for(SHELF, grid_options={"columns": 6}))


def test_every_panel_is_translated_and_fits_half_a_phone(home, visit):
    with SimulatedBridge(256) as bridge:
        furnish(home, bridge)
        board = visit(**PHONE, locale="pl-PL")
        surface, texts = board.card.locator("ha-card"), set()
        for panel in tour(board, MADE_UP):
            assert surface.bounding_box()["width"] <= 170
            assert surface.evaluate(CUT_SHORT) == [], panel
            texts.update(surface.evaluate(EVERY_TEXT))
        names = {*home.state(SHELF)["attributes"]["effect_list"]}
    assert MADE_UP["paint.fill"] in texts
    english = {one for one in ENGLISH.values() if isinstance(one, str)}
    assert texts & english - names == set()
