"""Changing a look's name wherever a picture holds it."""

from dataclasses import dataclass, replace

from ..engine.contents import Playlist
from ..engine.picture import Lights, Picture


@dataclass(frozen=True)
class Renaming:
    """One light's look, and its old and new names."""

    key: str
    old: str
    new: str

    def picture(self, picture: Picture) -> Picture:
        """Return the picture with the new name in its lights, looks and playlists."""
        looks = {
            key: {
                self._name(name) if key == self.key else name: self._lights(look)
                for name, look in named.items()
            }
            for key, named in picture.looks.items()
        }
        return replace(
            picture,
            lights=self._lights(picture.lights),
            looks=looks,
            mixed=picture.mixed and self._lights(picture.mixed),
        )

    def playlist(self, playlist: Playlist) -> Playlist:
        """Return a playlist with the new name as its own, or among its turns."""
        if playlist.owner != self.key:
            return playlist
        turns = (replace(turn, name=self._name(turn.name)) for turn in playlist.turns)
        return replace(playlist, name=self._name(playlist.name), turns=tuple(turns))

    def _name(self, name: str) -> str:
        return self.new if name == self.old else name

    def _lights(self, lights: Lights) -> Lights:
        return {
            part: replace(
                state,
                look=self._name(state.look)
                if state.look and part == self.key
                else state.look,
                playlist=state.playlist and self.playlist(state.playlist),
            )
            for part, state in lights.items()
        }
