"""Has the checks take in a strip's further outputs, and saves what they find."""

import asyncio
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from homeassistant.config_entries import ConfigFlowResult

from ..const import CONF_COLOR_ORDER, CONF_LED_COUNT, CONF_REVERSE, CONF_WLED_LIMIT
from ..runtime.connections.output_config import OutputConfig
from ..storage.settings import Settings, outputs_of
from .check_steps import CheckSteps
from .checks.findings import Findings
from .checks.pieces import Pieces
from .checks.sender import StillSender
from .checks.settings import async_room, known_of, settings_from
from .checks.transports import BridgeTransport
from .destination import Destinations
from .form import FormError
from .layout import check_current_limit, check_pixels
from .output_order import Further, async_save_further, in_order, output_names


class OutputChecks(CheckSteps):
    """One dialog checks all of a strip's outputs, and saves them together."""

    # The further outputs as the checks began, and with what they have found.
    _asked_about: list[tuple[str, Mapping[str, Any]]] | None = None
    _found_further: Further | None = None
    # To be shown once the form holds the other answers.
    _refusal: FormError | None = None

    async def async_interview(
        self, known: Findings, sender: StillSender
    ) -> ConfigFlowResult:
        """Add the further outputs to what is known, and to what is lit."""
        strip, outputs = self._unchecked, self._own_outputs()[1:]
        self._asked_about = self._outputs_now() or None
        if not outputs:
            return await super().async_interview(known, sender)
        transports = [
            BridgeTransport(self.hass, strip.of_output(data), output.title)
            for output, data in zip(outputs, strip.further, strict=True)
        ]
        await asyncio.gather(*(one.async_look() for one in transports))
        further = []
        for number, output in enumerate(outputs):
            sender.add_output(output.subentry_id, transports[number])
            further.append(await self._async_piece(output, transports[number], number))
        known = Pieces(
            **vars(known),
            further=tuple(further),
            names=output_names(self._get_reconfigure_entry()),
            sequence=tuple(strip.pixel_map.order),
        )
        return await super().async_interview(known, sender)

    async def async_check_output_free(self) -> None:
        """Refuse too to light outputs that are no longer those of the strip."""
        if self._are_outputs_changed():
            raise FormError("base", "outputs_changed")
        await super().async_check_output_free()

    async def async_checks_done(self, known: Findings) -> ConfigFlowResult:
        """Keep the further outputs' findings, less any lengths that are refused."""
        if not isinstance(known, Pieces):
            return await super().async_checks_done(known)
        if self._are_outputs_changed():
            return self.async_checks_left(FormError("base", "outputs_changed"))
        strip = settings_from(known, self._unchecked)
        found = (
            _with_findings(strip, data, piece)
            for data, piece in zip(strip.further, known.further, strict=True)
        )
        self._found_further = further = in_order(tuple(found), known.sequence)
        try:
            self._check_whole(strip)
        except FormError as refused:
            self._found_further = tuple(
                {**new, CONF_LED_COUNT: old[CONF_LED_COUNT]}
                for new, old in zip(further, strip.further, strict=True)
            )
            if self._found_further != further:
                (key,) = refused.errors.values()
                key = "output_cuts_segment" if key == "cuts_segment" else key
                self._refusal = FormError("base", key, **refused.placeholders)
        return await super().async_checks_done(known)

    def caught_up(self, settings: Settings) -> Settings:
        """Return settings with what has been found of the further outputs too."""
        settings = super().caught_up(settings)
        if self._are_outputs_changed():
            self._found_further = None
        return replace(settings, further=self._found_further or settings.further)

    def async_save(self, settings: Settings) -> ConfigFlowResult:
        """Save the further outputs along with the strip."""
        if self._found_further:
            further = self.caught_up(settings).further
            async_save_further(self.hass, self._get_reconfigure_entry(), further)
        return super().async_save(settings)

    async def _async_check_further(self, settings: Settings) -> None:
        refusal, self._refusal = self._refusal, None
        if refusal:
            raise refusal
        if self._found_further:
            self._check_whole(settings)
        await super()._async_check_further(settings)

    def _check_whole(self, settings: Settings) -> None:
        settings = self.caught_up(settings)
        check_pixels(self.reconfigured_entry, settings)
        check_current_limit(settings)

    def _outputs_now(self) -> list[tuple[str, Mapping[str, Any]]]:
        entry = self.reconfigured_entry
        # A WLED's limit is found as the strip runs, and is nobody's change.
        return [
            (one.subentry_id, {**one.data, CONF_WLED_LIMIT: None})
            for one in (outputs_of(entry) if entry else ())
        ]

    def _are_outputs_changed(self) -> bool:
        return bool(self._asked_about) and self._asked_about != self._outputs_now()

    async def _async_piece(
        self, output: OutputConfig, transport: BridgeTransport, index: int
    ) -> Findings:
        """Return what is known of one further output."""
        strip, own = self._unchecked, transport.settings
        others = strip.data, *strip.further[:index], *strip.further[index + 1 :]
        room = await async_room(
            replace(own, further=others), Destinations(self.hass, output).async_check
        )
        if transport.led_count:
            room = {key: min(most, transport.led_count) for key, most in room.items()}
        start = strip.pixel_map.leds[index + 1].start
        return replace(
            known_of(own, room, has_length=True, is_told=True),
            has_further=True,
            dark=frozenset(led - start for led in strip.pixel_map.dark if led >= start),
        )


def _with_findings(
    strip: Settings, data: Mapping[str, Any], piece: Findings
) -> Mapping[str, Any]:
    """Return a further output's data with what has been found."""
    found = {**data, CONF_LED_COUNT: piece.led_count, CONF_REVERSE: piece.reverse}
    # The checks may have ended before it heard of the strip's new chip.
    if piece.channels == strip.channels:
        own = settings_from(piece, strip.of_output(data))
        found[CONF_COLOR_ORDER] = own.data[CONF_COLOR_ORDER]
    return found
