// These tests cover the library inside somebody else's process.
#include <dlfcn.h>
#include <glpk.h>

#include <atomic>
#include <cstddef>
#include <future>
#include <optional>
#include <string>
#include <thread>
#include <vector>

#include "search_support.hpp"

namespace {

std::atomic<int> forced_failures = 0;
std::atomic<int> false_verdicts = 0;

double solve(const sgcut::Problem& problem, sgcut::Method method) {
  sgcut::Solver solver(problem, {.method = method});
  solver.solve();
  sgcut::Lp lp(solver);
  lp.solve();
  return got(lp.value());
}

}  // namespace

// This stands in front of GLPK's own, and makes it fail as it does on an internal assertion.
extern "C" int glp_simplex(glp_prob* problem, const glp_smcp* settings) {
  if (forced_failures > 0 && forced_failures-- > 0) glp_add_rows(problem, -1);
  return reinterpret_cast<decltype(&glp_simplex)>(dlsym(RTLD_NEXT, "glp_simplex"))(problem,
                                                                                   settings);
}

// As its dual simplex method does on a free variable with tiny coefficients.
extern "C" int glp_get_status(glp_prob* problem) {
  if (false_verdicts > 0 && false_verdicts-- > 0) return GLP_NOFEAS;
  return reinterpret_cast<decltype(&glp_get_status)>(dlsym(RTLD_NEXT, "glp_get_status"))(problem);
}

namespace {

TEST(Guest, GlpksWordThatAnLpIsInfeasibleIsChecked) {
  false_verdicts = 2;
  EXPECT_NEAR(solve(cycle(5), sgcut::Method::proximal), cycle_value(5), 1e-3);
  EXPECT_EQ(false_verdicts, 0);
}

TEST(Guest, ASearchGoesOnWhereGlpkFailsOrMisjudgesInItsMiddle) {
  const sgcut::Program program = knapsack();
  glp_prob* own = glp_create_prob();
  glp_add_rows(own, 3);
  sgcut::Search search(program, {.nodes = "linear", .without = cuts_for_knapsack});
  // Four failures in a row use up every way to solve one LP.
  search.set_progress_callback([&] {
    if (search.nodes() % 3 == 1) forced_failures = 1 + static_cast<int>(search.nodes() % 5);
    if (search.nodes() % 3 == 2) false_verdicts = 3;
  });
  EXPECT_EQ(search.solve(), Status::optimal);
  forced_failures = false_verdicts = 0;
  EXPECT_GT(search.nodes(), 5);
  EXPECT_EQ(search.bound(), brute_force(program));
  EXPECT_EQ(glp_get_num_rows(own), 3);
  glp_delete_prob(own);
}

TEST(Guest, SolvesRunOnSeveralThreadsAtOnce) {
  const sgcut::Problem problem = cycle(5);
  std::vector<std::future<double>> values(6);
  for (std::size_t k = 0; k < values.size(); ++k) {
    values[k] = std::async(std::launch::async, solve, std::cref(problem),
                           static_cast<sgcut::Method>(k % 2));
  }
  for (auto& value : values) EXPECT_NEAR(value.get(), cycle_value(5), 1e-3);
}

TEST(Guest, AHandleIsMadeUsedAndFreedOnThreeThreads) {
  const auto elsewhere = [](auto work) { std::thread(work).join(); };
  std::optional<sgcut::Solver> solver;
  elsewhere([&] {
    solver.emplace(cycle(5), sgcut::SolverOptions{.method = sgcut::Method::kelley}).step();
  });
  elsewhere([&] { EXPECT_TRUE(solver && solver->solve() == Status::optimal); });
  elsewhere([&] { solver.reset(); });
}

TEST(Guest, CancelRacesWithASolve) {
  sgcut::Solver solver(random_boxqp(30, 1), {.method = sgcut::Method::kelley, .plain = true});
  std::promise<void> started;
  solver.set_progress_callback([&] {
    if (solver.status() == Status::running && solver.iterations() == 1) started.set_value();
  });
  const std::jthread other([&] {
    started.get_future().wait();
    solver.cancel();
  });
  EXPECT_EQ(solver.solve(), Status::interrupted);
}

TEST(Guest, TheHostsGlpkSurvivesAFailureAndNothingIsPrinted) {
  std::string heard;
  glp_prob* own = glp_create_prob();
  glp_add_cols(own, 1);
  glp_set_col_bnds(own, 1, GLP_LO, 3, 0);
  glp_set_obj_coef(own, 1, 2);
  glp_term_hook(
      [](void* text, const char* line) { return (*static_cast<std::string*>(text) += line, 1); },
      &heard);
  glp_error_hook([](void*) { ADD_FAILURE() << "the host's error hook ran"; }, nullptr);
  testing::internal::CaptureStdout();
  testing::internal::CaptureStderr();

  forced_failures = 1;
  const double retried = solve(cycle(5), sgcut::Method::kelley);
  sgcut::Solver solver(cycle(5), {.method = sgcut::Method::kelley});
  forced_failures = 4;
  const auto gave_up = fails([&] { solver.solve(); }, SGC_ERROR_NUMERICAL, "GLPK");
  const Status afterwards = solver.solve();

  EXPECT_EQ(testing::internal::GetCapturedStdout() + testing::internal::GetCapturedStderr() + heard,
            "");
  EXPECT_NEAR(retried, cycle_value(5), 1e-3);
  EXPECT_TRUE(gave_up);
  EXPECT_EQ(afterwards, Status::optimal);
  EXPECT_EQ(glp_simplex(own, nullptr), 0);
  EXPECT_EQ(glp_get_obj_val(own), 6);
  EXPECT_NE(heard.find("OPTIMAL"), std::string::npos);
  glp_free_env();
}

}  // namespace
