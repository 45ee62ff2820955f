// How runs end, for each dense method and both masters.
#include <string>
#include <utility>

#include "support.hpp"

namespace {

using sgcut::Problem;
using sgcut::Solver;

class Ending : public testing::TestWithParam<const char*> {
 protected:
  static bool is_kelley() {
    return GetParam() == std::string("glpk") || GetParam() == std::string("splitting");
  }

  static Solver make(const Problem& problem, const sgcut::SolverOptions& options = {}) {
    Solver solver(problem, options);
    solver.set_option("method", is_kelley() ? "kelley" : GetParam());
    if (is_kelley()) solver.set_option("master", GetParam());
    return solver;
  }

  static void expect_certified(const Problem& problem, Status status) {
    const Scratch scratch;
    Solver solver = make(problem);
    ASSERT_EQ(solver.solve(), status);
    EXPECT_FALSE(solver.bound());
    solver.write_certificate(scratch.path("proof"));
    EXPECT_EQ(sgcut::verify(problem, scratch.path("proof")).status, status);
  }
};
INSTANTIATE_TEST_SUITE_P(Methods, Ending,
                         testing::Values("auto", "proximal", "interior", "glpk", "splitting"));

TEST_P(Ending, InfeasibleOnlyThroughTheCone) {
  Problem problem = cycle(3);
  for (Index i = 0; i < 3; ++i) problem.set_bounds(entry(0, i, (i + 1) % 3), {.upper = -0.6});
  expect_certified(problem, Status::infeasible);
}

TEST_P(Ending, InfeasibleByContradictoryOrEmptyRows) {
  Problem contradictory = cycle(3);
  contradictory.add_row({{entry(0, 0, 0), 2}}, {3, 3});
  expect_certified(contradictory, Status::infeasible);
  Problem empty = cycle(3);
  empty.add_row({}, {1, 2});
  expect_certified(empty, Status::infeasible);
}

TEST_P(Ending, InfeasibleWithoutATraceBound) {
  Problem problem;
  problem.add_block(2);
  problem.set_cost(entry(0, 0, 0), 1);
  problem.add_row({{entry(0, 0, 0), 1}, {entry(0, 0, 1), 2}, {entry(0, 1, 1), 5}}, {.upper = -1});
  expect_certified(problem, Status::infeasible);
}

TEST_P(Ending, Unbounded) {
  Problem problem;
  problem.add_block(3);
  problem.set_objective({{entry(0, 0, 0), 1}, {entry(0, 0, 1), 3}, {entry(0, 1, 1), 5}});
  problem.add_row({{entry(0, 2, 2), 1}}, {1, 1});
  expect_certified(problem, Status::unbounded);
}

// X₀₀ = 0 and X₀₁ = 1 is infeasible, but by no margin, so nothing can prove it.
TEST_P(Ending, AWeaklyInfeasibleProblemIsNotCalledOptimalWithAFalseBound) {
  Problem problem;
  problem.add_block(2);
  problem.set_cost(entry(0, 1, 1), 1);
  problem.set_bounds(entry(0, 0, 0), {0, 0});
  problem.set_bounds(entry(0, 0, 1), {1, 1});
  Solver solver = make(problem, {.max_iterations = is_kelley() ? 10 : 200'000});
  EXPECT_NE(solver.solve(), Status::optimal);
  EXPECT_NE(solver.status(), Status::unbounded);
}

TEST_P(Ending, ALargeEntryDoesNotHideThatASmallOneIsInfeasible) {
  for (const double large : {1e2, 1e6}) {
    Problem problem;
    problem.add_block(2);
    problem.minimise(entry(0, 0, 0) + entry(0, 1, 1));
    problem.add_row(entry(0, 0, 0) == large);
    problem.add_row(entry(0, 1, 1) <= -0.01);
    EXPECT_NE(make(problem, {.max_iterations = is_kelley() ? 20 : 20'000}).solve(),
              Status::optimal);
  }
}

TEST_P(Ending, AnOptimumAtTheOriginIsReached) {
  Problem problem;
  problem.add_block(2);
  problem.minimise(2 * entry(0, 0, 0) + entry(0, 0, 1) + entry(0, 1, 1));
  problem.add_row(entry(0, 0, 0) + entry(0, 1, 1) <= 1);
  Solver solver = make(problem);
  EXPECT_EQ(solver.solve(), Status::optimal);
  EXPECT_NEAR(got(solver.bound()), 0, 1e-6);
}

TEST_P(Ending, ScalingOnlyScalesTheAnswer) {
  for (const auto& [weight, row] : {std::pair(1e9, 1.0), {1e-9, 1.0}, {1.0, 1e9}, {1.0, 1e-9}}) {
    Solver solver = make(cycle(5, weight, row));
    EXPECT_EQ(solver.solve(), Status::optimal);
    EXPECT_NEAR(got(solver.bound()) / weight, cycle_value(5), 1e-3) << weight << " " << row;
  }
}

TEST_P(Ending, NoRowsNoBlocksOrNoObjective) {
  Problem nothing;
  nothing.set_objective({}, 3);
  Problem linear;
  linear.add_scalars(2, {0, 4});
  linear.set_objective({{sgcut::scalar(0), 1}, {sgcut::scalar(1), 2}});
  linear.add_row({{sgcut::scalar(0), 1}, {sgcut::scalar(1), 1}}, {.lower = 5});
  Problem cone;
  cone.add_block(2);
  cone.set_objective({{entry(0, 0, 0), 1}, {entry(0, 1, 1), 1}});
  const Problem feasibility = cycle(5, 0);
  for (const auto& [problem, value] : {std::pair<const Problem*, double>(&nothing, 3),
                                       {&linear, 6},
                                       {&cone, 0},
                                       {&feasibility, 0}}) {
    Solver solver = make(*problem);
    EXPECT_EQ(solver.solve(), Status::optimal) << value;
    EXPECT_NEAR(got(solver.bound()), value, 1e-3);
  }
}

TEST_P(Ending, ABoxThatIsAPointButForRounding) {
  Problem problem;
  problem.add_block(2);
  problem.set_objective({{entry(0, 0, 0), 2}, {entry(0, 0, 1), 1}});
  problem.add_row({{entry(0, 0, 0), 3}}, {3, 3});
  problem.add_row({{entry(0, 0, 1), 1}}, {0, 0});
  problem.add_row({{entry(0, 1, 1), 1}}, {.upper = 1e-300});
  Solver solver = make(problem);
  EXPECT_EQ(solver.solve(), Status::optimal);
  EXPECT_NEAR(got(solver.bound()), 2, 1e-3);
}

TEST_P(Ending, EveryLimitLeavesAValidBound) {
  const auto check = [](const sgcut::SolverOptions& options, Status status) {
    Solver solver = make(cycle(21), options);
    EXPECT_EQ(solver.solve(), status);
    EXPECT_GE(got(solver.bound()), cycle_value(21));
    EXPECT_LE(solver.iterations(), options.max_iterations.value_or(100'000));
  };
  check({.max_iterations = 0}, Status::iteration_limit);
  check({.max_iterations = 3}, Status::iteration_limit);
  check({.time_limit = 0}, Status::time_limit);
  check({.cutoff = 21.5}, Status::cutoff);
}

}  // namespace
