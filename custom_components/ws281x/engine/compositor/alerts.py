"""Alerts and flashes as plain data, from which their overlays are made."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
import math

import numpy as np

from ..color.space import ColorSpace
from ..geometry.layout import STRIP, Layout, Span
from .overlays import AlertOverlay, Overlay, flash


@dataclass(frozen=True, kw_only=True)
class Flash:
    """Blinks of some linear light, or with none, of what is there."""

    span: Span
    light: tuple[float, ...] | None
    duration: float


@dataclass(frozen=True)
class Alert:
    """An alert or a flash on one light, since some time."""

    key: str
    start: float
    shows: AlertOverlay | Flash
    outlasts_reload: bool = True
    # The pixels of segments that its call excluded.
    holes: tuple[Span, ...] = ()

    @property
    def ends(self) -> float:
        """Return when it is over."""
        return self.start + (self.shows.duration or math.inf)

    @property
    def is_flash(self) -> bool:
        """Return whether it is a flash, of which a light has one at most."""
        return isinstance(self.shows, Flash)

    @property
    def id(self) -> str | None:
        """Return the name by which it can be replaced or dismissed."""
        return None if isinstance(self.shows, Flash) else self.shows.id

    def replaces(self, other: Alert) -> bool:
        """Return whether the two are the same alert of the same light."""
        same = (self.key, self.id) == (other.key, other.id)
        return same and (self.id is not None or (self.is_flash and other.is_flash))

    def overlay(self, space: ColorSpace) -> Overlay:
        """Return its light over time."""
        shows = self.shows
        if isinstance(shows, AlertOverlay):
            whole = shows.overlay(self.key, space, self.start)
        else:
            light = None if shows.light is None else np.array(shows.light, np.float32)
            whole = flash(self.key, shows.span, light, self.start, shows.duration)
        return replace(whole, holes=self.holes)


def carried_over(
    alerts: Iterable[Alert], before: Layout, after: Layout
) -> tuple[Alert, ...]:
    """Return the alerts of those lights whose pixels a reload has left in place.

    One over the whole of a line or a ring takes on its new length.
    """
    # Spans are equal whatever ring they go round, and wherever they are in space.
    old, new = before.spans[STRIP], after.spans[STRIP]
    is_same = (old.ring, old.cloud) == (new.ring, new.cloud)
    is_plain = not (old.width or new.width or old.cloud or new.cloud)
    kept = []
    for one in (one for one in alerts if one.outlasts_reload):
        if is_same and after.spans.get(one.key) == before.spans[one.key]:
            kept.append(one)
        elif is_plain and (one.key, one.shows.span, one.holes) == (STRIP, old, ()):
            kept.append(replace(one, shows=replace(one.shows, span=new)))
    return tuple(kept)
