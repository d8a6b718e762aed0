"""Keeping an eye on a WLED, with as few requests as will do."""

import asyncio
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import asdict, dataclass, field, replace
from typing import Any, Final

from homeassistant.const import CONF_MAC
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.aiohttp_client import async_get_clientsession

from ..const import CONF_HTTP_PORT, LOGGER
from ..outputs.wled import NoAnswerError, WledClient, WledError
from ..outputs.wled_status import WledConfig, WledStatus
from .route import Route

# Seconds. A request can make the LEDs stutter, but only on a bridge that is there.
POLL_INTERVAL = 30.0
CONFIG_INTERVAL = 120.0
RETRY_INTERVAL = 1.0
GONE_AFTER = 5.0

_GONE_AFTER_POLLS: Final = 3
_COMMAND_ATTEMPTS: Final = 3
# Long enough for the last frame to arrive first: a later one would start a new stream.
_COMMAND_PAUSE: Final = 0.1
_COMMAND_SECONDS: Final = 3


@dataclass
class WledFacts:
    """The latest that a WLED has said."""

    status: WledStatus | None = None
    config: WledConfig = field(default_factory=WledConfig)
    # Switched off in mid-stream, WLED shows nothing until the stream starts anew.
    blanked: bool = False
    # Another WLED has taken the address, and must not be sent this strip's picture.
    stranger: bool = False


class WledWatcher:
    """Polls one WLED, and tells it when a stream is over."""

    def __init__(
        self,
        hass: HomeAssistant,
        data: Mapping[str, Any],
        route: Route,
        facts: WledFacts,
        *,
        polled: Callable[[], None],
        awaits_repair: Callable[[], bool],
    ) -> None:
        """Keep `facts` up to date, and call `polled` after each poll.

        While `awaits_repair` is true, every poll reads the settings too.
        """
        self.facts = facts
        self._gone = False
        self._hass = hass
        self._data = data
        self._route = route
        self._polled = polled
        self._awaits_repair = awaits_repair
        self._wake = asyncio.Event()
        self._config_due = 0.0
        self._silent_polls = self._failed_polls = 0
        self._silent_since = 0.0
        self._last_error: str | None = None

    @property
    def absence(self) -> str | None:
        """Return why this WLED counts as gone, if it does."""
        if self.facts.stranger:
            return "another WLED has its address"
        return "WLED does not answer" if self._gone else None

    @callback
    def poll_soon(self) -> None:
        """Cut short the wait for the next poll."""
        self._wake.set()

    async def async_watch(self) -> None:
        """Poll until cancelled, starting with the wait that follows a poll."""
        while True:
            await asyncio.sleep(RETRY_INTERVAL)
            if not self._silent_polls:
                # One that is busy, or talks nonsense, is asked less and less often.
                backoff = RETRY_INTERVAL * (2 ** min(self._failed_polls - 1, 10) - 1)
                pause = min(backoff, POLL_INTERVAL)
                with suppress(TimeoutError):
                    async with asyncio.timeout(
                        pause if self._failed_polls else POLL_INTERVAL
                    ):
                        await self._wake.wait()
            await self.async_poll()

    async def async_poll(self) -> None:
        """Ask WLED how it is. One failure changes nothing."""
        self._wake.clear()
        began = self._hass.loop.time()
        try:
            await self._async_read()
        except WledError as error:
            self._last_error = str(error)
            self._failed_polls += 1
            if isinstance(error, NoAnswerError):
                self._note_silence(began)
            else:
                self._note_answer()
        else:
            self._failed_polls = 0
            self._last_error = None
        self._polled()

    async def async_end_live_mode(
        self,
        *,
        switch_off: bool = False,
        still_wanted: Callable[[], bool] = lambda: True,
    ) -> None:
        """End the stream now. Should that fail, WLED's timeout ends it."""
        with suppress(TimeoutError):
            async with asyncio.timeout(_COMMAND_SECONDS):
                for _ in range(_COMMAND_ATTEMPTS):
                    await asyncio.sleep(_COMMAND_PAUSE)
                    if self.facts.stranger or not still_wanted():
                        return
                    try:
                        await self._client().end_live_mode(switch_off=switch_off)
                    except WledError as error:
                        LOGGER.debug("WLED did not end live mode: %s", error)
                    else:
                        self.facts.blanked = False
                        if self.facts.status:
                            self.facts.status = replace(self.facts.status, live=False)
                        return

    def diagnostics(self) -> dict[str, Any]:
        """Return what WLED has said, without its identity."""
        facts = asdict(self.facts)
        for private in ("mac", "name") if facts["status"] else ():
            del facts["status"][private]
        return facts | {
            "absence": self.absence,
            "failed_polls": self._failed_polls,
            "last_error": self._last_error,
        }

    def _client(self) -> WledClient:
        if (address := self._route.address) is None:
            raise NoAnswerError("No address")
        session = async_get_clientsession(self._hass)
        return WledClient(session, address, self._data[CONF_HTTP_PORT])

    async def _async_read(self) -> None:
        client = self._client()
        status = await client.status()
        self._note_answer()
        self.facts.stranger = status.mac not in (None, self._data[CONF_MAC])
        if self.facts.stranger:
            self._config_due = 0
            self._route.doubt()
            return
        before, self.facts.status = self.facts.status, status
        if before and _restarted_or_changed(before, status):
            self._config_due = 0
            self.facts.blanked = False
        elif before and before.on and before.live and status.on is False:
            self.facts.blanked = True
        if status.on or not status.live:
            self.facts.blanked = False
        now = self._hass.loop.time()
        if now >= self._config_due or self._awaits_repair():
            self.facts.config = await client.config()
            self._config_due = now + CONFIG_INTERVAL

    def _note_answer(self) -> None:
        self._silent_polls = 0
        self._gone = False

    def _note_silence(self, began: float) -> None:
        if not self._silent_polls:
            self._silent_since = began
        self._silent_polls += 1
        self._failed_polls = 0
        # It may come back with other settings, or at another address.
        self._config_due = 0
        self._route.doubt()
        self._gone = (
            self._silent_polls >= _GONE_AFTER_POLLS
            and self._hass.loop.time() - self._silent_since >= GONE_AFTER
        )


def _restarted_or_changed(before: WledStatus, now: WledStatus) -> bool:
    return (
        (now.uptime or 0) < (before.uptime or 0)
        or now.led_count != before.led_count
        or now.max_milliamps != before.max_milliamps
    )
