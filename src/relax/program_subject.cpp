#include "relax/program_subject.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <optional>

#include "base/deadline.hpp"
#include "base/types.hpp"
#include "model/choices.hpp"
#include "model/program.hpp"
#include "model/solution.hpp"
#include "proof/bound_move.hpp"
#include "relax/explain/box_prover.hpp"

namespace sgc {

ProgramSubject::ProgramSubject(const std::shared_ptr<const Program>& program)
    : program_(program),
      statement_(program),
      tightening_(*program),
      component_(find_component(*program)) {
  const Index mirrored = mirrored_variable(*program);
  loss_ = statement_.mirror_loss(mirrored);
  root_ = BoxProver::start(statement_, mirrored);
  BoxProver prover(statement_, root_);
  derive_box(*program, Deadline(), [&](const BoundMove& move) { return prover.follow(move); });
  if (root_.box) root_bounds_ = root_.box->ranges();
}

const Pins& ProgramSubject::pins() const {
  const std::lock_guard lock(mutex_);
  if (!pins_) pins_ = root_bounds_ ? Pins(incidence(), *root_bounds_) : Pins();
  return *pins_;
}

const Strengthening& ProgramSubject::strengthening() const {
  const Pins& found = pins();
  const std::lock_guard lock(mutex_);
  if (!strengthening_) strengthening_ = strengthen(program_, found);
  return *strengthening_;
}

double ProgramSubject::objective_size() const {
  double size = 0;
  for (const Monomial& term : program_->objective()) size = std::max(size, std::abs(term.value));
  return std::min(size, 1.0);
}

Region ProgramSubject::descend(const Path& path) const {
  Region region = root_;
  BoxProver prover(statement_, region);
  const MoveListener follow = [&](const BoundMove& move) { return prover.follow(move); };
  Bounds ranges = root_bounds_.value_or(Bounds());
  for (Index depth = 0; depth < std::ssize(path); ++depth) {
    const auto& [split, second] = path[depth];
    prover.enter(split, second, depth + 1);
    if (!region.box) break;
    ranges[split.variable] = region.box->ranges()[split.variable];
    tightening_.tighten_after(split.variable, ranges, follow);
  }
  return region;
}

std::optional<Solution> ProgramSubject::accept(View x) const {
  if (std::ssize(x) == variables()) return as_solution(*program_, x);
  if (std::ssize(x) != as_stated(*program_).variables()) return std::nullopt;
  return as_solution(*program_, with_added_variables(*program_, x));
}

}  // namespace sgc
