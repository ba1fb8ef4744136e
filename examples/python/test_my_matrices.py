"""Tests a function of one's own on classes of many sizes: `pytest examples/python`.

The function uses nothing of matsq's. A matrix is a list of rows of 0 and 1, and a vector or a
polynomial is the number whose bits are its entries.
"""

from functools import reduce
from itertools import combinations, pairwise, zip_longest
from operator import xor

import matsq

Rows = list[list[int]]


def combination(bits: int, terms: list[int]) -> int:
    return reduce(xor, (term for i, term in enumerate(terms) if bits >> i & 1), 0)


def product(a: int, b: int) -> int:
    return combination(a, [b << i for i in range(a.bit_length())])


def divide(a: int, b: int) -> tuple[int, int]:
    quotient = 0
    while (shift := a.bit_length() - b.bit_length()) >= 0:
        quotient ^= 1 << shift
        a ^= b << shift
    return quotient, a


def gcd(a: int, b: int) -> int:
    while b:
        a, b = b, divide(a, b)[1]
    return a


def relations_of(matrix: Rows) -> list[list[int]]:
    """Follows v, vA, vA^2, ... for enough vectors v. Each chain ends in a relation among them."""
    rows = [sum(entry << j for j, entry in enumerate(row)) for row in matrix]
    basis: dict[int, tuple[int, int]] = {}  # by its top bit: a vector, and the steps it is made of
    starts: list[int] = []
    relations: list[list[int]] = []
    for i in range(len(rows)):
        vector = 1 << i
        start = len(basis)
        while True:
            rest, steps = vector, 1 << len(basis)
            while rest.bit_length() in basis:
                earlier, earlier_steps = basis[rest.bit_length()]
                rest ^= earlier
                steps ^= earlier_steps
            if rest == 0:
                break
            basis[rest.bit_length()] = rest, steps
            vector = combination(vector, rows)
        if len(basis) > start:
            starts.append(start)
            chains = pairwise([*starts, len(basis) + 1])
            relations.append([steps % (1 << end) >> begin for begin, end in chains])
    return [relation + [0] * (len(starts) - len(relation)) for relation in relations]


def invariant_factors(matrix: Rows) -> list[int]:
    """Largest first, by the Smith form of the relations."""
    table = relations_of(matrix)
    factors = []
    while table:
        entries = ((e, i, j) for i, row in enumerate(table) for j, e in enumerate(row) if e)
        least, i, j = min(entries)
        for row in table:
            quotient = divide(row[j], least)[0]
            if quotient and row is not table[i]:
                row[:] = [a ^ product(quotient, b) for a, b in zip(row, table[i], strict=True)]
        if sum(row[j] != 0 for row in table) > 1:
            continue
        table[i] = [least if k == j else divide(e, least)[1] for k, e in enumerate(table[i])]
        if sum(entry != 0 for entry in table[i]) == 1:
            factors.append(least)
            table = [row[:j] + row[j + 1 :] for row in table if row is not table[i]]
    for i, j in combinations(range(len(factors)), 2):
        common = gcd(factors[i], factors[j])
        factors[i] = product(divide(factors[i], common)[0], factors[j])
        factors[j] = common
    return factors


def is_squarefree(polynomial: int) -> bool:
    even_powers = int("01" * polynomial.bit_length(), 2)
    return gcd(polynomial, polynomial >> 1 & even_powers) == 1


def my_is_square(matrix: Rows) -> bool:
    """The Jordan blocks of a square pair off, with sizes at most 1 apart (Miller, section 4)."""
    factors = invariant_factors(matrix)
    pairs = zip_longest(factors[::2], factors[1::2], fillvalue=1)
    return all(is_squarefree(divide(larger, smaller)[0]) for larger, smaller in pairs)


def test_my_is_square() -> None:
    assert matsq.check_implementation(is_square=my_is_square, samples=1, pick=10) > 10_000
