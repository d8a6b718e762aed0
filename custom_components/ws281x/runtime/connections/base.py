"""What a strip needs from whatever carries its frames."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from enum import StrEnum, auto
from typing import Any, Final, Protocol

from yarl import URL

from homeassistant.core import HomeAssistant
from homeassistant.util.signal_type import SignalTypeFormat

from ...const import DOMAIN
from ...outputs.wled.controls import Change
from ...outputs.wled.standby import StandbyPicture
from ...renderer.client.supervisor import Channel, async_get_renderer
from ...renderer.messages import Message
from .output_config import OutputConfig

# Formatted with an entry's ID. A light was told to turn on, even if it was on.
SIGNAL_TURNED_ON: Final[SignalTypeFormat[()]] = SignalTypeFormat(f"{DOMAIN}_on_{{}}")


class Status(StrEnum):
    """Whether an output works, or else why not."""

    OK = auto()
    NAME_NOT_FOUND = auto()
    UNREACHABLE = auto()
    PORT_CLOSED = auto()
    WLED_SILENT = auto()
    OTHER_WLED = auto()
    PIN_FAILED = auto()


class Light(Protocol):
    """What a WLED's connection needs of its strip."""

    async def async_picture(self, output: OutputConfig) -> StandbyPicture | None:
        """Return what one output is to show without a stream, if that is known."""

    def async_follow(self, change: Change) -> None:
        """Do to the light what was done at a WLED."""


class Connection(ABC):
    """Keeps an output in the renderer working for as long as its entry is loaded."""

    status = Status.OK
    # No frame is sent just now, and the bridge shows a picture of its own.
    holds_frames = False
    # To the output, from when it is opened until it is closed.
    channel: Channel | None = None

    def __init__(
        self, hass: HomeAssistant, output: OutputConfig, changed: Callable[[], None]
    ) -> None:
        """Keep `changed`, to call in the event loop whenever the connection changes.

        It publishes `status`, and has the present frame sent again.
        """
        self.hass, self.output_config, self.changed = hass, output, changed
        self.entry, self.settings = output.entry, output.settings

    @property
    def available(self) -> bool:
        """Return whether it works. A strip is unavailable while none of its own do."""
        return self.status is Status.OK

    @property
    def web_page(self) -> URL | None:
        """Return the address of the output's own settings, if it has any."""
        return None

    @abstractmethod
    async def async_start(self) -> None:
        """Get ready, without changing what the strip shows."""

    async def async_ready(self) -> None:  # noqa: B027
        """Return once all that the first frame depends on is known, perhaps never."""

    @abstractmethod
    async def async_open(self) -> Channel:
        """Open the output in the renderer, which is running by now."""

    def light_changed(self, *, on: bool, at_once: bool = False) -> None:  # noqa: B027
        """Hear that the light's state or picture has changed, or an alert has come."""

    async def async_settle(self) -> None:  # noqa: B027
        """Get ready for a stop that is no reload, while the frames still come."""

    @abstractmethod
    async def async_stop(self) -> None:
        """Deliver the last frame and let go of everything. No frame follows."""

    @abstractmethod
    def diagnostics(self) -> dict[str, Any]:
        """Return the connection's condition, with nothing that identifies a network."""

    def _new_channel(
        self, hear: Callable[[Message], None], restore: Callable[[], None]
    ) -> Channel:
        self.channel = async_get_renderer(self.hass).channel(hear, restore)
        return self.channel

    async def _async_close_channel[T](
        self, message: Message, answer: type[T]
    ) -> T | None:
        """Send the output its last message, and wait for the answer."""
        if (channel := self.channel) is None:
            return None
        try:
            return await channel.async_ask(message, answer)
        finally:
            self.channel = None
            channel.close()
