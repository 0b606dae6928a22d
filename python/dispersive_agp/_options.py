"""The keywords of the functions that solve. They are named as the command's flags are."""

from collections.abc import Iterable, Mapping
from typing import Any, TypedDict

from . import _native
from ._gallery import Gallery, GalleryLike, ReadOptions, refuse_unknown
from ._places import VertexLike, items, vertex_fields


class SolverOptions(TypedDict, total=False):
    """How to solve. None means the default."""

    time_limit: float | None
    """Seconds after which to return the best so far, with both proved bounds."""
    method: str | None
    """One of "sat", the default, "ilp", "greedy" and "tree"."""
    solver: str | None
    """Who answers the formulas: by default "varisat" for SAT, and "microlp" for an ILP."""
    solver_command: str | None
    """Any SAT solver, such as "cadical -q {}", where {} is the DIMACS file. No shell runs it."""
    trust_solver: bool | None
    """Believe its UNSATISFIABLE without confirming it. A wrong one then gives a wrong optimum."""
    encoding: str | None
    """How conflicts become clauses or rows, such as "pairwise"."""
    direct: bool | None
    """Maximise the distance in a single ILP, with no search and no windows."""
    no_windows: bool | None
    """Give the solver the whole formula instead of small windows."""
    threads: int | None
    """The most threads to use. The answer is the same for any number."""


class Options(ReadOptions, SolverOptions, total=False):
    """`ReadOptions`, `SolverOptions`, and the vertices that are fixed."""

    require: Iterable[VertexLike] | None
    """Consider only guard sets that use all these vertices."""
    forbid: Iterable[VertexLike] | None
    """Consider only guard sets that use none of these vertices."""


def prepared(
    source: GalleryLike, options: Mapping[str, Any], **more: object
) -> tuple[Gallery, _native.Options]:
    """The gallery and the solver's options. Those are checked first, as reading can be slow."""
    refuse_unknown(options, Options.__optional_keys__)
    solving = {**options, **more}
    reading: Any = {key: solving.pop(key) for key in ReadOptions.__optional_keys__ & options.keys()}
    settings = _converted(solving)
    if isinstance(source, Gallery) and not reading:
        return source, settings
    return Gallery(source, **reading), settings


def solver_options(options: Mapping[str, Any]) -> _native.Options:
    """The same, where there is no gallery to read."""
    refuse_unknown(options, SolverOptions.__optional_keys__)
    return _converted(options)


def _converted(options: Mapping[str, Any]) -> _native.Options:
    given: dict[str, object] = {key: value for key, value in options.items() if value is not None}
    for key in ("require", "forbid"):
        if key in given:
            listed = enumerate(items(given[key], key, "a list of vertices"))
            given[key] = [_flag(vertex, f"{key}[{index}]") for index, vertex in listed]
    if "start" in given:
        given["start"] = _flag(given["start"], "start")
    return _native.Options(given)


def _flag(vertex: object, place: str) -> str:
    return ",".join(map(str, vertex_fields(vertex, place).values()))
