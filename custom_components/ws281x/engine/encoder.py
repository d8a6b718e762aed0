"""A frame's last step: bytes that never draw more than the limit."""

from collections.abc import Sequence
from typing import Final

from .color import Light
from .power import PowerModel
from .quantizer import Quantizer

# Each try leaves more room for rounding.
_MARGINS: Final = (0.999, 0.995, 0.98, 0.95, 0.9, 0.7, 0.5)
# Beyond this, numpy's working arrays no longer fit a processor's cache.
_PIXELS_AT_ONCE: Final = 3400


class Encoder:
    """Quantises, and scales down the rare frame that its steady gain let through."""

    def __init__(
        self, quantizer: Quantizer, power: PowerModel, *, dither: bool
    ) -> None:
        """Keep the strip's quantiser and power model."""
        self.power = power
        self._quantizer = quantizer
        self._dither = dither
        # How many frames `encode_all` is best given.
        self.frames_at_once = min(max(_PIXELS_AT_ONCE // power.led_count, 1), 16)
        self._quantize = quantizer.dithered if dither else quantizer.rounded

    def encode(self, light: Light) -> bytes:
        """Return the bytes to send."""
        return self._limited(self._quantize(light), light)

    def encode_all(self, lights: Sequence[Light]) -> list[bytes]:
        """Return what `encode` would for each of several frames, at less cost."""
        if self._dither and len(lights) > 1:
            frames = self._quantizer.all_dithered(lights)
        else:
            frames = [self._quantize(light) for light in lights]
        if self.power.budget is None:
            return frames
        return list(map(self._limited, frames, lights, strict=True))

    def _limited(self, frame: bytes, light: Light) -> bytes:
        budget = self.power.budget
        if budget is None or self.power.load_of_codes(frame) <= budget:
            return frame
        # Only dithering can come close to the limit from below.
        load = self.power.load(light) * self.power.led_count / len(light)
        gain = budget / load if load > budget else 1
        for margin in _MARGINS:
            frame = self._quantizer.dithered(light * (gain * margin))
            if self.power.load_of_codes(frame) <= budget:
                return frame
        return bytes(len(frame))
