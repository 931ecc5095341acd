#!/usr/bin/env python3
"""Cuts the embedded fonts from Noto Serif and Noto Sans Math. Needs fonttools.

Usage: make_fonts.py DIRECTORY, where DIRECTORY holds the TrueType files of Debian's fonts-noto-core.
"""

import sys
from collections.abc import Iterable
from pathlib import Path

from fontTools import subset
from fontTools.ttLib import TTFont

FONTS = Path(__file__).resolve().parent.parent / "fonts"

# An HTML file carries each font that it uses whole, so what most records need has a small font of its own.
LATIN = (
    "20-7E,A0-17F,1A0-1A1,1AF-1B0,218-21B,2B9-2BF,2C6-2C7,2D8-2DD,300-315,31B-31C,323-328,32E,331-333,360-361,"
    "1E0C-1E0F,1E24-1E25,1E2A-1E2B,1E32-1E33,1E42-1E47,1E5A-1E5B,1E62-1E63,1E6C-1E6F,1E7E-1E7F,1E92-1E96,"
    "200B,2010-2027,2030,2032-2033,2039-203A,2044,20AC,2113,2116-2117,2122,FE20-FE23,FFFD"
)
WIDE = "20-52F,1D00-1FFF,2000-218F,25CC,2C60-2C7F,A720-A7FF,FB00-FB06,FE20-FE2F,FFFD"
SYMBOLS = "20,2190-2195,21D2,21D4,2200-222B,2234-2237,223C,2243-2248,2260-2265,226A-226B,2282-2287,22C5,266D-266F,27E8-27E9"

# The halves of a double diacritic meet only in a monospaced font. The first draws the whole, the second nothing.
HALF_MARKS = {0xFE20: 0x361, 0xFE21: 0x200B, 0xFE22: 0x360, 0xFE23: 0x200B}


def cut(source: Path, target: str, unicodes: Iterable[int]) -> None:
    """Writes the glyphs of `unicodes` with kerning and mark placement, without hints and ligatures."""
    font = TTFont(source, recalcTimestamp=False)
    for table in font["cmap"].tables:
        table.cmap.update({half: table.cmap[whole] for half, whole in HALF_MARKS.items() if half in table.cmap})
    options = subset.Options(
        hinting=False, layout_features=["ccmp", "kern", "mark", "mkmk"], notdef_outline=True, name_IDs=[0, 1, 2, 4, 5, 6, 13, 14]
    )
    options.drop_tables.append("MATH")
    subsetter = subset.Subsetter(options)
    subsetter.populate(unicodes=unicodes)
    subsetter.subset(font)
    font.save(FONTS / target)


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    noto = Path(sys.argv[1])
    for weight in ("Regular", "Bold"):
        source = noto / f"NotoSerif-{weight}.ttf"
        cut(source, f"latin-{weight.lower()}.ttf", subset.parse_unicodes(LATIN))
        cut(source, f"wide-{weight.lower()}.ttf", subset.parse_unicodes(WIDE))
    cut(noto / "NotoSansMath-Regular.ttf", "symbols.ttf", subset.parse_unicodes(SYMBOLS))


if __name__ == "__main__":
    main()
