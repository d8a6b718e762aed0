"""Saving playlists. They are listed, chosen and deleted as looks are."""

from ..engine.state import playlists
from ..engine.state.content import CONTENTS, DARK, LIVE, MAX_ROUNDS, PIXELS, Playlist
from ..engine.state.light import BEHIND_SEGMENTS
from ..parsing.errors import refusal
from ..parsing.text import find
from . import fields, library, turns
from .action import Action
from .declaration import Fields, field
from .effect_names import effect_named
from .looks import check_is_no_turn, name_for_look
from .target import Step, Target


class PlaylistFields(Fields):
    """The fields of save_playlist."""

    name = field(fields.name, required=True, example="Party")
    effects = field(turns.entries, required=True, example="[Rainbow, Fire, Ocean]")
    duration = field(turns.duration, default={"hours": 0, "minutes": 1, "seconds": 0})
    shuffle = field(fields.switch, default=False)
    transition = field(fields.transition)
    repeat = field(fields.whole(0, MAX_ROUNDS), default=0)
    shared = field(fields.switch, default=False)


def needs_look(effect: str) -> bool:
    """Return whether an effect can be a turn only once it is saved as a look."""
    return effect in (PIXELS, LIVE, *CONTENTS) or effect in BEHIND_SEGMENTS


def _turn_name(target: Target, own_name: str, typed: str) -> str:
    if find(typed, [DARK]) and not find(typed, target.looks):
        return DARK
    name = effect_named(target.state, target.key, target.entity_id, typed)
    if name not in target.looks:
        if needs_look(name):
            raise refusal("turn_needs_look", name=name)
    elif name == own_name or playlists.holds_playlist(target.state, target.key, name):
        raise refusal("playlist_in_playlist", name=name)
    return name


def _playlist(target: Target, name: str, call: PlaylistFields) -> Playlist:
    entries = call.effects
    if isinstance(entries, str):
        look = find(entries, target.looks)
        entries = [turns.Entry(look)] if look else turns.split("effects", entries)
    listed = tuple(
        one.turn(_turn_name(target, name, one.name), call.duration, call.transition)
        for one in entries
    )
    if DARK not in target.looks and all(one.name == DARK for one in listed):
        raise refusal("playlist_is_dark")
    return Playlist(
        name=name,
        owner=target.key,
        turns=listed,
        shuffle=call.shuffle,
        repeat=call.repeat,
    )


async def _async_save_shared(targets: list[Target], call: PlaylistFields) -> None:
    target = targets[0]
    name = await library.async_name_to_share(target, call.name)
    saved = playlists.save_playlist(target.state, _playlist(target, name, call))
    await library.async_put(target, name, library.as_shared(saved, target.key, name))


@Action(
    PlaylistFields, changes_looks=True, if_shared=_async_save_shared, needs_leds=False
)
def save_playlist(target: Target, call: PlaylistFields) -> Step:
    """Keep effects and looks under a name, to be played in turn."""
    playlist = _playlist(target, name_for_look(target, call.name), call)
    check_is_no_turn(target, playlist.name)
    return lambda: target.strip.async_show(
        playlists.save_playlist(target.state, playlist), target.context
    )
