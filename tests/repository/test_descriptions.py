"""The files that describe the integration agree with its code."""

import json
import re
import tomllib

import pytest

from custom_components.ws281x.engine.color.palettes import PALETTE_CHOICES
from custom_components.ws281x.services import ACTIONS
from devtools import services
from devtools.project import INTEGRATION, ROOT
from homeassistant.util.yaml import load_yaml
from tests.dialog import STRINGS

DESCRIBED = load_yaml(services.FILE)
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
MAX_WORDS = 21_000


def test_every_refusal_has_a_message():
    source = "".join(file.read_text() for file in INTEGRATION.rglob("*.py"))
    keys = set(re.findall(r'refusal\(\s*"(\w+)"', source))
    assert "unknown_effect" in keys
    assert keys <= STRINGS["exceptions"].keys()


def test_services_yaml_is_current():
    assert services.FILE.read_text() == services.text(), "Run scripts/services"


@pytest.mark.parametrize("action", ACTIONS, ids=lambda action: action.name)
def test_an_action_is_described_everywhere(action):
    name, words = action.name, STRINGS["services"][action.name]
    fields = {one for field in action.fields.declared for one in field.spellings}
    assert words["fields"].keys() == fields
    described = DESCRIBED[name].get("fields", {})
    assert words.get("sections", {}).keys() == described.keys() - fields
    assert name in json.loads((INTEGRATION / "icons.json").read_text())["services"]
    page = (ROOT / "docs" / "actions.md").read_text()
    (row,) = re.findall(rf"(?m)^\|[^|]*`{name}`[^|]*\|(.*)", page)
    for field in action.fields.declared:
        assert f"`{field.name}`" in row
        assert (f"**`{field.name}`**" in row) == field.required
        assert all(f"`{one}`" in page for one, _ in field.kind.alternatives)


def test_every_palette_has_its_words():
    assert STRINGS["selector"]["palette"]["options"].keys() == set(PALETTE_CHOICES)
    assert STRINGS["entity"]["select"]["palette"]["state"].keys() == set(
        PALETTE_CHOICES
    )


def test_there_is_one_version():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    assert (
        json.loads((INTEGRATION / "manifest.json").read_text())["version"]
        == project["version"]
    )


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for link in re.findall(r'(?:\]\(|src=")(?!https?:)(.*?)[)"]', page.read_text()):
        path, _, anchor = link.partition("#")
        target = page.parent / path if path else page
        assert target.exists(), link
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", target.read_text().lower())
            assert anchor in [
                re.sub(r"[^\w -]", "", one).replace(" ", "-") for one in headings
            ]


def test_the_manual_stays_short():
    assert sum(len(page.read_text().split()) for page in PAGES) <= MAX_WORDS


def test_the_readme_leads_to_every_page():
    readme, *pages = PAGES
    for page in pages:
        assert f"]({page.relative_to(ROOT)})" in readme.read_text()
