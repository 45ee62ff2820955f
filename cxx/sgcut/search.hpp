#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "sgcut/program.hpp"
#include "sgcut/solver.hpp"

namespace sgcut {

// Values that are not known are empty. A callback reads the search by capturing it.
class Search : public detail::Owner<sgc_search, sgc_search_free> {
 public:
  using Owner::Owner;
  explicit Search(const ProblemRef& problem, const SearchOptions& options = {})
      : Owner(detail::result<sgc_search*>(sgc_search_create, problem.get())) {
    set_options(options);
  }
  explicit Search(const Program& program, const SearchOptions& options = {})
      : Owner(detail::result<sgc_search*>(sgc_search_create_for_program, program.get())) {
    set_options(options);
  }

  std::string option(const std::string& name) const {
    return detail::checked(sgc_search_option(get(), name.c_str()));
  }
  void set_option(const std::string& name, const std::string& value) {
    detail::check(sgc_search_set_option(get(), name.c_str(), value.c_str()));
  }
  void set_option(const std::string& name, double value) {
    detail::check(sgc_search_set_option_number(get(), name.c_str(), value));
  }
  void set_options(const SearchOptions& options) {
    detail::apply(*this, "method", options.method);
    detail::apply(*this, "gap", options.gap);
    detail::apply(*this, "time-limit", options.time_limit);
    detail::apply(*this, "max-nodes", options.max_nodes);
    detail::apply(*this, "cutoff", options.cutoff);
    detail::apply(*this, "seed", options.seed);
    detail::apply(*this, "threads", options.threads);
    detail::apply(*this, "memory-limit", options.memory_limit);
    detail::apply(*this, "keep-proof", options.keep_proof);
    detail::apply(*this, "checkpoint", options.checkpoint);
    detail::apply(*this, "nodes", options.nodes);
    detail::apply(*this, "without", options.without);
    detail::apply(*this, "gauge", options.gauge);
  }

  // Call `cancel` to interrupt. What the callback throws ends the run and comes out of `solve`.
  void set_progress_callback(std::function<void()> callback) {
    const sgc_search_callback call = [](const sgc_search*, void* data) {
      return detail::shield([&] {
        (*static_cast<std::function<void()>*>(data))();
        return 0;
      });
    };
    auto next = std::make_unique<std::function<void()>>(std::move(callback));
    detail::check(sgc_search_set_progress_callback(get(), *next ? call : nullptr, next.get()));
    callback_ = std::move(next);
  }
  bool offer_solution(std::span<const double> x) {
    return detail::result<Index>(sgc_search_offer_solution, get(), std::ssize(x), x.data()) == 1;
  }

  bool offer_solution_file(const std::string& path) {
    return detail::result<Index>(sgc_search_offer_solution_file, get(), path.c_str()) == 1;
  }
  Status solve() {
    return static_cast<Status>(detail::result<sgc_status>(sgc_search_solve, get()));
  }
  Status step() { return static_cast<Status>(detail::result<sgc_status>(sgc_search_step, get())); }
  void cancel() const noexcept { sgc_search_cancel(get()); }

  Status status() const { return static_cast<Status>(detail::checked(sgc_search_status(get()))); }
  std::optional<double> bound() const { return detail::known(sgc_search_bound(get())); }
  std::optional<double> gap() const { return detail::known(sgc_search_gap(get())); }
  Index nodes() const { return sgc_search_nodes(get()); }
  Index open_nodes() const { return sgc_search_open_nodes(get()); }
  Index iterations() const { return sgc_search_iterations(get()); }
  std::string method() const { return detail::checked(sgc_search_method(get())); }
  std::string node_kind() const { return detail::checked(sgc_search_node_kind(get())); }
  double seconds() const { return sgc_search_seconds(get()); }
  std::vector<std::string> notes() const {
    return detail::notes(get(), sgc_search_note_count(get()), sgc_search_note);
  }

  std::optional<double> solution_value() const {
    return detail::known(sgc_search_solution_value(get()));
  }
  std::optional<Solution> solution() const {
    const std::optional<double> value = solution_value();
    if (!value) return std::nullopt;
    return Solution{
        detail::values<double>(sgc_search_solution, get(), sgc_search_variable_count(get())),
        *value};
  }
  Matrix solution_matrix(Index block = 0) const {
    const Index order = detail::checked(sgc_search_block_order(get(), block));
    Matrix matrix(order, order);
    detail::check(sgc_search_solution_matrix(get(), block, order, matrix.data(), order));
    return matrix;
  }
  std::optional<double> solution_violation() const {
    return detail::known(sgc_search_solution_violation(get()));
  }
  std::vector<std::string> solution_names() const {
    return detail::notes(get(), sgc_search_variable_count(get()), sgc_search_solution_name);
  }
  void write_solution(const std::string& path) const {
    detail::check(sgc_search_write_solution(get(), path.c_str()));
  }

  void write_certificate(const std::string& path) const {
    detail::check(sgc_search_write_certificate(get(), path.c_str()));
  }
  void merge(const std::string& path) { detail::check(sgc_search_merge(get(), path.c_str())); }
  bool hand_out(const std::string& path) {
    return detail::result<Index>(sgc_search_hand_out, get(), path.c_str()) == 1;
  }

 private:
  std::unique_ptr<std::function<void()>> callback_;
};

struct VerdictWithValue : Verdict {
  std::optional<double> value;  // This is the value of the certificate's solution.
};

namespace detail {

template <class Verify, class Handle>
VerdictWithValue verdict_with_value(Verify verify, Handle handle, const std::string& path) {
  sgc_status status = SGC_STATUS_UNSOLVED;
  double bound = 0;
  double value = 0;
  const sgc_error error = verify(handle, path.c_str(), &status, &bound, &value);
  return {verdict(error, status, bound), known(value)};
}

}  // namespace detail

inline VerdictWithValue verify_with_value(const ProblemRef& problem, const std::string& path) {
  return detail::verdict_with_value(sgc_problem_verify_with_value, problem.get(), path);
}

inline VerdictWithValue verify(const Program& program, const std::string& path) {
  return detail::verdict_with_value(sgc_program_verify, program.get(), path);
}

}  // namespace sgcut
