"""Seeded galleries and formulas."""

from . import _native
from ._gallery import Gallery
from ._numbers import whole


def generate(
    family: str,
    *,
    seed: int = 0,
    general_position: bool = False,
    model: str | None = None,
    **settings: float | bool | None,
) -> Gallery:
    """The gallery that `dagp generate FAMILY` writes, such as a "maze", an "office" or a "cave".

    `settings` are the family's flags, such as `vertices=1000` or `one_sided=True`. With
    `general_position`, every wall moves at random so that no two lie on one line. The `model` is by
    default the family's own, which is orthogonal unless walls are slanted.

    >>> generate("cave", vertices=30, seed=7)
    <Gallery: 30 vertices, euclidean>
    """
    given = [(name, _flag(name, value)) for name, value in settings.items()]
    made = _native.generate(family, given, whole(seed, "seed"), general_position)
    return Gallery(Gallery._of(made), model=model)


def _flag(name: str, value: object) -> str | None:
    if value is None or value is False:
        return None
    return f"--{name.replace('_', '-')}{'' if value is True else f'={value}'}"


def generate_formula(
    *,
    variables: int | None = None,
    satisfiable: bool | None = None,
    deep: bool = False,
    seed: int = 0,
) -> str:
    """A planar monotone 3SAT formula in DIMACS, for `reduce`.

    By default the seed decides whether it is `satisfiable`. With `deep`, the clauses nest to a
    depth that follows the number of variables.
    """
    count = None if variables is None else whole(variables, "variables")
    return _native.generate_formula(count, satisfiable, deep, whole(seed, "seed"))
