"""What a home has of its own, for the action editor to offer."""

from collections.abc import Iterable
from typing import Final

from homeassistant.const import Platform
from homeassistant.core import HomeAssistant
from homeassistant.util.signal_type import SignalType

from ..const import DOMAIN
from ..engine.state.content import SAVED
from ..runtime.strip import running_strips
from ..storage.library import async_get_library
from ..storage.palettes import async_get_palettes

# For a change that need not show in any light's effect list.
OFFERS_CHANGED: Final[SignalType[()]] = SignalType(f"{DOMAIN}_offers_changed")


def _in_order(names: Iterable[str]) -> list[str]:
    return sorted(dict.fromkeys(names), key=str.casefold)


def looks(hass: HomeAssistant) -> list[str]:
    """Return the looks and playlists of all lights."""
    own = (some for one in running_strips(hass) for some in one.state.looks.values())
    shared = async_get_library(hass).looks
    return _in_order(name for some in (shared, *own) for name in some)


def effects(_hass: HomeAssistant) -> list[str]:
    """Return the saved effects."""
    return _in_order(SAVED.effects)


def alert_effects(hass: HomeAssistant) -> list[str]:
    """Return the saved effects that do not follow sound."""
    return [name for name in effects(hass) if not SAVED.effects[name].hears]


def turns(hass: HomeAssistant) -> list[str]:
    """Return the looks and saved effects that a playlist can play."""
    library = async_get_library(hass).looks
    shared = (name for name, look in library.items() if not any(look.playlists))
    own = (
        name
        for strip in running_strips(hass)
        for some in strip.state.looks.values()
        for name, lights in some.items()
        if not any(one.playlist for one in lights.values())
    )
    return [*_in_order((*shared, *own)), *effects(hass)]


def palettes(hass: HomeAssistant) -> list[str]:
    """Return the saved palettes."""
    return list(async_get_palettes(hass).saved)


def indicators(hass: HomeAssistant) -> list[str]:
    """Return the IDs of all indicators."""
    stored = (strip.indicators.stored for strip in running_strips(hass))
    return _in_order(one.id for some in stored for one in some.indicators)


def pictures(hass: HomeAssistant) -> list[str]:
    """Return the entities that may have a picture, those that always do first."""
    domains = (Platform.IMAGE, Platform.CAMERA, Platform.MEDIA_PLAYER)
    return [one for domain in domains for one in hass.states.async_entity_ids(domain)]
