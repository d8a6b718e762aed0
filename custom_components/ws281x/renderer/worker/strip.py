"""One strip in the renderer: from commands to a player's compositions."""

from collections.abc import Mapping, Sequence
from itertools import accumulate, pairwise
import math
from typing import Final

from ...engine.color.encoder import Encoder
from ...engine.color.quantizer import Quantizer
from ...engine.compositor.alerts import Alert
from ...engine.compositor.compositor import Compositor
from ...engine.compositor.overlays import Overlay
from ...engine.compositor.pattern_factory import FindMotion, PatternFactory
from ...engine.compositor.patterns import Motion
from ...engine.compositor.standby import SAMPLE_SECONDS, SAMPLES, Standby, still_of
from ...engine.playback.clock import Clock
from ...engine.playback.player import Player, Sink
from ...engine.state.content import LIVE
from ...engine.state.long_transitions import LongTransition
from ...engine.state.strip import StripState
from ..messages import (
    CommandTaken,
    Listen,
    Preview,
    RenderCommand,
    StartStrip,
    Status,
    StopStrip,
    StripStopped,
)
from .joined import JoinedSink
from .receiver import Receiver, SoundPorts
from .sinks import OutputSink, Tell

_FIRST_FRAME_SECONDS: Final = 0.2
# How long a standby picture stands for a long fade, and for a clock or a countdown.
_FADING_SECONDS: Final = 3.0
_DRIFTING_SECONDS: Final = 30.0


def _joined(outputs: Sequence[OutputSink]) -> Sink:
    return JoinedSink(outputs) if len(outputs) > 1 else outputs[0]


class StripRenderer:
    """The thread that takes messages uses it. Its player is the clock's."""

    def __init__(
        self,
        start: StartStrip,
        outputs: Sequence[OutputSink],
        clock: Clock,
        find_motion: FindMotion,
        ports: SoundPorts,
        tell: Tell,
    ) -> None:
        """Work out the present state, and send that as the first frame."""
        self.setup = setup = start.setup
        self._outputs, self._clock, self._tell = outputs, clock, tell
        self._sink = sink = _joined(outputs)
        self._command = start.first
        self._overlays: dict[Alert, Overlay] = {}
        self._told_transitions: Mapping[str, LongTransition] | None = None
        self._preview_is_wanted = self._preview_is_stale = False
        self.receiver = Receiver(setup, ports, clock, tell)
        self.receiver.listen(start.listen)
        factory = PatternFactory(
            setup.space,
            lambda gauge: self._command.gauges.get(gauge),  # noqa: PLW0108
            lambda name, speed: (
                self._earlier_motion(name, speed) or find_motion(name, speed)
            ),
            self.receiver.inputs,
        )
        self.compositor = Compositor(setup.layout, factory, setup.power)
        strip_state = StripState(setup.layout, start.first.lights)
        self.compositor.resume(strip_state, start.long_transitions, start.first.time)
        self._lay_alerts()
        for command in start.since:
            self._follow(command)
        quantizer = Quantizer(
            setup.space.chip,
            setup.layout.count,
            pixel_map=setup.pixel_map,
            mixer=setup.space.mixer,
        )
        self._encoder = encoder = Encoder(quantizer, setup.power, dither=setup.dither)
        for output, available in zip(outputs, start.available, strict=True):
            output.wanted_frame_rate, output.available = setup.frame_rate, available
        if any(
            state.on and state.effect == LIVE for state in self._command.lights.values()
        ):
            # Or the strip would blink, after a restart in the middle of a stream.
            self.receiver.has_frame.wait(_FIRST_FRAME_SECONDS)
        now = clock.now()
        first = self.compositor.composition(now)
        self._player = Player(setup.name, encoder, sink, first, now)
        clock.add(self._player)

    def take(self, command: RenderCommand) -> None:
        """Go on to what a command says."""
        self._follow(command)
        self._player.play(self.compositor.composition(command.time))
        self._clock.wake()

    def resend(
        self, outputs: Sequence[OutputSink], *, available: Sequence[bool]
    ) -> None:
        """Have the present frame sent again, and all later ones to these outputs."""
        for output, is_available in zip(outputs, available, strict=True):
            output.wanted_frame_rate = self.setup.frame_rate
            output.available = is_available
        if outputs != self._outputs:
            self._outputs, self._sink = outputs, _joined(outputs)
            with self._clock.paused():
                self._player.send_to(self._sink)
        self._player.resend()
        self._clock.wake()

    def stop(self, how: StopStrip) -> StripStopped:
        """Send the last frame."""
        now, compositor = self._clock.now(), self.compositor
        self._player.play(
            compositor.composition(now)
            if how.keep_fades
            else compositor.last_composition(now, overlaid=how.keep_alerts)
        )
        self._clock.remove(self._player)
        if how.dark:
            for output in self._outputs:
                output.end_with(bytes(output.frame_size))
        elif not how.keep_alerts and compositor.animated(now):
            # The frame of the moment may be a strobe's flash, or its gap.
            for output, frame in zip(self._outputs, self.standby().frames, strict=True):
                output.end_with(frame)
        self.receiver.listen(Listen())
        return StripStopped(self.status())

    def standby(self) -> Standby:
        """Return the still to leave on the strip, should the frames stop now."""
        now, compositor = self._clock.now(), self.compositor
        settled, animated = compositor.last_composition(now), compositor.animated(now)
        frames = []
        for number in range(SAMPLES if animated else 1):
            # One at a time, so that no frame of any strip waits for them all.
            with self._clock.paused():
                frames.append(settled.frame(now + number * SAMPLE_SECONDS).copy())
        light, is_steady = still_of(frames)
        with self._clock.paused():
            frame = self._encoder.encode(light)
        overlaid_for = max((one.ends - now for one in compositor.overlays), default=0)
        lasts = math.inf
        if compositor.long_transitions(now):
            lasts = _FADING_SECONDS
        elif settled.expires < math.inf and not animated:
            lasts = _DRIFTING_SECONDS
        ends = accumulate((one.frame_size for one in self._outputs), initial=0)
        return Standby(
            frames=tuple(frame[start:stop] for start, stop in pairwise(ends)),
            is_streamed=is_steady and overlaid_for <= 0,
            is_uniform=bool((light == light[0]).all()),
            is_moving=len({self._command.lights[one].effect for one in animated}) == 1
            and len(animated) == len(self.setup.layout.parts),
            lasts=min(lasts, overlaid_for + 1) if overlaid_for > 0 else lasts,
        )

    def status(self) -> Status:
        """Return the running totals."""
        player = self._player
        return Status(
            reading=player.reading.carried_to(self._clock.now()),
            frames_sent=player.frames_sent,
            is_moving=player.is_moving,
            frame_rate=self._sink.frame_rate,
        )

    def taken(self) -> CommandTaken:
        """Return what the latest command has led to."""
        long_transitions = self.compositor.long_transitions(self._command.time)
        is_news = long_transitions != self._told_transitions
        self._told_transitions = long_transitions
        return CommandTaken(
            status=self.status(),
            long_transitions=long_transitions if is_news else None,
            motions=tuple(dict.fromkeys(self.compositor.motions())),
        )

    def ask_preview(self, *, at_once: bool) -> None:
        """Tell of the present frame if it is news, or else of the next one."""
        with self._clock.paused():
            self._player.watchers = (self._frame_changed,)
            self._preview_is_wanted = True
            if self._preview_is_stale or (at_once and self._player.frames_sent):
                self._frame_changed()

    def _frame_changed(self) -> None:
        self._preview_is_stale = not self._preview_is_wanted
        if self._preview_is_wanted:
            self._preview_is_wanted = False
            self._tell(Preview(self._player.light))
        else:
            # Nothing more has to be known until it is asked for again.
            self._player.watchers = ()

    def _earlier_motion(self, effect: str, speed: int) -> Motion | None:
        found = (one for name, one in self._command.motions if name == effect)
        return next((one for one in found if one.speed == speed), None)

    def _follow(self, command: RenderCommand) -> None:
        self._command = command
        if command.transition is not None:
            state = StripState(self.setup.layout, command.lights)
            self.compositor.show(
                state,
                command.time,
                command.transition,
                command.commanded,
                command.suns,
                command.style,
            )
        self._lay_alerts()

    def _lay_alerts(self) -> None:
        made, space = self._overlays, self.setup.space
        self._overlays = {
            alert: made.get(alert) or alert.overlay(space)
            for alert in self._command.alerts
        }
        self.compositor.overlays = [self._overlays[one] for one in self._command.alerts]
