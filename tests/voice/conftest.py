"""Core's real default agent."""

import pytest
from pytest_homeassistant_custom_component.common import MockConfigEntry

from homeassistant.components import conversation
from homeassistant.components.homeassistant.exposed_entities import async_expose_entity
from homeassistant.core import Context
from homeassistant.helpers import area_registry as ar, device_registry as dr
from homeassistant.setup import async_setup_component
from tests.rig import FRAME


@pytest.fixture(autouse=True)
async def assist(hass):
    for component in ("homeassistant", "conversation"):
        assert await async_setup_component(hass, component, {})


@pytest.fixture
def say(hass, clock):
    """Return the agent's reply to a sentence, once the next frame is out."""

    async def say(text, *, device_id=None, user=None, language=None):
        await hass.async_block_till_done()
        context = Context(user_id=user and user.id)
        result = await conversation.async_converse(
            hass, text, None, context, language, device_id=device_id
        )
        await hass.async_block_till_done()
        clock.advance(FRAME)
        return result.response.speech["plain"]["speech"]

    return say


@pytest.fixture
def speak(hass):
    """Return a function that sets Home Assistant's own language."""

    async def speak(code):
        await hass.config.async_update(language=code)
        await hass.async_block_till_done()

    return speak


def expose(hass, entity_id, exposed):
    async_expose_entity(hass, "conversation", entity_id, exposed)


def speaker_in(hass, room):
    """Return the ID of a device that is spoken to."""
    (entry := MockConfigEntry()).add_to_hass(hass)
    devices = dr.async_get(hass)
    device = devices.async_get_or_create(
        config_entry_id=entry.entry_id, identifiers={("test", room)}
    )
    area = ar.async_get(hass).async_get_or_create(room)
    return devices.async_update_device(device.id, area_id=area.id).id
