"""Texts, icons and pictures on a matrix."""

from collections.abc import Mapping
from dataclasses import replace
from datetime import date, time
import re
from types import MappingProxyType
from typing import Final

from homeassistant.const import STATE_UNAVAILABLE
from homeassistant.core import HomeAssistant, ServiceCall, State
from homeassistant.helpers.translation import async_load_integrations

from ..const import MAX_NAME_LENGTH
from ..engine.color.space import BLACK
from ..engine.geometry.layout import Span
from ..engine.state import commands
from ..engine.state.commands import Change
from ..engine.state.content import IMAGE, TEXT, Caption, Content, ImageSource
from ..parsing.errors import listed, refusal
from ..parsing.text import tidy
from ..sources.drawing_cache import ImageRequest, async_get_cache
from ..sources.images.entities import PICTURE_DOMAINS, async_check_source
from ..sources.images.media import image_source
from ..sources.text.captions import VALUE
from ..sources.text.icons import PREFIX
from ..sources.text.lettering import MAX_TEXT_LENGTH, MIN_HEIGHT, MIN_WIDTH
from ..sources.text.spelling import visible
from ..sources.text.translations import integrations_of
from ..sources.text.weather import is_weather, weather_icon
from . import fields, offers
from .attributes import attribute_named, lacking
from .declaration import FieldKind, Fields, field
from .showing import ShowAction
from .slow_calls import Wait
from .target import Step, Target

_ICON: Final = re.compile(r"(?:(?:mdi|hass)[:-]-?)?([a-z0-9][a-z0-9-]*)")
_FILE: Final = re.compile(r"/|\.(?:bmp|gif|jpe?g|png|webp)\W*$", re.IGNORECASE)
# So much is looked at before a text's spaces are tidied.
_MAX_TYPED: Final = 16 * MAX_TEXT_LENGTH


def _text(name: str, value: object) -> str:
    """Return a text, even if YAML or a template has made something else of it."""
    typed = getattr(value, "render_result", value)
    if typed == {"value": None}:
        return "{value}"
    if isinstance(typed, bool):
        raise refusal("text_is_boolean", field=name)
    if isinstance(typed, (float, date, time)) or (
        isinstance(typed, int) and typed.bit_length() < _MAX_TYPED
    ):
        typed = str(typed)
    if not isinstance(typed, str):
        raise refusal("invalid_text", field=name, value=value, limit=MAX_TEXT_LENGTH)
    text = tidy(typed[:_MAX_TYPED])
    if len(typed) > _MAX_TYPED or len(text) > MAX_TEXT_LENGTH:
        raise refusal("text_too_long", count=len(typed), limit=MAX_TEXT_LENGTH)
    return text if visible(text) else ""


def _icon(name: str, value: object) -> str:
    """Return an icon's full name, or nothing for a field that was left blank."""
    if isinstance(value, str) and len(value) <= MAX_NAME_LENGTH:
        if not (typed := re.sub(r"[ _]+", "-", tidy(value).lower())):
            return ""
        if match := _ICON.fullmatch(typed):
            return PREFIX + match[1]
    raise refusal("no_such_icon", icon=value)


def _media(name: str, value: object) -> str:
    """Return a path or media ID, also from what the media browser gives."""
    typed = value.get("media_content_id") if isinstance(value, Mapping) else value
    if not (isinstance(typed, str) and typed.strip()):
        raise refusal("media_not_local", media=value)
    return typed.strip()


def _icon_or_file(name: str, value: object) -> str | ImageSource:
    is_path = isinstance(value, str) and _FILE.search(value[:_MAX_TYPED])
    if is_path or (isinstance(value, Mapping) and "media_content_id" in value):
        return ImageSource(media=_media(name, value))
    return _icon(name, value)


text: Final = FieldKind(_text, {"text": None})
icon: Final = FieldKind(_icon, {"icon": None})
_MEDIA: Final = FieldKind(_media, {"media": {"accept": ["image/*"]}})
_PICTURED: Final = FieldKind(
    fields.entity_id.read,
    {"entity": {"filter": {"domain": [str(one) for one in PICTURE_DOMAINS]}}},
    offers=offers.pictures,
)


class TextFields(Fields):
    """The fields of show_text."""

    text = field(text, example="Hello")
    source = field(fields.source)
    attribute = field(fields.name)
    icon = field(FieldKind(_icon_or_file, icon.selector), example="mdi:home")
    icon_color = field(replace(fields.color, alternatives=()))
    color = field(fields.color, name="rgb_color", example="[255, 128, 0]")
    palette = field(fields.palette)
    speed = field(fields.setting)
    save_as = field(fields.name)
    # By entity ID, from when the icon's file is being fetched.
    waits: Mapping[str, Wait] = MappingProxyType({})

    def check(self) -> None:
        """Refuse a text with nothing to see, and a field that would not show."""
        if self.attribute and not self.source:
            raise refusal("attribute_without_source")
        if not (self.text or self.source or self.icon):
            raise refusal("text_or_source")
        if self.text and self.source and not VALUE.search(self.text):
            raise refusal("text_lacks_value", value="{value}", source=self.source)
        if BLACK in (self.color, self.icon_color):
            raise refusal("black_text")
        has_shape = isinstance(self.icon, str) if self.icon else is_weather(self.source)
        if self.icon_color and not has_shape:
            raise refusal("icon_color_unused")


class ImageFields(Fields):
    """The fields of show_image."""

    source = field(_PICTURED)
    media = field(_MEDIA)
    save_as = field(fields.name)
    # By entity ID, from when the picture is being fetched.
    waits: Mapping[str, Wait] = MappingProxyType({})

    def check(self) -> None:
        """Refuse a call with no picture, or with two."""
        if (self.source is None) == (self.media is None):
            raise refusal("source_or_media")


def is_panel(target: Target, _call: Fields) -> bool:
    """Return whether a light is a matrix, or a rectangle on one."""
    return target.span.width > 0


def check_rectangle(what: str, target: Target, span: Span, *, lettered: bool) -> None:
    """Refuse pixels that are not a rectangle, or too small a one for its letters."""
    entity_id = target.entity_id
    if not target.strip.layout.width:
        raise refusal("needs_matrix", what=what, entity_id=entity_id)
    if not span.width:
        raise refusal("needs_rectangle", entity_id=entity_id)
    if lettered and (span.width < MIN_WIDTH or span.height < MIN_HEIGHT):
        raise refusal(
            "too_small_for_text",
            entity_id=entity_id,
            size=f"{span.width}x{span.height}",
            least=f"{MIN_WIDTH}x{MIN_HEIGHT}",
        )


def _icon_file(hass: HomeAssistant, typed: str) -> str:
    if not (media := image_source(hass, typed).media):
        raise refusal("no_such_icon", icon=typed)
    return media


def _attribute(hass: HomeAssistant, source: str, typed: str) -> str:
    state = hass.states.get(source) or State(source, STATE_UNAVAILABLE)
    if not (name := attribute_named(hass, state, typed)):
        names = listed(state.attributes)
        raise lacking(hass, state, typed, "attribute_not_found", attributes=names)
    value = state.attributes.get(name)
    items = value if isinstance(value, (list, tuple, set)) else [value]
    if any(isinstance(one, (Mapping, list, tuple)) for one in items):
        raise refusal("attribute_is_table", source=source, attribute=name)
    return name


def _caption(target: Target, call: TextFields) -> Caption:
    check_rectangle(TEXT, target, target.span, lettered=bool(call.text or call.source))
    hass, source, given = target.strip.hass, call.source, call.icon
    name, file = (given, None) if isinstance(given, str) else (None, given)
    typed = call.attribute
    return Caption(
        text=call.text or None,
        source=source,
        attribute=_attribute(hass, source, typed) if source and typed else None,
        icon=name or None,
        icon_color=call.icon_color,
        media=_icon_file(hass, file.media) if file and file.media else None,
    )


def _step(
    target: Target, content: Content, change: Change, wait: Wait | None = None
) -> Step:
    """Return the step that shows some content, unless it was overtaken as it waited."""

    def step() -> None:
        if wait is None or wait.end(target):
            target.async_command(
                commands.show_content(target.visible, target.key, content, change)
            )

    return step


async def async_prepare_text(
    call: ServiceCall, targets: list[Target], given: TextFields
) -> None:
    """Fetch the source's words and the icon, so that the first frame has them."""
    hass, cache, source = call.hass, async_get_cache(call.hass), given.source
    if source:
        await async_load_integrations(hass, integrations_of(hass, source))
    if isinstance(given.icon, ImageSource):
        requests = {
            ImageRequest.for_content(_caption(one, given), one.span, one.strip.layout)
            for one in targets
        }
        given.waits = {one.entity_id: Wait.begin(one) for one in targets}
        for request in filter(None, requests):
            await cache.async_image(request)
    elif given.icon:
        await cache.async_icon(given.icon)
    elif source and is_weather(source):
        await cache.async_icon(weather_icon(hass.states.get(source)))


@ShowAction(TextFields, prepare=async_prepare_text, suits=is_panel)
def show_text(target: Target, call: TextFields) -> Step:
    """Show a text, an entity's state or both, with or without an icon."""
    change = Change(
        effect=TEXT, color=call.color, palette=call.palette, speed=call.speed
    )
    wait = None if call.save_as else call.waits.get(target.entity_id)
    return _step(target, _caption(target, call), change, wait)


def _image(target: Target, call: ImageFields) -> ImageSource:
    check_rectangle(IMAGE, target, target.span, lettered=False)
    if call.media:
        return image_source(target.strip.hass, call.media)
    return ImageSource(source=call.source)


async def async_prepare_image(
    call: ServiceCall, targets: list[Target], given: ImageFields
) -> None:
    """Fetch the picture for each size, so that a bad one refuses the call."""
    requests = {
        ImageRequest.of(_image(one, given), one.span, one.strip.layout)
        for one in targets
    }
    given.waits = {one.entity_id: Wait.begin(one) for one in targets}
    for source in {one.image.source for one in requests if one.image.source}:
        await async_check_source(call.hass, call.context, source, PICTURE_DOMAINS)
    for request in requests:
        await async_get_cache(call.hass).async_image(request)


@ShowAction(ImageFields, prepare=async_prepare_image, suits=is_panel)
def show_image(target: Target, call: ImageFields) -> Step:
    """Show an entity's picture or a media file."""
    image = _image(target, call)
    wait = call.waits.get(target.entity_id) or Wait.begin(target)
    return _step(target, image, Change(effect=IMAGE), None if call.save_as else wait)
