"""The ways in which one language says and writes names."""

from collections.abc import Collection, Iterable, Mapping
import re
from typing import Any

from hassil.util import normalize_text, remove_punctuation

from ..parsing.text import folded, tidy
from .lights import words_of

# The names that may stand in each gap.
type Names = Mapping[str, Collection[str]]


class Vocabulary:
    """A language's spellings, and its names for the built-in effects and palettes."""

    def __init__(self, data: dict[str, Any]) -> None:
        self._spellings: dict[str, str] = data["spellings"]
        self._letters = str.maketrans(dict(data["letters"]))
        self._is_cores = re.compile("|".join(data["cores_values"])).fullmatch
        self._effects: dict[str, list[str]] = data["effects"]
        self._palettes: dict[str, list[str]] = data["palettes"]
        self._spoken = self._palettes | self._effects
        self.english = {
            spoken: name for name, names in self._spoken.items() for spoken in names
        }

    def effect(self, name: str) -> str:
        """Return what a reply calls an effect."""
        return self._effects.get(name, [name])[0]

    def palette(self, name: str) -> str:
        """Return what a reply calls a palette."""
        return self._palettes.get(name, [name.replace("_", " ")])[0]

    def gaps(self, names: Names) -> dict[str, dict[str, str]]:
        """Return the forms that fill each gap, and the names that they mean."""
        gaps = {gap: self._forms(one) for gap, one in names.items()}
        for gap in ("name", "palette"):
            gaps[gap] = self._built_in(names[gap]) | gaps[gap]
        gaps["value"] = {
            form: name
            for form, name in gaps["name"].items()
            if not self._is_cores(form)
        }
        return gaps

    def _built_in(self, names: Collection[str]) -> dict[str, str]:
        """Return the forms of our words for some names. The home's own come first."""
        own = {self._key(name): name for name in names}
        forms = self._forms(word for one in names for word in self._spoken.get(one, ()))
        return {form: own.get(self._key(word), word) for form, word in forms.items()}

    def _key(self, name: str) -> str:
        return folded(words_of(name.lower().translate(self._letters)))

    def _forms(self, names: Iterable[str]) -> dict[str, str]:
        """Return each way to say or type some names, and the name that it means."""
        typed, said, respelled = {}, {}, {}
        for name in names:
            plain = spelled = normalize_text(name).lower()
            typed[remove_punctuation(plain.replace("\\", " "))] = name
            said[words_of(plain)] = name
            for written, spoken in self._spellings.items():
                spelled = spelled.replace(written, spoken)
                respelled[words_of(plain.replace(written, spoken))] = name
            respelled[words_of(spelled)] = name
            respelled[words_of(plain.translate(self._letters))] = name
            # A capital often goes without its accent.
            respelled[words_of(plain[:1].translate(self._letters) + plain[1:])] = name
        forms = respelled | said | typed
        return {tidy(form): name for form, name in forms.items() if tidy(form)}
