"""This makes a Problem of the modelling tools' form, min x'Px / 2 + c'x with s = b - A x in a product of cones.

Each row of the problem is E + T (A x - b), where E is an entry of a block or nothing, and T picks from s. So whatever
the cones, their multipliers are -T'y for the multipliers y of the rows.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from math import inf

import numpy as np
import scipy.sparse

from . import _arrays as arrays
from ._arrays import Integers, Reals, Sparse
from ._library import call, call_for_rows
from .problem import SCALAR, Problem, Triplets

NO_BLOCK = -2


@dataclass(frozen=True)
class ConicData:
    """The cones come in the order of their members here."""

    p: Sparse
    c: Reals
    constant: float
    a: Sparse
    b: Reals
    zeros: int
    signs: int
    second_order: Sequence[int]
    # Each pair is a number and an order, and the entries of so many matrices are interleaved.
    semidefinite: Sequence[tuple[int, int]]
    integers: Integers
    binaries: Integers

    @property
    def is_mixed_integer(self) -> bool:
        return len(self.integers) + len(self.binaries) > 0

    def value(self, x: Reals) -> float:
        """This returns the objective at x, without its constant."""
        return float(x @ (self.p @ x) / 2 + self.c @ x)

    def with_integers_of(self, x: Reals) -> "ConicData":
        """This returns the continuous form in which the integer variables are fixed as they are in x."""
        whole, none = np.r_[self.integers, self.binaries], self.integers[:0]
        fixing = scipy.sparse.csr_array(scipy.sparse.identity(len(x)))[whole]
        return replace(self, a=arrays.sparse(scipy.sparse.vstack([fixing, self.a]), "A"), b=np.r_[x[whole], self.b],
                       zeros=self.zeros + len(whole), integers=none, binaries=none)


def _pick(data: ConicData) -> tuple[list[int], Integers, Sparse]:
    """This returns the orders of the blocks, the entry (block, i, j) of each row, and T."""
    orders, linear = list(data.second_order), data.zeros + data.signs
    blocks = np.r_[np.full(linear, NO_BLOCK), np.repeat(np.arange(len(orders)), orders)]
    heads = np.r_[np.arange(linear), np.repeat(linear + np.cumsum([0, *orders])[:-1], orders)]
    first, own = len(blocks), np.arange(len(blocks))
    parts = [np.c_[blocks, 0 * own, own - heads, own, own]]
    for number, order in data.semidefinite:
        i, j = np.triu_indices(order)
        for start in range(first, first + number):
            parts.append(np.c_[0 * i + len(orders), i, j, start + number * (i + j * order),
                               start + number * (j + i * order)])
            orders.append(order)
        first += number * order * order
    table = np.concatenate(parts).astype(np.int64)
    places = np.repeat(np.arange(len(table)), 2), table[:, 3:].ravel()
    return orders, table[:, :3], scipy.sparse.csr_array((np.full(2 * len(table), 0.5), places), (len(table), first))


def _triplets(places: Integers, values: Reals) -> Triplets:
    blocks, i, j = map(arrays.integers, places.T)
    return blocks, i, j, values / np.where((blocks != SCALAR) & (i != j), 2, 1)


class ConicProblem:
    """A variable that is itself an entry of a matrix is taken to be that entry, so that presolve sees the structure."""

    def __init__(self, data: ConicData) -> None:
        self.data = data
        self.orders, self.entries, self.picker = _pick(data)
        self.matrix = arrays.sparse(self.picker @ data.a, "A")
        sides = self.picker @ data.b
        self.defined, self.defining = self._find_entries(sides)
        self.scalars = np.setdiff1d(np.arange(len(data.c)), self.defined)
        self.places = np.zeros((len(data.c), 3), np.int64)
        self.places[self.defined] = self.entries[self.defining]
        self.places[self.scalars, 0], self.places[self.scalars, 1] = SCALAR, np.arange(len(self.scalars))

        self.model = Problem()
        self.model.add_scalars(len(self.scalars))
        for scalar in self.places[data.binaries, 1].tolist():
            self.model.set_bounds(scalar, 0, 1)
        for scalar in self.places[np.r_[data.integers, data.binaries], 1].tolist():
            call("problem_set_integer", self.model._handle, scalar, 1)
        for block, order in enumerate(self.orders):
            (self.model.add_cone if block < len(data.second_order) else self.model.add_block)(order)
        self.model._set_objective(False, _triplets(self.places[data.c != 0], data.c[data.c != 0]), data.constant,
                                  data.p[self.scalars][:, self.scalars] / 2)
        self.first_row = self.model.row_count
        self.kept = np.setdiff1d(np.arange(len(sides)), self.defining)
        self._add_rows(sides[self.kept])

    def _find_entries(self, sides: Reals) -> tuple[Integers, Integers]:
        """This returns the variables that are entries of matrices, and the row that says so for each."""
        data, matrix = self.data, self.matrix
        rows = np.flatnonzero((self.entries[:, 0] >= len(data.second_order)) & (sides == 0)
                              & (np.diff(matrix.indptr) == 1))
        variables = matrix.indices[matrix.indptr[rows]]
        held = np.r_[data.integers, data.binaries, data.p.indices]
        plain = (matrix.data[matrix.indptr[rows]] == -1) & ~np.isin(variables, held)
        defined, firsts = np.unique(variables[plain], return_index=True)
        return defined, rows[plain][firsts]

    def _add_rows(self, sides: Reals) -> None:
        entries = self.entries[self.kept]
        has_entry = scipy.sparse.diags((entries[:, 0] != NO_BLOCK).astype(float))
        rows = arrays.sparse(scipy.sparse.hstack([self.matrix[self.kept], has_entry]), "A")
        is_sign = (self.kept >= self.data.zeros) & (entries[:, 0] == NO_BLOCK)
        call_for_rows("problem_add_row", self.model._handle, rows.indptr,
                      _triplets(np.r_[self.places, entries][rows.indices], rows.data), np.where(is_sign, -inf, sides),
                      sides)

    def _by_block(self, places: Integers) -> list[tuple[int, Integers]]:
        """This returns each matrix with the positions of the places that lie in it."""
        order = np.argsort(places[:, 0], kind="stable")
        blocks = range(len(self.data.second_order), len(self.orders))
        ends = np.searchsorted(places[order, 0], range(blocks.start, blocks.stop + 1))
        return [(block, order[start:end]) for block, start, end in zip(blocks, ends, ends[1:]) if start < end]

    def primal(self, scalars: Reals, matrix_of: Callable[[int], Reals]) -> Reals:
        x = np.empty(len(self.places))
        x[self.scalars] = scalars
        for block, variables in self._by_block(self.places):
            x[variables] = matrix_of(block)[self.places[variables, 1], self.places[variables, 2]]
        return x

    def dual(self, multipliers: Reals, x: Reals) -> tuple[Reals, float]:
        """This returns the multipliers of the cones, and how far they are from proving x optimal, relatively."""
        data, y = self.data, np.zeros(len(self.entries))
        slopes = data.c + data.p @ x
        y[self.kept] = multipliers[self.first_row:]
        y[self.defining] = (self.matrix.T @ y - slopes)[self.defined]
        errors = [abs(self.matrix.T @ y - slopes).max()]
        ends = data.zeros + data.signs + np.cumsum([0, *data.second_order])
        errors += [np.linalg.norm(y[start + 1:end]) + y[start] for start, end in zip(ends, ends[1:])]
        for block, rows in self._by_block(self.entries):
            slack, (i, j) = np.zeros((self.orders[block],) * 2), self.entries[rows, 1:].T
            slack[i, j] = -y[rows] / np.where(i == j, 1, 2)
            errors.append(-np.linalg.eigvalsh(slack, "U")[0])
        duals = -(self.picker.T @ y)
        errors.append(abs(slopes @ x + data.b @ duals) / max(abs(x).sum(), 1))
        return duals, float(max(errors) / max(abs(data.c).max(), abs(slopes).max(), 1e-300))
