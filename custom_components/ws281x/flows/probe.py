"""Asking a bridge whether it is a WLED, and what it knows of its strip."""

import asyncio
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any, Final

from homeassistant.const import CONF_NAME
from homeassistant.core import HomeAssistant
from homeassistant.helpers.aiohttp_client import async_get_clientsession

from ..const import CONF_COLOR_ORDER, CONF_LED_COUNT, MAX_LED_COUNT, MAX_NAME_LENGTH
from ..outputs.protocols import RAW
from ..outputs.wled import BusyError, NoAnswerError, WledClient, WledError
from ..outputs.wled_status import WledConfig, WledStatus, live_length
from ..text import tidy

# Seconds. Somebody is waiting, and most bridges other than WLED will never answer.
PATIENCE = 2.0
PATIENCE_WHILE_BOOTING = 6.0

_PAUSE: Final = 0.2


@dataclass
class Probe:
    """What a bridge said. It is a WLED if its status has a MAC address."""

    status: WledStatus = field(default_factory=WledStatus)
    config: WledConfig = field(default_factory=WledConfig)

    @property
    def name(self) -> str:
        """Return WLED's name, fit to be a strip's."""
        return tidy(self.status.name or "")[:MAX_NAME_LENGTH] or "WLED"

    def suggestions(self, protocol: str) -> dict[str, Any]:
        """Return the values to fill the strip's form with."""
        if not self.status.mac:
            return {}
        suggested: dict[str, Any] = {CONF_NAME: self.name}
        if length := live_length(self.status, self.config):
            suggested[CONF_LED_COUNT] = min(length, MAX_LED_COUNT)
        if protocol == RAW:
            # Unlike a home-made bridge, WLED reorders these bytes too.
            suggested[CONF_COLOR_ORDER] = "rgb"
        return suggested


async def async_probe(
    hass: HomeAssistant, address: str, port: int, *, booting: bool = False
) -> Probe:
    """Ask a bridge. One that is `booting` may announce itself before it can answer."""
    probe = Probe()
    passing = (BusyError, NoAnswerError) if booting else (BusyError,)
    # A timeout is an OSError, and so is a session that cannot be made.
    with suppress(WledError, OSError):
        client = WledClient(async_get_clientsession(hass), address, port)
        async with asyncio.timeout(PATIENCE_WHILE_BOOTING if booting else PATIENCE):
            while True:
                with suppress(*passing):
                    probe.status = await client.status()
                    break
                await asyncio.sleep(_PAUSE)
            if probe.status.mac:
                probe.config = await client.config()
    return probe
