"""How an action is carried out. It checks all of its lights before it changes any."""

from collections.abc import Awaitable, Callable
from contextlib import ExitStack
from dataclasses import dataclass
from typing import Any, Final

from homeassistant.core import ServiceCall, ServiceResponse, SupportsResponse
from homeassistant.helpers.dispatcher import async_dispatcher_send

from ..engine.geometry.layout import STRIP
from ..runtime.hub import async_get_hub
from ..storage.failures import raising_if_unwritten
from .declaration import Fields
from .offers import OFFERS_CHANGED
from .target import Step, Target
from .targeting import async_reach_some

ACTIONS: Final[list[PlainAction[Any]]] = []


@dataclass
class PlainAction[F: Fields]:
    """Declares an action whose handler takes the whole call, and may answer."""

    fields: type[F]
    has_target: bool = False
    supports_response: SupportsResponse = SupportsResponse.NONE

    def __call__[H: Callable[..., Any]](self, handler: H) -> H:
        """Name the action after the function below it."""
        self.name = handler.__name__.removeprefix("async_")
        self._handler: Callable[..., Any] = handler
        ACTIONS.append(self)
        return handler

    async def async_run(self, call: ServiceCall) -> ServiceResponse:
        """Carry out a call."""
        with raising_if_unwritten():
            response: ServiceResponse = await self._handler(
                call, self.fields(call.data)
            )
            return response


@dataclass
class Action[F: Fields](PlainAction[F]):
    """Declares an action on lights. Its handler takes each, and returns a `Step`."""

    has_target: bool = True
    # A check of all the lights together.
    check: Callable[[list[Target], F], None] | None = None
    # What has to be waited for first, such as a permission or a picture.
    prepare: Callable[[ServiceCall, list[Target], F], Awaitable[None]] | None = None
    # Whether a light has what the call needs. If any has, the others are passed over.
    suits: Callable[[Target, F], bool] | None = None
    changes_looks: bool = False
    # Takes the call in the handler's place, if its field `shared` is set.
    if_shared: Callable[[list[Target], F], Awaitable[None]] | None = None
    # Named beside their strip, segments are otherwise left to it.
    keeps_segments: bool = False
    # False if it does its job on an unavailable light too.
    needs_leds: bool = True
    changes_indicators: bool = False

    async def async_run(self, call: ServiceCall) -> ServiceResponse:
        """Carry out a call."""
        fields = self.fields(call.data)
        await fields.async_check_caller(call)
        targets = await self._async_targets(call, fields)
        if self.if_shared and targets and fields.values["shared"]:
            with raising_if_unwritten():
                await self.if_shared(targets, fields)
            return None
        if self.prepare:
            await self.prepare(call, targets, fields)
            # A strip may have been reloaded meanwhile.
            targets = await self._async_targets(call, fields)
        steps: list[Step] = [self._handler(target, fields) for target in targets]
        if self.check:
            self.check(targets, fields)
        with ExitStack() as changes:
            for strip in dict.fromkeys(target.strip for target in targets):
                changes.enter_context(strip.changing(call.context))
            # A strip's look is of all its pixels, and saving one changes none.
            for target in () if self.changes_looks else targets:
                changes.enter_context(target.leaving_excluded())
            for step in steps:
                step()
        if self.changes_looks:
            with raising_if_unwritten():
                for strip in {target.strip for target in targets}:
                    await strip.storage.async_save_looks(strip.state.looks)
        if self.changes_indicators:
            async_dispatcher_send(call.hass, OFFERS_CHANGED)
            with raising_if_unwritten():
                for strip in {target.strip for target in targets}:
                    await strip.indicators.async_save()
        return None

    async def _async_targets(self, call: ServiceCall, fields: F) -> list[Target]:
        await async_get_hub(call.hass).async_await_calls()
        targets = await async_reach_some(call, needs_leds=self.needs_leds)
        if self.suits:
            targets = [one for one in targets if self.suits(one, fields)] or targets
        if not self.keeps_segments:
            whole = {target.strip for target in targets if target.key == STRIP}
            targets = [
                one for one in targets if one.key == STRIP or one.strip not in whole
            ]
        # A strip's look has to be of its segments as their own looks leave them.
        return sorted(targets, key=lambda target: target.key == STRIP)
