#!/usr/bin/env python3
"""Checks cards from outside, with poppler, qpdf and Chromium.

Usage: printed.py pdf|html ISBD FILE...

pdf   The PDF is sound and repeatable, embeds subset fonts, has every word of the text display, and keeps
      its margins.
html  Printed in Chromium, the HTML has the pages of the PDF, and each word in the same place.
"""

import html
import os
import re
import shutil
import subprocess
import sys
import tempfile
import unicodedata
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

MM_PER_POINT = 25.4 / 72
PAGES = {"card": (125.0, 75.0), "a4": (297.0, 210.0), "letter": (279.4, 215.9)}
TEXT_BOX = (5.0, 5.0, 120.0, 62.0)
# A browser rounds pages and lines to its pixels of 0.26 mm.
BROWSER_TOLERANCE = 0.6


@dataclass(frozen=True)
class Word:
    text: str
    left: float
    top: float
    right: float
    foot: float


@dataclass(frozen=True)
class Page:
    size: tuple[float, float]
    words: list[Word]


def run(*command: str | Path) -> str:
    done = subprocess.run(command, capture_output=True, encoding="utf-8", errors="replace", timeout=100, check=False)
    require(done.returncode == 0, f"{command[0]} ended with {done.returncode}: {done.stdout[-500:]}{done.stderr[-1500:]}")
    return done.stdout


def require(holds: bool, fault: str) -> None:
    if not holds:
        sys.exit(f"FAILED: {fault}")


def read_pages(pdf: Path) -> list[Page]:
    def lengths(attributes: str) -> list[float]:
        return [float(points) * MM_PER_POINT for points in re.findall(r'"(.*?)"', attributes)]

    pages = []
    for size, body in re.findall(r"<page (.*?)>(.*?)</page>", run("pdftotext", "-bbox", pdf, "-"), re.DOTALL):
        words = [Word(html.unescape(text), *lengths(box)) for box, text in re.findall(r"<word (.*?)>(.*?)</word>", body)]
        width, height = lengths(size)
        pages.append(Page((width, height), words))
    require(len(pages) > 0, f"{pdf.name} has no pages")
    return pages


def require_size(pages: list[Page], sheet: str, tolerance: float) -> None:
    for page in pages:
        require(all(abs(a - b) <= tolerance for a, b in zip(page.size, PAGES[sheet])), f"{sheet}: a page is {page.size}")


def searchable(text: str) -> list[str]:
    """The words to search for. Lines may break after any East Asian character, so each counts as a word."""
    text = unicodedata.normalize("NFC", text.upper())
    return re.findall(r"[\u2e80-\ud7ff]|(?:[^\W\u2e80-\ud7ff]|[\u0300-\u036f\ufe20-\ufe23])+", text)


def check_pdf(isbd: str, records: str, folder: Path) -> str:
    pdf, again = folder / "cards.pdf", folder / "again.pdf"
    for sheet in ("a4", "letter", "card"):
        run(isbd, "cards", records, "--sheet", sheet, "-o", pdf)
        run("qpdf", "--check", pdf)
        pages = read_pages(pdf)
        require_size(pages, sheet, 0.01)
    run(isbd, "cards", records, "--jobs", "1", "-o", again)
    require(pdf.read_bytes() == again.read_bytes(), "two runs gave different bytes")
    fonts = run("pdffonts", pdf).splitlines()[2:]
    require(len(fonts) > 0 and all("yes yes yes" in font for font in fonts), f"not embedded, subset and mapped: {fonts}")

    left, top, right, foot = TEXT_BOX
    for number, page in enumerate(pages, 1):
        for word in page.words:
            inside = left - 0.3 < word.left and top - 0.3 < word.top and word.right < right + 0.3 and word.foot < foot + 0.3
            require(inside, f"card {number}: {word} is outside the text box")

    # A note that repeats the call number is left off a card, so the words are counted on cards without one.
    profile = folder / "no-call-number.toml"
    profile.write_text("[filing]\ncall-number = []\n")
    run(isbd, "cards", records, "--profile", profile, "-o", pdf)
    shown = Counter(searchable(run(isbd, "render", records)))
    require(len(shown) > 0, "the text display is empty")
    text = run("pdftotext", "-layout", pdf, "-")
    lost = shown - Counter(searchable(text))
    # A word longer than the line is broken, so it is found only once the lines are joined.
    joined = "".join(searchable(run("pdftotext", "-raw", pdf, "-"))) if lost else ""
    lost_words = [word for word in lost if joined.count(word) < shown[word]]
    require(not lost_words, f"{len(lost_words)} words are not on the cards: {lost_words[:30]}")
    return f"{len(pages)} cards, {shown.total()} words"


def print_in_chromium(page: Path, pdf: Path) -> None:
    browser = os.environ.get("CHROMIUM") or shutil.which("chromium") or shutil.which("google-chrome") or "chromium"
    quiet = ["--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update", "--disable-sync"]
    as_root = ["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
    profile = f"--user-data-dir={page.parent / 'profile'}"
    run(browser, "--headless", *quiet, *as_root, profile, "--no-pdf-header-footer", f"--print-to-pdf={pdf}", page.as_uri())


def check_html(isbd: str, records: str, folder: Path) -> str:
    pdf, page, printed = folder / "cards.pdf", folder / "cards.html", folder / "printed.pdf"
    compared = 0
    for sheet in PAGES:
        for file in (pdf, page):
            run(isbd, "cards", records, "--set", "full", "--sheet", sheet, "-o", file)
        require(not re.search(r"<script|<link|<img|url\((?!data:)", page.read_text("utf-8")), "the HTML is not self-contained")
        print_in_chromium(page, printed)
        ours, theirs = read_pages(pdf), read_pages(printed)
        require(len(ours) == len(theirs), f"{sheet}: {len(ours)} pages in PDF, {len(theirs)} from Chromium")
        require_size(theirs, sheet, BROWSER_TOLERANCE)
        for number, (our, their) in enumerate(zip(ours, theirs), 1):
            # Chromium's PDF maps other scripts back to text in its own way.
            for word in (word for word in our.words if re.fullmatch(r"[!-ž]*[A-Za-z][!-ž]*", word.text)):
                require(any(same_place(word, other) for other in their.words), f"{sheet}, page {number}: {word} has moved")
                compared += 1
    require(compared > 0, "no words were compared")
    return f"{compared} words in the same places"


def same_place(word: Word, other: Word) -> bool:
    across = abs(word.left - other.left) < BROWSER_TOLERANCE and abs(word.right - other.right) < BROWSER_TOLERANCE
    # The two files declare different heights for a font, so their boxes share only the middle.
    down = abs(word.top + word.foot - other.top - other.foot) / 2 < 1.5 * BROWSER_TOLERANCE
    return word.text == other.text and across and down


def main() -> None:
    checks = {"pdf": check_pdf, "html": check_html}
    if len(sys.argv) < 4 or sys.argv[1] not in checks:
        sys.exit(__doc__)
    for records in sys.argv[3:]:
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
            print(f"{records}: {checks[sys.argv[1]](sys.argv[2], records, Path(folder))}", flush=True)


if __name__ == "__main__":
    main()
