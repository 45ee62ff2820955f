// These tests cover the low-rank method, and all that stays sparse around it.
#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <numeric>
#include <string>
#include <utility>
#include <vector>

#include "random_problem.hpp"

namespace {

using sgcut::Method;
using sgcut::Solver;

// The weights are ±1.
sgcut::Program torus(Index side) {
  Engine engine(side);
  std::vector<sgcut::Edge> edges;
  for (Index k = 0; k < side * side; ++k) {
    for (const Index other : {k / side * side + (k + 1) % side, (k + side) % (side * side)})
      edges.push_back({k, other, draw(engine, 0, 1) == 0 ? 1.0 : -1.0});
  }
  return sgcut::Program::maxcut(side * side, edges);
}

TEST(LowRank, IsChosenForACutAndReachesSevenDigits) {
  Solver solver(cycle(41), {.gap = 1e-7});
  EXPECT_EQ(solver.solve(), Status::optimal);
  EXPECT_EQ(solver.method(), "low-rank");
  EXPECT_GE(got(solver.bound()), cycle_value(41));
  EXPECT_NEAR(got(solver.bound()), cycle_value(41), 1e-7 * 41);
}

TEST(LowRank, SolvesCapsRangesAndSlacksWithAFeasiblePoint) {
  for (Index seed = 0; seed < 10; ++seed) {
    const auto [problem, optimum] = planted_diagonal(30, seed);
    Solver solver(problem, {.method = Method::low_rank, .gap = 1e-8});
    ASSERT_EQ(solver.solve(), Status::optimal) << seed;
    EXPECT_NEAR(got(solver.bound()) / optimum, 1, 2e-8);
    const Matrix x = solver.primal_matrix();
    for (Index row = 0; row < problem.row_count(); ++row) {
      double value = 0;
      for (const auto& [at, coefficient] : problem.row_terms(row))
        value +=
            coefficient * (at.block == SGC_SCALAR ? solver.primal_scalars()[at.i] : x(at.i, at.j));
      const auto [lower, upper] = problem.row_range(row);
      EXPECT_NEAR(std::clamp(value, lower, upper), value, 1e-12 * std::abs(upper));
    }
  }
}

TEST(LowRank, RefusesAnyOtherProblemAndSaysWhy) {
  sgcut::Problem problem = cycle(41);
  problem.set_bounds(entry(0, 0, 1), {.lower = -0.5});
  EXPECT_TRUE(fails([&] { Solver(problem, {.method = Method::low_rank}).solve(); },
                    SGC_ERROR_ARGUMENT, "diagonal"));
  Solver automatic(problem);
  EXPECT_EQ(automatic.solve(), Status::optimal);
  EXPECT_NE(automatic.method(), "low-rank");
}

// The cost is the projector away from 20 columns with rows of length 1. Only their Gram matrix has
// the value 0.
TEST(LowRank, RaisesItsRankUntilTheProofPasses) {
  constexpr Index n = 260;
  constexpr Index rank = 20;
  Engine engine(1);
  const Matrix draws = random_symmetric(n, engine);
  std::vector<Vector> basis(rank, Vector(n));
  for (Index i = 0; i < n; ++i) {
    const double length = lp_norm(Vector(&draws.data()[i * n], &draws.data()[i * n + rank]), 2);
    for (Index k = 0; k < rank; ++k) basis[k][i] = draws(k, i) / length;
  }
  for (Index k = 0; k < rank; ++k) {
    for (Index l = 0; l < k; ++l) {
      const double along =
          std::inner_product(basis[k].begin(), basis[k].end(), basis[l].begin(), 0.0);
      for (Index i = 0; i < n; ++i) basis[k][i] -= along * basis[l][i];
    }
    const double length = lp_norm(basis[k], 2);
    for (double& value : basis[k]) value /= length;
  }
  sgcut::Problem problem;
  problem.add_block(n);
  for (Index j = 0; j < n; ++j) {
    problem.set_bounds(entry(0, j, j), {1, 1});
    for (Index i = 0; i <= j; ++i) {
      double cost = 0;
      for (const Vector& vector : basis) cost -= vector[i] * vector[j];
      problem.set_cost(entry(0, i, j), cost);
    }
  }
  Solver solver(problem, {.method = Method::low_rank, .gap = 1e-6});
  EXPECT_EQ(solver.solve(), Status::optimal);
  EXPECT_NEAR(got(solver.bound()), -n, 1e-3);
  EXPECT_GE(solver.primal_factor().columns(), rank);
}

TEST(LowRank, LeavesAWarmStartForItselfAndForTheProximalMethod) {
  Solver solver(cycle(41));
  solver.solve();
  const Index cold = solver.iterations();
  solver.problem().set_cost(entry(0, 0, 0), 0.6);
  EXPECT_EQ(solver.solve(), Status::optimal);
  EXPECT_TRUE(solver.used_warm_start());
  EXPECT_LT(solver.iterations(), cold);
  solver.problem().set_bounds(entry(0, 0, 1), {.lower = -0.9});
  EXPECT_EQ(solver.solve(), Status::optimal);
  EXPECT_TRUE(solver.used_warm_start());
  EXPECT_GE(solver.primal_matrix()(0, 1), -0.901);
}

TEST(LowRank, EveryMethodGivesItsPointAsAFactor) {
  for (const Method method : {Method::low_rank, Method::proximal, Method::interior}) {
    Solver solver(cycle(5), {.method = method, .gap = 1e-7});
    solver.solve();
    const Matrix v = solver.primal_factor();
    double product = 0;
    for (Index k = 0; k < v.columns(); ++k) product += v(0, k) * v(1, k);
    EXPECT_NEAR(product, std::cos(0.8 * std::numbers::pi), 1e-3);
    EXPECT_NEAR(product, solver.primal_matrix()(0, 1), 1e-6);
  }
}

TEST(LowRank, NothingOnAHugeBlockIsDense) {
  constexpr Index n = 30'001;
  const Scratch scratch;
  const sgcut::Problem problem = cycle(n);
  Solver solver(problem, {.gap = 1e-3});
  ASSERT_EQ(solver.solve(), Status::optimal);
  EXPECT_GE(got(solver.bound()), cycle_value(n));
  EXPECT_EQ(solver.primal_factor().rows(), n);
  EXPECT_TRUE(fails([&] { solver.primal_matrix(); }, SGC_ERROR_LIMIT, "factor"));
  solver.write_certificate(scratch.path("proof"));
  EXPECT_EQ(sgcut::verify(problem, scratch.path("proof")).bound, solver.bound());
  EXPECT_EQ(sgcut::Lp(solver).column_count(), 2 * n);
  const sgcut::Cut cut = solver.export_cuts().cut(0);
  EXPECT_EQ(cut.nonzero_count(), 2 * n);
  EXPECT_TRUE(fails([&] { cut.matrix(); }, SGC_ERROR_LIMIT, "dense"));
  for (const Method method : {Method::proximal, Method::kelley})
    EXPECT_TRUE(
        fails([&] { Solver(problem, {.method = method}).solve(); }, SGC_ERROR_LIMIT, "16000"));
  EXPECT_TRUE(fails([&] { sgcut::Search{problem}; }, SGC_ERROR_LIMIT, "the search"));
}

TEST(LowRank, ASparseCutIsSavedSparseAndProvedAgain) {
  const Scratch scratch;
  Solver solver(torus(46).relax(), {.gap = 1e-2});
  solver.solve();
  solver.export_cuts().write(scratch.path("cuts"));
  const sgcut::Triplets written = solver.export_cuts().cut(0).triplets();
  const sgcut::Triplets read = sgcut::CutSet::read(scratch.path("cuts")).cut(0).triplets();
  EXPECT_EQ(std::pair(read.i, read.j), std::pair(written.i, written.j));
  EXPECT_NEAR(read.values.back(), written.values.back(), 1e-9);
  EXPECT_TRUE(scratch.read("cuts").starts_with("sgcut-cuts 2\n"));
  const std::string head = "sgcut-cuts 2\ncuts 1\ncut 0 50000 2 sparse\n7 40000\n0 1\n";
  EXPECT_EQ(
      sgcut::CutSet::read(scratch.write("good", head + "0 -1 1 1\nend\n")).cut(0).nonzero_count(),
      3);
  EXPECT_TRUE(fails([&] { sgcut::CutSet::read(scratch.write("bad", head + "0 -1.01 1 1\nend\n")); },
                    SGC_ERROR_CERTIFICATE, "not positive semidefinite"));
}

TEST(LowRank, ItsCompactLpHasOnlyTheGraphsEntriesAndIsAsStrong) {
  Solver solver(torus(18).relax());
  solver.solve();
  sgcut::Lp lp(solver);
  EXPECT_LE(lp.column_count(), 3 * 18 * 18);
  EXPECT_EQ(lp.solve(), Status::optimal);
  EXPECT_NEAR(got(lp.value()) / got(solver.bound()), 1, 1e-4);
}

// Each term is 0 at the planted point, and never less.
TEST(LowRank, RoundsALargeSparseBinaryProgramToItsPlantedOptimum) {
  constexpr Index n = 600;
  Engine engine(2);
  sgcut::Program program;
  const auto x = program.add_binaries(n);
  const auto wrong = [&](Index j) { return j % 3 == 0 ? 1 - x[j] : x[j] + 0; };
  sgcut::Quadratic objective = 5 + wrong(0) * wrong(0);
  for (Index k = 0; k < 4 * n; ++k) {
    const sgcut::Linear difference = wrong(k % n) - wrong(draw(engine, 0, n - 1));
    objective += difference * difference;
  }
  program.minimise(objective);
  Solver solver(program.relax());
  EXPECT_EQ(solver.solve(), Status::optimal);
  EXPECT_EQ(solver.method(), "low-rank");
  EXPECT_EQ(solver.solution().value().value, 5);
  EXPECT_NEAR(got(solver.bound()), 5, 1e-3);
}

// The best cut of such a torus weighs about 0.70 for each node, beyond half of all its weights.
TEST(LowRank, RoundsATorusWithinAFewPerCent) {
  const sgcut::Program program = torus(40);
  Solver solver(program.relax());
  solver.solve();
  EXPECT_GE(solver.solution().value().value - program.evaluate(Vector(1600, 0.5)).value,
            0.67 * 1600);
}

TEST(LowRank, ThreadsShareASweepAndRepeatTheirResult) {
  const std::array programs{torus(130),
                            sgcut::Program::maxcut(5000, sgcut::generate_graph(5000, 0.003))};
  for (const sgcut::Program& program : programs) {
    Vector values;
    for (const Index threads : {1, 2, 2}) {
      Solver solver(program.relax(), {.gap = 0.5, .threads = threads});
      solver.solve();
      values.push_back(got(solver.primal_value()));
    }
    EXPECT_NE(values[0], values[1]);
    EXPECT_NEAR(values[0] / values[1], 1, 0.05);
    EXPECT_EQ(values[1], values[2]);
  }
}

TEST(LowRank, EveryLimitLeavesAValidBound) {
  const sgcut::Problem problem = torus(20).relax();
  Solver exact(problem, {.gap = 1e-6});
  exact.solve();
  const auto check = [&](const sgcut::SolverOptions& options, Status status, double most) {
    Solver solver(problem, options);
    EXPECT_EQ(solver.solve(), status);
    EXPECT_GE(got(solver.bound()), got(exact.primal_value()));
    EXPECT_LE(got(solver.bound()), most * got(exact.bound()));
  };
  check({.max_iterations = 30}, Status::iteration_limit, 1.02);
  check({.time_limit = 0}, Status::time_limit, 1.5);
  check({.cutoff = 1.05 * got(exact.bound())}, Status::cutoff, 1.06);
}

}  // namespace
