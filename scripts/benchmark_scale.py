#!/usr/bin/env python3
"""Time `dagp solve`, with default settings, on huge galleries and on hard ones.

The galleries come from `dagp generate`, and three warehouses from the corpus if it is given.
Prints Markdown. Exits with 1 on a wrong answer or a missed target, and with 2 on bad usage.
"""

import argparse
import json
import math
import multiprocessing
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from concurrent.futures import Executor, ProcessPoolExecutor
from dataclasses import dataclass, replace
from decimal import Decimal
from pathlib import Path

import corpus
import measure

GROWTH_LIMIT = 13
MEGABYTES_LIMIT = 1000
CORPUS_SECONDS = {
    "maps/warehouse-10-20-10-2-1.map": 1,
    "maps/warehouse-10-20-10-2-2.map": 1,
    "maps/warehouse-20-40-10-2-1.map": 60,
}
# Shapes with about as many shelves as the two smaller maps, held to the same time.
WAREHOUSES = [
    "--columns 20 --rows 10",
    "--columns 8 --rows 25 --shelf-width 6 --margin 4",
    "--columns 12 --rows 16 --shelf-width 8 --shelf-depth 3 --aisle 2 --margin 10",
    "--columns 14 --rows 14 --shelf-width 4 --shelf-depth 4 --margin 1",
    "--columns 20 --rows 10 --shelf-width 2 --shelf-depth 10 --aisle 3",
]


@dataclass(frozen=True)
class Case:
    """A gallery and its targets. Without a file, the name holds the arguments of `generate`."""

    name: str
    file: Path | None = None
    seconds: float | None = None
    megabytes: float | None = None
    optimum: str | None = None
    tenth: "Case | None" = None


@dataclass(frozen=True)
class Result:
    """The runs on one gallery."""

    summary: measure.Summary
    fault: str | None = None
    vertices: int | None = None
    optimum: str = "failed"


def cases(shrink: int, folder: str | None) -> Iterator[Case]:
    def growing(arguments: str, size: int) -> Case:
        tenth = max(1, size // shrink // 10)
        return Case(f"{arguments} {10 * tenth}", tenth=Case(f"{arguments} {tenth}"))

    for family in ("floor", "maze --loops 10"):
        case = growing(f"{family} --vertices", 1_000_000)
        yield replace(case, seconds=5, megabytes=MEGABYTES_LIMIT)
    for family in ("floor", "maze --loops 10", "polyomino", "office --holes 50"):
        yield growing(f"{family} --general-position --vertices", 100_000)
    for family in ("skyline", "skyline --gap 0"):
        yield growing(f"{family} --columns", 30_000)
    if folder:
        entries = {entry.name: entry for entry in corpus.read_entries(Path(folder))}
        for name, seconds in CORPUS_SECONDS.items():
            if name not in entries:
                raise measure.SetupError(f"the corpus's expected.tsv does not list {name}")
            entry = entries[name]
            yield Case(name, entry.path, seconds, optimum=corpus.show_optimum(entry.optimum))
    for shape in WAREHOUSES:
        yield Case(f"warehouse {shape}", seconds=1)
    teeth, length = max(2, 2000 // shrink), max(1, 3000 // shrink)
    name = f"comb --teeth {teeth} --length {length}"
    yield Case(name, seconds=5, megabytes=MEGABYTES_LIMIT, optimum=str(2 * length + 2))


def judge(case: Case, runs: list[measure.Run]) -> Result:
    """Check that every run proved one optimum, and the expected one where that is known."""
    summary = measure.summarise(runs)
    expected, vertices = case.optimum, None
    for run in runs:
        if run.failure:
            return Result(summary, run.failure)
        try:
            answer = json.loads(run.stdout, parse_float=Decimal)
            status, vertices = answer["status"], int(answer["vertices"])
            found, bound = (
                "inf" if answer[field] is None else str(corpus.parse_optimum(str(answer[field])))
                for field in ("dispersion", "upper_bound")
            )
        except (KeyError, TypeError, ValueError) as error:
            return Result(summary, f"unreadable result: {error!r}")
        if status != "optimal" or found != bound:
            return Result(summary, f"{status}, between {found} and {bound}", vertices)
        expected = expected or found
        if found != expected:
            return Result(summary, f"answered {found}, not {expected}", vertices)
    return Result(summary, None, vertices, str(expected))


def solve(case: Case, dagp: str, arguments: argparse.Namespace) -> Result:
    with tempfile.NamedTemporaryFile() as generated:
        if case.file is None:
            command = [dagp, "generate", *case.name.split(), "--seed", str(arguments.seed)]
            if subprocess.run(command, stdout=generated, check=False).returncode != 0:
                raise measure.SetupError(f"cannot generate {case.name}")
        command = [dagp, "solve", str(case.file or generated.name), "--json"]
        result = judge(case, measure.repeat(command, arguments.timeout, arguments.repeats))
        is_hidden = result.summary.peak_is_bound and not result.fault
        if is_hidden and (peak := small_peak(command, arguments.timeout)):
            summary = replace(result.summary, peak_megabytes=peak, peak_is_bound=False)
            return replace(result, summary=summary)
        return result


def small_peak(command: list[str], timeout: float) -> float | None:
    """The MB of a process smaller than this one, which GNU time can see if it is installed."""
    if not (program := shutil.which("gtime") or shutil.which("time")):
        return None
    run = measure.run([program, "--format=%M", *command], timeout)
    kibibytes = run.stderr.strip().rpartition("\n")[2]
    return int(kibibytes) * 1024 / 1e6 if kibibytes.isdigit() and not run.failure else None


def fresh_process() -> Executor:
    """A child's peak memory starts at its parent's, which reading a large answer would raise."""
    return ProcessPoolExecutor(1, multiprocessing.get_context("spawn"))


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    corpus.add_argument(parser, required=False)
    add("--only", action="append", metavar="TEXT", help="cases with TEXT in their name; repeatable")
    add("--seed", type=int, default=1, help="for the random galleries (default: 1)")
    add("--shrink", type=int, default=1, metavar="N", help="divide all sizes but warehouses' by N")
    measure.add_arguments(parser)
    arguments = parser.parse_args()
    if arguments.shrink < 1:
        parser.error("--shrink must be at least 1")
    return arguments


def benchmark(arguments: argparse.Namespace) -> dict[Case, Result]:
    selected = [
        each
        for case in cases(arguments.shrink, arguments.corpus)
        if any(text in case.name for text in arguments.only or [""])
        for each in (case.tenth, case)
        if each
    ]
    if not selected:
        raise measure.SetupError("no case is selected")
    dagp = measure.find_dagp(arguments.dagp)
    results = {}
    for number, case in enumerate(selected, 1):
        if sys.stderr.isatty():
            print(f"[{number}/{len(selected)}] {case.name}", file=sys.stderr)
        with fresh_process() as process:
            results[case] = process.submit(solve, case, dagp, arguments).result()
    return results


def time_row(case: Case, result: Result) -> list[str]:
    return [
        f"`{case.name}`",
        "-" if result.vertices is None else f"{result.vertices:,}",
        result.optimum,
        f"{result.summary.wall_seconds:.3f}",
        f"{result.summary.cpu_seconds:.3f}",
        result.summary.memory,
    ]


def targets(results: dict[Case, Result]) -> Iterator[tuple[Case, str, float, float | None]]:
    """Each target's case, unit, limit and figure: infinite on a failure, None if hidden."""
    for case, result in results.items():
        wall, peak = result.summary.wall_seconds, result.summary.peak_megabytes
        if result.fault:
            wall = peak = math.inf
        if case.seconds:
            yield case, "seconds", case.seconds, wall
        if case.megabytes:
            yield case, "MB", case.megabytes, peak
        if case.tenth:
            small = results[case.tenth].summary
            if results[case.tenth].fault:
                wall = peak = math.inf
            yield case, "growth of time", GROWTH_LIMIT, wall / small.wall_seconds
            growth = peak / small.peak_megabytes
            # Over a smaller peak that is only an upper bound, the ratio can only show a miss.
            is_hidden = small.peak_is_bound and growth <= GROWTH_LIMIT
            yield case, "growth of memory", GROWTH_LIMIT, None if is_hidden else growth


def report_targets(results: dict[Case, Result]) -> bool:
    """Print a verdict on each target, and return whether none is missed."""
    rows = []
    for case, unit, limit, figure in targets(results):
        if figure is None:
            found, verdict = "-", "not measured"
        else:
            found = "failed" if figure == math.inf else f"{figure:,.2f}"
            verdict = "met" if figure <= limit else "MISSED"
        rows.append([f"`{case.name}`", unit, f"{limit:,}", found, verdict])
    print(measure.markdown_table(["gallery", "target", "at most", "found", "verdict"], rows))
    faults = [f"- `{case.name}`: {each.fault}" for case, each in results.items() if each.fault]
    if faults:
        print("", *faults, sep="\n")
    return not faults and all(row[-1] != "MISSED" for row in rows)


def main() -> int:
    arguments = parse_arguments()
    results = benchmark(arguments)
    print(f"Machine: {measure.describe_machine()}. Seed: {arguments.seed}.\n")
    print(f"Times are for the whole process, the median of up to {arguments.repeats} runs.")
    print("Memory is the largest peak; ≤ marks one that the benchmark's own size hides.")
    print("Growth is the ratio to the gallery of a tenth the size.")
    if arguments.shrink > 1:
        print(f"Sizes are divided by {arguments.shrink}, so this is only a trial of the targets.")
    if not arguments.corpus:
        print("No corpus was given, so its three warehouses are not measured.")
    header = ["gallery", "vertices", "optimum", "wall s", "CPU s", "MB"]
    rows = [time_row(case, result) for case, result in results.items()]
    print(f"\n{measure.markdown_table(header, rows)}\n")
    return 0 if report_targets(results) else 1


if __name__ == "__main__":
    measure.exit_with(main)
