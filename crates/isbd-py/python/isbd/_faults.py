"""What was wrong with the records, and how a caller learns of it."""

from __future__ import annotations

import json
from collections.abc import Callable, Sequence
from dataclasses import dataclass, fields
from typing import Literal, TypeAlias


@dataclass(frozen=True, kw_only=True)
class Diagnostic:
    """One fault, with the members of a line of the command's `--report`. What is not known is None."""

    code: str
    severity: Literal["error", "warning", "hint"]
    file: str | None = None
    member: str | None = None
    record: int | None = None
    id: str | None = None
    tag: str | None = None
    position: int | None = None
    line: int | None = None
    column: int | None = None
    byte: int | None = None
    cause: str
    remedy: str

    def __str__(self) -> str:
        names = ("file", "member", "record", "id", "tag", "line", "column", "byte" if self.line is None else "")
        # A repr keeps record text from driving a terminal or forging a line of a log.
        parts = [f"{name} {value!r}" for name in names if (value := getattr(self, name, None)) is not None]
        return f"{', '.join(parts)}{': ' if parts else ''}{self.cause} [{self.code}]"


class InputError(ValueError):
    """No record gave output, or a strict call met a fault."""

    def __init__(self, message: str, diagnostics: Sequence[Diagnostic] = ()) -> None:
        super().__init__(message)
        self.diagnostics = list(diagnostics)

    @property
    def code(self) -> str | None:
        """The code of the first error, else of the first warning."""
        gravest = min(self.diagnostics, key=lambda one: one.severity != "error", default=None)
        return gravest.code if gravest else None


class InputWarning(UserWarning):
    """Some of the input was lost, and the call had no `on_diagnostic` to tell."""


Listener: TypeAlias = Callable[[Diagnostic], object]

_MEMBERS = {field.name for field in fields(Diagnostic)}


def diagnostics_of(report: str, file: str | None = None) -> list[Diagnostic]:
    """Reads one JSON object a line. Record text may hold line ends that only `splitlines` knows."""
    lines = ({"file": file, **json.loads(line)} for line in report.split("\n") if line)
    return [Diagnostic(**{name: line[name] for name in _MEMBERS & line.keys()}) for line in lines]
