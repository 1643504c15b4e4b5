"""The package inside programs that fork, leave threads behind, and are interrupted."""

import os
import subprocess
import sys

import pytest

from helpers import BIN

WORK = {
    "mixtures": "yevick.solve(density=0.3, diameter=[1, 1 + random()], fraction=[0.5, 0.5])",
    "shared": "yevick.solve(density=0.8 * random()).pair_correlation([1.5, 2])",
    "dimensions": "yevick.solve(density=0.1, dimension=randrange(3, 9))",
    "callbacks": "yevick.solve(density=random(), potential=lambda r: 3 / (1 + r**8))",
    "digits": "yevick.virial_coefficients(5, digits=15)",
}
START = """
import os, signal, threading, time, numpy, yevick
from random import random, randrange
def keep_working():
    while True:
        {work}
"""
TEN = "packing_fraction=0.79, diameter=numpy.arange(1, 11), fraction=[0.1] * 10"


def assert_runs_silently(code):
    result = subprocess.run(
        [sys.executable, "-W", "ignore", "-c", code],
        env=os.environ | {"PYTHONPATH": str(BIN.parent / "python")},
        capture_output=True,
        text=True,
        timeout=300,
    )
    assert (result.returncode, result.stderr) == (0, "")


@pytest.mark.parametrize("work", WORK.values(), ids=WORK)
def test_a_child_forked_during_a_solve_can_solve(work):
    assert_runs_silently(
        START.format(work=work)
        + f"""
threading.Thread(target=keep_working, daemon=True).start()
for _ in range(10):
    time.sleep(0.003 * random())
    if (child := os.fork()) == 0:
        signal.alarm(30)  # ends a child that hangs
        {work}
        os._exit(0)
    assert os.waitpid(child, 0)[1] == 0
"""
    )


@pytest.mark.parametrize("work", WORK.values(), ids=WORK)
def test_a_program_may_end_during_a_solve(work):
    assert_runs_silently(
        START.format(work=work)
        + """
class SlowToEnd:
    def __del__(self, sleep=time.sleep):
        sleep(0.3)  # so that the threads ask for the interpreter while it shuts down
import sys
sys.slow = SlowToEnd()
for _ in range(3):
    threading.Thread(target=keep_working, daemon=True).start()
time.sleep(0.1)
"""
    )


@pytest.mark.parametrize(
    ("before", "work"),
    [
        ("", "yevick.virial_coefficients(500, digits=100)"),
        ("", f"yevick.solve({TEN})"),
        (f"fluid = yevick.solve({TEN})", "fluid.pair_correlation(numpy.linspace(1, 20, 10**5))"),
        ("r = numpy.full(10**7, 2.0)", "yevick.solve(density=0.8).pair_correlation(r)"),
        ("", "yevick.simulate(density=0.5, sweeps=10**5)"),
        ("", "yevick.simulate(density=0.5, sweeps=10**5, replicas=3)"),
    ],
)
def test_a_signal_stops_the_work_and_leaves_the_package_usable(before, work):
    # A signal that waits for the end of the call is handled only once, however often it was sent.
    # The package looks for signals every 0.1 s, so each call must outlast that on a fast machine.
    assert_runs_silently(f"""
import signal, numpy, yevick
{before}
calls = []
def handler(*_):
    calls.append(1)
    if len(calls) == 2:
        signal.setitimer(signal.ITIMER_REAL, 0)
        raise KeyboardInterrupt
signal.signal(signal.SIGALRM, handler)
signal.setitimer(signal.ITIMER_REAL, 0.03, 0.03)
try:
    {work}
    raise AssertionError("the call ran to its end")
except KeyboardInterrupt:
    pass
thin = dict({TEN.replace("0.79", "0.1")})
after = yevick.solve(**thin).z_virial
thin["diameter"] = thin["diameter"][::-1]  # shares no work with the interrupted solve
assert abs(after - yevick.solve(**thin).z_virial) < 1e-11  # rounding
""")


def test_matplotlib_can_be_imported_after_the_package():
    """Only the libc++ trial crashes if NumPy is loaded second, so the order is asserted too."""
    assert_runs_silently("""
import sys, yevick, matplotlib.figure
loaded = list(sys.modules)
assert loaded.index("numpy") < loaded.index("yevick._core")
""")
