"""Reading a formula and its inputs, and refusing one that cannot be shown."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Final

from homeassistant.core import Context, HomeAssistant
from homeassistant.exceptions import ServiceValidationError

from ..engine.color.chips import CHIPS
from ..engine.color.palettes import DEFAULT_PALETTE, Gradient
from ..engine.color.space import ColorSpace
from ..engine.effects import EffectContext
from ..engine.effects.formulas.drawing import FormulaDrawing
from ..engine.effects.formulas.flashing import MOMENTS, WINDOW_SECONDS
from ..engine.effects.formulas.formula import MAX_INPUTS, Formula, Glide, Input, Playing
from ..engine.effects.formulas.functions import SOUND
from ..engine.effects.formulas.program import is_input_name
from ..engine.effects.formulas.syntax import FormulaError
from ..parsing.errors import refusal
from ..sources.formulas import number_of, reading_of, seconds_of_day
from ..sources.images.entities import async_check_source
from ..sources.readings import has_reading
from ..storage.palettes import async_get_palettes, is_entity
from . import palette_readers, readers
from .declaration import FieldKind, Fields, field
from .fields import palette as any_palette

# A formula is tried on this much of a plain white line.
_PIXELS: Final = 90
_WINDOWS: Final = 4
_SPACE: Final = ColorSpace(chip=CHIPS["generic"])


def _text(name: str, value: object) -> str:
    # YAML reads a formula that is one number as a number.
    text = value if isinstance(value, str) else readers.name(name, value)
    # Half of a surrogate pair, in a comment, could not be written to a file.
    return text.encode(errors="replace").decode().rstrip()


def _inputs(name: str, value: object) -> tuple[Input, ...]:
    if not isinstance(value, Mapping) or len(value) > MAX_INPUTS:
        raise refusal("invalid_inputs", value=value, limit=MAX_INPUTS)
    for key in value:
        if not (isinstance(key, str) and is_input_name(key)):
            raise refusal("invalid_input_name", name=key)
    return tuple(Input(key, readers.entity_id(name, one)) for key, one in value.items())


def _palette(name: str, value: object) -> str:
    if is_entity(palette := palette_readers.palette(name, value)):
        raise refusal("effect_palette_follows", source=palette)
    return palette


class FormulaFields(Fields):
    """A formula, as an action, the card or an assistant gives it."""

    formula = field(
        FieldKind(_text, {"text": {"multiline": True}}),
        required=True,
        example="wave(x - t / 4)",
    )
    inputs = field(FieldKind(_inputs, {"object": None}))
    palette = field(replace(any_palette, read=_palette, check=None))


def _mistake(error: FormulaError) -> ServiceValidationError:
    return refusal(f"formula_{error.cause}", **error.place._asdict(), **error.words)


async def async_checked(
    hass: HomeAssistant,
    context: Context,
    given: FormulaFields,
    stand_ins: Mapping[str, float] | None = None,
) -> Playing:
    """Return a formula with its inputs' present numbers, or refuse it.

    An input that is among `stand_ins` has that number, and its entity is not read.
    """
    palette = None if given.palette == DEFAULT_PALETTE else given.palette
    # A copy, so that the effect is whole wherever it goes.
    palette = palette and (async_get_palettes(hass).list_of(palette) or palette)
    formula = Formula(text=given.formula, inputs=given.inputs or (), palette=palette)
    numbers = dict(stand_ins or {})
    for one in formula.inputs:
        if one.name not in numbers:
            numbers[one.name] = await _async_number(hass, context, one.source)
    glides = tuple(Glide((numbers[one.name],)) for one in formula.inputs)
    playing = Playing(formula, glides, seconds_of_day())
    try:
        await hass.async_add_executor_job(_check, playing)
    except FormulaError as error:
        raise _mistake(error) from error
    return playing


async def _async_number(hass: HomeAssistant, context: Context, source: str) -> float:
    await async_check_source(hass, context, source)
    state = hass.states.get(source)
    if state and has_reading(state) and number_of(state) is None:
        raise refusal("input_is_no_number", source=source, state=state.state)
    return reading_of(hass, source)


def _check(playing: Playing) -> None:
    """Raise FormulaError for a mistake, or for flashes in its first seconds."""
    formula = playing.formula
    uses = formula.program.uses
    if not (places := [uses[one] for one in ("t", "second", *SOUND) if one in uses]):
        return
    white = Gradient.of_light(_SPACE.decode((255, 255, 255)))
    own = formula.own_palette
    palette = Gradient.of_palette(own, _SPACE) if own else white
    context = EffectContext(_PIXELS, 0.5, white if formula.takes_color else palette)
    drawing = FormulaDrawing(playing, context, _SPACE, palette)
    for window in range(_WINDOWS):
        moments = window * WINDOW_SECONDS + MOMENTS
        if drawing.flashes(moments, moments):
            raise FormulaError("flashes", min(places))
