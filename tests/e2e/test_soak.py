"""Thousands of random calls, reloads and outages leave nothing behind."""

from contextlib import ExitStack
import os
from pathlib import Path
import random
import signal
import time

import psutil

from custom_components.ws281x.engine.effects import EFFECTS
from devtools.harness import Home
from devtools.simulator import SimulatedBridge

ROUNDS, CALLS_A_ROUND, WARM_UP = 200, 20, 50
# Python collects a reload's garbage at no fixed time, which would pass for a leak.
COLLECT_ON_SIGNAL = """
import gc, signal
signal.signal(signal.SIGUSR2, lambda *_: gc.collect())
"""
ON_A_LINE = [name for name, effect in EFFECTS.items() if not effect.needs]
LIGHTS = ["light.s0", "light.s1", "light.s2", "light.nook"]


def random_call(home, dice):
    light, color = dice.choice(LIGHTS), [dice.randrange(1, 256) for _ in "rgb"]
    effect, fade = dice.choice(ON_A_LINE), dice.choice([0, 0.3, 60])
    action, data = dice.choice(
        [
            ("light.turn_on", {"rgb_color": color, "transition": fade}),
            ("light.turn_on", {"brightness": color[0], "transition": fade}),
            ("light.turn_on", {"flash": "short"}),
            ("light.turn_off", {"transition": fade}),
            ("ws281x.set_effect", {"effect": effect, "speed": color[0] % 101}),
            ("ws281x.set_pixels", {"colors": [color] * 9, "start": color[0] % 40}),
            ("ws281x.show_gauge", {"source": "sensor.s0_power", "max": 20}),
            ("ws281x.notify", {"effect": effect, "id": color[0] % 8, "duration": 1}),
            ("ws281x.dismiss", {}),
            ("ws281x.sunrise", {"duration": 60}),
            ("ws281x.sunset", {"duration": 60}),
        ]
    )
    home.call(action, light, **data)
    if action == "ws281x.set_effect" and dice.random() < 0.2:
        home.call("ws281x.save_look", light, name=color[0] % 3)


def footprint(home):
    """Return megabytes, threads other than core's pool, and descriptors."""
    # For requests to end, and for the garbage collector.
    time.sleep(2)
    process = psutil.Process(home.pid)
    names = [thread_name(home.pid, thread.id) for thread in process.threads()]
    threads = [name for name in names if "Worker" not in name]
    return process.memory_info().rss / 1e6, len(threads), process.num_fds()


def thread_name(pid, thread):
    return Path(f"/proc/{pid}/task/{thread}/comm").read_text()


def test_soak(tmp_path, record_property):
    dice = random.Random(0)
    with ExitStack() as stack:
        bridges = [
            stack.enter_context(SimulatedBridge(300, **kind))
            for kind in ({}, {"wled": "16.0.1"}, {"protocol": "e131"})
        ]
        bridges[1].wled.pass_through()
        (tmp_path / "sitecustomize.py").write_text(COLLECT_ON_SIGNAL)
        home = stack.enter_context(Home(tmp_path / "home", packages=tmp_path))
        entries = [
            home.add_strip(
                f"S{number}", bridge, 300, protocol=bridge.protocol, max_current=3000
            )
            for number, bridge in enumerate(bridges)
        ]
        home.add_segment(entries[0], "Nook", 100, 50)
        footprints = []
        for number in range(1, ROUNDS + 1):
            absent = dice.choice(bridges) if number % 4 == 0 else None
            if absent:
                absent.power_off()
            home.reload(dice.choice(entries))
            for _ in range(CALLS_A_ROUND):
                random_call(home, dice)
            if absent:
                absent.power_on()
            if number % 5 == 0:
                os.kill(home.pid, signal.SIGUSR2)
            if number in (WARM_UP, ROUNDS):
                footprints.append(footprint(home))

        for light in LIGHTS:
            home.wait_for_state(light)
        home.call(
            "light.turn_on", "all", rgb_color=[0, 0, 255], effect="off", brightness=99
        )
        for bridge in bridges:
            bridge.wait_for(lambda leds: all(leds[2::3]) and not any(leds[::3]), 30)
        assert home.stop() == 0
    record_property("megabytes_threads_descriptors", footprints)
    (memory, threads, descriptors), last = footprints
    assert home.log.problems() == []
    assert last[0] < memory + 15
    assert last[1] <= threads
    # The recorder opens its database once for each of its workers.
    assert last[2] <= descriptors + 4
