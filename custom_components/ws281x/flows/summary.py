"""The last screen: what the strip is, what the check corrected, what WLED gave."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any, Final

from homeassistant.config_entries import ConfigFlowResult
from homeassistant.const import CONF_HOST, CONF_MAC
from homeassistant.data_entry_flow import FlowResultType

from ..const import (
    CONF_CHIP,
    CONF_FIRST_PIXEL,
    CONF_FROM_TOP,
    CONF_GAINS,
    CONF_HTTP_PORT,
    CONF_REVERSE,
    CONF_SHAPE,
    CONF_UP,
)
from ..engine.color.chips import KELVIN_SETTINGS
from ..parsing.text import inert
from ..runtime.connections import wled_whites
from ..storage.settings import Settings, settings_of
from .check_steps import CheckSteps
from .checks.findings import Findings
from .checks.sender import StillSender
from .destination import Destinations
from .form import FormError
from .layout import check_first_pixel
from .output_order import output_names
from .sentences import Sentence, Words, of_preparation
from .strip import Finish
from .wled.probe import async_probe

_MOST_NAMED: Final = 8
# What the check may change, beyond those that are named with their values.
_TUNED: Final = {
    "found_first_pixel": (CONF_FIRST_PIXEL,),
    "found_up": (CONF_UP, CONF_FROM_TOP),
    "found_white": (*CONF_GAINS, *KELVIN_SETTINGS),
}
_OTHER_TYPE: Final = {"white_lost", "white_unused", "other_chip", "output_type"}


class SummarySteps(CheckSteps):
    """Says in a list what has been saved."""

    _words: Words
    # The strip as it was last entered, if it has been looked at since.
    _entered: Settings | None = None
    _had_length = True

    async def async_ask_about_strip(
        self, connection: Mapping[str, Any], finish: Finish, *args: Any, **kwargs: Any
    ) -> ConfigFlowResult:
        """Start afresh, and load the words while there is time to wait."""
        self._entered, self._had_length = None, True
        self._words = await Words.async_load(self.hass)
        return await super().async_ask_about_strip(connection, finish, *args, **kwargs)

    async def async_interview(
        self, known: Findings, sender: StillSender
    ) -> ConfigFlowResult:
        """Remember what a check starts from, unless it only goes on."""
        if not known.answered:
            self._entered, self._had_length = self._unchecked, bool(known.led_count)
        return await super().async_interview(known, sender)

    async def _async_check_first(self, settings: Settings) -> ConfigFlowResult:
        # What is typed after a check is no correction of that check's.
        if self._entered and not self._resizing:
            self._entered = replace(self._entered, data=settings.data)
            self._had_length = True
        return await super()._async_check_first(settings)

    async def _async_finish_bridge(self, settings: Settings) -> ConfigFlowResult:
        if any(self._of_mismatch(settings)):
            # WLED may have been set to match while the dialog was open.
            host, port = settings.data[CONF_HOST], settings.data[CONF_HTTP_PORT]
            found = await Destinations(self.hass).async_addresses(host)
            self._probe = await async_probe(self.hass, (*found, host)[0], port)
        return await super()._async_finish_bridge(settings)

    def _strip_form(
        self, values: Mapping[str, Any], error: FormError | None = None
    ) -> ConfigFlowResult:
        form = super()._strip_form(values, error)
        note = self._words.listed([("unsaved", {})] if self.unsaved else [])
        placeholders = form["description_placeholders"] or {}
        form["description_placeholders"] = {**placeholders, "note": note}
        return form

    def async_save(self, settings: Settings) -> ConfigFlowResult:
        """Save, and say what. Boot lines are shown by themselves."""
        entry, saved = self.reconfigured_entry, self.caught_up(settings)
        stored, entered = settings_of(entry) if entry else saved, self._entered or saved
        try:
            check_first_pixel(stored, saved)
        except FormError:
            # No form of this dialog has a field for it.
            saved = replace(saved, options={**saved.options, CONF_FIRST_PIXEL: 0})
        result = super().async_save(saved)
        if not result["description_placeholders"]:
            summary = self._words.listed(
                (
                    *self._of_shape(stored, saved),
                    *self._of_strip(entered, saved),
                    *of_preparation(self._preparation, saved),
                    *self._of_mismatch(saved),
                )
            )
            result["description_placeholders"] = {"summary": summary}
            if result["type"] is FlowResultType.ABORT:
                # Core's own words for this reason have no place for it.
                result.pop("translation_domain", None)
        return result

    async def async_on_create_entry(self, result: ConfigFlowResult) -> ConfigFlowResult:
        """Add what was imported, which happens once the entry is there."""
        result = await super().async_on_create_entry(result)
        if self.imported is None:
            sentence: Sentence = "import_failed", {}
        elif names := [f"`{inert(name)}`" for name in self.imported]:
            more = ["…"] if len(names) > _MOST_NAMED else []
            sentence = "imported", {"names": ", ".join(names[:_MOST_NAMED] + more)}
        else:
            return result
        summary = (result["description_placeholders"] or {})["summary"]
        summary += "\n" + self._words.listed([sentence])
        result["description_placeholders"] = {"summary": summary}
        return result

    def _of_shape(self, stored: Settings, saved: Settings) -> Iterator[Sentence]:
        old, new = (
            self._words.label(CONF_SHAPE, o.shape.name) for o in (stored, saved)
        )
        yield "shape" if old == new else "shape_changed", {"value": new, "old": old}

    def _of_strip(self, entered: Settings, saved: Settings) -> Iterator[Sentence]:
        before, facts = self._facts(entered), self._facts(saved)
        for name, value in facts.items():
            if name == "length" and not self._had_length:
                is_found = self._interview.known.led_count == saved.led_count
                yield "length_found" if is_found else name, {"value": value}
            elif (old := before.get(name, value)) != value:
                yield f"{name}_corrected", {"value": value, "old": old}
            else:
                yield name, {"value": value}
        if saved.grid != entered.grid and before.get("size") == facts.get("size"):
            yield "found_wiring", {}
        for key, names in _TUNED.items():
            if any(_setting(saved, one) != _setting(entered, one) for one in names):
                yield key, {}
        if saved.further:
            yield from self._of_outputs(entered, saved)
        elif saved.option(CONF_REVERSE) != entered.option(CONF_REVERSE):
            yield "found_direction", {}
        if saved.supply:
            yield "limit", {"value": f"{saved.supply:.0f}"}

    def _facts(self, strip: Settings) -> dict[str, str]:
        facts = {"length": str(strip.pixel_map.led_count)}
        if grid := strip.grid:
            facts["size"] = f"{grid.width} × {grid.height}"  # noqa: RUF001
        facts["chip"] = self._words.label(
            CONF_CHIP, strip.data[CONF_CHIP], strip.chip.name
        )
        if strip.chip.has_color and not strip.further:
            facts["order"] = strip.color_order.upper()
        return facts

    def _of_outputs(self, entered: Settings, saved: Settings) -> Iterator[Sentence]:
        names, pixels = output_names(self._get_reconfigure_entry()), saved.pixel_map
        yield "outputs", {"value": " → ".join(names[n] for n in pixels.order)}
        # An output may have come or gone since, which gives others new numbers.
        is_alike = len(entered.further) == len(saved.further)
        for number in pixels.order if is_alike else ():
            old, new = entered.pixel_map.outputs[number], pixels.outputs[number]
            named = {"output": names[number]}
            for key, was, now in (
                ("length_corrected", old.led_count, new.led_count),
                ("order_corrected", old.color_order.upper(), new.color_order.upper()),
                ("found_direction", old.reverse, new.reverse),
            ):
                if was != now:
                    yield key, {**named, "value": now, "old": was}

    def _of_mismatch(self, strip: Settings) -> Iterator[Sentence]:
        probe, status = self._probe, self._probe.status
        if not status.mac or status.mac != strip.data.get(CONF_MAC):
            return
        if status.led_count and strip.led_count not in (
            status.led_count,
            probe.led_count,
        ):
            yield "wled_length", {"value": status.led_count}
        if _OTHER_TYPE.intersection(wled_whites.faults(strip, status, probe.config)):
            yield "wled_type", {}


def _setting(strip: Settings, name: str) -> object:
    return strip.data.get(name, strip.option(name))
