"""This module has the semidefinite model."""

import ctypes
from collections.abc import Mapping
from math import inf
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _arrays as arrays
from ._arrays import Integers, MatrixLike, Reals
from ._library import Error, FilePath, Owner, call, count, create, ends, output, raw, text

SCALAR = -1
MATRIX, CONE, ROTATED_CONE = range(3)

Matrices = MatrixLike | Mapping[int, MatrixLike] | None
Triplets = tuple[Integers, Integers, Integers, Reals]  # The arrays hold blocks, i, j and matrix entries.


class Problem(Owner):
    """A problem has semidefinite blocks, second-order cones and scalars, subject to ranged rows.

    A linear form is <A, X> + a's. Its `matrices` are symmetric: one for block 0, or a mapping from blocks. Its
    `scalars` are a vector for all of them, or a mapping from some. The objective may also have a `quadratic`
    s'Qs, with no factor of a half, which must be convex in a minimisation and concave in a maximisation.
    """

    def __init__(self) -> None:
        self._handle = create("problem", "problem_create")

    @property
    def orders(self) -> list[int]:
        """This lists the order of each block."""
        blocks = count("problem_block_count", self._handle)
        return [count("problem_block_order", self._handle, block) for block in range(blocks)]

    @property
    def names(self) -> list[str]:
        """This lists the names of the first block's indices, such as the columns of a table. One without is ""."""
        return [text("problem_name", self._handle, 0, i) for order in self.orders[:1] for i in range(order)]

    @property
    def scalar_count(self) -> int:
        return count("problem_scalar_count", self._handle)

    @property
    def row_count(self) -> int:
        """The count includes the rows that were removed."""
        return count("problem_row_count", self._handle)

    @property
    def maximises(self) -> bool:
        return count("problem_sense", self._handle) == 1

    def add_block(self, order: int, *, trace_bound: float = inf, l1_bound: float = inf) -> int:
        """This returns the new block's index. The l1 bound is on the sum of the magnitudes of all its entries."""
        if not (trace_bound >= 0 and l1_bound >= 0):
            raise Error("a trace bound and an l1 bound must be at least 0")
        block: int = output(ctypes.c_int64, "problem_add_block", self._handle, order)
        self.set_trace_bound(block, trace_bound)
        call("problem_set_l1_bound", self._handle, block, l1_bound)
        return block

    def add_cone(self, order: int, *, rotated: bool = False) -> int:
        """This adds the block [t x'; x tI] for |x| <= t, or if it is rotated [a x'; x bI] for |x|^2 <= ab, and the rows
        that hold its diagonal together. It returns the block's index."""
        return int(output(ctypes.c_int64, "problem_add_cone", self._handle, ROTATED_CONE if rotated else CONE, order))

    def add_scalars(self, number: int, lower: float = -inf, upper: float = inf, *, integer: bool = False) -> range:
        """This returns the new scalars' indices. Only a search heeds `integer`."""
        first = output(ctypes.c_int64, "problem_add_scalars", self._handle, number, lower, upper)
        for scalar in range(first, first + number) if integer else ():
            call("problem_set_integer", self._handle, scalar, 1)
        return range(first, first + number)

    def set_trace_bound(self, block: int, bound: float) -> None:
        call("problem_set_trace_bound", self._handle, block, bound)

    def set_bounds(self, variable: int | tuple[int, int, int], lower: float, upper: float) -> None:
        """The variable is a scalar's index, or the entry (block, i, j)."""
        place = variable if isinstance(variable, tuple) else (SCALAR, variable, 0)
        call("problem_set_bounds", self._handle, *place, lower, upper)

    def _triplets(self, matrices: Matrices, scalars: ArrayLike | Mapping[int, float] | None) -> Triplets:
        if isinstance(scalars, Mapping):
            indices, values = arrays.integers(list(scalars)), arrays.reals(list(scalars.values()), "scalars", (None,))
        else:
            values = np.empty(0) if scalars is None else arrays.reals(scalars, "scalars", (self.scalar_count,))
            indices, values = arrays.integers(np.flatnonzero(values)), values[values != 0]
        parts = [(np.full(len(indices), SCALAR), indices, 0 * indices, values)]
        # SciPy's dok matrices are mappings too.
        by_block = isinstance(matrices, Mapping) and not hasattr(matrices, "shape")
        given: Any = matrices if by_block else {} if matrices is None else {0: matrices}
        for block, matrix in given.items():
            order = count("problem_block_order", self._handle, block)
            i, j, entries = arrays.upper_triplets(matrix, f"the matrix of block {block}", order)
            parts.append((np.full(len(i), block), i, j, entries))
        blocks, i, j, entries = (np.concatenate(lists) for lists in zip(*parts))
        return arrays.integers(blocks), i, j, entries

    def _set_objective(self, maximise: bool, terms: Triplets, constant: float, quadratic: MatrixLike = None) -> None:
        size = self.scalar_count
        matrix = arrays.sparse(np.empty((0, 0)) if quadratic is None else quadratic, "quadratic",
                               (None, None) if quadratic is None else (size, size))
        call("problem_set_objective", self._handle, len(terms[0]), *terms, constant)
        call("problem_set_products", self._handle, matrix.nnz, *arrays.triplets(matrix))
        call("problem_set_sense", self._handle, maximise)

    def _add_row(self, terms: Triplets, lower: float, upper: float) -> int:
        return int(output(ctypes.c_int64, "problem_add_row", self._handle, len(terms[0]), *terms, lower, upper))

    def minimise(self, matrices: Matrices = None, scalars: ArrayLike | Mapping[int, float] | None = None,
                 constant: float = 0, *, quadratic: MatrixLike = None) -> None:
        self._set_objective(False, self._triplets(matrices, scalars), constant, quadratic)

    def maximise(self, matrices: Matrices = None, scalars: ArrayLike | Mapping[int, float] | None = None,
                 constant: float = 0, *, quadratic: MatrixLike = None) -> None:
        self._set_objective(True, self._triplets(matrices, scalars), constant, quadratic)

    def add_row(self, matrices: Matrices = None, scalars: ArrayLike | Mapping[int, float] | None = None, *,
                lower: float = -inf, upper: float = inf) -> int:
        """This returns the new row's identifier, which stays as it is when other rows are removed."""
        return self._add_row(self._triplets(matrices, scalars), lower, upper)

    def set_row_range(self, row: int, lower: float, upper: float) -> None:
        call("problem_set_row_range", self._handle, row, lower, upper)

    def remove_row(self, row: int) -> None:
        call("problem_remove_row", self._handle, row)

    def write_sdpa(self, path: FilePath) -> None:
        """SDPA's format maximises, so a minimisation is negated."""
        call("problem_write_sdpa", self._handle, path)

    def __copy__(self) -> "Problem":
        return Problem._of(create("problem", "problem_clone", self._handle))

    def __deepcopy__(self, _: object) -> "Problem":
        return self.__copy__()

    def _row(self, row: int) -> tuple[Triplets, float, float] | None:
        size = raw("problem_row_size", self._handle, row)
        if size < 0:
            return None
        terms = np.empty(size, np.int64), np.empty(size, np.int64), np.empty(size, np.int64), np.empty(size)
        call("problem_row_terms", self._handle, row, size, *terms)
        return terms, *ends("problem_row_range", self._handle, row)

    def _spca_arguments(self) -> tuple[Reals, float, list[str]]:
        indices = range(self.orders[0])
        covariance = np.array([[raw("problem_cost", self._handle, 0, i, j) for i in indices] for j in indices])
        return covariance, raw("problem_l1_bound", self._handle, 0), self.names

    def __getstate__(self) -> dict[str, Any]:
        """The state is all that a certificate depends on. Making it visits every entry of every matrix."""
        handle = self._handle
        if count("problem_has_program", handle):
            raise TypeError("the relaxation of a program cannot be pickled; pickle the program")
        if count("problem_is_spca", handle):
            return {"version": 2, "spca": self._spca_arguments()}
        places = [(SCALAR, k, 0) for k in range(self.scalar_count)]
        shapes = [count("problem_block_shape", handle, b) for b in range(len(self.orders))]
        places += [(b, i, j) for b, order in enumerate(self.orders) for j in range(order)
                   for i in (range(j + 1) if shapes[b] == MATRIX else {0, j})]
        size = count("problem_product_count", handle)
        products = np.empty(size, np.int64), np.empty(size, np.int64), np.empty(size)
        call("problem_products", handle, size, *products)
        of_block = "scalars_before", "trace_bound", "l1_bound"
        return {
            "version": 2,
            "shapes": shapes,
            "products": products,
            "blocks": [(order, *(raw("problem_" + name, handle, b) for name in of_block))
                       for b, order in enumerate(self.orders)],
            "integer": [count("problem_is_integer", handle, k) for k in range(self.scalar_count)],
            "bounds": {place: both for place in places
                       if (both := ends("problem_bounds", handle, *place)) != (-inf, inf)},
            "costs": {place: cost for place in places if (cost := raw("problem_cost", handle, *place)) != 0},
            "objective": (self.maximises, raw("problem_constant", handle)),
            "rows": [self._row(row) for row in range(self.row_count)],
        }

    def __setstate__(self, state: dict[str, Any]) -> None:
        if "spca" in state:
            covariance, sparsity, names = state["spca"]
            self._handle = spca(covariance, sparsity)._handle
            for i, name in enumerate(names):
                if name:
                    call("problem_set_name", self._handle, 0, i, name)
            return
        self._handle = create("problem", "problem_create")
        shapes = state["shapes"] if state["version"] > 1 else [MATRIX] * len(state["blocks"])
        for shape, (order, scalars_before, trace_bound, l1_bound) in zip(shapes, state["blocks"]):
            self.add_scalars(scalars_before - self.scalar_count)
            block = self.add_block(order) if shape == MATRIX else self.add_cone(order, rotated=shape == ROTATED_CONE)
            self.set_trace_bound(block, trace_bound)
            call("problem_set_l1_bound", self._handle, block, l1_bound)
        self.add_scalars(len(state["integer"]) - self.scalar_count)
        for scalar, integer in enumerate(state["integer"]):
            call("problem_set_integer", self._handle, scalar, integer)
        for place, both in state["bounds"].items():
            self.set_bounds(place, *both)
        self._set_objective(state["objective"][0], self._triplets(None, None), state["objective"][1])
        for place, cost in state["costs"].items():
            call("problem_set_cost", self._handle, *place, cost)
        if state["version"] > 1:
            call("problem_set_products", self._handle, len(state["products"][0]), *state["products"])
        # The cones' own rows are among those of the state, and may have stood anywhere.
        made = self.row_count
        for identifier, row in enumerate(state["rows"]):
            terms, lower, upper = row or (self._triplets(None, None), -inf, inf)
            if identifier < made:
                call("problem_set_row_terms", self._handle, identifier, len(terms[0]), *terms)
                self.set_row_range(identifier, lower, upper)
            else:
                self._add_row(terms, lower, upper)
            if row is None:
                self.remove_row(identifier)


def boxqp(quadratic: MatrixLike, linear: ArrayLike) -> Problem:
    """This returns the paper's relaxation of max x'Qx / 2 + c'x over the unit box."""
    q = arrays.square(quadratic, "quadratic")
    c = arrays.reals(linear, "linear", (len(q),))
    return Problem._of(create("problem", "problem_create_boxqp", len(q), q, len(q), c))


def spca(covariance: MatrixLike, sparsity: float) -> Problem:
    """This states sparse PCA with at most so many loadings. `optimise` finds the best component, and `bound` solves the
    paper's relaxation."""
    shape = np.shape(covariance)
    if len(shape) == 2 and shape[0] != shape[1]:
        raise Error(f"covariance has the shape {shape}, and must be square; for observations in rows, pass "
                    "np.corrcoef(observations, rowvar=False)")
    dense = arrays.square(covariance, "covariance")
    return Problem._of(create("problem", "problem_create_spca", len(dense), dense, len(dense), sparsity))
