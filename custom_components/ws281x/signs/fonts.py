"""The misc-fixed fonts ("Public domain font. Share and enjoy."), set proportionally."""

from dataclasses import dataclass
from functools import cache, lru_cache
from pathlib import Path
from typing import Final
import unicodedata

import numpy as np
from numpy.typing import NDArray

# How much of each pixel is covered, from 0 to 255, by row and column.
type Mask = NDArray[np.uint8]

FULL: Final = 255
_DIGITS: Final = "0123456789"
# Accents that no letter takes, and marks of direction or of emoji style.
_INKLESS: Final = ("Mn", "Me", "Cf")
# Up to this height the fonts draw a dot as a cross, which LEDs make a plus sign of.
_CROSSES: Final = range(8, 14)

# Home Assistant imports an integration in its executor, so this blocks nothing.
with np.load(Path(__file__).with_name("misc_fixed.npz")) as _file:
    _TABLE: Final = dict(_file)


def inked(mask: Mask, axis: int) -> slice:
    """Return the rows (0) or columns (1) from a mask's first ink to its last."""
    used = np.flatnonzero(mask.any(axis=1 - axis))
    return slice(used[0], used[-1] + 1) if len(used) else slice(0)


def visible(text: str) -> str:
    """Return a text without the characters that take no room."""
    kept = (char for char in text if unicodedata.category(char) not in _INKLESS)
    return " ".join("".join(kept).split())


@cache
def _numbers(name: str) -> dict[str, int]:
    codes, cells = _TABLE[f"{name}_codes"].tolist(), _TABLE[f"{name}_cells"]
    return {chr(codes[one]): one for one in np.flatnonzero(cells.any(axis=(1, 2)))}


def _cell(name: str, char: str) -> Mask | None:
    numbers = _numbers(name)
    if (name, char) == ("4x6", "0"):  # Its slash makes it an 8 on LEDs.
        char = "O"
    # A lowered 2, say, is better shown as a 2 than as a box.
    number = numbers.get(char, numbers.get(unicodedata.normalize("NFKC", char)))
    if number is None:
        return None
    return np.unpackbits(_TABLE[f"{name}_cells"][number], axis=-1) * np.uint8(FULL)


@lru_cache(maxsize=4096)
def _glyph(name: str, char: str) -> Mask:
    """Return a character with one blank column after it."""
    digits = np.max([c for one in _DIGITS if (c := _cell(name, one)) is not None], 0)
    rows, columns = inked(digits, 0), inked(digits, 1)
    height, width = len(digits), columns.stop - columns.start
    if char == " ":
        glyph = np.zeros((height, width // 2), np.uint8)
    elif char in ".:" and height in _CROSSES:
        glyph = np.zeros((height, 1), np.uint8)
        glyph[rows.stop - 1 if char == "." else [rows.start + 2, rows.stop - 2]] = FULL
    elif (cell := _cell(name, char)) is None:
        glyph = np.zeros((height, width), np.uint8)
        glyph[rows] = FULL
        glyph[rows][1:-1, 1:-1] = 0
    else:
        # Digits are all one width, so that a number stays put as it changes.
        glyph = cell[:, columns if char in _DIGITS else inked(cell, 1)]
    return np.pad(glyph, ((0, 0), (0, 1)))


@dataclass(frozen=True)
class Font:
    """One of the fonts by its cell's size, with each dot `scale` pixels across."""

    cell_width: int
    cell_height: int
    scale: int = 1

    @property
    def _name(self) -> str:
        return f"{self.cell_width}x{self.cell_height}"

    @property
    def advance(self) -> int:
        """Return the columns that a wide letter takes."""
        return self.cell_width * self.scale

    @property
    def height(self) -> int:
        """Return the rows that a line takes with accents and tails."""
        return self.cell_height * self.scale

    def lacks(self, text: str) -> set[str]:
        """Return the characters that it would show as boxes."""
        unlisted = set(text) - _numbers(self._name).keys() - {" "}
        return {char for char in unlisted if _cell(self._name, char) is None}

    def width(self, text: str) -> int:
        """Return the columns that a line takes."""
        name = self._name
        return (sum(_glyph(name, char).shape[1] for char in text) - 1) * self.scale

    def line(self, text: str) -> Mask:
        """Return a line of at least one character."""
        dots = np.hstack([_glyph(self._name, char) for char in text])[:, :-1]
        return dots.repeat(self.scale, 0).repeat(self.scale, 1)


# From the largest to the smallest.
FONTS: Final = (
    *(Font(10, 20, scale) for scale in (4, 3, 2)),
    Font(6, 10, 3),
    Font(6, 10, 2),
    Font(10, 20),
    Font(9, 15),
    Font(6, 13),
    Font(6, 10),
    Font(5, 8),
    Font(5, 7),
    Font(4, 6),
)
