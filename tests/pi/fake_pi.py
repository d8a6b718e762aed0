"""A Raspberry Pi made of ordinary files, and what came out of its pins.

fake_pi.c plays the kernel and the peripherals for any process that preloads it.
"""

from dataclasses import dataclass, replace
from itertools import groupby
import os
from pathlib import Path
import struct
import subprocess

from .chain import REST, Chain

_PWM, _PCM, _ALLOCATE, _FREE = range(100, 104)
_HEAD = struct.Struct("9I")
_SPI_DATA_GPIOS = {0: 10, 1: 20, 3: 2}
# The function-select code that joins each pin to its PWM channel or to PCM.
_FUNCTIONS = {
    (_PWM, 0): {12: 0b100, 18: 0b010},
    (_PWM, 1): {13: 0b100, 19: 0b010},
    (_PCM, 0): {21: 0b100},
}


@dataclass(frozen=True)
class Model:
    name: str
    revision: int
    spi_source: int
    crystal: int = 0
    peripherals: int = 0


PI_3 = Model("Raspberry Pi 3 Model B", 0xA02082, 250_000_000, 19_200_000, 0x3F)
PI_4 = Model("Raspberry Pi 4 Model B Rev 1.1", 0xC03111, 500_000_000, 54_000_000, 0xFE)
PI_5 = Model("Raspberry Pi 5 Model B Rev 1.0", 0xD04170, 200_000_000)
YELLOWS = [
    replace(model, name=f"Raspberry Pi Compute Module {n} on Home Assistant Yellow")
    for n, model in ((4, PI_4), (5, PI_5))
]


@dataclass(frozen=True)
class Burst:
    """One transfer on one pin."""

    gpio: int
    data: bytes
    slot_ns: float
    pid: int
    time: float
    dma: int | None = None
    # Slots for which the line stays as it is after each byte.
    pause: int = 0

    @property
    def waveform(self):
        levels = "".join(
            f"{byte:08b}" + str(byte & 1) * self.pause for byte in self.data
        )
        return [
            (level == "1", len(list(run)) * self.slot_ns)
            for level, run in groupby(levels)
        ]

    def pixels(self, length, chip="ws2812b"):
        chain = Chain(chip, length).feed(self.waveform + REST)
        assert not chain.overflow
        return chain.shown


def build_shim(directory):
    shim = directory / "fake_pi.so"
    source = Path(__file__).with_suffix(".c")
    flags = ["-shared", "-fPIC", "-Wall", "-U_FORTIFY_SOURCE"]
    subprocess.run(["cc", *flags, "-o", shim, source], check=True)
    return shim


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(") ")[2][0] != "Z"
    except OSError:
        return False


class FakePi:
    """Starts as a Pi 4 with SPI on and analogue audio off."""

    def __init__(self, root, shim):
        self.root = root
        self.environment = {"FAKE_PI": str(root), "LD_PRELOAD": str(shim)}
        for name in ("record", "dev/vcio", "dev/mem", "dev/spidev0.0", "dev/spidev0.1"):
            self.put(name)
        os.truncate(root / "dev/mem", 1 << 32)  # Sparse.
        (root / "dev/gpiomem").symlink_to("mem")
        self.become(PI_4)
        self.set_buffer(4096)
        self.set_audio(loaded=False)

    def put(self, name, content=""):
        path = self.root / name
        path.parent.mkdir(parents=True, exist_ok=True)
        draft = self.root / "draft"
        draft.write_bytes(content.encode() if isinstance(content, str) else content)
        draft.replace(path)

    def remove(self, *names):
        for name in names:
            (self.root / name).unlink(missing_ok=True)

    def become(self, model):
        self.model = model
        self.put("peripherals", str(model.peripherals))
        self.put(
            "proc/cpuinfo", f"Revision\t: {model.revision:x}\nModel\t\t: {model.name}\n"
        )
        self.put("proc/device-tree/model", f"{model.name}\0")
        self.put("proc/device-tree/system/linux,revision", model.revision.to_bytes(4))

    def become_a_pc(self):
        self.put("proc/cpuinfo", "model\t\t: 85\nmodel name\t: Some x86 processor\n")
        self.remove("proc/device-tree/model", "proc/device-tree/system/linux,revision")

    def set_buffer(self, size):
        self.put("bufsiz", str(size))
        self.put("sys/module/spidev/parameters/bufsiz", f"{size}\n")

    def set_audio(self, *, loaded):
        """As dtparam=audio does it: the module and HDMI's card are always there."""
        self.put("proc/modules", "snd_bcm2835 24576 0 - Live 0x0\n")
        cards = " 0 [HDMI           ]: bcm2835_hdmi - bcm2835 HDMI 1\n"
        if loaded:
            cards += " 1 [Headphones     ]: bcm2835_headpho - bcm2835 Headphones\n"
        self.put("proc/asound/cards", cards)

    def fault(self, name, value=1):
        """Turn on one of fake_pi.c's faults, or off with 0. SPI's take an errno."""
        self.put(f"faults/{name}", str(value))

    def _records(self):
        record = (self.root / "record").read_bytes()
        start = 0
        while start + _HEAD.size <= len(record):
            *head, size = _HEAD.unpack_from(record, start)
            start += _HEAD.size + size
            if start <= len(record):
                yield *head, record[start - size : start]

    @property
    def gpu_allocations(self):
        """How many blocks of video memory were ever taken, and how many still are."""
        kinds = [record[0] for record in self._records()]
        return kinds.count(_ALLOCATE), kinds.count(_ALLOCATE) - kinds.count(_FREE)

    def _bursts(self, gpio):
        for kind, clock, dma, tens, twenties, pid, s, ns, data in self._records():
            time = s + ns * 1e-9
            if _SPI_DATA_GPIOS.get(kind) == gpio:
                # The kernel rounds the divider up to an even number.
                divider = -(-self.model.spi_source // clock)
                slot_ns = (divider + divider % 2) * 1e9 / self.model.spi_source
                # Before the Pi 5, only SPI0 has DMA, and only from 96 bytes. Without
                # it the clock rests for at least one slot after each byte.
                is_pi_5 = self.model.revision >> 12 & 0xF >= 4
                has_dma = is_pi_5 or (kind == 0 and len(data) >= 96)
                yield Burst(gpio, data, slot_ns, pid, time, pause=int(not has_dma))
            function = (tens if gpio < 20 else twenties) >> gpio % 10 * 3 & 0b111
            for channel in (0, 1):
                if _FUNCTIONS.get((kind, channel), {}).get(gpio) == function:
                    # Words go out top bit first, and PWM's channels take turns.
                    step = 8 if kind == _PWM else 4
                    starts = range(4 * channel, len(data), step)
                    words = b"".join(data[at : at + 4][::-1] for at in starts)
                    slot_ns = clock * 1e9 / self.model.crystal
                    yield Burst(gpio, words, slot_ns, pid, time, dma)

    def bursts(self, gpio):
        """Every transfer in which a pin went high."""
        return [burst for burst in self._bursts(gpio) if any(burst.data)]

    def shown(self, gpio, length, chip="ws2812b"):
        """What the last transfer left on a strip, or None if there was none."""
        bursts = self.bursts(gpio)
        return bursts[-1].pixels(length, chip) if bursts else None
