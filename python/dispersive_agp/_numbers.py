"""Exact numbers, to and from the text that the library reads and writes."""

import json
import math
import operator
from decimal import Decimal
from fractions import Fraction
from numbers import Rational, Real
from typing import Any, SupportsFloat, TypeAlias

from ._errors import InputError

Exact: TypeAlias = int | Fraction
"""A coordinate or a length. It is an int whenever it is whole."""

Distance: TypeAlias = int | Fraction | float
"""Exact in the orthogonal model, a float in the Euclidean one, and `math.inf` if unbounded."""

NumberLike: TypeAlias = SupportsFloat | str
"""An int, Fraction, Decimal or float, NumPy's too, or text such as "445/16"."""

# A number with a point stays text, so that no digit is lost.
parse_json = json.JSONDecoder(parse_float=str).decode


def written(value: object, place: str) -> str:
    """The text of a number. A float is the shortest decimal that names it in its own precision."""
    if isinstance(value, str):
        return value
    if isinstance(value, bool) or not isinstance(value, (int, float, Real, Decimal)):
        raise InputError(f"{place}: {brief(value)} is not a number")
    if isinstance(value, (int, Rational)):
        # Decimal has no limit on the digits that it prints.
        above, below = Decimal(int(value.numerator)), Decimal(int(value.denominator))
        return str(above) if below == 1 else f"{above}/{below}"
    if not (value.is_finite() if isinstance(value, Decimal) else math.isfinite(value)):
        raise InputError(f"{place}: {value} is not a finite number")
    return float.__repr__(value) if isinstance(value, float) else str(value)


def whole(value: Any, place: str) -> int:  # noqa: ANN401
    """A count or a seed."""
    try:
        number = operator.index(value)
    except TypeError:
        raise TypeError(f"{place} takes an int") from None
    if not 0 <= number < 2**64:
        raise InputError(f"{place}: expected a whole number from 0 to 2^64 - 1")
    return number


def exact(value: int | str) -> Exact:
    """A number of the library's JSON."""
    if isinstance(value, int):
        return value
    above, _, below = value.partition("/")
    number = Fraction(Decimal(above)) / int(Decimal(below or 1))
    return number.numerator if number.denominator == 1 else number


def distance(value: int | str | None, model: str) -> Distance:
    """A distance of the library's JSON. One that is out of a float's range stays exact."""
    if value is None:
        return math.inf
    number = exact(value)
    fits = model == "euclidean" and (number == 0 or 1e-307 < number < 1e308)
    return float(number) if fits else number


def brief(value: object) -> str:
    """The start of a value's repr, for a message."""
    text = repr(value)
    return text if len(text) <= 48 else f"{text[:48]}..."
