"""A librarian opens an export of 2,000 records, and prints from it."""

import os
import re
import subprocess
from pathlib import Path

import export
from browsing import (
    button,
    download,
    expect_accessible,
    expect_tally,
    is_offline,
    open_file,
    pdf_pages,
    preview,
    turn_to,
)
from playwright.sync_api import Page, expect

EXPORT = export.export()

# On a fast machine the work could be over before a click from outside arrives.
CANCEL_AT_FIRST_STEP = """() => {
    const [step, cancel] = ["step", "cancel"].map((id) => document.getElementById(id));
    new MutationObserver((_, observer) => {
        if (!step.textContent.endsWith("of 2,000")) return;
        observer.disconnect();
        cancel.focus();
        cancel.click();
    }).observe(step, { childList: true });
}"""


def open_export(page: Page, text: str = EXPORT) -> None:
    open_file(page, "#chooser", "export.txt", text.encode())
    expect(page.locator("#verdict")).to_contain_text(re.compile("Errors|Warnings"))
    expect(page.locator("#results")).to_have_attribute("data-state", "shown")


def the_list_is_searched_and_sorted(page: Page) -> None:
    open_export(page)
    expect(page.locator("#listed")).to_have_text("1–50 of 2,000")
    expect_accessible(page)
    for query in ["zyka ZINC", export.barcode(export.BY_ZYKA), f"#{export.BY_ZYKA}"]:
        page.get_by_label("Search").fill(query)
        expect(page.locator("td.position")).to_have_text([str(export.BY_ZYKA)])
    page.keyboard.press("Enter")
    expect(page.locator("#isbd")).to_contain_text("Zinc roofs")
    page.get_by_label("Search").fill("")

    for _ in range(2):
        button(page, "Title").click()
    expect(page.locator("td.title").first).to_contain_text("Zinc roofs")
    # Chalupa files before Dale in English, and after Holub in Czech.
    page.get_by_label("Search").fill("atlas mills")
    button(page, "Heading").click()
    surnames = page.locator("td.heading")
    for language, expected in [("English", ["Chalupa", "Dale", "Holub"]), ("Česky", ["Dale", "Holub", "Chalupa"])]:
        button(page, language).click()
        expect(surnames).to_contain_text(expected)

    page.locator("#record-number").fill("95")
    page.keyboard.press("Enter")
    expect(page.locator("#fields")).to_contain_text("001 town-95")


def findings_are_grouped_and_lead_to_their_lines(page: Page) -> None:
    text = EXPORT.replace("001 town-1500\n", "001 town-1500\n5O0 ## $aBound in cloth\n")
    open_export(page, text)
    turn_to(page, "Findings")
    expect(page.locator("#verdict")).to_have_text(f"Errors: 1 · Warnings: {len(export.MISCOUNTED)}")
    broken, miscounted = page.locator("#findings summary").all()
    miscounted.press("Enter")
    line = EXPORT.splitlines().index("001 town-295") + 5
    place = button(page, f"record 295, field 245, line {line}")
    place.press("Enter")
    expect(page.locator("#fields > :focus")).to_contain_text(f"{line}245 12 $aThe salt")
    expect_accessible(page)
    page.keyboard.press("Escape")
    expect(place).to_be_focused()

    broken.click()
    page.get_by_role("button", name="record 1500").click()
    expect(page.locator("#fields > :focus")).to_contain_text("5O0 ## $aBound in cloth")


def the_full_sorted_set_is_saved_as_the_command_makes_it(page: Page) -> None:
    open_export(page)
    button(page, "Print…").click()
    page.locator("#set").select_option("full")
    cards = export.COUNT * export.CARDS_A_RECORD
    expect_tally(page, export.COUNT, cards, cards // 4)

    downloads: list[str] = []
    page.on("download", lambda saved: downloads.append(saved.suggested_filename))
    page.evaluate(CANCEL_AT_FIRST_STEP)
    button(page, "Download PDF").click()
    expect(page.locator("#saved")).to_contain_text("Cancelled")
    expect(button(page, "Download PDF")).to_be_focused()

    saved_file = download(page)
    sheets = pdf_pages(saved_file)
    assert downloads == ["cards.pdf"] and len(sheets) == cards // 4, (downloads, len(sheets))
    assert "Abel, Ada" in sheets[0] and "Žyka" in sheets[-1], (sheets[0], sheets[-1])
    assert "".join(sheets).count("Leeds") == cards
    command = [os.environ["ISBD"], "cards", "--lang", "en", "--set", "full", "--sort", "heading", "--sheet", "a4"]
    made = subprocess.run([*command, "-o", "-"], input=EXPORT.encode(), capture_output=True, check=True).stdout
    assert saved_file.read_bytes() == made


def records_are_chosen_by_library_date_tick_and_barcode(page: Page) -> None:
    open_export(page)
    page.get_by_label("Library").select_option("EAST")
    expect(page.locator("#chosen")).to_have_text("Chosen: 500 of 2,000")
    page.get_by_label("Added from").fill(str(export.day(11)))
    page.get_by_label("Added until").fill(str(export.day(30)))
    expect(page.locator("td.position")).to_have_text(["12", "16", "20", "24", "28"])

    # From here on, by keyboard alone.
    button(page, "Added").focus()
    for key in ["Tab", "ArrowDown", "Space"]:
        page.keyboard.press(key)
    expect(page.locator("#fields")).to_contain_text("001 town-16")
    expect(page.locator("#chosen")).to_have_text("Chosen: 4 of 2,000")
    for key in ["Tab", "Tab", "Tab", "Enter", "Tab", "ArrowRight"]:
        page.keyboard.press(key)
    expect(page.get_by_label("Spine labels")).to_be_checked()
    expect_tally(page, 4, 4, 1)
    # The sheet has 24 labels.
    page.locator("#spine-labels-options [name=skip]").fill("22")
    expect_tally(page, 4, 4, 2)
    expect_accessible(page)
    labels = pdf_pages(download(page))
    numbers = [re.findall(r"\$o(\S+)", export.record(position))[0] for position in [12, 20, 24, 28]]
    assert [re.findall(r"\d{3}\.\d", sheet) for sheet in labels] == [numbers[:2], numbers[2:]], labels
    assert len(pdf_pages(download(page, "Test sheet"))) == 1

    page.get_by_label("Accession register").check()
    expect_tally(page, 4, 4, 1)
    expect(page.locator("#print-warnings")).to_contain_text("for staff")
    page.locator("#accessions-options [name=format]").select_option("csv")
    register = download(page, "Download CSV").read_text()
    assert re.findall(r"2025/\d+", register) == ["2025/12", "2025/20", "2025/24", "2025/28"], register

    turn_to(page, "Records")
    button(page, "Remove the filters").click()
    page.get_by_text("Choose by barcode").click()
    page.locator("#ids").fill(f"{export.barcode(export.BY_ZYKA)}\ntown-7\n39999")
    expect(page.locator("#filter-problem")).to_contain_text("39999")
    button(page, "Print…").click()
    page.get_by_label("Bibliography").check()
    expect(page.locator("#tally-units")).to_have_text("2")
    counted = int(page.locator("#tally-sheets").inner_text())
    book = pdf_pages(download(page))
    assert len(book) == counted and "Zinc roofs" in "".join(book), (counted, book)


def a_profile_is_obeyed_but_the_service_keeps_its_secrets(page: Page) -> None:
    page.locator("#record").fill("245 00 $aRivers\n250 ## $a2nd ed.\n541 0# $aSecret")
    open_file(page, "#profile-chooser", "wrong.toml", b"[display]\nhide = 245")
    expect(page.locator("#settings-problem")).to_contain_text(re.compile("wrong.toml was not opened.*ine 2"))
    profile = "[display]\nstaff = true\ndash = '—'\n[stock.ours]\nsize = [30, 20]\n[spine-labels]\nstock = 'ours'"
    open_file(page, "#profile-chooser", "ours.toml", profile.encode())
    expect(page.locator("#isbd")).to_contain_text("Rivers. — 2nd ed.")
    expect(page.locator("#label-stock")).to_have_value("ours")
    expect(page.locator("#profile-note")).to_contain_text("are shown" if is_offline(page) else "never shows")
    assert ("Secret" in page.locator("#results").inner_text()) == is_offline(page)
    page.emulate_media(color_scheme="dark")
    expect_accessible(page)
    button(page, "Close ours.toml").click()
    expect(page.locator("#isbd")).to_contain_text("Rivers. – 2nd ed.")


def characters_without_a_font_are_named_until_one_is_opened(page: Page) -> None:
    page.locator("#record").fill("245 00 $aRivers of ᏣᎳ \U000f0041")
    turn_to(page, "Print")
    # The service finds Cherokee among the system's fonts. No font has the character for private use.
    named = ["U+13B3", "U+13E3", "U+F0041"] if is_offline(page) else ["U+F0041"]
    expect(page.locator("#missing small")).to_have_text(named)
    expect(page.locator("#missing-here small")).to_have_text(named)
    expect_accessible(page)

    open_file(page, "#font-chooser", "letter.ttf", b"Dear reader")
    expect(page.locator("#settings-problem")).to_contain_text("letter.ttf was not opened")
    font = subprocess.check_output(["fc-match", "--format=%{file}", "Noto Sans Cherokee"], text=True)
    open_file(page, "#font-chooser", "cherokee.ttf", Path(font).read_bytes())
    expect(page.locator("#fonts")).to_contain_text("cherokee.ttf")
    turn_to(page, "Print")
    expect(page.locator("#missing small")).to_have_text(["U+F0041"])
    expect(preview(page)).to_contain_text("ᏣᎳ")
    assert "Cherokee" in subprocess.check_output(["pdffonts", download(page)], text=True)


CHECKS = [
    the_list_is_searched_and_sorted,
    findings_are_grouped_and_lead_to_their_lines,
    the_full_sorted_set_is_saved_as_the_command_makes_it,
    records_are_chosen_by_library_date_tick_and_barcode,
    a_profile_is_obeyed_but_the_service_keeps_its_secrets,
    characters_without_a_font_are_named_until_one_is_opened,
]
