"""Files in Home Assistant's media folders. Nothing else on the machine is read."""

from collections.abc import Mapping
from pathlib import Path, PurePosixPath
import re
from typing import Final

from homeassistant.core import HomeAssistant

from ..errors import refusal
from .decoding import MAX_BYTES, check_bytes

_PREFIX: Final = "media-source://media_source/"
_SCHEME: Final = re.compile(r"[a-z][a-z0-9+.-]*://|data:|//", re.IGNORECASE)
_MAX_LENGTH: Final = 1024


def media_id(hass: HomeAssistant, typed: str) -> str:
    """Return the media ID of a file that is given by that, or by its path."""
    folders = hass.config.media_dirs
    if typed.startswith(_PREFIX):
        found = typed
    elif _SCHEME.match(typed) or not folders:
        raise refusal("media_not_local", media=typed)
    else:
        found = _PREFIX + _in_folder(folders, PurePosixPath(typed))
    _path(folders, found, typed)
    return found


def _in_folder(folders: Mapping[str, str], path: PurePosixPath) -> str:
    if not path.is_absolute():
        return f"{next(iter(folders))}/{path}"
    # The address that Home Assistant serves a folder at comes before its path.
    served = [(name, f"/media/{name}") for name in folders]
    for name, folder in (*served, *folders.items()):
        if path.is_relative_to(folder):
            return f"{name}/{path.relative_to(folder)}"
    raise refusal("media_not_local", media=path)


def _path(folders: Mapping[str, str], media: str, name: str) -> Path:
    folder, _, rest = media.removeprefix(_PREFIX).partition("/")
    inside = PurePosixPath(rest)
    if (
        folder not in folders
        or inside.is_absolute()
        or ".." in inside.parts
        or len(media) > _MAX_LENGTH
    ):
        raise refusal("media_not_local", media=name)
    return Path(folders[folder], inside)


async def async_media_bytes(hass: HomeAssistant, media: str) -> bytes:
    """Return the file that has a media ID, or refuse it."""
    name = media.removeprefix(_PREFIX)
    path = _path(hass.config.media_dirs, media, name)
    return await hass.async_add_executor_job(_read, path, name)


def _read(path: Path, name: str) -> bytes:
    try:
        # Opening a pipe would wait for ever.
        if not path.is_file():
            raise refusal("media_not_found", media=name)
        check_bytes(path.stat().st_size, name)
        with path.open("rb") as file:
            return file.read(MAX_BYTES + 1)
    except (OSError, ValueError) as error:
        raise refusal("media_not_found", media=name) from error
