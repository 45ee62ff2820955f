#include <string>

#include "support.hpp"

namespace {

using sgcut::Master;
using sgcut::Problem;
using sgcut::Solver;

constexpr auto kelley = sgcut::Method::kelley;

// This returns min ⟨C, X⟩ with tr X = 1.
Problem unit_trace(const Matrix& c) {
  Problem problem = Problem::spca(c, 1e6);
  problem.set_l1_bound(0, infinity);
  problem.set_sense(sgcut::Sense::minimise);
  return problem;
}

double first_master(const Problem& problem, const std::string& cone, Master master = Master::glpk) {
  Solver solver(problem, {.method = kelley, .plain = true, .cone = cone, .master = master});
  solver.step();
  return got(solver.estimate());
}

// For C = J − I of order n, the optimum over width m is (I − J / m) m / (n (m − 1)), or a multiple.
TEST(Kelley, FirstMastersMatchClosedFormsForEachCone) {
  Matrix c(5, 5);
  for (Index k = 0; k < 25; ++k) c.data()[k] = k % 6 == 0 ? 0 : 1;
  EXPECT_NEAR(first_master(unit_trace(c), "lp"), -4, 1e-6);
  EXPECT_NEAR(first_master(unit_trace(c), "soc"), -4, 1e-5);
  EXPECT_NEAR(first_master(unit_trace(c), "fw:3"), -2, 1e-4);
  EXPECT_NEAR(first_master(unit_trace(c), "fw:4"), -4.0 / 3, 1e-4);
  EXPECT_NEAR(first_master(unit_trace(c), "fw:9"), -1, 1e-4);
}

TEST(Kelley, BothMastersGiveTheSameValue) {
  for (const Problem& problem :
       {random_boxqp(8, 1), Problem::spca(sgcut::generate_covariance(8, 1), 3)}) {
    for (const char* cone : {"lp", "soc"}) {
      EXPECT_NEAR(first_master(problem, cone, Master::splitting) / first_master(problem, cone), 1,
                  2e-4)
          << cone;
    }
  }
}

// A slack row on an entry off the diagonal turns pricing off, and changes nothing else.
TEST(Kelley, PricingLeavesTheMastersValueUnchanged) {
  Problem problem = Problem::spca(sgcut::generate_covariance(40, 2), 6);
  problem.set_sense(sgcut::Sense::minimise);
  const double priced = first_master(problem, "lp");
  problem.add_row({{entry(0, 0, 1), 1}}, {-9, 9});
  EXPECT_NEAR(priced, first_master(problem, "lp"), 1e-7);
}

TEST(Kelley, PlainAddsOneCutARoundAndStopsOnTheLeastEigenvalue) {
  Engine engine(1);
  for (const char* gauge : {"1", "2", "inf", "kyfan:2"}) {
    Solver solver(unit_trace(with_spectrum({-2, -1, 0, 3}, engine)),
                  {.method = kelley, .plain = true, .gauge = gauge});
    double last = -infinity;
    while (solver.step() == Status::running) {
      EXPECT_EQ(solver.export_cuts().size(), solver.iterations());
      EXPECT_GE(got(solver.estimate()), last - 1e-7);
      EXPECT_GE(got(solver.bound()), got(solver.estimate()) - 1e-6);
      EXPECT_NEAR(got(solver.least_eigenvalue()), eigenvalues(solver.primal_matrix())[0], 1e-12);
      last = got(solver.estimate());
    }
    EXPECT_EQ(solver.status(), Status::optimal);
    EXPECT_GT(got(solver.least_eigenvalue()), -1e-6);
    EXPECT_NEAR(got(solver.estimate()), -2, 1e-4);
  }
}

TEST(Kelley, TheDefaultConvergesWithEitherMaster) {
  for (const Master master : {Master::glpk, Master::splitting}) {
    Solver solver(cycle(5), {.method = kelley, .master = master});
    EXPECT_EQ(solver.solve(), Status::optimal);
    EXPECT_GE(got(solver.bound()), cycle_value(5));
    EXPECT_NEAR(got(solver.bound()), cycle_value(5), 1e-3);
  }
}

TEST(Kelley, TheDefaultClosesMoreGapThanPlainInAsManyRounds) {
  const auto bound = [](bool plain) {
    Solver solver(
        random_boxqp(24, 3),
        {.method = kelley, .max_iterations = 40, .plain = plain, .gauge = "2", .rank = "all"});
    solver.solve();
    return got(solver.bound());
  };
  EXPECT_LT(bound(false), bound(true));
}

TEST(Kelley, CutsOffTheRayOfAnUnboundedMaster) {
  Problem problem;  // min X₀₀ + 4 X₀₁ + 5 X₁₁ + 2 X₀₂ with X₂₂ = 1
  problem.add_block(3);
  problem.set_objective(
      {{entry(0, 0, 0), 1}, {entry(0, 0, 1), 2}, {entry(0, 1, 1), 5}, {entry(0, 0, 2), 1}});
  problem.set_bounds(entry(0, 2, 2), {1, 1});
  Solver solver(problem, {.method = kelley, .plain = true});
  EXPECT_EQ(solver.step(), Status::running);
  EXPECT_FALSE(solver.estimate());
  EXPECT_EQ(solver.solve(), Status::optimal);
  EXPECT_NEAR(got(solver.estimate()), -5, 1e-3);
}

TEST(Kelley, UsesTheCallersOracle) {
  sgcut::Oracle oracle(sgcut::Gauge::lp(2));
  oracle.set_max_support(3);
  Solver solver(cycle(7), {.method = kelley, .max_iterations = 5});
  solver.set_oracle(oracle);
  solver.solve();
  const sgcut::CutSet cuts = solver.export_cuts();
  ASSERT_GT(cuts.size(), 0);
  for (Index k = 0; k < cuts.size(); ++k) EXPECT_LE(cuts.cut(k).support().size(), 3U);
  solver.clear_oracle();
  solver.set_option("max-iterations", "none");
  EXPECT_EQ(solver.solve(), Status::optimal);
}

TEST(Kelley, GoesOnFromTheCompactMaster) {
  Solver solver(random_boxqp(20, 2));
  solver.solve();
  const double bound = got(solver.bound());
  solver.set_options({.method = kelley, .max_iterations = 1, .plain = true});
  solver.solve();
  EXPECT_TRUE(solver.used_warm_start());
  EXPECT_LE(got(solver.estimate()), bound * (1 + 1e-7));
}

TEST(Kelley, EndsAtOnceIfTheProximalMethodHasMetTheGap) {
  Solver solver(random_boxqp(30, 2));
  solver.solve();
  solver.set_options({.method = kelley, .max_iterations = 5});
  EXPECT_EQ(solver.solve(), Status::optimal);
  EXPECT_EQ(solver.iterations(), 1);
}

TEST(Kelley, RefusesAConeThatCannotBeSeparatedExactly) {
  Solver solver(cycle(201), {.method = kelley, .cone = "fw:20"});
  EXPECT_TRUE(fails([&] { solver.solve(); }, SGC_ERROR_ARGUMENT, "fw:20"));
}

// min X₁₁ with X₀₀ ≤ 10⁻⁴ and X₀₁ = 0.01 is 1, and an eigenvalue of −10⁻⁶ is worth a hundredth of
// it.
TEST(Kelley, OptimalMeansTheGapAndNotOnlyASmallEigenvalue) {
  sgcut::Problem problem;
  problem.add_block(2);
  problem.set_bounds(entry(0, 0, 0), {0, 1e-4});
  problem.set_bounds(entry(0, 0, 1), {0.01, 0.01});
  problem.set_trace_bound(0, 10);
  problem.set_cost(entry(0, 1, 1), 1);
  sgcut::Solver solver(problem, {.method = sgcut::Method::kelley, .plain = true});
  EXPECT_EQ(solver.solve(), Status::optimal);
  EXPECT_NEAR(got(solver.bound()), 1, 1e-4);
  sgcut::Solver loose(problem,
                      {.method = sgcut::Method::kelley, .plain = true, .psd_tolerance = 1e-4});
  EXPECT_EQ(loose.solve(), Status::stalled);
  EXPECT_NE(loose.notes().at(0).find("psd-tolerance"), std::string::npos);
}

TEST(Kelley, MinorsEndARoundAtAToleranceBelowTheMasters) {
  sgcut::Solver solver(cycle(5), {.method = sgcut::Method::kelley,
                                  .gap = 1e-12,
                                  .max_iterations = 2,
                                  .cone = "fw:3",
                                  .psd_tolerance = 1e-12});
  solver.solve();
  EXPECT_GE(got(solver.bound()), cycle_value(5));
}

}  // namespace
