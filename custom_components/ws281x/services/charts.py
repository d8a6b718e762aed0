"""Charts of some values, of an attribute's list, or of an entity's last hours."""

from collections.abc import Mapping
from typing import Final

from homeassistant.core import HomeAssistant, State
from homeassistant.exceptions import ServiceValidationError

from ..engine.state.commands import Change, show_content
from ..engine.state.content import CHART, MAX_HOURS, MIN_HOURS, Chart, Series
from ..parsing import amounts
from ..parsing.errors import listed, refusal
from ..parsing.series import number_or_gap, typed_series
from ..parsing.text import find
from ..sources.charts.history import check_recorded
from ..sources.charts.source import series_in
from ..sources.readings import NO_READING
from . import fields
from .attributes import attribute_named, lacking
from .declaration import FieldKind, Fields, field
from .showing import ShowAction
from .target import Step, Target

_HOURS: Final = FieldKind(
    amounts.number(MIN_HOURS, MAX_HOURS, ("h", "hr", "hrs", "hour", "hours")),
    {
        "number": {
            "min": MIN_HOURS,
            "max": MAX_HOURS,
            "step": "any",
            "mode": "box",
            "unit_of_measurement": "h",
        }
    },
)


class ChartFields(Fields):
    """The fields of show_chart."""

    source = field(fields.source)
    attribute = field(fields.name)
    hours = field(_HOURS)
    series = field(
        FieldKind(typed_series, {"text": None}), name="values", example="3, 5, -1, 8"
    )
    minimum = field(fields.bound, name="min")
    maximum = field(fields.bound, name="max")
    palette = field(fields.palette)
    save_as = field(fields.name)

    def check(self) -> None:
        """Refuse a chart with nothing to show, with two things, or with no range."""
        given = [one for one in (self.series, self.attribute, self.hours) if one]
        if len(given) > 1 or (self.source is None) == (self.series is None):
            raise refusal("values_or_source")
        low, high = self.minimum, self.maximum
        if low is not None and high is not None and low >= high:
            raise refusal("range_backwards", low=f"{low:g}", high=f"{high:g}")


def _lists(state: State | None) -> str:
    """Return the names of the attributes that a chart could show."""

    def has_values(state: State, name: str) -> bool:
        try:
            return any(one is not None for one in series_in(state, name).values)
        except ServiceValidationError as error:
            return error.translation_key == "which_values"

    names = [
        name
        for name, value in (state.attributes if state else {}).items()
        if isinstance(value, (list, tuple, Mapping))
        and state
        and has_values(state, str(name))
    ]
    return listed(names)


def _checked_attribute(hass: HomeAssistant, state: State, typed: str) -> str:
    """Return an attribute as its source spells it. Its list may be empty for now."""
    names = [str(name) for name in state.attributes]
    name, dot, key = (typed, "", "") if find(typed, names) else typed.partition(".")
    if state.state in NO_READING and not find(name, names) and _lists(state) == "-":
        return typed
    if not (found := attribute_named(hass, state, name)):
        raise lacking(hass, state, name, "no_such_list", lists=_lists(state))
    series_in(state, found + dot + key)
    return found + dot + key


def _check_history(hass: HomeAssistant, source: str) -> None:
    check_recorded(hass, source)
    state = hass.states.get(source)
    if state and state.state not in NO_READING and number_or_gap(state.state) is None:
        raise refusal("history_is_text", source=source, value=state.state)


def _chart(hass: HomeAssistant, call: ChartFields) -> Chart:
    attribute = call.attribute
    if source := call.source:
        state = hass.states.get(source)
        if call.hours:
            _check_history(hass, source)
        elif not attribute:
            raise refusal("attribute_or_hours", source=source, lists=_lists(state))
        elif state:
            attribute = _checked_attribute(hass, state, attribute)
    return Chart(
        series=call.series or Series(),
        source=source,
        attribute=attribute,
        hours=call.hours,
        palette=call.palette,
        minimum=None if call.minimum is None else float(call.minimum),
        maximum=None if call.maximum is None else float(call.maximum),
    )


@ShowAction(ChartFields)
def show_chart(target: Target, call: ChartFields) -> Step:
    """Show values as colours along a line, or as bars on a matrix."""
    chart = _chart(target.strip.hass, call)
    change = Change(effect=CHART)
    return lambda: target.async_command(
        show_content(target.visible, target.key, chart, change)
    )
