"""Counts the matrices over GF(2) that are squares, and other powers over other fields.

    >>> import matsq
    >>> matsq.verify(4).agreed
    True
    >>> matsq.formula(4)
    [1, 2, 10, 260, 31096]

Long calls release the GIL and stop at Ctrl-C. Their `progress` is True or False for a line on
standard error, or a function that takes a Progress; by default a terminal or a notebook gets the
line. Notices go to the logger "matsq", each once.
"""

from . import _core
from ._checking import WrongAnswer, check_implementation
from ._classes import ConjugacyClass, classes
from ._counting import Count, Verdict, count, squares, verify
from ._errors import Error, InputError, MachineError, MismatchError
from ._formula import Limits, formula, limits
from ._progress import Progress
from ._roots import classify, count_roots, root
from ._steps import check_formula
from ._stress import StressedDevice, stress

__version__: str = _core.version

__all__ = [
    "ConjugacyClass",
    "Count",
    "Error",
    "InputError",
    "Limits",
    "MachineError",
    "MismatchError",
    "Progress",
    "StressedDevice",
    "Verdict",
    "WrongAnswer",
    "check_formula",
    "check_implementation",
    "classes",
    "classify",
    "count",
    "count_roots",
    "formula",
    "limits",
    "root",
    "squares",
    "stress",
    "verify",
]
