"""sgcut as a solver of CVXPY's, for linear, second-order and semidefinite cones, with integer variables too."""

import dataclasses
from typing import Any

import cvxpy
import cvxpy.settings as keys
from cvxpy.constraints import PSD, SOC
from cvxpy.reductions.solvers.conic_solvers.conic_solver import ConicSolver

from ._library import Error, Option
from .conic import Cones, ConicForm
from .result import Result
from .search import Search
from .solver import Solver

# CVXPY's users read variables and dual values, which are less accurate than the objective.
USUAL_GAP = 1e-8
# Where the run stalls short of that, this still counts as solved, or as nearly so.
ACCEPTED_GAP = 1e-6
INACCURATE_GAP = 1e-3
# A proof may lean on bounds that it derives, and then its multipliers are no dual solution.
DUAL_TOLERANCE = 1e-6


def _status(result: Result, has_point: bool, gap_was_given: bool) -> Any:
    gap = 1 if result.gap is None else result.gap
    if result.status in ("infeasible", "unbounded"):
        return result.status
    if result.status == "optimal" or result.status == "stalled" and gap <= ACCEPTED_GAP and not gap_was_given:
        return keys.OPTIMAL
    if result.status != "stalled":
        return keys.USER_LIMIT if has_point else keys.SOLVER_ERROR
    if any("looks infeasible" in note for note in result.notes):
        return keys.INFEASIBLE_INACCURATE
    return keys.OPTIMAL_INACCURATE if has_point and gap <= INACCURATE_GAP else keys.SOLVER_ERROR


def _search(form: ConicForm, verbose: bool, options: dict[str, Option]) -> tuple[Result, Any, Any]:
    search = Search(form.problem, **{"keep_proof": False, **options})
    result = search.solve(verbose)
    if result.x is None:
        return result, None, None
    return result, form.primal(result.x, search.solution_matrix), None


def _solve(form: ConicForm, verbose: bool, options: dict[str, Option]) -> tuple[Result, Any, Any]:
    solver = Solver(form.problem, **{"gap": USUAL_GAP, **options})
    result = solver.solve(verbose)
    if result.status in ("infeasible", "unbounded"):
        return result, None, None
    try:
        x = form.primal(solver.primal_scalars(), solver.primal_matrix)
    except Error as error:
        if error.code != "state":
            raise
        return result, None, None
    duals, error_in_duals = form.dual(solver.multipliers(), x)
    tolerance = max(DUAL_TOLERANCE, 100 * float(str(options.get("gap", 0))))
    if error_in_duals > tolerance and result.status == "optimal" and "method" not in options and form.c.any():
        try:
            again = _solve(form, verbose, {**options, "method": "interior"})
        except Error as error:
            again = dataclasses.replace(result, status=error.code), None, None
        if _status(again[0], True, "gap" in options) == keys.OPTIMAL:
            return again
    return result, x, duals


class CvxpySolver(ConicSolver):  # type: ignore[misc]
    MIP_CAPABLE = True
    SUPPORTED_CONSTRAINTS = MI_SUPPORTED_CONSTRAINTS = [*ConicSolver.SUPPORTED_CONSTRAINTS, SOC, PSD]

    def name(self) -> str:
        return "SGCUT"

    def import_solver(self) -> None:
        """It is imported already."""

    def cite(self, data: Any) -> str:
        return "Sasaki, Demassey and Sessa, Spectral-gauge cuts for semidefinite programming (2026)"

    def apply(self, problem: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        data, inverse = super().apply(problem)
        data[keys.OFFSET] = inverse[keys.OFFSET]
        data[keys.INT_IDX] = [int(index[0]) for index in problem.x.integer_idx]
        data[keys.BOOL_IDX] = [int(index[0]) for index in problem.x.boolean_idx]
        data["matrices"] = [(c.num_cones(), c.args[0].shape[-1]) for c in problem.constraints if isinstance(c, PSD)]
        return data, inverse

    def solve_via_data(self, data: dict[str, Any], warm_start: bool, verbose: bool, solver_opts: dict[str, Any],
                       solver_cache: Any = None) -> dict[str, Any]:
        options = {name: value for name, value in solver_opts.items() if name != "use_quad_obj"}
        if "cutoff" in options:
            raise Error("CVXPY may negate the objective, so it takes no cutoff; write one as a constraint")
        dims = data[self.DIMS]
        cones = Cones(dims.zero, dims.nonneg, dims.soc, data["matrices"])
        form = ConicForm(data[keys.C], data[keys.A], data[keys.B], float(data[keys.OFFSET]), cones,
                         data[keys.INT_IDX], data[keys.BOOL_IDX])
        result, x, duals = (_search if data[keys.INT_IDX] or data[keys.BOOL_IDX] else _solve)(form, verbose, options)
        return {"status": _status(result, x is not None, "gap" in options), "result": result, "primal": x,
                "value": None if x is None else form.c @ x, "duals": duals, "zeros": dims.zero}

    def invert(self, solution: dict[str, Any], inverse_data: Any) -> Any:
        duals, result = solution["duals"], solution["result"]
        if duals is None:
            inverse_data = {key: inverse_data[key] for key in (keys.OFFSET, self.VAR_ID)}
            inverse_data |= {self.EQ_CONSTR: [], self.NEQ_CONSTR: []}
            duals = []
        parts = {"eq_dual": duals[:solution["zeros"]], "ineq_dual": duals[solution["zeros"]:]}
        inverted = super().invert(solution | parts, inverse_data)
        for cone in inverse_data[self.NEQ_CONSTR]:  # CVXPY reshapes the others itself
            if isinstance(cone, PSD) and cone.num_cones() > 1 and cone.id in inverted.dual_vars:
                inverted.dual_vars[cone.id] = inverted.dual_vars[cone.id].reshape(cone.shape, order="F")
        inverted.attr.update({keys.SOLVE_TIME: result.seconds, keys.NUM_ITERS: result.iterations,
                              keys.EXTRA_STATS: result})
        return inverted


def result_of(problem: Any) -> Result:
    result = problem.solver_stats and problem.solver_stats.extra_stats
    if not isinstance(result, Result):
        raise Error("this problem was not last solved by sgcut", "state")
    sign = -1 if isinstance(problem.objective, cvxpy.Maximize) else 1
    value, bound, estimate = (None if number is None else sign * number
                              for number in (result.value, result.bound, result.estimate))
    return dataclasses.replace(result, value=value, bound=bound, estimate=estimate, x=None)
