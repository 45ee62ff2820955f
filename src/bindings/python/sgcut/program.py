"""Quadratic programs and graphs."""

import ctypes
from collections.abc import Sequence
from math import inf
from typing import Any

import numpy as np
import scipy.sparse
from numpy.typing import ArrayLike, NDArray

from . import _arrays as arrays
from ._arrays import Integers, MatrixLike, Reals, Sparse
from ._library import Error, Owner, call, count, create, ends, output, raw, text
from .problem import Problem

LINEAR = OBJECTIVE = -1
CONTINUOUS, INTEGER, BINARY, SEMI_CONTINUOUS, SEMI_INTEGER = range(5)
INDICATOR, SOS1, SOS2, CARDINALITY = range(4)

Terms = tuple[Integers, Integers, Reals]


class Program(Owner):
    """A quadratic objective and ranged quadratic rows, convex or not, over continuous and integer variables.

    A form is x'Qx + c'x, with no factor of a half. Q need not be symmetric, and both cover all variables so far.
    """

    def __init__(self) -> None:
        self._handle = create("program", "program_create")

    @property
    def variable_count(self) -> int:
        return count("program_variable_count", self._handle)

    @property
    def row_count(self) -> int:
        return count("program_row_count", self._handle)

    @property
    def maximises(self) -> bool:
        return count("program_sense", self._handle) == 1

    @property
    def names(self) -> list[str]:
        return [text("program_name", self._handle, j) for j in range(self.variable_count)]

    @property
    def bounds(self) -> Reals:
        """A row for each variable, with its lower and its upper one."""
        return np.reshape([ends("program_bounds", self._handle, j) for j in range(self.variable_count)], (-1, 2))

    @property
    def integer(self) -> NDArray[np.bool_]:
        return np.isin(self._types(), (INTEGER, BINARY, SEMI_INTEGER))

    @property
    def semicontinuous(self) -> NDArray[np.bool_]:
        """Whether each variable may be zero, whatever its bounds say."""
        return np.isin(self._types(), (SEMI_CONTINUOUS, SEMI_INTEGER))

    @property
    def choice_count(self) -> int:
        """The number of indicators, special ordered sets and limits together."""
        return count("program_choice_count", self._handle)

    def _types(self) -> list[int]:
        return [count("program_variable_type", self._handle, j) for j in range(self.variable_count)]

    def add_variables(self, number: int, lower: ArrayLike = -inf, upper: ArrayLike = inf, *, integer: bool = False,
                      semicontinuous: bool = False, names: Sequence[str] | None = None) -> range:
        """Returns their indices. A bound is one number for all, or one for each. A semi-continuous variable is zero, or
        else within its bounds."""
        if number < 0 or names is not None and len(names) != number:
            raise Error("the number of variables must be at least 0, and that of any names")
        bounds = arrays.spread(lower, "lower", number), arrays.spread(upper, "upper", number)
        if not np.all((bounds[0] <= bounds[1]) & (bounds[0] < inf) & (bounds[1] > -inf)):
            raise Error("a variable's bounds leave it no value")
        kind = (SEMI_CONTINUOUS if semicontinuous else CONTINUOUS) + bool(integer)
        first = output(ctypes.c_int64, "program_add_variables", self._handle, number, kind, -inf, inf)
        for k, both in enumerate(zip(*bounds)):
            self.set_bounds(first + k, *both)
            if names is not None:
                call("program_set_name", self._handle, first + k, names[k])
        return range(first, first + number)

    def add_binaries(self, number: int, *, names: Sequence[str] | None = None) -> range:
        return self.add_variables(number, 0, 1, integer=True, names=names)

    def set_bounds(self, variable: int, lower: float, upper: float) -> None:
        call("program_set_bounds", self._handle, variable, lower, upper)

    def _terms(self, quadratic: MatrixLike | None, linear: ArrayLike | None) -> Terms:
        n = self.variable_count
        c = np.zeros(n) if linear is None else arrays.reals(linear, "linear", (n,))
        q = scipy.sparse.csr_array((n, n)) if quadratic is None else arrays.sparse(quadratic, "quadratic", (n, n))
        i, j, values = arrays.triplets(q)
        used = np.flatnonzero(c)
        return arrays.integers(np.r_[0 * used + LINEAR, i]), arrays.integers(np.r_[used, j]), np.r_[c[used], values]

    def _set_objective(self, maximise: bool, terms: Terms, constant: float) -> None:
        call("program_set_objective", self._handle, len(terms[0]), *terms, constant)
        call("program_set_sense", self._handle, maximise)

    def _add_row(self, terms: Terms, lower: float, upper: float) -> int:
        return int(output(ctypes.c_int64, "program_add_row", self._handle, len(terms[0]), *terms, lower, upper))

    def minimise(self, quadratic: MatrixLike | None = None, linear: ArrayLike | None = None,
                 constant: float = 0) -> None:
        self._set_objective(False, self._terms(quadratic, linear), constant)

    def maximise(self, quadratic: MatrixLike | None = None, linear: ArrayLike | None = None,
                 constant: float = 0) -> None:
        self._set_objective(True, self._terms(quadratic, linear), constant)

    def add_row(self, quadratic: MatrixLike | None = None, linear: ArrayLike | None = None, *, lower: float = -inf,
                upper: float = inf) -> int:
        """Returns its index."""
        return self._add_row(self._terms(quadratic, linear), lower, upper)

    def add_linear_rows(self, matrix: MatrixLike, *, lower: ArrayLike = -inf, upper: ArrayLike = inf) -> range:
        """Adds lower <= A x <= upper. If a row is refused, those before it stay."""
        a = arrays.sparse(matrix, "the matrix", (None, self.variable_count))
        first = self.row_count
        sides = arrays.spread(lower, "lower", a.shape[0]), arrays.spread(upper, "upper", a.shape[0])
        for start, end, *both in zip(a.indptr, a.indptr[1:], *sides):
            j = arrays.integers(a.indices[start:end])
            self._add_row((0 * j + LINEAR, j, a.data[start:end]), *both)
        return range(first, self.row_count)

    def add_indicator(self, binary: int, value: int, linear: ArrayLike, *, lower: float = -inf,
                      upper: float = inf) -> None:
        """Adds lower <= c'x <= upper, which must hold only if the variable `binary` has this value, 0 or 1."""
        _, j, values = self._terms(None, linear)
        call("program_add_indicator", self._handle, binary, value, len(j), j, values, lower, upper)

    def add_sos(self, kind: int, variables: ArrayLike) -> None:
        """Of kind 1, at most one of the variables is not zero. Of kind 2, at most two neighbours in the list are."""
        members = arrays.integers(variables, "variables")
        call("program_add_sos", self._handle, kind, len(members), members)

    def add_cardinality(self, variables: ArrayLike, limit: int) -> None:
        """Allows at most `limit` of the variables to be other than zero."""
        members = arrays.integers(variables, "variables")
        call("program_add_cardinality", self._handle, len(members), members, limit)

    def _choice(self, choice: int) -> tuple[Any, ...]:
        """Returns the C function that adds the choice, and its arguments."""
        kind, size = (count("program_choice_" + part, self._handle, choice) for part in ("type", "size"))
        j, values = np.empty(size, np.int64), np.empty(size)
        if kind == INDICATOR:
            binary, value = np.empty((2, 1), np.int64)
            sides = ends("program_choice_indicator", self._handle, choice, binary, value, size, j, values)
            return "program_add_indicator", int(binary[0]), int(value[0]), size, j, values, *sides
        limit = output(ctypes.c_int64, "program_choice_set", self._handle, choice, size, j)
        if kind == CARDINALITY:
            return "program_add_cardinality", size, j, limit
        return "program_add_sos", kind, size, j

    def _stored_terms(self, row: int) -> Terms:
        size = count("program_row_size", self._handle, row)
        terms = np.empty(size, np.int64), np.empty(size, np.int64), np.empty(size)
        call("program_row_terms", self._handle, row, size, *terms)
        return terms

    def _form(self, row: int) -> tuple[Sparse, Reals]:
        i, j, values = self._stored_terms(row)
        product, c = i != LINEAR, np.zeros(self.variable_count)
        c[j[~product]] = values[~product]
        return arrays.mirrored(i[product], j[product], np.where(i == j, values, values / 2)[product], len(c)), c

    def objective(self) -> tuple[Sparse, Reals, float]:
        """A symmetric Q, then c and the constant."""
        return *self._form(OBJECTIVE), raw("program_constant", self._handle)

    def row(self, index: int) -> tuple[Sparse, Reals, float, float]:
        """A symmetric Q, then c and the two sides."""
        sides = ends("program_row_range", self._handle, index)
        return *self._form(index), *sides

    def evaluate(self, x: ArrayLike) -> tuple[float, float]:
        """The objective, and the most by which x misses a bound, a row, a choice or a whole number."""
        return ends("program_evaluate", self._handle, self.variable_count, arrays.reals(x, "x", (self.variable_count,)))

    def duals(self, x: ArrayLike) -> tuple[Reals, Reals]:
        """The rates at which the optimum near the solution x moves with each row's active side, and with each
        variable's active bound. Integer variables are held at their values."""
        rows, bounds = np.empty(self.row_count), np.empty(self.variable_count)
        call("program_duals", self._handle, len(bounds), arrays.reals(x, "x", bounds.shape), len(rows), rows, bounds)
        return rows, bounds

    def relax(self, *, triangles: bool = False) -> Problem:
        """A bound on it is a bound on the program, and a solver gives it solutions of the program."""
        return Problem._of(create("problem", "program_relax", self._handle, triangles))

    def __copy__(self) -> "Program":
        return Program._of(create("program", "program_clone", self._handle))

    def __deepcopy__(self, _: object) -> "Program":
        return self.__copy__()

    def __getstate__(self) -> dict[str, Any]:
        return {
            "version": 2,
            "variables": list(zip(self.names, self._types(), self.bounds.tolist())),
            "choices": [self._choice(choice) for choice in range(self.choice_count)],
            "is_maxcut": count("program_is_maxcut", self._handle),
            "objective": (self.maximises, self._stored_terms(OBJECTIVE), raw("program_constant", self._handle)),
            "rows": [(self._stored_terms(row), *ends("program_row_range", self._handle, row))
                     for row in range(self.row_count)],
        }

    def __setstate__(self, state: dict[str, Any]) -> None:
        if state["is_maxcut"]:
            i, j, values = (part[state["objective"][1][0] != LINEAR] for part in state["objective"][1])
            self._handle = create("program", "program_create_maxcut", len(state["variables"]), len(i), i, j,
                                  values / -2)
        else:
            self._handle = create("program", "program_create")
            for _, kind, bounds in state["variables"]:
                call("program_add_variables", self._handle, 1, kind, *bounds, None)
            self._set_objective(*state["objective"])
        for variable, (name, *_) in enumerate(state["variables"]):
            call("program_set_name", self._handle, variable, name)
        for row in state["rows"]:
            self._add_row(*row)
        for function, *arguments in state["choices"] if state["version"] > 1 else ():
            call(function, self._handle, *arguments)


def maxcut(weights: MatrixLike) -> Program:
    """The maximum cut of the graph with this symmetric matrix of weights. A variable is a node's side, 0 or 1."""
    matrix = arrays.sparse(weights, "the matrix of weights")
    edges = arrays.upper_triplets(matrix, "the matrix of weights")
    return Program._of(create("program", "program_create_maxcut", matrix.shape[0], len(edges[0]), *edges))


Model = Program | Problem


def as_problem(model: Model) -> Problem:
    if not isinstance(model, (Program, Problem)):
        raise TypeError(f"a model is a Program or a Problem, not {type(model).__name__}")
    return model.relax() if isinstance(model, Program) else model


def as_searched(model: Model) -> Model:
    """The program that a problem relaxes, if there is one."""
    if isinstance(model, Problem) and count("problem_has_program", model._handle):
        return Program._of(create("program", "problem_program", model._handle))
    return model
