"""Where the LEDs are: one table that says which pixel each of them shows."""

from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, pairwise
from typing import Final

import numpy as np
from numpy.typing import NDArray

from .grid import NO_LED, Grid
from .layout import Span

NO_PIXEL: Final = -1
NO_EMITTER: Final = -1
# In a colour order, a byte that is always 0.
UNUSED: Final = "x"
# Every letter of a colour order. A chip lists its emitters in this order.
LETTERS: Final = "rgbwc" + UNUSED


@dataclass(frozen=True, kw_only=True)
class OutputLeds:
    """The LEDs behind one output."""

    led_count: int
    color_order: str
    reverse: bool = False
    max_milliamps: float | None = None
    # The pixels run through the outputs from the lowest, and through equals in turn.
    place: int = 0


@dataclass(frozen=True, kw_only=True)
class PixelMap:
    """LEDs count from 0 along the wire, one output after another."""

    outputs: tuple[OutputLeds, ...]
    # LEDs that never light.
    dark: frozenset[int] = frozenset()
    # How far round a ring pixel 0 is.
    first_pixel: int = 0
    # Counted along the wire rather than the path, it stays put when that is reversed.
    is_first_on_wire: bool = False
    grid: Grid | None = None

    @cached_property
    def leds(self) -> tuple[slice, ...]:
        """Return each output's LEDs."""
        ends = accumulate((output.led_count for output in self.outputs), initial=0)
        return tuple(slice(start, stop) for start, stop in pairwise(ends))

    @property
    def led_count(self) -> int:
        """Return the number of LEDs, dark ones included."""
        return sum(output.led_count for output in self.outputs)

    @property
    def order(self) -> list[int]:
        """Return the outputs' numbers, from the strip's start to its end."""
        return sorted(range(len(self.outputs)), key=lambda n: self.outputs[n].place)

    @property
    def path(self) -> NDArray[np.intp]:
        """Return the LEDs from the strip's start to its end, dark ones included."""
        numbers = np.arange(self.led_count)
        return np.concatenate(
            [
                numbers[self.leds[n]][:: -1 if self.outputs[n].reverse else 1]
                for n in self.order
            ]
        )

    @cached_property
    def table(self) -> NDArray[np.intp]:
        """Return each LED's pixel, or NO_PIXEL."""
        table = np.full(self.led_count, NO_PIXEL)
        numbers, path = np.arange(self.led_count), self.path
        is_dark = np.isin(path, [*self.dark])
        if self.grid is None:
            lit, first = path[~is_dark], self.first_pixel
            if self.is_first_on_wire and len(lit):
                first = int(lit.argsort()[first % len(lit)])
            table[np.roll(lit, -first)] = np.arange(len(lit))
            return table
        path = np.delete(path, _passed_over(is_dark, len(path) - self.grid.led_count))
        leds = self.grid.leds
        # Deleting an output leaves cells whose LEDs are gone.
        cells = np.flatnonzero((leds != NO_LED) & (leds < len(path)))
        table[path[leds[cells]]] = cells
        table[np.isin(numbers, [*self.dark])] = NO_PIXEL
        return table

    @property
    def is_lit(self) -> NDArray[np.bool_]:
        """Return whether each LED of `path` shows a pixel."""
        return np.asarray(self.table[self.path] != NO_PIXEL)

    @cached_property
    def pixel_count(self) -> int:
        """Return the number of pixels. A matrix has one for each cell."""
        return self.grid.cell_count if self.grid else int(self.table.max()) + 1

    def spans_of(self, number: int) -> tuple[Span, ...]:
        """Return the pixels that one output shows."""
        shown = np.zeros(self.pixel_count + 2, bool)
        pixels = self.table[self.leds[number]]
        shown[pixels[pixels != NO_PIXEL] + 1] = True
        edges = np.flatnonzero(np.diff(shown)).reshape(-1, 2).tolist()
        return tuple(Span(start, stop - start) for start, stop in edges)

    @cached_property
    def dies(self) -> NDArray[np.intp]:
        """Return a row for each LED, with each byte's emitter, or NO_EMITTER."""
        first = self.outputs[0].color_order
        letters = "".join(one for one in LETTERS if one in first and one != UNUSED)
        rows = [[*map(letters.find, one.color_order)] for one in self.outputs]
        return np.repeat(rows, [one.led_count for one in self.outputs], axis=0)


def _passed_over(is_dark: NDArray[np.bool_], spare: int) -> NDArray[np.intp]:
    """Return the dark LEDs that take no cell: no more than the matrix can spare.

    Any others are dead LEDs in the panel, and skipping one would shift the image.
    """
    dark = np.flatnonzero(is_dark)
    if spare < 0:
        return dark
    at_the_end = int(is_dark[::-1].argmin())
    return dark[: max(spare - at_the_end, 0)]


def straight(led_count: int, color_order: str, *, reverse: bool = False) -> PixelMap:
    """Return the map of a plain strip on one output."""
    output = OutputLeds(led_count=led_count, color_order=color_order, reverse=reverse)
    return PixelMap(outputs=(output,))
