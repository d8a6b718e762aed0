"""Reads what a Home Assistant process printed."""

from pathlib import Path
import re
from typing import Final

_RECORD_START: Final = re.compile(r"^(?=\d{4}-\d\d-\d\d \d\d:\d\d:\d\d)", re.MULTILINE)
_TROUBLE: Final = re.compile(
    r"\A\S+ \S+ (ERROR|CRITICAL) |Traceback \(most recent"
    r"|Detected (blocking call|that custom integration|code that)"
    r"|non-daemonic threads|is still running at shutdown|was never awaited"
    r"|was still running after final writes"
)
# What core complains of on a machine without a network or media libraries.
_UNRELATED: Final = re.compile(
    r"\A\S+ \S+ \w+ \(.*?\) \[(haffmpeg|homeassistant\.components\."
    r"(camera\.img_util|ffmpeg|marketplace))"
)


class Log:
    """The output of every run of one Home Assistant, from a movable starting point."""

    def __init__(self, path: Path) -> None:
        """Read from the start of a file that may not exist yet."""
        self.path = path
        path.touch()
        self._start = 0

    @property
    def text(self) -> str:
        """Return everything since the last `clear`."""
        return self.path.read_bytes()[self._start :].decode(errors="replace")

    def clear(self) -> None:
        """Pass over what has been printed so far."""
        self._start = self.path.stat().st_size

    def problems(self) -> list[str]:
        """Return errors, tracebacks and core's complaints about bad behaviour."""
        return [
            record
            for record in _RECORD_START.split(self.text)
            if _TROUBLE.search(record) and not _UNRELATED.match(record)
        ]
