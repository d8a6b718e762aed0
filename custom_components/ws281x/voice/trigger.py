"""Keeps our sentences registered with core's default agent, and answers them.

A sentence trigger is the only way in for an integration. It comes before every agent
and cannot pass a sentence on, so ours spell out every name that they know.
"""

from collections.abc import Mapping
from typing import Any, Final

from hassil import RecognizeResult

from homeassistant.components import conversation
from homeassistant.components.conversation.agent_manager import get_agent_manager
from homeassistant.components.light import ATTR_EFFECT_LIST
from homeassistant.const import (
    ATTR_ENTITY_ID,
    ATTR_FRIENDLY_NAME,
    ATTR_RESTORED,
    EVENT_STATE_CHANGED,
)
from homeassistant.core import (
    CALLBACK_TYPE,
    EventStateChangedData,
    HomeAssistant,
    callback,
)
from homeassistant.helpers import (
    area_registry as ar,
    device_registry as dr,
    entity_registry as er,
    floor_registry as fr,
)
from homeassistant.helpers.dispatcher import async_dispatcher_connect
from homeassistant.helpers.start import async_at_started

from ..const import LOGGER
from ..storage.palettes import PALETTES_CHANGED
from .home_languages import async_follow_languages
from .language import Language, language_of
from .lights import ExposedLight, area_of, exposed_lights
from .names import Names
from .requests import RefusedError, async_carry_out, effect_names, palette_names, plan

# Core reads and matches triggers on the event loop, in a time that grows with this.
MAX_NAMES: Final = 1000
_NAMING: Final = (ATTR_FRIENDLY_NAME, ATTR_EFFECT_LIST, ATTR_ENTITY_ID, ATTR_RESTORED)
_WATCHED: Final = ("light.", f"{conversation.DOMAIN}.")


async def async_listen(hass: HomeAssistant) -> None:
    """Listen from when Home Assistant has started, for as long as it runs."""
    async_at_started(hass, SentenceTrigger(hass).async_start)


class SentenceTrigger:
    """One trigger, made anew whenever a name changes."""

    def __init__(self, hass: HomeAssistant) -> None:
        self._hass = hass
        self._languages: list[Language] = []
        self._manager = get_agent_manager(hass)
        self._unregister: CALLBACK_TYPE | None = None
        self._sentences: list[str] = []
        self._is_due = self._has_warned = False

    async def async_start(self, hass: HomeAssistant) -> None:
        """Follow the languages, the names, and the other triggers."""
        await async_follow_languages(hass, self._async_speak)
        listen, changed = hass.bus.async_listen, self._async_changed
        listen(EVENT_STATE_CHANGED, changed, _changes_names)
        listen(er.EVENT_ENTITY_REGISTRY_UPDATED, changed, _is_watched)
        listen(dr.EVENT_DEVICE_REGISTRY_UPDATED, changed, _moves_device)
        listen(ar.EVENT_AREA_REGISTRY_UPDATED, changed)
        listen(fr.EVENT_FLOOR_REGISTRY_UPDATED, changed)
        async_dispatcher_connect(hass, PALETTES_CHANGED, changed)
        # This also calls it at once.
        self._manager.subscribe_intents(changed)

    @callback
    def _async_speak(self, languages: list[Language]) -> None:
        self._languages = languages
        self._async_changed()

    @callback
    def _async_changed(self, *_: object) -> None:
        if not (self._is_due or self._hass.is_stopping):
            self._is_due = True
            self._hass.async_create_task(self._async_register(), eager_start=False)

    async def _async_register(self) -> None:
        try:
            sentences = self._wanted()
            # Ours goes last: core tries none after one that matches in two ways.
            is_last = self._manager.trigger_sentences[-len(sentences) :] == sentences
            if sentences == self._sentences and (is_last or not sentences):
                return
            if self._unregister:
                self._unregister()
            self._sentences, self._unregister = sentences, None
            if sentences:
                register = self._manager.register_trigger
                self._unregister = register(sentences, self._async_answer)
        finally:
            self._is_due = False

    def _wanted(self) -> list[str]:
        if not (lights := exposed_lights(self._hass, conversation.DOMAIN)):
            return []
        # A language model can make something of a name that we do not know.
        agents = self._hass.states.async_entity_ids_count(conversation.DOMAIN)
        names = self._names(lights)
        return [
            sentence
            for language in self._languages
            for sentence in language.triggers(names, takes_unknown=agents < 2)
        ]

    def _names(self, lights: list[ExposedLight]) -> Names:
        palettes = palette_names(self._hass)
        names = [*palettes, *effect_names(lights)]
        if len(names) > MAX_NAMES and not self._has_warned:
            self._has_warned = True
            LOGGER.warning(
                "Assist knows only %d of the %d effects, looks and palettes of the"
                " exposed lights. Expose fewer lights, or delete some looks",
                *(MAX_NAMES, len(names)),
            )
        return {
            "light": dict.fromkeys(name for one in lights for name in one.names),
            "area": dict.fromkeys(name for one in lights for name in one.place_names),
            "name": names[:MAX_NAMES],
            "palette": palettes,
        }

    async def _async_answer(
        self, said: conversation.ConversationInput, _result: RecognizeResult
    ) -> str | None:
        hass, agent = self._hass, self._manager.default_agent
        assert agent
        matches = await agent.async_recognize_sentence_trigger(said)
        if matches and len(matches.matched_triggers) > 1:
            # It is the sentence of somebody's automation.
            return None
        # Or a custom sentence, or one of core's. The real log is in mid-turn.
        log = conversation.ChatLog(hass, said.conversation_id or "")
        response = await conversation.async_handle_intents(
            hass, said, log, intent_filter=_is_any_words
        )
        if response:
            return str(response.speech.get("plain", {}).get("speech", ""))
        names = self._names(exposed_lights(hass, conversation.DOMAIN))
        # Languages share some sentences, and the pipeline's is the one that was meant.
        code = language_of(said.language)
        languages = sorted(self._languages, key=lambda one: one.code != code)
        for language in languages:
            understand = language.understand
            if request := await hass.async_add_executor_job(
                understand, said.text, names
            ):
                break
        else:
            # A name has gone since the sentence matched.
            return languages[0].reply("no_light", {})
        lights = exposed_lights(hass, conversation.DOMAIN)
        here = area_of(hass, said.device_id, said.satellite_id)
        try:
            plans = plan(hass, request, lights, here)
        except RefusedError as refused:
            return language.reply(refused.reply, refused.words)
        return language.report(
            [
                await async_carry_out(hass, one, said.context, language.code)
                for one in plans
            ]
        )


def _is_any_words(result: RecognizeResult) -> bool:
    """Return whether core took all that follows a verb for the name of some music.

    It does so after "pon" and "mets", even where the words name one of our lights.
    """
    spoken = {one.name for one in result.entities_list if one.text_span}
    return result.intent.name == "HassMediaSearchAndPlay" and spoken == {"search_query"}


@callback
def _is_watched(data: Mapping[str, Any]) -> bool:
    return bool(data["entity_id"].startswith(_WATCHED))


@callback
def _moves_device(data: Mapping[str, Any]) -> bool:
    return not {"area_id", "name", "name_by_user"}.isdisjoint(data.get("changes", ()))


@callback
def _changes_names(data: EventStateChangedData) -> bool:
    old, new = data["old_state"], data["new_state"]
    return _is_watched(data) and (
        not (old and new)
        or any(old.attributes.get(one) != new.attributes.get(one) for one in _NAMING)
    )
