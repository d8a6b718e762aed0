"""Finding the effect or look that somebody named."""

from collections.abc import Iterable
from functools import lru_cache
from typing import Final

from homeassistant.exceptions import ServiceValidationError

from ..engine.effects.aliases import ALIASES, effect_for
from ..engine.geometry.layout import STRIP
from ..engine.state.content import PIXELS, SOLID, kind_of
from ..engine.state.library import Lack, shared_of
from ..engine.state.light import BEHIND_SEGMENTS, own_effects, suits
from ..engine.state.report import effect_list
from ..engine.state.strip import StripState
from ..parsing.errors import action_label, refusal
from ..parsing.text import find, folded, near
from .readers import effect_name

_UNSUITED: Final = {
    "matrix": "needs_matrix",
    "space": "needs_space",
    "sound": "needs_sound",
    "stream": "no_stream",
    "segments": "needs_segments",
}
# WLED's effects that are actions here.
_ACTIONS: Final = {
    "sunrise": "sunrise",
    "sunset": "sunset",
    "percent": "show_gauge",
    "scrollingtext": "show_text",
}


def offered_effects(state: StripState, key: str) -> list[str]:
    """Return a light's effect list, where a look hides an effect of the same name."""
    return list(
        _distinct(tuple(effect_list(state, key)), frozenset(state.looks.get(key, ())))
    )


@lru_cache(maxsize=64)
def _distinct(
    names: tuple[str, ...], own: frozenset[str] = frozenset()
) -> tuple[str, ...]:
    first: dict[str, str] = {}
    for name in names:
        if (plain := folded(name)) not in first or name in own:
            first[plain] = name
    return tuple(first.values())


def effect_among(value: object, names: Iterable[str], entity_id: str = "") -> str:
    """Return the effect that was typed, by its own name or else by an alias."""
    typed, known = effect_name("effect", value), list(names)
    # A template turns an unquoted `off` into this word.
    relative = SOLID if folded(typed) == "false" else effect_for(typed)
    if found := find(typed, known) or (relative and find(relative, known)):
        return found
    raise _unknown(typed, known, entity_id and f"({entity_id})")


def _unknown(typed: str, known: list[str], light: str) -> ServiceValidationError:
    if action := _ACTIONS.get(folded(typed)):
        return refusal(
            "effect_is_action", name=typed, action=action_label(action), id=action
        )
    if meant := near(
        typed, [*(one for one in ALIASES if ALIASES[one] != SOLID), *known]
    ):
        listed = meant if meant in known else ALIASES[meant]
        return refusal("unknown_effect", name=typed, nearest=listed, light=light)
    return refusal("no_such_effect", name=typed, light=light)


def check_suits(effect: str, state: StripState, key: str, entity_id: str) -> None:
    """Refuse an effect that needs a shape or sound, where the light has none."""
    if (needs := kind_of(effect).needs) and not suits(effect, state.layout, key):
        raise refusal(_UNSUITED[needs], what=effect, entity_id=entity_id)


def misfit(name: str, lack: Lack, entity_id: str) -> ServiceValidationError:
    """Return the error that says why a shared look does not fit a light."""
    return refusal(_UNSUITED[lack], what=name, entity_id=entity_id)


def effect_named(state: StripState, key: str, entity_id: str, value: object) -> str:
    """Return one of a light's effects or looks."""
    offered = offered_effects(state, key)
    # A strip takes back whatever it reported, even after its last segment has gone.
    mixed = BEHIND_SEGMENTS if key == STRIP else {}
    if isinstance(value, str) and (value in mixed or value in offered):
        effect = value
    else:
        misfits = shared_of(state, key).misfits
        known = _distinct((*offered, *own_effects(), *mixed, *misfits))
        effect = effect_among(value, known, entity_id)
        if effect in misfits and effect not in offered:
            raise misfit(effect, misfits[effect], entity_id)
    shown = mixed.get(effect, effect)
    if shown not in offered:
        check_suits(shown, state, key, entity_id)
    # A painting that is all black is not offered, but may be asked for: it is off.
    has_painting = any(state.lights[one].painting for one in state.keys_of(key))
    missing = kind_of(shown).missing
    if missing and shown not in offered and not (shown == PIXELS and has_painting):
        raise refusal(missing, entity_id=entity_id)
    return effect
