"""The requests that bring WLED's own state in line with its light's.

That state shows whenever no frame does. So a WLED that answers requests, but gets no
frame in the first 1.2 s of a fade from off, jumps to the fade's end until one comes.
"""

from dataclasses import replace
from enum import Enum, auto

from . import commands
from .controls import Controls
from .conversion import Conversion
from .standby import (
    BLACK,
    Body,
    StandbyPicture,
    own_state,
    picture_requests,
    restoring_requests,
)
from .status import WledConfig, WledStatus


class Goal(Enum):
    """What WLED's own state is to be."""

    ON = auto()
    OFF = auto()
    # The light is off, but an alert or the end of a fade still shows.
    UNDER_OVERLAY = auto()
    # As dark as it can be beneath an overlay that lasts, such as an indicator.
    DARK_BENEATH = auto()
    GIVEN_BACK = auto()


class Writer:
    """Knows what WLED had before the light took it over, and what it was given."""

    def __init__(self) -> None:
        # To give back. It has `seg` once WLED's picture has been replaced.
        self.own_state: Body | None = None
        # The light's picture when it was last on, which WLED's button brings back.
        self.picture: StandbyPicture | None = None
        self.conversion: Conversion | None = None
        self._written: StandbyPicture | None = None
        # What WLED made of that: a fork may not take all of it, and is not pestered.
        self._result: object = None
        # WLED's transition time, which a write that broke off may have left at 0.
        self._lost_transition: int | None = None

    @property
    def is_due(self) -> bool:
        """Return whether there is a picture that WLED has not been given."""
        return self.picture not in (None, self._written)

    def forget_written(self) -> None:
        """Have the picture written again."""
        self._written = self._result = None

    def broke_off(self, last: Body) -> None:
        """Hear that a write has failed before its last request was taken."""
        self.forget_written()
        self._lost_transition = last.get("transition")

    def is_disturbed(self, status: WledStatus) -> bool:
        """Return whether somebody has changed the picture that WLED was given."""
        return self._result not in (None, _picture_of(status))

    def take_over(self, status: WledStatus, *, picture: bool, was_on: bool) -> None:
        """Keep what is about to be overwritten for the first time."""
        kept = self.own_state or {"on": was_on}
        if picture and "seg" not in kept:
            kept = own_state(status) | kept
        self.own_state = kept

    def give_back_off(self) -> None:
        """Hear that somebody has switched WLED, and so expects off to be dark."""
        self.own_state = (self.own_state or {}) | {"on": False}

    def rebooted(
        self, status: WledStatus, before: Controls, *, gives_back: bool
    ) -> None:
        """Hear that WLED has lost all that it was given."""
        self.forget_written()
        if gives_back and before.on is False:
            self.take_over(status, picture=False, was_on=False)

    def requests(
        self,
        goal: Goal,
        status: WledStatus,
        config: WledConfig,
        *,
        led_count: int | None,
        ends_stream: bool,
        restarts_stream: bool,
    ) -> list[Body]:
        """Return what to post. With no `led_count`, WLED keeps a picture of its own."""
        if self._written and self._result is None:
            self._result = _picture_of(status)
        if status.on and self.is_disturbed(status):
            self.forget_written()
        if goal is Goal.GIVEN_BACK:
            bodies = self._giving_back(status, ends_stream=ends_stream)
        elif led_count is None and self.own_state and "seg" in self.own_state:
            bodies = self._picture_back(status)
        else:
            bodies = self._mirroring(goal, status, config, led_count)
        if not bodies and ends_stream:
            bodies = [commands.end_stream(status), {}]
        if not bodies and restarts_stream and not status.overridden:
            # Our own picture may show until the next frame, but no other.
            bodies = commands.restarting(status, hidden=self._written is None)
        lost, self._lost_transition = self._lost_transition, None
        if lost and not status.transition:
            bodies, status = bodies or [{}], replace(status, transition=lost)
        return commands.without_fades(bodies, status)

    def _giving_back(self, status: WledStatus, *, ends_stream: bool) -> list[Body]:
        state = self.own_state
        if state is None:
            return []
        if status.on == state["on"] and "seg" not in state:
            self.own_state = None
            return []
        first, *others = restoring_requests(state, status)
        if ends_stream:
            first |= commands.end_stream(WledStatus(on=state["on"]))
        # Only the switch is tried again: the rest cannot be told from a person's work.
        self.own_state = {"on": state["on"]}
        self.forget_written()
        self.picture = None
        return [first, *others]

    def _picture_back(self, status: WledStatus) -> list[Body]:
        assert self.own_state
        state = self.own_state | {"on": bool(status.on)}
        self.own_state = {"on": self.own_state["on"]}
        self.picture = None
        return restoring_requests(state, status)

    def _mirroring(
        self, goal: Goal, status: WledStatus, config: WledConfig, led_count: int | None
    ) -> list[Body]:
        on, picture = goal is Goal.ON, self.picture
        if goal is Goal.UNDER_OVERLAY and (status.on or config.force_max_brightness):
            return []
        if goal not in (Goal.ON, Goal.OFF) and not config.force_max_brightness:
            # Its switch would blank the overlay. Black keeps a crash dark.
            on, picture = True, StandbyPicture(brightness=1, color=BLACK)
        # Somebody who overrides the stream wants WLED's own picture.
        writes = picture and led_count and not status.overridden and status.segments
        if not writes:
            self.picture = self.picture and (self.picture if led_count else None)
            self._written = self.picture
        if status.on == on and (not writes or picture == self._written):
            return []
        self.take_over(status, picture=bool(writes), was_on=bool(status.on))
        if not writes:
            return [{"on": on} if on else commands.SWITCH_OFF, {}]
        assert picture
        assert led_count
        self._written, self._result = picture, None
        return picture_requests(
            picture, status, config, led_count, on=on, conversion=self.conversion
        )


def _picture_of(status: WledStatus) -> object:
    return status.on, status.brightness, status.segments
