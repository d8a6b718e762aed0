"""Pieces of strip on simulated bridges, and somebody who answers from their LEDs."""

import numpy as np

from tests.rig import call, elapse, until
from tests.runtime.bridges.chains import add_output
from tests.runtime.bridges.strips import add_strip

from .onlooker import Hidden
from .steps import answer


class Room:
    """`order` lists the pieces as they lie, from the end that is to be pixel 0."""

    def __init__(self, simulate, pieces, order):
        self.pieces = pieces
        self.bridges = [simulate(p.length, channels=len(p.order)) for p in pieces]
        self.path = [
            (n, led)
            for n in order
            for led in range(pieces[n].length)[:: -1 if pieces[n].is_backwards else 1]
        ]
        self.asked = []

    @classmethod
    def of(cls, simulate, order, backwards=(), dies="rgb"):
        """Pieces that are just as they will be entered, but for how they lie."""
        pieces = [
            Hidden(8, dies, is_backwards=n in backwards) for n in range(len(order))
        ]
        return cls(simulate, pieces, order)

    async def add(self, hass, entered=None, **data):
        first, *further = entered or [one.length for one in self.pieces]
        self.entry = await add_strip(hass, self.bridges[0], led_count=first, **data)
        for bridge, count in zip(self.bridges[1:], further, strict=True):
            await add_output(hass, self.entry, bridge, led_count=count)
        return self.entry

    async def look(self):
        await elapse(0.2)
        pairs = zip(self.pieces, self.bridges, strict=True)
        return [piece.codes(bridge.leds) for piece, bridge in pairs]

    async def answer_until(self, dialog, last=None):
        """Answer all that is about the pieces, and skip the rest."""
        while dialog.outcome.startswith("check_") and dialog.outcome != last:
            self.asked.append(question := dialog.outcome.removeprefix("check_"))
            figures = dialog.step["description_placeholders"]
            if "answer_gap" in dialog.step["menu_options"]:
                question = "last"
            await answer(dialog, self._answer(question, await self.look(), figures))
            assert len(self.asked) < 100
        return dialog

    async def assert_runs_unbroken(self, hass):
        """Each pixel is brighter than the last, and so all along the path."""
        count = len(self.path)
        colors = [(0, 0, 60 + 190 * n // count) for n in range(count)]
        await call(hass, "light.turn_on", brightness=255)
        await call(hass, "ws281x.set_pixels", colors=colors)
        codes = await self.look()
        seen = np.array([codes[n][led] for n, led in self.path])
        assert not seen[:, :2].any()
        assert (np.diff([0, *seen.sum(axis=1)]) > 0).all(), seen

    def _answer(self, question, codes, figures):
        lit = [at for at, (n, led) in enumerate(self.path) if codes[n][led].any()]
        red, green, blue = (
            {
                at
                for at in lit
                if codes[self.path[at][0]][self.path[at][1]].argmax() == die
            }
            for die in range(3)
        )
        if question == "output_start_lit":
            return "fits" if lit == [0] else "elsewhere"
        if question == "output_join_lit":
            return "fits" if lit[1] - lit[0] == 1 else "elsewhere"
        if question in ("output_start", "output_join", "output_cell"):
            wanted = min(green, default=-1) + 1
            if question == "output_cell":
                wanted = self.cell(int(figures["row"]), int(figures["column"]))
            return (
                "at_red"
                if wanted in red
                else "at_blue"
                if wanted in blue
                else "elsewhere"
            )
        if question in ("output", "output_chip"):
            return "check" if question == "output" else "keep"
        if question == "height":
            return "top" if lit[0] == 0 else "bottom"
        if question in ("faint", "white", "white_die", "wiring", "lowest"):
            return "skip"
        # All other pieces have to be dark.
        (number,) = {self.path[at][0] for at in lit} or {0}
        return self.pieces[number].answer(
            question.removeprefix("output_"), codes[number]
        )

    def cell(self, row, column):
        """Return how far along the path a cell of a matrix four wide is."""
        return (row - 1) * 4 + column - 1


async def all_show(bridges, color):
    await until(lambda: all(b.leds == bytes(color) * b.led_count for b in bridges))
