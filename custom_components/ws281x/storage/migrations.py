"""From what an earlier version stored to the present format, on the JSON itself.

Data of another shape raises KeyError, TypeError or AttributeError.
"""

from collections.abc import Callable
from typing import Any

type Migrate = Callable[[int, Any], Any]


def migrate_state(minor_version: int, data: Any) -> Any:
    """Return a state file's data in the present format."""
    if minor_version < 2:
        lights = {key: _running_light_1_2(one) for key, one in data["lights"].items()}
        data = {**data, "lights": lights, "mixed": None}
    return data


def migrate_looks(minor_version: int, data: Any) -> Any:
    """Return a looks file's data in the present format."""
    if minor_version < 2:
        data = {
            owner: {
                name: {key: _light_1_2(light) for key, light in look.items()}
                for name, look in named.items()
            }
            for owner, named in data.items()
        }
    return data


def _light_1_2(light: Any) -> Any:
    palette = light["tuning"]["palette"]
    has_own = light["effect"] == "Gauge" and palette != "default"
    gauge = light["gauge"] and {
        **light["gauge"],
        "palette": palette if has_own else None,
    }
    return {**light, "gauge": gauge, "exact_brightness": None, "own_palette": None}


def _running_light_1_2(light: Any) -> Any:
    light = _light_1_2(light)
    came_with_gauge = light["gauge"] and light["gauge"]["palette"]
    return light | {"own_palette": "default" if came_with_gauge else None}
