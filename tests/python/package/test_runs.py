"""The solver and the search: results, progress, threads and Ctrl-C."""

import copy
import os
import signal
import threading

import numpy as np
import pytest
import scipy.optimize
import scipy.sparse
from graphs import cut_value, cycle, maximum_cut, weights

import sgcut


def least_eigenvalue_problem(matrix):
    problem = sgcut.Problem()
    problem.add_block(len(matrix))
    problem.minimise(matrix)
    problem.add_row(np.eye(len(matrix)), lower=1, upper=1)
    return problem


def endless_search(**options):
    return sgcut.Search(sgcut.maxcut(weights(200)), time_limit=60, **options)


@pytest.mark.parametrize("method", ["auto", "proximal", "interior", "kelley"])
def test_a_solver_gives_the_point_the_multipliers_and_an_lp_as_strong_as_its_bound(method):
    matrix = weights(6, low=-3)
    values, vectors = np.linalg.eigh(matrix)
    solver = sgcut.Solver(least_eigenvalue_problem(matrix), method=method, gap=1e-6)
    result = solver.solve()
    assert result.status == "optimal" and values[0] * (1 + 2e-6) <= result.bound <= values[0]
    assert np.allclose(solver.primal_matrix(), np.outer(vectors[:, 0], vectors[:, 0]), atol=1e-2)
    assert np.allclose(solver.primal_factor() @ solver.primal_factor().T, solver.primal_matrix(), atol=1e-4)
    lp = solver.compact_lp()
    found = scipy.optimize.milp(lp.costs, bounds=scipy.optimize.Bounds(*lp.bounds.T),
                                constraints=(lp.matrix, lp.lower, lp.upper))
    assert found.fun == pytest.approx(values[0], 1e-5)
    if method == "auto":
        assert solver.multipliers() == pytest.approx([values[0]], 1e-5)


def test_a_clone_starts_warm_and_leaves_its_parent_alone():
    parent = sgcut.Solver(least_eigenvalue_problem(cycle(4)))
    parent.solve()
    child = copy.deepcopy(parent)
    child.problem.set_row_range(0, 2, 2)
    assert child.solve().bound == pytest.approx(-4, 2e-4) and child.used_warm_start
    assert parent.solve().bound == pytest.approx(-2, 2e-4)


def test_a_borrowed_problem_outlives_the_name_of_its_solver():
    problem = sgcut.Solver(least_eigenvalue_problem(cycle(4))).problem
    assert problem.orders == [4] and sgcut.bound(problem).bound == pytest.approx(-2, 2e-4)


def test_cuts_move_between_solvers():
    problem = least_eigenvalue_problem(weights(6, low=-3))
    first, second = sgcut.Solver(problem), sgcut.Solver(problem, method="kelley", max_iterations=1)
    bound = first.solve().bound
    second.set_oracle(sgcut.Oracle("inf"))
    second.import_cuts(first.export_cuts())
    assert second.solve().bound == pytest.approx(bound, 2e-4)


def test_a_large_sparse_graph_stays_sparse():
    size = 20_000
    ring = scipy.sparse.diags_array([1.0, 1.0], offsets=[1, size - 1], shape=(size, size))
    solver = sgcut.Solver(sgcut.maxcut(ring + ring.T), gap=1e-3)
    result = solver.solve()
    assert result.method == "low-rank" and size <= result.bound <= 1.002 * size
    assert np.allclose(np.linalg.norm(solver.primal_factor(), axis=1), 1)
    assert solver.export_cuts()[0][1].sparse().nnz <= 3 * size
    with pytest.raises(sgcut.Error, match="16000"):
        solver.primal_matrix()


def test_a_search_resumes_from_its_certificate():
    matrix = weights(16, low=-1)
    assert sgcut.optimise(sgcut.maxcut(matrix), max_nodes=0, certificate="proof").status == "node_limit"
    result = sgcut.optimise(sgcut.maxcut(matrix), resume="proof", start=np.zeros(16))
    assert result.value == maximum_cut(matrix) == cut_value(matrix, result.x)


def test_progress_is_shown_only_when_asked(capsys):
    graph, seen = sgcut.maxcut(cycle(5)), []
    sgcut.optimise(graph, progress=seen.append)
    assert seen[-1].status == "optimal" and capsys.readouterr() == ("", "")
    sgcut.optimise(graph, progress=True)
    assert "optimal, value 4, bound 4.0" in capsys.readouterr().err


def test_an_exception_from_progress_comes_out_and_the_search_can_go_on():
    search = endless_search(threads=2, max_nodes=2)
    with pytest.raises(ZeroDivisionError):
        search.solve(lambda _: 1 / 0)
    search.set_options(max_nodes=0)
    assert search.solve().status == "node_limit"


def test_ctrl_c_gives_the_best_result_so_far():
    signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job starts with it ignored
    result = endless_search().solve(lambda seen: seen.nodes == 1 and os.kill(os.getpid(), signal.SIGINT))
    assert result.status == "interrupted" and 0 < result.value < result.bound


def test_another_thread_runs_during_a_call():
    """The timer's thread needs the GIL to cancel, and this call does not end until it has."""
    search = endless_search()
    threading.Timer(0.1, search.cancel).start()
    sgcut._library.call("search_solve", search._handle, None)
    assert search.result.status == "interrupted"
