"""Every field of every action refuses nonsense by its label, and nothing changes."""

import math

import pytest

from custom_components.ws281x.services import ACTIONS
from homeassistant.exceptions import ServiceValidationError
from tests.dialog import STRINGS
from tests.rig import RED, refused

NONSENSE = [
    math.nan,
    math.inf,
    -math.inf,
    1e300,
    10**5000,
    True,
    {"a": 1},
    [[]],
    "x" * 9999,
    "",
]
NEGATIVE_IS_FINE = {
    "value",
    "min",
    "max",
    "id",
    "name",
    "names",
    "attribute",
    "formula",
    "save_as",
}
MAY_BE_EMPTY = [
    ("notify", "text", ""),
    ("notify", "icon", ""),
    ("show_text", "icon", ""),
]
NEEDED = {
    "set_effect": {"effect": "Fire"},
    "save_look": {"name": "Film"},
    "delete_look": {"name": "Film"},
    "set_pixels": {"colors": ["blue"]},
    "show_chart": {"values": [1, 2]},
    "show_gauge": {"value": 5},
    "show_pattern": {"pattern": "blue"},
    "set_indicator": {"id": "a", "source": "light.shelf", "colors": {"on": "blue"}},
    "remove_indicator": {"id": "a"},
    "notify": {},
    "dismiss": {},
    "sunrise": {},
    "sunset": {},
    "import_wled": {},
    "save_playlist": {"name": "Mix", "effects": ["Fire"]},
    "show_text": {"text": "Hello"},
    "show_image": {"source": "image.door"},
    "save_palette": {"name": "Mine", "colors": ["blue"]},
    "delete_palette": {},
    "save_effect": {"name": "Mine", "formula": "x"},
    "delete_effect": {},
    "export_looks": {},
    "import_looks": {"text": "Never read"},
}


@pytest.mark.parametrize("action", NEEDED)
async def test_each_field(hass, bench, action):
    shelf = await bench.add(data={"shape": "matrix", "width": 6, "height": 5})
    await shelf.on(rgb_color=RED)
    states = hass.states.async_all()
    described = {one.name: one for one in ACTIONS}
    assert described.keys() == NEEDED.keys()
    target = {"entity_id": shelf.entity_id} if described[action].has_target else {}
    for field in map(str, described[action].fields.schema()):
        for value in NONSENSE + ([] if field in NEGATIVE_IS_FINE else [-1]):
            data = target | NEEDED[action] | {field: value}
            # A number is a text, and a yes or a no.
            is_lax = field in ("text", "shuffle", "reverse", "moving", "shared")
            if is_lax and isinstance(value, (int, float)):
                continue
            if field == "mirror" and value is True:
                continue
            # A template that gives nothing leaves the text or the icon out.
            if (action, field, value) in MAY_BE_EMPTY:
                continue
            with pytest.raises(ServiceValidationError) as caught:
                await hass.services.async_call(
                    "ws281x",
                    action,
                    data,
                    True,
                    return_response=action == "export_looks",
                )
            label = STRINGS["services"][action]["fields"][field]["name"]
            assert label.lower().rstrip("s") in str(caught.value).lower(), value
            assert "_" not in field or field not in str(caught.value)
            assert len(str(caught.value)) < 300
    assert (shelf.record(2) == RED).all()
    assert hass.states.async_all() == states


async def test_what_core_lets_through(shelf):
    with refused("invalid_time"):
        await shelf.on(transition=math.nan)
    with refused("out_of_range"):
        await shelf.tune("speed", math.nan)
    assert not shelf.is_on


@pytest.mark.parametrize(
    ("data", "key"),
    [
        ({"start": 1.5}, "not_whole"),
        ({"duration": "1:xx"}, "invalid_time"),
        ({"duration": {"hours": math.inf}}, "invalid_time"),
        ({"rgb_color": [0, 0, 256]}, "invalid_color"),
        ({"rgb_color": [0, 0, math.nan]}, "invalid_color"),
        ({"rgb_color": [0, 0, None]}, "invalid_color"),
        ({"effect": "Pixels"}, "no_such_effect"),
    ],
)
async def test_near_misses(shelf, data, key):
    with refused(key):
        await shelf.call("notify", **data)
    assert not shelf.codes.any()


async def test_one_light_too_short_stops_the_call_for_all(bench, shelf):
    await bench.add("Short", led_count=2)
    with refused("past_the_end"):
        await shelf.call(
            "set_pixels", entity_id=["light.shelf", "light.short"], colors=[RED] * 3
        )
    shelf.clock.advance(1)
    assert not shelf.codes.any()


async def test_too_many_colours_are_refused_unread(shelf):
    with refused("color_count"):
        await shelf.call("set_pixels", colors=["nonsense"] * 16385)
