#!/usr/bin/env python3
"""Time `dagp solve` on the corpus, check every optimum, and compare with a peer solver.

The headline files are the 1,600-vertex offices and the 2,500-vertex AGPLIB polygons.
Prints Markdown. Exits with 1 on a wrong answer or a missed target, and with 2 on bad usage.
"""

import argparse
import json
import shlex
import statistics
import sys
from dataclasses import dataclass
from pathlib import Path

import corpus
import measure

LEAST_RATIO = 1000
SECONDS_LIMIT = 0.3
MEGABYTES_LIMIT = 200


@dataclass(frozen=True)
class Result:
    """The runs on one file."""

    entry: corpus.Entry
    runs: list[measure.Run]
    peer: measure.Run | None

    @property
    def fault(self) -> str | None:
        """What went wrong in any of dagp's runs."""
        return next(filter(None, (corpus.dagp_fault(self.entry, run) for run in self.runs)), None)

    @property
    def peer_seconds(self) -> float | None:
        """The peer's time in this run, or the recorded one where it was not run."""
        if self.peer is None:
            return self.entry.recorded_peer_seconds
        return None if corpus.peer_fault(self.entry, self.peer) else self.peer.wall_seconds

    @property
    def ratio(self) -> float | None:
        """How many times faster dagp is, where both are right."""
        if self.fault or self.peer_seconds is None:
            return None
        return self.peer_seconds / measure.summarise(self.runs).wall_seconds


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    corpus.add_argument(parser)
    add("--only", action="append", metavar="TEXT", help="files with TEXT in their name; repeatable")
    add("--headline", action="store_true", help="only the headline files")
    add("--no-warehouses", action="store_true", help="leave out the warehouse maps")
    add(
        "--peer",
        type=shlex.split,
        metavar="'COMMAND {}'",
        help="time this on the headline files; it gets a file for {} and prints the optimum last",
    )
    add("--peer-on", action="append", metavar="TEXT", help="time it on files named *TEXT* instead")
    measure.add_arguments(parser)
    arguments = parser.parse_args()
    if arguments.peer is not None and not any("{}" in word for word in arguments.peer):
        parser.error("--peer needs {} where the file goes")
    if arguments.peer_on and not arguments.peer:
        parser.error("--peer-on needs --peer")
    return arguments


def benchmark(arguments: argparse.Namespace) -> list[Result]:
    entries = [
        entry
        for entry in corpus.read_entries(Path(arguments.corpus))
        if any(text in entry.name for text in arguments.only or [""])
        and (entry.is_headline or not arguments.headline)
        and not (entry.is_warehouse and arguments.no_warehouses)
    ]
    if not entries:
        raise measure.SetupError("no file of expected.tsv is selected")
    for_peer = [entry for entry in entries if entry.is_headline]
    if arguments.peer_on:
        for_peer = [each for each in entries if any(t in each.name for t in arguments.peer_on)]
    if arguments.peer and not for_peer:
        raise measure.SetupError("the peer would run on no selected file; see --peer-on")
    dagp = measure.find_dagp(arguments.dagp)
    results = []
    for number, entry in enumerate(entries, 1):
        if sys.stderr.isatty():
            print(f"[{number}/{len(entries)}] {entry.name}", file=sys.stderr)
        command = [dagp, "solve", str(entry.path), "--json"]
        runs = measure.repeat(command, arguments.timeout, arguments.repeats)
        peer = None
        if arguments.peer and entry in for_peer:
            command = [word.replace("{}", str(entry.path)) for word in arguments.peer]
            peer = measure.run(command, arguments.timeout)
        results.append(Result(entry, runs, peer))
    return results


def time_row(result: Result) -> list[str]:
    summary = measure.summarise(result.runs)
    peer, ratio = result.peer_seconds, result.ratio
    return [
        result.entry.name,
        f"{result.entry.vertices:,}",
        "failed" if result.fault else corpus.show_optimum(result.entry.optimum),
        f"{summary.wall_seconds * 1000:,.1f}",
        f"{summary.cpu_seconds * 1000:,.1f}",
        summary.memory,
        "-" if peer is None else f"{peer:.2f}{'' if result.peer else ' †'}",
        "-" if ratio is None else f"{int(ratio):,}" if ratio >= 10 else f"{ratio:.2f}",
    ]


def stage_shares(runs: list[measure.Run]) -> dict[str, float]:
    """Each stage's median share of the wall time."""
    stages = [json.loads(run.stdout).get("stats", {}).get("seconds", {}) for run in runs]
    return {
        name: statistics.median(
            seconds.get(name, 0) / run.wall_seconds
            for seconds, run in zip(stages, runs, strict=True)
        )
        for name in stages[0]
    }


def stage_table(results: list[Result]) -> str:
    shares = {result.entry.name: stage_shares(result.runs) for result in results}
    names = list(dict.fromkeys(name for stages in shares.values() for name in stages))
    if not names:
        return "The results have no `stats.seconds`."
    rows = [
        [file, *(f"{stages.get(name, 0):.0%}" for name in names), f"{1 - sum(stages.values()):.0%}"]
        for file, stages in shares.items()
    ]
    return measure.markdown_table(["file", *names, "start and output"], rows)


def report_targets(results: list[Result]) -> bool:
    """Print a verdict on each target, and return whether none is missed."""
    # For each target, what each file that it applies to missed it by, if anything.
    right: dict[str, str | None] = {}
    peer: dict[str, str | None] = {}
    ratios: dict[str, str | None] = {}
    times: dict[str, str | None] = {}
    memory: dict[str, str | None] = {}
    for result in results:
        name, summary = result.entry.name, measure.summarise(result.runs)
        right[name] = result.fault
        if result.peer:
            peer[name] = corpus.peer_fault(result.entry, result.peer)
        if result.entry.is_headline:
            ratio = result.ratio
            found = "no ratio" if ratio is None else f"{int(ratio):,} times"
            ratios[name] = None if ratio is not None and ratio >= LEAST_RATIO else found
        if not result.entry.is_warehouse:
            slow = summary.wall_seconds >= SECONDS_LIMIT
            times[name] = f"{summary.wall_seconds:.3f} s" if slow else None
            large = summary.peak_megabytes >= MEGABYTES_LIMIT
            memory[name] = f"{summary.memory} MB" if large else None
    targets = {
        "dagp proves the expected optimum": right,
        "The peer agrees": peer,
        f"At least {LEAST_RATIO:,} times faster on the headline files": ratios,
        f"Under {SECONDS_LIMIT} s, warehouses aside": times,
        f"Under {MEGABYTES_LIMIT} MB, warehouses aside": memory,
    }
    for target, files in targets.items():
        misses = [f"  - {name}: {miss}" for name, miss in files.items() if miss]
        verdict = f"MISSED on {len(misses)}" if misses else f"met on {len(files)}"
        verdict = f"{verdict} of {len(files)}" if files else "not measured"
        print(f"- {target}: {verdict}.", *misses, sep="\n")
    return not any(any(files.values()) for files in targets.values())


def main() -> int:
    arguments = parse_arguments()
    results = benchmark(arguments)
    print(f"Machine: {measure.describe_machine()}.\n")
    print(f"Times are for the whole process, the median of up to {arguments.repeats} runs.")
    print("Memory is the largest peak; ≤ marks one that the benchmark's own size hides.")
    if arguments.peer:
        print("The peer was timed once in this run, by the wall time of its whole process.")
    else:
        print("The peer was not run: this compares with the recorded times.")
    if any(result.peer is None and result.peer_seconds is not None for result in results):
        print("† marks a processor time recorded in expected.tsv.")
    header = ["file", "vertices", "optimum", "wall ms", "CPU ms", "MB", "peer s", "ratio"]
    print(f"\n{measure.markdown_table(header, list(map(time_row, results)))}\n")
    if headline := [each for each in results if each.entry.is_headline and not each.fault]:
        print(f"Each stage's share of the wall time:\n\n{stage_table(headline)}\n")
    return 0 if report_targets(results) else 1


if __name__ == "__main__":
    measure.exit_with(main)
