"""A segment: its settings as /json/state gives them, and its cross-fade."""

from dataclasses import dataclass

from .build import Build, Json, flag, number
from .color import mix

DONE = 0xFFFF
DEFAULT_COLOR = (255, 160, 0)
_NUMBERS = ("cct", "fx", "sx", "ix", "pal")


@dataclass
class _Fade:
    start: int
    duration: int
    color: bytes
    opacity: int


class Segment:
    """A run of LEDs, or a rectangle of a matrix, that shows one solid colour."""

    def __init__(
        self, build: Build, index: int, width: int, height: int | None
    ) -> None:
        """Cover the whole strip, or the whole matrix if there is a `height`."""
        self._release = build.release
        self.json: Json = {"id": index, "start": 0, "stop": width, "len": width}
        self.json |= {"grp": 1, "spc": 0, "of": 0, "on": True, "frz": False, "bri": 255}
        self.json |= {"cct": 127, "set": 0, "fx": 0, "sx": 128, "ix": 128, "pal": 0}
        self.json |= {"col": [[255, 170, 0], [0, 0, 0], [0, 0, 0]]}
        self.json |= {"c1": 128, "c2": 128, "c3": 16, "sel": True, "si": 0, "m12": 0}
        self.json |= dict.fromkeys(("rev", "mi", "o1", "o2", "o3"), False)
        if height:
            self.json |= {"startY": 0, "stopY": height}
            self.json |= dict.fromkeys(("rY", "mY", "tp"), False)
        if build.release >= 16:
            self.json |= {"lc": 1, "bm": 0, "col": [[0, 0, 0] for _ in range(3)]}
        self.fade: _Fade | None = None
        # When 0.14 and 0.15 paint it next, and the pixels that 16 keeps for it.
        self.due = 0
        self.pixels = bytearray()

    @property
    def frozen(self) -> bool:
        """Return whether its effect is stopped, as it is to make room for a stream."""
        return bool(self.json["frz"])

    @frozen.setter
    def frozen(self, frozen: bool) -> None:
        self.json["frz"] = frozen

    @property
    def count(self) -> int:
        """Return its number of LEDs, of which `len` is only the width."""
        return sum(map(len, self.rows(0)))

    def rows(self, matrix_width: int) -> list[range]:
        """Return the LEDs of each of its rows."""
        start, stop = self.json["start"], self.json["stop"]
        rows = range(self.json.get("startY", 0), self.json.get("stopY", 1))
        return [range(y * matrix_width + start, y * matrix_width + stop) for y in rows]

    def start_fade(self, now: int, duration: int) -> None:
        """Remember the present look to fade from, unless a fade is under way."""
        if self.fade and not duration:
            self.fade.duration = 0
        elif duration and not self.fade:
            self.fade = _Fade(now, duration, self.color(now), self.opacity(now))

    def progress(self, now: int) -> int:
        """Return how far the fade is, up to DONE."""
        if not self.fade or now - self.fade.start >= self.fade.duration:
            return DONE
        return (now - self.fade.start) * DONE // self.fade.duration

    def color(self, now: int) -> bytes:
        """Return its colour at this moment."""
        new, progress = bytes(self.json["col"][0]), self.progress(now)
        if not self.fade or progress == DONE:
            return new
        if self._release >= 16:
            return mix(self.fade.color, new, progress >> 8)
        if not progress:
            return self.fade.color
        return bytes(
            (will * progress + was * (DONE - progress)) >> 16
            for was, will in zip(self.fade.color, new, strict=True)
        )

    def opacity(self, now: int) -> int:
        """Return its own brightness at this moment."""
        new: int = self.json["bri"] if self.json["on"] else 0
        if not self.fade:
            return new
        progress = self.progress(now)
        return (new * progress + self.fade.opacity * (DONE - progress)) // DONE

    def changed_by(self, change: Json) -> Json:
        """Return the settings that one item of a POST's "seg" would change."""
        old = self.json
        new: Json = {key: number(change.get(key), old[key]) for key in _NUMBERS}
        for key in old.keys() & {"start", "stop", "startY", "stopY"}:
            new[key] = number(change.get(key), old[key], 0xFFFF)
        if "stop" not in change and (length := number(change.get("len"), 0, 0xFFFF)):
            new["stop"] = new["start"] + length
        opacity = number(change.get("bri"), -1)
        new["bri"] = opacity if opacity > 0 else old["bri"]
        new["on"] = flag(change.get("on"), old["on"] if opacity < 0 else opacity > 0)
        new |= {key: flag(change.get(key), old[key]) for key in ("frz", "sel")}
        new["col"] = list(old["col"])
        colors = change.get("col")
        for slot, color in enumerate(colors[:3] if isinstance(colors, list) else ()):
            if color and isinstance(color, list):
                new["col"][slot] = [number(code, 0) for code in [*color, 0, 0][:3]]
        return {key: value for key, value in new.items() if value != old[key]}
