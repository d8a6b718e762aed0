"""Simulated bridges, and a Raspberry Pi made of files."""

from tests.outputs.pi.conftest import pi, shim
from tests.runtime.bridges.conftest import (
    factory,
    loopback_sockets,
    names,
    one_clock,
    simulate,
)

__all__ = [
    "factory",
    "loopback_sockets",
    "names",
    "one_clock",
    "pi",
    "shim",
    "simulate",
]
