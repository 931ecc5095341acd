#!/usr/bin/env python3
"""Checks both kinds of list from outside, with qpdf, poppler and Chromium.

Usage: lists.py ISBD FILE...

Each PDF is sound and repeatable, embeds its fonts, numbers its pages and keeps its margins. Its HTML, printed in
Chromium, has the same words in the same places. Each number in an index of the bibliography is a link to the entry
with that number, and each bookmark leads to its heading.
"""

import json
import re
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from printed import BROWSER_TOLERANCE, MM_PER_POINT, Page, Word, print_in_chromium, read_pages, require, run

MARGIN = 20.0
# The running head and the page number stand within the margins, but no nearer to the edge than this.
EDGE = 10.0
TOLERANCE = 0.3
# The middle of a line, even a heading's, is within this distance of its top.
LINE = 4.0
# Comparing with Chromium is slow, and these pages hold every part of a list.
COMPARED_PAGES = (0, 1, -2, -1)


def make(command: list[str], folder: Path) -> tuple[Path, list[Page]]:
    """Makes a list, and checks what holds for both kinds."""
    pdf, again, html = folder / "list.pdf", folder / "again.pdf", folder / "list.html"
    run(*command, "-o", pdf)
    run(*command, "--jobs", "1", "-o", again)
    require(pdf.read_bytes() == again.read_bytes(), "two runs gave different bytes")
    run("qpdf", "--check", pdf)
    fonts = run("pdffonts", pdf).splitlines()[2:]
    require(len(fonts) > 0 and all("yes yes yes" in font for font in fonts), f"not embedded and subset: {fonts}")

    pages = read_pages(pdf)
    for number, page in enumerate(pages, 1):
        width, height = page.size
        require(max(page.words, key=lambda word: word.top).text == str(number), f"page {number} has no number")
        for word in page.words:
            across = word.left > MARGIN - TOLERANCE and word.right < width - MARGIN + TOLERANCE
            require(across and word.top > EDGE and word.foot < height - EDGE, f"page {number}: {word} is in the margin")

    run(*command, "-o", html)
    require(not re.search(r"<script|<link|<img|url\((?!data:)", html.read_text("utf-8")), "the HTML needs other files")
    print_in_chromium(html, again)
    printed = read_pages(again)
    require(len(printed) == len(pages), f"{len(pages)} pages in the PDF, {len(printed)} from Chromium")
    for position in {position % len(pages) for position in COMPARED_PAGES}:
        for word in pages[position].words:
            # Chromium's PDF maps other scripts back to text in its own way.
            if re.fullmatch(r"[!-ž]*[A-Za-z][!-ž]*", word.text):
                is_there = any(same_place(word, other) for other in printed[position].words)
                require(is_there, f"page {position + 1}: {word} has moved in the HTML")
    return pdf, pages


def same_place(word: Word, other: Word) -> bool:
    """The two files declare different heights for a font, so the tops of their words are not compared."""
    distances = (word.left - other.left, word.right - other.right, word.foot - other.foot)
    return word.text == other.text and all(abs(distance) < BROWSER_TOLERANCE for distance in distances)


def bookmarks(outline: list[dict[str, Any]]) -> Iterator[dict[str, Any]]:
    for bookmark in outline:
        yield bookmark
        yield from bookmarks(bookmark["kids"])


def check_links(pdf: Path, pages: list[Page]) -> str:
    document = json.loads(run("qpdf", "--json", "--json-key=qpdf", "--json-key=pages", "--json-key=outlines", pdf))
    objects = {name.removeprefix("obj:"): held.get("value") for name, held in document["qpdf"][1].items()}
    by_object = {page["object"]: text for page, text in zip(document["pages"], pages, strict=True)}

    def is_shown(text: str, destination: list[Any]) -> bool:
        """Whether a word stands right below the place that a destination leads to."""
        page = by_object[destination[0]]
        top = page.size[1] - destination[3] * MM_PER_POINT
        return any(word.text.rstrip(",") == text.rstrip(",") and 0 < middle(word) - top < LINE for word in page.words)

    cited = 0
    for reference, page in by_object.items():
        for link in (objects[annotation] for annotation in objects[reference].get("/Annots", [])):
            left, low, right, high = (points * MM_PER_POINT for points in link["/Rect"])
            row = [word for word in page.words if low < page.size[1] - middle(word) < high]
            words = [word.text.rstrip(",") for word in row if left - TOLERANCE < word.left < right]
            require(len(words) > 0, f"a link at {link['/Rect']} has no text")
            # In the table of contents, a link may be on the number of the page.
            is_page_number = words == [str(list(by_object).index(link["/Dest"][0]) + 1)] and page in pages[-2:]
            require(is_shown(words[0], link["/Dest"]) or is_page_number, f"the link on {words} leads elsewhere")
            cited += 1
    require(cited > 0, "there are no links")
    marks = list(bookmarks(document["outlines"]))
    require(len(marks) > 0, "there are no bookmarks")
    for mark in marks:
        require(is_shown(mark["title"].split()[0], mark["dest"]), f"the bookmark {mark['title']} leads elsewhere")
    return f"{cited} links, {len(marks)} bookmarks"


def middle(word: Word) -> float:
    return (word.top + word.foot) / 2


def check_register(pages: list[Page]) -> None:
    for number, page in enumerate(pages, 1):
        words = {word.text for word in page.words}
        require({"Date", "Accession", "Author", "Title", "Year"} <= words, f"page {number} has no captions")
    # The count is of the copies "in this register:", or of those "without one:" if none has a number.
    require(any(word.text in ("register:", "one:") for word in pages[-1].words), "the last page has no count")


def main() -> None:
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    command = [sys.argv[1], "list", *sys.argv[2:]]
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        for choices in (["--lang", "cs"], ["--lang", "en", "--sections", "dewey", "--sheet", "letter"]):
            pdf, pages = make([*command, "--kind", "bibliography", *choices], Path(folder))
            print(f"bibliography {' '.join(choices)}: {len(pages)} pages, {check_links(pdf, pages)}", flush=True)
        _, pages = make([*command, "--kind", "accessions", "--lang", "en"], Path(folder))
        check_register(pages)
        print(f"register: {len(pages)} pages")


if __name__ == "__main__":
    main()
