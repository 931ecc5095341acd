"""A program written against release 2. It uses every public item and option, and must never be edited."""

import dataclasses
import datetime
import io
import json
import tempfile
import unittest
from pathlib import Path

import isbd

RIVERS = "001 b1\n020 ## $a0306406153\n245 00 $aRivers$ba history\n952 ## $aMAIN$d2025-01-14$i2025/1$o551 RIV\n"
LAKES = "001 b2\n245 00 $aLakes\n952 ## $aEAST$d2025-03-03$i2025/2$o551 LAK\n"
DAMAGED = "001 b3\n245 1? $aSeas\n"
BOOKS = f"{RIVERS}\n{LAKES}"

READING = {"from_": "notation", "encoding": "utf-8", "blank": "_", "on_diagnostic": lambda _: None}
SHARED = {
    **READING,
    "lang": "en",
    "profile": "[display]\nhide = ['020']",
    "sort": "title",
    "library": "MAIN",
    "ids": ["b1", "b2"],
    "since": datetime.date(2025, 1, 1),
    "until": "2025-12-31",
    "strict": False,
    "jobs": 1,
}


class Release2(unittest.TestCase):
    def test_names(self) -> None:
        names = "Diagnostic InputError InputWarning Key Record Renderer cards check keys read render spine_labels"
        self.assertLessEqual({*names.split(), "stylesheet"}, set(isbd.__all__))
        self.assertNotIn("list", isbd.__all__)
        self.assertRegex(isbd.__version__, r"^\d+\.\d+")
        self.assertIn(".isbd-heading", isbd.stylesheet())

    def test_displays(self) -> None:
        options = {**SHARED, "format": "text", "view": "isbd", "layout": "run-in", "standalone": False}
        self.assertEqual(isbd.render(BOOKS, **options), "Rivers : a history\n")
        self.assertEqual(isbd.Renderer(**options).render(BOOKS), "Rivers : a history\n")
        self.assertEqual(isbd.render(LAKES, lang=None, profile=None, sort=None), "Lakes\n")
        self.assertTrue(isbd.render(LAKES, standalone=True).startswith("<!DOCTYPE html>"))
        self.assertEqual(json.loads(isbd.render(LAKES, format="json", view="brief"))["id"], "b2")

    def test_kinds_of_data_and_of_files(self) -> None:
        in_json = {"fields": [{"245": {"ind1": "0", "ind2": "0", "subfields": [{"a": "Lakes"}]}}]}

        class Foreign:
            def as_dict(self) -> dict:
                return in_json

        raw = LAKES.encode()
        with tempfile.TemporaryDirectory() as folder:
            books, ids, profile = (Path(folder, name) for name in ("books.txt", "ids.txt", "profile.toml"))
            books.write_text(LAKES)
            ids.write_text("b2\n")
            profile.write_text("version = 1")
            streams = [io.BytesIO(raw), io.StringIO(LAKES)]
            for data in [raw, bytearray(raw), memoryview(raw), books, *streams, in_json, Foreign(), iter([LAKES])]:
                self.assertEqual(isbd.render(data), "Lakes\n")
            self.assertEqual(isbd.render(BOOKS, ids=ids, profile=profile), "Lakes\n")
        self.assertEqual(isbd.render(LAKES, profile=b"version = 1"), "Lakes\n")

    def test_reading(self) -> None:
        first, second = isbd.read(BOOKS, **READING)
        self.assertIsInstance(first, isbd.Record)
        self.assertEqual((first.id, isbd.render(second)), ("b1", "Lakes\n"))

    def test_keys(self) -> None:
        [key] = isbd.keys(BOOKS, **SHARED, by="title")
        self.assertEqual(key, isbd.Key(id="b1", form="Rivers : a history", key=key.key))
        self.assertEqual(tuple(key), (key.id, key.form, key.key))
        self.assertEqual(str(key), f"b1\tRivers : a history\t{key.key.hex()}")

    def test_findings(self) -> None:
        findings = isbd.check(BOOKS, **SHARED, rules="marc21")
        [finding] = (one for one in findings if one.code == "bad-isbn")
        self.assertEqual((finding.severity, finding.record, finding.id, finding.tag), ("error", 1, "b1", "020"))
        self.assertIn("bad-isbn", isbd.check(RIVERS, format="text"))
        self.assertIn('"code":"bad-isbn"', isbd.check(RIVERS, format="json"))

    def test_faults(self) -> None:
        with self.assertRaises(isbd.InputError) as raised:
            isbd.render(f"{LAKES}\n{DAMAGED}", strict=True)
        self.assertIsInstance(raised.exception, ValueError)
        self.assertEqual(raised.exception.code, "syntax")
        [fault] = raised.exception.diagnostics
        members = "code severity file member record id tag line column byte cause remedy"
        self.assertLessEqual(set(members.split()), dataclasses.asdict(fault).keys())
        self.assertEqual((fault.record, fault.line, fault.column), (2, 6, 6))
        self.assertIn("[syntax]", str(fault))
        made = isbd.Diagnostic(code="syntax", severity="error", cause="a cause", remedy="a remedy")
        self.assertEqual(isbd.InputError("a message", [made]).code, "syntax")
        self.assertTrue(issubclass(isbd.InputWarning, UserWarning))
        with self.assertWarns(isbd.InputWarning):
            isbd.render(f"{LAKES}\n{DAMAGED}")
        with self.assertRaises(ValueError):
            isbd.render(LAKES, view="no such view")

    def test_printing(self) -> None:
        places = {**SHARED, "font": [], "skip": 1, "test_sheet": False}
        self.assertTrue(isbd.cards(BOOKS, **places, set="full", sheet="a4", format="pdf").startswith(b"%PDF-"))
        self.assertIn(b"Rivers", isbd.cards(BOOKS, **places, stock="avery-5388", format="html"))
        self.assertIn(b"RIV", isbd.spine_labels(BOOKS, **places, stock="avery-5160", pocket=True, format="html"))
        paper = {**SHARED, "font": None, "sections": "letters", "sheet": "letter", "title": "Waters"}
        self.assertIn(b"<title>Waters</title>", isbd.list(BOOKS, **paper, kind="bibliography", format="html"))
        self.assertIn(b"2025/2", isbd.list(BOOKS, kind="accessions", format="csv"))
        with self.assertRaisesRegex(ValueError, "font"):
            isbd.cards(BOOKS, font=b"no font")
