"""Holds each entity's call until the other lights that the caller named have theirs.

Core calls a room's lights one by one, in an order that changes at every start, and
reads each one's state just before. Waiting lets all of them read the same state.
"""

import asyncio
from typing import Final

from homeassistant.const import ATTR_ENTITY_ID, SERVICE_TURN_OFF, Platform
from homeassistant.core import Context, Event, HomeAssistant
from homeassistant.helpers.dispatcher import async_dispatcher_send
from homeassistant.helpers.singleton import singleton
from homeassistant.util.signal_type import SignalType

from ...const import DOMAIN, LOGGER
from ...runtime.hub import async_get_hub
from ...runtime.strip import running_strips
from . import internals
from .batch import Batch, Route, take_light
from .call import LightCall
from .group_scenes import async_light_groups
from .internals import CURRENT_CALL
from .original_call import OriginalCall
from .scenes import SceneCall

# Sent before core replays any of the scene's states.
SCENE_ACTIVATED: Final[SignalType[SceneCall]] = SignalType(f"{DOMAIN}_scene")

_TIMEOUT: Final = 1
# The rest of a call that Adaptive Lighting has split waits for other makers' lights.
_SPLIT_TIMEOUT: Final = 3
_MAX_CONTEXTS: Final = 64


class CallBatcher:
    """Listens for as long as Home Assistant runs."""

    def __init__(self, hass: HomeAssistant) -> None:
        self._hass, self._settled = hass, async_get_hub(hass).calls_settled
        self._batches: dict[str, Batch] = {}
        self._waiting: list[Batch] = []
        self._arrived: list[
            tuple[tuple[LightCall, ...], Event | None, asyncio.Future[None]]
        ] = []
        self._check: asyncio.Handle | None = None
        internals.async_listen_for_calls(hass, self._async_on_call)

    async def async_apply(self, *calls: LightCall) -> None:
        """Return once an entity's calls have been applied, with all of their batch."""
        answer = self._hass.loop.create_future()
        self._arrived.append((calls, CURRENT_CALL.get(), answer))
        self._settled.clear()
        self._check_soon()
        # A caller that is cancelled may leave its other lights uncalled.
        answer.add_done_callback(lambda _: self._check_soon())
        await answer

    def is_in_scene(self, context: Context | None, entity_id: str) -> bool:
        """Return whether a context has activated a scene that holds an entity."""
        batch = self._batches.get(context.id) if context else None
        return bool(batch and batch.scene and entity_id in batch.scene.states)

    def _batch(self, context: Context, whole: Batch | None = None) -> Batch:
        batch = self._batches.pop(context.id, None) or whole or Batch(context)
        self._batches[context.id] = batch
        if len(self._batches) > _MAX_CONTEXTS:
            del self._batches[next(iter(self._batches))]
        return batch

    async def _async_on_call(self, event: Event) -> None:
        if not (running_strips(self._hass) or async_get_hub(self._hass).is_restarting):
            return
        scene, domain = None, event.data["domain"]
        try:
            action, data = event.data["service"], event.data["service_data"]
            call = OriginalCall(self._hass, action, data, event.context)
            if domain == Platform.LIGHT:
                await self._async_expect_lights(call, event)
            if domain == Platform.SCENE:
                scene = await self._async_expect_scene(call)
            elif self.is_in_scene(call.context, str(data.get(ATTR_ENTITY_ID))):
                self._batch(call.context).awaited_domains.discard(domain)
        except Exception:  # noqa: BLE001
            LOGGER.exception("Could not read a call, so it is applied light by light")
        if self._waiting:
            self._check_soon()
        if scene:
            await async_light_groups(self._hass, scene, event.context)

    async def _async_expect_lights(self, call: OriginalCall, event: Event) -> None:
        is_new = call.context.id not in self._batches
        whole, parent = self._split_from(call) if is_new else (None, None)
        batch, route = self._batch(call.context, whole), Route(event, call)
        if parent:
            route = Route(event, parent.origin, parent.groups)
        elif members := call.data.get(ATTR_ENTITY_ID):
            groups = (
                (one, light)
                for one in batch.routes
                for light in sorted(one.unreached)
                if internals.members_of(self._hass, light) == members
            )
            if found := take_light(groups, CURRENT_CALL.get()):
                parent, group = found
                route = Route(event, parent.origin, (group, *parent.groups))
        for light in await call.async_permitted():
            is_awaited = internals.is_sure_to_answer(self._hass, light)
            if is_awaited or internals.members_of(self._hass, light):
                route.unreached[light] = is_awaited
        batch.routes = [one for one in (*batch.routes, route) if one.unreached]

    def _split_from(self, part: OriginalCall) -> tuple[Batch | None, Route | None]:
        """Take a part's lights from the call that Adaptive Lighting split it from."""
        if internals.is_split_off(part.context):
            for batch in reversed(self._batches.values()):
                for route in reversed(batch.routes):
                    lights = part.entity_ids & route.unreached.keys()
                    if lights and route.origin.action != SERVICE_TURN_OFF:
                        for light in lights:
                            del route.unreached[light]
                        return batch, route
        return None, None

    async def _async_expect_scene(self, call: OriginalCall) -> SceneCall | None:
        if scene := await SceneCall.async_read(call):
            batch = self._batch(call.context)
            if batch.is_scene_due:
                batch.finish(self._hass)
            batch.scene, batch.is_scene_due = scene, True
            async_dispatcher_send(self._hass, SCENE_ACTIVATED, scene)
            batch.awaited_domains = scene.replayed_domains(self._hass)
            self._waiting.append(batch)
            self._settled.clear()
        return scene

    def _check_soon(self) -> None:
        """Let calls that start together join up: Assist makes one for each light."""
        self._check = self._check or self._hass.loop.call_soon(self._check_batches)

    def _check_batches(self) -> None:
        arrived, self._arrived, self._check = self._arrived, [], None
        for calls, current, answer in arrived:
            context = calls[0].target.context or Context()
            batch = self._batch(context)
            batch.answers[answer] = context
            self._waiting.append(batch)
            for call in calls:
                batch.add(call, current)
        waiting, self._waiting = dict.fromkeys(self._waiting), []
        for batch in waiting:
            if batch.scene and batch.awaited_domains:
                # Another call may just have done what the scene asks.
                batch.awaited_domains &= batch.scene.replayed_domains(self._hass)
            if batch.awaited and not any(one.cancelled() for one in batch.answers):
                self._keep_waiting(batch)
            elif any(one.strips & batch.strips for one in self._waiting):
                # An earlier call to its strips is still waiting, and has to come first.
                self._waiting.append(batch)
            else:
                batch.finish(self._hass)
        is_busy = any(one.answers or one.is_scene_due for one in self._waiting)
        if not (is_busy or self._arrived):
            self._settled.set()

    def _keep_waiting(self, batch: Batch) -> None:
        self._waiting.append(batch)
        # Adaptive Lighting lets the rest of a call go on only once these return.
        parts = [one for one, of in batch.answers.items() if of != batch.context]
        for answer in parts:
            del batch.answers[answer]
            answer.set_result(None)
        batch.timer = batch.timer or self._hass.loop.call_later(
            _SPLIT_TIMEOUT if parts else _TIMEOUT, self._time_out, batch
        )

    def _time_out(self, batch: Batch) -> None:
        if batch.answers:
            missing = ", ".join(sorted(batch.awaited))
            LOGGER.warning("A call was applied late, as it did not reach %s", missing)
        self._waiting = [one for one in self._waiting if one is not batch]
        batch.finish(self._hass)
        self._check_soon()


async_get_batcher: Final = singleton(f"{DOMAIN}_calls")(CallBatcher)
