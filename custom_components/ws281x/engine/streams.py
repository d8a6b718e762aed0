"""What a stream of live pixels does to a picture as it begins and ends."""

from dataclasses import replace

from .picture import Lights, Picture
from .state import LIVE, SOLID, LightState


def with_stream(picture: Picture, *, has_stream: bool) -> Picture:
    """Return the picture of a strip that is being sent pixels, or no longer is."""
    return replace(picture, layout=replace(picture.layout, has_stream=has_stream))


def covered(picture: Picture, brightness: int) -> Picture:
    """Return the picture with the stream on all of it."""
    return picture.with_lights(
        {
            key: replace(
                state.at_brightness(brightness), on=True, effect=LIVE, resumes=True
            )
            for key, state in picture.lights.items()
        }
    )


def uncovered(picture: Picture, beneath: Lights) -> Picture:
    """Return the picture with what lay beneath, where the stream still lies."""
    changed: dict[str, LightState] = {}
    for key, state in picture.lights.items():
        if state.effect == LIVE:
            own = beneath.get(key) or replace(state, effect=SOLID)
            changed[key] = own if state.on else replace(own, on=False)
    return picture.with_lights(changed)


def live_brightness(picture: Picture) -> int | None:
    """Return the brightness of the stream, if any part shows it."""
    parts = (picture.lights[part] for part in picture.layout.parts)
    shown = (one.brightness for one in parts if one.on and one.effect == LIVE)
    return max(shown, default=None)


def live_parts(picture: Picture) -> dict[str, bool]:
    """Return the lights that are set to the stream, and whether each is on."""
    return {key: one.on for key, one in picture.lights.items() if one.effect == LIVE}
