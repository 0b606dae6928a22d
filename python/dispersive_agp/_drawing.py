"""What everything that draws itself shares."""

import os
from abc import ABC, abstractmethod
from itertools import product
from pathlib import Path
from typing import Protocol

from . import _native
from ._errors import FileError, InputError, MissingFileError


class Picture(Protocol):
    """A picture that can be had in every format, plain or not."""

    def text(self, format: str, plain: bool) -> str: ...
    def save(self, path: str, format: str, plain: bool) -> None: ...


class Drawable(ABC):
    """Something that a notebook shows as a picture."""

    @abstractmethod
    def _picture(self) -> Picture: ...

    def to_svg(self, *, plain: bool = False) -> str:
        """The picture, as an SVG document. `plain` is as for `save_figure`."""
        return self._picture().text("svg", plain)

    def save_svg(self, path: str | os.PathLike[str], *, plain: bool = False) -> None:
        """As `save_figure`, but in SVG whatever the file's name."""
        self._picture().save(os.fspath(path), "svg", plain)

    def save_figure(self, path: str | os.PathLike[str], *, plain: bool = False) -> None:
        """Write the picture to a .svg, .ipe, .tex (TikZ) or .geojson file, whole or not at all.

        `plain` draws as papers do, without caption, axes, legend and views.
        """
        name = os.fspath(path)
        self._picture().save(name, _native.figure_format(name), plain)

    def _repr_svg_(self) -> str:
        return self.to_svg()


class Drawn:
    """A picture in all its forms, which can be pickled without what it was drawn from."""

    def __init__(self, picture: Picture) -> None:
        self._texts: dict[tuple[str, bool], str] = {}
        self._refusals: dict[tuple[str, bool], tuple[type[InputError], str]] = {}
        for form in product(_native.figure_formats(), (False, True)):
            try:
                self._texts[form] = picture.text(*form)
            except InputError as error:
                self._refusals[form] = type(error), str(error)

    def text(self, format: str, plain: bool) -> str:
        if refusal := self._refusals.get((format, plain)):
            kind, message = refusal
            raise kind(message)
        return self._texts[format, plain]

    def save(self, path: str, format: str, plain: bool) -> None:
        text, target = self.text(format, plain), Path(path).resolve()
        staged = target.parent / f".{target.name}.{os.urandom(4).hex()}"
        try:
            try:
                staged.write_bytes(text.encode())
                staged.replace(target)
            finally:
                staged.unlink(missing_ok=True)
        except OSError as error:
            kind = MissingFileError if isinstance(error, FileNotFoundError) else FileError
            failure = kind(f"cannot write {path}: {error.strerror}")
            failure.errno = error.errno
            raise failure from None
