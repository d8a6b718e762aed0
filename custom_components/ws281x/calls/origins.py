"""What a caller of core's light actions asked for, before core reworked it.

By the time a light is called, core has turned a step into a brightness, a group has
averaged it, and a profile or another integration may have added a colour.
"""

from collections import deque
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Final

from homeassistant.components.light import (
    ATTR_BRIGHTNESS,
    ATTR_BRIGHTNESS_PCT,
    ATTR_BRIGHTNESS_STEP,
    ATTR_BRIGHTNESS_STEP_PCT,
    ATTR_COLOR_NAME,
    ATTR_COLOR_TEMP_KELVIN,
    ATTR_HS_COLOR,
    ATTR_PROFILE,
    ATTR_RGB_COLOR,
    ATTR_RGBW_COLOR,
    ATTR_RGBWW_COLOR,
    ATTR_WHITE,
    ATTR_XY_COLOR,
)
from homeassistant.const import ATTR_ENTITY_ID, ENTITY_MATCH_ALL
from homeassistant.core import HomeAssistant
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.target import (
    TargetSelection,
    async_extract_referenced_entity_ids,
)

from ..engine.dimming import Step

COLOR_FIELDS: Final = (
    *(ATTR_COLOR_NAME, ATTR_COLOR_TEMP_KELVIN, ATTR_HS_COLOR, ATTR_RGB_COLOR),
    *(ATTR_RGBW_COLOR, ATTR_RGBWW_COLOR, ATTR_WHITE, ATTR_XY_COLOR, ATTR_PROFILE),
)
_BRIGHTNESS_FIELDS: Final = (
    *(ATTR_BRIGHTNESS, ATTR_BRIGHTNESS_PCT, ATTR_PROFILE),
    *(ATTR_BRIGHTNESS_STEP, ATTR_BRIGHTNESS_STEP_PCT),
)
_TARGET: Final = cv.TARGET_SERVICE_FIELDS
# A scene makes a call for each of its lights.
_MAX_CALLS: Final = 1000


@dataclass(frozen=True, eq=False)
class Origin:
    """One call of an action, with its fields as they were given."""

    hass: HomeAssistant
    action: str
    data: Mapping[str, Any]

    @cached_property
    def entity_ids(self) -> set[str]:
        """Return the entities that it names, by area, device or label too."""
        target = {
            str(key): read(self.data[str(key)])
            for key, read in (_TARGET | {ATTR_ENTITY_ID: cv.comp_entity_ids}).items()
            if str(key) in self.data
        }
        if target.get(ATTR_ENTITY_ID) == ENTITY_MATCH_ALL:
            return set(self.hass.states.async_entity_ids("light"))
        found = async_extract_referenced_entity_ids(self.hass, TargetSelection(target))
        return found.referenced | found.indirectly_referenced

    @property
    def gave_color(self) -> bool:
        """Return whether the caller chose a colour."""
        return any(name in self.data for name in COLOR_FIELDS)

    @property
    def gave_brightness(self) -> bool:
        """Return whether the caller chose a brightness."""
        return any(name in self.data for name in _BRIGHTNESS_FIELDS)

    @property
    def step(self) -> Step | None:
        """Return the step of brightness, if it is one. Core has checked the number."""
        for name, limit in (ATTR_BRIGHTNESS_STEP, 255), (ATTR_BRIGHTNESS_STEP_PCT, 100):
            if name in self.data:
                amount = min(limit, max(-limit, float(self.data[name])))
                return Step(amount, is_percent=name == ATTR_BRIGHTNESS_STEP_PCT)
        return None

    def passed_on_as(self, inner: Origin) -> bool:
        """Return whether a later call is that of a group which this one names."""
        members = inner.data.get(ATTR_ENTITY_ID)
        return isinstance(members, list) and any(
            (state := self.hass.states.get(entity_id)) is not None
            and state.attributes.get(ATTR_ENTITY_ID) == members
            for entity_id in self.entity_ids
        )


class Origins:
    """The light calls made in one context."""

    def __init__(self) -> None:
        """Start with none."""
        self._calls: deque[Origin] = deque(maxlen=_MAX_CALLS)

    def add(self, origin: Origin) -> None:
        """Note a call."""
        self._calls.appendleft(origin)

    def trace(self, entity_id: str) -> list[Origin]:
        """Return the latest call that names a light, then each that led to that one."""
        chain: list[Origin] = []
        for call in self._calls:
            if call.passed_on_as(chain[-1]) if chain else entity_id in call.entity_ids:
                chain.append(call)
        return chain
