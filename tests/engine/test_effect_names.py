"""The names that other firmware gives to effects, and the hints for unknown ones."""

import pytest

from custom_components.ws281x.engine.effects import EFFECTS
from custom_components.ws281x.engine.effects.aliases import ALIASES, effect_for
from custom_components.ws281x.text import find
from homeassistant.setup import async_setup_component
from tests.rig import GREEN, RED, refused

ESPHOME = (
    "Pulse, Random, Strobe, Flicker, Rainbow, Color Wipe, Scan, Twinkle, "
    "Random Twinkle, Fireworks, Addressable Flicker"
)


def test_each_alias_leads_to_an_effect_and_hides_none():
    for alias, effect in ALIASES.items():
        assert effect in EFFECTS or effect == "off"
        assert effect_for(alias) == effect
        assert not find(alias, EFFECTS)
    assert all(effect_for(name) == name for name in EFFECTS)
    assert all(map(effect_for, ESPHOME.split(", ")))


@pytest.mark.parametrize("name", ["Pixels", "Sunrise", "RSVD", "Lambda", "", "?"])
def test_some_names_have_no_relative(name):
    assert effect_for(name) is None


async def test_an_alias_works_in_calls_and_scenes_and_is_not_listed(hass, shelf):
    await shelf.on(effect="Fire 2012")
    assert shelf["effect"] == "Fire"
    await shelf.call("set_effect", effect="theater")
    assert shelf["effect"] == "Theater Chase"
    await shelf.on(effect="Colourwaves")
    assert shelf["effect"] == "Color Waves"
    assert await async_setup_component(hass, "scene", {})
    entities = {shelf.entity_id: {"state": "on", "effect": "Meteor"}}
    await hass.services.async_call("scene", "apply", {"entities": entities}, True)
    assert shelf["effect"] == "Comet"
    await shelf.on(effect="Solid", rgb_color=RED)
    assert set(shelf.pixels) == {RED}
    assert not ALIASES.keys() & set(shelf["effect_list"])


async def test_a_look_wins_over_an_alias(shelf):
    await shelf.on(rgb_color=GREEN)
    await shelf.call("save_look", name="meteor")
    await shelf.on(rgb_color=RED)
    await shelf.on(effect="Meteor")
    assert (shelf["effect"], set(shelf.pixels)) == ("meteor", {GREEN})


@pytest.mark.parametrize(
    ("typed", "key", "hint"),
    [
        ("Fire 2021", "unknown_effect", 'mean "Fire"'),
        ("Comte", "unknown_effect", 'mean "Comet"'),
        ("Lava lamp", "unknown_effect", 'mean "Lava"'),
        ("Sunrise", "effect_is_action", "ws281x.sunrise"),
        ("Percent", "effect_is_action", "ws281x.show_gauge"),
        ("Disco", "no_such_effect", "effect list"),
        ("Bedtime", "no_such_effect", "effect list"),
    ],
)
async def test_a_hint_is_given_only_when_it_is_near(shelf, typed, key, hint):
    with refused(key) as caught:
        await shelf.on(effect=typed)
    assert hint in str(caught.value)
    assert not shelf.is_on
