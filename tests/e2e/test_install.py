"""The integration as people install it, outside the checkout."""

import shutil
import subprocess
import zipfile

import pytest

from devtools.harness import Home
from devtools.project import INTEGRATION, ROOT, environment

MARKETPLACE_CHECKS = """
import json, pathlib, sys
from homeassistant.components.marketplace.repositories import integration
from homeassistant.components.marketplace.utils import validate

root = pathlib.Path(sys.argv[1])
for key, value in json.loads((root / "hacs.json").read_text()).items():
    validate.REPOSITORY_MANIFEST_VALUES[key](value)
folder = root / "custom_components" / "ws281x"
manifest = json.loads((folder / "manifest.json").read_text())
for key, check in validate.INTEGRATION_MANIFEST_VALUES.items():
    check(manifest[key])
integration._check_loadable_manifest(folder, integration._validated_domain("ws281x"))
"""


def run(*command):
    return subprocess.run(command, check=False).returncode


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    directory = tmp_path_factory.mktemp("dist")
    assert run(ROOT / "scripts" / "package", directory) == 0
    return directory


def from_a_clone(home, built, tmp_path):
    assert run("git", "clone", "--quiet", ROOT.as_uri(), tmp_path / "clone") == 0
    folder = INTEGRATION.relative_to(ROOT)
    shutil.copytree(tmp_path / "clone" / folder, home.directory / folder)


def from_the_zip(home, built, tmp_path):
    with zipfile.ZipFile(built / "ws281x.zip") as archive:
        archive.extractall(home.directory / INTEGRATION.relative_to(ROOT))


def from_the_wheel(home, built, tmp_path):
    python, (wheel,) = environment("hass") / "bin" / "python", built.glob("*.whl")
    options = [
        "--no-deps",
        "--offline",
        "--python",
        python,
        "--target",
        tmp_path / "site",
    ]
    assert run(ROOT / "scripts" / "uv", "pip", "install", *options, wheel) == 0


@pytest.mark.parametrize("install", [from_a_clone, from_the_zip, from_the_wheel])
def test_it_does_its_job(install, built, bridge, tmp_path):
    home = Home(tmp_path / "home", integration=None, packages=tmp_path / "site")
    install(home, built, tmp_path)
    with home:
        home.add_strip("Shelf", bridge)
        home.call("light.turn_on", "light.shelf", rgb_color=[255, 0, 0])
        bridge.wait_for(lambda leds: leds == bytes((255, 0, 0)) * 30)
        assert home.state("number.shelf_effect_speed")["state"] == "50"
        assert home.ws("get_services")["ws281x"]["notify"]["fields"]
        assert "ws281x-strip-card.js" in home.rest("GET", "/")
    assert (home.exit_code, home.log.problems()) == (0, [])


def test_the_marketplaces_validators_pass():
    assert (
        run(environment("hass") / "bin" / "python", "-c", MARKETPLACE_CHECKS, ROOT) == 0
    )
