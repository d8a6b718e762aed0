"""All features at once, through thousands of calls, reloads, outages and restarts."""

from contextlib import ExitStack
import os
from pathlib import Path
import random
import signal
import socket
import time

import psutil

from custom_components.ws281x.engine.effects import EFFECTS
from custom_components.ws281x.engine.state.transition_styles import STYLES
from devtools.harness import Home, free_port
from devtools.harness.senders import audio_sync, ddp
from devtools.simulator import SimulatedBridge

ROUNDS, CALLS_A_ROUND, WARM_UP = 160, 20, 60
# Python collects a reload's garbage at no fixed time, which would pass for a leak.
COLLECT_ON_SIGNAL = """
import gc, signal
signal.signal(signal.SIGUSR2, lambda *_: gc.collect())
"""
# An RGBW ring over two bridges, with a segment across its join; a WLED; a matrix; and a
# tree with two whites.
LIGHTS = ["light.ring", "light.nook", "light.wled", "light.panel", "light.tree"]
POWER = {"source": "sensor.ring_power"}
SENTENCES = [
    "set the ring to fire",
    "show rainbow on the tree",
    "make the panel faster",
]
ANYWHERE = [name for name, effect in EFFECTS.items() if effect.needs is None]
NOT_2D = [name for name, effect in EFFECTS.items() if effect.needs in (None, "sound")]
ON_A_PANEL = [name for name, effect in EFFECTS.items() if effect.needs != "space"]


def random_call(home, dice):
    light, color = dice.choice(LIGHTS), [dice.randrange(1, 256) for _ in "rgb"]
    effect = dice.choice(ON_A_PANEL if light == "light.panel" else NOT_2D)
    alert = {"effect": dice.choice(ANYWHERE), "id": color[0] % 8, "duration": 1}
    fade, style = dice.choice([0, 0.3, 60]), dice.choice(STYLES)
    calls = [
        ("light.turn_on", {"rgb_color": color, "transition": fade}),
        ("light.turn_on", {"brightness": color[0], "transition": fade}),
        ("light.turn_on", {"effect": "Mix"}),
        ("light.turn_on", {"flash": "short"}),
        ("light.turn_off", {"transition": fade}),
        ("ws281x.set_effect", {"effect": effect, "speed": color[0] % 101}),
        ("ws281x.set_effect", {"effect": effect, "palette": [color], "style": style}),
        ("ws281x.set_pixels", {"colors": [color] * 9, "start": color[0] % 40}),
        ("ws281x.show_gauge", {"source": "sensor.ring_power", "max": 20}),
        ("ws281x.notify", alert),
        ("ws281x.dismiss", {}),
        ("ws281x.sunrise", {"duration": 60}),
        ("ws281x.sunset", {"duration": 60}),
        ("light.turn_on", {"color_temp_kelvin": 2000 + 16 * color[0]}),
        ("light.turn_on", {"effect": dice.choice(["Meter", "Everywhere"])}),
        ("ws281x.set_effect", {"effect": "Comet", "mirror": True, "group": 2}),
        ("ws281x.show_pattern", {"pattern": "3 red, 2 off", "moving": True}),
        ("ws281x.show_chart", {"values": color}),
        ("ws281x.show_gauge", POWER | {"max": 20, "mode": "dot"}),
        ("ws281x.set_indicator", POWER | {"id": color[0] % 4, "colors": {0: color}}),
    ]
    if light == "light.panel":
        calls += [
            ("ws281x.show_text", {"source": "sensor.ring_power", "icon": "mdi:flash"}),
            ("ws281x.notify", alert | {"effect": None, "text": f"Door {color}"}),
            ("light.turn_on", {"effect": "Clock"}),
        ]
    action, data = dice.choice(calls)
    home.call(action, light, **data)
    if action == "ws281x.set_effect" and light != "light.wled" and dice.random() < 0.2:
        home.call("ws281x.save_look", light, name=color[0] % 3)


def household_call(home, dice, entries):
    """Do one of the things that reach several lights, or a strip's settings."""
    match dice.randrange(4):
        case 0:
            home.call("scene.create", scene_id="before", snapshot_entities=LIGHTS)
            home.call("light.turn_on", "all", brightness_step_pct=-10)
            home.call("scene.turn_on", "scene.before")
        case 1:
            answer = home.ws("conversation/process", text=dice.choice(SENTENCES))
            assert answer["response"]["response_type"] == "action_done"
        case 2:
            home.set_options(dice.choice(entries), reverse=dice.random() < 0.5)
        case 3:
            home.call("ws281x.save_effect", **meter(dice.randrange(1, 9)))


def meter(most):
    return {
        "name": "Meter",
        "formula": f"wave(x + t) * clamp(watts / {most}, 0.1, 1)",
        "inputs": {"watts": POWER["source"]},
    }


def footprints(home):
    """Return each process's megabytes, threads outside core's pool, and descriptors."""
    # For requests to end, and for the garbage collector.
    time.sleep(2)
    parent, found = psutil.Process(home.pid), []
    for process in (parent, *parent.children()):
        tasks = Path(f"/proc/{process.pid}/task").glob("*/comm")
        threads = sum("Worker" not in task.read_text() for task in tasks)
        found.append((process.memory_info().rss / 1e6, threads, process.num_fds()))
    return found


def furnish(home, bridges, sound, live):
    near, far, wled, panel, tree = bridges
    ring = {"chip": "sk6812_rgbw", "shape": "ring", "dark_leds": "0, 17-19"}
    matrix = {"width": 32, "height": 8, "vertical": True, "serpentine": True}
    entries = [
        home.add_strip("Ring", near, 150, max_current=1000, **ring),
        home.add_strip("WLED", wled, 300, max_current=3000),
        home.add_strip("Panel", panel, 256, protocol="e131", matrix=matrix),
        home.add_strip("Tree", tree, 90, chip="ws2805", spiral={"turns": 5}),
    ]
    home.add_output(entries[0], far, 150)
    home.add_segment(entries[0], "Nook", 280, 50)
    for entry in entries:
        home.set_options(entry, sound_source=f"127.0.0.1:{sound}")
    home.set_options(entries[1], live_sender="127.0.0.1", live_port=live)
    for light in LIGHTS:
        home.wait_for_state(light)
        turns = {"effects": ["Fire", "Spectrum", "Stripes"], "duration": 1}
        home.call("ws281x.save_playlist", light, name="Mix", **turns)
    home.call("ws281x.save_effect", **meter(5))
    home.call("ws281x.set_effect", "light.wled", effect="Twinkle", spacing=1)
    home.call("ws281x.save_look", "light.wled", name="Everywhere", shared=True)
    return entries


def test_soak(tmp_path, record_property):
    dice, sound, live = random.Random(0), free_port(), free_port()
    with ExitStack() as stack:
        bridges = [
            stack.enter_context(bridge)
            for bridge in (
                SimulatedBridge(150, channels=4),
                SimulatedBridge(150, channels=4),
                SimulatedBridge(300, wled="16.0.1"),
                SimulatedBridge(256, protocol="e131"),
                SimulatedBridge(90, channels=5),
            )
        ]
        bridges[2].wled.pass_through()
        sender = stack.enter_context(socket.socket(type=socket.SOCK_DGRAM))
        (tmp_path / "sitecustomize.py").write_text(COLLECT_ON_SIGNAL)
        home = stack.enter_context(Home(tmp_path / "home", packages=tmp_path))
        entries, measured = furnish(home, bridges, sound, live), []
        for number in range(1, ROUNDS + 1):
            absent = dice.choice(bridges) if number % 4 == 0 else None
            if absent:
                absent.power_off()
            home.reload(dice.choice(entries))
            household_call(home, dice, entries)
            for _ in range(CALLS_A_ROUND):
                sender.sendto(audio_sync(dice.randbytes(16)), ("127.0.0.1", sound))
                if number % 40 > 30:
                    sender.sendto(ddp(dice.randbytes(900)), ("127.0.0.1", live))
                random_call(home, dice)
            if absent:
                absent.power_on()
            if number == 10:
                home.restart()
            if number % 5 == 0:
                os.kill(home.pid, signal.SIGUSR2)
            if number in (WARM_UP, ROUNDS):
                measured.append(footprints(home))
        record_property("megabytes_threads_descriptors", measured)
        assert "render process ended" not in home.log.text

        for light in LIGHTS:
            home.wait_for_state(light)
        home.call("switch.turn_off", "all")
        home.call(
            "light.turn_on", "all", color_name="blue", effect="off", brightness=99
        )
        for bridge, step in zip(bridges[1:4], (4, 3, 3), strict=True):
            bridge.wait_for(
                lambda leds, n=step: all(leds[2::n]) and not any(leds[::n]), 30
            )
        home.call("light.turn_on", "all", effect="Mix")
        home.restart()
        for light in ("light.ring", "light.wled", "light.panel", "light.tree"):
            assert home.wait_for_state(light, "on")["attributes"]["effect"] == "Mix"
        assert home.stop() == 0
    assert home.log.problems() == []
    for (memory, threads, descriptors), last in zip(*measured, strict=True):
        assert last[0] < memory + 15
        assert last[1] <= threads
        # The recorder opens its database once for each of its workers.
        assert last[2] <= descriptors + 4
