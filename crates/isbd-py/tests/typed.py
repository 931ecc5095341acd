"""The installed type hints take right calls and refuse wrong ones. mypy reads this file; nothing runs it."""

from pathlib import Path

import isbd

html: str = isbd.render(Path("books.mrc"), format="html", view="labelled", lang="cs")
displays: list[str] = [isbd.Renderer(view="brief").render(record) for record in isbd.read(b"")]
findings: list[isbd.Diagnostic] = isbd.check("", rules="czech")
report: str = isbd.check("", format="text")
register: bytes = isbd.list([Path("books.mrc")], kind="accessions")

isbd.render("", view="labeled")  # type: ignore[arg-type]
isbd.render(7)  # type: ignore[arg-type]
