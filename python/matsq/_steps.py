"""A test of one's own implementation of the paper's formula, step by step."""

import json
import operator
import time
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from itertools import islice
from typing import Any, SupportsIndex

from . import _core
from ._checking import WrongAnswer, brief, describe_exception
from ._classes import from_decimal
from ._errors import InputError, whole
from ._progress import Listener, ProgressOption

Partition = tuple[int, ...]
Step = Callable[..., Any]
Fault = tuple[str, str]
"""What the user's function gave, and what matsq has instead."""


@dataclass(frozen=True)
class _Case:
    """One call of a step. `find_fault` compares the answer with `right`."""

    arguments: tuple[Any, ...]
    right: Any
    find_fault: Callable[[Any, Any], Fault | None]


def check_formula(
    *,
    partitions: Step | None = None,
    centraliser_order: Step | None = None,
    irreducibles: Step | None = None,
    gl_order: Step | None = None,
    factor: Step | None = None,
    terms: Step | None = None,
    n: int = 30,
    q: int = 2,
    invertible: bool = False,
    progress: ProgressOption = None,
) -> int:
    """Tests the steps of the paper's algorithm for p-th powers over GF(q), of characteristic p.

    Give any of these functions. Each is called with all the arguments that terms 1 to `n` need.

        partitions(w)            the partitions of w that the Jordan blocks of a p-th power can
                                 form, each as a list of block sizes, in any order
        centraliser_order(l, q)  C(l, q), for such a list l; this q may be a power of the field's
        irreducibles(q, d)       the number of monic irreducibles of degree d, X included
        gl_order(n, q)           the order of GL(n, q)
        factor(d, n)             the coefficients of f(u, q^d), for the weights 0 to n // d
        terms(n)                 the terms 0 to n: a(n), or b(n) if `invertible`

    The steps are tried in this order, so the first wrong one is the likely cause of any others.
    The first wrong answer or exception raises WrongAnswer, whose `step` is the keyword and whose
    `arguments` are those of the call. Integers, fractions, and Sage's numbers and partitions all
    count. `n` is at most 40, or 20 for q above 16. Returns the number of calls.
    """
    functions = {
        "partitions": partitions,
        "centraliser_order": centraliser_order,
        "irreducibles": irreducibles,
        "gl_order": gl_order,
        "factor": factor,
        "terms": terms,
    }
    given = {name: function for name, function in functions.items() if function is not None}
    if not given:
        raise InputError(f"give at least one function: {', '.join(functions)}")
    for name, function in given.items():
        if not callable(function):
            raise InputError(f"{name} must be a function, not {brief(function)}")
    if whole("n", n) == 0:
        raise InputError("n must be at least 1")
    with Listener(progress) as listener:
        text = _core.formula_steps(whole("n", n), whole("q", q, 64), bool(invertible), listener)
        steps = json.loads(text)
        calls = 0
        for name, function in given.items():
            cases = list(_cases_of(name, steps))
            _try_each(name, function, cases, listener)
            calls += len(cases)
    return calls


def _cases_of(name: str, steps: dict[str, Any]) -> Iterator[_Case]:
    n, q = steps["n"], steps["q"]
    if name == "partitions":
        for row in steps["partitions"][1:]:
            right = [tuple(blocks) for blocks in row["partitions"]]
            yield _Case((row["weight"],), right, _fault_in_partitions)
    elif name == "centraliser_order":
        for row in steps["centraliser_orders"]:
            arguments = (row["partition"], int(row["q"]))
            yield _Case(arguments, _parse(row["order"]), _fault_in_number)
    elif name == "irreducibles":
        for row in steps["irreducibles"]:
            yield _Case((q, row["degree"]), _parse(row["count"]), _fault_in_number)
    elif name == "gl_order":
        for size in range(1, n + 1):
            yield _Case((size, q), _parse(steps["gl_orders"][size]), _fault_in_number)
    elif name == "factor":
        for row in steps["factors"]:
            coefficients = [_parse(text) for text in row["coefficients"]]
            yield _Case((row["degree"], n), coefficients, _fault_in_list)
    else:
        yield _Case((n,), [_parse(text) for text in steps["terms"]], _fault_in_list)


def _try_each(name: str, function: Step, cases: list[_Case], listener: Listener) -> None:
    next_report = 0.0
    for number, case in enumerate(cases):
        if time.monotonic() >= next_report:
            listener.report(f"checking {name}", number / len(cases), None, None)
            next_report = time.monotonic() + 0.1
        cause = None
        # The function gets its own copy of a list, which it may change.
        arguments = [list(each) if isinstance(each, list) else each for each in case.arguments]
        try:
            fault = case.find_fault(function(*arguments), case.right)
        except Exception as error:
            cause = error
            fault = (describe_exception(error), _shown(case.right))
        if fault is None:
            continue
        call = f"{name}({', '.join(map(repr, case.arguments))})"
        wrong = WrongAnswer(f"{call} is wrong\n  yours:  {fault[0]}\n  matsq:  {fault[1]}")
        wrong.step = name
        wrong.arguments = case.arguments
        raise wrong from cause


def _fault_in_number(answer: object, right: Fraction) -> Fault | None:
    value = _exact(answer)
    if value == right:
        return None
    if value is None or isinstance(answer, float):
        return (brief(answer), _shown(right))
    return (_shown(value), _shown(right))


def _fault_in_list(answer: Iterable[object], right: list[Fraction]) -> Fault | None:
    # One more than is due shows that there are too many, even of an endless generator.
    values = list(islice(answer, len(right) + 1))
    if len(values) != len(right):
        count = f"more than {len(right)}" if len(values) > len(right) else len(values)
        return (f"{count} values", f"{len(right)} values, for 0 to {len(right) - 1}")
    for index, (value, expected) in enumerate(zip(values, right, strict=True)):
        fault = _fault_in_number(value, expected)
        if fault is not None:
            return (f"{fault[0]} at index {index}", fault[1])
    return None


def _fault_in_partitions(
    answer: Iterable[Iterable[SupportsIndex]], right: list[Partition]
) -> Fault | None:
    allowed = set(right)
    seen: set[Partition] = set()
    for given in answer:
        blocks = tuple(sorted(map(operator.index, given), reverse=True))
        if blocks in seen:
            return (f"{list(blocks)} is repeated", "each partition once")
        if blocks not in allowed:
            advice = "; did you give its conjugate?" if _conjugate(blocks) in allowed else ""
            return (f"{list(blocks)} is surplus", f"no power has these block sizes{advice}")
        seen.add(blocks)
    for blocks in right:
        if blocks not in seen:
            return (f"{list(blocks)} is missing", f"{len(right)} partitions, not {len(seen)}")
    return None


def _conjugate(blocks: Partition) -> Partition:
    # No partition of the steps has a block as large as this limit.
    largest = min(max(blocks, default=0), 100)
    return tuple(sum(block > i for block in blocks) for i in range(largest))


def _exact(number: object) -> Fraction | None:
    """The value of any kind of number, or None for something else."""
    try:
        if hasattr(number, "numerator") and hasattr(number, "denominator"):
            # These are attributes in Python, and methods in Sage.
            parts = (number.numerator, number.denominator)
            top, bottom = (operator.index(part() if callable(part) else part) for part in parts)
            return Fraction(top, bottom)
        if isinstance(number, SupportsIndex):
            return Fraction(operator.index(number))
        if hasattr(number, "as_integer_ratio"):
            return Fraction(*number.as_integer_ratio())
        return None
    except (TypeError, ValueError, ArithmeticError):
        return None


def _parse(text: str) -> Fraction:
    top, _, bottom = text.partition("/")
    return Fraction(from_decimal(top), from_decimal(bottom or "1"))


def _shown(value: Fraction | list[object]) -> str:
    if isinstance(value, list):
        return f"a list of {len(value)}"
    if value.denominator == 1:
        return _digits(value.numerator)
    return f"{_digits(value.numerator)}/{_digits(value.denominator)}"


def _digits(number: int) -> str:
    """All digits of the values that the default range has, and both ends of a longer one."""
    text = str(Decimal(number))  # which, unlike int, has no limit on its digits
    return text if len(text) <= 300 else f"{text[:40]}...{text[-40:]} ({len(text)} digits)"
