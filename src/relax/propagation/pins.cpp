#include "relax/propagation/pins.hpp"

#include <algorithm>
#include <tuple>
#include <utility>
#include <vector>

#include "model/range.hpp"
#include "proof/bound_move.hpp"

namespace sgc {
namespace {

// A long row is read once for each of its binary variables. So the scan may work for a few spare
// seconds and some more for each term, and ends once it has many pins.
constexpr double spare_pinning_work = 0.05;
constexpr double pinning_work_per_term = 1e-7;
constexpr Index most_pins = 200'000;

std::tuple<Index, bool, Index> key_of(const Pin& pin) {
  return {pin.binary, pin.when, pin.variable};
}

}  // namespace

Polynomial Pin::product(double sign) const {
  const double slope = when ? sign : -sign;
  Polynomial polynomial{{{variable, binary, slope}, {Monomial::none, binary, -slope * value}}};
  if (!when) {
    polynomial.terms.push_back({Monomial::none, variable, sign});
    polynomial.constant = 0 - sign * value;
  }
  sum_repeats(polynomial.terms);
  return polynomial;
}

// The listener refuses each move, so that nothing spreads past the binary variable's own rows.
Pins::Pins(const Incidence& incidence, const Bounds& box) {
  const Program& program = incidence.program();
  Bounds tried = box;
  Bounds implied = box;
  std::vector<BoundMove> moves;
  const auto listen = [&](const BoundMove& move) {
    if (move.kind != BoundMove::Kind::contradiction) moves.push_back(move);
    return false;
  };
  Propagation propagation(incidence, tried, listen, true);
  const double most_work = spare_pinning_work + pinning_work_per_term * real(program.term_count());
  for (Index z = 0; z < program.variables(); ++z) {
    if (propagation.work() > most_work || std::ssize(pins_) > most_pins) break;
    if (!program.is_binary(z) || box[z] != Range{0, 1}) continue;
    for (const bool when : {false, true}) {
      tried[z] = when ? Range{1, 1} : Range{0, 0};
      propagation.wake(z);
      propagation.run();
      for (const BoundMove& move : moves) {
        const Range& range = implied[move.variable];
        if (range.fixed() || move.limit >= move.sign * range.side(-move.sign)) continue;
        make_move(move, implied);
        if (range.fixed()) pins_.push_back({z, when, move.variable, range.lower, move.row});
      }
      for (const BoundMove& move : moves) implied[move.variable] = box[move.variable];
      moves.clear();
    }
    tried[z] = box[z];
  }
  std::ranges::sort(pins_, {}, key_of);
}

std::span<const Pin> Pins::of(Index binary, bool when) const {
  const auto literal = [](const Pin& pin) { return std::pair(pin.binary, pin.when); };
  return {std::ranges::lower_bound(pins_, std::pair(binary, when), {}, literal),
          std::ranges::upper_bound(pins_, std::pair(binary, when), {}, literal)};
}

const Pin* Pins::find(Index binary, bool when, Index variable) const {
  const std::tuple key(binary, when, variable);
  const auto found = std::ranges::lower_bound(pins_, key, {}, key_of);
  return found != pins_.end() && key_of(*found) == key ? &*found : nullptr;
}

}  // namespace sgc
