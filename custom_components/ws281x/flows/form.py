"""Pieces that every form uses."""

from collections.abc import Mapping, Sequence
import math
from typing import Any, Final

import probatio

from homeassistant.const import CONF_NAME
from homeassistant.data_entry_flow import (
    FlowHandler,
    FlowResult,
    SectionConfig,
    section,
)
from homeassistant.helpers import selector

from ..const import MAX_NAME_LENGTH, SECTION_ADVANCED
from ..outputs.address import (
    Address,
    AddressError,
    NotUnicastError,
    PortError,
    parse_address,
)
from ..parsing.text import tidy

_ADDRESS_ERRORS: Final = {PortError: "invalid_port", NotUnicastError: "not_unicast"}

# A browser always sends it, and it is not among the released fields.
BACK: Final = "back"
BACK_FIELD: Final = {probatio.Optional(BACK, default=False): selector.BooleanSelector()}


class FormError(Exception):
    """Input to refuse, with the field to mark and the message's translation key."""

    def __init__(self, field: str, key: str, **placeholders: object) -> None:
        """Use the field `base` for the whole form."""
        super().__init__(key)
        self.errors = {field: key}
        self.placeholders = {name: str(value) for name, value in placeholders.items()}


def show_form[R: FlowResult[Any, Any]](
    flow: FlowHandler[Any, R, Any],
    step_id: str,
    schema: probatio.Schema,
    values: Mapping[str, Any],
    error: FormError | None,
    **placeholders: str,
) -> R:
    """Return a form that is filled in with values, and says why they were refused."""
    placeholders |= error.placeholders if error else {}
    return flow.async_show_form(
        step_id=step_id,
        data_schema=flow.add_suggested_values_to_schema(schema, sectioned(values)),
        errors=error.errors if error else None,
        description_placeholders=placeholders or None,
    )


def number(
    low: float, high: float, unit: str | None = None, step: float = 1
) -> selector.NumberSelector:
    """Return a box for a number."""
    config = selector.NumberSelectorConfig(
        min=low, max=high, step=step, mode=selector.NumberSelectorMode.BOX
    )
    if unit:
        config["unit_of_measurement"] = unit
    return selector.NumberSelector(config)


def choice(translation_key: str, options: Sequence[str]) -> selector.SelectSelector:
    """Return a drop-down whose labels are translated."""
    return selector.SelectSelector(
        selector.SelectSelectorConfig(
            options=list(options),
            translation_key=translation_key,
            mode=selector.SelectSelectorMode.DROPDOWN,
        )
    )


def with_advanced(
    fields: Mapping[Any, Any], rare: Mapping[Any, Any]
) -> probatio.Schema:
    """Return a form with its rare fields in a collapsed section."""
    collapsed = section(probatio.Schema(dict(rare)), SectionConfig(collapsed=True))
    return probatio.Schema({**fields, probatio.Optional(SECTION_ADVANCED): collapsed})


def flattened(user_input: Mapping[str, Any]) -> dict[str, Any]:
    """Return a form's values with its section's among them."""
    values = dict(user_input)
    rare = values.pop(SECTION_ADVANCED, {})
    return values | dict(rare)


def sectioned(values: Mapping[str, Any]) -> dict[str, Any]:
    """Return flat values in the shape that fills a form with a section."""
    return {**values, SECTION_ADVANCED: dict(values)}


def whole_number(values: Mapping[str, Any], field: str) -> int:
    """Return a field as an integer; number boxes let fractions and NaN through."""
    value = values[field]
    if not math.isfinite(value) or value != int(value):
        raise FormError(field, "not_whole_number", value=value)
    return int(value)


def address_from(field: str, typed: str) -> Address:
    """Return the host, and any ports, that were typed into a field."""
    try:
        return parse_address(typed)
    except AddressError as error:
        key = _ADDRESS_ERRORS.get(type(error), "invalid_host")
        raise FormError(field, key) from error


def name_from(values: Mapping[str, Any]) -> str:
    """Return the name field, tidied."""
    name = tidy(values[CONF_NAME])
    if not 0 < len(name) <= MAX_NAME_LENGTH:
        raise FormError(CONF_NAME, "invalid_name", limit=MAX_NAME_LENGTH)
    return name
