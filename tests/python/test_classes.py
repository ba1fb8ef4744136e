import json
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
    assert str(wrong) in (Path(__file__).parents[2] / "docs/classes.md").read_text()


def test_wrong_roots_exceptions_and_mistakes_on_other_members_are_caught():
    assert "whose square is" in str(failure_of(2, sqrt=lambda matrix: matrix))
    assert "yours:  None" in str(failure_of(2, sqrt=lambda matrix: None))
    assert isinstance(failure_of(2, is_square=lambda matrix: 1 / 0).__cause__, ZeroDivisionError)
    known = [c.matrix for c in matsq.classes(4)]
    assert failure_of(4, is_square=lambda m: is_square(m) == (m in known)).matrix not in known


def test_classify_gives_what_the_command_prints():
    command = [sys.executable, "-m", "matsq", "sqrt", "-", "--json"]
    printed = json.loads(subprocess.run(command, input=b"01;00", capture_output=True).stdout)
    assert matsq.classify([[0, 1], [0, 0]]) == printed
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
