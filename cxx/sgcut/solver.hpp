#pragma once

#include <algorithm>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "sgcut/options.hpp"
#include "sgcut/oracle.hpp"
#include "sgcut/program.hpp"

namespace sgcut {

enum class Status : Index {
  unsolved = SGC_STATUS_UNSOLVED,
  running = SGC_STATUS_RUNNING,
  optimal = SGC_STATUS_OPTIMAL,
  time_limit = SGC_STATUS_TIME_LIMIT,
  iteration_limit = SGC_STATUS_ITERATION_LIMIT,
  interrupted = SGC_STATUS_INTERRUPTED,
  cutoff = SGC_STATUS_CUTOFF,
  stalled = SGC_STATUS_STALLED,
  infeasible = SGC_STATUS_INFEASIBLE,
  unbounded = SGC_STATUS_UNBOUNDED,
  node_limit = SGC_STATUS_NODE_LIMIT,
};

inline std::string status_name(Status status) {
  return detail::checked(sgc_status_name(static_cast<sgc_status>(status)));
}

struct Solution {
  std::vector<double> x;
  double value;
};

// Values that are not known are empty. A callback reads the solver by capturing it.
class Solver : public detail::Owner<sgc_solver, sgc_solver_free> {
 public:
  using Owner::Owner;
  explicit Solver(const ProblemRef& problem, const SolverOptions& options = {})
      : Owner(detail::result<sgc_solver*>(sgc_solver_create, problem.get())) {
    set_options(options);
  }
  explicit Solver(const Program& program, const SolverOptions& options = {})
      : Solver(program.relax(), options) {}

  Solver clone() const { return Solver(detail::result<sgc_solver*>(sgc_solver_clone, get())); }
  ProblemRef problem() { return ProblemRef(sgc_solver_problem(get())); }

  std::string option(const std::string& name) const {
    return detail::checked(sgc_solver_option(get(), name.c_str()));
  }
  void set_option(const std::string& name, const std::string& value) {
    detail::check(sgc_solver_set_option(get(), name.c_str(), value.c_str()));
  }
  void set_option(const std::string& name, double value) {
    detail::check(sgc_solver_set_option_number(get(), name.c_str(), value));
  }
  void set_options(const SolverOptions& options) {
    detail::apply(*this, "method", options.method);
    detail::apply(*this, "gap", options.gap);
    detail::apply(*this, "time-limit", options.time_limit);
    detail::apply(*this, "max-iterations", options.max_iterations);
    detail::apply(*this, "cutoff", options.cutoff);
    detail::apply(*this, "seed", options.seed);
    detail::apply(*this, "warm-start", options.warm_start);
    detail::apply(*this, "plain", options.plain);
    detail::apply(*this, "cone", options.cone);
    detail::apply(*this, "master", options.master);
    detail::apply(*this, "gauge", options.gauge);
    detail::apply(*this, "rank", options.rank);
    detail::apply(*this, "max-cuts", options.max_cuts);
    detail::apply(*this, "psd-tolerance", options.psd_tolerance);
    detail::apply(*this, "threads", options.threads);
  }
  void set_oracle(const Oracle& oracle) {
    detail::check(sgc_solver_set_oracle(get(), oracle.get()));
  }
  void clear_oracle() { detail::check(sgc_solver_set_oracle(get(), nullptr)); }

  // Call `cancel` to interrupt. What either callback throws ends the run and comes out of `solve`.
  void set_progress_callback(std::function<void()> callback) {
    callbacks().progress = std::move(callback);
  }
  void set_log_callback(std::function<void(std::string_view)> callback) {
    const sgc_log_callback call = [](const char* line, void* data) {
      if (detail::pending) return;
      detail::shield([&] {
        static_cast<Callbacks*>(data)->log(line);
        return 0;
      });
    };
    detail::check(sgc_solver_set_log_callback(get(), callback ? call : nullptr, &callbacks()));
    callbacks_->log = std::move(callback);
  }

  Status solve() {
    return static_cast<Status>(detail::result<sgc_status>(sgc_solver_solve, get()));
  }
  Status step() { return static_cast<Status>(detail::result<sgc_status>(sgc_solver_step, get())); }
  void cancel() const noexcept { sgc_solver_cancel(get()); }
  void reset() { detail::check(sgc_solver_reset(get())); }

  Status status() const { return static_cast<Status>(detail::checked(sgc_solver_status(get()))); }
  std::optional<double> bound() const { return detail::known(sgc_solver_bound(get())); }
  std::string method() const { return detail::checked(sgc_solver_method(get())); }
  std::optional<double> estimate() const { return detail::known(sgc_solver_estimate(get())); }
  std::optional<double> primal_value() const {
    return detail::known(sgc_solver_primal_value(get()));
  }
  std::optional<double> gap() const { return detail::known(sgc_solver_gap(get())); }
  std::optional<double> least_eigenvalue() const {
    return detail::known(sgc_solver_least_eigenvalue(get()));
  }
  Index iterations() const { return sgc_solver_iterations(get()); }
  Index cuts_added() const { return sgc_solver_cuts_added(get()); }
  double seconds() const { return sgc_solver_seconds(get()); }
  bool used_warm_start() const { return sgc_solver_used_warm_start(get()) == 1; }
  std::vector<std::string> notes() const {
    return detail::notes(get(), sgc_solver_note_count(get()), sgc_solver_note);
  }

  Matrix primal_matrix(Index block = 0) const {
    const Index order = model().block_order(block);
    Matrix matrix = detail::square(order);
    detail::check(sgc_solver_primal_matrix(get(), block, order, matrix.data(), order));
    return matrix;
  }
  Matrix primal_factor(Index block = 0) const {
    const Index order = model().block_order(block);
    Matrix factor(order, std::max<Index>(sgc_solver_primal_rank(get(), block), 0));
    detail::check(
        sgc_solver_primal_factor(get(), block, order, factor.columns(), factor.data(), order));
    return factor;
  }
  std::vector<double> primal_scalars() const {
    return detail::values<double>(sgc_solver_primal_scalars, get(), model().scalar_count());
  }
  std::vector<double> multipliers() const {
    return detail::values<double>(sgc_solver_multipliers, get(), model().row_count());
  }
  std::optional<Solution> solution() const {
    const Index size = sgc_solver_solution_size(get());
    if (size == 0) return std::nullopt;
    return Solution{detail::values<double>(sgc_solver_solution, get(), size),
                    sgc_solver_solution_value(get())};
  }

  std::optional<double> solution_violation() const {
    return detail::known(sgc_solver_solution_violation(get()));
  }
  std::vector<std::string> solution_names() const {
    return detail::notes(get(), sgc_solver_solution_size(get()), sgc_solver_solution_name);
  }
  void write_solution(const std::string& path) const {
    detail::check(sgc_solver_write_solution(get(), path.c_str()));
  }

  CutSet export_cuts() const {
    return CutSet(detail::result<sgc_cut_set*>(sgc_solver_export_cuts, get()));
  }
  void import_cuts(const CutSet& cuts) { detail::check(sgc_solver_import_cuts(get(), cuts.get())); }
  void write_certificate(const std::string& path) const {
    detail::check(sgc_solver_write_certificate(get(), path.c_str()));
  }

 private:
  struct Callbacks {
    std::function<void()> progress;
    std::function<void(std::string_view)> log;
  };

  // Lending the problem changes nothing.
  ProblemRef model() const {
    return ProblemRef(sgc_solver_problem(const_cast<sgc_solver*>(get())));
  }

  // This fails inside a callback, where replacing the running function would not be safe.
  Callbacks& callbacks() {
    if (!callbacks_) callbacks_ = std::make_unique<Callbacks>();
    const auto call = [](const sgc_solver*, void* data) {
      return detail::shield([&] {
        const auto& progress = static_cast<Callbacks*>(data)->progress;
        if (progress && !detail::pending) progress();
        return detail::pending ? 1 : 0;
      });
    };
    detail::check(sgc_solver_set_progress_callback(get(), call, callbacks_.get()));
    return *callbacks_;
  }

  std::unique_ptr<Callbacks> callbacks_;
};

struct Verdict {
  bool holds;
  Status status;  // This is infeasible or unbounded if that claim holds, and else unsolved.
  std::optional<double> bound;
  std::string objection;  // This says why the certificate does not hold.
};

namespace detail {

inline Verdict verdict(sgc_error error, sgc_status status, double bound) {
  if (error != SGC_ERROR_CERTIFICATE) check(error);
  return {error == SGC_OK, static_cast<Status>(status), known(bound),
          error == SGC_OK ? "" : sgc_last_error()};
}

}  // namespace detail

// A certificate that falls short is a verdict; one that cannot be read is an Error.
inline Verdict verify(const ProblemRef& problem, const std::string& path) {
  sgc_status status = SGC_STATUS_UNSOLVED;
  double bound = 0;
  const sgc_error error = sgc_problem_verify(problem.get(), path.c_str(), &status, &bound);
  return detail::verdict(error, status, bound);
}

}  // namespace sgcut
