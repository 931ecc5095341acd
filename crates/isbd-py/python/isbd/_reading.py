"""Records, one at a time, from an input of any length."""

from __future__ import annotations

import warnings
from collections.abc import Iterator
from typing import TYPE_CHECKING

from . import _engine
from ._engine import Record
from ._faults import Diagnostic, InputError, InputWarning, Listener, diagnostics_of
from ._inputs import Readable, input_of
from ._job import hint_of_path, pairs_of

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from ._options import ReadOptions

_AT_ONCE = 256
_KEPT = 100


def read(source: Readable, /, **options: Unpack[ReadOptions]) -> Iterator[Record]:
    """The records of a file, a stream, bytes or text, in flat memory. A damaged record loses no other."""
    listener, opened = options.pop("on_diagnostic", None), input_of(source)
    records = _engine.Records(opened, pairs_of(options))
    return _stream(records, opened if isinstance(opened, str) else None, listener, hint_of_path(source))


def _stream(records: _engine.Records, file: str | None, listener: Listener | None, hint: str) -> Iterator[Record]:
    errors: list[Diagnostic] = []
    has_record = False
    while taken := records.take(_AT_ONCE):
        for record, report in taken:
            for diagnostic in diagnostics_of(report, file) if report else ():
                if listener is not None:
                    listener(diagnostic)
                if diagnostic.severity == "error" and len(errors) < _KEPT:
                    errors.append(diagnostic)
            if record is not None:
                has_record = True
                yield record
    if errors and not has_record:
        raise InputError(f"{errors[0]}{hint}", errors)
    if errors and listener is None:
        warnings.warn(f"{errors[0]}{' (the first of several errors)' * (len(errors) > 1)}", InputWarning, stacklevel=2)
