"""Hands a call's options and records to the engine, and its output or its faults back."""

from __future__ import annotations

import datetime
import os
import warnings
from codecs import BOM_UTF16_BE, BOM_UTF16_LE
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from . import _engine
from ._faults import InputError, InputWarning, Listener, diagnostics_of
from ._inputs import Data, encode, inputs_of

# A longer text is not taken for the name of a file.
_LONGEST_NAME = 260


class Job:
    """A product with its checked options."""

    def __init__(self, product: str, options: Mapping[str, Any]) -> None:
        rest = dict(options)
        self._listener: Listener | None = rest.pop("on_diagnostic", None)
        profile, fonts = rest.pop("profile", None), _fonts(rest.pop("font", None))
        try:
            self._call = _engine.Call(product, pairs_of(rest), _profile(profile), fonts)
        except ValueError as error:
            if str(error).startswith("the profile"):
                raise ValueError(f"{error}{hint_of_path(profile)}") from None
            raise

    def run(self, data: Data) -> bytes:
        output, report, refusal, loss = self._call.run(inputs_of(data))
        if self._listener is not None:
            for diagnostic in diagnostics_of(report):
                self._listener(diagnostic)
        if refusal:
            raise InputError(refusal + hint_of_path(data), diagnostics_of(report))
        if loss and self._listener is None:
            warnings.warn(loss, InputWarning, stacklevel=3)
        return output


def pairs_of(options: Mapping[str, object]) -> list[tuple[str, str]]:
    """The options as the command would get them."""
    return [(name.rstrip("_").replace("_", "-"), _text(value)) for name, value in options.items() if value is not None]


def hint_of_path(text: object) -> str:
    """Advice for the likeliest slip: a file's name where its contents belong."""
    is_name = isinstance(text, str) and 0 < len(text) < _LONGEST_NAME and not set(text) & set("\n$=<{") and "." in text
    return "; a str is the text itself, so give a file as a pathlib.Path" if is_name else ""


def _text(value: object) -> str:
    if isinstance(value, datetime.date):
        return value.isoformat()[: len("YYYY-MM-DD")]
    if isinstance(value, os.PathLike):
        # A spreadsheet saves a list of ids in any encoding, but the ids themselves are ASCII as a rule.
        file = Path(value).read_bytes()
        return file.decode("utf-16" if file[:2] in (BOM_UTF16_BE, BOM_UTF16_LE) else "utf-8-sig", "replace")
    if isinstance(value, Iterable) and not isinstance(value, str | bytes):
        return "\n".join(map(str, value))
    return str(value)


def _profile(profile: Any) -> bytes | None:
    if isinstance(profile, os.PathLike):
        return Path(profile).read_bytes()
    return encode(profile) if isinstance(profile, str) else profile


def _fonts(given: Any) -> list[bytes]:
    fonts = [given] if isinstance(given, bytes | bytearray | str | os.PathLike) else given or []
    return [Path(font).read_bytes() if isinstance(font, str | os.PathLike) else bytes(font) for font in fonts]
