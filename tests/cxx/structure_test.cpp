// These tests cover every structure that presolve finds must end in a tight proof.
#include <string>

#include "random_problem.hpp"

namespace {

TEST(Structure, EveryShapeIsSolvedAndProved) {
  const Scratch scratch;
  for (Index seed = 0; seed < case_count(100); ++seed) {
    SCOPED_TRACE(seed);
    const auto shape = static_cast<Shape>(seed % shape_count);
    const sgcut::Problem problem = planted_structure(shape, seed).problem;
    const double sign = problem.sense() == sgcut::Sense::minimise ? 1 : -1;
    const double optimum = shape == Shape::many_boxes ? 2100 : 20;
    // A squared equality has no finite multiplier, which limits the accuracy of its proof.
    const double gap = shape == Shape::square ? 1e-3 : 1e-5;
    sgcut::Solver solver(problem, {.gap = gap, .max_iterations = 20'000});
    EXPECT_EQ(solver.solve(), Status::optimal);
    EXPECT_LE(sign * got(solver.bound()), optimum);
    EXPECT_GE(sign * got(solver.bound()), optimum * (1 - 2 * gap));
    solver.write_certificate(scratch.path("proof"));
    EXPECT_EQ(sgcut::verify(problem, scratch.path("proof")).bound, solver.bound());
  }
}

// With tr X ≤ 1 + t and Xᵢᵢ ≥ xᵢ², the sum of n variables is at most √(n t).
TEST(Structure, AnActiveTraceBoundOnABox) {
  sgcut::Problem problem = sgcut::Problem::boxqp(Matrix(16, 16), Vector(16, 1.0));
  problem.set_trace_bound(0, 5);
  sgcut::Solver solver(problem);
  EXPECT_EQ(solver.solve(), Status::optimal);
  EXPECT_GE(got(solver.bound()), 8);
  EXPECT_LE(got(solver.bound()), 8.002);
}

Index steps_on_a_simplex(Index seed, double upper) {
  constexpr Index n = 30;
  Engine engine(seed);
  const Matrix q = random_symmetric(n + 1, engine);
  sgcut::Problem problem;
  problem.add_block(n + 1);
  problem.set_bounds(entry(0, 0, 0), {1, 1});
  for (Index i = 0; i <= n; ++i) {
    sgcut::Terms product{{entry(0, i, 0), i == 0 ? -2.0 : -1.0}};
    for (Index j = 1; j <= n; ++j) {
      product.add(entry(0, i, j), i == j ? 2 : 1);
      problem.set_cost(entry(0, i, j), i == 0 ? 0 : q(i, j) + (i == j ? 2 : 0));
      problem.set_bounds(entry(0, i, j), {0, i == 0 ? upper : infinity});
    }
    problem.add_row(product, {0, 0});
  }
  EXPECT_EQ(sgcut::Solver(problem).solve(), Status::optimal);
  sgcut::Solver solver(problem, {.method = sgcut::Method::proximal});
  EXPECT_EQ(solver.solve(), Status::optimal);
  return solver.iterations();
}

TEST(Structure, ARedundantUpperBoundOnASimplexCostsLittle) {
  Index with = 0;
  Index without = 0;
  for (Index seed = 0; seed < 8; ++seed) {
    with += steps_on_a_simplex(seed, 1);
    without += steps_on_a_simplex(seed, infinity);
  }
  EXPECT_LE(with, without * 3 / 2);
}

TEST(Structure, AProblemTooLargeForTheTimeGetsACheapBoundAndANote) {
  sgcut::Problem problem;
  problem.add_block(15'000);
  problem.add_scalars(50'000'000, {0, 1});
  problem.set_cost(entry(0, 3, 14'000), 1);
  problem.set_cost(sgcut::scalar(49'999'999), -2);
  problem.set_trace_bound(0, 10);
  for (const sgcut::Method method : {sgcut::Method::proximal, sgcut::Method::kelley}) {
    sgcut::Solver solver(problem, {.method = method, .time_limit = 5});
    EXPECT_EQ(solver.solve(), Status::time_limit);
    EXPECT_NEAR(got(solver.bound()), -12, 1e-9);
    EXPECT_NE(solver.notes().at(0).find("was not started"), std::string::npos);
  }
}

}  // namespace
