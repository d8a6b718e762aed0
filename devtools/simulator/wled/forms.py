"""What WLED's two settings pages write to the configuration."""

from collections.abc import Collection, Sequence
from copy import deepcopy

from .build import Build, Json
from .config import merge, outputs_of, replace_outputs, share_limit


def _require(given: Json, known: Collection[str]) -> None:
    if unknown := sorted(key for key in given if key not in known):
        raise TypeError(f"No such setting: {', '.join(unknown)}")


def submit_sync_page(cfg: Json, fields: Json) -> None:
    """Write new values for keys of if.live and if.live.dmx, with "_" for "-"."""
    live = cfg["if"]["live"]
    change = {key.replace("_", "-"): value for key, value in fields.items()}
    _require(change, live | live["dmx"])
    merge(live, change | {"dmx": change})


def submit_led_page(
    build: Build,
    cfg: Json,
    *,
    outputs: Sequence[int] | None = None,
    output_limits: Sequence[int] = (),
    ledma: int | None = None,
    scale_bri: int | None = None,
    boot_on: bool | None = None,
    **fields: object,
) -> None:
    """Write new values, of which `fields` are keys of hw.led.

    `maxpwr=0` unticks the limiter, and `output_limits` ticks "per-output limiter".
    """
    led = cfg["hw"]["led"]
    _require(fields, led)
    led |= fields
    led_type = led["ins"][0]["type"]
    replace_outputs(
        led, outputs_of(build, outputs, led_type) if outputs else deepcopy(led["ins"])
    )
    if led["maxpwr"] or "maxpwr" in fields:
        share_limit(build, led)
    for index, limit in enumerate(output_limits):
        led["maxpwr"], led["ins"][index]["maxpwr"] = 0, limit
    if ledma is not None:
        for holder in [led] if build.release == 14 else led["ins"]:
            holder["ledma"] = ledma
    merge(cfg, {"light": {"scale-bri": scale_bri}, "def": {"on": boot_on}})
