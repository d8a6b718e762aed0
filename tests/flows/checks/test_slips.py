"""One wrong answer about a strip's geometry, among true ones, does no harm."""

from dataclasses import replace
from itertools import count
import random

import pytest

from custom_components.ws281x.engine.geometry.grid import Grid
from custom_components.ws281x.flows.checks.interview import Interview
from custom_components.ws281x.flows.checks.matrix import resumed

from .onlooker import CORNERS, Hidden
from .test_interview import NOTHING, chosen, interviewed


def with_a_slip(hidden, known, slip_at, dice):
    """Return what is known after the geometry, and the slip if it came to one."""
    interview, asked, slip = Interview(known), 0, None
    while (question := interview.question) and interview.progress["part"] < 3:
        answer = hidden.answer(question.name, hidden.codes(question.still.frame))
        if interview.progress["part"] == 2 and (asked := asked + 1) == slip_at:
            others = [one for one in question.answers if one not in (answer, "unlit")]
            answer = dice.choice(others)
            slip = question.name, answer
        assert asked < 40, (hidden, slip)
        if answer == "resize":
            before, (width, height) = interview.known, hidden.size
            grid = replace(before.grid, width=width, height=height)
            typed = replace(before, grid=grid, led_count=hidden.length)
            interview = Interview(resumed(typed, before, len(interview.answers) + 1))
        else:
            interview.answer(answer)
    return interview.known, slip


def with_each_slip(hidden, known, dice):
    """Yield what a slip at each question in turn leads to, and then no slip."""
    for slip_at in count(1):
        found, slip = with_a_slip(hidden, known, slip_at, dice)
        yield found, slip
        if not slip:
            return


def of_either_kind(dice, hidden, **more):
    if dice.random() < 0.3:
        hidden.order, hidden.chip = "www", "white"
        return chosen("white", **more)
    return replace(NOTHING, **more)


def test_a_ring():
    dice = random.Random(6)
    for _ in range(60):
        length = dice.choice((8, 12, 16, 24, 60, dice.randint(7, 400)))
        hidden = Hidden(length, is_backwards=dice.random() < 0.5)
        hidden.top = dice.randrange(length)
        typed = dice.choice((None, None, length, length - dice.randint(1, 4), 500))
        known = of_either_kind(dice, hidden, is_ring=True, led_count=typed)
        for found, slip in with_each_slip(hidden, known, dice):
            assert found.led_count == length, (hidden, typed, slip)
            # Whoever says that the last picture is right has chosen that top.
            if slip != ("top", "fits"):
                assert found.reverse == hidden.is_backwards, (hidden, slip)
                assert found.first_pixel == hidden.top, (hidden, slip)


def test_a_line_or_a_spiral():
    dice = random.Random(7)
    for _ in range(40):
        hidden = Hidden(round(2000 ** dice.random()))
        typed = dice.choice((None, None, hidden.length))
        from_top = dice.choice((None, False))
        known = of_either_kind(dice, hidden, led_count=typed, from_top=from_top)
        for found, slip in with_each_slip(hidden, known, dice):
            assert found.led_count == hidden.length, (hidden, typed, slip)


def test_a_matrix():
    dice = random.Random(8)
    sides = (4, 5, 6, 7, 8, 16, 32)
    for _ in range(120):
        width, height = size = dice.choice(sides), dice.choice(sides)
        flags = (dice.random() < 0.5 for _ in range(2))
        hidden = Hidden(width * height, matrix=(width, dice.choice(CORNERS), *flags))
        other = dice.choice(sides), dice.choice(sides)
        across, down = dice.choice((size, size, size[::-1], (8, 8), other))
        grid = Grid(width=across, height=down, serpentine=dice.random() < 0.5)
        known = of_either_kind(
            dice,
            hidden,
            grid=grid,
            led_count=across * down,
            is_told=dice.random() < 0.5,
        )
        cells = [(x, y) for y in range(height) for x in range(width)]
        for found, slip in with_each_slip(hidden, known, dice):
            case = hidden, grid, slip
            assert (found.grid.width, found.grid.height) == size, case
            assert found.led_count == hidden.length, case
            assert [*map(hidden.place, found.grid.leds.tolist())] == cells, case


def test_colours_that_are_read_from_the_wrong_end_are_asked_again():
    hidden, interview = Hidden(30, "rgb"), Interview(NOTHING)
    interview.answer("bgr")
    for name in ("colors", "color", "colors"):
        question = interview.question
        assert question.name == name
        interview.answer(hidden.answer(name, hidden.codes(question.still.frame)))
    assert (interview.question.name, interview.known.order) == ("length", "rgb")


@pytest.mark.parametrize(("chip", "asked"), [("ws2805", 2), ("fw1906", 4)])
def test_one_picture_settles_the_colours_beside_two_whites(chip, asked):
    known = chosen(chip)
    _, questions = interviewed(Hidden(30, known.order, chip), known)
    assert [one.name for one in questions].index("length") == asked


def test_passing_over_a_rings_top_leaves_it_alone():
    known = replace(NOTHING, is_ring=True, led_count=24, first_pixel=5)
    interview = Interview(known)
    for answer in ("grb", "yes", "pass", "clockwise", "hour_3", "backwards", "pass"):
        interview.answer(answer)
    assert (interview.question.name, interview.known) == ("faint", known)


def test_a_frame_too_dim_to_see_is_not_asked_about():
    grid = Grid(width=64, height=64)
    dark = 4096 * NOTHING.chip.dark_milliamps
    known = replace(NOTHING, grid=grid, led_count=4096, max_milliamps=dark + 9)
    interview = Interview(known)
    for answer in ("grb", "top_left", "rows"):
        interview.answer(answer)
    assert interview.question.name == "zigzag"


@pytest.mark.parametrize(
    ("known", "names"),
    [
        # One row has no zigzag, and a map has no wiring.
        ({"grid": Grid(width=8, height=1)}, ["corner", "size"]),
        ({"grid": Grid(width=2, height=1, led_map=(1, 0))}, []),
        # No picture may need an LED that is dark.
        (
            {"grid": Grid(width=4, height=2), "matrix_leds": {0: 0}, "is_told": True},
            ["corner"],
        ),
    ],
)
def test_a_matrix_is_asked_only_what_can_be_seen(known, names):
    interview, asked = Interview(replace(NOTHING, led_count=8, **known)), []
    while question := interview.question:
        if interview.progress["part"] == 2:
            asked.append(question.name)
        interview.answer(interview.offered[-1])
    assert asked == names
    with pytest.raises(ValueError, match="Not an answer"):
        interview.answer("skip")


@pytest.mark.parametrize(("count", "dark"), [(2, ()), (4, (0,))])
def test_with_no_three_leds_to_light_the_colours_come_one_by_one(count, dark):
    known = replace(NOTHING, led_count=count, dark=frozenset(dark))
    assert "rgb" not in Interview(known).question.answers
