"""Which of a ring's LEDs is at the top."""

from dataclasses import replace
from typing import Final

from .findings import FITS, SKIP, Asking, Findings, Question
from .pictures import alone, marked

_HOURS: Final = tuple(f"hour_{hour or 12}" for hour in range(12))
# The steps clockwise that lead to the top.
_NUDGES: Final = {"left_of_top": 1, "right_of_top": -1}
_ELSEWHERE: Final = "elsewhere"
_BACKWARDS: Final = "backwards"
_NUDGES_A_TURN: Final = 48
_BRIGHT, _DIM = 120, 20


def ask_top(known: Findings) -> Asking:
    """Move pixel 0 by where it is on a clock's face, and then by small steps."""
    leds = known.usable
    if not known.is_whole_ring or known.led_count is None or len(leds) < 3:
        return known
    before, count, answer = known, len(leds), _ELSEWHERE
    letter = "g" if known.chip.has_color else "w"
    stride = nudge = 0
    while answer not in (FITS, SKIP):
        first, clockwise = known.first_pixel, -1 if known.reverse else 1
        lit = {leds[first % count]: alone(letter, _BRIGHT)}
        if answer == _ELSEWHERE:
            name, answers = "clock", _HOURS
        else:
            # The dim LED shows a slip in the direction, which would spoil every move.
            lit[leds[(first + clockwise) % count]] = alone(letter, _DIM)
            name, answers = "top", (FITS, *_NUDGES, _ELSEWHERE, _BACKWARDS)
        answer = yield Question(name, answers, marked(known, lit), known, is_extra=True)
        steps = 0
        if answer in _HOURS:
            steps = -round(_HOURS.index(answer) * count / len(_HOURS))
            stride, nudge = count // _NUDGES_A_TURN, 0
        elif answer in _NUDGES:
            stride //= 2 if _NUDGES[answer] == -nudge else 1
            nudge = _NUDGES[answer]
            steps = nudge * max(stride, 1)
        known = replace(
            known,
            first_pixel=(first + clockwise * steps) % count,
            reverse=known.reverse != (answer == _BACKWARDS),
        )
    return before if answer == SKIP else known
