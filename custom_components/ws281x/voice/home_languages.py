"""The languages that a home speaks: its own, and those of its Assist pipelines."""

import asyncio
from collections.abc import Callable
from typing import Final

from homeassistant.const import EVENT_CORE_CONFIG_UPDATE
from homeassistant.core import HomeAssistant
from homeassistant.setup import async_when_setup

from .language import Language, load_languages

# Not imported: a home without it lacks the audio libraries that it needs.
_PIPELINES: Final = "assist_pipeline"


async def async_follow_languages(
    hass: HomeAssistant, changed: Callable[[list[Language]], None]
) -> None:
    """Pass on the languages now, and whenever they change. No others are read."""
    lock = asyncio.Lock()
    known: list[str] = []

    async def async_load(*_: object) -> None:
        async with lock:
            if (codes := _codes(hass)) != known:
                known[:] = codes
                changed(await hass.async_add_executor_job(load_languages, *codes))

    async def async_watch_pipelines(hass: HomeAssistant, _component: str) -> None:
        hass.data[_PIPELINES].pipeline_store.async_add_change_set_listener(async_load)
        await async_load()

    await async_load()
    hass.bus.async_listen(EVENT_CORE_CONFIG_UPDATE, async_load)
    async_when_setup(hass, _PIPELINES, async_watch_pipelines)


def _codes(hass: HomeAssistant) -> list[str]:
    data = hass.data.get(_PIPELINES)
    pipelines = data.pipeline_store.async_items() if data else []
    return [hass.config.language, *(one.language for one in pipelines)]
