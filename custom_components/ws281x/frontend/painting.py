"""The commands with which the card paints, undoes and redoes."""

from typing import Final
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import NDArray
import probatio

from homeassistant.auth.permissions.const import POLICY_CONTROL
from homeassistant.config_entries import ConfigEntry
from homeassistant.util.hass_dict import HassKey

from ..const import DOMAIN
from ..engine.geometry.layout import Layout
from ..engine.state.paint import paint_on_kept
from ..parsing.errors import refusal
from ..runtime.hub import async_get_hub
from ..services.target import Target
from ..storage import SPARINGLY
from .commands import LIGHT, PLACE, Request, command
from .history import History

# With the layout that their steps belong to, since segments may move.
type _Histories = tuple[Layout, dict[str, History]]
_HISTORIES: Final[HassKey[WeakKeyDictionary[ConfigEntry, _Histories]]] = HassKey(
    f"{DOMAIN}_paint_histories"
)


def _history_of(target: Target) -> History:
    strip = target.strip
    kept = strip.hass.data.setdefault(_HISTORIES, WeakKeyDictionary())
    if strip.entry not in kept or kept[strip.entry][0] != strip.layout:
        kept[strip.entry] = strip.layout, {}
    return kept[strip.entry][1].setdefault(target.key, History(target.key))


async def _async_target(request: Request) -> Target:
    await async_get_hub(request.hass).async_await_calls()
    target = request.target(POLICY_CONTROL)
    if not target.strip.available:
        raise refusal("light_not_running", entity_id=target.entity_id)
    return target


def _colors(value: object) -> NDArray[np.integer]:
    """Read a run of RGB colours, or rows of them, at once: a fill has thousands."""
    colors = np.array(value)
    is_shaped = colors.ndim in (2, 3) and colors.shape[-1] == 3
    if not (is_shaped and colors.dtype.kind == "i" and (colors >> 8 == 0).all()):
        raise probatio.Invalid("expected RGB colours, or rows of them")
    return colors


@command(
    "paint",
    LIGHT,
    {
        probatio.Required("colors"): _colors,
        probatio.Optional("start", default=0): PLACE,
        probatio.Optional("x", default=0): PLACE,
        probatio.Optional("y", default=0): PLACE,
        probatio.Optional("continues", default=False): bool,
    },
)
async def paint(request: Request) -> object:
    """Paint a run from `start`, or rows from `x` and `y`, so that it can be undone."""
    target, msg = await _async_target(request), request.msg
    colors = msg["colors"]
    if colors.ndim == 2:
        span = target.pixels(msg["start"], len(colors))
    elif not target.span.width:
        raise refusal("rows_need_matrix", entity_id=target.entity_id)
    else:
        span = target.cells(msg["x"], msg["y"], [colors.shape[1]] * len(colors))
    history = _history_of(target)
    with target.strip.changing(target.context):
        before = target.visible
        target.async_paint(span, colors.reshape(-1, 3), paint_on_kept, 0)
        history.record(before, target.state, continues=msg["continues"])
    return history.counts


@command(
    "paint_step", LIGHT, {probatio.Required("direction"): probatio.In(("undo", "redo"))}
)
async def take_step(request: Request) -> object:
    """Undo or redo a stroke, if there is one."""
    target = await _async_target(request)
    history = _history_of(target)
    if states := history.step(request.msg["direction"], target.state):
        state = target.state.with_lights(states)
        target.strip.async_show(
            state, target.context, 0, commanded=states, save_within=SPARINGLY
        )
    return history.counts


@command("paint_history", LIGHT, quiet=True)
async def count_steps(request: Request) -> object:
    """Send how many steps can be undone and redone."""
    return _history_of(request.target()).counts
