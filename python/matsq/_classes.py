"""The conjugacy classes over GF(2), and a test of one's own code on each."""

import json
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from . import _core
from ._errors import InputError, MismatchError, whole
from ._progress import Listener
from ._roots import rows_of

Rows = list[list[int]]
UsersFunction = Callable[[Rows], Any]


@dataclass(frozen=True)
class ConjugacyClass:
    """One class of `matsq classes`."""

    elementary_divisors: str
    matrix: Rows
    """A representative."""
    partitions: dict[str, tuple[int, ...]]
    """For each irreducible polynomial, the sizes of its Jordan blocks."""
    invertible: bool
    centraliser_order: int
    class_size: int
    root_count: int
    """The square roots of each member."""
    samples: list[Rows] = field(repr=False)


class WrongAnswer(MismatchError, AssertionError):
    """A function that `check_implementation` tried is wrong on `matrix`, of `conjugacy_class`."""

    conjugacy_class: ConjugacyClass
    matrix: Rows


def classes(
    n: int, *, invertible: bool = False, samples: int = 0, seed: int = 1
) -> list[ConjugacyClass]:
    """The classes of n x n matrices, n <= 16, simplest first, with `samples` random members."""
    with Listener(False) as listener:
        text = _core.classes(
            whole("n", n),
            bool(invertible),
            whole("samples", samples, 64),
            whole("seed", seed, 64),
            listener,
        )
    return [
        ConjugacyClass(
            elementary_divisors=listed["elementary_divisors"],
            matrix=_from_digits(listed["matrix"]),
            partitions={part["polynomial"]: tuple(part["partition"]) for part in listed["class"]},
            invertible=listed["invertible"],
            centraliser_order=int(listed["centraliser_order"]),
            class_size=int(listed["class_size"]),
            root_count=int(listed["root_count"]),
            samples=[_from_digits(sample) for sample in listed.get("samples", [])],
        )
        for listed in json.loads(text)["classes"]
    ]


def check_implementation(
    n: int,
    *,
    is_square: UsersFunction | None = None,
    sqrt: UsersFunction | None = None,
    centraliser_order: UsersFunction | None = None,
    class_size: UsersFunction | None = None,
    root_count: UsersFunction | None = None,
    samples: int = 3,
    seed: int = 1,
) -> int:
    """Tries each function on every class of size n, and returns on how many matrices.

    Each is given the rows of a representative and of `samples` random members, as lists of 0 and 1.
    `sqrt` may return any root, and must return None where there is none. The simplest class on
    which one is wrong, or raises an exception, raises WrongAnswer.
    """
    functions = {
        "is_square": is_square,
        "sqrt": sqrt,
        "centraliser_order": centraliser_order,
        "class_size": class_size,
        "root_count": root_count,
    }
    given = {name: function for name, function in functions.items() if function is not None}
    if not given:
        raise InputError(f"give at least one function: {', '.join(functions)}")
    listed = classes(n, samples=samples, seed=seed)
    for each in listed:
        for matrix in [each.matrix, *each.samples]:
            for name, function in given.items():
                _try(name, function, each, matrix)
    return len(listed) * (samples + 1)


def _try(name: str, function: UsersFunction, listed: ConjugacyClass, matrix: Rows) -> None:
    right = listed.root_count > 0 if name in ("is_square", "sqrt") else getattr(listed, name)
    ours = f"{listed.root_count} roots" if name == "sqrt" else right
    cause = None
    try:
        answer = function([row[:] for row in matrix])
        if name != "sqrt":
            is_right, theirs = bool(answer == right), repr(answer)
        elif answer is None:
            is_right, theirs = not right, "None"
        else:
            root = rows_of(answer)
            is_right, theirs = _square(root) == matrix, f"{root}, whose square is {_square(root)}"
    except Exception as error:
        cause, is_right, theirs = error, False, f"{type(error).__name__}: {error}"
    if is_right:
        return
    wrong = WrongAnswer(
        f"{name} is wrong on the class {listed.elementary_divisors}, of size {listed.class_size}\n"
        f"  matrix: {matrix}\n  yours:  {theirs}\n  matsq:  {ours}"
    )
    wrong.conjugacy_class, wrong.matrix = listed, matrix
    raise wrong from cause


def _from_digits(rows: list[str]) -> Rows:
    return [list(map(int, row)) for row in rows]


def _square(rows: Rows) -> Rows:
    columns = list(zip(*rows, strict=True))
    return [[sum(map(int.__and__, row, column)) % 2 for column in columns] for row in rows]
