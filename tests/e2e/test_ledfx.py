"""The real LedFx, as a process of its own, lights a strip through Home Assistant."""

from devtools.bench.ledfx import add_device, running
from devtools.harness import free_port

BLUE = bytes((0, 0, 255))


def test_a_doorbell_shows_over_its_rainbow(home, bridge):
    entry_id, port = home.add_strip("Shelf", bridge), free_port()
    home.set_options(entry_id, live_sender="127.0.0.1", live_port=port)
    home.wait_for_state("light.shelf", "off")
    with running() as (api, _):
        add_device(api, "shelf", "127.0.0.1", port, 30)
        api.rest("POST", "/api/virtuals/shelf/effects", {"type": "rainbow"})
        state = home.wait_for_state("light.shelf", "on")
        assert state["attributes"]["effect"] == "Live"
        bell = {"effect": "off", "rgb_color": "blue", "count": 10, "duration": 0}
        home.call("ws281x.notify", "light.shelf", **bell)
        first = bridge.wait_for(
            lambda leds: leds[:30] == BLUE * 10 and max(leds[30:]) > 200
        )
        moved = bridge.wait_for(lambda leds: leds != first)
        assert moved[:30] == BLUE * 10 and len(set(moved[30:])) > 10
        home.call("ws281x.dismiss", "light.shelf")
        bridge.wait_for(lambda leds: leds[:30] != BLUE * 10 and any(leds[:30]))
    home.wait_for_state("light.shelf", "off")
    bridge.wait_for(lambda leds: not any(leds))
