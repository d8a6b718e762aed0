"""The newest Home Assistant, as a process, through restarts and a power cut."""

import json
import socket

import pytest
from zeroconf import ServiceInfo, Zeroconf

from custom_components.ws281x.services import ACTIONS
from devtools.harness import ApiError, wait_until
from devtools.simulator import SimulatedBridge

RED, BLUE = bytes((255, 0, 0)), bytes((0, 0, 255))


def test_a_restart_shows_no_other_picture(home, bridge):
    entry_id = home.add_strip("Shelf", bridge)
    home.add_segment(entry_id, "Nook", 20, 10)
    home.call("light.turn_on", "light.shelf", rgb_color=list(RED))
    home.call("ws281x.set_pixels", "light.nook", colors=["blue"] * 10)
    picture = bridge.wait_for(lambda leds: leds == RED * 20 + BLUE * 10)
    pictures = []
    bridge.on_frame = pictures.append
    assert home.stop() == 0
    pictures.append(None)
    home.start()
    wait_until(lambda: pictures[-1])
    assert set(pictures) == {picture, None}
    assert home.state("light.nook")["attributes"]["effect"] == "Pixels"


def wait_until_stored(home, entry_id, in_state, in_entry=""):
    """Wait for core's files too, or a kill leaves the next test a stale light."""
    storage = home.directory / ".storage"
    for file, words in (
        (f"ws281x.{entry_id}", in_state),
        ("core.config_entries", in_entry or entry_id),
        ("core.entity_registry", entry_id),
    ):
        wait_until(lambda f=storage / file, w=words: f.exists() and w in f.read_text())


def test_a_power_cut_loses_nothing_older_than_a_few_seconds(home, bridge):
    entry_id = home.add_strip("Shelf", bridge)
    home.call("light.turn_on", "light.shelf", rgb_color=list(BLUE))
    home.call("ws281x.save_look", "light.shelf", name="Sea")
    home.call("ws281x.sunrise", "light.shelf", duration=90)
    wait_until_stored(home, entry_id, "rising")
    bridge.wait_for(lambda leds: 3 < max(leds) < 100, 30)
    home.kill()
    before, count = max(bridge.leds), bridge.frame_count
    home.start()
    wait_until(lambda: bridge.frame_count > count)
    assert before < max(bridge.wait_for(lambda leds: max(leds) > before)) < 255
    home.call("light.turn_on", "light.shelf", effect="sea")
    bridge.wait_for(lambda leds: leds == BLUE * 30)


def test_a_wled_that_was_on_for_an_alert_is_switched_off_after_a_crash(home):
    with SimulatedBridge(30, wled="0.15.5") as bridge:
        wled = bridge.wled
        wled.update_state({"on": False})
        entry_id = home.add_strip("Shelf", bridge, prepare_wled=False)
        home.set_options(entry_id, when_off="release")
        home.call("ws281x.notify", "light.shelf", duration=0)
        wait_until_stored(home, entry_id, "lights", "release")
        records = home.directory / ".storage" / "ws281x.wleds"

        def record():
            return json.loads(records.read_text())["data"][wled.mac]

        wait_until(lambda: record()["on"] and record()["own_state"])
        home.kill()
        assert wled.state["on"]
        home.start()
        wait_until(lambda: not (wled.state["on"] or any(bridge.leds)))
        wait_until(lambda: not record()["on"])
        home.remove(entry_id)


def test_a_scene_restores_and_an_alert_leaves_no_history(home, bridge):
    home.add_strip("Shelf", bridge)
    home.call("light.turn_on", "light.shelf", rgb_color=list(RED))
    home.call("scene.create", scene_id="red", snapshot_entities=["light.shelf"])
    home.call("light.turn_on", "light.shelf", effect="Ocean")
    home.call("light.turn_off", "light.shelf", transition=0)
    off = home.state("light.shelf")
    home.call(
        "ws281x.notify", "light.shelf", rgb_color="blue", effect="off", duration=1
    )
    bridge.wait_for(lambda leds: leds == BLUE * 30)
    bridge.wait_for(lambda leds: not any(leds))
    assert home.state("light.shelf") == off
    home.call("scene.turn_on", "scene.red", transition=1)
    bridge.wait_for(lambda leds: leds == RED * 30)


def test_actions_are_described_and_refusals_translated(home, bridge):
    home.add_strip("Shelf", bridge)
    actions = home.ws("get_services")["ws281x"]
    assert actions.keys() == {action.name for action in ACTIONS}
    for action in ACTIONS:
        assert ("target" in actions[action.name]) == action.has_target
        assert bool(actions[action.name]["fields"]) == bool(action.fields.declared)
    with pytest.raises(ApiError) as caught:
        home.call("ws281x.set_effect", "light.shelf", speed=101)
    assert 'Speed: "101" is not a number from 0 to 100' in caught.value.error["message"]
    # Core logs every refusal.
    wait_until(home.log.problems)
    home.log.clear()


def test_the_energy_dashboard_accepts_the_sensors(home, bridge):
    home.add_strip("Shelf", bridge)
    wait_until(lambda: home.state("sensor.shelf_energy")["state"] != "unknown")
    device = {
        "stat_consumption": "sensor.shelf_energy",
        "stat_rate": "sensor.shelf_power",
    }
    home.ws("energy/save_prefs", device_consumption=[device])
    (remarks,) = home.ws("energy/validate")["device_consumption"]
    # Statistics are first compiled at the next five minutes.
    assert {remark["type"] for remark in remarks} <= {"statistics_not_defined"}
    for kind, sensor in (("sum", "energy"), ("mean", "power")):
        offered = home.ws("recorder/list_statistic_ids", statistic_type=kind)
        assert f"sensor.shelf_{sensor}" in [one["statistic_id"] for one in offered]


def test_a_wled_is_discovered_by_mdns(home):
    with SimulatedBridge(30, wled="16.0.1", port=4048) as bridge:
        bridge.wled.pass_through()
        service = ServiceInfo(
            "_wled._tcp.local.",
            "shelf._wled._tcp.local.",
            port=bridge.http_port,
            addresses=[socket.inet_aton(bridge.host)],
            properties={"mac": bridge.wled.mac},
            server="wled-shelf.local.",
        )
        with Zeroconf(interfaces=[bridge.host]) as mdns:
            mdns.register_service(service)

            def offers():
                flows = home.ws("config_entries/flow/progress")
                return [flow for flow in flows if flow["handler"] == "ws281x"]

            path = f"/api/config/config_entries/flow/{wait_until(offers)[0]['flow_id']}"
            home.rest("POST", path, {})
            home.rest("POST", path, {"name": "Shelf", "led_count": 30})
            home.wait_for_state("light.shelf")
            flow = home.config_flow(home.entries()[0]["entry_id"]).choose("bridge")
            flow.submit(host="WLED-Shelf.local").submit(check=False).finish()
            home.reload(home.entries()[0]["entry_id"])
            home.call("light.turn_on", "light.shelf", rgb_color=list(RED))
            bridge.wait_for(lambda leds: leds == RED * 30)
        home.remove(home.entries()[0]["entry_id"])


@pytest.mark.parametrize(
    ("name", "inputs", "effect"),
    [
        ("doorbell_alert", {"doorbell": "event.bell", "duration": 2}, None),
        ("wake_up_light", {"duration": {"seconds": 1}}, "off"),
        (
            "level_gauge",
            {"source": "sensor.shelf_power", "active": "switch.any"},
            "Gauge",
        ),
    ],
)
def test_a_blueprint_is_listed_and_lights_the_strip(home, bridge, name, inputs, effect):
    home.add_strip("Shelf", bridge)
    where = {"domain": "automation", "path": f"ws281x/{name}.yaml"}
    wait_until(
        lambda: where["path"] in home.ws("blueprint/list", domain="automation"),
        "the blueprint to be listed",
    )
    inputs = inputs | {"lights": {"entity_id": "light.shelf"}}
    config = home.ws("blueprint/substitute", **where, input=inputs)[
        "substituted_config"
    ]
    parts = {key: config.get(key, []) for key in ("triggers", "conditions", "actions")}
    assert all(one["valid"] for one in home.ws("validate_config", **parts).values())
    home.rest("POST", "/api/states/switch.any", {"state": "on"})
    # As "Run actions" does it.
    this = {"attributes": {"last_triggered": None}, "last_changed": "2026-01-01T00:00Z"}
    home.ws(
        "execute_script",
        sequence=[{"variables": config.get("variables", {})}, *config["actions"]],
        variables={"trigger": {"platform": None}, "this": this},
    )
    bridge.wait_for(any)
    assert home.state("light.shelf")["attributes"]["effect"] == effect
