"""One websocket client's live view of one light."""

import asyncio
from base64 import b64encode
from typing import Any, Final

import probatio

from homeassistant.auth.permissions.const import POLICY_READ
from homeassistant.config_entries import ConfigEntryState
from homeassistant.core import CALLBACK_TYPE, callback
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.dispatcher import async_dispatcher_connect
from homeassistant.helpers.http import current_request

from ..runtime.lifecycle import SIGNAL_RESTARTED
from ..runtime.strip import Strip
from ..storage.palettes import PALETTES_CHANGED
from .commands import LIGHT, Request, command
from .outline import outline_of, own_palettes
from .preview import MAX_CELLS, cells_of, own_rows, preview

FRAME_INTERVAL: Final = 1 / 20
# Enough for the full rate over a round trip of 200 ms.
MAX_UNACKNOWLEDGED: Final = 4


class FrameSubscription:
    """Sends the newest frame whenever the client is ready for one, and queues none."""

    def __init__(self, request: Request) -> None:
        self._entry, self._key = request.light()
        self._connection, self._loop = request.connection, request.hass.loop
        self._id, self._entity_id = request.msg["id"], request.msg["entity_id"]
        # The client confirms each event.
        self._acknowledged = request.msg["acknowledge"]
        self._request = current_request.get()
        self._strip: Strip | None = None
        self._unwatch: CALLBACK_TYPE | None = None
        self._unfollow: list[CALLBACK_TYPE] = []
        self._interval = FRAME_INTERVAL
        self._pause: asyncio.TimerHandle | None = None
        self._changed = True
        self._unacknowledged = 0
        self._sent_frame: dict[str, Any] | None = None
        self._sent_strip: Strip | None = None
        self._sent_palettes: dict[str, str] = {}

    @callback
    def async_start(self) -> None:
        """Send the present frame, and follow the entry through reloads."""
        hass = self._connection.hass
        restarted = SIGNAL_RESTARTED.format(self._entry.entry_id)
        self._unfollow = [
            self._entry.async_on_state_change(self._async_follow_entry),
            async_dispatcher_connect(hass, restarted, self._async_follow_entry),
            async_dispatcher_connect(hass, PALETTES_CHANGED, self._frame_changed),
        ]
        self._async_follow_entry()

    @callback
    def __call__(self) -> None:
        """Unsubscribe: Home Assistant calls what a connection's subscriptions hold."""
        while self._unfollow:
            self._unfollow.pop()()
        if self._pause:
            self._pause.cancel()
        self._async_watch(None)

    @callback
    def async_acknowledge(self) -> None:
        """Note that the client has dealt with an event."""
        self._unacknowledged = max(self._unacknowledged - 1, 0)
        self._async_send_if_ready()

    @callback
    def _async_follow_entry(self) -> None:
        loaded = self._entry.state is ConfigEntryState.LOADED
        strip = self._entry.runtime_data if loaded else None
        # A reload may have removed this segment.
        span = strip.layout.spans.get(self._key) if strip else None
        self._async_watch(strip if span and span.count else None)
        self._changed = True
        self._async_send_if_ready()

    @callback
    def _async_watch(self, strip: Strip | None) -> None:
        if self._unwatch:
            self._unwatch()
        self._strip = strip
        self._unwatch = (
            strip.renderer.async_watch(self._frame_changed) if strip else None
        )

    @callback
    def _frame_changed(self) -> None:
        self._changed = True
        self._async_send_if_ready()

    @callback
    def _async_send_if_ready(self) -> None:
        if (
            not self._unfollow
            or not self._changed
            or self._pause
            # The renderer has yet to send its first frame.
            or (self._strip and self._strip.renderer.light is None)
            or self._unacknowledged >= MAX_UNACKNOWLEDGED
        ):
            return
        if not self._is_backed_up():
            # Cleared before the frame is read, so that no later change is missed.
            self._changed = False
            self._async_send()
        self._pause = self._loop.call_later(self._interval, self._async_resume)

    @callback
    def _async_resume(self) -> None:
        self._pause = None
        self._async_send_if_ready()

    def _is_backed_up(self) -> bool:
        """Return whether the socket is full, so that a message would only be queued."""
        transport = self._request.transport if self._request else None
        return transport is not None and transport.get_write_buffer_size() > 0

    @callback
    def _async_send(self) -> None:
        permissions = self._connection.user.permissions
        readable = permissions.check_entity(self._entity_id, POLICY_READ)
        strip = self._strip if readable else None
        frame = self._frame(strip) if strip else {"available": False}
        event = dict(frame)
        if strip and strip is not self._sent_strip:
            event |= outline_of(strip, self._key)
        if strip and (lists := own_palettes(strip, self._key)) != self._sent_palettes:
            event["palettes"] = self._sent_palettes = lists
        if event == self._sent_frame:
            return
        if self._acknowledged:
            event["subscription"] = self._id
            self._unacknowledged += 1
        self._sent_frame, self._sent_strip = frame, strip
        self._connection.send_event(self._id, event)

    def _frame(self, strip: Strip) -> dict[str, Any]:
        span = strip.layout.spans[self._key]
        assert strip.renderer.light is not None
        light = own_rows(strip.renderer.light, span, strip.layout.count)
        cells = preview(light, strip.color_space, cells_of(span))
        # A large matrix's frames take longer to make and to send.
        self._interval = FRAME_INTERVAL * (2 if len(cells) > MAX_CELLS else 1)
        return {
            "available": True,
            "count": span.count,
            "pixels": b64encode(cells.tobytes()).decode(),
        }


@command(
    "subscribe_frames",
    LIGHT,
    {probatio.Optional("acknowledge", default=False): cv.boolean},
    quiet=True,
)
async def subscribe_frames(request: Request) -> None:
    """Send a light's pixels now, and again when they change."""
    subscription = FrameSubscription(request)
    request.connection.subscriptions[request.msg["id"]] = subscription
    request.answer()
    subscription.async_start()


@command("acknowledge_frame", {probatio.Required("subscription"): int})
async def acknowledge_frame(request: Request) -> None:
    """Make room for another frame. The subscription may have ended meanwhile."""
    subscription = request.connection.subscriptions.get(request.msg["subscription"])
    request.answer()
    if isinstance(subscription, FrameSubscription):
        subscription.async_acknowledge()
