"""The names that WLED and ESPHome give to effects with a near relative here.

They are understood but never listed. Those that react to sound have no relative, nor
has WLED's Pixels, whose name means a painting here.
"""

from collections.abc import Mapping
from types import MappingProxyType
from typing import Final

from . import EFFECTS

# WLED's names from 0.12 to 16, and ESPHome's defaults.
_RELATIVES: Final = {
    "off": "Solid, None",
    "Aurora": "Color Clouds, Polar Lights",
    "Bass Fire": "Noisefire",
    "Beat Ripples": "Ripple Peak, Puddlepeak",
    "Blink": "Blink Rainbow",
    "Bouncing Balls": "Popcorn, Rolling Balls, PS Pinball, PS Ballpit",
    "Breathe": "Fade, Pulse, Slow Pulse, Fast Pulse",
    "Spectrum": "GEQ",
    "Level Meter": "Gravimeter, Noisemeter",
    "Waterfall": "Freqmatrix, Freqwave, Matripix",
    "Candle": "Candle Multi",
    "Candy Cane": (
        "Chase 2, Chase 3, Running 2, Tri Chase, Stream, Stream 2, Merry Christmas,"
        " Halloween, Red & Blue, Washing Machine"
    ),
    "Color Chase": (
        "Chase, Chase Random, Chase Rainbow, Chase Flash, Chase Flash Rnd, PS Chase"
    ),
    "Color Loop": "Tri Fade, Slow Transition",
    "Color Waves": "Pride 2015, Bpm, Wavesins",
    "Comet": "Meteor, Meteor Smooth, Lighthouse, Android, Loading",
    "Confetti": "Random Twinkle",
    "Dissolve": "Dissolve Rnd",
    "Drip": "PS DripDrop",
    "Dual Scanner": "Scanner Dual, Scan Dual, Sinelon Dual, Two Dots",
    "Eyes": "Halloween Eyes, ICU",
    "Fairy Lights": "Fairy, Fairytwinkle",
    "Fire": "Fire 2012, PS Fire 1D, PS Fire, Firenoise",
    "Fireworks": (
        "Fireworks 1D, Fireworks Starburst, PS Fireworks 1D, PS Starburst, PS Fireworks"
    ),
    "Flicker": "Fire Flicker",
    "Juggle": "Oscillate, Chunchun, Perlin Move, Dancing Shadows, PS Dancing Shadows",
    "Meteor Shower": "Multi Comet",
    "Mosaic": "Dynamic, Dynamic Smooth",
    "Ocean": "Pacifica, Lake",
    "Palette Flow": "Palette, Blends, Flow, Flow Stripe",
    "Plasma": (
        "Fill Noise, Noise 1, Noise 2, Noise 3, Noise 4, Noise Pal, Phased,"
        " Phased Noise, Noise2D, Hiphotic, Soap, Distortion Waves"
    ),
    "Police": "Police All, Two Areas",
    "Rainbow": "Rainbow Runner",
    "Random Colors": "Random",
    "Ripple": "Ripple Rainbow",
    "Running Lights": "Running, Running Dual, Saw, Sine",
    "Scanner": "Scan, Sinelon, Sinelon Rainbow",
    "Seesaw": "Railway",
    "Sparkle": "Sparkle Dark, Sparkle+, Glitter, Solid Glitter, PS Sparkler",
    "Spots": "Spots Fade",
    "Stack": "Tetrix",
    "Stripes": "Solid Pattern, Solid Pattern Tri, Colorful",
    "Strobe": "Strobe Mega, Strobe Rainbow",
    "Sweep": "Sweep Random, Wipe Random, Tri Wipe, Color Wipe",
    "Television": "TV Simulator",
    "Theater Chase": "Theater, Theater Rainbow",
    "Twinkle": ("Twinklefox, Twinklecat, Twinkleup, Colortwinkles"),
    # These need a matrix, here as there.
    "Falling Code": "Matrix",
    "Helix": "DNA, DNA Spiral",
    "Kaleidoscope": "Drift Rose, Julia",
    "Metaballs": "Blobs",
    "Starfield": "Black Hole, Spaceships",
    "Swirl": "Drift, Octopus, PS Vortex, PS Galaxy",
    "Tunnel": "Squared Swirl, Rotozoomer",
}

ALIASES: Final[Mapping[str, str]] = MappingProxyType(
    {
        alias.strip(): effect
        for effect, aliases in _RELATIVES.items()
        for alias in aliases.split(",")
    }
)


def _key(name: str) -> str:
    letters = "".join(filter(str.isalnum, name.casefold()))
    return letters.replace("colour", "color")


_BY_KEY: Final = {_key(alias): effect for alias, effect in ALIASES.items()} | {
    _key(effect): effect for effect in EFFECTS
}


def effect_for(name: str) -> str | None:
    """Return our effect for a name of WLED's, ESPHome's or ours, if there is one.

    Case, spaces and punctuation do not matter. A steady colour is `off`.
    """
    # ESPHome's effects are often named after their keys, which begin with this.
    return _BY_KEY.get(_key(name).removeprefix("addressable"))
