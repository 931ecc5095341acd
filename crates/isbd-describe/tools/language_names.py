#!/usr/bin/env python3
"""Writes locales/language-names.tsv from the Unicode CLDR.

    language_names.py CLDR ISO_639

CLDR is the unpacked npm package cldr-localenames-full. ISO_639 is iso_639-2.json of the iso-codes package, which
only serves to find the tag that CLDR uses for a MARC code: `cs` for `cze`.

A code that the `[language]` tables of the language files name is left out.
"""

import json
import sys
from pathlib import Path

import tomllib

LOCALES = Path(__file__).parent.parent / "locales"
CODES = LOCALES.parent.parent / "isbd-marc" / "src" / "codes" / "languages.txt"


def cldr_names(cldr: Path, language: str) -> dict[str, str]:
    document = json.loads((cldr / "main" / language / "languages.json").read_bytes())
    names: dict[str, str] = document["main"][language]["localeDisplayNames"]["languages"]
    return names


def tags_by_marc_code(iso_639: Path) -> dict[str, str]:
    entries = json.loads(iso_639.read_bytes())["639-2"]
    return {entry.get("bibliographic", entry["alpha_3"]): entry.get("alpha_2", entry["alpha_3"]) for entry in entries}


def main(cldr: Path, iso_639: Path) -> None:
    names = {path.stem: cldr_names(cldr, path.stem) for path in sorted(LOCALES.glob("*.toml"))}
    tags = tags_by_marc_code(iso_639)
    named = tomllib.loads((LOCALES / "en.toml").read_text(encoding="utf-8"))["language"]
    version = json.loads((cldr / "package.json").read_bytes())["version"]
    lines = [
        f"# Written by tools/language_names.py from Unicode CLDR {version}. © Unicode, Inc.; see LICENSE-UNICODE.",
        "\t".join(["code", *names]),
    ]
    for code in CODES.read_text(encoding="utf-8").splitlines():
        if code.isalpha() and code not in named:
            lines.append("\t".join([code, *(own[tags[code]] for own in names.values())]))
    (LOCALES / "language-names.tsv").write_text("\n".join(lines) + "\n", encoding="utf-8")


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(Path(sys.argv[1]), Path(sys.argv[2]))
