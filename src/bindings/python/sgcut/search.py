"""A search finds the global optimum by branch-and-cut."""

import ctypes
import operator
import os
from collections.abc import Mapping

import numpy as np
from numpy.typing import ArrayLike

from . import _arrays as arrays
from ._arrays import Reals
from ._library import FilePath, Option, call, count, create, known, output, raw, text
from ._running import Progress, blas_threads, reporter, step_to_end
from .expressions import Variable
from .program import Model, Program, as_problem
from .result import Result

Start = ArrayLike | Mapping[Variable, float] | FilePath


class Search:
    """A search takes a program, or a problem with integer scalars. However a run ends, the next goes on from its
    tree."""

    def __init__(self, model: Model, **options: Option) -> None:
        self._handle = (create("search", "search_create_for_program", model._handle) if isinstance(model, Program)
                        else create("search", "search_create", as_problem(model)._handle))
        self.set_options(**options)

    def set_options(self, **options: Option) -> None:
        self._handle.set_options(options)

    def offer_solution(self, x: Start) -> bool:
        """This takes a vector, the values of some variables, or the path of a solution file. A variable that is left
        out is zero. The search repairs and improves that point, and returns whether it gave a solution."""
        if isinstance(x, (str, os.PathLike)):
            return bool(output(ctypes.c_int64, "search_offer_solution_file", self._handle, x))
        if isinstance(x, Mapping):
            given, x = x, np.zeros(count("search_variable_count", self._handle))
            x[[operator.index(variable) for variable in given]] = list(given.values())
        vector = arrays.reals(x, "x", (None,))
        return bool(output(ctypes.c_int64, "search_offer_solution", self._handle, len(vector), vector))

    def step(self) -> str:
        """This solves one more node and returns the status, which is "running" until the run ends."""
        return text("status_name", output(ctypes.c_int64, "search_step", self._handle))

    def solve(self, progress: Progress = False) -> Result:
        """Ctrl-C ends the run with the status "interrupted". `progress` is a function, or True for lines on stderr."""
        with blas_threads(1):
            try:
                step_to_end(self.step, reporter(progress, lambda: self.result), self.cancel)
            except BaseException:
                # Setting an option stops the search's other threads.
                self.set_options(gap=text("search_option", self._handle, "gap"))
                raise
        return self.result

    def cancel(self) -> None:
        """This interrupts the run in progress, or else the next. It is safe from any thread."""
        raw("search_cancel", self._handle)

    @property
    def open_nodes(self) -> int:
        """The count includes the nodes that have been handed out."""
        return count("search_open_nodes", self._handle)

    @property
    def result(self) -> Result:
        handle = self._handle
        value, x = known("search_solution_value", handle), np.empty(count("search_variable_count", handle))
        if value is not None:
            call("search_solution", handle, len(x), x)
        return Result(
            status=text("status_name", count("search_status", handle)), value=value,
            bound=known("search_bound", handle), gap=known("search_gap", handle), x=None if value is None else x,
            estimate=None, method=text("search_method", handle), iterations=count("search_iterations", handle),
            nodes=count("search_nodes", handle), seconds=raw("search_seconds", handle), notes=handle.notes(),
            node_kind=text("search_node_kind", handle))

    def solution_matrix(self, block: int = 0) -> Reals:
        """This returns a block of a semidefinite problem's solution."""
        matrix = arrays.room(count("search_block_order", self._handle, block))
        call("search_solution_matrix", self._handle, block, len(matrix), matrix, len(matrix))
        return matrix

    def write_solution(self, path: FilePath) -> None:
        call("search_write_solution", self._handle, path)

    def write_certificate(self, path: FilePath) -> None:
        """This saves the proof, which is also a checkpoint."""
        call("search_write_certificate", self._handle, path)

    def merge(self, path: FilePath) -> None:
        """This proves a checkpoint, a piece or a piece's result, and takes from it whatever it knows better."""
        with blas_threads(1):
            call("search_merge", self._handle, path)

    def hand_out(self, path: FilePath) -> bool:
        """This saves the weakest open leaf as a piece of work for another search. It returns False if none is left."""
        return bool(output(ctypes.c_int64, "search_hand_out", self._handle, path))
