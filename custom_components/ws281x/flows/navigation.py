"""Where a person is in the set-up: how far along, and the way back."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Final

import probatio

from homeassistant.config_entries import SOURCE_USER, SOURCE_ZEROCONF
from homeassistant.const import CONF_HOST
from homeassistant.data_entry_flow import FlowResultType

from ..const import CONF_CHECK, CONF_DARK_LEDS, CONF_DRIVER, CONF_LED_COUNT
from ..parsing.text import inert
from ..runtime.connections.pi_setup import port_of
from .check_steps import CheckSteps
from .checks.clicks import is_click
from .checks.findings import Findings
from .form import BACK, BACK_FIELD
from .guard import GuardedFlow, Result, Step, shown_again
from .matrix import WIRING_FIELDS
from .pi.ports import name_and_pin
from .screen import Answer, Arrangement, refilled, values_of

_STRIP: Final = "strip"
# Its own button goes back.
_SPI_OFF: Final = "spi_off"
_PREPARING: Final = ("wled_limit", "wled_confirm", "wled_locked", "wled_by_hand")

# A step that only some strips need has the number of the one that led to it, so the
# total never changes. The last stage is the check, which counts its own questions.
_STAGES: Final = (
    ("user", "reconfigure"),
    (
        *("bridge", "zeroconf_confirm", "raspberry_pi"),
        *("spi_device", _SPI_OFF, "pio_device", "gpio"),
    ),
    (_STRIP, "matrix", "spiral", "points", "points_placed", *_PREPARING),
    ("level_shifter", "supply_voltage", "core_clock", "analog_audio"),
)
_NUMBERS: Final = {
    step_id: number for number, stage in enumerate(_STAGES, 1) for step_id in stage
}
# By source. A discovery needs no menu, and a change is not counted.
_SKIPPED: Final[dict[str | None, int]] = {SOURCE_USER: 0, SOURCE_ZEROCONF: 1}


@dataclass
class _Visit:
    """A screen on the way to the present one."""

    shown: Result = None
    sent: dict[str, Any] = field(default_factory=dict)
    # What the person has changed. An emptied box is None.
    typed: dict[str, Any] = field(default_factory=dict)


class Navigation(CheckSteps, GuardedFlow):
    """Numbers each screen, and gives each form a switch that goes back."""

    @cached_property
    def _trail(self) -> dict[str, _Visit]:
        return {}

    @cached_property
    def _left(self) -> dict[str, _Visit]:
        """The screens that were gone back from."""
        return {}

    def note(self, answer: Answer) -> None:
        """Tell a person from a script."""
        self.is_in_browser |= BACK in answer.sent

    async def async_take(self, step: Step, given: Any) -> Result:
        """Remember what was typed, and go back if that is asked for."""
        if isinstance(given, Answer) and self._latest["step_id"] in self._trail:
            visit = self._trail[self._latest["step_id"]]
            held = values_of(visit.shown["data_schema"].declared)
            visit.sent = _without_back(given.sent)
            for name in _without_back(held | visit.sent):
                if visit.sent.get(name) != held.get(name):
                    visit.typed[name] = visit.sent.get(name)
            if given.sent.get(BACK):
                return await self._async_go_back()
            if isinstance(given.checked, dict):
                given = replace(given, checked=_without_back(given.checked))
        return await super().async_take(step, given)

    async def _async_go_back(self) -> Result:
        if self._resizing and self._latest["step_id"] == "matrix":
            # A question led here.
            self._resizing = None
            return await self._async_next_question()
        self._left.update([self._trail.popitem()])
        return self._last_screen()

    async def _async_act_on(self, answer: str) -> Result:
        """Go back from the first question to the screen before it."""
        is_leaving = answer == BACK and not self._interview.answers
        result = await super()._async_act_on(answer)
        # A script gets the strip's step, as released.
        if is_leaving and (self.is_in_browser or is_click()):
            return self._last_screen()
        return result

    async def async_checks_done(self, known: Findings) -> Result:
        """Forget the forms after the strip's, which lack what has been found."""
        self._cut_after(_STRIP)
        return await super().async_checks_done(known)

    def _last_screen(self) -> Result:
        step_id, visit = [*self._trail.items()][-1]
        if visit.shown["type"] is FlowResultType.MENU:
            return visit.shown
        if step_id == _STRIP:
            # It also holds whatever the check has found.
            return self.async_checks_left(None)
        return shown_again(visit.shown, visit.sent)

    def drawn(self, result: Result) -> Result:
        """Add the progress and the way back, and whatever was typed here before."""
        if result["type"] not in (FlowResultType.FORM, FlowResultType.MENU):
            return result
        step_id, placeholders = result["step_id"], result["description_placeholders"]
        progress = {"progress": self._progress(step_id)}
        if step_id == _STRIP:
            progress["where"] = self._where()
        result = {**result, "description_placeholders": (placeholders or {}) | progress}
        if step_id not in _NUMBERS:
            # Once the check has begun, WLED has been dealt with.
            for one in _PREPARING:
                self._trail.pop(one, None)
            return super().drawn(result)
        is_new = step_id not in self._trail
        self._cut_after(step_id)
        visit = self._trail.setdefault(step_id, self._left.pop(step_id, _Visit()))
        if result["type"] is FlowResultType.FORM:
            schema = result["data_schema"] or probatio.Schema({})
            if is_new and visit.typed:
                schema = refilled(schema, values_of(schema) | visit.typed)
            if len(self._trail) > 1 and step_id != _SPI_OFF:
                schema = probatio.Schema(schema.schema | BACK_FIELD)
            result["data_schema"] = schema
            if result["last_step"] is None and not self.reconfigured_entry:
                result["last_step"] = False
        visit.shown = super().drawn(result)
        return visit.shown

    def _where(self) -> str:
        if host := self._connection.get(CONF_HOST):
            return inert(host)
        return name_and_pin(port_of(self._connection, self._board))

    def _cut_after(self, step_id: str) -> None:
        while step_id in self._trail and next(reversed(self._trail)) != step_id:
            self._trail.popitem()

    def _progress(self, step_id: str) -> str:
        """Return figures only, since the browser's language is not known here."""
        if (skipped := _SKIPPED.get(self.source)) is None:
            return ""
        number = _NUMBERS.get(step_id, len(_STAGES))
        return f"{number - skipped}/{len(_STAGES) - skipped} · "

    def arrangement_of(self, step_id: str) -> Arrangement:
        """Put aside what is rare, is known already, or is about to be found."""
        plain = Arrangement(last=[BACK])
        if step_id == "raspberry_pi":
            return replace(plain, rare=[CONF_DRIVER], hidden=[CONF_LED_COUNT])
        if step_id == _STRIP:
            is_told = self.wled_answered and not self.reconfigured_entry
            told = [CONF_LED_COUNT] if is_told else []
            return replace(plain, rare=[*told, CONF_DARK_LEDS])
        if step_id == "matrix":
            is_asked = not self.submitted.get(CONF_CHECK)
            return replace(plain, rare=WIRING_FIELDS, is_open=is_asked)
        return plain


def _without_back(values: dict[str, Any]) -> dict[str, Any]:
    return {name: one for name, one in values.items() if name != BACK}
