"""The Home Assistant that is measured."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

import numpy as np

from devtools.harness import Home

from .sinks import Load, Sinks


@dataclass(frozen=True)
class Subject:
    """A running Home Assistant, and its load before it had any strip."""

    home: Home
    idle: Load
    # The length of one window of measurement.
    seconds: float

    @contextmanager
    def strips(self, count: int, pixels: int, frame_rate: int = 60) -> Iterator[Sinks]:
        """Have strips for the length of a `with` block. The first is `light.s0`."""
        home = self.home
        with Sinks(count) as sinks:
            for number, sink in enumerate(sinks):
                entry_id = home.add_strip(f"S{number}", sink, pixels)
                if pixels > 500 or frame_rate != 60:
                    home.set_options(entry_id, frame_rate=frame_rate)
            # Core saves its registries and the recorder commits, within these seconds.
            sinks.watch(home.pid, 11)
            yield sinks
            self.remove_strips()

    def remove_strips(self) -> None:
        """Delete every entry."""
        self.home.disconnect()
        for entry in self.home.entries():
            self.home.remove(entry["entry_id"])

    def show(self, **data: Any) -> None:
        """Turn every light on at once."""
        self.home.disconnect()
        self.home.call("light.turn_on", "all", transition=0, **data)

    def load(self, sinks: Sinks) -> Load:
        """Return the present load."""
        return sinks.typical(self.home.pid, self.seconds)


def percentiles(seconds: list[float]) -> str:
    """Return the median and the 99th percentile in milliseconds."""
    median, worst = np.percentile(seconds, [50, 99]) * 1000
    return f"median {median:.1f} ms, 99th percentile {worst:.1f} ms"
