"""Saving, renaming and deleting palettes."""

from collections.abc import Mapping

from homeassistant.core import Context, HomeAssistant, ServiceCall

from ..engine.color.palettes import PALETTE_CHOICES
from ..engine.state.renaming import with_names_replaced
from ..parsing.errors import refusal
from ..parsing.text import find
from ..runtime.hub import async_get_hub
from ..runtime.library import async_replace_in_library
from ..runtime.strip import running_strips
from ..storage.palettes import SavedPalettes, async_get_palettes
from . import fields, offers
from .action import PlainAction
from .declaration import Fields, field
from .palette_readers import unknown_palette
from .permissions import async_check_may_share


class NameFields(Fields):
    """The fields of delete_palette."""

    name = field(
        fields.name_among(offers.palettes), required=True, example="Team colours"
    )


class PaletteFields(Fields):
    """The fields of save_palette."""

    name = field(fields.name, required=True, example="Team colours")
    colors = field(
        fields.palette_colors, required=True, example='"red, #ff8000, 2700K"'
    )


@PlainAction(PaletteFields)
async def async_save_palette(call: ServiceCall, given: PaletteFields) -> None:
    """Keep some colours under a name, in place of any palette that has it."""
    await _async_check_caller(call.hass, call.context, given.name)
    await async_get_palettes(call.hass).async_save({given.name: given.colors})


@PlainAction(NameFields)
async def async_delete_palette(call: ServiceCall, given: NameFields) -> None:
    """Forget a name. Lights and looks keep its colours."""
    hub, palettes = async_get_hub(call.hass), async_get_palettes(call.hass)
    await _async_check_caller(call.hass, call.context, given.name)
    await hub.async_await_calls()
    await palettes.async_delete(_saved_name(palettes, given.name))
    await _async_replace_names(call.hass, palettes.deleted, call.context)


async def async_edit_palette(
    hass: HomeAssistant, context: Context, typed: str, given: PaletteFields
) -> None:
    """Give a saved palette a name and colours. Lights and looks follow it."""
    hub, palettes = async_get_hub(hass), async_get_palettes(hass)
    await _async_check_caller(hass, context, typed)
    await hub.async_await_calls()
    old, new = _saved_name(palettes, typed), given.name
    if new == old:
        await palettes.async_save({old: given.colors})
        return
    if taken := find(new, (one for one in palettes.saved if one != old)):
        raise refusal("palette_name_in_use", name=taken)
    await palettes.async_rename(old, new, given.colors)
    await _async_replace_names(hass, {old: new}, context)


async def _async_replace_names(
    hass: HomeAssistant, names: Mapping[str, str], context: Context
) -> None:
    for strip in tuple(running_strips(hass)):
        if strip.is_running:
            await strip.async_edit(with_names_replaced(strip.state, names), context)
    await async_replace_in_library(hass, names, context)


async def _async_check_caller(hass: HomeAssistant, context: Context, name: str) -> None:
    palettes = async_get_palettes(hass)
    # Scenes may still name a deleted one.
    is_known = bool(find(name, [*palettes.saved, *palettes.deleted]))
    await async_check_may_share(hass, context, changes=is_known)


def _saved_name(palettes: SavedPalettes, typed: str) -> str:
    """Return the name of a palette that can be changed, or refuse."""
    palettes.check_writable()
    if name := find(typed, palettes.saved):
        return name
    if built_in := find(typed, PALETTE_CHOICES):
        raise refusal("built_in_palette", name=built_in)
    raise unknown_palette(typed, list(palettes.saved))
