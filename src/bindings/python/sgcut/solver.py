"""A solver gives the bound of a semidefinite problem or of a program's relaxation, with all that comes with it."""

import ctypes
from collections.abc import Iterable
from dataclasses import dataclass, field

import numpy as np
import scipy.sparse

from . import _arrays as arrays
from ._arrays import Integers, Reals, Sparse
from ._library import FilePath, Handle, Option, Owner, call, count, create, known, output, raw, text
from ._running import Progress, blas_threads, reporter, step_to_end
from .cuts import Cut, Oracle, pack_cuts, unpack_cuts
from .problem import Problem
from .program import Model, as_problem
from .result import Result

# Below this order, handing work to a second BLAS thread takes longer than the work.
LEAST_THREADED_ORDER = 700


@dataclass(frozen=True, eq=False)
class CompactLp:
    """A compact LP is as strong as a bound, in the problem's sense.

    A column is a scalar (-1, k, 0) or an entry (block, i, j) with i <= j.
    """

    variables: Integers
    costs: Reals
    constant: float
    bounds: Reals  # The array has a row for each column, with its lower and its upper bound.
    matrix: Sparse
    lower: Reals
    upper: Reals
    _handle: Handle = field(repr=False)

    def write(self, path: FilePath) -> None:
        """This saves the LP in CPLEX LP format, or in MPS if the name says so."""
        call("lp_write", self._handle, path)


def _compact_lp(lp: Handle, constant: float) -> CompactLp:
    columns, rows = count("lp_column_count", lp), count("lp_row_count", lp)
    variables, numbers, sides = np.empty((columns, 3), np.int64), np.empty((columns, 3)), np.empty((rows, 2))
    for k in range(columns):
        call("lp_column", lp, k, *(table[k, part:] for table in (variables, numbers) for part in range(3)))
    starts = np.cumsum([0, *(count("lp_row_size", lp, row) for row in range(rows))])
    indices, values, source = np.empty(starts[-1], np.int64), np.empty(starts[-1]), np.empty(2, np.int64)
    for row, (start, end) in enumerate(zip(starts, starts[1:])):
        call("lp_row", lp, row, source, source[1:], sides[row], sides[row, 1:])
        call("lp_row_terms", lp, row, end - start, indices[start:], values[start:])
    matrix = scipy.sparse.csr_array((values, indices, starts), shape=(rows, columns))
    return CompactLp(variables, numbers[:, 0], constant, numbers[:, 1:], matrix, sides[:, 0], sides[:, 1], lp)


class Solver(Owner):
    """A solver holds its own copy of the model, and a warm start for the next solve. Options have _ for -."""

    def __init__(self, model: Model, **options: Option) -> None:
        self._handle = create("solver", "solver_create", as_problem(model)._handle)
        self._oracle: Oracle | None = None
        self.set_options(**options)

    @property
    def problem(self) -> Problem:
        """This is the solver's own problem, which may be changed between solves."""
        return Problem._of(Handle("problem", raw("solver_problem", self._handle), self._handle))

    def set_options(self, **options: Option) -> None:
        self._handle.set_options(options)

    def set_oracle(self, oracle: Oracle | None) -> None:
        """Kelley's method uses this oracle in place of the options gauge, rank and max_cuts."""
        call("solver_set_oracle", self._handle, oracle and oracle._handle)
        self._oracle = oracle

    def step(self) -> str:
        """This takes one step and returns the status, which is "running" until the run ends."""
        return text("status_name", output(ctypes.c_int64, "solver_step", self._handle))

    def solve(self, progress: Progress = False) -> Result:
        """Ctrl-C ends the run with the status "interrupted". `progress` is a function, or True for lines on stderr."""
        large = max(self.problem.orders, default=0) >= LEAST_THREADED_ORDER
        with blas_threads(int(float(text("solver_option", self._handle, "threads"))) if large else 1):
            step_to_end(self.step, reporter(progress, lambda: self.result), self.cancel)
        return self.result

    def cancel(self) -> None:
        """This interrupts the run in progress, or else the next. It is safe from any thread."""
        raw("solver_cancel", self._handle)

    @property
    def result(self) -> Result:
        handle = self._handle
        x = np.empty(count("solver_solution_size", handle))
        if len(x) > 0:
            call("solver_solution", handle, len(x), x)
        primal = None if count("problem_has_program", self.problem._handle) else known("solver_primal_value", handle)
        return Result(
            status=text("status_name", count("solver_status", handle)),
            value=known("solver_solution_value", handle) if len(x) > 0 else primal,
            bound=known("solver_bound", handle), gap=known("solver_gap", handle), x=x if len(x) > 0 else None,
            estimate=known("solver_estimate", handle), method=text("solver_method", handle),
            iterations=count("solver_iterations", handle), nodes=None, seconds=raw("solver_seconds", handle),
            notes=handle.notes())

    @property
    def used_warm_start(self) -> bool:
        return count("solver_used_warm_start", self._handle) == 1

    def primal_matrix(self, block: int = 0) -> Reals:
        order = count("problem_block_order", self.problem._handle, block)
        matrix = arrays.room(order)
        call("solver_primal_matrix", self._handle, block, order, matrix, order)
        return matrix

    def primal_factor(self, block: int = 0) -> Reals:
        """This returns V, where V V' is the block's primal matrix. It serves a block of any order."""
        order = count("problem_block_order", self.problem._handle, block)
        factor = np.empty((order, max(raw("solver_primal_rank", self._handle, block), 0)), order="F")
        call("solver_primal_factor", self._handle, block, *factor.shape, factor, order)
        return factor

    def primal_scalars(self) -> Reals:
        values = np.empty(self.problem.scalar_count)
        call("solver_primal_scalars", self._handle, len(values), values)
        return values

    def multipliers(self) -> Reals:
        """This returns for each row the rate at which the bound moves with its active side."""
        values = np.empty(self.problem.row_count)
        call("solver_multipliers", self._handle, len(values), values)
        return values

    def export_cuts(self) -> list[tuple[int, Cut]]:
        """This returns cuts with their blocks: Kelley's pool, or else the one cut of each block that carries the
        bound."""
        return unpack_cuts(create("cut_set", "solver_export_cuts", self._handle))

    def import_cuts(self, cuts: Iterable[tuple[int, Cut]]) -> None:
        call("solver_import_cuts", self._handle, pack_cuts(cuts))

    def compact_lp(self) -> CompactLp:
        return _compact_lp(create("lp", "lp_create", self._handle), raw("problem_constant", self.problem._handle))

    def write_certificate(self, path: FilePath) -> None:
        call("solver_write_certificate", self._handle, path)

    def write_solution(self, path: FilePath) -> None:
        call("solver_write_solution", self._handle, path)

    def __copy__(self) -> "Solver":
        """The copy has the problem, the options, the results and the warm start, as for a child node."""
        clone = Solver._of(create("solver", "solver_clone", self._handle))
        clone._oracle = self._oracle
        return clone

    def __deepcopy__(self, _: object) -> "Solver":
        return self.__copy__()
