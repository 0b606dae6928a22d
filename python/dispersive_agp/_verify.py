"""The verifier."""

import json
import os
from collections.abc import Iterable, Mapping
from typing import Any, Unpack

from . import _native, _sources
from ._errors import InputError
from ._gallery import Gallery, GalleryLike, ReadOptions
from ._numbers import Distance, Exact, NumberLike, written
from ._places import Vertex, VertexLike, items, vertex_fields, vertices
from ._result import Restricted, Result, squares


class Verdict(Restricted):
    """What `verify` found. It is true if it is `valid`."""

    @property
    def valid(self) -> bool:
        """Whether no fault was found. What is `unchecked` may still be false."""
        return bool(self._fields["valid"])

    @property
    def reason(self) -> str | None:
        """The first thing wrong with the claim, in a sentence."""
        reason: str | None = self._fields["reason"]
        return reason

    @property
    def fault(self) -> dict[str, Any] | None:
        """The same as JSON has it, with a `kind` such as "unseen"."""
        fault: dict[str, Any] | None = json.loads(self._text)["fault"]
        return fault

    @property
    def dispersion(self) -> Distance:
        """The dispersion of the guards, as the verifier measured it."""
        return self._distance(self._fields["dispersion"])

    @property
    def exact(self) -> list[Exact] | None:
        """In the Euclidean model, the numbers whose square roots add up to the dispersion."""
        return squares(self._fields)

    @property
    def closest_pair(self) -> list[Vertex] | None:
        """Two guards at that distance, unless it is unbounded."""
        return vertices(pair) if (pair := self._fields["closest_pair"]) else None

    @property
    def optimal(self) -> bool:
        """Whether a certificate proved that no guard set is better."""
        return bool(self._fields["optimal"])

    @property
    def unchecked(self) -> list[str]:
        """The names of the result's fields that make a claim which was not proved."""
        return list(self._fields["unchecked"])

    def __bool__(self) -> bool:
        return self.valid

    def __repr__(self) -> str:
        if not self.valid:
            return f"<Verdict: rejected: {self.reason}>"
        left = f"; unchecked: {', '.join(self.unchecked)}" if self.unchecked else ""
        proved = ", proved optimal" * self.optimal
        return f"<Verdict: valid, dispersion {self.dispersion}{proved}{self._proviso()}{left}>"


def verify(
    gallery: GalleryLike,
    result: Result | os.PathLike[str] | str | bytes | Mapping[str, Any] | Iterable[VertexLike],
    distance: NumberLike | None = None,
    **options: Unpack[ReadOptions],
) -> Verdict:
    r"""Check a result against the definitions, independently of the solver.

    `result` is a list of guards, a `Solution`, the `pathlib.Path` of a certificate's folder, or the
    path or content of a result file or of a SAT solver's output. It chooses the model, if it names
    one. The guards must also keep `distance`, if that is given. A false claim is no error: the
    verdict is false.

    >>> verify("#.#\n###", [(0, 0), (3, 0)])
    <Verdict: valid, dispersion 3>
    """
    claim = _native.Claim(_claim(result))
    model, asked = claim.model(), options.get("model")
    if model is not None:
        if asked is not None and asked.lower() != model:
            raise InputError(f'the result is for the {model} model, not for model="{asked}"')
        options["model"] = model
    read = Gallery(gallery, **options)
    demand = None if distance is None else written(distance, "distance")
    return Verdict(read, _native.verify(read._native, claim, demand))


def _claim(result: object) -> bytes | str:
    if isinstance(result, Result):
        return result.to_json().encode()
    if (file := _sources.file(result)) is not None:
        return file
    if not isinstance(result, Mapping):
        result = {"guards": result}
    fields = dict(result)
    if "guards" in fields:
        fields["guards"] = [
            guard if isinstance(guard, Mapping) else vertex_fields(guard, f"guards[{index}]")
            for index, guard in enumerate(items(fields["guards"], "guards", "a list of vertices"))
        ]
    return json.dumps(fields, default=lambda value: written(value, "result")).encode()
