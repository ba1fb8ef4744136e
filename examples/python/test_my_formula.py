"""Tests a formula of one's own against matsq's enumeration: `pytest examples/python`.

The formula follows sections 3 to 5 of Miller's paper, and uses nothing of matsq's.
"""

from collections.abc import Iterator
from fractions import Fraction
from math import prod

import pytest

import matsq


def partitions(total: int, largest: int) -> Iterator[list[int]]:
    if total == 0:
        yield []
    for first in range(min(total, largest), 0, -1):
        for rest in partitions(total - first, first):
            yield [first, *rest]


def belongs_to_a_square(columns: list[int]) -> bool:
    return all(columns.count(column) == 1 for column in columns if column % 2 == 1)


def centraliser_order(columns: list[int], q: int) -> Fraction:
    order = Fraction(q ** sum(column**2 for column in columns))
    for column, following in zip(columns, [*columns[1:], 0], strict=False):
        order *= prod(1 - Fraction(1, q**j) for j in range(1, column - following + 1))
    return order


def irreducibles(degree: int) -> int:
    smaller = sum(d * irreducibles(d) for d in range(1, degree) if degree % d == 0)
    return ((1 << degree) - smaller) // degree


def my_formula(n: int) -> Fraction:
    """Each irreducible polynomial gets a partition; a class has |GL| / |centraliser| members."""
    series = [Fraction(1)] + [Fraction(0)] * n
    for degree in range(1, n + 1):
        factor = [
            sum(
                1 / centraliser_order(columns, 2**degree)
                for columns in partitions(weight, weight)
                if belongs_to_a_square(columns)
            )
            for weight in range(n // degree + 1)
        ]
        for _ in range(irreducibles(degree)):
            series = [
                sum(
                    (factor[w] * series[i - w * degree] for w in range(i // degree + 1)), Fraction()
                )
                for i in range(n + 1)
            ]
    return series[n] * prod((1 << n) - (1 << i) for i in range(n))


@pytest.mark.parametrize("n", range(1, 8))
def test_my_formula(n: int) -> None:
    enumerated = matsq.count(n, method="sliced" if n <= 5 else "orbits").squares
    mine = my_formula(n)
    assert mine == enumerated, f"at n = {n} my formula gives {mine}, and enumeration {enumerated}"
