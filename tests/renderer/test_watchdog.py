"""What can happen while the watchdog takes its second look at a late frame."""

import time

import pytest

from custom_components.ws281x.rendering import watchdog
from tests.rig import until


@pytest.mark.parametrize("meanwhile", ["nothing", "a frame", "a stop"])
async def test_only_a_frame_that_stays_late_is_a_hang(hass, monkeypatch, meanwhile):
    pulse, looks, hangs = [0.0], [], []

    def look(pid):
        if meanwhile == "a frame":
            pulse[0] = time.monotonic() + 60
        elif meanwhile == "a stop":
            hass.loop.call_soon_threadsafe(dog.stop)
        looks.append(pid)
        return False

    monkeypatch.setattr(watchdog, "_is_starved", look)
    dog = watchdog.Watchdog(hass, 0, pulse, 0, lambda: hangs.append(True))
    await until(lambda: looks)
    await hass.async_block_till_done(wait_background_tasks=True)
    dog.stop()
    assert bool(hangs) == (meanwhile == "nothing")
