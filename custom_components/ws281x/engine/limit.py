"""The one steady gain that keeps a picture's brightest moments within the limit.

A gain for each frame would make the rest of the strip pump as one part blinks.
"""

from collections.abc import Iterable, Sequence
from typing import Final
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import NDArray

from .fades import Steady
from .layout import Span
from .overlays import Overlay
from .patterns import Animation, Pattern
from .power import PowerModel

_SAMPLES: Final = 24
# Leaves room for dithering, so that the check on the bytes seldom has to act.
_SHARE: Final = 0.995

_TOTALS: Final[WeakKeyDictionary[Pattern, NDArray[np.float32]]] = WeakKeyDictionary()


def steady_gain(
    power: PowerModel, runs: Iterable[tuple[Span, Steady]], overlays: Sequence[Overlay]
) -> float:
    """Return the gain for a strip's runs under its overlays, the topmost last."""
    if (budget := power.budget) is None:
        return 1
    shown = list(runs)
    for overlay in overlays:
        if not overlay.masks:
            cover = overlay.pattern.span
            shown = [(rest, one) for span, one in shown for rest in span.without(cover)]
            shown.append((cover, Steady(overlay.pattern, overlay.level)))
    loads = np.zeros(_SAMPLES)
    for span, steady in shown:
        if pattern := steady.pattern:
            totals, rows = _running_totals(pattern, power), span.within(pattern.span)
            loads += (totals[rows.stop] - totals[rows.start]) * steady.level
    peak = float(loads.max())
    return 1 if peak <= budget else budget * _SHARE / peak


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
