"""Which uses of a light end its test picture."""

from collections.abc import Callable

from homeassistant.core import CALLBACK_TYPE, Context, callback
from homeassistant.helpers.dispatcher import async_dispatcher_connect

from ...engine.state.strip import StripState
from ...runtime.strip import SIGNAL_CALLED, Strip
from ...services.light_calls.internals import is_adapting, is_split_off


class Precedence:
    """A user's call always does, and Adaptive Lighting's own never.

    Any other may come from a voice, a remote or a timer. It does if it changes
    something. But a colour or brightness does so only once in a dialog, or an
    automation that keeps adjusting the light would leave no time to answer.
    """

    def __init__(self, give_way: Callable[[], None]) -> None:
        self._give_way = give_way
        self._was_adjusted = False

    @callback
    def async_used(self, is_switched: bool) -> None:
        """Hear of a change that no user is known to have made."""
        if is_switched or not self._was_adjusted:
            self._was_adjusted |= not is_switched
            self._give_way()

    @callback
    def async_follow(self, strip: Strip) -> CALLBACK_TYPE:
        """Hear a strip's calls, until the result is called."""
        alerts = strip.alerts

        @callback
        def async_called(context: Context, before: StripState) -> None:
            if is_adapting(context) and not is_split_off(context):
                return
            if context.user_id or is_split_off(context):
                self._give_way()
            elif any(one not in alerts for one in strip.alerts):
                self.async_used(is_switched=True)
            elif strip.state.lights != before.lights:
                self.async_used(_lit(strip.state) != _lit(before))

        signal = SIGNAL_CALLED.format(strip.entry.entry_id)
        return async_dispatcher_connect(strip.hass, signal, async_called)


def _lit(state: StripState) -> set[str]:
    return {key for key, light in state.lights.items() if light.on}
