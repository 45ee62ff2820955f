"""A conic form without matrices becomes a Program, which the search solves far faster than a semidefinite problem."""

from math import inf

import numpy as np
import scipy.sparse

from . import _arrays as arrays
from ._arrays import Integers, Reals, Sparse
from .conic import ConicData
from .expressions import Expression, total
from .program import Program

# Residuals are put back into an objective of at most this many variables, whose form is then dense.
MOST_DENSE_VARIABLES = 1000


def _find_residuals(data: ConicData) -> tuple[Integers, Integers]:
    """CVXPY writes |F x - g|^2 with a variable and an equation for each residual. This returns those, unless the form
    in x itself would be large or singular."""
    columns, none = scipy.sparse.csc_array(data.a), np.empty(0, np.int64)
    variables = np.flatnonzero((np.diff(columns.indptr) == 1) & (data.p.diagonal() > 0))
    rows, values = columns.indices[columns.indptr[variables]], columns.data[columns.indptr[variables]]
    plain = (rows < data.zeros) & (abs(values) == 1) & ~np.isin(variables, np.r_[data.integers, data.binaries])
    rows, firsts = np.unique(rows[plain], return_index=True)
    variables = variables[plain][firsts]
    others = np.setdiff1d(data.a[rows].indices, variables)
    return (variables, rows) if len(others) <= min(len(rows), MOST_DENSE_VARIABLES) else (none, none)


def _bounds(a: Sparse, lower: Reals, upper: Reals, box: Reals) -> tuple[Reals, Integers]:
    """This narrows the box by the rows that are bounds, and returns it with the other rows."""
    rows = np.flatnonzero(np.diff(a.indptr) == 1)
    rows = rows[abs(a.data[a.indptr[rows]]) == 1]
    variables, signs = a.indices[a.indptr[rows]], a.data[a.indptr[rows]]
    ends, narrowed = np.sort([signs * lower[rows], signs * upper[rows]], axis=0), box.copy()
    np.maximum.at(narrowed[0], variables, ends[0])
    np.minimum.at(narrowed[1], variables, ends[1])
    everything = np.arange(len(lower))
    return (box, everything) if np.any(narrowed[0] > narrowed[1]) else (narrowed, np.setdiff1d(everything, rows))


class ConicProgram:
    """The form's variables are origin + basis @ y, for the program's first variables y."""

    def __init__(self, data: ConicData) -> None:
        size, linear = len(data.c), data.zeros + data.signs
        residuals, defining = _find_residuals(data)
        kept = np.setdiff1d(np.arange(size), residuals)
        identity = scipy.sparse.csc_array(scipy.sparse.identity(size))
        solve = identity[:, residuals] @ data.a[defining][:, residuals]
        self.origin = solve @ data.b[defining]
        self.basis = scipy.sparse.csr_array(identity[:, kept] - solve @ data.a[defining][:, kept])

        rows = np.setdiff1d(np.arange(linear), defining)
        a, upper = arrays.sparse(data.a[rows][:, kept], "A"), data.b[rows]
        lower = np.where(rows < data.zeros, upper, -inf)
        box = np.where(np.isin(kept, data.binaries), [[0], [1]], [[-inf], [inf]])
        box, rows = _bounds(a, lower, upper, box)
        self.model = Program()
        integer = np.isin(kept, np.r_[data.integers, data.binaries])
        for run in np.split(np.arange(len(kept)), 1 + np.flatnonzero(np.diff(integer))):
            self.model.add_variables(len(run), box[0, run], box[1, run], integer=integer[run[0]])
        self.model.add_linear_rows(a[rows], lower=lower[rows], upper=upper[rows])
        self.model.minimise(self.basis.T @ data.p @ self.basis / 2, self.basis.T @ (data.c + data.p @ self.origin),
                            data.constant + data.value(self.origin))
        if data.second_order:
            members = data.b[linear:] - data.a[linear:][:, kept] @ self.model.variables
            ends = np.cumsum([0, *data.second_order])
            for start, end in zip(ends, ends[1:]):
                self._add_cone([self._exactly_squared(member) for member in members[start:end]])

    def _exactly_squared(self, member: Expression) -> Expression:
        """This returns the member, or else a new variable that equals it, so that its square has no rounding."""
        numbers = np.array([member.constant, *(value for _, _, value in member._terms)])
        if len(numbers) <= 2 and np.all(np.frexp(numbers)[0] * 2**20 % 1 == 0):
            return member
        variable: Expression = self.model.add_variable()
        self.model.add_row(variable == member)
        return variable

    def _add_cone(self, members: list[Expression]) -> None:
        self.model.add_row([members[0] >= 0, total(member**2 for member in members[1:]) <= members[0]**2])

    def primal(self, y: Reals) -> Reals:
        x: Reals = self.origin + self.basis @ y[:self.basis.shape[1]]
        return x
