"""What Home Assistant and the renderer say to each other. All of it is plain data.

Every message travels with the number of a channel: one for each output, and one for
each strip. Times are the monotonic clock's, which both processes share.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field

from ..engine.color.power import PowerModel
from ..engine.color.space import ColorSpace, Light
from ..engine.compositor.alerts import Alert
from ..engine.compositor.patterns import Motion
from ..engine.geometry.layout import Layout
from ..engine.geometry.pixel_map import PixelMap
from ..engine.playback.meter import Reading
from ..engine.state.content import Gauge, GaugeReading
from ..engine.state.long_transitions import LongTransition
from ..engine.state.strip import Lights
from ..engine.state.transition_styles import FADE
from ..outputs.pi.base import Output
from ..outputs.stream import StreamPlan

type Message = object


@dataclass(frozen=True, kw_only=True)
class OpenStream:
    """Begin a stream to a bridge, carrying on from an earlier one."""

    plan: StreamPlan
    resting: bool
    frames_packed: int


@dataclass(frozen=True)
class Steer:
    """Have a stream go by another plan."""

    plan: StreamPlan


@dataclass(frozen=True)
class AskRate:
    """The answer is `RateSent`."""


@dataclass(frozen=True)
class RateSent:
    """The frames a second that a stream has just kept up, at the least."""

    frame_rate: float


@dataclass(frozen=True)
class OpenPins:
    """Take a Raspberry Pi's pin. The answer is `PinsOpened`."""

    output: Output


@dataclass(frozen=True)
class OpenNowhere:
    """Take an output's share of each frame, and send it nowhere."""

    led_count: int
    channels: int


@dataclass(frozen=True, kw_only=True)
class CloseOutput:
    """Deliver the last frame, and let go. The answer is `OutputClosed`."""

    # LEDs past these go dark, since no frame will reach them again.
    pixels_kept: int
    # Send black and end the stream, as for a strip that is being deleted.
    darken: bool = False
    # No stream follows soon, so the last frame must not be lost.
    is_final: bool = False


@dataclass(frozen=True, kw_only=True)
class Setup:
    """What stays the same about a strip for as long as it is loaded."""

    name: str
    layout: Layout
    space: ColorSpace
    power: PowerModel
    pixel_map: PixelMap
    dither: bool
    frame_rate: float
    # The last frame is black, should Home Assistant die.
    goes_dark: bool = False


@dataclass(frozen=True, kw_only=True)
class RenderCommand:
    """All that a strip is to show from some time on. The answer is `CommandTaken`."""

    time: float
    lights: Lights = field(default_factory=dict)
    gauges: Mapping[Gauge, GaugeReading] = field(default_factory=dict)
    alerts: tuple[Alert, ...] = ()
    # How to get there: see `Compositor.show`. None changes only the alerts.
    transition: float | None = None
    style: str = FADE
    commanded: frozenset[str] = frozenset()
    suns: Mapping[str, LongTransition] = field(default_factory=dict)
    # The effects that it led to in an earlier renderer, to carry on in step.
    motions: tuple[tuple[str, Motion], ...] = ()


@dataclass(frozen=True, kw_only=True)
class Listen:
    """The address to hear, and the port to hear it on. The answer is `Hearing`."""

    sound: tuple[str, int] | None = None
    live: tuple[str, int] | None = None
    holds_live: bool = False


@dataclass(frozen=True, kw_only=True)
class Hearing:
    """How a strip's inputs are doing. It is sent whenever that changes."""

    has_heard_sound: bool = False
    # None until a frame has come, or none has for a while.
    is_streaming: bool | None = None
    # Why a port could not be opened.
    sound_error: str | None = None
    live_error: str | None = None
    # What came in a format that is not read.
    unread_sound_bytes: int | None = None
    live_is_unread: bool = False


@dataclass(frozen=True, kw_only=True)
class StartStrip:
    """Show one command at once, and catch up. The answer is `CommandTaken`."""

    setup: Setup
    # The channel of each of the pixel map's outputs, and whether it draws current.
    outputs: tuple[int, ...]
    available: tuple[bool, ...]
    first: RenderCommand
    long_transitions: Mapping[str, LongTransition]
    since: tuple[RenderCommand, ...]
    listen: Listen


@dataclass(frozen=True)
class Resend:
    """Send the present frame again, to outputs that may be others by now."""

    outputs: tuple[int, ...]
    available: tuple[bool, ...]


@dataclass(frozen=True)
class AskStatus:
    """The answer is `Status`."""


@dataclass(frozen=True)
class AskStandby:
    """The answer is `Standby`."""


@dataclass(frozen=True)
class AskPreview:
    """The answer is one `Preview`: at once, or when the frame has next changed."""

    at_once: bool


@dataclass(frozen=True)
class StopStrip:
    """Send a last frame, as a rule with no short fade. The answer is `StripStopped`."""

    # Only a strip that is about to start again may leave an alert on the strip.
    keep_alerts: bool = False
    dark: bool = False
    # For a strip that is about to go on with them.
    keep_fades: bool = False


@dataclass(frozen=True)
class Ready:
    """The renderer has started."""


@dataclass(frozen=True)
class Logged:
    """A line for Home Assistant's log."""

    logger: str
    level: int
    text: str


@dataclass(frozen=True)
class WentDark:
    """A stream's strip is now dark for good, or no longer is."""

    off: bool


@dataclass(frozen=True)
class SendFailed:
    """A stream's frame failed or bounced."""

    errno: int | None


@dataclass(frozen=True)
class PinFault:
    """An `OutputError`, and whether the output has been given up."""

    reason: str
    details: Mapping[str, str]
    final: bool = False


@dataclass(frozen=True)
class PinsOpened:
    """The pin has been taken, unless there is a fault."""

    fault: PinFault | None


@dataclass(frozen=True)
class PinsChanged:
    """The pin has failed, or works again."""

    fault: PinFault | None


@dataclass(frozen=True, kw_only=True)
class OutputClosed:
    """Where a stream ended, for the next to carry on from."""

    resting: bool = False
    frames_packed: int = 0


@dataclass(frozen=True, kw_only=True)
class Status:
    """A strip's running totals, since this renderer began it."""

    reading: Reading
    frames_sent: int
    is_moving: bool
    frame_rate: float


@dataclass(frozen=True, kw_only=True)
class CommandTaken:
    """What a command has led to."""

    status: Status
    # None if they are as they were.
    long_transitions: Mapping[str, LongTransition] | None
    motions: tuple[tuple[str, Motion], ...]


@dataclass(frozen=True, eq=False)
class Preview:
    """The latest frame's light: a row for each pixel, or one for all."""

    light: Light


@dataclass(frozen=True)
class StripStopped:
    """A strip's last totals."""

    status: Status
