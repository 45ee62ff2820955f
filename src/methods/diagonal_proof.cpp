#include "methods/diagonal_proof.hpp"

#include <algorithm>
#include <cmath>
#include <span>
#include <vector>

#include "base/deadline.hpp"
#include "base/memory.hpp"
#include "base/random.hpp"
#include "base/types.hpp"
#include "engines/lowrank/moves.hpp"
#include "linalg/sparse_floor.hpp"
#include "linalg/sparse_vector.hpp"
#include "proof/semidefinite/certifier.hpp"

namespace sgc {
namespace {

// The certifier is asked for this share of a shift as its floor, since one above zero also serves a
// block whose trace has no bound.
constexpr double floor_share = 0.01;
// This covers the rounding of Gershgorin's discs, for each vector that there is.
constexpr double disc_margin = 16 * epsilon;
// A proof by dominance shifts by a small share of the gap, or of this if it is less.
constexpr double most_dominance_gap = 1e-4;
// A loose proof starts from a shift of this many residuals, and raises it by this factor.
constexpr double loose_residuals = 0.3;
constexpr double loose_growth = 3;
constexpr double least_shift = 1e-14;
// Pieces shrink by this factor until their proof takes this share of the time left. They are solved
// until the shift is this share of what cutting them has cost, or for this many sweeps.
constexpr Index piece_shrink = 6;
constexpr double pieces_time_share = 0.2;
constexpr double pieces_accuracy = 0.01;
constexpr Index most_piece_sweeps = 200;

double total_weight(const Couplings& couplings) {
  double sum = 0;
  for (const double weight : couplings.weights) sum += std::abs(weight);
  return sum;
}

}  // namespace

bool DiagonalProof::with_shift(const Values& values, double shift, const Deadline& deadline) {
  Vector y = values.y;
  for (double& multiplier : y) multiplier -= shift;
  Multipliers multipliers = form_.multipliers(y);
  multipliers.bounds.insert(multipliers.bounds.end(), cut_.begin(), cut_.end());
  consolidate(multipliers.bounds);
  double cap = underflow;
  for (const auto& diagonal : form_.coupled) cap = std::max(cap, diagonal.range.upper);
  for (Index b = 0; b < std::ssize(run_.problem.blocks()); ++b)
    multipliers.floors.push_back({b, floor_share * shift * form_.unit / cap});
  run_.certify(multipliers, deadline, Effort::guess);
  const double loss = cut_cost_ + (1 + floor_share) * shift * real(form_.order());
  return run_.result.bound >= form_.objective(values.dual - loss);
}

void DiagonalProof::by_dominance(const Deadline& deadline) {
  const auto& [starts, neighbours, weights] = form_.couplings;
  const auto cap = [&](Index i) { return form_.coupled[i].range.upper; };
  Values values{.y = form_.curvature};
  for (Index i = 0; i < form_.order(); ++i) {
    double radius = 0;
    for (Index k = starts[i]; k < starts[i + 1]; ++k)
      radius += std::abs(weights[k]) * std::sqrt(cap(i) / cap(neighbours[k]));
    values.y[i] -=
        radius + disc_margin * real(form_.order() + 4) * (radius + std::abs(values.y[i]));
  }
  with_shift(values, floor_share * std::min(run_.options.gap, most_dominance_gap), deadline);
}

void DiagonalProof::loosely(const Values& values, double residual, const Deadline& deadline) {
  const auto would_gain = [&](double shift) {
    return form_.objective(values.dual - cut_cost_ - shift * real(form_.order())) >
           run_.result.bound;
  };
  double shift = std::max(loose_residuals * residual, least_shift);
  while (would_gain(shift) && !deadline.is_overrun() && !with_shift(values, shift, deadline))
    shift *= loose_growth;
}

// An entry between two pieces is priced by |Xᵢⱼ| ≤ √(Xᵢᵢ Xⱼⱼ), which takes it out of the slack.
void DiagonalProof::cut_between(std::span<const Index> pieces, const Couplings& kept) {
  const Problem& problem = run_.problem;
  for (Index j = 0; j < form_.order(); ++j) {
    const Variable second = problem.variable(form_.coupled[j].column);
    for (Index k = form_.couplings.starts[j]; k < form_.couplings.starts[j + 1]; ++k) {
      const Index i = form_.couplings.neighbours[k];
      if (i > j || pieces[i] == pieces[j]) continue;
      const Index column =
          problem.column({second.block, problem.variable(form_.coupled[i].column).i, second.i});
      cut_.push_back({column, problem.sign() * problem.cost(column)});
    }
  }
  cut_cost_ = total_weight(form_.couplings) - total_weight(kept);
}

void DiagonalProof::by_pieces(const Sweeps& whole, Random& random, const Deadline& deadline) {
  const double before = run_.result.bound;
  double share = 0;  // The bound heeds this share of the couplings.
  for (Index size = form_.order() / piece_shrink; size > 1 && !deadline.reached();
       size /= piece_shrink) {
    const std::vector<Index> pieces = cut_into_pieces(form_.couplings, size);
    const Couplings kept = within_pieces(form_.couplings, pieces);
    const ProofCost cost = proof_cost(kept);
    if (!MemoryNeed{cost.bytes}.fits() || cost.seconds > pieces_time_share * deadline.remaining())
      continue;
    cut_between(pieces, kept);
    Sweeps sweeps(form_, kept, whole.vectors(), whole.rank(), run_.options.thread_count(), random);
    const double time_kept = deadline.remaining() / 2;
    do {
      sweeps.run(1);
    } while (loose_residuals * sweeps.residual() * real(form_.order()) >
                 pieces_accuracy * cut_cost_ &&
             sweeps.count() < most_piece_sweeps && !(deadline.remaining() < time_kept) &&
             !deadline.cancelled());
    loosely(measure(form_, kept, sweeps.vectors()), sweeps.residual(), deadline);
    if (run_.result.bound > before)
      share = real(std::ssize(kept.weights)) / real(std::ssize(form_.couplings.weights));
    break;
  }
  run_.result.notes.push_back(
      fmt::format("a tight proof needs about {:.2g} s and {:.2g} GB, which this run does not have; "
                  "the bound is from a cheaper one, which takes the worst case on {:.0f}% of the "
                  "objective's entries",
                  cost_.seconds, cost_.bytes / 1e9, 100 * (1 - share)));
}

}  // namespace sgc
