"""Declaring websocket commands, and finding the light that one names."""

from collections.abc import Awaitable, Callable
from dataclasses import dataclass
from typing import Any, Final

import probatio

from homeassistant.auth.permissions.const import POLICY_READ
from homeassistant.components.websocket_api import const, decorators
from homeassistant.components.websocket_api.connection import ActiveConnection
from homeassistant.config_entries import ConfigEntryState
from homeassistant.const import ATTR_ENTITY_ID, Platform
from homeassistant.core import HomeAssistant
from homeassistant.exceptions import ServiceValidationError, Unauthorized
from homeassistant.helpers import config_validation as cv, entity_registry as er

from ..const import DOMAIN, MAX_LED_COUNT
from ..engine.geometry.layout import STRIP
from ..parsing.errors import refusal
from ..runtime.hub import async_get_hub
from ..runtime.strip import Ws281xConfigEntry
from ..services.target import Target

type Handler = Callable[[Request], Awaitable[object]]

COMMANDS: Final[list[const.WebSocketCommandHandler]] = []
LIGHT: Final[dict[Any, Any]] = {probatio.Required(ATTR_ENTITY_ID): cv.entity_id}
NAME: Final = {probatio.Required("name"): str}
PLACE: Final = probatio.All(int, probatio.Range(0, MAX_LED_COUNT - 1))


@dataclass
class Request:
    """One message from a client."""

    hass: HomeAssistant
    connection: ActiveConnection
    msg: dict[str, Any]
    _is_answered: bool = False

    def answer(self, result: object = None) -> None:
        """Send a result, unless there has been an answer."""
        if not self._is_answered:
            self._is_answered = True
            self.connection.send_result(self.msg["id"], result)

    def refuse(self, code: str, message: str, **translation: Any) -> None:
        """Send an error that is not logged."""
        self._is_answered = True
        self.connection.send_error(self.msg["id"], code, message, **translation)

    def light(self, policy: str = POLICY_READ) -> tuple[Ws281xConfigEntry, str]:
        """Return the entry and the key of its light, whose strip may be reloading."""
        entity_id = self.msg[ATTR_ENTITY_ID]
        if not self.connection.user.permissions.check_entity(entity_id, policy):
            raise Unauthorized(entity_id=entity_id, permission=policy)
        light, entries = (
            er.async_get(self.hass).async_get(entity_id),
            self.hass.config_entries,
        )
        if (
            light
            and (light.domain, light.platform) == (Platform.LIGHT, DOMAIN)
            and (entry := entries.async_get_entry(light.config_entry_id or ""))
        ):
            return entry, light.config_subentry_id or STRIP
        raise refusal("not_a_strip_light", entity_id=entity_id)

    def target(self, policy: str = POLICY_READ) -> Target:
        """Return its light, or refuse one whose strip is not running."""
        (entry, key), entity_id = self.light(policy), self.msg[ATTR_ENTITY_ID]
        if entry.state is ConfigEntryState.LOADED:
            span = entry.runtime_data.layout.spans.get(key)
            if span and span.count:
                context = self.connection.context(self.msg)
                return Target(entry.runtime_data, key, entity_id, context)
        raise refusal("light_not_running", entity_id=entity_id)


def worded(error: ServiceValidationError) -> dict[str, Any]:
    """Return a refusal's message, and what the card translates it from."""
    return {
        "message": str(error),
        "translation_domain": error.translation_domain,
        "translation_key": error.translation_key,
        "translation_placeholders": error.translation_placeholders,
    }


def command(
    name: str, *fields: dict[Any, Any], admin: bool = False, quiet: bool = False
) -> Callable[[Handler], None]:
    """Declare the function below as `ws281x/name`. What it returns is the result.

    The card sends a `quiet` one by itself, so its refusals are not logged.
    """

    def declare(handler: Handler) -> None:
        @decorators.async_response
        async def handle(*arguments: Any) -> None:
            request = Request(*arguments)
            await async_get_hub(request.hass).async_await_restarts()
            try:
                request.answer(await handler(request))
            except ServiceValidationError as error:
                if not quiet:
                    raise
                request.refuse(const.ERR_NOT_FOUND, **worded(error))

        schema = {key: value for one in fields for key, value in one.items()}
        schema[probatio.Required("type")] = f"{DOMAIN}/{name}"
        guarded = decorators.require_admin(handle) if admin else handle
        COMMANDS.append(decorators.websocket_command(schema)(guarded))

    return declare
