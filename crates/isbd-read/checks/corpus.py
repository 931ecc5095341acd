#!/usr/bin/env python3
"""corpus.py DUMP CORPUS: every file gives its records, and the same records agree in every form.

Needs `yaz-marcdump`. The counts are those of the corpus's SOURCES.md, and the text of a sound file is pymarc's.
"""

import gzip
import io
import logging
import re
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path

import pymarc
from dumped import Record, Verdicts, dump, nfc, titled
from pymarc.marc8_mapping import CODESETS

# Where SOURCES.md has another count: records too long or too short for yaz-marcdump, and leaders overlooked.
RECORDS = {"damaged/marc4j-bad_too_long_plus_2.mrc": 3, "damaged/marc4j-008008027.mrc": 19, "formats/non-latin-5.yaz-line.txt": 11}

# Holdings records, which are kept with their bibliographic record and not given alone.
HOLDINGS = {"formats/oai-pmh-marcxchange.xml": 82, "damaged/marc4j-sample1.mrc": 4}

# The only errors: UNIMARC among MARC 21 records, and a file that is cut off.
ERRORS = {
    "damaged/marc4j-pride-and-prejudice-with-many-errors.mrc": {"unimarc"},
    "damaged/marc4j-008008027.mrc": {"cut-off"},
}

# Two files, and the ordinals of the records that differ in their source.
PAIRS: list[tuple[str, str, list[int]]] = [
    ("formats/loc-30.mrc", "formats/loc-30.xml", []),
    ("formats/loc-30.mrc", "formats/loc-30.ndjson", []),
    ("formats/camel.mrc", "formats/camel.mrk", []),
    ("formats/cz-mzk.alephseq", "formats/cz-mzk.line.txt", []),
    ("formats/brkrtest.mrk", "scripts/pair-brkrtest.utf8.mrc", []),
    ("scripts/pair-brkrtest.marc8.mrc", "scripts/pair-brkrtest.utf8.mrc", []),
    ("scripts/pair-yaz7.marc8.mrc", "scripts/pair-yaz7.utf8.xml", []),
    ("scripts/pair-yaz9.marc8.mrc", "scripts/pair-yaz9.utf8.xml", []),
    # Both have the unknown escape sequence `ESC ?`, which the publisher's conversion garbled further.
    ("scripts/pair-gpo.marc8.mrc", "scripts/pair-gpo.utf8.mrc", [2, 3]),
]

SOUND = ["czech/national-and-union-catalogue.xml", "english/gpo-serials.mrc.gz", "unpunctuated/dnb.xml.gz", "formats/loc-30.mrc"]


def check_counts(corpus: Path, verdicts: Verdicts) -> None:
    rows = re.findall(r"^\| (\S+) \|[^|]*\|[^|]*\| (\d+) \(", (corpus / "SOURCES.md").read_text(), re.MULTILINE)
    counts = {name: int(count) for name, count in rows} | RECORDS
    for path in sorted(path for path in corpus.glob("*/*") if not path.name.startswith("pair-strings")):
        name, read = str(path.relative_to(corpus)), dump(path)
        allowed = ERRORS.get(name, set())
        refused = sum(line.split(":")[0] in allowed - {"cut-off"} for line in read.diagnostics)
        passed = len(read.records) + refused + HOLDINGS.get(name, 0) == counts[name] and allowed <= read.codes()
        verdicts.add(passed, f"{name}: {len(read.records)} read, {refused} refused, of {counts[name]}")


def check_pairs(corpus: Path, verdicts: Verdicts) -> None:
    for one, other, expected in PAIRS:
        pairs = list(zip(dump(corpus / one).records, dump(corpus / other).records, strict=True))
        differing = [at for at, (left, right) in enumerate(pairs, 1) if left != right]
        verdicts.add(bool(pairs) and differing == expected, f"{one} and {other}: records {differing} differ")
    marc8, utf8 = ((corpus / f"scripts/pair-strings.{name}.txt").read_bytes().splitlines() for name in ["marc8", "utf8"])
    strings = zip(titles(marc8), utf8, strict=True)
    equal = sum(got == nfc(wanted.decode()) for got, wanted in strings)
    verdicts.add(equal == 1141, f"pair-strings: {equal} of 1141 agree")


def titles(marc8: list[bytes]) -> list[str]:
    return [record[0].removeprefix("24500\x1fa") for record in dump(b"".join(map(titled, marc8)), "marc-8").records]


def spell(record: pymarc.Record) -> Record:
    def line(field: pymarc.Field) -> str:
        if field.control_field:
            return f"{field.tag}  {field.data}"
        indicators = re.sub(r"[-#\\_^]", " ", (field.indicator1 or " ") + (field.indicator2 or " "))
        return field.tag + indicators + "".join(f"\x1f{code}{text}" for code, text in field.subfields)

    def resolved(text: str) -> str:
        return re.sub(r"&#x([0-9a-fA-F]+);", lambda reference: chr(int(reference[1], 16)), text)

    return [nfc(resolved(line(field))).replace("\n", " ") for field in record.fields]


def check_text(corpus: Path, verdicts: Verdicts) -> None:
    logging.getLogger("pymarc").setLevel(logging.ERROR)
    read_xml: Callable[[io.BytesIO], list[pymarc.Record]] = pymarc.parse_xml_to_array
    for name in SOUND:
        data = (corpus / name).read_bytes()
        data = gzip.decompress(data) if name.endswith(".gz") else data
        theirs = read_xml(io.BytesIO(data)) if ".xml" in name else pymarc.MARCReader(data)
        equal = [ours == spell(record) for ours, record in zip(dump(corpus / name).records, theirs, strict=True)]
        verdicts.add(all(equal), f"{name}: {sum(equal)} of {len(equal)} records are as pymarc reads them")


def check_table(verdicts: Verdicts) -> None:
    """Every character of MARC-8, before a letter that a mark can go on."""
    samples = []
    for final, characters in CODESETS.items():
        for code in (code for code in characters if code > 0x20):
            if code > 0xFF:
                samples.append(b"\x1b$1" + code.to_bytes(3, "big") + b"\x1b(Bx")
            elif code > 0x7F:
                samples.append(b"\x1b)" + bytes([final, code]) + b"\x1b)Ex")
            else:
                samples.append((b"\x1b" if chr(final) in "gbp" else b"\x1b(") + bytes([final, code]) + b"\x1b(Bx")
    # yaz-iconv has the same converter, but drops a character wherever its buffer ends.
    command = ["yaz-marcdump", "-f", "marc8", "-t", "utf-8", "-o", "marc", "/dev/stdin"]
    converted = subprocess.run(command, input=b"".join(map(titled, samples)), capture_output=True, check=True).stdout
    theirs = [nfc(record.split(b"\x1fa")[1][:-1].decode()) for record in converted.split(b"\x1d")[:-1]]
    differing = [(sample, ours, word) for sample, ours, word in zip(samples, titles(samples), theirs, strict=True) if ours != word]
    verdicts.add(not differing, f"MARC-8 table: {len(differing)} of {len(samples)} characters differ from YAZ {ascii(differing[:40])}")


def main() -> None:
    corpus, verdicts = Path(sys.argv[2]), Verdicts()
    check_counts(corpus, verdicts)
    check_pairs(corpus, verdicts)
    check_text(corpus, verdicts)
    check_table(verdicts)
    verdicts.exit()


if __name__ == "__main__":
    main()
