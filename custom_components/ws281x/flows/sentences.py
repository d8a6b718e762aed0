"""The lists that dialogs end with, in Home Assistant's language."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Self

from homeassistant.core import HomeAssistant
from homeassistant.helpers.translation import async_get_translations

from ..const import DOMAIN
from ..storage.settings import Settings
from .wled.preparation import WledPreparation

# A sentence's key under `create_entry`, and its placeholders.
type Sentence = tuple[str, Mapping[str, object]]


class Words(dict[str, str]):
    """The translations that a list is made of."""

    @classmethod
    async def async_load(cls, hass: HomeAssistant) -> Self:
        """Return them, in English where there are none."""
        words: dict[str, str] = {}
        language = hass.config.language
        for category in ("config", "selector"):
            words |= await async_get_translations(hass, language, category, [DOMAIN])
        return cls(words)

    def label(self, selector: str, option: str, default: str = "") -> str:
        """Return what a drop-down calls an option."""
        key = f"component.{DOMAIN}.selector.{selector}.options.{option}"
        return self.get(key, default)

    def listed(self, sentences: Iterable[Sentence]) -> str:
        """Return a list in Markdown. A sentence about one `output` is led by it."""
        lines = []
        for key, placeholders in sentences:
            words = self[f"component.{DOMAIN}.config.create_entry.{key}"]
            lead = "- {output} · " if "output" in placeholders else "- "
            lines.append((lead + words).format_map(placeholders))
        return "\n".join(lines)


def of_preparation(
    preparation: WledPreparation | None, saved: Settings
) -> Iterator[Sentence]:
    """Yield what was changed in a WLED."""
    if not preparation:
        return
    made = preparation.made
    if made.force_max_brightness:
        yield "wled_brightness", {}
    if limit := made.overall_limit or sum(made.output_limits.values()):
        yield "wled_limiter", {"value": limit}
    elif short := preparation.fixer.limiter(saved).shortfall:
        yield "wled_limiter_kept", {"value": f"{short.limit:.0f}"}
    if made.stops_auto_white or made.cct_from_rgb or made.unbuffered:
        yield "wled_whites", {}
