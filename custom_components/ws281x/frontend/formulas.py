"""The commands of the card's effect editor."""

from base64 import b64encode
from contextlib import suppress
from dataclasses import replace
from typing import Any, Final

import probatio

from homeassistant.core import callback
from homeassistant.exceptions import ServiceValidationError

from ..engine.compositor.compositor import Compositor
from ..engine.compositor.inputs import Inputs
from ..engine.compositor.pattern_factory import PatternFactory
from ..engine.effects.formulas.examples import EXAMPLES
from ..engine.effects.formulas.formula import Playing
from ..engine.geometry.layout import STRIP
from ..engine.geometry.shapes import shape_of
from ..engine.state.content import FORMULA, SAVED
from ..engine.state.light import EffectParams, LightState
from ..engine.state.strip import StripState
from ..services.formula_checks import FormulaFields, async_checked
from ..services.formulas import async_try_formula
from ..services.target import Target
from ..storage.records import real
from .commands import LIGHT, Request, command, worded
from .preview import cells_of, own_rows, preview

_DRAFT: Final[dict[Any, Any]] = {
    probatio.Required("formula"): str,
    probatio.Optional("inputs", default=dict): {str: probatio.Any(str, real())},
    probatio.Optional("palette", default=None): probatio.Maybe(str),
}
# Of an input that has a number in place of an entity.
_NO_ENTITY: Final = "sensor.none"
_FRAME_RATE: Final = 24
_CELLS_A_SECOND: Final = 32_768


@command("formulas", admin=True)
async def list_formulas(_request: Request) -> object:
    """Send the saved effects and the examples."""
    return {
        "saved": [
            {
                "name": name,
                "formula": one.text,
                "inputs": {each.name: each.source for each in one.inputs},
                "palette": one.palette,
            }
            for name, one in sorted(SAVED.effects.items())
        ],
        "examples": [
            {
                "name": name,
                "formula": one.text,
                "inputs": one.inputs,
                "palette": one.palette,
            }
            for name, one in EXAMPLES.items()
        ],
    }


@command(
    "draw_formula",
    LIGHT,
    _DRAFT,
    {probatio.Required("start"): real(0, 1e9)},
    admin=True,
    quiet=True,
)
async def draw_formula(request: Request) -> object:
    """Send a second of a formula as a light would show it, or else its mistake."""
    target, msg = request.target(), request.msg
    inputs = msg["inputs"]
    numbers = {name: one for name, one in inputs.items() if not isinstance(one, str)}
    try:
        given = FormulaFields(
            msg | {"inputs": inputs | dict.fromkeys(numbers, _NO_ENTITY)}
        )
        context = request.connection.context(msg)
        playing = await async_checked(request.hass, context, given, numbers)
    except ServiceValidationError as error:
        words = error.translation_placeholders or {}
        place = {one: int(words[one]) for one in ("line", "column") if one in words}
        return {"mistake": worded(error) | place}
    own = target.state.lights[target.key]
    settings = replace(
        own.params, speed=EffectParams.speed, palette=EffectParams.palette
    )
    state = LightState(on=True, color=own.color, effect=FORMULA, params=settings)
    playing = replace(playing, clock=playing.clock - msg["start"])
    return await request.hass.async_add_executor_job(
        _draw, target, state, playing, msg["start"]
    )


def _draw(target: Target, state: LightState, playing: Playing, start: float) -> object:
    span, space = target.span, target.strip.color_space
    layout = shape_of(span).layout(span.count, span.width, span.own_cloud)
    size = cells_of(span)
    factory = PatternFactory(space, lambda _: None, lambda *_: None, Inputs(None))
    compositor = Compositor(layout, factory, target.strip.settings.power.unlimited())
    compositor.resume(
        StripState(layout, {STRIP: replace(state, drawing=playing)}), {}, 0
    )
    composition = compositor.composition(0)
    count = min(_FRAME_RATE, _CELLS_A_SECOND // (size[0] * size[1]))
    frames = (composition.frame(start + number / count) for number in range(count))
    rows = (own_rows(one, layout.spans[STRIP], span.count) for one in frames)
    cells = b"".join(preview(one, space, size).tobytes() for one in rows)
    return {"frames": count, "pixels": b64encode(cells).decode()}


@command("try_formula", LIGHT, _DRAFT, admin=True, quiet=True)
async def try_formula(request: Request) -> object:
    """Show a formula on a light, or send why it cannot be."""
    msg, context = request.msg, request.connection.context(request.msg)
    draft = (msg[one] for one in ("entity_id", "formula", "inputs", "palette"))
    try:
        await async_try_formula(request.hass, context, *draft)
    except ServiceValidationError as error:
        return {"mistake": worded(error)}
    return {}


@command("borrow_light", LIGHT, admin=True, quiet=True)
async def borrow_light(request: Request) -> None:
    """Subscribe to nothing. At the end, what still shows a formula goes back."""
    before = request.target().state.lights

    @callback
    def give_back() -> None:
        with suppress(ServiceValidationError):
            target = request.target()
            lights = target.state.lights
            tried = {
                key: replace(before[key], on=before[key].on and lights[key].on)
                for key in before.keys() & target.keys
                if lights[key].effect == FORMULA
            }
            state = target.state.with_lights(tried)
            target.strip.async_show(state, target.context, commanded=tried)

    request.connection.subscriptions[request.msg["id"]] = give_back
