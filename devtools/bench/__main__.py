"""Runs the named measurements, or all of them."""

import argparse
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Final

from devtools.harness import Home

from .cost import effects, floor, rainbow, scaling, still
from .delay import lag, latency, overload
from .recovery import recovery
from .sinks import Sinks
from .subject import Subject

MEASUREMENTS: Final = {
    one.__name__: one
    for one in (
        scaling,
        rainbow,
        floor,
        effects,
        still,
        latency,
        lag,
        overload,
        recovery,
    )
}


def main() -> None:
    """Print each figure as it is measured."""
    parser = argparse.ArgumentParser(prog="scripts/bench", description=__doc__)
    parser.add_argument("names", nargs="*", choices=MEASUREMENTS)
    parser.add_argument(
        "--seconds", type=float, default=5, help="the length of a window"
    )
    arguments = parser.parse_args()
    with TemporaryDirectory() as directory, Home(Path(directory)) as home:
        nothing = Sinks(0)
        nothing.watch(home.pid, 10)
        idle = nothing.typical(home.pid, arguments.seconds)
        print(f"Idle: {idle.cores:.2%} of a core", flush=True)
        subject = Subject(home, idle, arguments.seconds)
        for name in arguments.names or MEASUREMENTS:
            print(f"\n{name}: {MEASUREMENTS[name].__doc__}", flush=True)
            for line in MEASUREMENTS[name](subject):
                print(f"  {line}", flush=True)
        for problem in home.log.problems():
            print(problem)


if __name__ == "__main__":
    main()
