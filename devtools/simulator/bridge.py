"""A bridge's sockets and power switch, around one of the firmwares."""

from collections import deque
from collections.abc import Callable
from contextlib import suppress
import random
import selectors
import socket
import threading
import time
from typing import Self

from .plain import PlainFirmware
from .web import Request, WebServer
from .wled import Wled

type Reply = tuple[int, bytes]


class SimulatedBridge:
    """A bridge on loopback, running for the length of a `with` block.

    Without `wled` (a version such as "16.0.1") it is a plain receiver, whose
    `http_port` refuses connections. `on_frame` is called, in the bridge's thread,
    with each picture. Port 0 takes a free one.
    """

    def __init__(
        self,
        led_count: int = 300,
        *,
        wled: str | None = None,
        protocol: str = "ddp",
        universe: int = 1,
        host: str = "127.0.0.1",
        port: int = 0,
        http_port: int = 0,
        on_frame: Callable[[bytes], None] | None = None,
    ) -> None:
        """Build the bridge, switched off."""
        self.led_count = led_count
        self.protocol = protocol
        self.host, self.port, self.http_port = host, port, http_port
        self.on_frame = on_frame
        # The RGB bytes that the LEDs show, and how many pictures they have shown.
        self.leds = bytes(3 * led_count)
        self.frame_count = 0
        # The latest datagrams and HTTP requests.
        self.packets: deque[bytes] = deque(maxlen=2000)
        self.requests: deque[Request] = deque(maxlen=2000)
        # Faults: the share of datagrams lost, and a reply to give in WLED's place.
        self.loss = 0.0
        self.intercept: Callable[[Request], Reply | None] = lambda _request: None
        self._dice = random.Random(0)
        self._changed = threading.Condition()
        self._firmware = (
            Wled(wled, led_count, self._show)
            if wled
            else PlainFirmware(led_count, universe, self._show)
        )
        self._receiver: tuple[threading.Thread, socket.socket] | None = None
        self._web: WebServer | None = None

    def __enter__(self) -> Self:
        """Switch on."""
        self.power_on()
        return self

    def __exit__(self, *exception: object) -> None:
        """Switch off."""
        self.power_off()

    @property
    def wled(self) -> Wled:
        """Return the firmware of a bridge that runs WLED."""
        if not isinstance(self._firmware, Wled):
            raise TypeError("This bridge does not run WLED")
        return self._firmware

    def wait_for(
        self, predicate: Callable[[bytes], object], timeout: float = 10
    ) -> bytes:
        """Block until `predicate(leds)` holds, and return those bytes."""
        with self._changed:
            if not self._changed.wait_for(lambda: predicate(self.leds), timeout):
                raise TimeoutError(f"The LEDs still show {self.leds[:24].hex(' ', 3)}")
            return self.leds

    def power_on(self, host: str | None = None) -> None:
        """Boot, on the same ports as before, at a new address if one is given."""
        self.host = host or self.host
        with self._changed:
            self._firmware.boot()
            self._firmware.tick(time.monotonic())
        self._web = WebServer(self.host, self.http_port, self._answer)
        self.http_port = self._web.server_address[1]
        if isinstance(self._firmware, Wled):
            self._web.start()
        self.open_port()

    def power_off(self) -> None:
        """Go dark and leave the network."""
        self.close_port()
        if self._web:
            self._web.stop()
            self._web = None
        self.leds = bytes(3 * self.led_count)

    def open_port(self) -> None:
        """Start to receive datagrams."""
        family = socket.AF_INET6 if ":" in self.host else socket.AF_INET
        udp = socket.socket(family, socket.SOCK_DGRAM)
        udp.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 1 << 22)
        udp.bind((self.host, self.port))
        self.port = udp.getsockname()[1]
        switch, stop = socket.socketpair()
        thread = threading.Thread(
            target=self._receive, args=(udp, stop), name="simulated bridge", daemon=True
        )
        self._receiver = thread, switch
        thread.start()

    def close_port(self) -> None:
        """Refuse datagrams, so that their sender gets ICMP errors."""
        if self._receiver:
            thread, switch = self._receiver
            self._receiver = None
            switch.close()
            thread.join()

    def _receive(self, udp: socket.socket, stop: socket.socket) -> None:
        udp.setblocking(False)
        with udp, stop, selectors.DefaultSelector() as selector:
            selector.register(udp, selectors.EVENT_READ)
            selector.register(stop, selectors.EVENT_READ)
            while True:
                with self._changed:
                    due = self._firmware.tick(time.monotonic())
                ready = selector.select(due and due - time.monotonic())
                if any(key.fileobj is stop for key, _ in ready):
                    return
                with suppress(BlockingIOError):
                    datagram, sender = udp.recvfrom(65536)
                    if self._dice.random() >= self.loss:
                        self._take(datagram, sender[0])

    def _take(self, datagram: bytes, sender: str) -> None:
        with self._changed:
            self.packets.append(datagram)
            self._firmware.receive(self.protocol, datagram, sender, time.monotonic())

    def _answer(self, request: Request) -> Reply:
        self.requests.append(request)
        if reply := self.intercept(request):
            return reply
        with self._changed:
            self.wled.tick(time.monotonic())
            return self.wled.answer(*request)

    def _show(self, leds: bytes) -> None:
        with self._changed:
            self.leds = leds
            self.frame_count += 1
            if self.on_frame:
                self.on_frame(leds)
            self._changed.notify_all()
