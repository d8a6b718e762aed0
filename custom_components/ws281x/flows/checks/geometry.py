"""Where the strip ends, and which end is first."""

from collections.abc import Generator
from dataclasses import replace
from typing import Final

from .findings import FITS, NO, SKIP, UNLIT, YES, Asking, Findings, Question
from .matrix import ask_matrix
from .pictures import MARKS, alone, drawn, marked

_RED, _GREEN, _BLUE = MARKS["red"], MARKS["green"], MARKS["blue"]
_ENDS: Final = ("red", "blue")
# For a strip with no colour, where marks are counted, and a fading tail shows the way.
_COUNTS: Final = ("one", "two", "three", "four", "five", "six")
_TAIL: Final = [alone("w", code) for code in (120, 30, 6)]
_LONGER: Final = "longer"
_SHORTER: Final = "shorter"
_GAP: Final = "gap"
_MISSING: Final = "missing"
_NONE: Final = "none"
_KEEP: Final = "keep"
# Where the first question's bands begin. None holds over 6 ** 5 lengths, so any length
# takes at most six answers, and the usual ones three or four.
_FIRST_BANDS: Final = (1, 37, 253, 469, 1765, 9541)


def ask_places(known: Findings) -> Asking:
    """Confirm the length or find it, and settle which end the pixels count from."""
    # A map or a matrix has its size, and dark LEDs may hide the end.
    if known.cloud:
        return known
    if known.grid:
        if known.reach < (known.led_count or 0):
            yield replace(_limit_question(known), is_extra=True)
        return (yield from ask_matrix(known, known.grid))
    if known.dark:
        return (yield from _ask_direction(known))
    room, is_found = known.room[known.channels], False
    while True:
        least, most = 1, room
        if known.led_count:
            # Only an output's own limit can have cut a search short.
            is_sure = is_found and not known.reach == room < _FIRST_BANDS[-1]
            answer = yield from _ask_end(known, is_sure=is_sure)
            if answer in _ENDS:
                return replace(known, led_count=known.reach, reverse=answer == _ENDS[1])
            if answer == SKIP:
                is_open = known.is_ring or not known.chip.has_color
                return (yield from _ask_direction(known)) if is_open else known
            if answer == _SHORTER:
                most = max(known.reach - 1, 1)
            elif answer == _LONGER and known.reach < room:
                least = known.reach + 1
            else:
                if answer == _LONGER:
                    yield _limit_question(known)
                return (
                    yield from _ask_direction(replace(known, led_count=known.reach))
                )
        if (count := (yield from _search(known, least, most))) is None:
            return known
        known, is_found = replace(known, led_count=count), True


def _search(
    known: Findings, least: int, most: int
) -> Generator[Question, str, int | None]:
    """Return the length, unless the user gives up."""
    # The pictures may light LEDs that the believed length does not count.
    unsure = replace(known, led_count=None)
    while least < most:
        starts = _bands(least, most)
        name, answers = (
            ("length", MARKS) if known.chip.has_color else ("count", _COUNTS)
        )
        colors = tuple(answers)[: len(starts)]
        marks = dict(zip((n - 1 for n in starts), MARKS.values(), strict=False))
        still, figures = marked(unsure, marks), {"least": least, "most": most}
        # Once the first LED is left out, a dark strip points to an earlier slip.
        dark, unlisted = (_NONE, (UNLIT,)) if least > 1 else (UNLIT, ())
        answer = yield Question(name, (*colors, dark), still, known, figures, unlisted)
        if answer == SKIP:
            return None
        if answer == _NONE:
            least, most = 1, least - 1
            continue
        band = colors.index(answer)
        least, most = starts[band], [*starts, most + 1][band + 1] - 1
    return least


def _bands(least: int, most: int) -> list[int]:
    """Return the shortest length of each band. That LED gets its mark."""
    count, bands = most - least + 1, len(MARKS)
    if least == 1 and most >= _FIRST_BANDS[2]:
        return [start for start in _FIRST_BANDS if start <= most]
    return sorted({least + count * band // bands for band in range(bands)})


def _ask_end(known: Findings, *, is_sure: bool) -> Generator[Question, str, str]:
    """Return what is said of the last LED. A ring's, or one found, is seen twice."""
    question = _end_question(known)
    if not is_sure or YES not in question.answers:
        answer = yield question
        if answer != YES or not known.is_whole_ring:
            return answer
    name, still = "last", question.still
    # The first two LEDs of any ring are side by side.
    if known.is_whole_ring and known.reach > 2:
        name, still = "join", marked(known, {0: _BLUE, known.reach - 1: _BLUE})
    answers = FITS, _GAP, _MISSING
    answer = yield replace(
        question, name=name, answers=answers, still=still, is_extra=True
    )
    return {_GAP: _LONGER, _MISSING: _SHORTER}.get(answer, YES)


def _end_question(known: Findings) -> Question:
    """Return a question that confirms the length, and on a line asks for its start."""
    last, figures = known.reach - 1, {"count": known.reach}
    if not known.has_ends or not last or not known.chip.has_color:
        still = marked(known, {last: _BLUE})
        return Question("end", (YES, _LONGER, _SHORTER), still, known, figures)
    still = marked(known, {0: _RED, last: _BLUE})
    return Question("ends", (*_ENDS, _LONGER, _SHORTER), still, known, figures)


def _limit_question(known: Findings) -> Question:
    name = "wled_too_short" if known.has_fixed_channels else "too_long"
    return Question(name, (_KEEP,), drawn(known, {}), known, {"count": known.reach})


def _ask_direction(known: Findings) -> Asking:
    leds = known.usable
    # A spiral is asked which way is up instead, and pieces where they join.
    if len(leds) < 2 + known.is_ring or not (known.has_ends or known.is_ring):
        return known
    has_color = known.chip.has_color
    if known.is_ring:
        name, marks = ("turn", [_RED, _GREEN, _BLUE]) if has_color else ("tail", _TAIL)
        still = marked(known, dict(zip(leds, marks, strict=False)))
        question = Question(name, ("clockwise", "anticlockwise"), still, known)
    elif has_color:
        still = marked(known, {leds[0]: _RED, leds[-1]: _BLUE})
        question = Question("start", _ENDS, still, known)
    else:
        question = Question("lit_end", (YES, NO), marked(known, {leds[0]: _RED}), known)
    if (answer := (yield question)) == SKIP:
        return known
    return replace(known, reverse=answer == question.answers[1])
