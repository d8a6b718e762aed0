"""The floor: a process that only wakes 60 times a second and sends a fixed packet."""

from collections.abc import Iterator
from contextlib import contextmanager
from multiprocessing import Process
import socket
import time

from .sinks import Load, Sinks, Streamer


def _send_for_ever(addresses: list[tuple[str, int]], pixels: int) -> None:
    senders = [socket.socket(type=socket.SOCK_DGRAM) for _ in addresses]
    for sender, address in zip(senders, addresses, strict=True):
        sender.connect(address)
    packet = b"\x41" + bytes(9 + 3 * pixels)
    while True:
        for sender in senders:
            sender.send(packet)
        time.sleep(1 / 60 - time.monotonic() % (1 / 60))


@contextmanager
def packets(strips: int, pixels: int) -> Iterator[Streamer]:
    """Run the bare sender."""
    with Sinks(strips) as sinks:
        addresses = [(sink.host, sink.port) for sink in sinks]
        process = Process(target=_send_for_ever, args=(addresses, pixels), daemon=True)
        process.start()
        try:
            assert process.pid
            yield Streamer(process.pid, sinks, Load(0, []))
        finally:
            process.kill()
            process.join()
