"""A cataloguer types records into the page."""

from browsing import ROOT, button, download, expect_accessible, open_file, pdf_pages, preview, turn_to
from playwright.sync_api import Page, expect

RIVERS = "100 1# $aLee, Ann\n245 14 $aThe rivers$ba history\n505 0# $aElbe\n650 #0 $aHydrology."


def typing_shows_every_view(page: Page) -> None:
    button(page, "Clear").click()
    expect(page.locator("#notice")).to_contain_text("as you type")
    page.keyboard.type(RIVERS)
    expect(page.locator("#labelled")).to_contain_text("Hydrology")
    expect(page.locator("#isbd .isbd-heading")).to_have_text("Lee, Ann")
    expect(page.locator("#isbd")).to_contain_text("The rivers : a history")
    expect(page.locator("[data-form=title]")).to_contain_text("rivers")
    expect(page.locator("[data-form=title]")).not_to_contain_text("The")
    expect(preview(page)).to_contain_text("The rivers : a history")
    expect(page.locator("#verdict")).to_have_text("No faults found")
    assert "The rivers : a history" in pdf_pages(download(page, "PDF of this record"))[0]


def the_examples_are_sound_and_can_be_undone(page: Page) -> None:
    for name, title in [("Czech book", "Válka s mloky"), ("English book", "The waves"), ("Hebrew", "Temol")]:
        button(page, name).click()
        expect(page.locator("#isbd")).to_contain_text(title)
        expect(page.locator("#verdict")).to_have_text("No faults found")
    page.locator("#record").fill(RIVERS)
    button(page, "Czech book").click()
    expect(page.locator("#record")).not_to_have_value(RIVERS)
    page.keyboard.press("Control+z")
    expect(page.locator("#record")).to_have_value(RIVERS)


def switching_language_keeps_the_record(page: Page) -> None:
    page.locator("#record").fill(RIVERS)
    for name, tab, note in [("Deutsch", "Druck", "Inhalt"), ("Slovensky", "Tlač", "Obsah"), ("Česky", "Tisk", "Obsah")]:
        button(page, name).click()
        expect(page.locator("#print-tab")).to_have_text(tab)
        expect(page.locator("#isbd")).to_contain_text(note)
    expect(page.get_by_label("Záznam MARC 21")).to_have_value(RIVERS)
    page.reload()
    expect(page.locator("html")).to_have_attribute("lang", "cs")
    page.goto(page.url.replace("lang=cs", "lang=de_AT"))
    expect(page.locator("#print-tab")).to_have_text("Druck")


def a_finding_leads_to_its_place(page: Page) -> None:
    page.locator("#record").fill("001 a\n245 0? $aRivers")
    expect(page.locator("#mirror .error mark")).to_have_text("?")
    expect_accessible(page)
    page.get_by_role("button", name="line 2, column 6").click()
    page.keyboard.type("0")
    expect(page.locator("#isbd")).to_have_text("Rivers")

    page.locator("#record").fill("245 00 $aLakes\n\n001 b\n245 02 $aThe rivers")
    page.keyboard.press("Control+Home")
    expect(page.locator("#isbd")).to_have_text("Lakes")
    button(page, "record 2, field 245, line 4").click()
    expect(page.locator("#mirror .warning")).to_have_text("245 02 $aThe rivers")
    expect(page.locator("#isbd")).to_have_text("The rivers")


def the_display_follows_the_caret_and_a_broken_record_keeps_its_number(page: Page) -> None:
    page.locator("#record").fill("245 00 $aOne\n\n001 b\n24x5 00 $aTwo\n\n245 00 $aThree")
    expect(page.locator("#isbd")).to_have_text("Three")
    for _ in range(3):
        page.keyboard.press("ArrowUp")
    expect(page.locator("#record-number")).to_have_value("2")
    expect(page.locator("#notice")).to_contain_text("This record cannot be shown")
    expect(page.locator("#isbd")).to_be_hidden()
    button(page, "Previous record").click()
    expect(page.locator("#isbd")).to_have_text("One")


def a_script_stays_text(page: Page) -> None:
    title = "<script>alert(1)</script> <img src=x>"
    page.locator("#record").fill(f"020 ## $a{title}\n245 00 $a{title}")
    page.keyboard.press("Control+Home")
    for place in (page.locator("#isbd"), page.locator("#labelled"), page.locator("#rows"), page.locator("#findings")):
        expect(place).to_contain_text("<script>alert(1)</script>")
    expect(preview(page)).to_contain_text("<script>alert(1)</script>")
    expect(page.locator("main").locator("script, img")).to_have_count(0)
    expect(preview(page).locator("script, img")).to_have_count(0)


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
    from_marc_8 = page.locator("#isbd").inner_text()
    page.locator("#chooser").set_input_files(sample.with_name("typed.txt"))
    expect(page.locator("#record")).to_be_visible()
    expect(page.locator("#results")).to_have_attribute("data-state", "shown")
    assert not from_marc_8.isascii() and page.locator("#isbd").inner_text() == from_marc_8

    open_file(page, "#chooser", "letter.pdf", b"%PDF-1.7\n\x00\x01\x02")
    expect(page.locator("#notice")).to_contain_text("No record can be shown")
    expect(page.locator("#findings")).to_contain_text("not-marc")


def nothing_is_wider_than_a_phone(page: Page) -> None:
    page.set_viewport_size({"width": 320, "height": 640})
    page.locator("#record").fill(f"245 00 $a{'Llanfair' * 20}\n\n245 1? $a{'Llanfair' * 20}")
    page.keyboard.press("Control+Home")
    button(page, "Deutsch").click()
    expect(page.locator("#verdict")).to_have_text("Fehler: 1")
    expect(page.locator("#isbd")).to_contain_text("Llanfair")
    for tab in ["Datensätze", "Befunde", "Druck", "Einstellungen"]:
        turn_to(page, tab)
        assert page.evaluate("document.documentElement.scrollWidth") == 320, tab
    expect_accessible(page)


CHECKS = [
    typing_shows_every_view,
    the_examples_are_sound_and_can_be_undone,
    switching_language_keeps_the_record,
    a_finding_leads_to_its_place,
    the_display_follows_the_caret_and_a_broken_record_keeps_its_number,
    a_script_stays_text,
    a_dropped_file_is_read_as_bytes,
    nothing_is_wider_than_a_phone,
]
