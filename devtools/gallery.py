"""Draws each effect and palette, and writes the gallery in docs/effects.md."""

from collections.abc import Callable
from pathlib import Path
from typing import Final

import numpy as np
from numpy.typing import NDArray
from PIL import Image

from custom_components.ws281x.engine.color.chips import CHIPS
from custom_components.ws281x.engine.color.palettes import PALETTES, Gradient
from custom_components.ws281x.engine.color.space import ColorSpace, Light
from custom_components.ws281x.engine.effects import EFFECTS, Effect, EffectContext
from custom_components.ws281x.engine.effects.aliases import ALIASES
from custom_components.ws281x.engine.effects.toolkit.thinning import thin
from custom_components.ws281x.engine.geometry.spiral import wound

from . import banner
from .project import ROOT

PAGE: Final = ROOT / "docs" / "effects.md"
IMAGES: Final = ROOT / "docs" / "images" / "effects"
# Everything on the page after this line is generated.
MARKER: Final = "<!-- scripts/gallery writes the rest of this page. -->\n"

SPACE: Final = ColorSpace(chip=CHIPS["generic"])
_AMBER: Final = (255, 150, 30)
_PIXELS: Final = 120
_ROWS: Final = 160
_SECONDS: Final = 8
_SIDE: Final = 24
_ZOOM: Final = 5
_MOMENTS: Final = (2.68, 3.18, 3.68, 4.18)
_TREE: Final = wound({"turns": 14}, np.linspace(0, 1, 400))
_TREE_SIZE: Final = 120, 80
_HEADINGS: Final = (
    "| Effect | On a line | On a matrix | On a tree | Colours | More intensity gives |",
    "|---|---|---|---|---|---|",
)


def _as_seen(light: Light) -> NDArray[np.uint8]:
    return np.asarray(np.rint(SPACE.encode(light)), np.uint8)


def _colors(effect: Effect) -> Gradient:
    if effect.palette:
        return Gradient.of_palette(effect.palette, SPACE)
    return Gradient.of_light(SPACE.decode(_AMBER))


def picture_of(effect: Effect, *, ring: bool = False) -> NDArray[np.uint8]:
    """Return an effect at its default settings: position across, time down.

    One that thins has brightness down, with every lit pixel drawn at full.
    """
    colors = _colors(effect)
    render = effect.build(EffectContext(_PIXELS, 0.5, colors, ring))
    phases = np.linspace(0, _SECONDS, _ROWS, endpoint=False)
    rows = [np.broadcast_to(render(phase), (_PIXELS, 3)) for phase in phases]
    if effect.thins:
        for number, row in enumerate(rows):
            thinned = thin(row, SPACE.level(number + 1), SPACE.floor, 0.5)
            rows[number] = np.where(thinned > 0, row, 0)
    return _as_seen(np.array(rows)).repeat(2, axis=1)


def panels_of(effect: Effect) -> NDArray[np.uint8]:
    """Return an effect on a matrix: one moment, or a few if it plays nowhere else."""
    render = effect.build(EffectContext(_SIDE**2, 0.5, _colors(effect), width=_SIDE))
    lights = [np.broadcast_to(render(phase), (_SIDE**2, 3)) for phase in _MOMENTS]
    if effect.needs != "matrix":
        # The moment with most to see, and never one between two flashes.
        lights = [max(lights, key=lambda light: float(light.std()))]
    panels = []
    for light in lights:
        panel = (
            _as_seen(light)
            .reshape(_SIDE, _SIDE, 3)
            .repeat(_ZOOM, axis=0)
            .repeat(_ZOOM, axis=1)
        )
        panel[::_ZOOM] = panel[:, ::_ZOOM] = 0
        panels.append(np.pad(panel, ((0, 0), (0, _ZOOM), (0, 0)), constant_values=255))
    return np.hstack(panels)[:, :-_ZOOM]


def trees_of(effect: Effect) -> NDArray[np.uint8]:
    """Return an effect on the front of a spiral, at moments as `panels_of` chooses."""
    render = effect.build(EffectContext(_TREE.count, 0.5, _colors(effect), cloud=_TREE))
    front = _TREE.points[:, 2] < 0.53
    lights = [np.broadcast_to(render(one), (_TREE.count, 3))[front] for one in _MOMENTS]
    if effect.needs != "space":
        lights = [max(lights, key=lambda light: float(light.std()))]
    (x, y, _), (height, width) = _TREE.points[front].T, _TREE_SIZE
    rows = np.rint((1 - y) * (height - 8)).astype(np.intp) + 2
    columns = np.rint((x - 0.5) * (height - 8)).astype(np.intp) + width // 2 - 2
    trees = np.zeros((height, len(lights), width, 3), np.uint8)
    for down, across in np.ndindex(4, 4):
        trees[rows + down, :, columns + across] = _as_seen(np.stack(lights, axis=1))
    return trees.reshape(height, -1, 3)


def _views(effect: Effect) -> dict[str, Callable[[Effect], NDArray[np.uint8]]]:
    """Return the name of each of an effect's pictures, and what draws it."""
    panel, tree = (
        {f"{effect.name} matrix": panels_of},
        {f"{effect.name} tree": trees_of},
    )
    only = {"matrix": panel, "space": tree}
    return {**only.get(effect.needs or "", {effect.name: picture_of} | panel | tree)}


def _file(name: str) -> Path:
    return IMAGES / f"{name.lower().replace(' ', '-').replace('_', '-')}.png"


def _image(name: str) -> str:
    return f"![{name}]({_file(name).relative_to(PAGE.parent)})"


def _row(effect: Effect) -> str:
    cells = [
        f"**{effect.name}**<br>{effect.build.__doc__}",
        *map(_image, _views(effect)),
        f"`{effect.palette}`" if effect.palette else "The light's",
        effect.intensity,
    ]
    return f"| {' | '.join(cells)} |"


def text() -> str:
    """Return the generated part of the page."""
    lines = [
        "",
        "## Gallery",
        "",
        f"In the first picture, a strip of {_PIXELS} pixels runs across,",
        f"and {_SECONDS} seconds run down (for Night Light, brightness 1 to {_ROWS}).",
        f"The matrix is {_SIDE} by {_SIDE}, and the tree has {_TREE.count} pixels.",
        "",
        *_HEADINGS,
        *(_row(effect) for effect in EFFECTS.values() if effect.needs is None),
        "",
        "## With sound",
        "",
        "These need a [sound source](sound-and-live.md). Here the tune is made up.",
        "",
        *_HEADINGS,
        *(_row(effect) for effect in EFFECTS.values() if effect.needs == "sound"),
        "",
        "## Only on a matrix",
        "",
        "| Effect | Half a second apart | Colours | More intensity gives |",
        "|---|---|---|---|",
        *(_row(effect) for effect in EFFECTS.values() if effect.needs == "matrix"),
        "",
        "## Only on a tree or points",
        "",
        "| Effect | Half a second apart | Colours | More intensity gives |",
        "|---|---|---|---|",
        *(_row(effect) for effect in EFFECTS.values() if effect.needs == "space"),
    ]
    lines += [
        "",
        "## Names from WLED and ESPHome",
        "",
        "Your automations can keep these names. Each gives the nearest effect here,",
        "unless you have a look of that name.",
        "",
        "| Effect | Also answers to |",
        "|---|---|",
    ]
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
    for effect in EFFECTS.values():
        for name, draw in _views(effect).items():
            Image.fromarray(draw(effect)).save(_file(name), optimize=True)
    for name in PALETTES:
        row = Gradient.of_palette(name, SPACE).along(np.linspace(0, 1, 2 * _PIXELS))
        band = _as_seen(row)[None].repeat(16, axis=0)
        Image.fromarray(band).save(_file(f"{name} palette"), optimize=True)
    banner.main()
    PAGE.write_text(PAGE.read_text().partition(MARKER)[0] + MARKER + text())


if __name__ == "__main__":
    main()
