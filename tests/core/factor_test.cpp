// These tests cover the supernodal factor and the cliques of a sparse pattern.
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <memory>
#include <set>
#include <vector>

#include "base/random.hpp"
#include "linalg/cliques.hpp"
#include "linalg/sparse_factor.hpp"

namespace sgc {
namespace {

// A few indices are dense, so that supernodes of every size appear.
std::vector<Entry> random_pattern(Index order, Random& random) {
  std::vector<Entry> entries;
  for (Index k = 0; k < 3 * order; ++k)
    entries.push_back({random.below(order), random.below(k % 7 == 0 ? 1 + order / 50 : order)});
  return entries;
}

TEST(Factor, SolvesQuasiDefiniteSystems) {
  Random random(1);
  for (const Index order : {1, 2, 9, 60, 700}) {
    const Index positive = (2 * order + 2) / 3;
    SparseSymmetric matrix = pattern_of(order, random_pattern(order, random));
    matrix.values.resize(matrix.rows.size());
    Vector x(order), side(order);
    for (double& value : x) value = real(random.below(19) - 9);
    Index place = 0;
    matrix.for_each([&](Index i, Index j, double) {
      const double value =
          i == j ? real(i < positive ? order : -order) : real(random.below(17) - 8) / 8;
      matrix.values[place++] = value;
      side[i] += value * x[j];
      if (i != j) side[j] += value * x[i];
    });
    SparseFactor factor(std::make_shared<FactorPlan>(matrix), positive);
    factor.assign(matrix);
    factor.factorise(1e-13, Deadline());
    Vector work(order);
    for (Index k = 0; k < order; ++k) work[factor.positions()[k]] = side[k];
    factor.solve(work);
    for (Index k = 0; k < order; ++k) EXPECT_NEAR(work[factor.positions()[k]], x[k], 1e-11);
  }
}

TEST(Factor, CliquesHoldEveryEntryAndMeetTheEarlierOnesInOne) {
  Random random(2);
  for (const double overhead : {0, 1000}) {
    const std::vector<Entry> entries = random_pattern(120, random);
    const Cliques cliques = find_cliques(
        120, entries, [&](Index order, Index) { return overhead + std::pow(real(order), 3); });
    const auto one_holds = [&](const std::set<Index>& indices, std::size_t before) {
      return std::any_of(
          cliques.begin(), cliques.begin() + static_cast<Index>(before),
          [&](const auto& clique) { return std::ranges::includes(clique, indices); });
    };
    EXPECT_GT(cliques.size(), 5);
    for (const auto& [i, j] : entries) EXPECT_TRUE(one_holds({i, j}, cliques.size()));
    std::set<Index> seen;
    for (std::size_t k = 0; k < cliques.size(); ++k) {
      std::set<Index> shared;
      for (const Index index : cliques[k]) {
        if (!seen.insert(index).second) shared.insert(index);
      }
      EXPECT_TRUE(shared.empty() || one_holds(shared, k));
    }
    EXPECT_EQ(seen.size(), 120);
  }
}

}  // namespace
}  // namespace sgc
