"""Actions that show something, or with `save_as`, keep it as a look instead."""

from copy import copy
from dataclasses import dataclass, replace

from homeassistant.core import ServiceCall, ServiceResponse, callback

from ..engine.state.looks import save_look
from ..engine.state.strip import StripState
from .action import Action
from .declaration import Fields
from .looks import name_for_look
from .target import Step, Target


@dataclass(frozen=True, kw_only=True)
class _Saving(Target):
    """A light that keeps what it is told under a name, and goes on as it was."""

    name: str

    @callback
    def async_command(self, state: StripState, transition: float | None = None) -> None:
        looks = save_look(state, self.key, self.name).looks
        self.strip.async_show(replace(self.state, looks=looks), self.context)


class ShowAction[F: Fields](Action[F]):
    """Declares an action with a field `save_as`, whose step is an `async_command`."""

    async def async_run(self, call: ServiceCall) -> ServiceResponse:
        """Carry out a call. One that saves follows the rules of save_look."""
        if call.data.get("save_as") is None:
            return await super().async_run(call)
        saving = copy(self)
        saving.changes_looks, saving.needs_leds = True, False
        saving._handler = self._save  # noqa: SLF001
        return await Action.async_run(saving, call)

    def _save(self, target: Target, call: F) -> Step:
        name = name_for_look(target, call.values["save_as"])
        step: Step = self._handler(_Saving(**vars(target), name=name), call)
        return step
