"""The one steady gain that keeps a picture's brightest moments within the limit.

A gain for each frame would make the rest of the strip pump as one part blinks.
"""

from collections.abc import Iterable, Sequence
from itertools import product
from typing import Final
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import NDArray

from .fades import Steady
from .layout import Span
from .overlays import Overlay
from .patterns import Animation, Pattern
from .power import PowerModel, Supply

_SAMPLES: Final = 24
# Leaves room for dithering, so that the check on the bytes seldom has to act.
_SHARE: Final = 0.995

_TOTALS: Final[WeakKeyDictionary[Pattern, NDArray[np.float32]]] = WeakKeyDictionary()


def steady_gain(
    power: PowerModel, runs: Iterable[tuple[Span, Steady]], overlays: Sequence[Overlay]
) -> float:
    """Return the gain for a strip's runs under its overlays, the topmost last."""
    if not power.supplies:
        return 1
    shown = list(runs)
    for overlay in overlays:
        if not overlay.masks:
            on_top = Steady(overlay.pattern, overlay.level)
            for cover in overlay.pattern.span.runs:
                shown = [
                    (rest, one) for span, one in shown for rest in span.without(cover)
                ]
                shown.append((cover, on_top))
    # One gain for all outputs, so that no step in brightness shows where they meet.
    return min(_gain_for(supply, power, shown) for supply in power.supplies)


def _gain_for(
    supply: Supply, power: PowerModel, shown: Iterable[tuple[Span, Steady]]
) -> float:
    loads = np.zeros(_SAMPLES)
    for (span, steady), fed in product(shown, supply.spans):
        if (pattern := steady.pattern) and (shared := span.shared_with(fed)):
            totals, count = _running_totals(pattern, power), pattern.span.count
            start = shared.offset_in(pattern.span)
            stop = start + shared.count
            # Round a ring, the rows may go on from the pattern's first.
            total = totals[min(stop, count)] + totals[max(stop - count, 0)]
            loads += (total - totals[start]) * steady.level
    peak = float(loads.max())
    return 1 if peak <= supply.budget else supply.budget * _SHARE / peak


def _running_totals(pattern: Pattern, power: PowerModel) -> NDArray[np.float32]:
    """Return the load before each of a pattern's pixels, a column for each sample."""
    if (totals := _TOTALS.get(pattern)) is None:
        count, samples = (
            pattern.span.count,
            _SAMPLES if isinstance(pattern, Animation) else 1,
        )
        totals = np.zeros((count + 1, samples), np.float32)
        for number in range(samples):
            loads = np.broadcast_to(power.pixel_loads(pattern.sample(number)), count)
            totals[1:, number] = loads.cumsum(dtype=np.float64)
        _TOTALS[pattern] = totals
    return totals
