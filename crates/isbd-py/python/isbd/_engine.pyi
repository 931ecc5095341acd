from collections.abc import Callable, Iterable
from typing import TypeAlias, final

VERSION: str

# Bytes, a file's name, or a function that reads up to so many bytes.
_Input: TypeAlias = bytes | str | Callable[[int], bytes]

@final
class Record:
    @property
    def id(self) -> str: ...

@final
class Records:
    def __new__(cls, source: _Input, pairs: list[tuple[str, str]]) -> Records: ...
    def take(self, count: int) -> list[tuple[Record | None, str]]: ...

@final
class Call:
    def __new__(cls, product: str, pairs: list[tuple[str, str]], profile: bytes | None, fonts: list[bytes]) -> Call: ...
    def run(self, inputs: Iterable[_Input | Record]) -> tuple[bytes, str, str | None, str | None]: ...

def stylesheet() -> str: ...
