"""LEDs as a line of true-colour text."""

import shutil
from typing import Final

import numpy as np

from custom_components.ws281x.dashboard.preview import preview
from custom_components.ws281x.engine.chips import CHIPS, DEFAULT_CHIP
from custom_components.ws281x.engine.color import ColorSpace, light_by_code

_SPACE: Final = ColorSpace(chip=CHIPS[DEFAULT_CHIP])


def draw(leds: bytes) -> str:
    """Return RGB bytes as the eye would see the LEDs, in no more than one line."""
    light = light_by_code(_SPACE.chip)[np.frombuffer(leds, np.uint8)]
    colors = preview(light.astype(np.float32).reshape(-1, 3), _SPACE)
    width = min(len(colors), shutil.get_terminal_size().columns - 1)
    cells = colors[np.arange(width) * len(colors) // width]
    return "".join(f"\x1b[38;2;{r};{g};{b}m█" for r, g, b in cells) + "\x1b[0m"
