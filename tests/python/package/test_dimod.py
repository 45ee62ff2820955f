"""The dimod sampler, under dimod's own checks and beside its exact solvers."""

import unittest

import dimod
import dimod.testing
import pytest

import sgcut


@dimod.testing.load_sampler_bqm_tests(sgcut.dimod_sampler)
class DimodsOwnChecks(unittest.TestCase):
    def test_the_interface(self):
        dimod.testing.assert_sampler_api(sgcut.dimod_sampler())


@pytest.mark.parametrize("vartype", ["SPIN", "BINARY"])
def test_the_sample_is_a_ground_state(vartype):
    model = dimod.generators.gnp_random_bqm(12, 0.6, vartype, random_state=1, bias_generator=lambda n: [
        (k * 37 % 19 - 9) / 7 for k in range(n)])
    found, least = sgcut.dimod_sampler().sample(model), dimod.ExactSolver().sample(model).first.energy
    assert found.first.energy == pytest.approx(least) and found.info["optimal"]
    assert found.info["bound"] == pytest.approx(least, 2e-6)


def test_a_limit_is_not_called_optimal():
    found = sgcut.dimod_sampler(max_nodes=0).sample(dimod.generators.ran_r(1, 30))
    assert (found.info["optimal"], found.info["status"], len(found)) == (False, "node_limit", 0)


def test_a_constrained_model_has_the_optimum_of_enumeration():
    b, s, n = dimod.Binary("b"), dimod.Spin("s"), dimod.Integer("n", lower_bound=-2, upper_bound=5)
    model = dimod.ConstrainedQuadraticModel()
    model.set_objective(n * s - 3 * b * n + 0.5 * n * n + 2)
    model.add_constraint(n + b + 1 <= 4)
    model.add_constraint(b * s + n * n >= 2)
    model.add_discrete("xyz")
    least = dimod.ExactCQMSolver().sample_cqm(model).filter(lambda row: row.is_feasible).first.energy
    found = sgcut.dimod_sampler().sample_cqm(model)
    assert found.first.is_feasible and found.first.energy == found.info["bound"] == least
    model.add_constraint(n >= 4)
    found = sgcut.dimod_sampler().sample_cqm(model)
    assert (len(found), found.info["status"]) == (0, "infeasible")
    model.add_constraint(n <= 1, weight=2, label="wish")
    with pytest.raises(sgcut.Error, match="'wish' is soft"):
        sgcut.dimod_sampler().sample_cqm(model)
