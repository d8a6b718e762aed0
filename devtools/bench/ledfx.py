"""The yardstick. LedFx is GPL, so it only ever runs as a separate process."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from devtools.harness import Client, free_port, wait_until
from devtools.harness.system import LOOPBACK, spawn
from devtools.project import environment

from .sinks import Sinks, Streamer


@contextmanager
def running() -> Iterator[tuple[Client, int]]:
    """Run LedFx, and give its API and its process's ID."""
    port = free_port()
    api = Client(f"http://{LOOPBACK}:{port}")

    def answers() -> bool:
        with suppress(OSError):
            return bool(api.rest("GET", "/api/info"))
        return False

    with TemporaryDirectory() as directory:
        options = ["--offline", "--no-tray", "--host", LOOPBACK, "-p", str(port)]
        process = spawn(
            [environment("ledfx") / "bin" / "ledfx", *options, "-c", directory],
            Path(directory) / "output.log",
        )
        try:
            wait_until(answers, "LedFx to start", 120)
            yield api, process.pid
        finally:
            process.kill()
            process.wait()


def add_device(api: Client, name: str, host: str, port: int, pixels: int) -> None:
    """Give LedFx a DDP device."""
    config = {
        "name": name,
        "ip_address": host,
        "port": port,
        "pixel_count": pixels,
        "refresh_rate": 60,
    }
    api.rest("POST", "/api/devices", {"type": "ddp", "config": config})


@contextmanager
def rainbows(strips: int, pixels: int, seconds: float) -> Iterator[Streamer]:
    """Run LedFx with a rainbow on every strip."""
    with Sinks(strips) as sinks, running() as (api, pid):
        for number, sink in enumerate(sinks):
            add_device(api, f"s{number}", sink.host, sink.port, pixels)
        idle = sinks.typical(pid, seconds)
        for number in range(strips):
            rainbow = {"type": "rainbow", "config": {"blur": 0.0}}
            api.rest("POST", f"/api/virtuals/s{number}/effects", rainbow)
        yield Streamer(pid, sinks, idle)
