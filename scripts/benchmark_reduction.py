#!/usr/bin/env python3
"""Time `reduce --solve` on generated formulas: shallow and deep, satisfiable and not.

Prints Markdown. Exits with 1 on a wrong answer or a missed target, and with 2 on bad usage.
"""

import argparse
import itertools
import json
import tempfile
from dataclasses import dataclass
from pathlib import Path

import measure

TARGET_VARIABLES = 1000
TARGET_SECONDS = 10


@dataclass(frozen=True)
class Result:
    """One formula, reduced and solved."""

    clauses: int
    vertices: int
    summary: measure.Summary


def benchmark(dagp: str, options: list[str], arguments: argparse.Namespace) -> Result:
    """Generate a formula, solve its polyomino, and check the answer against the formula."""
    name = " ".join(options)
    generated = measure.run([dagp, "generate", "formula", *options], arguments.timeout)
    if generated.failure:
        raise measure.SetupError(f"generate formula {name}: {generated.failure}")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "formula.cnf")
        path.write_text(generated.stdout)
        command = [dagp, "reduce", str(path), "--solve", "--json"]
        # Not measure.repeat, which takes the exit code of an unsatisfiable formula for a failure.
        runs = [measure.run(command, arguments.timeout) for _ in range(arguments.repeats)]
    satisfiable = "--satisfiable" in options
    for run in runs:
        if run.exit_code != (0 if satisfiable else 1):
            raise SystemExit(f"{name}: {run.failure or 'wrongly satisfiable'}")
    answer = json.loads(runs[0].stdout)
    if (answer["status"], answer["dispersion"]) != ("optimal", 5 if satisfiable else 4):
        raise SystemExit(f"{name}: {answer['status']} with dispersion {answer['dispersion']}")
    clauses = [set(map(int, line.split()[:-1])) for line in generated.stdout.splitlines()[1:]]
    if satisfiable:
        true = {at if value else -at for at, value in enumerate(answer["assignment"], start=1)}
        if not all(clause & true for clause in clauses):
            raise SystemExit(f"{name}: the assignment does not satisfy the formula")
    return Result(len(clauses), answer["vertices"], measure.summarise(runs))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    measure.add_program_argument(parser)
    add("--variables", type=int, default=TARGET_VARIABLES, help="default: %(default)s")
    add("--seeds", type=int, default=5, help="formulas of each kind (default: 5)")
    add("--repeats", type=int, default=3, help="runs per formula (default: 3)")
    add("--timeout", type=float, default=300, help="seconds per process (default: 300)")
    arguments = parser.parse_args()
    if not all(value > 0 for value in (arguments.seeds, arguments.repeats, arguments.timeout)):
        parser.error("--seeds, --repeats and --timeout must be positive")
    dagp = measure.find_dagp(arguments.dagp)
    rows, missed = [], []
    for nesting, kind in itertools.product(["shallow", "deep"], ["satisfiable", "unsatisfiable"]):
        options = [f"--variables={arguments.variables}", f"--{kind}"]
        options += ["--deep"] if nesting == "deep" else []
        seeds = range(arguments.seeds)
        results = [benchmark(dagp, [*options, f"--seed={seed}"], arguments) for seed in seeds]
        slowest = max(results, key=lambda result: result.summary.wall_seconds)
        summary, name = slowest.summary, f"{nesting}, {kind}"
        sizes = [f"{slowest.clauses:,}", f"{slowest.vertices:,}"]
        times = [f"{summary.wall_seconds:.2f}", f"{summary.cpu_seconds:.2f}"]
        rows.append([name, *sizes, *times, summary.memory])
        if arguments.variables <= TARGET_VARIABLES and summary.wall_seconds > TARGET_SECONDS:
            missed.append(name)
    table = measure.markdown_table(["formula", "clauses", "vertices", "s", "CPU s", "MB"], rows)
    print(f"Machine: {measure.describe_machine()}.")
    print(f"The slowest of {arguments.seeds} seeds, with {arguments.variables:,} variables.")
    print(f"\n{table}\n")
    print(f"MISSED on {'; '.join(missed)}." if missed else "No target missed.")
    return 1 if missed else 0


if __name__ == "__main__":
    measure.exit_with(main)
