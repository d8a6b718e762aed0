"""Simulated bridges, and a Raspberry Pi made of files."""

from tests.bridges.conftest import loopback_sockets, names, short_waits, simulate
from tests.pi.conftest import pi, shim

__all__ = ["loopback_sockets", "names", "pi", "shim", "short_waits", "simulate"]
