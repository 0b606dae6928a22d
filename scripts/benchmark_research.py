#!/usr/bin/env python3
"""Time `tradeoff` on the corpus and `census` on 14 cells.

Prints Markdown. Exits with 1 on a wrong answer or a missed target, and with 2 on bad usage.
"""

import argparse
import json
import statistics
from pathlib import Path

import corpus
import measure

REACH = {"varisat": 104, "highs": 1000}
CENSUS_SHAPES = 901_971
CENSUS_SECONDS = 60


def tradeoff_row(dagp: str, entries: list[corpus.Entry], solver: str, limit: float) -> list[str]:
    """One solver's times on the files within its reach; the last cell names those left unsolved."""
    entries = [entry for entry in entries if entry.vertices <= REACH[solver]]
    times, unsolved = {}, []
    for entry in entries:
        flags = ["--json", "--solver", solver, f"--time-limit={limit}"]
        run = measure.run([dagp, "tradeoff", str(entry.path), *flags], limit + 10)
        if run.exit_code == 3:
            unsolved.append(entry.name)
        elif fault := corpus.dagp_fault(entry, run):
            raise SystemExit(f"{entry.name} with {solver}: {fault}")
        else:
            times[entry.name] = run.wall_seconds
    slowest = max(times, key=times.__getitem__, default="-")
    return [
        solver,
        f"{len(entries)} of up to {REACH[solver]:,} vertices",
        f"{statistics.median(times.values() or [0]):.3f}",
        f"{slowest}, {times.get(slowest, 0):.2f} s",
        ", ".join(unsolved) or "-",
    ]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    corpus.add_argument(parser)
    measure.add_program_argument(parser)
    parser.add_argument("--highs", action="store_true", help="build and measure HiGHS too")
    parser.add_argument("--limit", type=float, default=60, help="seconds a file (default: 60)")
    arguments = parser.parse_args()
    entries = [e for e in corpus.read_entries(Path(arguments.corpus)) if not e.is_warehouse]
    dagp = measure.find_dagp(arguments.dagp, features="highs" if arguments.highs else "")
    solvers = ["varisat", "highs"] if arguments.highs else ["varisat"]
    rows = [tradeoff_row(dagp, entries, solver, arguments.limit) for solver in solvers]
    header = ["solver", "files", "median s", "slowest", f"unsolved in {arguments.limit:g} s"]
    print(f"Machine: {measure.describe_machine()}.\n\n{measure.markdown_table(header, rows)}\n")

    run = measure.run([dagp, "census", "--cells=14", "--json"], 600)
    shapes = 0 if run.failure else json.loads(run.stdout)["shapes"]
    print(f"The census of 14 cells finds {shapes:,} shapes in {run.wall_seconds:.1f} s.")
    counted = shapes == CENSUS_SHAPES and run.wall_seconds <= CENSUS_SECONDS
    return 0 if counted and all(row[-1] == "-" for row in rows) else 1


if __name__ == "__main__":
    measure.exit_with(main)
