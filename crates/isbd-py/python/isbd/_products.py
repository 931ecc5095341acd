"""One function for each command."""

from __future__ import annotations

import builtins
from typing import TYPE_CHECKING, Literal, NamedTuple, overload

from ._faults import Diagnostic, diagnostics_of
from ._inputs import Data
from ._job import Job

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from ._options import CardOptions, CheckOptions, KeyOptions, LabelOptions, ListOptions, RenderOptions


class Renderer:
    """The options of `render`, checked once for any number of calls. Threads may share it."""

    def __init__(self, **options: Unpack[RenderOptions]) -> None:
        self._job = Job("render", options)

    def render(self, data: Data, /) -> str:
        """The displays of the records."""
        return self._job.run(data).decode()


class Key(NamedTuple):
    """A record's place in a catalogue. As a string, it is a line of `isbd keys` without its end."""

    id: str
    form: str
    key: bytes

    def __str__(self) -> str:
        return f"{self.id}\t{self.form}\t{self.key.hex()}"


def render(data: Data, /, **options: Unpack[RenderOptions]) -> str:
    """The displays of the records, as `isbd render` writes them."""
    return Job("render", options).run(data).decode()


def keys(data: Data, /, **options: Unpack[KeyOptions]) -> builtins.list[Key]:
    """The filing form and the sort key of each record. Only keys of one `lang` compare."""
    lines = (line.split("\t") for line in Job("keys", options).run(data).decode().split("\n")[:-1])
    return [Key(id_, form, bytes.fromhex(key)) for id_, form, key in lines]


@overload
def check(data: Data, /, *, format: None = None, **options: Unpack[CheckOptions]) -> builtins.list[Diagnostic]: ...


@overload
def check(data: Data, /, *, format: Literal["text", "json"], **options: Unpack[CheckOptions]) -> str: ...


def check(
    data: Data, /, *, format: str | None = None, **options: Unpack[CheckOptions]
) -> builtins.list[Diagnostic] | str:
    """What is wrong with the records. With a `format`, it is the text that `isbd check` writes."""
    output = Job("check", {**options, "format": format or "json"}).run(data).decode()
    return output if format else diagnostics_of(output)


def cards(data: Data, /, **options: Unpack[CardOptions]) -> bytes:
    """Catalogue cards: the file that `isbd cards` writes."""
    return Job("cards", options).run(data)


def spine_labels(data: Data, /, **options: Unpack[LabelOptions]) -> bytes:
    """A label for each copy: the file that `isbd spine-labels` writes."""
    return Job("spine-labels", options).run(data)


def list(
    data: Data, /, *, kind: Literal["bibliography", "accessions", "withdrawals"], **options: Unpack[ListOptions]
) -> bytes:
    """A bibliography, an accession register or a list of withdrawals: the file that `isbd list` writes."""
    return Job("list", {**options, "kind": kind}).run(data)
