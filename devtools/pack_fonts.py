"""Packs the public-domain misc-fixed fonts into the integration's table of glyphs.

    python -m devtools.pack_fonts /usr/share/fonts/X11/misc

The folder is that of Debian's xfonts-base.
"""

import argparse
import gzip
from pathlib import Path
import struct
from typing import Any, Final

import numpy as np
from numpy.typing import NDArray

from .project import INTEGRATION

_FONTS: Final = ("4x6", "5x7", "5x8", "6x10", "6x13", "9x15", "10x20")
_CODES: Final = (
    *range(0x21, 0x7F),
    *range(0xA1, 0x250),  # Latin with accents.
    *range(0x370, 0x500),  # Greek and Cyrillic.
    *range(0x1E00, 0x1F00),  # Vietnamese and Welsh.
    *range(0x2010, 0x2028),  # Dashes and quotation marks.
    *range(0x2030, 0x20C0),  # Raised and lowered digits, and currencies.
    *map(ord, "№™←↑→↓\u2212∞≈≠≤≥♥♪"),
)
_METRICS, _BITMAPS, _ENCODINGS = 4, 8, 32
# The bits of a table's format for big-endian bytes and bits, and for short metrics.
_BIG_ENDIAN, _SHORT_METRICS = 0x0C, 0x100
_NO_GLYPH: Final = 0xFFFF


def _tables(pcf: bytes) -> dict[int, tuple[int, bytes]]:
    """Return the format and the content of each table in a PCF file."""
    (count,) = struct.unpack_from("<i", pcf, 4)
    entries = struct.iter_unpack("<4i", pcf[8 : 8 + 16 * count])
    return {kind: (form, pcf[at + 4 : at + size]) for kind, form, size, at in entries}


def _glyphs(pcf: bytes, width: int, height: int) -> dict[int, NDArray[np.uint8]]:
    """Return the cell of each wanted character. All of a font's cells are one size."""
    tables = _tables(pcf)
    form, bitmaps = tables[_BITMAPS]
    if form & _BIG_ENDIAN != _BIG_ENDIAN or not tables[_METRICS][0] & _SHORT_METRICS:
        raise ValueError("This is not laid out as Debian's fonts are")
    (count,) = struct.unpack_from(">i", bitmaps)
    offsets = struct.unpack_from(f">{count}i", bitmaps, 4)
    rows, row_bytes = bitmaps[4 + 4 * count + 16 :], 1 << (form & 3)
    encodings = tables[_ENCODINGS][1]
    low, high, first, last = struct.unpack_from(">4h", encodings)
    numbers = np.frombuffer(encodings, ">u2", (high - low + 1) * (last - first + 1), 10)
    glyphs = {}
    for code in _CODES:
        number = numbers[(code // 256 - first) * (high - low + 1) + code % 256 - low]
        if number != _NO_GLYPH:
            cell = np.frombuffer(rows, np.uint8, height * row_bytes, offsets[number])
            glyphs[code] = np.unpackbits(cell).reshape(height, -1)[:, :width]
    return glyphs


def main() -> None:
    """Write, for each font, its characters' codes and their cells as bits."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    folder = parser.parse_args().folder
    table: dict[str, Any] = {}
    for name in _FONTS:
        pcf = gzip.decompress((folder / f"{name}.pcf.gz").read_bytes())
        glyphs = _glyphs(pcf, *map(int, name.split("x")))
        table[f"{name}_codes"] = np.array(list(glyphs), "<u2")
        table[f"{name}_cells"] = np.packbits(list(glyphs.values()), axis=-1)
    np.savez_compressed(INTEGRATION / "signs" / "misc_fixed.npz", **table)


if __name__ == "__main__":
    main()
