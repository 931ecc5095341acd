#!/usr/bin/env python3
"""Draws the first page of a PDF as a card on cream stock, with an edge. Needs poppler.

Usage: picture.py CARDS.pdf PICTURE.png
"""

import struct
import subprocess
import sys
import zlib
from pathlib import Path

STOCK = (253, 249, 236)
EDGE = b"\xb0"
EDGE_WIDTH = 2


def chunk(kind: bytes, data: bytes) -> bytes:
    return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))


def main() -> None:
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    greys = subprocess.check_output(["pdftoppm", "-gray", "-r", "160", "-singlefile", sys.argv[1]])
    _, size, _, pixels = greys.split(b"\n", 3)
    width, height = map(int, size.split())
    side, across = EDGE * EDGE_WIDTH, [EDGE * width] * EDGE_WIDTH
    rows = across + [pixels[row * width : (row + 1) * width] for row in range(height)] + across
    header = struct.pack(">IIBBBBB", width + 2 * EDGE_WIDTH, len(rows), 8, 3, 0, 0, 0)
    palette = bytes(grey * channel // 255 for grey in range(256) for channel in STOCK)
    image = zlib.compress(b"".join(b"\0" + side + row + side for row in rows), 9)
    chunks = [(b"IHDR", header), (b"PLTE", palette), (b"IDAT", image), (b"IEND", b"")]
    Path(sys.argv[2]).write_bytes(b"\x89PNG\r\n\x1a\n" + b"".join(chunk(*one) for one in chunks))


if __name__ == "__main__":
    main()
