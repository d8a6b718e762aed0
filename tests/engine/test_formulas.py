"""The language: what it means, what it refuses, and seeded fuzzing of both."""

import math
import random
import re
import warnings

import numpy as np
import pytest

from custom_components.ws281x.engine.color.chips import CHIPS
from custom_components.ws281x.engine.color.palettes import Gradient
from custom_components.ws281x.engine.color.space import ColorSpace
from custom_components.ws281x.engine.effects import EffectContext
from custom_components.ws281x.engine.effects.formulas.drawing import FormulaDrawing
from custom_components.ws281x.engine.effects.formulas.examples import EXAMPLES
from custom_components.ws281x.engine.effects.formulas.flashing import MOMENTS
from custom_components.ws281x.engine.effects.formulas.formula import Formula, Playing
from custom_components.ws281x.engine.effects.formulas.functions import (
    FUNCTIONS,
    VARIABLES,
)
from custom_components.ws281x.engine.effects.formulas.program import program_of
from custom_components.ws281x.engine.effects.formulas.syntax import FormulaError
from devtools import formula_gallery
from tests.dialog import STRINGS

SPACE = ColorSpace(chip=CHIPS["generic"])
NUMBERS = [name for name in VARIABLES if name != "color"]
AWKWARD = ["0", "1", "0.5", "3", "-1", "1e15", "1e-300", "(0 / 0)", "(1 / 0)"]


def drawing_of(text, count=4, *, ring=False, width=0, space=SPACE):
    white = Gradient.of_light(space.decode((255, 255, 255)))
    context = EffectContext(count, 0.5, white, ring, width)
    palette = Gradient.of_palette("police", space)
    return FormulaDrawing(Playing(Formula(text=text)), context, space, palette)


def values(text, count=4, t=0, **shape):
    """Return a number from 0 to 1 for each pixel, as the light that it gives tells."""
    light = drawing_of(text, count, **shape).light(t, 0)
    return np.sqrt(np.broadcast_to(light, (count, 3))[:, 0]).tolist()


def mistake(text):
    with pytest.raises(FormulaError) as caught:
        program_of(text)
    error = caught.value
    message = STRINGS["exceptions"][f"formula_{error.cause}"]["message"]
    assert {*re.findall(r"{(\w+)}", message)} <= {"line", "column", *error.words}
    return error.cause, *error.place


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("x", [0.125, 0.375, 0.625, 0.875]),
        ("wave(i / n)", [0.5, 1, 0.5, 0]),
        ("triangle(i / n - 7)", [0, 0.5, 1, 0.5]),
        ("square(i / n)", [1, 1, 0, 0]),
        ("square(i / n, 0.2)", [1, 0, 0, 0]),
        ("smoothstep(2, 0, i)", [1, 0.5, 0, 0]),
        ("mix(0.2, 0.4, i / 2)", [0.2, 0.3, 0.4, 0.4]),
        ("clamp(i / 4, 0.3, 0.6)", [0.3, 0.3, 0.5, 0.6]),
        ("0 < i <= 2", [0, 1, 1, 0]),
        ("color * 0.5 if i % 2 else 0", [0, 0.5, 0, 0.5]),
        ("x = i\nx /= 4; level = x\nlevel", [0, 0.25, 0.5, 0.75]),
        (
            "\t a = 2 \u00d7 (x  # half (\r\n  \u2212 0.125)\r\n\r\n  a\n",
            [0, 0.5, 1, 1],
        ),
        ("(i - 1) / 0", [0, 0, 1, 1]),
        ("sqrt(i - 2)", [0, 0, 0, 1]),
        ("i ** 9 ** 9 ** 9 * (i - 3) ** 2", [0, 1, 1, 0]),
        ("(i - 2) ** 3 / -8 * 0 ** 0", [1, 0.125, 0, 0]),
        ("palette(i)", [1, 0, 1, 0]),
    ],
)
def test_what_it_means(text, expected):
    assert values(text) == pytest.approx(expected, abs=1e-4)


def test_places_on_a_ring_and_a_matrix():
    for name, on_a_ring, on_a_matrix in (
        ("x", [0.5, 1, 0.5, 0], [0.25, 0.75, 0.25, 0.75]),
        ("y", [1, 0.5, 0, 0.5], [0.75, 0.75, 0.25, 0.25]),
        ("angle", [0, 0.25, 0.5, 0.75], [0.875, 0.125, 0.625, 0.375]),
    ):
        assert values(name, ring=True) == pytest.approx(on_a_ring, abs=1e-4)
        assert values(name, width=2) == pytest.approx(on_a_matrix, abs=1e-4)
    assert values("radius", 9, width=3)[:5] == pytest.approx(
        [1, 0.707, 1, 0.707, 0], abs=1e-3
    )
    assert values("y", width=1) == pytest.approx([0.875, 0.625, 0.375, 0.125])


@pytest.mark.parametrize("hue", ["0.07", "-2.4", "0.999", "0 / 0"])
def test_one_colour_is_as_each_of_many(hue):
    one, many = (
        drawing_of(f"hsv({hue} + {a}, 0.8, 2)").light(0, 0) for a in ("0", "i * 0")
    )
    assert (len(one), len(many)) == (1, 4) and np.abs(many - one).max() < 1e-3


def test_time_keeps_its_precision_for_years():
    years = 8 * 365 * 86400
    assert values("wave(x - t)", t=years + 0.01) == pytest.approx(
        values("wave(x - t)", t=0.01), abs=1e-4
    )


def test_random_is_even_and_noise_is_smooth():
    draws = np.array(values("random(i, 7)", 4000))
    assert np.histogram(draws, 10, (0, 1))[0].min() > 330
    assert abs(np.corrcoef(draws[1:], draws[:-1])[0, 1]) < 0.05
    assert abs(np.corrcoef(draws, values("random(i, 8)", 4000))[0, 1]) < 0.05
    for text in ("noise(i / 50 - 9)", "noise(3.3, i / 50)", "noise(x, 1, i / 50)"):
        hills = np.array(values(text, 4000))
        assert np.abs(np.diff(hills)).max() < 0.04 and np.ptp(hills) > 0.6


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("# nothing", ("empty", 1, 1)),
        ("a = 1\n  a +", ("syntax", 2, 6)),
        ("wave((x)", ("not_closed", 1, 5)),
        ("x)", ("not_opened", 1, 2)),
        ("rgb(255, 128, 0)", ("scale", 1, 5)),
        ("hsv(0.6, 100, 1)", ("scale", 1, 10)),
        ("x ^ 2", ("caret", 1, 3)),
        ("x > 0 && y", ("logic", 1, 7)),
        ("x ? 1 : 0", ("choice", 1, 3)),
        ("1 + 2x", ("product", 1, 6)),
        ("1if x else 0", ("product", 1, 2)),
        ("x(2)", ("product", 1, 1)),
        ("'red'", ("character", 1, 1)),
        ("x\0", ("character", 1, 2)),
        ("2 * math.sin(x)", ("attribute", 1, 5)),
        ("x.__class__", ("attribute", 1, 1)),
        ("__import__(x)", ("unknown_function", 1, 1)),
        ("import os\nx", ("statement", 1, 1)),
        ("return x", ("statement", 1, 1)),
        ("(x for x in y)", ("not_allowed", 1, 1)),
        ("x is y", ("not_allowed", 1, 1)),
        ("None", ("not_allowed", 1, 1)),
        ("0,5", ("comma", 1, 1)),
        ("hsv(h=1)", ("keyword", 1, 1)),
        ("1 + hsv(1, 1)", ("arguments", 1, 5)),
        ("wave", ("arguments", 1, 1)),
        ("a = time\na", ("misspelt", 1, 5)),
        ("power / 100", ("unknown_name", 1, 1)),
        ("a = 1\nb = a", ("no_result", 2, 1)),
        ("x\ny", ("unnamed", 1, 1)),
        ("2 * sin(color)", ("needs_number", 1, 5)),
        ("color + 0.1", ("needs_color", 1, 1)),
        ("1e999", ("too_large", 1, 1)),
        ("x\n" + "#" * 2000, ("too_long", 2, 1999)),
        ("(" * 13 + "x" + ")" * 13, ("too_many_brackets", 1, 13)),
        ("-" * 1999 + "x", ("too_deep", 1, 41)),
        ("a = noise(x)\n" * 11 + "a", ("too_much", 11, 5)),
    ],
    ids=lambda value: repr(value)[:20],
)
def test_a_mistake_has_its_place_and_its_hint(text, expected):
    assert mistake(text) == expected


def number(dice, depth, leaves, names):
    if not depth or dice.random() < 0.2:
        return dice.choice(leaves)
    a, b, c = (number(dice, depth - 1, leaves, names) for _ in range(3))
    name = dice.choice(names)
    most = FUNCTIONS[name].arguments.count(",") + 1
    count = dice.randint(most - FUNCTIONS[name].arguments.count("?"), most)
    operator = dice.choice(
        ["+", "-", "*", "/", "//", "%", "<", ">=", "==", "!=", "and", "or"]
    )
    call = f"{name}({', '.join([a, b, c, a][:count])})"
    others = f"({a} {operator} {b})", f"({a} if {b} else {c})", f"(not {a})", f"-{a}"
    return dice.choice([call, call, call, *others])


def test_arithmetic_agrees_with_pythons():
    dice, compared = random.Random(1), 0
    names = [name for name in FUNCTIONS if hasattr(math, name)]
    known = vars(math) | {"min": min, "max": max, "abs": abs, "round": round}
    for _ in range(600):
        leaves = ["i", "x", "t", "0.37", "2.1", "-1.3"]
        text = number(dice, 2, leaves, [*names, "min", "max", "abs", "round"])
        places = [{"i": i, "x": (i + 0.5) / 4, "t": 0.83} for i in range(4)]
        try:
            expected = [eval(text, known, one) for one in places]
        except ArithmeticError, ValueError:
            continue
        # A sine that is a millionth out may round or compare the other way.
        if re.search("sin|cos|tan", text) and text.count("(") > 1:
            continue
        compared += 1
        found = values(f"0.5 + ({text}) / 20", t=0.83)
        assert found == pytest.approx(
            np.clip(0.5 + np.divide(expected, 20), 0, 1), abs=1e-4
        ), text
    assert compared > 250


@pytest.mark.parametrize("chip", ["generic", "sk6812_rgbw", "ws2805", "tunable_white"])
def test_any_formula_gives_light_that_can_be_shown(chip):
    dice, space, ran = random.Random(chip), ColorSpace(chip=CHIPS[chip]), 0
    names = [name for name, one in FUNCTIONS.items() if not one.gives_color]
    for _ in range(250):
        a, b, c = (number(dice, 2, NUMBERS + AWKWARD, names) for _ in range(3))
        colors = "color", "hsv(a, b, c)", "rgb(a, b, c)", "kelvin(a)", "palette(b)"
        one, two = dice.choices(colors, k=2)
        last = dice.choice(
            [
                "a ** b",
                f"{one} / c - {two}",
                f"mix({one}, {two}, c)",
                f"max({one}, 0) * {two}",
                f"{one} if c else {two}",
            ]
        )
        text = f"a = {a}\nb = {b}\nc = {c}\n{last}"
        count, width = dice.choice([(1, 0), (3, 0), (240, 0), (12, 4), (5, 1)])
        ring = not width and dice.random() < 0.5
        with warnings.catch_warnings(action="error"):
            try:
                drawing = drawing_of(text, count, ring=ring, width=width, space=space)
            except FormulaError:
                assert mistake(text)[0] == "too_much", text
                continue
            light = drawing.light(phase := dice.choice([0, 1.7, 3e8]), phase)
            drawing.flashes(MOMENTS + phase, MOMENTS + phase)
        ran += 1
        assert light.shape in ((1, 3), (count, 3)), text
        assert light.min() >= 0 and space.shares(light).max() <= 1.0001, text
    assert ran > 200


def test_any_text_runs_or_is_refused_with_a_place():
    dice, outcomes = random.Random(2), set()
    pieces = [*"()[]{},.;:=+-*/%<>!@~'\"\\#\n\r\f\0 _09ej\xe9\u2028\ud800", "**", "=="]
    pieces += [
        " if ",
        " else ",
        " for ",
        " in ",
        "lambda ",
        "await ",
        "yield ",
        "del ",
        "0x",
        "1_",
        "1e",
        "...",
    ]
    pieces += ["color", "True", "not ", "pass", "global x", "type a=", "print "]
    for _ in range(4000):
        text = [*re.findall(r"\w+|.|\n", dice.choice([*EXAMPLES.values()]).text)]
        for _ in range(dice.randint(1, 3)):
            at = dice.randrange(len(text))
            text[at : at + dice.randrange(3)] = dice.choices(
                pieces, k=dice.randint(1, 2)
            )
        typed = "".join(text)
        with warnings.catch_warnings(record=True, action="always") as warned:
            try:
                drawing_of(typed).light(1, 1)
                outcomes.add("runs")
            except FormulaError:
                cause, line, column = mistake(typed)
                outcomes.add(cause)
                assert 0 < column <= len(re.split(r"\r\n?|\n", typed)[line - 1]) + 1, (
                    typed
                )
        assert not warned, typed
    assert "runs" in outcomes and len(outcomes) > 15


def test_the_page_shows_each_example_and_names_all_of_the_language():
    page = formula_gallery.PAGE.read_text()
    listed = re.findall(r"(?s)```python\n(.*?)\n```\n\n!\[(.*?)\]", page)
    assert len(listed) == page.count("```python") > 0
    for text, name in listed:
        assert text == EXAMPLES[name].text
    for name in EXAMPLES:
        assert formula_gallery.file_of(name).name in page
    for name in (*FUNCTIONS, *VARIABLES):
        assert re.search(rf"`{name}[`(]", page), name
