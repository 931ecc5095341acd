"""Uses the page in Chromium, in either form.

The variable ISBD names the command. Needs playwright, `chromium`, qpdf, poppler and the Noto fonts.
"""

import argparse
import os
import shutil
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

import page_export
import page_typing
from browsing import preview
from playwright.sync_api import Browser, Page, expect, sync_playwright
from service import serve

PATIENCE_MS = 120_000


@contextmanager
def address_of(file: str | None) -> Iterator[str]:
    if file:
        yield Path(file).resolve().as_uri()
    else:
        with serve(os.environ["ISBD"]) as service:
            yield service.url


@contextmanager
def visit(browser: Browser, url: str) -> Iterator[Page]:
    """Any console message is a failure: that is where Chromium reports a breach of the page's policy."""
    is_file = url.startswith("file:")
    context = browser.new_context(locale="en-GB", viewport={"width": 1360, "height": 860}, offline=is_file)
    context.set_default_timeout(PATIENCE_MS)
    trouble: list[str] = []
    requests: list[str] = []
    context.on("console", lambda message: trouble.append(message.text))
    context.on("weberror", lambda error: trouble.append(str(error.error)))
    context.on("dialog", lambda dialog: trouble.append(dialog.message))
    context.on("request", lambda request: requests.append(request.url))
    page = context.new_page()
    page.goto(url)
    expect(preview(page)).to_contain_text("The waves")
    yield page
    # The file may ask for nothing but itself, and the served page for nothing outside its service.
    outside = [one for one in requests if not (one.split("?")[0] == url if is_file else one.startswith(url))]
    trouble += [one for one in outside if not one.startswith(("data:", "blob:"))]
    assert not trouble, trouble
    context.close()


def take_picture(page: Page, path: str) -> None:
    page_export.open_export(page)
    page.get_by_label("Search").fill("mills")
    page.get_by_role("button", name="Heading").click()
    page.locator("td.title button").nth(3).click()
    page.locator("td.tick input").nth(1).uncheck()
    expect(preview(page)).to_contain_text(page.locator("td.title button").nth(3).inner_text())
    page.mouse.move(0, 0)
    page.screenshot(path=path)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", nargs="?", help="isbd.html; without it, the service is started")
    parser.add_argument("--only", default="", metavar="WORD", help="run the checks that have this in their name")
    parser.add_argument("--picture", metavar="FILE", help="take the picture for the manual instead")
    arguments = parser.parse_args()
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    if not chromium:
        raise SystemExit("chromium is not on PATH")
    expect.set_options(timeout=PATIENCE_MS)
    checks: list[Callable[[Page], None]] = [*page_typing.CHECKS, *page_export.CHECKS]
    with address_of(arguments.file) as url, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium)
        if arguments.picture:
            with visit(browser, url) as page:
                take_picture(page, arguments.picture)
            return
        for check in (check for check in checks if arguments.only in check.__name__):
            with visit(browser, url) as page:
                check(page)
            print("ok", check.__name__.replace("_", " "), flush=True)


if __name__ == "__main__":
    main()
