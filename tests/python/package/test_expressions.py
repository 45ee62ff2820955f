"""Expressions and arrays of them, against NumPy on the same formulas with numbers."""

import math
import pickle
from pathlib import Path

import highspy
import networkx
import numpy as np
import pyscipopt
import pytest
import scipy.sparse
from graphs import maximum_cut, weights

import sgcut

DRAW = np.random.default_rng(1)
A, Q, C = DRAW.normal(size=(3, 4)), DRAW.normal(size=(4, 4)), DRAW.normal(size=4)
FORMULAS = [
    lambda x, m: 3 * x[0] * x[1] - x[0] + 2,
    lambda x, m: (1 - x[0]) * (x[1] / 4 + 2 * x[0] - 1) - (x[2] + 1)**2,
    lambda x, m: sum(c * a * b for c, a, b in zip(C, x, x[::-1])),
    lambda x, m: x @ Q @ x + C @ x - x @ C.tolist(),
    lambda x, m: ((A @ x - 1)**2).sum(),
    lambda x, m: (scipy.sparse.csr_array(A) @ x) @ (x @ scipy.sparse.csc_matrix(A.T)),
    lambda x, m: np.sum(m * A) + (m @ x)[1] + (m.T @ m)[0, 3],
    lambda x, m: (m.sum(axis=0) * (2 - x)).sum() + (A.T @ m @ Q)[1, 2],
    lambda x, m: (C * x[0] - x[1] / C + np.float32(2) * x).sum() + (x[2] - C)[1],
    lambda x, m: (m.reshape(2, 6)[:, [1, 5]] + x[:2]).sum() * -x[3],
    lambda x, m: np.dot(x, x) + np.inner(C, x) + np.mean(m) + np.dot(A, x)[1],
    lambda x, m: np.trace(np.outer(x, x)) + (np.diag(x) @ C)[2] + np.concatenate([x, m[0], [1]]) @ np.arange(9),
]


@pytest.mark.parametrize("formula", FORMULAS)
def test_a_formula_has_the_value_that_numpy_gives_it(formula):
    program = sgcut.Program()
    x, m = program.add_variable(shape=4), program.add_variable(shape=(3, 4))
    program.minimise(formula(x, m))
    point = np.random.default_rng(2).normal(size=16)
    assert program.evaluate(point)[0] == pytest.approx(formula(point[:4], point[4:].reshape(3, 4)), 1e-12)


def test_a_sum_that_is_used_twice_stays_as_it_was():
    x, y, z = sgcut.Program().add_variable(shape=3)
    both = x + 2 * y
    sums = [both + z, both - z, both + both, both, x + 1, x + z]
    assert [one.at(np.array([1, 10, 100])) for one in sums] == [121, -79, 42, 21, 2, 101]


def test_every_way_to_write_a_row_gives_its_sides():
    program = sgcut.Program()
    x = program.add_variable(0, [1, 2], name="x")
    assert program.add_row(x[0] + 1 <= 3) == 0
    assert program.add_row([2 >= x[0], x[0] == x[1] + 4]) == range(1, 3)
    program.add_row(np.array([5, 6]) <= x)
    program.add_row(x[k] * x[k] >= k for k in range(2))
    program.add_row(x + 1, lower=0, upper=[7, 8])
    sides = [program.row(r)[2:] for r in range(program.row_count)]
    inf = np.inf
    assert sides == [(-inf, 2), (-inf, 2), (4, 4), (5, inf), (6, inf), (0, inf), (1, inf), (-1, 6), (-1, 7)]
    assert (program.names, program.bounds.tolist()) == (["x[0]", "x[1]"], [[0, 1], [0, 2]])


def mixed_model():
    program = sgcut.Program()
    x = program.add_variable(-1 / 3, 2, name="x", shape=3)
    n = program.add_variable(2, integer=True, semicontinuous=True, name="end")
    z = program.add_binary(name="on/off")
    program.maximise(x[0] * x[1] / 7 + 3 * x[2] - x[2]**2 + x.sum() - n / 3 + z + 0.1)
    program.add_row(x[0] * x[1] + n >= 1 / 3)
    program.add_indicator(z, 1, x[2] <= 0.7)
    program.add_sos(2, x)
    return program, x, n


@pytest.mark.parametrize("name", ["m.lp", "m.mps.gz"])
def test_a_written_program_takes_the_proof_of_its_original(name):
    program, x, _ = mixed_model()
    result = sgcut.optimise(program, certificate="proof")
    program.write(name)
    again = sgcut.read(name)
    assert sgcut.verify(again, "proof").bound == result.bound
    assert again.names == ["x(0)", "x(1)", "x(2)", "_end", "on_off"]
    assert result[x].tolist() == result.x[:3].tolist() and result[2 * x[1]] == 2 * result.x[x[1]]


@pytest.mark.parametrize("name", ["m.lp", "m.mps"])
def test_scip_and_highs_find_the_optimum_of_a_written_program(name):
    program, x, n = mixed_model()
    program.add_cardinality([x[1], n], 1)
    program.add_row(x.sum(), lower=0.5, upper=3)
    program.write(name)
    scip = pyscipopt.Model()
    scip.hideOutput()
    scip.readProblem(name)
    scip.optimize()
    assert scip.getObjVal() == pytest.approx(sgcut.optimise(program).value, 2e-4)

    program = sgcut.Program()
    x = program.add_variable(-1, [1, 2], name="inflow")
    program.minimise((x[0] - x[1] / 3)**2 + x[1]**2 - 9 * x.sum() + 1)
    program.write(name)
    highs = highspy.Highs()
    highs.silent()
    highs.readModel(name)
    highs.run()
    assert highs.getObjectiveValue() == pytest.approx(sgcut.optimise(program).value, 2e-4)


def test_a_start_is_a_vector_some_values_or_a_file():
    program, x, n = mixed_model()
    search = sgcut.Search(program)
    best = search.solve()
    search.write_solution("best.sol")
    for start in (best.x, dict(zip(program.variables, best.x)), Path("best.sol")):
        assert sgcut.optimise(program, start=start, max_nodes=0).value == pytest.approx(best.value, 1e-4)
    assert sgcut.optimise(pickle.loads(pickle.dumps(program)), max_nodes=0).value is None


def test_a_networkx_graph_has_the_cut_of_its_matrix():
    matrix = weights(9, low=-1)
    graph = networkx.relabel_nodes(networkx.from_numpy_array(matrix), lambda k: ("node", k))
    graph.add_edge(("node", 0), ("node", 0), weight=9)
    assert sgcut.optimise(sgcut.maxcut(graph)).value == maximum_cut(matrix)
    assert sgcut.optimise(sgcut.maxcut(networkx.petersen_graph())).value == 12
    with pytest.raises(sgcut.Error, match="directed"):
        sgcut.maxcut(networkx.DiGraph(graph))


@pytest.mark.parametrize("action, kind, cause", [
    (lambda p, x: x[0] * x[1] * x[0], sgcut.Error, "degree above 2"),
    (lambda p, x: x**3, sgcut.Error, "0, 1 or 2"),
    (lambda p, x: x[0] / x[1], sgcut.Error, "quotient"),
    (lambda p, x: 0 <= x[0] <= 1, TypeError, "lower=1, upper=2"),
    (lambda p, x: x[0] < 1, TypeError, "<="),
    (lambda p, x: x[0] + sgcut.Program().add_variable(), sgcut.Error, "different programs"),
    (lambda p, x: sgcut.Program().add_row(x[0] <= 1), sgcut.Error, "different programs"),
    (lambda p, x: p.add_row(sum([]) <= 1), sgcut.Error, "no variable"),
    (lambda p, x: p.add_row(x[0] <= 1, lower=0), sgcut.Error, "own sides"),
    (lambda p, x: p.add_row(np.nan * x[0] <= 1), sgcut.Error, "finite"),
    (lambda p, x: math.exp(x[1]), TypeError, "a number is needed"),
    (lambda p, x: p.add_linear_rows(np.eye(2), upper=x[1]), (TypeError, sgcut.Error), "number"),
    (lambda p, x: np.linalg.norm(x), TypeError, "Expression"),
    (lambda p, x: p.set_bounds(sgcut.Program().add_variable(), 0, 1), sgcut.Error, "different programs"),
    (lambda p, x: p.add_indicator(p.add_binary(), 1, x[0] <= 1, lower=0), sgcut.Error, "own sides"),
    (lambda p, x: p.minimise(x), sgcut.Error, "one expression"),
    (lambda p, x: np.ones((2, 3)) @ x, sgcut.Error, "shapes"),
    (lambda p, x: sgcut.optimise(p, max_nodes=0)[x], sgcut.Error, "no solution"),
])
def test_a_slip_raises_an_error_that_names_it(action, kind, cause):
    program = sgcut.Program()
    with pytest.raises(kind, match=cause):
        action(program, program.add_variable(shape=2))
