"""Adding and changing a further output: a bridge on which the strip goes on."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, Final

import probatio

from homeassistant.config_entries import (
    ConfigSubentry,
    ConfigSubentryFlow,
    SubentryFlowResult,
)
from homeassistant.const import CONF_HOST, CONF_MAC, CONF_PROTOCOL
from homeassistant.core import callback
from homeassistant.data_entry_flow import AbortFlow
from homeassistant.helpers import selector

from ..const import (
    CONF_COLOR_ORDER,
    CONF_LED_COUNT,
    CONF_MAX_CURRENT,
    CONF_OUTPUT,
    CONF_PLACE,
    CONF_REVERSE,
    CONF_WLED_LIMIT,
    MAX_LED_COUNT,
    MAX_OUTPUTS,
    OUTPUT_BRIDGE,
)
from ..outputs.protocols import RAW
from ..parsing.text import inert
from ..runtime.connections.output_config import find_output
from ..runtime.connections.wled_issues import about
from ..storage.settings import AUTO_ORDER, outputs_of, settings_of
from .checks.sender import async_end_checks_on
from .connection import (
    BRIDGE_FIELDS,
    RARE_BRIDGE_FIELDS,
    Connector,
    async_withdraw_offers,
    form_values,
    title_after,
)
from .destination import Destinations
from .emitters import order_field, order_from
from .form import (
    BACK,
    BACK_FIELD,
    FormError,
    number,
    show_form,
    whole_number,
    with_advanced,
)
from .layout import check_current_limit, check_dark_leds, check_pixels
from .output_order import Further, async_save_further, in_order, output_names
from .sentences import Words, of_preparation
from .strip import MAX_CURRENT_BOX
from .wled.offer import CONF_PREPARE_WLED, OFFER_FIELD
from .wled.output_offer import OutputOffer
from .wled.probe import UNNAMED, Probe

# From 1, as people count. What is stored is each output's `place`.
_POSITION: Final = "position"
_FIELDS: Final[Mapping[Any, Any]] = {
    **BRIDGE_FIELDS,
    probatio.Optional(CONF_LED_COUNT): number(1, MAX_LED_COUNT),
    probatio.Optional(CONF_REVERSE, default=False): selector.BooleanSelector(),
    probatio.Optional(CONF_MAX_CURRENT): MAX_CURRENT_BOX,
}


def _data_from(
    values: Mapping[str, Any], connection: Mapping[str, Any], probe: Probe
) -> dict[str, Any]:
    data = {
        **connection,
        CONF_LED_COUNT: probe.led_count,
        CONF_REVERSE: values[CONF_REVERSE],
        CONF_COLOR_ORDER: values[CONF_COLOR_ORDER],
    }
    del data[CONF_OUTPUT]
    for name in values.keys() & {CONF_LED_COUNT, CONF_MAX_CURRENT}:
        data[name] = whole_number(values, name)
    if not data[CONF_LED_COUNT]:
        raise FormError(CONF_LED_COUNT, "led_count_needed")
    if data[CONF_PROTOCOL] == RAW and data[CONF_COLOR_ORDER] == AUTO_ORDER:
        data[CONF_COLOR_ORDER] = probe.suggestions(RAW).get(
            CONF_COLOR_ORDER, AUTO_ORDER
        )
    return data


class OutputFlow(ConfigSubentryFlow):
    """One form, then a new WLED's offer. The entry's listener reloads the strip."""

    _offer: OutputOffer | None = None
    # The form as it was submitted, and what it gives, while the offer is shown.
    _values: Mapping[str, Any]
    _title: str
    _data: dict[str, Any]

    def __init__(self) -> None:
        self._connector = Connector()

    async def async_step_user(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        """Add an output at the strip's end."""
        self._check_room()
        if user_input is None:
            return self._form(None, {CONF_PREPARE_WLED: True})
        self._values = values = form_values({}, user_input)
        await self._async_drop_offer()
        try:
            probe = await self._async_read(None, values)
            if values.get(CONF_PREPARE_WLED) and probe.status.mac:
                return await self._async_offer()
            return await self._async_create()
        except FormError as refused:
            return self._form(None, values, refused)

    async def async_step_wled_confirm(
        self, user_input: dict[str, Any]
    ) -> SubentryFlowResult:
        """Make the changes that are ticked, and add the output."""
        assert self._offer
        if user_input.get(BACK):
            return self._form(None, self._values)
        try:
            # The dialog may have been left open, and another strip have taken it.
            await self._async_check(None, self._data)
            try:
                if not await self._offer.async_take(user_input):
                    return self._offer_form(self._offer, user_input)
            except FormError as failed:
                return self._offer_form(self._offer, user_input, failed)
            return await self._async_create()
        except FormError as refused:
            return self._form(None, self._values, refused)

    async def async_step_reconfigure(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        """Change an output, or move it to another position in the strip."""
        entry, output = self._get_entry(), self._get_reconfigure_subentry()
        strip = settings_of(entry)
        # Read through the strip, the colour order fits its present chip.
        present = {**output.data, **strip.of_output(output.data).data}
        own = 1 + outputs_of(entry).index(output)
        present[_POSITION] = 1 + strip.pixel_map.order.index(own)
        values = form_values(present, user_input)
        if user_input is None:
            return self._form(output, values)
        try:
            await self._async_read(output, values)
            further = self._moved(output, values)
        except FormError as refused:
            return self._form(output, values, refused)
        title, data = self._title, further[outputs_of(entry).index(output)]
        if data.get(CONF_MAC) == output.data.get(CONF_MAC):
            title = title_after(output, data)
        self._withdraw_offers()
        async_save_further(self.hass, entry, further)
        return self.async_update_and_abort(entry, output, title=title)

    @callback
    def async_remove(self) -> None:
        """Leave WLED as it was, unless the output was saved."""
        self.hass.async_create_task(self._async_drop_offer())

    def _form(
        self,
        output: ConfigSubentry | None,
        values: Mapping[str, Any],
        error: FormError | None = None,
    ) -> SubentryFlowResult:
        entry = self._get_entry()
        strip = settings_of(entry)
        count = 1 + len(strip.further)
        own = (
            {probatio.Optional(_POSITION): number(1, count)} if output else OFFER_FIELD
        )
        return show_form(
            self,
            "reconfigure" if output else "user",
            with_advanced(
                {**_FIELDS, **own}, RARE_BRIDGE_FIELDS | order_field(strip.chip)
            ),
            values,
            error,
            name=inert(entry.title),
            next=str(strip.pixel_map.pixel_count),
            # The integration's page lists outputs by name, not in their order.
            order=" → ".join(output_names(entry)[n] for n in strip.pixel_map.order),
        )

    def _offer_form(
        self,
        offer: OutputOffer,
        ticked: Mapping[str, Any] | None = None,
        error: FormError | None = None,
    ) -> SubentryFlowResult:
        if ticked is None:
            ticked = dict.fromkeys(map(str, offer.boxes), True)
        words = about(self._title, offer.settings) | offer.fixer.figures(offer.settings)
        schema = probatio.Schema(offer.boxes | BACK_FIELD)
        return show_form(self, "wled_confirm", schema, ticked, error, **words)

    async def _async_read(
        self, output: ConfigSubentry | None, values: Mapping[str, Any]
    ) -> Probe:
        """Keep the title and data that a form gives, or raise FormError."""
        chip = settings_of(self._get_entry()).chip
        order = order_from(values.get(CONF_COLOR_ORDER, AUTO_ORDER), chip, "base")
        values = {**values, CONF_COLOR_ORDER: order}
        connection, probe = await self._connector.async_connect(
            self._destinations(output), values, output.data if output else {}
        )
        self._data = data = _data_from(values, connection, probe)
        if output and CONF_PLACE in output.data:
            data[CONF_PLACE] = output.data[CONF_PLACE]
        self._title = data[CONF_HOST] if probe.name == UNNAMED else probe.name
        await self._async_check(output, data)
        return probe

    async def _async_check(
        self, output: ConfigSubentry | None, data: Mapping[str, Any]
    ) -> None:
        settings = settings_of(self._get_entry()).of_output(data)
        check_current_limit(settings)
        await self._destinations(output).async_check(settings)
        self._check_strip(output, data)

    async def _async_offer(self) -> SubentryFlowResult:
        settings = settings_of(self._get_entry()).of_output(self._data)
        host = settings.data[CONF_HOST]
        found = await Destinations(self.hass).async_addresses(host)
        self._offer = offer = OutputOffer(self.hass, (*found, host)[0], settings)
        if await offer.async_look():
            return self._offer_form(offer)
        return await self._async_create()

    async def _async_drop_offer(self) -> None:
        offer, self._offer = self._offer, None
        if offer:
            await offer.async_undo()

    async def _async_create(self) -> SubentryFlowResult:
        data, offer = self._data, self._offer
        words = await Words.async_load(self.hass)
        # Another dialog may be trying this bridge out as a strip of its own.
        await async_end_checks_on(self.hass, {**data, CONF_OUTPUT: OUTPUT_BRIDGE})
        await self._async_check(None, data)
        if offer and (
            limit := offer.async_keep(offer.settings).data.get(CONF_WLED_LIMIT)
        ):
            data[CONF_WLED_LIMIT] = limit
        self._withdraw_offers()
        strip = settings_of(self._get_entry())
        position = {"value": 2 + len(strip.further)}
        changes = of_preparation(offer, strip.of_output(data))
        summary = words.listed([("position", position), *changes])
        return self.async_create_entry(
            title=self._title,
            data=data,
            description="by_hand" if offer and offer.is_by_hand else None,
            description_placeholders={"summary": summary},
        )

    def _moved(self, output: ConfigSubentry, values: Mapping[str, Any]) -> Further:
        """Return all further outputs' data, with this one changed and in position."""
        entry = self._get_entry()
        outputs, strip = outputs_of(entry), settings_of(entry)
        further: Further = tuple(self._data if o is output else o.data for o in outputs)
        if _POSITION not in values:
            return further
        own = 1 + outputs.index(output)
        order = [one for one in strip.pixel_map.order if one != own]
        order.insert(whole_number(values, _POSITION) - 1, own)
        further = in_order(further, order)
        # Further outputs can be deleted at any time, so the first must have a pixel.
        if not replace(strip, further=further).pixel_map.spans_of(0):
            raise FormError(_POSITION, "first_output_unused")
        return further

    def _destinations(self, output: ConfigSubentry | None) -> Destinations:
        own = find_output(self._get_entry(), output.subentry_id) if output else None
        return Destinations(self.hass, *filter(None, [own]))

    def _withdraw_offers(self) -> None:
        if CONF_MAC in self._data:
            async_withdraw_offers(self.hass, self._data[CONF_MAC])

    def _check_room(self) -> None:
        if 1 + len(outputs_of(self._get_entry())) >= MAX_OUTPUTS:
            raise AbortFlow("too_many_outputs", {"limit": str(MAX_OUTPUTS)})

    def _check_strip(
        self, output: ConfigSubentry | None, data: Mapping[str, Any]
    ) -> None:
        """Check the whole strip as it is now: it may have changed during the probe."""
        entry = self._get_entry()
        before = settings_of(entry)
        further = [data if one is output else one.data for one in outputs_of(entry)]
        if output is None:
            self._check_room()
            further.append(data)
        after = replace(before, further=tuple(further))
        check_pixels(entry, after)
        if after.pixel_map.led_count < before.pixel_map.led_count:
            try:
                check_dark_leds(after)
            except FormError as error:
                # This form has no field for dark LEDs.
                raise FormError(
                    CONF_LED_COUNT, "dark_past_the_end", **error.placeholders
                ) from error
