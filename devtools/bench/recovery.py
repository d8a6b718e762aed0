"""How soon the picture is right again after the network has failed."""

from collections.abc import Iterator
import random
import socket
import time
from typing import Final

from zeroconf import ServiceInfo, Zeroconf

from devtools.simulator import SimulatedBridge

from .subject import Subject

_NAME: Final = "bridge.local"
_PIXELS: Final = 1000
_COLORS: Final = ((255, 0, 0), (0, 0, 255))
_OUTAGES: Final = (0.7, 3.2, 12.4)
_CHANGES: Final = 30


def _outages(subject: Subject) -> tuple[float, ...]:
    """A quick run leaves out the longer ones."""
    return _OUTAGES[: len(subject.repeats(len(_OUTAGES)))]


def _until_shown(bridge: SimulatedBridge, color: tuple[int, int, int]) -> float:
    began = time.monotonic()
    bridge.wait_for(lambda leds: leds == bytes(color) * _PIXELS, 30)
    return time.monotonic() - began


def _after_outages(subject: Subject, bridge: SimulatedBridge) -> Iterator[str]:
    subject.show(rgb_color=_COLORS[0])
    for name, cut, mend in (
        ("a reboot", bridge.power_off, bridge.power_on),
        ("a closed port", bridge.close_port, bridge.open_port),
    ):
        pictures, entities = [], []
        for seconds in _outages(subject):
            cut()
            bridge.leds = b""
            time.sleep(seconds)
            mend()
            mended = time.monotonic()
            pictures.append(_until_shown(bridge, _COLORS[0]))
            subject.home.wait_for_state("light.shelf", "on")
            entities.append(time.monotonic() - mended)
            time.sleep(3)
        yield f"{name}: picture {max(pictures):.2f} s, entity {max(entities):.2f} s"


def _announcement(bridge: SimulatedBridge) -> ServiceInfo:
    return ServiceInfo(
        "_http._tcp.local.",
        "bridge._http._tcp.local.",
        port=bridge.http_port,
        addresses=[socket.inet_aton(bridge.host)],
        server=f"{_NAME}.",
    )


def _after_moves(subject: Subject, bridge: SimulatedBridge, mdns: Zeroconf) -> str:
    delays = []
    for number, seconds in enumerate(_outages(subject)):
        bridge.power_off()
        time.sleep(seconds)
        bridge.power_on(f"127.0.0.{number + 2}")
        mended = time.monotonic()
        mdns.update_service(_announcement(bridge))
        _until_shown(bridge, _COLORS[0])
        delays.append(time.monotonic() - mended)
        time.sleep(3)
    return f"a new address for its name: picture {max(delays):.2f} s"


def _under_loss(subject: Subject, bridge: SimulatedBridge) -> str:
    bridge.loss, dice, delays = 0.2, random.Random(0), []
    for number in subject.repeats(_CHANGES):
        subject.show(rgb_color=(color := _COLORS[(number + 1) % 2]))
        delays.append(_until_shown(bridge, color))
        time.sleep(dice.uniform(0, 0.3))
    return f"20% of packets lost: picture {max(delays):.2f} s"


def recovery(subject: Subject) -> Iterator[str]:
    """The longest wait, from the path working, on 1000 pixels."""
    for name, wled, protocol in (("WLED", "16.0.1", "ddp"), ("E1.31", None, "e131")):
        with (
            SimulatedBridge(_PIXELS, wled=wled, protocol=protocol) as bridge,
            Zeroconf(interfaces=[bridge.host]) as mdns,
        ):
            mdns.register_service(_announcement(bridge))
            if wled:
                bridge.wled.pass_through()
            subject.home.disconnect()
            subject.home.add_strip(
                "Shelf", bridge, _PIXELS, protocol=protocol, host=_NAME
            )
            yield from (f"{name}, {line}" for line in _after_outages(subject, bridge))
            yield f"{name}, {_after_moves(subject, bridge, mdns)}"
            yield f"{name}, {_under_loss(subject, bridge)}"
            subject.remove_strips()
