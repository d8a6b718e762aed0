"""Lists of colours, and palettes that are saved under a name."""

import json
from pathlib import Path

import numpy as np
import pytest

from custom_components.ws281x.engine.color.palettes import PALETTES
from custom_components.ws281x.engine.effects import EFFECTS
from custom_components.ws281x.storage.formats import MINOR_VERSION
from custom_components.ws281x.storage.palettes import (
    MAX_PALETTES,
    SavedPalettes,
    async_get_palettes,
)
from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers import entity_registry as er, issue_registry as ir
from tests.household import set_up_scenes
from tests.parsing.test_bad_input import NONSENSE
from tests.rig import BLUE, GREEN, RED, refused

SELECT = "select.shelf_palette"


async def save(hass, name, colors):
    data = {"name": name, "colors": colors}
    await hass.services.async_call("ws281x", "save_palette", data, True)


async def delete(hass, name):
    await hass.services.async_call("ws281x", "delete_palette", {"name": name}, True)


async def fill(light, palette):
    """Show a palette from the first pixel to the last."""
    await light.call("show_gauge", value=100, palette=palette)


def options(hass, entity_id=SELECT):
    return hass.states.get(entity_id).attributes["options"]


def stored(hass):
    return Path(hass.config.path(".storage", "ws281x.palettes"))


@pytest.mark.parametrize(
    ("typed", "listed"),
    [
        *(
            (one, "#ff0000 #0000ff")
            for one in (
                *("red, blue", "Red Blue", "#F00 #00F", "ff0000;0000ff", "red\nblue"),
                *("[red, blue]", "[255, 0, 0], [0, 0, 255]", ["red", [0, 0, 255]]),
                (RED, BLUE),
            )
        ),
        *((one, "#ff0000") for one in ("red", ["red"], [255, 0, 0], [RED], "255 0 0")),
        ("#ff0000 2700K #000000", "#ff0000 2700K #000000"),
        ("warm white, 6500 K", "2700K 6500K"),
        (", ".join(["rgb(1, 2, 3)"] * 16), " ".join(["#010203"] * 16)),
        (["Ocean"], "ocean"),
    ],
)
async def test_as_people_type_it(hass, shelf, typed, listed):
    await shelf.call("set_effect", effect="Comet", palette=typed)
    assert hass.states.get(SELECT).state == listed


async def test_refusals(hass, shelf):
    for typed, key in [
        ("black, #000", "black_palette"),
        ("black", "black_palette"),
        ([], "color_count"),
        (["red"] * 17, "color_count"),
        ("red " * 17, "color_count"),
        ("red, bloo", "invalid_color"),
        (["red", "bloo"], "invalid_color"),
        (["red", None], "unquoted_color"),
        ("500K", "out_of_range"),
        ("", "invalid_text"),
        ("x" * 100_000, "no_such_palette"),
        ("light.shelf", "palette_source"),
        ("media_player.typo", "unknown_source"),
    ]:
        with refused(key):
            await shelf.call("set_effect", effect="Comet", palette=typed)
    assert not shelf.is_on


async def test_nonsense_is_refused_by_its_field(hass, shelf):
    for value in *NONSENSE, -1:
        with pytest.raises(ServiceValidationError, match=r"[Pp]alette"):
            await fill(shelf, value)
        with pytest.raises(ServiceValidationError, match="Colours"):
            await save(hass, "Mine", value)
    assert not shelf.is_on
    assert "Mine" not in options(hass)


async def test_a_list_shows_as_the_built_in_with_its_colors(shelf):
    await fill(shelf, "sunset")
    built_in = shelf.pixels
    await fill(shelf, PALETTES["sunset"].split())
    assert shelf.pixels == built_in


@pytest.mark.parametrize("chip", ["ws2812b", "sk6812_rgbw"])
async def test_one_color_shows_as_the_light_would(bench, chip):
    strip = await bench.add(chip=chip)
    for color in "#402000", "2700K":
        for brightness in 1, 255:
            await strip.call(
                "set_effect", effect="off", rgb_color=color, brightness=brightness
            )
            solid = strip.codes.sum(axis=0)
            await fill(strip, color)
            assert strip.codes.any()
            assert np.abs(strip.codes.sum(axis=0) - solid).max() <= 1


async def test_black_stays_black_in_every_effect(shelf):
    await fill(shelf, "red, black, black, blue")
    assert not shelf.codes[10:20].any()
    assert shelf.codes[0, 0] > 200 < shelf.codes[-1, 2]
    for name, effect in EFFECTS.items():
        if not effect.needs:
            await shelf.call("set_effect", effect=name, palette="black, black, blue")
            # A division by black's zero would raise.
            with np.errstate(invalid="raise", divide="raise"):
                shelf.clock.advance(0.1)
    assert shelf.state.state == "on"


async def test_a_saved_palette_is_every_lights(hass, bench, divided):
    desk = await bench.add("Desk")
    await save(hass, "Team colours", "red")
    for slug in "shelf", "left", "desk":
        assert options(hass, f"select.{slug}_palette")[-1] == "Team colours"
    await fill(divided, "team-colors")
    await fill(desk, "ocean")
    await desk.tune("palette", "Team colours")
    assert set(divided.pixels) == set(desk.pixels) == {RED}

    await save(hass, "TEAM COLOURS", "blue")
    bench.clock.advance(0.5)
    assert desk.codes[:, ::2].all()
    bench.clock.advance(0.6)
    assert set(divided.pixels) == set(desk.pixels) == {BLUE}
    assert hass.states.get(SELECT).state == "Team colours"
    await desk.reload()
    assert set(desk.pixels) == {BLUE}
    await (reopened := SavedPalettes(hass)).async_load()
    assert reopened.saved == {"Team colours": "#0000ff"}


async def test_a_name_wins_over_a_color(hass, shelf):
    await save(hass, "Gold", "blue")
    await fill(shelf, "gold")
    assert set(shelf.pixels) == {BLUE}


async def test_refusals_of_names(hass, shelf):
    for name in "Ocean", "default", "unknown", "#FF0000", "2700k", "image.cover":
        with refused("reserved_palette"):
            await save(hass, name, "red")
    with refused("built_in_palette"):
        await delete(hass, "Ocean")
    many = {f"Number {one}": "#ff0000" for one in range(MAX_PALETTES)}
    await async_get_palettes(hass).async_save(many)
    with refused("too_many_palettes"):
        await save(hass, "Another", "red")
    with refused("unknown_palette"):
        await delete(hass, "Nubmer 7")
    await save(hass, "Number 7", "blue")
    assert "Another" not in options(hass)


@pytest.mark.parametrize("is_loaded", [True, False])
async def test_deleting_leaves_lights_and_looks_their_colors(hass, shelf, is_loaded):
    await save(hass, "Mine", "blue")
    await fill(shelf, "Mine")
    await shelf.call("save_look", name="Film")
    if not is_loaded:
        await hass.config_entries.async_unload(shelf.entry.entry_id)
    await delete(hass, "mine")
    if not is_loaded:
        await hass.config_entries.async_setup(shelf.entry.entry_id)
    assert "Mine" not in options(hass)
    with refused("no_such_palette"):
        await fill(shelf, "Mine")
    await save(hass, "Mine", "red")
    await shelf.reload()
    assert (set(shelf.pixels), shelf["effect"]) == ({BLUE}, "Film")
    await shelf.on(effect="Fire")
    await shelf.on(effect="Film")
    assert set(shelf.pixels) == {BLUE}


@pytest.mark.parametrize("entities", [[], [SELECT]], ids=["light", "and select"])
@pytest.mark.parametrize("palette", ["blue", "Mine", "Deleted", "image.cover"])
async def test_scenes(hass, shelf, hass_admin_user, caplog, palette, entities):
    await set_up_scenes(hass)
    hass.states.async_set("image.cover", "unavailable")
    await save(hass, "Mine", "blue")
    await save(hass, "Deleted", "blue")
    await shelf.on(rgb_color=BLUE)
    await fill(shelf, palette)
    data = {"scene_id": "kept", "snapshot_entities": ["light.shelf", *entities]}
    await hass.services.async_call("scene", "create", data, True)
    await delete(hass, "Deleted")
    names = options(hass)[: len(PALETTES) + 2]
    for effect in "Gauge", "Fire":
        await shelf.call("set_effect", effect=effect, palette=[GREEN])
        await shelf.call("scene.turn_on", entity_id="scene.kept")
        await hass.async_block_till_done()
        shelf.clock.advance(0.1)
        assert set(shelf.pixels) == {BLUE}
        present = "#0000ff" if palette in ("blue", "Deleted") else palette
        assert hass.states.get(SELECT).state == present
        assert set(options(hass)) == {*names, present}
    assert not [one for one in caplog.get_records("call") if one.levelname == "WARNING"]


async def test_a_scene_of_the_select_alone(hass, shelf):
    await set_up_scenes(hass)
    await fill(shelf, "red")
    data = {"entities": {SELECT: "0, 0, 255"}}
    await hass.services.async_call("scene", "apply", data, True)
    shelf.clock.advance(0.1)
    assert set(shelf.pixels) == {BLUE}
    assert options(hass)[len(PALETTES) + 1 :] == ["#0000ff"]


async def test_lists_stay_out_of_the_entity_registry(hass, shelf):
    before = er.async_get(hass).async_get(SELECT)
    await fill(shelf, "red")
    await shelf.tune("palette", "#ff0000")
    assert er.async_get(hass).async_get(SELECT) is before
    await shelf.tune("palette", "ocean")
    assert "#ff0000" not in options(hass)


@pytest.mark.parametrize(
    ("version", "colors", "issue"),
    [(2, "#ff0000", "storage_newer"), (1, "#000000", "storage_damaged")],
)
async def test_a_file_that_cannot_be_used_is_kept(hass, bench, version, colors, issue):
    data = {"saved": {"Mine": colors}, "deleted": {}}
    text = json.dumps(
        {
            "version": version,
            "minor_version": MINOR_VERSION,
            "key": "ws281x.palettes",
            "data": data,
        }
    )
    stored(hass).parent.mkdir(exist_ok=True)
    stored(hass).write_text(text)
    await bench.add()
    assert ir.async_get(hass).async_get_issue("ws281x", f"{issue}_ws281x.palettes")
    if issue == "storage_newer":
        with refused("palettes_read_only"):
            await save(hass, "Other", "red")
    else:
        await save(hass, "Other", "red")
    assert text in [one.read_text() for one in stored(hass).parent.glob("*palettes*")]
