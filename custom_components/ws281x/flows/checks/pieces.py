"""The questions about a strip with several outputs, each of which drives a piece."""

from collections.abc import Callable, Generator
from dataclasses import dataclass, replace
from typing import Final

from ...engine.geometry.pixel_map import LETTERS
from .colors import ask_order
from .findings import SKIP, Asking, Findings, Question
from .geometry import ask_places
from .joins import Route, ask_route
from .pictures import MARKS, drawn, marked
from .spread import Spread
from .upright import ask_up

_CHECK: Final = "check"
_KEEP: Final = "keep"
_SHOWN_LEDS: Final = 4
# Questions whose usual words would be taken to mean the whole strip.
_REWORDED: Final = {"end": "output_end", "last": "output_end"}
# What a release offered in place of `end`. They turn only their own piece.
_RELEASED: Final = {"end": ("red", "blue")}


@dataclass(frozen=True, kw_only=True)
class Pieces(Findings):
    """What is known of a strip and its first output, and of the others beside it."""

    further: tuple[Findings, ...]
    names: tuple[str, ...]
    # The outputs' numbers, from the strip's start to its end.
    sequence: tuple[int, ...]

    @property
    def pieces(self) -> tuple[Findings, ...]:
        """Return what is known of each output, by its number."""
        return self, *self.further

    @property
    def route(self) -> Route:
        """Return how the pixels are believed to run."""
        return tuple((n, self.pieces[n].reverse) for n in self.sequence)

    def with_piece(self, number: int, piece: Findings) -> Pieces:
        """Return this with news of a further output."""
        further = *self.further[: number - 1], piece, *self.further[number:]
        return replace(self, further=further)

    def with_route(self, route: Route) -> Pieces:
        """Return this with its pieces in an order, and each in a direction."""
        reverse = dict(route)
        further = (
            replace(o, reverse=reverse[n]) for n, o in enumerate(self.further, 1)
        )
        return replace(
            self, reverse=reverse[0], further=(*further,), sequence=(*reverse,)
        )


def ask_pieces(known: Findings) -> Asking:
    """Settle each output's length and colours, and then how the pixels run."""
    if not isinstance(known, Pieces):
        return (yield from ask_places(known))
    strip = yield from _ask_first(known)
    for number in range(1, len(strip.pieces)):
        strip = yield from _ask_further(strip, number)
    # A map has every LED's place, whichever way the wire runs.
    if strip.cloud:
        return strip
    asking = ask_route(strip.pieces, strip.route, strip.with_route)
    strip = strip.with_route((yield from asking))
    if strip.from_top is None:
        return strip
    # A spiral starts wherever its first piece does.
    number = strip.sequence[0]
    start = replace(strip.pieces[number], from_top=strip.from_top, has_further=False)
    start = yield from _about(strip, number, ask_up(start), lambda _: strip)
    return replace(strip, from_top=start.from_top)


def _ask_first(strip: Pieces) -> Generator[Question, str, Pieces]:
    found = yield from _about(strip, 0, ask_places(strip), lambda known: known)
    assert isinstance(found, Pieces)
    return found


def _ask_further(strip: Pieces, number: int) -> Generator[Question, str, Pieces]:
    piece = _with_chip_of(strip, strip.pieces[number])
    asking = _ask_piece(piece, has_fixed_length=bool(strip.cloud))
    piece = yield from _about(
        strip, number, asking, lambda known: strip.with_piece(number, known)
    )
    return strip.with_piece(number, piece)


def _ask_piece(known: Findings, *, has_fixed_length: bool) -> Asking:
    still = marked(known, dict.fromkeys(known.usable[:_SHOWN_LEDS], MARKS["white"]))
    if (yield Question("output", (_CHECK,), still, known, is_extra=True)) == SKIP:
        return known
    found = yield from _ask_colors(known)
    return found if has_fixed_length else (yield from ask_places(found))


def _ask_colors(known: Findings) -> Asking:
    found = yield from ask_order(known)
    if found.channels == known.channels:
        return found
    yield Question("output_chip", (_KEEP,), drawn(known, {}), known)
    return known


def _with_chip_of(strip: Findings, piece: Findings) -> Findings:
    """Return a piece with the strip's chip, which may have gained or lost a die."""
    order = piece.order
    if piece.channels != strip.channels:
        order = "".join(sorted(strip.order, key=(order + LETTERS).find))
    return replace(piece, chip_key=strip.chip_key, order=order)


def _about(
    strip: Pieces,
    number: int,
    asking: Asking,
    whole: Callable[[Findings], Findings],
) -> Asking:
    """Pass on one output's questions. `whole` puts its findings into the strip's."""
    figures = {"output": strip.names[number]}
    try:
        question = next(asking)
        while True:
            answer = yield replace(
                question,
                name=_REWORDED.get(question.name, question.name),
                still=Spread.of({number: question.still}),
                known=whole(question.known),
                unlisted=(*question.unlisted, *_RELEASED.get(question.name, ())),
                figures={**question.figures, **figures},
            )
            question = asking.send(answer)
    except StopIteration as end:
        found: Findings = end.value
        return found
