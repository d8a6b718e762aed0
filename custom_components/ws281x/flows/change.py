"""Changing the length, chip or shape of a strip that stays on its output."""

from typing import Any, Final

from homeassistant.config_entries import ConfigFlowResult
from homeassistant.const import CONF_DEVICE, CONF_HOST, CONF_PROTOCOL

from ..const import (
    CONF_CHECK,
    CONF_DRIVER,
    CONF_GPIO,
    CONF_OUTPUT,
    OUTPUT_BRIDGE,
    OUTPUT_RASPBERRY_PI,
)
from ..outputs.pi.base import OutputError
from ..runtime.connections.pi_setup import async_board
from ..storage.settings import Settings, settings_of
from .navigation import Navigation

_MENU: Final = ("change_strip", CONF_CHECK, OUTPUT_BRIDGE, OUTPUT_RASPBERRY_PI)
_PIN: Final = (CONF_OUTPUT, CONF_DRIVER, CONF_DEVICE, CONF_GPIO)


class ChangeSteps(Navigation):
    """Starts from the Reconfigure menu, or from what was entered under Configure."""

    _is_handed_over = False

    async def async_step_reconfigure(
        self, user_input: Settings | None = None
    ) -> ConfigFlowResult:
        """Offer the strip's form, the check, and both connections: a strip may move."""
        if isinstance(user_input, Settings):
            # It waits for the browser, which can then show whatever comes of it.
            self.unsaved, self._is_handed_over = user_input, True
        elif self._is_handed_over:
            self._is_handed_over = False
            # The menu was never seen. The way back ends at the strip's form, which
            # stands in for Configure: a dialog that has ended cannot be reopened.
            self._trail.clear()
            shown = await self.async_step_change_strip()
            if shown.get("step_id") != "strip":
                return shown
            self.drawn(shown)
            return await self.async_step_strip(dict(self._suggested))
        return self.async_show_menu(step_id="reconfigure", menu_options=[*_MENU])

    async def async_step_change_strip(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Go to the strip's step, by the connection that it has."""
        settings = settings_of(self._get_reconfigure_entry())
        data = settings.data
        if settings.is_bridge:
            where = {key: data[key] for key in (CONF_HOST, CONF_PROTOCOL)}
            if (shown := await self.async_step_bridge(where))["errors"]:
                return shown
        else:
            try:
                self._board = await async_board(self.hass)
            except OutputError as refused:
                return self.async_abort(reason=refused.reason)
            self._chosen = {key: data[key] for key in _PIN if key in data}
            self._signal, self._known = {}, {}
            await self.async_step_pin_chosen()
        self._suggested = {**self._suggested, CONF_CHECK: False}
        return await self.async_step_strip()
