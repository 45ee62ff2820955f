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

// This searches the program in an LP text, and expects its certificate to hold.
Status search_and_verify(const std::string& text, const sgcut::SearchOptions& options) {
  const Scratch scratch;
  const Program program = sgcut::Reader().read_program(scratch.write("a.lp", text));
  Search search(program, options);
  const Status status = search.solve();
  search.write_certificate(scratch.path("proof"));
  const sgcut::Verdict verdict = sgcut::verify(program, scratch.path("proof"));
  EXPECT_TRUE(verdict.holds) << verdict.objection;
  return status;
}

TEST(GlobalAwkward, AMultiplierOnABoundThatDoesNotExistStaysOutOfTheProof) {
  EXPECT_EQ(search_and_verify(R"(max
    a - c + 5 e + 6 f + [8 a^2 - 4 a*b - 4 a*d - 4 a*e + 2 a*f + 10 b^2 - 4 b*d + 6 c^2 + 4 d*f
                         + 2 f^2] / 2
    st
    3 a - 8 b + 2 c + 9 d + [-6 a^2 - 4 a*d - 2 a*e + 12 b^2 + 6 b*c + 6 b*d - 2 b*e + 12 d^2] <= 6
    a - 9 b - 7 c - e - 8 f + [2 a^2 + 10 a*b - 8 a*d + 4 a*e + 10 b*d - 8 c*e + 8 d*e + 10 f^2] <= 11
    bounds
    a <= 1
    b <= 100
    -3 <= c <= 4
    e <= 9
    generals
    b e f
    end)",
                              {.nodes = "semidefinite"}),
            Status::optimal);
}

TEST(GlobalAwkward, ATrialMayCloseARootThatHasStalled) {
  EXPECT_EQ(
      search_and_verify("min\n -x - 7 y + z + [2 x^2 + 2 x*y + 2 y^2] / 2\nst\n z + x >= -50\n"
                        "bounds\n x free\n y free\n z = 1\ngenerals\n z\nend",
                        {.gap = 1e-9}),
      Status::optimal);
}

// The program is unbounded, and its solutions run away.
TEST(GlobalAwkward, NumbersThatOverflowOnlyCostTheirCut) {
  EXPECT_NE(search_and_verify(
                "min\n -4 a - 2 b - 5 c + d + [6 a^2 + 2 b^2 + 2 b*d - 2 c*d + 6 d^2] / 2\nst\n"
                " 2 a + 8 b - 4 c + d + [12 a^2 + 2 a*b + 4 b*c - 10 b*d + 6 d^2] >= -2\n"
                "bounds\n -3 <= a <= 4\n b = 1\ngenerals\n d\nend",
                {.max_nodes = 1500}),
            Status::optimal);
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
