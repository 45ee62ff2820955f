"""The conic form of modelling tools, min c'x with s = b - A x in a product of cones, as a Problem.

Each row of the problem is E + T (A x - b), where E is a sum of entries of blocks and T picks from s. So whatever the
cones, their multipliers are -T'y for the multipliers y of the rows.
"""

from collections.abc import Callable, Iterable, Sequence
from itertools import combinations_with_replacement
from math import inf

import numpy as np
import scipy.sparse

from . import _arrays as arrays
from ._arrays import Reals, Sparse
from .problem import SCALAR, Problem, Triplets

Entry = tuple[int, int, int]


class Cones:
    """The blocks and rows that stand for the cones."""

    def __init__(self, zeros: int, signs: int, second_order: Sequence[int],
                 semidefinite: Sequence[tuple[int, int]]) -> None:
        """Semidefinite cones come as a number and an order, with the entries of so many matrices interleaved."""
        self.orders: list[int] = []
        self.arrows = len(second_order)  # The first blocks are the second-order cones.
        self.rows: list[tuple[list[Entry], bool]] = []  # E, and whether the row is an equality and not <= 0
        self.picks: list[tuple[int, int, float]] = []  # the entries of T
        for k in range(zeros + signs):
            self._add([], [k], equality=k < zeros)
        first = zeros + signs
        for size in second_order:
            self._add_second_order(first, size)
            first += size
        for number, order in semidefinite:
            for start in range(first, first + number):
                block = self._add_block(order)
                for i, j in combinations_with_replacement(range(order), 2):
                    self._add([(block, i, j)], {start + number * (i + j * order), start + number * (j + i * order)})
            first += number * order * order
        picks = np.reshape(self.picks, (-1, 3))
        self.picker = scipy.sparse.csr_array((picks[:, 2], picks[:, :2].T.astype(int)), shape=(len(self.rows), first))

    def _add_block(self, order: int) -> int:
        self.orders.append(order)
        return len(self.orders) - 1

    def _add(self, entries: list[Entry], averaged: Iterable[int], equality: bool = True) -> None:
        members = list(averaged)
        self.picks += [(len(self.rows), k, 1 / len(members)) for k in members]
        self.rows.append((entries, equality))

    def _add_second_order(self, head: int, size: int) -> None:
        block = self._add_block(size)
        for j in range(size):
            self._add([(block, 0, j)], [head + j])


class ConicForm:
    """A variable that is itself an entry of a matrix is taken to be that entry, so that presolve sees the structure."""

    def __init__(self, c: Reals, a: Sparse, b: Reals, constant: float, cones: Cones, integers: Sequence[int],
                 binaries: Sequence[int]) -> None:
        self.c, self.b, self.cones = c, b, cones
        self.matrix = arrays.sparse(cones.picker @ a, "A")
        sides = cones.picker @ b
        whole = {*integers, *binaries}
        self.places = np.zeros((len(c), 3), np.int64) + SCALAR
        self.defining: dict[int, int] = {}  # the row that makes a variable an entry
        for row, (entries, equality) in enumerate(cones.rows):
            variables, values = self._row(row)
            plain = equality and len(entries) == 1 and entries[0][0] >= cones.arrows and sides[row] == 0
            if (plain and values.tolist() == [-1] and variables[0] not in whole
                    and self.defining.setdefault(variables[0], row) == row):
                self.places[variables[0]] = entries[0]

        self.problem = Problem()
        binary = set(binaries)
        for k in np.flatnonzero(self.places[:, 0] == SCALAR):
            bounds = (0, 1) if k in binary else (-inf, inf)
            self.places[k, 1:] = self.problem.add_scalars(1, *bounds, integer=k in whole)[0], 0
        for block, order in enumerate(cones.orders):
            (self.problem.add_cone if block < cones.arrows else self.problem.add_block)(order)
        self.first_row = self.problem.row_count
        self.problem._set_objective(False, self._triplets([], np.flatnonzero(c), c[c != 0]), constant)
        self.kept = np.setdiff1d(np.arange(len(cones.rows)), list(self.defining.values()))
        for row in self.kept:
            entries, equality = cones.rows[row]
            terms = self._triplets(entries, *self._row(row))
            self.problem._add_row(terms, sides[row] if equality else -inf, sides[row])

    def _row(self, row: int) -> tuple[arrays.Integers, Reals]:
        part = slice(*self.matrix.indptr[row:row + 2])
        return self.matrix.indices[part], self.matrix.data[part]

    def _triplets(self, entries: list[Entry], variables: arrays.Integers, values: Reals) -> Triplets:
        blocks, i, j = (arrays.integers(part) for part in
                        np.r_[np.array(entries, np.int64).reshape(-1, 3), self.places[variables]].T)
        return blocks, i, j, np.r_[np.ones(len(entries)), values] / np.where((blocks != SCALAR) & (i != j), 2, 1)

    def primal(self, scalars: Reals, matrix_of: Callable[[int], Reals]) -> Reals:
        matrices = {block: matrix_of(block) for block in set(self.places[:, 0].tolist()) - {SCALAR}}
        return np.array([scalars[i] if block == SCALAR else matrices[block][i, j] for block, i, j in self.places])

    def dual(self, multipliers: Reals, x: Reals) -> tuple[Reals, float]:
        """The multipliers of the cones, and how far they are from proving x optimal, relatively."""
        y = np.zeros(len(self.cones.rows))
        y[self.kept] = multipliers[self.first_row:]
        y[list(self.defining.values())] = (self.matrix.T @ y - self.c)[list(self.defining)]
        arrows = self.cones.arrows
        slacks = [np.zeros((1 if block < arrows else order, order)) for block, order in enumerate(self.cones.orders)]
        for (entries, _), multiplier in zip(self.cones.rows, y):
            for block, i, j in entries:
                slacks[block][i, j] = -multiplier / (1 if i == j or block < arrows else 2)
        error = max([abs(self.matrix.T @ y - self.c).max(),
                     *(np.linalg.norm(slack[0, 1:]) - slack[0, 0] for slack in slacks[:arrows]),
                     *(-np.linalg.eigvalsh(slack, "U")[0] for slack in slacks[arrows:])])
        duals, size = -(self.cones.picker.T @ y), max(abs(self.c).max(), 1e-300)
        return duals, float(max(error, abs(self.c @ x + self.b @ duals) / max(abs(x).sum(), 1)) / size)
