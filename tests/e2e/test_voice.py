"""Assist in the newest Home Assistant."""

from tests.voice.core_sentences import core_sentences

RED = bytes((255, 0, 0))


def test_effects_by_voice(home, bridge):
    def say(text):
        response = home.ws("conversation/process", text=text)["response"]
        return response["speech"]["plain"]["speech"]

    entry_id = home.add_strip("Shelf", bridge)
    home.add_segment(entry_id, "Dot", 0, 1)
    home.wait_for_state("light.dot")
    area_id = home.ws("config/area_registry/create", name="Hall")["area_id"]
    device_id = home.ws("config/entity_registry/get", entity_id="light.shelf")[
        "device_id"
    ]
    home.ws("config/device_registry/update", device_id=device_id, area_id=area_id)
    exposed = home.ws("homeassistant/expose_entity/list")["exposed_entities"]
    assert "light.shelf" in exposed and "light.dot" not in exposed

    assert say("set the shelf to red") == "Color set"
    home.call("ws281x.save_look", "light.shelf", name="Movie night")
    assert say("set the hall to fire") == "Shelf is showing Fire."
    assert say("make the shelf slower") == "Shelf is going slower."
    assert float(home.state("number.shelf_effect_speed")["state"]) == 35
    bridge.wait_for(lambda leds: len(set(leds)) > 10)
    assert say("show Movie night") == "Shelf is showing Movie night."
    bridge.wait_for(lambda leds: leds == RED * 30)

    sentences = [*core_sentences("hass", each=1)[::4], "stop the effect"]
    debug = home.ws("conversation/agent/homeassistant/debug", sentences=sentences)
    taken = [
        text
        for text, result in zip(sentences, debug["results"], strict=True)
        if result and result.get("source") == "trigger"
    ]
    assert taken == ["stop the effect"]
    home.ws("config/area_registry/delete", area_id=area_id)


def test_each_pipeline_is_answered_in_its_language(home, bridge):
    def add_pipeline(code):
        unused = "stt_engine stt_language tts_engine tts_language tts_voice"
        return home.ws(
            "assist_pipeline/pipeline/create",
            name=code,
            language=code,
            conversation_engine="conversation.home_assistant",
            conversation_language=code,
            wake_word_entity=None,
            wake_word_id=None,
            **dict.fromkeys(unused.split()),
        )["id"]

    def remove(pipeline):
        home.ws("assist_pipeline/pipeline/delete", pipeline_id=pipeline)

    def say(text, code):
        response = home.ws("conversation/process", text=text, language=code)["response"]
        return response["speech"]["plain"]["speech"]

    def say_through(pipeline, text):
        run = home.subscribe(
            "assist_pipeline/run",
            pipeline=pipeline,
            start_stage="intent",
            end_stage="intent",
            input={"text": text},
        )
        while (event := home.next_event(run))["type"] != "intent-end":
            assert event["type"] != "error"
        return event["data"]["intent_output"]["response"]["speech"]["plain"]["speech"]

    home.add_strip("Sofa", bridge)
    talks = {
        "de-CH": ("Stell das Sofa auf Feuer", "Sofa zeigt Feuer."),
        "es": ("Pon el efecto fuego en el sofa", "Sofa muestra Fuego."),
        "fr": ("Mets l'effet feu sur le sofa", "Sofa affiche Feu."),
        "nl": ("Zet de sofa op vuur", "Sofa toont Vuur."),
    }
    pipelines = {code: add_pipeline(code) for code in talks}
    for code, (sentence, reply) in talks.items():
        home.call("light.turn_on", "light.sofa", rgb_color=[255, 0, 0], effect="off")
        bridge.wait_for(lambda leds: leds == RED * 30)
        assert say_through(pipelines[code], sentence) == reply
        bridge.wait_for(lambda leds: len(set(leds)) > 10)
        assert say(sentence, code) == reply
    for pipeline in pipelines.values():
        remove(pipeline)
    assert say("Zet de sofa op vuur", "nl").startswith("Sorry")
