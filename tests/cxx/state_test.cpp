// These tests cover the solver as a tree search uses it.
#include <algorithm>
#include <functional>
#include <string>
#include <string_view>
#include <thread>
#include <vector>

#include "box_model.hpp"
#include "support.hpp"

namespace {

using sgcut::Problem;
using sgcut::Solver;

void expect_same_as_cold(Solver& solver, bool warm = true) {
  Solver cold(solver.problem());
  EXPECT_EQ(solver.solve(), Status::optimal);
  EXPECT_EQ(cold.solve(), Status::optimal);
  EXPECT_EQ(solver.used_warm_start(), warm);
  EXPECT_FALSE(cold.used_warm_start());
  EXPECT_NEAR(got(solver.bound()) / got(cold.bound()), 1, 2e-4);
}

TEST(State, EveryKindOfChangeIsSolvedWarm) {
  Solver solver(box_model(random_boxqp(20, 1)));
  solver.solve();
  sgcut::ProblemRef problem = solver.problem();
  set_range(problem, 3, {0.5, 1});
  expect_same_as_cold(solver);
  problem.set_cost(entry(0, 1, 2), 40);
  expect_same_as_cold(solver);
  const Index row = problem.add_row({{entry(0, 0, 1), 1}, {entry(0, 0, 2), 1}}, {.upper = 1});
  expect_same_as_cold(solver);
  problem.set_row_range(row, {1.5, 1.5});
  expect_same_as_cold(solver);
  problem.remove_row(row);
  expect_same_as_cold(solver);
  problem.add_scalars(1, {0, 1});
  expect_same_as_cold(solver, false);
  solver.reset();
  expect_same_as_cold(solver, false);
  solver.set_options({.warm_start = false});
  expect_same_as_cold(solver, false);
}

TEST(State, ScreeningKeepsItsWorkingSet) {
  Solver solver(Problem::spca(sgcut::generate_covariance(100, 1), 4));
  solver.solve();
  solver.problem().set_l1_bound(0, 5);
  expect_same_as_cold(solver);
}

TEST(State, ACloneIsIndependent) {
  Solver parent(cycle(5));
  parent.solve();
  Solver child = parent.clone();
  EXPECT_EQ(child.bound(), parent.bound());
  child.problem().set_bounds(entry(0, 0, 1), {1, 1});
  child.solve();
  EXPECT_NEAR(got(child.bound()), 4, 1e-2);
  EXPECT_EQ(parent.problem().bounds(entry(0, 0, 1)).upper, infinity);
  EXPECT_NO_THROW(parent.multipliers());
}

TEST(State, RowsKeepTheirIdentifiersThroughManyChanges) {
  Problem problem = cycle(5);
  problem.remove_row(1);
  for (int k = 0; k < 100; ++k) {
    problem.set_row_terms(3, {{entry(0, 4, 2), 1.0 + k}, {entry(0, 0, 0), 2}});
  }
  EXPECT_FALSE(problem.has_row(1));
  EXPECT_EQ(problem.add_row({}, {}), 5);
  EXPECT_EQ(problem.row_terms(4).at(0).variable, entry(0, 4, 4));
  EXPECT_EQ(problem.row_terms(3).at(1).value, 100);
  EXPECT_TRUE(fails(
      [&] {
        problem.set_row_terms(3, {{entry(0, 1, 2), 1}, {entry(0, 2, 1), 1}});
      },
      SGC_ERROR_ARGUMENT, "twice"));
  EXPECT_EQ(problem.row_terms(3).at(1).value, 100);
  EXPECT_TRUE(fails([&] { problem.remove_row(1); }, SGC_ERROR_ARGUMENT, "row 1"));
}

TEST(State, ProofsAreRefusedOnceTheProblemHasChanged) {
  Solver solver(cycle(5));
  EXPECT_TRUE(fails([&] { sgcut::Lp(solver).row_count(); }, SGC_ERROR_STATE));
  solver.solve();
  solver.problem().set_cost(entry(0, 0, 0), 9);
  EXPECT_FALSE(solver.bound());
  EXPECT_TRUE(fails([&] { solver.multipliers(); }, SGC_ERROR_STATE, "changed"));
  EXPECT_TRUE(fails([&] { solver.write_certificate("unused"); }, SGC_ERROR_STATE, "changed"));
  solver.solve();
  EXPECT_NEAR(got(solver.bound()), cycle_value(5) + 8.5, 2e-3);
}

TEST(State, CallbacksSeeProgressAndCannotChangeTheSolver) {
  Solver solver(cycle(21), {.method = sgcut::Method::proximal});
  std::vector<double> bounds;
  std::string log;
  solver.set_log_callback([&](std::string_view line) { log += line; });
  solver.set_progress_callback([&] {
    bounds.push_back(got(solver.bound()));
    EXPECT_TRUE(fails([&] { solver.solve(); }, SGC_ERROR_STATE));
    EXPECT_TRUE(fails([&] { solver.problem().add_block(1); }, SGC_ERROR_STATE));
  });
  solver.solve();
  EXPECT_GT(bounds.size(), 2U);
  EXPECT_TRUE(std::ranges::is_sorted(bounds, std::greater()));
  EXPECT_NE(log.find("bound 20.8"), std::string::npos);
}

TEST(State, AnExceptionFromACallbackComesBackIntact) {
  struct Mine {
    int code;
  };
  Solver solver(cycle(21));
  solver.set_progress_callback([] { throw Mine{7}; });
  EXPECT_THROW(solver.solve(), Mine);
  EXPECT_EQ(solver.status(), Status::interrupted);
  solver.set_progress_callback({});
  solver.set_log_callback([](std::string_view) { throw Mine{8}; });
  EXPECT_THROW(solver.solve(), Mine);
  solver.set_log_callback({});
  EXPECT_EQ(solver.solve(), Status::optimal);
}

TEST(State, AnotherThreadCancels) {
  for (const sgcut::Method method : {sgcut::Method::proximal, sgcut::Method::kelley}) {
    Solver solver(cycle(31), {.method = method, .gap = 0});
    solver.set_progress_callback([&] {
      if (solver.status() == Status::running) std::thread([&] { solver.cancel(); }).join();
    });
    EXPECT_EQ(solver.solve(), Status::interrupted);
    EXPECT_GE(got(solver.bound()), cycle_value(31));
    solver.set_progress_callback({});
    EXPECT_EQ(solver.step(), Status::running);
  }
}

TEST(State, ImportedCutsCarryTheBoundToAnotherSolver) {
  const Scratch scratch;
  Solver first(cycle(9));
  first.solve();
  first.export_cuts().write(scratch.path("cuts"));
  Solver second(cycle(9), {.method = sgcut::Method::kelley, .max_iterations = 1});
  second.import_cuts(sgcut::CutSet::read(scratch.path("cuts")));
  second.solve();
  EXPECT_NEAR(got(second.estimate()), cycle_value(9), 2e-3);
  EXPECT_TRUE(fails([&] { Solver(cycle(5)).import_cuts(first.export_cuts()); }, SGC_ERROR_ARGUMENT,
                    "order"));
}

TEST(State, OptionsAreCheckedByName) {
  Solver solver(cycle(3));
  for (const sgcut::OptionInfo& option : sgcut::option_table()) {
    if (!option.for_solver) continue;
    solver.set_option(option.name, solver.option(option.name));
    EXPECT_TRUE(
        fails([&] { solver.set_option(option.name, "bogus"); }, SGC_ERROR_ARGUMENT, "bogus"));
  }
  solver.set_option("gap", 0.25);
  EXPECT_EQ(solver.option("gap"), "0.25");
  EXPECT_TRUE(
      fails([&] { solver.set_option("max-iterations", 1.5); }, SGC_ERROR_ARGUMENT, "whole"));
  EXPECT_TRUE(fails([&] { solver.set_option("lmi", "true"); }, SGC_ERROR_ARGUMENT, "reader"));
}

}  // namespace
