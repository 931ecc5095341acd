#!/usr/bin/env python3
"""Opens the bibliography's DOCX and the register's CSV in LibreOffice.

Usage: office.py ISBD FILE

The DOCX of the records in FILE has its named styles, its paper and every word of the PDF's entries, and its numbers
follow when an entry is deleted. In a Czech and an English locale, the CSV's prices are numbers and its other figures
stay as they are.
"""

import re
import sys
import tempfile
import zipfile
from pathlib import Path
from xml.etree import ElementTree

from printed import read_pages, require, run

TEXT, TABLE, OFFICE = (f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("text", "table", "office"))
STYLES = ["Section Heading", "Entry Heading", "Entry Text", "Entry Call Number", "Index Title", "Index Entry"]

COPIES = """245 00 $aRivers
952 ## $aMAIN$o599.70$p1$i000123$d2025-01-31$g12.10
952 ## $aMAIN$o821.162$p2$i000124$d2025-01-31$g1 250,50 Kč
952 ## $aMAIN$o1,50$p3$i26510012345678901$d2025-01-31$g250
"""
# The language of the list, the code of its separator, and LibreOffice's number for the locale.
LOCALES = [("cs", ord(";"), 1029), ("en", ord(","), 1033)]


def convert(file: Path, extension: str, *options: str) -> Path:
    # With settings of its own, it neither disturbs a running LibreOffice nor takes over the user's choices.
    settings = f"-env:UserInstallation={(file.parent / 'settings').as_uri()}"
    converted = file.with_suffix(f".{extension}")
    converted.unlink(missing_ok=True)
    run("soffice", settings, "--headless", *options, "--convert-to", extension, "--outdir", file.parent, file)
    require(converted.exists(), f"LibreOffice could not open {file.name}")
    return converted


def words(pdf: Path) -> set[str]:
    """Single letters are left out, since the running heads of the PDF have some."""
    return set(re.findall(r"\w{2,}", run("pdftotext", "-raw", pdf, "-")))


def without_first_entry(docx: Path) -> Path:
    """As an editor would leave it, having deleted the entry and the lines of the indexes that cite it."""
    edited = docx.with_stem("edited")
    with zipfile.ZipFile(docx) as source, zipfile.ZipFile(edited, "w") as target:
        for name in source.namelist():
            lines = source.read(name).decode().splitlines()
            target.writestr(name, "\n".join(line for line in lines if not re.search(r"entry1\b", line)))
    return edited


def check_docx(isbd: str, records: str, folder: Path) -> str:
    docx, typeset = folder / "list.docx", folder / "typeset.pdf"
    for file in (docx, typeset):
        run(isbd, "list", records, "--kind", "bibliography", "--sheet", "a5", "-o", file)
    require(zipfile.ZipFile(docx).testzip() is None, "the archive is damaged")
    flat = convert(docx, "fodt").read_text("utf-8")
    for style in STYLES:
        name = style.replace(" ", "_20_")
        require(re.search(rf'(text:|parent-)style-name="{name}"', flat) is not None, f"no paragraph is a {style}")
    pdf = convert(docx, "pdf")
    pages = read_pages(pdf)
    require(all([round(side) for side in page.size] == [148, 210] for page in pages), "the paper is not A5")
    lost = words(typeset) - words(pdf) - {"Contents"}
    require(not lost, f"the DOCX lacks {lost}")

    tree = ElementTree.fromstring(flat)
    entries, cited = ([int(field.text or 0) for field in tree.iter(TEXT + tag)] for tag in ("sequence", "bookmark-ref"))
    require(entries == list(range(1, len(entries) + 1)) and set(cited) == set(entries), "entries and indexes differ")
    # LibreOffice updates the fields when it lays out the pages.
    indexes = run("pdftotext", "-raw", convert(without_first_entry(docx), "pdf"), "-").partition("Name index")[2]
    numbers = set(map(int, re.findall(r"\d+", indexes)))
    require(entries[-2] in numbers and entries[-1] not in numbers, "the numbers do not follow a deletion")
    return f"DOCX: {len(entries)} entries on {len(pages)} pages"


def check_csv(isbd: str, folder: Path) -> str:
    records, table = folder / "copies.txt", folder / "register.csv"
    records.write_text(COPIES, "utf-8")
    for language, separator, locale in LOCALES:
        run(isbd, "list", records, "--kind", "accessions", "--staff", "--lang", language, "-o", table)
        for quoted_as_text in ("false", "true"):
            sheet = convert(table, "fods", f"--infilter=CSV:{separator},34,76,1,,{locale},{quoted_as_text}")
            cells = list(ElementTree.parse(sheet).iter(TABLE + "table-cell"))
            prices = [
                float(cell.attrib[OFFICE + "value"]) for cell in cells if cell.get(OFFICE + "value-type") == "float"
            ]
            require(prices == [12.1, 1250.5, 250], f"{language}: the numbers are {prices}")
            shown = {cell.findtext(TEXT + "p") for cell in cells}
            changed = {"599.70", "821.162", "000123", "26510012345678901"} - shown
            require(not changed and ("1,50" in shown or quoted_as_text == "true"), f"{language}: {changed} changed")
    return f"CSV: read in {len(LOCALES)} locales"


def main() -> None:
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        print(check_docx(sys.argv[1], sys.argv[2], Path(folder)), flush=True)
        print(check_csv(sys.argv[1], Path(folder)))


if __name__ == "__main__":
    main()
