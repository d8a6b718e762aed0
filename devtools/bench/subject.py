"""The Home Assistant that is measured."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
import math
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, Final, Self

import numpy as np

from devtools.harness import Home, wait_until

from .processes import Memory
from .sinks import Load, Sinks

LOAD: Final = "bench_load"
USUAL_SECONDS: Final = 5
# Core saves its registries and the recorder commits, within these seconds.
_SAVES: Final = 11


@contextmanager
def running_home() -> Iterator[Home]:
    """Run a new Home Assistant, and print any trouble that it logged."""
    with TemporaryDirectory() as directory:
        home = Home(Path(directory), configuration=f"{LOAD}:\n")
        # In a container, the default is a folder of the machine's.
        (media := home.directory / "media").mkdir()
        file = home.directory / "configuration.yaml"
        folders = f"homeassistant:\n  media_dirs:\n    local: {media}\n"
        file.write_text(file.read_text().replace("homeassistant:\n", folders))
        link = home.directory / "custom_components" / LOAD
        link.symlink_to(Path(__file__).parent / LOAD)
        with home:
            try:
                yield home
            finally:
                for problem in home.log.problems():
                    print(problem)


def _settle(home: Home, sinks: Sinks, seconds: float) -> None:
    sinks.watch(home.pid, _SAVES * min(1, seconds / USUAL_SECONDS))


@dataclass(frozen=True)
class Subject:
    """A running Home Assistant, and its load and memory before it had any strip."""

    home: Home
    idle: Load
    idle_memory: Memory
    # The length of one window of measurement.
    seconds: float

    @classmethod
    def at_rest(cls, home: Home, seconds: float) -> Self:
        """Measure a home that has no strips yet."""
        nothing = Sinks(0)
        _settle(home, nothing, seconds)
        return cls(
            home, nothing.typical(home.pid, seconds), Memory.of(home.pid), seconds
        )

    def scaled(self, usual: float) -> float:
        """Return a duration, in proportion to `--seconds`."""
        return usual * self.seconds / USUAL_SECONDS

    def repeats(self, usual: int) -> range:
        """Return a number of repeats, in proportion to `--seconds`."""
        return range(math.ceil(self.scaled(usual)))

    def settle(self, sinks: Sinks) -> None:
        """Wait out the saving that follows a change. A quick run waits less."""
        _settle(self.home, sinks, self.seconds)

    @contextmanager
    def strips(self, count: int, pixels: int, frame_rate: int = 60) -> Iterator[Sinks]:
        """Have strips for the length of a `with` block. The first is `light.s0`."""
        home = self.home
        home.disconnect()
        with Sinks(count) as sinks:
            for number, sink in enumerate(sinks):
                entry_id = home.add_strip(f"S{number}", sink, pixels)
                if pixels > 500 or frame_rate != 60:
                    home.set_options(entry_id, frame_rate=frame_rate)
            sinks.watch(home.pid, 1)
            yield sinks
            self.remove_strips()

    def divide(self, entry_id: str, segments: int, pixels: int) -> list[str]:
        """Give a strip segments of `pixels` each, and return all of their lights."""
        for number in range(segments):
            self.home.add_segment(entry_id, f"Part {number}", number * pixels, pixels)

        def registered() -> list[str]:
            return [
                entity["entity_id"]
                for entity in self.home.ws("config/entity_registry/list")
                if entity["config_entry_id"] == entry_id
                and entity["config_subentry_id"]
                and entity["entity_id"].startswith("light.")
            ]

        # The reload that adds them may wait behind new options.
        wait_until(lambda: len(registered()) == segments, "the segments' lights")
        lights = registered()
        for light in lights:
            self.home.wait_for_state(light)
        return lights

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
        return sinks.typical(self.home.pid, self.seconds / 2)


def percentiles(seconds: list[float]) -> str:
    """Return the median and the 99th percentile in milliseconds."""
    median, worst = np.percentile(seconds, [50, 99]) * 1000
    return f"median {median:.1f} ms, 99th percentile {worst:.1f} ms"
