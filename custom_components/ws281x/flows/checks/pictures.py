"""Test pictures, within a current that is safe before the chip and order are known."""

from collections.abc import Callable, Mapping, Sequence
from typing import Final

import numpy as np

from ...engine.color.chips import CHIPS
from ...engine.color.space import light_by_code
from ...engine.geometry.pixel_map import LETTERS
from .findings import Findings, Still, can_be_recognised

MAX_MILLIAMPS: Final = 400
# With less, marks are too faint to name, and some round down to nothing.
LEAST_MILLIAMPS: Final = 10

# A byte, which need not be whole, for each of the first few of LETTERS.
type Codes = Sequence[float]

# Bright enough for daylight, and dim enough to look at. Mixtures are weighted for the
# strong green and blue of real dies.
MARKS: Final[Mapping[str, Codes]] = {
    "red": (120, 0, 0, 0),
    "green": (0, 80, 0, 0),
    "blue": (0, 0, 120, 0),
    "yellow": (120, 70, 0, 0),
    "purple": (90, 0, 100, 0),
    "white": (100, 70, 50, 0),
}
WHITE_CODE: Final = 50

# No chip gives more than its code's share of this, whichever die the byte reaches.
_HUNGRIEST_DIE: Final = max(
    emitter.milliamps for chip in CHIPS.values() for emitter in chip.emitters
)
# Until the length is known, so is not how much of a limit the dark LEDs take.
_SHARE_OF_LIMIT: Final = 0.1
# Every twelfth byte reaches the same die, whether an LED takes three or four.
_PERIOD: Final = 12
_PROBES: Final = 8
_PROBE_CODE: Final = 100
_DIMMER: Final = 0.8


def alone(letter: str, code: float = WHITE_CODE) -> Codes:
    """Return the codes that light one emitter."""
    return [code * (one == letter) for one in LETTERS]


def spare_milliamps(known: Findings) -> float:
    """Return what a picture may draw above the dark current."""
    if (limit := known.max_milliamps) is None:
        return MAX_MILLIAMPS
    if known.led_count is None:
        return min(MAX_MILLIAMPS, limit * _SHARE_OF_LIMIT)
    chips = known.chip, *filter(can_be_recognised, CHIPS.values())
    # A chip that passes the limit while dark cannot be kept within it by any picture.
    spares = (limit - known.led_count * chip.dark_milliamps for chip in chips)
    return min(MAX_MILLIAMPS, min((one for one in spares if one > 0), default=0))


def is_safe(known: Findings, still: Still) -> bool:
    """Return whether a picture stays within the spare current on any chip."""
    die = max(_HUNGRIEST_DIE, known.channel_milliamps)
    return sum(still.frame) / 255 * die < spare_milliamps(known)


def drawn(known: Findings, leds: Mapping[int, Codes], reach: int = 0) -> Still:
    """Return some LEDs lit and the rest dark, whatever that draws."""
    codes = np.zeros((max(reach, known.reach), len(LETTERS)), np.uint8)
    for led, color in leds.items():
        codes[led, : len(color)] = np.rint(color)
    if not known.chip.has_color:
        # A coloured mark shows on the first white die.
        codes[:, 3] = np.maximum(codes[:, 3], codes[:, :3].max(axis=1) // 2)
    return Still(codes[:, [*map(LETTERS.index, known.order)]].tobytes(), known.channels)


def marked(known: Findings, leds: Mapping[int, Codes], reach: int = 0) -> Still:
    """Return LEDs lit with some codes, or as much dimmer as is safe."""

    def draw(level: float) -> Still:
        dimmed = {led: [c * level for c in codes] for led, codes in leds.items()}
        return drawn(known, dimmed, reach)

    return _brightest(known, draw)


def lit(known: Findings, leds: Mapping[int, Sequence[float]]) -> Still:
    """Return LEDs that give some linear light, in its ratios even if it is dimmed."""
    response = light_by_code(known.chip)

    def codes(light: Sequence[float], level: float) -> Codes:
        misses = np.abs(response - level * np.array(light)[:, None])
        return list(misses.argmin(axis=1))

    return _brightest(
        known,
        lambda level: drawn(known, {n: codes(one, level) for n, one in leds.items()}),
    )


def one_byte(known: Findings, place: int) -> Still:
    """Return a picture that lights one die of a few LEDs, whatever bytes they take."""
    places = range(place, _probed_size(known), _PERIOD)
    return _probe(known, [one for one in places if _may_light(known, one)][:_PROBES])


def three_bytes(known: Findings) -> Still | None:
    """Return three LEDs that show a die each, or all their first if they have four."""
    for first in range(0, _probed_size(known) - 8, _PERIOD):
        places = [first, first + 4, first + 8]
        if all(_may_light(known, one) for one in places):
            return _probe(known, places)
    return None


def _probed_size(known: Findings) -> int:
    # In case an LED takes four bytes, where it is believed to take three.
    reach = min(known.room[known.channels], -(-known.reach * 4 // known.channels))
    return reach * known.channels


def _may_light(known: Findings, byte: int) -> bool:
    return known.dark.isdisjoint((byte // 3, byte // 4))


def _probe(known: Findings, places: list[int]) -> Still:
    def draw(level: float) -> Still:
        frame = np.zeros(_probed_size(known), np.uint8)
        frame[places] = round(_PROBE_CODE * level)
        return Still(frame.tobytes(), known.channels)

    return _brightest(known, draw)


def _brightest(known: Findings, draw: Callable[[float], Still]) -> Still:
    level = 1.0
    while not is_safe(known, still := draw(level)) and any(still.frame):
        level *= _DIMMER
    return still
