import itertools
import runpy
import signal
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest

import matsq

EXAMPLE = runpy.run_path(str(Path(__file__).parents[2] / "examples/python/test_my_formula.py"))
STEPS = ["partitions", "centraliser_order", "irreducibles", "gl_order", "factor", "terms"]
partitions, centraliser_order, irreducibles, gl_order, factor, terms = map(EXAMPLE.get, STEPS)


def failure(**keywords):
    with pytest.raises(matsq.WrongAnswer) as caught:
        matsq.check_formula(**keywords)
    return caught.value


@pytest.mark.parametrize(
    ("step", "mistake", "arguments", "words"),
    [
        ("partitions", lambda w: partitions(w)[w == 21 :], (21,), f"{[1] * 21} is missing"),
        ("partitions", lambda w: [*partitions(w), [w]], (1,), "[1] is repeated"),
        ("partitions", lambda w: EXAMPLE["all_partitions"](w, w), (2,), "[2] is surplus"),
        ("partitions", lambda w: map(EXAMPLE["conjugate"], partitions(w)), (2,), "conjugate"),
        ("partitions", lambda w: itertools.cycle(partitions(w)), (1,), "repeated"),
        ("centraliser_order", lambda p, q: centraliser_order(p, 2), ([1], 4), "yours:  1\n"),
        ("centraliser_order", lambda p, q: centraliser_order(p, q) % 2**64, None, "matsq:  "),
        (
            "irreducibles",
            lambda q, d: irreducibles(q, d) + (d == 13),
            (2, 13),
            "631\n  matsq:  630",
        ),
        ("gl_order", lambda n, q: gl_order(n, q) % 2**64, (9, 2), "699612310033197642547200"),
        ("gl_order", lambda n, q: 1 // (n - 1), (1, 2), "ZeroDivisionError"),
        ("gl_order", lambda n, q: str(gl_order(n, q)), (1, 2), "'1'"),
        ("factor", lambda d, n: map(float, factor(d, n)), (1, 30), "index 2\n  matsq:  1/6"),
        ("factor", lambda d, n: factor(d, n)[1:], (1, 30), "30 values\n  matsq:  31 values"),
        ("terms", lambda n: [*matsq.formula(n)[:-1], Fraction(7, 5)], (30,), "7/5 at index 30"),
        ("terms", lambda n: itertools.count(), (30,), "more than 31 values"),
    ],
)
def test_a_planted_mistake_is_found_in_the_default_range(step, mistake, arguments, words):
    wrong = failure(**{step: mistake})
    assert wrong.step == step and str(wrong).startswith(f"{step}(") and words in str(wrong)
    assert arguments is None or wrong.arguments == arguments


def test_the_first_wrong_step_is_named():
    wrong = failure(terms=lambda n: [], irreducibles=lambda q, d: 1, partitions=partitions, n=5)
    assert wrong.step == "irreducibles"


class SageNumber:
    def __init__(self, value):
        self.value = Fraction(value)

    def numerator(self):
        return np.int64(self.value.numerator)

    def denominator(self):
        return np.int64(self.value.denominator)


def test_other_kinds_of_numbers_and_partitions_count():
    def destructive_order(blocks, q):
        order = centraliser_order(blocks, q)
        blocks.clear()
        return SageNumber(order)

    calls = matsq.check_formula(
        partitions=lambda w: (np.array(blocks[::-1]) for blocks in partitions(w)[::-1]),
        centraliser_order=destructive_order,
        irreducibles=lambda q, d: float(irreducibles(q, d)),
        factor=lambda d, n: tuple(map(SageNumber, factor(d, n))),
        n=4,
    )
    assert calls == 4 + 11 + 4 + 4


def test_other_fields_and_invertible_matrices():
    shared = {"centraliser_order": centraliser_order, "irreducibles": irreducibles}
    assert matsq.check_formula(**shared, gl_order=gl_order, q=2**32, n=12) > 24
    assert matsq.check_formula(terms=lambda n: [1, 1, 3, 126], n=3, invertible=True) == 1
    assert failure(terms=terms, n=3, invertible=True).step == "terms"


@pytest.mark.parametrize(
    "keywords",
    [{}, {"terms": [1, 2]}, *({"terms": terms, **bad} for bad in ({"n": 41}, {"n": 0}, {"q": 6}))],
)
def test_bad_arguments_are_refused(keywords):
    with pytest.raises(matsq.InputError):
        matsq.check_formula(**keywords)


def test_progress_is_shown_and_ctrl_c_stops_it():
    reports = []
    signal.signal(signal.SIGINT, signal.default_int_handler)
    with pytest.raises(KeyboardInterrupt):
        matsq.check_formula(
            irreducibles=irreducibles,
            terms=lambda n: signal.raise_signal(signal.SIGINT),
            progress=reports.append,
        )
    assert {report.task for report in reports} == {"checking irreducibles", "checking terms"}
