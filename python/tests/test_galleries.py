"""What a gallery can be made from, and what comes back out."""

import gzip
import math
import pickle
import random
import re
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from typing import Any

import numpy as np
import pytest
import shapely
from conftest import COURTYARD, INSTANCES, THREE
from shapely.geometry import shape

import dispersive_agp as dagp
from dispersive_agp import Gallery

HOOK = [(0, 0), (2, 0), (2, 1), (1, 1), (1, 2), (0, 2)]
MAP = "type octile\nheight 2\nwidth 2\nmap\n.@\n..\n"


def bar(width: Any, model: str | None = None) -> Gallery:  # noqa: ANN401
    return Gallery.from_rings([[(0, 0), (width, 0), (width, 1), (0, 1)]], model=model)


def test_every_source_gives_the_same_gallery(tmp_path: Path) -> None:
    file, polygon = tmp_path / "hook.txt", shapely.Polygon(HOOK)
    file.write_text("#.\n##\n")
    feature = {"type": "Feature", "geometry": polygon, "properties": {"any": object()}}
    sources: list[Any] = [
        *(file, "#.\n##", b"#.\n##", gzip.compress(b"#.\n##"), polygon, polygon.wkt),
        *(polygon.__geo_interface__, {"type": "FeatureCollection", "features": [feature]}),
        *(shapely.GeometryCollection([polygon]), [[1, 0], [True, 1.0]]),
        *(np.array([[1, 0], [1, 1]], dtype=kind) for kind in (bool, np.uint8, np.float32)),
        *(Gallery.read(str(file)), Gallery.from_text("#.\n##"), Gallery.from_rings([HOOK])),
        *(Gallery.from_rings(np.array([HOOK])), Gallery.from_cells([(0, 0), (1, 0), (0, 1)])),
    ]
    for source in sources:
        assert Gallery(source).vertices == sorted(HOOK), source
    assert len({Gallery(source) for source in sources}) == 1


@pytest.mark.parametrize("model", ["orthogonal", "euclidean"])
def test_arrays_cells_and_shapely_agree(model: str) -> None:
    chance = random.Random(1)
    for _ in range(150):
        array = np.array([[chance.random() < 0.6 for _ in range(5)] for _ in range(4)])
        cells = [(x, 3 - row) for row, x in np.argwhere(array)]
        union = shapely.union_all([shapely.box(x, y, x + 1, y + 1) for x, y in cells])
        gallery = Gallery(array, model=model)
        assert gallery == Gallery.from_cells(cells, model=model) == Gallery(union, model=model)
        assert shape(gallery).is_valid and shape(gallery).equals(union)
        assert pickle.loads(pickle.dumps(gallery)) == gallery


@pytest.mark.parametrize(
    ("given", "value"),
    [
        (0.1, Fraction(1, 10)),
        (0.1 + 0.2, Fraction(30000000000000004, 10**17)),
        (1e-7, Fraction(1, 10**7)),
        (1e22, 10**22),
        (np.float64(0.1), Fraction(1, 10)),
        (np.float32(0.1), Fraction(1, 10)),
        (np.int64(3), 3),
        (Decimal("2.50"), Fraction(5, 2)),
        (Fraction(1, 3), Fraction(1, 3)),
        ("445/16", Fraction(445, 16)),
        (2.0, 2),
    ],
)
def test_numbers_are_exact(given: object, value: object) -> None:
    found = bar(given).vertices[-1].x
    assert (found, type(found)) == (value, type(value))


@pytest.mark.parametrize(
    "width", [10**900 + 1, Fraction(10**500 + 1, 3**900), Fraction(1, 2**3000)]
)
def test_long_numbers_are_exact(width: Fraction) -> None:
    assert bar(width, "euclidean").vertices[-1].x == width
    with pytest.raises(dagp.LimitError, match='model="euclidean"'):
        bar(width)


def test_shapely_floats_are_decimals() -> None:
    assert Gallery(shapely.box(0, 0, 0.1, 0.3)).vertices[-1] == (Fraction(1, 10), Fraction(3, 10))


def test_parts_with_fractions_come_out_as_polygons() -> None:
    def square(low: Fraction, high: Fraction) -> list[tuple[Fraction, Fraction]]:
        return [(low, low), (high, low), (high, high), (low, high)]

    third = Fraction(1, 3)
    gallery = Gallery.from_rings([square(k * third, (9 - k) * third) for k in range(3)])
    assert [len(part.interiors) for part in shape(gallery).geoms] == [1, 0]
    assert shape(gallery).area == pytest.approx((81 - 49 + 25) / 9)


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ([[1, 1], [1]], "array[1]: the array is ragged"),
        ([[1, 2]], "array[0][1]: 2 is neither"),
        (np.array([[1, math.nan]]), "array[0][1]: nan"),
        (np.ma.array([[1, 1]], mask=[[0, 1]]), "array[0][1]: None"),
        (np.ones((2, 2, 2)), "this has 3"),
        (np.ones(2), "this has 1"),
        (np.zeros((2, 2)), "empty"),
        ([], "empty"),
        ([1, 0], "array[0]: expected a row"),
        (None, "not None"),
        ("", "empty"),
        ("##\n.\ud800", "line 2"),
        ("instances/three.txt", "pathlib.Path"),
        (shapely.Polygon(), "empty"),
        (shapely.Point(0, 0), "'Point'"),
        (shapely.force_3d(shapely.box(0, 0, 1, 1)), "coordinates[0][0]: a point has 2"),
        ({"type": "Polygon", "coordinates": [[(0, 0), (math.nan, 1)]]}, "[0][1]: nan is not"),
        ({"type": "Polygon", "coordinates": [[(0, 0), (math.inf, 1)]]}, "[0][1]: inf is not"),
        ({"type": "Polygon", "coordinates": [[(0, None)]]}, "[0][0]: None is not a number"),
        (shapely.Polygon([(0, 0), (4, 0), (0, 3)]), 'model="euclidean"'),
    ],
)
def test_bad_input_names_its_place(source: Any, message: str) -> None:  # noqa: ANN401
    with pytest.raises(dagp.InputError, match=re.escape(message)) as caught:
        Gallery(source)
    assert isinstance(caught.value, ValueError)


def test_a_missing_file_is_both_kinds_of_error(tmp_path: Path) -> None:
    with pytest.raises(FileNotFoundError, match=r"gone\.txt") as caught:
        Gallery(tmp_path / "gone.txt")
    assert isinstance(pickle.loads(pickle.dumps(caught.value)), ValueError)


def test_notices_are_warnings_at_the_callers_line() -> None:
    crooked = shapely.Polygon([(0, 0), (10, 0.001), (10, 5), (0, 5)])
    with pytest.warns(dagp.Notice, match="snapping moved") as caught:
        gallery = dagp.solve(crooked, snap=True).gallery
    assert [(it.filename, str(it.message)) for it in caught] == [(__file__, *gallery.notices)]
    with pytest.raises(dagp.InputError, match="already read"):
        Gallery(gallery, snap=True)


def test_pairs_that_may_be_corners_get_a_notice() -> None:
    with pytest.warns(dagp.Notice, match="from_rings"):
        assert Gallery([(0, 0), (1, 0), (1, 1), (0, 1)]).info.cells == 4


def test_info_and_models() -> None:
    assert Gallery("###\n#.#\n###").info[:6] == (8, 1, 1, 0, 8, False)
    assert Gallery(Gallery(THREE), model="euclidean") == Gallery(THREE, model="euclidean")
    assert Gallery(THREE) != Gallery(THREE, model="euclidean")
    assert Gallery(COURTYARD, model="euclidean").info.cells is None
    assert Gallery.from_rings(Gallery(THREE).rings) == Gallery(Gallery(THREE).convert("wkt"))


def test_the_vertices_of_a_pinch_differ() -> None:
    vertices = Gallery(INSTANCES / "pinches.txt").vertices
    assert len(set(vertices)) == len(vertices) > len({(x, y) for x, y in vertices})
    assert pickle.loads(pickle.dumps(vertices)) == vertices


def test_a_pickled_map_is_drawn_the_same_way_up(tmp_path: Path) -> None:
    (tmp_path / "a.map").write_text(MAP)
    for gallery in Gallery(MAP), Gallery(tmp_path / "a.map"):
        assert pickle.loads(pickle.dumps(gallery)).to_svg() == gallery.to_svg()
