// These tests cover the sparse storage of the model, and the proofs that work from it.
#include <gtest/gtest.h>

#include <algorithm>
#include <map>
#include <utility>
#include <vector>

#include "base/random.hpp"
#include "proof/semidefinite/certifier.hpp"

namespace sgc {
namespace {

TEST(Sparse, ColumnsSetInAnyOrderAgreeWithAMap) {
  Random random(1);
  SparseColumns<Index> columns;
  std::map<Index, Index> expected;
  for (Index k = 0; k < 20'000; ++k) {
    const Index column = k < 3000 ? 9000 - k : random.below(12'000);
    columns.set(column, expected[column] = k);
  }
  std::vector<std::pair<const Index, Index>> visited;
  columns.for_each(100, 11'000,
                   [&](Index column, Index value) { visited.emplace_back(column, value); });
  EXPECT_TRUE(std::equal(visited.begin(), visited.end(), expected.lower_bound(100),
                         expected.lower_bound(11'000)));
  EXPECT_EQ(columns.size(), std::ssize(expected));
  for (Index column = 0; column < 12'001; ++column) {
    EXPECT_EQ(columns.find(column) != nullptr, expected.contains(column));
  }
}

TEST(Sparse, ScalarsKeepTheirNumbersAndBoundsBetweenBlocks) {
  Problem problem;
  problem.add_scalars(2, {0, 1});
  problem.add_block(3);
  EXPECT_EQ(problem.add_scalars(0, {}), 2);
  EXPECT_EQ(problem.add_scalars(3, {-1, 4}), 2);
  problem.set_bounds(9, {});
  EXPECT_EQ(problem.scalar_columns(), (std::vector<Index>{0, 1, 8, 9, 10}));
  EXPECT_EQ(problem.column({Variable::scalar, 2, 0}), 8);
  EXPECT_EQ(problem.variable(10).i, 4);
  EXPECT_EQ(problem.bounds(8), (Range{-1, 4}));
  EXPECT_TRUE(problem.bounds(9).free());
  EXPECT_TRUE(problem.bounds(7).free());
}

TEST(Sparse, AnEntryThatNothingMentionsIsBoundedByTheDiagonal) {
  Problem problem;
  problem.add_block(1000);
  problem.set_bounds(packed_index(5, 5), {0, 4});
  problem.set_bounds(packed_index(900, 900), {0, 9});
  const Domain domain(problem);
  EXPECT_GE(domain[packed_index(5, 900)].upper, 6);
  EXPECT_NEAR(domain[packed_index(5, 900)].lower, -6, 1e-12);
  EXPECT_TRUE(domain[packed_index(5, 6)].free());
}

// The slack is the cost, a cycle of 9,000 nodes, whose least eigenvalue is −1.
TEST(Sparse, ShortOfTimeTheCertifierPaysOnTheDiagonal) {
  constexpr Index n = 9000;
  Problem problem;
  problem.add_block(n);
  problem.set_trace_bound(0, 1);
  for (Index i = 0; i < n; ++i) problem.set_cost(packed_index(i, (i + 1) % n), 1);
  const Domain domain(problem);
  const double bound = Certifier(problem, domain).prove_bound({}, Deadline(0));
  EXPECT_LE(bound, -1);
  EXPECT_GE(bound, -1.02);
}

}  // namespace
}  // namespace sgc
