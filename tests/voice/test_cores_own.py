"""Sentences that belong to core, to the home, or to another agent stay theirs."""

import re

import pytest

from custom_components.ws281x.voice import home_languages, trigger
from custom_components.ws281x.voice.language import load_languages
from homeassistant.components import conversation
from homeassistant.components.conversation.agent_manager import get_agent_manager
from homeassistant.core import Context
from homeassistant.helpers import intent
from homeassistant.setup import async_setup_component
from tests.household import put_in_room
from tests.rig import BLUE, RED

from .conftest import expose, speaker_in
from .core_sentences import WORDS, core_grammar, core_sentences, drawn_from
from .test_sentences import save

OURS = {
    "en": "set the shelf to fire",
    "de": "stelle das regal auf feuer",
    "es": "cambia el estante a fuego",
    "fr": "règle l'étagère sur feu",
    "nl": "zet de plank op vuur",
}
TELEVISION = {
    "en": "turn on the television in the hall",
    "de": "schalte den fernseher im flur ein",
    "es": "enciende la televisión en el salón",
    "fr": "allume la télévision dans le salon",
    "nl": "zet de televisie in de gang aan",
}


def said(text, code="en", device_id=None):
    return conversation.ConversationInput(
        text, Context(), None, device_id, None, code, ""
    )


@pytest.fixture
def taken(hass):
    """Return those of some sentences that the agent gives to a trigger."""

    async def taken(*sentences):
        await hass.async_block_till_done()
        agent = get_agent_manager(hass).default_agent
        recognize = agent.async_recognize_sentence_trigger
        return [text for text in sentences if await recognize(said(text))]

    return taken


def cores_values(code):
    """Return what core's sentences set a light to, in every way that it is said."""
    lists = core_grammar("test", code)["lists"]
    templates = [
        value["in"]
        for name, one in lists.items()
        if re.fullmatch("color(_temperature_names)?|brightness_level(_max)?", name)
        for value in one.get("values", ())
    ]
    grammar = {"language": code, "intents": {"": {"data": [{"sentences": templates}]}}}
    return drawn_from(grammar, each=30)


@pytest.mark.parametrize("code", WORDS)
async def test_no_template_of_cores_gives_one_of_ours(
    hass, bench, taken, monkeypatch, code
):
    """Core tries our sentences of every language, whichever was spoken."""
    monkeypatch.setattr(home_languages, "_codes", lambda _hass: [*WORDS])
    words = WORDS[code]
    strip = await bench.add(words.light, segments={"Left": (0, 10)})
    put_in_room(hass, words.area, strip)
    await strip.segment("Left").on()
    for name in ("Movie night", "On", "50%"):
        await strip.segment("Left").call("save_look", name=name)
    each = 5 if code == "en" else 1
    sentences = core_sentences("test", each, code)
    assert len(sentences) > 500
    assert await taken(*sentences, OURS[code]) == [OURS[code]]


@pytest.mark.parametrize("code", WORDS)
async def test_no_look_takes_a_colour_or_a_brightness(hass, bench, taken, speak, code):
    await speak(code)
    strip = await bench.add(WORDS[code].light)
    await strip.on()
    values = {one.lower() for one in cores_values(code)} | {"50%", "2700 k"}
    assert len(values) > 15
    for name in values:
        await strip.call("save_look", name=name)
    start = OURS[code].rpartition(" ")[0]
    sentences = [f"{start} {one}" for one in values]
    assert await taken(*sentences, OURS[code]) == [OURS[code]]


@pytest.mark.parametrize("code", WORDS)
async def test_none_of_ours_is_one_of_cores(hass, bench, code):
    """Not even where things of every kind have the names of effects."""
    light, area, _, things, _ = WORDS[code]
    put_in_room(hass, area, await bench.add(light))
    names = things[:3]
    for domain in [
        "light",
        "switch",
        "scene",
        "script",
        "media_player",
        "todo",
        "vacuum",
        "fan",
        "cover",
    ]:
        for number, name in enumerate([*names, light]):
            entity_id = f"{domain}.thing_{number}"
            hass.states.async_set(entity_id, "off", {"friendly_name": name})
            expose(hass, entity_id, True)
    gaps = {"light": [light], "area": [area], "name": names, "palette": names[1:2]}
    language = load_languages(code)[0]
    data = [{"sentences": language.triggers(gaps, takes_unknown=True)}]
    grammar = {"language": code, "intents": {"Ours": {"data": data}}}
    # The shortest are the likeliest to have two readings.
    ours = drawn_from(grammar, 200 if code == "en" else 15, terseness=0.8)
    assert len(ours) > 250
    recognize = get_agent_manager(hass).default_agent.async_recognize_intent
    speaker, cores = speaker_in(hass, area), []
    for text in [*ours, TELEVISION[code]]:
        result = await recognize(said(text, code, speaker), strict_intents_only=True)
        if result and not (code != "en" and is_settled(result)):
            cores.append(text)
    assert cores == [TELEVISION[code]]


def is_settled(result):
    """Return whether a sentence has two readings of a kind that the next test has."""
    is_named = result.context.get("domain") in ("todo", "media_player")
    return is_named or trigger._is_any_words(result)


@pytest.mark.parametrize(
    ("code", "sentence", "thing", "is_cores"),
    [
        ("es", "pon el efecto lluvia", None, True),
        ("es", "pon el efecto lluvia en hall", None, True),
        ("es", "pon el efecto lluvia en shelf", None, False),
        ("es", "pon el efecto lluvia en shelf", "media_player.shelf", True),
        ("fr", "mets l'effet pluie", None, True),
        ("fr", "mets l'effet pluie dans hall", None, True),
        ("fr", "mets l'effet pluie sur shelf", None, False),
        ("fr", "mets l'effet pluie sur shelf", "media_player.shelf", True),
        ("de", "setze shelf auf party", None, False),
        ("de", "setze shelf auf party", "todo.party", True),
        ("nl", "zet het effect regen op shelf", None, False),
        ("nl", "zet het effect regen op shelf", "todo.shelf", True),
    ],
)
async def test_music_and_lists_share_our_verbs(
    hass, shelf, say, speak, code, sentence, thing, is_cores
):
    """A sentence is ours only if it names a light, and no player or list."""
    handled = []

    class Handler(intent.IntentHandler):
        def __init__(self, intent_type):
            self.intent_type = intent_type

        async def async_handle(self, asked):
            handled.append(asked)
            return asked.create_response()

    for intent_type in ("HassMediaSearchAndPlay", "HassListAddItem"):
        intent.async_register(hass, Handler(intent_type))
    if thing:
        hass.states.async_set(thing, "off")
        expose(hass, thing, True)
    put_in_room(hass, "Hall", shelf)
    await speak(code)
    await say(sentence, device_id=speaker_in(hass, "Hall"))
    assert (len(handled), shelf.codes.any()) == (is_cores, not is_cores)


async def test_a_look_with_a_name_of_cores(shelf, say):
    for name in ("Red", "50%", "Daylight"):
        await save(shelf, name)
    assert await say("set the shelf to red") == "Color set"
    assert shelf.pixels == [RED] * 30
    assert await say("set the shelf to 50%") == "Brightness set"
    assert shelf["brightness"] == 128
    await say("set the shelf to daylight")
    assert shelf["color_temp_kelvin"] == 6500
    assert await say("show red on the shelf") == "Shelf is showing Red."
    assert shelf.pixels == [BLUE] * 30


async def test_the_homes_own_automation_comes_first(hass, shelf, say):
    await say("show rain")
    await shelf.off()
    automation = {
        "triggers": {"trigger": "conversation", "command": "show {it} on [the] shelf"},
        "actions": {"set_conversation_response": "Mine"},
    }
    assert await async_setup_component(hass, "automation", {"automation": automation})
    for name in ("fire", "the weather"):
        assert await say(f"show {name} on the shelf") == "Mine"
    assert not shelf.codes.any()


async def test_the_homes_custom_sentence_comes_first(hass, tmp_path, shelf, say):
    (folder := tmp_path / "custom_sentences" / "en").mkdir(parents=True)
    (folder / "mine.yaml").write_text(
        "{language: en, intents: {Mine: {data: [{sentences: [show fire]}]}}}"
    )
    script = {"intent_script": {"Mine": {"speech": {"text": "Mine"}}}}
    assert await async_setup_component(hass, "intent_script", script)
    await get_agent_manager(hass).default_agent.async_reload()
    assert await say("show fire") == "Mine"
    assert not shelf.codes.any()


async def test_unknown_names_are_left_to_another_agent(hass, shelf, taken):
    put_in_room(hass, "Hall", shelf)
    vague = "show something calm on the shelf", "set the hall to a cosy effect"
    tide = "make the hall look like a slow blue tide"
    assert await taken(*vague, tide) == [*vague]
    hass.states.async_set("conversation.model", "unknown")
    assert await taken(*vague, tide, "show fire") == ["show fire"]
