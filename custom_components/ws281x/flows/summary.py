"""The last screen: what the strip is, what the check corrected, what WLED gave."""

from collections.abc import Iterator, Mapping
from typing import Any, Final

from homeassistant.config_entries import ConfigFlowResult
from homeassistant.data_entry_flow import FlowResultType
from homeassistant.helpers.translation import async_get_translations

from ..const import (
    CONF_CHIP,
    CONF_FIRST_PIXEL,
    CONF_FROM_TOP,
    CONF_GAINS,
    CONF_REVERSE,
    CONF_UP,
    DOMAIN,
)
from ..engine.color.chips import KELVIN_SETTINGS
from ..parsing.text import inert
from ..storage.settings import Settings
from .check_steps import CheckSteps
from .checks.findings import Findings
from .checks.sender import StillSender
from .strip import Finish

# A sentence's key under `create_entry`, and its placeholders.
type Sentence = tuple[str, Mapping[str, object]]

_MOST_NAMED: Final = 8
# What the check may change, beyond those that are named with their values.
_TUNED: Final = {
    "found_direction": (CONF_REVERSE,),
    "found_first_pixel": (CONF_FIRST_PIXEL,),
    "found_up": (CONF_UP, CONF_FROM_TOP),
    "found_white": (*CONF_GAINS, *KELVIN_SETTINGS),
}


class SummarySteps(CheckSteps):
    """Says in a list what has been saved."""

    _words: Mapping[str, str] = {}
    # The strip as it was entered, if it has been looked at since.
    _entered: Settings | None = None
    _had_length = True

    async def async_ask_about_strip(
        self, connection: Mapping[str, Any], finish: Finish, *args: Any, **kwargs: Any
    ) -> ConfigFlowResult:
        """Start afresh, and load the words while there is time to wait."""
        self._entered, self._had_length = None, True
        for category in ("config", "selector"):
            words = await async_get_translations(
                self.hass, self.hass.config.language, category, [DOMAIN]
            )
            self._words = {**self._words, **words}
        return await super().async_ask_about_strip(connection, finish, *args, **kwargs)

    async def async_interview(
        self, known: Findings, sender: StillSender
    ) -> ConfigFlowResult:
        """Remember what the first check started from."""
        if not self._entered:
            self._entered, self._had_length = self._unchecked, bool(known.led_count)
        return await super().async_interview(known, sender)

    def async_save(self, settings: Settings) -> ConfigFlowResult:
        """Save, and say what. Boot lines are shown by themselves."""
        result = super().async_save(settings)
        if not result["description_placeholders"]:
            sentences = (*self._of_strip(settings), *self._of_wled(settings))
            summary = "\n".join(map(self._say, sentences))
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
        summary += "\n" + self._say(sentence)
        result["description_placeholders"] = {"summary": summary}
        return result

    def _of_strip(self, saved: Settings) -> Iterator[Sentence]:
        entered = self._entered or saved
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
        if _further(saved) != _further(entered):
            yield "found_outputs", {}
        if saved.supply:
            yield "limit", {"value": f"{saved.supply:.0f}"}

    def _facts(self, strip: Settings) -> dict[str, str]:
        label = f"component.{DOMAIN}.selector.chip.options.{strip.data[CONF_CHIP]}"
        facts = {"length": str(strip.pixel_map.led_count)}
        if grid := strip.grid:
            facts["size"] = f"{grid.width} × {grid.height}"  # noqa: RUF001
        facts["chip"] = self._words.get(label, strip.chip.name)
        if strip.chip.has_color:
            facts["order"] = strip.color_order.upper()
        return facts

    def _of_wled(self, saved: Settings) -> Iterator[Sentence]:
        if not self._preparation:
            return
        made = self._preparation.made
        if made.force_max_brightness:
            yield "wled_brightness", {}
        if limit := made.overall_limit or sum(made.output_limits.values()):
            yield "wled_limiter", {"value": limit}
        elif short := self._preparation.fixer.limiter(saved).shortfall:
            yield "wled_limiter_kept", {"value": f"{short.limit:.0f}"}
        if made.stops_auto_white or made.cct_from_rgb or made.unbuffered:
            yield "wled_whites", {}

    def _say(self, sentence: Sentence) -> str:
        key, placeholders = sentence
        words = self._words[f"component.{DOMAIN}.config.create_entry.{key}"]
        return f"- {words.format_map(placeholders)}"


def _further(strip: Settings) -> object:
    pixels = strip.pixel_map
    outputs = [(one.led_count, one.color_order, one.reverse) for one in pixels.outputs]
    return outputs[1:], pixels.order


def _setting(strip: Settings, name: str) -> object:
    return strip.data.get(name, strip.option(name))
