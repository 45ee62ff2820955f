// Each kind of cut and of tightening does its own work at the root, and the proof of that holds.
#include <array>
#include <cmath>
#include <string>

#include "sparse_models.hpp"

namespace {

using sgcut::Program;
using sgcut::Search;
using sgcut::Unknown;

// This returns the root's proved bound on sign × objective, with no technique but those that are
// listed.
double root_bound(const Program& program, const std::string& kept,
                  const std::string& gauge = "adaptive") {
  std::string without;
  for (const std::string& name : techniques) {
    if (kept.find(name) == std::string::npos) without += (without.empty() ? "" : ",") + name;
  }
  Search search(program, {.max_nodes = 1, .nodes = "linear", .without = without, .gauge = gauge});
  search.solve();
  const Scratch scratch;
  search.write_certificate(scratch.path("proof"));
  const sgcut::Verdict verdict = sgcut::verify(program, scratch.path("proof"));
  EXPECT_TRUE(verdict.holds) << verdict.objection;
  return verdict.bound ? (program.sense() == sgcut::Sense::minimise ? 1 : -1) * got(verdict.bound)
                       : -infinity;
}

TEST(LinearTechniques, OddCyclesCloseAPentagon) {
  Program program;
  const auto x = program.add_binaries(5);
  sgcut::Quadratic cut;
  for (Index k = 0; k < 5; ++k)
    cut += static_cast<double>(k + 2) * (x[k] + x[(k + 1) % 5] - 2 * x[k] * x[(k + 1) % 5]);
  program.maximise(cut);
  EXPECT_EQ(root_bound(program, ""), -20);
  EXPECT_EQ(root_bound(program, "odd-cycles"), -18);
}

// Two of the literals are complements.
TEST(LinearTechniques, ACliqueOfExclusionsAllowsOneOfFour) {
  Program program;
  const auto x = program.add_binaries(4);
  const std::array<sgcut::Linear, 4> literals{x[0], 1 - x[1], x[2], 1 - x[3]};
  program.maximise(literals[0] + literals[1] + literals[2] + literals[3]);
  for (Index j = 0; j < 4; ++j) {
    for (Index i = 0; i < j; ++i) program.add_row(literals[i] + literals[j] <= 1);
  }
  EXPECT_EQ(root_bound(program, ""), -2);
  EXPECT_EQ(root_bound(program, "cliques"), -1);
}

// Either plant alone costs 3. Both together cost 4.5, and half of each seems to cost 2.5.
TEST(LinearTechniques, PerspectiveCutsChargeForAPlantThatIsHalfOpen) {
  for (const bool closed_at_one : {false, true}) {
    Program program;
    const auto x = program.add_variables(2, {0, 1});
    const auto z = program.add_binaries(2);
    const sgcut::Linear open = closed_at_one ? 1 - z[1] : sgcut::Linear(z[1]);
    program.minimise(x[0] * x[0] + x[1] * x[1] + 2 * z[0] + 2 * open);
    program.add_row(x[0] + x[1] == 1);
    program.add_row(x[0] <= z[0]);
    program.add_row(x[1] <= open);
    EXPECT_LT(root_bound(program, ""), 2.51);
    EXPECT_NEAR(root_bound(program, "perspective"), 3, 0.01);
  }
}

TEST(LinearTechniques, EitherKindOfRoundingFindsTheHullOfATriangle) {
  Program program;
  const auto x = program.add_variables(2, {0, 9}, sgcut::VariableType::integer);
  const Unknown spare = program.add_variable("spare", {.lower = 0});
  program.maximise(x[0] + x[1] - 3 * spare);
  program.add_row(2 * x[0] + 2 * x[1] - spare <= 7);
  EXPECT_NEAR(root_bound(program, ""), -3.5, 1e-6);
  for (const char* kind : {"gomory", "mir"})
    EXPECT_NEAR(root_bound(program, kind), -3, 1e-6) << kind;
}

// The row of the equation times x says that x² + x y = x, so the objective is −x.
TEST(LinearTechniques, AnEquationTimesAVariableMakesAFormLinear) {
  Program program;
  const auto x = program.add_variables(2, {0, 1});
  program.minimise(0.6 * x[0] - x[0] * x[0] - x[0] * x[1]);
  program.add_row(x[0] + 2 * x[1] == 1);
  EXPECT_LT(root_bound(program, ""), -0.45);
  EXPECT_NEAR(root_bound(program, "rlt"), -0.4, 1e-6);
}

// On the unit circle, x y is at most 1/2.
TEST(LinearTechniques, ThePapersCutsBoundAProductOnACircleWithEveryGauge) {
  Program program;
  const auto x = program.add_variables(2, {-1, 1});
  program.maximise(x[0] * x[1]);
  program.add_row(x[0] * x[0] + x[1] * x[1] == 1);
  EXPECT_LT(root_bound(program, ""), -0.9);
  for (const char* gauge : {"1", "2", "inf", "kyfan:2"})
    EXPECT_NEAR(root_bound(program, "spectral", gauge), -0.5, 0.01) << gauge;
}

TEST(LinearTechniques, RoundAndRotatedConesNeedNoUpperBounds) {
  Program round;
  const auto u = round.add_variables(2);
  const Unknown radius = round.add_variable("radius", {.lower = 0});
  round.minimise(radius);
  round.add_row((u[0] - 1) * (u[0] - 1) + u[1] * u[1] - radius * radius <= 0);
  round.add_row(3 * u[0] + 4 * u[1] >= 13);
  EXPECT_LT(root_bound(round, ""), 1);
  EXPECT_NEAR(root_bound(round, "cones"), 2, 3e-4);

  Program rotated;
  const auto v = rotated.add_variables(3, {.lower = 0});
  rotated.minimise(v[1] + 4 * v[2]);
  rotated.add_row(v[0] * v[0] - v[1] * v[2] <= 0);
  rotated.add_row(v[0] >= 3);
  EXPECT_NEAR(root_bound(rotated, "cones"), 12, 2e-3);
}

TEST(LinearTechniques, PresolveAndProbingEachSeeThroughALargeCoefficient) {
  Program program;
  const Unknown open = program.add_binaries(1)[0];
  const Unknown made = program.add_variable("made", {0, 10});
  program.minimise(25 * open - 2 * made);
  program.add_row(made - 1000 * open <= 0);
  EXPECT_NEAR(root_bound(program, ""), -19.75, 1e-6);
  for (const char* kept : {"presolve", "probing, propagation"})
    EXPECT_NEAR(root_bound(program, kept), 0, 1e-6) << kept;
}

// Only the two rows together keep x and y within [−1, 1].
TEST(LinearTechniques, LpsFindTheBoundsThatNoSingleRowGives) {
  Program program;
  const auto x = program.add_variables(2, {-1000, 1000});
  program.maximise(x[0] * x[0] + x[1] * x[1]);
  program.add_row(-1 <= x[0] + x[1] <= 1);
  program.add_row(-1 <= x[0] - x[1] <= 1);
  EXPECT_LT(root_bound(program, ""), -1000);
  EXPECT_NEAR(root_bound(program, "lp-tightening"), -2, 1e-3);
}

// The covariance has rank 2 but for its rounding to six digits, which leaves it slightly
// indefinite.
TEST(LinearTechniques, ANearlyConvexFormIsCutByTangents) {
  Program program;
  const auto x = program.add_variables(12, {0, 1});
  sgcut::Quadratic risk;
  sgcut::Linear budget;
  for (const Unknown a : x) {
    budget += a;
    for (const Unknown b : x) {
      const double exact =
          1 + std::sin(static_cast<double>(a.index)) * std::sin(static_cast<double>(b.index));
      risk += std::round(1e6 * exact) / 1e6 * a * b;
    }
  }
  program.minimise(risk);
  program.add_row(budget == 1);
  EXPECT_NEAR(root_bound(program, ""), 1, 1e-3);
}

}  // namespace
