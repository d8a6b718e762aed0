"""Stands in for Python in a child process, so that the child's lines are counted.

The arguments are the coverage data's path, or nothing, and then those meant for Python.
"""

import os
from pathlib import Path
import runpy
import shlex
import sys

import coverage


def measure_children(monkeypatch, directory):
    """Have the scripts that are started from now on add to this run's coverage."""
    running = coverage.Coverage.current()
    data = Path(running.config.data_file).resolve() if running else ""
    command = shlex.join([sys.executable, "-P", __file__, str(data)])
    python = directory / "python"
    python.write_text(f'#!/bin/sh\nexec {command} "$@"\n')
    python.chmod(0o755)
    monkeypatch.setattr(sys, "executable", str(python))


def _run(data, *arguments):
    sys.argv = [one for one in arguments if one not in ("-S", "-P")]
    if data:
        sources = Path(__file__).parents[1] / "custom_components" / "*"
        measuring = coverage.Coverage(
            data,
            data_suffix=True,
            auto_data=True,
            config_file=False,
            include=str(sources),
        )
        exit_at_once = os._exit

        def save_and_exit(status):
            measuring.save()
            exit_at_once(status)

        os._exit = save_and_exit
        measuring.start()
    runpy.run_path(sys.argv[0], run_name="__main__")


if __name__ == "__main__":
    _run(*sys.argv[1:])
