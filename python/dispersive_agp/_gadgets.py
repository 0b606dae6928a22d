"""Gadgets, and the lemmas of the hardness proof."""

import os
from collections.abc import Iterable
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple, Unpack

from . import _native, _sources
from ._explanation import Explanation
from ._gallery import Gallery
from ._numbers import Distance, Exact, NumberLike, exact, parse_json, whole, written
from ._options import SolverOptions, solver_options
from ._places import Vertex, vertices
from ._result import Result, counted


class GadgetGuards(NamedTuple):
    """A guard set of one case, and the ports that it covers."""

    guards: list[Vertex]
    covers: list[str]


class Row(NamedTuple):
    """The case in which the ports `fed` are covered from outside.

    `guards` reach the greatest dispersion, `best`. At the table's distance, `covers` has the
    maximal sets of ports that one guard set can cover, and `guard_sets` those with no redundant
    guard.
    """

    fed: list[str]
    best: Distance
    guards: list[Vertex]
    covers: list[list[str]]
    guard_sets: list[GadgetGuards]
    capped: bool


class Breach(NamedTuple):
    """A case in which an expectation fails, what was `found` instead, and the guard sets."""

    expectation: str
    line: int | None
    fed: list[str]
    found: str
    guard_sets: list[list[Vertex]]


class Lemma(NamedTuple):
    """A lemma, how many `gadgets` it was checked on, and by name what any of them broke.

    A site of the simple variant states no expectations, so one that fails has an empty list.
    """

    name: str
    statement: str
    holds: bool
    gadgets: int
    failures: dict[str, list[Breach]]


class Designed(NamedTuple):
    """The gadget file `text` that a search ended with. Unless `found`, it is the nearest miss."""

    found: bool
    text: str
    cells: int
    broken: list[Breach]
    tried: int
    stopped: bool


class Case(Explanation):
    """An explanation of one case of a gadget. A port's cell stands for its whole corridor."""

    @property
    def fed(self) -> list[str]:
        """The ports that are covered from outside."""
        return list(self._fields["fed"])


class Table(Result):
    """What a gadget does in each case."""

    _file: bytes | str

    @property
    def ports(self) -> list[str]:
        """The ports' letters, in alphabetical order."""
        return list(self._fields["ports"])

    @property
    def distance(self) -> Exact:
        """The distance of each row's `covers` and `guard_sets`."""
        return exact(self._fields["distance"])

    @cached_property
    def rows(self) -> list[Row]:
        """A row for each set of fed ports, the small sets first."""
        return [
            Row(
                row["fed"],
                self._distance(row["best"]),
                vertices(row["guards"]),
                row["covers"],
                [GadgetGuards(vertices(it["guards"]), it["covers"]) for it in row["guard_sets"]],
                row["capped"],
            )
            for row in self._fields["rows"]
        ]

    @property
    def expectations(self) -> int:
        """How many `expect` lines the gadget's file has."""
        return int(self._fields["expectations"])

    @cached_property
    def broken(self) -> list[Breach]:
        """Each case in which one of them fails."""
        return _breaches(self._fields["broken"])

    def explain(
        self,
        fed: Iterable[str] = (),
        distance: NumberLike | None = None,
        **options: Unpack[SolverOptions],
    ) -> Case:
        r"""Why the case with the ports `fed` cannot reach `distance`, or by default beat its best.

        `fed` is letters, such as "AB" or a row's `fed`. `options` are `SolverOptions`.

        >>> gadget("B..\n###\n..A").explain([], 5).status
        'infeasible'
        """
        target = None if distance is None else written(distance, "distance")
        ports, settings = "".join(fed) or "none", solver_options(options)
        return Case(self.gallery, _native.explain_case(self._file, ports, target, settings))

    def __getstate__(self) -> dict[str, object]:
        return {**super().__getstate__(), "_file": self._file}

    def __repr__(self) -> str:
        stated = counted(self.expectations, "expectation")
        broken = len({breach.line for breach in self.broken})
        return f"<Table: ports {' '.join(self.ports) or 'none'}, {stated}, {broken} broken>"


def gadget(
    source: os.PathLike[str] | str | bytes,
    distance: NumberLike | None = None,
    *,
    limit: int = 100,
    **options: Unpack[SolverOptions],
) -> Table:
    """Tabulate a gadget: a picture whose capital letters are ports, as a `pathlib.Path` or text.

    Each case lists up to `limit` guard sets at `distance`, by default the one that the expectations
    name, or 5. `options` are `SolverOptions`. A time limit raises `StoppedError`.
    """
    file, target = _file(source), None if distance is None else written(distance, "distance")
    gallery, reply = _native.gadget(file, target, whole(limit, "limit"), solver_options(options))
    table = Table(Gallery._of(gallery), reply)
    # `explain` reads the gadget again, when its file may have changed or gone.
    table._file = (
        Path(file).read_bytes() if isinstance(file, str) and Path(file).is_file() else file
    )
    return table


def design(
    source: os.PathLike[str] | str | bytes,
    *,
    seed: int = 0,
    pinches: bool = False,
    holes: int = 0,
    time_limit: float = 60,
    threads: int | None = None,
) -> Designed:
    """Fill in each `?` of a gadget file, so that the shape meets every `expect` line.

    It has at least so many `holes`, and `pinches` only if they are allowed. The same `seed` gives
    the same shape with any number of `threads`, unless `time_limit` seconds pass first.
    """
    rules = whole(seed, "seed"), pinches, whole(holes, "holes")
    fields = parse_json(_native.design(_file(source), *rules, time_limit, threads))
    fields["broken"] = _breaches(fields["broken"])
    return Designed(*(fields[name] for name in Designed._fields))


def check_lemmas(*names: str, **options: Unpack[SolverOptions]) -> list[Lemma]:
    """Check the lemmas of the hardness proofs, about gadgets and sites: all, or those named.

    `options` are `SolverOptions`. A time limit is for each lemma, and raises `StoppedError`.
    """
    statements, settings, found = dict(_native.lemmas()), solver_options(options), []
    for name in names or statements:
        checked = parse_json(_native.check_lemma(name, settings))
        failures = {shape: _breaches(broken) for shape, holds, broken in checked if not holds}
        found.append(Lemma(name, statements[name], not failures, len(checked), failures))
    return found


def _file(source: object) -> bytes | str:
    if (file := _sources.file(source)) is None:
        raise TypeError("a gadget is a pathlib.Path, or a file's content")
    return file


def _breaches(listed: list[dict[str, Any]]) -> list[Breach]:
    return [
        Breach(
            each["expectation"],
            each["line"],
            each["fed"],
            each["found"],
            [vertices(guards) for guards in each["guard_sets"]],
        )
        for each in listed
    ]
