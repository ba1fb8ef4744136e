"""Tests functions of one's own on every conjugacy class: `pytest examples/python`.

They follow sections 3 and 4 of Miller's paper, and use nothing of matsq's. A matrix is a list of
rows of 0 and 1, and a polynomial is the number whose bits are its coefficients.
"""

from collections.abc import Iterator
from fractions import Fraction
from functools import cache
from math import prod

import pytest
from test_my_formula import belongs_to_a_square, centraliser_order

import matsq

Rows = list[list[int]]


def product(a: Rows, b: Rows) -> Rows:
    columns = list(zip(*b, strict=True))
    return [[sum(map(int.__and__, row, column)) % 2 for column in columns] for row in a]


def nullity(matrix: Rows) -> int:
    basis: list[int] = []
    for row in matrix:
        rest = sum(entry << j for j, entry in enumerate(row))
        for earlier in basis:
            rest = min(rest, rest ^ earlier)
        basis.append(rest)
    return basis.count(0)


@cache
def is_irreducible(polynomial: int) -> bool:
    for divisor in range(2, polynomial):
        rest = polynomial
        while rest.bit_length() >= divisor.bit_length():
            rest ^= divisor << (rest.bit_length() - divisor.bit_length())
        if rest == 0:
            return False
    return True


def value_at(polynomial: int, matrix: Rows) -> Rows:
    value = [[0] * len(matrix) for _ in matrix]
    for coefficient in f"{polynomial:b}":
        value = product(value, matrix)
        for i, row in enumerate(value):
            row[i] ^= int(coefficient)
    return value


def columns_by_irreducible(matrix: Rows) -> Iterator[tuple[int, list[int]]]:
    """Its degree, and the columns of its partition: how the kernel grows with each power."""
    for polynomial in filter(is_irreducible, range(2, 2 << len(matrix))):
        degree = polynomial.bit_length() - 1
        power = value = value_at(polynomial, matrix)
        columns: list[int] = []
        while (column := nullity(power) // degree - sum(columns)) > 0:
            columns.append(column)
            power = product(power, value)
        yield degree, columns


def my_is_square(matrix: Rows) -> bool:
    return all(belongs_to_a_square(columns) for _, columns in columns_by_irreducible(matrix))


def my_centraliser_order(matrix: Rows) -> Fraction:
    orders = (centraliser_order(c, 2**degree) for degree, c in columns_by_irreducible(matrix))
    return prod(orders, start=Fraction(1))


@pytest.mark.parametrize("n", range(1, 7))
def test_my_matrices(n: int) -> None:
    tried = matsq.check_implementation(
        n, is_square=my_is_square, centraliser_order=my_centraliser_order, samples=1
    )
    assert tried == 2 * len(matsq.classes(n))
