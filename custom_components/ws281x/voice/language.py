"""One language's sentences and replies, which are a file in `languages/`."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from pathlib import Path
import re
from typing import Any, Final

from hassil import Intents, recognize_all
from hassil.intents import SlotList, TextSlotList, WildcardSlotList

from homeassistant.util.yaml import load_yaml_dict

from .names import Names, Vocabulary
from .plans import Plan
from .requests import Request

FOLDER: Final = Path(__file__).parent / "languages"
# The gap in a sentence that takes any words, so that a wrong name gets an answer.
_UNKNOWN: Final = "unknown"
_NAMING: Final = ("name", "value", "palette", _UNKNOWN)
_TEMPLATE_SIGNS: Final = re.compile(r"""[][(){}<>|;"]""")


class Language:
    """Its sentences are in the template syntax of core's own, hassil's."""

    def __init__(self, code: str, data: dict[str, Any]) -> None:
        self.code, self._data, self._words = code, data, Vocabulary(data)
        self._sentences = {
            intent: [self._expanded(one) for one in sentences]
            for intent, sentences in data["sentences"].items()
        }

    def _expanded(self, sentence: str) -> str:
        """Write out the rules, since a trigger can have none, and plain letters."""
        sentence = f"<before> {sentence} <after>"
        while "<" in sentence:
            sentence = re.sub(
                r"<(.*?)>", lambda rule: f"({self._data['rules'][rule[1]]})", sentence
            )
        for letter, plain in self._data["letters"].items():
            sentence = sentence.replace(letter, f"({letter}|{plain})")
        return sentence

    def triggers(self, names: Names, *, takes_unknown: bool) -> list[str]:
        """Return the sentences with the names written in, so that no others match."""
        gaps = {gap: _one_of(forms) for gap, forms in self._words.gaps(names).items()}
        return [
            re.sub(r"\{(\w+)\}", lambda gap: gaps.get(gap[1], gap[0]), sentence)
            for sentences in self._sentences.values()
            for sentence in sentences
            if takes_unknown or f"{{{_UNKNOWN}}}" not in sentence
        ]

    def understand(self, text: str, names: Names) -> Request | None:
        """Return what a sentence asks for: the earliest reading, by longest name."""
        lists: dict[str, SlotList] = {
            gap: TextSlotList.from_tuples(forms.items(), allow_template=False)
            for gap, forms in self._words.gaps(names).items()
        }
        lists[_UNKNOWN] = WildcardSlotList(_UNKNOWN)
        data = {
            intent: {"data": [{"sentences": sentences}]}
            for intent, sentences in self._sentences.items()
        }
        intents = Intents.from_dict({"language": "", "intents": data})
        readings = []
        for result in recognize_all(text, intents, lists):
            gaps = {gap: str(one.value).strip() for gap, one in result.entities.items()}
            name = next((gaps[one] for one in _NAMING if one in gaps), "")
            request = Request(
                intent=result.intent.name,
                name=name,
                light=gaps.get("light"),
                area=gaps.get("area"),
                english=self._words.english,
            )
            # Of unknown words, the fewest leave out "the" and "effect".
            length = len(name) if _UNKNOWN in gaps else -len(name)
            rank = _UNKNOWN in gaps, [*data].index(request.intent), length
            readings.append((rank, request))
        return min(readings, key=lambda one: one[0])[1] if readings else None

    def reply(self, key: str, words: Mapping[str, str], count: int = 1) -> str:
        """Return a reply. It may have one form for one light, and one for several."""
        forms = self._data["replies"][key]
        form: str = forms if isinstance(forms, str) else forms[count > 1]
        return form.format_map(words)

    def report(self, outcomes: Iterable[Plan]) -> str:
        """Return what happened, with the lights to which the same did in one breath."""
        alike = defaultdict(list)
        for one in outcomes:
            alike[one.reply, tuple(self._spoken(one).items())].append(one.light.name)
        return " ".join(
            self.reply(key, dict(words, lights=self._listed(lights)), len(lights))
            for (key, words), lights in alike.items()
        )

    def _spoken(self, plan: Plan) -> dict[str, str]:
        """Return a plan's words, with this language's names for what is built in."""
        words = dict(plan.words)
        if "name" in words and words["name"] not in plan.light.looks:
            words["name"] = self._words.effect(words["name"])
        if "palette" in words:
            words["palette"] = self._words.palette(words["palette"])
        return words

    def _listed(self, names: list[str]) -> str:
        *first, last = names
        if len(names) > 3:
            return self.reply("many", {"count": str(len(names))})
        conjunction = next(
            word
            for start, word in self._data["conjunctions"].items()
            if re.match(start, last.lower())
        )
        return f"{', '.join(first)} {conjunction} {last}" if first else last


def _one_of(forms: Iterable[str]) -> str:
    """Return a template for some texts. For none, it is one that nobody says."""
    escaped = (_TEMPLATE_SIGNS.sub(r"\\\g<0>", form) for form in forms)
    return f"({'|'.join(escaped) or '∅'})"


def language_of(code: str) -> str:
    """Return a code without its region."""
    return re.split("[-_]", code)[0].lower()


def load_languages(*codes: str) -> list[Language]:
    """Read those of some languages that have a file, and English."""
    files = {file.stem: file for file in FOLDER.glob("*.yaml")}
    wanted = dict.fromkeys([*map(language_of, codes), "en"])
    return [Language(one, load_yaml_dict(files[one])) for one in wanted if one in files]
