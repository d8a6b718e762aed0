"""A hidden strip, and somebody who answers from its LEDs alone.

It shares no code with the checks, and is told nothing but the name of each question.
"""

from dataclasses import dataclass
from itertools import permutations

import numpy as np

from tests import leds

CORNERS = ("top_left", "top_right", "bottom_left", "bottom_right")
# The smallest difference between two whites that is noticed, in CIE 1960 uv.
NOTICED = 0.004
_MARKS = {
    (1, 0, 0): "red", (0, 1, 0): "green", (0, 0, 1): "blue",
    (1, 1, 0): "yellow", (1, 0, 1): "purple", (1, 1, 1): "white",
    (0, 1, 1): "cyan",
}  # fmt: skip
_KELVINS = (*leds.PLANCKIAN, 3000, 5000)
_DIES = "rgbwcx"


def uv_of(xyz):
    x, y, z = xyz
    return np.array([4 * x, 6 * y]) / (x + 15 * y + 3 * z)


def white_xyz(kelvin):
    x, y = leds.LOCUS[kelvin]
    return np.array([x / y, 1, (1 - x - y) / y])


@dataclass
class Hidden:
    """A strip as it really is."""

    length: int
    order: str = "grb"
    chip: str = "ws2812b"
    kelvin: int = 3000
    cool_kelvin: int = 6500
    # How much stronger each coloured die is than its datasheet says.
    strengths: tuple = (1, 1, 1)
    is_backwards: bool = False
    # A matrix's width, corner, and whether it runs in columns and zigzags.
    matrix: tuple | None = None
    # The LED at the top of a ring.
    top: int = 0

    @classmethod
    def random(cls, dice, longest, *, is_matrix=False, white=None):
        white = dice.random() < 0.5 if white is None else white
        order = "".join(dice.choice([*permutations("rgbw" if white else "rgb")]))
        chip = dice.choice(("ws2812b", "sk6812"))
        if white:
            chip = "ws2814" if order[0] == "w" else "sk6812_rgbw"
        hidden = cls(
            length=round(longest ** dice.random()),
            order=order,
            chip=chip,
            kelvin=dice.choice(_KELVINS),
            strengths=tuple(dice.uniform(0.75, 1.25) for _ in "rgb"),
            is_backwards=dice.random() < 0.5,
        )
        if is_matrix:
            width, height = dice.randint(2, 9), dice.randint(2, 9)
            flags = (dice.random() < 0.5 for _ in range(2))
            hidden.length, hidden.is_backwards = width * height, False
            hidden.matrix = (width, dice.choice(CORNERS), *flags)
        return hidden

    def codes(self, wire):
        """Return each LED's red, green, blue and whites, from the bytes on its wire."""
        step = len(self.order)
        whole = wire[: min(len(wire) // step, self.length) * step]
        sent = np.frombuffer(whole, np.uint8).reshape(-1, step)
        codes = np.zeros((self.length, len(_DIES)), int)
        codes[: len(sent), [_DIES.index(die) for die in self.order]] = sent
        return codes[:, :5]

    def duties(self, codes):
        return leds.duty("sk6812" if "w" in self.order else self.chip, codes)

    @property
    def dies(self):
        """The XYZ of red, green, blue and both whites at full."""
        chip = "sk6812" if "w" in self.order else self.chip
        colors = leds.mean_xyz(chip, 255 * np.eye(3)[:, None])
        colors *= np.array(self.strengths)[:, None]
        return np.array(
            [*colors, *(white_xyz(k) * 1543.6 for k in (self.kelvin, self.cool_kelvin))]
        )

    def xyz(self, codes):
        """Return the mean light of some LEDs."""
        return self.duties(codes).mean(axis=0) @ self.dies

    def place(self, led):
        """Return an LED's column and row, from the top left."""
        width, corner, in_columns, zigzags = self.matrix
        height = self.length // width
        size = height if in_columns else width
        line, along = divmod(led, size)
        if zigzags and line % 2:
            along = size - 1 - along
        x, y = (line, along) if in_columns else (along, line)
        return (
            width - 1 - x if "right" in corner else x,
            height - 1 - y if "bottom" in corner else y,
        )

    def answer(self, question, codes):
        lit = self.duties(codes) > 0
        seen = {
            int(led): "white"
            if lit[led, 3:].any()
            else _MARKS[tuple(lit[led, :3].astype(int))]
            for led in np.flatnonzero(lit.any(axis=1))
        }
        return getattr(self, f"_{question}")(seen, codes)

    def _colors(self, seen, _codes, counts=("red", *["green"] * 2, *["blue"] * 3)):
        if not seen:
            return "unlit"
        return "yes" if tuple(seen.values()) == counts else "no"

    def _colors_rgbw(self, seen, codes):
        counts = ("red", *["green"] * 2, *["blue"] * 3, *["white"] * 4)
        return self._colors(seen, codes, counts)

    def _whites(self, codes):
        lit = codes[codes[:, 3:].any(axis=1)]
        return "".join("w" if warm else "c" for warm in lit[:, 3])

    def _colors_rgbwc(self, seen, codes):
        counts = ("red", *["green"] * 2, *["blue"] * 3, *["white"] * 9)
        is_right = self._whites(codes) == "wwwwccccc"
        return self._colors(seen, codes, counts) if is_right else "no"

    def _colors_wc(self, _seen, codes):
        return "yes" if self._whites(codes) == "wcc" else "no"

    def _lit(self, seen, _codes):
        return "yes" if seen else "unlit"

    def _byte(self, seen, codes):
        return "mixed" if seen and 0 not in seen else self._color(seen, codes)

    def _warmer(self, _seen, codes):
        return {"wc": "single", "cw": "row"}[self._whites(codes)[:2]]

    def _count(self, seen, _codes):
        return ("none", "one", "two", "three", "four", "five", "six")[len(seen)]

    def _lit_end(self, seen, _codes):
        return "yes" if [*seen] == [self.is_backwards * (self.length - 1)] else "no"

    def _tail(self, seen, codes):
        is_fading = (np.diff(codes[[*seen]].sum(axis=1)) < 0).all()
        return "clockwise" if is_fading != self.is_backwards else "anticlockwise"

    def _color(self, seen, _codes):
        colors = set(seen.values())
        if sorted(seen.values()) == ["blue", "green", "red"]:
            return "".join(color[0] for color in seen.values())
        return "mixed" if len(colors) > 1 else next(iter(colors), "none")

    def _end(self, seen, _codes):
        if not seen:
            return "shorter"
        return "yes" if self.length - 1 in seen else "longer"

    def _ends(self, seen, codes):
        if "blue" not in seen.values():
            return "shorter"
        return self._start(seen, codes) if self.length - 1 in seen else "longer"

    def _length(self, seen, _codes):
        return seen[max(seen)] if seen else "none"

    def _last(self, seen, codes):
        meanings = {"yes": "fits", "longer": "gap", "shorter": "missing"}
        return meanings[self._end(seen, codes)]

    def _join(self, seen, _codes):
        if len(seen) < 2:
            return "missing"
        return "fits" if max(seen) - min(seen) in (1, self.length - 1) else "gap"

    def _hours(self, led):
        """Return where an LED is on a clock's face, from -6 to 6."""
        turn = (led - self.top) / self.length * (-1 if self.is_backwards else 1)
        return (turn * 12 + 6) % 12 - 6

    def _clock(self, seen, _codes):
        (led,) = seen
        return f"hour_{round(self._hours(led)) % 12 or 12}"

    def _top(self, seen, codes):
        dim, bright = sorted(seen, key=lambda led: codes[led].sum())
        if (self._hours(dim) - (hours := self._hours(bright))) % 12 > 6:
            return "backwards"
        if abs(hours) > 1.5:
            return "elsewhere"
        return "right_of_top" if hours > 0 else "left_of_top" if hours else "fits"

    def _start(self, seen, _codes):
        return seen[max(seen) if self.is_backwards else min(seen)]

    def _height(self, seen, _codes):
        return "bottom" if 0 in seen else "top"

    def _turn(self, seen, _codes):
        assert [*seen.values()] == ["red", "green", "blue"]
        return "anticlockwise" if self.is_backwards else "clockwise"

    def _places(self, seen):
        return {color: self.place(led) for led, color in seen.items()}

    def _wiring(self, seen, _codes):
        upright = {"red": (0, 0), "green": (1, 0), "blue": (0, 1)}
        return "yes" if self._places(seen) == upright else "no"

    def _corner(self, seen, _codes):
        ((x, y),) = map(self.place, seen)
        return f"{'bottom' if y else 'top'}_{'right' if x else 'left'}"

    def _lines(self, seen, _codes):
        (_, first), (_, second) = map(self.place, seen)
        return "rows" if first == second else "columns"

    def _zigzag(self, seen, _codes):
        if len(seen) < 2:
            return "no"
        distance = np.abs(np.subtract(*map(self.place, seen))).sum()
        return "yes" if distance == 1 else "no"

    @property
    def size(self):
        return self.matrix[0], self.length // self.matrix[0]

    def _size(self, seen, _codes):
        width, height = self.size
        cells = np.ndindex(width, height)
        edge = {(x, y) for x, y in cells if x in (0, width - 1) or y in (0, height - 1)}
        return "fits" if {*map(self.place, seen)} == edge else "resize"

    def _upright(self, seen, _codes):
        width, height = self.size
        lit = {(0, 0), (1, 0), (0, 1), (width - 1, 0), (width - 1, height - 1)}
        return "fits" if {*map(self.place, seen)} == lit else "misfit"

    def _faint(self, seen, _codes):
        return "yes" if len(seen) > 1 else "no"

    def _white(self, seen, codes):
        miss = uv_of(self.xyz(codes[[*seen]])) - uv_of(white_xyz(4000))
        warmer = uv_of(white_xyz(3000)) - uv_of(white_xyz(5000))
        warmer /= np.hypot(*warmer)
        warmth, tint = miss @ warmer, miss @ (-warmer[1], warmer[0])
        if np.hypot(*miss) < NOTICED:
            return "right"
        if abs(tint) > abs(warmth):
            return "green" if tint > 0 else "pink"
        return "warm" if warmth > 0 else "cool"

    def _white_die(self, seen, codes):
        single, *row = seen
        miss = uv_of(self.xyz(codes[row]))[0] - uv_of(self.xyz(codes[[single]]))[0]
        if abs(miss) < NOTICED / 2:
            return "right"
        return "warm" if miss > 0 else "cool"

    _warm_die = _cool_die = _white_die
