"""The offer, while a strip is added, to change the WLED settings that spoil it."""

from collections.abc import Mapping
from typing import Any, Final

import probatio

from homeassistant.config_entries import SOURCE_IGNORE, ConfigFlowResult
from homeassistant.const import CONF_HOST, CONF_MAC
from homeassistant.core import callback
from homeassistant.helpers import selector

from ...const import CONF_CHECK, CONF_MAX_CURRENT
from ...outputs.wled.settings import SettingsChange
from ...runtime.connections.wled_issues import about
from ...storage.settings import Settings
from ..destination import Destinations
from ..form import FormError
from ..strip import MAX_CURRENT_BOX, StripStep, with_current_limit
from .fixer import WledFixer
from .preparation import WledPreparation

# On the strip's step. It is suggested on, and off when absent.
CONF_PREPARE_WLED: Final = "prepare_wled"
OFFER_FIELD: Final = {probatio.Optional(CONF_PREPARE_WLED): selector.BooleanSelector()}

_BRIGHTNESS: Final = "force_max_brightness"
_LIMITER: Final = "raise_limiter"
_WHITE: Final = "stop_auto_white"
_FROM_RGB: Final = "cct_from_rgb"
_UNBUFFERED: Final = "stop_buffering"
_LIMIT: Final = probatio.Schema({probatio.Optional(CONF_MAX_CURRENT): MAX_CURRENT_BOX})


class WledOfferSteps(StripStep):
    """Comes between the strip's step and the new entry. Every step can be passed by."""

    _pending: Settings
    _preparation: WledPreparation | None = None
    _offered = SettingsChange()

    async def async_offer_wled_changes(self, settings: Settings) -> ConfigFlowResult:
        """Go on from the strip's step. This raises FormError if WLED is silent."""
        if self._preparation is None:
            host = settings.data[CONF_HOST]
            found = await Destinations(self.hass).async_addresses(host)
            fixer = WledFixer(self.hass, (*found, host)[0], settings)
            self._preparation = WledPreparation(self.hass, fixer, settings)
        self._pending, fixer = settings, self._fixer
        try:
            await self._preparation.async_read()
        except FormError as error:
            raise FormError("base", "wled_not_prepared") from error
        lacks_limit = not settings.supply and fixer.limiter(settings).shortfall
        # A person has just been asked for it, on the strip's step.
        if lacks_limit and not self.is_in_browser:
            return await self.async_step_wled_limit()
        return await self._async_ask()

    async def async_leave_other_wled(self, connection: Mapping[str, Any]) -> None:
        """Put back a WLED that was prepared, if the strip is not on it after all."""
        if self._preparation and not self._preparation.is_for(connection):
            preparation, self._preparation = self._preparation, None
            await preparation.async_undo()

    async def async_step_wled_limit(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask for a current limit, without which WLED's limiter is left alone."""
        if user_input is None:
            return self._wled_form("wled_limit", _LIMIT)
        try:
            self._pending = with_current_limit(self._pending, user_input)
        except FormError as refused:
            return self._wled_form("wled_limit", _LIMIT, refused)
        return await self._async_ask()

    async def async_step_wled_confirm(
        self, user_input: dict[str, Any]
    ) -> ConfigFlowResult:
        """Make the changes that are ticked."""
        ticked = {
            "brightness": user_input.get(_BRIGHTNESS, False),
            "limiter": user_input.get(_LIMITER, False),
            "white": user_input.get(_WHITE, False),
            "dies": any(user_input.get(one) for one in (_FROM_RGB, _UNBUFFERED)),
        }
        fixer = self._fixer
        if not any(ticked.values()):
            return await self._async_create()
        assert self._preparation
        try:
            await self._preparation.async_read()
            change = fixer.change(self._pending, **ticked)
            is_as_shown = change.highest_limit in (None, self._offered.highest_limit)
            if fixer.is_locked or not (is_as_shown and fixer.is_certain(change)):
                return await self._async_ask()
            if change:
                await self._preparation.async_write(change, ticked)
        except FormError as failed:
            if fixer.is_locked:
                return await self._async_ask()
            return self._wled_form("wled_confirm", self._boxes(user_input), failed)
        return await self._async_create()

    async def async_step_wled_locked(
        self, user_input: dict[str, Any]
    ) -> ConfigFlowResult:
        """Go on from the links to a WLED that has a PIN."""
        return await self._async_create()

    async def async_step_wled_by_hand(
        self, user_input: dict[str, Any]
    ) -> ConfigFlowResult:
        """Go on from the links to a WLED that is not safe to write to."""
        return await self._async_create()

    async def async_renew_wled_changes(self, settings: Settings) -> None:
        """See that WLED still has what was agreed, for the strip as it is now known."""
        if self._preparation:
            await self._preparation.async_renew(settings)

    def async_save(self, settings: Settings) -> ConfigFlowResult:
        """Keep WLED's changes along with the strip."""
        if self._preparation:
            settings = self._preparation.async_keep(settings)
        return super().async_save(settings)

    @callback
    def async_remove(self) -> None:
        """Leave WLED as it was, unless the strip was saved."""
        super().async_remove()
        if self._preparation:
            self.hass.async_create_task(self._preparation.async_undo())

    @property
    def _fixer(self) -> WledFixer:
        assert self._preparation
        return self._preparation.fixer

    async def _async_ask(self) -> ConfigFlowResult:
        fixer = self._fixer
        self._offered = fixer.change(
            self._pending, brightness=True, limiter=True, white=True, dies=True
        )
        if not self._offered:
            return await self._async_create()
        if fixer.is_locked or not fixer.is_certain(self._offered):
            step_id = "wled_locked" if fixer.is_locked else "wled_by_hand"
            return self._wled_form(step_id, probatio.Schema({}))
        ticked = dict.fromkeys(
            (_BRIGHTNESS, _LIMITER, _WHITE, _FROM_RGB, _UNBUFFERED), True
        )
        return self._wled_form("wled_confirm", self._boxes(ticked))

    def _boxes(self, ticked: dict[str, Any]) -> probatio.Schema:
        offered = {
            _BRIGHTNESS: self._offered.force_max_brightness,
            _LIMITER: self._offered.highest_limit,
            _WHITE: self._offered.stops_auto_white,
            _FROM_RGB: self._offered.cct_from_rgb,
            _UNBUFFERED: self._offered.unbuffered,
        }
        boxes = {
            probatio.Optional(name): selector.BooleanSelector()
            for name, is_offered in offered.items()
            if is_offered
        }
        return self.add_suggested_values_to_schema(probatio.Schema(boxes), ticked)

    async def _async_create(self) -> ConfigFlowResult:
        data = self._pending.data
        # The strip's step checked this, but the dialog may have been left open since.
        if await Destinations(self.hass).async_find_rival(data):
            return self.async_abort(reason="already_configured")
        await self.async_set_unique_id(data[CONF_MAC], raise_on_progress=False)
        return await self.async_wled_prepared(self._pending)

    async def async_wled_prepared(self, settings: Settings) -> ConfigFlowResult:
        """Go on once the offer has been taken or passed by."""
        return await self.async_save_on_bridge(settings)

    async def async_save_on_bridge(self, settings: Settings) -> ConfigFlowResult:
        """Save, and stop ignoring its WLED."""
        mac = settings.data.get(CONF_MAC)
        ignored = await self.async_set_unique_id(mac, raise_on_progress=False)
        # Core skips `async_on_create_entry`, and so the import, if it replaces one.
        if ignored and ignored.source == SOURCE_IGNORE:
            await self.hass.config_entries.async_remove(ignored.entry_id)
        return self.async_save(settings)

    def _wled_form(
        self, step_id: str, schema: probatio.Schema, error: FormError | None = None
    ) -> ConfigFlowResult:
        return self.async_show_form(
            step_id=step_id,
            data_schema=schema,
            errors=error.errors if error else None,
            description_placeholders=about(self._title, self._pending)
            | self._fixer.figures(self._pending)
            | (error.placeholders if error else {}),
            last_step=step_id != "wled_limit" and not self.submitted.get(CONF_CHECK),
        )
