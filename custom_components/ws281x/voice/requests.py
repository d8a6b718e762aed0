"""Carrying out a request on the lights that it means, and saying what came of it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import partial
from typing import Any, Final

from homeassistant.const import ATTR_ENTITY_ID
from homeassistant.core import Context, HomeAssistant
from homeassistant.exceptions import HomeAssistantError, Unauthorized
from homeassistant.helpers.translation import async_get_translations

from ..const import DOMAIN
from ..engine.color.palettes import PALETTE_CHOICES
from ..engine.effects import EFFECTS
from ..engine.effects.aliases import effect_for
from ..engine.state.content import CLOCK, SOLID
from ..engine.state.light import BEHIND_SEGMENTS
from ..parsing.text import find, near
from ..storage.palettes import async_get_palettes
from . import plans
from .lights import ExposedLight, called, heard, uncovered
from .plans import Plan

type Planner = Callable[[ExposedLight], Plan]

_PLANNERS: Final[dict[str, Planner]] = {
    "stop": plans.stop,
    "faster": partial(plans.change_speed, step=plans.SPEED_STEP),
    "slower": partial(plans.change_speed, step=-plans.SPEED_STEP),
}


@dataclass(frozen=True, kw_only=True)
class Request:
    """What a sentence asks for."""

    # `show`, `palette`, `faster`, `slower` or `stop`.
    intent: str
    name: str = ""
    light: str | None = None
    area: str | None = None
    # The English for the language's names of built-in effects and palettes.
    english: Mapping[str, str] = field(default_factory=dict)


class RefusedError(Exception):
    """Nothing was done. It holds the key of a reply, and the words for its gaps."""

    def __init__(self, reply: str, **words: str) -> None:
        super().__init__(reply)
        self.reply, self.words = reply, words


def effect_names(lights: list[ExposedLight]) -> list[str]:
    """Return what can be asked for: the effects, and then these lights' looks."""
    offered = (name for light in lights for name in light.effects)
    names = dict.fromkeys([*EFFECTS, CLOCK, *offered])
    return [one for one in names if one != SOLID and one not in BEHIND_SEGMENTS]


def palette_names(hass: HomeAssistant) -> list[str]:
    """Return the palettes, the home's own first."""
    return [*async_get_palettes(hass).saved, *PALETTE_CHOICES]


def plan(
    hass: HomeAssistant, request: Request, exposed: list[ExposedLight], here: str | None
) -> list[Plan]:
    """Return what a request does to each light, given the area where it was made."""
    lights = called(exposed, request.light, request.area, here)
    if not lights:
        raise RefusedError("no_light")
    if request.light and len(lights) > 1:
        raise RefusedError("namesakes", name=request.light)
    if not (request.light or request.area):
        return _wherever(hass, request, exposed, here)
    return _plans(_planner(hass, request, lights, exposed), lights)


def _planner(
    hass: HomeAssistant,
    request: Request,
    lights: list[ExposedLight],
    exposed: list[ExposedLight],
) -> Planner:
    if request.intent in _PLANNERS:
        return _PLANNERS[request.intent]
    said, palettes = request.name, palette_names(hass)
    effects = effect_names(lights) if request.intent == "show" else []
    # The name as it was said comes first, since it may be one of the home's own.
    built_in = request.english.get(heard(said, request.english) or "", said)
    for name in (said, built_in):
        if effect := heard(name, effects):
            return partial(plans.show, name=effect, otherwise=built_in)
        if palette := heard(name, palettes):
            return partial(plans.recolor, palette=palette)
    if effects and (effect := heard(said, effect_names(exposed)) or effect_for(said)):
        return plans.stop if effect == SOLID else partial(plans.show, name=effect)
    known = [*palettes, *effects]
    spoken = [word for word, name in request.english.items() if find(name, known)]
    if nearest := near(said, [*known, *spoken]):
        raise RefusedError("nearly", name=said, nearest=nearest.replace("_", " "))
    raise RefusedError("unknown_effect" if effects else "unknown_palette", name=said)


def _plans(planner: Planner, lights: list[ExposedLight]) -> list[Plan]:
    """Return the plans that change something, or if none does, the reasons."""
    away = uncovered([one for one in lights if not one.available])
    every = {one: planner(one) for one in lights if one.available}
    able = [light for light, one in every.items() if one.calls]
    return [
        *(every[light] for light in uncovered(able or [*every])),
        *(Plan(light, "unavailable") for light in away),
    ]


def _wherever(
    hass: HomeAssistant, request: Request, exposed: list[ExposedLight], here: str | None
) -> list[Plan]:
    """Plan for the speaker's area, or else for the only place that can be meant."""
    look = request.name if request.intent == "show" else None
    lights = [one for one in exposed if look and heard(look, one.looks)]
    if nearby := [one for one in lights or exposed if here and one.area_id == here]:
        return _plans(_planner(hass, request, nearby, exposed), nearby)
    # A look is a name for one place. An effect was not meant for another room.
    if here and not lights:
        raise RefusedError("which_light")
    lights = lights or exposed
    found = _plans(_planner(hass, request, lights, exposed), lights)
    meant = [one.light for one in found if one.calls or not one.light.available]
    if len({one.area_id or one.strip for one in meant}) > 1:
        raise RefusedError("which_light")
    return found


async def async_set_effect(
    hass: HomeAssistant,
    entity_ids: list[str],
    fields: Mapping[str, Any],
    context: Context | None,
) -> None:
    """Call the action, which checks the input and what the caller may control."""
    data = {ATTR_ENTITY_ID: entity_ids, **fields}
    await hass.services.async_call(DOMAIN, "set_effect", data, True, context)


async def async_carry_out(
    hass: HomeAssistant, plan: Plan, context: Context, language: str
) -> Plan:
    """Make a plan's calls as the one who asked. Return it, or why it failed."""
    try:
        for entity_id, fields in plan.calls.items():
            await async_set_effect(hass, [entity_id], fields, context)
    except Unauthorized:
        return Plan(plan.light, "not_allowed")
    except HomeAssistantError as error:
        return Plan(plan.light, "failed", {"reason": await _why(hass, error, language)})
    return plan


async def _why(hass: HomeAssistant, error: HomeAssistantError, language: str) -> str:
    """Return an error's message in a language. Its own is always English."""
    texts = await async_get_translations(hass, language, "exceptions", [DOMAIN])
    key = f"component.{error.translation_domain}.exceptions.{error.translation_key}"
    text = texts.get(f"{key}.message")
    return text.format_map(error.translation_placeholders or {}) if text else str(error)
