// These tests cover quadratic programs: writing them down, their relaxations, and their solutions.
#include <cmath>
#include <numeric>
#include <string>
#include <utility>
#include <vector>

#include "support.hpp"

namespace {

using sgcut::Program;
using sgcut::Unknown;

struct Outcome {
  Status status;
  double bound;
  double value;
  Vector x;
  std::string notes;
};

Outcome outcome_of(const sgcut::ProblemRef& problem,
                   const sgcut::SolverOptions& options = {.gap = 1e-6}) {
  sgcut::Solver solver(problem, options);
  const Status status = solver.solve();
  const auto solution = solver.solution().value_or(sgcut::Solution{{}, missing});
  const auto notes = solver.notes();
  return {status, got(solver.bound()), solution.value, solution.x,
          std::accumulate(notes.begin(), notes.end(), std::string())};
}

Program pentagon() {
  return Program::maxcut(5, std::vector<sgcut::Edge>{{0, 1}, {1, 2}, {2, 3}, {3, 4}, {4, 0}});
}

// Its maximum is 1/3, by the theorem of Motzkin and Straus for a triangle with a tail.
Program simplex() {
  Program program;
  const auto x = program.add_variables(4, {.lower = 0});
  program.maximise(x[0] * x[1] + x[1] * x[2] + x[0] * x[2] + x[2] * x[3]);
  program.add_row(x[0] + x[1] + x[2] + x[3] == 1);
  return program;
}

TEST(Program, ReadsAsItIsWritten) {
  Program program;
  const Unknown x = program.add_variable("x");
  const Unknown y = program.add_variable("y");
  program.minimise((x - 1) * (2 * y + 3) - x * x / 4 + y * x + 7);
  EXPECT_EQ(program.evaluate(Vector{2, 5}).value, 13 - 1 + 10 + 7);
  EXPECT_EQ(program.objective().terms.size(), 4U);

  const auto range = [&](Index row) {
    return std::pair(program.row(row).range.lower, program.row(row).range.upper);
  };
  EXPECT_EQ(range(program.add_row(3 * x * y + x <= 4)), std::pair(-infinity, 4.0));
  EXPECT_EQ(range(program.add_row(1 <= x + y - 1 <= 2)), std::pair(2.0, 3.0));
  EXPECT_EQ(range(program.add_row(-x >= y * y + 5)), std::pair(5.0, infinity));
  EXPECT_EQ(range(program.add_row(x == y)), std::pair(0.0, 0.0));
  EXPECT_EQ(program.evaluate(Vector{2, 5}).violation, 32);
  EXPECT_TRUE(fails([&] { program.add_row(1 >= x <= 2); }, SGC_ERROR_ARGUMENT, "the same way"));
}

TEST(Program, ADenseMatrixIsTakenLiterally) {
  Program program;
  program.add_variables(2);
  program.set_objective(Matrix{{1, 2}, {4, 8}}, Vector{16, 32}, 64);
  program.add_row(Matrix{{0, 1}, {0, 0}}, {}, {.upper = 0});
  EXPECT_EQ(program.evaluate(Vector{1, 3}).value, 1 + 6 * 3 + 8 * 9 + 16 + 96 + 64);
  EXPECT_EQ(program.evaluate(Vector{1, 3}).violation, 3);
}

TEST(Program, ARefusedChangeChangesNothing) {
  Program program = simplex();
  EXPECT_TRUE(
      fails([&] { program.maximise(Unknown{0} * Unknown{4}); }, SGC_ERROR_ARGUMENT, "has 4"));
  EXPECT_TRUE(fails([&] { program.add_row(missing * Unknown{0} <= 1); }, SGC_ERROR_ARGUMENT));
  EXPECT_TRUE(fails(
      [&] {
        program.add_variables(1, {2, 3}, sgcut::VariableType::binary);
      },
      SGC_ERROR_ARGUMENT));
  EXPECT_EQ(program.objective().terms.size(), 4U);
  EXPECT_EQ(program.row_count(), 1);
  EXPECT_EQ(program.variable_count(), 4);
}

TEST(Program, TheSemidefiniteModelReadsAsItIsWrittenToo) {
  sgcut::Problem problem;
  problem.add_block(2);
  problem.add_scalars(1, {0, 3});
  problem.maximise(entry(0, 0, 1) + 2 * entry(0, 1, 0) + 1);
  problem.add_row(entry(0, 0, 0) + 4 * entry(0, 1, 1) <= sgcut::scalar(0) + 1);
  EXPECT_NEAR(outcome_of(problem).bound, 4, 1e-4);
}

TEST(Program, AGraphGetsTheBoundOfGoemansAndWilliamsonAndTrianglesTightenIt) {
  const Outcome usual = outcome_of(pentagon().relax());
  EXPECT_NEAR(usual.bound, cycle_value(5), 1e-4);
  EXPECT_EQ(usual.value, 4);
  EXPECT_EQ(pentagon().evaluate(usual.x).value, 4);
  EXPECT_NEAR(outcome_of(pentagon().relax(true)).bound, 4, 1e-4);
}

TEST(Program, BothMethodsAndTheCompactLpReachTheSameBound) {
  for (const auto method : {sgcut::Method::proximal, sgcut::Method::kelley}) {
    sgcut::Solver solver(simplex().relax(), {.method = method});
    EXPECT_EQ(solver.solve(), Status::optimal);
    EXPECT_NEAR(got(solver.bound()), 1.0 / 3, 1e-4);
    EXPECT_NEAR(solver.solution().value_or(sgcut::Solution{}).value, 1.0 / 3, 1e-6);
    EXPECT_EQ(std::ssize(solver.multipliers()), solver.problem().row_count());
    sgcut::Lp lp(solver);
    EXPECT_EQ(lp.solve(), Status::optimal);
    EXPECT_NEAR(got(lp.value()), 1.0 / 3, 1e-4);
  }
}

TEST(Program, OnlyVariablesOfProductsEnterBlocksAndComponentsStayApart) {
  Program program;
  const auto x = program.add_variables(6, {0, 1});
  program.minimise(x[0] * x[3] - x[1] * x[4] + x[4] * x[5] - x[2]);
  const sgcut::Problem problem = program.relax();
  EXPECT_EQ(problem.block_count(), 2);
  EXPECT_EQ(problem.block_order(1), 4);
  EXPECT_EQ(problem.locate(x[2]).terms[0].first, sgcut::scalar(0));
  EXPECT_EQ(problem.locate(x[4]).terms[0].first, entry(1, 0, 2));
  EXPECT_NEAR(outcome_of(problem).bound, -2, 1e-5);
}

TEST(Program, ADefiniteRowBoundsItsVariablesAndAConvexTermNeedsNoBound) {
  Program program;
  const auto x = program.add_variables(2);
  program.minimise((x[0] - 1) * (x[0] - 1) + (x[0] + x[1]) * (x[0] + x[1]) + 3);
  EXPECT_NEAR(outcome_of(program.relax(), {}).bound, 3, 1e-3);
  program.minimise(x[0] * x[1]);
  program.add_row(x[0] * x[0] + x[0] * x[1] + x[1] * x[1] <= 3);
  const Outcome found = outcome_of(program.relax());
  EXPECT_NEAR(found.bound, -3, 1e-4);
  EXPECT_NEAR(found.value, -3, 1e-5);
}

// The best y alternates between its bounds. The rows give a bound of 1e60, which counts as none.
TEST(Program, AHugeDerivedBoundDoesNotShiftTheRowsOfASparseSolve) {
  sgcut::Program program;
  const sgcut::Unknown a = program.add_variable("a");
  const auto y = program.add_variables(400, {-1, 2});
  sgcut::Quadratic sum = a * a + a - y[0] * y[0];
  for (Index k = 1; k < 400; ++k) sum += y[k - 1] * y[k] - y[k] * y[k];
  program.minimise(sum);
  program.add_row(1e-45 * a <= 1e15);
  program.add_row(1e-45 * a >= -1e15);
  sgcut::Solver solver(program.relax(), {.max_iterations = 30});
  solver.solve();
  EXPECT_LE(got(solver.bound()), -200 * 5 - 2 * 399 - 0.25);
}

TEST(Program, AWideBoundDoesNotMakeAFarBoundPassForZero) {
  for (const double width : {1e6, 1e12, 1e15}) {
    sgcut::Program program;
    const sgcut::Unknown a = program.add_variable("a", {-width, width});
    const sgcut::Unknown b = program.add_variable("b");
    const auto y = program.add_variables(2, {-1, 2});
    program.minimise(a + a * a + a * b + b * b - y[0] * y[0] - y[1] * y[1] + y[0] * y[1]);
    sgcut::Solver solver(program.relax(), {.method = sgcut::Method::interior});
    if (solver.solve() == Status::optimal) {
      EXPECT_NEAR(got(solver.bound()), -22.0 / 3, 1e-3) << width;
    }
    EXPECT_FALSE(got(solver.bound()) > -22.0 / 3) << width;
  }
}

TEST(Program, AMissingBoundIsNamedAndTheProgramIsNotCalledUnbounded) {
  Program program;
  const Unknown width = program.add_variable("width", {0, 1});
  const Unknown height = program.add_variable("height", {.lower = 0});
  program.minimise(width * height - height * height);
  const Outcome found = outcome_of(program.relax());
  EXPECT_EQ(found.status, Status::stalled);
  EXPECT_NE(found.notes.find("'height' has no upper bound"), std::string::npos) << found.notes;
}

TEST(Program, ANoteSaysWhenNoSolutionIsFound) {
  Program program;
  const auto x = program.add_variables(2, {0, 9}, sgcut::VariableType::integer);
  program.minimise(x[0] + x[1]);
  program.add_row(x[0] * x[1] == 11);
  const Outcome found = outcome_of(program.relax(), {});
  EXPECT_TRUE(found.x.empty());
  EXPECT_NE(found.notes.find("no solution"), std::string::npos);
  program.add_row(x[0] + x[1] >= 19);
  EXPECT_EQ(outcome_of(program.relax()).status, Status::infeasible);
}

TEST(Program, ASolutionRespectsChangesToTheRelaxation) {
  sgcut::Problem problem = simplex().relax();
  problem.set_bounds(problem.locate({0}).terms[0].first, {0, 0});
  const Outcome found = outcome_of(problem);
  EXPECT_NEAR(found.value, 0.25, 1e-6);
  EXPECT_EQ(found.x[0], 0);
  problem.add_row(problem.locate({2}) <= 0.1);
  EXPECT_FALSE(outcome_of(problem).value > 0.09 + 1e-6);
}

TEST(Program, ACertificateSpeaksOfTheProgramAndNeedsNoOption) {
  const Scratch scratch;
  const std::string proof = scratch.path("proof");
  sgcut::Solver solver(pentagon().relax(true));
  solver.solve();
  solver.write_certificate(proof);
  // The proof rounds the bound to a whole weight of a cut.
  EXPECT_EQ(sgcut::verify(pentagon().relax(), proof).bound, std::floor(got(solver.bound())));
  EXPECT_FALSE(sgcut::verify(simplex().relax(), proof).holds);
  sgcut::Problem changed = pentagon().relax(true);
  changed.set_cost(entry(0, 1, 2), 5);
  EXPECT_FALSE(sgcut::verify(changed, proof).holds);

  sgcut::Solver second(changed);
  second.solve();
  second.write_certificate(proof);
  EXPECT_EQ(sgcut::verify(changed, proof).bound, second.bound());
}

TEST(Program, TheSolutionFileHasANameAndAValueOnEachLine) {
  const Scratch scratch;
  Program program;
  const Unknown x = program.add_variable("net flow", {0, 3}, sgcut::VariableType::integer);
  program.maximise(x * x - program.add_binaries(1)[0]);
  sgcut::Solver solver(program.relax());
  EXPECT_TRUE(fails([&] { solver.write_solution(scratch.path("s")); }, SGC_ERROR_STATE));
  solver.solve();
  solver.write_solution(scratch.path("s"));
  EXPECT_EQ(scratch.read("s"), "=obj= 9\nnet_flow 3\nx2 0\n");
  EXPECT_EQ(solver.solution_names()[0], "net flow");
  EXPECT_EQ(solver.solution_violation(), 0);
}

TEST(Program, AGeneratedGraphHasItsDensityAndFollowsItsSeed) {
  const auto edges = sgcut::generate_graph(200, 0.1, 3);
  EXPECT_NEAR(static_cast<double>(edges.size()), 1990, 200);
  EXPECT_EQ(sgcut::generate_graph(200, 0.1, 3).size(), edges.size());
  EXPECT_EQ(sgcut::generate_graph(9, 1).size(), 36U);
}

}  // namespace
