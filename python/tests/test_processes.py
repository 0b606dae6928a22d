"""The command, signals, threads and other processes."""

import json
import multiprocessing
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
