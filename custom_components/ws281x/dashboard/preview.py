"""Turns a frame of linear light into a small picture for a screen."""

from typing import Final

import numpy as np
from numpy.typing import NDArray

from ..engine.color import ColorSpace, Light

# More than a card has room to show, and 4 kB as base64.
MAX_CELLS: Final = 1024
_SCREEN_GAMMA: Final = 2.2
# An LED at its lowest code is plainly lit, where a screen at that level is black.
_LOWEST_LIT: Final = 0.4


def preview(light: Light, color_space: ColorSpace) -> NDArray[np.uint8]:
    """Return RGB for at most MAX_CELLS cells.

    Cell `i` starts at pixel `i * pixels // cells`. It has its pixels' mixed colour and
    the level of the brightest, so that one lit pixel in thousands still shows.
    """
    cells = min(len(light), MAX_CELLS)
    starts = np.arange(cells) * len(light) // cells
    level = np.maximum.reduceat(color_space.peaks(light), starts).clip(0, 1)
    mix = color_space.unbalance(np.add.reduceat(light, starts).clip(0))
    color = mix / np.maximum(mix.max(axis=1, keepdims=True), 1e-30)

    plain = level ** (1 / _SCREEN_GAMMA)
    lift = _LOWEST_LIT * np.sqrt(np.minimum(level / color_space.floor, 1))
    shown = color ** (1 / _SCREEN_GAMMA) * (plain + (1 - plain) * lift)
    return np.asarray(np.rint(255 * shown), np.uint8)
