"""The steps that say where the LEDs are in space: a spiral's turns, or a file."""

from collections.abc import Mapping
from dataclasses import replace
import math
from typing import Any, Final

import probatio

from homeassistant.components.file_upload import process_uploaded_file
from homeassistant.config_entries import ConfigFlowResult
from homeassistant.core import HomeAssistant
from homeassistant.helpers import selector

from ..const import (
    CONF_FROM_TOP,
    CONF_LED_COUNT,
    CONF_POINTS,
    CONF_SHAPE,
    CONF_TOP_WIDTH,
    CONF_TURNS,
    CONF_UP,
)
from ..engine.geometry.cloud import AUTO_UP, UPS, Cloud, Coordinates
from ..engine.geometry.shapes import POINTS, SPIRAL, Shape
from ..parsing.coordinates.mending import Chosen, doubtful, mended, missed
from ..parsing.coordinates.reader import MAX_SIZE, read_coordinates
from ..parsing.coordinates.rows import CoordinatesError
from ..parsing.led_lists import write_led_list
from ..parsing.text import inert, tidy
from ..storage.settings import settings_of
from .form import FormError, number, show_form
from .layout import check_pixels
from .strip import StripStep

_COORDINATES: Final = "coordinates"
_FILE: Final = "file"
_LONGEST_LIST: Final = 120

_SPIRAL_SCHEMA: Final = probatio.Schema(
    {
        # Optional, or the form would fill in the lowest.
        probatio.Optional(CONF_TURNS): number(0.25, 500, step=0.25),
        probatio.Optional(CONF_TOP_WIDTH, default=0): number(0, 100, "%"),
        probatio.Optional(CONF_FROM_TOP, default=False): selector.BooleanSelector(),
    }
)
_UP_LIST: Final = selector.SelectSelector(
    selector.SelectSelectorConfig(
        # Labelled here, since a translation's key cannot start with a minus.
        options=[
            selector.SelectOptionDict(value=up, label=up) for up in (AUTO_UP, *UPS)
        ],
        translation_key=CONF_UP,
        mode=selector.SelectSelectorMode.DROPDOWN,
    )
)
_POINTS_SCHEMA: Final = probatio.Schema(
    {
        probatio.Optional(_FILE): selector.FileSelector(
            selector.FileSelectorConfig(accept=".csv,.tsv,.txt,.json,.xmodel")
        ),
        probatio.Optional(_COORDINATES): selector.TextSelector(
            selector.TextSelectorConfig(multiline=True)
        ),
        probatio.Required(CONF_UP, default=AUTO_UP): _UP_LIST,
    }
)


def _read(
    hass: HomeAssistant, values: Mapping[str, Any], led_count: int | None
) -> tuple[Coordinates, Chosen]:
    """Return the form's coordinates, and which are doubtful. This blocks."""
    file = values.get(_COORDINATES, "")
    if _FILE in values:
        try:
            with (
                process_uploaded_file(hass, values[_FILE]) as path,
                path.open("rb") as opened,
            ):
                file = opened.read(MAX_SIZE + 1)
        except (ValueError, OSError) as error:
            raise FormError("base", "points_upload_gone") from error
    try:
        points = read_coordinates(file, led_count)
    except CoordinatesError as error:
        details = {name: inert(tidy(str(one))) for name, one in error.details.items()}
        raise FormError("base", error.key, **details) from error
    if led_count not in (None, len(points)):
        raise FormError("base", "points_count", found=len(points), count=led_count)
    return points, doubtful(points)


def _listed(leds: Chosen) -> str:
    text = write_led_list(frozenset(leds.nonzero()[0].tolist()))
    if len(text) > _LONGEST_LIST:
        return text[:_LONGEST_LIST].rpartition(",")[0] + ", …"
    return text


class SpaceSteps(StripStep):
    """Follows the strip's step for the shapes `spiral` and `points`."""

    _points: Coordinates
    _doubtful: Chosen
    _up: str

    async def async_step_spiral(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask how the string is wound."""
        if user_input is None:
            return show_form(self, "spiral", _SPIRAL_SCHEMA, self._suggested, None)
        turns, width = user_input.get(CONF_TURNS, math.nan), user_input[CONF_TOP_WIDTH]
        # Number boxes let NaN through.
        if math.isnan(turns + width):
            error = FormError(CONF_TURNS, "turns_needed")
            return show_form(self, "spiral", _SPIRAL_SCHEMA, user_input, error)
        return await self._async_finish_as(SPIRAL, user_input)

    async def async_step_points(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask for a file of coordinates, unless the strip keeps those that it has."""
        if user_input is None:
            return self._points_form(self._suggested)
        self._up, count = user_input[CONF_UP], self._line.pixel_map.led_count
        try:
            if _FILE not in user_input and not user_input.get(_COORDINATES, "").strip():
                kept = {CONF_POINTS: self._kept_points(count), CONF_UP: self._up}
                return await self._async_finish_as(POINTS, kept)
            wanted = count if CONF_LED_COUNT in self.submitted else None
            self._points, self._doubtful = await self.hass.async_add_executor_job(
                _read, self.hass, user_input, wanted
            )
            self._take_length(len(self._points))
        except FormError as refused:
            if "points_count" not in refused.errors.values():
                return self._points_form(user_input, refused)
            # Back to where the length can be changed. What was pasted is kept.
            self._suggested = {**self._suggested, **user_input}
            return self._strip_form(self.submitted, refused)
        self._suggested = {**self._suggested, **user_input}
        return await self.async_step_points_placed()

    async def async_step_points_placed(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Say how many LEDs the map has no good place for, if any."""
        absent, moved = missed(self._points), self._doubtful
        if not (absent | moved).any():
            return await self.async_step_points_mend()
        keep = ["points_keep"] if moved.any() else []
        return self.async_show_menu(
            step_id="points_placed",
            menu_options=["points_mend", *keep, "points"],
            description_placeholders={
                "placed": str((absent | moved).sum()),
                "count": str(len(absent)),
                "missed": str(absent.sum()),
                "doubtful": str(moved.sum()),
                "leds": _listed(absent | moved),
            },
        )

    async def async_step_points_mend(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Go on with the missed and the doubtful LEDs between their neighbours."""
        return await self._async_place(missed(self._points) | self._doubtful)

    async def async_step_points_keep(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Go on with the doubtful LEDs where the file has them."""
        return await self._async_place(missed(self._points))

    def _points_form(
        self, values: Mapping[str, Any], error: FormError | None = None
    ) -> ConfigFlowResult:
        # An upload is gone once it has been read.
        shown = {name: one for name, one in values.items() if name != _FILE}
        if len(shown.get(_COORDINATES, "")) > MAX_SIZE:
            del shown[_COORDINATES]
        return show_form(self, "points", _POINTS_SCHEMA, shown, error)

    def _kept_points(self, count: int) -> str:
        text: str | None = self._suggested.get(CONF_POINTS)
        if text is None:
            raise FormError("base", "points_needed")
        found, entry = Cloud.of_text(text).count, self.reconfigured_entry
        # An output may have come or gone since, which must not bar other changes.
        is_as_long = entry and count == settings_of(entry).pixel_map.led_count
        if CONF_LED_COUNT in self.submitted and count != found and not is_as_long:
            raise FormError("base", "points_count", found=found, count=count)
        if not is_as_long:
            self._take_length(found)
        return text

    def _take_length(self, total: int) -> None:
        """Make the strip as long as its map, which matters if no length was given."""
        line = self._line
        count = line.pixel_map.led_count
        if (own := total - count + line.led_count) < 1:
            raise FormError("base", "points_count", found=total, count=count)
        self._line = replace(line, data={**line.data, CONF_LED_COUNT: own})

    async def _async_place(self, wrong: Chosen) -> ConfigFlowResult:
        text = Cloud.of(mended(self._points, wrong)).text
        return await self._async_finish_as(
            POINTS, {CONF_POINTS: text, CONF_UP: self._up}
        )

    async def _async_finish_as(
        self, shape: Shape, fields: Mapping[str, Any]
    ) -> ConfigFlowResult:
        self._suggested = {**self._suggested, **fields}
        data = {**self._line.data, CONF_SHAPE: shape.name, **fields}
        settings = replace(self._line, data=data)
        try:
            check_pixels(self.reconfigured_entry, settings)
            return await self._finish(settings)
        except FormError as refused:
            # A length, or what an output refuses, is mended on the strip's step.
            return self._strip_form(self.submitted, refused)
