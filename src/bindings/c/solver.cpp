// This file sets a solver up and runs it. Its results are in results.cpp.
#include <array>
#include <optional>
#include <string>

#include "base/error.hpp"
#include "bindings/c/boundary.hpp"
#include "bindings/c/float_mode.hpp"
#include "bindings/c/handles.hpp"
#include "methods/solver.hpp"
#include "relax/relaxation.hpp"

using namespace sgc;
using namespace sgc::capi;

namespace {

thread_local std::string option_text;

Solver& edit(sgc_solver* solver) {
  if (need(solver, "solver").value.busy()) {
    fail(SGC_ERROR_STATE, "a solver cannot be changed from its own callback");
  }
  return solver->value;
}

sgc_error run(sgc_solver* solver, Status (Solver::*how)(), sgc_status* status,
              const char* function = __builtin_FUNCTION()) {
  return guard(
      [&] {
        const Status outcome = (edit(solver).*how)();
        if (status != nullptr) *status = static_cast<sgc_status>(outcome);
      },
      function);
}

}  // namespace

const char* sgc_status_name(sgc_status status) {
  constexpr std::array names{"unsolved",        "running",     "optimal",   "time_limit",
                             "iteration_limit", "interrupted", "cutoff",    "stalled",
                             "infeasible",      "unbounded",   "node_limit"};
  static_assert(static_cast<int>(Status::node_limit) == SGC_STATUS_NODE_LIMIT);
  return status >= 0 && status < std::ssize(names) ? names[status] : nullptr;
}

sgc_error sgc_solver_create(const sgc_problem* problem, sgc_solver** solver) {
  return create(solver, "solver",
                [&]() -> const Instance& { return need(problem, "problem").value; });
}

sgc_error sgc_solver_clone(const sgc_solver* solver, sgc_solver** clone) {
  return create(clone, "clone", [&] { return &need(solver, "solver"); });
}

void sgc_solver_free(sgc_solver* solver) { delete solver; }

sgc_problem* sgc_solver_problem(sgc_solver* solver) {
  return answer([&] { return &need(solver, "solver").problem; });
}

sgc_error sgc_solver_set_option(sgc_solver* solver, const char* name, const char* value) {
  return guard([&] { edit(solver).set_option(text(name, "name"), text(value, "value")); });
}

sgc_error sgc_solver_set_option_number(sgc_solver* solver, const char* name, double value) {
  return guard([&] { edit(solver).set_option(text(name, "name"), fmt::format("{}", value)); });
}

const char* sgc_solver_option(const sgc_solver* solver, const char* name) {
  const sgc_error error =
      guard([&] { option_text = need(solver, "solver").value.option(text(name, "name")); });
  return error == SGC_OK ? option_text.c_str() : nullptr;
}

sgc_error sgc_solver_set_oracle(sgc_solver* solver, const sgc_oracle* oracle) {
  return guard([&] {
    edit(solver).set_oracle(oracle != nullptr ? std::optional(oracle->value.settings)
                                              : std::nullopt);
  });
}

sgc_error sgc_solver_set_progress_callback(sgc_solver* solver, sgc_progress_callback callback,
                                           void* data) {
  return guard([&] {
    const auto call = [=] { return call_host(callback, solver, data) != 0; };
    edit(solver).on_progress = callback != nullptr ? call : decltype(Solver::on_progress)();
  });
}

sgc_error sgc_solver_set_log_callback(sgc_solver* solver, sgc_log_callback callback, void* data) {
  return guard([&] {
    const auto call = [=](const std::string& line) { call_host(callback, line.c_str(), data); };
    edit(solver).on_log = callback != nullptr ? call : decltype(Solver::on_log)();
  });
}

sgc_error sgc_solver_solve(sgc_solver* solver, sgc_status* status) {
  return run(solver, &Solver::solve, status);
}

sgc_error sgc_solver_step(sgc_solver* solver, sgc_status* status) {
  return run(solver, &Solver::step, status);
}

void sgc_solver_cancel(const sgc_solver* solver) {
  if (solver != nullptr) solver->value.cancel();
}

sgc_error sgc_solver_reset(sgc_solver* solver) {
  return guard([&] { edit(solver).reset(); });
}

sgc_error sgc_solver_import_cuts(sgc_solver* solver, const sgc_cut_set* set) {
  return guard([&] { edit(solver).import_cuts(need(set, "set").cuts); });
}
