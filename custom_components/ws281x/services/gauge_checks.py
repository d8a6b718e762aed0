"""Checks that a gauge will have a number or a time to show.

A source may have none now and one later, as a speaker's volume does. So only what can
never be a number is refused, and the rest is logged.
"""

from collections.abc import Mapping
from dataclasses import replace
import logging
import math
from typing import Final

from homeassistant.const import (
    ATTR_DEVICE_CLASS,
    ATTR_FRIENDLY_NAME,
    ATTR_ICON,
    ATTR_UNIT_OF_MEASUREMENT,
    STATE_OFF,
)
from homeassistant.core import HomeAssistant, State
from homeassistant.helpers import entity_registry as er

from ..engine.state.content import Gauge
from ..parsing.amounts import Percentage
from ..parsing.errors import listed, refusal
from ..parsing.text import as_number
from ..sources.countdowns import is_timer, moment_of
from ..sources.readings import NO_READING
from .attributes import attribute_named

_LOGGER = logging.getLogger(__name__)

_WORDED_DOMAINS: Final = {
    *("alarm_control_panel", "automation", "binary_sensor", "button", "calendar"),
    *("camera", "climate", "cover", "device_tracker", "event", "fan", "group"),
    *("humidifier", "input_boolean", "input_button", "lawn_mower"),
    *("light", "lock", "media_player", "person", "remote", "scene", "schedule"),
    *("script", "siren", "sun", "switch", "update", "vacuum", "valve"),
    *("water_heater", "weather"),
}
_WORDED_ATTRIBUTES: Final = (
    ATTR_DEVICE_CLASS,
    ATTR_FRIENDLY_NAME,
    ATTR_ICON,
    ATTR_UNIT_OF_MEASUREMENT,
)


def checked_gauge(hass: HomeAssistant, gauge: Gauge) -> Gauge:
    """Return a gauge with its attribute spelt as the source does, or refuse it."""
    gauge = _without_percent_signs(gauge)
    if not gauge.source:
        return gauge
    if not (state := hass.states.get(gauge.source)):
        if (entry := er.async_get(hass).async_get(gauge.source)) and entry.disabled:
            _LOGGER.warning("The gauge has no number: %s is disabled", gauge.source)
        return gauge
    if is_timer(state, gauge.attribute):
        return gauge
    if not gauge.attribute:
        _check_state(state)
        return gauge
    attribute = attribute_named(hass, state, gauge.attribute) or gauge.attribute
    if attribute in state.attributes:
        _check_attribute(state, attribute)
    else:
        _log_missing(state, attribute)
    return replace(gauge, attribute=str(attribute))


def _without_percent_signs(gauge: Gauge) -> Gauge:
    low, high = gauge.minimum, gauge.maximum
    if (
        isinstance(gauge.value, Percentage)
        and not isinstance(high, Percentage)
        and (low, high) != (0, 100)
    ):
        raise refusal(
            "percent_of_range",
            value=f"{gauge.value:g}",
            low=f"{low:g}",
            high=f"{high:g}",
        )
    value = None if gauge.value is None else float(gauge.value)
    return replace(gauge, value=value, minimum=float(low), maximum=float(high))


def _is_number(value: object) -> bool:
    return math.isfinite(as_number(value))


def _numeric_attributes(state: State) -> str:
    names = (
        str(name)
        for name, value in state.attributes.items()
        if _is_number(value) and name not in (*_WORDED_ATTRIBUTES, "supported_features")
    )
    return listed(names)


def _check_state(state: State) -> None:
    if _is_number(state.state):
        return
    options = state.attributes.get("options")
    if state.domain in _WORDED_DOMAINS or (
        isinstance(options, list) and options and not any(map(_is_number, options))
    ):
        raise refusal(
            "source_is_text",
            source=state.entity_id,
            value=state.state,
            attributes=_numeric_attributes(state),
        )
    if state.state not in NO_READING and moment_of(state, None) is None:
        _log_no_number(state.entity_id, state.state)


def _check_attribute(state: State, attribute: str) -> None:
    value = state.attributes[attribute]
    if value is None or _is_number(value) or moment_of(state, attribute) is not None:
        return
    if attribute in _WORDED_ATTRIBUTES or isinstance(
        value, (bool, list, tuple, set, Mapping)
    ):
        raise refusal(
            "attribute_is_text",
            source=state.entity_id,
            attribute=attribute,
            value=value,
            attributes=_numeric_attributes(state),
        )
    _log_no_number(f"{attribute} of {state.entity_id}", value)


def _log_missing(state: State, attribute: str) -> None:
    if state.state not in (*NO_READING, STATE_OFF):
        _LOGGER.warning(
            "The gauge has no number: %s has no attribute %r at present. Its"
            " attributes with numbers: %s",
            *(state.entity_id, attribute, _numeric_attributes(state)),
        )


def _log_no_number(what: str, value: object) -> None:
    _LOGGER.warning("The gauge has no number: %s is %.80r at present", what, value)
