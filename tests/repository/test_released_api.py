"""Each name that a release had in engine/ and outputs/ works from its old path."""

from dataclasses import replace
from functools import reduce
from importlib import import_module
import inspect
from pathlib import Path
import re
import socket

import pytest

from devtools.released_api import PACKAGE, arguments

RELEASED = Path(__file__).with_name("released_api.txt").read_text().splitlines()


def old(path, name):
    return reduce(getattr, name.split("."), import_module(f"{PACKAGE}.{path}"))


def fault(line):
    path, name, given = re.fullmatch(r"(.*):([\w.]*)(?:\((.*)\))?", line).groups()
    try:
        thing = old(path, name)
    except (ImportError, AttributeError) as error:
        return error
    # One that takes renamed arguments shows the old names, and passes on the new.
    inner = inspect.unwrap(thing.__init__ if inspect.isclass(thing) else thing)
    ways = [arguments(one) or [] for one in (thing, inner)]
    return None if any(takes(now, (given or "").split()) for now in ways) else ways[0]


def takes(now, then):
    by_place = [one for one in then if one[0] != "*"]
    names = {one.lstrip("*") for one in now}
    is_kept = now[: len(by_place)] == by_place
    return is_kept and names >= {one.lstrip("*") for one in then}


def test_every_name_is_there_with_its_arguments():
    assert [(line, why) for line in RELEASED if (why := fault(line)) is not None] == []


@pytest.mark.parametrize(
    "line",
    [
        "engine.picture:Painter",
        "engine.pictures:Picture",
        "engine.commands:turn_off(key picture)",
        "engine.state:LightState(*shade)",
    ],
)
def test_a_broken_promise_is_found(line):
    assert fault(line) is not None


def test_code_that_was_written_for_a_release_runs():
    layout = old("engine.layout", "Layout")(10)
    light = old("engine.state", "LightState")(
        tuning=old("engine.state", "Tuning")(speed=7)
    )
    picture = old("engine.picture", "Picture")(layout, {"strip": light})
    change = old("engine.commands", "Change")(effect="Fire")
    lit = old("engine.commands", "turn_on")(picture=picture, key="strip", change=change)
    assert (lit.tuning("strip").speed, lit.designs["strip"].effect) == (7, "Fire")
    assert replace(light, tuning=type(light.tuning)()).tuning.speed == 50
    under_way = old("engine.requests", "UnderWay")()
    assert old("engine.requests", "Call")(lit, under_way).picture is lit


def test_what_the_integration_no_longer_uses_still_works(socket_enabled):
    status, config = (
        old("outputs.wled_status", "WledStatus"),
        old("outputs.wled_status", "WledConfig"),
    )
    off, live = status(on=False), status(on=True, live=True, live_protocol="DDP")
    restart = old("outputs.wled_commands", "restart_live_mode")
    assert (restart(off).change, restart(live).change["bri"]) == ({"live": False}, 1)
    assert old("outputs.wled_facts", "WledFacts")(
        off, config(force_max_brightness=True)
    ).save_blanks
    assert not old("outputs.wled_facts", "draws_nothing")(live, config())
    rivals = old("outputs.wled_rivals", "Rivals")()
    rivals.sighting = live
    for report, believed in (live, live), (off, None):
        rivals.judge_while_yielding(report, config())
        assert rivals.sighting == believed
    with socket.socket(type=socket.SOCK_DGRAM) as port:
        port.bind(("127.0.0.1", 0))
        data = old("outputs.wled_commands", "stay_live")(5)
        old("outputs.wled_sync", "send_datagram")(*port.getsockname(), data)
        assert port.recv(9) == b"\2\5"
