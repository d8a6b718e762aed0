"""A value within a text, attributes, and the weather."""

import json
import math
from pathlib import Path

import pytest
from pytest_homeassistant_custom_component.common import MockUser

from homeassistant.components import weather
from homeassistant.core import Context
from homeassistant.exceptions import Unauthorized
from homeassistant.helpers import entity_registry as er
from homeassistant.util import dt as dt_util
from tests.rig import WHITE, matrix, refused

from .things import CELSIUS, art, assert_reads, report, settle

FORECAST = {"temperature": 21.0, "temperature_unit": "°F", "wind_speed_unit": "km/h"}


@pytest.fixture
async def wide(bench):
    wide = await bench.add("Wide", data=matrix(96, 8))
    await wide.on(rgb_color=WHITE)
    return wide


async def test_a_label_goes_round_the_value(wide):
    await report(wide, "sensor.out", "21", CELSIUS)
    for label, words in (
        ("Out {value}", "Out 21 °C"),
        ("Out {value} °C", "Out 21 °C"),
        ("{ Value }° out", "21° out"),
        ({"value": None}, "21 °C"),
        ("{value}/{value}", "21 °C/21 °C"),
        ("{0}%s<b>{value}{", "{0}%s<b>21 °C{"),
        ("{value.real}{value}", "{value.real}21 °C"),
    ):
        await wide.call("show_text", text=label, source="sensor.out")
        await assert_reads(wide, words)
    await wide.call("show_text", text="A {value} Wash", source="sensor.out")
    for state, unit, words in (
        ("5", "W", "A 5 W Wash"),
        (r"\1{value}", None, r"A \1{value} Wash"),
        ("unavailable", "W", "A -- Wash"),
    ):
        await report(wide, "sensor.out", state, {"unit_of_measurement": unit})
        await assert_reads(wide, words)


async def test_attributes_read_as_in_home_assistant(wide):
    seven = dt_util.now().replace(hour=7, minute=30)
    for entity_id, name, value, words in (
        ("climate.a", "current_temperature", 20.456, "20.46 °C"),
        ("climate.a", "hvac_action", "heating", "Heating"),
        ("climate.a", "hvac_modes", ["off", "heat"], "off, heat"),
        ("cover.a", "current_position", 100, "100%"),
        ("light.a", "brightness", 128, "50%"),
        ("media_player.a", "volume_level", 0.3, "30%"),
        ("sun.sun", "elevation", -0.001, "0°"),
        ("sun.sun", "next_dawn", seven, "07:30"),
        ("sensor.a", "flag", False, "false"),
        ("sensor.a", "count", 1200, "1200"),
        *(("sensor.a", "odd", one, "--") for one in (None, math.nan, 10**400, "", [])),
    ):
        await report(wide, entity_id, "on", {name: value})
        await wide.call("show_text", source=entity_id, attribute=name.upper())
        await assert_reads(wide, words)
    await report(wide, "sensor.a", "on", {"odd": {"a": 1}})
    await assert_reads(wide, "--")


async def test_an_attribute_may_come_later(wide):
    await report(wide, "media_player.a", "idle")
    await wide.call("show_text", source="media_player.a", attribute="media title")
    await assert_reads(wide, "--")
    await report(wide, "media_player.a", "playing", {"media_title": "Help"})
    await assert_reads(wide, "Help")
    await report(wide, "sensor.a", "unavailable")
    await wide.call("show_text", source="sensor.a", attribute="own")
    await report(wide, "sensor.a", "unknown", {"own": 3})
    await assert_reads(wide, "3")


async def test_the_weather_has_its_words_and_its_icon(hass, wide):
    await report(wide, "weather.home", "partlycloudy", FORECAST)
    await wide.call("show_text", source="weather.home")
    await assert_reads(wide, "Partly cloudy", icon="weather-partly-cloudy")
    await hass.config.async_update(language="de")
    await settle(wide)
    await report(wide, "weather.home", "fog", FORECAST | {"wind_gust_speed": 3.5})
    await assert_reads(wide, "Nebel", icon="weather-fog")
    gust = {"source": "weather.home", "attribute": "wind_gust_speed"}
    await wide.call("show_text", icon="flag", **gust)
    await assert_reads(wide, "3,5 km/h", icon="flag")

    await wide.call("show_text", source="weather.home", attribute="temperature")
    icons = json.loads(Path(weather.__file__).with_name("icons.json").read_text())
    seen = set()
    for condition, icon in icons["entity_component"]["_"]["state"].items():
        await report(wide, "weather.home", condition, FORECAST)
        await assert_reads(wide, "21 °F", icon=icon)
        seen.add(tuple(art(wide.panel)))
    assert len(seen) == 14
    await report(wide, "weather.home", "unavailable", FORECAST)
    await assert_reads(wide, "--", icon="help")


async def test_an_integrations_own_words_come_first(hass, wide):
    entry = er.async_get(hass).async_get_or_create(
        "sensor", "moon", "a", translation_key="phase"
    )
    await report(wide, entry.entity_id, "full_moon")
    await wide.call("show_text", source=entry.entity_id)
    await assert_reads(wide, "Full moon")


@pytest.mark.parametrize(
    ("data", "key", "said"),
    [
        ({"attribute": "temprature"}, "unknown_attribute", '"temperature"'),
        ({"attribute": "humdity"}, "unknown_attribute", '"humidity"'),
        ({"attribute": "warmth"}, "attribute_not_found", "temperature, "),
        ({"attribute": "days"}, "attribute_is_table", "days"),
        ({"attribute": "days", "source": None}, "attribute_without_source", "Source"),
        ({"text": "Out {temp}"}, "text_lacks_value", "Write {value}"),
        ({"icon_color": "black"}, "black_text", "black"),
        ({"icon_color": "red", "source": "light.panel"}, "icon_color_unused", "icon"),
        ({"icon_color": "red", "icon": "a.gif"}, "icon_color_unused", "picture"),
        ({"icon": "nothing.gif"}, "media_not_found", "nothing.gif"),
        ({"icon": "../a.gif"}, "media_not_local", "a.gif"),
        ({"icon": "media-source://image/image.a"}, "no_such_icon", "image.a"),
    ],
)
async def test_refusals(panel, media, data, key, said):
    await report(panel, "weather.home", "fog", FORECAST | {"days": [{"a": 1}]})
    with refused(key) as caught:
        await panel.call("show_text", **{"source": "weather.home"} | data)
    assert said in str(caught.value)
    assert (panel.record(2) == WHITE).all()


async def test_no_attribute_is_shown_saved_or_named_without_permission(hass, panel):
    user = MockUser().add_to_hass(hass)
    user.mock_policy({"entities": {"entity_ids": {"light.panel": True}}})
    await report(panel, "weather.home", "fog", FORECAST)
    data = {"entity_id": "light.panel", "source": "weather.home"}
    for more in ({"attribute": "warmth"}, {"save_as": "Page"}):
        with pytest.raises(Unauthorized):
            await hass.services.async_call(
                "ws281x", "show_text", data | more, True, Context(user.id)
            )
    assert "Page" not in panel["effect_list"]
