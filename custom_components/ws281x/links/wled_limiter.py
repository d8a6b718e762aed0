"""Whether WLED's current limiter would dim a strip's brightest picture."""

from dataclasses import dataclass
import math
from typing import Final

import numpy as np

from ..engine.color import light_by_code
from ..outputs.wled_settings import SettingsChange
from ..outputs.wled_status import WledConfig, WledOutput, WledStatus
from ..outputs.wled_white import full_milliamps
from ..settings import Settings

# What WLED sets aside for an ESP32, and for each dark LED.
_CONTROLLER_MILLIAMPS: Final = 120
_DARK_MILLIAMPS: Final = 1
_LIMIT_STEP: Final = 50


@dataclass(frozen=True)
class Shortfall:
    """A limit in mA, and what WLED would estimate for the brightest picture."""

    limit: int
    needed: int
    # The output that the limit is for, or None if it is for all of them together.
    output: WledOutput | None = None


def shortfalls(
    settings: Settings, status: WledStatus, config: WledConfig
) -> list[Shortfall]:
    """Return each of WLED's limits that is too low."""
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
    # 0.15 shares the overall limit out as it is saved, and goes by the shares alone.
    if overall and not (status.release == (0, 15) and config.outputs):
        needed = _CONTROLLER_MILLIAMPS + _estimate(settings, config, limited)
        found = [Shortfall(overall, math.ceil(needed))] if limited else []
    else:
        share = _CONTROLLER_MILLIAMPS / max(1, len(limited))
        found = [
            Shortfall(
                one.max_milliamps,
                math.ceil(share + _estimate(settings, config, [one])),
                one,
            )
            for one in limited
        ]
    return [one for one in found if 0 < one.limit < one.needed]


def _estimate(
    settings: Settings, config: WledConfig, outputs: list[WledOutput]
) -> float:
    """Return WLED's estimate when all the light that is allowed is on these outputs."""
    lit = [
        max(0, min(output.led_count, settings.led_count - output.start))
        for output in outputs
    ]
    total = 0.0
    for count, output in zip(lit, outputs, strict=True):
        code = _highest_mean_code(settings, max(1, sum(lit)), output)
        full = full_milliamps(config, output, settings.channels)
        total += count * full * code / 255 + output.led_count * _DARK_MILLIAMPS
    return total


def _highest_mean_code(settings: Settings, led_count: int, output: WledOutput) -> float:
    """Return the most that some LEDs' bytes can average under the strip's own limit."""
    power, light = settings.power, light_by_code(settings.chip)
    if power.budget is None:
        return 255
    # Low codes give the least light for their size, so an even grey is the worst case.
    share = power.budget / led_count
    if not settings.chip.white:
        return min(255, int(np.searchsorted(light, share / power.full_load)))
    # A white die draws another current than a colour, so each of its codes is tried.
    left = share - light * (power.full_load - 3)
    greys = np.minimum(255, np.searchsorted(light, left[left >= 0] / 3))
    if output.has_white is False:
        return int(greys[0])
    return float((3 * greys + np.arange(len(greys))).max() / 4)


def raised_limits(
    settings: Settings, status: WledStatus, config: WledConfig
) -> SettingsChange:
    """Return the lowest limits that leave the picture alone.

    The limiter stays on: it is all that restrains WLED's own effects.
    """
    found = shortfalls(settings, status, config)
    if not found or settings.power.max_milliamps is None:
        return SettingsChange()
    if found[0].output is None:
        return SettingsChange(overall_limit=_rounded_up(found[0].needed))
    needs = {one.output: one.needed for one in found if one.output}
    if not config.max_milliamps:
        return SettingsChange(
            output_limits={one.start: _rounded_up(need) for one, need in needs.items()}
        )
    # As 0.15's own page shares it out, so that saving that page changes nothing.
    limited = [output for output in config.outputs if output.led_milliamps]
    total = sum(output.led_count for output in limited)
    enough = max(need * total / one.led_count for one, need in needs.items())
    overall = max(config.max_milliamps, _rounded_up(enough))
    return SettingsChange(
        overall_limit=overall,
        output_limits={
            one.start: round(overall * one.led_count / total) for one in limited
        },
    )


def _rounded_up(milliamps: float) -> int:
    return math.ceil(milliamps / _LIMIT_STEP) * _LIMIT_STEP
