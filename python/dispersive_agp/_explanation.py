"""Why a distance cannot be reached."""

from functools import cached_property
from typing import NamedTuple

from ._numbers import Distance
from ._places import Rectangle, Vertex, rectangle, vertex, vertices
from ._result import counted
from ._solution import Solution


class ClosePair(NamedTuple):
    """Two vertices that cannot both hold a guard, and the length of a shortest path between."""

    vertices: list[Vertex]
    distance: Distance


class Exclusion(NamedTuple):
    """No guard can stand on `vertex`: it is too close to all that are left to see that place."""

    vertex: Vertex
    place: int


class Argument(NamedTuple):
    """Rules out vertices one by one, until the place with the index `unseen` has no watcher."""

    exclusions: list[Exclusion]
    unseen: int


class Clique(NamedTuple):
    """Vertices of which every two are too close, with a weight."""

    weight: int
    vertices: list[Vertex]


class Counting(NamedTuple):
    """The places outweigh the cliques, though no vertex sees more weight than its cliques have."""

    weights: list[int]
    cliques: list[Clique]


class Explanation(Solution):
    """An answer, and the places that stop any guard set from doing better.

    The lists are empty if there is nothing to explain: the optimum is unbounded, the distance can
    be reached, or the run was stopped before it knew.
    """

    @cached_property
    def obstruction(self) -> list[Rectangle]:
        """Places that cannot all be seen without two guards that are too close."""
        return [rectangle(place) for place in self._fields["obstruction"]]

    @cached_property
    def watchers(self) -> list[list[Vertex]]:
        """For each place, all the vertices that see it."""
        return [vertices(listed) for listed in self._fields["watchers"]]

    @cached_property
    def too_close(self) -> list[ClosePair]:
        """The pairs of those vertices that are too close."""
        return [
            ClosePair(vertices(pair["vertices"]), self._distance(pair["distance"]))
            for pair in self._fields["too_close"]
        ]

    @cached_property
    def argument(self) -> Argument | None:
        """A proof by elimination, where the obstruction has one."""
        if not (found := self._fields["argument"]):
            return None
        steps = [Exclusion(vertex(step["vertex"]), step["place"]) for step in found["exclusions"]]
        return Argument(steps, found["unseen"])

    @cached_property
    def counting(self) -> Counting | None:
        """A proof by counting, where the obstruction has one and is hard to refute otherwise."""
        if not (found := self._fields.get("counting")):
            return None
        cliques = [Clique(each["weight"], vertices(each["vertices"])) for each in found["cliques"]]
        return Counting(found["weights"], cliques)

    @property
    def minimal(self) -> bool:
        """Whether it is proved that no place can be dropped."""
        return bool(self._fields["minimal"])

    def _summary(self) -> str:
        return f"{super()._summary()}, {counted(len(self._fields['obstruction']), 'place')}"
