// These tests cover the identities of Sections 3 and 4 of the paper.
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <set>
#include <utility>
#include <vector>

#include "support.hpp"

namespace {

using sgcut::Gauge;
using sgcut::Oracle;

double violation(const Matrix& point, double p, Index rank = sgcut::rank_all) {
  Oracle oracle(Gauge::lp(p));
  oracle.set_rank(rank);
  oracle.separate(point);
  return -oracle.value();
}

class EveryGauge : public testing::TestWithParam<const char*> {};
INSTANTIATE_TEST_SUITE_P(Oracle, EveryGauge,
                         testing::Values("1", "1.5", "2", "5", "inf", "kyfan:2", "kyfan-dual:2",
                                         "owl:3,2,1"));

TEST_P(EveryGauge, SeparatorIsFeasibleAndAttainsTheDualGauge) {
  const Gauge gauge = Gauge::parse(GetParam());
  Engine engine(2);
  for (Index n = 3; n < 15; ++n) {
    const Matrix point = random_symmetric(n, engine);
    Oracle oracle(gauge);
    const Matrix s = oracle.separate(point).at(0).matrix();
    EXPECT_NEAR(oracle.value(), -gauge.dual(negative_part(point)), 1e-10);
    EXPECT_NEAR(inner(s, point), oracle.value(), 1e-10);
    EXPECT_GE(eigenvalues(s)[0], -1e-15);
    EXPECT_LE(gauge.value(eigenvalues(s)), 1 + 1e-10);
  }
}

TEST_P(EveryGauge, NoSampledSeparatorDoesBetter) {
  const Gauge gauge = Gauge::parse(GetParam());
  Engine engine(3);
  const Matrix point = with_spectrum({-2, -1, 0.5}, engine);
  Oracle oracle(gauge);
  oracle.separate(point);
  double best = 0;
  for (int sample = 0; sample < 3000; ++sample) {
    const Vector z{1, static_cast<double>(draw(engine, 0, 4)) / 4,
                   static_cast<double>(draw(engine, 0, 1))};
    best = std::min(best, inner(with_spectrum(z, engine), point) / gauge.value(z));
  }
  EXPECT_GE(best, oracle.value() - 1e-12);
  EXPECT_LE(best, 0.8 * oracle.value());
}

TEST_P(EveryGauge, FrobeniusCutIsAtLeastAsDeep) {
  Engine engine(4);
  const Matrix point = random_symmetric(9, engine);
  const double distance = lp_norm(negative_part(point), 2);
  EXPECT_NEAR(Oracle(Gauge::lp(2)).separate(point)[0].depth(), distance, 1e-10);
  EXPECT_LE(Oracle(Gauge::parse(GetParam())).separate(point)[0].depth(), distance + 1e-10);
}

TEST_P(EveryGauge, SeparatorIsOrthogonallyInvariant) {
  Engine engine(5);
  const Matrix point = random_symmetric(6, engine);
  Oracle oracle(Gauge::parse(GetParam()));
  const Matrix expected = conjugate(oracle.separate(point)[0].matrix(), engine);
  const Matrix found = oracle.separate(conjugate(point, engine))[0].matrix();
  for (Index k = 0; k < 36; ++k) EXPECT_NEAR(found.data()[k], expected.data()[k], 1e-9);
}

TEST_P(EveryGauge, RepeatedClusteredAndExtremeSpectra) {
  const Gauge gauge = Gauge::parse(GetParam());
  Engine engine(6);
  for (const double scale : {1e-150, 1.0, 1e150}) {
    Vector values(30, scale);
    for (Index k = 0; k < 8; ++k) {
      values[k] = -scale * (k < 4 ? 1 : 1 + 1e-13 * static_cast<double>(k));
    }
    Oracle oracle(gauge);
    oracle.separate(with_spectrum(values, engine));
    EXPECT_NEAR(oracle.value() / scale, -gauge.dual(Vector(8, 1.0)), 1e-9);
  }
}

TEST(Oracle, ViolationGrowsWithTheExponentAndTheRank) {
  Engine engine(7);
  const Matrix point = with_spectrum({-4, -3, -2, -1, 5, 6}, engine);
  EXPECT_LT(violation(point, 1), violation(point, 1.5));
  EXPECT_LT(violation(point, 1.5), violation(point, 2));
  EXPECT_LT(violation(point, 2), violation(point, infinity));
  EXPECT_NEAR(violation(point, infinity), 10, 1e-12);
  EXPECT_NEAR(violation(point, 2, 2), 5, 1e-12);
  EXPECT_NEAR(violation(point, 2, 3), std::sqrt(29), 1e-12);
}

TEST(Oracle, RankOneGivesTheEigencut) {
  for (const double p : {1.0, 2.0, infinity}) {
    Oracle oracle(Gauge::lp(p));
    oracle.set_rank(1);
    const Matrix s = oracle.separate(Matrix{{-2, 1, 0}, {1, -2, 0}, {0, 0, -1}})[0].matrix();
    EXPECT_NEAR(inner(s, Matrix{{0.5, -0.5, 0}, {-0.5, 0.5, 0}, {0, 0, 0}}), 1, 1e-12);
    EXPECT_NEAR(inner(s, s), 1, 1e-12);
  }
}

TEST(Oracle, WindowAndRandomRankRules) {
  Engine engine(8);
  const Matrix point = with_spectrum({-10, -9.5, -8, -1, 2}, engine);
  Oracle oracle(Gauge::lp(infinity));
  oracle.set_rank_window(0.9);
  EXPECT_NEAR(oracle.separate(point)[0].violation(), 19.5, 1e-12);
  oracle.set_rank_random(std::vector<Index>{1, 3});
  const auto draws = [&](Index seed) {
    oracle.set_seed(seed);
    std::vector<Index> ranks(20);
    for (Index& rank : ranks) rank = oracle.separate(point)[0].rank();
    return ranks;
  };
  const std::vector<Index> ranks = draws(1);
  EXPECT_EQ(ranks, draws(1));
  EXPECT_NE(ranks, draws(2));
  EXPECT_EQ(std::set(ranks.begin(), ranks.end()), (std::set<Index>{1, 3}));
}

TEST(Oracle, SeveralCutsAreTheSeparatorAndItsParts) {
  Engine engine(9);
  Oracle oracle(Gauge::lp(2));
  oracle.set_max_cuts(9);
  const auto cuts = oracle.separate(with_spectrum({-4, -3, 1}, engine));
  ASSERT_EQ(cuts.size(), 3U);
  EXPECT_NEAR(cuts[0].violation(), 5, 1e-12);
  EXPECT_NEAR(cuts[1].violation(), 4, 1e-12);
  EXPECT_NEAR(cuts[2].violation(), 3, 1e-12);
}

TEST(Oracle, ASemidefinitePointGivesNoCut) {
  Engine engine(10);
  Oracle oracle(Gauge::lp(2));
  EXPECT_TRUE(oracle.separate(with_spectrum({0, 0, 1, 2}, engine)).empty());
  EXPECT_TRUE(oracle.separate(Matrix(3, 3)).empty());
  EXPECT_TRUE(oracle.separate(Matrix{{2.0}}).empty());
  EXPECT_EQ(oracle.value(), 0);
  EXPECT_DOUBLE_EQ(oracle.separate(Matrix{{-2.0}})[0].violation(), 2);
  oracle.set_tolerance(1e-3);
  EXPECT_TRUE(oracle.separate(Matrix{{-1e-4}}).empty());
}

TEST(Oracle, BadPointsAreNamed) {
  Oracle oracle(Gauge::lp(1));
  for (const double bad : {missing, infinity}) {
    EXPECT_TRUE(fails(
        [&] {
          oracle.separate(Matrix{{1, 0}, {0, bad}});
        },
        SGC_ERROR_ARGUMENT, "(1, 1)"));
  }
  EXPECT_TRUE(fails(
      [&] {
        oracle.separate(Matrix{{1, 2}, {3, 1}});
      },
      SGC_ERROR_ARGUMENT, "not symmetric"));
}

TEST(Oracle, AWarmStartAgreesWithAColdOneAndMissesNothing) {
  Engine engine(11);
  Matrix point = random_symmetric(220, engine);
  for (Index k = 0; k < 220; ++k) point(k, 0) = point(0, k) = 0;
  point(1, 1) = -50;
  point(0, 0) = 1;
  Oracle oracle(Gauge::lp(1));
  oracle.separate(point);
  point(5, 5) += 0.01;
  oracle.separate(point);
  EXPECT_TRUE(oracle.used_warm_start());
  EXPECT_NEAR(-oracle.value(), violation(point, 1), 1e-6);
  point(0, 0) = -99;  // orthogonal to everything that the warm start can reach
  oracle.separate(point);
  EXPECT_NEAR(oracle.value(), -99, 1e-6);
}

TEST(Cut, EveryFormHasTheSameCoefficients) {
  Engine engine(12);
  const Matrix point = with_spectrum({-3, -1, 1, 2}, engine);
  const sgcut::Cut cut = std::move(Oracle(Gauge::lp(2)).separate(point)[0]);
  const Matrix s = cut.matrix();
  const Matrix f = cut.factor();
  const auto [i, j, values] = cut.triplets();
  const sgcut::LpRow row = cut.doubled_lp_row();
  ASSERT_EQ(f.columns(), 2);
  ASSERT_EQ(values.size(), 10U);
  double activity = 0;
  for (std::size_t k = 0; k < values.size(); ++k) {
    EXPECT_EQ(values[k], s(j[k], i[k]));
    EXPECT_NEAR(values[k], f(i[k], 0) * f(j[k], 0) + f(i[k], 1) * f(j[k], 1), 1e-13);
    EXPECT_EQ(row.columns[k], j[k] * (j[k] + 1) / 2 + i[k]);
    activity += row.coefficients[k] * point(i[k], j[k]);
  }
  EXPECT_NEAR(activity, -std::sqrt(10), 1e-12);
  EXPECT_NEAR(cut.evaluate(point), activity, 1e-12);
  EXPECT_EQ(cut.density(), 1);
}

TEST(Cut, DroppingCoefficientsKeepsItValid) {
  Engine engine(13);
  const sgcut::Cut cut = std::move(Oracle(Gauge::lp(1)).separate(random_symmetric(12, engine))[0]);
  const sgcut::Cut sparse = cut.sparsify(0.2);
  EXPECT_LT(sparse.nonzero_count(), cut.nonzero_count() - 10);
  EXPECT_GE(eigenvalues(sparse.matrix())[0], -1e-15);
}

TEST(Cut, AnIndefiniteMatrixIsRefused) {
  EXPECT_TRUE(fails(
      [] {
        sgcut::Cut(Matrix{{1, 1.001}, {1.001, 1}}).order();
      },
      SGC_ERROR_CERTIFICATE));
  EXPECT_EQ(sgcut::Cut(Matrix{{1, 1}, {1, 1}}).rank(), 1);
}

}  // namespace
