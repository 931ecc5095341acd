"""Checks the plugin in a running Koha, with Chromium. It changes nothing in Koha but what --upload installs.

The staff pages are checked if --staff is given. The user's name and password are then taken from the environment, as
KOHA_USER and KOHA_PASSWORD.
"""

import argparse
import os
import shutil
from pathlib import Path
from urllib.parse import quote, urlsplit

from playwright.sync_api import Page, expect, sync_playwright

RUN = "/cgi-bin/koha/plugins/run.pl?class=Koha::Plugin::Isbd&method="
# Koha 24.05 and later answer a missing token themselves, and the plugin does so before that.
FORBIDDEN = 403


def log_in(page: Page, staff: str) -> None:
    page.goto(f"{staff}/cgi-bin/koha/mainpage.pl")
    page.fill("#userid", os.environ["KOHA_USER"])
    page.fill("#password", os.environ["KOHA_PASSWORD"])
    with page.expect_navigation():
        page.press("#password", "Enter")
    expect(page.locator("#password")).to_have_count(0)


def upload(page: Page, staff: str, package: Path) -> None:
    page.goto(f"{staff}/cgi-bin/koha/plugins/plugins-upload.pl")
    page.set_input_files("#uploadfile", package)
    with page.expect_navigation():
        page.locator("form:has(#uploadfile) [type=submit]").click()
    expect(page.locator("body")).to_contain_text("ISBD displays and cards")
    print("ok upload")


def check_opac(page: Page, opac: str, word: str) -> None:
    page.goto(f"{opac}/cgi-bin/koha/opac-search.pl?idx=ti&q={quote(word)}")
    results = page.locator(".isbd-view-brief").count()
    assert results > 1, f"`{word}` gives {results} results of the plugin: see Koha's error log, or try --word"
    expect(page.locator(".results_summary.availability")).to_have_count(results)
    highlights = page.locator("#highlight_toggle_on").count() > 0
    title = page.locator(".isbd-view-brief a.title", has_text=word).first
    assert title.count(), f"no title of the first results has `{word}`: choose another with --word"
    if highlights:
        expect(title.locator(".term").first).to_be_visible()
    print("ok", results, "results")

    title.click()
    page.wait_for_load_state()
    number = page.url.split("biblionumber=")[1].split("&")[0]
    if "opac-detail.pl" not in page.url:
        page.goto(f"{opac}/cgi-bin/koha/opac-detail.pl?biblionumber={number}&query_desc={quote(word)}")
    heading = page.locator(".isbd-view-detail h1")
    expect(heading).to_contain_text(word, ignore_case=True)
    if highlights:
        expect(heading.locator(".term").first).to_be_visible()
    expect(page.locator(".isbd-view-detail[itemscope] [itemprop=name]").first).to_be_attached()
    assert "isbd-view-detail" in page.request.get(page.url).text(), "the server did not draw the page"
    print("ok detail page of record", number)

    # A search with one result leads to the record itself.
    headings = page.locator(
        ":is(.isbd-area-heading, .isbd-area-subject) a[href*='opac-search.pl']:not([href*='q=an:'])"
    )
    for link in headings.all():
        found = page.request.get(f"{opac}{link.get_attribute('href')}").text()
        assert "isbd-view-" in found.split("</head>")[1], f"the link of `{link.inner_text()}` finds nothing"
    print("ok", headings.count(), "links")

    page.goto(f"{opac}/cgi-bin/koha/opac-ISBDdetail.pl?biblionumber={number}")
    expect(page.locator("#isbdcontents > .isbd-view-isbd")).to_contain_text(word, ignore_case=True)
    print("ok ISBD view")


def check_settings(page: Page, staff: str) -> None:
    page.goto(f"{staff}{RUN}configure")
    page.click("[value=cud-preview]")
    expect(page.locator("#isbd-form article.isbd")).to_have_count(3)
    page.fill("#isbd-profile", "[display]\nhied = []")
    page.click("[value=cud-preview]")
    expect(page.locator("#isbd-error")).to_contain_text("line 2")

    form: dict[str, str | float | bool] = {"class": "Koha::Plugin::Isbd", "method": "configure", "op": "cud-preview"}
    status = page.request.post(f"{staff}/cgi-bin/koha/plugins/run.pl", form=form).status
    assert status == FORBIDDEN, f"a form without the token got the status {status}"
    print("ok settings")


def check_printing(page: Page, staff: str, barcode: str) -> None:
    page.goto(f"{staff}{RUN}tool")
    for product in page.locator("#isbd-product option").evaluate_all("options => options.map(each => each.value)"):
        page.goto(f"{staff}{RUN}tool")
        page.fill("#isbd-barcodes", f"{barcode}\nno-such-barcode")
        page.select_option("#isbd-product", product)
        page.click("[value=cud-print]")
        expect(page.locator("#isbd-warnings")).to_contain_text("no-such-barcode")
        with page.expect_download() as download:
            page.click("[value=cud-print-anyway]")
        assert download.value.path().read_bytes().startswith(b"%PDF-"), f"{product} is no PDF"
        print("ok", product)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("opac", help="the OPAC's address")
    parser.add_argument("--word", default="life", help="a word that stands in several titles")
    parser.add_argument("--staff", help="the staff interface's address")
    parser.add_argument("--upload", type=Path, help="a .kpz to install first")
    parser.add_argument("--barcode", help="an item to print for")
    options = parser.parse_args()
    if (options.upload or options.barcode) and not options.staff:
        parser.error("--upload and --barcode need --staff")
    opac, staff = options.opac.rstrip("/"), (options.staff or "").rstrip("/")
    hosts = {urlsplit(address).hostname for address in (opac, staff)}

    expect.set_options(timeout=30_000)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        reader, librarian = browser.new_page(), browser.new_page()
        for page in (reader, librarian):
            # Covers and the like come from other sites, which are no part of this check.
            page.route(lambda url: urlsplit(url).hostname not in hosts, lambda route: route.abort())
        if staff:
            log_in(librarian, staff)
            if options.upload:
                upload(librarian, staff, options.upload)
            check_settings(librarian, staff)
        if options.barcode:
            check_printing(librarian, staff, options.barcode)
        check_opac(reader, opac, options.word)


if __name__ == "__main__":
    main()
