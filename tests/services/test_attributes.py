"""Gauges, texts, charts and indicators find an attribute by the same rules."""

import pytest

from homeassistant.setup import async_setup_component
from tests.rig import matrix, refused

SOURCE = "media_player.den"
ACTIONS = {
    "show_gauge": ({}, "Gauge"),
    "show_text": ({}, "Text"),
    "show_chart": ({}, "Chart"),
    "set_indicator": ({"id": "a", "colors": {1: "red"}}, None),
}


@pytest.mark.parametrize("action", ACTIONS)
@pytest.mark.parametrize(
    ("state", "attribute"),
    [("playing", "Media track"), ("idle", "mood"), ("off", "mood"), ("unknown", "x")],
)
async def test_one_that_may_come_later_is_taken(hass, bench, action, state, attribute):
    assert await async_setup_component(hass, "media_player", {})
    panel = await bench.add(data=matrix(16, 8))
    hass.states.async_set(SOURCE, state, {"queue": [1, 2]})
    data, effect = ACTIONS[action]
    await panel.call(action, source=SOURCE, attribute=attribute, **data)
    assert panel["effect"] == effect
    with refused("unknown_attribute"):
        await panel.call(action, source=SOURCE, attribute="queu", **data)
    if not effect:
        await panel.call("remove_indicator", id="a")
