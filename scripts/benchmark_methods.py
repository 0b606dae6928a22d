#!/usr/bin/env python3
"""Time the ILP path on the corpus, and the greedy algorithm and the tree DP on huge polyominoes.

Prints Markdown. Exits with 1 on a wrong answer or a missed target, and with 2 on bad usage.
"""

import argparse
import json
import tempfile
from pathlib import Path

import corpus
import measure

ILP_SECONDS = 10
ILP_REACH = {"microlp": 100, "highs": 2500}
CONSTRUCTION_SECONDS = 5
MOST_GROWTH = 15
FAMILIES = {
    "greedy": ["polyomino", "polyomino --general-position", "maze"],
    "tree": ["maze", "polyomino --thin"],
}


def ilp_table(dagp: str, entries: list[corpus.Entry], solvers: list[str]) -> bool:
    """Print how far each solver gets, and return whether each meets its target."""
    rows, met = [], True
    for solver in solvers:
        times: dict[str, float] = {}
        unsolved = []
        for entry in entries:
            flags = ["--json", "--solver", solver, f"--time-limit={ILP_SECONDS}"]
            run = measure.run([dagp, "solve", str(entry.path), *flags], ILP_SECONDS + 5)
            if corpus.dagp_fault(entry, run) is None:
                times[entry.name] = run.wall_seconds
            else:
                unsolved.append(entry.name)
                met &= run.exit_code == 3 and entry.vertices > ILP_REACH[solver]
        slowest = max(times, key=times.__getitem__, default="-")
        rows.append(
            [
                solver,
                f"{len(times)} of {len(entries)}",
                f"{sum(times.values()):.2f}",
                f"{slowest}, {times.get(slowest, 0):.2f} s",
                ", ".join(unsolved) or "-",
            ]
        )
    header = ["solver", f"solved in {ILP_SECONDS} s", "total s", "slowest", "unsolved"]
    print(f"{measure.markdown_table(header, rows)}\n")
    return met


def construct(dagp: str, method: str, family: str, vertices: int) -> tuple[measure.Summary, int]:
    """Three runs of `method` on one generated gallery, and its vertex count."""
    generated = measure.run([dagp, "generate", *family.split(), f"--vertices={vertices}"], 300)
    with tempfile.NamedTemporaryFile("w") as file:
        file.write(generated.stdout)
        file.flush()
        runs = measure.repeat([dagp, "solve", file.name, "--json", "--method", method], 300, 3)
    if failure := runs[-1].failure:
        raise measure.SetupError(f"{method} on {family}: {failure}")
    return measure.summarise(runs), json.loads(runs[-1].stdout)["vertices"]


def construction_table(dagp: str, vertices: int) -> bool:
    """Print the time at `vertices` and its growth from a tenth; return whether both are met."""
    rows, met = [], True
    for method, families in FAMILIES.items():
        for family in families:
            small, _ = construct(dagp, method, family, vertices // 10)
            large, count = construct(dagp, method, family, vertices)
            growth = large.wall_seconds / small.wall_seconds
            met &= large.wall_seconds <= CONSTRUCTION_SECONDS and growth <= MOST_GROWTH
            figures = [f"{count:,}", f"{large.wall_seconds:.2f}", f"{growth:.1f}"]
            rows.append([f"{method} on `{family}`", *figures])
    print(f"{measure.markdown_table(['run', 'vertices', 'wall s', 'growth'], rows)}\n")
    return met


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    corpus.add_argument(parser)
    measure.add_program_argument(parser)
    parser.add_argument("--highs", action="store_true", help="build and measure HiGHS too")
    parser.add_argument("--vertices", type=int, default=1_000_000, help="(default: 1000000)")
    arguments = parser.parse_args()
    entries = [
        each for each in corpus.read_entries(Path(arguments.corpus)) if not each.is_warehouse
    ]
    dagp = measure.find_dagp(arguments.dagp, features="highs" if arguments.highs else "")
    print(f"Machine: {measure.describe_machine()}.\n")
    met = ilp_table(dagp, entries, ["microlp", "highs"] if arguments.highs else ["microlp"])
    met &= construction_table(dagp, arguments.vertices)
    print("All targets are met." if met else "A target is MISSED.")
    return 0 if met else 1


if __name__ == "__main__":
    measure.exit_with(main)
