#!/usr/bin/env python3
"""Writes the MARC-8 tables in src/charset/ from those of pymarc (`pip install pymarc`).

Each entry is a big-endian code of three bytes and a big-endian code point of three, in the order of the
codes, so that the reader can search the file where it lies. The code of an EACC character is its own three
bytes. That of any other is 0, the final byte of its set's escape sequence, and its own byte without the high
bit. The top bit of a code point says that the character is a combining mark.
"""

from pathlib import Path

from pymarc.marc8_mapping import CODESETS, ODD_MAP

EACC = 0x31
COMBINING = 0x800000
# Where pymarc has a stand-in or a private-use character, and Unicode by now the character itself.
CORRECTIONS = {0x217559: 0x212C4, 0x222A34: 0x2251B, 0x223339: 0x22C4D, 0x6F7625: 0x318D, 0x6F773C: 0xC717}
TARGET = Path(__file__).parent.parent / "src" / "charset" / "marc8.bin"


def entries() -> dict[int, int]:
    table: dict[int, int] = dict(ODD_MAP)
    for final, characters in CODESETS.items():
        for code, (point, combining) in characters.items():
            key = code if final == EACC else final << 8 | code & 0x7F
            table[key] = point | (COMBINING if combining else 0)
    return table | CORRECTIONS


def main() -> None:
    rows = (code.to_bytes(3, "big") + point.to_bytes(3, "big") for code, point in sorted(entries().items()))
    TARGET.write_bytes(b"".join(rows))


if __name__ == "__main__":
    main()
