"""AMPL's protocol, with Pyomo, and with binary files from AMPL's own writer."""

import json
import subprocess
from pathlib import Path

import nlwpy
import numpy as np
import pyomo.environ as pyo
import pytest
from pyomo.common.errors import ApplicationError
from pyomo.opt import TerminationCondition as Ending


def solve(model, **options):
    return pyo.SolverFactory("asl:sgcut").solve(model, **options)


def haverly():
    """Haverly's pooling problem has the optimum 400, and local ones at 100 and 0."""
    m = pyo.ConcreteModel()
    m.a, m.b, m.sulphur = (pyo.Var(domain=pyo.NonNegativeReals, initialize=0) for _ in range(3))
    m.pooled, m.direct = (pyo.Var(["x", "y"], domain=pyo.NonNegativeReals) for _ in range(2))
    m.made = pyo.Expression(["x", "y"], rule=lambda m, k: m.pooled[k] + m.direct[k])
    m.carried = pyo.Expression(["x", "y"], rule=lambda m, k: m.sulphur * m.pooled[k])
    m.flow = pyo.Constraint(expr=m.a + m.b == sum(m.pooled.values()))
    m.blend = pyo.Constraint(expr=3 * m.a + m.b == sum(m.carried.values()))
    purest, most = {"x": 2.5, "y": 1.5}, {"x": 100, "y": 200}
    m.quality = pyo.Constraint(list(most), rule=lambda m, k: m.carried[k] + 2 * m.direct[k] <= purest[k] * m.made[k])
    m.demand = pyo.Constraint(["x", "y"], rule=lambda m, k: m.made[k] <= most[k])
    m.profit = pyo.Objective(expr=9 * m.made["x"] + 15 * m.made["y"] - 6 * m.a - 16 * m.b - 10 * sum(m.direct.values()),
                             sense=pyo.maximize)
    return m


def test_pyomo_gets_the_global_optimum_with_its_bound_and_proof():
    model = haverly()
    model.bestbound = pyo.Suffix(direction=pyo.Suffix.IMPORT)
    proof = Path("a proof").resolve()
    assert solve(model, options={"gap": 1e-6, "certificate": str(proof)}).solver.termination_condition == Ending.optimal
    assert model.profit() == pytest.approx(400, 1e-6) and 400 <= model.bestbound[model.profit] <= 400.001
    assert subprocess.run(["sgcut-check", proof]).returncode == 0


def test_each_group_of_variables_keeps_its_integers_and_a_set_holds():
    m = pyo.ConcreteModel()
    m.whole = pyo.Var(range(4), domain=pyo.Integers, bounds=(0, 2.5))
    m.real = pyo.Var(range(4), bounds=(0, 2.5))
    m.flag = pyo.Var(domain=pyo.Binary)
    m.pick = pyo.Var(range(3), bounds=(0, 1))
    m.rows = pyo.Constraint(expr=sum(v[k]**2 for v in (m.whole, m.real) for k in (0, 1)) + 2 * m.flag <= 100)
    m.half = pyo.Constraint(expr=2 * m.flag <= 1.5)
    m.neighbours = pyo.SOSConstraint(var=m.pick, sos=2, weights={0: 1, 1: 3, 2: 2})
    m.gain = pyo.Objective(expr=sum(v[0]**2 + v[1] + v[2]**2 + v[3] for v in (m.whole, m.real)) + m.flag
                           + 3 * m.pick[0] + 2 * m.pick[1] + m.pick[2], sense=pyo.maximize)
    solve(m)
    assert [v.value for v in (*m.whole.values(), m.flag)] == [2, 2, 2, 2, 0]
    assert [v.value for v in (*m.real.values(), *m.pick.values())] == pytest.approx([2.5] * 4 + [1, 0, 1], 1e-3)


def test_a_continuous_optimum_has_its_dual_values():
    m = pyo.ConcreteModel()
    m.x = pyo.Var(range(2))
    m.need = pyo.Constraint(expr=m.x[0] + m.x[1] >= 2)
    m.cost = pyo.Objective(expr=m.x[0]**2 + m.x[1]**2)
    m.dual = pyo.Suffix(direction=pyo.Suffix.IMPORT)
    solve(m)
    assert m.dual[m.need] == pytest.approx(2, 1e-5)


def test_other_endings_have_their_statuses_and_a_start_counts():
    model = haverly()
    assert solve(model, options={"max_nodes": 0}).solver.termination_condition == Ending.maxIterations
    assert model.profit() >= 0
    model.too_much = pyo.Constraint(expr=model.made["x"] >= 101)
    assert solve(model, load_solutions=False).solver.termination_condition == Ending.infeasible
    m = pyo.ConcreteModel()
    m.n = pyo.Var(domain=pyo.Integers)
    m.cost = pyo.Objective(expr=m.n)
    assert solve(m, load_solutions=False).solver.termination_condition == Ending.unbounded


def test_a_refusal_names_the_operator_and_the_row_or_the_option(caplog):
    model = haverly()
    with pytest.raises(ApplicationError):
        solve(model, options={"gaps": 1})
    assert "'gaps' is no option" in caplog.text
    model.growth = pyo.Constraint(expr=pyo.exp(model.a) <= 9)
    with pytest.raises(ApplicationError):
        solve(model, symbolic_solver_labels=True)
    assert "the row 'growth' is not quadratic, since it uses the operator exp" in caplog.text


def test_a_missing_folder_for_the_proof_is_named_before_the_solve(caplog):
    with pytest.raises(ApplicationError):
        solve(haverly(), options={"certificate": "no/proof"})
    assert "its folder does not exist" in caplog.text and "optimal" not in caplog.text


@pytest.mark.parametrize("as_text", [0, 1])
def test_ampls_own_writer_and_reader_agree_with_sgcut(as_text):
    """The model is min (x - 1.3)^2 + (n - 1.3)^2 less a constant, with x + n >= 3.5 and a whole n."""
    model = nlwpy.NLModel("model")
    model.SetCols([-9, -9], [9, 9], [0, 1])
    model.SetRows([3.5], [np.inf], nlwpy.MatrixFormat.Rowwise, [0, 2], [0, 1], [1, 1])
    model.SetLinearObjective(nlwpy.ObjSense.Minimize, 1, [-2.6, -2.6])
    model.SetHessian(nlwpy.HessianFormat.Square, [0, 1, 2], [0, 1], [2, 2])
    model.SetWarmstart([0], [5])
    model.AddSuffix(nlwpy.NLSuffix("priority", 0, [3, 4]))
    solver, options = nlwpy.NLSolver(), nlwpy.MakeNLOptionsBasic_Default()
    options.n_text_mode_ = as_text
    solver.SetNLOptions(options)
    solver.SetFileStub("model")
    solution = solver.Solve(model, "sgcut", "gap=1e-8")
    assert Path("model.nl").read_bytes()[0] == b"bg"[as_text]
    assert solution.solve_result_ == 0 and solution.x_ == pytest.approx([1.5, 2], 1e-6)
    done = subprocess.run(["sgcut", "solve", "model.nl", "--global", "--json"], capture_output=True, check=True)
    assert json.loads(done.stdout)["primal_value"] == pytest.approx(1 + 6.25 - 9.1, 1e-4)
