// These tests cover row families: every row holds exactly, and a scan finds violated ones.
#include <gmpxx.h>
#include <gtest/gtest.h>
#include <algorithm>
#include <cstddef>
#include <unordered_set>
#include <vector>

#include "base/random.hpp"
#include "relax/families/families.hpp"

namespace {

using namespace sgc;

const LiftedBlock block{
    0, {{1, 1}, {0.1, 0.7}, {-1.0 / 3, 1e3 / 7}, {1e6 + 0.1, 1e6 + 0.3}, {-2.2, -0.9}}};

std::vector<FamilyPtr> families() {
  // 0.7 − x₁ − 0.1 x₄ ≥ 0 holds on the whole box.
  return {product_family(block, {{{0, 0.7}, {1, -1}, {4, -0.1}}}, {{0, true}}),
          triangle_family(block), pentagon_family(block)};
}

TEST(Family, EveryRowHoldsExactlyAtEveryCorner) {
  std::vector<Term> terms;
  for (const FamilyPtr& family : families()) {
    for (Index k = 0; k < family->size(); ++k) {
      const Range range = family->row(k, terms);
      for (int corner = 0; corner < 32; corner += 2) {
        const auto x = [&](Index i) { return mpq_class(block.sides[i].side((corner >> i) % 2)); };
        mpq_class sum = 0;
        for (const auto [column, value] : terms)
          sum += value * x(packed_entry(column).i) * x(packed_entry(column).j);
        EXPECT_GE(sum, range.lower) << k << " " << corner;
      }
    }
  }
}

TEST(Family, CliquesAreNumberedOneToOneAndTheirRowsAreTightOnTheCube) {
  const LiftedBlock cube{0, std::vector<Range>(8, {-1, 1})};
  std::vector<Term> terms;
  for (const int size : {3, 5}) {
    for (Index k = 0; k < clique_count(8, size); ++k) {
      const Clique clique = numbered_clique(k, size, 0);
      EXPECT_EQ(clique_number(clique, 0), k);
      const Range range = cube.clique_row(clique, terms);
      double least = infinity;
      for (int corner = 0; corner < 256; corner += 2) {
        double sum = 0;
        for (const auto [column, value] : terms) {
          const auto [i, j] = packed_entry(column);
          sum += ((corner >> i ^ corner >> j) & 1) == 0 ? value : -value;
        }
        least = std::min(least, sum);
      }
      EXPECT_EQ(least, range.lower);
    }
  }
  EXPECT_EQ(clique_number(numbered_clique(clique_count(2000, 5) - 1, 5, 0), 0),
            clique_count(2000, 5) - 1);
}

TEST(Family, AScanReportsOnlyViolatedRows) {
  const LiftedBlock mixed{0,
                          {{1, 1}, {0, 1}, {-1, 2}, {-1, 1}, {-1, 1}, {-1, 1}, {-1, 1}, {-1, 1}}};
  Random random(1);
  Vector point(packed_size(mixed.order()), 1);
  for (std::size_t k = 1; k < point.size(); ++k) point[k] = random.normal();
  Matrix matrix;
  unpack(point, mixed.order(), 1, matrix);
  std::vector<Term> terms;
  for (const FamilyPtr& family :
       {product_family(mixed, {}, {}), triangle_family(mixed), pentagon_family(mixed)}) {
    const std::unordered_set<Index> none;
    WorstRows worst_rows(0, 1000, 0, none);
    family->scan(matrix, Vector(mixed.order(), 1), worst_rows);
    EXPECT_GT(worst_rows.rows().size(), 0U);
    for (const Nonzero& found : worst_rows.rows()) {
      const Range range = family->row(found.index, terms);
      EXPECT_GT(range.excess(activity(terms, point)), 0);
    }
  }
}

}  // namespace
