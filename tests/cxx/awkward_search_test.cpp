// Programs whose numbers or ranges could mislead a search.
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

TEST(GlobalAwkward, AnUnboundedRelaxationEndsTheSearchWithANote) {
  Program program;
  program.maximise(program.add_variable("n", {.lower = 0}, VariableType::integer));
  Search search(program, {.max_nodes = 50});
  EXPECT_EQ(search.solve(), Status::stalled);
  EXPECT_NE(search.notes().at(1).find("looks unbounded"), std::string::npos);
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
