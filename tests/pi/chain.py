"""A chain of LED chips, written from the datasheets. It shares no driver's code.

A waveform is a list of (is high, nanoseconds).
"""

from dataclasses import dataclass, field
from math import inf

# In nanoseconds. A reset is a low of more than RES.
DATASHEETS = {
    "ws2812": {
        "T0H": (200, 500), "T1H": (550, 850), "T0L": (650, 950), "T1L": (450, 750),
        "period": (650, 1850), "RES": 50_000,
    },
    "ws2812b": {
        "T0H": (220, 380), "T1H": (580, 1000), "T0L": (580, 1000), "T1L": (580, 1000),
        "period": (0, inf), "RES": 280_000,
    },
    "ws2812d": {
        "T0H": (220, 380), "T1H": (750, 1000), "T0L": (750, 1000), "T1L": (220, 380),
        "period": (1100, 1400), "RES": 280_000,
    },
    "ws2815b": {
        "T0H": (220, 380), "T1H": (580, 840), "T0L": (900, 5000), "T1L": (600, 5000),
        "period": (1250, inf), "RES": 280_000,
    },
}  # fmt: skip
REST = [(False, 1_000_000)]


@dataclass
class Pixel:
    """Keeps the first 24 bits after a reset, and shows them at the next."""

    bits: list = field(default_factory=list)
    rgb: tuple | None = None

    def latch(self):
        if len(self.bits) == 24:
            word = sum(bit << 23 - place for place, bit in enumerate(self.bits))
            green, red, blue = word.to_bytes(3)
            self.rgb = (red, green, blue)
        self.bits = []


class Chain:
    def __init__(self, chip, length):
        self._sheet = DATASHEETS[chip]
        self._pixels = [Pixel() for _ in range(length)]
        self._listening = 0
        self.misses = set()  # The names of the times that were out of range.
        self.overflow = 0  # Bits that came out of the last chip.

    @property
    def shown(self):
        """Each pixel's (red, green, blue), or None if it was never sent one."""
        return [pixel.rgb for pixel in self._pixels]

    def feed(self, waveform):
        pulses = []
        for is_high, duration in waveform:
            if is_high and (not pulses or pulses[-1][1]):
                pulses.append([0, 0])
            if pulses:
                pulses[-1][not is_high] += duration
        for high, low in pulses:
            self._pulse(high, low)
        return self

    def _pulse(self, high, low):
        sheet = self._sheet
        # A chip looks at the line once, between the longest 0 and the shortest 1.
        bit = int(high > (sheet["T0H"][1] + sheet["T1H"][0]) / 2)
        if self._listening < len(self._pixels):
            bits = self._pixels[self._listening].bits
            bits.append(bit)
            self._listening += len(bits) == 24
        else:
            self.overflow += 1
        times = {f"T{bit}H": high}
        if low > sheet["RES"]:
            self._listening = 0
            for pixel in self._pixels:
                pixel.latch()
        else:
            times |= {f"T{bit}L": low, "period": high + low}
        self.misses |= {
            name
            for name, time in times.items()
            if not sheet[name][0] <= time <= sheet[name][1]
        }
