"""Lemmas, cases of gadgets, and the reduction to simple polyominoes."""

import itertools
import json
import pickle
from pathlib import Path

import pytest
from conftest import run

import dispersive_agp as dagp


def test_the_lemmas_are_the_commands() -> None:
    printed = json.loads(run("gadget", "--json").stdout)["lemmas"]
    expected = [dagp.Lemma(it["name"], it["statement"], True, it["gadgets"], {}) for it in printed]
    assert dagp.check_lemmas() == expected
    assert dagp.check_lemmas(printed[-1]["name"]) == expected[-1:]
    with pytest.raises(dagp.InputError, match="no lemma `zorn`"):
        dagp.check_lemmas("zorn")


def test_the_simple_variant_reaches_seven_with_the_satisfying_assignments() -> None:
    reduction = dagp.reduce([[1, 2], [-1]], variant="simple")
    assert (reduction.distance, reduction.gallery.info.holes) == (7, 0)
    answer = pickle.loads(pickle.dumps(reduction)).solve()
    assert (answer.satisfiable, answer.assignment) == (True, [False, True])
    assert dagp.verify(reduction.gallery, answer.guards, 7)
    for one, two in itertools.product([False, True], repeat=2):
        fixed = reduction.solve([one, two])
        assert fixed.violated_clauses == [1] * (not (one or two)) + [2] * one
        assert ((fixed.dispersion or 0) >= 7) == (two and not one)
    assert dagp.reduce([[1], [-1]], variant="simple").solve().satisfiable is False


def test_a_case_is_explained_after_its_file_is_gone(tmp_path: Path) -> None:
    file = tmp_path / "z.txt"
    file.write_text("B..\n###\n..A")
    table = pickle.loads(pickle.dumps(dagp.gadget(file)))
    file.unlink()
    for row in table.rows:
        case = table.explain(row.fed, 5)
        assert case.fed == row.fed
        assert (case.status == "infeasible") == bool(case.obstruction) == (row.best < 5)
        assert table.explain(row.fed).upper_bound == row.best
    assert table.explain("BAB").fed == ["A", "B"]
    for fed, message in ("C", "no port 'C'"), ("a", "fed: "):
        with pytest.raises(dagp.InputError, match=message):
            table.explain(fed)


def test_a_table_is_at_the_distance_that_its_file_names() -> None:
    text = "// expect none: covers A at 4\n##A"
    assert dagp.gadget(text).to_json() == run("gadget", "-", "--json", stdin=text).stdout
    assert (dagp.gadget(text).distance, dagp.gadget(text, 3).distance) == (4, 3)
