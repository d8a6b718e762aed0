"""What a text, an image or a clock is to the engine."""

from abc import ABC, abstractmethod

from .color import ColorSpace
from .layout import Span
from .palettes import Gradient
from .patterns import Pattern


class Drawing(ABC):
    """Plain, hashable data that Home Assistant has prepared for one rectangle."""

    @abstractmethod
    def pattern(
        self, span: Span, space: ColorSpace, colors: Gradient, speed: int
    ) -> tuple[Pattern, float]:
        """Return its light at full level, and the peak that it had before."""
