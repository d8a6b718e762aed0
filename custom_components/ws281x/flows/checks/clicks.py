"""Tells the second half of a double click from an answer."""

import asyncio
from typing import Final

from homeassistant.helpers.http import current_request

# Desktops allow half a second, and a busy browser sends the second click late.
DOUBLE_CLICK_SECONDS: Final = 0.8
# The frontend sends it with every step of a flow.
_FRONTEND_HEADER: Final = "HA-Frontend-Base"


def is_click() -> bool:
    """Return whether a step comes from a dialog. Only a script may answer at once."""
    request = current_request.get()
    return bool(
        request and request.method == "POST" and _FRONTEND_HEADER in request.headers
    )


class Clicks:
    """The timing of one dialog's clicks."""

    # The answer before this menu, if the menu does not offer it.
    stale: str | None = None
    _deaf_until = 0.0

    def drawn(self) -> None:
        """Note that a menu is on its way to the dialog."""
        self.stale = None
        self._deaf_until = asyncio.get_running_loop().time() + DOUBLE_CLICK_SECONDS

    def is_second(self, answer: str) -> bool:
        """Return whether an answer comes too soon to be meant for this menu."""
        is_soon = asyncio.get_running_loop().time() < self._deaf_until
        return answer == self.stale or (is_soon and is_click())
