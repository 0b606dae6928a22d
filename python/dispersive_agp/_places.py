"""Vertices and rectangles."""

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple, Self, TypeAlias

from ._errors import InputError
from ._numbers import Exact, NumberLike, brief, exact, written

VertexLike: TypeAlias = Iterable[NumberLike]
"""A `Vertex`, `(x, y)`, or at a pinch `(x, y, facing)` or `(x, y, wedge)`."""


class Vertex(tuple[Exact, Exact]):
    """A corner of the boundary, where a guard may stand. It unpacks as `x, y`.

    A pinch has several vertices on one point. Each then has a `facing`, such as "+x-y", or in a
    general polygon the number of its `wedge`, and is equal to `(x, y, facing)` or `(x, y, wedge)`.
    """

    facing: str | None = None
    wedge: int | None = None

    def __new__(
        cls, x: Exact, y: Exact, facing: str | None = None, wedge: int | None = None
    ) -> Self:
        vertex = tuple.__new__(cls, (x, y))
        if facing or wedge:
            vertex.facing, vertex.wedge = facing, wedge
        return vertex

    @property
    def x(self) -> Exact:
        """The x coordinate, in the input's units."""
        return self[0]

    @property
    def y(self) -> Exact:
        """The y coordinate, in the input's units."""
        return self[1]

    def _whole(self) -> tuple[Any, ...]:
        side = self.facing or self.wedge
        return (*self, side) if side else self[:]

    def __eq__(self, other: object) -> bool:
        return self._whole() == (other._whole() if isinstance(other, Vertex) else other)

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash(self._whole())

    def __getnewargs__(self) -> tuple[Exact, Exact]:
        return self.x, self.y

    def __repr__(self) -> str:
        side = "".join(f", {name}={value!r}" for name, value in vars(self).items() if value)
        return f"Vertex({self.x!r}, {self.y!r}{side})"


class Rectangle(NamedTuple):
    """A place in a gallery. In the Euclidean model it is a point, so both corners are the same."""

    x0: Exact
    y0: Exact
    x1: Exact
    y1: Exact


def vertex(fields: dict[str, Any]) -> Vertex:
    """A vertex of the library's JSON."""
    return Vertex(exact(fields["x"]), exact(fields["y"]), fields.get("facing"), fields.get("wedge"))


def vertices(listed: list[dict[str, Any]]) -> list[Vertex]:
    """A list of them."""
    return [vertex(fields) for fields in listed]


def rectangle(fields: dict[str, Any]) -> Rectangle:
    """A place of the library's JSON."""
    names = "xyxy" if "x" in fields else Rectangle._fields
    return Rectangle(*(exact(fields[name]) for name in names))


def items(value: object, place: str, wanted: str) -> list[Any]:
    """The items of a sequence, an array or an iterator."""
    # An array with no dimension looks iterable, and is not.
    is_single = isinstance(value, (str, bytes, Mapping)) or getattr(value, "ndim", None) == 0
    if isinstance(value, Iterable) and not is_single:
        return list(value)
    raise InputError(f"{place}: expected {wanted}, not {brief(value)}")


def point(value: object, place: str) -> list[str]:
    """The texts of a point's two coordinates."""
    pair = items(value, place, "a point (x, y)")
    if len(pair) != 2:
        raise InputError(f"{place}: a point has 2 coordinates, and this one has {len(pair)}")
    return [written(pair[0], place), written(pair[1], place)]


def vertex_fields(value: object, place: str) -> dict[str, str | int]:
    """A user's vertex, as JSON has it."""
    parts = value._whole() if isinstance(value, Vertex) else items(value, place, "a vertex (x, y)")
    side = parts[2] if len(parts) == 3 and isinstance(parts[2], (str, int)) else None
    x, y = point(parts[:2] if side else parts, place)
    if not side:
        return {"x": x, "y": y}
    return {"x": x, "y": y, "facing" if isinstance(side, str) else "wedge": side}
