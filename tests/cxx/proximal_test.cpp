#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numbers>
#include <string>
#include <vector>

#include "support.hpp"

namespace {

using sgcut::Problem;
using sgcut::Solver;

void expect_upper_bound(const Problem& problem, double value, double gap = 1e-4) {
  Solver solver(problem, {.gap = gap});
  EXPECT_EQ(solver.solve(), Status::optimal);
  EXPECT_GE(got(solver.bound()), value - 1e-14 * std::abs(value));
  EXPECT_LE(got(solver.bound()), value + 2 * gap * std::abs(value));
}

TEST(Proximal, MaxCutOfOddCycles) {
  expect_upper_bound(cycle(5), cycle_value(5));
  expect_upper_bound(cycle(41), cycle_value(41));
  expect_upper_bound(cycle(41), cycle_value(41), 1e-7);
}

TEST(Proximal, LovaszNumberOfThePentagon) {
  Problem problem;
  problem.set_sense(sgcut::Sense::maximise);
  problem.add_block(5);
  sgcut::Terms trace;
  for (Index j = 0; j < 5; ++j) {
    trace.add(entry(0, j, j), 1);
    problem.add_row({{entry(0, j, (j + 1) % 5), 1}}, {0, 0});
    for (Index i = 0; i <= j; ++i) problem.set_cost(entry(0, i, j), 1);
  }
  problem.add_row(trace, {1, 1});
  expect_upper_bound(problem, std::sqrt(5));
}

// The least bisection of a cycle relaxes to n λ₂ / 4, on a face with no interior.
TEST(Proximal, BisectionWithItsBalanceRow) {
  Problem problem = cycle(24, -1);
  sgcut::Terms balance;
  for (Index j = 0; j < 24; ++j) {
    for (Index i = 0; i <= j; ++i) balance.add(entry(0, i, j), 1);
  }
  problem.add_row(balance, {0, 0});
  expect_upper_bound(problem, -12 * (1 - std::cos(std::numbers::pi / 12)));
}

TEST(Proximal, AConcaveBoxQpIsSolvedExactly) {
  const Problem problem =
      Problem::boxqp(Matrix{{-4, 1, 0}, {1, -2, 0}, {0, 0, -1}}, Vector{1, 0.5, 3});
  expect_upper_bound(problem, 2.0 / 7 + 2.5);
  Solver solver(problem);
  solver.solve();
  const Vector x = solver.solution().value_or(sgcut::Solution{}).x;
  EXPECT_NEAR(x.at(0), 2.5 / 7, 1e-6);
  EXPECT_NEAR(solver.primal_matrix()(0, 2), 3.0 / 7, 2e-2);
  EXPECT_EQ(x.at(2), 1);
}

// With a convex diagonal, some vertex is optimal.
TEST(Proximal, BoxQpSolutionAndBoundEncloseTheBestVertex) {
  for (Index seed = 0; seed < 5; ++seed) {
    sgcut::BoxQp data = sgcut::generate_boxqp(12, 1, seed);
    for (Index i = 0; i < 12; ++i) data.q(i, i) = std::abs(data.q(i, i));
    double best = 0;
    for (Index mask = 0; mask < 1 << 12; ++mask) {
      double value = 0;
      for (Index k = 0; k < 144; ++k) {
        const bool both = (mask >> k % 12 & mask >> k / 12 & 1) != 0;
        value += both ? data.q.data()[k] / 2 + (k % 13 == 0 ? data.c[k / 12] : 0) : 0;
      }
      best = std::max(best, value);
    }
    Solver solver(Problem::boxqp(data));
    EXPECT_EQ(solver.solve(), Status::optimal);
    EXPECT_GE(got(solver.bound()), best);
    EXPECT_DOUBLE_EQ(solver.solution().value_or(sgcut::Solution{}).value, best);
  }
}

// Five variables with correlation 0.8 among uncorrelated ones give 1 + 4 × 0.8.
TEST(Proximal, SparsePcaFindsAPlantedGroup) {
  for (const Index n : {20, 90}) {
    Matrix covariance(n, n);
    for (Index i = 0; i < n; ++i) covariance(i, i) = 1;
    for (Index k = 0; k < 25; ++k) covariance(3 * (k % 5), 3 * (k / 5)) = k % 6 == 0 ? 1 : 0.8;
    expect_upper_bound(Problem::spca(covariance, 5), 4.2);
    Solver solver(Problem::spca(covariance, 5));
    solver.solve();
    const Vector x = solver.solution().value_or(sgcut::Solution{}).x;
    EXPECT_EQ(std::ranges::count(x, 0.0), n - 5);
    EXPECT_NEAR(x.at(12), std::sqrt(0.2), 1e-12);
  }
}

// A second row, though it is slack, hides the structure that screening needs.
TEST(Proximal, ScreeningAgreesWithTheWholeProblem) {
  for (const double sparsity : {2.0, 4.0, 9.0}) {
    Problem problem = Problem::spca(sgcut::generate_covariance(80, 3), sparsity);
    Solver screened(problem);
    problem.add_row({{entry(0, 0, 1), 1}}, {.upper = 9});
    Solver whole(problem);
    EXPECT_EQ(screened.solve(), Status::optimal);
    EXPECT_EQ(whole.solve(), Status::optimal);
    EXPECT_NEAR(got(screened.bound()) / got(whole.bound()), 1, 2e-4);
  }
}

TEST(Proximal, ProvesABoundWithoutATraceBound) {
  Problem problem;  // min X₀₀ + 4 X₁₁ with X₀₁ = 1
  problem.add_block(2);
  problem.set_objective({{entry(0, 0, 0), 1}, {entry(0, 1, 1), 4}});
  problem.add_row({{entry(0, 0, 1), 0.5}}, {1, 1});
  Solver solver(problem);
  EXPECT_EQ(solver.solve(), Status::optimal);
  EXPECT_LE(got(solver.bound()), 4);
  EXPECT_NEAR(got(solver.bound()), 4, 8e-4);
  EXPECT_NEAR(solver.multipliers().at(0), 4, 1e-2);
}

TEST(Proximal, FreeScalarsGetAProofUnlessTheirColumnsDependOnEachOther) {
  Problem problem;  // min 0.7 s + 0.1 t with [s + t, 1; 1, s − t] ⪰ 0
  problem.add_block(2);
  problem.add_scalars(2);
  problem.set_objective({{sgcut::scalar(0), 0.7}, {sgcut::scalar(1), 0.1}});
  problem.add_row({{entry(0, 0, 0), 1}, {sgcut::scalar(0), -1}, {sgcut::scalar(1), -1}}, {0, 0});
  problem.add_row({{entry(0, 1, 1), 1}, {sgcut::scalar(0), -1}, {sgcut::scalar(1), 1}}, {0, 0});
  problem.set_bounds(entry(0, 0, 1), {1, 1});
  Solver solver(problem);
  EXPECT_EQ(solver.solve(), Status::optimal);
  EXPECT_LE(got(solver.bound()), std::sqrt(0.48));
  EXPECT_NEAR(got(solver.bound()), std::sqrt(0.48), 1e-4);
  EXPECT_NEAR(solver.primal_scalars().at(0), 0.7 / std::sqrt(0.48), 2e-2);

  using sgcut::scalar;  // s becomes s + 2 u
  problem.add_scalars(1);
  problem.set_cost(scalar(2), 1.4);
  for (const Index row : {0, 1}) {
    std::vector<sgcut::Term> terms = problem.row_terms(row);
    terms.push_back({scalar(2), -2});
    problem.set_row_terms(row, terms);
  }
  Solver second(problem);
  EXPECT_EQ(second.solve(), Status::optimal);
  EXPECT_FALSE(second.bound());
  EXPECT_NEAR(got(second.estimate()), std::sqrt(0.48), 2e-4);
  EXPECT_NE(second.notes().at(0).find("bounds on the scalars"), std::string::npos);
}

TEST(Proximal, NotesAnActiveTraceBound) {
  Problem problem;
  problem.add_block(2);
  problem.set_cost(entry(0, 0, 1), 1);
  problem.set_trace_bound(0, 7);
  Solver solver(problem);
  EXPECT_EQ(solver.solve(), Status::optimal);
  EXPECT_NEAR(got(solver.bound()), -7, 1e-3);
  EXPECT_NE(solver.notes().at(0).find("trace bound of 7"), std::string::npos);
}

TEST(Proximal, TheCompactLpsOwnRowsDoNotGrowWithTheObjective) {
  Matrix covariance = sgcut::generate_covariance(8, 1);
  for (Index k = 0; k < 64; ++k) covariance.data()[k] *= 1e16;
  Solver solver(Problem::spca(covariance, 2));
  solver.solve();
  sgcut::Lp lp(solver);
  for (Index r = 0; r < lp.row_count(); ++r) {
    const auto [columns, coefficients] = lp.row_terms(r);
    EXPECT_NEAR(lp_norm(coefficients, infinity), 1.5, 0.5);
  }
  lp.solve();
  EXPECT_NEAR(got(lp.value()) / got(solver.bound()), 1, 2e-4);
}

TEST(Proximal, TheCompactLpIsAsStrongAsTheBound) {
  for (const Problem& problem :
       {random_boxqp(25, 1), Problem::boxqp(sgcut::generate_boxqp(70, 0.2, 1)), cycle(9),
        Problem::spca(sgcut::generate_covariance(15, 1), 3)}) {
    Solver solver(problem);
    solver.solve();
    sgcut::Lp lp(solver);
    ASSERT_EQ(lp.solve(), Status::optimal);
    EXPECT_LE(got(lp.value()), got(solver.bound()) * (1 + 1e-7));
    EXPECT_GE(got(lp.value()), got(solver.bound()) * (1 - 2e-4));
    EXPECT_EQ(lp.cut_count(), 1);
    EXPECT_EQ(lp.row(lp.row_count() - 1).kind, sgcut::RowKind::cut);

    // The rows, the point and the duals are those of an optimal pair.
    const Vector x = lp.primal();
    const Vector y = lp.duals();
    double value = 0;
    for (Index j = 0; j < lp.column_count(); ++j) value += lp.column(j).cost * x[j];
    EXPECT_NEAR(value / got(lp.value()), 1, 1e-9);
    for (Index r = 0; r < lp.row_count(); ++r) {
      const auto [columns, coefficients] = lp.row_terms(r);
      double activity = 0;
      for (std::size_t k = 0; k < columns.size(); ++k) activity += coefficients[k] * x[columns[k]];
      const auto [lower, upper] = lp.row(r).range;
      EXPECT_NEAR(activity, std::clamp(activity, lower, upper), 1e-5);
      if (std::abs(y[r]) > 1e-6) {
        EXPECT_NEAR(activity, y[r] > 0 ? upper : lower, 1e-5);
      }
    }
  }
}

}  // namespace
