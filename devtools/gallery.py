"""Draws each effect and palette, and writes the gallery in docs/effects.md."""

from pathlib import Path
from typing import Final

import numpy as np
from numpy.typing import NDArray
from PIL import Image

from custom_components.ws281x.engine.chips import CHIPS
from custom_components.ws281x.engine.color import ColorSpace, Light
from custom_components.ws281x.engine.effects import EFFECTS, Effect, Stage
from custom_components.ws281x.engine.effects.aliases import ALIASES
from custom_components.ws281x.engine.effects.thinning import thin
from custom_components.ws281x.engine.palettes import PALETTES, Gradient

from .project import ROOT

PAGE: Final = ROOT / "docs" / "effects.md"
IMAGES: Final = ROOT / "docs" / "images" / "effects"
# Everything on the page after this line is generated.
MARKER: Final = "<!-- scripts/gallery writes the rest of this page. -->\n"

_SPACE: Final = ColorSpace(chip=CHIPS["generic"])
_AMBER: Final = (255, 150, 30)
_PIXELS: Final = 120
_ROWS: Final = 160
_SECONDS: Final = 8


def _as_seen(light: Light) -> NDArray[np.uint8]:
    return np.asarray(np.rint(_SPACE.encode(light)), np.uint8)


def picture_of(effect: Effect, *, ring: bool = False) -> NDArray[np.uint8]:
    """Return an effect at its default settings: position across, time down.

    One that thins has brightness down, with every lit pixel drawn at full.
    """
    colors = Gradient.of_light(_SPACE.decode(_AMBER))
    if effect.palette:
        colors = Gradient.of_palette(effect.palette, _SPACE)
    render = effect.build(Stage(_PIXELS, 0.5, colors, ring))
    phases = np.linspace(0, _SECONDS, _ROWS, endpoint=False)
    rows = [np.broadcast_to(render(phase), (_PIXELS, 3)) for phase in phases]
    if effect.thins:
        for number, row in enumerate(rows):
            thinned = thin(row, _SPACE.level(number + 1), _SPACE.floor, 0.5)
            rows[number] = np.where(thinned > 0, row, 0)
    return _as_seen(np.array(rows)).repeat(2, axis=1)


def _file(name: str) -> Path:
    return IMAGES / f"{name.lower().replace(' ', '-').replace('_', '-')}.png"


def _image(name: str) -> str:
    return f"![{name}]({_file(name).relative_to(PAGE.parent)})"


def text() -> str:
    """Return the generated part of the page."""
    lines = [
        "",
        "## Gallery",
        "",
        f"Each is {_PIXELS} pixels across and {_SECONDS} s down, at default settings.",
        f"Night Light's shows which pixels are lit, at brightness 1 to {_ROWS}.",
        "",
        "| Effect | | Colours | More intensity gives |",
        "|---|---|---|---|",
    ]
    for name, effect in EFFECTS.items():
        colors = f"`{effect.palette}`" if effect.palette else "The light's"
        lines.append(
            f"| **{name}**<br>{effect.build.__doc__} | {_image(name)}"
            f" | {colors} | {effect.intensity} |"
        )
    lines += ["", "## Aliases", "", "| Effect | Also answers to |", "|---|---|"]
    for name in dict.fromkeys(ALIASES.values()):
        aliases = (alias for alias, effect in ALIASES.items() if effect == name)
        lines.append(f"| {name} | {', '.join(aliases)} |")
    lines += ["", "## Palettes", "", "| Palette | |", "|---|---|"]
    lines += [f"| `{name}` | {_image(f'{name} palette')} |" for name in PALETTES]
    return "\n".join(lines) + "\n"


def main() -> None:
    """Replace the pictures and the gallery."""
    for old in IMAGES.glob("*.png"):
        old.unlink()
    for name, effect in EFFECTS.items():
        Image.fromarray(picture_of(effect)).save(_file(name), optimize=True)
    for name in PALETTES:
        row = Gradient.of_palette(name, _SPACE).along(np.linspace(0, 1, 2 * _PIXELS))
        band = _as_seen(row)[None].repeat(16, axis=0)
        Image.fromarray(band).save(_file(f"{name} palette"), optimize=True)
    PAGE.write_text(PAGE.read_text().partition(MARKER)[0] + MARKER + text())


if __name__ == "__main__":
    main()
