"""What a text, an image or a clock is to the engine."""

from .base import Bitmap, Drawing
from .films import Film
from .signs import Scroll, Sign, Stencilled

__all__ = ["Bitmap", "Drawing", "Film", "Scroll", "Sign", "Stencilled"]
