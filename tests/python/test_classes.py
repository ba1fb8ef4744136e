import json
import math
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

import matsq


def partitions(matrix):
    return {p["polynomial"]: tuple(p["partition"]) for p in matsq.classify(matrix)["class"]}


def is_square(matrix):
    return matsq.root(matrix) is not None


def order(matrix):
    return int(matsq.classify(matrix)["centraliser_order"])


def failure_of(n, **functions):
    with pytest.raises(matsq.WrongAnswer) as raised:
        matsq.check_implementation(n, **functions)
    return raised.value


def test_right_functions_pass_with_any_root():
    def other_root(matrix):
        root = matsq.root(np.array(matrix).T)
        return None if root is None else np.array(root).T

    functions = {"is_square": is_square, "sqrt": other_root, "centraliser_order": order}
    assert matsq.check_implementation(4, root_count=matsq.count_roots, **functions) == 4 * 34
    with pytest.raises(matsq.InputError, match="at least one function"):
        matsq.check_implementation(4)


def test_a_partition_taken_for_a_square_is_caught():
    wrong = failure_of(6, is_square=lambda m: is_square(m) or (2, 2, 2) in partitions(m).values())
    assert wrong.conjugacy_class.partitions == {"x": (2, 2, 2)}
    assert "x^2, x^2, x^2" in str(wrong) and "yours:  True\n  matsq:  False" in str(wrong)


def test_centraliser_orders_that_cancel_in_the_totals_are_caught():
    orders = {c.partitions.get("x"): c.centraliser_order for c in matsq.classes(5)}
    exchanged = {(3, 2): orders[2, 2, 1], (2, 2, 1): orders[3, 2]}

    def mistaken(matrix):
        return exchanged.get(next(iter(partitions(matrix).values()))) or order(matrix)

    wrong = failure_of(5, centraliser_order=mistaken)
    assert wrong.conjugacy_class.partitions == {"x": (2, 2, 1)}
    assert f"yours:  {orders[3, 2]}\n  matsq:  {orders[2, 2, 1]}" in str(wrong)


def test_a_mistake_on_the_transvections_is_caught_as_the_manual_shows():
    def mistaken(matrix):
        return is_square(matrix) and partitions(matrix) != {"x + 1": (2, 1, 1, 1, 1)}

    wrong = failure_of(6, is_square=mistaken)
    assert wrong.conjugacy_class.class_size == 1953
    assert (
        str(wrong) in (Path(__file__).parents[2] / "docs/guides/testing-matrix-code.md").read_text()
    )


def test_wrong_roots_exceptions_and_mistakes_on_other_members_are_caught():
    assert "whose square is" in str(failure_of(2, sqrt=lambda matrix: matrix))
    assert "yours:  None" in str(failure_of(2, sqrt=lambda matrix: None))
    assert isinstance(failure_of(2, is_square=lambda matrix: 1 / 0).__cause__, ZeroDivisionError)
    known = [c.matrix for c in matsq.classes(4)]
    assert failure_of(4, is_square=lambda m: is_square(m) == (m in known)).matrix not in known


def cut_rows(bits):
    return lambda m: is_square([row[:bits] + [0] * len(row[bits:]) for row in m])


def forgets_repeats_at_degree_4(matrix):
    repeats = [p for name, p in partitions(matrix).items() if name.startswith("x^4") and p == (2,)]
    return is_square(matrix) or (len(matrix) == 8 and bool(repeats))


@pytest.mark.parametrize(
    ("functions", "size"),
    [
        ({"is_square": forgets_repeats_at_degree_4}, 8),
        ({"centraliser_order": lambda matrix: order(matrix) % 2**64}, 9),
        ({"is_square": cut_rows(32)}, 33),
        ({"is_square": cut_rows(64)}, 65),
    ],
)
def test_the_ladder_catches_mistakes_at_the_size_where_they_start(functions, size):
    reports = []
    wrong = failure_of(None, samples=1, progress=reports.append, **functions)
    assert len(wrong.matrix) == size
    assert len(str(wrong).splitlines()) == 4 and len(str(wrong)) < 700
    assert reports[0].task == "checking n = 1" and reports[-1].task == f"checking n = {size}"


def test_sizes_may_be_one_number_or_any_iterable():
    for sizes, tried in [(np.int64(2), 24), (np.array([1, 2]), 32), (iter([2, 17]), 24 + 160)]:
        assert matsq.check_implementation(sizes, is_square=is_square) == tried
    for sizes in [[], [3, 2000], 0]:
        with pytest.raises(matsq.InputError):
            matsq.check_implementation(sizes, is_square=lambda matrix: 1 / 0)


def test_large_classes_have_exact_numbers_and_short_failures():
    (picked,) = matsq.classes(129, pick=1)
    group = math.prod(2**129 - 2**i for i in range(129))
    assert picked.class_size * picked.centraliser_order == group
    assert len(picked.samples) == 1 and "class_size=0x" in repr(picked)
    assert matsq.check_implementation(65, sqrt=matsq.root, pick=4) == 16
    for functions in [{"class_size": lambda matrix: group}, {"sqrt": lambda matrix: matrix}]:
        assert len(str(failure_of(129, pick=1, **functions))) < 500


def test_classify_gives_what_the_command_prints():
    command = [sys.executable, "-m", "matsq", "sqrt", "-", "--json"]
    printed = json.loads(subprocess.run(command, input=b"01;00", capture_output=True).stdout)
    assert matsq.classify([[0, 1], [0, 0]]) == printed | {"arguments": []}
    assert "polynomial x" in printed["obstruction"]
    assert matsq.classify([[1, 0], [0, 1]], count=True)["root_count"] == "4"


def test_the_set_has_just_the_squares():
    matrices = (np.arange(512)[:, None] >> np.arange(9) & 1).reshape(-1, 3, 3)
    numbers = (matrices @ matrices % 2).reshape(-1, 9) @ (1 << np.arange(9))
    bits = np.unpackbits(np.frombuffer(matsq.squares(3), np.uint8), bitorder="little")
    assert set(np.flatnonzero(bits)) == set(numbers)
    assert matsq.squares(4, shard=(1, 2), method="gray") == matsq.squares(4)[4096:]
    with pytest.raises(matsq.InputError, match="makes no bitset"):
        matsq.squares(7)
    with pytest.raises(matsq.MachineError, match="take a shard"):
        matsq.squares(7, method="sliced")


def test_a_result_has_its_arguments():
    result = json.loads(matsq.count(3, method="gray", progress=False).json)
    assert result["arguments"] == ["n=3", "method='gray'"]
