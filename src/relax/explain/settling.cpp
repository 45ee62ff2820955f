#include "relax/explain/settling.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>
#include <vector>

#include "base/text.hpp"
#include "base/types.hpp"
#include "proof/definite.hpp"
#include "proof/proved_box.hpp"
#include "proof/steps.hpp"

namespace sgc {
namespace {

// A smaller share of the bound is not worth a second factorisation, and a smaller share than the
// next is not worth exact arithmetic.
constexpr double negligible_loss = 1e-9;
constexpr double tolerable_loss = 1e-6;
// The margin grows by this factor each time that it fails, up to this share of the diagonal or of
// the bound.
constexpr double settling_growth = 5;
constexpr double widest_margin = 1e-3;
// An entry of the diagonal counts as at least this share of their mean.
constexpr double least_diagonal_share = 0.05;

// A margin needs only two digits, which keeps the file short.
double shortened(double margin) {
  return parse_real(fmt::format("{:.1e}", margin)).value_or(margin);
}

class Margins {
 public:
  explicit Margins(RemainderMatrix matrix)
      : matrix_(std::move(matrix)), order_(std::ssize(matrix_.axes) + 1), places_(order_, -1) {
    for (Index k = 0; k < std::ssize(matrix_.entries); ++k) {
      const auto& [i, j, entry] = matrix_.entries[k];
      errors_ += (i == j ? 1 : 2) * entry.error;
      if (i == j) places_[i] = k;
    }
    for (Index i = 0; i < order_; ++i) {
      if (places_[i] >= 0) continue;
      places_[i] = std::ssize(matrix_.entries);
      matrix_.entries.push_back({i, i, {}});
    }
    for (Index i = 0; i < order_; ++i) trace_ += is_padded(i) ? std::abs(diagonal(i)) : 0;
  }

  // This returns what the rounding errors of the expansion will cost, at least.
  double cost_of_errors() const { return prover_caution * errors_; }

  bool settle(Argument& argument, double size, const Deadline& deadline) {
    if (order_ == 1) return move_bound(argument);
    // A matrix that is all but zero still needs a margin.
    trace_ = std::max({trace_, errors_, epsilon * size, 1e-100});
    const double likely = 3 * prover_caution * real(order_ * (order_ + 8)) * epsilon;
    const double first =
        std::max({std::min(likely, negligible_loss * size / trace_),
                  (cost_of_errors() - std::min(diagonal(0), 0.0)) / trace_, epsilon});
    const double widest = widest_margin * std::max(size / trace_, 1.0);
    for (double share = first; share == first || share < widest; share *= settling_growth) {
      if (try_share(share, argument, deadline)) return argument.bound > 0 || !argument.empty;
      deadline.insist();
    }
    return false;
  }

 private:
  // The corner takes its margin from the bound, and a boxed y from 1 − y² ≥ 0.
  bool is_padded(Index i) const { return i == 0 || matrix_.axes[i - 1].boxed; }
  double diagonal(Index i) const { return matrix_.entries[places_[i]].value.value; }

  // Without a form, the bound is the best that the constant allows.
  bool move_bound(Argument& argument) const {
    const Approximate best = Approximate{argument.bound} + matrix_.entries[0].value;
    argument.bound = Approximate{best.value, prover_caution * best.error}.least();
    return argument.bound > (argument.empty ? 0 : -infinity);
  }

  bool try_share(double share, Argument& argument, const Deadline& deadline) const {
    std::vector<MatrixEntry> entries = matrix_.entries;
    Vector margins(order_);
    Approximate paid;
    for (Index i = 1; i < order_; ++i) {
      if (!is_padded(i)) continue;
      margins[i] =
          shortened(share * (std::abs(diagonal(i)) + least_diagonal_share * trace_ / real(order_)));
      entries[places_[i]].value += {margins[i]};
      paid += {margins[i]};
    }
    const double own = share * (std::abs(diagonal(0)) + trace_ / real(order_)) +
                       8 * epsilon * std::abs(argument.bound);
    const double bound = argument.bound - (paid.value + own);
    if (!std::isfinite(bound)) return false;
    entries[0].value += Approximate{argument.bound} - Approximate{bound} - paid;
    if (!is_semidefinite(order_, std::move(entries), prover_caution, deadline)) return false;
    argument.bound = bound;
    for (Index i = 1; i < order_; ++i) {
      const Index j = matrix_.axes[i - 1].variable;
      if (margins[i] > 0)
        argument.add(margins[i], {Factor::literal(j, false), Factor::literal(j, true)});
    }
    return true;
  }

  RemainderMatrix matrix_;
  Index order_;
  std::vector<Index> places_;  // These are the places of the diagonal entries.
  double errors_ = 0;          // This sums the errors of all entries.
  double trace_ = 0;           // This sums the entries that get a margin.
};

}  // namespace

bool settle(Judge& judge, const Polynomial& goal, Argument& argument, const ProvedBox& box,
            double size, const Deadline& deadline) {
  size = std::max(size, std::abs(argument.bound));
  std::optional<Argument> best;
  for (const bool exactly : {false, true}) {
    Argument settled = argument;
    std::optional<RemainderMatrix> matrix;
    try {
      matrix = judge.remainder(goal, settled, box, exactly);
    } catch (const Objection&) {
      return false;  // A multiplier may have overflowed.
    }
    if (!matrix) continue;
    Margins margins(std::move(*matrix));
    if (!exactly && margins.cost_of_errors() > tolerable_loss * size) continue;
    if (!margins.settle(settled, size, deadline)) continue;
    if (!best || settled.bound > best->bound) best = std::move(settled);
    if (best->empty || argument.bound - best->bound <= tolerable_loss * size) break;
  }
  if (best) argument = std::move(*best);
  return best.has_value();
}

}  // namespace sgc
