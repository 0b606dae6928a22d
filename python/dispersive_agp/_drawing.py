"""What everything that draws itself shares."""

import os
from abc import ABC, abstractmethod
from pathlib import Path


class Drawable(ABC):
    """Something that a notebook shows as a picture."""

    @abstractmethod
    def to_svg(self) -> str:
        """The picture, as an SVG document."""

    def save_svg(self, path: str | os.PathLike[str]) -> None:
        """Write the picture to a file, which appears whole or not at all."""
        text, target = self.to_svg(), Path(path).resolve()
        staged = target.with_name(f".{target.name}.{os.urandom(4).hex()}")
        try:
            staged.write_text(text, encoding="utf-8")
            staged.replace(target)
        finally:
            staged.unlink(missing_ok=True)

    def _repr_svg_(self) -> str:
        return self.to_svg()
