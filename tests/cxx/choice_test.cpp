// Choices, selections and sparse components are checked against enumeration, with their proofs.
#include <array>
#include <bit>
#include <cmath>
#include <cstdlib>
#include <functional>
#include <optional>
#include <string>

#include "choice_models.hpp"

namespace {

using sgcut::Program;
using sgcut::Search;
using sgcut::Unknown;
using sgcut::VariableType;

constexpr std::array kinds_of_node{"auto", "linear", "semidefinite"};

class Choices : public testing::Test {
 protected:
  template <class Model>
  void expect_verified(const Model& model, const Search& search, bool by_both) const {
    search.write_certificate(proof_);
    const sgcut::Verdict verdict = sgcut::verify(model, proof_);
    EXPECT_TRUE(verdict.holds) << verdict.objection;
    EXPECT_EQ(verdict.bound, search.bound());
    if (by_both) {
      EXPECT_EQ(std::system(("python3 " SMALL_CHECKER " " + proof_ + " > /dev/null").c_str()), 0);
    }
  }

  // The enumeration adds up its objective's constants in doubles, which moves it by a rounding.
  void expect_optimum(const Program& program, Search& search,
                      const std::function<std::optional<mpq_class>(double slack)>& enumerate,
                      bool by_both) const {
    const std::optional<mpq_class> least = enumerate(0);
    EXPECT_EQ(search.solve(), least ? Status::optimal : Status::infeasible)
        << testing::PrintToString(search.notes());
    expect_verified(program, search, by_both);
    const std::optional<sgcut::Solution> solution = search.solution();
    if (!least || !solution) return;
    const int sign = program.sense() == sgcut::Sense::minimise ? 1 : -1;
    EXPECT_LE(sign * got(search.bound()), least->get_d() + 1e-13);
    const double value = sign * solution->value;
    const double gap = 1.01e-4 * std::abs(least->get_d()) + 1e-4;
    // A point may meet a row in tenths and miss it in doubles, as in 0.4 × 4 − 0.5 × 3 ≤ 0.1. A
    // solution that beats the enumeration must match it once the rows allow for that rounding.
    const mpq_class attained = value < *least - gap ? enumerate(1e-14).value_or(*least) : *least;
    EXPECT_NEAR(value, attained.get_d(), gap);
    EXPECT_LE(program.evaluate(solution->x).violation, 1e-6);
  }

  const Scratch scratch_;
  const std::string proof_ = scratch_.path("proof");
};
using ExactChoices = Choices;

TEST_F(ExactChoices, EveryKindIsSolvedAndProvedWithOrWithoutBounds) {
  for (Index seed = 0; seed < case_count(90) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const bool bounded = seed % 5 > 1;
    const Program program = random_choices(seed, bounded);
    Search search(program,
                  {.max_nodes = 5000, .nodes = kinds_of_node[seed / 5 % (bounded ? 3 : 2)]});
    const auto enumerate = [&](double slack) { return enumerate_choices(program, slack); };
    expect_optimum(program, search, enumerate, seed % 7 == 0);
  }
}

TEST_F(ExactChoices, ASelectionIsSolvedAndProvedHoweverItIsWritten) {
  Index by_supports = 0;
  const Index count = case_count(36);
  for (Index seed = 0; seed < count && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const auto way = static_cast<Spelt>(seed / 3 % spelling_count);
    const Program program = random_selection(seed, way);
    const bool is_tight = seed % 7 > 1;
    Search search(program,
                  {.max_nodes = 5000,
                   .nodes = kinds_of_node[seed % 11 == 2 && is_tight ? 2 : seed % 11 == 1]});
    const auto enumerate = [&](double slack) {
      return enumerate_selection(seed, way != Spelt::by_cardinality, slack);
    };
    expect_optimum(program, search, enumerate, seed % 5 == 0);
    by_supports += search.node_kind() == "support" ? 1 : 0;
    EXPECT_NO_THROW(search.set_option("method", search.method()));
  }
  EXPECT_GT(by_supports, count / 2);
}

// The third feature alone explains most, so forward selection takes it first and must give it up.
TEST_F(Choices, SwapsLeadAPlainSolveFromTheEmptySubsetToTheBest) {
  Program program;
  const auto x = program.add_variables(3, {-50, 50});
  const auto z = program.add_binaries(3);
  const std::array<sgcut::Linear, 3> residuals{x[0] + 0.65 * x[2] - 1, x[1] + 0.65 * x[2] - 1,
                                               0.4 * x[2]};
  sgcut::Quadratic loss(1);
  for (Index k = 0; k < 3; ++k) {
    loss += residuals[k] * residuals[k];
    program.add_row(x[k] <= 50 * z[k]);
    program.add_row(x[k] >= -50 * z[k]);
  }
  program.add_row(z[0] + z[1] + z[2] <= 2);
  program.minimise(loss);
  sgcut::Solver solver(program);
  solver.solve();
  EXPECT_NEAR(solver.solution().value_or(sgcut::Solution()).value, 1, 1e-6);
}

// The largest stable set of the Petersen graph has 4 nodes, which is its theta number too. The
// rows alone allow 5.
TEST_F(Choices, ASemidefiniteRootKnowsThatExclusionsAreProducts) {
  Program program;
  const auto x = program.add_binaries(10);
  sgcut::Linear size;
  for (Index k = 0; k < 5; ++k) {
    size += x[k] + x[5 + k];
    program.add_row(x[k] + x[(k + 1) % 5] <= 1);
    program.add_row(x[k] + x[5 + k] <= 1);
    program.add_row(x[5 + k] + x[5 + (k + 2) % 5] <= 1);
  }
  program.maximise(size);
  Search search(program, {.max_nodes = 1, .nodes = "semidefinite"});
  EXPECT_EQ(search.solve(), Status::optimal);
  EXPECT_EQ(search.bound(), 4);
  EXPECT_EQ(search.node_kind(), "semidefinite");
  expect_verified(program, search, true);
}

TEST_F(Choices, AViolationCountsWhatAChoiceForbids) {
  Program program;
  const auto x = program.add_variables(3);
  const Unknown semi = program.add_variable("semi", {2, 5}, VariableType::semi_continuous);
  const Unknown z = program.add_binaries(1)[0];
  program.add_sos(2, x);
  program.add_indicator(z, true, x[0] <= 1);
  const auto violation = [&](const Vector& point) { return program.evaluate(point).violation; };
  EXPECT_EQ(violation({3, 4, 0, 0, 0}), 0);
  EXPECT_EQ(violation({3, 4, 0, 0, 1}), 2);
  EXPECT_EQ(violation({3, 0, 0.5, 2, 0}), 0.5);
  EXPECT_EQ(violation({0, 0, 0, 1.75, 0}), 0.25);
  EXPECT_EQ(program.variable_type(semi), VariableType::semi_continuous);
}

TEST_F(Choices, ABadOneIsRefusedWithItsCauseAndLeavesTheProgramAsItWas) {
  Program program;
  const auto x = program.add_variables(2);
  EXPECT_TRUE(fails([&] { program.add_sos(3, x); }, SGC_ERROR_ARGUMENT, "1 or 2"));
  EXPECT_TRUE(fails([&] { program.add_sos(1, {x[0], x[0]}); }, SGC_ERROR_ARGUMENT, "twice"));
  EXPECT_TRUE(fails([&] { program.add_cardinality(x, -1); }, SGC_ERROR_ARGUMENT, "at least 0"));
  EXPECT_TRUE(fails([&] { program.add_indicator(x[0], true, x[1] <= 1); }, SGC_ERROR_ARGUMENT,
                    "must be binary"));
  EXPECT_EQ(program.choice_count(), 0);
}

TEST_F(Choices, AProofIsOfItsOwnChoicesOnly) {
  const auto with_limit = [](Index limit) {
    Program program;
    const auto x = program.add_variables(3, {0, 1});
    program.maximise(x[0] + 2 * x[1] + 3 * x[2]);
    program.add_cardinality(x, limit);
    return program;
  };
  Search search(with_limit(1));
  EXPECT_TRUE(search.offer_solution(Vector{0, 1, 0}));
  search.solve();
  EXPECT_EQ(search.solution().value_or(sgcut::Solution()).x, (Vector{0, 0, 1}));
  expect_verified(with_limit(1), search, true);
  EXPECT_FALSE(sgcut::verify(with_limit(2), proof_).holds);
}

// Every other matrix is indefinite, and the variables of every third differ much in scale.
Matrix random_covariance(Index seed) {
  Engine engine(seed);
  Matrix matrix = random_symmetric(9, engine);
  if (seed % 2 == 0) matrix = with_spectrum({9, 8, 3, 1, 1, 0.5, 0, 0, 0}, engine);
  for (Index j = 0; j < 9 && seed % 3 == 0; ++j) {
    for (Index i = 0; i < 9; ++i)
      matrix(i, j) = std::ldexp(matrix(i, j), static_cast<int>(i % 4 + j % 4) - 20);
  }
  return matrix;
}

TEST_F(ExactChoices, TheBestSparseComponentIsFoundAndProved) {
  for (Index seed = 0; seed < case_count(30) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const Matrix covariance = random_covariance(seed);
    const Index limit = 1 + seed % 10;
    double best = -infinity;
    for (unsigned bits = 1; bits < 1U << 9; ++bits) {
      if (std::popcount(bits) != std::min<Index>(limit, 9)) continue;
      std::vector<Index> support;
      for (Index j = 0; j < 9; ++j) {
        if ((bits >> j & 1) != 0) support.push_back(j);
      }
      best = std::max(best, eigenvalues(submatrix(covariance, support)).back());
    }
    const sgcut::Problem problem = sgcut::Problem::spca(covariance, static_cast<double>(limit));
    Search search(problem, {.threads = 1 + seed % 2});
    EXPECT_EQ(search.solve(), Status::optimal);
    expect_verified(problem, search, seed % 3 == 0);
    const sgcut::Solution solution = search.solution().value_or(sgcut::Solution());
    EXPECT_GE(got(search.bound()), best - 1e-13 * std::abs(best));
    EXPECT_NEAR(solution.value, best, 1.01e-4 * std::abs(best));
    EXPECT_NEAR(lp_norm(solution.x, 2), 1, 1e-12);
    EXPECT_GE(std::ranges::count(solution.x, 0), 9 - limit);
  }
}

}  // namespace
