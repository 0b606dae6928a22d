"""Galleries."""

import json
import os
import re
from collections.abc import Callable, Iterable, Mapping
from functools import cached_property
from itertools import pairwise
from pathlib import Path
from typing import Any, NamedTuple, Protocol, Self, TypeAlias, TypedDict, Unpack

from . import _native as native
from . import _sources
from ._drawing import Drawable, Picture
from ._errors import InputError, notice
from ._numbers import NumberLike, exact, parse_json, written
from ._places import Vertex, vertices


class HasGeoInterface(Protocol):
    """Such as a Shapely polygon."""

    @property
    def __geo_interface__(self) -> Any: ...  # noqa: ANN401


GalleryLike: TypeAlias = (
    "Gallery | os.PathLike[str] | str | bytes | HasGeoInterface | Mapping[str, Any]"
    " | Iterable[Iterable[Any]]"
)
"""Whatever `Gallery` is made from."""


class ReadOptions(TypedDict, total=False):
    """The keywords that say how to read a gallery. None means the default."""

    model: str | None
    """"orthogonal", the default, or "euclidean"."""
    format: str | None
    """A file's format. By default it is recognised from the content."""
    snap: bool | NumberLike | None
    """Straighten walls that are off by at most this; with True, by a thousandth of their length."""
    invert: bool | None
    """Take the dark pixels of an image as floor, and not the light ones."""


class Info(NamedTuple):
    """The counts and the class of a gallery, as `dagp info` has them."""

    vertices: int
    parts: int
    holes: int
    pinches: int
    cells: int | None
    simple: bool
    thin: bool
    tree_shaped: bool
    model: str
    dropped_points: int | None


class Gallery(Drawable):
    """A polygon, which may have holes, pinches and several parts, and the model it is solved in.

    `source` is one of:

    - a `pathlib.Path`, or a file's content as a str or bytes, in any format that `dagp` reads;
    - an object with `__geo_interface__`, such as a Shapely polygon, or GeoJSON as a dict;
    - a two-dimensional array or nested lists, with 1 or True for floor and the first row on top;
    - another gallery, which `model` may move to the other model.

    `options` are `ReadOptions`. Bad input raises `InputError`, and a reader's notes are `Notice`
    warnings. Galleries are equal if they have the same model, shape and place.
    """

    _native: native.Gallery
    # Only a map's own text says that its y grows downwards, so pickling needs that.
    _map: bytes | None = None

    def __init__(self, source: GalleryLike, **options: Unpack[ReadOptions]) -> None:
        refuse_unknown(options, ReadOptions.__optional_keys__)
        if isinstance(source, Gallery):
            model = options.pop("model", None)
            if given := [name for name, value in options.items() if value not in (None, False)]:
                raise InputError(f"{given[0]} is for reading, and this Gallery is already read")
            self._native = source._native if model is None else source._native.in_model(model)
            self._map = source._map
            return
        if (file := _sources.file(source)) is not None:
            self._read_file(file, options)
        elif options.get("format") is not None:
            raise InputError("format is for a file or its content")
        elif hasattr(source, "__geo_interface__") or isinstance(source, Mapping):
            self._native = _read_made(_sources.geojson(source), "json", options)
        else:
            self._native = _read_made(_sources.picture(source), "picture", options)
        for said in self.notices:
            notice(said)

    def _read_file(self, file: bytes | str, options: ReadOptions) -> None:
        try:
            self._native = _read(file, options.get("format"), options)
        except InputError as error:
            if isinstance(file, bytes) and re.fullmatch(rb"[^\n]{0,4096}\w\.[a-z]{2,7}", file):
                hint = "A str is a file's content; to name a file, use pathlib.Path."
                raise type(error)(f"{error}\n{hint}") from None
            raise
        if self._native.y_grows_down():
            is_path = isinstance(file, str) and Path(file).is_file()
            content = Path(os.fsdecode(file)).read_bytes() if is_path else file
            self._map = content if isinstance(content, bytes) else None

    @classmethod
    def _of(cls, wrapped: native.Gallery) -> Self:
        gallery = cls.__new__(cls)
        gallery._native = wrapped
        return gallery

    @classmethod
    def read(cls, path: str | os.PathLike[str], **options: Unpack[ReadOptions]) -> Self:
        """The gallery in the file at `path`, which may be packed with xz or gzip."""
        return cls(Path(path), **options)

    @classmethod
    def from_text(cls, text: str, **options: Unpack[ReadOptions]) -> Self:
        """The gallery of a file that holds `text`."""
        return cls(text, **options)

    @classmethod
    def from_rings(
        cls, rings: Iterable[Iterable[Iterable[NumberLike]]], *, model: str | None = None
    ) -> Self:
        """The gallery bounded by rings of points `(x, y)`. Nesting decides what is a hole."""
        return cls._of(native.from_rings(_sources.rings(rings, "rings"), model))

    @classmethod
    def from_cells(cls, cells: Iterable[Iterable[NumberLike]], *, model: str | None = None) -> Self:
        """The union of unit cells, each given by its least corner `(x, y)`."""
        text = json.dumps({"cells": _sources.points(cells, "cells", "cell")})
        return cls._of(_read_made(text.encode(), "json", {"model": model}))

    @property
    def model(self) -> str:
        """Either "orthogonal" or "euclidean"."""
        return self._native.model()

    @property
    def notices(self) -> list[str]:
        """What its reader had to say. Each was also a `Notice` warning."""
        return self._native.notices()

    @property
    def vertices(self) -> list[Vertex]:
        """The vertices, by x and then by y. A pinch is two of them, or more."""
        return list(self._vertices)

    @cached_property
    def _vertices(self) -> list[Vertex]:
        return vertices(parse_json(self._native.vertices()))

    @property
    def rings(self) -> list[list[Vertex]]:
        """The boundary, as rings that have the gallery on their left when y grows upwards."""
        return [vertices(ring) for ring in parse_json(self._native.rings())]

    @cached_property
    def info(self) -> Info:
        """Its counts and its class."""
        return Info(
            **{"model": self.model, "dropped_points": None, **json.loads(self._native.info())}
        )

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        """A Polygon or MultiPolygon, for `shapely.geometry.shape`. It has the nearest floats."""
        fields = parse_json(self.convert("json"))
        if "coordinates" in fields:
            listed = [ring[:-1] for polygon in fields["coordinates"] for ring in polygon]
        else:
            named = [fields["outer_boundary"], *fields["holes"]]
            listed = [[(point["x"], point["y"]) for point in ring] for ring in named]
        polygons: list[list[list[tuple[float, float]]]] = []
        for texts in listed:
            ring = [(exact(x), exact(y)) for x, y in [*texts, texts[0]]]
            # Each part has its shell first, and only a shell runs anticlockwise.
            if sum(x0 * y1 - x1 * y0 for (x0, y0), (x1, y1) in pairwise(ring)) > 0:
                polygons.append([])
            polygons[-1].append([(float(x), float(y)) for x, y in ring])
        if len(polygons) == 1:
            return {"type": "Polygon", "coordinates": polygons[0]}
        return {"type": "MultiPolygon", "coordinates": polygons}

    def convert(self, to: str) -> str:
        """The text of the gallery in a format such as "wkt", "json" or "picture", without loss."""
        return self._native.convert(to)

    def _picture(self) -> Picture:
        return self._native.draw(None, "")

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Gallery):
            return NotImplemented
        return self.model == other.model and self._native.rings() == other._native.rings()

    def __hash__(self) -> int:
        return hash(self._native.rings())

    def __reduce__(self) -> tuple[Callable[..., "Gallery"], tuple[bytes, str]]:
        return _unpickle, (self._map or self.convert("json").encode(), self.model)

    def __repr__(self) -> str:
        return f"<Gallery: {self._native.vertex_count()} vertices, {self.model}>"


def refuse_unknown(options: Mapping[str, object], known: frozenset[str]) -> None:
    """Raise the TypeError that a function with these keywords would."""
    if unknown := options.keys() - known:
        listed = ", ".join(sorted(known))
        raise TypeError(f"unexpected keyword argument {min(unknown)!r}; the options are {listed}")


def _read(file: bytes | str, kind: str | None, options: ReadOptions) -> native.Gallery:
    snap = options.get("snap")
    tolerance = (
        None if snap is None or snap is False else "" if snap is True else written(snap, "snap")
    )
    return native.read(file, options.get("model"), kind, tolerance, bool(options.get("invert")))


def _read_made(text: bytes, kind: str, options: ReadOptions) -> native.Gallery:
    """Read text that the user never saw, so that its lines and columns mean nothing."""
    try:
        return _read(text, kind, options)
    except InputError as error:
        raise type(error)(re.sub(r"line \d+, column \d+: ", "", str(error))) from None


def _unpickle(text: bytes, model: str) -> Gallery:
    gallery = Gallery._of(_read(text, None, {"model": model}))
    gallery._map = text if gallery._native.y_grows_down() else None
    return gallery
