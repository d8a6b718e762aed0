"""From linear light to the bytes that a chip needs for it."""

from collections.abc import Sequence
from functools import cache, lru_cache
from typing import Final

import numpy as np
from numpy.typing import NDArray

from .chips import Chip
from .color import Light, light_by_code

# A float's exponent and top ten bits index the table: 0.1% steps at every level.
_SHIFT: Final = np.array(13, np.int32)
# numpy converts a scalar or a type anew on every call, but not an array or a dtype.
_BITS: Final = np.dtype(np.int32)
_LIGHT: Final = np.dtype(np.float32)
_BYTE: Final = np.dtype(np.uint8)
_INFINITY_ROW: Final = 0x7F800000 >> 13
_ROUNDING: Final = 1e-5
# Keeps a whole step plus a threshold from rounding up to the next.
_THRESHOLD_MARGIN: Final = 0.001
_GOLDEN: Final = (5**0.5 - 1) / 2
# Undithered, a pixel with less than this share of the lowest lit level is dark.
_FAINTEST: Final = 1 / 16


@cache
def _lit_codes(chip: Chip) -> NDArray[np.intp]:
    """Return 0, then every code that gives light."""
    return np.concatenate(([0], np.flatnonzero(light_by_code(chip))))


@cache
def _steps(chip: Chip) -> NDArray[np.float32]:
    """Return how far up the lit codes each light is. NaN and infinity are dark."""
    rows = np.arange(_INFINITY_ROW, dtype=np.int32)
    middles = ((rows << _SHIFT) | (1 << (_SHIFT - 1))).view(np.float32)
    codes = _lit_codes(chip)
    levels, numbers = light_by_code(chip)[codes], np.arange(len(codes))
    steps = np.interp(middles, levels, numbers)
    # A level that a code gives, but for rounding, is that code at every pixel.
    for error in (1 - _ROUNDING, 1 + _ROUNDING):
        steps[(levels * error).astype(np.float32).view(np.int32) >> _SHIFT] = numbers
    return np.append(steps, 0).astype(np.float32)


@lru_cache(maxsize=16)
def _thresholds(count: int) -> NDArray[np.float32]:
    """Return evenly spaced thresholds, so mixed that any stretch has its share."""
    ranks = np.argsort(np.argsort(np.arange(count) * _GOLDEN % 1))
    spread = np.clip((ranks + 0.5) / count, _THRESHOLD_MARGIN, 1 - _THRESHOLD_MARGIN)
    return spread.astype(np.float32).repeat(3).reshape(count, 3)


class Quantizer:
    """Makes one strip's frames. The same light always gives the same bytes."""

    def __init__(self, chip: Chip, count: int, order: str, *, reverse: bool) -> None:
        """Prepare the tables."""
        self._count = count
        self._steps = _steps(chip)
        self._thresholds = _thresholds(count)
        self._codes = _lit_codes(chip).astype(np.uint8).tobytes().ljust(256, b"\xff")
        self._wiring: NDArray[np.intp] | None = None
        if reverse or order != "rgb":
            places = np.arange(3 * count).reshape(count, 3)[:: -1 if reverse else 1]
            self._wiring = places[:, ["rgb".index(letter) for letter in order]].ravel()

    def dithered(self, light: Light) -> bytes:
        """Return bytes whose average over the strip is the light asked for."""
        steps = self._steps_of(light)
        steps += self._thresholds
        return self._bytes_of(steps)

    def all_dithered(self, lights: Sequence[Light]) -> list[bytes]:
        """Return what `dithered` would for each of several frames, in one pass."""
        size, together = (
            3 * self._count,
            np.empty((len(lights), self._count, 3), _LIGHT),
        )
        for number, light in enumerate(lights):
            together[number] = light
        steps = self._steps.take(together.view(_BITS) >> _SHIFT, None, None, "clip")
        steps += self._thresholds
        whole = steps.astype(_BYTE).reshape(-1, size)
        if self._wiring is not None:
            whole = whole.take(self._wiring, 1)
        frames = whole.tobytes().translate(self._codes)
        return [frames[start : start + size] for start in range(0, len(frames), size)]

    def rounded(self, light: Light) -> bytes:
        """Return the nearest bytes, with each lit pixel's strongest channel lit."""
        steps = self._steps_of(light)
        strongest = np.maximum(np.maximum(steps[:, 0], steps[:, 1]), steps[:, 2])
        lifted = (steps == strongest[:, None]) & (steps >= _FAINTEST)
        return self._bytes_of(np.maximum(steps + np.float32(0.5), lifted))

    def _steps_of(self, light: Light) -> NDArray[np.float32]:
        steps = self._steps.take(light.view(_BITS) >> _SHIFT, None, None, "clip")
        return steps if len(steps) == self._count else steps.repeat(self._count, axis=0)

    def _bytes_of(self, steps: NDArray[np.float32]) -> bytes:
        whole = steps.astype(_BYTE)
        if self._wiring is not None:
            whole = whole.take(self._wiring)
        return whole.tobytes().translate(self._codes)
