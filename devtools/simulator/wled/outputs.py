"""The LED outputs, WLED's buses: their pixels, their own brightness and the limiter."""

from ..wire import resized
from .build import Build, Json, has_white
from .color import DUAL, MANUAL, MAX, SIZE, auto_white, dim_keeping_hue, scale, unscale
from .limiter import Limiter16, limit_14, limit_15


class Outputs:
    """The outputs, as they are from one save of LED Preferences to the next."""

    def __init__(self, build: Build, led: Json) -> None:
        """Start dark, at full brightness. `led` is the configuration's hw.led."""
        self._build, self._led = build, led
        self.count: int = max(one["start"] + one["len"] for one in led["ins"])
        # A segment that matches one of these is stretched when the outputs change.
        self.bounds = {(one["start"], one["start"] + one["len"]) for one in led["ins"]}
        self.bounds.add((0, self.count))
        self.brightness = 255
        self.milliamps = 0
        self._pixels = bytearray(SIZE * self.count)
        # Without the "global LED buffer", only the dimmed pixels are kept.
        self.lossy = build.release < 16 and not led["ld"]
        self.arm_limiter()

    def arm_limiter(self) -> None:
        """Take the settings that WLED reads only when it sets the outputs up."""
        self._outputs = self._led["ins"]
        whites = [self._white_mode(one) for one in self._outputs if has_white(one)]
        self.has_white = bool(whites)
        # Bits for RGB (1), a white of the user's (2) and white balance correction (4).
        is_manual = MANUAL in whites or DUAL in whites
        self.capabilities = 1 | 2 * is_manual | 4 * bool(self._led["cct"])
        if self._build.release >= 16:
            self._limiter = Limiter16(self._build, self._led)

    def _white_mode(self, output: Json) -> int:
        mode: int = (self._led if self._led["rgbwm"] <= MAX else output)["rgbwm"]
        return mode

    def set_brightness(self, brightness: int) -> None:
        """Set the brightness of every output."""
        if self.lossy and self._build.release == 14 and brightness != self.brightness:
            self._pixels[:] = scale(self._undimmed(), brightness + 1)
        self.brightness = brightness

    def write(self, first: int, pixels: bytes) -> None:
        """Store pixels, dropping those past the end."""
        offset = SIZE * first
        for output, span in zip(self._outputs, self._spans(), strict=True):
            start, stop = max(span.start, offset), min(span.stop, len(self._pixels))
            own = pixels[start - offset : max(0, stop - offset)]
            if has_white(output):
                own = auto_white(own, self._white_mode(output))
            else:
                own = resized(resized(own, SIZE, 3), 3, SIZE)
            if self.lossy:
                own = scale(own, self.brightness + 1)
            self._pixels[start : start + len(own)] = own

    def _undimmed(self) -> bytes:
        if self.lossy:
            return unscale(self._pixels, self.brightness)
        return bytes(self._pixels)

    def _spans(self) -> list[slice]:
        starts = [(SIZE * one["start"], SIZE * one["len"]) for one in self._outputs]
        return [slice(start, start + size) for start, size in starts]

    def send(self, strip_brightness: int) -> bytes:
        """Return what the LEDs now show, as RGB or RGBW, one output after another."""
        if self._build.release == 14:
            frames = self._send_14(strip_brightness)
        elif self._build.release == 15:
            frames = self._send_15()
        else:
            dimmed = dim_keeping_hue(bytes(self._pixels), self.brightness)
            frames = [dimmed[span] for span in self._spans()]
            frames, self.milliamps = self._limiter.apply(self._led["maxpwr"], frames)
        return b"".join(
            resized(frame, SIZE, 3 + has_white(output))
            for output, frame in zip(self._outputs, frames, strict=True)
        )

    def _send_14(self, brightness: int) -> list[bytes]:
        pixels = self._undimmed()
        spans = zip(self._outputs, self._spans(), strict=True)
        frames = [(output, pixels[span]) for output, span in spans]
        allowed, self.milliamps = limit_14(self._build, self._led, frames, brightness)
        self.set_brightness(allowed)
        leds = bytes(self._pixels) if self.lossy else scale(pixels, allowed + 1)
        if allowed < brightness:
            self.set_brightness(brightness)
        return [leds[span] for span in self._spans()]

    def _send_15(self) -> list[bytes]:
        outputs, pixels = self._outputs, self._undimmed()
        frames, self.milliamps = [], 0
        for output, span in zip(outputs, self._spans(), strict=True):
            allowed, milliamps = limit_15(
                self._build, len(outputs), output, pixels[span], self.brightness
            )
            self.milliamps += milliamps
            frame = scale(pixels[span], min(allowed, self.brightness) + 1)
            if self.lossy:
                if allowed < self.brightness:
                    self._pixels[span] = frame
                frame = bytes(self._pixels[span])
            frames.append(frame)
        return frames
