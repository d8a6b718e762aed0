"""The flows that add and change a strip. Their steps are in `flows`."""

from typing import Any

from homeassistant.config_entries import (
    ConfigEntry,
    ConfigFlowResult,
    ConfigSubentryFlow,
)
from homeassistant.core import callback

from .const import (
    DOMAIN,
    ENTRY_MINOR_VERSION,
    OUTPUT_BRIDGE,
    OUTPUT_RASPBERRY_PI,
    SUBENTRY_OUTPUT,
    SUBENTRY_SEGMENT,
)
from .flows.change import ChangeSteps
from .flows.check_outputs import OutputChecks
from .flows.guard import GuardedFlow
from .flows.options import StripOptionsFlow
from .flows.output import OutputFlow
from .flows.segment import SegmentFlow
from .flows.summary import SummarySteps


class _OutputFlow(OutputFlow, GuardedFlow):
    """A further output's dialog."""


class Ws281xConfigFlow(ChangeSteps, SummarySteps, OutputChecks, domain=DOMAIN):
    """Asks how a strip is connected, then about the strip."""

    VERSION = 1
    MINOR_VERSION = ENTRY_MINOR_VERSION

    async def async_step_user(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Offer the two kinds of connection."""
        return self.async_show_menu(
            step_id="user", menu_options=[OUTPUT_BRIDGE, OUTPUT_RASPBERRY_PI]
        )

    @staticmethod
    @callback
    def async_get_options_flow(config_entry: ConfigEntry) -> StripOptionsFlow:
        """Return the options flow."""
        return StripOptionsFlow()

    @classmethod
    @callback
    def async_get_supported_subentry_types(
        cls, config_entry: ConfigEntry
    ) -> dict[str, type[ConfigSubentryFlow]]:
        """Return the flows for segments and further outputs."""
        return {SUBENTRY_SEGMENT: SegmentFlow, SUBENTRY_OUTPUT: _OutputFlow}
