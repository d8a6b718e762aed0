"""Copies the blueprints to where Home Assistant lists them, since no download does.

`ws281x.blueprints` holds the SHA-256 of each one as it was last copied. A file that
differs from that, or is gone, was changed or deleted by its user and stays so.
"""

from collections.abc import Mapping
from hashlib import sha256
from pathlib import Path
from typing import Final

import probatio

from homeassistant.core import HomeAssistant
from homeassistant.util.file import WriteError, write_utf8_file_atomic

from ..const import DOMAIN, LOGGER
from .file import GuardedFile

SHIPPED: Final = Path(__file__).parent.parent / "blueprints"


async def async_install_blueprints(hass: HomeAssistant) -> None:
    """Add the new blueprints, and update those that nobody has changed."""
    file = GuardedFile(hass, None, ".blueprints")
    before = await file.async_read(probatio.Schema({str: str})) or {}
    folder = Path(hass.config.path("blueprints", "automation", DOMAIN))
    after = await hass.async_add_executor_job(_install, folder, before)
    if after != before:
        await file.async_save(after)


def _install(folder: Path, before: Mapping[str, str]) -> dict[str, str]:
    copied = dict(before)
    # Core adds its own examples only if it finds no folder, so that is left to it.
    if not folder.parent.is_dir():
        return copied
    for source in sorted(SHIPPED.glob("*.yaml")):
        target, new = folder / source.name, _digest(source)
        assert new
        try:
            present = _digest(target)
            if present != new and present == copied.get(source.name):
                folder.mkdir(exist_ok=True)
                write_utf8_file_atomic(str(target), source.read_bytes(), mode="wb")
            elif present != new:
                continue
        except (OSError, WriteError) as error:
            LOGGER.warning("Could not add the blueprint %s: %s", target, error)
        else:
            copied[source.name] = new
    return copied


def _digest(path: Path) -> str | None:
    return sha256(path.read_bytes()).hexdigest() if path.exists() else None
