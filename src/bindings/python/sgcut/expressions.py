"""Sums, products and comparisons of a program's variables read as they do on paper."""

from collections.abc import Iterable
from dataclasses import dataclass
from math import inf
from numbers import Real
from typing import Any, NoReturn

import numpy as np

from ._arrays import Integers, Reals
from ._library import Error

LINEAR = -1
Term = tuple[int, int, float]  # A term is a value times two variables, or times one if the first is LINEAR.
Terms = tuple[Integers, Integers, Reals]


def is_number(value: object) -> bool:
    return isinstance(value, (float, int, np.bool_, Real))


def as_arrays(terms: list[Term]) -> Terms:
    i, j, values = zip(*terms) if terms else ((), (), ())
    return np.array(i, np.int64), np.array(j, np.int64), np.array(values, np.float64)


def common_owner(first: object, second: object) -> object:
    if first is not None and second is not None and first is not second:
        raise Error("these variables belong to different programs")
    return second if first is None else first


class Expression:
    """An expression is a polynomial of degree at most 2. Its coefficients are worked out in floating point."""

    # An expression is the start of a list that only grows. So a + b extends the list of a if nothing else has, and
    # the built-in sum takes linear time.
    __slots__ = "_list", "_count", "constant", "_owner"
    __array_ufunc__ = None  # NumPy then leaves its operators to this class.

    def __init__(self, terms: list[Term], constant: float, owner: object) -> None:
        self._list, self._count, self.constant, self._owner = terms, len(terms), constant, owner

    @property
    def _terms(self) -> list[Term]:
        return self._list[:self._count]

    def _collected(self) -> list[Term]:
        sums: dict[tuple[int, int], float] = {}
        for i, j, value in self._terms:
            key = (i, j) if i <= j else (j, i)
            sums[key] = sums.get(key, 0) + value
        return [(i, j, value) for (i, j), value in sums.items() if value != 0]

    def _with_array(self, operator: str, other: object) -> Any:
        from .expression_arrays import ExpressionArray
        if not isinstance(other, (np.ndarray, list, tuple)):
            return NotImplemented
        return getattr(ExpressionArray(np.full((), self, object)), operator)(other)

    def __add__(self, other: Any) -> Any:
        owner = self._owner
        added: list[Term] = []
        if isinstance(other, Expression):
            added, constant = other._list[:other._count], other.constant
            if other._owner is not owner:
                owner = common_owner(owner, other._owner)
        elif is_number(other):
            constant = float(other)
        else:
            return self._with_array("__add__", other)
        count, terms = self._count + len(added), self._list
        if len(terms) == self._count and type(self) is Expression:
            terms += added
        if len(terms) != count or terms[self._count:count] != added:  # The list was not this sum's to extend.
            terms = self._terms + added
        total = Expression(terms, self.constant + constant, owner)
        total._count = count
        return total

    def __mul__(self, other: Any) -> Any:
        if isinstance(other, Expression):
            return self._times(other)
        if not is_number(other):
            return self._with_array("__mul__", other)
        factor = float(other)
        if self._count == 1:
            i, j, value = self._list[0]
            return Expression([(i, j, factor * value)], factor * self.constant, self._owner)
        return Expression([(i, j, factor * value) for i, j, value in self._terms], factor * self.constant, self._owner)

    def _times(self, other: "Expression") -> "Expression":
        if self._count == 1 == other._count and self.constant == 0 == other.constant and self._owner is other._owner:
            (first, i, a), (second, j, b) = self._list[0], other._list[0]
            if first == LINEAR == second:
                return Expression([(i, j, a * b)], 0.0, self._owner)
        left, right = self._collected(), other._collected()
        if left and right and any(i != LINEAR for i, _, _ in left + right):
            raise Error("this product has a degree above 2")
        terms = [(i, j, a * b) for _, i, a in left for _, j, b in right]
        for part, factor in ((left, other.constant), (right, self.constant)):
            if factor != 0:
                terms += [(i, j, factor * value) for i, j, value in part]
        return Expression(terms, self.constant * other.constant, common_owner(self._owner, other._owner))

    def __truediv__(self, other: Any) -> Any:
        if isinstance(other, Expression):
            raise Error("a quotient by a variable is not quadratic; multiply the row by that variable")
        if not is_number(other):
            return self._with_array("__truediv__", other)
        by = float(other)
        return Expression([(i, j, value / by) for i, j, value in self._terms], self.constant / by, self._owner)

    def __pow__(self, exponent: object) -> "Expression":
        if not is_number(exponent) or exponent not in (0, 1, 2):
            raise Error(f"a power must be 0, 1 or 2, and not {exponent}")
        return self._times(self) if exponent == 2 else self if exponent == 1 else Expression([], 1, None)

    def __neg__(self) -> Any:
        return self * -1

    def __pos__(self) -> "Expression":
        return self

    def __sub__(self, other: Any) -> Any:
        if isinstance(other, Expression):
            return self + -other
        return self + -float(other) if is_number(other) else self._with_array("__sub__", other)

    def __rsub__(self, other: Any) -> Any:
        return -self + other

    __radd__ = __add__
    __rmul__ = __mul__

    def _relate(self, other: Any, operator: str, from_below: bool, from_above: bool) -> Any:
        if isinstance(other, Expression):
            return (self - other)._relate(0, operator, from_below, from_above)
        if not is_number(other):
            return self._with_array(operator, other)
        return Relation(self, float(other) if from_below else -inf, float(other) if from_above else inf)

    def __le__(self, other: Any) -> Any:
        return self._relate(other, "__le__", False, True)

    def __ge__(self, other: Any) -> Any:
        return self._relate(other, "__ge__", True, False)

    def __eq__(self, other: Any) -> Any:
        return self._relate(other, "__eq__", True, True)

    def __lt__(self, _: object) -> NoReturn:
        raise TypeError("a row is written with <=, >= or ==")

    def __float__(self) -> NoReturn:
        """Python would otherwise take a variable's index for its value."""
        raise TypeError("an expression stands where a number is needed; its value at a solution is result[expression]")

    __gt__ = __ne__ = __lt__
    __hash__ = object.__hash__

    def at(self, x: Reals) -> float:
        """This returns the expression's value at a point of the program."""
        return float(self.constant + sum(value * x[j] * (1 if i == LINEAR else x[i]) for i, j, value in self._terms))

    def __repr__(self) -> str:
        shown = 8
        terms = self._collected()
        parts = [f"{value:+g} {'' if i == LINEAR else f'x[{i}] '}x[{j}]" for i, j, value in terms[:shown]]
        parts += ["..."] * (len(terms) > shown)
        return " ".join(parts + [f"{self.constant:+g}"] * (self.constant != 0 or not parts))


class Variable(Expression):
    """This is one of a program's variables. It serves as its own index, as in `result.x[variable]`."""

    __slots__ = ()

    def __init__(self, index: int, owner: object) -> None:
        super().__init__([(LINEAR, index, 1.0)], 0.0, owner)

    def __index__(self) -> int:
        return self._list[0][1]


def total(parts: Iterable[Any]) -> Expression:
    """This returns the sum of expressions and numbers."""
    result: Expression = sum(parts, Expression([], 0.0, None))
    return result


@dataclass(frozen=True, eq=False)
class Relation:
    """A relation says lower <= expression <= upper, and is what `Program.add_row` takes."""

    expression: Expression
    lower: float
    upper: float

    def __bool__(self) -> NoReturn:
        raise TypeError("a comparison of variables is a row, and has no truth value; for 1 <= x <= 2, which Python "
                        "takes apart, write add_row(x, lower=1, upper=2)")

    def sides(self) -> tuple[float, float]:
        """This returns the sides of the expression's terms, without its constant."""
        return self.lower - self.expression.constant, self.upper - self.expression.constant
