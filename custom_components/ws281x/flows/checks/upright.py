"""Which way is up, on a strip whose LEDs have places in space."""

from dataclasses import replace
from typing import Final

import numpy as np

from ...engine.geometry.cloud import UPS, Cloud
from .findings import SKIP, Asking, Findings, Question, Still
from .pictures import MARKS, marked

_BOTTOM: Final = "bottom"
_TOP: Final = "top"
_SIDE: Final = "side"
_LIT_SHARE: Final = 10
# More would have to be dimmed, to stay within the pictures' current.
_MOST_LIT: Final = 40


def ask_up(known: Findings) -> Asking:
    """Light the lowest LEDs of a map, or a spiral's first, and ask where they are."""
    if known.cloud:
        return (yield from _ask_axis(known, known.cloud))
    if known.has_further:
        # It has been asked of the piece that the spiral starts with.
        return known
    if known.from_top is None or known.led_count is None or len(known.usable) < 2:
        return known
    leds = known.usable[:: -1 if known.reverse else 1]
    still = _green(known, leds[: len(leds) // _LIT_SHARE + 1])
    answer = yield Question("height", (_BOTTOM, _TOP), still, known)
    return known if answer == SKIP else replace(known, from_top=answer == _TOP)


def _ask_axis(known: Findings, cloud: Cloud) -> Asking:
    sizes = dict(zip("xyz", np.ptp(cloud.points, axis=0), strict=True))
    axes = [axis for axis in "zyx" if sizes[axis]]
    usable, up = set(known.usable), known.up
    while True:
        upright = cloud.upright(up)
        heights = upright.points[:, 1]
        lowest = np.flatnonzero(heights <= np.quantile(heights, 1 / _LIT_SHARE))
        # They may all be on a further output.
        if not (leds := [led for led in lowest.tolist() if led in usable]):
            return replace(known, up=up)
        still = _green(known, leds)
        answer = yield Question("lowest", (_BOTTOM, _TOP, _SIDE), still, known)
        if answer in (_BOTTOM, SKIP):
            return known if answer == SKIP else replace(known, up=up)
        if up not in UPS:
            up = next(one for one in UPS if cloud.upright(one) == upright)
        axis = up[-1]
        if answer == _TOP:
            up = f"-{axis}" if up == axis else axis
        else:
            up = axes[(axes.index(axis) + 1) % len(axes) if axis in axes else 0]


def _green(known: Findings, leds: list[int]) -> Still:
    some = leds[:: len(leds) // _MOST_LIT + 1]
    return marked(known, dict.fromkeys(some, MARKS["green"]))
