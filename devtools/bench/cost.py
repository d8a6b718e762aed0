"""What frames cost."""

from collections.abc import Iterator
import statistics
from typing import Final

import numpy as np
import psutil

from . import bare, ledfx
from .sinks import Streamer
from .subject import Subject

_TURNS: Final = 9


def _beside(subject: Subject, theirs: Streamer, pixels: int) -> list[float]:
    """Return our microseconds a frame and frame rate, and then another process's."""
    with subject.strips(len(theirs.sinks), pixels) as sinks:
        subject.show(effect="Rainbow")
        ours = Streamer(subject.home.pid, sinks, subject.idle)
        seconds = subject.seconds / 2
        # In turns, since a shared machine's speed drifts from minute to minute.
        turns = [
            (*ours.alone(theirs, seconds), *theirs.alone(ours, seconds))
            for _ in range(_TURNS)
        ]
    return list(np.median(turns, axis=0))


def rainbow(subject: Subject) -> Iterator[str]:
    """CPU for each frame of Rainbow at 60 fps, beside LedFx."""
    for count, pixels in ((10, 300), (10, 2048), (50, 300)):
        with ledfx.rainbows(count, pixels, subject.seconds / 2) as theirs:
            cost, rate, yardstick, their_rate = _beside(subject, theirs, pixels)
        yield (
            f"{count} x {pixels}: {cost:.0f} us at {rate:.1f} fps;"
            f" LedFx {yardstick:.0f} us at {their_rate:.1f} fps;"
            f" 1/{yardstick / cost:.1f} of LedFx"
        )


def floor(subject: Subject) -> Iterator[str]:
    """How much of a frame's CPU is only waking up and sending it."""
    for count in (10, 50):
        with bare.packets(count, 300) as theirs:
            cost, _, least, _ = _beside(subject, theirs, 300)
        yield f"{count} x 300: {least:.0f} us of {cost:.0f} us, {least / cost:.0%}"


def effects(subject: Subject) -> Iterator[str]:
    """Each effect's CPU on 10 strips, as a multiple of Rainbow's."""
    for pixels in (300, 2048):
        with subject.strips(10, pixels) as sinks:

            def cost(name: str) -> float:
                subject.show(effect=name)
                load = sinks.typical(subject.home.pid, subject.seconds / 5)
                return load.cores - subject.idle.cores

            names = subject.home.state("light.s0")["attributes"]["effect_list"][1:]
            # Rainbow again and again, since a machine's speed drifts.
            rainbows, costs = [], {}
            for number, name in enumerate(names):
                if number % 6 == 0:
                    rainbows.append(cost("Rainbow"))
                costs[name] = cost(name)
        usual = statistics.median(rainbows)
        dearest = sorted(costs, key=costs.__getitem__, reverse=True)[:5]
        listed = ", ".join(f"{name} {costs[name] / usual:.2f}" for name in dearest)
        yield f"{pixels} pixels, the dearest: {listed}"


def still(subject: Subject) -> Iterator[str]:
    """CPU of 50 strips of 300 that stand still, or rise over 12 hours."""
    with subject.strips(50, 300) as sinks:
        for action, data in (
            ("light.turn_on", {}),
            ("ws281x.sunrise", {"duration": 43200}),
        ):
            subject.home.disconnect()
            subject.home.call(action, "all", **data)
            sinks.watch(subject.home.pid, 12)
            # A whole minute holds everything that is done now and then.
            load = sinks.watch(subject.home.pid, 60)
            yield f"{action}: {load.cores - subject.idle.cores:.2%} of a core"


def scaling(subject: Subject) -> Iterator[str]:
    """CPU and memory of 4 strips of Rainbow, by their length."""
    process = psutil.Process(subject.home.pid)
    for pixels in (256, 1024, 4096, 16384):
        with subject.strips(4, pixels) as sinks:
            subject.show(effect="Rainbow")
            load = subject.load(sinks)
            megabytes = process.memory_info().rss / 1e6
        cost = load.per_frame(subject.idle)
        yield (
            f"{pixels} pixels: {cost:.0f} us a frame, {cost / pixels * 1000:.0f} ns a"
            f" pixel, the whole process {megabytes:.1f} MB"
        )
