r"""An exact solver for the Dispersive Art Gallery Problem.

It places guards on the vertices of a polygon so that they see all of it and the closest two are as
far apart as possible. A gallery is a Shapely polygon, an array, a `pathlib.Path` or a file's text.

>>> import dispersive_agp as dagp
>>> solution = dagp.solve("#.#\n###", time_limit=10)
>>> solution.status, solution.dispersion
('optimal', 5)
>>> dagp.verify(solution.gallery, solution).valid
True

Every call releases the interpreter lock, and stops on KeyboardInterrupt.
"""

from . import _native
from ._errors import (
    Error,
    FileError,
    InputError,
    LimitError,
    MissingFileError,
    Notice,
    SolverError,
    StoppedError,
    UnsupportedError,
)
from ._explanation import Argument, Clique, ClosePair, Counting, Exclusion, Explanation
from ._gadgets import (
    Breach,
    Case,
    Designed,
    GadgetGuards,
    Lemma,
    Row,
    Table,
    check_lemmas,
    design,
    gadget,
)
from ._gallery import Gallery, GalleryLike, Info, ReadOptions
from ._generate import generate, generate_formula
from ._instance import Instance, encode, instance
from ._options import Options, SolverOptions
from ._places import Rectangle, Vertex
from ._reduction import Answer, Reduction, reduce
from ._solution import GuardSets, Solution, Tradeoff, TradeoffPoint
from ._solve import decide, explain, guard_sets, solve, tradeoff
from ._verify import Verdict, verify

__version__: str = _native.VERSION

__all__ = [
    "Answer",
    "Argument",
    "Breach",
    "Case",
    "Clique",
    "ClosePair",
    "Counting",
    "Designed",
    "Error",
    "Exclusion",
    "Explanation",
    "FileError",
    "GadgetGuards",
    "Gallery",
    "GalleryLike",
    "GuardSets",
    "Info",
    "InputError",
    "Instance",
    "Lemma",
    "LimitError",
    "MissingFileError",
    "Notice",
    "Options",
    "ReadOptions",
    "Rectangle",
    "Reduction",
    "Row",
    "Solution",
    "SolverError",
    "SolverOptions",
    "StoppedError",
    "Table",
    "Tradeoff",
    "TradeoffPoint",
    "UnsupportedError",
    "Verdict",
    "Vertex",
    "check_lemmas",
    "decide",
    "design",
    "encode",
    "explain",
    "gadget",
    "generate",
    "generate_formula",
    "guard_sets",
    "instance",
    "reduce",
    "solve",
    "tradeoff",
    "verify",
]
