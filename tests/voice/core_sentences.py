"""Sentences drawn at random from each of core's templates."""

import json
from random import Random
from typing import NamedTuple

from hassil import Intents
from hassil.expression import (
    Alternative,
    ListReference,
    Permutation,
    RuleReference,
    TextChunk,
)
from hassil.intents import RangeSlotList, TextSlotList

from devtools.project import environment


class Words(NamedTuple):
    """Words that tempt our sentences: our lights and rooms, and names of effects."""

    light: str
    area: str
    floor: str
    things: list[str]
    any_words: list[str]


WORDS = {
    "en": Words(
        *("shelf", "hall", "upstairs"),
        ["television", "party", "night light", "left", "movie night"],
        ["fire", "movie night", "the ocean palette", "the rain effect", "faster"],
    ),
    "de": Words(
        *("regal", "flur", "oben"),
        ["fernseher", "party", "nachtlicht", "lichterkette", "movie night"],
        ["feuer", "movie night", "die palette ozean", "den effekt regen", "schneller"],
    ),
    "es": Words(
        *("estante", "salón", "arriba"),
        ["televisión", "fiesta", "luz nocturna", "guirnalda", "movie night"],
        ["fuego", "movie night", "la paleta océano", "el efecto lluvia", "más rápido"],
    ),
    "fr": Words(
        *("étagère", "salon", "étage"),
        ["télévision", "fête", "veilleuse", "guirlande", "movie night"],
        ["feu", "movie night", "la palette océan", "l'effet pluie", "plus vite"],
    ),
    "nl": Words(
        *("plank", "gang", "boven"),
        ["televisie", "feest", "nachtlampje", "lichtsnoer", "movie night"],
        ["vuur", "movie night", "het palet oceaan", "het effect regen", "sneller"],
    ),
}


def core_grammar(name, code):
    """Return core's sentences for a language, from one of the environments."""
    (file,) = environment(name).glob(f"lib/*/*/home_assistant_intents/data/{code}.json")
    return json.loads(file.read_text())


def core_sentences(name, each, code="en"):
    """Return so many for each template that one of the environments has."""
    return drawn_from(core_grammar(name, code), each)


def drawn_from(grammar, each, terseness=0):
    """Return so many for each template. `terseness` drops more optional words."""
    intents, random = Intents.from_dict(grammar), Random(1)
    words = WORDS[intents.language[:2]]
    names = {
        "name": [words.light, *words.things],
        "area": [words.area, "kitchen"],
        "floor": [words.floor],
    }

    def from_list(name, data):
        values = (intents.slot_lists | data.slot_lists).get(name)
        if isinstance(values, TextSlotList):
            return draw(random.choice(values.values).text_in, data)
        if isinstance(values, RangeSlotList):
            return str(random.randrange(values.start, values.stop + 1, values.step))
        return random.choice(names.get(name, words.any_words))

    def draw(part, data):
        match part:
            case TextChunk():
                return part.text
            case ListReference():
                return from_list(part.list_name, data)
            case RuleReference():
                rules = intents.expansion_rules | data.expansion_rules
                return draw(rules[part.rule_name].expression, data)
            case Alternative(is_optional=True) if random.random() < terseness:
                return ""
            case Alternative():
                return draw(random.choice(part.items), data)
            case Permutation():
                items = random.sample(part.items, len(part.items))
                return " ".join(draw(one, data) for one in items)
        return "".join(draw(one, data) for one in part.items)

    return sorted(
        {
            " ".join(draw(template.expression, data).split())
            for intent in intents.intents.values()
            for data in intent.data
            for template in data.sentences
            for _ in range(each)
        }
    )
