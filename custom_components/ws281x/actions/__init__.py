"""The integration's actions. Each checks all of its lights before it changes any."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import TYPE_CHECKING, Any, Final

import probatio

from homeassistant.const import Platform
from homeassistant.core import HomeAssistant, ServiceCall, callback
from homeassistant.helpers.service import async_register_batched_platform_entity_service

from ..const import DOMAIN
from ..engine.layout import STRIP
from . import alerts, display, effects, looks, sun
from .target import Action, Target

if TYPE_CHECKING:
    from ..light import StripLight


@dataclass(frozen=True)
class _Description:
    action: Action
    optional: str = ""
    required: str = ""
    # A check of all the lights together.
    check: Callable[[list[Target], Mapping[str, Any]], None] | None = None
    changes_looks: bool = False


_SUN_FIELDS: Final = "duration brightness color_temp_kelvin"
_ACTIONS: Final = (
    _Description(
        effects.set_effect,
        "effect rgb_color brightness palette speed intensity transition",
    ),
    _Description(looks.save_look, required="name", changes_looks=True),
    _Description(looks.delete_look, required="name", changes_looks=True),
    _Description(display.set_pixels, "start transition", required="colors"),
    _Description(display.show_gauge, "source value attribute min max palette"),
    _Description(
        alerts.notify,
        "id effect rgb_color brightness duration priority start count",
        check=alerts.check_room,
    ),
    _Description(alerts.dismiss, "id"),
    _Description(sun.sunrise, _SUN_FIELDS),
    _Description(sun.sunset, _SUN_FIELDS),
)


@callback
def async_register_actions(hass: HomeAssistant) -> None:
    """Register every action."""
    for description in _ACTIONS:
        async_register_batched_platform_entity_service(
            hass,
            DOMAIN,
            description.action.__name__,
            entity_domain=Platform.LIGHT,
            func=partial(_async_run, description),
            schema={
                **{
                    probatio.Optional(name): object
                    for name in description.optional.split()
                },
                **{
                    probatio.Required(name): object
                    for name in description.required.split()
                },
            },
        )


async def _async_run(
    description: _Description, lights: list[StripLight], call: ServiceCall
) -> None:
    targets = [replace(light.target, context=call.context) for light in lights]
    if not description.changes_looks:
        # An area holds a strip and its segments, and the strip already means them all.
        whole = {target.strip for target in targets if target.key == STRIP}
        targets = [one for one in targets if one.key == STRIP or one.strip not in whole]
    # A strip's look has to be of its segments as their own looks leave them.
    targets.sort(key=lambda target: target.key == STRIP)
    steps = [description.action(target, call.data) for target in targets]
    if description.check:
        description.check(targets, call.data)
    for step in steps:
        step()
    if description.changes_looks:
        for strip in {target.strip for target in targets}:
            await strip.storage.async_save_looks(strip.picture.looks)
