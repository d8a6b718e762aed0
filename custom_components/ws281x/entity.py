"""The devices, and what every entity has in common."""

from abc import abstractmethod
from collections.abc import Callable, Coroutine
from dataclasses import replace
from typing import Any

from homeassistant.core import Context, HomeAssistant, callback
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers.entity import Entity
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .const import DOMAIN
from .engine.geometry.layout import STRIP
from .engine.state.commands import Change
from .engine.state.params import segments_reached
from .runtime.hub import async_get_hub
from .runtime.strip import Strip, Ws281xConfigEntry
from .services.light_calls.batching import async_get_batcher
from .services.light_calls.call import LightCall
from .services.target import Target


def _identifiers(strip: Strip, key: str) -> set[tuple[str, str]]:
    entry_id = strip.entry.entry_id
    return {(DOMAIN, entry_id if key == STRIP else f"{entry_id}_{key}")}


def _keys(strip: Strip) -> list[str]:
    """Return the strip's lights, less any segment removed while it was starting."""
    return [
        STRIP,
        *(key for key in strip.layout.segments if key in strip.entry.subentries),
    ]


@callback
def async_register_devices(strip: Strip) -> None:
    """Give the strip a device, and each segment one of its own beneath it."""
    entry, registry = strip.entry, dr.async_get(strip.hass)
    chip = strip.settings.chip.name
    # No MAC address: that is left to the device of core's own WLED integration.
    parent = registry.async_get_or_create(
        config_entry_id=entry.entry_id,
        identifiers=_identifiers(strip, STRIP),
        name=entry.title,
        model=f"{chip} strip",
        configuration_url=strip.connection.web_page,
    )
    for key in _keys(strip)[1:]:
        registry.async_get_or_create(
            config_entry_id=entry.entry_id,
            config_subentry_id=key,
            identifiers=_identifiers(strip, key),
            name=entry.subentries[key].title,
            model=f"{chip} segment",
            via_device_id=parent.id,
        )


def for_each_light(
    *makers: Callable[[Strip, str], Entity],
) -> Callable[..., Coroutine[None, None, None]]:
    """Return a platform's set-up, which gives each of a strip's lights entities."""

    async def async_setup_entry(
        hass: HomeAssistant,
        entry: Ws281xConfigEntry,
        async_add_entities: AddConfigEntryEntitiesCallback,
    ) -> None:
        for key in _keys(strip := entry.runtime_data):
            async_add_entities(
                [make(strip, key) for make in makers],
                config_subentry_id=None if key == STRIP else key,
            )

    return async_setup_entry


class StripEntity(Entity):
    """Belongs to a strip or a segment, and writes its state only when that changes."""

    _attr_has_entity_name = True
    _attr_should_poll = False
    # The field of the effect's settings that it stands for, if any.
    setting: str | None = None

    def __init__(self, strip: Strip, key: str, suffix: str | None = None) -> None:
        """Take the key of its light, and what tells it from that light's others."""
        self.strip, self.key = strip, key
        parts = (strip.entry.entry_id, key, suffix)
        self._attr_unique_id = "_".join(part for part in parts if part)
        self._attr_device_info = dr.DeviceInfo(identifiers=_identifiers(strip, key))
        self._written = self._refresh_attributes()

    async def async_added_to_hass(self) -> None:
        """Follow the strip."""
        self.strip = self.strip.entry.runtime_data
        self._written = self._refresh_attributes()
        self.strip.entities.append(self)
        self.async_on_remove(lambda: self.strip.entities.remove(self))

    @property
    def suggested_object_id(self) -> str | None:
        """Keep the IDs that examples and templates use, in any language."""
        data, key = self.platform_data, self.translation_key
        english = data.default_language_platform_translations
        name = english.get(f"component.{DOMAIN}.entity.{data.domain}.{key}.name")
        return name or super().suggested_object_id

    @callback
    def async_move_to(self, strip: Strip) -> None:
        """Follow the strip that has taken the place of its own."""
        self.strip, self._written = strip, None
        self.async_follow_strip(None)

    async def async_request_call[T](self, coro: Coroutine[Any, Any, T]) -> T:
        """Carry out a call, once any new settings have been applied."""
        await async_get_hub(self.hass).async_await_restarts()
        return await super().async_request_call(coro)

    @property
    def target(self) -> Target:
        """Return its light, as the present call sees it."""
        return Target(self.strip, self.key, self.entity_id, self._context)

    @abstractmethod
    def _read(self) -> object:
        """Set the attributes from the strip. Return what changes with them."""

    def _refresh_attributes(self) -> object:
        has_pixels = self.strip.layout.spans[self.key].count > 0
        self._attr_available = self.strip.available and has_pixels
        return self._attr_available, self._read()

    @callback
    def async_follow_strip(self, context: Context | None) -> None:
        """Write the state, if it has changed."""
        if (present := self._refresh_attributes()) != self._written:
            self._written = present
            if context:
                self.async_set_context(context)
            self.async_write_ha_state()


class SettingEntity(StripEntity):
    """An effect's setting. If no part follows the strip's, it sets the segments'."""

    setting: str

    async def async_change(self, change: Change) -> None:
        """Change the setting of each light on which it takes effect."""
        batcher, target = async_get_batcher(self.hass), self.target
        # A scene says for itself what each segment has.
        is_scene = batcher.is_in_scene(target.context, self.entity_id)
        keys = (
            [] if is_scene else segments_reached(target.state, self.key, self.setting)
        )
        calls = (
            LightCall(target=replace(target, key=key), change=change, only_tunes=True)
            for key in (self.key, *keys)
        )
        await batcher.async_apply(*calls)
