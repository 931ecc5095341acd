#!/usr/bin/env python3
"""guessing.py DUMP CORPUS: how often an unlabelled legacy encoding is read right.

Real records are written in each encoding, whole and as a bare title, with a blank Leader/09. A reading is
right if it gives the text back. A wrong one must at least be announced. Only Western text may
fail that, and seldom: `Périodique` in Windows-1252 is also sound MARC-8, which the leader claims.
"""

import subprocess
import sys
import unicodedata
from pathlib import Path

from dumped import Record, Verdicts, dump, iso2709, nfc

CZECH = ["czech/digitisation-register.xml", "czech/national-and-union-catalogue.xml", "czech/moravian-library.xml"]
WESTERN = ["unpunctuated/dnb.xml.gz", "english/university-mixed.mrc.gz", "damaged/marc4j-pride-and-prejudice-with-many-errors.mrc"]
RUSSIAN = ["damaged/pymarc-1251.mrc"]

# The encoding, its sources, and the least share of whole records and of bare titles that must come out right.
TRIALS = [
    ("cp1250", CZECH, 0.995, 0.97),
    ("iso8859-2", CZECH, 0.995, 0.97),
    ("marc-8", CZECH + WESTERN, 0.995, 0.97),
    ("cp1252", WESTERN, 0.95, 0.85),
    ("cp1251", RUSSIAN, 1.0, 1.0),
]


def encode(records: list[Record], encoding: str) -> list[tuple[Record, bytes]]:
    """The records that the encoding can hold and that are not plain ASCII, each with its ISO 2709."""
    records = [record for record in records if not "".join(record).isascii() and len("".join(record)) < 9000]
    stored = [[(field[:3], field[5:] if field.startswith("00") else field[3:]) for field in record] for record in records]
    if encoding == "marc-8":
        utf8 = b"".join(iso2709([(tag, unicodedata.normalize("NFD", text).encode()) for tag, text in record], "a") for record in stored)
        command = ["yaz-marcdump", "-f", "utf-8", "-t", "marc8lossless", "-o", "marc", "-l", "9=32", "/dev/stdin"]
        written = subprocess.run(command, input=utf8, capture_output=True, check=True).stdout
        known = dump(written, "marc-8").records
        return list(zip(known, (record + b"\x1d" for record in written.split(b"\x1d")[:-1]), strict=True))
    pairs = []
    for record, fields in zip(records, stored):
        try:
            pairs.append((record, iso2709([(tag, text.encode(encoding)) for tag, text in fields])))
        except UnicodeEncodeError:
            continue
    return pairs


def main() -> None:
    corpus, verdicts = Path(sys.argv[2]), Verdicts()
    for encoding, sources, *least_shares in TRIALS:
        whole = [record for source in sources for record in dump(corpus / source).records]
        titles = [[field] for field in sorted({field for record in whole for field in record if field.startswith("245")})]
        for name, records, least in zip(["whole records", "bare titles"], [whole, titles], least_shares):
            pairs = encode(records, encoding)
            read = dump(b"".join(written for _, written in pairs))
            wrong = [(at, wanted, got) for at, ((wanted, _), got) in enumerate(zip(pairs, read.records, strict=True), 1) if got != wanted]
            warned = {int(line.split()[2].rstrip(",")) for line in read.diagnostics}
            silent = [at for at, _, _ in wrong if at not in warned]
            right = len(pairs) - len(wrong)
            verdicts.add(right >= least * len(pairs) > 0 and len(silent) <= (0.02 * len(pairs) if encoding == "cp1252" else 0), f"{encoding}, {name}: {right} of {len(pairs)} right, {len(silent)} wrong without a warning, {len(warned)} warned")
            if "--verbose" in sys.argv:
                for at, wanted, got in wrong[:25]:
                    words = zip(nfc(" ".join(wanted)).split(), " ".join(got).split())
                    print("    ", at in warned, [pair for pair in words if pair[0] != pair[1]][:3])
    verdicts.exit()


if __name__ == "__main__":
    main()
