// These tests cover the search: its answers, its limits, its threads and its pieces.
#include <algorithm>
#include <string>
#include <vector>

#include "search_support.hpp"

namespace {

using sgcut::Program;
using sgcut::Search;
using sgcut::Unknown;

// Each test runs on both kinds of node, and on the choice between them.
class GlobalSearch : public testing::TestWithParam<const char*> {
 protected:
  Search search_with(sgcut::SearchOptions options = {}) const {
    options.nodes = GetParam();
    options.without = cuts_for_knapsack;
    return Search(program_, options);
  }
  void expect_proved(const Search& search) const {
    search.write_certificate(proof_);
    const sgcut::VerdictWithValue verdict = sgcut::verify_with_value(program_.relax(), proof_);
    EXPECT_TRUE(verdict.holds) << verdict.objection;
    EXPECT_EQ(verdict.bound, search.bound());
    EXPECT_EQ(verdict.value, search.solution_value());
    EXPECT_FALSE(got(search.bound()) < optimum_);
  }
  void expect_optimal(Search& search) const {
    EXPECT_EQ(search.solve(), Status::optimal);
    EXPECT_EQ(search.solution_value(), optimum_);
    EXPECT_EQ(search.bound(), optimum_);
    EXPECT_EQ(search.open_nodes(), 0);
    expect_proved(search);
  }

  const Program program_ = knapsack();
  const double optimum_ = brute_force(program_);
  const Scratch scratch_;
  const std::string proof_ = scratch_.path("proof");
};

TEST_P(GlobalSearch, OneThreadIsRepeatable) {
  Search first = search_with();
  expect_optimal(first);
  EXPECT_GT(first.nodes(), 8);
  const std::string text = scratch_.read("proof");
  Search second = search_with();
  expect_optimal(second);
  EXPECT_EQ(scratch_.read("proof"), text);
}

TEST_P(GlobalSearch, SeveralThreadsProveTheSameOptimumAndStopWhenAsked) {
  Search search = search_with({.threads = 3});
  search.set_progress_callback([&] {
    if (search.nodes() == 3 && search.status() == Status::running) search.cancel();
  });
  EXPECT_EQ(search.solve(), Status::interrupted);
  expect_proved(search);
  search.set_progress_callback({});
  expect_optimal(search);
  Search abandoned = search_with({.threads = 2});
  for (int step = 0; step < 2; ++step) EXPECT_EQ(abandoned.step(), Status::running);
}

TEST_P(GlobalSearch, EveryStopLeavesAProofFromWhichANewSearchGoesOn) {
  Search(program_).write_certificate(proof_);
  Status status = Status::node_limit;
  for (double last = infinity; status == Status::node_limit;) {
    Search search = search_with({.max_nodes = 4});
    search.merge(proof_);
    EXPECT_EQ(search.bound().value_or(infinity), last);
    status = search.solve();
    EXPECT_LE(search.nodes(), 4);
    expect_proved(search);
    last = got(search.bound());
  }
  EXPECT_EQ(status, Status::optimal);
}

TEST_P(GlobalSearch, LimitsGiveTheirOwnStatus) {
  Search search = search_with({.time_limit = 0});
  EXPECT_EQ(search.solve(), Status::time_limit);
  search.set_options({.time_limit = infinity, .cutoff = 1.02 * optimum_ + 1000});
  EXPECT_EQ(search.solve(), Status::cutoff);
  search.set_option("cutoff", "none");
  search.set_options({.gap = 0.5});
  EXPECT_EQ(search.solve(), Status::optimal);
  EXPECT_GT(got(search.gap()), 1e-4);
  search.set_options({.gap = 1e-4, .memory_limit = 0});
  expect_optimal(search);
}

TEST_P(GlobalSearch, AnExceptionFromTheCallbackComesOutAndLosesNothing) {
  Search search = search_with();
  search.set_progress_callback([&] { search.solve(); });
  EXPECT_TRUE(fails([&] { search.solve(); }, SGC_ERROR_STATE, "callback"));
  search.set_progress_callback({});
  expect_optimal(search);
}

TEST_P(GlobalSearch, ACheckpointIsWrittenDuringTheRunAndAFailureToIsANote) {
  Search search = search_with({.checkpoint = proof_});
  EXPECT_EQ(search.step(), Status::running);
  EXPECT_EQ(sgcut::verify(program_.relax(), proof_).bound, search.bound());
  search.set_options({.checkpoint = scratch_.path("no/folder")});
  expect_optimal(search);
  EXPECT_NE(search.notes().at(0).find("no/folder"), std::string::npos);
}

TEST_P(GlobalSearch, WithoutItsProofsItWritesNoCertificate) {
  Search search = search_with({.keep_proof = false});
  EXPECT_EQ(search.solve(), Status::optimal);
  EXPECT_TRUE(fails([&] { search.write_certificate(proof_); }, SGC_ERROR_STATE, "keep-proof"));
}

TEST_P(GlobalSearch, AStartingSolutionIsKeptOrRepaired) {
  Search search = search_with({.max_nodes = 0});
  EXPECT_TRUE(search.offer_solution(Vector(14, 0.9)));
  EXPECT_EQ(search.solve(), Status::node_limit);
  EXPECT_EQ(program_.evaluate(search.solution().value_or(sgcut::Solution()).x).violation, 0);
  EXPECT_TRUE(fails([&] { search.offer_solution(Vector(3)); }, SGC_ERROR_ARGUMENT, "14"));
}

TEST_P(GlobalSearch, PiecesMergeIntoOneProofInAnyOrderAndMoreThanOnce) {
  Search whole = search_with({.max_nodes = 2});
  whole.solve();
  Index pieces = 0;
  while (whole.open_nodes() > 0) {
    std::vector<std::string> paths;
    while (whole.hand_out(scratch_.path(std::to_string(pieces))))
      paths.push_back(scratch_.path(std::to_string(pieces++)));
    ASSERT_EQ(std::ssize(paths), whole.open_nodes());
    for (const std::string& path : paths) {
      Search part = search_with({.max_nodes = 3});
      part.merge(path);
      EXPECT_EQ(part.open_nodes(), 1);
      EXPECT_NE(part.solve(), Status::stalled);
      expect_proved(part);
      part.write_certificate(path);
    }
    std::ranges::reverse(paths);
    for (const std::string& path : paths) whole.merge(path);
    whole.merge(paths[0]);
    expect_proved(whole);
  }
  EXPECT_GT(pieces, 2);
  expect_optimal(whole);
  EXPECT_EQ(whole.nodes(), 0);
}

TEST_P(GlobalSearch, ALostPieceIsTakenBackAndAnotherTreeMerges) {
  Search search = search_with({.max_nodes = 3});
  search.solve();
  EXPECT_TRUE(search.hand_out(scratch_.path("lost")));
  Search other = search_with({.max_nodes = 6, .seed = 5, .memory_limit = 0});
  other.solve();
  other.write_certificate(proof_);
  search.merge(proof_);
  EXPECT_LE(got(search.bound()), got(other.bound()));
  search.set_option("max-nodes", "none");
  expect_optimal(search);
}

INSTANTIATE_TEST_SUITE_P(GlobalNodes, GlobalSearch,
                         testing::Values("auto", "linear", "semidefinite"));

TEST(GlobalAnswer, AnInfeasibleProgramIsProvedSo) {
  const Scratch scratch;
  Program program;
  const auto x = program.add_variables(2, {0, 9}, sgcut::VariableType::integer);
  program.add_row(x[0] * x[1] == 11);
  Search search(program);
  EXPECT_EQ(search.solve(), Status::infeasible);
  search.write_certificate(scratch.path("proof"));
  EXPECT_EQ(sgcut::verify(program.relax(), scratch.path("proof")).status, Status::infeasible);
}

TEST(GlobalAnswer, NoProgramIsRefusedForWantOfABound) {
  Program program;
  const Unknown count = program.add_variable("count", {-3, 3}, sgcut::VariableType::integer);
  const Unknown level = program.add_variable("level");
  const Unknown other = program.add_variable("other", {.lower = 0});
  program.minimise((level - count) * (level - count) + (level - 1.4) * (level - 1.4) +
                   other * other + 1);
  Search search(program);
  EXPECT_EQ(search.solve(), Status::optimal);
  EXPECT_NEAR(got(search.solution_value()), 1.08, 2e-4);
  program.minimise(level * level + 3 * level * other + other * other);
  EXPECT_EQ(Search(program).solve(), Status::unbounded);
  Search semidefinite(program, {.max_nodes = 5, .nodes = "semidefinite"});
  EXPECT_NE(semidefinite.solve(), Status::optimal);
  EXPECT_NE(semidefinite.notes().at(1).find("'level' would help"), std::string::npos);
}

TEST(GlobalAnswer, AnOptimumOfZeroGetsAnAbsoluteGapAndANote) {
  Program program;
  const auto x = program.add_variables(2, {-1, 2});
  program.minimise((x[0] - 0.3) * (x[0] - 0.3) + (x[0] + x[1]) * (x[0] + x[1]));
  Search search(program);
  EXPECT_EQ(search.solve(), Status::optimal);
  EXPECT_NEAR(got(search.bound()), 0, 1e-6);
  EXPECT_NE(search.notes().at(0).find("zero"), std::string::npos);
}

TEST(GlobalAnswer, ALinearProgramWithIntegersIsSolvedAndAnUnboundedOneIsCalledSo) {
  Program program;
  const auto x = program.add_variables(2, {.lower = 0}, sgcut::VariableType::integer);
  program.maximise(5 * x[0] + 4 * x[1]);
  EXPECT_EQ(Search(program).solve(), Status::unbounded);
  program.add_row(6 * x[0] + 4 * x[1] <= 24);
  program.add_row(x[0] + 2 * x[1] <= 6);
  Search search(program);
  EXPECT_EQ(search.solve(), Status::optimal);
  EXPECT_EQ(search.bound(), 20);
}

// The lattice point that goes furthest along (2, 3) in the disc of radius 3.3 is (1, 3).
TEST(GlobalAnswer, IntegerScalarsOfASemidefiniteProblemComeOutWhole) {
  const Scratch scratch;
  using sgcut::scalar;
  sgcut::Problem problem;
  problem.add_scalars(2);
  problem.add_block(2);
  problem.add_row(entry(0, 0, 0) == 3.3 + scalar(0));
  problem.add_row(entry(0, 1, 1) == 3.3 - scalar(0));
  problem.add_row(entry(0, 0, 1) - scalar(1) == 0);
  problem.maximise(2 * scalar(0) + 3 * scalar(1));
  for (const Index k : {0, 1}) problem.set_integer(k);
  Search search(problem);
  EXPECT_EQ(search.solve(), Status::optimal);
  EXPECT_EQ(search.solution().value_or(sgcut::Solution()).x, (Vector{1, 3}));
  EXPECT_NEAR(search.solution_matrix()(0, 0), 4.3, 1e-6);
  search.write_certificate(scratch.path("proof"));
  EXPECT_EQ(sgcut::verify(problem, scratch.path("proof")).bound, 11);
  problem.set_integer(1, false);
  EXPECT_FALSE(sgcut::verify(problem, scratch.path("proof")).holds);
}

}  // namespace
