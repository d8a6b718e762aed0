"""Live pixels taking a strip over, and giving it back."""

from .engine.picture import Lights, Picture
from .engine.state import MAX_BRIGHTNESS
from .engine.streams import covered, live_brightness, uncovered, with_stream


class Takeover:
    """A stream's beginning is like a call: any later call wins until it has paused."""

    def __init__(self) -> None:
        """Start with no stream."""
        # What the stream was last dimmed to, which the next one starts at.
        self.brightness = MAX_BRIGHTNESS
        # A stream that was going on before a restart had been turned off or replaced.
        self.is_declined = False
        self._beneath: Lights = {}

    def after(self, picture: Picture, *, is_streaming: bool) -> Picture | None:
        """Return the picture now that a stream runs or not, if that is news."""
        was_declined, self.is_declined = self.is_declined, False
        if is_streaming == picture.layout.has_stream:
            return None
        picture = with_stream(picture, has_stream=is_streaming)
        if not is_streaming:
            return self.own(picture)
        self._beneath = picture.lights
        return picture if was_declined else covered(picture, self.brightness)

    def settled(self, before: Picture, picture: Picture) -> Picture:
        """Return a new picture, which cannot show a stream that is not there."""
        if not picture.layout.has_stream:
            return self.own(picture)
        self._beneath = self.own(before).lights
        self.brightness = live_brightness(picture) or self.brightness
        return picture

    def own(self, picture: Picture) -> Picture:
        """Return the picture as it would be without the stream."""
        return uncovered(picture, self._beneath)

    def declines(self, picture: Picture) -> bool:
        """Return whether a stream is running that no part shows."""
        is_unseen = picture.layout.has_stream and live_brightness(picture) is None
        return is_unseen or self.is_declined
