"""What the solver returns."""

import json
from functools import cached_property
from typing import Any, NamedTuple

from ._drawing import Picture
from ._numbers import Distance, Exact
from ._places import Vertex, vertices
from ._result import Guarded, Restricted, counted, squares


class Solution(Restricted):
    """What is known about a gallery after a run."""

    @property
    def status(self) -> str:
        """One of "optimal", "feasible", "infeasible", and "unknown" if it was stopped too soon."""
        return str(self._fields["status"])

    @property
    def dispersion(self) -> Distance | None:
        """The least distance between two of `guards`, or None if there are no guards.

        It is `math.inf` if no part has two. In the Euclidean model it is a float, rounded down so
        that the guards still reach it.
        """
        return self._distance(self._fields["dispersion"]) if self._fields["guards"] else None

    @property
    def exact(self) -> list[Exact] | None:
        """In the Euclidean model, the numbers whose square roots add up to the dispersion."""
        return squares(self._fields)

    @property
    def upper_bound(self) -> Distance:
        """It is proved that no guard set has a greater dispersion. It is rounded as that is."""
        return self._distance(self._fields["upper_bound"])

    @property
    def vertices(self) -> int:
        """The number of vertices of the gallery."""
        return int(self._fields["vertices"])

    @cached_property
    def guards(self) -> list[Vertex]:
        """A guard set, by x and then by y. It is empty if none was found."""
        return vertices(self._fields["guards"])

    @property
    def least_guards(self) -> int | None:
        """With `fewest_guards`, it is proved that the optimum takes at least so many guards."""
        least: int | None = self._fields.get("least_guards")
        return least

    @property
    def stopped(self) -> bool:
        """Whether the time limit ended the run before it had all that was asked."""
        return bool(self._fields["stopped"])

    @cached_property
    def stats(self) -> dict[str, Any]:
        """Measurements of the run, as JSON has them. They may differ between releases."""
        return dict(json.loads(self._text)["stats"])

    def _portable_picture(self) -> Picture:
        # Drawing can cost more than solving, so it waits until someone looks.
        if type(self) is not Solution:
            return super()._portable_picture()
        caption = f"{self._summary().capitalize()}{self._proviso()}."
        return Guarded(self.gallery, self._text if self.guards else None, caption)

    def _summary(self) -> str:
        parts = [self.status]
        if self.dispersion is not None:
            parts += [
                f"dispersion {self.dispersion}",
                counted(len(self._fields["guards"]), "guard"),
            ]
        if self.status != "optimal":
            parts.append(f"upper bound {self.upper_bound}")
        return ", ".join([*parts, "stopped"] if self.stopped else parts)

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {self._summary()}{self._proviso()}>"


class GuardSets(Solution):
    """A decision, and the guard sets that reach its distance and have no redundant guard."""

    @cached_property
    def guard_sets(self) -> list[list[Vertex]]:
        """All of them, unless the list is `capped` or the run was `stopped`."""
        return [vertices(guards) for guards in self._fields["guard_sets"]]

    @property
    def capped(self) -> bool:
        """Whether there are more than `limit`."""
        return bool(self._fields["capped"])

    def _summary(self) -> str:
        count = counted(len(self._fields["guard_sets"]), "guard set")
        return count + ", capped" * self.capped + ", stopped" * self.stopped


class TradeoffPoint(NamedTuple):
    """A guard set that no other beats in both number and dispersion, if `exact`; else a bound."""

    guard_count: int
    dispersion: Distance
    exact: bool
    guards: list[Vertex]


class Tradeoff(Solution):
    """The optimum, and the best dispersion for each number of guards. Its picture is a plot."""

    @cached_property
    def points(self) -> list[TradeoffPoint]:
        """Fewest guards first. If the run was stopped, some may be missing."""
        return [
            TradeoffPoint(
                point["guard_count"],
                self._distance(point["dispersion"]),
                point["exact"],
                vertices(point["guards"]),
            )
            for point in self._fields["points"]
        ]

    def _summary(self) -> str:
        each = (f"{point.dispersion} with {point.guard_count}" for point in self.points)
        return f"dispersion {', '.join(each) or 'unknown'}" + ", stopped" * self.stopped
