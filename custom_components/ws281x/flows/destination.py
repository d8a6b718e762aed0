"""Where a strip's frames go, and whether another strip's go there already."""

import asyncio
from collections.abc import Collection, Mapping
from typing import Any, Final

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import CONF_HOST, CONF_MAC, CONF_PORT, CONF_PROTOCOL
from homeassistant.core import HomeAssistant

from ..const import CONF_LED_COUNT, CONF_OUTPUT, CONF_UNIVERSE, DOMAIN, OUTPUT_BRIDGE
from ..links.resolver import async_resolve
from ..outputs import e131
from ..outputs.protocols import E131

_LOOK_UP_SECONDS: Final = 2


class Destinations:
    """Compares bridges by what their names resolve to, looking each up once."""

    def __init__(self, hass: HomeAssistant, exempt: ConfigEntry | None = None) -> None:
        """Leave out the entry that is being changed."""
        self._hass = hass
        self._exempt = exempt
        self._addresses: dict[str, list[str]] = {}

    async def async_addresses(self, host: str) -> list[str]:
        """Return a host's addresses, or none if it cannot be found."""
        if host not in self._addresses:
            found = await async_resolve(self._hass, host, _LOOK_UP_SECONDS)
            self._addresses[host] = found
        return self._addresses[host]

    async def async_find_rival(self, data: Mapping[str, Any]) -> ConfigEntry | None:
        """Return an entry that streams to the same place. Without a length, assume 1.

        Nothing is awaited after the entries are read, so two flows cannot both pass.
        """
        while unknown := self._hosts(data) - self._addresses.keys():
            await asyncio.gather(*map(self.async_addresses, unknown))
        return next((e for e in self._entries() if self._clash(data, e.data)), None)

    def _entries(self) -> list[ConfigEntry]:
        return [
            entry
            for entry in self._hass.config_entries.async_entries(DOMAIN)
            if entry.data.get(CONF_OUTPUT) == OUTPUT_BRIDGE
            and entry is not self._exempt
        ]

    def _hosts(self, data: Mapping[str, Any]) -> set[str]:
        return {data[CONF_HOST]} | {
            entry.data[CONF_HOST]
            for entry in self._entries()
            if entry.data[CONF_PORT] == data[CONF_PORT]
        }

    def _clash(self, one: Mapping[str, Any], other: Mapping[str, Any]) -> bool:
        if CONF_MAC in one and CONF_MAC in other:
            # WLED shows one stream, whatever carries it. Two WLEDs at one address
            # are one that has moved and one that has taken its place.
            return bool(one[CONF_MAC] == other[CONF_MAC])
        if one[CONF_PORT] != other[CONF_PORT]:
            return False
        if not _overlap(self._names(one), self._names(other)):
            return False
        if one[CONF_PROTOCOL] == other[CONF_PROTOCOL] == E131:
            return _overlap(_universes(one), _universes(other))
        return True

    def _names(self, data: Mapping[str, Any]) -> list[str]:
        return [data[CONF_HOST], *self._addresses[data[CONF_HOST]]]


def _universes(data: Mapping[str, Any]) -> range:
    return e131.universes(data[CONF_UNIVERSE], data.get(CONF_LED_COUNT, 1))


def _overlap(one: Collection[object], other: Collection[object]) -> bool:
    return not set(one).isdisjoint(other)
