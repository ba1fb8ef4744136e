"""Tests an implementation of the paper's formula against matsq: `pytest examples/python`.

The functions follow sections 3 to 5 of Miller's paper, and use nothing of matsq's. Put your own in
their place.
"""

from collections.abc import Iterator
from fractions import Fraction
from functools import cache
from math import prod

import matsq


def all_partitions(weight: int, largest: int) -> Iterator[list[int]]:
    if weight == 0:
        yield []
    for first in range(min(weight, largest), 0, -1):
        for rest in all_partitions(weight - first, first):
            yield [first, *rest]


def conjugate(parts: list[int]) -> list[int]:
    return [sum(part > i for part in parts) for i in range(max(parts, default=0))]


@cache
def partitions(weight: int) -> list[list[int]]:
    """The Jordan blocks of a square form a partition in which no odd column occurs twice."""
    return [
        conjugate(columns)
        for columns in all_partitions(weight, weight)
        if all(columns.count(column) == 1 for column in columns if column % 2 == 1)
    ]


def centraliser_order(blocks: list[int], q: int) -> Fraction:
    """Dickson's formula."""
    order = Fraction(q ** sum(column**2 for column in conjugate(blocks)))
    for size in set(blocks):
        order *= prod(1 - Fraction(1, q**j) for j in range(1, blocks.count(size) + 1))
    return order


def irreducibles(q: int, degree: int) -> int:
    """Each element of GF(q^degree) is a root of one irreducible, whose degree divides that."""
    of_lower_degree = sum(d * irreducibles(q, d) for d in range(1, degree) if degree % d == 0)
    elements: int = q**degree
    return (elements - of_lower_degree) // degree


def gl_order(n: int, q: int) -> int:
    return prod(int(q**n - q**i) for i in range(n))


def factor(degree: int, n: int) -> list[Fraction]:
    """What one irreducible polynomial of that degree contributes to the generating function."""
    return [
        sum((1 / centraliser_order(blocks, 2**degree) for blocks in partitions(weight)), Fraction())
        for weight in range(n // degree + 1)
    ]


def terms(n: int) -> list[Fraction]:
    """Multiplies the factors by adding their logarithmic derivatives, here as z F'(z) / F(z)."""
    total = [Fraction()] * (n + 1)
    for degree in range(1, n + 1):
        f = factor(degree, n)
        derivative = [Fraction()]
        for w in range(1, len(f)):
            derivative.append(w * f[w] - sum(derivative[i] * f[w - i] for i in range(w)))
            total[w * degree] += degree * irreducibles(2, degree) * derivative[w]
    series = [Fraction(1)]
    for i in range(1, n + 1):
        series.append(sum((series[j] * total[i - j] for j in range(i)), Fraction()) / i)
    return [series[i] * gl_order(i, 2) for i in range(n + 1)]


def test_each_step() -> None:
    matsq.check_formula(
        partitions=partitions,
        centraliser_order=centraliser_order,
        irreducibles=irreducibles,
        gl_order=gl_order,
        factor=factor,
        terms=terms,
    )


def test_against_enumeration() -> None:
    assert terms(7)[1:] == [matsq.count(n, method="orbits").squares for n in range(1, 8)]
