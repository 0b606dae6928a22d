"""The command, signals, threads and other processes."""

import json
import multiprocessing
import os
import shlex
import signal
import subprocess
import sys
import tomllib
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from pathlib import Path

import pytest
from conftest import DAGP, INSTANCES, THREE, run

import dispersive_agp as dagp

INTERRUPTED = """
import os, signal, threading, time
import dispersive_agp as dagp

signal.signal(signal.SIGINT, signal.default_int_handler)
hall = dagp.generate("hall", side=45)
# This thread only gets to run if the lock is released.
threading.Timer(0.5, os.kill, (os.getpid(), signal.SIGINT)).start()
try:
    dagp.solve(hall)
except KeyboardInterrupt:
    print(dagp.solve("#.#\\n###").dispersion)
"""


def test_exit_codes() -> None:
    cases = [
        ["solve", THREE],
        ["decide", THREE, "--distance=4"],
        ["solve", "--no-such-flag"],
        ["solve", THREE, "--time-limit=0"],
    ]
    assert [run(*words).returncode for words in cases] == [0, 1, 2, 3]
    assert json.loads(run("solve", "--json", "--no-such-flag").stdout)["status"] == "error"


def test_all_versions_are_the_librarys() -> None:
    manifest = tomllib.loads((INSTANCES.parent / "Cargo.toml").read_text())
    assert dagp.__version__ == manifest["package"]["version"] == run("--version").stdout.split()[1]


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_ends_the_command_with_its_answer(number: int) -> None:
    pipe = subprocess.PIPE
    with subprocess.Popen(
        [DAGP, "solve", "-", "--json"], stdin=pipe, stdout=pipe, stderr=pipe
    ) as child:
        assert child.stdin and child.stdout and child.stderr
        # This is more than a pipe holds, so afterwards the program is reading.
        child.stdin.write(b"#" * 2_000_000)
        child.stdin.flush()
        child.send_signal(number)
        assert child.wait(60) == 128 + number
        assert json.load(child.stdout)["stopped"] and b"Traceback" not in child.stderr.read()


def test_a_closed_pipe_is_no_failure() -> None:
    command, pipe = [DAGP, "generate", "maze", "--vertices=200000"], subprocess.PIPE
    with subprocess.Popen(command, stdout=pipe, stderr=pipe) as child:
        assert child.stdout and child.stderr and child.stdout.read(1)
        child.stdout.close()
        assert (child.stderr.read(), child.wait(60)) == (b"", 0)


@pytest.mark.parametrize("program", [[DAGP], [sys.executable, "-m", "dispersive_agp"]])
def test_bench_starts_itself(program: list[str], tmp_path: Path) -> None:
    subprocess.run(
        [*program, "bench", THREE, "--out", "log"], cwd=tmp_path, check=True, timeout=120
    )
    assert '"optimal"' in (tmp_path / "log").read_text()
    assert run("report", tmp_path / "log").returncode == 0


def test_keyboard_interrupt_stops_a_run_that_holds_no_lock() -> None:
    done = subprocess.run([sys.executable, "-c", INTERRUPTED], capture_output=True, timeout=60)
    assert (done.returncode, done.stdout, done.stderr) == (0, b"5\n", b"")


def test_a_time_limit_gives_bounds() -> None:
    solution = dagp.solve(dagp.generate("hall", side=45), time_limit=0.5)
    assert solution.stopped and solution.status != "optimal"


def solver(program: str) -> str:
    return shlex.join([sys.executable, "-c", program, "{}"])


def test_a_solver_command_answers(tmp_path: Path) -> None:
    pysat = f"""
import sys, pysat.formula, pysat.solvers
open({str(tmp_path / "ran")!r}, "w").close()
solver = pysat.solvers.Glucose4(bootstrap_with=pysat.formula.CNF(sys.argv[1]).clauses)
print(*(["s SATISFIABLE\\nv", *solver.get_model(), 0] if solver.solve() else ["s UNSATISFIABLE"]))
"""
    solution = dagp.solve(THREE, solver_command=solver(pysat), no_windows=True)
    assert (solution.status, solution.dispersion) == ("optimal", 3)
    assert (tmp_path / "ran").exists()


def test_a_solvers_fault_is_not_the_inputs(tmp_path: Path) -> None:
    with pytest.raises(dagp.SolverError, match="last words") as caught:
        dagp.solve(THREE, solver_command=solver("exit('last ' + 'words')"), no_windows=True)
    assert not isinstance(caught.value, ValueError)
    with pytest.raises(ValueError, match="missing"):
        dagp.solve(THREE, solver_command=f"{tmp_path}/missing {{}}", no_windows=True)


def test_keyboard_interrupt_ends_a_solver_command(tmp_path: Path) -> None:
    sleeper = f"""
import os, pathlib, signal, sys, time
pathlib.Path({str(tmp_path / "ran")!r}).write_text(f"{{os.getpid()}} {{sys.argv[1]}}")
os.kill({os.getpid()}, signal.SIGUSR1)
time.sleep(60)
"""
    # A shell starts background jobs with SIGINT ignored, so another signal stands in for it.
    earlier = signal.signal(signal.SIGUSR1, signal.default_int_handler)
    with pytest.raises(KeyboardInterrupt):
        dagp.solve(THREE, solver_command=solver(sleeper), no_windows=True)
    signal.signal(signal.SIGUSR1, earlier)
    process, formula = (tmp_path / "ran").read_text().split(maxsplit=1)
    assert not Path(formula).exists()
    with pytest.raises(ProcessLookupError):
        os.kill(int(process), 0)


def test_pools_agree() -> None:
    galleries = [dagp.generate("office", seed=seed) for seed in range(4)]
    expected = [dagp.solve(gallery).guards for gallery in galleries]
    for pool in ThreadPoolExecutor(2), ProcessPoolExecutor(2, multiprocessing.get_context("spawn")):
        with pool:
            assert [solution.guards for solution in pool.map(dagp.solve, galleries)] == expected


def test_neither_numpy_nor_shapely_is_imported() -> None:
    program = "import sys, dispersive_agp as d; d.solve([[1]]); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", program], text=True).split()
    assert "dispersive_agp" in loaded and not {"numpy", "shapely"} & set(loaded)
