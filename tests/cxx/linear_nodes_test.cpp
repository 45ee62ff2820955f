// The linear nodes are checked here against enumeration in rational arithmetic, and on their
// endings.
#include <cmath>
#include <cstdlib>
#include <iostream>
#include <optional>
#include <string>

#include "search_support.hpp"
#include "sparse_models.hpp"

namespace {

using sgcut::Program;
using sgcut::Search;
using sgcut::Unknown;
using sgcut::VariableType;

class LinearNodes : public testing::Test {
 protected:
  void expect_verified(const Program& program, const Search& search, bool by_both) const {
    search.write_certificate(proof_);
    const sgcut::Verdict verdict = sgcut::verify(program, proof_);
    EXPECT_TRUE(verdict.holds) << verdict.objection;
    EXPECT_EQ(verdict.bound.has_value(), search.bound().has_value());
    const int sign = program.sense() == sgcut::Sense::minimise ? 1 : -1;
    EXPECT_FALSE(sign * got(verdict.bound) < sign * got(search.bound()));
    if (by_both) {
      EXPECT_EQ(std::system(("python3 " SMALL_CHECKER " " + proof_ + " > /dev/null").c_str()), 0);
    }
  }
  Status ending_of(const Program& program) const {
    Search search(program, {.max_nodes = 2000, .nodes = "linear"});
    const Status status = search.solve();
    expect_verified(program, search, true);
    return status;
  }

  const Scratch scratch_;
  const std::string proof_ = scratch_.path("proof");
};
using ExactLinear = LinearNodes;

Program sample(Index seed) {
  switch (seed % 8) {
    case 0: return linear_knapsacks(seed);
    case 1: return concave_plants(seed);
    case 2: return sparse_binary(seed);
    case 3: return on_simplex(seed);
    default: return random_program(static_cast<Mix>(seed % 4), seed / 4).program;
  }
}

// Each technique is left out in turn, then none, and then all.
std::string left_out(Index turn) {
  const Index place = turn % (std::ssize(techniques) + 2);
  if (place <= std::ssize(techniques)) return place == 0 ? "none" : techniques[place - 1];
  std::string all = techniques[0];
  for (const std::string& name : techniques) all += "," + name;
  return all;
}

TEST_F(ExactLinear, TheOptimumIsFoundAndProvedWithEachTechniqueLeftOut) {
  const Index count = case_count(408);
  Index nodes = 0;
  for (Index seed = 0; seed < count && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const Program plain = sample(seed);
    const std::optional<ExactPoint> best = exact_optimum(plain);
    ASSERT_TRUE(best);
    const mpq_class optimum = exact_value(plain.objective(), best.value_or(ExactPoint()));
    const Program program = seed % 3 == 0 ? sample(seed) : disguised(plain, seed);
    Search search(program, {.max_nodes = 20'000, .nodes = "linear", .without = left_out(seed)});
    EXPECT_EQ(search.solve(), Status::optimal);
    nodes += search.nodes();
    expect_verified(program, search, seed % 5 == 0);
    const int sign = program.sense() == sgcut::Sense::minimise ? 1 : -1;
    ASSERT_TRUE(search.bound() && search.solution());
    EXPECT_GE(sign * (optimum - got(search.bound())), 0);
    EXPECT_LE(sign * (got(search.solution_value()) - optimum), 1.01e-4 * abs(optimum) + 2e-6);
  }
  std::cout << count << " programs in " << nodes << " nodes\n";
  EXPECT_GT(nodes, count);
}

// A fact that forgets its proof must still know the cutoff that it rests on.
TEST_F(ExactLinear, WithoutProofsACutoffNeverMakesABoundFalse) {
  Index cut_off = 0;
  for (Index seed = 0; seed < case_count(160) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const Program program = sample(seed);
    const mpq_class optimum =
        exact_value(program.objective(), exact_optimum(program).value_or(ExactPoint()));
    const int sign = program.sense() == sgcut::Sense::minimise ? 1 : -1;
    Search search(program, {.keep_proof = false, .nodes = "linear", .without = left_out(seed)});
    if (seed % 3 != 0)
      search.set_option("cutoff", optimum.get_d() - sign * 0.02 * std::abs(optimum.get_d()));
    const Status status = search.solve();
    ASSERT_TRUE(status == Status::optimal || status == Status::cutoff);
    cut_off += status == Status::cutoff ? 1 : 0;
    EXPECT_GE(sign * (optimum - got(search.bound())), 0);
    search.set_option("cutoff", "none");
    EXPECT_EQ(search.solve(), Status::optimal);
    EXPECT_GE(sign * (optimum - got(search.bound())), 0);
  }
  EXPECT_GT(cut_off, 0);
}

// Exactly one of a pair is taken, at a cost of 3. Only probing under the cutoff sees that.
TEST_F(LinearNodes, ProbingUnderACutoffProvesThatAndNotInfeasibility) {
  Program program;
  const auto x = program.add_binaries(3);
  const auto y = program.add_binaries(4);
  program.minimise(2 * (y[0] + y[1] + y[2] + y[3]) + x[1] + x[2]);
  for (const Index k : {0, 1}) {
    const sgcut::Linear taken = k == 0 ? sgcut::Linear(x[0]) : 1 - x[0];
    program.add_row(2 * y[2 * k] - taken >= 0);
    program.add_row(2 * x[1 + k] + 2 * y[2 * k + 1] - taken >= 0);
  }
  Search search(program, {.cutoff = 2.5,
                          .keep_proof = false,
                          .nodes = "linear",
                          .without = "presolve, diving, local-search"});
  EXPECT_NE(search.solve(), Status::infeasible);
  EXPECT_LE(search.bound().value_or(infinity), 3);
}

TEST_F(LinearNodes, ResidualsThatCanAllVanishEndAtExactlyZero) {
  Program program;
  const auto fitted = program.add_variables(2, {.lower = 0});
  const auto weights = program.add_variables(3, {.lower = 0});
  program.minimise((fitted[0] - 70'000) * (fitted[0] - 70'000) +
                   (fitted[1] - 30'000) * (fitted[1] - 30'000));
  program.add_row(41.3 * weights[0] + 7.7 * weights[1] - fitted[0] == 0);
  program.add_row(1.9 * weights[1] + 83.1 * weights[2] - fitted[1] == 0);
  Search search(program, {.nodes = "linear"});
  EXPECT_EQ(search.solve(), Status::optimal);
  EXPECT_EQ(search.solution_value(), 0);
  expect_verified(program, search, true);
}

TEST_F(LinearNodes, ALinearProgramEndsInEachOfItsThreeWaysWithAProof) {
  for (const VariableType type : {VariableType::continuous, VariableType::integer}) {
    Program program;
    const auto x = program.add_variables(3, {}, type);
    program.maximise(0.1 * x[0] + 0.7 * x[1]);
    program.add_row(0.3 * x[0] - 0.9 * x[1] + x[2] <= 1);
    program.add_row(3 * x[0] - 2 * x[2] == 1);
    EXPECT_EQ(ending_of(program), Status::unbounded);
    program.add_row(0.7 * x[0] + 1.1 * x[1] <= 9.5);
    program.add_row(x[0] + 0.1 * x[1] >= -3);
    EXPECT_EQ(ending_of(program), Status::optimal);
    program.add_row(x[1] - 0.3 * x[0] >= 50);
    EXPECT_EQ(ending_of(program), Status::infeasible);
  }
}

TEST_F(LinearNodes, ASaddleIsUnboundedUntilAnEquationMakesItConvex) {
  Program program;
  const auto x = program.add_variables(2);
  program.minimise(x[0] * x[0] - x[1] * x[1]);
  EXPECT_EQ(ending_of(program), Status::unbounded);
  program.add_row(x[0] + 3 * x[1] == 4);
  Search search(program, {.nodes = "linear"});
  EXPECT_EQ(search.solve(), Status::optimal);
  EXPECT_NEAR(got(search.bound()), -2, 3e-4);
  expect_verified(program, search, true);
}

// The program is unbounded along a hyperbola, and along no ray.
TEST_F(LinearNodes, ASearchThatCannotEndNamesTheVariableThatNeedsABound) {
  Program program;
  const Unknown width = program.add_variable("width", {0, 1});
  const Unknown length = program.add_variable("length", {.lower = 0});
  program.maximise(length);
  program.add_row(length * width == 1);
  Search search(program, {.max_nodes = 300, .nodes = "linear"});
  EXPECT_NE(search.solve(), Status::optimal);
  EXPECT_FALSE(search.bound());
  EXPECT_NE(search.notes().at(1).find("an upper bound on the variable 'length' would help"),
            std::string::npos);
}

// The two rows contradict each other by 5e-8, which is far less than a solution may miss them by.
TEST_F(LinearNodes, RoundedDataStillGetASolution) {
  Program program;
  const auto x = program.add_variables(2, {0, 1});
  program.maximise(x[0] * x[1]);
  program.add_row(x[0] + x[1] == 1);
  program.add_row(x[0] + x[1] == 1 + 5e-8);
  Search search(program, {.nodes = "linear"});
  EXPECT_EQ(search.solve(), Status::optimal);
  EXPECT_NEAR(got(search.solution_value()), 0.25, 1e-4);
}

TEST_F(LinearNodes, AutoTakesLinearNodesForASparseProgramAndSemidefiniteOnesForADenseGraph) {
  Search sparse(concave_plants(1));
  EXPECT_EQ(sparse.solve(), Status::optimal);
  EXPECT_EQ(sparse.node_kind(), "linear");
  Search dense(Program::maxcut(60, sgcut::generate_graph(60, 0.9)), {.max_nodes = 1});
  dense.solve();
  EXPECT_EQ(dense.node_kind(), "semidefinite");
}

TEST_F(LinearNodes, AutoSaysThatAConvexProgramNeededNone) {
  Program program;
  const auto x = program.add_variables(2, {});
  program.minimise(x[0] * x[0] + x[1] * x[1]);
  program.add_row(x[0] + x[1] >= 2);
  Search search(program);
  EXPECT_EQ(search.solve(), Status::optimal);
  EXPECT_EQ(search.node_kind(), "convex");
  EXPECT_EQ(search.method(), "interior");
}

// Fourteen points on a ring of radius 1 are each to be far from their next two. McCormick's rows
// know little of that, and the semidefinite relaxation is all but exact.
TEST_F(LinearNodes, AutoChangesOverWhereTheSemidefiniteRootAchievesMore) {
  Program program;
  const auto x = program.add_variables(14, {-1, 1});
  const auto y = program.add_variables(14, {-1, 1});
  sgcut::Quadratic nearness;
  for (Index k = 0; k < 14; ++k) {
    program.add_row(x[k] * x[k] + y[k] * y[k] == 1);
    for (const Index step : {1, 2})
      nearness += x[k] * x[(k + step) % 14] + y[k] * y[(k + step) % 14];
  }
  program.minimise(nearness);
  sgcut::Solver plain(program.relax());
  plain.solve();
  Search search(program, {.max_nodes = 3000});
  EXPECT_EQ(search.solve(), Status::optimal);
  EXPECT_EQ(search.node_kind(), "semidefinite");
  EXPECT_GE(got(search.bound()), got(plain.bound()) - 1e-3);
  expect_verified(program, search, false);
}

}  // namespace
