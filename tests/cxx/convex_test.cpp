// These tests cover convex programs, convex objectives of problems, and second-order cones.
#include <array>
#include <cmath>
#include <regex>
#include <string>
#include <vector>

#include "convex_models.hpp"

namespace {

using sgcut::Method;
using sgcut::scalar;

// This checks the bound at every step and the last certificate, and returns whether the bound is
// tight.
bool proves(const sgcut::Problem& problem, double optimum, const sgcut::SolverOptions& options,
            double tolerance = 1e-5) {
  const double sign = problem.sense() == sgcut::Sense::minimise ? 1 : -1;
  sgcut::Solver solver(problem, options);
  for (Status status = Status::running; status == Status::running;) {
    status = solver.step();
    EXPECT_NE(status, Status::infeasible);
    EXPECT_NE(status, Status::unbounded);
    EXPECT_FALSE(sign * got(solver.bound()) > sign * optimum) << got(solver.bound());
  }
  if (!solver.bound()) return false;
  const Scratch scratch;
  solver.write_certificate(scratch.path("proof"));
  const sgcut::Verdict verdict = sgcut::verify(problem, scratch.path("proof"));
  EXPECT_TRUE(verdict.holds) << verdict.objection;
  return std::abs(got(solver.bound()) - optimum) <= tolerance * (1 + std::abs(optimum));
}

TEST(Convex, NoBoundOnAProgramIsFalse) {
  const Index count = case_count(60);
  Index tight = 0;
  for (Index seed = 0; seed < count && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const PlantedConvex planted = planted_convex(8 + seed % 40, seed);
    tight += proves(planted.program.relax(), planted.optimum, {.gap = 1e-6}) ? 1 : 0;
    proves(planted.program.relax(), planted.optimum, {.gap = 1e-14, .max_iterations = 5 + seed});
  }
  EXPECT_GE(tight, count * 19 / 20);
}

// The limits grow until one is enough, so some end the run between its first step and its last.
TEST(Convex, ASearchThatIsCutShortNamesTheMethodThatRan) {
  const PlantedConvex planted = planted_convex(400, 1, true);
  Status status = Status::time_limit;
  for (int round = 0; status == Status::time_limit; ++round) {
    sgcut::Search search(planted.program, {.time_limit = 1e-4 * std::pow(1.2, round)});
    status = search.solve();
    if (search.iterations() == 0) continue;
    EXPECT_EQ(search.node_kind(), "convex");
    EXPECT_EQ(search.method(), "interior");
  }
  EXPECT_EQ(status, Status::optimal);
}

TEST(Convex, NoBoundOnAProblemWithProductsIsFalse) {
  const Index count = case_count(60);
  Index tight = 0;
  for (Index seed = 0; seed < count && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const PlantedConvex planted = planted_convex(8 + seed % 40, seed, seed % 3 != 0);
    const sgcut::Problem problem = with_products(planted.program);
    tight += proves(problem, planted.optimum, {.gap = 1e-6}) ? 1 : 0;
    proves(problem, planted.optimum, {.gap = 1e-14, .max_iterations = 5 + seed});
  }
  EXPECT_GE(tight, count * 2 / 3);  // a singular objective on free scalars has only an estimate
}

TEST(Convex, TheSearchProvesALargeProgramAtItsRoot) {
  const PlantedConvex planted = planted_convex(20'000, 2, true);
  sgcut::Search search(planted.program, {.gap = 1e-7, .keep_proof = true});
  EXPECT_EQ(search.solve(), Status::optimal);
  EXPECT_EQ(search.nodes(), 1);
  EXPECT_EQ(search.method(), "interior");
  EXPECT_LE(got(search.bound()), planted.optimum);
  EXPECT_NEAR(got(search.solution_value()), planted.optimum, 1e-6 * std::abs(planted.optimum));
  const Scratch scratch;
  search.write_certificate(scratch.path("proof"));
  EXPECT_TRUE(sgcut::verify(planted.program, scratch.path("proof")).holds);
}

TEST(Convex, AnEquationThatOnlyDefinesTheObjectiveLeavesAProgramConvex) {
  for (const double sign : {1, -1}) {
    PlantedConvex planted = planted_convex(300, 3, true);
    sgcut::Program& program = planted.program;
    const double direction = program.sense() == sgcut::Sense::minimise ? 1 : -1;
    const sgcut::Unknown cost = program.add_variable("cost");
    program.add_row(sign * (direction * program.objective() - 2 * cost) == 0);
    program.minimise(2 * cost);
    sgcut::Search search(program, {.gap = 1e-6});
    EXPECT_EQ(search.solve(), Status::optimal);
    EXPECT_EQ(search.method(), "interior");
    EXPECT_LE(got(search.bound()), direction * planted.optimum);
    EXPECT_NEAR(got(search.solution_value()), direction * planted.optimum,
                1e-5 * std::abs(planted.optimum));
  }
}

// A chain of springs with the stiffness 3 is pulled apart by unit forces, and nothing anchors it.
TEST(Convex, ASingularObjectiveOnFreeVariablesIsProvedByExactSquares) {
  sgcut::Program program;
  const auto x = program.add_variables(601);
  sgcut::Quadratic energy = x[0] - x[600];
  for (Index j = 0; j < 600; ++j) energy += 1.5 * (x[j] - x[j + 1]) * (x[j] - x[j + 1]);
  program.minimise(energy);
  EXPECT_TRUE(proves(program.relax(), -100, {.gap = 1e-7}));
}

TEST(Convex, DualsAreThoseThatWerePlanted) {
  for (Index seed = 0; seed < 6; ++seed) {
    const PlantedConvex planted = planted_convex(40, seed, true);
    const sgcut::Duals duals = planted.program.duals(planted.point);
    for (std::size_t k = 0; k < duals.rows.size(); ++k)
      EXPECT_NEAR(duals.rows[k], planted.duals.rows[k], 0.1) << seed << " row " << k;
    for (std::size_t k = 0; k < duals.bounds.size(); ++k)
      EXPECT_NEAR(duals.bounds[k], planted.duals.bounds[k], 1e-3) << seed << " bound " << k;
  }
}

// The optimum is −√(2 r) − 3 z for the row's side r, with z held at its value.
TEST(Convex, DualsHoldTheIntegersAndPriceAQuadraticRow) {
  sgcut::Program program;
  const auto x = program.add_variables(2);
  const auto z = program.add_binaries(1)[0];
  program.minimise(x[0] + x[1] - 3 * z);
  program.add_row(x[0] * x[0] + x[1] * x[1] == 2);
  const sgcut::Duals duals = program.duals(Vector{-1, -1, 1});
  EXPECT_NEAR(duals.rows.at(0), -0.5, 1e-6);
  EXPECT_NEAR(duals.bounds.at(0), 0, 1e-6);
  EXPECT_NEAR(duals.bounds.at(2), -3, 1e-6);
}

void expect_ending(const sgcut::Problem& problem, Status status) {
  sgcut::Solver solver(problem);
  ASSERT_EQ(solver.solve(), status);
  const Scratch scratch;
  solver.write_certificate(scratch.path("proof"));
  const sgcut::Verdict verdict = sgcut::verify(problem, scratch.path("proof"));
  EXPECT_TRUE(verdict.holds) << verdict.objection;
  EXPECT_EQ(verdict.status, status);
}

// A chain of differences of at least 1 cannot close.
TEST(Convex, ProvesInfeasibility) {
  sgcut::Program program = planted_convex(300, 0, true).program;
  const auto x = program.add_variables(50);
  program.set_bounds(x[0], {0, 1});
  for (Index j = 0; j < 50; ++j) program.add_row(x[j] - x[(j + 1) % 50] >= 1);
  expect_ending(program.relax(), Status::infeasible);
  expect_ending(with_products(program), Status::infeasible);
  EXPECT_EQ(sgcut::Search(program).solve(), Status::infeasible);
}

TEST(Convex, ProvesUnboundedness) {
  sgcut::Program program = planted_convex(300, 0, true).program;
  const auto x = program.add_variables(2, {0, infinity});
  program.add_row(x[0] - 2 * x[1] == 1);
  program.minimise(program.objective() - x[0] + x[1]);
  expect_ending(program.relax(), Status::unbounded);
  expect_ending(with_products(program), Status::unbounded);
  EXPECT_EQ(sgcut::Search(program).solve(), Status::unbounded);
}

TEST(Convex, AFreeScalarThatNoInequalityHoldsIsUnbounded) {
  sgcut::Problem problem;
  problem.add_scalars(3);
  problem.maximise(0.23 * scalar(0));
  expect_ending(problem, Status::unbounded);
  problem.add_row(scalar(0) - scalar(1) == 1);
  expect_ending(problem, Status::unbounded);
  problem.add_row(scalar(2) <= 1);
  expect_ending(problem, Status::unbounded);
  problem.set_products({{2, 2, -1}});
  expect_ending(problem, Status::unbounded);
  problem.add_cone(3);
  expect_ending(problem, Status::unbounded);
}

// Small problems with whole data end in every way, and the simplex method says in which.
TEST(Convex, NoLinearProblemEndsOtherwiseThanUnderTheSimplexMethod) {
  const Index count = case_count(300);
  Index agreed = 0;
  for (Index seed = 0; seed < count; ++seed) {
    Engine engine(seed);
    const auto any = [&](Index most) { return static_cast<double>(draw(engine, -most, most)); };
    const auto any_range = [&] {
      const double side = any(4);
      return std::array<sgcut::Range, 5>{
          {{}, {side, infinity}, {-infinity, side}, {side, side + 3}, {side, side}}}[engine() % 5];
    };
    sgcut::Problem problem;
    const Index size = draw(engine, 1, 6);
    const auto any_sum = [&] {
      sgcut::ProblemSum sum;
      for (Index j = 0; j < size; ++j) sum += any(1) * any(3) * scalar(j);
      return sum;
    };
    for (Index j = 0; j < size; ++j) problem.add_scalars(1, any_range());
    for (Index row = draw(engine, 0, 4); row > 0; --row) problem.add_row({any_sum(), any_range()});
    problem.minimise(any_sum() + 50);
    sgcut::Solver simplex(problem, {.method = Method::kelley});
    sgcut::Solver solver(problem, {.gap = 1e-7});
    const Status expected = simplex.solve();
    if (solver.solve() == Status::stalled || expected == Status::stalled) continue;
    ++agreed;
    ASSERT_EQ(solver.status(), expected) << seed;
    if (expected == Status::optimal) {
      EXPECT_NEAR(got(solver.primal_value()), got(simplex.primal_value()), 1e-3) << seed;
    }
  }
  EXPECT_GE(agreed, count * 9 / 10);
}

// The products stop a descent that the linear part alone would allow.
sgcut::Problem parabola() {
  sgcut::Problem problem;
  problem.add_scalars(2);
  problem.minimise(-3 * scalar(0));
  problem.set_products({{0, 0, 1}, {1, 0, -0.5}, {0, 1, -0.5}, {1, 1, 1}});
  return problem;
}

TEST(Convex, ProductsAreSummedAndSolved) {
  EXPECT_EQ(parabola().products().size(), 3);
  EXPECT_TRUE(proves(parabola(), -3, {.gap = 1e-7}));
}

TEST(Convex, ProductsThatCannotBeSolvedAreNamed) {
  sgcut::Problem problem = parabola();
  EXPECT_TRUE(fails([&] { sgcut::Solver(problem, {.method = Method::kelley}).solve(); },
                    SGC_ERROR_ARGUMENT, "products"));
  EXPECT_TRUE(fails([&] { problem.set_products({{0, 2, 1}}); }, SGC_ERROR_ARGUMENT, "2"));
  EXPECT_EQ(problem.products().size(), 3);
  problem.set_sense(sgcut::Sense::maximise);
  EXPECT_TRUE(fails([&] { sgcut::Solver(problem).solve(); }, SGC_ERROR_ARGUMENT, "concave"));
}

TEST(Convex, TheSearchBranchesOnAProblemWithProducts) {
  sgcut::Problem problem = parabola();
  problem.set_cost(scalar(0), -4);
  for (const Index k : {0, 1}) problem.set_integer(k);
  sgcut::Search search(problem, {.keep_proof = true});
  EXPECT_EQ(search.solve(), Status::optimal);
  EXPECT_NEAR(got(search.solution_value()), -5, 1e-9);
  const Scratch scratch;
  search.write_certificate(scratch.path("proof"));
  EXPECT_TRUE(sgcut::verify(problem, scratch.path("proof")).holds);
}

// Every release must open this file.
TEST(Convex, ACertificateOfVersionFourStillOpens) {
  const sgcut::Verdict verdict = sgcut::verify(parabola(), STORED "/centre");
  EXPECT_TRUE(verdict.holds) << verdict.objection;
  EXPECT_NEAR(got(verdict.bound), -3, 1e-3);
}

TEST(Convex, AnAlteredCentreProvesNoFalseBound) {
  sgcut::Solver solver(parabola());
  solver.solve();
  const Scratch scratch;
  solver.write_certificate(scratch.path("proof"));
  const std::string text = scratch.read("proof");
  for (const std::string value : {"0", "2.5", "-1e300", "1e-320"}) {
    const std::string altered =
        std::regex_replace(text, std::regex("(centre 2\n0) \\S+"), "$1 " + value);
    ASSERT_NE(altered, text);
    EXPECT_FALSE(got(sgcut::verify(parabola(), scratch.write("altered", altered)).bound) > -3);
  }
  sgcut::Problem other = parabola();
  other.set_products({{0, 0, 0.5}, {1, 1, 1}});
  EXPECT_FALSE(sgcut::verify(other, scratch.path("proof")).holds);
}

TEST(Cones, NoBoundIsFalse) {
  const Index count = case_count(60);
  Index tight = 0;
  for (Index seed = 0; seed < count && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const auto [problem, optimum] = planted_cones(2 + seed % 30, seed, seed % 2 == 0);
    tight += proves(problem, optimum, {.gap = 1e-6}) ? 1 : 0;
    proves(problem, optimum, {.method = Method::interior, .gap = 1e-14, .max_iterations = 25});
    if (seed % 30 > 5) continue;
    proves(problem, optimum, {.method = Method::proximal, .gap = 1e-14, .max_iterations = 300});
    proves(problem, optimum, {.method = Method::kelley, .max_iterations = 10});
  }
  EXPECT_GE(tight, count * 9 / 10);
}

// The point of the plane Σ x = n that is nearest to the origin has the length √n.
sgcut::Problem distance_to_plane(Index n) {
  sgcut::Problem problem;
  problem.add_cone(n + 1);
  sgcut::ProblemSum sum;
  for (Index k = 1; k <= n; ++k) sum += entry(0, 0, k);
  problem.add_row(sum == static_cast<double>(n));
  problem.minimise(entry(0, 0, 0));
  return problem;
}

TEST(Cones, AConeMayBeLongerThanAnyMatrix) {
  EXPECT_TRUE(proves(distance_to_plane(40'000), 200, {.gap = 1e-6}));
}

// Kelley's few cuts leave a singular dual matrix, whose rounding only a trace bound can pay for.
TEST(Cones, EveryMethodSeesTheArrow) {
  for (const Method method : {Method::interior, Method::proximal, Method::kelley}) {
    sgcut::Problem problem = distance_to_plane(4);
    if (method == Method::kelley) problem.set_trace_bound(0, 100);
    sgcut::Solver solver(problem, {.method = method, .gap = 1e-4});
    EXPECT_EQ(solver.solve(), Status::optimal);
    EXPECT_NEAR(got(solver.estimate()), 2, 1e-3);
    const Matrix x = solver.primal_matrix();
    EXPECT_NEAR(x(0, 3), 1, 0.05);
    EXPECT_NEAR(x(3, 3), 2, 0.05);
    EXPECT_NEAR(x(2, 3), 0, 1e-3);
  }
}

// Each step turns a vector of the plane by 45 degrees and moves it by at most 1 along each axis.
// The bounds that the rows imply grow by √2 a step, though staying at the origin is best.
TEST(Cones, VastBoundsThatAChainImpliesDoNotSpoilTheProof) {
  constexpr Index steps = 300;
  const double turn = std::sqrt(0.5);
  sgcut::Problem problem;
  problem.add_scalars(2, {3, 3});
  problem.add_scalars(2 * steps);
  problem.add_cone(2 * steps + 2);
  for (Index k = 0; k < 2 * steps; k += 2) {
    problem.add_row(-1 <= scalar(k + 2) - turn * (scalar(k) - scalar(k + 1)) <= 1);
    problem.add_row(-1 <= scalar(k + 3) - turn * (scalar(k) + scalar(k + 1)) <= 1);
    for (const Index j : {k + 2, k + 3}) problem.add_row(entry(0, 0, j - 1) - scalar(j) == 0);
  }
  problem.minimise(entry(0, 0, 0));
  sgcut::Solver solver(problem, {.gap = 1e-6});
  EXPECT_EQ(solver.solve(), Status::optimal);
  EXPECT_NEAR(got(solver.bound()), got(solver.primal_value()), 1e-5);
  // A gap that is out of reach must not cost the bound.
  sgcut::Solver greedy(problem, {.method = Method::interior, .gap = 1e-15});
  greedy.solve();
  EXPECT_NEAR(got(greedy.bound()), got(solver.bound()), 1e-5);
}

TEST(Cones, InfeasibleAndUnboundedOnesAreProved) {
  sgcut::Problem problem = distance_to_plane(900);
  problem.maximise(entry(0, 0, 1));
  expect_ending(problem, Status::unbounded);
  problem.add_row(entry(0, 0, 0) <= 29);
  expect_ending(problem, Status::infeasible);
}

}  // namespace
