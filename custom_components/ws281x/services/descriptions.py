"""What the action editor is told of each action: in services.yaml, and of this home."""

from collections.abc import Mapping
import json
from typing import Any, Final

from homeassistant.components.light import ATTR_EFFECT_LIST
from homeassistant.const import (
    ATTR_DOMAIN,
    ATTR_SERVICE,
    EVENT_SERVICE_REGISTERED,
    EVENT_STATE_CHANGED,
    Platform,
)
from homeassistant.core import EventStateChangedData, HomeAssistant, callback
from homeassistant.helpers.dispatcher import async_dispatcher_connect
from homeassistant.helpers.service import async_set_service_schema

from ..const import DOMAIN
from ..sources.images.entities import PICTURE_DOMAINS
from ..storage.palettes import PALETTES_CHANGED
from .action import ACTIONS, PlainAction
from .declaration import Field, FieldKind
from .fields import pixel
from .offers import OFFERS_CHANGED

_SECTION: Final = "more"
_TARGET: Final = {
    "entity": [
        {"integration": DOMAIN, "domain": "light"},
        {"integration": "group", "domain": "light"},
        {"domain": "group"},
    ]
}

# By field, the names that the home has for it.
type _Offered = Mapping[str, list[str]]


def described(action: PlainAction[Any], offered: _Offered) -> dict[str, Any]:
    """Return an action's description, as services.yaml has it."""
    usual: dict[str, Any] = {}
    rare: dict[str, Any] = {}
    for field in action.fields.declared:
        own = offered.get(field.name, [])
        (rare if field.rare else usual)[field.name] = _field(field, own)
        for name, kind in field.kind.alternatives:
            rare[name] = {"selector": _without_default(kind)}
    if rare:
        usual[_SECTION] = {"collapsed": True, "fields": rare}
    return ({"target": _TARGET} if action.has_target else {}) | {"fields": usual}


def _field(field: Field[Any], own: list[str]) -> dict[str, Any]:
    kind, example = field.kind, field.example
    # The editor puts every default in a new call, where it would meet an alternative.
    default = None if kind.alternatives else field.suggested or field.default
    selector = _without_default(kind) if default is None else kind.selector
    # Such a field takes only what the home has, so its example has to be of that.
    is_needed = "entity" in selector or (field.required and "text" in selector)
    if own and is_needed and example not in own:
        example = json.dumps(own[0], ensure_ascii=False)
    parts = {
        "required": field.required or None,
        "default": default,
        "example": example,
        "selector": _listing(selector, own) if own else selector,
    }
    return {key: value for key, value in parts.items() if value is not None}


def _without_default(kind: FieldKind[Any]) -> Mapping[str, Any]:
    """Return an empty box for a number, since ticking one enters its lowest value.

    That is right only for a place, where it is the first pixel.
    """
    if kind is pixel or not (number := kind.selector.get("number")):
        return kind.selector
    # A browser's box for numbers may drop a decimal comma.
    box = {} if "step" in number else {"type": "number"}
    if unit := number.get("unit_of_measurement"):
        box["suffix"] = unit
    return {"text": box or None}


def _listing(selector: Mapping[str, Any], own: list[str]) -> Mapping[str, Any]:
    """Return a list that begins with the home's names, and takes any other too."""
    if "entity" in selector:
        return selector
    given = selector.get("select") or selector["text"] or {}
    options = list(dict.fromkeys((*own, *given.get("options", ()))))
    listing = {"custom_value": True, "mode": "dropdown", "options": options}
    return {"select": given | listing}


@callback
def async_keep_described(hass: HomeAssistant) -> None:
    """Have the editor list what the home has, from now on."""
    told: dict[str, _Offered] = {}
    is_due = False

    @callback
    def changed(*_: object) -> None:
        # Once, though a shared look changes the list of every light.
        nonlocal is_due
        if not is_due:
            is_due = True
            hass.async_create_task(describe(), eager_start=False)

    async def describe() -> None:
        nonlocal is_due
        is_due = False
        for action in ACTIONS:
            offered = {
                field.name: own
                for field in action.fields.declared
                if field.kind.offers and (own := list(field.kind.offers(hass)))
            }
            if offered != told.get(action.name, {}):
                told[action.name] = offered
                description = described(action, offered)
                async_set_service_schema(hass, DOMAIN, action.name, description)
                # Only this makes a page that is open ask again.
                data = {ATTR_DOMAIN: DOMAIN, ATTR_SERVICE: action.name}
                hass.bus.async_fire(EVENT_SERVICE_REGISTERED, data)

    hass.bus.async_listen(EVENT_STATE_CHANGED, changed, _changes_offers)
    async_dispatcher_connect(hass, PALETTES_CHANGED, changed)
    async_dispatcher_connect(hass, OFFERS_CHANGED, changed)
    changed()


@callback
def _changes_offers(data: EventStateChangedData) -> bool:
    domain = data["entity_id"].partition(".")[0]
    old, new = data["old_state"], data["new_state"]
    if domain != Platform.LIGHT:
        return domain in PICTURE_DOMAINS and not (old and new)
    before, after = (one and one.attributes.get(ATTR_EFFECT_LIST) for one in (old, new))
    return before != after
