"""The CVXPY solver, beside Clarabel and under CVXPY's own tests."""

import itertools
import subprocess

import cvxpy as cp
import numpy as np
import pytest
from cvxpy.tests import solver_test_helpers as standard

import sgcut


def symmetric(draw, order):
    matrix = draw.normal(size=(order, order))
    return matrix + matrix.T


def linear(draw):
    x, a, inside = cp.Variable(6), draw.normal(size=(14, 6)), draw.normal(size=6)
    constraints = [a[2:] @ x <= a[2:] @ inside + 1, a[:2] @ x == a[:2] @ inside]
    return cp.Problem(cp.Maximize(draw.uniform(size=14) @ a @ x + 3), constraints)


def second_order(draw):
    x, a = cp.Variable(8), draw.normal(size=(15, 8))
    objective = cp.norm(a @ x - draw.normal(size=15)) + cp.sum_squares(x) + draw.normal(size=8) @ x
    return cp.Problem(cp.Minimize(objective), [cp.SOC(x[0] + 0.2, x[1:4]), cp.sum(x) == 1])


def matrix_variable(draw):
    x = cp.Variable((5, 5), symmetric=True)
    constraints = [x >> 0, cp.diag(x) == draw.uniform(1, 2, 5), cp.trace(symmetric(draw, 5) @ x) <= 20, x[0, 1] >= 0]
    return cp.Problem(cp.Maximize(cp.trace(symmetric(draw, 5) @ x)), constraints)


def matrix_inequality(draw):
    x, parts = cp.Variable(4), [symmetric(draw, 6) for _ in range(4)]
    costs = np.array([np.trace(part) for part in parts])
    return cp.Problem(cp.Minimize(costs @ x), [np.eye(6) + sum(x[k] * part for k, part in enumerate(parts)) >> 0])


def eigenvector(draw):
    x = cp.Variable((6, 6), symmetric=True)
    return cp.Problem(cp.Minimize(cp.trace(symmetric(draw, 6) @ x)), [x >> 0, cp.trace(x) == 1])


def all_cones(draw):
    x = cp.Variable((3, 4))
    objective = cp.normNuc(x) + cp.norm(x - draw.normal(size=(3, 4)), "fro") + cp.lambda_max(x[:, :3] + x[:, :3].T)
    return cp.Problem(cp.Minimize(objective + cp.sum_squares(x)), [x[0] >= draw.normal(size=4)])


def duals(problem):
    parts = [part for constraint in problem.constraints for part in constraint.dual_variables]
    return np.concatenate([np.ravel(part.value) for part in parts])


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("model", [linear, second_order, matrix_variable, matrix_inequality, eigenvector, all_cones])
def test_the_value_the_point_and_the_duals_are_those_of_clarabel(model, seed):
    problem = model(np.random.default_rng(seed))
    value, point, prices = problem.solve(solver=cp.CLARABEL), problem.variables()[0].value, duals(problem)
    assert problem.solve(solver=sgcut.cvxpy_solver()) == pytest.approx(value, 1e-6, 1e-6)
    assert problem.status == cp.OPTIMAL
    assert problem.variables()[0].value == pytest.approx(point, abs=2e-3)
    assert duals(problem) == pytest.approx(prices, 2e-3, 2e-3)
    sign = 1 if isinstance(problem.objective, cp.Minimize) else -1
    assert -1e-7 <= sign * (value - sgcut.cvxpy_result(problem).bound) / max(1, abs(value)) <= 2e-6


def test_control_over_a_long_horizon_is_proved():
    draw = np.random.default_rng(0)
    dynamics, inputs = np.linalg.qr(draw.normal(size=(12, 12)))[0], draw.normal(size=(12, 4))
    x, u = cp.Variable((12, 101)), cp.Variable((4, 100))
    constraints = [x[:, 0] == 3 * draw.normal(size=12), x[:, 1:] == dynamics @ x[:, :-1] + inputs @ u, cp.abs(u) <= 0.3]
    problem = cp.Problem(cp.Minimize(cp.sum_squares(x) + 0.1 * cp.sum_squares(u)), constraints)
    value = problem.solve(solver=cp.CLARABEL)
    assert problem.solve(solver=sgcut.cvxpy_solver()) == pytest.approx(value, 1e-6)
    assert sgcut.cvxpy_result(problem).bound == pytest.approx(value, 1e-6)


@pytest.mark.parametrize("seed", range(4))
def test_integer_variables_get_the_optimum_of_enumeration(seed):
    draw = np.random.default_rng(seed)
    parts = [symmetric(draw, 4) for _ in range(4)]
    whole, choice = cp.Variable(2, integer=True), cp.Variable(boolean=True)

    def matrix(a, b, c):
        return 3 * parts[0] + a * parts[1] + b * parts[2] + c * parts[3]

    problem = cp.Problem(cp.Minimize(cp.lambda_max(matrix(whole[0], whole[1], choice))), [cp.abs(whole) <= 2])
    best = min(np.linalg.eigvalsh(matrix(*x))[-1] for x in itertools.product(range(-2, 3), range(-2, 3), (0, 1)))
    assert problem.solve(solver=sgcut.cvxpy_solver()) == pytest.approx(best, 1e-6)
    assert best * (1 - 1e-6) <= sgcut.cvxpy_result(problem).bound <= best


def best_subset(draw):
    a, y = draw.normal(size=(20, 6)), draw.normal(size=20)
    x, z = cp.Variable(6), cp.Variable(6, boolean=True)
    losses = (np.linalg.lstsq(a[:, list(pair)], y, rcond=None)[1][0] for pair in itertools.combinations(range(6), 2))
    return cp.Problem(cp.Minimize(cp.sum_squares(a @ x - y)), [x <= 9 * z, -x <= 9 * z, cp.sum(z) <= 2]), min(losses)


def nearest_in_a_ball(draw):
    a, y, n = draw.normal(size=(4, 3)), 3 * draw.normal(size=4), cp.Variable(3, integer=True)
    points = [np.array(at) for at in itertools.product(range(-2, 3), repeat=3) if np.dot(at, at) <= 5]
    best = max(1 - np.linalg.norm(a @ point - y) for point in points)
    return cp.Problem(cp.Maximize(1 - cp.norm(a @ n - y)), [cp.sum_squares(n) <= 5.5]), best


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("model", [best_subset, nearest_in_a_ball])
def test_a_mixed_integer_quadratic_model_is_a_program_with_a_proof_that_stands_alone(model, seed):
    problem, best = model(np.random.default_rng(seed))
    assert problem.solve(solver=sgcut.cvxpy_solver(), certificate="proof") == pytest.approx(best, 1e-6, 1e-6)
    result = sgcut.cvxpy_result(problem)
    assert problem.status == cp.OPTIMAL and result.gap <= 1e-6
    assert result.node_kind == "support" or model is nearest_in_a_ball
    assert sgcut.cvxpy_verify(problem, "proof").bound == result.bound == pytest.approx(best, 1e-6, 1e-6)
    assert subprocess.run(["sgcut-check", "proof"]).returncode == 0


@pytest.mark.parametrize("method", ["interior", "proximal"])
def test_the_method_is_chosen_with_the_solver_and_its_certificate_holds(method):
    x = cp.Variable((2, 2), PSD=True)
    problem = cp.Problem(cp.Maximize(x[0, 1] - cp.square(x[0, 0] - 1)), [cp.trace(x) <= 2])
    assert problem.solve(solver=sgcut.cvxpy_solver(method=method, gap=1e-5), certificate="p") == pytest.approx(1, 1e-3)
    assert sgcut.cvxpy_result(problem).method == method
    assert 1 <= sgcut.cvxpy_verify(problem, "p", method=method).bound <= 1.001


@pytest.mark.filterwarnings("ignore:Solution may be inaccurate")
@pytest.mark.parametrize("seed", range(4))
def test_a_small_norm_with_integers_has_the_value_and_the_gap_that_are_reported(seed):
    draw = np.random.default_rng(seed)
    factor = (draw.normal(size=(8, 8)) + 3 * np.eye(8)) / 500
    w, held = cp.Variable(8), cp.Variable(8, boolean=True)
    problem = cp.Problem(cp.Minimize(cp.norm(factor @ w)), [cp.sum(w) == 1, cp.abs(w) <= 2 * held, cp.sum(held) <= 3])
    problem.solve(solver=sgcut.cvxpy_solver())
    least = min(np.linalg.inv(factor[:, k].T @ factor[:, k]).sum()**-0.5 for k in itertools.combinations(range(8), 3))
    result = sgcut.cvxpy_result(problem)
    assert result.bound <= least
    assert [problem.value, result.value] == pytest.approx([least, least], rel=1e-6)
    assert result.gap == pytest.approx(1 - result.bound / least, abs=1e-6)
    assert problem.status == ("optimal" if result.gap <= 1e-4 else "optimal_inaccurate")


def test_an_integer_problem_may_be_unbounded_or_end_without_a_point():
    n = cp.Variable(2, integer=True)
    problem = cp.Problem(cp.Minimize(n[0]), [n[0] <= 2 * n[1]])
    assert problem.solve(solver=sgcut.cvxpy_solver()) == -np.inf and problem.status == cp.UNBOUNDED
    problem = cp.Problem(cp.Maximize(n[0]), [cp.bmat([[n[0], 1], [1, n[1]]]) >> 0])
    with pytest.warns(UserWarning):
        problem.solve(solver=sgcut.cvxpy_solver())
    assert problem.status == "infeasible_or_unbounded"
    problem = best_subset(np.random.default_rng(0))[0]
    with pytest.warns(UserWarning, match="inaccurate"):
        assert np.isnan(problem.solve(solver=sgcut.cvxpy_solver(), time_limit=0))
    assert (problem.status, sgcut.cvxpy_result(problem).status) == (cp.USER_LIMIT, "time_limit")


def test_other_endings_have_their_statuses():
    x = cp.Variable((2, 2), PSD=True)
    for constraints, status in (([cp.trace(x) <= 1, x[0, 1] >= 1], cp.INFEASIBLE), ([x[0, 1] >= 1], cp.UNBOUNDED)):
        problem = cp.Problem(cp.Maximize(x[0, 0]), constraints)
        problem.solve(solver=sgcut.cvxpy_solver())
        assert problem.status == status
    problem = all_cones(np.random.default_rng(0))
    with pytest.warns(UserWarning, match="inaccurate"):
        problem.solve(solver=sgcut.cvxpy_solver(), max_iterations=3)
    assert problem.status == cp.USER_LIMIT
    for option in ("gaps", "cutoff"):
        with pytest.raises(sgcut.Error, match=option):
            problem.solve(solver=sgcut.cvxpy_solver(), **{option: 1})


GROUPS = standard.StandardTestLPs, standard.StandardTestQPs, standard.StandardTestSOCPs, standard.StandardTestSDPs
# One is for SDPA's own package, and two ask how CVXPY passes bounds to solvers that do not take them as rows.
FOR_OTHERS = {"test_lp_7", "test_lp_bound_attr", "test_qp_bound_attr"}
STANDARD = {name: getattr(group, name) for group in GROUPS for name in vars(group)
            if name.startswith("test_") and name not in FOR_OTHERS}


@pytest.mark.parametrize("name", STANDARD)
def test_cvxpys_standard_tests(name):
    """On a ball, a gap of 1e-8 places a point only to 1e-4, so one is asked for three places."""
    STANDARD[name](sgcut.cvxpy_solver(), **{"places": 3} if name == "test_mi_socp_1" else {})
