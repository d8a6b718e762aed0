"""How a matrix is wired, and whether it has the size that was entered."""

from collections.abc import Generator, Iterable, Mapping
from dataclasses import replace
from typing import Final

import numpy as np

from ...engine.geometry.grid import CORNERS, Grid
from .findings import FITS, NO, RESIZE, SKIP, YES, Asking, Findings, Question, Still
from .pictures import MARKS, marked

_KEEP: Final = "keep"
_MISFIT: Final = "misfit"


def ask_matrix(known: Findings, grid: Grid) -> Asking:
    """Confirm the wiring or find it, until a picture of the whole comes out right."""
    if grid.led_map:
        return known
    is_wired = yield from _confirm_wiring(known, grid)
    if known.is_mapped_by_wled:
        if (yield from _ask_size(known, grid, _MISFIT)) == _MISFIT:
            still = marked(known, {})
            yield Question("wled_size", (_KEEP,), still, known, is_extra=True)
        return known
    knows_start = is_wired or known.knows_start
    while True:
        if not knows_start:
            known = yield from _ask_start(known, grid)
        grid = known.grid or grid
        # Before the zigzag, whose picture means nothing at the wrong size.
        yield from _ask_size(known, grid, RESIZE)
        if not _is_plane(grid):
            return replace(known, grid=replace(grid, vertical=False, serpentine=False))
        if not is_wired:
            grid = yield from _ask_zigzag(known, grid)
            known = replace(known, grid=grid)
        if (yield from _ask_upright(known, grid)) != _MISFIT:
            return known
        knows_start = is_wired = False


def resumed(known: Findings, before: Findings, answered: int) -> Findings:
    """Return where the checks go on, after the form for the size."""
    assert known.grid
    assert before.grid
    # If the size was right after all, then an answer about the start was a slip.
    is_resized = _sizes(known.grid) != _sizes(before.grid)
    return replace(known, answered=answered, knows_start=is_resized, is_told=False)


def _sizes(grid: Grid) -> tuple[int, int, int, int]:
    return *_panel(grid), grid.width, grid.height


def _panel(grid: Grid) -> tuple[int, int]:
    return grid.width // grid.panels_across, grid.height // grid.panels_down


def _is_plane(grid: Grid) -> bool:
    return min(_panel(grid)) > 1


def _confirm_wiring(known: Findings, grid: Grid) -> Generator[Question, str, bool]:
    """Return whether a wiring that was told can stay."""
    if not (known.is_told and _is_plane(grid) and known.chip.has_color):
        return False
    red, green, blue = grid.leds[[0, 1, grid.width]].tolist()
    if not (still := _on_matrix(known, {red: "red", green: "green", blue: "blue"})):
        return False
    answer = yield Question("wiring", (YES, NO), still, known)
    if answer == NO and known.is_mapped_by_wled:
        yield Question("wled_wiring", (_KEEP,), still, known)
    return answer != NO


def _ask_start(known: Findings, grid: Grid) -> Asking:
    if still := _on_matrix(known, {0: "red"}):
        answer = yield Question("corner", CORNERS, still, known)
        if answer != SKIP:
            known = replace(known, grid=(grid := replace(grid, corner=answer)))
    if _is_plane(grid) and (still := _on_matrix(known, {0: "red", 1: "green"})):
        answer = yield Question("lines", ("rows", "columns"), still, known)
        if answer != SKIP:
            known = replace(known, grid=replace(grid, vertical=answer == "columns"))
    return known


def _ask_zigzag(known: Findings, grid: Grid) -> Generator[Question, str, Grid]:
    line = _panel(grid)[grid.vertical]
    if still := _on_matrix(known, {0: "red", 2 * line - 1: "blue"}):
        answer = yield Question("zigzag", (YES, NO), still, known)
        if answer != SKIP:
            return replace(grid, serpentine=answer == YES)
    return grid


def _ask_size(known: Findings, grid: Grid, no: str) -> Generator[Question, str, str]:
    """Outline each panel, which looks the same from any corner, zigzag or not."""
    edge = np.ones(_panel(grid)[::-1], bool)
    edge[1:-1, 1:-1] = False
    cells = np.flatnonzero(np.tile(edge, (grid.panels_down, grid.panels_across)))
    return (yield from _ask_about(known, grid, "size", cells, no))


def _ask_upright(known: Findings, grid: Grid) -> Generator[Question, str, str]:
    """Light three corners, one with its neighbours, which shows a turn or a mirror."""
    cells = 0, 1, grid.width, grid.width - 1, grid.cell_count - 1
    return (yield from _ask_about(known, grid, "upright", cells, _MISFIT))


def _ask_about(
    known: Findings, grid: Grid, name: str, cells: Iterable[int], no: str
) -> Generator[Question, str, str]:
    leds = dict.fromkeys(grid.leds[[*cells]].tolist(), "green")
    still = _on_matrix(known, leds)
    # A current limit may leave nothing to see of a large picture.
    if not still or not any(still.frame):
        return SKIP
    figures = {"width": grid.width, "height": grid.height}
    return (yield Question(name, (FITS, no), still, known, figures, is_extra=True))


def _on_matrix(known: Findings, colors: Mapping[int, str]) -> Still | None:
    """Return some of a matrix's LEDs lit, unless one is dark or on another output."""
    places = known.matrix_leds or {led: led for led in range(known.reach)}
    if not all(led in places and places[led] < known.reach for led in colors):
        return None
    return marked(known, {places[led]: MARKS[name] for led, name in colors.items()})
