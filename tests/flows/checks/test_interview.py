"""The questions by themselves, answered from the LEDs of many hidden strips."""

from collections import Counter
from dataclasses import replace
import random

import numpy as np
import pytest

from custom_components.ws281x.engine.color.chips import CHIPS
from custom_components.ws281x.engine.color.space import ColorSpace
from custom_components.ws281x.engine.geometry.grid import Grid
from custom_components.ws281x.flows.checks.findings import Findings
from custom_components.ws281x.flows.checks.interview import Interview
from tests import leds

from .onlooker import CORNERS, NOTICED, Hidden, uv_of, white_xyz

ROOM = dict.fromkeys((3, 4, 5, 6), 16384)
NOTHING = Findings(chip_key="ws2812b", order="grb", led_count=None, room=ROOM)


def wrong_answers(question):
    """Return the answers that an interview takes by itself."""
    return [one for one in question.answers if one not in ("unlit", "resize")]


def interviewed(hidden, known=NOTHING, slip=None):
    """Return what is known in the end, and the questions that led there."""
    interview, asked = Interview(known), []
    while question := interview.question:
        asked.append(question)
        assert len(asked) < 60, hidden
        answer = hidden.answer(question.name, hidden.codes(question.still.frame))
        if slip and slip.random() < 0.2:
            interview.answer(slip.choice(wrong_answers(question)))
            interview.go_back()
            assert interview.question == question
        interview.answer(answer)
    return interview.known, asked


def warm_white_miss(known, hidden):
    """Return how far from 2700 K the hidden strip is, with the settings found."""
    gains = tuple(np.divide(known.gains, 100))
    space = ColorSpace(chip=known.chip, gains=gains, **known.kelvins)
    light = space.white(2700)[None]
    duties = space.mixer.planes(light).T if space.mixer else np.append(light, [[0]], 1)
    return np.hypot(
        *(uv_of(duties[0] @ hidden.dies[: duties.size]) - uv_of(white_xyz(2700)))
    )


def assert_found(known, hidden):
    assert (known.order, known.led_count) == (hidden.order, hidden.length), hidden
    # One LED has no direction, and none beside it to glow faintly.
    if hidden.length > 1:
        assert (known.chip_key, known.reverse) == (hidden.chip, hidden.is_backwards)
    if "w" in hidden.order and hidden.length > 3:
        found = ColorSpace(chip=known.chip, **known.kelvins).kelvins
        for kelvin, real in zip(
            found, (hidden.kelvin, hidden.cool_kelvin), strict=False
        ):
            assert abs(1e6 / kelvin - 1e6 / real) < 30, hidden
    if hidden.length > 3:
        # Unnoticed misses in the gains and the kelvin add to that of the die's flux.
        assert warm_white_miss(known, hidden) < 3 * NOTICED, hidden
        assert max(known.gains) == 100


def test_any_strip_is_found_and_its_length_takes_at_most_six_answers():
    dice = random.Random(1)
    strips = [Hidden.random(dice, 16384) for _ in range(200)]
    edges = (1, 2, 36, 37, 252, 253, 468, 469, 1764, 1765, 9540, 9541, 16383, 16384)
    for hidden in (*strips, *map(Hidden, edges)):
        known, asked = interviewed(hidden)
        assert_found(known, hidden)
        counts = Counter(question.name for question in asked)
        assert counts["length"] + counts["end"] <= (4 if hidden.length < 469 else 6)
        assert counts["ends"] == (hidden.length > 1)
        if hidden.length > 5:
            assert counts["color"] == (3 if "w" in hidden.order else 1)


def test_wrong_beliefs_and_slips_are_put_right():
    dice = random.Random(2)
    for _ in range(60):
        hidden, believed = Hidden.random(dice, 600), Hidden.random(dice, 600)
        hidden.length += 10
        known = replace(
            NOTHING,
            chip_key="sk6812_rgbw" if "w" in believed.order else believed.chip,
            order=believed.order,
            led_count=believed.length + 3,
            is_told=True,
            is_ring=dice.random() < 0.3,
            room={3: 700, 4: 700},
        )
        if "w" in hidden.order and "w" in believed.order:
            hidden.chip = "sk6812_rgbw"
        assert_found(interviewed(hidden, known, slip=dice)[0], hidden)


def chosen(chip, **more):
    return replace(NOTHING, chip_key=chip, order=CHIPS[chip].color_order, **more)


@pytest.mark.parametrize("chip", leds.WHITE_CHIPS)
def test_a_strip_with_two_whites_or_no_colour_is_found_once_its_chip_is_chosen(chip):
    dice = random.Random(5)
    for number in range(40):
        hidden, letters = Hidden.random(dice, 3000), CHIPS[chip].color_order
        hidden.chip, hidden.length = chip, hidden.length + 3
        if number > 1:
            letters = "".join(dice.sample(letters, len(letters)))
        hidden.order = letters
        hidden.kelvin = dice.choice((2500, 2700, 3000))
        hidden.cool_kelvin = dice.choice((5000, 6500))
        known = chosen(
            chip,
            is_told=bool(number % 2),
            is_ring=dice.random() < 0.3,
            led_count=dice.choice((None, 20)),
        )
        found, _ = interviewed(hidden, known, slip=dice)
        if found.chip.has_color:
            assert_found(found, hidden)
        else:
            real = {"led_count": hidden.length, "reverse": hidden.is_backwards}
            assert found == replace(known, order=letters, **real)


@pytest.mark.parametrize("answers", [("red", "red"), ("mixed",) * 2, ("white",) * 3])
def test_bytes_that_do_not_fit_the_chosen_chip(answers):
    interview = Interview(chosen("ws2805"))
    for answer in answers:
        interview.answer(answer)
    assert interview.question.name == "no_fit"
    interview.answer("skip")
    assert (interview.question.name, interview.known) == ("length", chosen("ws2805"))


def test_a_short_strip_keeps_its_whites_order_and_skipping_them_keeps_all():
    known = chosen("fw1906", led_count=3)
    assert interviewed(Hidden(3, "xcwbgr", "fw1906"), known)[0].order == "xcwbgr"
    interview = Interview(known := chosen("tunable_white"))
    for answer in ("none", "skip"):
        interview.answer(answer)
    assert (interview.question.name, interview.known) == ("count", known)


@pytest.mark.parametrize(
    ("die", "answer"), [("warm_die", "warm"), ("cool_die", "cool")]
)
def test_no_answers_make_the_warm_die_the_cooler(die, answer):
    interview = Interview(chosen("ws2805", led_count=30))
    while interview.question.name != die:
        interview.answer("skip")
    for _ in range(20):
        interview.answer(answer)
    warm, cool = ColorSpace(chip=CHIPS["ws2805"], **interview.known.kelvins).kelvins
    assert cool - warm == 100


@pytest.mark.parametrize("chip", [None, "white"])
@pytest.mark.parametrize("is_told", [False, True])
def test_any_wiring_of_a_matrix_is_found(is_told, chip):
    dice = random.Random(3)
    for _ in range(80):
        hidden = Hidden.random(dice, 1, is_matrix=True)
        hidden.order = "www" if chip else hidden.order
        width = hidden.matrix[0]
        believed = Grid(
            width=width,
            height=hidden.length // width,
            corner=dice.choice(CORNERS),
            vertical=dice.random() < 0.5,
            serpentine=dice.random() < 0.5,
        )
        known = replace(
            chosen(chip) if chip else NOTHING,
            led_count=hidden.length,
            grid=believed,
            is_told=is_told,
        )
        grid = interviewed(hidden, known)[0].grid
        cells = [divmod(cell, width)[::-1] for cell in range(hidden.length)]
        assert [hidden.place(led) for led in grid.leds.tolist()] == cells


def test_the_wiring_of_a_wled_in_2d_is_left_to_it():
    grid = Grid(width=4, height=4)
    told = replace(
        NOTHING, led_count=16, grid=grid, is_told=True, is_mapped_by_wled=True
    )
    interview = Interview(told)
    for answer in ("yes", "no", "keep", "misfit"):
        interview.answer(answer)
    assert interview.question.name == "wled_size"
    interview.answer("keep")
    assert (interview.question.name, interview.known) == ("faint", told)


def test_what_was_told_is_only_confirmed():
    told = replace(NOTHING, led_count=30, is_told=True, has_fixed_channels=True)
    known, asked = interviewed(Hidden(30), told)
    assert [one.name for one in asked] == ["colors", "ends", "faint", "white"]
    assert known == told


def test_skipping_changes_nothing():
    for known in (
        NOTHING,
        replace(NOTHING, chip_key="ws2814", order="wrgb", led_count=9),
        *(chosen(chip, led_count=9) for chip in leds.WHITE_CHIPS),
    ):
        interview = Interview(known)
        while interview.question:
            if "warm" in interview.question.answers:
                interview.answer("warm")
            interview.answer("skip")
        assert interview.known == known


def test_each_answer_about_white_changes_the_picture():
    interview = Interview(replace(NOTHING, led_count=30))
    while interview.question.name != "white":
        interview.answer("skip")
    for answer in ("green", "pink", "warm", "cool") * 6:
        before = interview.question.still
        interview.answer(answer)
        assert interview.question.still != before


@pytest.mark.parametrize(
    ("fixed", "answers", "question"),
    [
        (False, ("red", "red", "blue"), "no_fit"),
        (False, ("red", "green", "green"), "no_fit"),
        (False, ("white", "green", "white"), "no_fit"),
        (False, ("mixed", "mixed"), "no_fit"),
        (True, ("green", "red", "white"), "wrong_type"),
    ],
)
def test_colours_that_fit_no_strip(fixed, answers, question):
    interview = Interview(replace(NOTHING, has_fixed_channels=fixed))
    first = interview.question
    for answer in answers:
        interview.answer(answer)
    assert interview.question.name == question
    interview.answer("again")
    assert interview.question == first


def test_a_strip_that_is_longer_than_its_output_carries_is_told():
    hidden, interview = Hidden(500), Interview(replace(NOTHING, room={3: 490, 4: 368}))
    while (question := interview.question).name != "too_long":
        assert len(question.still.frame) <= 1472
        interview.answer(
            hidden.answer(question.name, hidden.codes(question.still.frame))
        )
    assert question.figures == {"count": 490}


def test_pictures_stay_within_any_limit_on_any_chip_and_leave_dark_leds_dark():
    dice = random.Random(4)
    for _ in range(60):
        hidden = Hidden.random(dice, 300)
        hidden.length += 12
        limit = dice.choice((None, hidden.length * 2 + dice.randint(40, 600)))
        dark = frozenset(dice.sample(range(12), dice.choice((0, 2))))
        known = replace(
            NOTHING, led_count=hidden.length, max_milliamps=limit, dark=dark
        )
        interview = Interview(known)
        while question := interview.question:
            frame = question.still.frame
            assert not hidden.codes(frame)[[*dark]].any()
            # As if every byte reached a die, on each chip.
            codes = np.frombuffer(frame + bytes(-len(frame) % 3), np.uint8).reshape(
                -1, 3
            )
            for chip in leds.CHIPS:
                above = leds.milliamps(chip, codes) - leds.milliamps(chip, 0 * codes)
                idle = leds.milliamps(chip, np.zeros((hidden.length, 3)))
                assert above < 400 and idle + above <= (limit or np.inf)
            is_white = "right" in question.answers
            interview.answer(
                "right"
                if is_white
                else hidden.answer(question.name, hidden.codes(frame))
            )
