#!/usr/bin/env python3
"""Time the installed Python package: tiny calls, KeyboardInterrupt, and the command's start."""

import argparse
import os
import signal
import statistics
import sysconfig
import threading
import time
import timeit
from collections.abc import Callable
from pathlib import Path

import measure

TARGET_MILLISECONDS = 1
THREE = measure.ROOT / "instances" / "three.txt"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--repeats", type=int, default=1001, help="of each call (default: 1001)")
    repeats = parser.parse_args().repeats
    if repeats < 1:
        parser.error("--repeats must be positive")
    try:
        import dispersive_agp as dagp
    except ImportError as error:
        raise measure.SetupError("install the package first, with `pip install .`") from error

    text, gallery, solution = THREE.read_text(), dagp.Gallery(THREE), dagp.solve(THREE)
    rows = [[int(square == "#") for square in row] for row in gallery.convert("picture").split()]
    shape = gallery.__geo_interface__
    calls: dict[str, Callable[[], bool]] = {
        "solve, a Gallery": lambda: dagp.solve(gallery).dispersion == 3,
        "solve, text": lambda: dagp.solve(text).dispersion == 3,
        "solve, a file": lambda: dagp.solve(THREE).dispersion == 3,
        "solve, an array": lambda: dagp.solve(rows).dispersion == 3,
        "solve, GeoJSON": lambda: dagp.solve(shape).dispersion == 3,
        "solve, a Euclidean cup": lambda: dagp.solve("#.#\n###", model="euclidean").vertices == 8,
        "decide": lambda: dagp.decide(gallery, 4).status == "infeasible",
        "verify": lambda: dagp.verify(gallery, solution).valid,
        "instance": lambda: len(dagp.instance(gallery, 3).vertices) == 20,
    }
    table, missed = [], []
    for name, call in calls.items():
        milliseconds = 1000 * statistics.median(timeit.repeat(call, number=1, repeat=repeats))
        table.append([name, f"{milliseconds:.3f}"])
        if not call() or milliseconds >= TARGET_MILLISECONDS:
            missed.append(name)

    hall, delay = dagp.generate("hall", side=45), 1
    signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(delay, os.kill, (os.getpid(), signal.SIGINT)).start()
    due = time.perf_counter() + delay
    try:
        dagp.solve(hall)
    except KeyboardInterrupt:
        table.append(["from SIGINT to its exception", f"{1000 * (time.perf_counter() - due):.0f}"])
    command = [str(Path(sysconfig.get_path("scripts")) / "dagp"), "solve", str(THREE)]
    runs = measure.repeat(command, timeout=60, repeats=11)
    table.append(["the command dagp solve", f"{1000 * measure.summarise(runs).wall_seconds:.0f}"])
    missed += [run.failure for run in runs if run.failure]

    print(f"Machine: {measure.describe_machine()}.")
    print(f"\n{measure.markdown_table(['call', 'median ms'], table)}\n")
    print(f"MISSED on {'; '.join(missed)}." if missed else "No target missed.")
    return 1 if missed else 0


if __name__ == "__main__":
    measure.exit_with(main)
