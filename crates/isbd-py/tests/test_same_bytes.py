"""The installed package gives what the command gives. ISBD_COMMAND and ISBD_TESTDATA say where those are."""

import dataclasses
import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

import isbd

TESTDATA = Path(os.environ["ISBD_TESTDATA"])


def command(product: str, file: Path, options: dict) -> tuple[bytes, list[dict]]:
    with tempfile.TemporaryDirectory() as folder:
        report, ids = Path(folder, "report"), Path(folder, "ids")
        ids.write_text("\n".join(options.get("ids", [])))
        options = {name: ids if name == "ids" else value for name, value in options.items()}
        flags = [f"--{name}" if value is True else f"--{name}={value}" for name, value in options.items()]
        words = [os.environ["ISBD_COMMAND"], product, file, *flags, "-o", "-", "--report", report]
        output = subprocess.run(words, capture_output=True, check=False).stdout
        return output, [json.loads(line) for line in report.read_bytes().splitlines()]


def package(product: str, file: Path, options: dict) -> tuple[bytes, list[isbd.Diagnostic]]:
    diagnostics = []
    options = {"from_" if name == "from" else name.replace("-", "_"): value for name, value in options.items()}
    output = getattr(isbd, product.replace("-", "_"))(file, **options, on_diagnostic=diagnostics.append)
    if product == "keys":
        output = "".join(f"{key}\n" for key in output)
    return output.encode() if isinstance(output, str) else output, diagnostics


class SameBytes(unittest.TestCase):
    def test_every_call(self) -> None:
        for product, name, options in json.loads((TESTDATA / "packages/calls.json").read_bytes()):
            with self.subTest(product=product, file=name, options=options):
                if "profile" in options:
                    options["profile"] = TESTDATA / options["profile"]
                expected, lines = command(product, TESTDATA / name, options)
                output, diagnostics = package(product, TESTDATA / name, options)
                self.assertTrue(expected)
                self.assertEqual(output, expected)
                if product != "check":
                    self.assertEqual([known(dataclasses.asdict(one)) for one in diagnostics], list(map(known, lines)))


def known(members: dict) -> dict:
    return {name: value for name, value in members.items() if value is not None}
