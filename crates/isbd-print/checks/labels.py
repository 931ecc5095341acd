#!/usr/bin/env python3
"""Checks spine labels from outside, with poppler, qpdf and Chromium.

Usage: labels.py ISBD FILE...

On every stock the PDF is sound, each copy has one label with its whole call number, and no word leaves its label.
Printed in Chromium, the HTML has each word where the PDF has it.
"""

import json
import re
import sys
import tempfile
from collections import defaultdict
from pathlib import Path

from printed import print_in_chromium, read_pages, require, run, same_place

Pair = tuple[float, float]

# The size, the margins, the pitch and the grid, as docs/stock.md gives them.
STOCKS: dict[str, tuple[Pair, Pair, Pair, tuple[int, int]]] = {
    "avery-5160": ((66.675, 25.4), (4.76, 12.7), (69.85, 25.4), (3, 10)),
    "avery-5167": ((44.45, 12.7), (7.14, 12.7), (52.39, 12.7), (4, 20)),
    "avery-7160": ((64, 38.1), (7.5, 15.5), (66, 38.1), (3, 7)),
    "zweckform-3474": ((70, 37), (0, 0), (70, 37), (3, 8)),
    "gaylord-8511": ((25.4, 31.75), (12.7, 15.24), (25.4, 31.75), (1, 8)),
    "roll": ((57, 32), (0, 0), (57, 32), (1, 1)),
}


def signs(text: str) -> str:
    return re.sub(r"[\s']", "", text)


def call_numbers(isbd: str, records: str) -> list[str]:
    """What JSON says that each label must have. It is empty for a copy without a number of its own."""
    numbers = []
    for record in map(json.loads, run(isbd, "render", "--format", "json", records).splitlines()):
        numbers += [copy.get("call_number", "") for copy in record["copies"]]
        # A record that has only a UDC number has a key but no call number. Such a key starts with 0120.
        key = record["keys"]["call-number"]
        if not record["copies"] and key["form"] and not key["key"].startswith("0120"):
            numbers.append(key["form"])
    return numbers


def labels(pdf: Path, stock: str) -> dict[int, str]:
    """The text of each label, by its number from the start of the file."""
    (width, height), (left, top), (across, down), (columns, rows) = STOCKS[stock]
    found: dict[int, list[tuple[int, float, str]]] = defaultdict(list)
    for number, page in enumerate(read_pages(pdf)):
        for word in page.words:
            column, x = divmod(word.left - left, across)
            row, y = divmod((word.top + word.foot) / 2 - top, down)
            half = (word.foot - word.top) / 2
            is_inside = x + word.right - word.left < width and half < y < height - half
            require(is_inside and 0 <= column < columns and 0 <= row < rows, f"{stock}: {word} leaves its label")
            found[int((number * rows + row) * columns + column)].append((round(word.foot), x, word.text))
    return {place: "".join(text for *_, text in sorted(words)) for place, words in found.items()}


def check(isbd: str, records: str, folder: Path) -> str:
    pdf, page, printed = folder / "labels.pdf", folder / "labels.html", folder / "printed.pdf"
    numbers = call_numbers(isbd, records)
    require(len(numbers) > 0, "the records have no copies")
    for stock, (*_, (columns, _)) in STOCKS.items():
        skip = columns - 1
        run(isbd, "spine-labels", records, "--stock", stock, "--skip", str(skip), "-o", pdf)
        run("qpdf", "--check", pdf)
        texts = labels(pdf, stock)
        require(sorted(texts) == list(range(skip, skip + len(numbers))), f"{stock}: not one label for each copy")
        for place, number in enumerate(numbers, skip):
            require(signs(number) in signs(texts[place]), f"{stock}: {texts[place]!r} lacks {number!r}")
    return f"{len(numbers)} labels on each of {len(STOCKS)} stocks" + compare_html(isbd, records, pdf, page, printed)


def compare_html(isbd: str, records: str, pdf: Path, page: Path, printed: Path) -> str:
    for file in (pdf, page):
        run(isbd, "spine-labels", records, "--stock", "avery-7160", "--pocket", "-o", file)
    require(not re.search(r"<script|<link|<img|url\((?!data:)", page.read_text("utf-8")), "HTML needs other files")
    print_in_chromium(page, printed)
    ours, theirs = read_pages(pdf), read_pages(printed)
    require(len(ours) == len(theirs), f"{len(ours)} pages in PDF, {len(theirs)} from Chromium")
    words = [word for word in ours[0].words if re.fullmatch(r"[!-ž]+", word.text)]
    require(len(words) > 0, "no words were compared")
    for word in words:
        require(any(same_place(word, other) for other in theirs[0].words), f"{word} has moved")
    return f", {len(words)} words in the same places in Chromium"


def main() -> None:
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    for records in sys.argv[2:]:
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
            print(f"{records}: {check(sys.argv[1], records, Path(folder))}", flush=True)


if __name__ == "__main__":
    main()
