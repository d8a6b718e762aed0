"""A current limit that leaves the check's pictures too dim to judge."""

import pytest

from tests.flows.checks.steps import check_again
from tests.runtime.bridges.chains import add_output
from tests.runtime.bridges.strips import add_strip

from .person import go, strip_form


@pytest.mark.parametrize(
    "typed",
    [
        {"max_current": 4},
        {"max_current": 4, "shape": "matrix"},
        {"max_current": 99, "led_count": 8},
    ],
)
async def test_it_is_refused_at_once(hass, simulate, typed):
    dialog = await go(await strip_form(hass, bridge := simulate()), name="A", **typed)
    assert dialog.step["errors"] == {"max_current": "too_dim_to_check"}
    assert "is in mA" in dialog.text and not bridge.frame_count


async def test_it_may_stay_without_the_check(hass, simulate):
    dialog = await strip_form(hass, simulate())
    await go(dialog, name="A", led_count=8, max_current=20, check=False)
    assert (await check_again(hass, dialog.step["result"])).outcome == (
        "too_dim_to_check"
    )


async def test_a_further_outputs_limit_counts_too(hass, simulate):
    entry = await add_strip(hass, simulate())
    await add_output(hass, entry, simulate(5), max_current=10)
    assert "output has a current limit of 10" in (await check_again(hass, entry)).text
