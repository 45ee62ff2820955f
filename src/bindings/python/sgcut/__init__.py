"""This package solves quadratic and semidefinite programs, with a proof that anyone can check again.

Indices start at 0, and a value that is not known is None. See docs/python.md.
"""

from typing import Any

from ._library import Error, FilePath, text
from .cuts import Cut, Gauge, Oracle, read_cuts, write_cuts
from .expression_arrays import ExpressionArray
from .expressions import Expression, Relation, Variable
from .files import Verdict, read, read_problem, verify
from .problem import Problem, boxqp, spca
from .program import Program, maxcut
from .result import Result
from .search import Search
from .solve import bound, optimise
from .solver import CompactLp, Solver

__version__ = text("version")
__all__ = ["CompactLp", "Cut", "Error", "Expression", "ExpressionArray", "Gauge", "Oracle", "Problem", "Program",
           "Relation", "Result", "Search", "Solver", "Variable", "Verdict", "bound", "boxqp", "cvxpy_result",
           "cvxpy_solver", "cvxpy_verify", "dimod_sampler", "maxcut", "optimise", "read", "read_cuts", "read_problem",
           "spca", "verify", "write_cuts"]


def dimod_sampler(**options: Any) -> Any:
    """This returns a sampler for dimod's binary and constrained quadratic models, with the options of `optimise`."""
    from .for_dimod import Sampler
    return Sampler(**options)


def cvxpy_solver(**options: Any) -> Any:
    """This returns a solver for `problem.solve(solver=sgcut.cvxpy_solver())`. Options, and `certificate`, go here or to
    `solve`; but CVXPY keeps `method` there for itself."""
    from .for_cvxpy import CvxpySolver
    return CvxpySolver(**options)


def cvxpy_verify(problem: Any, path: FilePath, **options: Any) -> Verdict:
    """This checks the certificate of a CVXPY problem that sgcut solved. Give it the solver's `method`, if any."""
    from .for_cvxpy import verdict_on
    return verdict_on(problem, path, cvxpy_solver(**options))


def cvxpy_result(problem: Any) -> Result:
    """This returns the result of a CVXPY problem's last solve, with the certified bound, in the problem's own sense."""
    from .for_cvxpy import result_of
    return result_of(problem)
