// This file defines the solver state: a problem, its options, the run in progress, and what the
// last one left.
#pragma once

#include <atomic>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "base/deadline.hpp"
#include "cuts/oracle/oracle.hpp"
#include "methods/method.hpp"
#include "methods/result.hpp"
#include "methods/run.hpp"
#include "proof/semidefinite/certifier.hpp"
#include "relax/relaxation.hpp"

namespace sgc {

class Solver {
 public:
  // The instance must outlive the solver. Its problem may change between calls.
  explicit Solver(const Instance& instance)
      : problem_(instance.problem), lifting_(instance.lifting.get()) {}
  // This solver is part of a larger run, whose flag cancels it in place of its own.
  Solver(const Problem& problem, Options options, const std::atomic<bool>* cancelled)
      : problem_(problem), options_(std::move(options)), flag_(cancelled) {}
  Solver(const Instance& instance, Options options, const std::atomic<bool>* cancelled)
      : Solver(instance.problem, std::move(options), cancelled) {
    lifting_ = instance.lifting.get();
  }
  // This one takes everything from `other` but its run in progress and its callbacks.
  Solver(const Instance& instance, const Solver& other);

  const Options& options() const { return options_; }
  void set_option(std::string_view name, std::string_view value);
  // A method that the caller has left unset reads, after a run, as the one that was used.
  std::string option(std::string_view name) const;
  void set_oracle(std::optional<OracleSettings> oracle);

  // This advances by one bound check or one round, starting a run if none is in progress.
  Status step();
  Status solve();
  // This is safe from another thread or a signal handler. It stops the run in progress, or else the
  // next.
  void cancel() const { cancelled_.store(true); }
  // This forgets the result, the warm start and the cuts.
  void reset();
  bool busy() const { return busy_; }

  const Result& result() const { return result_; }
  // This returns whether the result is about the problem as it stands.
  bool current() const { return result_.revision == problem_.revision(); }
  // This fails if there is a result, and the problem has changed since.
  void check_unchanged() const;
  const Multipliers& multipliers() const;
  // This returns the pool and imported cuts, and after a method without a pool the aggregated cut
  // of each block.
  std::vector<BlockCut> cuts() const;
  void import_cuts(std::span<const BlockCut> cuts);

  // This is called after each step. Returning true interrupts the run.
  std::function<bool()> on_progress;
  std::function<void(const std::string&)> on_log;

 private:
  void begin(const Deadline& deadline);
  Status advance(const Deadline& deadline);
  Status enforce_limits(const Deadline& deadline) const;
  void finish(Status status, const Deadline& deadline);
  void report();
  void leave_run();
  Result next_result();
  void remember(Memory& memory) const;

  const Problem& problem_;
  const Lifting* lifting_ = nullptr;
  Options options_;

  Result result_;
  Memory memory_;
  bool method_is_set_ = false;
  // This says whether the result's multipliers stand for cuts outside the pool.
  bool aggregated_ = false;
  std::unique_ptr<Run> run_;
  std::unique_ptr<Method> method_;
  mutable std::atomic<bool> cancelled_ = false;
  const std::atomic<bool>* flag_ = &cancelled_;
  bool busy_ = false;
};

}  // namespace sgc
