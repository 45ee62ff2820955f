// What presolve finds, and what it must not.
#include <gtest/gtest.h>
#include <array>
#include <vector>

#include "model/covariance.hpp"
#include "model/spca.hpp"
#include "relax/boxqp.hpp"
#include "relax/structure/scaling.hpp"

namespace sgc {
namespace {

// This adds a block [1 xᵀ; x X] with x in [0, 1]ⁿ, and the ceilings Xᵢᵢ ≤ xᵢ.
Block add_box(Problem& problem, Index n) {
  Block block = problem.block(problem.add_block(n + 1));
  for (Index i = 0; i <= n; ++i) problem.set_bounds(block.column(0, i), {i == 0 ? 1.0 : 0.0, 1});
  for (Index i = 1; i <= n; ++i) {
    problem.add_row(std::array<Term, 2>{{{block.column(i, i), 1}, {block.column(0, i), -1}}},
                    {.upper = 0});
  }
  return block;
}

// This adds factor × entry i of X u = 0, for u = (−1, 1, …, 1).
void add_product(Problem& problem, const Block& block, Index i, double factor) {
  std::vector<Term> terms;
  for (Index j = i == 0 ? 1 : 0; j < block.order; ++j) {
    terms.push_back({block.column(i, j), j == 0 ? -factor : factor});
  }
  problem.add_row(terms, i == 0 ? Range{factor, factor} : Range{0, 0});
}

BlockStructure structure_of(const Problem& problem, Index b = 0) {
  return Presolved(problem).structure.blocks[b];
}
Box box_of(const Problem& problem, Index b = 0) {
  return structure_of(problem, b).box.value_or(Box());
}

TEST(Presolve, FindsTheBoxOfABoxQp) {
  const Problem problem = boxqp_relaxation(generate_boxqp(6, 0.5, 1)).problem;
  const Box box = box_of(problem);
  EXPECT_TRUE(box.stated);
  EXPECT_FALSE(box.fixed_diagonal);
  EXPECT_TRUE(box.typical.empty());
  ASSERT_EQ(box.ceilings.size(), 7U);
  EXPECT_EQ(box.sides[3], (Range{0, 1}));
  EXPECT_EQ(problem.terms(box.ceilings[3].id).back().column, packed_index(3, 3));
  EXPECT_FALSE(structure_of(problem).trace_row);
  EXPECT_FALSE(structure_of(problem).only_diagonal);
}

TEST(Presolve, FindsEveryBoxAmongManyBlocks) {
  Problem problem;
  for (int b = 0; b < 300; ++b) add_box(problem, 2);
  const Presolved model(problem);
  for (const BlockStructure& block : model.structure.blocks) {
    EXPECT_EQ(block.box.value_or(Box()).ceilings.size(), 3U);
  }
}

TEST(Presolve, ABoxThatOnlyATraceBoundGivesIsNone) {
  Problem problem;
  problem.add_block(3);
  problem.set_bounds(packed_index(2, 2), {4, 4});
  problem.set_trace_bound(0, 1e6);
  EXPECT_EQ(structure_of(problem).corner.value_or(Corner{}).index, 2);
  EXPECT_FALSE(structure_of(problem).box);
}

TEST(Presolve, AFixedDiagonalIsABoxThatIsNotCentred) {
  Problem problem;
  problem.add_block(4);
  for (Index i = 0; i < 4; ++i) problem.add_row(std::array{Term{packed_index(i, i), 3}}, {3, 3});
  EXPECT_TRUE(box_of(problem).fixed_diagonal);
  EXPECT_FALSE(box_of(problem).stated);
  EXPECT_FALSE(Scaling(Presolved(problem), true).centred());
}

TEST(Presolve, TheTypicalPointOfASimplexIsItsCentre) {
  Problem problem;
  add_product(problem, add_box(problem, 20), 0, 1);
  const Box box = box_of(problem);
  ASSERT_EQ(box.typical.size(), 21U);
  EXPECT_NEAR(box.typical[7], 0.05, 1e-6);
}

TEST(Presolve, AFaceNeedsTheProductWithEveryIndex) {
  Problem problem;
  const Block block = add_box(problem, 4);
  for (Index i = 0; i < 4; ++i) add_product(problem, block, i, 0.1 * real(i + 1));
  EXPECT_TRUE(structure_of(problem).face.empty());
  add_product(problem, block, 4, -7);
  const std::vector<NullVector> face = structure_of(problem).face;
  ASSERT_EQ(face.size(), 1U);
  EXPECT_EQ(to_dense(face[0].u, 5), (Vector{1, -1, -1, -1, -1}));
  EXPECT_EQ(face[0].equations[4].factor, 7);
  EXPECT_EQ(face[0].equations[0].corner_term, -0.1);
}

TEST(Presolve, ASquareIsAFaceOnlyIfItIsHeldDown) {
  const auto faces = [](Range range, double last) {
    Problem problem;
    const Block block = problem.block(problem.add_block(3));
    std::vector<Term> terms;
    block.for_each([&](Index i, Index j, Index column) {
      terms.push_back({column, real((i == j ? 1 : 2) * (i + 1) * (j + 1))});
    });
    terms.back().value = last;
    problem.add_row(terms, range);
    return structure_of(problem).face.size();
  };
  EXPECT_EQ(faces({0, 0}, 9), 1U);
  EXPECT_EQ(faces({.upper = 0}, 9), 1U);
  EXPECT_EQ(faces({.lower = 0}, 9), 0U);
  EXPECT_EQ(faces({1, 1}, 9), 0U);
  EXPECT_EQ(faces({0, 0}, 9.001), 0U);
}

TEST(Presolve, TheSparseFormSurvivesRowsThatSayNothing) {
  Problem problem = spca_relaxation(generate_covariance(5, 1), 2);
  const auto pure = [&] {
    return Presolved(problem).structure.sparse_form.value_or(SparseForm{false}).pure;
  };
  problem.add_row({}, {-1, 1});
  problem.remove_row(problem.add_row(std::array{Term{1, 1}}, {0, 0}));
  problem.add_row(std::array{Term{1, 1}}, {});
  EXPECT_TRUE(pure());
  EXPECT_TRUE(structure_of(problem).only_diagonal);
  problem.add_row(std::array{Term{1, 1}}, {.upper = 9});
  EXPECT_TRUE(Presolved(problem).structure.sparse_form);
  EXPECT_FALSE(pure());
  problem.set_range(0, {2, 2});
  EXPECT_FALSE(Presolved(problem).structure.sparse_form);
}

TEST(Presolve, ASlackHasNoCostAndOneRow) {
  Problem problem;
  problem.add_scalars(4, {0, 5});
  problem.set_cost(0, 1);
  problem.add_row(std::array<Term, 3>{{{0, 1}, {1, 1}, {2, -2}}}, {3, 3});
  problem.add_row(std::array<Term, 2>{{{0, 1}, {1, 1}}}, {.upper = 4});
  const FoldedRows rows(problem);
  EXPECT_EQ(rows.slack_count(), 1);
  EXPECT_EQ(rows.range(0), (Range{3, 13}));
  Vector point{2, 2, 0, 0};
  rows.complete(point);
  EXPECT_EQ(point[2], 0.5);
}

}  // namespace
}  // namespace sgc
