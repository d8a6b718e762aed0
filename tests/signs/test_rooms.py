"""A panel of signs, in a room that is switched and dimmed."""

import pytest

from tests.household import put_in_room
from tests.rig import FRAME, matrix


@pytest.mark.parametrize(
    "calls",
    [
        [("turn_off", {}), ("turn_on", {})],
        [("toggle", {}), ("toggle", {})],
        [("turn_on", {"brightness_pct": 50})],
        [("turn_on", {"brightness_step_pct": 10})],
    ],
)
async def test_the_gaps_stay_dark(hass, bench, calls):
    segments = {"Number": (0, 0, 32, 6), "Bar": (0, 7, 32, 1)}
    panel = await bench.add("Panel", data=matrix(32, 8), segments=segments)
    await panel.on(effect="Fire")
    await panel.off()
    await panel.segment("Number").call("show_text", text="21")
    await panel.segment("Bar").call("show_gauge", value=50)
    await panel.call("save_look", name="Dash")
    lit, room = panel.codes.any(axis=1), put_in_room(hass, "Kitchen", panel)
    for action, data in calls:
        await hass.services.async_call("light", action, room | data, True)
    panel.clock.advance(FRAME)
    assert lit.any() and (panel.codes.any(axis=1) == lit).all()
    assert panel["effect"] == "Dash"
