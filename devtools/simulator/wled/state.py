"""/json/state: what it says, and what a POST to it does."""

from typing import TYPE_CHECKING

from .build import Json, flag, number, part
from .segment import DEFAULT_COLOR, Segment

if TYPE_CHECKING:
    from .system import System

_LONGEST = 2**31 - 1


def read_state(system: System) -> Json:
    """Return /json/state. Its segments are the running ones, not copies."""
    master, strip = system.master, system.strip
    state: Json = {"on": master.target > 0, "bri": master.last, "ps": -1, "pl": -1}
    state |= {"transition": master.transition // 100, "lor": system.live.override}
    state["nl"] = {"on": False, "dur": 60, "mode": 1, "tbri": 0, "rem": -1}
    sync = system.cfg["if"]["sync"]
    groups = {"sgrp": sync["send"]["grp"], "rgrp": sync["recv"]["grp"]}
    state["udpn"] = {"send": system.sends_sync, "recv": system.takes_sync} | groups
    state["mainseg"] = strip.main_index
    state["seg"] = [segment.json for segment in strip.segments if segment.count]
    if system.build.release > 14:
        state["ledmap"], state["udpn"]["recv"] = 0, groups["rgrp"] != 0
    if system.build.release >= 16:
        state["bs"] = 0
        for segment in state["seg"]:
            segment["lc"] = strip.outputs.capabilities
    return state


def write_state(system: System, change: Json) -> None:
    """Apply a change. Only 16 notices when it changes nothing."""
    changed = _write_power(system, change) or isinstance(change.get("nl"), dict)
    _write_times(system, change)
    sync, udpn = system.cfg["if"]["sync"], part(change, "udpn")
    system.sends_sync = flag(udpn.get("send"), system.sends_sync)
    system.takes_sync = flag(udpn.get("recv"), system.takes_sync)
    sync["send"]["grp"] = number(udpn.get("sgrp"), sync["send"]["grp"])
    sync["recv"]["grp"] = number(udpn.get("rgrp"), sync["recv"]["grp"])
    system.wants_reboot |= flag(change.get("rb"), False)
    _write_live(system, change)
    changed |= _write_segments(system, change.get("seg"))
    if changed or system.master.resized or system.build.release < 16:
        system.master.commit(changed=True)


def _write_power(system: System, change: Json) -> bool:
    master, strip = system.master, system.strip
    was_on = master.target > 0
    master.target = number(change.get("bri"), master.target)
    asked = master.target
    if flag(change.get("on"), asked > 0) != (asked > 0):
        master.toggle()
    if change.get("on") == "t" and (was_on or not master.target):
        master.toggle()
    if master.target and not was_on:
        strip.freeze_all(False)
        strip.main.frozen = strip.streaming and strip.main_only
    return asked != master.origin or asked != master.target


def _write_times(system: System, change: Json) -> None:
    master, strip = system.master, system.strip
    if (tenths := number(change.get("transition"), -1, _LONGEST)) >= 0:
        master.transition = 100 * tenths & 0xFFFF
        if master.fades:
            strip.transition = master.transition
    if (tenths := number(change.get("tt"), -1, _LONGEST)) >= 0:
        master.once = True
        if master.fades:
            strip.transition = 100 * tenths & 0xFFFF


def _write_live(system: System, change: Json) -> None:
    live, master, strip = system.live, system.master, system.strip
    if not live.active:
        index = number(change.get("mainseg"), strip.main_index)
        strip.main_index = index if index < len(strip.segments) else 0
    live.override = min(2, number(change.get("lor"), live.override))
    if live.active and strip.main_only:
        strip.main.frozen = not live.override
        if system.build.release >= 16:
            live.override = 0
    if change.get("live"):
        master.once, strip.transition = True, 0
        live.enter(master, "", 65_000)
    elif "live" in change:
        live.leave(master)


def _write_segments(system: System, given: object) -> bool:
    if isinstance(given, list):
        items = [(at, part(item)) for at, item in enumerate(given)]
    elif not isinstance(given, dict):
        return False
    elif "id" in given:
        items = [(0, given)]
    else:
        segments = system.strip.segments
        items = [(at, given) for at, one in enumerate(segments) if one.json["sel"]]
    touched = [
        _write_segment(system, number(item.get("id"), at), item) for at, item in items
    ]
    return any(touched)


def _write_segment(system: System, index: int, change: Json) -> bool:
    strip = system.strip
    if index >= len(strip.segments):
        if not number(change.get("stop"), 0, 0xFFFF):
            return False
        index = len(strip.segments)
        height = 1 if strip.height else None
        strip.segments.append(Segment(system.build, index, strip.width, height))
        if system.build.release >= 16:
            strip.segments[index].json["col"][0] = list(DEFAULT_COLOR)
    segment = strip.segments[index]
    release, new = system.build.release, segment.changed_by(change)
    moved = bool(new.keys() & {"start", "stop", "startY", "stopY"})
    if release == 15 or (release == 14 and moved):
        strip.blacken(segment)
    if moved and release >= 16:
        segment.fade = None
    # Each of these starts a fade of its own, from the look that the last one left.
    for key in ("bri", "on", "cct", "col"):
        if key in new:
            if system.master.fades or (release == 15 and key in ("bri", "cct")):
                segment.start_fade(strip.now, strip.transition)
            segment.json[key] = new[key]
    strip.triggered |= "col" in change
    segment.json |= new
    if moved:
        strip.fit(segment)
        segment.moved = True
    if not segment.count and index == strip.main_index:
        strip.main_index = 0
    return bool(new.keys() - {"sel"})
