"""A test of one's own code, class by class."""

from collections.abc import Callable, Iterable, Iterator
from functools import reduce
from itertools import compress
from operator import xor
from typing import Any, SupportsIndex

from ._classes import ConjugacyClass, Rows, classes, safe_repr
from ._errors import InputError, MismatchError, whole
from ._progress import Listener, ProgressOption
from ._roots import rows_of

UsersFunction = Callable[[Rows], Any]

# Every class of the small sizes, and then both sides of each size of a machine's words.
_LADDER = (*range(1, 11), 31, 32, 33, 63, 64, 65, 127, 128, 129)
_LARGEST_LISTED = 16
_LARGEST_PICKED = 1024
_LARGEST_PRINTED = 10


class WrongAnswer(MismatchError, AssertionError):
    """A function that `check_formula` or `check_implementation` tried is wrong."""

    step: str
    """The keyword under which the function was given."""
    arguments: tuple[Any, ...]
    """Those of the call that went wrong."""
    conjugacy_class: ConjugacyClass
    """From `check_implementation` only, as is `matrix`."""
    matrix: Rows


def check_implementation(
    n: SupportsIndex | Iterable[SupportsIndex] | None = None,
    *,
    is_square: UsersFunction | None = None,
    sqrt: UsersFunction | None = None,
    centraliser_order: UsersFunction | None = None,
    class_size: UsersFunction | None = None,
    root_count: UsersFunction | None = None,
    samples: int = 3,
    seed: int = 1,
    pick: int = 40,
    progress: ProgressOption = None,
) -> int:
    """Tries each function on the classes of one size or several, and returns on how many matrices.

    Without `n` it tries the sizes 1 to 10, 31 to 33, 63 to 65 and 127 to 129. Up to size 16 it
    takes every class. Of each larger size it takes `pick` classes that are hard to get right.

    Each function is given the rows of a representative and of `samples` random members, as lists of
    0 and 1. `sqrt` may return any root, and must return None where there is none. The first class
    on which one is wrong, or raises an exception, raises WrongAnswer.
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
    sizes = _sizes_from(n)
    tried = 0
    with Listener(progress) as listener:
        for listed in _classes_of(sizes, samples, seed, pick, listener):
            for matrix in [listed.matrix, *listed.samples]:
                for name, function in given.items():
                    _try(name, function, listed, matrix)
                tried += 1
    return tried


def _sizes_from(given: SupportsIndex | Iterable[SupportsIndex] | None) -> list[int]:
    if given is None:
        return list(_LADDER)
    # NumPy's arrays of no dimension claim to be iterable.
    if isinstance(given, Iterable) and getattr(given, "ndim", 1) > 0:
        sizes = [whole("n", size) for size in given]
    else:
        sizes = [whole("n", given)]  # type: ignore[arg-type]
    if not sizes:
        raise InputError("give at least one size")
    for size in sizes:
        if not 1 <= size <= _LARGEST_PICKED:
            raise InputError(f"n must be from 1 to {_LARGEST_PICKED}, not {size}")
    return sizes


def _classes_of(
    sizes: list[int], samples: int, seed: int, pick: int, listener: Listener
) -> Iterator[ConjugacyClass]:
    for step, size in enumerate(sizes):
        picked = pick if size > _LARGEST_LISTED else None
        listed = classes(size, samples=samples, seed=seed, pick=picked)
        between_reports = len(listed) // 50 + 1
        for number, each in enumerate(listed):
            if number % between_reports == 0:
                done = (step + number / len(listed)) / len(sizes)
                listener.report(f"checking n = {size}", done, None, None)
            yield each


def _try(name: str, function: UsersFunction, listed: ConjugacyClass, matrix: Rows) -> None:
    right = listed.root_count > 0 if name in ("is_square", "sqrt") else getattr(listed, name)
    cause = None
    try:
        answer = function([row[:] for row in matrix])
        if name == "sqrt" and answer is not None:
            theirs = _fault_in_root(rows_of(answer), matrix)
        elif name == "sqrt":
            theirs = "None" if right else None
        else:
            theirs = None if answer == right else brief(answer)
    except Exception as error:
        cause = error
        theirs = describe_exception(error)
    if theirs is None:
        return
    ours = f"{brief(listed.root_count)} roots" if name == "sqrt" else brief(right)
    size = len(matrix)
    shown = matrix if size <= _LARGEST_PRINTED else f"{size} x {size}, in this exception's `matrix`"
    wrong = WrongAnswer(
        f"{name} is wrong on the class {_shortened(listed.elementary_divisors)}, "
        f"of size {brief(listed.class_size)}\n"
        f"  matrix: {shown}\n  yours:  {theirs}\n  matsq:  {ours}"
    )
    wrong.step = name
    wrong.arguments = (matrix,)
    wrong.conjugacy_class = listed
    wrong.matrix = matrix
    raise wrong from cause


def _fault_in_root(root: Rows, matrix: Rows) -> str | None:
    square = _square(root)
    if square == matrix:
        return None
    if len(root) <= _LARGEST_PRINTED:
        return f"{root}, whose square is {square}"
    if len(root) != len(matrix):
        return f"a matrix of size {len(root)}"
    row = next(i for i in range(len(root)) if square[i] != matrix[i])
    return f"a matrix whose square is first wrong in row {row}"


def _square(rows: Rows) -> Rows:
    """Row i of the square is the sum of the rows that row i names. A number holds a row's bytes."""
    numbers = [int.from_bytes(bytes(row), "little") for row in rows]
    sums = (reduce(xor, compress(numbers, row), 0) for row in rows)
    return [list(total.to_bytes(len(rows), "little")) for total in sums]


def brief(value: object) -> str:
    if isinstance(value, int) and value.bit_length() > 256:
        return f"a number of {value.bit_length()} bits, which ends in {abs(value) % 10**12:012}"
    try:
        return _shortened(safe_repr(value))
    except ValueError:  # such as a fraction with too many digits
        return f"a {type(value).__name__} that is too long to print"


def describe_exception(error: Exception) -> str:
    return _shortened(f"{type(error).__name__}: {error}")


def _shortened(text: str) -> str:
    most = 160
    return text if len(text) <= most else text[:most] + " ..."
