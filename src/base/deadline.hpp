// A deadline says when a run must stop: at its time limit, or when another thread cancels it.
#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>

#include "base/error.hpp"
#include "base/types.hpp"

namespace sgc {

// A time that must keep a deadline is guessed at this many multiply-adds in a second.
inline constexpr double cautious_speed = 5e9;

class Deadline {
 public:
  explicit Deadline(double seconds = infinity, const std::atomic<bool>* cancel = nullptr)
      : seconds_(seconds), cancel_(cancel) {}

  double elapsed() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }
  double remaining() const { return seconds_ - elapsed(); }
  bool cancelled() const { return cancel_ != nullptr && cancel_->load(); }
  const std::atomic<bool>* flag() const { return cancel_; }
  bool reached() const { return cancelled() || remaining() <= 0; }

  // This returns whether a step that cannot be interrupted, of about this many seconds, may still
  // start.
  bool allows(double seconds) const { return seconds <= std::max(remaining(), 0.0) + grace; }

  // This returns whether work that has no result to keep until its end should be abandoned.
  bool is_overrun(double seconds = 0) const { return cancelled() || seconds > remaining() + grace; }
  // This abandons work that has overrun and has no result to keep, such as reading or set-up.
  void insist(double seconds = 0) const {
    if (is_overrun(seconds))
      fail(SGC_ERROR_TIME_LIMIT, "the time limit of {} s was reached", seconds_);
  }

  // A loop over items too small to be worth a look at the clock calls this with its count.
  void insist_now_and_then(Index count) const {
    if (count % items_between_clocks == 0) insist();
  }

  // This abandons a step that is under way on a large problem. It keeps most of the grace for
  // proving what has been found, and for giving the memory back.
  void insist_early() const { insist(0.75 * grace); }

 private:
  using Clock = std::chrono::steady_clock;
  // This much overrun is accepted in order to return a bound rather than none.
  static constexpr double grace = 0.4;
  static constexpr Index items_between_clocks = 4096;

  Clock::time_point start_ = Clock::now();
  double seconds_;
  const std::atomic<bool>* cancel_;
};

}  // namespace sgc
