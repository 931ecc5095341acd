#!/usr/bin/env python3
"""Reads barcodes back with zbar, from pages that poppler renders in black and white as a printer would.

Usage: barcodes.py ISBD

In each symbology and on each stock, at 300 and at 203 dpi, every copy's code is either read back as it is recorded or
named in a warning. Between them the codes have every character. The HTML is read too, as Chromium prints it.
"""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

from printed import print_in_chromium, require, run

# An exit status of zbarimg. A spine label without its barcode is such a page.
NONE_ON_SOME_PAGE = 4
RESOLUTIONS = (300, 203)
STOCKS = ("roll", "roll-25x25", "avery-5160", "avery-5167", "avery-7160")
USUAL = ["123456", "4551000012", "39001000025", "26510012345678", "00012345678901234567"]


def in_parts(text: str, length: int) -> list[str]:
    return [f"1{text[start : start + length]}2" for start in range(0, len(text), length)]


CODES = {
    "code-128": USUAL
    + ["K-2025/00173", "AB12345"]
    + in_parts("".join(map(chr, range(32, 127))), 8)
    + in_parts("0" + "".join(f"{pair:02}" for pair in range(100)) + "0", 20),
    "code-39": USUAL + in_parts("0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ-. $/+%", 6),
    "codabar": [*USUAL, "C12345678D", *in_parts("0123456789-$:/.+", 8)],
}


def write_records(codes: list[str], path: Path) -> None:
    def record(code: str) -> str:
        copy = {"ind1": " ", "ind2": " ", "subfields": [{"a": "MAIN"}, {"o": "908 HRU"}, {"p": code}]}
        title = {"ind1": "0", "ind2": "0", "subfields": [{"a": "Rivers"}]}
        return json.dumps({"leader": "00000nam a2200000 i 4500", "fields": [{"245": title}, {"952": copy}]})

    path.write_text("\n".join(map(record, codes)))


def scan(pdf: Path, resolution: int) -> set[str]:
    with tempfile.TemporaryDirectory() as folder:
        run("pdftoppm", "-mono", "-r", str(resolution), pdf, Path(folder) / "page")
        command: list[str | Path] = ["zbarimg", "--quiet", "--raw", "--nodbus", *sorted(Path(folder).iterdir())]
        done = subprocess.run(command, capture_output=True, text=True, timeout=100, check=False)
    require(done.returncode in (0, NONE_ON_SOME_PAGE), f"zbarimg ended with {done.returncode}: {done.stderr}")
    return set(done.stdout.splitlines())


def as_scanned(code: str, symbology: str) -> str:
    """zbar gives Codabar with its guards."""
    return f"A{code}B" if symbology == "codabar" and code[0].isdigit() else code


def check(isbd: str, symbology: str, folder: Path) -> None:
    records, profile, report = folder / "records.json", folder / "profile.toml", folder / "report.jsonl"
    pdf, page, codes = folder / "labels.pdf", folder / "labels.html", CODES[symbology]
    write_records(codes, records)
    profile.write_text(f'[spine-labels]\nbarcode-type = "{symbology}"')
    command: list[str | Path] = [isbd, "spine-labels", records, "--barcode", "--profile", profile, "--report", report]
    unread = set(codes)
    for stock in STOCKS:
        run(*command, "--stock", stock, "-o", pdf)
        warnings = [json.loads(line) for line in report.read_text().splitlines()]
        require(all(warning["code"] == "barcode-too-large" for warning in warnings), f"{stock}: {warnings}")
        left_out = {codes[warning["record"] - 1] for warning in warnings}
        unread &= left_out
        expected = {as_scanned(code, symbology) for code in codes if code not in left_out}
        for resolution in RESOLUTIONS if expected else ():
            read = scan(pdf, resolution)
            require(read == expected, f"{symbology} on {stock} at {resolution} dpi: {read ^ expected}")
        print(f"{symbology} on {stock}: {len(expected)} read back, {len(left_out)} too large", flush=True)
        if stock == "avery-7160":
            run(*command, "--stock", stock, "-o", page)
            print_in_chromium(page, pdf)
            require(all(scan(pdf, dpi) == expected for dpi in RESOLUTIONS), f"{symbology}: the HTML reads otherwise")
    require(unread <= {USUAL[-1]}, f"{symbology}: no stock had room for {unread}")


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        for symbology in CODES:
            check(sys.argv[1], symbology, Path(folder))


if __name__ == "__main__":
    main()
