"""The actions, used as Home Assistant's action editor uses them."""

import re

from PIL import Image
import pytest
from pytest_homeassistant_custom_component.common import async_capture_events
import yaml

from custom_components.ws281x.parsing.errors import refusal, worded
from custom_components.ws281x.services import ACTIONS
from devtools import services
from homeassistant.const import EVENT_SERVICE_REGISTERED
from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers.selector import validate_selector
from homeassistant.helpers.service import async_get_cached_service_description
from homeassistant.helpers.translation import async_get_translations
from homeassistant.setup import async_setup_component
from tests.dialog import STRINGS
from tests.rig import BLUE, RED, matrix, refused
from tests.sources.matrix.things import Photo, add_entity, encoded

DESCRIBED = yaml.safe_load(services.FILE.read_text())
BY_NAME = {action.name: action for action in ACTIONS}
# What has to be there, and is not what the examples of the saving actions make.
OWN = [
    ("save_look", {"name": "Film: 2"}),
    ("save_palette", {"name": "Mine", "colors": "blue, green"}),
    ("save_effect", {"name": "Swell", "formula": "x"}),
]
INDICATOR = {"id": "door", "source": "zone.home", "colors": {0: "green"}}
BEFORE = {"dismiss": ("notify", {"id": "doorbell", "duration": 0, "effect": "off"})}
BEFORE["remove_indicator"] = ("set_indicator", INDICATOR)


@pytest.fixture
async def panel(hass, bench):
    """A blue panel, in a home with a picture and one of each thing that is saved."""
    assert await async_setup_component(hass, "zone", {})
    panel = await bench.add(data=matrix(16, 8))
    photo = Photo(hass)
    photo.data = encoded(Image.new("RGB", (16, 8), RED))
    await add_entity(hass, "image", photo)
    await panel.on(rgb_color=BLUE)
    for action, data in OWN:
        await perform(panel, action, data)
    await panel.on(rgb_color=BLUE, brightness=200)
    return panel


async def perform(light, action, data):
    hass, declared = light.hass, BY_NAME[action]
    target = {"entity_id": light.entity_id} if declared.has_target else {}
    answers = declared.supports_response != "none"
    response = await hass.services.async_call(
        "ws281x", action, target | data, True, return_response=answers
    )
    await hass.async_block_till_done()
    return response


async def fields_of(hass, action):
    """Return the fields that the editor is told of, with those in sections."""
    await hass.async_block_till_done()
    told = async_get_cached_service_description(hass, "ws281x", action)
    fields = dict((told or DESCRIBED[action])["fields"])
    rare = fields.pop("more", {"fields": {}})["fields"]
    return fields | rare


async def examples(hass, action):
    """Fill example data: every example, read as YAML."""
    fields = (await fields_of(hass, action)).items()
    return {
        key: yaml.safe_load(one["example"]) for key, one in fields if "example" in one
    }


def ticked(field):
    """Return what ticking a field's box enters, if anything."""
    ((kind, selector),) = field["selector"].items()
    if "default" in field:
        return field["default"]
    if kind in ("number", "color_temp"):
        return selector.get("min", 0)
    return False if kind == "boolean" else None


async def options(hass, action, field):
    selector = (await fields_of(hass, action))[field]["selector"]
    assert validate_selector(selector)["select"]["custom_value"]
    return selector["select"]["options"]


def lists(light):
    palettes = light.hass.states.get("select.shelf_palette").attributes["options"]
    return {*light["effect_list"], *palettes}


ADDS = {
    "save_look": "Movie night",
    "save_playlist": "Party",
    "save_palette": "Team colours",
    "save_effect": "Tide",
    "import_looks": "Candy",
    "import_wled": "Amber",
}
DELETES = {"delete_look": "Film: 2", "delete_palette": "Mine", "delete_effect": "Swell"}
SHOWS = {
    "set_effect": "Comet",
    "set_pixels": "Pixels",
    "show_chart": "Chart",
    "show_gauge": "Gauge",
    "show_image": "Image",
    "show_pattern": "Pattern",
    "show_text": "Text",
}


@pytest.mark.parametrize("action", BY_NAME)
async def test_the_examples_make_a_call_that_works(hass, panel, action, caplog):
    if action in BEFORE:
        await perform(panel, *BEFORE[action])
    panel.clock.advance(1)
    listed, pixels = lists(panel), panel.pixels
    caplog.clear()
    response = await perform(panel, action, await examples(hass, action))
    if action in ADDS:
        assert lists(panel) - listed == {ADDS[action]}
    elif action in DELETES:
        assert listed - lists(panel) == {DELETES[action]}
    elif action == "export_looks":
        assert response["looks"] == ["Film: 2"]
    else:
        frames = panel.record(2)
        assert (frames != pixels).any()
        assert frames.any() or action == "sunrise"
        assert panel["effect"] == SHOWS.get(action, "off")
    assert not [one for one in caplog.records if one.levelname in ("WARNING", "ERROR")]


async def test_a_new_home_can_delete_what_the_examples_saved(hass, shelf):
    await shelf.on()
    listed = lists(shelf)
    for thing in "look", "palette", "effect":
        deleting = await examples(hass, f"delete_{thing}")
        await perform(shelf, f"save_{thing}", await examples(hass, f"save_{thing}"))
        assert lists(shelf) != listed
        await perform(shelf, f"delete_{thing}", deleting)
        assert lists(shelf) == listed
    assert await examples(hass, "show_image") == {}


WHITE_FOR_COLOR = ("color_temp_kelvin", "rgb_color")
# What a box may enter, other than what leaving it out means.
SENSIBLE = [
    ("x", 0),
    ("y", 0),
    ("color_temp_kelvin", 1500),
    ("duration", 10),
    ("duration", {"hours": 0, "minutes": 30, "seconds": 0}),
]


@pytest.mark.parametrize("action", BY_NAME)
async def test_a_ticked_box_enters_something_sensible(hass, panel, action):
    fields, declared = await fields_of(hass, action), BY_NAME[action].fields
    defaults = {key: one["default"] for key, one in fields.items() if "default" in one}
    given = await examples(hass, action)
    for key, field in fields.items():
        if field.get("required") or (value := ticked(field)) is None:
            continue
        # Another colour is in place of the example's.
        rest = {one: given[one] for one in given if (key, one) != WHITE_FOR_COLOR}
        read = declared(rest | {key: value}).values
        if read != declared(rest).values and value is not False:
            assert (key, value) in SENSIBLE
        if action not in DELETES:
            await perform(panel, action, defaults | rest | {key: value})
            panel.clock.advance(0.5)
            assert panel.codes.any() or action == "sunrise"


async def test_only_a_duration_of_0_is_for_ever(hass, shelf):
    duration = ticked((await fields_of(hass, "notify"))["duration"])
    await shelf.call("notify", effect="off", duration=duration, wait=9)
    assert shelf.codes.any()
    shelf.clock.advance(2)
    assert not shelf.codes.any()
    await shelf.call("notify", effect="off", duration=0)
    shelf.clock.jump(100_000)
    assert shelf.codes.any()


async def test_the_homes_own_are_offered(hass, panel):
    await panel.call("save_playlist", name="Mix", effects=["Fire"], shared=True)
    await panel.call("save_playlist", name="Own", effects=["Fire"])
    assert await options(hass, "delete_look", "name") == ["Film: 2", "Mix", "Own"]
    assert await options(hass, "export_looks", "names") == ["Film: 2", "Mix", "Own"]
    turns = await options(hass, "save_playlist", "effects")
    assert turns[:3] == ["Film: 2", "Swell", "off"]
    assert (await options(hass, "notify", "effect"))[:2] == ["Swell", "off"]
    assert await options(hass, "delete_effect", "name") == ["Swell"]
    assert await options(hass, "delete_palette", "name") == ["Mine"]
    for action, declared in BY_NAME.items():
        if "palette" in declared.fields.schema():
            assert (await options(hass, action, "palette"))[:2] == ["Mine", "default"]


async def test_an_open_page_is_told_only_of_a_change(hass, panel):
    told = async_capture_events(hass, EVENT_SERVICE_REGISTERED)
    await panel.call("set_effect", effect="Fire")
    await panel.call("show_gauge", value=3)
    await hass.async_block_till_done()
    assert not told
    await perform(panel, "delete_palette", {"name": "Mine"})
    assert "set_effect" in {event.data["service"] for event in told}
    assert "Mine" not in await options(hass, "set_effect", "palette")


async def test_looks_are_offered_once_their_strip_has_started(hass, panel):
    await hass.config_entries.async_unload(panel.entry.entry_id)
    await perform(panel, "delete_effect", {"name": "Swell"})
    assert "select" not in (await fields_of(hass, "delete_effect"))["name"]["selector"]
    await hass.config_entries.async_setup(panel.entry.entry_id)
    assert await options(hass, "delete_look", "name") == ["Film: 2"]


@pytest.mark.parametrize("action", BY_NAME)
async def test_what_is_left_empty_is_refused_in_our_words(hass, panel, action):
    given, declared = await examples(hass, action), BY_NAME[action]
    for field in (one.name for one in declared.fields.declared if one.required):
        with refused("missing_field") as caught:
            await perform(panel, action, {k: v for k, v in given.items() if k != field})
        assert STRINGS["services"][action]["fields"][field]["name"] in str(caught.value)
    if declared.has_target:
        with refused("no_target"):
            await hass.services.async_call(
                "ws281x", action, given, True, return_response=action == "export_looks"
            )


@pytest.mark.parametrize(
    ("action", "data", "said"),
    [
        ("notify", {"brightness": 9, "brightness_pct": 9}, '"Brightness in percent"'),
        ("set_pixels", {"colors": "red, blu"}, 'Colours (2): "blu"'),
        ("set_effect", {"effect": "Percent"}, '"Show gauge"'),
    ],
)
async def test_errors_use_the_editors_words(shelf, action, data, said):
    with pytest.raises(ServiceValidationError, match=re.escape(said)):
        await shelf.call(action, **data)


async def test_a_label_is_in_the_homes_language(hass, shelf):
    hass.config.language = "de"
    words = await async_get_translations(hass, "de", "services", ["ws281x"])
    words |= {key: "Dauer" for key in words if key.endswith(".duration.name")}
    with refused("invalid_time") as caught:
        await shelf.call("sunrise", duration="bald")
    assert caught.value.translation_placeholders["field"] == "Dauer"


async def test_a_notice_gets_an_error_in_the_homes_language(hass, shelf):
    error = refusal("no_looks", entity_id="light.shelf")
    assert worded(hass, error) == str(error) == "light.shelf has no looks"
    assert worded(hass, ServiceValidationError("Plain")) == "Plain"
    hass.config.language = "de"
    words = await async_get_translations(hass, "de", "exceptions", ["ws281x"])
    words["component.ws281x.exceptions.no_looks.message"] = "{entity_id} hat keine."
    assert worded(hass, error) == "light.shelf hat keine"


def test_no_message_names_a_key_or_an_actions_id():
    keys = {str(key) for one in ACTIONS for key in one.fields.schema()} | BY_NAME.keys()
    for message in STRINGS["exceptions"].values():
        words = re.findall(r"\w+", re.sub(r"\{\w+\}", "", message["message"]))
        assert not {word for word in words if "_" in word} & keys
        assert not {"min", "max"} & {*words} or "1.5 min" in message["message"]
