#!/usr/bin/env python3
"""Time `dagp solve --model euclidean` on the corpus's general polygons, and on growing caves.

--peer also times another solver on the polygons of 1,000 vertices. Its command is split into words
and run without a shell; {} is the file, and the last line that it prints must be the optimum.
Prints Markdown. Exits with 1 on a wrong answer or a missed target, and with 2 on bad usage.
"""

import argparse
import csv
import json
import math
import shlex
import subprocess
import tempfile
from dataclasses import dataclass, field
from pathlib import Path

import corpus
import measure
from benchmark_scale import Target, fresh_process

SECONDS_LIMIT = 10
MEGABYTES_LIMIT = 1000
GROWTH_LIMIT = 15
CAVE_VERTICES = (10_000, 100_000)
PEER_VERTICES = 1000
PEER_SPEEDUP = 300
# The table has 12 digits, and the peer by default stops at a gap of 1 in 10,000.
TOLERANCE = 1e-11
PEER_TOLERANCE = 1e-4


@dataclass(frozen=True)
class Polygon:
    """A file, and its optimum if that is known."""

    name: str
    path: Path
    vertices: int
    optimum: float | None = None

    def mismatch(self, found: float, tolerance: float) -> str | None:
        """What is wrong with `found` as the optimum, if anything."""
        if self.optimum is None or math.isclose(found, self.optimum, rel_tol=tolerance):
            return None
        return f"answered {found}, not {self.optimum}"


@dataclass(frozen=True)
class Result:
    """The runs of one solver on one polygon."""

    summary: measure.Summary
    fault: str | None
    optimum: float = math.nan

    @property
    def seconds(self) -> float:
        """The wall time, which is infinite on a failure."""
        return math.inf if self.fault else self.summary.wall_seconds


@dataclass
class Report:
    """The rows of both tables, and what went wrong."""

    times: list[list[str]] = field(default_factory=list)
    targets: list[list[str]] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)

    def add(self, name: str, vertices: int, result: Result) -> None:
        """Note a result."""
        summary, optimum = result.summary, "failed" if result.fault else f"{result.optimum:.12g}"
        seconds = [f"{summary.wall_seconds:.3f}", f"{summary.cpu_seconds:.3f}"]
        self.times.append([name, f"{vertices:,}", optimum, *seconds, summary.memory])
        if result.fault:
            self.faults.append(f"- {name}: {result.fault}")


def read_polygons(folder: Path) -> list[Polygon]:
    table = folder / "expected.tsv"
    try:
        rows = csv.DictReader(table.read_text("utf-8").splitlines(), delimiter="\t", restval="")
        polygons = [
            Polygon(
                row["file"],
                folder / row["file"],
                int(row["vertices"]),
                None if row["optimum"] == "?" else float(row["optimum"]),
            )
            for row in rows
        ]
    except KeyError as error:
        raise measure.SetupError(f"{table} has no column {error}") from error
    except (OSError, ValueError) as error:
        raise measure.SetupError(f"cannot read {table}: {error}") from error
    if not polygons:
        raise measure.SetupError(f"{table} lists no file")
    return polygons


def proved_optimum(output: str) -> float:
    result = json.loads(output)
    if result["status"] != "optimal" or result["dispersion"] != result["upper_bound"]:
        raise ValueError(f"the status is {result['status']}, with bound {result['upper_bound']}")
    return math.inf if result["dispersion"] is None else float(result["dispersion"])


def time_solver(
    polygon: Polygon, words: list[str], arguments: argparse.Namespace, is_peer: bool
) -> Result:
    command = [word.replace("{}", str(polygon.path)) for word in words]
    runs = measure.repeat(command, arguments.timeout, arguments.repeats)
    summary, found = measure.summarise(runs), math.nan
    for run in runs:
        if run.failure:
            return Result(summary, run.failure)
        try:
            last_line = run.stdout.strip().rpartition("\n")[2]
            found = float(last_line) if is_peer else proved_optimum(run.stdout)
        except (KeyError, TypeError, ValueError) as error:
            return Result(summary, f"no optimum: {error}")
        if fault := polygon.mismatch(found, PEER_TOLERANCE if is_peer else TOLERANCE):
            return Result(summary, fault)
    return Result(summary, None, found)


def solve(polygon: Polygon, dagp: str, arguments: argparse.Namespace, report: Report) -> Result:
    words = [dagp, "solve", "{}", "--model", "euclidean", "--json"]
    with fresh_process() as process:
        result = process.submit(time_solver, polygon, words, arguments, False).result()
    report.add(f"`{polygon.name}`", polygon.vertices, result)
    return result


def ratio(one: Result, other: Result) -> float:
    return math.inf if one.fault or other.fault else one.seconds / other.seconds


def time_corpus(
    polygons: list[Polygon], dagp: str, arguments: argparse.Namespace, report: Report
) -> None:
    results = []
    for polygon in polygons:
        results.append(solve(polygon, dagp, arguments, report))
        if polygon.vertices == PEER_VERTICES:
            speedup = None
            if arguments.peer:
                peer = time_solver(polygon, arguments.peer, arguments, True)
                report.add(f"`{polygon.name}`, the peer", polygon.vertices, peer)
                speedup = ratio(peer, results[-1])
            target = Target("speed over the peer's", PEER_SPEEDUP, speedup, is_least=True)
            report.targets.append([f"`{polygon.name}`", *target.cells])
    for target in (
        Target("most seconds", SECONDS_LIMIT, max(result.seconds for result in results)),
        Target("most MB", MEGABYTES_LIMIT, max(each.summary.peak_megabytes for each in results)),
    ):
        report.targets.append([f"all {len(results)} files", *target.cells])


def time_caves(seed: int, dagp: str, arguments: argparse.Namespace, report: Report) -> None:
    results = []
    for vertices in CAVE_VERTICES:
        name = f"cave --vertices {vertices} --seed {seed}"
        with tempfile.NamedTemporaryFile() as file:
            command = [dagp, "generate", *name.split()]
            if subprocess.run(command, stdout=file, check=False).returncode != 0:
                raise measure.SetupError(f"cannot generate {name}")
            results.append(solve(Polygon(name, Path(file.name), vertices), dagp, arguments, report))
    target = Target("growth of time", GROWTH_LIMIT, ratio(results[1], results[0]))
    report.targets.append([f"`cave --seed {seed}`", *target.cells])


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    corpus.add_argument(parser)
    add("--peer", type=shlex.split, metavar="'COMMAND {}'", help="another solver to compare with")
    add("--seeds", type=int, default=3, metavar="N", help="caves of each size (default: 3)")
    measure.add_arguments(parser)
    arguments = parser.parse_args()
    if arguments.peer is not None and not any("{}" in word for word in arguments.peer):
        parser.error("--peer needs {} in place of the file")
    if arguments.seeds < 0:
        parser.error("--seeds must not be negative")
    return arguments


def main() -> int:
    arguments, report = parse_arguments(), Report()
    polygons = read_polygons(Path(arguments.corpus) / "general")
    dagp = measure.find_dagp(arguments.dagp)
    time_corpus(polygons, dagp, arguments, report)
    for seed in range(1, arguments.seeds + 1):
        time_caves(seed, dagp, arguments, report)
    print(f"Machine: {measure.describe_machine()}.\n")
    print(f"Times are for the whole process, the median of up to {arguments.repeats} runs.")
    print("Memory is the largest peak; ≤ marks one that the benchmark's own size hides.")
    print(f"Growth is from {CAVE_VERTICES[0]:,} to {CAVE_VERTICES[1]:,} vertices.\n")
    header = ["polygon", "vertices", "optimum", "wall s", "CPU s", "MB"]
    print(measure.markdown_table(header, report.times), end="\n\n")
    header = ["polygon", "measure", "target", "found", "verdict"]
    print(measure.markdown_table(header, report.targets))
    if report.faults:
        print("", *report.faults, sep="\n")
    return 1 if report.faults or any(row[-1] == "MISSED" for row in report.targets) else 0


if __name__ == "__main__":
    measure.exit_with(main)
