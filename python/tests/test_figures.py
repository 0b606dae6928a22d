"""Figures in every format."""

import pickle
from collections.abc import Callable
from pathlib import Path
from typing import Any

import pytest
from conftest import THREE, run

import dispersive_agp as dagp

MARKS = {"svg": "<svg", "ipe": "<ipe", "TEX": "{tikzpicture}", "geojson": "FeatureCollection"}
DRAWABLES: dict[str, Callable[[], Any]] = {
    "gallery": lambda: dagp.Gallery(THREE),
    "solution": lambda: dagp.solve(THREE),
    "explanation": lambda: dagp.explain(THREE),
    "verdict": lambda: dagp.verify(THREE, [(0, 0)]),
    "instance": lambda: dagp.instance(THREE, 3),
    "table": lambda: dagp.gadget("B..\n###\n..A"),
    "case": lambda: dagp.gadget("B..\n###\n..A").explain([], 5),
    "reduction": lambda: dagp.reduce([[1]]),
    "answer": lambda: dagp.reduce([[1]]).solve(),
}


@pytest.mark.parametrize("name", DRAWABLES)
def test_the_extension_chooses_the_format_also_after_pickling(name: str, tmp_path: Path) -> None:
    drawable = DRAWABLES[name]()
    for each in drawable, pickle.loads(pickle.dumps(drawable)):
        for extension, mark in MARKS.items():
            full, plain = tmp_path / f"full.{extension}", tmp_path / f"plain.{extension}"
            each.save_figure(full)
            each.save_figure(str(plain), plain=True)
            assert mark in full.read_text() and mark in plain.read_text()
            assert extension == "geojson" or full.read_text() != plain.read_text()
        each.save_svg(tmp_path / "any.tex", plain=True)
        assert (tmp_path / "any.tex").read_text() == each.to_svg(plain=True) != each.to_svg()
        with pytest.raises(dagp.InputError, match="extension"):
            each.save_figure(tmp_path / "figure.pdf")
        with pytest.raises(dagp.MissingFileError, match="absent"):
            each.save_figure(tmp_path / "absent/figure.svg")
    assert len(list(tmp_path.iterdir())) == 2 * len(MARKS) + 1


@pytest.mark.parametrize("extension", MARKS)
def test_a_plain_figure_is_the_commands(extension: str, tmp_path: Path) -> None:
    ours, theirs = tmp_path / f"ours.{extension}", tmp_path / f"theirs.{extension}"
    dagp.explain(THREE).save_figure(ours, plain=True)
    run("explain", THREE, "--figure", theirs, "--plain")
    assert ours.read_text() == theirs.read_text()


def test_a_plot_has_no_geojson(tmp_path: Path) -> None:
    tradeoff = dagp.tradeoff(THREE)
    for each in tradeoff, pickle.loads(pickle.dumps(tradeoff)):
        each.save_figure(tmp_path / "plot.tex")
        with pytest.raises(dagp.InputError, match="plot"):
            each.save_figure(tmp_path / "plot.geojson")
    assert [file.name for file in tmp_path.iterdir()] == ["plot.tex"]
