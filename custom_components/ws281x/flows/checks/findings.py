"""What the checks know about a strip, and what a question is."""

from collections.abc import Generator, Mapping
from dataclasses import dataclass, field
from typing import Final

from ...engine.color.chips import CHIPS, Chip
from ...engine.geometry.cloud import AUTO_UP, Cloud
from ...engine.geometry.grid import Grid

# Answers that several questions share. Each takes SKIP, which teaches nothing.
YES: Final = "yes"
NO: Final = "no"
SKIP: Final = "skip"
# The owner of the interview takes this one, and explains why nothing may be lit.
UNLIT: Final = "unlit"
# The owner takes this one too, and asks for a matrix's size.
RESIZE: Final = "resize"
FITS: Final = "fits"
# What an extra question offers in place of SKIP.
SKIP_EXTRA: Final = "pass"


def can_be_recognised(chip: Chip) -> bool:
    """Return whether the checks tell it from others. The rest must be chosen."""
    return chip.has_color and not chip.cool_white


@dataclass(frozen=True, kw_only=True)
class Findings:
    """The settings as they are believed to be so far, and what bounds the questions."""

    chip_key: str
    # Of the bytes as sent.
    order: str
    led_count: int | None
    reverse: bool = False
    # Which of a ring's usable LEDs is pixel 0.
    first_pixel: int = 0
    grid: Grid | None = None
    # A map's LEDs in its own axes, and which of those is up.
    cloud: Cloud | None = None
    up: str = AUTO_UP
    # Whether a spiral starts at its top. None for any other shape.
    from_top: bool | None = None
    # Red, green and blue, in percent.
    gains: tuple[float, ...] = (100, 100, 100)
    # By setting, those that have been entered or found.
    kelvins: Mapping[str, int] = field(default_factory=dict)

    # The most LEDs that the output carries, by the bytes that each takes.
    room: Mapping[int, int]
    # A WLED or an entry has given the order and wiring, so one look confirms each.
    is_told: bool = False
    # The bridge has its own setting for the bytes that an LED takes.
    has_fixed_channels: bool = False
    # The lowest codes reach the LEDs unchanged.
    passes_faint_codes: bool = True
    is_ring: bool = False
    # The strip goes on over other outputs.
    has_further: bool = False
    # The questions before a matrix's size was corrected. The colours were among them.
    answered: int = 0
    # So were its first corner and the way its lines run, and they still hold.
    knows_start: bool = False
    # A WLED puts a matrix's pixels in order, and a second wiring here would garble it.
    is_mapped_by_wled: bool = False
    dark: frozenset[int] = frozenset()
    # Where on this output each of a matrix's LEDs is, if not at its own number.
    matrix_leds: Mapping[int, int] | None = None
    max_milliamps: float | None = None
    # The user's figure for one colour of one LED.
    channel_milliamps: float = 0

    @property
    def chip(self) -> Chip:
        """Return the chip."""
        return CHIPS[self.chip_key]

    @property
    def channels(self) -> int:
        """Return the bytes that each LED takes."""
        return len(self.order)

    @property
    def has_ends(self) -> bool:
        """Return whether the user may choose the end that effects start from."""
        return not (self.is_ring or self.has_further) and self.from_top is None

    @property
    def is_whole_ring(self) -> bool:
        """Return whether the pictures reach all the way round a ring."""
        return self.is_ring and not self.has_further

    @property
    def reach(self) -> int:
        """Return the LEDs that a picture has to cover."""
        room = self.room[self.channels]
        return min(self.led_count or room, room)

    @property
    def usable(self) -> list[int]:
        """Return the LEDs that a picture may light."""
        return [led for led in range(self.reach) if led not in self.dark]


@dataclass(frozen=True)
class Still:
    """A test picture, as the bytes to send."""

    frame: bytes
    channels: int

    @property
    def led_count(self) -> int:
        """Return the LEDs that it covers."""
        return len(self.frame) // self.channels


@dataclass(frozen=True)
class Question:
    """A picture, the answers that it can have, and all that was known before it."""

    name: str
    answers: tuple[str, ...]
    still: Still
    known: Findings
    # For its wording.
    figures: Mapping[str, int | str] = field(default_factory=dict)
    # Answers that it takes from a script, since a release has offered them.
    unlisted: tuple[str, ...] = ()
    # An early release did not ask it, so a script's answer to the next one skips it.
    # For that, it shares no answer with the questions that such a release had.
    is_extra: bool = False


# Yields questions, is sent their answers, and returns what it has learnt.
type Asking = Generator[Question, str, Findings]
