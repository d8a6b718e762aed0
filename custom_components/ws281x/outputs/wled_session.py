"""What to do next about one WLED. There is no I/O here, and time is passed in.

The owner takes each `step`, and reports how it went before it asks for the next.
"""

import math
from typing import Any, Final

from . import wled_commands as commands, wled_facts as signs
from .wled_facts import Spell, WledFacts
from .wled_polls import Polls, Timing
from .wled_rivals import Rivals
from .wled_status import WledConfig, WledStatus
from .wled_steps import Datagram, Post, Read, Step, Wait

_ATTEMPTS: Final = 3
# Seconds for the last frame to arrive: a later one would start a new stream.
_LAST_FRAME_SECONDS: Final = 0.1
# While another sender has the strip, WLED is kept from timing out into its own picture.
_STAY_LIVE_SECONDS: Final = 10
_RIVAL_POLL_SECONDS: Final = 5


class WledSession:
    """Keeps a WLED showing a light's picture, or finds out why it cannot."""

    def __init__(self, mac: str, timing: Timing) -> None:
        """Know nothing yet."""
        self.facts, self.polls, self._rivals = WledFacts(), Polls(timing), Rivals()
        self._mac, self._timing, self._protocol = mac, timing, ""
        self._releases = self._leaving = False
        # Whether the light is dark for good. None until its first frame.
        self._dark: bool | None = None
        # WLED is live by our doing, and WLED is on by our doing. Both are to be undone.
        self._streamed = self.woken = False
        # The stream is at the wrong brightness until it starts anew, or it may be.
        self._spoilt = self._may_be_spoilt = False
        self._follow_up: dict[str, Any] | None = None
        # WLED has been on under this lit light, so somebody meant to switch it off.
        self._obeys_switch = False
        # A command is only ever based on a status that has just been read.
        self._is_fresh = self._reads_settings = False
        self._attempts = _ATTEMPTS
        # The worst status since the latest settings, under which a save may have come.
        self._saved_under: WledStatus | None = None
        self._asked_at = self._still_since = self._status_at = -math.inf
        self._stay_live_due = self._follow_up_due = -math.inf
        self._off, self._unheard, self._unlit = Spell(), Spell(), Spell()

    @property
    def muted(self) -> bool:
        """Return whether no frame may be sent."""
        has_rival = self._rivals.sighting is not None
        return self.facts.stranger or (has_rival and self._dark is not False)

    @property
    def obeys_switch(self) -> bool:
        """Return whether a WLED that is found off now is left off."""
        return self._obeys_switch

    def resume(self, now: float, protocol: str, *, releases: bool) -> None:
        """Start, or go on after a reload."""
        self._protocol, self._releases, self._leaving = protocol, releases, False
        self._start_over(now)
        self.polls.due = self.polls.settings_read_at = -math.inf

    def leave(self, now: float) -> None:
        """Hear that the last frame has been sent. Steps go on until nothing is owed."""
        self._leaving = True
        self._start_over(now)
        self.polls.due, self.polls.failures = now + _LAST_FRAME_SECONDS, 0

    def light_changed(self, now: float, *, dark: bool) -> None:
        """Hear whether the light is dark for good."""
        if dark != self._dark:
            was_lit, self._dark = self._dark is False, dark
            self._start_over(now)
            if not dark:
                self.asked(now, turned_on=True)
            elif was_lit or self.woken:
                # A save that changes nothing leaves no trace, and nobody sees this.
                self._may_be_spoilt = self.facts.save_blanks
                if self._releases or self.woken or self._may_be_spoilt:
                    self.polls.hasten(now + _LAST_FRAME_SECONDS, urgent=True)
        self._streamed |= self._is_sending

    def asked(self, now: float, *, turned_on: bool) -> None:
        """Hear that somebody has turned the light on, or changed it while it is on."""
        if self._dark:
            # A poll before the first lit frame would only hold up the one after it.
            return
        # WLED may have been switched off since the last poll.
        if turned_on or not self.facts.config.force_max_brightness:
            self._asked_at, self._obeys_switch, self._attempts = now, False, _ATTEMPTS
            self.polls.hasten(now, urgent=turned_on or self.facts.is_switched_off)

    def switched(self, now: float) -> None:
        """Hear a hint that WLED has been switched."""
        if self._dark is False and not self.facts.config.force_max_brightness:
            self.polls.hasten(now)

    def doubt(self, now: float) -> None:
        """Hear a hint that WLED has moved, restarted or been set up anew."""
        self.polls.doubt_settings()
        self.polls.hasten(now)

    def settings_written(self, before: WledConfig, after: WledConfig) -> None:
        """Hear of a change of ours that is known to have left the stream alone."""
        if self.facts.config == before:
            self.facts.config = after

    def step(self, now: float) -> Step:
        """Return what to do now."""
        if self._follow_up and now >= self._follow_up_due:
            self._follow_up_due = math.inf
            return Post(self._follow_up)
        if self._follow_up:
            return Wait(self._follow_up_due)
        is_informed = self.facts.has_config or not self._reads_settings
        if self._is_fresh and is_informed and (command := self._command()):
            self._is_fresh, self._attempts = False, self._attempts - 1
            self._follow_up, self._follow_up_due = command.follow_up, now
            self.polls.hasten(now)
            return Post(command.change)
        if self._reads_settings:
            self._reads_settings = False
            return Read(settings=True)
        return self._idle_step(now)

    def saw_status(self, now: float, status: WledStatus, local: str | None) -> None:
        """Take a status, and the address that this machine reaches WLED from."""
        facts, before, polls = self.facts, self.facts.status, self.polls
        polls.answered()
        facts.stranger = status.mac not in (None, self._mac)
        if facts.stranger:
            self._is_fresh = False
            polls.doubt_settings()
            return
        if before and signs.hints_at_new_settings(before, status):
            polls.doubt_settings()
        if before and signs.has_restarted(before, status, now - self._status_at):
            polls.doubt_settings()
            self.woken = False
            self._asked_at, self._obeys_switch, self._attempts = now, False, _ATTEMPTS
        facts.status, self._status_at = status, now
        if self._saved_under and not signs.is_full(status):
            self._saved_under = status
        self.woken &= status.on is not False
        self._reads_settings = not self._leaving and polls.are_settings_due(
            now, just_turned_on=now - self._asked_at < self._timing.settle
        )
        if not self._reads_settings:
            polls.failures = 0
        self._judge_rivals(now, status, local)
        self._judge(now, status)
        self._judge_current(now, status)

    def saw_config(self, now: float, config: WledConfig) -> None:
        """Take the settings."""
        facts = self.facts
        assert facts.status is not None
        before = (self._saved_under, facts.config) if self._saved_under else None
        if signs.needs_new_stream(before, facts.status, config):
            self._spoilt, self._attempts = True, _ATTEMPTS
        facts.config, facts.has_config = config, True
        self._saved_under, self.polls.settings_read_at = facts.status, now
        self.polls.failures = 0
        self._judge(now, facts.status)

    def posted(self, change: dict[str, Any]) -> None:
        """Hear that WLED has taken a change."""
        if change is self._follow_up:
            self._follow_up = None
        if "live" in change:
            self._spoilt = self._may_be_spoilt = False
            self._streamed = self._is_sending
            self._attempts = 0 if self._leaving else self._attempts

    def failed(self, now: float, step: Step, *, silent: bool) -> None:
        """Hear that a request failed, with or without an answer."""
        self.polls.failed(now, silent=silent)
        if step == Read():
            self._is_fresh = False
        if isinstance(step, Post) and step.change is self._follow_up:
            self._follow_up_due = now + self._timing.retry
            if self.polls.failures > 2 * _ATTEMPTS:
                self._follow_up = None

    @property
    def _is_sending(self) -> bool:
        is_resting = self._dark is None or (self._dark and self._releases)
        return not (is_resting or self._leaving or self.muted)

    @property
    def _is_yielding(self) -> bool:
        return self._rivals.sighting is not None and bool(self._dark)

    def _start_over(self, now: float) -> None:
        self._is_fresh, self._attempts, self._still_since = False, _ATTEMPTS, now
        self.facts.blanked = self.facts.contested = self._may_be_spoilt = False
        self._off, self._unlit = Spell(), Spell()
        # A reload or a stop may have cancelled the request, with no word of its fate.
        self._follow_up_due = min(self._follow_up_due, now)

    def _judge_rivals(self, now: float, status: WledStatus, local: str | None) -> None:
        rivals, config = self._rivals, self.facts.config
        was_yielding = self._is_yielding
        rivals.recognise(status, local)
        if self._dark is None:
            rivals.judge_before_sending(status, config, self._protocol, local)
        elif was_yielding and not self._leaving:
            rivals.judge_while_yielding(status, config)
            self._still_since = now
        elif not was_yielding and (self._is_sending or self._streamed):
            still_for = now - self._still_since if self._dark else 0
            rivals.judge_while_sending(status, config, self._protocol, still_for)
        if rivals.sighting in (None, status):
            self.facts.contested = self._dark is False and rivals.sighting is not None
        if self._is_yielding:
            self._streamed = False
        if self._is_yielding and not was_yielding:
            self._spoilt |= self.facts.is_switched_off
        if rivals.sighting and not (self._dark and self._releases):
            # One that takes no datagrams will time out, and must be taken back sooner.
            pause = _RIVAL_POLL_SECONDS if config.receives_realtime else 0
            self.polls.hasten(now + pause)

    def _judge(self, now: float, status: WledStatus) -> None:
        facts, settle, is_lit = self.facts, self._timing.settle, self._dark is False
        self._streamed = self._is_sending or (self._streamed and status.live)
        self._spoilt &= status.live
        if is_lit and not facts.config.force_max_brightness:
            if now < self._asked_at + settle:
                self.polls.hasten(self._asked_at + settle)
            elif status.on:
                self._obeys_switch = True
        # Each of these is looked at again soon, and reported only if it has lasted.
        off_for = self._off.note(is_lit and self.facts.is_switched_off, now)
        facts.blanked = off_for >= settle and (self._obeys_switch or not self._attempts)
        unheard_for = self._unheard.note(self._is_sending and not status.live, now)
        patience = max(self._timing.gone_after, 3 * facts.config.keep_alive)
        facts.deaf = unheard_for >= patience
        if 0 <= off_for < settle or 0 <= unheard_for < patience:
            self.polls.hasten(now + self._timing.retry)

    def _judge_current(self, now: float, status: WledStatus) -> None:
        """Start anew, once, if WLED's limiter finds a lit strip dark twice running."""
        is_suspect = self._dark is False and self.facts.save_blanks and status.live
        is_unlit = is_suspect and signs.draws_nothing(status, self.facts.config)
        self._unlit.note(is_unlit, now)
        if self._unlit.reports == 1:
            self.polls.hasten(now + self._timing.retry)
        self._spoilt |= self._unlit.reports == 2

    def _command(self) -> commands.Command | None:
        status = self.facts.status
        if not (status and self._attempts) or self._is_yielding:
            return None
        is_lit = self._dark is False and not self._leaving
        stays_dark = self._leaving and bool(self._dark) and not self._releases
        is_needless = self.woken and not is_lit and self._dark is not None
        if status.on and (is_needless or stays_dark):
            return commands.switch_off(status, end_live_mode=not self._is_sending)
        if self._streamed and not self._is_sending:
            return commands.END_LIVE_MODE if self._dark or self._releases else None
        if is_lit and self.facts.is_switched_off and not self._obeys_switch:
            self.woken = True
            return commands.switch_on(status)
        # While the light is dark, only a WLED that is off can start anew unseen.
        is_due = (self._spoilt or self._may_be_spoilt) and (is_lit or not status.on)
        if is_due and status.live and not status.overridden:
            return commands.restart_live_mode(status)
        return None

    def _idle_step(self, now: float) -> Step:
        was_fresh, self._is_fresh = self._is_fresh, False
        if was_fresh:
            self._may_be_spoilt = False
        if self._leaving:
            is_owed = self._attempts and (self.woken or self._dark or self._releases)
            has_failed = self.facts.stranger or self.polls.failures >= _ATTEMPTS
            if was_fresh or has_failed or not is_owed or self._is_yielding:
                return Wait(math.inf)
        keeps_live = self._is_yielding and not (self._releases or self.facts.stranger)
        if keeps_live and now < self._stay_live_due:
            # A report just after our own datagram would show nothing but that.
            return Wait(self._stay_live_due)
        if now >= self.polls.due and not was_fresh:
            self.polls.begin(now)
            self._is_fresh = True
            return Read()
        if keeps_live:
            return self._stay_live(now)
        return Wait(self.polls.due)

    def _stay_live(self, now: float) -> Step:
        if self._spoilt and self.facts.status and not self.facts.status.on:
            # Unlike a request, this starts no transition to blank the other stream.
            self._spoilt = False
            return Datagram(commands.stay_live(0))
        self._stay_live_due = now + 2.5 * self.facts.config.keep_alive
        return Datagram(commands.stay_live(_STAY_LIVE_SECONDS))
