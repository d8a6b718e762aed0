"""A test picture on a strip with several outputs."""

from collections.abc import Mapping
from dataclasses import dataclass

from .findings import Still


@dataclass(frozen=True)
class Spread(Still):
    """Pictures by their outputs' numbers. Any other output is dark."""

    stills: Mapping[int, Still]

    @classmethod
    def of(cls, stills: Mapping[int, Still]) -> Spread:
        """Take first the picture that the question is about."""
        main = next(iter(stills.values()))
        return cls(main.frame, main.channels, stills)
