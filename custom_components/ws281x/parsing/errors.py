"""Errors that the user reads."""

from collections.abc import Iterable, Mapping
from typing import Final

from homeassistant.core import HomeAssistant, async_get_hass_or_none, callback
from homeassistant.exceptions import HomeAssistantError, ServiceValidationError
from homeassistant.helpers import issue_registry as ir
from homeassistant.helpers.translation import async_get_cached_translations

from ..const import DOMAIN
from .text import tidy

_MAX_QUOTED: Final = 80
_MAX_LISTED: Final = 600


class _Listed(str):
    """Choices, which help only if the right one is among them."""

    __slots__ = ()


def listed(names: Iterable[object]) -> str:
    """Return the choices for an error, where they get more room than a value."""
    return _Listed(", ".join(map(str, names)) or "-")


def label(field: str) -> str:
    """Return what the action editor calls a field. A place in it may follow a space."""
    name, space, place = field.partition(" ")
    ending = f".fields.{name}.name"
    found = (text for key, text in _action_words().items() if key.endswith(ending))
    return next(found, name) + space + place


def action_label(action: str) -> str:
    """Return what the action editor calls an action."""
    return _action_words().get(f"component.{DOMAIN}.services.{action}.name", action)


def _action_words() -> Mapping[str, str]:
    """Return the actions' words in the home's language, or none in another thread."""
    if not (hass := async_get_hass_or_none()):
        return {}
    return async_get_cached_translations(hass, hass.config.language, "services", DOMAIN)


def refusal(key: str, **placeholders: object) -> ServiceValidationError:
    """Return a translated error for a call that has changed nothing.

    The placeholder `field` takes a field's name, and shows its label.
    """
    if "field" in placeholders:
        placeholders["field"] = label(str(placeholders["field"]))
    return ServiceValidationError(
        translation_domain=DOMAIN,
        translation_key=key,
        translation_placeholders={
            name: _quoted(value) for name, value in placeholders.items()
        },
    )


def failure(key: str, /, **words: str) -> HomeAssistantError:
    """Return a translated error that is not the caller's fault."""
    return HomeAssistantError(
        translation_domain=DOMAIN, translation_key=key, translation_placeholders=words
    )


def worded(hass: HomeAssistant, error: HomeAssistantError) -> str:
    """Return an error as `str` does, but in the home's language and not in English."""
    texts = async_get_cached_translations(
        hass, hass.config.language, "exceptions", DOMAIN
    )
    text = texts.get(f"component.{DOMAIN}.exceptions.{error.translation_key}.message")
    if not text:
        return str(error)
    return text.rstrip(".").format_map(error.translation_placeholders or {})


@callback
def async_raise_issue(
    hass: HomeAssistant,
    issue_id: str,
    key: str,
    placeholders: Mapping[str, str],
    severity: ir.IssueSeverity = ir.IssueSeverity.WARNING,
) -> None:
    """Show a repair notice that has no Fix button."""
    ir.async_create_issue(
        hass,
        DOMAIN,
        issue_id,
        is_fixable=False,
        severity=severity,
        translation_key=key,
        translation_placeholders=dict(placeholders),
    )


def _quoted(value: object) -> str:
    """Return a value on one short line, whatever was sent."""
    most = _MAX_LISTED if isinstance(value, _Listed) else _MAX_QUOTED
    try:
        text = tidy(str(value)[: 2 * most])
    except ValueError:  # An integer with thousands of digits.
        return "…"
    return text if len(text) <= most else f"{text[:most]}…"
