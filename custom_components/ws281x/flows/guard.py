"""What stands between core and the steps of every dialog."""

import asyncio
from collections.abc import Awaitable, Callable, Mapping
from functools import cached_property, partial
import math
from typing import Any, Final

import probatio

from homeassistant.core import callback
from homeassistant.data_entry_flow import FlowHandler, FlowResultType

from .form import FormError
from .screen import Answer, Arrangement, Screen, refilled, values_of

# Each kind of flow has its own type of result.
type Result = Any
type Step = Callable[[Any], Awaitable[Result]]

_PREFIX: Final = "async_step_"
_DOUBLE_CLICK_SECONDS: Final = 0.5
_ENDS: Final = (FlowResultType.CREATE_ENTRY, FlowResultType.ABORT)


class GuardedFlow(FlowHandler[Any, Any, Any]):
    """Takes one answer at a time, and draws every form as a Screen."""

    # Only a person double-clicks. A script may answer as fast as it likes.
    is_in_browser = False
    _latest: Result = None
    _submitted_at = -math.inf

    def __getattribute__(self, name: str) -> Any:
        """Guard a step that core asks for. Between steps, calls are direct."""
        if not name.startswith(_PREFIX):
            return super().__getattribute__(name)
        try:
            step, guard = super().__getattribute__(name), self._async_in_turn
        except AttributeError:
            # The check's answers, which take turns by themselves.
            step = type(self).__getattr__(self, name)  # type: ignore[attr-defined]
            guard = self._async_run
        return step if asyncio.current_task() in self._tasks else partial(guard, step)

    @cached_property
    def _tasks(self) -> set[asyncio.Task[Any] | None]:
        return set()

    @cached_property
    def _removed(self) -> asyncio.Event:
        return asyncio.Event()

    @cached_property
    def _turn(self) -> asyncio.Lock:
        return asyncio.Lock()

    @callback
    def async_remove(self) -> None:
        """Let go of any repeat of the last answer."""
        super().async_remove()
        self._removed.set()

    async def _async_in_turn(self, step: Step, given: Any) -> Result:
        is_repeated = self._turn.locked()
        async with self._turn:
            if self._latest and self._latest["type"] in _ENDS:
                # Core would save a second time, until it has removed the flow.
                await self._removed.wait()
            elif not is_repeated:
                await self._async_run(step, given)
            return self._latest

    async def _async_run(self, step: Step, given: Any) -> Result:
        if not self._asks_nothing(given):
            self._tasks.add(task := asyncio.current_task())
            try:
                self._latest = self.drawn(await self.async_take(step, given))
            finally:
                self._tasks.discard(task)
        return self._latest

    def _asks_nothing(self, given: Any) -> bool:
        """Return whether this is a reload, or the second half of a double click."""
        shown, now = self._latest, self.hass.loop.time()
        is_soon = now - self._submitted_at < _DOUBLE_CLICK_SECONDS
        if not isinstance(given, Answer):
            kind = shown and shown["type"]
            is_clicked = kind is FlowResultType.MENU and is_soon and self.is_in_browser
            return is_clicked or kind is FlowResultType.FORM
        self.note(given)
        held = values_of(shown["data_schema"].declared)
        is_untouched = all(held.get(name) == one for name, one in given.sent.items())
        if is_soon and is_untouched and self.is_in_browser:
            return True
        self._submitted_at = now
        return False

    def note(self, answer: Answer) -> None:
        """Learn from a submitted form, before anything is done with it."""

    async def async_take(self, step: Step, given: Any) -> Result:
        """Run a step, unless its form's own rules refuse the answer."""
        if not isinstance(given, Answer):
            return await step(given)
        if isinstance(given.checked, FormError):
            return shown_again(self._latest, given.sent, given.checked)
        return await step(given.checked)

    def drawn(self, result: Result) -> Result:
        """Return a step's result as it is to be shown."""
        if result["type"] is not FlowResultType.FORM:
            return result
        declared = result["data_schema"] or probatio.Schema({})
        arrangement = self.arrangement_of(result["step_id"])
        screen = Screen(declared, arrangement, result["errors"])
        return {**result, "data_schema": screen, "errors": screen.errors or None}

    def arrangement_of(self, step_id: str) -> Arrangement:
        """Return how a step's form differs from its declaration."""
        return Arrangement()


def shown_again(
    form: Result, values: Mapping[str, Any], error: FormError | None = None
) -> Result:
    """Return a form that has been drawn as its step would, with other values."""
    placeholders = form["description_placeholders"] or {}
    return {
        **form,
        "data_schema": refilled(form["data_schema"].declared, values),
        "errors": error and error.errors,
        "description_placeholders": placeholders
        | (error.placeholders if error else {}),
    }
