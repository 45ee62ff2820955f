"""Both kinds of model, from arrays and from files."""

import copy
import pickle
from pathlib import Path

import numpy as np
import pytest
import scipy.sparse
from graphs import ROOT, binary_points, cycle, weights

import sgcut


def knapsack(seed):
    draw = np.random.default_rng(seed)
    q, c, a = draw.integers(-9, 10, (9, 9)), draw.integers(-9, 10, 9), draw.integers(1, 9, (2, 9))
    program = sgcut.Program()
    program.add_binaries(9, names=list("abcdefghï"))
    program.maximise(scipy.sparse.coo_matrix(q), c, 0.5)
    program.add_linear_rows(a, upper=[20, 25])
    x = binary_points(9)
    return program, (np.einsum("ki,ij,kj->k", x, q, x) + x @ c + 0.5)[np.all(x @ a.T <= [20, 25], axis=1)].max()


def mixed_problem():
    """max 2 X01 + s with tr X + s <= 3.5 and a whole s <= 1.5. Its optimum is 3.5."""
    problem = sgcut.Problem()
    problem.add_scalars(1, 0, 1.5, integer=True)
    problem.add_block(2, trace_bound=9)
    problem.add_scalars(1, 0, 0)
    problem.maximise(scipy.sparse.dok_array([[0, 1], [1, 0]]), {0: 1})
    problem.remove_row(problem.add_row(np.eye(2), upper=1))
    problem.add_row({0: np.eye(2)}, [1, 0], upper=3.5)
    problem.set_bounds((0, 0, 1), -np.inf, 1.25)
    return problem


def conic_problem():
    """min |(s - 3, 4)| + a + s^2 - 6 s, with 2^2 <= a * 1 and a whole s. Its optimum is -1, at s = 3."""
    problem = sgcut.Problem()
    problem.add_scalars(1, -9, 9, integer=True)
    problem.add_row(scalars=[1], upper=8)
    problem.add_cone(3)
    problem.add_cone(3, rotated=True)
    problem.add_row({0: [[0, 0.5, 0], [0.5, 0, 0], [0, 0, 0]]}, [-1], lower=-3, upper=-3)
    for entry, value in {(0, 0, 2): 4, (1, 0, 1): 2, (1, 1, 1): 1}.items():
        problem.set_bounds(entry, value, value)
    problem.minimise({block: np.diag([1, 0, 0]) for block in (0, 1)}, [-6], quadratic=[[1]])
    return problem


def test_cones_and_a_quadratic_objective():
    result = sgcut.bound(conic_problem(), gap=1e-7)
    assert result.status == "optimal" and -1 - 1e-6 <= result.bound <= -1


def test_duals_are_the_rates_of_the_optimum():
    program = sgcut.Program()
    program.add_variables(2, upper=[0.5, np.inf])
    program.maximise(-np.eye(2))
    program.add_row(linear=[1, 1], lower=2)
    rows, bounds = program.duals(sgcut.optimise(program).x)
    assert [*rows, *bounds] == pytest.approx([-3, 2, 0], abs=1e-6)


@pytest.mark.parametrize("seed", range(5))
def test_the_optimum_is_that_of_enumeration(seed):
    program, best = knapsack(seed)
    result = sgcut.optimise(program)
    assert (result.status, result.value) == ("optimal", best)
    assert result.bound >= best and program.evaluate(result.x) == (best, 0)
    assert sgcut.bound(program).bound >= best


def test_a_program_gives_back_its_data():
    program = sgcut.Program()
    program.add_variables(2, [0, -1], 4, names=["u", "v"])
    program.minimise([[1, 3], [0, 0]], [0, 5], 7)
    program.add_row([[0, 0], [0, 2]], lower=1)
    q, c, constant = program.objective()
    assert (q.toarray().tolist(), c.tolist(), constant) == ([[1, 1.5], [1.5, 0]], [0, 5], 7)
    assert program.row(0)[2:] == (1, np.inf) and program.row(0)[0][1, 1] == 2
    assert (program.names, program.bounds.tolist()) == (["u", "v"], [[0, 4], [-1, 4]])


def with_choices():
    """Its best point is (0, 0, 4, 5, 0), which is worth 19."""
    program = sgcut.Program()
    x = program.add_variables(3, 0, 4)
    program.add_variables(1, 2, 5, integer=True, semicontinuous=True)
    (z,) = program.add_binaries(1)
    program.maximise(linear=[3, 1, 3.5, 1, 1])
    program.add_sos(2, x)
    program.add_cardinality([1, 2, 3], 2)
    program.add_indicator(z, 1, [1, 0, 1, 0, 0], upper=2)
    program.add_row(linear=[1, 1, 0, 0, 0], upper=4)
    return program


def component():
    return sgcut.spca([[2, 1, 0.9], [1, 2, 0.8], [0.9, 0.8, 2]], 2)


def test_choices_hold_and_a_component_is_sparse():
    program = with_choices()
    assert sgcut.optimise(program).x == pytest.approx([0, 0, 4, 5, 0])
    assert program.choice_count == 3 and program.semicontinuous.tolist() == [False, False, False, True, False]
    assert program.integer.tolist() == [False, False, False, True, True]
    result = sgcut.optimise(component())
    assert (result.value, result.x[2]) == (pytest.approx(3), 0)


@pytest.mark.parametrize("make", [lambda: knapsack(0)[0], lambda: sgcut.maxcut(weights(9) / 3), mixed_problem,
                                  conic_problem, with_choices, component])
@pytest.mark.parametrize("twin", [copy.copy, copy.deepcopy, lambda model: pickle.loads(pickle.dumps(model))])
def test_a_copy_takes_the_certificate_of_its_original(make, twin):
    result = sgcut.optimise(make(), certificate="proof")
    verdict = sgcut.verify(twin(make()), Path("proof"))
    assert verdict and (verdict.bound, verdict.value) == (result.bound, result.value)


def test_a_problem_with_an_integer_scalar_has_its_matrix():
    search = sgcut.Search(mixed_problem())
    result = search.solve()
    assert result.value == pytest.approx(3.5, 2e-4) and result.x.tolist() == [1, 0]
    assert np.allclose(search.solution_matrix(), 1.25, atol=2e-2)


def test_files_give_their_own_kind_of_model():
    program = sgcut.read(ROOT / "tests/stored/field.lp")
    assert program.names == list("abcxy") and sgcut.optimise(program).value == pytest.approx(8.0625)
    problem = sgcut.read(ROOT / "tests/fuzz/seeds/sdpa")
    problem.write_sdpa("again.dat-s")
    assert sgcut.bound(sgcut.read_problem("again.dat-s")).bound == pytest.approx(1.75 * 2**0.5, 2e-4)
    Path("skew.in").write_text("2\n1 1\n0 1\n2 0\n")
    with pytest.warns(UserWarning, match="symmetric"):
        sgcut.read("skew.in")


def test_no_argument_is_taken_for_a_handle():
    for kind in (sgcut.Program, sgcut.Problem, sgcut.Solver):
        with pytest.raises(TypeError):
            kind(3)


def test_only_a_bound_says_that_integrality_is_relaxed():
    assert sgcut.bound(mixed_problem()).notes == ["integrality is relaxed"]
    assert sgcut.optimise(mixed_problem()).notes == []


def test_the_papers_relaxations():
    assert sgcut.bound(sgcut.boxqp([[-4, 1], [1, -2]], [1, 0.5])).bound == pytest.approx(2 / 7, 2e-4)
    assert sgcut.bound(sgcut.spca([[2, 1], [1, 2]], 2)).bound == pytest.approx(3, 2e-4)


def test_the_certificate_of_another_model_does_not_hold():
    sgcut.bound(sgcut.maxcut(cycle(5)), certificate="proof")
    verdict = sgcut.verify(sgcut.maxcut(2 * cycle(5)), "proof")
    assert not verdict and "another" in verdict.objection


@pytest.mark.parametrize("action, code, cause", [
    (lambda: sgcut.maxcut([[0, 1], [2, 0]]), "argument", "not symmetric"),
    (lambda: sgcut.maxcut(np.ones((2, 3))), "argument", "square"),
    (lambda: sgcut.maxcut(1j * cycle(3)), "argument", "complex"),
    (lambda: sgcut.maxcut(np.nan * cycle(3)), "argument", "nan|finite"),
    (lambda: sgcut.Program().minimise(linear=[1]), "argument", "shape"),
    (lambda: sgcut.Program().add_variables(1, 2, 1), "argument", "no value"),
    (lambda: sgcut.Problem().minimise(np.eye(2)), "argument", "block"),
    (lambda: sgcut.optimise(sgcut.maxcut(cycle(3)), gaps=1), "argument", "gaps"),
    (lambda: sgcut.optimise(sgcut.maxcut(cycle(3)), start=[1]), "argument", "3"),
    (lambda: sgcut.read("missing.lp"), "io", "missing.lp"),
    (lambda: sgcut.read("a\0b"), "argument", "null"),
    (lambda: sgcut.Solver(mixed_problem()).primal_matrix(), "state", "point"),
])
def test_bad_input_raises_an_error_that_names_the_cause(action, code, cause):
    with pytest.raises(sgcut.Error, match=cause) as caught:
        action()
    assert caught.value.code == code
    assert pickle.loads(pickle.dumps(caught.value)).code == code
