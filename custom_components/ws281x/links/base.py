"""What a strip needs from whatever carries its frames."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import Any

from yarl import URL

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant

from ..settings import Settings


class Link(ABC):
    """An output, kept working for as long as its entry is loaded."""

    # False makes the strip's entities unavailable.
    available = True
    # Seconds after which an unchanged frame is sent again.
    keep_alive = 1.0

    def __init__(
        self, hass: HomeAssistant, entry: ConfigEntry, changed: Callable[[], None]
    ) -> None:
        """Keep `changed`, to call in the event loop whenever the link changes.

        It publishes `available`, and has the present frame sent again.
        """
        self.hass = hass
        self.entry = entry
        self.settings = Settings(entry.data, entry.options)
        self.changed = changed

    @property
    def frame_rate(self) -> float:
        """Return the frames a second to send while something moves."""
        return self.settings.frame_rate

    @property
    def web_page(self) -> URL | None:
        """Return the address of the output's own settings, if it has any."""
        return None

    @abstractmethod
    async def async_start(self) -> None:
        """Open the output without changing what the strip shows."""

    @abstractmethod
    def send(self, frame: bytes, *, off: bool) -> None:
        """Send three bytes a pixel, already in order. This must not block.

        The render thread calls it. `off` is set once the strip is dark for good.
        """

    @abstractmethod
    async def async_stop(self) -> None:
        """Deliver the last frame and let go of everything. No send follows."""

    @classmethod
    @abstractmethod
    async def async_remove(cls, hass: HomeAssistant, entry: ConfigEntry) -> None:
        """Darken the strip of an unloaded entry that is being removed."""

    @abstractmethod
    def diagnostics(self) -> dict[str, Any]:
        """Return the link's condition, with nothing that identifies a network."""
