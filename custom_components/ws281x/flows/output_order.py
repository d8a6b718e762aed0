"""The order in which the pixels run through a strip's outputs."""

from collections.abc import Mapping, Sequence
from typing import Any

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import CONF_HOST
from homeassistant.core import HomeAssistant, callback

from ..const import CONF_PLACE
from ..parsing.text import inert
from ..storage.settings import outputs_of

type Further = tuple[Mapping[str, Any], ...]


def output_names(entry: ConfigEntry) -> tuple[str, ...]:
    """Return what to call each output in a page, by its number."""
    first = entry.data.get(CONF_HOST, "Raspberry Pi")
    return tuple(map(inert, (first, *(one.title for one in outputs_of(entry)))))


def in_order(further: Further, order: Sequence[int]) -> Further:
    """Return further outputs' data, for an order of numbers in which 0 is the first.

    No output moves to another subentry, so each keeps its identity and its notices.
    """
    is_as_added = list(order) == sorted(order)
    return tuple(
        {key: value for key, value in data.items() if key != CONF_PLACE}
        | ({} if is_as_added else {CONF_PLACE: order.index(number) - order.index(0)})
        for number, data in enumerate(further, 1)
    )


@callback
def async_save_further(
    hass: HomeAssistant, entry: ConfigEntry, further: Further
) -> None:
    """Store all in one turn of the event loop, so the strip never runs with some."""
    for output, data in zip(outputs_of(entry), further, strict=True):
        hass.config_entries.async_update_subentry(entry, output, data=data)
