"""ws281x/subscribe_frames, through a real websocket."""

import asyncio
from base64 import b64decode

import pytest

from custom_components.ws281x.dashboard.subscription import (
    FRAME_INTERVAL,
    MAX_UNACKNOWLEDGED,
    FrameSubscription,
)
from tests.rig import BLUE, RED


@pytest.fixture
async def client(hass, divided, hass_ws_client):
    client = await hass_ws_client(hass)
    yield client
    await client.close()


async def ask(client, command, **fields):
    await client.send_json_auto_id({"type": command, **fields})
    return await client.receive_json()


async def subscribe(client, entity_id="light.shelf", **fields):
    return await ask(client, "ws281x/subscribe_frames", entity_id=entity_id, **fields)


async def events(client):
    """Return the events that come before things have gone quiet."""
    await asyncio.sleep(3 * FRAME_INTERVAL)
    found, message = [], await ask(client, "ping")
    while message["type"] != "pong":
        found.append(message["event"])
        message = await client.receive_json()
    return found


async def test_the_present_frame_and_then_only_changes(divided, client):
    await divided.segment("Right").call("set_pixels", colors=[RED])
    reply = await subscribe(client)
    (first,) = await events(client)
    assert b64decode(first["pixels"]) == bytes(87) + bytes(RED)
    assert first["segments"] == [
        {"entity_id": "light.left", "start": 0, "count": 10},
        {"entity_id": "light.right", "start": 20, "count": 10},
    ]
    divided.clock.advance(5)
    assert await events(client) == []
    # Of sixty frames before the event loop runs again, the first and the last arrive.
    await divided.on(rgb_color=BLUE, transition=1, wait=1.1)
    _, last = await events(client)
    assert b64decode(last["pixels"]) == bytes(BLUE) * 30
    await ask(client, "unsubscribe_events", subscription=reply["id"])
    await divided.off()
    assert await events(client) == []


async def test_a_segment_from_its_own_end_through_reloads(hass, divided, client):
    await divided.segment("Right").call("set_pixels", colors=[RED])
    await subscribe(client, "light.right")
    await divided.reload()
    last = (await events(client))[-1]
    assert b64decode(last["pixels"]) == bytes(RED) + bytes(27)
    hass.config_entries.async_remove_subentry(divided.entry, "right")
    await hass.async_block_till_done()
    assert (await events(client))[-1] == {"available": False}


async def test_a_client_that_does_not_answer_is_sent_no_more(divided, client):
    reply = await subscribe(client, acknowledge=True)
    received = []
    for brightness in range(10, 90, 10):
        await divided.on(rgb_color=RED, brightness=brightness)
        received += await events(client)
    await divided.on(brightness=255)
    assert len(received) == MAX_UNACKNOWLEDGED
    await ask(client, "ws281x/acknowledge_frame", subscription=reply["id"])
    assert [b64decode(one["pixels"]) for one in await events(client)] == [
        bytes(RED) * 30
    ]


async def test_nothing_is_queued_behind_a_full_socket(divided, client, monkeypatch):
    await subscribe(client)
    await events(client)
    with monkeypatch.context() as patch:
        patch.setattr(FrameSubscription, "_is_backed_up", lambda _self: True)
        for color in (BLUE, RED):
            await divided.on(rgb_color=color)
            assert await events(client) == []
    assert [b64decode(one["pixels"]) for one in await events(client)] == [
        bytes(RED) * 30
    ]


@pytest.mark.parametrize("entity_id", ["light.nothing", "select.shelf_palette"])
async def test_only_a_strips_light(client, entity_id):
    assert (await subscribe(client, entity_id))["error"]["code"] == "not_found"


async def test_permission_is_checked_and_can_be_lost(divided, client, hass_admin_user):
    await subscribe(client)
    await events(client)
    hass_admin_user.groups = []
    hass_admin_user.mock_policy({"entities": {"entity_ids": {"light.left": True}}})
    await divided.on()
    assert await events(client) == [{"available": False}]
    assert (await subscribe(client))["error"]["code"] == "unauthorized"
    assert (await subscribe(client, "light.left"))["success"]


async def test_palettes(client):
    result = (await ask(client, "ws281x/palettes"))["result"]
    assert result["palettes"]["police"] == [list(RED), list(BLUE)]
    assert (result["effects"]["Fire"], result["effects"]["Comet"]) == ("fire", None)
