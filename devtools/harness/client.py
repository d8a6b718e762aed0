"""A blocking client for Home Assistant's REST and websocket APIs."""

from collections import defaultdict, deque
from collections.abc import Mapping
from contextlib import closing
import itertools
import json
import time
from typing import Any, Final

import requests
import websocket

from devtools.project import DOMAIN

from .system import LOOPBACK, wait_until

type Json = dict[str, Any]

_TIMEOUT: Final = 60
_ENTRIES: Final = "/api/config/config_entries"


class ApiError(Exception):
    """Home Assistant refused a request."""

    def __init__(self, error: Json) -> None:
        """Keep the reply, which has a `code`, a `message` and perhaps a translation."""
        super().__init__(error)
        self.error = error


class Client:
    """One logged-in user. Not for use from several threads at once."""

    def __init__(self, url: str) -> None:
        """Prepare to talk to `url`; nothing is sent yet."""
        self.url = url
        self._tokens: Json = {}
        self._socket: websocket.WebSocket | None = None
        self._ids = itertools.count(1)
        self._inbox: defaultdict[int, deque[Json]] = defaultdict(deque)

    def log_in(self, grant: Mapping[str, str]) -> None:
        """Exchange an authorisation code or a refresh token for an access token."""
        client_id = f"{self.url}/"
        reply = self._send(
            "POST", "/auth/token", data={**grant, "client_id": client_id}
        )
        expires = (time.time() + reply["expires_in"]) * 1000
        self._tokens |= reply
        self._tokens |= {"hassUrl": self.url, "clientId": client_id, "expires": expires}

    @property
    def tokens(self) -> Json:
        """Return valid tokens, in the form that the frontend stores them."""
        if self._tokens["expires"] / 1000 < time.time() + _TIMEOUT:
            refresh_token = self._tokens["refresh_token"]
            self.log_in({"grant_type": "refresh_token", "refresh_token": refresh_token})
        return self._tokens

    def _send(self, method: str, path: str, **options: Any) -> Any:
        with closing(requests.Session()) as session:
            # A proxy named in the environment cannot reach this machine's loopback.
            session.trust_env = False
            reply = session.request(
                method, self.url + path, timeout=_TIMEOUT, **options
            )
        if not reply.ok:
            raise ApiError({"code": reply.status_code, "message": reply.text})
        is_json = "json" in reply.headers.get("Content-Type", "")
        return reply.json() if is_json else reply.text

    def rest(self, method: str, path: str, body: Json | None = None) -> Any:
        """Return the reply to a REST request."""
        headers = {}
        if self._tokens:
            headers["Authorization"] = f"Bearer {self.tokens['access_token']}"
        return self._send(method, path, json=body, headers=headers)

    def _connection(self) -> websocket.WebSocket:
        if self._socket is None:
            self._socket = websocket.create_connection(
                f"ws{self.url.removeprefix('http')}/api/websocket",
                timeout=_TIMEOUT,
                http_no_proxy=[LOOPBACK],
            )
            self._socket.recv()
            token = self.tokens["access_token"]
            self._socket.send(json.dumps({"type": "auth", "access_token": token}))
            if (reply := json.loads(self._socket.recv()))["type"] != "auth_ok":
                raise ApiError(reply)
        return self._socket

    def disconnect(self) -> None:
        """Close the websocket; the next command opens a new one."""
        if self._socket is not None:
            self._socket.shutdown()  # type: ignore[no-untyped-call]
        self._socket = None
        self._inbox.clear()

    def _receive(self, message_id: int) -> Json:
        while not self._inbox[message_id]:
            message = json.loads(self._connection().recv())
            self._inbox[message["id"]].append(message)
        return self._inbox[message_id].popleft()

    def _command(self, command: Json) -> Json:
        message_id = next(self._ids)
        try:
            self._connection().send(json.dumps({**command, "id": message_id}))
            reply = self._receive(message_id)
        except OSError, ValueError, websocket.WebSocketException:
            self.disconnect()
            raise
        if not reply.get("success", True):
            raise ApiError(reply["error"])
        return reply

    def ws(self, command: str, /, **fields: Any) -> Any:
        """Return the result of a websocket command."""
        return self._command({"type": command, **fields}).get("result")

    def subscribe(self, command: str, /, **fields: Any) -> int:
        """Start a subscription, and return its id for `next_event`."""
        return int(self._command({"type": command, **fields})["id"])

    def next_event(self, subscription: int) -> Any:
        """Wait for a subscription's next event."""
        return self._receive(subscription)["event"]

    def call(self, action: str, entity_id: str | None = None, /, **data: Any) -> None:
        """Perform an action such as `light.turn_on`, and wait for it to finish."""
        domain, service = action.split(".")
        if entity_id:
            data["entity_id"] = entity_id
        self.ws("call_service", domain=domain, service=service, service_data=data)

    def state(self, entity_id: str) -> Json:
        """Return an entity's `state` and `attributes`."""
        return dict(self.rest("GET", f"/api/states/{entity_id}"))

    def wait_for_state(self, entity_id: str, *states: str) -> Json:
        """Wait until an entity is in one of `states`, or if none, is available."""

        def reached() -> Json | None:
            try:
                found = self.state(entity_id)
            except ApiError:
                return None
            state = found["state"]
            is_reached = state in states if states else state != "unavailable"
            return found if is_reached else None

        return wait_until(reached, f"{entity_id} to be {states or 'available'}")

    def entries(self) -> list[Json]:
        """Return the integration's config entries."""
        return list(self.ws("config_entries/get", domain=DOMAIN))

    def reload(self, entry_id: str) -> None:
        """Reload a config entry."""
        self.rest("POST", f"{_ENTRIES}/entry/{entry_id}/reload")

    def remove(self, entry_id: str) -> None:
        """Delete a config entry."""
        self.rest("DELETE", f"{_ENTRIES}/entry/{entry_id}")

    def config_flow(self, reconfigure: str | None = None) -> Flow:
        """Begin to add a strip, or to reconfigure the entry with the given id."""
        entry = {"entry_id": reconfigure} if reconfigure else {}
        return Flow(self, f"{_ENTRIES}/flow", {"handler": DOMAIN, **entry})

    def options_flow(self, entry_id: str) -> Flow:
        """Open a strip's options."""
        return Flow(self, f"{_ENTRIES}/options/flow", {"handler": entry_id})

    def segment_flow(self, entry_id: str, kind: str = "segment") -> Flow:
        """Begin to add a segment to a strip, or another kind of subentry."""
        start = {"handler": [entry_id, kind]}
        return Flow(self, f"{_ENTRIES}/subentries/flow", start)


class Flow:
    """A dialog of forms; `step` is what it shows now."""

    def __init__(self, client: Client, path: str, start: Json) -> None:
        """Open the dialog."""
        self._client = client
        self.step: Json = client.rest("POST", path, start)
        self._path = f"{path}/{self.step['flow_id']}"

    def choose(self, option: str) -> Flow:
        """Pick from a menu."""
        return self.submit(next_step_id=option)

    def submit(self, **values: Any) -> Flow:
        """Fill in the form as a person would: other fields keep what they show."""
        body = _filled(self.step.get("data_schema") or [], values)
        # What no field took is sent too, so that a misspelt name is refused.
        self.step = self._client.rest("POST", self._path, body | values)
        return self

    def finish(self) -> Json:
        """Return the last step, or raise ApiError if the dialog has not succeeded."""
        is_saved = self.step.get("reason") == "reconfigure_successful"
        if self.step["type"] != "create_entry" and not is_saved:
            raise ApiError({k: v for k, v in self.step.items() if k != "data_schema"})
        return self.step


def _filled(fields: list[Json], values: Json) -> Json:
    """Move values into the shape of a form, sections included."""
    body = {}
    for field in fields:
        name = field["name"]
        shown = (field.get("description") or {}).get("suggested_value")
        if field.get("type") == "expandable":
            body[name] = _filled(field["schema"], values)
        elif (value := values.pop(name, shown)) is not None:
            body[name] = value
    return body
