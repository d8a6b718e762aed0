"""A notice for as long as a light shows a look that has lost what it needs."""

from typing import Final

from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import issue_registry as ir

from .const import DOMAIN
from .engine.layout import STRIP
from .engine.picture import Picture
from .engine.playlists import playable
from .engine.state import suits
from .errors import async_raise_notice
from .text import inert

_ISSUE: Final = "look_incomplete"


@callback
def async_tell_of_look(
    hass: HomeAssistant, entity_id: str, picture: Picture, key: str, effect: str | None
) -> None:
    """Raise or withdraw a light's notice, by the effect that it reports."""
    issue_id = f"{_ISSUE}_{entity_id}"
    if effect and (lost := _lost(picture, key, effect)):
        names = {"entity_id": entity_id, "look": inert(effect), "lost": inert(lost)}
        async_raise_notice(hass, issue_id, _ISSUE, names)
    else:
        ir.async_delete_issue(hass, DOMAIN, issue_id)


def _lost(picture: Picture, key: str, name: str) -> str:
    """Return the effects that a look cannot show, and the turns of empty playlists."""
    layout, lost = picture.layout, []
    for part, state in picture.looks.get(key, {}).get(name, {}).items():
        if not (state.on and part in layout.spans):
            continue
        if not any(suits(state.effect, layout, one) for one in (part, STRIP)):
            lost.append(state.effect)
        elif state.playlist and not playable(picture, state.playlist):
            lost += (turn.name for turn in state.playlist.turns)
    return ", ".join(dict.fromkeys(lost))
