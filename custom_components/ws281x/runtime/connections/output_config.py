"""One of a strip's outputs: the entry's own, or an `output` subentry's."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import CONF_HOST
from homeassistant.core import HomeAssistant, callback

from ...const import DOMAIN
from ...storage.settings import Settings, outputs_of


@dataclass(frozen=True)
class OutputConfig:
    """An output as it was set up when it was read, as if it were a strip by itself."""

    entry: ConfigEntry
    subentry_id: str | None
    settings: Settings
    # The strip's name, and which of its bridges this is if it has several.
    title: str

    @property
    def key(self) -> str:
        """Return an ID that never changes. The first output's is its entry's."""
        return "_".join(filter(None, (self.entry.entry_id, self.subentry_id)))

    def now(self) -> OutputConfig | None:
        """Return the same output as it is set up now, unless it has been deleted."""
        return find_output(self.entry, self.subentry_id)

    @callback
    def async_update(self, hass: HomeAssistant, changes: Mapping[str, Any]) -> None:
        """Change its stored data, which reloads the strip. None removes a field."""
        entries, entry = hass.config_entries, self.entry

        def changed(data: Mapping[str, Any]) -> dict[str, Any]:
            gone = {key for key, value in changes.items() if value is None}
            return {
                key: one for key, one in {**data, **changes}.items() if key not in gone
            }

        if self.subentry_id is None:
            entries.async_update_entry(entry, data=changed(entry.data))
        elif output := entry.subentries.get(self.subentry_id):
            entries.async_update_subentry(entry, output, data=changed(output.data))


def output_configs(entry: ConfigEntry) -> list[OutputConfig]:
    """Return an entry's outputs, in the order in which they were added."""
    first, further = Settings(entry.data, entry.options), outputs_of(entry)
    host = entry.data.get(CONF_HOST) if further else None
    return [
        OutputConfig(
            entry, None, first, f"{entry.title} ({host})" if host else entry.title
        ),
        *(
            OutputConfig(
                entry,
                one.subentry_id,
                first.of_output(one.data),
                f"{entry.title} ({one.title})",
            )
            for one in further
        ),
    ]


def find_output(entry: ConfigEntry, subentry_id: str | None) -> OutputConfig | None:
    """Return a subentry's output, or for None the entry's own."""
    return next(
        (o for o in output_configs(entry) if o.subentry_id == subentry_id), None
    )


def all_bridges(hass: HomeAssistant) -> list[OutputConfig]:
    """Return the bridges of all strips."""
    entries = hass.config_entries.async_entries(DOMAIN, include_ignore=False)
    return [
        o for entry in entries for o in output_configs(entry) if o.settings.is_bridge
    ]
