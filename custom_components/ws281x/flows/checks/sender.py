"""Keeps a test picture on a strip until its dialog ends, or the light is used."""

import asyncio
from collections.abc import Coroutine, Mapping
from contextlib import ExitStack, suppress
from typing import Any, Final

from homeassistant.config_entries import (
    ConfigEntry,
    ConfigEntryState,
    OperationNotAllowed,
)
from homeassistant.const import EVENT_HOMEASSISTANT_STOP
from homeassistant.core import CALLBACK_TYPE, HomeAssistant, callback
from homeassistant.helpers.event import async_call_later
from homeassistant.util.hass_dict import HassKey

from ...const import DOMAIN
from ...engine.geometry.layout import STRIP
from ...renderer.client.supervisor import async_get_renderer
from ...runtime.strip import Strip
from .findings import Still
from .held_output import HeldOutput
from .precedence import Precedence
from .spread import Spread
from .transports import Transport

# Nothing is heard when a browser is closed, or the dialog of a discovery.
ABANDONED_SECONDS: Final = 180

_SENDERS: Final[HassKey[set[StillSender]]] = HassKey(f"{DOMAIN}_checks")


async def async_end_checks_on(hass: HomeAssistant, data: Mapping[str, Any]) -> None:
    """End the pictures on an output."""
    for sender in tuple(hass.data.get(_SENDERS, ())):
        if sender.is_shared_with(data):
            await sender.async_end()


def is_being_checked(hass: HomeAssistant, data: Mapping[str, Any]) -> bool:
    """Return whether an output shows a test picture."""
    return any(one.is_shared_with(data) for one in hass.data.get(_SENDERS, ()))


async def async_end_checks_of(hass: HomeAssistant, entry: ConfigEntry) -> None:
    """End the pictures of an entry that starts, stops or goes."""
    for sender in tuple(hass.data.get(_SENDERS, ())):
        if sender.entry is entry:
            await sender.async_end(resume=False)


class StillSender:
    """Has a strip's outputs to itself from its first picture until `async_end`.

    A strip that is running lends them. So a pin has one owner and the picture may be
    longer than the strip, while its light still takes calls.
    """

    def __init__(
        self, hass: HomeAssistant, transport: Transport, entry: ConfigEntry | None
    ) -> None:
        self._hass, self.entry = hass, entry
        # Of the output that the latest picture is about.
        self.transport = transport
        # The latest picture has been ended because the light was used.
        self.gave_way = False
        self._renderer = async_get_renderer(hass)
        self._senders = hass.data.setdefault(_SENDERS, set())
        self._lock = asyncio.Lock()
        self._precedence = Precedence(self._async_give_way)
        # By subentry, in the order in which they were added.
        self._outputs: dict[str | None, HeldOutput] = {}
        self._lender: Strip | None = None
        self._cancel_timer: CALLBACK_TYPE = lambda: None
        self._listeners = ExitStack()
        self.add_output(None, transport)

    def add_output(self, subentry_id: str | None, transport: Transport) -> None:
        """Take on a further output, before the first picture."""
        self._outputs[subentry_id] = HeldOutput(transport, self._precedence.async_used)

    @property
    def is_showing(self) -> bool:
        """Return whether the latest picture is still being sent."""
        return self in self._senders and not self.gave_way

    def is_shared_with(self, data: Mapping[str, Any]) -> bool:
        """Return whether an output's data may need hardware that this lights."""
        return any(o.transport.is_shared_with(data) for o in self._outputs.values())

    async def async_show(self, still: Still, *, anew: bool = False) -> None:
        """Show a picture, or raise OutputError. `anew` opens the outputs again."""
        await self._async_to_the_end(self._async_show(still, anew=anew))

    async def async_end(self, *, resume: bool = True) -> None:
        """Darken the strip, and give it back. `resume` loads an entry that waits."""
        await self._async_to_the_end(self._async_end(resume=resume))

    async def _async_to_the_end(self, work: Coroutine[Any, Any, None]) -> None:
        # Closing a browser cancels a flow's step, which must not strand the output.
        await asyncio.shield(self._hass.async_create_task(work, f"{DOMAIN} check"))

    async def _async_show(self, still: Still, *, anew: bool) -> None:
        outputs = list(self._outputs.values())
        if not self.is_showing:
            for one in outputs:
                await async_end_checks_on(self._hass, one.transport.settings.data)
        async with self._lock:
            if self not in self._senders:
                await self._async_begin()
            self._cancel_timer()
            self._cancel_timer = async_call_later(
                self._hass, ABANDONED_SECONDS, self._async_end_unasked
            )
            stills = still.stills if isinstance(still, Spread) else {0: still}
            self.transport = outputs[next(iter(stills))].transport
            # Only the first can fail, and then no other is left half open.
            await outputs[0].async_show(stills.get(0), anew=anew)
            await asyncio.gather(
                *(
                    one.async_show(stills.get(number), anew=anew)
                    for number, one in enumerate(outputs[1:], 1)
                )
            )

    async def _async_end(self, *, resume: bool) -> None:
        async with self._lock:
            if self not in self._senders:
                return
            self._cancel_timer()
            self._listeners.close()
            try:
                await asyncio.gather(*map(self._async_let_go, self._outputs.values()))
            finally:
                try:
                    await self._async_give_back(resume=resume)
                finally:
                    self._senders.discard(self)
                    await self._renderer.async_release(self.entry)

    async def _async_begin(self) -> None:
        await self._renderer.async_acquire()
        entry, self._lender, self.gave_way = self.entry, None, False
        if entry and entry.state is ConfigEntryState.LOADED:
            self._lender = entry.runtime_data
        elif entry:
            # It may be about to try again.
            with suppress(OperationNotAllowed):
                await self._hass.config_entries.async_unload(entry.entry_id)
        # No sooner: a set-up waits for the senders, and holds the lock for unloading.
        self._senders.add(self)
        self._listeners.callback(
            self._hass.bus.async_listen(
                EVENT_HOMEASSISTANT_STOP, self._async_end_unasked
            )
        )
        if self._lender:
            self._listeners.callback(self._precedence.async_follow(self._lender))
            await self._lender.chain.async_lend(self._outputs.keys())

    async def _async_let_go(self, output: HeldOutput) -> None:
        await output.async_close()
        # WLED's own effect would flash up before the strip's.
        await output.transport.async_hand_back(
            stream_goes_on=self._lender_takes_over(output.transport)
        )

    def _lender_takes_over(self, transport: Transport) -> bool:
        if not (strip := self._lender):
            return False
        has_alert = bool(strip.alerts_at(self._renderer.clock.now()))
        return (has_alert or strip.state.is_on(STRIP)) and any(
            transport.is_shared_with(one.settings.data)
            for one in strip.chain.connections
        )

    async def _async_give_back(self, *, resume: bool) -> None:
        if self._lender:
            await self._lender.chain.async_take_back(self._outputs.keys())
        elif resume:
            # Or its set-up would wait for this.
            self._senders.discard(self)
            await self._async_resume_entry()

    @callback
    def _async_give_way(self) -> None:
        self.gave_way = True
        # Not eagerly: the strip is still publishing the call.
        self._hass.async_create_task(
            self._async_end(resume=True), f"{DOMAIN} check", eager_start=False
        )

    async def _async_end_unasked(self, _cause: object) -> None:
        await self.async_end()

    async def _async_resume_entry(self) -> None:
        entries, entry = self._hass.config_entries, self.entry
        if entry is None or entry.disabled_by or self._hass.is_stopping:
            return
        is_waiting = entry.state is ConfigEntryState.NOT_LOADED
        if is_waiting and entries.async_get_entry(entry.entry_id):
            await entries.async_reload(entry.entry_id)
