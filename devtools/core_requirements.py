"""Prints what Home Assistant would install for itself on a first start.

With those pinned beside it, it can start without a network.
"""

import json
from pathlib import Path

from homeassistant import bootstrap, components

# Beside the defaults: what the harness turns on, and what the frontend asks for.
_EXTRA_DOMAINS = {"energy", "history", "isal", "logbook", "recorder", "zeroconf"}


def core_requirements() -> list[str]:
    """Return the requirements of the default integrations and all they lead to."""
    requirements: set[str] = set()
    seen: set[str] = set()
    waiting = bootstrap.DEFAULT_INTEGRATIONS | _EXTRA_DOMAINS
    while waiting:
        seen.add(domain := waiting.pop())
        path = Path(components.__file__).parent / domain / "manifest.json"
        manifest = json.loads(path.read_text(encoding="utf-8"))
        requirements.update(manifest.get("requirements", ()))
        for key in ("dependencies", "after_dependencies"):
            waiting |= set(manifest.get(key, ())) - seen
    return sorted(requirements)


if __name__ == "__main__":
    print("\n".join(core_requirements()))
