"""Keeping gauges on their entities when those are renamed."""

from dataclasses import replace

from .picture import Lights, Picture


def with_source_renamed(picture: Picture, old: str, new: str) -> Picture:
    """Return the picture with every gauge of one entity, saved or not, on another."""

    def renamed(lights: Lights) -> Lights:
        return {
            key: replace(state, gauge=replace(state.gauge, source=new))
            if state.gauge and state.gauge.source == old
            else state
            for key, state in lights.items()
        }

    looks = {
        key: {name: renamed(look) for name, look in named.items()}
        for key, named in picture.looks.items()
    }
    mixed = picture.mixed and renamed(picture.mixed)
    return Picture(picture.layout, renamed(picture.lights), looks, mixed)
