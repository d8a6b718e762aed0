"""The calls that the manual gives as examples work as they are written."""

import re

import pytest

from devtools.project import ROOT
from homeassistant.util.yaml import parse_yaml
from tests.rig import matrix

CALLS = [
    pytest.param(parse_yaml(text), id=page.stem)
    for page in sorted((ROOT / "docs").glob("*.md"))
    for text in re.findall(r"(?s)```yaml\n(action: ws281x\..*?)```", page.read_text())
    # It needs a WLED with those presets.
    if "import_wled" not in text
]


@pytest.mark.parametrize("example", CALLS)
async def test_an_example_works(hass, bench, example):
    domain, action = example["action"].split(".")
    data, target = example["data"], example.get("target")
    name = target["entity_id"].removeprefix("light.") if target else "shelf"
    strip = await bench.add(
        name, data=matrix(32, 8) if name == "panel" else {"led_count": 300}
    )
    for source in re.findall(r"sensor\.\w+", str(data)):
        hass.states.async_set(source, "25", {"raw_today": [3, 5, 8]})
    await hass.services.async_call(domain, action, data, True, target=target)
    if action == "save_palette":
        await strip.call("set_effect", effect="Gradient", palette=data["name"])
    elif action.startswith("save_"):
        await strip.on(effect=data["name"])
    assert strip.record(2).any()
