import inspect
import os
import signal
import subprocess
import sys
import threading
import time
from pathlib import Path
from typing import get_args

import numpy as np
import pytest

import matsq

ROOT = Path(__file__).parents[2]
NILPOTENT = [[0, 1, 0], [0, 0, 0], [0, 0, 0]]


def published(name):
    return int((ROOT / "tests/data" / name).read_text().split()[-1])


def test_counts_are_python_integers():
    verdict = matsq.verify(5)
    assert verdict.agreed and verdict.squares == verdict.formula_squares == 13711952
    assert matsq.count(3, q=3, power=2).squares == 5370
    assert matsq.count(5, shard=(3, 8), threads=np.int64(1)).digest == "e9636c52624af14f"
    assert matsq.formula(60, invertible=True)[60] == published("squares-gl.txt")
    assert matsq.formula(130)[130].bit_length() == 130**2 - 1  # too long for decimal text
    assert matsq.limits(digits=20).beta_hat == "0.58445464286493435164"


@pytest.mark.parametrize("convert", [list, np.array, np.matrix, lambda a: np.array(a, dtype=bool)])
@pytest.mark.filterwarnings("ignore::PendingDeprecationWarning")
def test_roots(convert):
    root = np.array(matsq.root(convert(NILPOTENT)))
    assert (root @ root % 2).tolist() == NILPOTENT
    assert matsq.root(convert(NILPOTENT), power=3) is None
    assert matsq.count_roots(convert(NILPOTENT)) == 2


@pytest.mark.parametrize(
    "rows", [[[2]], [[0.5]], [[0, 1]], [], [1], 1, [[0, 1], [1]], np.ones((2, 2, 2)), {(1,)}]
)
def test_what_is_no_matrix_over_gf2_is_refused(rows):
    with pytest.raises(matsq.InputError):
        matsq.root(rows)


def test_sage_matrices():
    sage = pytest.importorskip("sage.all__sagemath_modules")
    given = sage.matrix(sage.GF(2), NILPOTENT)
    assert sage.matrix(sage.GF(2), matsq.root(given, sage.ZZ(2))) ** 2 == given
    assert matsq.count_roots([[sage.ZZ(1)]]) == 1
    for other in (sage.GF(3), sage.ZZ, sage.Zmod(4)):
        with pytest.raises(matsq.InputError, match=r"only GF\(2\)"):
            matsq.root(sage.matrix(other, NILPOTENT))
    with pytest.raises(matsq.InputError, match=r"only GF\(2\)"):
        matsq.root([[sage.GF(3)(1)]])


def test_the_types_name_the_choices_that_the_library_has():
    assert list(get_args(matsq._counting.Method)) == matsq._core.methods
    assert list(get_args(matsq._counting.Backend)) == matsq._core.backends
    assert list(get_args(matsq._counting.Ring)) == matsq._core.rings


def test_the_rings_have_two_methods_and_no_invertible_squares():
    counted = matsq.count(4, ring="boolean")
    assert (counted.squares, counted.method, counted.invertible_squares) == (10602, "graphs", None)
    verdict = matsq.verify(4, ring="integer", backend="cpu")
    assert verdict and (verdict.matrices, verdict.rejected) == (6327, 2**16 - 6327)
    assert (verdict.other_method.squares, verdict.formula_squares) == (3245, None)


def test_count_and_verify_share_their_keywords():
    counting, verifying = (inspect.signature(f).parameters for f in (matsq.count, matsq.verify))
    assert set(counting) - set(verifying) == {"shard"} and verifying["q"].default == 2
    assert matsq.count(n=2).squares == 10
    with pytest.raises(TypeError, match="shard"):
        matsq.verify(3, shard=(0, 2))
    with pytest.raises(TypeError, match="positional"):
        matsq.count(3, 2)


def test_errors_are_python_exceptions():
    with pytest.raises(ValueError, match="1 to 8"):
        matsq.verify(9)
    with pytest.raises(matsq.InputError, match="out of range"):
        matsq.formula(5, q=-3)
    with pytest.raises(matsq.InputError, match="gray, sliced"):
        matsq.count(3, method="fast")
    with pytest.raises(matsq.MachineError, match="cannot fit"):
        matsq.count(6, method="gray", backend="cpu", memory=1024)


def test_ctrl_c_stops_a_long_call_while_other_threads_run(tmp_path):
    reports = []

    def interrupt_after_progress():
        while not reports:
            time.sleep(0.01)
        os.kill(os.getpid(), signal.SIGINT)

    signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Thread(target=interrupt_after_progress, daemon=True).start()
    with pytest.raises(KeyboardInterrupt):
        matsq.count(7, method="sliced", checkpoint=tmp_path / "run", progress=reports.append)
    assert 0 <= reports[0].fraction_done < 1
    assert [path.name for path in tmp_path.iterdir()] == ["run"]


def test_the_command():
    done = subprocess.run([sys.executable, "-m", "matsq", "verify", "9"], capture_output=True)
    assert done.returncode == 2 and b"1 to 8" in done.stderr


def test_the_example_shows_a_planted_mistake_as_the_manual_says(tmp_path):
    example = (ROOT / "examples/python/test_my_formula.py").read_text()
    (tmp_path / "test_wrong.py").write_text(example.replace("== 1 for column", "<= 2 for column"))
    done = subprocess.run([sys.executable, "-m", "pytest", "-x", tmp_path], capture_output=True)
    shown = [
        line
        for line in (ROOT / "docs/guides/testing-a-formula.md").read_text().splitlines()
        if "E  " in line
    ]
    assert shown and all(line.encode() in done.stdout for line in shown)


def test_the_orders_of_gray_agree():
    corner, plain = (matsq.count(4, order=order, backend="cpu") for order in ("corner", "plain"))
    assert (corner.method, corner.digest) == ("gray", plain.digest)


def test_stress_checks_its_passes():
    (device,) = matsq.stress(0.2, backend="cpu", threads=1)
    assert (device.errors, device.failure) == (0, None)
    assert device.passes > 0
    assert device.lowest_rate <= device.highest_rate


def test_an_empty_checkpoint_is_refused():
    with pytest.raises(matsq.InputError, match="file name"):
        matsq.count(2, checkpoint="")
    assert matsq.count(2, checkpoint=None).squares == 10


def test_stress_reports_progress():
    reports = []
    matsq.stress(0.5, backend="cpu", threads=1, progress=reports.append)
    assert reports and all(r.task == "stress" and 0 <= r.fraction_done <= 1 for r in reports)
