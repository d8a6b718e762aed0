"""Indicators follow an entity, over the light and beneath alerts."""

import numpy as np
import pytest
from pytest_homeassistant_custom_component.common import MockUser, async_capture_events

from custom_components.ws281x.storage.settings import settings_of
from homeassistant.const import EVENT_HOMEASSISTANT_STARTED
from homeassistant.core import Context, CoreState
from homeassistant.exceptions import Unauthorized
from homeassistant.helpers import entity_registry as er
from homeassistant.setup import async_setup_component
from tests.rig import BLACK, BLUE, GREEN, RED, WHITE, matrix, refused, shut_down

DOOR, LEVEL, SWITCH = "binary_sensor.door", "sensor.level", "switch.shelf_indicators"
ATTRIBUTES = {DOOR: {"device_class": "door"}, LEVEL: {"unit_of_measurement": "%"}}


@pytest.fixture(autouse=True)
def sources(hass):
    hass.states.async_set(DOOR, "on", ATTRIBUTES[DOOR])
    hass.states.async_set(LEVEL, "50", ATTRIBUTES[LEVEL])


async def indicate(lamp, colors=None, source=DOOR, **data):
    colors = {"Open": "red", "Closed": "lime"} if colors is None else colors
    await lamp.call("set_indicator", source=source, colors=colors, **{"id": "a"} | data)


async def becomes(rig, state, source=DOOR, **attributes):
    """Change a source, well after its last change, and return the first pixel."""
    await rig.live_through(2)
    rig.hass.states.async_set(source, state, ATTRIBUTES.get(source, {}) | attributes)
    await rig.hass.async_block_till_done()
    rig.clock.advance(0.02)
    return rig.pixels[0]


def warns(rig):
    """Return whether the first pixel goes on changing, in purple."""
    seen = rig.record(5)[:, 0]
    return len(np.unique(seen, axis=0)) > 1 and seen[:, 2].any() > seen[:, 1].any()


async def test_it_lies_over_the_light_and_beneath_alerts(hass, shelf):
    light = shelf.state
    changes = async_capture_events(hass, "state_changed")
    await indicate(shelf, start=0, count=2)
    assert shelf.pixels == [RED] * 2 + [BLACK] * 28
    assert await becomes(shelf, "off") == GREEN
    assert shelf.state is light
    assert not [one for one in changes if one.data["entity_id"] == shelf.entity_id]
    await shelf.on(rgb_color=BLUE, brightness=40, effect="Comet")
    frames = shelf.record(3)
    assert (frames[:, :2] == GREEN).all()
    assert len(np.unique(frames[:, 2:], axis=0)) > 30
    await shelf.call("notify", effect="off", rgb_color=WHITE, duration=0, count=1)
    await indicate(shelf, start=0, count=2, id="later")
    assert shelf.pixels[:2] == [WHITE, GREEN]
    await shelf.call("dismiss")
    await shelf.off()
    assert shelf.pixels == [GREEN] * 2 + [BLACK] * 28


async def test_an_id_replaces_in_place_and_removes(shelf):
    await shelf.on(rgb_color=BLUE)
    await indicate(shelf, id="Front door")
    await indicate(shelf, {"on": {"color": "white", "effect": "Blink"}}, start=1)
    await indicate(shelf, {"on": "lime"}, id="top", start=1, count=2)
    await indicate(shelf, {"on": "off"}, id="front_door", count=4)
    assert (shelf.record(2)[:, :5] == [BLACK, GREEN, GREEN, BLACK, BLUE]).all()
    assert await becomes(shelf, "off") == BLUE
    await becomes(shelf, "on")
    await shelf.call("remove_indicator", id="TOP")
    assert {*map(tuple, shelf.record(2)[:, 1])} >= {WHITE, BLACK}
    with refused("unknown_indicator") as caught:
        await shelf.call("remove_indicator", id="top")
    assert "Front door, a" in str(caught.value)


@pytest.mark.parametrize("typed", ["on", "Open", " OPEN ", True, "true", "geöffnet"])
async def test_a_state_as_shown_or_as_stored(hass, shelf, typed):
    hass.config.language = "de"
    await indicate(shelf, {typed: "red", "off": "transparent"})
    assert shelf.pixels == [RED] * 30
    assert await becomes(shelf, "off") == BLACK


async def test_ranges(shelf):
    colors = {"80": "lime", -5: "red", "20,5 %": {"color": BLUE}, 90: "none"}
    await indicate(shelf, colors, LEVEL)
    wanted = {-6: BLACK, -5: RED, 20.4: RED, 20.5: BLUE, 80: GREEN, 1e9: BLACK}
    assert {one: await becomes(shelf, one, LEVEL) for one in wanted} == wanted
    for state in ("nan", "low", "unknown"):
        await becomes(shelf, state, LEVEL)
        assert warns(shelf)


async def test_lists_of_options_zones_and_free_text(hass, shelf):
    options = ["1", "Yes", "a b", "A-B"]
    hass.states.async_set("select.mode", "1", {"options": options})
    await indicate(shelf, {"1": "red", True: "lime", "a b": "blue"}, "select.mode")
    seen = [
        await becomes(shelf, one, "select.mode", options=options) for one in options
    ]
    assert seen == [RED, GREEN, BLUE, BLACK]
    with refused("ambiguous_state"):
        await indicate(shelf, {"ab": "red"}, "select.mode")

    hass.states.async_set("zone.work", "0", {"friendly_name": "The Office"})
    hass.states.async_set("person.kim", "not_home")
    await indicate(shelf, {"Away": "red", "the office": "blue"}, "person.kim")
    assert shelf.pixels[0] == RED
    assert await becomes(shelf, "The Office", "person.kim") == BLUE

    hass.states.async_set("sensor.washer", "idle")
    await indicate(shelf, {"Spin Dry": "red"}, "sensor.washer")
    assert shelf.pixels[0] == BLACK
    assert await becomes(shelf, "spin_dry", "sensor.washer") == RED
    with refused("state_twice"):
        await indicate(shelf, {"Spin Dry": "red", "spindry": "blue"}, "sensor.washer")


async def test_attributes(hass, shelf):
    hall, player = "climate.hall", "media_player.tv"
    hass.states.async_set(hall, "heat", {"hvac_action": "heating", "open": False})
    await indicate(shelf, {"Heating": "red"}, hall, attribute="HVAC action")
    assert shelf.pixels[0] == RED
    assert await becomes(shelf, "heat", hall, hvac_action="idle", open=False) == BLACK
    await indicate(shelf, {False: "lime"}, hall, attribute="open")
    assert shelf.pixels[0] == GREEN
    assert await becomes(shelf, "heat", hall, open=True) == BLACK
    await becomes(shelf, "heat", hall)
    assert warns(shelf)

    hass.states.async_set(player, "off", {"source_list": ["HDMI 1", "TV"]})
    await indicate(shelf, {"hdmi1": "blue"}, player, attribute="source")
    assert shelf.pixels[0] == BLACK
    hass.states.async_set(player, "on", {"source": "HDMI 1"})
    await shelf.live_through(1)
    await shelf.live_through(1)
    assert shelf.pixels[0] == BLUE


@pytest.mark.parametrize("chip", ["generic", "white"])
@pytest.mark.parametrize("state", ["unavailable", "unknown", None])
async def test_no_reading_looks_like_no_state(hass, bench, chip, state):
    strip = await bench.add(chip=chip)
    await indicate(strip, {"Open": "white"})
    await becomes(strip, state or "off")
    if not state:
        await strip.live_through(1)
        hass.states.async_remove(DOOR)
        await hass.async_block_till_done()
    assert len(np.unique(strip.record(5)[:, 0], axis=0)) > 20


async def test_the_warning_can_be_chosen_and_is_never_a_states_own(shelf):
    await indicate(shelf, {"on": {"color": "#8000ff", "effect": "Breathe"}})
    breathing = np.abs(np.diff(shelf.record(5)[:, 0, 2])).max()
    await becomes(shelf, "unavailable")
    assert np.abs(np.diff(shelf.record(5)[:, 0, 2])).max() > 2 * breathing
    await indicate(shelf, {"on": "red", "Unavailable": "blue"})
    assert shelf.pixels[0] == BLUE
    assert await becomes(shelf, "unknown") == BLUE


async def test_no_warning_while_home_assistant_starts_or_stops(hass, shelf):
    await indicate(shelf)
    hass.set_state(CoreState.starting)
    hass.states.async_remove(DOOR)
    await shelf.reload()
    assert not shelf.record(3).any()
    hass.set_state(CoreState.running)
    hass.bus.async_fire(EVENT_HOMEASSISTANT_STARTED)
    await hass.async_block_till_done()
    assert warns(shelf)


async def test_a_stop_leaves_the_light_and_no_stale_indicator(hass, shelf):
    await shelf.on(rgb_color=BLUE)
    await indicate(shelf, start=3)
    await shut_down(hass)
    assert shelf.pixels == [BLUE] * 30


async def test_a_chattering_source_makes_no_strobe_and_its_last_state_shows(
    hass, shelf
):
    await indicate(shelf, {"on": "white"})
    first = len(shelf.frames)
    for number in range(60):
        hass.states.async_set(DOOR, "on" if number % 2 else "off", ATTRIBUTES[DOOR])
        await hass.async_block_till_done()
        await indicate(shelf, {"on": "white"}, wait=1 / 30)
    lit = [codes.any() for _, codes in shelf.frames[first:]]
    assert 4 < np.count_nonzero(np.diff(lit)) <= 12
    for _ in range(2):
        await shelf.live_through(0.3)
    assert shelf.pixels[0] == WHITE


async def test_the_switch_silences_a_strip_and_its_segments(hass, divided):
    await indicate(divided, start=15)
    await indicate(divided.segment("Left"), start=0)
    await divided.call("switch.turn_off", entity_id=SWITCH)
    await divided.call("notify", effect="off", rgb_color=BLUE, start=29, duration=0)
    await divided.reload()
    await becomes(divided, "off")
    assert divided.pixels == [BLACK] * 29 + [BLUE]
    assert hass.states.get(SWITCH).state == "off"
    await divided.call("switch.turn_on", entity_id=SWITCH)
    assert divided.pixels == [GREEN, *[BLACK] * 14, GREEN, *[BLACK] * 13, BLUE]


@pytest.mark.parametrize(
    ("data", "segments", "start", "lit"),
    [
        ({}, {"Part": (20, 10, True)}, 1, [26, 27, 28]),
        ({"shape": "ring"}, {}, 29, [0, 1, 29]),
        ({"shape": "ring"}, {"Part": (28, 5)}, 1, [0, 1, 29]),
        (matrix(6, 5), {}, 5, [5, 6, 7]),
        (matrix(6, 5), {"Part": (1, 1, 2, 3)}, 1, [8, 13, 14]),
    ],
)
async def test_shapes_and_segments(bench, data, segments, start, lit):
    strip = await bench.add(data=data, segments=segments)
    light = strip.segment("Part") if segments else strip
    await indicate(light, start=start, count=3)
    assert np.flatnonzero(strip.codes.any(axis=1)).tolist() == lit
    await becomes(strip, "unavailable")
    assert np.flatnonzero(strip.record(2).any(axis=(0, 2))).tolist() == lit


async def test_with_no_colour_states_differ_by_brightness(bench):
    strip = await bench.add(chip="white")
    with refused("indicator_colors_alike"):
        await indicate(strip)
    with refused("indicator_colors_alike"):
        await indicate(strip, {0: "red", 50: "blue"}, LEVEL)
    await indicate(strip, {"Open": "red", "Closed": "#555555"})
    assert strip.pixels[0][0] == 255
    assert 0 < (await becomes(strip, "off"))[0] < 100


@pytest.mark.parametrize("chip", ["generic", "ws2812b", "sk6812_rgbw"])
async def test_one_pixel_at_the_least_brightness_is_lit(bench, chip):
    strip = await bench.add(chip=chip)
    for start in range(8):
        await indicate(strip, start=start, brightness=1)
        assert np.flatnonzero(strip.codes.any(axis=1)).tolist() == [start]


async def test_it_keeps_within_the_current_limit(bench):
    strip = await bench.add(led_count=300, chip="ws2812b", max_current=2000)
    await strip.on(rgb_color=BLUE)
    await indicate(strip, {"on": "white"}, count=200)
    drawn = settings_of(strip.entry).power.milliamps(bytes(strip.codes.astype("u1")))
    assert 1800 < drawn <= 2000
    assert strip.codes[:200].all()


async def test_64_still_ones_cost_no_frames_and_one_more_is_refused(bench):
    strip = await bench.add(led_count=100, segments={"End": (90, 10)})
    strip.clock.advance(2)
    plain = len(strip.record(10))
    for number in range(63):
        await indicate(strip, id=number, start=number, wait=0)
    await indicate(strip.segment("End"), start=0)
    with refused("too_many_indicators"):
        await indicate(strip, start=70)
    await indicate(strip, id=0, start=63, wait=2)
    assert len(strip.record(10)) <= plain
    assert strip.pixels[:65] == [BLACK, *[RED] * 63, BLACK]


async def test_it_follows_a_source_that_is_renamed(hass, shelf):
    assert await async_setup_component(
        hass, "input_boolean", {"input_boolean": {"a": {"initial": True}}}
    )
    await indicate(shelf, {"on": "red", "off": "lime"}, "input_boolean.a")
    await shelf.live_through(1)
    registry = er.async_get(hass)
    registry.async_update_entity("input_boolean.a", new_entity_id="input_boolean.b")
    await hass.async_block_till_done()
    assert (shelf.record(2) == RED).all()
    await shelf.call("input_boolean.turn_off", entity_id="input_boolean.b", wait=0)
    await hass.async_block_till_done()
    assert (shelf.record(0.1)[-1] == GREEN).all()

    await hass.config_entries.async_unload(shelf.entry.entry_id)
    registry.async_update_entity("input_boolean.b", new_entity_id="input_boolean.c")
    await hass.async_block_till_done()
    await hass.config_entries.async_setup(shelf.entry.entry_id)
    assert await becomes(shelf, "on", "input_boolean.c") == RED


async def test_a_renamed_source_that_stays_away_is_warned_of(hass, shelf):
    registry = er.async_get(hass)
    old = registry.async_get_or_create("binary_sensor", "test", "1").entity_id
    hass.states.async_set(old, "on")
    await indicate(shelf, {"on": "red"}, old)
    registry.async_update_entity(old, new_entity_id="binary_sensor.new")
    await shelf.live_through(1)
    assert (shelf.record(1) == RED).all()
    await shelf.live_through(6)
    assert warns(shelf)


async def test_the_caller_must_be_allowed_to_read_the_source(hass, shelf):
    user = MockUser().add_to_hass(hass)
    allowed = {"light.shelf": True}
    data = {"entity_id": "light.shelf", "id": 1, "source": DOOR, "colors": {"on": RED}}

    async def as_user():
        user.mock_policy({"entities": {"entity_ids": allowed}})
        context = Context(user_id=user.id)
        await hass.services.async_call("ws281x", "set_indicator", data, True, context)

    with pytest.raises(Unauthorized):
        await as_user()
    assert not shelf.record(2).any()
    allowed[DOOR] = {"read": True}
    await as_user()
    assert (shelf.record(1)[-1] == RED).all()


async def test_bad_input_is_named_and_changes_nothing(hass, shelf):
    hass.states.async_set("light.desk", "on", {"brightness": 9, "hs_color": (1, 2)})
    desk = {"source": "light.desk", "colors": {0: "red"}}
    shelf.hass.states.async_set("weather.home", "fog")
    cases = [
        ("unknown_state", "on (Open)", {"colors": {"Opne": "red"}}),
        ("unknown_state", '"20"', {"colors": {20: "red"}}),
        ("state_twice", "Open", {"colors": {"on": "red", "Open": "blue"}}),
        ("unknown_source", "sensor.no", {"source": "sensor.no"}),
        ("unknown_attribute", '"brightness"', desk | {"attribute": "brigthness"}),
        ("no_such_attribute", "hs_color", desk | {"attribute": "level"}),
        ("attribute_is_list", "hs_color", desk | {"attribute": "hs_color"}),
        ("past_the_end", "30", {"start": 30}),
        ("invalid_indicator_colors", "red", {"colors": "red"}),
        ("invalid_indicator_colors", "32", {"colors": dict.fromkeys(range(33), RED)}),
        ("indicator_shows_nothing", "", {"colors": {"on": "transparent"}}),
        ("indicator_shows_nothing", "", {"colors": {}}),
        ("unknown_state", "windy-variant", {"source": "weather.home"}),
        ("unquoted_color", "Colours (on)", {"colors": {"on": 112233}}),
    ]
    for key, named, value in [
        ("unknown_indicator_key", "speed", {"color": "red", "speed": 1}),
        ("unknown_effect", "Blink", {"effect": "Blnk"}),
        ("indicator_takes_no_sound", "Spectrum", {"effect": "Spectrum"}),
        ("indicator_effect_unseen", "Blink", {"color": "off", "effect": "Blink"}),
    ]:
        cases.append((key, named, {"colors": {"on": value}}))
    for key, typed in [
        ("overlapping_ranges", "20.0"),
        *(("range_needs_lowest", one) for one in ("10-30", "<10", "10+", "5 to 25")),
        *(
            ("state_is_no_number", one)
            for one in ("low", "1,000", "1e99", "4o", "5 kW")
        ),
    ]:
        cases.append((key, typed, {"source": LEVEL, "colors": {20: RED, typed: BLUE}}))
    await indicate(shelf, start=0)
    for key, named, data in cases:
        with refused(key) as caught:
            await indicate(shelf, **data)
        assert named in str(caught.value)
    assert (shelf.record(2) == [RED] + [BLACK] * 29).all()


async def test_a_range_of_an_attribute_takes_only_its_own_unit(hass, shelf):
    hass.states.async_set("climate.hall", "heat", {"temperature": 21})
    hass.states.async_set("light.desk", "on", {"brightness": 60})
    colors = {"20°": "red", "22 °C": "blue"}
    await indicate(shelf, colors, "climate.hall", attribute="temperature")
    for source, attribute, typed in (
        ("climate.hall", "temperature", "70 °F"),
        ("light.desk", "brightness", "50%"),
    ):
        with refused("state_is_no_number"):
            await indicate(shelf, {typed: "blue"}, source, attribute=attribute)
    assert shelf.pixels[0] == RED
