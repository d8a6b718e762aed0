"""How an action declares its fields. The schema and services.yaml are made from this.

A schema's errors cannot be translated, so the schema checks only for names, and each
field's reader checks its value.
"""

from collections.abc import Awaitable, Callable, Iterable, Mapping
from dataclasses import dataclass
import logging
from typing import Any, ClassVar, TypedDict, Unpack, overload

import probatio

from homeassistant.core import Context, HomeAssistant, ServiceCall
from homeassistant.helpers.typing import VolDictType

from ..parsing.amounts import Reader
from ..parsing.errors import label, refusal

_LOGGER = logging.getLogger(__name__)


@dataclass(frozen=True)
class FieldKind[T]:
    """A kind of value: how it is read, and how the action editor asks for it."""

    read: Reader[T]
    selector: Mapping[str, Any]
    # Other fields that can give the same value, as brightness_pct does for brightness.
    alternatives: tuple[tuple[str, FieldKind[T]], ...] = ()
    # What to log about a null, where that is more often a mistake than meant.
    null_hint: str | None = None
    # What the home has of it, for the editor to list. Built-in names come after.
    offers: Callable[[HomeAssistant], Iterable[str]] | None = None
    # What only the whole call can tell about a value, such as the right to use it.
    check: Callable[[HomeAssistant, Context, T], Awaitable[None]] | None = None

    def __call__(self, name: str, value: object) -> T:
        """Read a value."""
        return self.read(name, value)


@dataclass(kw_only=True)
class Field[T]:
    """One field of an action. On a call's `Fields` it is the value that was read."""

    kind: FieldKind[Any]
    name: str = ""
    # As YAML. The editor fills in all of an action's at once, so they make one call.
    example: str | None = None
    # As a user would type it.
    default: object = None
    # The editor's default, where the call's own depends on other fields.
    suggested: object = None
    required: bool = False
    # The action editor keeps it in a collapsed section.
    rare: bool = False

    def __set_name__(self, owner: type, attribute: str) -> None:
        """Take the attribute's name, unless another was declared."""
        self.name = self.name or attribute

    def __get__(self, call: Fields, owner: type) -> T:
        """Return the field's value in a call."""
        value: T = call.values[self.name]
        return value

    @property
    def spellings(self) -> dict[str, FieldKind[Any]]:
        """Return the names that a call can give it by, its own first."""
        return {self.name: self.kind, **dict(self.kind.alternatives)}

    def read(self, data: Mapping[str, Any]) -> object:
        """Return the field's value, or its default. Null means that it is not given."""
        given = {
            name: kind(name, data[name])
            for name, kind in self.spellings.items()
            if data.get(name) is not None
        }
        if not given:
            return self._missing(data)
        (first, value), *others = given.items()
        for second, other in others:
            if other != value:
                raise refusal(
                    "conflicting_fields", first=label(first), second=label(second)
                )
        return value

    def _missing(self, data: Mapping[str, Any]) -> object:
        if self.required:
            raise refusal("missing_field", field=self.name)
        if self.default is not None:
            return self.kind(self.name, self.default)
        for name, kind in self.spellings.items():
            if name in data and kind.null_hint:
                _LOGGER.warning("%s is empty and was ignored. %s", name, kind.null_hint)
        return None


class _Options(TypedDict, total=False):
    name: str
    example: str
    suggested: object
    rare: bool


@overload
def field[T](kind: FieldKind[T], **more: Unpack[_Options]) -> Field[T | None]: ...
@overload
def field[T](
    kind: FieldKind[T], *, default: object, **more: Unpack[_Options]
) -> Field[T]: ...
@overload
def field[T](
    kind: FieldKind[T], *, required: bool, **more: Unpack[_Options]
) -> Field[T]: ...
def field(kind: FieldKind[Any], **options: Any) -> Field[Any]:
    """Declare a field. One with no default that is not required may be None."""
    return Field(kind=kind, **options)


class Fields:
    """A call's fields, all read. Each action declares its own in a subclass."""

    declared: ClassVar[tuple[Field[Any], ...]] = ()

    def __init_subclass__(cls) -> None:
        """Collect the declarations, in order."""
        own = (one for one in vars(cls).values() if isinstance(one, Field))
        cls.declared = (*cls.declared, *own)

    @classmethod
    def schema(cls) -> VolDictType:
        """Return the names that a call may hold."""
        return {
            probatio.Optional(name): object
            for one in cls.declared
            for name in one.spellings
        }

    def __init__(self, data: Mapping[str, Any]) -> None:
        """Read every field, or refuse the call."""
        self.given = {name for name, value in data.items() if value is not None}
        self.values: dict[str, Any] = {
            one.name: one.read(data) for one in self.declared
        }
        self.check()

    async def async_check_caller(self, call: ServiceCall) -> None:
        """Refuse values that this call may not use."""
        for one in self.declared:
            if one.kind.check and (value := self.values[one.name]) is not None:
                await one.kind.check(call.hass, call.context, value)

    def check(self) -> None:
        """Refuse fields that make no sense together."""
