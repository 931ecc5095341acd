"""The options of each function, for type checkers. The engine checks their names and values when it is called."""

from __future__ import annotations

import datetime
import os
from collections.abc import Iterable
from typing import Literal, TypeAlias, TypedDict

from ._faults import Listener

Order: TypeAlias = Literal["title", "heading", "call-number"]
Font: TypeAlias = "bytes | str | os.PathLike[str]"


class ReadOptions(TypedDict, total=False):
    from_: str | None
    encoding: str | None
    blank: str | None
    on_diagnostic: Listener | None


class Options(ReadOptions, total=False):
    lang: str | None
    profile: bytes | str | os.PathLike[str] | None
    sort: Order | None
    library: str | None
    ids: Iterable[str] | os.PathLike[str] | None
    since: datetime.date | str | None
    until: datetime.date | str | None
    staff: bool
    suppressed: bool
    strict: bool
    jobs: int | None


class RenderOptions(Options, total=False):
    format: Literal["text", "html", "json"]
    view: Literal["isbd", "labelled", "brief", "detail"]
    layout: Literal["paragraphs", "run-in"]
    style: Literal["marc21", "ifla"] | None
    standalone: bool


class KeyOptions(Options, total=False):
    by: Order | None


class CheckOptions(Options, total=False):
    rules: Literal["auto", "marc21", "czech", "czech-minimal"]


class PrintOptions(Options, total=False):
    font: Font | Iterable[Font] | None


class StockOptions(PrintOptions, total=False):
    format: Literal["pdf", "html"]
    stock: str | None
    skip: int | None
    test_sheet: bool


class CardOptions(StockOptions, total=False):
    style: Literal["marc21", "ifla"] | None
    set: Literal["main", "full", "shelf", "names", "subjects", "classified"]
    sheet: Literal["card", "a4", "letter", "a5"] | None


class LabelOptions(StockOptions, total=False):
    pocket: bool
    barcode: bool


class ListOptions(PrintOptions, total=False):
    format: Literal["pdf", "html", "csv", "docx"]
    sections: Literal["letters", "konspekt", "dewey", "udc"] | None
    sheet: Literal["a4", "letter", "a5"] | None
    title: str | None
    style: Literal["marc21", "ifla"] | None
