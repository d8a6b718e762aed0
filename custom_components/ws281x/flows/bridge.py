"""The steps that connect a strip through a bridge, typed in or discovered."""

from collections.abc import Mapping
from functools import cached_property
from typing import Any, Final

from homeassistant.config_entries import ConfigFlowResult
from homeassistant.const import CONF_HOST, CONF_MAC, CONF_NAME, CONF_PROTOCOL
from homeassistant.helpers.dispatcher import async_dispatcher_send
from homeassistant.helpers.service_info.zeroconf import ZeroconfServiceInfo

from ..const import CONF_HTTP_PORT
from ..outputs.address import Address, AddressError, is_ip_address, parse_address
from ..outputs.protocols import DDP
from ..outputs.wled.client import web_address
from ..outputs.wled.status import mapped_size, plain_mac
from ..parsing.text import inert
from ..runtime.connections.bridge import SIGNAL_ANNOUNCED
from ..runtime.connections.output_config import (
    OutputConfig,
    all_bridges,
    output_configs,
)
from ..storage.settings import Settings
from .connection import (
    BRIDGE_FIELDS,
    RARE_BRIDGE_FIELDS,
    Connector,
    async_withdraw_offers,
    connection_to,
    form_values,
    title_after,
)
from .destination import Destinations
from .form import FormError, show_form, with_advanced
from .strip import Finish
from .wled.importing import CONF_IMPORT_WLED, IMPORT_FIELD, ImportStep
from .wled.offer import CONF_PREPARE_WLED, OFFER_FIELD, WledOfferSteps
from .wled.preparation import async_undo_others
from .wled.probe import Probe, async_check_output_type, async_probe

_SCHEMA: Final = with_advanced(BRIDGE_FIELDS, RARE_BRIDGE_FIELDS)


class BridgeSteps(WledOfferSteps, ImportStep):
    """Finds out where the bridge is, and whether it is a WLED."""

    _discovered: tuple[dict[str, Any], Probe]
    # What the bridge last said of itself.
    _probe = Probe()

    @cached_property
    def _connector(self) -> Connector:
        return Connector()

    async def async_step_bridge(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask for the host and protocol."""
        error = None
        own = self._own_outputs()[:1]
        present = own[0].settings.data if own and own[0].settings.is_bridge else {}
        values = form_values(present, user_input)
        if user_input is not None:
            try:
                found = await self._connector.async_connect(
                    Destinations(self.hass, *own), values, present
                )
                return await self._async_ask_about_strip_on(*found)
            except FormError as refused:
                error = refused
        form = show_form(self, "bridge", _SCHEMA, values, error)
        form["last_step"] = False
        return form

    async def async_step_zeroconf(
        self, discovery_info: ZeroconfServiceInfo
    ) -> ConfigFlowResult:
        """Offer a new WLED, or follow a known one to its address."""
        try:
            host = parse_address(discovery_info.host).host
        except AddressError:
            return self.async_abort(reason="cannot_connect")
        address = Address(host, http_port=discovery_info.port)
        connection = connection_to(address, DDP, {})
        page = str(web_address(host, connection[CONF_HTTP_PORT]))
        known = None
        if announced := plain_mac(discovery_info.properties.get(CONF_MAC)):
            # An offer may wait for weeks, and must not outlive the address in it.
            async_withdraw_offers(self.hass, announced, but_at=page)
            entry = await self.async_set_unique_id(announced)
            known = self._output_with(announced)
            if _is_at(known, connection) if known else entry:
                return self._async_follow(known, connection)
        # A new address has to answer as this WLED before it replaces the old one.
        probe = await async_probe(
            self.hass, host, connection[CONF_HTTP_PORT], booting=known is not None
        )
        if not (mac := probe.status.mac):
            return self.async_abort(reason="cannot_connect")
        connection[CONF_MAC] = mac
        entry = await self.async_set_unique_id(mac)
        known = self._output_with(mac)
        if not (known or entry):
            known = await Destinations(self.hass).async_find_rival(connection)
        if known or entry:
            return self._async_follow(known, connection)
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

    async def async_ask_about_strip(
        self, connection: Mapping[str, Any], finish: Finish, *args: Any, **kwargs: Any
    ) -> ConfigFlowResult:
        """Have the further outputs checked too, whatever the first one is."""
        # The way back may have led here from another bridge.
        if CONF_MAC not in connection:
            self.wled_answered, self.wled_size = False, None
        if self.unique_id != connection.get(CONF_MAC):
            await self.async_set_unique_id(None)
        await self.async_leave_other_wled(connection)

        async def async_finish(settings: Settings) -> ConfigFlowResult:
            await self._async_check_further(settings)
            return await finish(settings)

        return await super().async_ask_about_strip(
            connection, async_finish, *args, **kwargs
        )

    async def _async_check_further(self, settings: Settings) -> None:
        """Refuse a chip whose extra bytes a further output has no room for."""
        own = self._own_outputs()
        for output_config in own[1:]:
            if settings.channels > output_config.settings.channels:
                output = output_config.entry.subentries[
                    output_config.subentry_id or ""
                ].data
                try:
                    destinations = Destinations(self.hass, own[0], output_config)
                    await destinations.async_check(settings.of_output(output))
                except FormError as error:
                    (key,) = error.errors.values()
                    raise FormError(
                        "base",
                        f"output_{key}",
                        output=output_config.title,
                        **error.placeholders,
                    ) from error

    def _own_outputs(self) -> list[OutputConfig]:
        return output_configs(entry) if (entry := self.reconfigured_entry) else []

    def _output_with(self, mac: str) -> OutputConfig | None:
        bridges = all_bridges(self.hass)
        return next((o for o in bridges if o.settings.data.get(CONF_MAC) == mac), None)

    def _async_follow(
        self, output_config: OutputConfig | None, found: Mapping[str, Any]
    ) -> ConfigFlowResult:
        """Bring an output up to date with its WLED's announcement. None is ignored."""
        if output_config:
            # It may have been added while it was down, and so not been recognised.
            news = {CONF_MAC: self.unique_id, CONF_HTTP_PORT: found[CONF_HTTP_PORT]}
            # A name is the user's choice, and stays.
            if is_ip_address(output_config.settings.data[CONF_HOST]):
                news[CONF_HOST] = found[CONF_HOST]
            entries, entry = self.hass.config_entries, output_config.entry
            if output_config.subentry_id:
                output = entry.subentries[output_config.subentry_id]
                data = {**output.data, **news}
                title = title_after(output, data)
                entries.async_update_subentry(entry, output, data=data, title=title)
            else:
                data = {**entry.data, **news}
                entries.async_update_entry(entry, data=data, unique_id=self.unique_id)
            signal = SIGNAL_ANNOUNCED.format(output_config.key)
            async_dispatcher_send(self.hass, signal, found[CONF_HOST])
        return self.async_abort(reason="already_configured")

    async def _async_ask_about_strip_on(
        self, connection: Mapping[str, Any], probe: Probe
    ) -> ConfigFlowResult:
        self._probe = probe
        undone = await async_undo_others(self.hass, probe.status.mac, self._preparation)
        # A running strip has repair issues for this, and may not have its new limit.
        offers = (undone or probe.needs_preparing) and not self.reconfigured_entry
        imports = probe.status.mac and not self.reconfigured_entry
        self.wled_answered = bool(probe.status.mac)
        self.wled_size = mapped_size(probe.status, probe.config)
        return await self.async_ask_about_strip(
            connection,
            self._async_finish_bridge,
            probe.suggestions(connection[CONF_PROTOCOL])
            | {CONF_PREPARE_WLED: True, CONF_IMPORT_WLED: True},
            (OFFER_FIELD if offers else {}) | (IMPORT_FIELD if imports else {}),
        )

    async def _async_finish_bridge(self, settings: Settings) -> ConfigFlowResult:
        await async_check_output_type(self.hass, settings)
        await Destinations(self.hass, *self._own_outputs()[:1]).async_check(settings)
        if self.submitted.get(CONF_PREPARE_WLED):
            return await self.async_offer_wled_changes(settings)
        await self.async_renew_wled_changes(settings)
        if self.reconfigured_entry and (mac := settings.data.get(CONF_MAC)):
            # Creating an entry clears away its discovery; changing one does not.
            async_withdraw_offers(self.hass, mac)
        return await self.async_save_on_bridge(settings)


def _is_at(output: OutputConfig, found: Mapping[str, Any]) -> bool:
    data = output.settings.data
    return all(data[key] == found[key] for key in (CONF_HOST, CONF_HTTP_PORT))
