"""How soon sound and live pixels reach the wire, and what a flood costs."""

from collections.abc import Iterator
from multiprocessing import Process
import random
import socket
import time

from devtools.harness import free_port
from devtools.harness.senders import audio_sync, ddp
from devtools.harness.system import LOOPBACK

from .delay import arrival
from .processes import Memory
from .subject import Subject, percentiles


def _flood(port: int) -> None:
    sender, packet = socket.socket(type=socket.SOCK_DGRAM), ddp(b"\x40" * 900)
    while True:
        sender.sendto(packet, (LOOPBACK, port))


def inputs(subject: Subject) -> Iterator[str]:
    """From a packet of sound or pixels to the first lit packet out; and a flood."""
    home, dice = subject.home, random.Random(0)
    sound, live = free_port(), free_port()
    with (
        subject.strips(2, 300) as sinks,
        socket.socket(type=socket.SOCK_DGRAM) as sender,
    ):
        entry_id = next(one for one in home.entries() if one["title"] == "S0")[
            "entry_id"
        ]
        source = f"{LOOPBACK}:{sound}"
        home.set_options(
            entry_id, sound_source=source, live_sender=LOOPBACK, live_port=live
        )
        home.wait_for_state("light.s0")
        home.call("light.turn_on", "light.s0", effect="Spectrum", transition=0)
        for name, port, quiet, loud, rest in (
            ("sound", sound, audio_sync([0] * 16, 0), audio_sync([254] * 16), 32),
            ("live pixels", live, ddp(bytes(900)), ddp(b"\xff" * 900), 15),
        ):
            delays = []
            for _ in subject.repeats(40):
                for _ in range(rest):
                    sender.sendto(quiet, (LOOPBACK, port))
                    time.sleep(dice.uniform(0.018, 0.024))
                sinks[0].drain()
                began = time.perf_counter()
                sender.sendto(loud, (LOOPBACK, port))
                delays.append(arrival(sinks[0], lambda rgb: max(rgb) > 127) - began)
            yield f"{name}, to half of full: {percentiles(delays)}"
        home.call("light.turn_on", "light.s1", effect="Rainbow", transition=0)
        before, flood = Memory.of(home.pid), Process(target=_flood, args=(live,))
        flood.start()
        try:
            load = subject.load(sinks)
        finally:
            flood.kill()
            flood.join()
        yield (
            f"a flood from the named host: {load.cores:.0%} of a core, the other strip"
            f" at {load.rates[1]:.1f} fps; added {Memory.of(home.pid).above(before)}"
        )
