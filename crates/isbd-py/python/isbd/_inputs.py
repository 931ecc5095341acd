"""Turns whatever a caller gives as records into the few kinds of input that the engine reads."""

from __future__ import annotations

import json
import os
from collections.abc import Callable, Iterable, Iterator, Mapping
from itertools import groupby
from typing import Any, Protocol, TypeAlias

from ._engine import Record


class Stream(Protocol):
    """A file that is open for bytes."""

    def read(self, size: int, /) -> bytes: ...


class ForeignRecord(Protocol):
    """A record of pymarc."""

    def as_dict(self) -> Mapping[str, object]: ...


Readable: TypeAlias = "bytes | bytearray | memoryview | str | os.PathLike[str] | Stream"
Item: TypeAlias = "Readable | Record | ForeignRecord | Mapping[str, object]"
# pymarc's reader gives None for a record that it cannot read.
Data: TypeAlias = "Item | Iterable[Item | None]"
Input: TypeAlias = bytes | str | Callable[[int], bytes]

# A character takes at most four bytes in UTF-8.
_LONGEST_CHARACTER = 4

# This is no JSON, so the engine reports a lost record in the place of one that pymarc could not read.
_UNREAD = '{"leader": "", "fields": [None from pymarc]}'


def inputs_of(data: Data) -> Iterator[Input | Record]:
    """Each text, buffer or file is an input, as each file is for the command. Holdings records may follow in the next.

    Foreign records that follow one another make one input together, so that a diagnostic counts them as the
    caller does.
    """
    items: Any = data if isinstance(data, Iterable) and not _is_item(data) else [data]
    for is_foreign, group in groupby(items, lambda item: _is_foreign(item) or (item is None and items is data)):
        if is_foreign:
            yield from _foreign_inputs(group)
        else:
            yield from (item if isinstance(item, Record) else input_of(item) for item in group)


def input_of(source: Any) -> Input:
    """Bytes, a file's name, or a function that reads."""
    if isinstance(source, str):
        return encode(source)
    if isinstance(source, bytes | bytearray | memoryview):
        return bytes(source)
    if isinstance(source, os.PathLike):
        return os.fsdecode(source)
    if hasattr(source, "read"):
        if isinstance(source.read(0), str):
            return lambda size: encode(source.read(max(size // _LONGEST_CHARACTER, 1)))
        return lambda size: bytes(source.read(size))
    kind = type(source).__name__
    raise TypeError(f"records are bytes, text, a path object, an open file or pymarc's records, but this is {kind}")


def encode(text: str) -> bytes:
    """UTF-8 has no bytes for a lone surrogate, so one becomes a replacement character."""
    try:
        return text.encode()
    except UnicodeEncodeError:
        return text.encode("utf-16", "surrogatepass").decode("utf-16", "replace").encode()


def _is_item(data: object) -> bool:
    """Text, files and pymarc's records can be iterated over too, but their parts are not records."""
    return isinstance(data, str | bytes | bytearray | memoryview) or hasattr(data, "read") or _is_foreign(data)


def _is_foreign(item: object) -> bool:
    return isinstance(item, Mapping) or hasattr(item, "as_dict")


def _foreign_inputs(records: Iterable[Any]) -> Iterator[bytes]:
    # With `to_unicode=False` pymarc keeps a record's bytes, and the engine finds their encoding.
    for is_raw, group in groupby(records, _is_raw):
        if is_raw:
            yield b"".join(record.as_marc() for record in group)
        else:
            yield encode("\n".join(map(_json_of, group)))


def _is_raw(record: object) -> bool:
    return any(type(field).__name__ == "RawField" for field in getattr(record, "fields", ()))


def _json_of(record: Any) -> str:
    if record is None:
        return _UNREAD
    return json.dumps(dict(record) if isinstance(record, Mapping) else record.as_dict(), ensure_ascii=False)
