"""The answers, against the command, brute force and known values."""

import doctest
import inspect
import itertools
import json
import math
import pickle
import re
import sys
from collections.abc import Callable
from fractions import Fraction
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import pytest
import shapely
from conftest import COURTYARD, INSTANCES, THREE, run

import dispersive_agp as dagp

VARIABLE, PAPER = INSTANCES / "gadgets/variable.txt", INSTANCES / "formulas/paper.cnf"
SLANTED = f"{COURTYARD} --model euclidean"
COMMANDS: dict[str, Callable[[], Any]] = {
    f"solve {THREE}": lambda: dagp.solve(THREE),
    f"solve {SLANTED}": lambda: dagp.solve(COURTYARD, model="euclidean"),
    f"solve {THREE} --fewest-guards --no-windows --encoding pairwise": lambda: dagp.solve(
        THREE, fewest_guards=True, no_windows=True, encoding="pairwise", threads=1
    ),
    f"solve {THREE} --method greedy --start 5,5": lambda: dagp.solve(
        THREE, method="greedy", start=(5, 5)
    ),
    f"solve {THREE} --require 2,0 --forbid 0,0": lambda: dagp.solve(
        THREE, require=[(2, 0)], forbid=[(0, 0)]
    ),
    f"decide {THREE} --distance 3.5": lambda: dagp.decide(THREE, 3.5),
    f"decide {THREE} --distance 4 --explain": lambda: dagp.decide(THREE, 4, explain=True),
    f"explain {THREE}": lambda: dagp.explain(THREE),
    f"explain {SLANTED}": lambda: dagp.explain(COURTYARD, model="euclidean"),
    f"tradeoff {SLANTED}": lambda: dagp.tradeoff(COURTYARD, model="euclidean"),
    f"gadget {VARIABLE}": lambda: dagp.gadget(VARIABLE),
    f"explain {VARIABLE} --fed P": lambda: dagp.gadget(VARIABLE).explain("P"),
    f"reduce {PAPER} --solve": lambda: dagp.reduce(PAPER).solve(),
    f"reduce {PAPER} --assignment 1,1,1,1,0": lambda: dagp.reduce(PAPER).solve([1, 1, 1, 1, 0]),
    f"reduce {PAPER} --solve --variant four": lambda: dagp.reduce(PAPER, variant="four").solve(),
    f"verify {THREE} -": lambda: dagp.verify(THREE, [(0, 0), (0, 5)]),
    f"encode {THREE} --distance 3 --to json": lambda: dagp.instance(THREE, 3),
}


def timeless(text: str) -> str:
    return re.sub(r'"seconds":(\{.*?\}|[\d.e-]+)', "", text)


def fields(result: object) -> dict[str, object]:
    names = [name for name in dir(result) if not name.startswith("_")]
    return {name: value for name in names if not callable(value := getattr(result, name))}


@pytest.mark.parametrize("command", COMMANDS)
def test_a_result_is_the_commands_and_can_be_drawn_and_pickled(command: str) -> None:
    result, flags = COMMANDS[command](), [] if command.startswith("encode") else ["--json"]
    printed = run(*command.split(), *flags, stdin='{"guards": [[0, 0], [0, 5]]}').stdout
    assert timeless(result.to_json()) == timeless(printed)
    assert json.loads(printed).keys() - fields(result).keys() <= {"format", "stopped", "partial"}
    copy = pickle.loads(pickle.dumps(pickle.loads(pickle.dumps(result))))
    assert (fields(copy), repr(copy)) == (fields(result), repr(result))
    for each in result, copy:
        assert ElementTree.fromstring(each._repr_svg_()).tag.endswith("svg")


def test_the_types_of_a_dispersion() -> None:
    cup = shapely.box(0, 0, 0.3, 0.2) - shapely.box(0.1, 0.1, 0.2, 0.2)
    found = [dagp.solve(source).dispersion for source in (THREE, cup, "##")]
    assert [(it, type(it)) for it in found] == [
        (3, int),
        (Fraction(1, 2), Fraction),
        (math.inf, float),
    ]
    refuted = dagp.decide(THREE, 4)
    assert (refuted.status, refuted.dispersion, refuted.guards) == ("infeasible", None, [])


@pytest.mark.parametrize("seed", range(10))
def test_a_euclidean_dispersion_is_a_float_that_the_guards_reach(seed: int) -> None:
    cave = dagp.generate("cave", vertices=24, seed=seed)
    solution = dagp.solve(cave)
    assert isinstance(solution.dispersion, float) and solution.exact
    assert solution.dispersion == pytest.approx(sum(map(math.sqrt, solution.exact)), rel=1e-14)
    assert dagp.verify(cave, solution.guards, solution.dispersion)
    assert dagp.decide(cave, solution.dispersion + 1e-6).status == "infeasible"


@pytest.mark.parametrize("model", ["orthogonal", "euclidean"])
@pytest.mark.parametrize("picture", ["#.#\n###", "#.\n.#"])
def test_an_instance_has_the_guard_sets_that_the_verifier_accepts(picture: str, model: str) -> None:
    gallery = dagp.Gallery(picture, model=model)
    bare, valid = dagp.instance(gallery, 2), []
    for size in range(1, 5):
        for chosen in map(set, itertools.combinations(range(len(bare.vertices)), size)):
            solves = all(chosen & set(watchers) for watchers in bare.witnesses) and not any(
                set(pair) <= chosen for pair in bare.conflicts
            )
            guards = {bare.vertices[index] for index in chosen}
            assert dagp.verify(gallery, guards, 2).valid == solves
            valid += [frozenset(guards)] * solves
    minimal = {guards for guards in valid if not any(other < guards for other in valid)}
    assert set(map(frozenset, dagp.guard_sets(gallery, 2).guard_sets)) == minimal
    assert dagp.guard_sets(gallery, 2, limit=len(minimal) - 1).capped
    assert not dagp.guard_sets(gallery, 2, limit=len(minimal)).capped


def test_certificates(tmp_path: Path) -> None:
    solution = dagp.solve(COURTYARD, model="euclidean", fewest_guards=True, certificate=tmp_path)
    verdict = dagp.verify(COURTYARD, tmp_path)
    assert (verdict.optimal, verdict.unchecked, verdict.exact) == (True, [], solution.exact)
    assert "status" in dagp.verify(COURTYARD, solution).unchecked
    assert dagp.verify(COURTYARD, json.loads(solution.to_json()))
    assert not dagp.verify(THREE, tmp_path)
    with pytest.raises(dagp.InputError, match="euclidean"):
        dagp.verify(COURTYARD, solution, model="orthogonal")
    with pytest.warns(dagp.Notice, match="no certificate"):
        assert dagp.solve(THREE, time_limit=0, certificate=tmp_path / "late").stopped
    assert not (tmp_path / "late").exists()


def test_a_solvers_output_is_verified() -> None:
    assert dagp.verify("##", "s SATISFIABLE\nv 1 -2 -3 4 0\n").dispersion == 3


def test_fixed_vertices_are_obeyed_and_recorded() -> None:
    gallery = dagp.Gallery("#.\n.#")
    one, other = (vertex for vertex in gallery.vertices if vertex.facing)
    solution = dagp.solve(gallery, require=[one], forbid=[(*other, other.facing or "")])
    assert one in solution.guards and other not in solution.guards
    for result in solution, dagp.verify(gallery, solution):
        assert (result.required, result.forbidden) == ([one], [other])
        assert "1 required, 1 forbidden" in repr(result)


@pytest.mark.parametrize(
    ("options", "kind"),
    [
        ({"timelimit": 1}, TypeError),
        ({"timelimit": None}, TypeError),
        ({"time_limit": "1"}, TypeError),
        ({"threads": 1.5}, TypeError),
        ({"time_limit": -1}, ValueError),
        ({"time_limit": math.nan}, ValueError),
        ({"threads": 0}, ValueError),
        ({"method": "magic"}, ValueError),
        ({"model": "taxicab"}, ValueError),
        ({"require": (0, 0)}, ValueError),
        ({"require": [(9, 9, 9, 9)]}, ValueError),
        ({"forbid": [(0, 0, "up")]}, ValueError),
    ],
)
def test_a_bad_option_is_named(options: dict[str, Any], kind: type[Exception]) -> None:
    with pytest.raises(kind, match=next(iter(options))):
        dagp.solve(THREE, **options)


@pytest.mark.parametrize("distance", [-1, math.nan, math.inf, "far", None, True])
def test_a_bad_distance_is_named(distance: Any) -> None:  # noqa: ANN401
    with pytest.raises(ValueError, match="distance"):
        dagp.decide(THREE, distance)


def test_generators_and_exports_are_the_commands() -> None:
    maze = run("generate", "maze", "--width=6", "--loops=12.5", "--seed=7", "--general-position")
    made = dagp.generate("maze", width=6, loops=12.5, seed=7, general_position=True)
    assert made == dagp.Gallery(maze.stdout)
    comb = dagp.Gallery(run("generate", "comb", "--one-sided").stdout)
    assert dagp.generate("comb", one_sided=True) == comb != dagp.generate("comb", one_sided=False)
    assert dagp.generate_formula(seed=3) == run("generate", "formula", "--seed=3").stdout
    stairs = dagp.Gallery(run("generate", "stairs", "--steps=4", "--uneven").stdout)
    assert dagp.generate("stairs", steps=4, uneven=True) == stairs != dagp.generate("stairs")
    cave = run("generate", "cave", "--vertices=40", "--holes=2").stdout
    assert dagp.generate("cave", vertices=40, holes=2) == dagp.Gallery(cave, model="euclidean")
    for to in "dimacs", "lp":
        assert (
            dagp.encode(THREE, 3, to=to) == run("encode", THREE, "--distance=3", "--to", to).stdout
        )
    for wrong in {"teeth": 3}, {"teeth": None}, {"teeth": False}:
        with pytest.raises(TypeError, match="teeth"):
            dagp.generate("maze", **wrong)
    with pytest.raises(ValueError, match="width"):
        dagp.generate("maze", width=-1)
    with pytest.raises(ValueError, match="maze"):
        dagp.generate("labyrinth")


def test_hardness() -> None:
    for satisfiable in True, False:
        reduction = dagp.reduce(dagp.generate_formula(variables=4, satisfiable=satisfiable))
        answer = pickle.loads(pickle.dumps(reduction)).solve()
        assert (answer.satisfiable, answer.dispersion) == (satisfiable, 4 + satisfiable)
    assert dagp.reduce([[1, 2], [-1]]).solve([1, 1]).violated_clauses == [2]
    with pytest.raises(ValueError, match=r"formula\[1\]"):
        dagp.reduce([[1], [1, 0]])
    broken = dagp.gadget(VARIABLE.read_text().replace("best = 3", "best = 4")).broken
    assert [(breach.line, breach.fed) for breach in broken] == [(2, [])]
    with pytest.raises(dagp.StoppedError):
        dagp.gadget(VARIABLE, time_limit=0)


def test_a_design_meets_its_expectation() -> None:
    designed = dagp.design("// expect none: best = 4\n????\n????\n????", seed=7)
    assert designed.found and dagp.solve(designed.text).dispersion == 4


def test_everything_public_is_documented_and_the_examples_hold() -> None:
    for name in set(dagp.__all__) - {"GalleryLike"}:
        item = getattr(dagp, name)
        members = [it for key, it in vars(item).items() if key[0] != "_" and it is not None]
        assert all(it.__doc__ for it in [item, *members] if not inspect.ismemberdescriptor(it)), (
            name
        )
    modules = [it for name, it in sys.modules.items() if name.startswith("dispersive_agp")]
    outcomes = [doctest.testmod(module) for module in modules]
    assert sum(it.failed for it in outcomes) == 0 < sum(it.attempted for it in outcomes)
