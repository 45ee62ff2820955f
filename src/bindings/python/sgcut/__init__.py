"""Quadratic and semidefinite programs, solved with a proof that anyone can check again.

Indices start at 0, and a value that is not known is None. See docs/python.md.
"""

from typing import Any

from ._library import Error, text
from .cuts import Cut, Gauge, Oracle, read_cuts, write_cuts
from .files import Verdict, read, read_problem, verify
from .problem import Problem, boxqp, spca
from .program import Program, maxcut
from .result import Result
from .search import Search
from .solve import bound, optimise
from .solver import CompactLp, Solver

__version__ = text("version")
__all__ = ["CompactLp", "Cut", "Error", "Gauge", "Oracle", "Problem", "Program", "Result", "Search", "Solver",
           "Verdict", "bound", "boxqp", "cvxpy_result", "cvxpy_solver", "maxcut", "optimise", "read", "read_cuts",
           "read_problem", "spca", "verify", "write_cuts"]


def cvxpy_solver() -> Any:
    """For `problem.solve(solver=sgcut.cvxpy_solver())`, whose other keywords are sgcut's options."""
    from .for_cvxpy import CvxpySolver
    return CvxpySolver()


def cvxpy_result(problem: Any) -> Result:
    """The result of that solve, with the certified bound, in the CVXPY problem's own sense."""
    from .for_cvxpy import result_of
    return result_of(problem)
