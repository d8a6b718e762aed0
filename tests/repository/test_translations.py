"""Every language has the keys and placeholders of English, in words of its own."""

import json
import re

import pytest

from devtools.project import INTEGRATION
from homeassistant.helpers import config_validation as cv

LANGUAGES = ["de", "en", "es", "fr", "nl"]


def flattened(node, path=""):
    if isinstance(node, str):
        return {path: node}
    return {
        key: text
        for name, child in node.items()
        for key, text in flattened(child, f"{path}.{name}".lstrip(".")).items()
    }


def words_of(language):
    file = INTEGRATION / "translations" / f"{language}.json"
    return flattened(json.loads(file.read_bytes()))


def placeholders(text):
    return set(re.findall(r"\{[^{}]*\}|[{}]", text))


ENGLISH = words_of("en")


@pytest.mark.parametrize(
    "folder", ["translations", "frontend/www/translations", "voice/languages"]
)
def test_each_part_has_the_same_languages(folder):
    assert sorted(one.stem for one in (INTEGRATION / folder).iterdir()) == LANGUAGES


@pytest.mark.parametrize("language", LANGUAGES)
def test_it_keeps_hassfests_rules(language):
    for text in words_of(language).values():
        assert text
        assert cv.string_with_no_html(text) == text.strip()
        # The frontend takes an apostrophe before a brace for an escape.
        assert not re.search(r"'[{}]|://|www\.", text)
        assert all(name[1:-1].isidentifier() for name in placeholders(text))


@pytest.mark.parametrize("language", [one for one in LANGUAGES if one != "en"])
def test_it_is_complete(language):
    words = words_of(language)
    assert words.keys() == ENGLISH.keys()
    for key, english in ENGLISH.items():
        assert placeholders(words[key]) == placeholders(english), key
        is_sentence = len(re.findall(r" [a-z]{2,}\b", english)) > 3
        assert not (is_sentence and words[key] == english), key
