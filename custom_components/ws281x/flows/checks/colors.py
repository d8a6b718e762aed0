"""Which die each byte lights, and which curve the chip has."""

from collections.abc import Generator
from dataclasses import replace
from itertools import permutations
from typing import Final

from ...engine.color.chips import DEFAULT_CHIP, RGB
from ...engine.geometry.pixel_map import UNUSED
from .findings import (
    NO,
    SKIP,
    UNLIT,
    YES,
    Asking,
    Findings,
    Question,
    can_be_recognised,
)
from .pictures import MARKS, alone, drawn, is_safe, marked, one_byte, three_bytes

# Each starts with its letter in an order.
_DIES: Final = ("red", "green", "blue", "white")
_ORDERS: Final = tuple(map("".join, permutations(RGB)))
_MIXED: Final = "mixed"
_NONE: Final = "none"
_AGAIN: Final = "again"
_PROBED_LEDS: Final = 4

type _AskingOrder = Generator[Question, str, str | None]

_LINEAR_CLONE: Final = "sk6812"
# The highest code at which a WS2812B V5 stays dark.
_FAINT: Final = (2, 2, 2, 0)
_FAINT_LEDS: Final = 8
_POINTER: Final = (0, 0, 16, 0)


def ask_order(known: Findings) -> Asking:
    """Settle the order of the bytes, and whether there is a white die."""
    if known.answered:
        return known
    if len(known.chip.emitters) == 1:
        still = marked(known, dict.fromkeys(known.usable[:_PROBED_LEDS], alone("w")))
        yield Question("lit", (YES, UNLIT), still, known)
        return known
    if known.is_told and (question := _counted_colors(known)):
        answer = yield question
        if answer != NO:
            return known
    ask = _ask_three_bytes if can_be_recognised(known.chip) else _ask_each_byte
    doubted = {known.order}
    while (seen := (yield from _ask_at_once(known))) != SKIP:
        if (order := (yield from ask(known, seen))) == SKIP:
            break
        if order and (len(order) == known.channels or not known.has_fixed_channels):
            found = replace(known, order=order, chip_key=_chip_for(known, order))
            # Colours that are read from the wrong end give another order that fits.
            is_sure = seen not in _ORDERS or order in doubted
            question = None if is_sure else _counted_colors(found)
            if not question or (yield question) != NO:
                return found
            doubted.add(order)
            continue
        name = "wrong_type" if known.has_fixed_channels else "no_fit"
        if (yield Question(name, (_AGAIN,), drawn(known, {}), known)) == SKIP:
            break
    return known


def _ask_at_once(known: Findings) -> Generator[Question, str, str]:
    """Return the dies of the first three bytes, of the first or of none; or SKIP."""
    leds, figures = known.usable[:3], {"number": 1}
    if not known.chip.has_color or len(leds) < 3:
        return ""
    if not can_be_recognised(known.chip):
        probe = replace(known, order=RGB.ljust(known.channels, UNUSED))
        dies = (alone(letter, MARKS["red"][0]) for letter in RGB)
        answer = yield Question(
            "byte",
            (*_ORDERS, _MIXED, UNLIT),
            marked(probe, dict(zip(leds, dies, strict=True))),
            known,
            figures,
            unlisted=(*_DIES, _NONE) if UNUSED in known.order else _DIES,
        )
    elif still := three_bytes(known):
        answers = (*_ORDERS, *_DIES, _MIXED, UNLIT)
        answer = yield Question("color", answers, still, known, figures)
    else:
        return ""
    letters = {die: die[0] for die in _DIES} | {_NONE: UNUSED, _MIXED: ""}
    return letters.get(answer, answer)


def _ask_three_bytes(known: Findings, seen: str) -> _AskingOrder:
    """Return the order of an RGB or RGBW strip, or None if none fits, or SKIP."""
    if seen in _ORDERS:
        return seen
    # After two colours, the fourth byte tells a white die's place, or its absence.
    for number in range(len(seen), 3):
        place = 3 if number == 2 and "w" not in seen else number
        answers = (*_DIES, _MIXED, _NONE if place == 3 else UNLIT)
        still = one_byte(known, place)
        answer = yield Question("color", answers, still, known, {"number": number + 1})
        if answer in (SKIP, _MIXED):
            return SKIP if answer == SKIP else None
        # Only a strip of one LED with three bytes has no fourth.
        seen += seen[0] if answer == _NONE else answer[0]
    return _order_from(seen)


def _ask_each_byte(known: Findings, seen: str) -> _AskingOrder:
    """Return the same of a strip with two whites, whose bytes an LED are known."""
    # The whites are told apart afterwards, side by side.
    left = known.order.replace("c", "w")
    dies = [one for one in _DIES if one[0] in left]
    for letter in seen:
        left = left.replace(letter, "", 1)
    leds = dict.fromkeys(known.usable[:_PROBED_LEDS], alone("w"))
    while len(set(left)) > 1:
        probe = replace(
            known, order=f"{UNUSED * len(seen)}w".ljust(known.channels, UNUSED)
        )
        answers = (*dies, _MIXED, _NONE if UNUSED in left else UNLIT)
        still, figures = marked(probe, leds), {"number": len(seen) + 1}
        answer = yield Question("byte", answers, still, known, figures)
        letter = UNUSED if answer == _NONE else answer[0]
        if answer == SKIP or letter not in left:
            return SKIP if answer == SKIP else None
        seen, left = seen + letter, left.replace(letter, "", 1)
    # Until then, they keep the order that they were believed to have.
    first, second = (one for one in known.order if one in "wc")
    order = (seen + left).replace("w", "{}").format(first, second)
    if len(usable := known.usable) < 4:
        return order
    row = dict.fromkeys(usable[2:6], alone("c"))
    still = marked(replace(known, order=order), {usable[0]: alone("w")} | row)
    answer = yield Question("warmer", ("single", "row"), still, known)
    if answer == SKIP:
        return SKIP
    return order.translate(str.maketrans("wc", "cw")) if answer == "row" else order


def _counted_colors(known: Findings) -> Question | None:
    """Return one red LED, two green and so on, which reads the same from either end."""
    colors = [MARKS[name] for name in _DIES[:3] if known.chip.has_color]
    dies = [*colors, *(alone(die.letter) for die in known.chip.whites)]
    row = [codes for count, codes in enumerate(dies, 1) for _ in range(count)]
    if len(leds := known.usable) < len(row):
        return None
    still = marked(known, dict(zip(leds, row, strict=False)))
    name = "colors" if known.chip.letters == RGB else f"colors_{known.chip.letters}"
    return Question(name, (YES, NO, UNLIT), still, known)


def _order_from(seen: str) -> str | None:
    """Return the order that three answers show, if any does."""
    if len(seen) < 3 or seen[0] == seen[1]:
        return None
    rest = "".join(die for die in "rgbw" if die not in seen)
    if "w" in seen[:2]:
        return seen + rest if len(rest) == 1 else None
    if seen[2] == seen[0]:
        return seen[:2] + rest[0]
    return seen[:2] + rest + seen[2] if len(rest) == 1 else None


def _chip_for(known: Findings, order: str) -> str:
    """Return the chosen chip, or its nearest kin with the right number of dies."""
    if len(order) == known.channels:
        return known.chip_key
    is_driver = known.chip.volts > 5
    if "w" in order:
        return "ws2814" if is_driver or order[0] == "w" else "sk6812_rgbw"
    return "ws2811" if is_driver else DEFAULT_CHIP


def ask_curve(known: Findings) -> Asking:
    """Tell a WS2812B from the linear clones that are sold under its name."""
    if known.chip_key not in (DEFAULT_CHIP, _LINEAR_CLONE):
        return known
    leds = known.usable[: _FAINT_LEDS + 1]
    if len(leds) < 2 or not known.passes_faint_codes:
        return known
    still = drawn(known, dict.fromkeys(leds, _FAINT) | {leds[0]: _POINTER})
    if not is_safe(known, still):
        return known
    answer = yield Question("faint", (YES, NO), still, known)
    if answer == SKIP:
        return known
    return replace(known, chip_key=_LINEAR_CLONE if answer == YES else DEFAULT_CHIP)
