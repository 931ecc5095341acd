"""ISBD displays, sort keys, catalogue cards, spine labels, lists and checks from MARC 21 records.

>>> import isbd
>>> isbd.render("245 00 $aŘeky$bdějiny", view="labelled", lang="cs")
'Název: Řeky : dějiny\\n'

Options have the names and the values of the flags of the `isbd` command, and the output is the same.
"""

from . import _engine
from ._engine import Record, stylesheet
from ._faults import Diagnostic, InputError, InputWarning
from ._products import Key, Renderer, cards, check, keys, render, spine_labels
from ._products import list as list
from ._reading import read

__version__ = _engine.VERSION

# `list` is left out, so that `from isbd import *` does not hide Python's own.
__all__ = [
    "Diagnostic",
    "InputError",
    "InputWarning",
    "Key",
    "Record",
    "Renderer",
    "cards",
    "check",
    "keys",
    "read",
    "render",
    "spine_labels",
    "stylesheet",
]
