"""This module has quadratic programs and graphs."""

import array
import ctypes
import math
import operator
from collections.abc import Iterator, Sequence
from math import inf
from typing import Any

import numpy as np
import scipy.sparse
from numpy.typing import ArrayLike, NDArray

from . import _arrays as arrays
from ._arrays import Integers, MatrixLike, Reals, Sparse
from ._library import Error, FilePath, Owner, call, call_for_rows, count, create, ends, output, raw, text
from .expression_arrays import ExpressionArray
from .expressions import LINEAR, Expression, Relation, Terms, Variable, as_arrays, common_owner, is_number, total
from .problem import Problem

OBJECTIVE = -1
CONTINUOUS, INTEGER, BINARY, SEMI_CONTINUOUS, SEMI_INTEGER = range(5)
INDICATOR, SOS1, SOS2, CARDINALITY = range(4)


def _type_of(integer: bool, semicontinuous: bool) -> int:
    return (SEMI_CONTINUOUS if semicontinuous else CONTINUOUS) + bool(integer)


def _as_relations(given: Any, lower: Any, upper: Any) -> list[Relation] | None:
    """This returns None for what is neither comparisons nor expressions."""
    if isinstance(given, (Expression, ExpressionArray)):
        items = given.items if isinstance(given, ExpressionArray) else np.full((), given, object)
        sides = (np.broadcast_to(side, items.shape).ravel().tolist() for side in (lower, upper))
        return list(map(Relation, items.flat, *sides))
    if isinstance(given, (bool, np.bool_)):
        raise Error(f"this comparison has no variable, and is just {given}")
    if isinstance(given, np.ndarray) and given.dtype == object:
        given = given.flat
    relations = list(given) if isinstance(given, (list, tuple, Iterator)) else [given]
    if not all(isinstance(relation, Relation) for relation in relations):
        return None
    if np.any(np.not_equal(lower, -inf)) or np.any(np.not_equal(upper, inf)):
        raise Error("a comparison has its own sides; give lower and upper with an expression")
    return relations


class Program(Owner):
    """A program has a quadratic objective and ranged quadratic rows, convex or not, over real and integer variables.

    The objective and the rows are expressions in the variables that `add_variable` gives. Or else they are matrices:
    a form is x'Qx + c'x, with no factor of a half. Q need not be symmetric, and both cover all variables so far.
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
        """The array has a row for each variable, with its lower and its upper bound."""
        return np.reshape([ends("program_bounds", self._handle, j) for j in range(self.variable_count)], (-1, 2))

    @property
    def integer(self) -> NDArray[np.bool_]:
        return np.isin(self._types(), (INTEGER, BINARY, SEMI_INTEGER))

    @property
    def semicontinuous(self) -> NDArray[np.bool_]:
        """This says whether each variable may be zero, whatever its bounds say."""
        return np.isin(self._types(), (SEMI_CONTINUOUS, SEMI_INTEGER))

    @property
    def choice_count(self) -> int:
        """This counts the indicators, special ordered sets and limits together."""
        return count("program_choice_count", self._handle)

    def _types(self) -> list[int]:
        return [count("program_variable_type", self._handle, j) for j in range(self.variable_count)]

    def add_variables(self, number: int, lower: ArrayLike = -inf, upper: ArrayLike = inf, *, integer: bool = False,
                      semicontinuous: bool = False, names: Sequence[str] | None = None) -> range:
        """This returns the new variables' indices. A bound is one number for all, or one for each. A semi-continuous
        variable is zero, or else within its bounds."""
        if number < 0 or names is not None and len(names) != number:
            raise Error("the number of variables must be at least 0, and that of any names")
        bounds = arrays.spread(lower, "lower", number), arrays.spread(upper, "upper", number)
        if not np.all((bounds[0] <= bounds[1]) & (bounds[0] < inf) & (bounds[1] > -inf)):
            raise Error("a variable's bounds leave it no value")
        usual = (bounds[0][0], bounds[1][0]) if number > 0 else (-inf, inf)
        first = output(ctypes.c_int64, "program_add_variables", self._handle, number,
                       _type_of(integer, semicontinuous), *usual)
        for k in np.flatnonzero((bounds[0] != usual[0]) | (bounds[1] != usual[1])).tolist():
            self.set_bounds(first + k, bounds[0][k], bounds[1][k])
        for k, name in enumerate(() if names is None else names):
            call("program_set_name", self._handle, first + k, name)
        return range(first, first + number)

    def add_variable(self, lower: ArrayLike = -inf, upper: ArrayLike = inf, *, integer: bool = False,
                     semicontinuous: bool = False, name: str | None = None,
                     shape: int | tuple[int, ...] | None = None) -> Any:
        """This returns a variable for expressions, or an array of them in a shape that the bounds are broadcast to."""
        if shape is None and is_number(lower) and is_number(upper):
            index = output(ctypes.c_int64, "program_add_variables", self._handle, 1,
                           _type_of(integer, semicontinuous), lower, upper)
            if name is not None:
                call("program_set_name", self._handle, index, name)
            return Variable(index, self._handle)
        shape = np.broadcast_shapes(np.shape(lower), np.shape(upper)) if shape is None else np.broadcast_shapes(shape)
        names = None if name is None else [f"{name}[{','.join(map(str, at))}]" for at in np.ndindex(shape)]
        added = self.add_variables(math.prod(shape), *(np.broadcast_to(end, shape).ravel() for end in (lower, upper)),
                                   integer=integer, semicontinuous=semicontinuous, names=names)
        return self._array(added).reshape(shape)[()]

    def add_binary(self, *, name: str | None = None, shape: int | tuple[int, ...] | None = None) -> Any:
        return self.add_variable(0, 1, integer=True, name=name, shape=shape)

    @property
    def variables(self) -> ExpressionArray:
        """This array holds all the variables, for expressions."""
        return self._array(range(self.variable_count))

    def _array(self, indices: range) -> ExpressionArray:
        return ExpressionArray(np.fromiter((Variable(j, self._handle) for j in indices), object, len(indices)))

    def _indices(self, variables: Any) -> Integers:
        members: list[Any] = list(variables.items.flat if isinstance(variables, ExpressionArray) else variables)
        for member in members:
            common_owner(self._handle, getattr(member, "_owner", None))
        return arrays.integers([operator.index(member) for member in members])

    def _terms_of(self, expression: Expression) -> Terms:
        common_owner(self._handle, expression._owner)
        return as_arrays(expression._terms)

    def add_binaries(self, number: int, *, names: Sequence[str] | None = None) -> range:
        return self.add_variables(number, 0, 1, integer=True, names=names)

    def set_bounds(self, variable: int | Variable, lower: float, upper: float) -> None:
        call("program_set_bounds", self._handle, int(self._indices([variable])[0]), lower, upper)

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

    def _add_relation(self, relation: Relation) -> int:
        """A model may have very many short rows, for which NumPy's arrays cost ten times as much as Python's own."""
        common_owner(self._handle, relation.expression._owner)
        terms = relation.expression._terms
        columns = list(map(array.array, "qqd", zip(*terms))) if terms else [array.array("q")] * 3
        return int(output(ctypes.c_int64, "program_add_row", self._handle, len(terms),
                          *[column.buffer_info()[0] for column in columns], *relation.sides()))

    def _optimise(self, maximise: bool, quadratic: MatrixLike, linear: ArrayLike | None, constant: float) -> None:
        if isinstance(quadratic, (ExpressionArray, Relation)):
            raise Error("an objective is one expression, such as the sum() of an array")
        if linear is not None or not (isinstance(quadratic, Expression) or is_number(quadratic)):
            return self._set_objective(maximise, self._terms(quadratic, linear), constant)
        expression = total([quadratic, constant])
        self._set_objective(maximise, self._terms_of(expression), expression.constant)

    def minimise(self, quadratic: Expression | MatrixLike | None = None, linear: ArrayLike | None = None,
                 constant: float = 0) -> None:
        """This takes an expression, or else Q, c and a constant."""
        self._optimise(False, quadratic, linear, constant)

    def maximise(self, quadratic: Expression | MatrixLike | None = None, linear: ArrayLike | None = None,
                 constant: float = 0) -> None:
        """This takes an expression, or else Q, c and a constant."""
        self._optimise(True, quadratic, linear, constant)

    def add_row(self, quadratic: Relation | Expression | MatrixLike | None = None, linear: ArrayLike | None = None, *,
                lower: Any = -inf, upper: Any = inf) -> Any:
        """This takes a comparison such as x + y <= 1, or an expression or Q and c with their sides, and returns the
        row's index. An array of comparisons or expressions gives a range. If a row is refused, those before it stay."""
        if isinstance(quadratic, Relation) and linear is None and (lower, upper) == (-inf, inf):
            return self._add_relation(quadratic)
        relations = _as_relations(quadratic, lower, upper) if linear is None else None
        if relations is None:
            return self._add_row(self._terms(quadratic, linear), lower, upper)
        first, forms = self.row_count, [relation.expression for relation in relations]
        for form in forms:
            common_owner(self._handle, form._owner)
        call_for_rows("program_add_row", self._handle, np.cumsum([0, *(form._count for form in forms)]),
                      as_arrays([term for form in forms for term in form._terms]),
                      *np.reshape([relation.sides() for relation in relations], (-1, 2)).T)
        return first if isinstance(quadratic, (Relation, Expression)) else range(first, self.row_count)

    def add_linear_rows(self, matrix: MatrixLike, *, lower: ArrayLike = -inf, upper: ArrayLike = inf) -> range:
        """This adds lower <= A x <= upper. If a row is refused, those before it stay."""
        a = arrays.sparse(matrix, "the matrix", (None, self.variable_count))
        first = self.row_count
        sides = arrays.spread(lower, "lower", a.shape[0]), arrays.spread(upper, "upper", a.shape[0])
        j = arrays.integers(a.indices)
        call_for_rows("program_add_row", self._handle, a.indptr, (0 * j + LINEAR, j, a.data), *sides)
        return range(first, self.row_count)

    def add_indicator(self, binary: int | Variable, value: int, linear: Relation | ArrayLike, *, lower: float = -inf,
                      upper: float = inf) -> None:
        """This adds a linear row that must hold only if the variable `binary` has this value, 0 or 1. The row is a
        comparison, or lower <= c'x <= upper."""
        if isinstance(linear, Relation):
            if (lower, upper) != (-inf, inf):
                raise Error("a comparison has its own sides, so it takes no lower or upper")
            (i, j, values), (lower, upper) = self._terms_of(linear.expression), linear.sides()
        else:
            i, j, values = self._terms(None, linear)
        if np.any(i != LINEAR):
            raise Error("an indicator's row must be linear")
        call("program_add_indicator", self._handle, int(self._indices([binary])[0]), value, len(j), j, values, lower,
             upper)

    def add_sos(self, kind: int, variables: ExpressionArray | ArrayLike) -> None:
        """A set of kind 1 lets at most one variable be other than zero, and one of kind 2 two listed neighbours."""
        members = self._indices(variables)
        call("program_add_sos", self._handle, kind, len(members), members)

    def add_cardinality(self, variables: ExpressionArray | ArrayLike, limit: int) -> None:
        """This allows at most `limit` of the variables to be other than zero."""
        members = self._indices(variables)
        call("program_add_cardinality", self._handle, len(members), members, limit)

    def _choice(self, choice: int) -> tuple[Any, ...]:
        """This returns the C function that adds the choice, and its arguments."""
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
        """This returns a symmetric Q, then c and the constant."""
        return *self._form(OBJECTIVE), raw("program_constant", self._handle)

    def row(self, index: int) -> tuple[Sparse, Reals, float, float]:
        """This returns a symmetric Q, then c and the two sides."""
        sides = ends("program_row_range", self._handle, index)
        return *self._form(index), *sides

    def evaluate(self, x: ArrayLike) -> tuple[float, float]:
        """This returns the objective, and the most by which x misses a bound, a row, a choice or a whole number."""
        return ends("program_evaluate", self._handle, self.variable_count, arrays.reals(x, "x", (self.variable_count,)))

    def duals(self, x: ArrayLike) -> tuple[Reals, Reals]:
        """This returns the rates at which the optimum near the solution x moves with each row's active side, and with
        each variable's active bound. Integer variables are held at their values."""
        rows, bounds = np.empty(self.row_count), np.empty(self.variable_count)
        call("program_duals", self._handle, len(bounds), arrays.reals(x, "x", bounds.shape), len(rows), rows, bounds)
        return rows, bounds

    def write(self, path: FilePath) -> None:
        """This saves the program with every digit in CPLEX LP format, or in MPS if the name says so."""
        call("program_write", self._handle, path)

    def relax(self, *, triangles: bool = False) -> Problem:
        """A bound on the relaxation is a bound on the program, and its solver gives solutions of the program."""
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


def _maxcut_of_graph(graph: Any) -> Program:
    if graph.is_directed():
        raise Error("the graph is directed; take its to_undirected()")
    places = {node: k for k, node in enumerate(graph)}
    edges = as_arrays([(places[a], places[b], weight) for a, b, weight in graph.edges(data="weight", default=1)
                       if a != b])
    program = Program._of(create("program", "program_create_maxcut", len(places), len(edges[0]), *edges))
    for node, k in places.items():
        call("program_set_name", program._handle, k, str(node) or "_")
    return program


def maxcut(weights: MatrixLike) -> Program:
    """This states the maximum cut of a NetworkX graph, or of the graph with this symmetric matrix of weights. A
    variable is a node's side, 0 or 1, in the order of the nodes. An edge without the attribute `weight` weighs 1."""
    if hasattr(weights, "is_directed"):
        return _maxcut_of_graph(weights)
    matrix = arrays.sparse(weights, "the matrix of weights")
    edges = arrays.upper_triplets(matrix, "the matrix of weights")
    return Program._of(create("program", "program_create_maxcut", matrix.shape[0], len(edges[0]), *edges))


Model = Program | Problem


def as_problem(model: Model) -> Problem:
    if not isinstance(model, (Program, Problem)):
        raise TypeError(f"a model is a Program or a Problem, not {type(model).__name__}")
    return model.relax() if isinstance(model, Program) else model


def as_searched(model: Model) -> Model:
    """This returns the program that a problem relaxes if there is one, and else the model itself."""
    if isinstance(model, Problem) and count("problem_has_program", model._handle):
        return Program._of(create("program", "problem_program", model._handle))
    return model
