"""The integration's actions. After a change to one, run scripts/services."""

import probatio

from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import config_validation as cv

from ..const import DOMAIN

# Importing a module declares its actions.
from . import (  # noqa: F401
    alerts,
    charts,
    display,
    effects,
    exporting,
    formulas,
    importing,
    importing_looks,
    indicators,
    looks,
    matrix,
    palettes,
    patterns,
    playlists,
    sun,
)
from .action import ACTIONS
from .descriptions import async_keep_described

__all__ = ["ACTIONS", "async_register_actions"]


@callback
def async_register_actions(hass: HomeAssistant) -> None:
    """Register every action."""
    for action in ACTIONS:
        names = action.fields.schema()
        if action.has_target:
            # Core's own schema would refuse a missing target in English.
            names |= {probatio.Remove("metadata"): dict, **cv.ENTITY_SERVICE_FIELDS}
        hass.services.async_register(
            DOMAIN,
            action.name,
            action.async_run,
            probatio.Schema(names),
            action.supports_response,
        )
    async_keep_described(hass)
