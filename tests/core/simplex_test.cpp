// These tests cover a linear program that stays in GLPK survives its edits, a singular basis and
// GLPK's own failures.
#include "engines/simplex/simplex.hpp"

#include <glpk.h>
#include <gtest/gtest.h>

#include <vector>

#include "base/own_thread.hpp"

namespace {

using namespace sgc;

// The optimum of min −x − 2 y is −5, at (1, 2).
void state(Simplex& simplex) {
  simplex.set_costs(Vector{-1, -2});
  for (const Index j : {0, 1}) simplex.set_bounds(j, {0, 10});
  simplex.add_row(std::vector<Term>{{0, 1}, {1, 1}}, {.upper = 3});
  simplex.add_row(std::vector<Term>{{0, -1}, {1, 1}}, {.upper = 1});
  EXPECT_NEAR(simplex.solve({}, Deadline()).value, -5, 1e-12);
}

TEST(Simplex, ARewrittenRowThatMakesTheBasisSingularCostsFewPivots) {
  on_own_thread([] {
    Simplex simplex({1, 4}, {});
    state(simplex);
    simplex.set_row(1, std::vector<Term>{{0, 2}, {1, 2}}, {.upper = 8});
    const Index before = simplex.pivots();
    EXPECT_NEAR(simplex.solve({}, Deadline()).value, -6, 1e-12);
    EXPECT_LE(simplex.pivots() - before, 2);
  });
}

TEST(Simplex, TheMultipliersOfAnInfeasibleProgramAddUpToAContradiction) {
  on_own_thread([] {
    Simplex simplex({1, 4}, {});
    state(simplex);
    simplex.add_row(std::vector<Term>{{1, 8}}, {.lower = 20});
    const LpSolution& found = simplex.solve({}, Deadline());
    ASSERT_EQ(found.outcome, LpOutcome::infeasible);
    const double unit = found.duals[2];
    EXPECT_GT(unit, 0);
    EXPECT_NEAR(found.duals[0], -4 * unit, 1e-12 * unit);
    EXPECT_NEAR(found.duals[1], -4 * unit, 1e-12 * unit);
  });
}

TEST(Simplex, ARowOfTheTableauIsolatesItsColumn) {
  on_own_thread([] {
    Simplex simplex({1, 4}, {});
    state(simplex);
    Vector multipliers;
    ASSERT_TRUE(simplex.tableau_row(1, multipliers));
    EXPECT_EQ(multipliers, (Vector{0.5, 0.5}));
  });
}

TEST(Simplex, AFailureOnAnotherProblemOfTheThreadLosesNothing) {
  on_own_thread([] {
    Simplex simplex({1, 1}, {});
    state(simplex);
    GlpkProblem other;
    other.create();
    EXPECT_FALSE(other.use([](glp_prob* problem) { glp_add_rows(problem, -1); }));
    simplex.set_bounds(1, {0, 1});
    EXPECT_NEAR(simplex.solve({}, Deadline()).value, -4, 1e-12);
  });
}

}  // namespace
