"""Patterns as people write them."""

import random

import pytest

from custom_components.ws281x.engine.state.content import MAX_BANDS, Band
from custom_components.ws281x.parsing.patterns import bands, written
from homeassistant.exceptions import ServiceValidationError
from tests.rig import BLACK, BLUE, RED

USUAL = (Band(3, RED), Band(2, BLUE), Band(5, BLACK))
TIMES = "\N{MULTIPLICATION SIGN}"
SPELLINGS = [
    "3 red, 2 blue, 5 off",
    "3 Red,2 BLUE,5 Off.",
    f"red x3; blue {TIMES}2; off * 5",
    f"3x red + 2 {TIMES} blue + 5xblack",
    "3 reds, 2 blues, 5 off",
    "3red 2blue 5dark",
    "3 red 2 #0000ff 5 off",
    "red 3 blue 2 off 5",
    "red x3 blue x2 gap x5",
    "Red: 3\r\nBlue: 2\r\nOff: 5\r\n",
    "red=3 | blue=2 | none=5",
    "red (3), blue (x2), off 5x",
    "- 3 red\n- 2 blue\n\n- 5 off",
    "3\tred\n2\tblue\n5\toff",
    "three red, two blue and five off",
    "3 red LEDs, then 2 pixels of blue, then 5px off",
    "3 #ff0000 / 2 00f / 5 #000",
    "3 [255, 0, 0], rgb(0, 0, 255) x2, 5 (0,0,0)",
    "[255, 0, 0] x3; 2 x 0 0 255; 5 000000",
    '["3 red", "2 blue", "5 off"]',
    "“3 red, 2 blue, 5 off”",
    "\ufeff\uff13 red\uff0c2\u00a0blue\u30015 off",
    "3 red -> 2 blue -> 5 off",
    ["3 red", "2 blue, 5 off"],
    [{"count": 3, "color": RED}, "blue x2", {"count": "5", "color": False}],
]


@pytest.mark.parametrize("typed", SPELLINGS, ids=ascii)
def test_one_pattern_in_many_spellings(typed):
    assert bands("pattern", typed) == USUAL


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("red, off, off", "1 red, 1 off, 1 off"),
        (["red", False, [0, 0, 255]], "1 red, 1 off, 1 blue"),
        ("red white off blue", "1 red, 1 white, 1 off, 1 blue"),
        ("[255, 0, 0]", "1 red"),
        ("1 warm white 4 off", "1 warm white, 4 off"),
        ("2 2,700K, 3000 K x2, 3 3100k", "2 warm white, 2 3000K, 3 3100K"),
        ("2 dark red, 1 dark, 3 light blue", "2 darkred, 1 off, 3 lightblue"),
        ("102030, 2 102030, 0x102030 x3", "1 #102030, 2 #102030, 3 #102030"),
        ("2 sandy brown, 1 tan", "2 sandybrown, 1 tan"),
    ],
)
def test_what_it_means(typed, meant):
    assert written(bands("pattern", typed)) == meant


@pytest.mark.parametrize(
    ("typed", "key"),
    [
        ("3 red, 2 bloo", "invalid_color"),
        ("dark red blue", "invalid_band"),
        ("green yellow red", "invalid_band"),
        ("red 3 blue", "invalid_band"),
        ("3 red blue 2", "invalid_band"),
        ("3 red x2", "invalid_band"),
        ("2.5 red", "invalid_band"),
        ("-3 red", "invalid_band"),
        ("1. red\n2. blue", "invalid_band"),
        ("(3 red, 2 blue) x2", "invalid_band"),
        ("3 0 0 255", "ambiguous_band"),
        ("123abc", "ambiguous_band"),
        # What YAML leaves of `3 red, 2 #0000ff` and of `3 red, #0000ff x2`.
        ("3 red, 2", "band_without_color"),
        ("3 red,", "colors_cut_short"),
        ("1,000 red", "band_without_color"),
        ([3, "red"], "band_without_color"),
        ("0 red", "out_of_range"),
        ("3 20000K", "out_of_range"),
        ("5 off", "pattern_without_light"),
        ("", "pattern_without_light"),
        ({"red": 3}, "invalid_color"),
        ("9000 red, 9000 blue", "pattern_too_long"),
        ("red, " * MAX_BANDS + "blue", "pattern_too_long"),
        ([""] * 10**6, "pattern_too_long"),
        ("(" * 10**7, "pattern_too_long"),
    ],
    ids=lambda value: ascii(value[:20] if isinstance(value, (str, list)) else value),
)
def test_what_is_refused(typed, key):
    with pytest.raises(ServiceValidationError) as caught:
        bands("pattern", typed)
    assert caught.value.translation_key == key


def test_any_pattern_reads_back_as_it_is_written():
    dice = random.Random(1)
    for _ in range(300):
        colors = [BLACK, 2700, dice.randint(1500, 9000), tuple(dice.randbytes(3))]
        pattern = (
            *(Band(dice.randint(1, 999), dice.choice(colors)) for _ in range(4)),
            Band(1, tuple(dice.choice([128, 255]) for _ in "rgb")),
        )
        assert bands("pattern", written(pattern)) == pattern


def test_mangled_text_is_read_soundly_or_refused():
    dice, read = random.Random(2), 0
    texts = [one for one in SPELLINGS if isinstance(one, str)]
    scraps = [*"0159 ,;x#()[]{}.-k\n\0'\u00b2\u0663\ud800", "red", "off", "9" * 30]
    for _ in range(3000):
        text = dice.choice(texts)
        for _ in range(dice.randint(1, 4)):
            at = dice.randrange(len(text) + 1)
            text = text[:at] + dice.choice(scraps) + text[at + dice.randrange(3) :]
        try:
            pattern = bands("pattern", text)
        except ServiceValidationError:
            continue
        read += 1
        assert bands("pattern", written(pattern)) == pattern, text
    assert read > 100
