"""The blueprints reach the blueprint list, and what their user did to them stays."""

import json
import shutil

import pytest

from custom_components.ws281x.storage import blueprints
from homeassistant.components.automation.helpers import async_get_blueprints
from homeassistant.setup import async_setup_component
from tests.rig import RELEASES

NAMES = sorted(one.name for one in blueprints.SHIPPED.iterdir())


@pytest.fixture
def shipped(tmp_path, monkeypatch):
    copy = shutil.copytree(blueprints.SHIPPED, tmp_path / "shipped")
    monkeypatch.setattr(blueprints, "SHIPPED", copy)
    return copy


@pytest.fixture
async def folder(hass, tmp_path):
    assert await async_setup_component(hass, "automation", {})
    await hass.async_block_till_done()
    return tmp_path / "blueprints" / "automation" / "ws281x"


async def test_they_are_listed_beside_cores_own(hass, folder, bench):
    await bench.add()
    listed = await async_get_blueprints(hass).async_get_blueprints()
    assert "homeassistant/motion_light.yaml" in listed
    assert len(NAMES) == 5
    assert all(listed[f"ws281x/{name}"].inputs for name in NAMES)


async def test_an_update_leaves_what_was_changed_or_deleted(hass, folder, shipped):
    await blueprints.async_install_blueprints(hass)
    changed, deleted, *untouched = NAMES
    (folder / changed).write_text("mine")
    (folder / deleted).unlink()
    for release in ("second", "third"):
        for name in (*NAMES, "new.yaml"):
            (shipped / name).write_text(release)
        await blueprints.async_install_blueprints(hass)
        assert {one.name: one.read_text() for one in folder.iterdir()} == {
            changed: "mine",
            **dict.fromkeys((*untouched, "new.yaml"), release),
        }


async def test_copies_made_by_hand_are_updated_only_if_unchanged(hass, folder, shipped):
    shutil.copytree(shipped, folder)
    (folder / NAMES[0]).write_text("mine")
    await blueprints.async_install_blueprints(hass)
    for name in NAMES:
        (shipped / name).write_text("new")
    await blueprints.async_install_blueprints(hass)
    assert [(folder / name).read_text() for name in NAMES] == ["mine", *["new"] * 4]


@pytest.mark.parametrize(
    "file", [file for release in RELEASES for file in release.glob("*.blueprints")]
)
async def test_what_was_deleted_under_a_release_stays_so(hass, folder, tmp_path, file):
    (tmp_path / ".storage").mkdir(exist_ok=True)
    shutil.copy(file, tmp_path / ".storage")
    await blueprints.async_install_blueprints(hass)
    known = json.loads(file.read_text())["data"]
    assert len(known) >= 5
    assert not [name for name in known if (folder / name).exists()]


async def test_a_failed_copy_is_tried_at_the_next_start(hass, folder, caplog):
    folder.write_text("in the way")
    await blueprints.async_install_blueprints(hass)
    assert "Could not add the blueprint" in caplog.text
    folder.unlink()
    await blueprints.async_install_blueprints(hass)
    assert sorted(one.name for one in folder.iterdir()) == NAMES


async def test_core_still_adds_its_examples_later(hass, tmp_path):
    await blueprints.async_install_blueprints(hass)
    assert await async_setup_component(hass, "automation", {})
    await hass.async_block_till_done()
    assert (tmp_path / "blueprints/automation/homeassistant").is_dir()
