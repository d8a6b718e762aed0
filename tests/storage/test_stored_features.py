"""Every feature that a release could store opens to the bytes that it showed then.

A release's `features.json` has its entries, and each look's bytes from a fresh start.
"""

import json
import shutil

import pytest

from tests.household import set_up_scenes
from tests.rig import RELEASES, Rig, add_entry
from tests.runtime.bridges.strips import repairs

NOW = "2026-12-21T06:05:00+00:00"


async def start(hass, bench, stored):
    """Set an entry up, and return a socket for each of its outputs."""
    subentries = json.loads(json.dumps(stored["subentries"]))
    outputs = [one["data"] for one in subentries if one["subentry_type"] == "output"]
    data, rigs = dict(stored["data"]), []
    for place in (data, *outputs):
        rigs.append(Rig(hass, bench.clock, stored["title"]))
        place["port"] = rigs[-1].socket.getsockname()[1]
    entry = await add_entry(
        hass,
        data,
        stored["options"],
        name=stored["title"],
        subentries_data=subentries,
        **{key: stored[key] for key in ("entry_id", "version", "minor_version")},
    )
    for rig in rigs:
        rig.entry = entry
    bench.rigs += rigs
    return rigs


async def pictures(hass, rigs, looks):
    """Return the bytes at the start, and of each look, as text."""
    found = {}
    for look in ("", *looks):
        if look:
            await rigs[0].on(effect=look)
        await hass.async_block_till_done(wait_background_tasks=False)
        rigs[0].clock.jump(5)
        found[look] = "".join(bytes(rig.codes.astype("u1")).hex() for rig in rigs)
    return found


def furnish(hass, freezer):
    freezer.move_to(NOW)
    hass.states.async_set("sensor.room", "21.5", {"unit_of_measurement": "°C"})
    ends = "2026-12-21T06:15:00+00:00"
    hass.states.async_set("sensor.washer", ends, {"device_class": "timestamp"})


@pytest.mark.parametrize(
    "release",
    [one for one in RELEASES if (one / "features.json").exists()],
    ids=lambda release: release.name,
)
async def test_it_opens_to_the_same_bytes(hass, bench, freezer, tmp_path, release):
    shutil.copytree(release, tmp_path / ".storage", dirs_exist_ok=True)
    furnish(hass, freezer)
    for stored in json.loads((release / "features.json").read_text()):
        shown = stored["shown"]
        assert len(set(shown.values())) == len(shown) > 2
        rigs = await start(hass, bench, stored)
        assert await pictures(hass, rigs, [*shown][1:]) == shown
    assert repairs(hass) == {}


@pytest.mark.parametrize(
    "stored",
    [
        pytest.param(stored, id=features.parent.name)
        for release in RELEASES
        for features in release.glob("features.json")
        for stored in json.loads(features.read_text())
        if "scene" in stored
    ],
)
async def test_its_scene_needs_no_stored_file(hass, bench, stored):
    await set_up_scenes(hass)
    rigs = await start(hass, bench, stored)
    await hass.services.async_call(
        "scene", "apply", {"entities": stored["scene"]}, True
    )
    assert await pictures(hass, rigs, ()) == {"": stored["shown"][""]}


@pytest.mark.parametrize(
    "stored",
    [
        pytest.param(stored, id=f"{shapes.parent.name} {stored['title']}")
        for release in RELEASES
        for shapes in release.glob("shapes.json")
        for stored in json.loads(shapes.read_text())
    ],
)
async def test_a_shape_in_space_keeps_its_lower_half(hass, bench, stored):
    (rig,) = await start(hass, bench, stored)
    await rig.call("show_gauge", value=50)
    rig.clock.jump(5)
    assert rig.codes.any(axis=1).nonzero()[0].tolist() == stored["lit_by_half_a_gauge"]


@pytest.mark.parametrize(
    "stored",
    [
        pytest.param(stored, id=f"{wirings.parent.name} {stored['title']}")
        for release in RELEASES
        for wirings in release.glob("wirings.json")
        for stored in json.loads(wirings.read_text())
    ],
)
async def test_the_first_pixels_stay_on_their_leds(hass, bench, stored):
    rigs = await start(hass, bench, stored)
    await rigs[0].call("set_pixels", colors=["red", "lime", "blue"], transition=0)
    assert await pictures(hass, rigs, ()) == {"": stored["red_lime_blue"]}
