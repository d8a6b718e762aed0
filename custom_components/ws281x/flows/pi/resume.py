"""Carries on with a set-up after the reboot that it had to wait for."""

from typing import Any

from homeassistant.components.repairs import FlowType, RepairsFlow, RepairsFlowResult
from homeassistant.config_entries import SOURCE_RECONFIGURE, ConfigEntry

from ...const import CONF_CHECK, DOMAIN
from ...parsing.text import inert


class ResumeFlow(RepairsFlow):
    """The dialog of the notice that a strip is ready for its check."""

    def __init__(self, entry_id: str) -> None:
        self._entry_id = entry_id

    async def async_step_init(
        self, user_input: dict[str, Any] | None = None
    ) -> RepairsFlowResult:
        """Offer the check, or to do without."""
        entry = self.hass.config_entries.async_get_known_entry(self._entry_id)
        return self.async_show_menu(
            step_id="init",
            menu_options=["check", "skip"],
            description_placeholders={"name": inert(entry.title)},
        )

    async def async_step_check(
        self, user_input: dict[str, Any] | None = None
    ) -> RepairsFlowResult:
        """Hand over to the check's first question."""
        if not await self._async_settle():
            return self.async_abort(reason="strip_gone")
        flows = self.hass.config_entries.flow
        menu = await flows.async_init(
            DOMAIN, context={"source": SOURCE_RECONFIGURE, "entry_id": self._entry_id}
        )
        await flows.async_configure(menu["flow_id"], {"next_step_id": CONF_CHECK})
        return self.async_create_entry(
            data={}, next_flow=(FlowType.CONFIG_FLOW, menu["flow_id"])
        )

    async def async_step_skip(
        self, user_input: dict[str, Any] | None = None
    ) -> RepairsFlowResult:
        """Leave the strip as it was entered."""
        await self._async_settle()
        return self.async_create_entry(data={})

    async def _async_settle(self) -> ConfigEntry | None:
        """Forget that the check is owed, and return the entry if it is still there."""
        entries = self.hass.config_entries
        if entry := entries.async_get_entry(self._entry_id):
            data = {key: kept for key, kept in entry.data.items() if key != CONF_CHECK}
            entries.async_update_entry(entry, data=data)
            # Its listener only schedules a reload, which would end the check.
            await entries.async_reload(entry.entry_id)
        return entry
