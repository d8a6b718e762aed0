"""Holds each entity's share of a call until the others have arrived.

Core calls a room's lights one by one, in an order that changes at every start, and
reads each one's state just before. Waiting lets all of them read the same picture.
"""

import asyncio
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Final

from homeassistant.const import (
    ATTR_DOMAIN,
    ATTR_SERVICE,
    ATTR_SERVICE_DATA,
    EVENT_CALL_SERVICE,
    Platform,
)
from homeassistant.core import Context, Event, HomeAssistant, callback
from homeassistant.helpers.singleton import singleton
from homeassistant.util.hass_dict import HassKey

from ..const import DOMAIN, LOGGER
from ..hub import async_get_hub
from .asking import Asked
from .carrying import carry_out_call, carry_out_scene
from .origins import Origin, Origins
from .scenes import Activation

# Turns of the event loop. Each group or scene on the way to a light takes one or two.
_QUIET_TURNS: Final = 3
_MAX_TURNS: Final = 20
_MAX_CONTEXTS: Final = 64
_SCENE_ACTIONS: Final = ("turn_on", "apply")


@dataclass
class _Heard:
    """The calls made in one context, such as one run of a script."""

    origins: Origins = field(default_factory=Origins)
    scene: Activation | None = None


@dataclass
class _Batch:
    context: Context
    waiting: dict[Asked, asyncio.Future[None]] = field(default_factory=dict)
    has_new_scene: bool = False


class Gatherer:
    """Listens for as long as Home Assistant runs."""

    def __init__(self, hass: HomeAssistant) -> None:
        """Start to listen."""
        self._hass, self._hub = hass, async_get_hub(hass)
        self._heard: dict[str, _Heard] = {}
        self._batches: dict[str, _Batch] = {}
        self._arrivals = 0
        hass.bus.async_listen(EVENT_CALL_SERVICE, self._async_hear, self._is_relevant)

    async def async_ask(self, asked: Asked) -> None:
        """Return once the call that this is a share of has been carried out."""
        done = self._hass.loop.create_future()
        self._join(asked.target.context or Context()).waiting[asked] = done
        await done

    @callback
    def _is_relevant(self, data: Mapping[str, Any]) -> bool:
        return bool(self._hub.strips) and (
            data[ATTR_DOMAIN] == Platform.LIGHT
            or (
                data[ATTR_DOMAIN] == Platform.SCENE
                and data[ATTR_SERVICE] in _SCENE_ACTIONS
            )
        )

    async def _async_hear(self, event: Event) -> None:
        data, context = event.data, event.context
        origin = Origin(self._hass, data[ATTR_SERVICE], data[ATTR_SERVICE_DATA])
        heard = self._heard[context.id] = self._heard.pop(context.id, _Heard())
        if len(self._heard) > _MAX_CONTEXTS:
            del self._heard[next(iter(self._heard))]
        if data[ATTR_DOMAIN] == Platform.LIGHT:
            heard.origins.add(origin)
        elif scene := await Activation.async_read(origin, context):
            if (batch := self._batches.get(context.id)) and batch.has_new_scene:
                self._carry_out_all()
            heard.scene = scene
            self._join(context).has_new_scene = True

    def _join(self, context: Context) -> _Batch:
        self._arrivals += 1
        if self._hub.gathering is None:
            self._hub.gathering = self._hass.async_create_task(
                self._async_gather(), f"{DOMAIN} call", eager_start=False
            )
        return self._batches.setdefault(context.id, _Batch(context))

    async def _async_gather(self) -> None:
        try:
            quiet = 0
            for _ in range(_MAX_TURNS):
                arrivals = self._arrivals
                await asyncio.sleep(0)
                quiet = quiet + 1 if arrivals == self._arrivals else 0
                if quiet == _QUIET_TURNS:
                    break
        finally:
            self._hub.gathering = None
            self._carry_out_all()

    def _carry_out_all(self) -> None:
        batches, self._batches = self._batches, {}
        for batch in batches.values():
            waiting = [done for done in batch.waiting.values() if not done.done()]
            try:
                self._carry_out(batch)
            except Exception as error:  # noqa: BLE001
                if not waiting:
                    LOGGER.error("Could not apply a scene", exc_info=error)
                for done in waiting:
                    done.set_exception(error)
            else:
                for done in waiting:
                    done.set_result(None)

    def _carry_out(self, batch: _Batch) -> None:
        heard = self._heard.get(batch.context.id) or _Heard()
        scene, origins, heard.origins = heard.scene, heard.origins, Origins()
        of_scene: dict[Asked, Origin | None] = {}
        others: dict[Asked, Origin | None] = {}
        for asked in batch.waiting:
            entity_id = asked.target.entity_id
            chain = [] if asked.only_tunes else origins.trace(entity_id)
            if not (scene and chain and scene.made(chain[-1])):
                others[asked] = chain[-1] if chain else None
            # A light's own state in a scene outranks the average of its group.
            elif len(chain) == 1 or entity_id not in scene.states:
                of_scene[asked] = chain[-1]
        if scene and (of_scene or batch.has_new_scene):
            called = {asked.target.strip for asked in of_scene}
            strips = [
                strip
                for strip in self._hub.strips
                if strip in called or (batch.has_new_scene and strip.available)
            ]
            carry_out_scene(scene, strips, of_scene, batch.context)
        if any(not asked.only_tunes for asked in others):
            heard.scene = None
        carry_out_call(others, batch.context)


_GATHERER: Final[HassKey[Gatherer]] = HassKey(f"{DOMAIN}_calls")


@singleton(_GATHERER)
def async_get_gatherer(hass: HomeAssistant) -> Gatherer:
    """Return the gatherer, which listens from the first time that it is asked for."""
    return Gatherer(hass)
