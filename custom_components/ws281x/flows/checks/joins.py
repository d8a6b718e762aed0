"""Where a strip with several outputs starts, and which piece follows at each join."""

from collections.abc import Callable, Generator, Mapping, Sequence
from itertools import cycle
from typing import Final

import numpy as np

from .findings import FITS, SKIP, Findings, Question
from .pictures import MARKS, marked
from .spread import Spread

# An output's number, and whether the pixels enter at its far end.
type Leg = tuple[int, bool]
type Route = tuple[Leg, ...]

_AT_RED: Final = "at_red"
_AT_BLUE: Final = "at_blue"
_ELSEWHERE: Final = "elsewhere"
_MARKS: Final = {_AT_RED: MARKS["red"], _AT_BLUE: MARKS["blue"], FITS: MARKS["red"]}


def ask_route(
    pieces: Sequence[Findings], believed: Route, known_with: Callable[[Route], Findings]
) -> Generator[Question, str, Route]:
    """Return the route from end to end. What is skipped follows from what is not."""
    strip = pieces[0]
    # A ring has been asked which way its first output turns.
    route: Route = ((0, strip.reverse),) if strip.is_ring else ()
    while True:
        rest = _likeliest_after(route, believed)
        lit = [leg for leg in rest if pieces[leg[0]].usable]
        if not (lit and (wording := _wording(pieces, route))):
            return *route, *rest
        if not route:
            # It mostly starts at one of the two ends that it is believed to have.
            lit.insert(1, lit.pop())
        name, figures = wording
        choices = _choices(lit, has_color=strip.chip.has_color)
        others = (_ELSEWHERE,) if len(choices) > 1 else ()
        for choice in cycle(choices):
            still = _picture(pieces, choice, () if strip.grid else route)
            known = known_with((*route, *rest))
            answer = yield Question(
                name, (*choice, *others), still, known, figures, is_extra=True
            )
            if answer == SKIP:
                return *route, *rest
            if answer in choice:
                route = *route, choice[answer]
                break


def _likeliest_after(route: Route, believed: Route) -> Route:
    """Return the other pieces. After one that has been turned round, all are."""
    if not route:
        return believed
    if route[-1] not in believed:
        believed = tuple((number, not reverse) for number, reverse in believed[::-1])
    at = believed.index(route[-1])
    legs = *believed[at:], *believed[:at]
    return tuple(leg for leg in legs if leg[0] not in dict(route))


def _wording(
    pieces: Sequence[Findings], route: Route
) -> tuple[str, dict[str, int]] | None:
    """Return the next question's name and figures, if it can be put."""
    strip = pieces[0]
    if not (grid := strip.grid):
        name = "output_join" if route else "output_start"
        return name if strip.chip.has_color else f"{name}_lit", {}
    # The joins of a matrix need not touch, but its wiring gives each a cell.
    cells = np.flatnonzero(grid.leds == sum(pieces[n].reach for n, _ in route))
    if strip.dark or not (cells.size and strip.chip.has_color):
        return None
    row, column = divmod(int(cells[0]), grid.width)
    return "output_cell", {"row": row + 1, "column": column + 1}


def _choices(legs: Sequence[Leg], *, has_color: bool) -> list[dict[str, Leg]]:
    """Return each question's ends by their answers. Without colour it shows one."""
    if has_color:
        return [{_AT_RED: (n, False), _AT_BLUE: (n, True)} for n, _ in legs]
    return [{FITS: (n, end)} for n, likely in legs for end in (likely, not likely)]


def _picture(
    pieces: Sequence[Findings], choice: Mapping[str, Leg], route: Route
) -> Spread:
    """Return the ends to choose from, and in green where the route has got to."""
    ends = {leg: _MARKS[answer] for answer, leg in choice.items()}
    ends |= {(number, not reverse): MARKS["green"] for number, reverse in route[-1:]}
    leds: dict[int, dict[int, Sequence[float]]] = {}
    for (number, is_far), color in ends.items():
        leds.setdefault(number, {})[pieces[number].usable[-is_far]] = color
    return Spread.of({n: marked(pieces[n], marks) for n, marks in leds.items()})
