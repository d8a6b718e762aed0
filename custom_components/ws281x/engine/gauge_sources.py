"""Keeping gauges, texts, images and palettes on entities that are renamed."""

from dataclasses import replace

from .contents import Caption, ImageSource
from .picture import Picture
from .state import Gauge, LightState


def with_source_renamed(picture: Picture, old: str, new: str) -> Picture:
    """Return the picture with all that follows one entity, saved or not, on another."""

    def moved[T: (Gauge, Caption, ImageSource)](content: T | None) -> T | None:
        if content and content.source == old:
            return replace(content, source=new)
        return content

    def renamed_state(state: LightState) -> LightState:
        tuning, own, gauge = state.tuning, state.own_palette, moved(state.gauge)
        if gauge and gauge.palette == old:
            gauge = replace(gauge, palette=new)
        return replace(
            state,
            gauge=gauge,
            caption=moved(state.caption),
            image=moved(state.image),
            tuning=replace(tuning, palette=new) if tuning.palette == old else tuning,
            own_palette=new if own == old else own,
        )

    return picture.with_each(renamed_state)
