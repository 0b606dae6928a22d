"""From planar monotone 3SAT to polyominoes."""

import operator
import os
from collections.abc import Callable, Iterable
from typing import Unpack

from . import _native, _sources
from ._drawing import Drawable, Picture
from ._errors import InputError
from ._gallery import Gallery
from ._numbers import brief, whole
from ._options import SolverOptions, solver_options
from ._places import items
from ._solution import Solution


class Answer(Solution):
    """The solution of a formula's polyomino, and what it says of the formula."""

    @property
    def distance(self) -> int:
        """The formula is satisfiable exactly if the optimum reaches this."""
        return int(self._fields["distance"])

    @property
    def satisfiable(self) -> bool | None:
        """None if the run ended before it knew, or if the assignment was fixed."""
        satisfiable: bool | None = self._fields.get("satisfiable")
        return satisfiable

    @property
    def assignment(self) -> list[bool] | None:
        """The values of the variables 1, 2, ...: read from the guards, or as they were fixed."""
        assignment: list[bool] | None = self._fields["assignment"]
        return assignment

    @property
    def violated_clauses(self) -> list[int]:
        """The clauses, counted from 1, that a fixed assignment violates."""
        return list(self._fields.get("violated_clauses", []))


class Reduction(Drawable):
    """The polyomino of a formula, drawn with its gadgets coloured by kind. `reduce` makes one."""

    gallery: Gallery
    """The polyomino."""
    distance: int
    """The formula is satisfiable exactly if the polyomino's optimum reaches this."""

    def __init__(self, file: bytes | str, variant: str, order: list[int] | None) -> None:
        self._native, self._recipe = _native.Reduction(file, variant, order), (variant, order)
        self.distance = self._native.distance()
        self.gallery = Gallery._of(self._native.gallery())

    def solve(
        self, assignment: Iterable[int] | None = None, **options: Unpack[SolverOptions]
    ) -> Answer:
        """Solve the polyomino, and read the assignment back. `options` are `SolverOptions`.

        With `assignment`, the variables 1, 2, ... are fixed to those truth values, and the answer
        has the dispersion that they allow.
        """
        settings = solver_options(options)
        if assignment is None:
            return Answer(self.gallery, self._native.solve(settings))
        values = items(assignment, "assignment", "a list of truth values")
        for index, value in enumerate(values):
            if value not in (0, 1):
                raise InputError(f"assignment[{index}]: {brief(value)} is neither 0 nor 1")
        return Answer(self.gallery, self._native.fix([bool(it) for it in values], settings))

    def _picture(self) -> Picture:
        return self._native.draw()

    def __reduce__(self) -> tuple[Callable[..., "Reduction"], tuple[object, ...]]:
        return Reduction, (self._native.formula().encode(), *self._recipe)

    def __repr__(self) -> str:
        return f"<Reduction: a polyomino of {self.gallery._native.vertex_count()} vertices>"


def reduce(
    formula: os.PathLike[str] | str | bytes | Iterable[Iterable[int]],
    *,
    variant: str = "five",
    order: Iterable[int] | None = None,
) -> Reduction:
    """Compile a planar monotone 3SAT formula into a polyomino.

    `formula` is a DIMACS file, as a `pathlib.Path` or its content, or a list of clauses such as
    PySAT's `CNF`. `order` lists the variables from left to right, by default 1, 2, ...
    `variant` says which polyomino to build. If the formula is satisfiable, and only then, "five"
    reaches distance 5, "four" distance 4, and "simple", which has no holes, distance 7.

    >>> reduce([[1, 2], [-1]]).solve().assignment
    [False, True]
    """
    file = _sources.file(formula)
    row = None if order is None else [whole(variable, "order") for variable in order]
    return Reduction(_dimacs(formula) if file is None else file, variant, row)


def _dimacs(formula: object) -> bytes:
    lines, variables = [], getattr(formula, "nv", 0)
    for index, clause in enumerate(items(formula, "formula", "a list of clauses")):
        literals = items(clause, f"formula[{index}]", "a list of literals")
        if not literals or not all(hasattr(it, "__index__") and it for it in literals):
            raise InputError(f"formula[{index}]: a clause has one or more integers, and no 0")
        numbers = [operator.index(literal) for literal in literals]
        variables = max(variables, *map(abs, numbers))
        lines.append(f"{' '.join(map(str, numbers))} 0\n")
    return f"p cnf {variables} {len(lines)}\n{''.join(lines)}".encode()
