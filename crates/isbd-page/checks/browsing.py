"""What the checks of the page share."""

import json
import subprocess
from pathlib import Path
from typing import Any

from playwright.sync_api import Locator, Page, expect

ROOT = Path(__file__).resolve().parents[3]
AXE = ROOT / ".ci/tools/node_modules/axe-core/axe.min.js"


def is_offline(page: Page) -> bool:
    return bool(page.url.startswith("file:"))


def open_file(page: Page, chooser: str, name: str, content: bytes) -> None:
    page.locator(chooser).set_input_files({"name": name, "mimeType": "application/octet-stream", "buffer": content})


def turn_to(page: Page, name: str) -> None:
    page.get_by_role("tab", name=name).click()


def button(page: Page, name: str) -> Locator:
    return page.get_by_role("button", name=name, exact=True)


def preview(page: Page) -> Locator:
    return page.frame_locator("#frame").locator("#card")


def expect_tally(page: Page, *counts: int) -> None:
    """The counts of records, of cards or labels, and of sheets."""
    expect(page.locator(".tally dd:visible")).to_have_text([f"{count:,}" for count in counts])


def download(page: Page, name: str = "Download PDF") -> Path:
    with page.expect_download() as saved:
        button(page, name).click()
    return Path(saved.value.path())


def pdf_pages(path: Path) -> list[str]:
    """The text of each page of a PDF, which qpdf must find sound."""
    subprocess.run(["qpdf", "--check", path], check=True, stdout=subprocess.DEVNULL)
    return subprocess.check_output(["pdftotext", "-raw", path, "-"], text=True).split("\f")[:-1]


def expect_accessible(page: Page) -> None:
    """No finding of axe-core, however slight. The frame holds only the picture of a card."""
    if not page.evaluate("'axe' in window"):
        page.evaluate(AXE.read_text())
    found: list[dict[str, Any]] = page.evaluate("axe.run({ iframes: false }).then((result) => result.violations)")
    told = [[rule["id"], rule["impact"], [node["html"] for node in rule["nodes"][:3]]] for rule in found]
    assert not found, json.dumps(told, indent=1, ensure_ascii=False)
