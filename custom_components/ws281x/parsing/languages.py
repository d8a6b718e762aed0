"""Colours and small words in German, Spanish, French and Dutch.

They are read in any home, so that a call means the same after a change of language.
"""

from typing import Final
import unicodedata

from .text import folded

# With the endings that they take after a number. CSS has its own for orange and violet.
_WORDS: Final = {
    "red": "rot rote roter rojo rojos roja rojas rouge rouges rood rode",
    "green": "grün grüne grüner gruen gruene verde verdes vert verts verte vertes"
    " groen groene",
    "blue": "blau blaue blauer azul azules bleu bleus bleue bleues blauw blauwe",
    "yellow": "gelb gelbe gelber amarillo amarillos amarilla amarillas jaune jaunes"
    " geel gele",
    "white": "weiß weiße weißer blanco blancos blanca blancas blanc blancs blanche"
    " blanches wit witte",
    "black": "schwarz schwarze negro negros negra negras noir noirs noire noires"
    " zwart zwarte",
    "orange": "naranja naranjas oranje",
    "purple": "lila morado morados morada moradas púrpura pourpre paars paarse",
    "violet": "violett violette violettes violeta violetas",
    "pink": "rosa rosas rose roses roze",
    "brown": "braun braune marrón marrones brun bruns bruin bruine",
    "gray": "grau graue gris grises grise grijs grijze",
    "gold": "golden goldene dorado dorados oro doré dorés goud gouden",
    "turquoise": "türkis tuerkis turquesa turkoois",
    "lime": "limettengrün verde-lima vert-vif felgroen",
    "cyan": "cian cyaan",
    "darkred": "dunkelrot rojo-oscuro rouge-foncé donkerrood",
    "darkgreen": "dunkelgrün verde-oscuro vert-foncé donkergroen",
    "darkblue": "dunkelblau azul-oscuro bleu-foncé donkerblauw",
    "lightgreen": "hellgrün verde-claro vert-clair lichtgroen",
    "lightblue": "hellblau azul-claro bleu-clair lichtblauw",
    "warmwhite": "warmweiß blanco-cálido blanc-chaud warmwit",
    "neutralwhite": "neutralweiß blanco-neutro blanc-neutre neutraalwit",
    "coolwhite": "kaltweiß blanco-frío blanc-froid koelwit koudwit",
    "daylight": "tageslicht luz-de-día lumière-du-jour daglicht",
    "off": "aus apagado apagados apagada apagadas éteint éteints éteinte éteintes uit",
    "transparent": "transparente transparant",
    "yes": "ja sí oui",
    "no": "nein non nee",
    "middle": "mitte centro milieu midden",
}


def _bare(word: str) -> str:
    letters = unicodedata.normalize("NFD", word)
    return "".join(one for one in letters if not unicodedata.combining(one))


_ENGLISH: Final = {
    _bare(folded(word)): english
    for english, words in _WORDS.items()
    for word in words.split()
}


def in_english(typed: str) -> str:
    """Return a word folded, and in English if it is known. Accents may be left out."""
    word = folded(typed)
    return _ENGLISH.get(word if word.isascii() else _bare(word), word)
