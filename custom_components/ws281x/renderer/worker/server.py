"""The renderer itself: it takes messages, one at a time, in one thread."""

from collections import defaultdict
from collections.abc import Callable
from functools import partial
import logging
from typing import Final

from ...engine.compositor.patterns import Motion
from ...engine.playback.clock import Clock
from ...outputs.pi.block import Block
from ..messages import (
    AskPreview,
    AskRate,
    AskStandby,
    AskStatus,
    CloseOutput,
    Listen,
    Message,
    OpenNowhere,
    OpenPins,
    OpenStream,
    RateSent,
    RenderCommand,
    Resend,
    StartStrip,
    Steer,
    StopStrip,
)
from .held_frame import FrameHolder, HoldFrame
from .receiver import SoundPorts
from .sinks import NowhereSink, OutputSink, PinSink, StreamSink, Tell
from .strip import StripRenderer

_LOGGER: Final = logging.getLogger(__name__)


class Renderer:
    """Holds every output and strip, by the number of its channel."""

    def __init__(self, clock: Clock, tell: Callable[[int, Message], None]) -> None:
        """Call `tell`, from any thread, with each message for Home Assistant."""
        self._clock, self._tell = clock, tell
        self._sinks: dict[int, OutputSink] = {}
        self._shows: dict[int, StripRenderer] = {}
        self._holders: dict[int, FrameHolder] = {}
        self._ports: SoundPorts = {}
        self._blocks: defaultdict[str, Block] = defaultdict(Block)

    def take(self, channel: int, message: Message) -> None:
        """Act on a message. A failure is logged, and touches no other strip."""
        tell = partial(self._tell, channel)
        try:
            if show := self._shows.get(channel):
                self._take_for_show(channel, show, message, tell)
            else:
                self._take_other(channel, message, tell)
        except Exception:
            _LOGGER.exception("The renderer could not take %s", type(message).__name__)

    def let_go(self) -> set[int]:
        """Leave the LEDs as they are to another renderer. Return the outputs."""
        for show in self._shows.values():
            # A last frame would end the fades that the next renderer goes on with.
            show.resend([NowhereSink(0, 1, lambda _: None)], available=[True])
            show.stop(StopStrip())
        self._shows.clear()
        closing = set(self._sinks)
        for channel in closing:
            self.take(channel, CloseOutput(pixels_kept=self._sinks[channel].frame_size))
        return closing

    def end(self) -> bool:
        """Leave each strip settled, as Home Assistant is gone. Return if any ran."""
        for channel, show in tuple(self._shows.items()):
            self.take(channel, StopStrip(dark=show.setup.goes_dark))
        sinks = tuple(self._sinks.items())
        for channel, sink in sinks:
            is_test_picture = channel in self._holders
            last = CloseOutput(
                pixels_kept=sink.frame_size, darken=is_test_picture, is_final=True
            )
            self.take(channel, last)
        return bool(sinks)

    def _take_for_show(
        self, channel: int, show: StripRenderer, message: Message, tell: Tell
    ) -> None:
        match message:
            case RenderCommand():
                show.receiver.follow(message)
                try:
                    show.take(message)
                finally:
                    tell(show.taken())
            case Resend():
                outputs = [self._sinks[output] for output in message.outputs]
                show.resend(outputs, available=message.available)
            case Listen():
                show.receiver.listen(message)
            case AskStatus():
                tell(show.status())
            case AskStandby():
                tell(show.standby())
            case AskPreview():
                show.ask_preview(at_once=message.at_once)
            case StopStrip():
                del self._shows[channel]
                tell(show.stop(message))

    def _take_other(self, channel: int, message: Message, tell: Tell) -> None:
        sinks = self._sinks
        if holder := self._holders.pop(channel, None):
            holder.stop()
        match message:
            case HoldFrame(frame):
                self._holders[channel] = FrameHolder(sinks[channel], frame, self._clock)
            case OpenStream():
                sinks[channel] = StreamSink(message, self._clock, tell)
            case OpenPins(output):
                sinks[channel] = PinSink(output, self._blocks[output.port.block], tell)
            case OpenNowhere(led_count, channels):
                sinks[channel] = NowhereSink(led_count, channels, tell)
            case Steer(plan) if isinstance(sink := sinks[channel], StreamSink):
                sink.steer(plan)
            case AskRate() if isinstance(sink := sinks[channel], StreamSink):
                tell(RateSent(sink.recent_frame_rate()))
            case CloseOutput():
                sinks.pop(channel).close(message)
            case StartStrip():
                outputs = [sinks[output] for output in message.outputs]
                show = self._shows[channel] = StripRenderer(
                    message, outputs, self._clock, self._find_motion, self._ports, tell
                )
                show.receiver.follow((message.first, *message.since)[-1])
                tell(show.taken())

    def _find_motion(self, effect: str, speed: int) -> Motion | None:
        """Return the motion of any light that runs an effect at a speed."""
        for show in self._shows.values():
            for name, motion in show.compositor.motions():
                if (name, motion.speed) == (effect, speed):
                    return motion
        return None
