"""Takes the steps of a WLED's session, and tells it what happens in Home Assistant."""

import asyncio
from collections.abc import Callable
from contextlib import ExitStack, suppress
from dataclasses import asdict
import math
from typing import Any, Final

from homeassistant.const import CONF_MAC, EVENT_STATE_CHANGED, STATE_OFF, STATE_ON
from homeassistant.core import Event, EventStateChangedData, HomeAssistant, callback
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.aiohttp_client import async_get_clientsession
from homeassistant.helpers.dispatcher import async_dispatcher_connect
from homeassistant.util.signal_type import SignalTypeFormat

from ..const import CONF_HTTP_PORT, DOMAIN
from ..outputs.stream import StreamPlan
from ..outputs.wled import NoAnswerError, WledClient, WledError
from ..outputs.wled_facts import WledFacts
from ..outputs.wled_polls import Timing
from ..outputs.wled_session import WledSession
from ..outputs.wled_status import WledConfig
from ..outputs.wled_steps import Datagram, Post, Read, Wait
from ..outputs.wled_sync import local_address, send_datagram
from .base import SIGNAL_TURNED_ON
from .outlet import Outlet
from .route import Route

# Seconds.
POLL_INTERVAL = Timing.poll
CONFIG_INTERVAL = Timing.settings
RETRY_INTERVAL = Timing.retry
GONE_AFTER = Timing.gone_after

# Formatted with an outlet's key. It carries the settings before and after a fix, if
# that has left the stream alone.
SIGNAL_FIXED: Final[SignalTypeFormat[tuple[WledConfig, WledConfig] | None]] = (
    SignalTypeFormat(f"{DOMAIN}_fixed_{{}}")
)

_LEAVE_SECONDS: Final = 3
_PRIVATE: Final = ("mac", "name", "live_sender")


def new_session(mac: str) -> WledSession:
    """Return a session with the WLED that has a MAC address."""
    timing = Timing(
        poll=POLL_INTERVAL,
        settings=CONFIG_INTERVAL,
        retry=RETRY_INTERVAL,
        gone_after=GONE_AFTER,
    )
    return WledSession(mac, timing)


class WledWatcher:
    """The input and output of one session. It decides nothing."""

    def __init__(
        self,
        hass: HomeAssistant,
        outlet: Outlet,
        plan: StreamPlan,
        route: Route,
        session: WledSession,
        stepped: Callable[[bool], None],
    ) -> None:
        """Call `stepped` after each request, with whether a frame should follow it."""
        self.session = session
        self._hass, self._outlet, self._route = hass, outlet, route
        data = outlet.settings.data
        self._mac, self._http_port = data[CONF_MAC], data[CONF_HTTP_PORT]
        self._stepped = stepped
        self._now = hass.loop.time
        self._news = asyncio.Event()
        self._last_error: str | None = None
        session.resume(self._now(), plan.protocol, releases=plan.rests_when_off)

    @property
    def facts(self) -> WledFacts:
        """Return what is believed of this WLED."""
        return self.session.facts

    @property
    def absence(self) -> str | None:
        """Return why this WLED counts as gone, if it does."""
        if self.facts.stranger:
            return "another WLED has its address"
        return "WLED does not answer" if self.session.polls.gone else None

    @callback
    def light_changed(self, *, dark: bool) -> None:
        """Hear whether the strip is dark for good."""
        self.session.light_changed(self._now(), dark=dark)
        self._news.set()

    @callback
    def doubt(self) -> None:
        """Have the status and the settings read soon."""
        self.session.doubt(self._now())
        self._news.set()

    async def async_watch(self, met: asyncio.Event) -> None:
        """Take steps until cancelled. `met` is set at the first pause."""
        hass, fixed = self._hass, SIGNAL_FIXED.format(self._outlet.key)
        asked = SIGNAL_TURNED_ON.format(self._outlet.entry.entry_id)
        with ExitStack() as stack:
            stack.callback(async_dispatcher_connect(hass, fixed, self._fixed))
            stack.callback(
                hass.bus.async_listen(EVENT_STATE_CHANGED, self._light_used, _is_light)
            )
            stack.callback(async_dispatcher_connect(hass, asked, self._asked))
            await self._async_take_steps(met)

    async def async_leave(self) -> None:
        """Hand the strip back. Should that fail, WLED's timeout ends the stream."""
        self.session.leave(self._now())
        with suppress(TimeoutError):
            async with asyncio.timeout(_LEAVE_SECONDS):
                await self._async_take_steps(asyncio.Event())

    def diagnostics(self) -> dict[str, Any]:
        """Return what WLED has said, without anybody's identity."""
        facts = asdict(self.facts)
        for private in _PRIVATE if facts["status"] else ():
            del facts["status"][private]
        return facts | {
            "absence": self.absence,
            "failed_polls": self.session.polls.failures,
            "obeys_switch": self.session.obeys_switch,
            "last_error": self._last_error,
        }

    async def _async_take_steps(self, met: asyncio.Event) -> None:
        while True:
            match step := self.session.step(self._now()):
                case Wait(math.inf):
                    return
                case Wait(until):
                    met.set()
                    self._news.clear()
                    with suppress(TimeoutError):
                        async with asyncio.timeout_at(until):
                            await self._news.wait()
                case Datagram(data):
                    port = self.facts.status and self.facts.status.sync_port
                    if port and self._route.address:
                        send_datagram(self._route.address, port, data)
                case Read() | Post():
                    await self._async_request(step)
                    self._stepped(isinstance(step, Post) and "live" in step.change)

    async def _async_request(self, step: Read | Post) -> None:
        try:
            await self._async_exchange(step)
        except WledError as error:
            self._last_error = str(error)
            silent = isinstance(error, NoAnswerError)
            self.session.failed(self._now(), step, silent=silent)
        else:
            self._last_error, silent = None, False
        if silent or self.facts.stranger:
            self._route.doubt()

    async def _async_exchange(self, step: Read | Post) -> None:
        if (address := self._route.address) is None:
            raise NoAnswerError("No address")
        web = async_get_clientsession(self._hass)
        client = WledClient(web, address, self._http_port)
        if isinstance(step, Post):
            await client.change_state(step.change)
            self.session.posted(step.change)
        elif step.settings:
            config = await client.config()
            self.session.saw_config(self._now(), config)
        else:
            status = await client.status()
            self.session.saw_status(self._now(), status, local_address(address))

    @callback
    def _fixed(self, harmless: tuple[WledConfig, WledConfig] | None) -> None:
        if harmless:
            self.session.settings_written(*harmless)
        self.doubt()

    @callback
    def _asked(self) -> None:
        self.session.asked(self._now(), turned_on=False)
        self._news.set()

    @callback
    def _light_used(self, event: Event[EventStateChangedData]) -> None:
        """Follow the strip's own lights, and those of core's WLED integration."""
        light = er.async_get(self._hass).async_get(event.data["entity_id"])
        old, new = event.data["old_state"], event.data["new_state"]
        if not (light and old and new):
            return
        if light.platform == "wled" and light.unique_id.startswith(self._mac):
            if old.state != new.state:
                self.session.switched(self._now())
                self._news.set()
        elif (
            light.config_entry_id == self._outlet.entry.entry_id
            and old.state in (STATE_OFF, STATE_ON)
            and new.state == STATE_ON
        ):
            self.session.asked(self._now(), turned_on=old.state == STATE_OFF)
            self._news.set()


@callback
def _is_light(change: EventStateChangedData) -> bool:
    return change["entity_id"].startswith("light.")
