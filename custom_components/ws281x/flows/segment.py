"""Adding and changing a segment."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, Final

import probatio

from homeassistant.config_entries import (
    ConfigSubentry,
    ConfigSubentryFlow,
    SubentryFlowResult,
)
from homeassistant.const import CONF_COUNT, CONF_NAME
from homeassistant.helpers import selector

from ..const import CONF_REVERSE, CONF_START, MAX_LED_COUNT, MAX_SEGMENTS
from ..engine.layout import STRIP
from ..settings import layout_of, segments_of, span_of
from ..text import find
from .form import FormError, name_from, number, whole_number

_SCHEMA: Final = probatio.Schema(
    {
        probatio.Required(CONF_NAME): selector.TextSelector(),
        probatio.Required(CONF_START): number(0, MAX_LED_COUNT - 1),
        probatio.Required(CONF_COUNT): number(1, MAX_LED_COUNT),
        probatio.Optional(CONF_REVERSE, default=False): selector.BooleanSelector(),
    }
)


class SegmentFlow(ConfigSubentryFlow):
    """A named run of a strip's pixels."""

    async def async_step_user(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        """Add a segment, suggesting the first pixels that are free."""
        layout = layout_of(self._get_entry())
        if len(layout.segments) >= MAX_SEGMENTS:
            return self.async_abort(
                reason="too_many_segments",
                description_placeholders={"limit": str(MAX_SEGMENTS)},
            )
        free = next((span for key, span in layout.zones if key == STRIP), None)
        if free is None and user_input is None:
            return self.async_abort(reason="no_free_pixels")
        suggested = {CONF_START: free.start, CONF_COUNT: free.count} if free else {}
        return self._step("user", None, suggested, user_input)

    async def async_step_reconfigure(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        """Change a segment. Its entities stay."""
        segment = self._get_reconfigure_subentry()
        suggested = {CONF_NAME: segment.title, **segment.data}
        return self._step("reconfigure", segment, suggested, user_input)

    def _step(
        self,
        step_id: str,
        segment: ConfigSubentry | None,
        suggested: Mapping[str, Any],
        user_input: Mapping[str, Any] | None,
    ) -> SubentryFlowResult:
        entry, error = self._get_entry(), None
        if user_input is not None:
            try:
                title, data = self._checked(user_input, segment)
            except FormError as refused:
                error = refused
            else:
                if segment is None:
                    return self.async_create_entry(title=title, data=data)
                return self.async_update_and_abort(
                    entry, segment, title=title, data=data
                )
        return self.async_show_form(
            step_id=step_id,
            data_schema=self.add_suggested_values_to_schema(
                _SCHEMA, user_input or suggested
            ),
            errors=error.errors if error else None,
            description_placeholders={
                "last": str(layout_of(entry).count - 1),
                **(error.placeholders if error else {}),
            },
        )

    def _checked(
        self, values: Mapping[str, Any], changed: ConfigSubentry | None
    ) -> tuple[str, dict[str, Any]]:
        entry, title = self._get_entry(), name_from(values)
        data = {
            CONF_START: whole_number(values, CONF_START),
            CONF_COUNT: whole_number(values, CONF_COUNT),
            CONF_REVERSE: values[CONF_REVERSE],
        }
        layout = layout_of(entry)
        span = replace(span_of(data), ring=layout.spans[STRIP].ring)
        fits_round = span.start < span.ring and span.count <= span.ring
        if span.stop > layout.count and not fits_round:
            raise FormError(
                "base", "past_the_end", strip=entry.title, pixel=span.stop - 1
            )
        for other in segments_of(entry):
            if other is changed:
                continue
            if find(title, [other.title]):
                raise FormError(CONF_NAME, "name_in_use", segment=other.title)
            # One that has lost pixels with an output keeps its claim to them.
            taken = layout.spans[other.subentry_id]
            if span.overlaps(taken) or span.shared_with(span_of(other.data)):
                raise FormError(
                    "base",
                    "overlap",
                    segment=other.title,
                    first=taken.start,
                    end=taken.runs[-1].stop - 1,
                )
        return title, data
