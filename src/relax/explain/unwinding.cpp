#include "relax/explain/unwinding.hpp"

#include <algorithm>
#include <cmath>
#include <unordered_map>
#include <utility>
#include <vector>

#include "base/types.hpp"
#include "linalg/sparse_vector.hpp"
#include "model/problem.hpp"
#include "model/range.hpp"
#include "proof/semidefinite/domain.hpp"

namespace sgc {
namespace {

// A scalar that has only a derived bound is priced there by this many rounding errors too much,
// which leaves it with a coefficient of the safe sign.
constexpr double spare_errors = 100;

// This holds the weight on each bound sign × quantity ≤ value, in its latest derivation that is not
// yet unwound.
class Weights {
 public:
  void add(Index quantity, double sign, double weight) {
    if (weight > 0) weights_[key(quantity, sign)] += weight;
  }
  // This prices the side that a multiplier of this sign does.
  void price(Index quantity, double multiplier) {
    add(quantity, -multiplier, std::abs(multiplier));
  }
  double take(Index quantity, double sign) {
    const auto found = weights_.find(key(quantity, sign));
    return found == weights_.end() ? 0 : std::exchange(found->second, 0);
  }
  SparseVector left() const {
    SparseVector multipliers;
    for (const auto& [place, weight] : weights_) {
      if (weight > 0) multipliers.push_back({place / 2, place % 2 == 1 ? -weight : weight});
    }
    std::ranges::sort(multipliers, {},
                      [](const Nonzero& entry) { return std::pair(entry.index, entry.value); });
    return multipliers;
  }

 private:
  static Index key(Index quantity, double sign) { return 2 * quantity + (sign > 0 ? 1 : 0); }

  std::unordered_map<Index, double> weights_;
};

void price_scalars(const Problem& problem, const Domain& domain,
                   const ColumnMap<RoundedSum>& slacks, Weights& weights) {
  for (const ScalarRun& run : problem.scalar_runs()) {
    slacks.for_each(run.first, run.end(), [&](Index column) {
      const RoundedSum& slack = slacks[column];
      const Range given = problem.bounds(column);
      for (const double sign : {1, -1}) {
        if (domain[column].side(sign) == given.side(sign)) continue;
        const bool spare = std::isinf(given.side(sign)) && std::isfinite(given.side(-sign));
        weights.add(column, -sign,
                    sign * slack.value() + (spare ? spare_errors * slack.error() : 0));
      }
    });
  }
}

void pass_on(const Problem& problem, const Derivation& derivation, Weights& weights,
             SparseVector& rows) {
  const double weight = weights.take(derivation.quantity, derivation.sign);
  if (weight == 0) return;
  for (const auto [quantity, share] : derivation.uses) weights.add(quantity, 1, weight * share);
  if (derivation.uses_diagonal) {
    const Block& block = problem.blocks()[derivation.quantity - problem.columns()];
    for (Index i = 0; i < block.order; ++i)
      weights.add(block.column(i, i), derivation.sign, weight);
  }
  if (derivation.row < 0) return;
  const double multiplier = derivation.row_sign * weight * derivation.share;
  rows.push_back({derivation.row, -multiplier});
  const Terms terms = problem.terms(derivation.row);
  for (Index k = 0; k < std::ssize(terms); ++k) {
    const bool spared =
        (k >= derivation.first_spared && k < derivation.last_spared) || k == derivation.also_spared;
    if (!spared) weights.price(terms[k].column, multiplier * terms[k].value);
  }
}

}  // namespace

Unwound unwind(const Problem& problem, const Multipliers& multipliers, bool on_zero,
               const Deadline& deadline) {
  std::vector<Derivation> log;
  const Domain domain(problem, deadline, &log);
  Certifier certifier(problem, domain);
  Unwound unwound;
  unwound.bound = on_zero ? certifier.prove_on_zero(multipliers, deadline)
                          : certifier.prove_bound(multipliers, deadline);
  if (unwound.bound == -infinity) return unwound;

  // The certifier skips the multiplier of a side that is not there, and those of scalars' bounds.
  std::vector<Term> terms;
  for (const auto [row, y] : multipliers.rows) {
    if (std::isfinite(problem.expand(row, terms).side(y))) unwound.rows.push_back({row, y});
  }
  Weights weights;
  for (const auto [column, w] : multipliers.bounds) {
    if (problem.block_of(column) == Variable::scalar || std::isinf(domain[column].side(w)))
      continue;
    weights.price(column, w);
    if (const auto derivation = domain.unlogged(column, w > 0 ? -1 : 1)) log.push_back(*derivation);
  }
  price_scalars(problem, domain, certifier.slacks(), weights);
  for (Index b = 0; b < std::ssize(problem.blocks()); ++b)
    weights.price(problem.columns() + b, certifier.floors()[b]);

  for (auto derivation = log.rbegin(); derivation != log.rend(); ++derivation)
    pass_on(problem, *derivation, weights, unwound.rows);
  consolidate(unwound.rows);
  unwound.bounds = weights.left();
  std::erase_if(unwound.bounds,
                [&](const Nonzero& w) { return problem.block_of(w.index) == Variable::scalar; });
  return unwound;
}

}  // namespace sgc
