"""The integration's actions. Each checks all of its lights before it changes any."""

from collections.abc import Callable
from contextlib import ExitStack
from dataclasses import dataclass
from functools import partial
from typing import Any, Final

from homeassistant.core import HomeAssistant, ServiceCall, callback
from homeassistant.helpers import config_validation as cv

from ..const import DOMAIN
from ..engine.layout import STRIP
from ..hub import async_get_hub
from . import alerts, display, effects, looks, sun
from .declaration import Fields
from .reach import async_reach
from .target import Step, Target


@dataclass(frozen=True)
class Action[F: Fields]:
    """An action, which is named after its handler."""

    handler: Callable[[Target, F], Step]
    fields: type[F]
    # A check of all the lights together.
    check: Callable[[list[Target], F], None] | None = None
    changes_looks: bool = False

    @property
    def name(self) -> str:
        """Return the name that it is called by."""
        return self.handler.__name__


# After a change here or to a declaration, scripts/services rewrites services.yaml.
ACTIONS: Final[tuple[Action[Any], ...]] = (
    Action(effects.set_effect, effects.EffectFields),
    Action(looks.save_look, looks.LookFields, changes_looks=True),
    Action(looks.delete_look, looks.LookFields, changes_looks=True),
    Action(display.set_pixels, display.PixelsFields),
    Action(display.show_gauge, display.GaugeFields),
    Action(alerts.notify, alerts.NotifyFields, check=alerts.check_room),
    Action(alerts.dismiss, alerts.DismissFields),
    Action(sun.sunrise, sun.SunriseFields),
    Action(sun.sunset, sun.SunsetFields),
)


@callback
def async_register_actions(hass: HomeAssistant) -> None:
    """Register every action."""
    for action in ACTIONS:
        schema = cv.make_entity_service_schema(action.fields.schema())
        hass.services.async_register(
            DOMAIN, action.name, partial(_async_run, action), schema
        )


async def _async_run[F: Fields](action: Action[F], call: ServiceCall) -> None:
    fields = action.fields(call.data)
    await async_get_hub(call.hass).async_await_calls()
    targets = await async_reach(call)
    if not action.changes_looks:
        # An area holds a strip and its segments, and the strip already means them all.
        whole = {target.strip for target in targets if target.key == STRIP}
        targets = [one for one in targets if one.key == STRIP or one.strip not in whole]
    # A strip's look has to be of its segments as their own looks leave them.
    targets.sort(key=lambda target: target.key == STRIP)
    steps = [action.handler(target, fields) for target in targets]
    if action.check:
        action.check(targets, fields)
    with ExitStack() as changes:
        for strip in dict.fromkeys(target.strip for target in targets):
            changes.enter_context(strip.changing(call.context))
        for step in steps:
            step()
    if action.changes_looks:
        for strip in {target.strip for target in targets}:
            await strip.storage.async_save_looks(strip.picture.looks)
