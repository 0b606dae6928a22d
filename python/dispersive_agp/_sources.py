"""Python's objects, as files that the library reads."""

import json
import os
from collections.abc import Iterator, Mapping
from typing import Any

from ._errors import InputError, notice
from ._numbers import brief
from ._places import items, point

_SQUARES = {0: ".", 1: "#"}


def file(source: object) -> bytes | str | None:
    """A file's content as bytes, or its path as a str. None if `source` is neither."""
    if isinstance(source, str):
        # The reader then names the place of a lone surrogate.
        return source.encode(errors="surrogatepass")
    if isinstance(source, (bytes, bytearray)):
        return bytes(source)
    return os.fsdecode(source) if isinstance(source, os.PathLike) else None


def points(listed: object, place: str, noun: str = "point") -> list[list[str]]:
    """The texts of each point."""
    each = enumerate(items(listed, place, f"a list of {noun}s"))
    return [point(value, f"{place}[{index}]") for index, value in each]


def rings(listed: object, place: str) -> list[list[list[str]]]:
    """The texts of each ring's points. There is at least one ring."""
    each = enumerate(items(listed, place, "a list of rings"))
    if found := [points(ring, f"{place}[{index}]") for index, ring in each]:
        return found
    raise InputError(f"{place}: the polygon is empty")


def geojson(geometry: object) -> bytes:
    """All polygons of a `__geo_interface__`, as one MultiPolygon."""
    polygons = list(_polygons(geometry, "geometry"))
    if not polygons:
        raise InputError("geometry: it is empty")
    return json.dumps({"type": "MultiPolygon", "coordinates": polygons}).encode()


def _polygons(geometry: object, place: str) -> Iterator[list[list[list[str]]]]:
    fields = getattr(geometry, "__geo_interface__", geometry)
    if not isinstance(fields, Mapping):
        raise InputError(f"{place}: expected a polygon, not {brief(fields)}")

    def members(key: str) -> Iterator[tuple[Any, str]]:
        listed = items(fields.get(key), f"{place}.{key}", "a list")
        return ((member, f"{place}.{key}[{index}]") for index, member in enumerate(listed))

    match kind := fields.get("type"):
        case "Polygon":
            yield rings(fields.get("coordinates"), f"{place}.coordinates")
        case "MultiPolygon":
            yield from (rings(*member) for member in members("coordinates"))
        case "Feature":
            yield from _polygons(fields.get("geometry"), f"{place}.geometry")
        case "FeatureCollection" | "GeometryCollection":
            for member in members("features" if kind == "FeatureCollection" else "geometries"):
                yield from _polygons(*member)
        case _:
            raise InputError(f"{place}: its type is {brief(kind)}, not Polygon or MultiPolygon")


def picture(array: Any) -> bytes:  # noqa: ANN401
    """A two-dimensional array of zeros and ones, as a picture."""
    if not hasattr(array, "tolist") and hasattr(array, "__array__"):
        array = array.__array__()
    if getattr(array, "ndim", 2) != 2:
        raise InputError(f"array: a gallery has 2 dimensions, and this has {array.ndim}")
    rows = items(array.tolist() if hasattr(array, "tolist") else array, "array", "rows")
    lines = [_line(row, f"array[{index}]") for index, row in enumerate(rows)]
    for index, line in enumerate(lines):
        if len(line) != len(lines[0]):
            lengths = f"has length {len(line)}, and the first has {len(lines[0])}"
            raise InputError(f"array[{index}]: the array is ragged: this row {lengths}")
    if not any("#" in line for line in lines):
        raise InputError("array: it has no 1, so the gallery is empty")
    if len(lines) > 2 and len(lines[0]) == 2 and isinstance(rows[0], tuple):
        notice("these pairs are read as rows of cells; for corners, use Gallery.from_rings")
    return "\n".join(lines).encode()


def _line(row: object, place: str) -> str:
    squares: list[str] = []
    for value in items(row, place, "a row of 0 and 1"):
        try:
            squares.append(_SQUARES[value])
        except (KeyError, TypeError):
            raise InputError(
                f"{place}[{len(squares)}]: {brief(value)} is neither 1, for floor, nor 0. "
                "For a list of corners, use Gallery.from_rings"
            ) from None
    return "".join(squares)
