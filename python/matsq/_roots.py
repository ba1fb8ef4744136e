"""Roots of one matrix over GF(2)."""

import json
from collections.abc import Iterable, Mapping, Set
from typing import Any

from . import _core
from ._errors import InputError, whole
from ._progress import Listener, ProgressOption

MatrixLike = Iterable[Any]


def root(
    rows: MatrixLike, power: int = 2, *, progress: ProgressOption = None
) -> list[list[int]] | None:
    """A matrix whose `power`-th power is the given one, or None if there is none.

    The matrix is a list of rows, a NumPy array or a Sage matrix over GF(2). The root is checked.
    `classify` says why there is none.
    """
    with Listener(progress) as listener:
        text = _core.root(*_entries_of(rows), whole("power", power, 64), listener)
    return None if text is None else [list(map(int, row)) for row in text.split()]


def count_roots(rows: MatrixLike, power: int = 2, *, progress: ProgressOption = None) -> int:
    """How many matrices have the given one for their `power`-th power."""
    with Listener(progress) as listener:
        return _core.count_roots(*_entries_of(rows), whole("power", power, 64), listener)


def classify(
    rows: MatrixLike, power: int = 2, *, count: bool = False, progress: ProgressOption = None
) -> dict[str, Any]:
    """What `matsq sqrt --json` prints: the class, its size, and a root or why there is none.

    With `count` it has "root_count" too. As in the JSON, large numbers are strings of digits.
    """
    with Listener(progress) as listener:
        text = _core.classify(*_entries_of(rows), whole("power", power, 64), bool(count), listener)
    result: dict[str, Any] = json.loads(text)
    return result


def rows_of(matrix: MatrixLike) -> list[list[int]]:
    """Any matrix that `root` takes, as lists of 0 and 1."""
    size, entries = _entries_of(matrix)
    return [list(entries[i * size : (i + 1) * size]) for i in range(size)]


def _check_ring(value: object, is_entry: bool) -> None:
    """By the marks that Sage, galois and python-flint leave on matrices, vectors and elements."""
    ring: object
    if hasattr(value, "parent") and hasattr(value, "base_ring"):
        sage_ring = value.parent() if is_entry else value.base_ring()
        # In Sage a plain 1 is an element of the integers.
        if sage_ring.cardinality() == 2 or (is_entry and str(sage_ring) == "Integer Ring"):
            return
        ring = sage_ring
    elif hasattr(type(value), "irreducible_poly"):
        ring = f"GF({getattr(type(value), 'order', None)})"
    elif hasattr(value, "modulus"):
        ring = "GF(2)" if value.modulus() == 2 else f"the integers modulo {value.modulus()}"
    else:
        return
    if ring != "GF(2)":
        raise InputError(f"the matrix is over {ring}; only GF(2) is read")


def _items_of(value: object, what: str) -> list[Any]:
    _check_ring(value, is_entry=False)
    if hasattr(value, "tolist"):
        value = value.tolist()
    elif hasattr(value, "base_ring") and hasattr(value, "dot_product") and hasattr(value, "list"):
        value = value.list()  # a Sage vector may lack __iter__
    if not isinstance(value, Iterable) or isinstance(value, Mapping | Set):
        raise InputError(f"{what} must be a sequence, not {type(value).__name__}")
    return list(value)


def _bit_of(entry: object, row: int, column: int) -> bool:
    if type(entry) is not int:
        _check_ring(entry, is_entry=True)
    if isinstance(entry, str) and entry in ("0", "1"):
        return entry == "1"
    if not isinstance(entry, str) and (entry == 0 or entry == 1):
        return bool(entry == 1)
    raise InputError(f"row {row}, column {column}: {entry!r} is not 0 or 1; only GF(2) is read")


def _entries_of(matrix: MatrixLike) -> tuple[int, bytes]:
    rows = _items_of(matrix, "a matrix")
    entries = bytearray()
    for i, given in enumerate(rows):
        row = _items_of(given, "a row")
        if len(row) != len(rows):
            raise InputError(
                f"the matrix is not square: it has {len(rows)} rows, and row {i} has "
                f"{len(row)} entries"
            )
        entries.extend(_bit_of(entry, i, j) for j, entry in enumerate(row))
    return len(rows), bytes(entries)
