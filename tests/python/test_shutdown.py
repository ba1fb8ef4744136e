import subprocess
import sys

import pytest

PROGRAM = """
import sys, threading, time, types
import matsq

class Slow:
    def __del__(self, sleep=time.sleep, formula=matsq._core.formula):
        print(formula(2, "powers", 2, None, False, False, 1, self), flush=True)
        sleep({delay})

sys.modules["slow"] = types.ModuleType("slow")
sys.modules["slow"].slow = Slow()
# With globals of its own, the thread keeps nothing of this module alive.
call = eval("lambda: " + {call!r}, dict(matsq=matsq, time=time))
threading.Thread(target=call, daemon=True).start()
time.sleep(0.5)
"""
LONG = "matsq.count(7, method='sliced', backend='cpu', checkpoint='run'"


@pytest.mark.parametrize("delay", [0, 0.7])
@pytest.mark.parametrize(
    "call",
    [
        LONG + ")",
        LONG + ", progress=lambda _: time.sleep(0.3))",
        "[matsq.count(3, backend='cpu') for _ in range(10**9)]",
        "matsq.formula(1500)",
        "matsq.stress(60, backend='cpu')",
    ],
)
def test_a_daemon_thread_lets_python_end_in_peace(call, delay, tmp_path):
    program = PROGRAM.format(call=call, delay=delay)
    done = subprocess.run(
        [sys.executable, "-c", program], capture_output=True, cwd=tmp_path, timeout=30
    )
    assert done.returncode == 0, done.stderr
    assert b"Traceback" not in done.stderr
    assert done.stdout == b"[1, 2, 10]\n"
