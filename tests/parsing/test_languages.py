"""Input as people type it in German, Spanish, French and Dutch."""

import pytest

from custom_components.ws281x.parsing import colors, times
from custom_components.ws281x.parsing.languages import _WORDS, in_english
from homeassistant.util.color import COLORS
from tests.rig import BLACK, BLUE, RED, WHITE, refused


@pytest.mark.parametrize(
    "pattern",
    [
        "2 rot, 1 weiß, 1 grün, 2 aus",
        "2 rote Pixel, 1 WEISS, 1 gruen und 2 aus",
        "2 rot 1 weiß 1 grün 2 aus",
        "rot rot weiß grün aus aus",
        "2 rojos, 1 píxel blanco, 1 verde y 2 apagados",
        "2 rouges ; 1 blanc ; 1 vert et 2 éteints",
        "2 rouge 1 blanc 1 vert 2 eteint",
        "2 rode, 1 wit, 1 groen en 2 uit",
    ],
)
async def test_patterns(shelf, pattern):
    await shelf.call("show_pattern", pattern=pattern)
    assert shelf.pixels == [RED, RED, WHITE, (0, 56, 0), BLACK, BLACK] * 5


@pytest.mark.parametrize(
    ("english", "typed"),
    [
        ("warm white", "Warmweiß, blanco cálido, blanc chaud, warm wit"),
        ("dark blue", "dunkelblau, azul oscuro, bleu foncé, donkerblauw"),
        ("yellow", "Gelb, amarillo, jaune, geel"),
    ],
)
def test_colours(english, typed):
    assert colors.colors("colors", typed) == [colors.color("colors", english)] * 4


def test_no_word_has_two_meanings():
    for english, words in _WORDS.items():
        for word in words.split():
            assert in_english(word) == english
            assert word not in COLORS


@pytest.mark.parametrize(
    "typed",
    [
        "1,5 Std.",
        "1 Stunde und 30 Minuten",
        "1 hora y 30 minutos",
        "1 heure et 30 minutes",
        "1 uur en 30 minuten",
        "1u30",
    ],
)
def test_times(typed):
    assert times.seconds(0, 86400)("duration", typed) == 5400


async def test_an_indicator_with_decimal_commas(hass, shelf):
    await shelf.on(rgb_color=WHITE)
    hass.states.async_set("sensor.level", "0")
    ranges = {"0": "blau", "0,5": "rouge", "1,5": "uit", "2,5": "transparente"}
    await shelf.call("set_indicator", id="a", source="sensor.level", colors=ranges)
    for state, color in ("0.2", BLUE), ("1", RED), ("2", BLACK), ("3", WHITE):
        hass.states.async_set("sensor.level", state)
        await shelf.live_through(5)
        shelf.clock.advance(2)
        assert shelf.pixels[0] == color


@pytest.mark.parametrize("yes", ["Ja", "sí", "oui", "Mitte"])
async def test_a_mirror(shelf, yes):
    await shelf.call("show_pattern", pattern="1 red, 29 blue", mirror=yes)
    assert shelf.pixels == [BLUE] * 14 + [RED] * 2 + [BLUE] * 14


@pytest.mark.parametrize(
    ("key", "action", "data"),
    [
        ("band_without_color", "show_pattern", {"pattern": "1,5 rot"}),
        ("invalid_color", "show_pattern", {"pattern": "3 ocker"}),
        ("invalid_band", "show_pattern", {"pattern": "drei rote"}),
        ("ambiguous_series", "show_chart", {"values": "1,5"}),
        ("ambiguous_number", "show_gauge", {"value": 1, "max": "2.500"}),
        ("invalid_switch", "set_effect", {"reverse": "-1"}),
    ],
)
async def test_what_is_unclear_is_refused(shelf, key, action, data):
    with refused(key):
        await shelf.call(action, **data)


@pytest.mark.parametrize(("language", "label"), [("de", "Ozean"), ("fr", "océan")])
async def test_a_palette_by_the_label_that_the_home_sees(hass, bench, language, label):
    await hass.config.async_update(language=language)
    shelf, twin = await bench.add(), await bench.add("Twin")
    await shelf.call("set_effect", effect="Still Palette", palette=label)
    await twin.call("set_effect", effect="Still Palette", palette="ocean")
    assert shelf.pixels == twin.pixels
    assert len(set(shelf.pixels)) > 3
