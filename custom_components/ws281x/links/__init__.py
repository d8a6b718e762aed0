"""The outputs as Home Assistant runs them: started, watched and stopped."""

from homeassistant.config_entries import ConfigEntry

from ..const import CONF_OUTPUT, OUTPUT_BRIDGE
from .base import Link
from .bridge import BridgeLink
from .raspberry_pi import RaspberryPiLink


def link_class(entry: ConfigEntry) -> type[Link]:
    """Return the kind of link that an entry uses."""
    return BridgeLink if entry.data[CONF_OUTPUT] == OUTPUT_BRIDGE else RaspberryPiLink
