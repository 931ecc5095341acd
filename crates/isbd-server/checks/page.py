"""Uses the page in Chromium as a cataloguer does. Needs playwright, `chromium` on PATH and `pdftotext`.

    page.py BINARY                    checks the page
    page.py BINARY --picture FILE     takes the picture for the manual
"""

import argparse
import shutil
import subprocess
from collections.abc import Callable
from pathlib import Path

from playwright.sync_api import Browser, Page, expect, sync_playwright
from service import serve

ROOT = Path(__file__).resolve().parents[3]
RIVERS = "100 1# $aLee, Ann\n245 14 $aThe rivers$ba history\n505 0# $aElbe\n650 #0 $aHydrology."


def typing_shows_every_view(page: Page) -> None:
    page.get_by_role("button", name="Clear").click()
    expect(page.locator("#notice")).to_be_visible()
    page.keyboard.type(RIVERS)
    expect(page.locator("#labelled")).to_contain_text("Hydrology")
    expect(page.locator("#isbd .isbd-heading")).to_have_text("Lee, Ann")
    expect(page.locator("#isbd")).to_contain_text("The rivers : a history")
    expect(page.locator("[data-form=title]")).to_contain_text("rivers")
    expect(page.locator("[data-form=title]")).not_to_contain_text("The")
    expect(page.frame_locator("#frame").locator(".isbd-card")).to_contain_text("The rivers : a history")
    expect(page.locator("#verdict")).to_have_text("No faults found")


def switching_language_keeps_the_record(page: Page) -> None:
    page.get_by_label("MARC 21 record").fill(RIVERS)
    expect(page.locator("#isbd")).to_contain_text("Contents: Elbe")
    page.get_by_role("button", name="Česky").click()
    expect(page.locator("#isbd")).to_contain_text("Obsahuje: Elbe")
    expect(page.locator("html")).to_have_attribute("lang", "cs")
    expect(page.get_by_label("Záznam MARC 21")).to_have_value(RIVERS)
    page.reload()
    expect(page.get_by_role("button", name="Stáhnout PDF")).to_be_enabled()


def an_error_shows_its_place(page: Page) -> None:
    page.locator("#record").fill("001 a\n245 1? $aRivers")
    place = page.get_by_role("button", name="line 2, column 6")
    expect(place).to_be_visible()
    expect(page.locator("#mirror .error mark")).to_have_text("?")
    expect(page.locator("#download")).to_be_disabled()
    place.click()
    page.keyboard.type("0")
    expect(page.locator("#isbd")).to_have_text("Rivers")


def a_filing_warning_points_at_its_field(page: Page) -> None:
    page.locator("#record").fill("245 00 $aLakes\n\n001 b\n245 12 $aThe rivers")
    expect(page.get_by_role("button", name="record 2, field 245, line 4")).to_be_visible()
    expect(page.locator("#mirror .warning")).to_have_text("245 12 $aThe rivers")


def a_broken_record_keeps_its_number(page: Page) -> None:
    page.locator("#record").fill("245 00 $aOne\n\n001 b\n24x5 00 $aTwo\n\n245 00 $aThree")
    expect(page.locator("#record-position")).to_have_text("Record 3 of 3")
    for _ in range(3):
        page.keyboard.press("ArrowUp")
    expect(page.locator("#record-position")).to_have_text("Record 2 of 3")
    expect(page.locator("#notice")).to_contain_text("This record cannot be shown")
    expect(page.locator("#isbd")).to_be_hidden()
    page.locator("#previous-record").click()
    expect(page.locator("#isbd")).to_have_text("One")


def an_example_can_be_undone(page: Page) -> None:
    page.locator("#record").fill(RIVERS)
    page.locator("[data-example=czech]").click()
    expect(page.locator("#record")).not_to_have_value(RIVERS)
    page.keyboard.press("Control+z")
    expect(page.locator("#record")).to_have_value(RIVERS)


def the_pdf_is_downloaded_by_keyboard(page: Page) -> None:
    page.locator("#record").fill(RIVERS)
    expect(page.locator("#isbd")).to_contain_text("Lee, Ann")
    for _ in range(15):
        page.keyboard.press("Tab")
        if page.evaluate("document.activeElement.id") == "set":
            break
    page.keyboard.press("ArrowDown")
    expect(page.locator("#card-position")).to_have_text("Card 1 of 3")
    page.keyboard.press("Tab")
    page.keyboard.press("Tab")
    with page.expect_download() as download:
        page.keyboard.press("Enter")
    assert download.value.suggested_filename == "cards.pdf"
    text = subprocess.check_output(["pdftotext", download.value.path(), "-"], text=True)
    assert text.count("Lee, Ann") == 3, text


def a_script_stays_text(page: Page) -> None:
    title = "<script>alert(1)</script> <img src=x>"
    page.locator("#record").fill(f"245 00 $a{title}\n\n{title}")
    page.keyboard.press("Control+Home")
    card = page.frame_locator("#frame").locator("#card")
    for place in (page.locator("#isbd"), page.locator("#labelled"), card, page.locator("#diagnostics")):
        expect(place).to_contain_text("<script>alert(1)</script>")
    expect(page.locator("main").locator("script, img")).to_have_count(0)
    expect(card.locator("script, img")).to_have_count(0)


def a_dropped_file_is_read_as_bytes(page: Page) -> None:
    sample = ROOT / "testdata/input/same/marc-8.mrc"
    files = page.evaluate_handle(
        """bytes => {
            const files = new DataTransfer();
            files.items.add(new File([new Uint8Array(bytes)], "export.mrc"));
            return files;
        }""",
        list(sample.read_bytes()),
    )
    page.dispatch_event("body", "drop", {"dataTransfer": files})
    expect(page.locator("#file")).to_contain_text("export.mrc")
    expect(page.locator("#results")).to_have_attribute("data-state", "shown")
    expect(page.locator("#record-position")).to_contain_text("Record 1 of")
    from_marc_8 = page.locator("#isbd").inner_text()
    page.locator("#chooser").set_input_files(sample.with_name("typed.txt"))
    expect(page.locator("#record")).to_be_visible()
    expect(page.locator("#results")).to_have_attribute("data-state", "shown")
    assert not from_marc_8.isascii() and page.locator("#isbd").inner_text() == from_marc_8


def the_display_follows_the_caret(page: Page) -> None:
    page.locator("#record").fill("245 00 $aRivers\n\n245 00 $aLakes")
    expect(page.locator("#isbd")).to_have_text("Lakes")
    page.keyboard.press("Control+Home")
    expect(page.locator("#isbd")).to_have_text("Rivers")
    page.get_by_role("button", name="Next record").click()
    expect(page.locator("#record-position")).to_have_text("Record 2 of 2")


def nothing_is_wider_than_a_phone(page: Page) -> None:
    page.set_viewport_size({"width": 320, "height": 640})
    page.locator("#record").fill(f"245 00 $a{'Llanfair' * 20}\n\n245 1? $a{'Llanfair' * 20}")
    page.keyboard.press("Control+Home")
    page.get_by_role("button", name="Česky").click()
    expect(page.locator("#verdict")).to_have_text("Chyby: 1")
    expect(page.locator("#isbd")).to_contain_text("Llanfair")
    assert page.evaluate("document.documentElement.scrollWidth") == 320


CHECKS = [
    typing_shows_every_view,
    switching_language_keeps_the_record,
    an_error_shows_its_place,
    a_filing_warning_points_at_its_field,
    a_broken_record_keeps_its_number,
    an_example_can_be_undone,
    the_pdf_is_downloaded_by_keyboard,
    a_script_stays_text,
    a_dropped_file_is_read_as_bytes,
    the_display_follows_the_caret,
    nothing_is_wider_than_a_phone,
]


def run(browser: Browser, url: str, check: Callable[[Page], None]) -> None:
    """Any console message fails the check: that is where Chromium reports a breach of the page's policy."""
    page = browser.new_page(locale="en-GB", viewport={"width": 1360, "height": 900})
    trouble: list[str] = []
    requests: list[str] = []
    page.on("console", lambda message: trouble.append(message.text))
    page.on("pageerror", lambda error: trouble.append(str(error)))
    page.on("dialog", lambda dialog: trouble.append(dialog.message))
    page.on("request", lambda request: requests.append(request.url))
    page.goto(url)
    expect(page.locator("#isbd")).to_contain_text("The waves")
    check(page)
    trouble += [request for request in requests if not request.startswith((url, "data:", "blob:"))]
    assert not trouble, trouble
    page.close()
    print("ok", check.__name__.replace("_", " "))


def take_picture(browser: Browser, url: str, path: str) -> None:
    page = browser.new_page(viewport={"width": 1360, "height": 900})
    page.goto(url + "?lang=en")
    expect(page.frame_locator("#frame").locator(".isbd-card")).to_be_visible()
    page.locator("#record").fill(page.locator("#record").input_value().replace("245 14", "245 12"))
    expect(page.locator("#verdict")).to_have_text("Warnings: 1")
    page.locator("#record").blur()
    page.screenshot(path=path, full_page=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("binary")
    parser.add_argument("--picture")
    arguments = parser.parse_args()
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    if not chromium:
        raise SystemExit("chromium is not on PATH")
    expect.set_options(timeout=20_000)
    with serve(arguments.binary) as service, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium)
        if arguments.picture:
            take_picture(browser, service.url, arguments.picture)
        else:
            for check in CHECKS:
                run(browser, service.url, check)


if __name__ == "__main__":
    main()
