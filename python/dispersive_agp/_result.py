"""What all results share. Each is a view of the JSON that the command would print."""

from functools import cached_property
from typing import Any, NamedTuple

from . import _native
from ._drawing import Drawable, Drawn, Picture
from ._gallery import Gallery
from ._numbers import Distance, Exact, distance, exact, parse_json
from ._places import Vertex, vertices


class Guarded(NamedTuple):
    """A picture of a gallery with the guards of a `result`, which is pickled without drawing it."""

    gallery: Gallery
    result: str | None = None
    caption: str = ""

    def text(self, format: str, plain: bool) -> str:
        return self.gallery._native.draw(self.result, self.caption).text(format, plain)

    def save(self, path: str, format: str, plain: bool) -> None:
        self.gallery._native.draw(self.result, self.caption).save(path, format, plain)


class Result(Drawable):
    """An answer about a gallery. It can be pickled."""

    gallery: Gallery
    """The gallery that it is about."""

    def __init__(self, gallery: Gallery, reply: tuple[str, Picture]) -> None:
        self.gallery = gallery
        self._text, self._draw = reply

    @cached_property
    def _fields(self) -> Any:  # noqa: ANN401
        return parse_json(self._text)

    def _distance(self, value: int | str | None) -> Distance:
        return distance(value, self.model)

    @property
    def model(self) -> str:
        """Either "orthogonal" or "euclidean"."""
        return self.gallery.model

    def to_json(self) -> str:
        """The text that the command prints under `--json`, with its final line break."""
        return self._text

    def _picture(self) -> Picture:
        return self._draw

    def _portable_picture(self) -> Picture:
        return Drawn(self._draw)

    def __getstate__(self) -> dict[str, object]:
        draw = self._portable_picture() if isinstance(self._draw, _native.Picture) else self._draw
        return {"gallery": self.gallery, "_text": self._text, "_draw": draw}


class Restricted(Result):
    """An answer that speaks only of the guard sets which obey `required` and `forbidden`."""

    @property
    def required(self) -> list[Vertex]:
        """The vertices that had to hold a guard."""
        return vertices(self._fields.get("required", []))

    @property
    def forbidden(self) -> list[Vertex]:
        """The vertices that could hold none."""
        return vertices(self._fields.get("forbidden", []))

    def _proviso(self) -> str:
        counts = {name: len(self._fields.get(name, [])) for name in ("required", "forbidden")}
        return "".join(f", {count} {name}" for name, count in counts.items() if count)


def squares(fields: dict[str, Any]) -> list[Exact] | None:
    """The field `exact`."""
    return None if fields.get("exact") is None else [exact(each) for each in fields["exact"]]


def counted(count: int, noun: str) -> str:
    """Such as "1 guard" or "2 guards"."""
    return f"{count} {noun}{'s' * (count != 1)}"
