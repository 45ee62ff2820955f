// These tests cover the interior-point method, and the choice between it and the proximal one.
#include <cmath>
#include <string>

#include "random_problem.hpp"

namespace {

using sgcut::Method;
using sgcut::scalar;

// This returns the least t with t I − A ⪰ 0, where t is written as the difference of two positive
// scalars if `split`.
sgcut::Problem largest_eigenvalue(const Matrix& a, bool split) {
  sgcut::Problem problem;
  problem.add_scalars(split ? 2 : 1, {.lower = split ? 0 : -infinity});
  problem.add_block(a.rows());
  const sgcut::ProblemSum t = split ? scalar(0) - scalar(1) : scalar(0);
  problem.minimise(t);
  for (Index j = 0; j < a.rows(); ++j) {
    for (Index i = 0; i <= j; ++i) problem.add_row(entry(0, i, j) == (i == j ? t : 0) - a(i, j));
  }
  return problem;
}

TEST(Interior, ProvesAMatrixInequalityWithAFreeVariableToSevenDigits) {
  Engine engine(1);
  const Matrix a = with_spectrum({-3, -1, 0.5, 2, 2, 4.25}, engine);
  for (const bool split : {false, true}) {
    sgcut::Solver solver(largest_eigenvalue(a, split), {.method = Method::interior, .gap = 1e-7});
    EXPECT_EQ(solver.solve(), Status::optimal);
    EXPECT_LE(got(solver.bound()), 4.25 + 1e-13);
    EXPECT_NEAR(got(solver.bound()), 4.25, 5e-7);
    EXPECT_EQ(solver.method(), "interior");
  }
}

TEST(Interior, AgreesWithTheProximalMethodOnEveryKindOfConstraint) {
  for (Index seed = 0; seed < 20; ++seed) {
    const sgcut::Problem problem = planted_interior(seed).problem;
    sgcut::Solver interior(problem, {.method = Method::interior, .gap = 1e-6});
    sgcut::Solver proximal(problem, {.method = Method::proximal, .gap = 1e-6});
    EXPECT_EQ(interior.solve(), Status::optimal) << seed;
    proximal.solve();
    EXPECT_NEAR(got(interior.estimate()), got(proximal.estimate()),
                1e-4 * std::abs(got(proximal.estimate())))
        << seed;
  }
}

TEST(Interior, ProvesInfeasibility) {
  sgcut::Problem problem = largest_eigenvalue(Matrix{{2, 1}, {1, 2}}, false);
  problem.add_row(scalar(0) <= 2.5);
  EXPECT_EQ(sgcut::Solver(problem, {.method = Method::interior}).solve(), Status::infeasible);
}

TEST(Interior, TakesOverWhereTheProximalMethodIsSlow) {
  Engine engine(1);
  const Matrix a =
      with_spectrum({-3e4, -2e3, -100, -1, 0.5, 2, 4, 4.2, 4.24, 4.249, 4.2499, 4.25}, engine);
  sgcut::Solver solver(largest_eigenvalue(a, false), {.gap = 1e-8});
  EXPECT_EQ(solver.solve(), Status::optimal);
  EXPECT_EQ(solver.method(), "interior");
  EXPECT_NEAR(got(solver.bound()), 4.25, 1e-7);
  solver.problem().add_row(scalar(0) >= 5);
  EXPECT_EQ(solver.solve(), Status::optimal);
  EXPECT_TRUE(solver.used_warm_start());
}

// min 3 (x − y)² − 2 (x − y) is flat along x = y, so no dual matrix is definite.
sgcut::Problem without_dual_interior() {
  sgcut::Problem problem;
  problem.add_block(3);
  problem.add_row(entry(0, 0, 0) == 1);
  problem.minimise(3 * entry(0, 1, 1) - 2 * entry(0, 0, 1) + 3 * entry(0, 2, 2) -
                   6 * entry(0, 1, 2) + 2 * entry(0, 0, 2));
  return problem;
}

TEST(Interior, WithoutAProofItsNoteNamesATraceBoundThatGivesOne) {
  sgcut::Solver solver(without_dual_interior());
  EXPECT_EQ(solver.solve(), Status::optimal);
  ASSERT_FALSE(solver.bound());
  const std::string note = solver.notes().at(0);
  const std::string lead = "trace-bound at ";
  solver.problem().set_trace_bound(0, std::stod(note.substr(note.find(lead) + lead.size())));
  EXPECT_EQ(solver.solve(), Status::optimal);
  EXPECT_NEAR(got(solver.bound()), -1.0 / 3, 1e-4);
  EXPECT_TRUE(solver.notes().empty());
}

TEST(Interior, ItsCompactLpIsAsStrongAsItsBound) {
  sgcut::Solver solver(cycle(7), {.method = Method::interior});
  EXPECT_EQ(solver.solve(), Status::optimal);
  sgcut::Lp lp(solver);
  EXPECT_EQ(lp.solve(), Status::optimal);
  EXPECT_NEAR(got(lp.value()), cycle_value(7), 1e-3);
}

}  // namespace
