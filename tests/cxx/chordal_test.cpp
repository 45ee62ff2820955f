// These tests cover large sparse blocks, which the interior-point method splits over cliques.
#include <cmath>
#include <numbers>

#include "support.hpp"

namespace {

using sgcut::Method;
using sgcut::scalar;

TEST(Chordal, ABlockMayPassTheDenseLimit) {
  constexpr Index n = SGC_DENSE_LIMIT + 1;
  const sgcut::Problem problem = cycle(n);
  sgcut::Solver solver(problem, {.method = Method::interior, .gap = 1e-6});
  EXPECT_EQ(solver.solve(), Status::optimal);
  EXPECT_GE(got(solver.bound()), cycle_value(n));
  EXPECT_NEAR(got(solver.bound()), cycle_value(n), 2e-6 * n);
  const Scratch scratch;
  solver.write_certificate(scratch.path("proof"));
  EXPECT_TRUE(sgcut::verify(problem, scratch.path("proof")).holds);
}

TEST(Chordal, TheCompletedMatrixIsSemidefiniteAndHasTheValue) {
  constexpr Index n = 101;
  sgcut::Solver solver(cycle(n), {.method = Method::interior, .gap = 1e-7});
  EXPECT_EQ(solver.solve(), Status::optimal);
  const Matrix x = solver.primal_matrix();
  double value = 0;
  for (Index i = 0; i < n; ++i) {
    EXPECT_NEAR(x(i, i), 1, 1e-5);
    value += (1 - x(i, (i + 1) % n)) / 2;
  }
  EXPECT_NEAR(value, cycle_value(n), 1e-4);
  EXPECT_GE(eigenvalues(x).front(), -1e-9);
}

TEST(Chordal, TheCompactLpHasACutForEachClique) {
  constexpr Index n = 401;
  sgcut::Problem problem = cycle(n);
  problem.add_row(entry(0, 0, 1) <= 0);
  sgcut::Solver solver(problem, {.method = Method::interior, .gap = 1e-6});
  EXPECT_EQ(solver.solve(), Status::optimal);
  sgcut::Lp lp(solver);
  EXPECT_GT(lp.cut_count(), n / 20);
  EXPECT_LT(lp.column_count(), 20 * n);
  EXPECT_EQ(lp.solve(), Status::optimal);
  EXPECT_NEAR(got(lp.value()), cycle_value(n), 1e-3);
}

// The least t with t I − A ⪰ 0 for a path's matrix A is 2 cos(π / (n + 1)).
TEST(Chordal, ASparseMatrixInequalityIsASumOverCliques) {
  constexpr Index n = 200;
  sgcut::Problem problem;
  problem.add_scalars(1);
  problem.add_block(n);
  problem.minimise(scalar(0));
  for (Index j = 0; j < n; ++j) {
    problem.add_row(entry(0, j, j) - scalar(0) == 0);
    for (Index i = 0; i < j; ++i) problem.add_row(entry(0, i, j) == (i + 1 == j ? -1 : 0));
  }
  sgcut::Solver solver(problem, {.method = Method::interior, .gap = 1e-7});
  EXPECT_EQ(solver.solve(), Status::optimal);
  const double optimum = 2 * std::cos(std::numbers::pi / (n + 1));
  EXPECT_LE(got(solver.bound()), optimum + 1e-15);
  EXPECT_NEAR(got(solver.bound()), optimum, 1e-6);
  EXPECT_NEAR(solver.primal_matrix()(7, 8), -1, 1e-6);
}

// Unit vectors of the plane form a chain, and each wants to be a quarter turn from the next. The
// first is fixed, so the relaxation is tight, and the optimum is 1 − n.
sgcut::Program chain_of_phases(Index n) {
  sgcut::Program program;
  const auto c = program.add_variables(n, {-2, 2});
  const auto s = program.add_variables(n, {-2, 2});
  sgcut::Quadratic objective;
  for (Index k = 0; k < n; ++k) {
    program.add_row(c[k] * c[k] + s[k] * s[k] == 1);
    if (k > 0) objective += s[k - 1] * c[k] - c[k - 1] * s[k];
  }
  program.set_bounds(s[0], {0, 0});
  program.minimise(objective);
  return program;
}

TEST(Chordal, ASparseNonconvexProgramIsBoundedOverCliquesAndSolvedLocally) {
  sgcut::Solver solver(chain_of_phases(600), {.gap = 1e-4});
  EXPECT_EQ(solver.solve(), Status::optimal);
  EXPECT_EQ(solver.method(), "interior");
  EXPECT_LE(got(solver.bound()), -599);
  ASSERT_TRUE(solver.solution());
  EXPECT_NEAR(solver.solution().value_or(sgcut::Solution{}).value, -599, 0.6);
  EXPECT_LE(got(solver.solution_violation()), 1e-6);
}

TEST(Chordal, NotesAnActiveTraceBoundOfABlockThatFallsApart) {
  sgcut::Problem problem;
  problem.add_block(200);
  for (Index k = 1; k < 200; ++k) problem.set_cost(entry(0, k - 1, k), 1);
  problem.set_trace_bound(0, 7);
  sgcut::Solver solver(problem, {.method = sgcut::Method::interior});
  EXPECT_EQ(solver.solve(), Status::optimal);
  EXPECT_NE(solver.notes().at(0).find("trace bound of 7"), std::string::npos);
}

}  // namespace
