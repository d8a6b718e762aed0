"""German, Spanish, French and Dutch: a sentence goes in, a reply and bytes come out."""

from string import Formatter
from types import SimpleNamespace
from typing import NamedTuple

import numpy as np
import pytest
from pytest_homeassistant_custom_component.common import mock_component

from custom_components.ws281x.engine.color.palettes import PALETTE_CHOICES
from custom_components.ws281x.engine.effects import EFFECTS
from custom_components.ws281x.engine.state.content import CLOCK
from custom_components.ws281x.parsing.text import folded
from custom_components.ws281x.voice import requests
from custom_components.ws281x.voice.language import FOLDER, load_languages
from homeassistant.const import EVENT_COMPONENT_LOADED
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.collection import ObservableCollection
from homeassistant.util.yaml import load_yaml_dict
from tests.household import put_in_room
from tests.rig import BLUE, GREEN, RED

from .test_sentences import palette, save, setting

CODES = sorted(file.stem for file in FOLDER.glob("*.yaml") if file.stem != "en")


class Talk(NamedTuple):
    """Of each kind, the reply and then the sentences that get it."""

    light: str
    other: str
    area: str
    fire: list[str]
    look: list[str]
    palette: list[str]
    faster: list[str]
    slower: list[str]
    stop: list[str]
    others: dict[str, str]


TALKS = {
    "de": Talk(
        *("Regal", "Tür", "Küche"),
        fire=[
            "Regal zeigt Feuer.",
            "Stell das Regal auf Feuer",
            "Kannst du bitte das Regal auf Feuer stellen?",
            "Zeig mir mal Kaminfeuer in der Küche",
            "zeige fire auf dem regal",
            "Starte den Feuereffekt in der Kueche",
            "Schalte den Feuer-Effekt im Regal ein",
            "Mach in der Küche den Effekt Feuer an",
            "ändere den Effekt des Regals auf Feuer",
            "Licht in der Küche auf Feuer",
            "Stell doch mal bitte das Küchenlicht auf Feuer",
        ],
        look=[
            "Regal zeigt Kino.",
            "Zeige Kino",
            "Aktiviere den Look Kino",
            "Starte die Playlist Kino auf dem Regal",
        ],
        palette=[
            "Regal verwendet die Palette Wald.",
            "Stelle das Regal auf die Palette Wald",
            "Nimm die Waldpalette für das Regal",
            "Ändere die Farbpalette vom Regal auf forest",
        ],
        faster=["Regal läuft jetzt schneller.", "Mach das Regal etwas schneller"],
        slower=["Regal läuft jetzt langsamer.", "Lass den Effekt langsamer laufen"],
        stop=[
            "Regal zeigt keinen Effekt mehr.",
            "Stopp den Effekt",
            "Mach den Effekt in der Küche aus",
            "Effekt auf dem Regal beenden",
        ],
        others={
            "Stell die Küche auf Regenbogen": "Regal und Tür zeigen Regenbogen.",
            "Zeig Springende Baelle auf der Tuer": "Tür zeigt Springende Bälle.",
            "Stell die Tür auf Effekt Kerze": "Tür zeigt Kerze.",
            "Stell die Tür auf Kerze": "Farbtemperatur eingestellt",
            "Stell die Tür auf rot": "Farbe eingestellt",
            "Tür auf Eis": "Tür zeigt Farbfluss mit der Palette Eis.",
            "Zeig Uhr in der Küche": (
                "Regal und Tür können Uhr nicht zeigen. Dafür ist eine Matrix nötig."
            ),
            "Zeig Regenbogn auf dem Regal": (
                "Ich kenne nichts namens Regenbogn. Am ähnlichsten ist Regenbogen."
            ),
        },
    ),
    "es": Talk(
        *("Estante", "Isla", "Salón"),
        fire=[
            "Estante muestra Fuego.",
            "Cambia el estante a fuego",
            "Pon el efecto fuego en el estante",
            "Pon las luces del salón en modo fuego",
            "¿Puedes activar el efecto de fuego en el salon, por favor?",
            "muestrame fire en la tira del estante",
            "Cambiá el efecto del estante a fuego",
        ],
        look=[
            "Estante muestra Kino.",
            "Muestra Kino",
            "Activa el ambiente Kino",
            "Inicia la lista de reproducción Kino en el estante",
        ],
        palette=[
            "Estante usa la paleta Bosque.",
            "Usa la paleta bosque en el salón",
            "Pon la paleta bosque en el estante",
            "Cambia la paleta de colores del estante a forest",
        ],
        faster=["Estante va más rápido.", "Haz que el efecto vaya mas rapido"],
        slower=["Estante va más despacio.", "Pon el estante un poco más lento"],
        stop=[
            "Efecto detenido en Estante.",
            "Para el efecto",
            "Quita el efecto del salón",
            "deten la animacion en el estante",
        ],
        others={
            "Cambia el salón a arco iris": "Estante e Isla muestran Arcoíris.",
            "Muestra oceano en la isla": "Isla muestra Océano.",
            "Pon la isla en modo vela": "Isla muestra Vela.",
            "Pon la isla en rojo": "Color establecido",
            "Pon la isla en otono": (
                "Isla muestra Flujo de colores con la paleta Otoño."
            ),
            "Muestra el reloj en el salón": (
                "Estante e Isla no pueden mostrar Reloj. Hace falta una matriz."
            ),
            "Muestra cometta en la isla": (
                "No conozco nada llamado cometta. Lo más parecido es Cometa."
            ),
        },
    ),
    "fr": Talk(
        *("Étagère", "Porte", "Salle à manger"),
        fire=[
            "Étagère affiche Feu.",
            "Mets l'étagère en mode feu",
            "Lance l’effet feu sur l’Etagère, s’il te plaît",  # noqa: RUF001
            "regle l etagere sur feu",
            "Peux-tu afficher l' effet feu dans la salle a manger ?",
            "Montre-moi fire sur le ruban de l'étagère",
            "Change l'effet de l'étagère en feu",
        ],
        look=[
            "Étagère affiche Kino.",
            "Affiche Kino",
            "Applique l'ambiance Kino",
            "Utilise la playlist Kino sur l'étagère",
        ],
        palette=[
            "Étagère utilise la palette Forêt.",
            "Utilise la palette foret dans la salle-à-manger",
            "Mets la palette forêt sur l'étagère",
            "Change la palette de l'étagère en forest",
        ],
        faster=["Étagère va plus vite.", "Accélère un peu l'effet"],
        slower=["Étagère va moins vite.", "Ralentis l'étagère"],
        stop=[
            "Effet arrêté sur Étagère.",
            "Arrête l'effet",
            "arrete l'animation de la salle à manger",
            "Coupe l'effet sur l'étagère",
        ],
        others={
            "Affiche arc en ciel dans la salle à manger": (
                "Porte et Étagère affichent Arc-en-ciel."
            ),
            "Mets l'effet d'arc-en-ciel sur la porte": "Porte affiche Arc-en-ciel.",
            "Affiche feu d artifice sur la porte": "Porte affiche Feu d'artifice.",
            "Règle la porte sur battement de coeur": "Porte affiche Battement de cœur.",
            "Mets la porte en mode bougie": "Porte affiche Bougie.",
            "Allume la porte en rouge": "Couleur réglée",
            "Passe la porte sur noel": (
                "Porte affiche Flux de couleurs avec la palette Noël."
            ),
            "Affiche l'horloge sur la porte": (
                "Porte ne peut pas afficher Horloge. Il faut une matrice."
            ),
            "Affiche commète sur la porte": (
                "Je ne connais rien qui s'appelle commète. Le plus proche est Comète."
            ),
        },
    ),
    "nl": Talk(
        *("Plank", "Deur", "Woonkamer"),
        fire=[
            "Plank toont Vuur.",
            "Zet de plank op vuur",
            "Kun je de woonkamerverlichting op haardvuur zetten?",
            "Laat vuur zien in de woonkamer",
            "toon fire op de plank",
            "Start het vuureffect in de woonkamer",
            "Zet het vuur-effect aan op de plank",
            "Verander het effect van de plank naar vuur, alsjeblieft",
        ],
        look=[
            "Plank toont Kino.",
            "Toon Kino",
            "Activeer de look Kino",
            "Start de afspeellijst Kino op de plank",
        ],
        palette=[
            "Plank gebruikt het palet Bos.",
            "Zet de plank op het palet bos",
            "Gebruik het bospalet in de woonkamer",
            "Stel het kleurenpalet van de plank in op forest",
        ],
        faster=["Plank gaat nu sneller.", "Laat het effect wat sneller gaan"],
        slower=["Plank gaat nu langzamer.", "Maak de plank trager"],
        stop=[
            "Effect op Plank gestopt.",
            "Stop het effect",
            "Zet het effect in de woonkamer uit",
            "beeindig de animatie op de plank",
        ],
        others={
            "Zet de woonkamer op regenboog": "Deur en Plank tonen Regenboog.",
            "Toon mozaiek op de deur": "Deur toont Mozaïek.",
            "Zet de deur op rood": "Kleur aangepast",
            "Zet de deur op ijs": "Deur toont Kleurenstroom met het palet IJs.",
            "Toon de klok in de woonkamer": (
                "Deur en Plank kunnen Klok niet tonen. Daar is een matrix voor nodig."
            ),
            "Toon komeed op de deur": (
                "Ik ken niets met de naam komeed. Komeet lijkt er het meest op."
            ),
        },
    ),
}


def gaps(reply):
    """Return the gaps that each of a reply's forms has."""
    forms = [reply] if isinstance(reply, str) else reply
    assert len(forms) <= 2
    return {
        frozenset(one[1] for one in Formatter().parse(form)) - {None} for form in forms
    }


@pytest.mark.parametrize("code", CODES)
def test_a_language_is_complete(code):
    english, data = (load_yaml_dict(FOLDER / f"{one}.yaml") for one in ("en", code))
    assert "model-translated" in (FOLDER / f"{code}.yaml").read_text()
    assert [*data] == [*english]
    assert [*data["sentences"]] == [*english["sentences"]]
    assert "" in data["conjunctions"]
    ours, theirs = (
        {key: gaps(reply) for key, reply in one["replies"].items()}
        for one in (data, english)
    )
    assert ours == theirs
    assert data["effects"].keys() == {*EFFECTS, CLOCK}
    assert data["palettes"].keys() == {*PALETTE_CHOICES}


@pytest.mark.parametrize("code", CODES)
def test_every_spoken_name_means_one_thing(code):
    data, language = load_yaml_dict(FOLDER / f"{code}.yaml"), load_languages(code)[0]
    meanings = {}
    for name, spoken in (data["effects"] | data["palettes"]).items():
        assert spoken
        for word in (name, *spoken):
            assert meanings.setdefault(folded(word), folded(name)) == folded(name)
    names = {"light": [], "area": [], "name": [*data["effects"], *data["palettes"]]}
    sentences = " ".join(
        language.triggers(names | {"palette": []}, takes_unknown=False)
    )
    assert "{" not in sentences
    for spoken in (data["effects"] | data["palettes"]).values():
        assert all(word.lower() in sentences for word in spoken)


@pytest.mark.parametrize("code", CODES)
async def test_sentences_of_each_kind(hass, bench, say, speak, code):
    talk = TALKS[code]
    await speak(code)
    strip = await bench.add()
    er.async_get(hass).async_update_entity(strip.entity_id, name=talk.light)
    put_in_room(hass, talk.area, strip)
    await save(strip, "Kino")

    async def each(kind, **before):
        for sentence in kind[1:]:
            await strip.call("set_effect", **before)
            assert await say(sentence) == kind[0], sentence
            yield

    def changes():
        return np.abs(np.diff(strip.record(1), axis=0)).sum()

    async for _ in each(talk.fire, effect="off", rgb_color=BLUE):
        red, _, blue = strip.codes.sum(axis=0)
        assert strip["effect"] == "Fire" and red > blue
    async for _ in each(talk.look, effect="off", rgb_color=RED):
        assert strip.pixels == [BLUE] * 30
    async for _ in each(talk.palette, effect="Gradient", palette="fire"):
        red, green, _ = strip.codes.sum(axis=0)
        assert palette(strip) == "forest" and green > red
    await strip.call("set_effect", effect="Rainbow", palette="default")
    normal = changes()
    async for _ in each(talk.faster, speed=50):
        assert setting(strip) == 65 and changes() > 1.4 * normal
    async for _ in each(talk.slower, speed=50):
        assert setting(strip) == 35 and changes() < 0.7 * normal
    await strip.on(effect="off", rgb_color=GREEN)
    async for _ in each(talk.stop, effect="Rainbow"):
        assert strip.pixels == [GREEN] * 30
    put_in_room(hass, talk.area, await bench.add(talk.other))
    assert {one: await say(one) for one in talk.others} == talk.others


@pytest.mark.parametrize(
    ("code", "look", "sentence"),
    [
        ("de", "Feuer", "Zeig Feuer"),
        ("de", "Großes Grün", "zeig grosses gruen"),
        ("de", "Strasse", "Zeig Straße"),
        ("de", "Film-Abend", "Zeig Filmabend"),
        ("es", "Oceano", "Muestra océano"),
        ("fr", "Nuit d'été", "affiche nuit d ete"),
        ("nl", "Kerst", "Toon kerst"),
    ],
)
async def test_a_look_keeps_its_name(shelf, say, speak, code, look, sentence):
    await speak(code)
    await save(shelf, look)
    assert (await say(sentence)).endswith(f" {look}.")
    assert shelf.pixels == [BLUE] * 30


async def test_a_look_wins_only_on_its_own_light(hass, bench, shelf, say, speak):
    await speak("de")
    put_in_room(hass, "Flur", shelf, desk := await bench.add("Desk"))
    await save(shelf, "Feuer")
    for sentence in ("Desk auf Feuer", "Flur auf Feuer"):
        await desk.off()
        await say(sentence)
        assert desk["effect"] == "Fire" and desk.codes.any()
    assert shelf.pixels == [BLUE] * 30


async def test_the_homes_own_palette_wins(hass, shelf, say, speak):
    await speak("de")
    data = {"name": "Wald", "colors": ["blue"]}
    await hass.services.async_call("ws281x", "save_palette", data, True)
    await say("Shelf auf Wald")
    assert shelf.pixels == [BLUE] * 30


@pytest.mark.parametrize(
    ("code", "sentence", "reply"),
    [
        ("de-CH", "Zeig Feuer", "Shelf zeigt Feuer."),
        ("es-419", "Muestra fuego", "Shelf muestra Fuego."),
        ("fr-CA", "Affiche feu", "Shelf affiche Feu."),
        ("nl-BE", "Toon vuur", "Shelf toont Vuur."),
        ("de", "show fire", "Shelf is showing Fire."),
        ("it", "show fire", "Shelf is showing Fire."),
    ],
)
async def test_regions_and_other_languages(hass, bench, say, code, sentence, reply):
    hass.config.language = code
    shelf = await bench.add()
    assert await say(sentence) == reply
    assert shelf.codes.any()


async def test_a_sentence_of_two_languages(shelf, say, speak):
    await speak("nl")
    assert await say("stop effect", language="nl-BE") == "Shelf staat uit."
    assert await say("stop effect", language="en-GB") == "Shelf is off."
    await speak("en")
    assert await say("stop effect", language="nl") == "Shelf is off."


async def test_a_failure_is_told_in_the_language(hass, shelf, say, speak, monkeypatch):
    def fail(_call):
        raise HomeAssistantError(
            translation_domain="ws281x",
            translation_key="broke",
            translation_placeholders={"what": "{x}"},
        )

    async def translations(_hass, code, *_):
        text = {"de": "{what} ist kaputt."}[code]
        return {"component.ws281x.exceptions.broke.message": text}

    monkeypatch.setattr(requests, "async_get_translations", translations)
    hass.services.async_register("ws281x", "set_effect", fail)
    await speak("de")
    assert await say("Zeig Feuer") == "Shelf ließ sich nicht ändern. {x} ist kaputt."


async def test_pipelines_come_and_go(hass, shelf, say):
    """Core's own pipelines need audio libraries, so tests/e2e has those."""
    store = ObservableCollection(None)
    hass.data["assist_pipeline"] = SimpleNamespace(pipeline_store=store)
    store.data["one"] = SimpleNamespace(language="fr-CA")
    mock_component(hass, "assist_pipeline")
    hass.bus.async_fire(EVENT_COMPONENT_LOADED, {"component": "assist_pipeline"})
    assert await say("affiche feu", language="fr") == "Shelf affiche Feu."
    store.data["one"] = SimpleNamespace(language="nl")
    await store.notify_changes([])
    assert await say("toon regen", language="nl") == "Shelf toont Regen."
    assert (await say("affiche feu", language="fr")).startswith("Désolé")
    assert shelf["effect"] == "Rain" and shelf.record(2).any()
