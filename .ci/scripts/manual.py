"""Runs the programs of a page of the manual, as they stand there.

    manual.py PAGE

Run it where the packages are installed, with the Python that has playwright. A program must print the `text` block
that follows it. In the OPAC guide, each must give the command's display.
"""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

from playwright.sync_api import sync_playwright
from service import serve
from site_server import serve_folder

COMMAND = os.environ["ISBD_COMMAND"]
INTERPRETERS = {"perl": ["perl"], "php": ["php"], "python": ["venv/bin/python"], "js": ["node", "--input-type=module"]}


def run(language: str, program: str) -> str:
    return subprocess.check_output(INTERPRETERS[language], input=program, encoding="utf-8", timeout=120)


def check_outputs(blocks: list[tuple[str, str]]) -> None:
    programs = [at for at, (language, _) in enumerate(blocks) if language in INTERPRETERS]
    assert programs, "the page has no program"
    for at in programs:
        output = run(*blocks[at])
        assert ("text", output) == blocks[at + 1], f"{blocks[at][1]}printed:\n{output}"
    print("ok", len(programs), "programs of the manual")


def check_guide(blocks: list[tuple[str, str]]) -> None:
    words = [COMMAND, "render", "book.mrc", "--format", "html", "--view", "labelled", "--lang", "cs"]
    expected, programs = subprocess.check_output(words, encoding="utf-8"), dict(blocks)
    with serve(COMMAND) as service:
        for language in INTERPRETERS:
            output = run(language, programs[language].replace("http://127.0.0.1:8080/", service.url))
            assert output == expected, f"{language} printed {output!r}"
            print("ok", language)
    assert shown_by_browser(programs["html"]) == expected
    print("ok element")

    Path("opac.toml").write_text(programs["toml"], encoding="utf-8")
    assert b'href="/search?author=' in subprocess.check_output([*words, "--profile", "opac.toml"])
    for line in (block for language, block in blocks if language == "sh"):
        subprocess.run([COMMAND, *line.split()[1:]], check=True, stdout=subprocess.DEVNULL)


def shown_by_browser(body: str) -> str:
    shutil.copytree("node_modules/isbd", "isbd")
    Path("page.html").write_text(f"<!DOCTYPE html>{body}", encoding="utf-8")
    with serve_folder() as address, sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=shutil.which("chromium")).new_page()
        page.goto(f"{address}/page.html")
        return page.locator("isbd-record:has(.isbd)").inner_html()


def main() -> None:
    page = Path(sys.argv[1])
    shutil.copy(Path(os.environ["ISBD_TESTDATA"], "packages/book.mrc"), ".")
    blocks = re.findall(r"^```(\w+)\n(.*?)^```", page.read_text(encoding="utf-8"), re.S | re.M)
    (check_guide if page.name == "opac.md" else check_outputs)(blocks)


if __name__ == "__main__":
    main()
