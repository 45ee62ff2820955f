"""Gauges, the oracle and cuts."""

import numpy as np
import pytest
import scipy.sparse

import sgcut


def indefinite(order, seed=0):
    matrix = np.random.default_rng(seed).normal(size=(order, order))
    return matrix + matrix.T


@pytest.mark.parametrize("p, q", [(1, np.inf), (2, 2), (3, 1.5), (np.inf, 1)])
def test_the_violation_is_the_dual_norm_of_the_negative_eigenvalues(p, q):
    point = indefinite(8)
    negative = np.minimum(np.linalg.eigvalsh(point), 0)
    gauge = sgcut.Gauge(p)
    assert gauge(negative) == pytest.approx(np.linalg.norm(negative, p))
    assert gauge.dual(negative) == pytest.approx(np.linalg.norm(negative, q))
    assert gauge.maximiser(negative) @ negative == pytest.approx(np.linalg.norm(negative, q))
    cut, = sgcut.Oracle(gauge).separate(scipy.sparse.csr_array(point))
    assert cut.violation == pytest.approx(np.linalg.norm(negative, q))
    assert np.sum(cut.matrix() * point) == pytest.approx(-cut.violation)
    assert np.array_equal(cut.sparse().toarray(), cut.matrix())
    assert np.allclose(cut.factor() @ cut.factor().T, cut.matrix())


def test_a_point_in_the_cone_has_no_cut():
    assert sgcut.Oracle().separate(np.eye(3)) == []


def test_a_separator_keeps_to_its_rank_support_or_pattern():
    point = indefinite(8)
    assert sgcut.Oracle(rank=2).separate(point)[0].factor().shape == (8, 2)
    assert sgcut.Oracle(sgcut.Gauge(2).rank_limited(1)).separate(point)[0].factor().shape == (8, 1)
    assert set(sgcut.Oracle(support=[1, 4, 6]).separate(point)[0].support) <= {1, 4, 6}
    assert len(sgcut.Oracle(max_support=3).separate(point)[0].support) <= 3
    band = np.eye(8, k=1) + np.eye(8, k=-1)
    assert not np.triu(sgcut.Oracle(pattern=band).separate(point)[0].matrix(), 2).any()


def test_a_gauge_written_in_python_serves_the_oracle_and_its_exception_comes_out_intact():
    point = indefinite(6)
    own = sgcut.Oracle(sgcut.Gauge.custom(lambda y: y / np.linalg.norm(y)))
    assert own.separate(point)[0].violation == pytest.approx(sgcut.Oracle(2).separate(point)[0].violation)
    with pytest.raises(ZeroDivisionError):
        sgcut.Oracle(sgcut.Gauge.custom(lambda y: 1 / 0)).separate(point)


def test_saved_cuts_come_back_and_an_invalid_one_is_refused():
    cut = sgcut.Oracle().separate(indefinite(5))[0].sparsify(0.2)
    sgcut.write_cuts([(3, cut)], "cuts")
    (block, again), = sgcut.read_cuts("cuts")
    assert block == 3 and np.array_equal(again.matrix(), cut.matrix())
    with pytest.raises(sgcut.Error, match="semidefinite"):
        sgcut.Cut([[1, 2], [2, 1]])
