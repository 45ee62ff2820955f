#include "engines/splitting/warm_start.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <vector>

#include "base/types.hpp"
#include "engines/splitting/iteration.hpp"
#include "linalg/kernels.hpp"
#include "linalg/matrix.hpp"
#include "relax/structure/catalogue.hpp"
#include "relax/structure/constraint.hpp"
#include "relax/structure/scaling.hpp"

namespace sgc {

WarmStart::WarmStart(const Catalogue& catalogue, const Iteration& iteration)
    : v_(iteration.v().begin(), iteration.v().end()),
      z_(iteration.z().begin(), iteration.z().end()),
      rho_(iteration.rho()) {
  for (const BlockScaling& block : catalogue.scaling().blocks())
    centrings_.push_back(block.centring);
  for (Index r = 0; r < iteration.rows().size(); ++r) {
    const WorkingRow& row = iteration.rows()[r];
    rows_.push_back({row.constraint, row.factor * iteration.row_offset(r)});
  }
  std::ranges::sort(rows_, {}, &Row::constraint);
}

std::vector<Index> WarmStart::active_rows() const {
  std::vector<Index> active;
  for (const auto& [constraint, offset] : rows_) {
    if (constraint.kind == Kind::row && offset != 0) active.push_back(constraint.id);
  }
  return active;
}

bool WarmStart::follow_branching(const Catalogue& catalogue, MutableView v, MutableView z) const {
  bool branched = false;
  Matrix point;
  Matrix offset;  // The offset v − z is the dual slack over −ρ.
  for (Index b = 0; b < std::ssize(centrings_); ++b) {
    const auto& before = centrings_[b];
    const auto& now = catalogue.scaling().block(b).centring;
    if (!before || !now) continue;
    const Block& block = catalogue.problem().blocks()[b];
    add_scaled(-1, block.of(z), block.in(v));
    unpack(block.of(z), block.order, 1 / std::numbers::sqrt2, point);
    unpack(block.of(v), block.order, 1 / std::numbers::sqrt2, offset);
    branched |= now->follow(*before, point, offset);
    pack(point, std::numbers::sqrt2, block.in(z));
    pack(offset, std::numbers::sqrt2, block.in(v));
    add_scaled(1, block.of(z), block.in(v));
  }
  return branched;
}

void WarmStart::place_rows(Iteration& iteration) const {
  for (Index r = 0; r < iteration.rows().size(); ++r) {
    const WorkingRow& row = iteration.rows()[r];
    const auto known = std::ranges::lower_bound(rows_, row.constraint, {}, &Row::constraint);
    const bool was_held = known != rows_.end() && known->constraint == row.constraint;
    iteration.place_row(r, was_held ? known->offset / row.factor : 0);
  }
}

bool WarmStart::apply(const Catalogue& catalogue, Iteration& iteration,
                      WorkingSet& working_set) const {
  if (v_.size() != iteration.v().size() || first_not_finite(v_) >= 0 ||
      centrings_.size() != catalogue.problem().blocks().size()) {
    return false;
  }
  Vector v = v_;
  Vector z = z_;
  const bool branched = follow_branching(catalogue, v, z);
  const double first_rho = iteration.rho();
  iteration.place(v, z, rho_);
  for (const Row& row : rows_) working_set.add(row.constraint);
  place_rows(iteration);
  // The last ρ suited the end of a solve, and the first suits its beginning.
  if (branched) iteration.set_rho(std::sqrt(first_rho * rho_));
  return true;
}

}  // namespace sgc
