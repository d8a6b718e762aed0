"""What all strips share: the time of a call, and what outlives a reload."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from typing import Final

from homeassistant.core import Context, HomeAssistant
from homeassistant.helpers.singleton import singleton

from ..const import DOMAIN
from ..engine.compositor.alerts import Alert
from ..engine.geometry.layout import Layout
from ..renderer.client.supervisor import async_get_renderer

# A call reaches its lights one after another. A script's later steps share its context.
_MAX_GAP: Final = 0.02
_MAX_LENGTH: Final = 0.25
# Seconds. One strip whose disk or driver hangs must not keep the others waiting.
_LONGEST_HOLD: Final = 5


class Hub:
    """Lives as long as Home Assistant, and holds nothing open without a strip."""

    def __init__(self, hass: HomeAssistant) -> None:
        self.renderer = async_get_renderer(hass)
        # Clear while a call to the lights waits for its other lights.
        self.calls_settled = asyncio.Event()
        self.calls_settled.set()
        # Held while a strip starts again behind its entities.
        self._restarting = asyncio.Lock()
        # Entries that have run since Home Assistant started: a reload is no start.
        self.started: set[str] = set()
        # For each entry between its stop and its start: its alerts, and their layout.
        self.alerts: dict[str, tuple[tuple[Alert, ...], Layout]] = {}
        self._context_id: str | None = None
        self._began = self._last_asked = 0.0

    async def async_await_calls(self) -> None:
        """Return once the calls that have reached the lights are carried out."""
        await self.calls_settled.wait()

    @property
    def is_restarting(self) -> bool:
        """Return whether a strip that is not running is about to."""
        return self._restarting.locked()

    @asynccontextmanager
    async def async_holding_calls(self) -> AsyncIterator[None]:
        """Make new calls wait. Those to all strips do, so that a room acts as one."""
        await self.async_await_calls()
        async with self._restarting:
            yield

    async def async_await_restarts(self) -> None:
        """Return once no strip is between its old settings and its new."""
        if self.is_restarting:
            with suppress(TimeoutError):
                async with asyncio.timeout(_LONGEST_HOLD), self._restarting:
                    pass

    def time_of(self, context: Context | None) -> float:
        """Return the one time at which a call acts on all of its lights."""
        now = self.renderer.clock.now()
        if (
            context is None
            or context.id != self._context_id
            or now - self._last_asked > _MAX_GAP
            or now - self._began > _MAX_LENGTH
        ):
            self._context_id, self._began = context.id if context else None, now
        self._last_asked = now
        return self._began


async_get_hub: Final = singleton(DOMAIN)(Hub)
