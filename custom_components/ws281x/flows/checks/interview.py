"""The questions in their order. Nothing here sends, waits or knows of a dialog."""

from typing import Final

from .colors import ask_curve, ask_order
from .findings import RESIZE, SKIP, SKIP_EXTRA, UNLIT, Asking, Findings, Question
from .pieces import ask_pieces
from .ring import ask_top
from .upright import ask_up
from .whites import ask_gains, ask_white_dies

# Each relies on those before it: whites, for one, are drawn with the chip's curve.
_PARTS: Final = (
    (ask_order,),
    (ask_pieces, ask_top, ask_up),
    (ask_curve, ask_gains, ask_white_dies),
)


class Interview:
    """What was known at first and the answers since, from which all else follows."""

    # None once there is nothing left to ask.
    question: Question | None
    known: Findings

    def __init__(self, known: Findings) -> None:
        self._at_first = known
        self._replay([])

    @property
    def progress(self) -> dict[str, int]:
        """Return how far it has got. The number of questions depends on the answers."""
        return {
            "part": self._part,
            # With no colour, there is no white to judge.
            "parts": len(_PARTS) - (not self.known.chip.has_color),
            "question": self.known.answered + len(self.answers) + 1,
        }

    @property
    def offered(self) -> tuple[str, ...]:
        """Return the answers to show."""
        assert self.question
        return *self.question.answers, SKIP_EXTRA if self.question.is_extra else SKIP

    def accepted(self) -> tuple[str, ...]:
        """Return those, and the answers of scripts that know an earlier release."""
        if not (question := self.question):
            return ()
        if not question.is_extra:
            return *self.offered, *question.unlisted
        self._skip_extras()
        later = self.accepted()
        self._replay(self.answers)
        return *self.offered, SKIP, *later

    def answer(self, answer: str) -> None:
        """Take one of the accepted answers. UNLIT and RESIZE teach nothing."""
        is_offered = self.question and answer in self.offered
        if not is_offered and answer not in self.accepted():
            raise ValueError(f"Not an answer: {answer}")
        if answer not in (UNLIT, RESIZE):
            self._take(answer)

    def go_back(self) -> None:
        """Forget the latest answer."""
        self._replay(self.answers[:-1])

    def _take(self, answer: str) -> None:
        self.answers.append(answer)
        if answer not in self.offered:
            self._skip_extras()
        if self.question:
            self._send(SKIP if answer == SKIP_EXTRA else answer)

    def _skip_extras(self) -> None:
        while self.question and self.question.is_extra:
            self._send(SKIP)

    def _send(self, answer: str) -> None:
        try:
            self.question = self._asking.send(answer)
            self.known = self.question.known
        except StopIteration as end:
            self.question, self.known = None, end.value

    def _replay(self, answers: list[str]) -> None:
        self.answers: list[str] = []
        self._asking = self._ask_all(self._at_first)
        self.question, self.known = next(self._asking, None), self._at_first
        for answer in answers:
            self._take(answer)

    def _ask_all(self, known: Findings) -> Asking:
        for number, part in enumerate(_PARTS, 1):
            self._part = number
            for ask in part:
                known = yield from ask(known)
        return known
