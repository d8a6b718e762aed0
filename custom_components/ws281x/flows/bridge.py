"""The steps that connect a strip through a bridge, typed in or discovered."""

from collections.abc import Mapping
from typing import Any, Final

import probatio

from homeassistant.config_entries import SOURCE_IGNORE, ConfigEntry, ConfigFlowResult
from homeassistant.const import CONF_HOST, CONF_MAC, CONF_NAME, CONF_PORT, CONF_PROTOCOL
from homeassistant.helpers import selector
from homeassistant.helpers.dispatcher import async_dispatcher_send
from homeassistant.helpers.service_info.zeroconf import ZeroconfServiceInfo

from ..const import (
    CONF_HTTP_PORT,
    CONF_LED_COUNT,
    CONF_OUTPUT,
    CONF_UNIVERSE,
    OUTPUT_BRIDGE,
)
from ..links.bridge import SIGNAL_ANNOUNCED
from ..outputs import e131, raw
from ..outputs.address import (
    Address,
    AddressError,
    NotUnicastError,
    PortError,
    is_ip_address,
    parse_address,
)
from ..outputs.protocols import DDP, DEFAULT_PORTS, E131, RAW
from ..outputs.wled import web_address
from ..outputs.wled_status import plain_mac
from ..settings import Settings
from ..text import inert
from .destination import Destinations
from .form import (
    FormError,
    choice,
    flattened,
    number,
    sectioned,
    whole_number,
    with_advanced,
)
from .probe import Probe, async_probe
from .wled_offer import CONF_PREPARE_WLED, OFFER_FIELD, WledOfferSteps

_HTTP_PORT: Final = 80
_FIRST_UNIVERSE: Final = 1

_SCHEMA: Final = with_advanced(
    {
        probatio.Required(CONF_HOST): selector.TextSelector(),
        probatio.Required(CONF_PROTOCOL, default=DDP): choice(
            CONF_PROTOCOL, list(DEFAULT_PORTS)
        ),
    },
    {
        probatio.Optional(CONF_PORT): number(1, 65535),
        probatio.Optional(CONF_UNIVERSE, default=_FIRST_UNIVERSE): number(
            1, e131.MAX_UNIVERSE
        ),
        probatio.Optional(CONF_HTTP_PORT, default=_HTTP_PORT): number(1, 65535),
    },
)
_ADDRESS_ERRORS: Final = {PortError: "invalid_port", NotUnicastError: "not_unicast"}


def _connection_to(
    address: Address, protocol: str, rare: Mapping[str, Any]
) -> dict[str, Any]:
    """Return entry data. A port typed with the host outranks the rare fields."""
    values = {
        CONF_PORT: DEFAULT_PORTS[protocol],
        CONF_UNIVERSE: _FIRST_UNIVERSE,
        CONF_HTTP_PORT: _HTTP_PORT,
        **rare,
    }
    return {
        CONF_OUTPUT: OUTPUT_BRIDGE,
        CONF_HOST: address.host,
        CONF_PROTOCOL: protocol,
        CONF_PORT: address.port or whole_number(values, CONF_PORT),
        CONF_UNIVERSE: whole_number(values, CONF_UNIVERSE),
        CONF_HTTP_PORT: address.http_port or whole_number(values, CONF_HTTP_PORT),
    }


class BridgeSteps(WledOfferSteps):
    """Finds out where the bridge is, and whether it is a WLED."""

    # A name that did not resolve, which is accepted if it is submitted again.
    _unresolved_host: str | None = None
    _discovered: tuple[dict[str, Any], Probe]

    async def async_step_bridge(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask for the host and protocol."""
        error = None
        values = self._present_connection()
        if user_input is not None:
            # A section that was sent has said all; one that was not keeps its values.
            sent_section = flattened(user_input).keys() != user_input.keys()
            values = ({} if sent_section else values) | flattened(user_input)
            try:
                return await self._async_connect(values)
            except FormError as refused:
                error = refused
        return self.async_show_form(
            step_id="bridge",
            data_schema=self.add_suggested_values_to_schema(_SCHEMA, sectioned(values)),
            errors=error.errors if error else None,
            description_placeholders=error.placeholders if error else None,
            last_step=False,
        )

    async def async_step_zeroconf(
        self, discovery_info: ZeroconfServiceInfo
    ) -> ConfigFlowResult:
        """Offer a new WLED, or follow a known one to its address."""
        try:
            host = parse_address(discovery_info.host).host
        except AddressError:
            return self.async_abort(reason="cannot_connect")
        address = Address(host, http_port=discovery_info.port)
        connection = _connection_to(address, DDP, {})
        page = str(web_address(host, connection[CONF_HTTP_PORT]))
        entry = None
        if announced := plain_mac(discovery_info.properties.get(CONF_MAC)):
            # An offer may wait for weeks, and must not outlive the address in it.
            self._async_withdraw_offers(announced, but_at=page)
            entry = await self.async_set_unique_id(announced)
            if entry and (entry.source == SOURCE_IGNORE or _is_at(entry, connection)):
                return self._async_follow(entry, connection)
        # A new address has to answer as this WLED before it replaces the old one.
        probe = await async_probe(
            self.hass, host, connection[CONF_HTTP_PORT], booting=entry is not None
        )
        if not (mac := probe.status.mac):
            return self.async_abort(reason="cannot_connect")
        connection[CONF_MAC] = mac
        entry = await self.async_set_unique_id(mac)
        if entry := entry or await Destinations(self.hass).async_find_rival(connection):
            return self._async_follow(entry, connection)
        self._discovered = connection, probe
        self.context["title_placeholders"] = {CONF_NAME: probe.name}
        self.context["configuration_url"] = page
        return await self.async_step_zeroconf_confirm()

    async def async_step_zeroconf_confirm(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Say what adding a discovered WLED means."""
        connection, probe = self._discovered
        if user_input is not None:
            return await self._async_ask_about_strip_on(connection, probe)
        return self.async_show_form(
            step_id="zeroconf_confirm",
            description_placeholders={
                CONF_NAME: inert(probe.name),
                CONF_HOST: connection[CONF_HOST],
            },
            last_step=False,
        )

    def _async_withdraw_offers(self, mac: str, but_at: str | None = None) -> None:
        for flow in self._async_in_progress(match_context={"unique_id": mac}):
            if flow["context"].get("configuration_url") not in (None, but_at):
                self.hass.config_entries.flow.async_abort(flow["flow_id"])

    def _async_follow(
        self, entry: ConfigEntry, found: Mapping[str, Any]
    ) -> ConfigFlowResult:
        """Bring an entry up to date with its WLED's announcement."""
        if entry.source != SOURCE_IGNORE:
            # It may have been added while it was down, and so not been recognised.
            data = {**entry.data, CONF_MAC: self.unique_id}
            data[CONF_HTTP_PORT] = found[CONF_HTTP_PORT]
            # A name is the user's choice, and stays.
            if is_ip_address(data[CONF_HOST]):
                data[CONF_HOST] = found[CONF_HOST]
            self.hass.config_entries.async_update_entry(
                entry, data=data, unique_id=self.unique_id
            )
            signal = SIGNAL_ANNOUNCED.format(entry.entry_id)
            async_dispatcher_send(self.hass, signal, found[CONF_HOST])
        return self.async_abort(reason="already_configured")

    def _present_connection(self) -> dict[str, Any]:
        entry = self.reconfigured_entry
        if not entry or entry.data[CONF_OUTPUT] != OUTPUT_BRIDGE:
            return {}
        values = dict(entry.data)
        # Left empty, the port follows a change of protocol.
        if values[CONF_PORT] == DEFAULT_PORTS[values[CONF_PROTOCOL]]:
            del values[CONF_PORT]
        return values

    async def _async_connect(self, values: Mapping[str, Any]) -> ConfigFlowResult:
        try:
            address = parse_address(values[CONF_HOST])
        except AddressError as error:
            key = _ADDRESS_ERRORS.get(type(error), "invalid_host")
            raise FormError(CONF_HOST, key) from error
        connection = _connection_to(address, values[CONF_PROTOCOL], values)
        destinations = Destinations(self.hass, self.reconfigured_entry)
        present = self._present_connection()
        probe = Probe()
        if found := await destinations.async_addresses(address.host):
            probe = await async_probe(self.hass, found[0], connection[CONF_HTTP_PORT])
        elif address.host not in (self._unresolved_host, present.get(CONF_HOST)):
            self._unresolved_host = address.host
            raise FormError(CONF_HOST, "unknown_host", host=address.host)
        mac = probe.status.mac
        # A WLED that happens to be down is still a WLED.
        same = (CONF_HOST, CONF_PROTOCOL, CONF_HTTP_PORT)
        if not mac and all(present.get(key) == connection[key] for key in same):
            mac = present.get(CONF_MAC)
        if mac:
            connection[CONF_MAC] = mac
        connection[CONF_PORT] = probe.stream_port(
            connection[CONF_PROTOCOL], connection[CONF_PORT]
        )
        if rival := await destinations.async_find_rival(connection):
            raise _taken_by(rival, connection)
        return await self._async_ask_about_strip_on(connection, probe)

    async def _async_ask_about_strip_on(
        self, connection: Mapping[str, Any], probe: Probe
    ) -> ConfigFlowResult:
        # A strip that is running has its notices, and may not have its new limit yet.
        offers = probe.needs_preparing and not self.reconfigured_entry
        return await self.async_ask_about_strip(
            connection,
            self._async_finish_bridge,
            probe.suggestions(connection[CONF_PROTOCOL]) | {CONF_PREPARE_WLED: True},
            OFFER_FIELD if offers else None,
        )

    async def _async_finish_bridge(self, settings: Settings) -> ConfigFlowResult:
        data = settings.data
        if data[CONF_PROTOCOL] == RAW and settings.led_count > raw.MAX_LED_COUNT:
            raise FormError(CONF_LED_COUNT, "too_long_for_raw", limit=raw.MAX_LED_COUNT)
        last = e131.universes(data[CONF_UNIVERSE], settings.led_count)[-1]
        if data[CONF_PROTOCOL] == E131 and last > e131.MAX_UNIVERSE:
            raise FormError(
                CONF_LED_COUNT, "past_last_universe", last=last, limit=e131.MAX_UNIVERSE
            )
        destinations = Destinations(self.hass, self.reconfigured_entry)
        if rival := await destinations.async_find_rival(data):
            raise _taken_by(rival, data)
        if self.submitted.get(CONF_PREPARE_WLED):
            return await self.async_offer_wled_changes(settings)
        ignored = await self.async_set_unique_id(
            data.get(CONF_MAC), raise_on_progress=False
        )
        if self.reconfigured_entry and self.unique_id:
            # Creating an entry clears away its discovery; changing one does not.
            self._async_withdraw_offers(self.unique_id)
            if ignored and ignored.source == SOURCE_IGNORE:
                await self.hass.config_entries.async_remove(ignored.entry_id)
        return self.async_save(settings)


def _is_at(entry: ConfigEntry, found: Mapping[str, Any]) -> bool:
    return all(entry.data.get(key) == found[key] for key in (CONF_HOST, CONF_HTTP_PORT))


def _taken_by(rival: ConfigEntry, data: Mapping[str, Any]) -> FormError:
    theirs = rival.data
    if theirs[CONF_PROTOCOL] == data[CONF_PROTOCOL] == E131 and CONF_MAC not in data:
        taken = e131.universes(theirs[CONF_UNIVERSE], theirs[CONF_LED_COUNT])
        return FormError(
            "base",
            "universes_in_use",
            strip=rival.title,
            first=taken[0],
            last=taken[-1],
        )
    return FormError("base", "bridge_in_use", strip=rival.title)
