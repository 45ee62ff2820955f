// Row families: every row holds exactly, and a scan finds what expanding them all would.
#include <gmpxx.h>
#include <gtest/gtest.h>

#include "base/random.hpp"
#include "quadratic/families.hpp"

namespace {

using namespace sgc;

const LiftedBlock block{
    0, {{1, 1}, {0.1, 0.7}, {-1.0 / 3, 1e3 / 7}, {1e6 + 0.1, 1e6 + 0.3}, {-2.2, -0.9}}};

std::vector<FamilyPtr> families() {
  // 0.7 − x₁ − 0.1 x₄ ≥ 0 holds on the whole box.
  return {product_family(block, {{{0, 0.7}, {1, -1}, {4, -0.1}}}), triangle_family(block)};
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

TEST(Family, AScanFindsAViolatedRowOnEveryTripleAndPairThatHasOne) {
  const LiftedBlock plain{0, {{1, 1}, {0, 1}, {-1, 2}, {1, 3}, {-2, 0}}};
  Random random(1);
  Vector point(packed_size(plain.order()), 1);
  for (std::size_t k = 1; k < point.size(); ++k) point[k] = 2 * random.normal();
  Matrix matrix;
  unpack(point, plain.order(), 1, matrix);
  std::vector<Term> terms;
  for (const bool triangles : {false, true}) {
    const FamilyPtr family = triangles ? triangle_family(plain) : product_family(plain, {});
    const std::unordered_set<Index> none;
    Findings findings(0, 1000, 0, none);
    family->scan(matrix, Vector(plain.order(), 1), findings);
    const auto violated = [&](Index k) {
      const Range range = family->row(k, terms);
      return range.excess(activity(terms, point)) > 0;
    };
    std::unordered_set<Index> groups;
    for (const Nonzero& found : findings.rows()) {
      EXPECT_TRUE(violated(found.index));
      groups.insert(triangles ? found.index / 4 : found.index);
    }
    EXPECT_GT(groups.size(), 1U);
    for (Index k = 0; k < family->size(); ++k) {
      const auto [a, b] = packed_entry(k);
      const bool ceiling = !triangles && a % 2 == 0 && b == a + 1;
      EXPECT_TRUE(!violated(k) || ceiling || groups.contains(triangles ? k / 4 : k)) << k;
    }
  }
}

}  // namespace
