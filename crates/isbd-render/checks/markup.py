#!/usr/bin/env python3
"""Checks the HTML of records in every view with the Nu validator and with axe-core in Chromium.

markup.py ISBD NODE_MODULES PROFILE FILE...
"""

import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from playwright.sync_api import Page, sync_playwright

ARTICLE = re.compile(r"<article .*?</article>\n", re.DOTALL)


def render(isbd: str, view: str, profile: str, files: list[str]) -> str:
    command = [isbd, "render", "--standalone", "--view", view, "--profile", profile, *files]
    page = subprocess.run(command, capture_output=True, check=False).stdout.decode()
    if not ARTICLE.search(page):
        sys.exit(f"no record came out of: {' '.join(command)}")
    return page


def with_one_record_of_each_shape(page: str) -> str:
    """axe-core takes minutes for thousands of records, and judges only elements and attributes."""
    seen: set[str] = set()

    def keep_if_new(article: re.Match[str]) -> str:
        tags = [re.sub(r'(href|content|data-[\w-]+)="[^"]*"', r"\1", tag) for tag in re.findall(r"<[^>]*>", article[0])]
        shapes = {one + following for one, following in zip(tags, tags[1:], strict=False)} - seen
        seen.update(shapes)
        return article[0] if shapes else ""

    return ARTICLE.sub(keep_if_new, page)


# The records in which a mark such as ` : ` stands on a lower line than the word before it.
MARKS_THAT_OPEN_LINES = """[...document.querySelectorAll('[data-code]')].filter(element => {
    const mark = element.nextSibling;
    if (!element.nextElementSibling || !/^ [:;/=+] $/.test(mark.data)) return false;
    const range = new Range();
    range.setStart(mark, 1);
    range.setEnd(mark, 2);
    return range.getBoundingClientRect().top >= element.getBoundingClientRect().bottom - 3;
}).map(element => element.closest('article').dataset.id)"""


def detail_findings(tab: Page, page: str) -> list[str]:
    """Nothing is wider than a small phone, whichever way the page runs, stays folded in print, or opens with a mark."""
    found: list[str] = []
    tab.set_viewport_size({"width": 320, "height": 600})
    tab.set_content(with_one_record_of_each_shape(page))
    tab.emulate_media(media="print")
    if tab.evaluate("[...document.querySelectorAll('details > :not(summary)')].some(it => !it.checkVisibility())"):
        found.append("detail: a fold stays shut in print")
    tab.emulate_media(media="screen")
    tab.evaluate("document.querySelectorAll('details').forEach(fold => fold.open = true)")
    for direction in ("ltr", "rtl"):
        tab.evaluate("direction => document.dir = direction", direction)
        wide = tab.evaluate(
            "[...document.querySelectorAll('article')]"
            ".filter(it => it.scrollWidth > it.clientWidth + 1).map(it => it.dataset.id)"
        )
        found += [f"detail: record {name} is too wide, {direction}" for name in wide]
    for width in range(320, 800, 40):
        tab.set_viewport_size({"width": width, "height": 600})
        found += [f"detail: a line of record {name} opens with a mark" for name in tab.evaluate(MARKS_THAT_OPEN_LINES)]
    return found


def findings_in(pages: dict[str, str], axe: Path) -> list[str]:
    found: list[str] = []
    with sync_playwright() as playwright:
        flags = ["--disable-background-networking", "--disable-component-update"]
        tab = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=flags).new_page()
        for view, page in pages.items():
            tab.set_content(with_one_record_of_each_shape(page))
            tab.add_script_tag(path=axe)
            violations = tab.evaluate("axe.run({resultTypes: ['violations']}).then(result => result.violations)")
            # The other views have no heading, for which a page of them alone gets findings that are not serious.
            kept = [it for it in violations if view == "detail" or it["impact"] in ("serious", "critical")]
            found += [f"{view}: {violation['id']}: {violation['nodes'][0]['html']}" for violation in kept]
        found += detail_findings(tab, pages["detail"])
    return found


def main() -> None:
    if len(sys.argv) < 5:
        sys.exit(__doc__)
    isbd, tools, profile, *files = sys.argv[1:]
    pages = {view: render(isbd, view, profile, files) for view in ("isbd", "labelled", "brief", "detail")}
    with tempfile.TemporaryDirectory() as folder:
        for view, page in pages.items():
            Path(folder, f"{view}.html").write_text(page, encoding="utf-8")
        validator = ["java", "-jar", f"{tools}/vnu-jar/build/dist/vnu.jar", "--errors-only", folder]
        is_valid = subprocess.run(validator, check=False).returncode == 0
    findings = findings_in(pages, Path(tools, "axe-core/axe.min.js"))
    print(*findings, sep="\n", end="\n" if findings else "")
    count = len(ARTICLE.findall(pages["isbd"]))
    print(f"{count} records: HTML {'valid' if is_valid else 'invalid'}, {len(findings)} findings in Chromium")
    sys.exit(not is_valid or bool(findings))


if __name__ == "__main__":
    main()
