// Each step solves this linear system a few times, for the flat columns G and the blocks' Schur
// complement M:
//
//   (M + P) Δy + G Δx + F Δu = g,   GᵀΔy − H⁻¹Δx = d,   FᵀΔy = h.
#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "base/deadline.hpp"
#include "base/types.hpp"
#include "engines/interior/metric.hpp"
#include "engines/interior/standard_form.hpp"

namespace sgc {

class System {
 public:
  // Each level of caution regularises more, which rows that depend on each other need.
  static constexpr int levels = 5;

  virtual ~System() = default;

  // The metric must last until the next call. This returns false if that level is not enough, and
  // gives up with a time-limit error.
  virtual bool factorise(const Metric& metric, int level, const Deadline& deadline) = 0;
  // This overwrites g, d and h with Δy, Δx and Δu.
  virtual void solve(MutableView g, MutableView d, MutableView h) = 0;
};

// A plan says what a system will cost, before anything large is allocated.
struct SystemPlan {
  double work;  // A step takes this many multiply-adds, at the speed of a matrix product.
  double bytes;
  bool sparse;
  // The form must have the pattern that was planned for, and outlive the system.
  std::function<std::unique_ptr<System>(const StandardForm&)> make;
};

// The dense system eliminates the flat columns, and holds M whole.
SystemPlan plan_dense_system(const StandardForm& form);
// The sparse one is quasi-definite. There is no plan if it is seen at once to take more work than
// `most_work`.
std::optional<SystemPlan> plan_sparse_system(const StandardForm& form, double most_work,
                                             const Deadline& deadline);

}  // namespace sgc
