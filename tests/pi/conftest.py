"""Puts the integration on a Raspberry Pi made of files."""

import ctypes
import os
from types import SimpleNamespace

import pytest

from custom_components.ws281x.outputs.pi import board, library, spi

from .fake_pi import FakePi, build_shim


@pytest.fixture(scope="session")
def shim(tmp_path_factory):
    return build_shim(tmp_path_factory.mktemp("shim"))


@pytest.fixture
async def pi(hass, shim, tmp_path_factory, monkeypatch):
    """A child process preloads the shim. This one calls it for SPI's system calls."""
    pi = FakePi(tmp_path_factory.mktemp("pi"), shim)
    for name, value in pi.environment.items():
        monkeypatch.setenv(name, value)
    kernel = ctypes.CDLL(str(shim), use_errno=True)

    def checked(result):
        if result < 0:
            raise OSError(number := ctypes.get_errno(), os.strerror(number))
        return result

    calls = SimpleNamespace(
        O_WRONLY=os.O_WRONLY,
        open=lambda path, flags: checked(kernel.open(path.encode(), flags, 0)),
        write=lambda fd, data: checked(
            kernel.write(fd, bytes(data), ctypes.c_size_t(len(data)))
        ),
        close=kernel.close,
    )
    monkeypatch.setattr(spi, "os", calls)
    monkeypatch.setattr(
        spi,
        "ioctl",
        lambda fd, request, data: checked(
            kernel.ioctl(fd, ctypes.c_ulong(request), data)
        ),
    )
    monkeypatch.setattr(board, "ROOT", pi.root)
    monkeypatch.setattr(library, "RESTART_DELAYS", (0.05, 0.05))
    yield pi
    for entry in hass.config_entries.async_loaded_entries("ws281x"):
        await hass.config_entries.async_unload(entry.entry_id)
