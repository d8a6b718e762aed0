"""What all strips share: the clock, and what keeps them in step."""

from dataclasses import dataclass, field
from typing import Final

from homeassistant.core import Context, HomeAssistant
from homeassistant.helpers.singleton import singleton
from homeassistant.util.hass_dict import HassKey

from .const import DOMAIN
from .engine.clock import Clock
from .engine.director import Director
from .engine.patterns import Motion
from .engine.picture import Picture

# A call reaches its lights one after another. A script's later steps share its context.
_MAX_GAP: Final = 0.02
_MAX_LENGTH: Final = 0.25


@dataclass
class Moment:
    """The one time at which a call acts on all of its lights."""

    context_id: str
    time: float
    last_used: float
    # By entry, the picture that the call found.
    found: dict[str, Picture] = field(default_factory=dict)


class Hub:
    """Lives as long as Home Assistant, and holds nothing open without a strip."""

    def __init__(self) -> None:
        """Start with no strips."""
        self.clock = Clock()
        self.directors: list[Director] = []
        # Entries that have run since Home Assistant started: a reload is no start.
        self.started: set[str] = set()
        self._moment: Moment | None = None

    def moment(self, context: Context | None) -> Moment:
        """Return the moment of the call with this context."""
        now, moment = self.clock.now(), self._moment
        if (
            moment is None
            or context is None
            or moment.context_id != context.id
            or now - moment.last_used > _MAX_GAP
            or now - moment.time > _MAX_LENGTH
        ):
            moment = self._moment = Moment(context.id if context else "", now, now)
        moment.last_used = now
        return moment

    def find_motion(self, effect: str, speed: int) -> Motion | None:
        """Return the motion of any light that runs an effect at a speed."""
        for director in self.directors:
            for name, motion in director.motions():
                if (name, motion.speed) == (effect, speed):
                    return motion
        return None


_HUB: Final[HassKey[Hub]] = HassKey(DOMAIN)


@singleton(_HUB)
def async_get_hub(hass: HomeAssistant) -> Hub:
    """Return the hub."""
    return Hub()
