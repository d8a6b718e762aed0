"""How evenly frames leave while Home Assistant is busy with other things."""

from collections.abc import Iterator
from dataclasses import replace
import math
import time
from typing import Final

from .arrivals import recording
from .subject import LOAD, Subject, running_home

# The client waits a minute at most for a call's answer.
_LONGEST_CALL: Final = 30


def busy_home(subject: Subject) -> Iterator[str]:
    """Fire on 4 strips of 300, with 3000 recorded entities, 100 changes a second."""
    # A home of its own, since the entities would weigh on every later measurement.
    with running_home() as home:
        busy = replace(subject, home=home)
        home.call(f"{LOAD}.populate", entities=3000, changes_per_second=100)
        with busy.strips(4, 300) as sinks:
            busy.show(effect="Fire")
            busy.settle(sinks)
            seconds = subject.scaled(40)
            with recording(sinks) as arrivals:
                time.sleep(seconds)
            yield f"for {seconds:g} s: {arrivals}"

            home.disconnect()
            with recording(sinks) as arrivals:
                time.sleep(1)
                reply = home.ws(
                    "call_service", domain=LOAD, service="collect", return_response=True
                )
                time.sleep(1)
            took = reply["response"]["seconds"] * 1000
            yield f"around a full garbage collection of {took:.0f} ms: {arrivals}"


def busy_loop(subject: Subject) -> Iterator[str]:
    """Fire on 10 strips of 300, while the event loop runs Python without rest."""
    seconds = subject.scaled(15)
    calls = math.ceil(seconds / _LONGEST_CALL)
    with subject.strips(10, 300) as sinks:
        subject.show(effect="Fire")
        sinks.watch(subject.home.pid, 1)
        with recording(sinks) as arrivals:
            for _ in range(calls):
                subject.home.call(f"{LOAD}.spin", seconds=seconds / calls)
        yield f"for {seconds:g} s: {arrivals}"
