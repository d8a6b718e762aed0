"""The lists of the Raspberry Pi's ports that its forms offer."""

from collections.abc import Iterable, Mapping
from typing import Any

from homeassistant.helpers import selector

from ...outputs.pi.pins import HEADER_PINS, LIBRARY_PORTS, PWM, Port


def pin_name(gpio: int) -> str:
    """Return both of a pin's numbers."""
    return f"GPIO {gpio} (pin {HEADER_PINS[gpio]})"


def pin_list(gpios: Iterable[int]) -> selector.SelectSelector:
    """Return a choice of pins."""
    return selector.SelectSelector(
        selector.SelectSelectorConfig(
            options=[
                selector.SelectOptionDict(value=str(gpio), label=pin_name(gpio))
                for gpio in gpios
            ],
            mode=selector.SelectSelectorMode.DROPDOWN,
        )
    )


def name_and_pin(port: Port) -> str:
    """Return a port's name, with where its data pin is."""
    if not port.gpios:
        return port.name
    gpio = port.gpios[0]
    if port.is_pio:
        return pin_name(gpio)
    if port not in LIBRARY_PORTS.values():
        return f"{port.name} (GPIO {gpio}, pin {HEADER_PINS[gpio]})"
    channel = port.channel if port.block == PWM else ""
    return f"{port.name} (pin {HEADER_PINS[gpio]}, {port.block}{channel})"


def _label(port: Port) -> str:
    # Such a label cannot be translated, so the form explains the sign.
    return name_and_pin(port) + ("" if port.has_dma else " ⚠")


def port_list(ports: Mapping[Any, Port]) -> selector.SelectSelector:
    """Return a choice of ports, whose values are the mapping's keys."""
    return selector.SelectSelector(
        selector.SelectSelectorConfig(
            options=[
                selector.SelectOptionDict(value=str(value), label=_label(port))
                for value, port in ports.items()
            ],
            mode=selector.SelectSelectorMode.LIST,
        )
    )
