"""The stored formats. docs/architecture.md lists the files and their versions.

The fields of `State` and of the classes in `LIMITS` are the format, as records.py turns
them into JSON. `lights` maps `strip`, or a segment's subentry ID, to a `LightState`. A
colour is an RGB list or a number of kelvin. A painting's `rgb16` is little-endian
16-bit RGB before calibration, through zlib and base64.

The `start` of a long transition or a run is stored as Unix time. It is converted at
each save and load, so a jump of the wall clock in between disturbs nothing.

Reading raises probatio.Invalid for anything that this release could not have written.
"""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Final

import probatio

from homeassistant.core import valid_entity_id

from ..const import MAX_LED_COUNT, MAX_SEGMENTS
from ..engine.color.palettes import PALETTES, listed_colors
from ..engine.color.space import BLACK, MAX_KELVIN, MIN_KELVIN
from ..engine.effects.formulas.formula import MAX_INPUTS, Formula
from ..engine.effects.formulas.program import is_input_name
from ..engine.effects.formulas.syntax import FormulaError
from ..engine.geometry.layout import STRIP, Span
from ..engine.state.content import (
    CONTENTS,
    GAUGE_MODES,
    MAX_BANDS,
    MAX_HOURS,
    MAX_ROUNDS,
    MAX_TURNS,
    MAX_VALUES,
    MIN_HOURS,
    PIXELS,
    Band,
    BandPattern,
    Caption,
    Chart,
    Gauge,
    Playlist,
    Series,
    Turn,
)
from ..engine.state.dimming import MAX_EXACT, MIN_EXACT
from ..engine.state.light import EffectParams, LightState, Modifiers
from ..engine.state.long_transitions import LongTransition, Sun
from ..engine.state.playlists import Run
from ..engine.state.shared_looks import SharedLook
from ..engine.state.strip import Lights
from ..engine.state.transition_styles import STYLES
from .records import real, schema_of, whole

type Looks = Mapping[str, Mapping[str, Lights]]

# Of every file, and of a scene's `parts`. A new field or kind of content raises both.
MINOR_VERSION: Final = 7
PARTS_VERSION: Final = 4


@dataclass(frozen=True)
class State:
    """What a strip remembers, besides its looks."""

    lights: Lights = field(default_factory=dict)
    long_transitions: Mapping[str, LongTransition] = field(default_factory=dict)
    # How full each light's gauge was, for while its source has yet to load.
    gauges: Mapping[str, float] = field(default_factory=dict)
    watt_hours: float = 0
    # What the effect `Segments` brings back.
    mixed: Lights | None = None
    # For each light that plays a playlist.
    runs: Mapping[str, Run] = field(default_factory=dict)
    # What those whose playlist has an end showed before it.
    previous: Lights = field(default_factory=dict)
    # When the countdown to each entity's time began, by the wall clock, under
    # `ENTITY/ATTRIBUTE`. Its end is under `ENTITY/ATTRIBUTE/ends`.
    countdowns: Mapping[str, float] = field(default_factory=dict)
    # What live pixels were dimmed to, and whether a running stream had been declined.
    live_brightness: int = 255
    live_declined: bool = False
    # The lights that were set to live pixels as the strip stopped, and which were on.
    live_on: Mapping[str, bool] = field(default_factory=dict)
    # Those of them that were on before live pixels covered them.
    lit_beneath: Collection[str] = ()
    # The light through which each lit part was set, or None for an action.
    chosen_through: Mapping[str, str | None] = field(default_factory=dict)
    # Only read: the MAC addresses of the WLEDs that an earlier release switched on.
    woken: Collection[str] = ()

    def shifted(self, seconds: float) -> State:
        """Return the same by a clock that is this far ahead."""
        long_transitions = {
            part: replace(long_transition, start=long_transition.start + seconds)
            for part, long_transition in self.long_transitions.items()
        }
        runs = {
            part: replace(run, start=run.start + seconds)
            for part, run in self.runs.items()
        }
        return replace(self, long_transitions=long_transitions, runs=runs)


def _is_whole(state: LightState) -> LightState:
    if state.gauge and state.gauge.minimum == state.gauge.maximum:
        raise probatio.Invalid("a gauge without a range")
    needs: dict[str, object] = {
        PIXELS: state.painting or not state.on,
        **dict.fromkeys(CONTENTS, state.content),
    }
    if not needs.get(state.effect, True):
        raise probatio.Invalid(f"nothing to show for {state.effect}")
    return state


def _is_a_pattern(bands: tuple[Band, ...]) -> tuple[Band, ...]:
    if len(bands) > MAX_BANDS or sum(band.count for band in bands) > MAX_LED_COUNT:
        raise probatio.Invalid("too long a pattern")
    if all(band.color == BLACK for band in bands):
        raise probatio.Invalid("a pattern without light")
    return bands


def _is_a_series(series: Series) -> Series:
    values, times = series.values, series.times
    # A gap may follow each value that a call gave.
    if len(values) > 2 * MAX_VALUES or len(times) not in (0, len(values) + 1):
        raise probatio.Invalid("too many values, or not a time for each")
    if sorted(set(times)) != list(times):
        raise probatio.Invalid("times out of order")
    return series


def _is_a_formula(formula: Formula) -> Formula:
    inputs, palette = formula.inputs, formula.palette
    if len(inputs) > MAX_INPUTS or not all(
        is_input_name(one.name) and valid_entity_id(one.source) for one in inputs
    ):
        raise probatio.Invalid("not a formula's inputs")
    if not (palette is None or palette in PALETTES or listed_colors(palette)):
        raise probatio.Invalid("not a formula's palette")
    try:
        formula.uses()
    except FormulaError as error:
        raise probatio.Invalid("not a formula") from error
    return formula


def _has_their_lights(looks: Looks) -> Looks:
    for key, named in looks.items():
        for look in named.values():
            if key not in look or (key != STRIP and len(look) > 1):
                raise probatio.Invalid("a look of another light")
    return looks


def _is_shareable(look: SharedLook) -> SharedLook:
    if not any(one.on for one in look.states) or (look.whole and not look.whole.on):
        raise probatio.Invalid("a dark look")
    if not (look.whole or look.parts[1:]) or len(look.parts) > MAX_SEGMENTS + 1:
        raise probatio.Invalid("a look that no light could show")
    for state in map(_is_whole, look.states):
        if painting := state.painting:
            count = painting.span.count
            if painting.start or painting.is_black or count % (painting.stride or 1):
                raise probatio.Invalid("not a whole painting")
    return look


_KELVIN: Final = whole(MIN_KELVIN, MAX_KELVIN)
_CHANNELS: Final = probatio.All(
    [whole(0, 255)], probatio.Length(3, 3), probatio.Coerce(tuple)
)
COLOR_OR_BLACK: Final = probatio.Any(_KELVIN, _CHANNELS)
_RGB: Final = probatio.All(_CHANNELS, probatio.NotIn([(0, 0, 0)]))
# An effect that this version lacks is kept, so a new one needs no new version.
_NAME: Final = probatio.All(str, probatio.Length(1, 255))
# The fields that a light's state and a scene's snapshot of it share.
APPEARANCE: Final = {
    "brightness": whole(1, 255),
    "color": probatio.Any(_KELVIN, _RGB),
    "effect": _NAME,
}
_TURN: Final = {"duration": real(1e-3), "transition": probatio.Maybe(real(0))}
_BAND: Final = {
    "count": whole(1, MAX_LED_COUNT),
    "color": COLOR_OR_BLACK,
}
FORMULA: Final = probatio.All(schema_of(Formula, {}), _is_a_formula)
# The fields that allow less than their annotations do.
LIMITS: Final[dict[type, dict[str, Any]]] = {
    EffectParams: {
        "speed": whole(0, 100),
        "intensity": whole(0, 100),
        "palette": _NAME,
    },
    BandPattern: {
        "bands": probatio.All(schema_of(tuple[Band], {Band: _BAND}), _is_a_pattern)
    },
    Modifiers: {
        "mirror": probatio.Any(bool, whole(0, MAX_LED_COUNT)),
        "group": whole(1, MAX_LED_COUNT),
        "spacing": whole(0, MAX_LED_COUNT),
        "background": probatio.Maybe(APPEARANCE["color"]),
    },
    Caption: {"icon_color": probatio.Maybe(APPEARANCE["color"])},
    Chart: {
        "series": probatio.All(schema_of(Series, {}), _is_a_series),
        "palette": probatio.Maybe(_NAME),
        "hours": probatio.Maybe(real(MIN_HOURS, MAX_HOURS)),
    },
    Gauge: {
        "palette": probatio.Maybe(_NAME),
        "mode": probatio.In(GAUGE_MODES),
        "dot_width": probatio.Maybe(whole(1, MAX_LED_COUNT)),
    },
    Playlist: {
        "turns": probatio.All(
            schema_of(tuple[Turn], {Turn: _TURN}), probatio.Length(1, MAX_TURNS)
        ),
        "repeat": whole(0, MAX_ROUNDS),
    },
    Span: dict.fromkeys(
        ("start", "count", "ring", "width", "stride"), whole(0, MAX_LED_COUNT)
    ),
    LightState: APPEARANCE
    | {
        "exact_brightness": probatio.Maybe(real(MIN_EXACT, MAX_EXACT)),
        "own_palette": probatio.Maybe(_NAME),
        "formula": probatio.Maybe(FORMULA),
    },
    Sun: {"kelvin": _KELVIN, "level": real(1e-12, 1)},
    LongTransition: {
        "duration": real(1e-3, 1e6),
        "level": real(0, 2),
        "style": probatio.In(STYLES),
    },
}
_LIGHTS: Final = {str: probatio.All(schema_of(LightState, LIMITS), _is_whole)}
_STATE: Final = {
    "lights": _LIGHTS,
    "mixed": probatio.Maybe(_LIGHTS),
    "previous": _LIGHTS,
    "gauges": {str: real(0, 1)},
    "watt_hours": real(0),
    "live_brightness": whole(1, 255),
}
read_state: Final = probatio.Schema(schema_of(State, LIMITS | {State: _STATE}))
read_looks: Final = probatio.Schema(
    probatio.All({str: {str: _LIGHTS}}, _has_their_lights)
)
read_shared_look: Final = probatio.Schema(
    probatio.All(schema_of(SharedLook, LIMITS), _is_shareable)
)
read_library: Final = probatio.Schema({_NAME: read_shared_look})
