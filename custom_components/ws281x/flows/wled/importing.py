"""The offer, while a strip is added, to import what its WLED holds."""

from collections.abc import Sequence
from typing import Final, override

import probatio

from homeassistant.config_entries import ConfigFlowResult
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import selector

from ...services.wled_importer import async_import
from ...storage.wled_import.report_text import ReportWriter
from ..strip import StripStep

# On the strip's step. It is suggested on, and off when absent.
CONF_IMPORT_WLED: Final = "import_wled"
IMPORT_FIELD: Final = {probatio.Optional(CONF_IMPORT_WLED): selector.BooleanSelector()}


class ImportStep(StripStep):
    """Imports once the entry is there. If that fails, the strip is added without."""

    # The names of what was brought over. None if there was some, and none came.
    imported: Sequence[str] | None = ()

    @override
    async def async_on_create_entry(self, result: ConfigFlowResult) -> ConfigFlowResult:
        """Import before the dialog ends, so that it lists the segments too."""
        if self.submitted.get(CONF_IMPORT_WLED):
            entry, writer = result["result"], await ReportWriter.async_create(self.hass)
            try:
                (report,) = await async_import(self.hass, [entry], None)
            except HomeAssistantError as error:
                self.imported = None
                writer.async_notify_failure(entry, error)
            else:
                names = [name for _, name in report.added]
                self.imported = None if report.left_out and not names else names
                if not report.is_empty:
                    writer.async_notify(entry, report)
        return await super().async_on_create_entry(result)
