"""The questions that the solver answers."""

import os
from typing import Literal, Unpack, overload

from . import _native
from ._errors import notice
from ._explanation import Explanation
from ._gallery import GalleryLike
from ._numbers import NumberLike, whole, written
from ._options import Options, prepared
from ._places import VertexLike
from ._solution import GuardSets, Solution, Tradeoff


def solve(
    gallery: GalleryLike,
    *,
    fewest_guards: bool = False,
    certificate: str | os.PathLike[str] | None = None,
    start: VertexLike | None = None,
    **options: Unpack[Options],
) -> Solution:
    r"""Find a guard set of the greatest dispersion, and prove that none is better.

    `gallery` is a `Gallery`, or anything that one is made from, and `options` are `Options`.
    With `fewest_guards`, the set is the smallest of the most dispersed ones. `certificate` is a
    folder for a proof that `verify` can check. `start` is the first guard of the greedy method.

    >>> solve("#.#\n###")
    <Solution: optimal, dispersion 5, 2 guards>
    """
    read, settings = prepared(gallery, options, fewest_guards=fewest_guards, start=start)
    folder = None if certificate is None else os.fspath(certificate)
    solution = Solution(read, _native.solve(read._native, folder, settings))
    if folder is not None and solution.stopped:
        notice("the run was stopped, so no certificate is written")
    return solution


@overload
def decide(
    gallery: GalleryLike,
    distance: NumberLike,
    *,
    explain: Literal[True],
    **options: Unpack[Options],
) -> Explanation: ...
@overload
def decide(
    gallery: GalleryLike, distance: NumberLike, *, explain: bool = False, **options: Unpack[Options]
) -> Solution: ...
def decide(
    gallery: GalleryLike, distance: NumberLike, *, explain: bool = False, **options: Unpack[Options]
) -> Solution:
    r"""Find a guard set of dispersion at least `distance`, or prove that there is none.

    The answer is in `status`. With `explain`, it is an `Explanation`. `options` are `Options`.

    >>> decide("#.#\n###", 6).status
    'infeasible'
    """
    read, settings = prepared(gallery, options)
    kind, ask = (Explanation, _native.explain) if explain else (Solution, _native.decide)
    return kind(read, ask(read._native, written(distance, "distance"), settings))


def explain(
    gallery: GalleryLike, distance: NumberLike | None = None, **options: Unpack[Options]
) -> Explanation:
    r"""Show why the optimum cannot be beaten, or why `distance` cannot be reached.

    `options` are `Options`.

    >>> len(explain("#.#\n###").obstruction)
    2
    """
    read, settings = prepared(gallery, options)
    target = None if distance is None else written(distance, "distance")
    return Explanation(read, _native.explain(read._native, target, settings))


def tradeoff(gallery: GalleryLike, **options: Unpack[Options]) -> Tradeoff:
    r"""Find the best dispersion for each number of guards. `options` are `Options`.

    >>> [(point.guard_count, point.dispersion) for point in tradeoff("#.#\n###").points]
    [(2, 5)]
    """
    read, settings = prepared(gallery, options)
    return Tradeoff(read, _native.tradeoff(read._native, settings))


def guard_sets(
    gallery: GalleryLike, distance: NumberLike, *, limit: int = 100_000, **options: Unpack[Options]
) -> GuardSets:
    """List up to `limit` guard sets that reach `distance` and have no redundant guard.

    This is `dagp decide --all`. `options` are `Options`.

    >>> guard_sets("###", 1)
    <GuardSets: 4 guard sets>
    """
    read, settings = prepared(gallery, options)
    target, most = written(distance, "distance"), whole(limit, "limit")
    return GuardSets(read, _native.guard_sets(read._native, target, most, settings))
