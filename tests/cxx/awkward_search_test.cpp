// These tests cover programs whose numbers or ranges could mislead a search.
#include <string>

#include "search_support.hpp"

namespace {

using sgcut::Program;
using sgcut::Search;
using sgcut::Unknown;
using sgcut::VariableType;

TEST(GlobalAwkward, RepeatedTermsThatCancelKeepTheirSum) {
  Program program;
  const Unknown x = program.add_variable("x", {0, 1});
  program.minimise(1e16 * x - x - 1e16 * x);
  program.add_row(1e100 * x + 1e50 * x + x - 1e100 * x - 1e50 * x >= 1);
  Search search(program);
  EXPECT_EQ(search.solve(), Status::optimal);
  EXPECT_LE(got(search.bound()), -1);
}

TEST(GlobalAwkward, LargeTermsThatCancelHideNeitherAViolationNorAValue) {
  Program program;
  const auto v = program.add_variables(3);
  program.minimise((v[0] - 0x1p60) * (v[0] - 0x1p60) + v[1]);
  program.add_row(v[0] + v[1] - v[2] <= 0);
  const auto [value, violation] = program.evaluate(Vector{0x1p60, 1, 0x1p60});
  EXPECT_EQ(value, 1);
  EXPECT_EQ(violation, 1);
}

TEST(GlobalAwkward, AHugeCostThatNothingPaysDoesNotLoosenTheGap) {
  Program program = knapsack();
  const double optimum = brute_force(program);
  program.maximise(program.objective() - 1e15 * program.add_variable("idle", {0, 1}));
  Search search(program, {.max_nodes = 30});
  EXPECT_TRUE(search.solve() != Status::optimal || got(search.bound()) <= optimum * (1 + 2e-4));
}

// With x whole, the row leaves y = 0 alone, though y = 4 misses it by only 4e-7.
TEST(GlobalAwkward, AWholeStepIsNotHiddenInARowsTolerance) {
  Program program;
  const Unknown x = program.add_variable("x", {0, 1}, VariableType::integer);
  const Unknown y = program.add_variable("y", {0, 5}, VariableType::integer);
  program.maximise(1e6 * y);
  program.add_row(x + 1e-7 * y == 1);
  Search search(program);
  EXPECT_EQ(search.solve(), Status::optimal);
  EXPECT_EQ(search.solution_value(), 0);
  EXPECT_NEAR(got(search.bound()), 0, 1e-6);
}

// The optimum is 0, at x = 1 and y = 0. The point that is offered misses the row by 5e-7.
TEST(GlobalAwkward, APointThatPassesTheProvedBoundIsDroppedAndTheBoundStays) {
  Program program;
  const Unknown x = program.add_variable("x", {1, 1});
  const Unknown y = program.add_variable("y", {0, 5});
  program.maximise(1e6 * y);
  program.add_row(x + 1e-7 * y <= 1);
  Search search(program);
  EXPECT_TRUE(search.offer_solution(Vector{1, 5}));
  EXPECT_EQ(search.solve(), Status::optimal);
  EXPECT_NEAR(got(search.bound()), 0, 1e-6);
  EXPECT_NEAR(got(search.solution_value()), 0, 1e-6);
  EXPECT_NE(search.notes().at(0).find("passes the proved bound"), std::string::npos);
}

// Two rectangles lie apart in one of four ways, each within one of two discs, and their distances
// have no upper bound. The reduced costs of those are zero but for rounding.
TEST(GlobalAwkward, EverySearchOfALayoutWithOpenDistancesVerifiesItsOwnCertificate) {
  const Scratch scratch;
  for (Index seed = 0; seed < 4; ++seed) {
    Engine engine(seed);
    Program program;
    sgcut::Linear cost;
    const auto at = program.add_variables(4, {5, 50});
    const auto side = program.add_binaries(4);
    for (Index axis = 0; axis < 2; ++axis) {
      const Unknown distance = program.add_variable("", {.lower = 0});
      cost += static_cast<double>(draw(engine, 100, 300)) * distance;
      for (const Index way : {0, 1}) {
        const sgcut::Linear ahead = at[axis + 2 * way] - at[axis + 2 * (1 - way)];
        program.add_row(distance - ahead >= 0);
        program.add_row(ahead + 51 * side[2 * axis + way] <= 45);
      }
    }
    program.add_row(side[0] + side[1] + side[2] + side[3] == 1);
    for (const Index k : {0, 2}) {
      const Unknown first = program.add_binaries(1)[0];
      const auto centre = static_cast<double>(draw(engine, 35, 45));
      const auto square = [&](double c) {
        return (at[k] - c) * (at[k] - c) + (at[k + 1] - c) * (at[k + 1] - c);
      };
      program.add_row(square(12) + 4000 * first <= 4016);
      program.add_row(square(centre) - 4000 * first <= 9);
    }
    program.minimise(cost);
    Search search(program, {.max_nodes = 40});
    search.solve();
    search.write_certificate(scratch.path("proof"));
    const sgcut::Verdict verdict = sgcut::verify(program.relax(), scratch.path("proof"));
    EXPECT_TRUE(verdict.holds) << verdict.objection;
    EXPECT_EQ(got(verdict.bound), got(search.bound()));
  }
}

TEST(GlobalAwkward, WholeNumbersWithoutNeighboursAreNotSplitForEver) {
  Program program;
  const auto n = program.add_variables(2, {0x1p53, 0x1p53 + 1000}, VariableType::integer);
  program.minimise(n[0] - n[1]);
  program.add_row(n[0] - n[1] == 0.5);
  EXPECT_NE(Search(program, {.max_nodes = 50}).solve(), Status::node_limit);
}

TEST(GlobalAwkward, ACancelOutlivesAChangeOfOptions) {
  Search search(knapsack());
  ASSERT_EQ(search.step(), Status::running);
  search.cancel();
  search.set_options({.seed = 1});
  EXPECT_EQ(search.solve(), Status::interrupted);
  EXPECT_EQ(search.solve(), Status::optimal);
}

TEST(GlobalAwkward, ATighterGapOpensLeavesAgain) {
  Search search(knapsack(), {.gap = 0.5});
  ASSERT_EQ(search.solve(), Status::optimal);
  search.set_options({.gap = 1e-6});
  EXPECT_GT(search.open_nodes(), 0);
  EXPECT_TRUE(search.hand_out(Scratch().path("piece")));
}

TEST(GlobalAwkward, OnlyARangeWithANumberAtEachEndChains) {
  const Unknown a{0};
  const Unknown b{1};
  EXPECT_EQ((1 <= a + b <= 2).range.lower, 1);
  EXPECT_TRUE(fails([&] { return a >= b <= 2; }, SGC_ERROR_ARGUMENT, "each end"));
}

}  // namespace
