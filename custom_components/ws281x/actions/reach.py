"""Finds the strips and segments that a call's target reaches."""

from dataclasses import replace
from typing import Any

from homeassistant.const import Platform
from homeassistant.core import ServiceCall
from homeassistant.helpers.entity_platform import async_get_platforms
from homeassistant.helpers.service import batched_entity_service_call

from ..const import DOMAIN
from .target import Target


async def async_reach(call: ServiceCall) -> list[Target]:
    """Return the lights that a call is aimed at."""
    targets: list[Target] = []

    async def collect(lights: list[Any], _call: ServiceCall) -> None:
        for light in lights:
            targets.append(replace(light.target, context=call.context))  # noqa: PERF401

    lights = {
        entity_id: light
        for platform in async_get_platforms(call.hass, DOMAIN)
        if platform.domain == Platform.LIGHT
        for entity_id, light in platform.entities.items()
    }
    await batched_entity_service_call(call.hass, lights, collect, call)
    return targets
