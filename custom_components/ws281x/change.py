"""What one call has done to a strip so far."""

from dataclasses import dataclass, field

from .engine.director import Director
from .engine.passages import Passage
from .engine.picture import Picture
from .engine.styles import FADE
from .storage import PROMPTLY


@dataclass
class PendingChange:
    """Gathers a call's steps, so that they are published as one."""

    before: Picture
    shown_before: Picture
    time: float
    # None while only alerts have changed.
    transition: float | None = None
    style: str = FADE
    commanded: set[str] = field(default_factory=set)
    suns: dict[str, Passage] = field(default_factory=dict)
    chosen_through: dict[str, str | None] = field(default_factory=dict)
    save_within: float = PROMPTLY
    at_rest: Director | None = None
