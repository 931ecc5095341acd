"""What the checks of this folder share: running the `dump` example, and writing ISO 2709 for it."""

import subprocess
import sys
import tempfile
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

Record = list[str]


@dataclass
class Dump:
    """Each record's fields (tag, indicators, text in NFC), and the diagnostics."""

    records: list[Record]
    diagnostics: list[str]

    def codes(self) -> set[str]:
        return {line.split(":")[0] for line in self.diagnostics}


def nfc(text: str) -> str:
    return unicodedata.normalize("NFC", text)


def dump(source: Path | bytes, *encoding: str) -> Dump:
    """Reads a file or some bytes with the program that the check's first argument names."""
    if isinstance(source, bytes):
        with tempfile.NamedTemporaryFile() as file:
            file.write(source)
            file.flush()
            return dump(Path(file.name), *encoding)
    done = subprocess.run([sys.argv[1], source, *encoding], capture_output=True, check=True)
    lines = nfc(done.stdout.decode()).split("\n")[:-1]
    return Dump([line.split("\x1e")[1:] for line in lines], done.stderr.decode().split("\n")[:-1])


def iso2709(fields: Iterable[tuple[str, bytes]], position_09: str = " ") -> bytes:
    directory, data = b"", b""
    for tag, field in fields:
        directory += f"{tag}{len(field) + 1:04}{len(data):05}".encode()
        data += field + b"\x1e"
    base = 24 + len(directory) + 1
    leader = f"{base + len(data) + 1:05}nam {position_09}22{base:05} a 4500"
    return leader.encode() + directory + b"\x1e" + data + b"\x1d"


def titled(title: bytes, position_09: str = " ") -> bytes:
    return iso2709([("245", b"00\x1fa" + title)], position_09)


class Verdicts:
    """Prints each finding, and ends the program with the worst."""

    def __init__(self) -> None:
        self.failures = 0

    def add(self, passed: bool, finding: str) -> None:
        self.failures += not passed
        print("ok  " if passed else "FAIL", finding)

    def exit(self) -> None:
        sys.exit(1 if self.failures else 0)
