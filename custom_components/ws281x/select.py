"""The palette of each light's effect."""

from homeassistant.components.select import SelectEntity
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .engine.commands import Change
from .engine.palettes import PALETTE_CHOICES
from .entity import StripEntity, async_add_for_each_light
from .strip import Ws281xConfigEntry

PARALLEL_UPDATES = 0


async def async_setup_entry(
    hass: HomeAssistant,
    entry: Ws281xConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add the palette lists."""
    strip = entry.runtime_data
    async_add_for_each_light(
        strip, async_add_entities, lambda key: [PaletteSelect(strip, key, "palette")]
    )


class PaletteSelect(StripEntity, SelectEntity):
    """The colours that an effect or a gauge draws with."""

    setting = "palette"
    _attr_translation_key = "palette"
    _attr_options = list(PALETTE_CHOICES)  # noqa: RUF012

    def _read(self) -> object:
        self._attr_current_option = self.strip.picture.lights[self.key].tuning.palette
        return self._attr_current_option

    async def async_select_option(self, option: str) -> None:
        """Change the palette, and nothing else."""
        await self.async_tune(Change(palette=option))
