"""Repair issues for the WLED settings that spoil the picture."""

from collections.abc import Iterator
import math
from typing import Final

import numpy as np

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import CONF_HOST, CONF_PROTOCOL
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import issue_registry as ir

from ..const import CONF_HTTP_PORT, CONF_UNIVERSE, DOMAIN
from ..engine.color import light_by_code
from ..outputs import e131
from ..outputs.protocols import DDP, E131, RAW
from ..outputs.wled import web_address
from ..outputs.wled_status import (
    MULTI_RGB,
    WledConfig,
    WledOutput,
    WledStatus,
    live_length,
)
from ..settings import Settings
from ..text import inert
from .wled import WledFacts

type Faults = Iterator[tuple[str, dict[str, int]]]

_PREFIX: Final = "wled_"
# What WLED sets aside for an ESP32, and for each dark LED.
_CONTROLLER_MILLIAMPS: Final = 120
_DARK_MILLIAMPS: Final = 1


@callback
def async_update_issues(
    hass: HomeAssistant, entry: ConfigEntry, settings: Settings, facts: WledFacts
) -> None:
    """Raise an issue for each fault, and clear the rest."""
    page = web_address(settings.data[CONF_HOST], settings.data[CONF_HTTP_PORT])
    about = {"name": inert(entry.title), "url": str(page)}
    stale = {issue.issue_id for issue in _issues(hass, entry)}
    for key, figures in faults(settings, facts):
        issue_id = f"{_PREFIX}{key}_{entry.entry_id}"
        stale.discard(issue_id)
        ir.async_create_issue(
            hass,
            DOMAIN,
            issue_id,
            is_fixable=False,
            severity=ir.IssueSeverity.WARNING,
            translation_key=f"{_PREFIX}{key}",
            translation_placeholders=about
            | {name: str(figure) for name, figure in figures.items()},
        )
    for issue_id in stale:
        ir.async_delete_issue(hass, DOMAIN, issue_id)


@callback
def async_clear_issues(hass: HomeAssistant, entry: ConfigEntry) -> None:
    """Clear all of an entry's issues."""
    for issue in _issues(hass, entry):
        ir.async_delete_issue(hass, DOMAIN, issue.issue_id)


@callback
def async_has_open_issue(hass: HomeAssistant, entry: ConfigEntry) -> bool:
    """Return whether there is an issue that nobody has chosen to ignore."""
    return any(not issue.dismissed_version for issue in _issues(hass, entry))


def _issues(hass: HomeAssistant, entry: ConfigEntry) -> list[ir.IssueEntry]:
    return [
        issue
        for (domain, issue_id), issue in ir.async_get(hass).issues.items()
        if domain == DOMAIN
        and issue_id.startswith(_PREFIX)
        and issue_id.endswith(entry.entry_id)
    ]


def faults(settings: Settings, facts: WledFacts) -> Faults:
    """Yield the key of each setting at fault, with the figures for its message."""
    if not (status := facts.status):
        return
    config = facts.config
    if not config.force_max_brightness:
        if facts.blanked:
            yield "switched_off", {}
        if status.brightness not in (None, 255):
            percent = max(1, (status.brightness or 0) * 100 // 255)
            yield "brightness", {"percent": percent}
    if config.brightness_factor != 100:
        yield "brightness_factor", {"percent": config.brightness_factor}
    if status.overridden:
        yield "live_override", {}
    yield from _limiter_faults(settings, status, config)
    yield from _position_faults(settings, status, config)
    yield from _protocol_faults(settings, config)


def _position_faults(
    settings: Settings, status: WledStatus, config: WledConfig
) -> Faults:
    if config.offset:
        yield "offset", {"offset": config.offset}
    # DDP is shifted by whole pixels only, and raw data not at all.
    harmless = {DDP: 2, E131: 1}.get(settings.data[CONF_PROTOCOL], math.inf)
    if config.dmx_address > harmless:
        yield "dmx_address", {"address": config.dmx_address}
    if config.main_segment_only:
        yield "main_segment", {}
    lengths = (status.led_count, live_length(status, config))
    if status.led_count and settings.led_count not in lengths:
        yield "length", {"wled": status.led_count, "strip": settings.led_count}


def _protocol_faults(settings: Settings, config: WledConfig) -> Faults:
    protocol = settings.data[CONF_PROTOCOL]
    if protocol == RAW and not config.receives_realtime:
        yield "realtime_off", {}
    if protocol != E131:
        return
    if config.universe not in (None, universe := settings.data[CONF_UNIVERSE]):
        yield "universe", {"wled": config.universe or 0, "strip": universe}
    if config.dmx_mode != MULTI_RGB:
        yield "dmx_mode", {}
    if config.dmx_priority > e131.PRIORITY:
        yield "priority", {"wled": config.dmx_priority, "strip": e131.PRIORITY}


def _limiter_faults(
    settings: Settings, status: WledStatus, config: WledConfig
) -> Faults:
    """Yield a fault if WLED would dim the brightest picture that can be sent."""
    level = _highest_mean_code(settings) / 255

    def draw(output: WledOutput) -> float:
        lit = min(output.led_count, settings.led_count)
        return lit * output.led_milliamps * level + output.led_count * _DARK_MILLIAMPS

    outputs = config.outputs or (
        WledOutput(
            led_count=status.led_count or settings.led_count,
            led_milliamps=config.led_milliamps,
            max_milliamps=0,
        ),
    )
    # An LED current of 0 turns the limiter off.
    limited = [output for output in outputs if output.led_milliamps]
    overall = (
        status.max_milliamps if config.max_milliamps is None else config.max_milliamps
    )
    if overall and limited:
        limits = [(overall, _CONTROLLER_MILLIAMPS + sum(map(draw, limited)))]
    else:
        share = _CONTROLLER_MILLIAMPS / len(outputs)
        limits = [(output.max_milliamps, share + draw(output)) for output in limited]
    for limit, needed in limits:
        if 0 < limit < needed:
            yield "current_limit", {"limit": limit, "needed": math.ceil(needed)}
            return


def _highest_mean_code(settings: Settings) -> int:
    """Return the most that a frame's bytes can average under the strip's own limit."""
    power = settings.power
    if power.budget is None:
        return 255
    # Low codes give the least light for their size, so an even grey is the worst case.
    share = power.budget / (power.load(np.ones((1, 3))) * settings.led_count)
    return min(255, int(np.searchsorted(light_by_code(settings.chip), share)))
