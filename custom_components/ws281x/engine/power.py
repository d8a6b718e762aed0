"""The current a strip draws, estimated from its chip's datasheet."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from .chips import Chip
from .color import light_by_code


@dataclass(frozen=True, kw_only=True)
class PowerModel:
    """Currents for one strip. A load of 1 is one channel fully lit."""

    chip: Chip
    led_count: int
    channel_milliamps: float
    max_milliamps: float | None = None

    @property
    def dark_milliamps(self) -> float:
        """Return what the strip draws with every pixel dark."""
        return self.led_count * self.chip.dark_milliamps

    @cached_property
    def budget(self) -> float | None:
        """Return the load that the limit allows, if the strip could ever pass it."""
        if self.max_milliamps is None:
            return None
        budget = (self.max_milliamps - self.dark_milliamps) / self.channel_milliamps
        full_white = self.load(np.ones((1, 3))) * self.led_count
        return max(budget, 0) if budget < full_white else None

    def pixel_loads(self, light: NDArray[np.floating]) -> NDArray[np.floating]:
        """Return the load of each pixel's light."""
        combine = np.maximum if self.chip.dies_in_series else np.add
        return np.asarray(combine(combine(light[:, 0], light[:, 1]), light[:, 2]))

    def load(self, light: NDArray[np.floating]) -> float:
        """Return the load of some pixels' light."""
        loads = self.pixel_loads(light) if self.chip.dies_in_series else light
        return float(loads.sum())

    def load_of_codes(self, codes: bytes) -> float:
        """Return the load of a frame as sent, in any colour order."""
        light = self._light_by_code.take(np.frombuffer(codes, np.uint8))
        return self.load(light.reshape(-1, 3))

    def milliamps(self, codes: bytes) -> float:
        """Return the current of a frame as sent."""
        return self.dark_milliamps + self.load_of_codes(codes) * self.channel_milliamps

    @cached_property
    def _light_by_code(self) -> NDArray[np.float64]:
        return light_by_code(self.chip)
