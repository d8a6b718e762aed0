"""The names that other firmware gives to effects, and the hints for unknown ones."""

import numpy as np
import pytest

from custom_components.ws281x.engine.effects import EFFECTS
from custom_components.ws281x.engine.effects.aliases import (
    _OTHER_NAMES,
    ALIASES,
    effect_for,
)
from custom_components.ws281x.engine.state.content import SOLID
from custom_components.ws281x.parsing.text import find
from custom_components.ws281x.services import looks
from tests.household import set_up_scenes
from tests.rig import GREEN, RED, refused

LIGHTS = ["light.shelf", "light.left", "light.right"]
ESPHOME = (
    "Pulse, Random, Strobe, Flicker, Rainbow, Color Wipe, Scan, Twinkle, "
    "Random Twinkle, Fireworks, Addressable Flicker"
)


def test_each_alias_leads_to_an_effect_and_hides_none():
    for alias, effect in ALIASES.items():
        assert effect in EFFECTS or effect == SOLID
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
    await set_up_scenes(hass)
    entities = {shelf.entity_id: {"state": "on", "effect": "Meteor"}}
    await hass.services.async_call("scene", "apply", {"entities": entities}, True)
    assert shelf["effect"] == "Comet"
    await shelf.on(effect="Solid", rgb_color=RED)
    assert set(shelf.pixels) == {RED}
    assert not ALIASES.keys() & set(shelf["effect_list"])


async def test_common_spellings(shelf):
    for effect, spellings in {
        "Theater Chase": "Theatre Chase, theatre, theaterChaseRainbow, Théâtre-Chase",
        "Color Waves": "Colour Wave",
        "Fireworks": "Firework, Fire works",
        "Bouncing Balls": "bouncing ball",
        "Breathe": "Breath, Breathing",
        "Scanner": "Knight Rider, K.I.T.T., Larson Scanner",
        "Rainbow": "rainbowCycle, Rainbows",
        "Candy Cane": "Red and Blue, Candy Canes",
        "Television": "T.V.",
    }.items():
        for typed in spellings.split(", "):
            await shelf.on(effect="off")
            await shelf.on(effect=typed)
            assert shelf["effect"] == effect, typed
    with refused("needs_sound"):
        await shelf.on(effect="Level Metre")


def test_each_other_name_leads_to_its_effect():
    for effect, names in _OTHER_NAMES.items():
        assert effect in EFFECTS or effect == SOLID
        assert set(map(effect_for, names.split(", "))) == {effect}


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
        ("Bedtime", "no_such_effect", "(light.shelf)"),
    ],
)
async def test_a_hint_is_given_only_when_it_is_near(shelf, typed, key, hint):
    with refused(key) as caught:
        await shelf.on(effect=typed)
    assert hint in str(caught.value)
    assert not shelf.is_on


async def test_an_alert_takes_an_alias(shelf):
    await shelf.call("notify", effect="TV Simulator", duration=1)
    by_alias = shelf.record(0.5)
    await shelf.call("notify", effect="Television", duration=1)
    assert by_alias.any()
    assert np.abs(shelf.record(0.5)[:20] - by_alias[:20]).max() <= 2


async def test_a_palette_or_look_gets_no_far_hint(shelf):
    await shelf.on()
    await shelf.call("save_look", name="Film")
    with refused("no_such_look"):
        await shelf.call("delete_look", name="Breakfast")
    with refused("no_such_palette"):
        await shelf.call("set_effect", palette="Breakfast")


@pytest.fixture(params=["Television", "television"])
async def old_look(request, divided, monkeypatch):
    """Return the name of a green look, saved before there was such an effect."""
    await divided.on(rgb_color=GREEN)
    with monkeypatch.context() as earlier:
        earlier.setattr(looks, "reserved_names", tuple)
        await divided.call("save_look", name=request.param)
    await divided.on(rgb_color=RED)
    await divided.reload()
    return request.param


async def test_a_look_keeps_a_name_that_an_effect_has_taken(divided, old_look):
    listed = [name for name in divided["effect_list"] if name.lower() == "television"]
    assert listed == [old_look]
    await divided.on(effect="Television")
    assert (divided["effect"], set(divided.pixels)) == (old_look, {GREEN})
    await divided.on(rgb_color=RED)
    await divided.call("save_look", name="Television")
    await divided.on(rgb_color=GREEN)
    await divided.call("set_effect", effect="TELEVISION")
    assert (divided["effect"], set(divided.pixels)) == (old_look, {RED})
    await divided.call("delete_look", name="Television")
    await divided.on(effect="Television")
    assert divided["effect"] == "Television"
    assert RED not in divided.pixels
    with refused("reserved_name"):
        await divided.call("save_look", name="Television")


async def test_a_strips_look_speaks_for_segments_that_know_its_name_as_an_effect(
    divided, old_look
):
    await divided.on(entity_id=LIGHTS, effect=old_look)
    assert (divided["effect"], set(divided.pixels)) == (old_look, {GREEN})
    await divided.call("save_look", name="Meteor")
    await divided.on(rgb_color=RED)
    await divided.on(entity_id=LIGHTS, effect="Meteor")
    assert (divided["effect"], set(divided.pixels)) == ("Meteor", {GREEN})
    await divided.on(rgb_color=RED)
    await divided.call("set_effect", entity_id=LIGHTS, effect="Meteor")
    assert (divided["effect"], set(divided.pixels)) == ("Meteor", {GREEN})
