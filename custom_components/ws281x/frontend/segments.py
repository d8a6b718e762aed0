"""The commands with which an administrator edits segments on the card."""

from contextlib import suppress
from typing import Any, Final

import probatio

from homeassistant.components.websocket_api.const import ERR_INVALID_FORMAT
from homeassistant.config_entries import (
    SOURCE_RECONFIGURE,
    SOURCE_USER,
    ConfigSubentry,
    SubentryFlowContext,
    SubentryFlowResult,
)
from homeassistant.const import CONF_COUNT, CONF_NAME
from homeassistant.core import HomeAssistant, callback
from homeassistant.data_entry_flow import FlowResultType, UnknownFlow
from homeassistant.helpers.translation import async_get_translations

from ..const import CONF_REVERSE, CONF_START, DOMAIN, MAX_LED_COUNT, SUBENTRY_SEGMENT
from ..engine.compositor.alerts import Alert
from ..engine.compositor.overlays import AlertOverlay
from ..engine.geometry.layout import STRIP, Span
from ..engine.state.content import SOLID
from ..parsing.errors import refusal
from ..runtime.strip import Strip, Ws281xConfigEntry, running_strips
from ..storage.settings import segments_of, span_on
from .commands import LIGHT, PLACE, Request, command
from .outline import segment_of

# A page that is left open does not keep its mark for ever.
MARK_SECONDS: Final = 120
_MARK_COLOR: Final = (0, 160, 255)
_MARK_BRIGHTNESS: Final = 96
_MARK_PRIORITY: Final = 1001
_MARK_KEY: Final = f"{DOMAIN}_mark"

_SIZE: Final = probatio.All(int, probatio.Range(1, MAX_LED_COUNT))
_PIXELS: Final = probatio.Any(
    {probatio.Required(CONF_START): PLACE, probatio.Required(CONF_COUNT): _SIZE},
    {
        probatio.Required("x"): PLACE,
        probatio.Required("y"): PLACE,
        probatio.Required("width"): _SIZE,
        probatio.Required("height"): _SIZE,
    },
)


def _segment_of(entry: Ws281xConfigEntry, segment_id: str) -> ConfigSubentry:
    for segment in segments_of(entry):
        if segment.subentry_id == segment_id:
            return segment
    raise refusal("segment_is_gone", strip=entry.title)


@command("segments", LIGHT, admin=True)
async def list_segments(request: Request) -> object:
    """Send a strip's segments."""
    strip = request.target().strip
    segments = [
        segment_of(strip, one.subentry_id)
        | {"id": one.subentry_id, "name": one.title, "reverse": one.data[CONF_REVERSE]}
        for one in segments_of(strip.entry)
        if one.subentry_id in strip.layout.segments
    ]
    return {"segments": segments}


@command(
    "save_segment",
    LIGHT,
    {
        probatio.Optional("segment_id"): str,
        probatio.Required(CONF_NAME): str,
        probatio.Optional("pixels"): _PIXELS,
        probatio.Optional(CONF_REVERSE): bool,
    },
    admin=True,
)
async def save_segment(request: Request) -> None:
    """Add or change a segment by filling in its form, which does all the checking."""
    entry, flows = request.light()[0], request.hass.config_entries.subentries
    context = SubentryFlowContext(source=SOURCE_USER)
    old: dict[str, Any] = {}
    if "segment_id" in request.msg:
        old = dict(_segment_of(entry, request.msg["segment_id"]).data)
        context = SubentryFlowContext(
            source=SOURCE_RECONFIGURE, subentry_id=request.msg["segment_id"]
        )
    elif "pixels" not in request.msg:
        raise refusal("missing_field", field="pixels")
    values = {
        **request.msg.get("pixels", old),
        CONF_NAME: request.msg[CONF_NAME],
        CONF_REVERSE: request.msg.get(CONF_REVERSE, old.get(CONF_REVERSE, False)),
    }
    result = await flows.async_init((entry.entry_id, SUBENTRY_SEGMENT), context=context)
    try:
        if result["type"] is FlowResultType.FORM:
            result = await flows.async_configure(result["flow_id"], values)
    finally:
        with suppress(UnknownFlow):
            flows.async_abort(result["flow_id"])
    if complaint := await _async_complaint(request.hass, result):
        request.refuse(ERR_INVALID_FORMAT, **complaint)


async def _async_complaint(
    hass: HomeAssistant, result: SubentryFlowResult
) -> dict[str, Any] | None:
    """Return the words with which the segment's form refused, if it did."""
    if errors := result.get("errors"):
        key = f"error.{next(iter(errors.values()))}"
    elif result.get("reason") not in (None, "reconfigure_successful"):
        key = f"abort.{result['reason']}"
    else:
        return None
    category = "config_subentries"
    words = await async_get_translations(hass, hass.config.language, category, [DOMAIN])
    path = f"{category}.{SUBENTRY_SEGMENT}.{key}"
    placeholders = result.get("description_placeholders") or {}
    return {
        "message": words[f"component.{DOMAIN}.{path}"].format_map(placeholders),
        "translation_domain": DOMAIN,
        "translation_key": path,
        "translation_placeholders": placeholders,
    }


@command("delete_segment", LIGHT, {probatio.Required("segment_id"): str}, admin=True)
async def delete_segment(request: Request) -> None:
    """Delete a segment, with its entities."""
    entry, _ = request.light()
    segment = _segment_of(entry, request.msg["segment_id"])
    request.hass.config_entries.async_remove_subentry(entry, segment.subentry_id)


class _Mark:
    """Pixels that one connection has lit. Calling it, as a close does, ends that."""

    def __init__(self, strip: Strip, span: Span) -> None:
        alert = AlertOverlay(
            id=None,
            span=span,
            effect=SOLID,
            color=_MARK_COLOR,
            brightness=_MARK_BRIGHTNESS,
            duration=MARK_SECONDS,
            priority=_MARK_PRIORITY,
        )
        self._strip = strip
        self._alert = Alert(STRIP, strip.time_of(None), alert, outlasts_reload=False)
        strip.async_lay([*strip.alerts, self._alert], None)

    @callback
    def __call__(self) -> None:
        strip = self._strip
        if strip in running_strips(strip.hass):
            others = [one for one in strip.alerts if one is not self._alert]
            strip.async_lay(others, None)


@command("mark_pixels", LIGHT, {probatio.Optional("pixels"): _PIXELS}, admin=True)
async def mark_pixels(request: Request) -> None:
    """Light some pixels dimly, in place of those that this connection lit before."""
    marks = request.connection.subscriptions
    if "pixels" in request.msg:
        strip = request.target().strip
        if not (span := span_on(strip.layout, request.msg["pixels"])):
            raise refusal("mark_outside", strip=strip.entry.title)
        # One change, so that no frame comes between the old mark and the new.
        with strip.changing(None):
            if end := marks.get(_MARK_KEY):
                end()
            marks[_MARK_KEY] = _Mark(strip, span)
    elif end := marks.pop(_MARK_KEY, None):
        end()
