"""What every effect promises."""

from itertools import combinations

import numpy as np
import pytest

from custom_components.ws281x.engine.chips import CHIPS
from custom_components.ws281x.engine.color import ColorSpace
from custom_components.ws281x.engine.effects import EFFECTS, Stage
from custom_components.ws281x.engine.palettes import PALETTES, Gradient
from devtools import gallery

PROMISED = (
    "Rainbow, Color Loop, Palette Flow, Gradient, Breathe, Blink, Heartbeat, Wipe, "
    "Theater Chase, Running Lights, Scanner, Comet, Meteor Shower, Twinkle, Sparkle, "
    "Fairy Lights, Confetti, Fire, Candle, Lava, Aurora, Ocean, Plasma, Ripple, Rain, "
    "Lightning, Fireworks, Bouncing Balls, Police, Candy Cane"
)
RELEASED_PALETTES = (
    "rainbow aurora autumn candle candy_cane christmas festive fire forest halloween "
    "ice lava neon ocean party pastel police sakura storm sunset traffic_light tropical"
)
SPACE = ColorSpace(chip=CHIPS["generic"])
YEAR = 365 * 86400
each_effect = pytest.mark.parametrize("name", EFFECTS)


def frames(name, count, seconds, *, start=0, rate=60, intensity=0.5, palette=None):
    effect = EFFECTS[name]
    colors = Gradient.of_light(np.ones(3))
    if palette := palette or effect.palette:
        colors = Gradient.of_palette(palette, SPACE)
    render = effect.build(Stage(count, intensity, colors))
    phases = start + np.arange(round(seconds * rate)) / rate
    return np.array(
        [np.broadcast_to(render(phase), (count, 3)) for phase in phases.tolist()]
    )


def test_released_names_stay():
    assert set(PROMISED.split(", ")) <= EFFECTS.keys()
    assert set(RELEASED_PALETTES.split()) <= PALETTES.keys()


@each_effect
@pytest.mark.parametrize("intensity", [0, 0.5, 1])
def test_any_length_shows_light_within_a_second(name, intensity):
    for count in (1, 2, 3, 7, 30, 301, 16384):
        light = frames(name, count, 1, rate=15, intensity=intensity)
        assert light.min() >= 0
        assert 0.05 < light.max() <= 1.0001, count


@each_effect
def test_intensity_palette_and_time_all_matter(name):
    usual = frames(name, 100, 6, rate=5)
    others = [
        {"intensity": 0},
        {"intensity": 1},
        {"palette": "halloween"},
        {"start": 0.7},
    ]
    for other in others:
        assert np.abs(frames(name, 100, 6, rate=5, **other) - usual).max() > 0.05, other


@each_effect
def test_a_frame_depends_only_on_its_time(name):
    assert np.array_equal(
        frames(name, 50, 2, rate=4)[4:], frames(name, 50, 1, start=1, rate=4)
    )


@each_effect
@pytest.mark.parametrize(
    "start", [0, 8 * YEAR], ids=["at first", "a year at full speed"]
)
def test_things_glide(name, start):
    """In slow motion, anything that jumps between pixels still takes one big step."""
    steps = np.abs(np.diff(frames(name, 60, 2.5, start=start, rate=1000), axis=0))
    largest = steps.max(axis=(1, 2))
    assert largest.max() < 0.3
    # A phase that had lost its precision would stand still and then leap.
    assert largest.reshape(-1, 49).any(axis=1).mean() > 0.15


def flashes(luminance):
    """Return when a rise or fall of a tenth of full light ends, as WCAG 2 counts."""
    turns, extreme, direction = [], luminance[0], 0
    for index, value in enumerate(luminance):
        change = value - extreme
        if change * direction > 0:
            extreme = value
        elif abs(change) >= 0.1:
            turns.append(index)
            extreme, direction = value, np.sign(change)
    return np.array(turns)


def test_the_flash_counter_counts():
    assert len(flashes(np.tile([0, 0.05, 0.5, 0.45], 4))) == 7


@each_effect
@pytest.mark.parametrize("intensity", [0.5, 1])
@pytest.mark.parametrize("count", [1, 10, 150])
def test_nothing_flashes_more_than_three_times_a_second(name, count, intensity):
    light = frames(name, count, 20, intensity=intensity)
    turns = flashes(light.mean(axis=1) @ [0.2126, 0.7152, 0.0722])
    # Seven turns within a second would be more than three flashes.
    assert (turns[6:] - turns[:-6] >= 60).all()


def test_no_two_look_alike():
    pictures = {
        name: frames(name, 60, 6, rate=10, palette="party") ** 0.45 for name in EFFECTS
    }
    for first, second in combinations(pictures, 2):
        assert np.abs(pictures[first] - pictures[second]).mean() > 0.05, (first, second)


def test_the_gallery_is_current():
    assert gallery.PAGE.read_text().endswith(gallery.MARKER + gallery.text())
