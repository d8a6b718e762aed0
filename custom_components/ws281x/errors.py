"""Errors that the user reads."""

from typing import Final

from homeassistant.exceptions import ServiceValidationError

from .const import DOMAIN
from .text import tidy

_MAX_QUOTED: Final = 80


def refusal(key: str, **placeholders: object) -> ServiceValidationError:
    """Return a translated error for a call that has changed nothing."""
    return ServiceValidationError(
        translation_domain=DOMAIN,
        translation_key=key,
        translation_placeholders={
            name: _quoted(value) for name, value in placeholders.items()
        },
    )


def _quoted(value: object) -> str:
    """Return a value on one short line, whatever was sent."""
    try:
        text = tidy(str(value)[: 2 * _MAX_QUOTED])
    except ValueError:  # An integer with thousands of digits.
        return "…"
    return text if len(text) <= _MAX_QUOTED else f"{text[:_MAX_QUOTED]}…"
