"""Adding and changing a segment."""

from collections.abc import Mapping
from typing import Any, Final

import numpy as np
import probatio

from homeassistant.config_entries import (
    ConfigSubentry,
    ConfigSubentryFlow,
    SubentryFlowResult,
)
from homeassistant.const import CONF_COUNT, CONF_NAME
from homeassistant.helpers import selector

from ..const import (
    CONF_HEIGHT,
    CONF_REVERSE,
    CONF_START,
    CONF_WIDTH,
    CONF_X,
    CONF_Y,
    MAX_LED_COUNT,
    MAX_SEGMENTS,
)
from ..engine.geometry.layout import STRIP, Layout, Span
from ..parsing.text import find
from ..storage.settings import is_rectangle, layout_of, segments_of, span_of, span_on
from .form import FormError, name_from, number, show_form, whole_number
from .guard import GuardedFlow

_PLACE: Final = number(0, MAX_LED_COUNT - 1)
_SIZE: Final = number(1, MAX_LED_COUNT)
_RUN: Final = {CONF_START: _PLACE, CONF_COUNT: _SIZE}
_RECTANGLE: Final = {
    CONF_X: _PLACE,
    CONF_Y: _PLACE,
    CONF_WIDTH: _SIZE,
    CONF_HEIGHT: _SIZE,
}


def _schema(layout: Layout) -> probatio.Schema:
    if layout.width:
        place: dict[Any, Any] = {
            probatio.Optional(name): box for name, box in (_RECTANGLE | _RUN).items()
        }
    else:
        place = {probatio.Required(name): box for name, box in _RUN.items()}
    return probatio.Schema(
        {
            probatio.Required(CONF_NAME): selector.TextSelector(),
            **place,
            probatio.Optional(CONF_REVERSE, default=False): selector.BooleanSelector(),
        }
    )


def _suggestion(layout: Layout, free: Span) -> dict[str, int]:
    """Return a free run, or on a matrix, a free rectangle that begins as it does."""
    if not layout.width:
        return {CONF_START: free.start, CONF_COUNT: free.count}
    y, x = divmod(free.start, layout.width)
    width = min(free.count, layout.width - x)
    below = Span.rectangle(x, y, width, layout.count // layout.width - y, layout.width)
    is_taken = np.zeros(layout.count, bool)
    for span in layout.segments.values():
        is_taken[span.rows] = True
    is_blocked = is_taken[below.rows].reshape(-1, width).any(axis=1)
    height = int(is_blocked.argmax()) or below.height
    return {CONF_X: x, CONF_Y: y, CONF_WIDTH: width, CONF_HEIGHT: height}


def _place_from(values: Mapping[str, Any]) -> dict[str, int]:
    given = values.keys() & (_RECTANGLE | _RUN)
    if given == _RUN.keys():
        return {name: whole_number(values, name) for name in _RUN}
    if given | {CONF_X, CONF_Y} != _RECTANGLE.keys():
        raise FormError("base", "rectangle_or_run")
    return {
        name: whole_number(values, name) if name in given else 0 for name in _RECTANGLE
    }


class SegmentFlow(ConfigSubentryFlow, GuardedFlow):
    """A named run of a strip's pixels, or a rectangle of a matrix's."""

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
        suggested = _suggestion(layout, free) if free else {}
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
        layout, values = layout_of(entry), user_input or suggested
        last = str(layout.count - 1)
        return show_form(self, step_id, _schema(layout), values, error, last=last)

    def _checked(
        self, values: Mapping[str, Any], changed: ConfigSubentry | None
    ) -> tuple[str, dict[str, Any]]:
        entry, title = self._get_entry(), name_from(values)
        data = {**_place_from(values), CONF_REVERSE: values[CONF_REVERSE]}
        layout = layout_of(entry)
        if not (span := span_on(layout, data)):
            if is_rectangle(data):
                size = {"width": layout.width, "height": layout.spans[STRIP].height}
                raise FormError("base", "past_the_edge", **size)
            last = span_of(data).stop - 1
            raise FormError("base", "past_the_end", strip=entry.title, pixel=last)
        for other in segments_of(entry):
            if other is changed:
                continue
            if find(title, [other.title]):
                raise FormError(CONF_NAME, "name_in_use", segment=other.title)
            # One that has lost pixels with an output keeps its claim to them.
            taken = layout.spans[other.subentry_id]
            if layout.width and span.overlaps(taken):
                raise FormError("base", "overlap_on_matrix", segment=other.title)
            if not layout.width and (
                span.overlaps(taken) or span.shared_with(span_of(other.data))
            ):
                raise FormError(
                    "base",
                    "overlap",
                    segment=other.title,
                    first=taken.start,
                    end=taken.runs[-1].stop - 1,
                )
        return title, data
