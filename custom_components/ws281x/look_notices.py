"""A notice for as long as a light shows a look that has lost what it needs."""

from collections import defaultdict
from typing import Final

from homeassistant.core import callback
from homeassistant.helpers import issue_registry as ir

from .const import DOMAIN
from .engine.effects import EFFECTS
from .engine.layout import STRIP
from .engine.picture import Picture
from .engine.playlists import playable
from .engine.state import suits
from .entity import StripEntity
from .errors import async_raise_notice
from .text import inert

_ISSUE: Final = "look_incomplete"


@callback
def async_tell_of_look(light: StripEntity, effect: str | None) -> None:
    """Raise or withdraw a light's notice, by the effect that it reports."""
    hass, issue_id = light.hass, f"{_ISSUE}_{light.entity_id}"
    losses = _losses(light.strip.picture, light.key, effect) if effect else {}
    if not (effect and losses):
        ir.async_delete_issue(hass, DOMAIN, issue_id)
        return
    cause, lost = next(iter(losses.items()))
    device = light.device_entry
    name = device and (device.name_by_user or device.name)
    names = {
        "name": inert(name or light.entity_id),
        "look": inert(effect),
        "lost": inert(", ".join(dict.fromkeys(lost))),
    }
    async_raise_notice(hass, issue_id, cause, names)


def _losses(picture: Picture, key: str, name: str) -> dict[str, list[str]]:
    """Return what a look cannot show, by the key of the text that says why."""
    layout, lost = picture.layout, defaultdict[str, list[str]](list)
    for part, state in picture.looks.get(key, {}).get(name, {}).items():
        if not (state.on and part in layout.spans):
            continue
        if not any(suits(state.effect, layout, one) for one in (part, STRIP)):
            hears = state.effect in EFFECTS and EFFECTS[state.effect].needs == "sound"
            lost["look_lacks_sound" if hears else "look_lacks_matrix"] += [state.effect]
        elif state.playlist and not playable(picture, state.playlist):
            lost["look_lacks_turns"] += (turn.name for turn in state.playlist.turns)
    return lost
