// These tests cover supports, patterns and cones (Section 4.2 and Remark 3.4 of the paper).
#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <span>
#include <vector>

#include "support.hpp"

namespace {

using sgcut::Gauge;
using sgcut::Oracle;

constexpr std::array gauge_names{"1", "1.5", "2", "inf", "kyfan:2", "kyfan-dual:2", "owl:3,2,1"};

double best_by_brute_force(const Gauge& gauge, const Matrix& point, int size) {
  double best = 0;
  for (unsigned mask = 0; mask < 1U << point.rows(); ++mask) {
    if (std::popcount(mask) != size) continue;
    std::vector<Index> support;
    for (Index i = 0; i < point.rows(); ++i) {
      if ((mask >> i & 1) != 0) support.push_back(i);
    }
    best = std::max(best, gauge.dual(negative_part(submatrix(point, support))));
  }
  return best;
}

TEST(Support, AFixedOneSeparatesTheSubmatrix) {
  Engine engine(1);
  const Matrix point = random_symmetric(8, engine);
  Oracle oracle(Gauge::lp(3));
  oracle.set_support(std::vector<Index>{6, 1, 4, 2});
  EXPECT_EQ(oracle.separate(point)[0].support(), (std::vector<Index>{1, 2, 4, 6}));
  EXPECT_NEAR(-oracle.value(), lp_norm(negative_part(submatrix(point, {1, 2, 4, 6})), 1.5), 1e-12);
  EXPECT_TRUE(fails([&] { oracle.separate(Matrix(3, 3)); }, SGC_ERROR_ARGUMENT, "index 6"));
  oracle.clear_restriction();
  EXPECT_EQ(oracle.separate(point)[0].support().size(), 8U);
}

TEST(Support, EnumerationMatchesBruteForce) {
  Engine engine(2);
  for (const char* name : gauge_names) {
    for (const int size : {1, 2, 3, 5}) {
      const Matrix point = random_symmetric(9, engine);
      Oracle oracle(Gauge::parse(name));
      oracle.set_max_support(size);
      EXPECT_LE(std::ssize(oracle.separate(point).at(0).support()), size);
      EXPECT_TRUE(oracle.is_exact());
      EXPECT_NEAR(-oracle.value(), best_by_brute_force(Gauge::parse(name), point, size), 1e-10)
          << name;
    }
  }
}

TEST(Support, TheHeuristicFindsPlantedBlocksAndSaysItIsNotExact) {
  Engine engine(3);
  Matrix point = random_symmetric(120, engine);
  for (Index j = 0; j < 20; ++j) {
    for (Index i = j % 2; i < 20; i += 2) point(5 * i, 5 * j) -= 4;
  }
  Oracle oracle(Gauge::lp(1));
  oracle.set_max_support(10);
  oracle.set_max_cuts(2);
  const auto cuts = oracle.separate(point);
  EXPECT_FALSE(oracle.is_exact());
  ASSERT_EQ(cuts.size(), 2U);
  EXPECT_GT(cuts[1].violation(), 36);
  EXPECT_EQ(cuts[0].support()[0] + cuts[1].support()[0], 5);
}

// On a pattern of separate cliques the optimum is that of the block-diagonal part.
TEST(Pattern, MatchesTheClosedFormOnCliques) {
  Engine engine(4);
  for (const char* name : gauge_names) {
    const Matrix point = random_symmetric(7, engine);
    Matrix masked(7, 7);
    std::vector<Index> rows;
    std::vector<Index> columns;
    for (Index k = 0; k < 49; ++k) {
      if (k % 7 % 2 != k / 7 % 2) continue;
      masked.data()[k] = point.data()[k];
      rows.push_back(k % 7);
      columns.push_back(k / 7);
    }
    const Gauge gauge = Gauge::parse(name);
    Oracle oracle(gauge);
    oracle.set_pattern(rows, columns);
    const Matrix s = oracle.separate(point).at(0).matrix();
    EXPECT_NEAR(-oracle.value() / gauge.dual(negative_part(masked)), 1, 1e-4) << name;
    EXPECT_GE(eigenvalues(s)[0], -1e-15);
    EXPECT_LE(gauge.value(eigenvalues(s)), 1 + 1e-6);
    for (Index k = 0; k < 49; ++k) EXPECT_TRUE(masked.data()[k] != 0 || s.data()[k] == 0);
  }
}

// Every clique of this point is semidefinite, and it has no semidefinite completion.
TEST(Pattern, SeparatesOverACycleThatIsNotChordal) {
  Oracle oracle(Gauge::lp(1));
  oracle.set_pattern(std::vector<Index>{0, 1, 2, 3}, std::vector<Index>{1, 2, 3, 0});
  const auto cuts =
      oracle.separate(Matrix{{1, 1, 7, -1}, {1, 1, 1, 7}, {7, 1, 1, 1}, {-1, 7, 1, 1}});
  EXPECT_NEAR(cuts.at(0).violation(), std::sqrt(2) - 1, 1e-4);
}

TEST(Cone, SeparatesOverTheCallersOwn) {
  Oracle oracle(Gauge::lp(2));
  oracle.set_cone([](std::span<double> matrix, Index) {
    for (double& value : matrix) value = std::max(value, 0.0);
  });
  const auto cuts = oracle.separate(Matrix{{1, -2, 3}, {-2, 1, 0}, {3, 0, -1}});
  EXPECT_NEAR(cuts.at(0).violation(), 3, 1e-4);  // the norm of the negative entries
  // It is valid for nonnegative matrices, and must not pass for a semidefinite cut.
  EXPECT_TRUE(fails([&] { sgcut::CutSet().add(0, cuts[0]); }, SGC_ERROR_CERTIFICATE));
}

}  // namespace
