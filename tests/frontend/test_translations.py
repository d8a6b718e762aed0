"""The card's words: every language has all of English's, and a browser gets its own."""

import json
import re
import shutil
from urllib.parse import urljoin

import pytest

from custom_components.ws281x.engine.effects.formulas.examples import EXAMPLES
from custom_components.ws281x.frontend import modules
from devtools.project import INTEGRATION

from .test_modules import card_url

FILES = sorted((modules.DIRECTORY / "translations").glob("*.json"))
ENGLISH = json.loads((modules.DIRECTORY / "translations/en.json").read_bytes())
FORMS = {"zero", "one", "two", "few", "many", "other"}


def placeholders(text):
    return set(re.findall(r"\{[^{}]*\}|[{}]", text))


def faults(words):
    """Return the keys that are missing, unknown, or unlike English's."""

    def agrees(ours, theirs):
        if isinstance(ours, dict):
            return (
                isinstance(theirs, dict)
                and ours.keys() <= theirs.keys() <= FORMS
                and all(agrees(ours["other"], one) for one in theirs.values())
            )
        is_text = isinstance(theirs, str) and theirs.strip()
        return is_text and placeholders(ours) == placeholders(theirs)

    both = words.keys() & ENGLISH.keys()
    unlike = {key for key in both if not agrees(ENGLISH[key], words[key])}
    return unlike | (words.keys() ^ ENGLISH.keys())


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
def test_a_language_has_the_keys_and_placeholders_of_english(path):
    assert faults(json.loads(path.read_bytes())) == set()


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
def test_a_language_keeps_the_names_that_formulas_use(path):
    def names(words):
        lines = (words[key] for key in ENGLISH if key.endswith(".names"))
        return [re.sub(r"\(.*?\)", "()", line) for line in lines]

    assert names(json.loads(path.read_bytes())) == names(ENGLISH)


@pytest.mark.parametrize(
    ("key", "words"),
    [
        ("form.save", None),
        ("form.save", " "),
        ("form.safe", "Save"),
        ("form.save", "Save {name}"),
        ("looks.edit", "Rename"),
        ("looks.edit", "Rename {nom}"),
        ("looks.edit", "Rename {name}}"),
        ("looks.selected", "{count} selected"),
        ("looks.selected", {"one": "{count}"}),
        ("looks.selected", {"one": "one", "other": "{count}"}),
        ("looks.selected", {"one": "{count}", "other": "{count}", "lots": "{count}"}),
    ],
)
def test_a_slip_is_found(key, words):
    changed = {one: text for one, text in (ENGLISH | {key: words}).items() if text}
    assert faults(changed) == {key}


def named(prefix):
    found = (key for key in ENGLISH if key.startswith(prefix))
    return {key.removeprefix(prefix): ENGLISH[key] for key in found}


def test_the_examples_comments_are_among_the_words():
    comments = [
        (name, comment)
        for name, example in EXAMPLES.items()
        for comment in re.findall("# (.*)", example.text)
    ]
    assert sorted(comments) == sorted(named("comment.").items())


def test_the_card_rewords_only_refusals_that_exist():
    english = json.loads((INTEGRATION / "translations/en.json").read_bytes())
    assert named("refusal.").keys() - english["exceptions"].keys() == set()


async def test_a_browser_gets_the_nearest_language_over_english(
    hass, hass_client_no_auth, tmp_path, monkeypatch
):
    copy = shutil.copytree(modules.DIRECTORY, tmp_path / "www")
    monkeypatch.setattr(modules, "DIRECTORY", copy)
    english_only = modules.ModulesView(modules._read_modules()).entry_url
    for language in ("xx", "xx-BR"):
        words = json.dumps({"form.save": language})
        (copy / f"translations/{language}.json").write_text(words)
    url, client = await card_url(hass), await hass_client_no_auth()
    assert url != english_only

    for asked, language in (("xx-CH", "xx"), ("xx-BR", "xx-BR"), ("zz-ZZ", "en")):
        reply = await client.get(urljoin(url, f"translations/{asked}.json"))
        assert "immutable" in reply.headers["Cache-Control"]
        own = {} if language == "en" else {"form.save": language}
        assert await reply.json() == {"language": language, "words": ENGLISH | own}
