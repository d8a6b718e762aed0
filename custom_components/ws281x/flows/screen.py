"""A form as it is drawn: only what applies, and any error in view.

A step declares its fields once, and always gets them back in the declared places.
"""

from collections.abc import Collection, Mapping
from copy import copy
from dataclasses import dataclass
from typing import Any, Final

import probatio

from homeassistant.const import CONF_PROTOCOL
from homeassistant.data_entry_flow import SectionConfig, section
from homeassistant.helpers import config_validation as cv, selector

from ..const import (
    CONF_CHIP,
    CONF_LIVE_HOLD,
    CONF_LIVE_PORT,
    CONF_LIVE_SENDER,
    CONF_UNIVERSE,
    SECTION_ADVANCED,
)
from ..engine.color.chips import CHIPS, KELVIN_SETTINGS
from ..outputs.protocols import E131
from .form import FormError, flattened

type Fields = dict[Any, Any]

# The dialog stays scrolled as it was, so a long form folds away to show its error.
_SHOW_ALL: Final = "show_all"
_UNFOLDED: Final = {"field": _SHOW_ALL, "value": True}
_MOST_BESIDE_AN_ERROR: Final = 3

_HAS_SENDER: Final = {"field": CONF_LIVE_SENDER, "operator": "exists"}
# The frontend shows these while a condition holds, which cannot cross into a section.
_CONDITIONS: Final[Mapping[str, Any]] = {
    CONF_UNIVERSE: {"field": CONF_PROTOCOL, "value": E131},
    CONF_LIVE_PORT: _HAS_SENDER,
    CONF_LIVE_HOLD: _HAS_SENDER,
    **{
        name: {
            "field": CONF_CHIP,
            "operator": "in",
            "value": [
                key
                for key, chip in CHIPS.items()
                if any(die.setting == name for die in chip.whites)
            ],
        }
        for name in KELVIN_SETTINGS
    },
}


@dataclass(frozen=True, kw_only=True)
class Arrangement:
    """How a form differs from its declaration."""

    # Fields for the section, and whether that starts open.
    rare: Collection[str] = ()
    is_open: bool = False
    # Fields that are still taken, but no longer asked for.
    hidden: Collection[str] = ()
    # Fields that come after the section.
    last: Collection[str] = ()


@dataclass(frozen=True)
class Answer:
    """A submitted form: as it was sent, and as its step takes it or why it cannot."""

    sent: dict[str, Any]
    checked: dict[str, Any] | FormError


class _Conditional(selector.Selector[Any]):
    """Core passes on a marker's `visible` only from a later version than our oldest."""

    def __init__(self, kind: Any, visible: Any) -> None:
        self.kind, self.visible = kind, visible

    def serialize(self) -> dict[str, Any]:
        return {**cv.custom_serializer(self.kind), "visible": self.visible}

    def __call__(self, value: Any) -> Any:
        """Exist for the schema's sake. The declared form does the checking."""


def _split(schema: probatio.Schema) -> tuple[Fields, Fields]:
    """Return a form's own fields, and its section's."""
    common = dict(schema.schema)
    rare = common.pop(SECTION_ADVANCED, None)
    return common, dict(rare.schema.schema) if rare else {}


def _has_default(key: Any) -> bool:
    return key.default is not probatio.UNDEFINED


def refilled(schema: probatio.Schema, values: Mapping[str, Any]) -> probatio.Schema:
    """Return a form that holds these values, and no others but its defaults."""
    fields = {}
    for key, kind in schema.schema.items():
        marker, value = copy(key), values.get(key)
        if isinstance(kind, section):
            fields[key] = section(refilled(kind.schema, values), kind.options)
            continue
        # An upload is gone once it has been read.
        is_empty = value is None or isinstance(kind, selector.FileSelector)
        marker.description = None if is_empty else {"suggested_value": value}
        fields[marker] = kind
    return probatio.Schema(fields)


def values_of(schema: probatio.Schema) -> dict[str, Any]:
    """Return what a form holds before anything is typed."""
    common, rare = _split(schema)
    return {
        str(key): key.description["suggested_value"]
        if key.description
        else key.default()
        for key in common | rare
        if key.description or _has_default(key)
    }


class Screen(probatio.Schema):
    """What core is given as a form's schema. It validates to an Answer."""

    def __init__(
        self,
        declared: probatio.Schema,
        arrangement: Arrangement,
        errors: Mapping[str, str] | None,
    ) -> None:
        """Arrange a form, with a field that was refused at its top."""
        self.declared, self.errors = declared, dict(errors or {})
        common, rare = _split(declared)
        refused: Fields = {}
        others: Fields = {}
        inner: Fields = {}
        last: Fields = {}
        for key, kind in (common | rare).items():
            marker = _optional(key)
            if key in self.errors:
                refused[marker] = kind
            elif key in arrangement.hidden:
                last[marker] = _Conditional(kind, visible=False)
            elif key in _CONDITIONS:
                others[marker] = _Conditional(kind, [_CONDITIONS[key]])
            elif key in rare or key in arrangement.rare:
                inner[marker] = kind
            else:
                (last if key in arrangement.last else others)[marker] = kind
        if inner:
            config = SectionConfig(collapsed=bool(errors) or not arrangement.is_open)
            # Required, so that it is sent even when it has been emptied.
            marker = probatio.Required(SECTION_ADVANCED)
            others[marker] = section(probatio.Schema(inner), config)
        self._foldable = {*others, *inner}
        if errors and _is_long(others):
            others = _folded(others)
        if errors and not refused:
            # The frontend draws no error for a field that the form lacks.
            self.errors = {"base": next(iter(errors.values()))}
        super().__init__(refused | others | last)

    def __call__(self, data: Any, **_context: Any) -> Answer | None:
        """Take each field in or out of the section. Raise what no form can send."""
        if "next_step_id" in data:
            # A second click on the menu before. A refusal would close the dialog.
            return None
        common, rare = _split(self.declared)
        nested = probatio.Schema({SECTION_ADVANCED: dict}, extra=probatio.ALLOW_EXTRA)
        sent = flattened(nested(data))
        has_section = SECTION_ADVANCED in data
        if sent.pop(_SHOW_ALL, None) is False:
            # The frontend does not send what is folded away.
            held, has_section = values_of(self.declared), True
            sent = {name: held[name] for name in held if name in self._foldable} | sent
        placed = {name: one for name, one in sent.items() if name not in rare}
        inner = {name: one for name, one in sent.items() if name in rare}
        if inner or (rare and has_section):
            placed[SECTION_ADVANCED] = inner
        try:
            return Answer(sent, self.declared(placed))
        except probatio.MultipleInvalid as invalid:
            # Core's own refusal is in English, and does not scroll into view.
            name = str(invalid.path[-1])
            kind = (common | rare).get(name)
            if name not in sent:
                return Answer(sent, FormError(name, "required"))
            if not isinstance(kind, selector.NumberSelector):
                raise
            low, high = (f"{kind.config[end]:.10g}" for end in ("min", "max"))
            return Answer(sent, FormError(name, "out_of_range", low=low, high=high))


def _is_long(fields: Fields) -> bool:
    return len(fields) > _MOST_BESIDE_AN_ERROR or any(
        isinstance(kind, selector.TextSelector) and kind.config["multiline"]
        for kind in fields.values()
    )


def _folded(fields: Fields) -> Fields:
    """Return fields behind a switch that shows them."""
    folded: Fields = {
        probatio.Optional(_SHOW_ALL, default=False): selector.BooleanSelector()
    }
    for key, kind in fields.items():
        own = kind if isinstance(kind, _Conditional) else _Conditional(kind, [])
        folded[key] = _Conditional(own.kind, [_UNFOLDED, *own.visible])
    return folded


def _optional(key: Any) -> Any:
    """Let a box be empty, or the frontend would not even send a step back."""
    if _has_default(key):
        return key
    return probatio.Optional(key.schema, description=key.description)
