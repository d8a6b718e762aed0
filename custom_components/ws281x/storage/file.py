"""A file in .storage that is never overwritten unless it was understood."""

from collections.abc import Callable
from pathlib import Path
from typing import Any, Final

import probatio

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant
from homeassistant.exceptions import HomeAssistantError, UnsupportedStorageVersionError
from homeassistant.helpers import issue_registry as ir
from homeassistant.helpers.storage import Store
from homeassistant.util import dt as dt_util

from ..const import DOMAIN, LOGGER
from ..text import inert
from .migrations import Migrate

VERSION: Final = 1
MINOR_VERSION: Final = 5

_INTEGRATION: Final = "WS281x LED strips"
_DAMAGED: Final = "storage_damaged"
_NEWER: Final = "storage_newer"
_UNREADABLE: Final = "storage_unreadable"


class GuardedFile(Store[dict[str, Any]]):
    """Core sets aside a file that is not JSON. This deals with every other fault."""

    def __init__(
        self,
        hass: HomeAssistant,
        entry: ConfigEntry | None,
        migrate: Migrate,
        suffix: str = "",
    ) -> None:
        """Name the file after its entry. One that all strips share has none."""
        super().__init__(
            hass,
            VERSION,
            f"{DOMAIN}.{entry.entry_id}{suffix}" if entry else f"{DOMAIN}{suffix}",
            minor_version=MINOR_VERSION,
            atomic_writes=True,
            serialize_in_event_loop=False,
        )
        self._entry, self._migrate = entry, migrate
        self.is_writable = True

    async def _async_migrate_func(
        self, old_major_version: int, old_minor_version: int, old_data: Any
    ) -> Any:
        # Core would read a newer minor version and write it back as this one.
        if (old_major_version, old_minor_version) > (VERSION, MINOR_VERSION):
            raise UnsupportedStorageVersionError(self.key, old_major_version, VERSION)
        if old_major_version != VERSION or old_minor_version < 1:
            raise probatio.Invalid("a version that was never released")
        return self._migrate(old_minor_version, old_data)

    async def async_read[T](self, read: Callable[[object], T]) -> T | None:
        """Return what the file holds, or None if it is missing or cannot be used."""
        self._clear(_NEWER, _UNREADABLE)
        try:
            if (data := await self.async_load()) is None:
                return None
            return await self.hass.async_add_executor_job(read, data)
        except UnsupportedStorageVersionError:
            self._leave_alone(_NEWER, "it is from a newer version")
        except (HomeAssistantError, OSError) as error:
            self._leave_alone(_UNREADABLE, error)
        except (probatio.Invalid, AttributeError, KeyError, TypeError) as error:
            await self._async_set_aside(error)
        return None

    async def async_delete(self) -> None:
        """Remove the file, and what was reported about it."""
        await self.async_remove()
        self._clear(_DAMAGED, _NEWER, _UNREADABLE)

    async def _async_set_aside(self, why: Exception) -> None:
        kept = Path(f"{self.path}.damaged.{dt_util.utcnow():%Y%m%dT%H%M%S.%f}")
        try:
            await self.hass.async_add_executor_job(Path(self.path).rename, kept)
        except OSError as error:
            self._leave_alone(_UNREADABLE, error)
            return
        # Core may still hold the file's contents from start-up.
        await self.async_remove()
        LOGGER.error("%s is damaged (%.200r) and was kept as %s", self.path, why, kept)
        self._report(_DAMAGED, kept)

    def _leave_alone(self, issue: str, why: object) -> None:
        self.make_read_only()
        self.is_writable = False
        LOGGER.error("%s is neither read nor written: %s", self.path, why)
        self._report(issue, Path(self.path))

    def _report(self, issue: str, path: Path) -> None:
        ir.async_create_issue(
            self.hass,
            DOMAIN,
            f"{issue}_{self.key}",
            is_fixable=False,
            is_persistent=issue == _DAMAGED,
            severity=ir.IssueSeverity.ERROR,
            translation_key=issue,
            translation_placeholders={
                "name": inert(self._entry.title) if self._entry else _INTEGRATION,
                "file": path.name,
            },
        )

    def _clear(self, *issues: str) -> None:
        for issue in issues:
            ir.async_delete_issue(self.hass, DOMAIN, f"{issue}_{self.key}")
