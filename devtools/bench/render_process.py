"""What the render process weighs, and how soon it is replaced."""

from collections.abc import Iterator
from contextlib import suppress
import signal
import time
from typing import Final

import psutil

from devtools.harness import wait_until

from .arrivals import recording
from .processes import Memory
from .sinks import Sinks
from .subject import Subject

_NONE: Final = "no render process"
_PATIENCE: Final = 15
# A frame this soon after the signal may still be the old process's.
_SIGNAL_DELAY: Final = 0.05


def _find(subject: Subject) -> psutil.Process | None:
    for child in psutil.Process(subject.home.pid).children():
        with suppress(psutil.NoSuchProcess):
            if any("renderer" in word for word in child.cmdline()):
                return child
    return None


def _outage(process: psutil.Process, sinks: Sinks, how: signal.Signals) -> str:
    with recording(sinks) as arrivals:
        began = time.time()
        process.send_signal(how)
        dead = time.time() + _SIGNAL_DELAY
        try:
            back = wait_until(
                lambda: arrivals.all_flowing_after(dead), timeout=_PATIENCE
            )
        except TimeoutError:
            return f"a strip still has no frames after {_PATIENCE} s"
        finally:
            with suppress(psutil.NoSuchProcess):
                process.resume()
    return f"frames on every strip after {back - began:.2f} s"


def renderer(subject: Subject) -> Iterator[str]:
    """The render process with Rainbow: its memory, and the wait if it dies or hangs."""
    for count in (1, 50):
        with subject.strips(count, 300) as sinks:
            subject.show(effect="Rainbow")
            sinks.watch(subject.home.pid, 3)
            if not (process := _find(subject)):
                yield f"{count} x 300: {_NONE}"
                continue
            yield f"{count} x 300: {Memory.of(process.pid)}"
            for how in (signal.SIGKILL, signal.SIGSTOP):
                process = _find(subject)
                result = _outage(process, sinks, how) if process else _NONE
                yield f"{count} x 300, {how.name}: {result}"
                sinks.watch(subject.home.pid, 3)
