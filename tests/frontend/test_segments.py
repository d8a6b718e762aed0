"""Editing segments from the card, and marking their pixels on the strip."""

import numpy as np
import pytest

from custom_components.ws281x.frontend.segments import MARK_SECONDS
from tests.rig import FRAME, RED, matrix, until

from .talking import tell


def run(start, count):
    return {"start": start, "count": count}


def lit(strip):
    strip.clock.advance(FRAME)
    return np.flatnonzero(strip.codes.any(axis=1)).tolist()


async def listed(hass, client, entity_id="light.shelf"):
    await hass.async_block_till_done()
    segments = (await tell(client, "segments", entity_id))["result"]["segments"]
    return {one.pop("name"): one for one in segments}


async def test_add_resize_rename_and_delete(hass, divided, client):
    assert (await tell(client, "save_segment", name="Gap", pixels=run(12, 2)))[
        "success"
    ]
    gap = (await listed(hass, client))["Gap"]["id"]
    await tell(
        client,
        "save_segment",
        segment_id=gap,
        name="Gap",
        pixels=run(10, 3),
        reverse=True,
    )
    await tell(client, "save_segment", segment_id=gap, name="Nook")
    nook = {"id": gap, "entity_id": "light.gap", "reverse": True, **run(10, 3)}
    assert (await listed(hass, client))["Nook"] == nook
    await divided.segment("Gap").on()
    assert lit(divided) == [10, 11, 12]

    await tell(client, "delete_segment", segment_id=gap)
    assert (await listed(hass, client)).keys() == {"Left", "Right"}
    assert hass.states.get("light.gap") is None
    reply = await tell(client, "delete_segment", segment_id=gap)
    assert reply["error"]["translation_key"] == "segment_is_gone"


@pytest.mark.parametrize(
    ("fields", "words"),
    [
        (
            {"name": "Gap", "pixels": run(9, 2)},
            "overlap the segment Left, which has 0 to 9",
        ),
        ({"name": "left", "pixels": run(10, 2)}, "already has a segment named Left"),
        ({"name": " ", "pixels": run(10, 2)}, "Give a name"),
        ({"name": "Gap", "pixels": run(30, 1)}, "last pixel of Shelf is 29"),
        ({"name": "Gap"}, "pixels: this has to be filled in"),
    ],
)
async def test_the_forms_refusals(hass, client, fields, words):
    assert words in (await tell(client, "save_segment", **fields))["error"]["message"]
    assert (await listed(hass, client)).keys() == {"Left", "Right"}
    assert not hass.config_entries.subentries.async_progress()


@pytest.mark.parametrize(
    ("data", "pixels", "expected"),
    [
        ({"shape": "ring"}, run(28, 4), [0, 1, 28, 29]),
        (matrix(6, 5), {"x": 1, "y": 1, "width": 2, "height": 2}, [7, 8, 13, 14]),
    ],
)
async def test_the_mark_is_where_the_segment_will_be(
    hass, bench, client, data, pixels, expected
):
    desk = await bench.add("Desk", data=data)
    await tell(client, "mark_pixels", "light.desk", pixels=pixels)
    assert lit(desk) == expected
    await tell(client, "save_segment", "light.desk", name="Part", pixels=pixels)
    await hass.async_block_till_done()
    assert (await tell(client, "mark_pixels", "light.desk"))["success"]
    assert lit(desk) == []
    await desk.segment("Part").on()
    assert lit(desk) == expected


async def test_a_mark_is_dim_and_steady_and_changes_no_state(divided, client):
    await divided.segment("Left").call(
        "notify", effect="off", rgb_color=RED, count=1, duration=0
    )
    for start in (5, 12):
        await tell(client, "mark_pixels", pixels=run(start, 2))
        assert lit(divided) == [0, start, start + 1]
    frames = divided.record(3)[:, 12]
    assert 0 < frames.max() < 40
    assert np.ptp(frames, axis=0).max() <= 1
    assert not divided.is_on
    reply = await tell(client, "mark_pixels", pixels=run(29, 2))
    assert reply["error"]["translation_key"] == "mark_outside"
    await tell(client, "mark_pixels")
    assert lit(divided) == [0]


async def test_a_mark_ends_with_its_connection_or_in_time(
    hass, divided, client, hass_ws_client
):
    other = await hass_ws_client(hass)
    await tell(client, "mark_pixels", pixels=run(0, 1))
    await tell(other, "mark_pixels", pixels=run(5, 1))
    assert lit(divided) == [0, 5]
    await other.close()
    await until(lambda: lit(divided) == [0])
    divided.clock.jump(MARK_SECONDS)
    assert lit(divided) == []


async def test_a_mark_ends_as_its_segment_is_saved(divided, client):
    await tell(client, "mark_pixels", pixels=run(12, 2))
    await divided.reload()
    assert lit(divided) == []


async def test_only_an_administrator(divided, client, hass_admin_user):
    hass_admin_user.groups = []
    hass_admin_user.mock_policy({"entities": True})
    for reply in (
        await tell(client, "segments"),
        await tell(client, "mark_pixels", pixels=run(12, 2)),
        await tell(client, "save_segment", name="Gap", pixels=run(12, 2)),
        await tell(client, "delete_segment", segment_id="left"),
    ):
        assert reply["error"]["code"] == "unauthorized"
    assert divided.entry.subentries.keys() == {"left", "right"}
    assert lit(divided) == []
