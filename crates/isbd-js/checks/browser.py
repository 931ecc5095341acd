"""Uses the installed package in Chromium: as plain modules, in a bundle, and as <isbd-record>.

    browser.py

Run it in the project that has the package installed. Needs playwright and `chromium` on PATH.
"""

import html
import os
import shutil
import subprocess
from collections.abc import Callable
from pathlib import Path

from playwright.sync_api import Page, expect, sync_playwright
from site_server import serve_folder

BOOK = Path(os.environ["ISBD_TESTDATA"], "packages/book.mrc")
ELEMENT = '<script type="module" src="/node_modules/isbd/element.js"></script>'
RIVERS = "040 ## $bcze\n245 00 $aŘeky <b>&amp;</script>$bdějiny\n650 #0 $aRivers"


def command(*words: str) -> bytes:
    return subprocess.check_output([os.environ["ISBD_COMMAND"], *words], input=BOOK.read_bytes())


def show(page: Page, body: str, lang: str = "en") -> None:
    Path("page.html").write_text(f'<!DOCTYPE html><html lang="{lang}"><meta charset="utf-8">{body}', encoding="utf-8")
    page.goto("/page.html")


def displays_load_without_the_print_engine(page: Page) -> None:
    asked: list[str] = []
    page.on("request", lambda request: asked.append(request.url))
    show(page, "")
    call = (
        "async (data) => (await import('/node_modules/isbd/index.js')).render(new Uint8Array(data), {format: 'html'})"
    )
    assert page.evaluate(call, list(BOOK.read_bytes())).encode() == command("render", "--format", "html")
    assert [url.rsplit("/", 1)[1] for url in asked if "/engines/" in url] == ["display.js"], asked


def a_bundle_needs_no_setting(page: Page) -> None:
    Path("app.js").write_text('import { cards } from "isbd/print"; globalThis.cards = cards;', encoding="utf-8")
    esbuild = Path(os.environ["ISBD_NODE_TOOLS"], ".bin/esbuild")
    subprocess.run([esbuild, "app.js", "--bundle", "--outfile=bundle.js", "--log-level=warning"], check=True)
    show(page, '<script src="/bundle.js"></script>')
    pdf = page.evaluate("(data) => [...cards(new Uint8Array(data), {set: 'full'})]", list(BOOK.read_bytes()))
    assert bytes(pdf) == command("cards", "--set", "full", "-o", "-")


def the_element_shows_what_it_holds(page: Page) -> None:
    show(page, f'{ELEMENT}<isbd-record view="labelled">Wait<span hidden>{html.escape(RIVERS)}</span></isbd-record>')
    element = page.locator("isbd-record")
    expect(element.locator("dd").first).to_have_text("Řeky <b>&amp;</script> : dějiny")
    expect(element.locator("dt").first).to_have_text("Title")
    expect(element.locator("dl")).to_have_css("display", "grid")
    element.evaluate("(element) => element.setAttribute('lang', 'de')")
    expect(element.locator("dt").first).to_have_text("Titel")
    element.evaluate("(element) => { element.removeAttribute('view'); document.body.append(element); }")
    expect(element.locator(".isbd-body")).to_contain_text("dějiny")


def a_language_without_labels_gives_the_records_own(page: Page) -> None:
    show(page, f'{ELEMENT}<isbd-record view="labelled">{html.escape(RIVERS)}</isbd-record>', lang="fi")
    expect(page.locator("dt").first).to_have_text("Název")


def the_element_fetches_what_it_names(page: Page) -> None:
    shutil.copy(BOOK, "book.mrc")
    Path("opac.toml").write_text('[links]\nname = "/search?author={query}"', encoding="utf-8")
    policy = """<meta http-equiv="Content-Security-Policy" content="default-src 'self' 'wasm-unsafe-eval'">"""
    show(page, f'{policy}{ELEMENT}<isbd-record src="book.mrc" profile="opac.toml" view="labelled"></isbd-record>')
    expect(page.locator("isbd-record a[href^='/search?author=']")).to_contain_text("Čapek, Karel")
    expect(page.locator("dl")).to_have_css("display", "grid")


def a_script_gives_the_element_its_record(page: Page) -> None:
    early = "<script>document.querySelector('isbd-record').record = '245 00 $aRivers'</script>"
    show(page, f"{ELEMENT}<isbd-record></isbd-record>{early}")
    element = page.locator("isbd-record")
    expect(element).to_have_text("Rivers")
    element.evaluate("(element) => { element.record = { fields: [['245', '00', 'a', 'Lakes']] }; }")
    expect(element).to_have_text("Lakes")
    element.evaluate("(element) => { element.record = undefined; }")
    expect(element).to_be_empty()


def a_failure_leaves_the_pages_own_display(page: Page) -> None:
    listen = "<script>addEventListener('isbd-error', (event) => event.target.title = event.detail.message)</script>"
    absent = '<isbd-record id="absent" src="absent.mrc">Ours</isbd-record>'
    damaged = '<isbd-record id="damaged">Ours<script type="text/plain">245 1? $aLakes</script></isbd-record>'
    show(page, listen + ELEMENT + absent + damaged)
    for name, cause in ("absent", "status 404"), ("damaged", "[syntax]"):
        expect(page.locator(f"#{name}[title*='{cause}']")).to_have_text("Ours", use_inner_text=True)


CHECKS: list[Callable[[Page], None]] = [
    displays_load_without_the_print_engine,
    a_bundle_needs_no_setting,
    the_element_shows_what_it_holds,
    a_language_without_labels_gives_the_records_own,
    the_element_fetches_what_it_names,
    a_script_gives_the_element_its_record,
    a_failure_leaves_the_pages_own_display,
]


def main() -> None:
    expect.set_options(timeout=30_000)
    with serve_folder() as address, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        for check in CHECKS:
            with browser.new_context(base_url=address) as context:
                check(context.new_page())
            print("ok", check.__name__.replace("_", " "))


if __name__ == "__main__":
    main()
