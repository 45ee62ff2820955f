"""This makes sgcut a solver of CVXPY's, for linear, second-order and semidefinite cones, with integer variables too."""

import dataclasses
import math
import time
from typing import Any, NamedTuple

import cvxpy
import cvxpy.settings as keys
import numpy as np
import scipy.sparse
from cvxpy.constraints import PSD, SOC
from cvxpy.reductions.solvers.conic_solvers.conic_solver import ConicSolver

from . import _arrays as arrays
from ._arrays import Reals
from ._library import Error, FilePath, Option
from .conic import ConicData, ConicProblem
from .conic_program import ConicProgram
from .files import Verdict, verify
from .result import Result
from .search import Search
from .solve import save_proof
from .solver import Solver

# CVXPY's users read variables and dual values, which are less accurate than the objective.
USUAL_GAP = 1e-8
# A run that stalls still counts as solved within the first of these gaps, and as nearly solved within the second.
ACCEPTED_GAP = 1e-6
INACCURATE_GAP = 1e-3
# A search meets a cone's squares only to a tolerance, so its result counts as optimal within this gap.
POLISHED_GAP = 1e-4
# A proof may lean on bounds that it derives, and then its multipliers are no dual solution.
DUAL_TOLERANCE = 1e-6
# CVXPY has batches of cones from version 1.9 on, and before that a result without dual values needs None for them.
HAS_BATCHES = hasattr(PSD, "num_cones")


class Answer(NamedTuple):
    result: Result
    x: Reals | None = None
    duals: Reals | None = None
    accurate: bool = True  # This is false if the search's point has turned out to be worse than it seemed.


def _form_of(data: ConicData) -> ConicProgram | ConicProblem:
    return ConicProgram(data) if data.is_mixed_integer and not data.semidefinite else ConicProblem(data)


class Run:
    """A run is one call of CVXPY's, whose time limit also covers the set-up."""

    def __init__(self, options: dict[str, Any], verbose: bool) -> None:
        if "cutoff" in options:
            raise Error("CVXPY may negate the objective, so it takes no cutoff; write one as a constraint")
        self.options = {name: value for name, value in options.items() if name not in ("use_quad_obj", "certificate")}
        self.certificate: FilePath | None = options.get("certificate")
        self.verbose, self.start = verbose, time.monotonic()

    def settings(self, **defaults: Option) -> dict[str, Option]:
        chosen = {"gap": USUAL_GAP, **defaults, **self.options}
        if isinstance(limit := chosen.get("time_limit"), (int, float)) and limit > 0:
            chosen["time_limit"] = max(limit - (time.monotonic() - self.start), 0)
        return chosen

    def status(self, answer: Answer) -> Any:
        result = answer.result
        gap = 1 if result.gap is None else result.gap
        if result.status in ("infeasible", "unbounded", keys.INFEASIBLE_OR_UNBOUNDED):
            return result.status
        nearly = result.status == "stalled" and gap <= ACCEPTED_GAP and "gap" not in self.options
        if result.status == "optimal" or nearly:
            return keys.OPTIMAL if answer.accurate else keys.OPTIMAL_INACCURATE
        if result.status != "stalled":
            return keys.USER_LIMIT
        if any("looks infeasible" in note for note in result.notes):
            return keys.INFEASIBLE_INACCURATE
        return keys.OPTIMAL_INACCURATE if answer.x is not None and gap <= INACCURATE_GAP else keys.SOLVER_ERROR

    def search(self, form: ConicProgram | ConicProblem) -> Answer:
        search = Search(form.model, **self.settings(keep_proof=self.certificate is not None))
        result = search.solve(self.verbose)
        save_proof(search, self.certificate, result)
        if isinstance(form, ConicProgram):
            return Answer(result, None if result.x is None else form.primal(result.x))
        if result.status == "stalled" and result.bound is None and Solver(
                form.model, time_limit=self.settings().get("time_limit")).solve().status == "unbounded":
            return Answer(dataclasses.replace(result, status=keys.INFEASIBLE_OR_UNBOUNDED))
        return Answer(result, None if result.x is None else form.primal(result.x, search.solution_matrix))

    def polish(self, data: ConicData, answer: Answer) -> Answer:
        """A small norm can be far off though its square is within the tolerance of a row. So the continuous variables
        are found again with the cones as they are, and the result gets the value and the gap of that point."""
        result = answer.result
        if answer.x is None or result.bound is None:
            return answer
        run = Run({name: value for name, value in self.settings().items() if name == "time_limit"}, verbose=False)
        polished = run.solve(ConicProblem(data.with_integers_of(answer.x)))
        if polished.x is None or run.status(polished) != keys.OPTIMAL:
            return answer
        x, whole = polished.x.copy(), np.r_[data.integers, data.binaries]
        x[whole] = answer.x[whole]
        value = data.value(x) + data.constant
        size = max(abs(value), abs(result.bound))
        gap = abs(value - result.bound) / size if size > ACCEPTED_GAP else result.gap or 0
        wanted = max(float(self.options.get("gap", POLISHED_GAP)), ACCEPTED_GAP)
        return Answer(dataclasses.replace(result, value=value, gap=gap), x, accurate=gap <= wanted)

    def solve(self, form: ConicProblem, **defaults: Option) -> Answer:
        settings = self.settings(**defaults)
        solver = Solver(form.model, **settings)
        result = solver.solve(self.verbose)
        answer, error_in_duals = Answer(result), 0.0
        try:
            if result.status not in ("infeasible", "unbounded"):
                x = form.primal(solver.primal_scalars(), solver.primal_matrix)
                duals, error_in_duals = form.dual(solver.multipliers(), x)
                answer = Answer(result, x, duals)
        except Error as error:
            if error.code != "state":
                raise
        doubtful = error_in_duals > max(DUAL_TOLERANCE, 100 * float(str(settings["gap"])))
        if doubtful and result.status == "optimal" and result.method != "interior" and "method" not in settings:
            try:
                if form.data.c.any() and self.status(again := self.solve(form, method="interior")) == keys.OPTIMAL:
                    return again
            except Error:
                pass  # The first answer stands.
        save_proof(solver, self.certificate, result)
        return answer


class CvxpySolver(ConicSolver):  # type: ignore[misc]
    MIP_CAPABLE = True
    SUPPORTED_CONSTRAINTS = MI_SUPPORTED_CONSTRAINTS = [*ConicSolver.SUPPORTED_CONSTRAINTS, SOC, PSD]

    def __init__(self, **options: Any) -> None:
        super().__init__()
        self.options = options

    def name(self) -> str:
        return "SGCUT"

    def import_solver(self) -> None:
        """The package is imported already."""

    def cite(self, data: Any) -> str:
        return "Sasaki, Demassey and Sessa, Spectral-gauge cuts for semidefinite programming (2026)"

    def supports_quad_obj(self) -> bool:
        """Only the interior-point method takes a quadratic objective, and the others get a cone in its place."""
        return self.options.get("method", "auto") in ("auto", "interior")

    def apply(self, problem: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        data, inverse = super().apply(problem)
        dims, size = data[self.DIMS], len(data[keys.C])
        shapes = [cone.args[0].shape for cone in problem.constraints if isinstance(cone, PSD)]
        whole = (arrays.integers([index[0] for index in part]) for part in (problem.x.integer_idx,
                                                                            problem.x.boolean_idx))
        data["form"] = ConicData(
            arrays.sparse(data.get(keys.P, scipy.sparse.csr_array((size, size))), "P"), data[keys.C],
            float(inverse[keys.OFFSET]), arrays.sparse(data[keys.A], "A"), data[keys.B], dims.zero, dims.nonneg,
            dims.soc, [(math.prod(shape[:-2]), shape[-1]) for shape in shapes], *whole)
        return data, inverse

    def solve_via_data(self, data: dict[str, Any], warm_start: bool, verbose: bool, solver_opts: dict[str, Any],
                       solver_cache: Any = None) -> dict[str, Any]:
        run, given = Run(self.options | solver_opts, verbose), data["form"]
        form = _form_of(given)
        answer = run.solve(form) if isinstance(form, ConicProblem) and not given.is_mixed_integer else run.search(form)
        if isinstance(form, ConicProgram) and given.second_order:
            answer = run.polish(given, answer)
        status = run.status(answer)
        if status == keys.SOLVER_ERROR:
            raise cvxpy.SolverError(f"sgcut could not solve this problem: {answer.result}")
        # CVXPY asks for a point with the status of a limit.
        x = np.full(len(given.c), np.nan) if answer.x is None else answer.x
        return {"status": status, "result": answer.result, "primal": x, "value": given.value(x),
                "duals": answer.duals, "zeros": given.zeros}

    def invert(self, solution: dict[str, Any], inverse_data: Any) -> Any:
        duals, result = solution["duals"], solution["result"]
        if duals is None:
            inverse_data = {key: inverse_data[key] for key in (keys.OFFSET, self.VAR_ID)}
            inverse_data |= {self.EQ_CONSTR: [], self.NEQ_CONSTR: []}
            duals = []
        parts = {"eq_dual": duals[:solution["zeros"]], "ineq_dual": duals[solution["zeros"]:]}
        inverted = super().invert(solution | parts, inverse_data)
        for cone in inverse_data[self.NEQ_CONSTR]:  # CVXPY reshapes all but the batches of matrices itself.
            if isinstance(cone, PSD) and len(cone.shape) > 2 and cone.id in inverted.dual_vars:
                inverted.dual_vars[cone.id] = inverted.dual_vars[cone.id].reshape(cone.shape, order="F")
        if solution["duals"] is None and not HAS_BATCHES and inverted.status in keys.SOLUTION_PRESENT:
            inverted.dual_vars = None
        inverted.attr.update({keys.SOLVE_TIME: result.seconds, keys.NUM_ITERS: result.iterations,
                              keys.EXTRA_STATS: result})
        return inverted


def _in_own_sense(problem: Any, record: Any, *names: str) -> Any:
    sign = -1 if isinstance(problem.objective, cvxpy.Maximize) else 1
    return dataclasses.replace(record, **{name: sign * number for name in names
                                          if (number := getattr(record, name)) is not None})


def result_of(problem: Any) -> Result:
    result = problem.solver_stats and problem.solver_stats.extra_stats
    if not isinstance(result, Result):
        raise Error("this problem was not last solved by sgcut", "state")
    own: Result = _in_own_sense(problem, dataclasses.replace(result, x=None), "value", "bound", "estimate")
    return own


def verdict_on(problem: Any, path: FilePath, solver: CvxpySolver) -> Verdict:
    model = _form_of(problem.get_problem_data(solver)[0]["form"]).model
    verdict: Verdict = _in_own_sense(problem, verify(model, path), "value", "bound")
    return verdict
