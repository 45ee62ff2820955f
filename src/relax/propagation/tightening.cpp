#include "relax/propagation/tightening.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "base/types.hpp"

namespace sgc {

// The moves that the listener allows are made in the box.
Propagation Tightening::start(Bounds& box, const MoveListener& listener) const {
  const auto make = [&box, &listener](const BoundMove& move) {
    if (listener && !listener(move)) return false;
    if (move.kind != BoundMove::Kind::contradiction) make_move(move, box);
    return true;
  };
  return {incidence_, box, make, false};
}

bool Tightening::tighten(Bounds& box, const MoveListener& listener) const {
  for (Index j = 0; j < program_.variables(); ++j) {
    if (!program_.integer(j)) continue;
    for (const double sign : {1, -1}) {
      const double reach = sign * box[j].side(-sign);
      const double limit = std::floor(reach);
      if (limit != reach &&
          (!listener || listener({BoundMove::Kind::whole, 0, 0, 0, reach, j, sign, limit})))
        (sign > 0 ? box[j].upper : box[j].lower) = sign * limit + 0.0;
    }
    if (box[j].lower > box[j].upper) return false;
  }
  Propagation propagation = start(box, listener);
  propagation.wake_all();
  return propagation.run();
}

bool Tightening::tighten_after(Index variable, Bounds& box, const MoveListener& listener) const {
  if (program_.rows().empty()) return true;
  Propagation propagation = start(box, listener);
  propagation.wake(variable);
  return propagation.run();
}

// The node with the most weight on its edges is fixed, since that tells most.
Index mirrored_variable(const Program& program) {
  if (!program.is_cut() || program.variables() == 0) return -1;
  Vector weights(program.variables());
  for (const auto& [i, j, value] : program.objective()) {
    if (i == Monomial::none) continue;
    weights[i] += std::abs(value);
    weights[j] += std::abs(value);
  }
  return std::ranges::max_element(weights) - weights.begin();
}

std::optional<Bounds> derive_box(const Program& program, const Deadline& deadline,
                                 const MoveListener& listener) {
  Bounds box = program.bounds();
  if (const Index mirrored = mirrored_variable(program); mirrored >= 0) box[mirrored] = {0, 0};
  const Tightening tightening(program);
  if (!tightening.tighten(box, listener)) return std::nullopt;
  if (std::ranges::all_of(box, &Range::finite)) return box;
  for (Index row = 0; row < std::ssize(program.rows()); ++row) {
    deadline.insist();
    for (const double sign : {1, -1}) bound_by_ellipsoid(program, row, sign, box, listener);
  }
  return tightening.tighten(box, listener) ? std::optional(std::move(box)) : std::nullopt;
}

}  // namespace sgc
