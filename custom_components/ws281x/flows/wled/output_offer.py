"""The offer, while a further output is added, to change the settings that spoil it."""

from collections.abc import Mapping
from typing import Any, Final

import probatio

from homeassistant.core import HomeAssistant
from homeassistant.helpers import selector

from ...outputs.wled.settings import SettingsChange
from ...storage.settings import Settings
from ..form import FormError
from .fixer import WledFixer
from .preparation import WledPreparation

# Each box, with its argument of `WledFixer.change` and its part of the result.
_BOXES: Final = {
    "force_max_brightness": ("brightness", "force_max_brightness"),
    "raise_limiter": ("limiter", "highest_limit"),
    "stop_auto_white": ("white", "stops_auto_white"),
    "cct_from_rgb": ("dies", "cct_from_rgb"),
    "stop_buffering": ("dies", "unbuffered"),
}


def _kinds(boxes: Mapping[str, Any]) -> dict[str, bool]:
    ticked = {kind for name, (kind, _) in _BOXES.items() if boxes.get(name)}
    return {kind: kind in ticked for kind, _ in _BOXES.values()}


class OutputOffer(WledPreparation):
    """Writes only what was shown and ticked. Its requests raise FormError."""

    _offered = SettingsChange()

    def __init__(self, hass: HomeAssistant, address: str, settings: Settings) -> None:
        super().__init__(hass, WledFixer(hass, address, settings), settings)
        self.settings = settings

    @property
    def boxes(self) -> dict[Any, Any]:
        """Return a field for each change that is on offer."""
        return {
            probatio.Optional(name): selector.BooleanSelector()
            for name, (_, part) in _BOXES.items()
            if getattr(self._offered, part)
        }

    @property
    def is_by_hand(self) -> bool:
        """Return whether WLED needs changes that cannot be made from here."""
        fixer, offered = self.fixer, self._offered
        return bool(offered) and (fixer.is_locked or not fixer.is_certain(offered))

    async def async_look(self) -> bool:
        """Return whether there is anything to ask, by WLED as it is now."""
        await self.async_read()
        everything = _kinds(dict.fromkeys(_BOXES, True))
        self._offered = self.fixer.change(self.settings, **everything)
        return bool(self._offered) and not self.is_by_hand

    async def async_take(self, boxes: Mapping[str, Any]) -> bool:
        """Make the ticked changes. Return False if the offer has to be shown anew."""
        shown, kinds = self._offered, _kinds(boxes)
        if not (any(kinds.values()) and await self.async_look()):
            return True
        change = self.fixer.change(self.settings, **kinds)
        if change.highest_limit not in (None, shown.highest_limit):
            return False
        try:
            if change:
                await self.async_write(change, kinds)
        except FormError:
            # A PIN may come to light only now.
            if not self.fixer.is_locked:
                raise
        return True
