"""Checks that a gauge's source can give it a number."""

from homeassistant.core import HomeAssistant
from homeassistant.helpers import entity_registry as er

from ..engine.state import Gauge
from ..errors import refusal


def checked_gauge(hass: HomeAssistant, gauge: Gauge) -> Gauge:
    """Return a gauge whose source exists, or refuse it."""
    if gauge.source and not (
        hass.states.get(gauge.source) or er.async_get(hass).async_get(gauge.source)
    ):
        raise refusal("unknown_source", source=gauge.source)
    return gauge
