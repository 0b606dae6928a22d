"""A Shapely polygon in and a picture out, and then an encoding of your own, with PySAT."""

from pysat.solvers import Solver
from shapely import box

import dispersive_agp as dagp

hall = box(0, 0, 12, 8) - box(2, 2, 5, 6) - box(7, 2, 9.5, 6)
solution = dagp.solve(hall, time_limit=10)
print(solution, solution.guards)
solution.save_svg("hall.svg")


def guards_at(distance: float) -> list[dagp.Vertex] | None:
    """Guards that keep `distance`. Variable i + 1 says that one stands on vertex i."""
    bare = dagp.instance(hall, distance)
    clauses = [[i + 1 for i in watchers] for watchers in bare.witnesses]
    clauses += [[-(i + 1), -(j + 1)] for i, j in bare.conflicts]
    with Solver(name="glucose4", bootstrap_with=clauses) as solver:
        if not solver.solve():
            return None
        return [bare.vertices[literal - 1] for literal in solver.get_model() if literal > 0]


assert solution.dispersion is not None
optimum = float(solution.dispersion)
guards = guards_at(optimum)
assert guards and dagp.verify(hall, guards, distance=optimum)
assert guards_at(optimum + 0.1) is None
print(f"PySAT agrees that the optimum is {optimum}.")
