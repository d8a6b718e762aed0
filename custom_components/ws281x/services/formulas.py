"""Saving, deleting and trying the effects that people write."""

from collections.abc import Mapping

from homeassistant.const import ATTR_ENTITY_ID
from homeassistant.core import Context, HomeAssistant, ServiceCall
from homeassistant.helpers.dispatcher import async_dispatcher_send

from ..const import DOMAIN
from ..engine.color.palettes import DEFAULT_PALETTE
from ..engine.state.commands import Change, show_content
from ..engine.state.content import FORMULA, SAVED
from ..engine.state.light import reserved_names
from ..parsing.errors import refusal
from ..parsing.text import find, near
from ..runtime.effects import async_change_effects, async_forget_effect
from ..runtime.hub import async_get_hub
from ..runtime.strip import running_strips
from . import fields, offers
from .action import PlainAction
from .declaration import Fields, field
from .formula_checks import FormulaFields, async_checked
from .library import whole_lights
from .permissions import async_check_administrator
from .targeting import async_reach_some


class NameFields(Fields):
    """The fields of delete_effect."""

    name = field(fields.name_among(offers.effects), required=True, example="Tide")


class _NewName(Fields):
    name = field(fields.name, required=True, example="Tide")


class EffectFields(_NewName, FormulaFields):
    """The fields of save_effect."""

    declared = (*_NewName.declared, *FormulaFields.declared)


def _check_all_hear(hass: HomeAssistant, name: str) -> None:
    """Refuse to take an effect from a lit light that has no sound."""
    for strip in running_strips(hass):
        for key, entity_id in strip.light_ids.items():
            light = strip.state.lights[key]
            if light.on and light.effect == name and not strip.layout.has_sound:
                raise refusal("needs_sound", what=name, entity_id=entity_id)


@PlainAction(EffectFields)
async def async_save_effect(call: ServiceCall, given: EffectFields) -> None:
    """Keep a formula under a name, in place of any saved effect that has it."""
    hass = call.hass
    await async_check_administrator(hass, call.context)
    formula = (await async_checked(hass, call.context, given)).formula
    await async_get_hub(hass).async_await_calls()
    # Lights and scenes know an effect by the spelling that it was first given.
    name = find(given.name, SAVED.effects)
    if not name and (
        taken := find(given.name, [*reserved_names(), *offers.looks(hass)])
    ):
        raise refusal("effect_name_in_use", name=taken)
    if name and formula.hears:
        _check_all_hear(hass, name)
    effects = {**SAVED.effects, name or given.name: formula}
    await async_change_effects(hass, effects, call.context)
    async_dispatcher_send(hass, offers.OFFERS_CHANGED)


@PlainAction(NameFields)
async def async_delete_effect(call: ServiceCall, given: NameFields) -> None:
    """Forget a name. Lights and looks keep its formula."""
    await async_check_administrator(call.hass, call.context)
    await async_get_hub(call.hass).async_await_calls()
    if name := find(given.name, SAVED.effects):
        await async_forget_effect(call.hass, name, call.context)
        async_dispatcher_send(call.hass, offers.OFFERS_CHANGED)
    elif meant := near(given.name, SAVED.effects):
        raise refusal("unknown_saved_effect", name=given.name, nearest=meant)
    else:
        raise refusal("no_saved_effect", name=given.name)


async def async_try_formula(
    hass: HomeAssistant,
    context: Context,
    entity_id: str | list[str],
    formula: str,
    inputs: Mapping[str, str] | None = None,
    palette: str | None = None,
) -> None:
    """Show a formula on some lights without saving it. Their effect reads `Formula`.

    A mistake raises ServiceValidationError, whose text has its place and a hint.
    """
    given = FormulaFields({"formula": formula, "inputs": inputs, "palette": palette})
    call = ServiceCall(hass, DOMAIN, FORMULA, {ATTR_ENTITY_ID: entity_id}, context)
    await async_reach_some(call, needs_leds=True)
    checked = (await async_checked(hass, context, given)).formula
    await async_get_hub(hass).async_await_calls()
    # Again, since a strip may have been reloaded meanwhile.
    targets = whole_lights(await async_reach_some(call, needs_leds=True))
    for target in targets:
        if checked.hears and not target.state.layout.has_sound:
            raise refusal("needs_sound", what=FORMULA, entity_id=target.entity_id)
    for target in targets:
        change = Change(effect=FORMULA, palette=checked.palette and DEFAULT_PALETTE)
        target.async_command(show_content(target.visible, target.key, checked, change))
