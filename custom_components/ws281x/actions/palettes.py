"""Saving and deleting palettes."""

from collections.abc import Mapping
from dataclasses import replace

from homeassistant.core import Context, ServiceCall

from ..engine.palettes import PALETTE_CHOICES
from ..engine.picture import Picture
from ..engine.state import LightState
from ..errors import refusal
from ..hub import async_get_hub
from ..storage.palettes import async_get_palettes
from ..strip import Strip
from ..text import find
from . import fields
from .declaration import Fields, field
from .palette_readers import unknown_palette


class NameFields(Fields):
    """The fields of delete_palette."""

    name = field(fields.name, required=True, example="Team colours")


class PaletteFields(NameFields):
    """The fields of save_palette."""

    colors = field(fields.palette_colors, required=True)


async def async_save_palette(call: ServiceCall, given: PaletteFields) -> None:
    """Keep some colours under a name, in place of any palette that has it."""
    await async_get_palettes(call.hass).async_save({given.name: given.colors})


async def async_delete_palette(call: ServiceCall, given: NameFields) -> None:
    """Forget a name. Lights and looks keep its colours."""
    hub, palettes = async_get_hub(call.hass), async_get_palettes(call.hass)
    await hub.async_await_calls()
    palettes.check_writable()
    if not (name := find(given.name, palettes.saved)):
        if built_in := find(given.name, PALETTE_CHOICES):
            raise refusal("built_in_palette", name=built_in)
        raise unknown_palette(given.name, list(palettes.saved))
    await palettes.async_delete(name)
    for strip in tuple(hub.strips):
        if strip in hub.strips:
            await async_drop_deleted_names(strip, call.context)


async def async_drop_deleted_names(strip: Strip, context: Context | None) -> None:
    """Give a strip's lights and looks the colours of each palette that was deleted."""
    before = strip.picture
    picture = _with_lists(before, async_get_palettes(strip.hass).deleted)
    if picture != before:
        strip.async_show(picture, context)
    if picture.looks != before.looks:
        await strip.storage.async_save_looks(picture.looks)


def _with_lists(picture: Picture, lists: Mapping[str, str]) -> Picture:
    def listed(name: str | None) -> str | None:
        return name and lists.get(name, name)

    def in_state(state: LightState) -> LightState:
        gauge, name = state.gauge, state.tuning.palette
        return replace(
            state,
            tuning=replace(state.tuning, palette=lists.get(name, name)),
            own_palette=listed(state.own_palette),
            gauge=gauge and replace(gauge, palette=listed(gauge.palette)),
        )

    return picture.with_each(in_state)
