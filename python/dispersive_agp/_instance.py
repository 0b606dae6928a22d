"""One decision, for other encodings and other solvers."""

from functools import cached_property
from typing import Unpack

from . import _native
from ._gallery import GalleryLike
from ._numbers import Exact, NumberLike, exact, written
from ._options import Options, prepared
from ._places import Vertex, vertices
from ._result import Guarded, Restricted


class Instance(Restricted):
    """The bare problem: choose vertices so that every witness has one, and no conflict has both.

    A `required` vertex is the only one of some witness. A `forbidden` one is in no witness, so it
    is never needed, but nothing else here keeps it from being chosen. The picture is the gallery's.
    """

    @property
    def distance(self) -> Exact:
        """The least distance between two guards."""
        return exact(self._fields["distance"])

    @cached_property
    def vertices(self) -> list[Vertex]:
        """All the gallery's vertices, in its order."""
        return vertices(self._fields["vertices"])

    @cached_property
    def witnesses(self) -> list[list[int]]:
        """For each witness, the vertices that see it: indices into `vertices`, from 0."""
        return list(self._fields["witnesses"])

    @cached_property
    def conflicts(self) -> list[list[int]]:
        """The pairs of indices of vertices that are closer than `distance`."""
        return list(self._fields["conflicts"])

    def __repr__(self) -> str:
        sizes = (f"{len(self._fields[it])} {it}" for it in ("vertices", "witnesses", "conflicts"))
        return f"<Instance at distance {self.distance}: {', '.join(sizes)}{self._proviso()}>"


def instance(gallery: GalleryLike, distance: NumberLike, **options: Unpack[Options]) -> Instance:
    """The witnesses and conflicts whose solutions are the guard sets that keep `distance`.

    This is `dagp encode --to json`. `options` are `Options`; a time limit raises `StoppedError`.

    >>> bare = instance("##", 2)
    >>> bare.witnesses, bare.conflicts
    ([[0, 1, 2, 3]], [[0, 1], [2, 3]])
    """
    read, settings = prepared(gallery, options)
    text = _native.encode(read._native, written(distance, "distance"), "json", settings)
    return Instance(read, (text, Guarded(read)))


def encode(
    gallery: GalleryLike, distance: NumberLike, *, to: str = "dimacs", **options: Unpack[Options]
) -> str:
    """The text of the whole model for one distance, `to` "dimacs", "lp" or "json".

    Variable `i` stands for `gallery.vertices[i - 1]`. `options` are as for `instance`.
    """
    read, settings = prepared(gallery, options)
    return _native.encode(read._native, written(distance, "distance"), to, settings)
