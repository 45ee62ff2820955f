#include "proof/semidefinite/certifier.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "base/rounded.hpp"
#include "base/types.hpp"
#include "cuts/oracle/cut.hpp"
#include "linalg/sparse_floor.hpp"
#include "linalg/sparse_vector.hpp"
#include "model/parts.hpp"
#include "model/problem.hpp"
#include "model/range.hpp"
#include "proof/semidefinite/cone_slack.hpp"
#include "proof/semidefinite/curvature.hpp"

namespace sgc {
namespace {

// This estimate only decides whether the slack is held sparse.
constexpr Index typical_generated_terms = 6;

}  // namespace

bool fits(const Multipliers& multipliers, const Problem& problem) {
  const auto within = [](const SparseVector& list, Index size) {
    return list.empty() || list.back().index < size;
  };
  return std::ranges::all_of(multipliers.rows,
                             [&](const Nonzero& y) { return problem.names_row(y.index); }) &&
         within(multipliers.bounds, problem.columns()) &&
         within(multipliers.l1, problem.columns()) &&
         within(multipliers.floors, std::ssize(problem.blocks())) &&
         within(multipliers.centre, problem.columns());
}

double l1_multiplier(const Block& block, const SparseVector& l1) {
  double largest = 0;
  Index j = 0;
  for (const auto [column, value] : slice(l1, block.first, block.end())) {
    while (block.column(j, j) < column) ++j;
    const bool diagonal = column == block.column(j, j);
    if (value != 0)
      largest = std::max(largest, diagonal ? std::abs(value) : above(std::abs(value) / 2));
  }
  return largest;
}

Certifier::Certifier(const Problem& problem, const Domain& domain)
    : problem_(problem), domain_(domain), free_scalars_(problem, domain) {
  for (const Form& part : connected_parts(problem.products())) {
    const std::optional<SparseVector> own = curvature_of(part, problem.sign(), Deadline());
    require(own.has_value(),
            "the objective is not {} in scalar {} and those that share products with it; a "
            "quadratic program takes any objective",
            problem.sign() > 0 ? "convex" : "concave", problem.variable(part[0].j).i);
    curvature_.insert(curvature_.end(), own->begin(), own->end());
  }
  consolidate(curvature_);
}

void Certifier::charge(RoundedSum& bound, Range range, double multiplier, Index column) {
  if (multiplier == 0 || range.side(multiplier) == 0) return;
  if (std::isinf(range.side(multiplier))) obstacle_ = column;
  bound.add(range.least_product(multiplier));
}

// This sets Z to weight × C, with room for whatever the multipliers touch.
void Certifier::start_slacks(const Multipliers& multipliers, double weight) {
  Index mentions = problem_.cost_count() + std::ssize(problem_.products()) +
                   std::ssize(multipliers.bounds) + std::ssize(multipliers.l1);
  for (const Nonzero& y : multipliers.rows) {
    mentions +=
        is_generated(y.index) ? typical_generated_terms : std::ssize(problem_.terms(y.index));
  }
  slacks_.reset(problem_.columns(), mentions, [&](auto note) {
    problem_.for_each_cost([&](Index column, double) { note(column); });
    for (const Monomial& term : problem_.products()) note(term.j);
    for (const Nonzero& w : multipliers.bounds) note(w.index);
    for (const Nonzero& u : multipliers.l1) note(u.index);
    for (const Nonzero& y : multipliers.rows) {
      problem_.expand(y.index, terms_);
      for (const Term& term : terms_) note(term.column);
    }
  });
  problem_.for_each_cost(
      [&](Index column, double cost) { slacks_[column] = RoundedSum(weight * cost); });
}

// For the centre c, xᵀQx = 2 cᵀQx − cᵀQc + (x − c)ᵀQ(x − c). The last term is left to the scalars.
void Certifier::price_products(const SparseVector& centre, RoundedSum& bound) {
  for (const auto& [i, j, value] : problem_.products()) {
    const double weight = problem_.sign() * value;
    const double first = value_at(centre, i);
    const double second = value_at(centre, j);
    if (second != 0) slacks_[i].add(weight * second);
    if (first != 0) slacks_[j].add(weight * first);
    bound.add((Approximate{-weight} * Approximate{first} * Approximate{second}).least());
  }
}

// This forms Z, and charges the terms of y, W and U. A multiplier of a side that is not there is
// skipped.
void Certifier::price(const Multipliers& multipliers, double weight, RoundedSum& bound) {
  const auto usable = [](Range range, double multiplier) {
    return multiplier != 0 && std::isfinite(range.side(multiplier));
  };
  start_slacks(multipliers, weight);
  if (weight != 0) price_products(multipliers.centre, bound);
  for (const auto [row, y] : multipliers.rows) {
    const Range range = problem_.expand(row, terms_);
    if (!usable(range, y)) continue;
    charge(bound, range, y, -1);
    for (const auto [column, value] : terms_) slacks_[column].add(-y * value);
  }
  for (const Block& block : problem_.blocks()) {
    for (const auto [column, w] : slice(multipliers.bounds, block.first, block.end())) {
      const Range range = domain_[column];
      if (!usable(range, w)) continue;
      charge(bound, range, w, column);
      slacks_[column].add(-w);
    }
    if (block.l1_bound == infinity) continue;
    for (const auto [column, u] : slice(multipliers.l1, block.first, block.end())) {
      slacks_[column].add(-u);
    }
    charge(bound, {0, block.l1_bound}, -l1_multiplier(block, multipliers.l1), -1);
  }
}

// The products are compared after rounding, so the term is charged with an error even at 0. With a
// centre c, the scalar adds cost × x + λ (x − c)² for its curvature λ.
void Certifier::price_scalar(Index column, Range cost, const SparseVector* centre,
                             RoundedSum& bound) {
  const double curvature = centre != nullptr ? value_at(curvature_, column) : 0;
  if (cost == Range{0, 0} && curvature >= 0) return;
  if (!cost.finite()) return bound.add(-infinity);
  const Range range = domain_[column];
  double term = std::min(range.least_product(cost.lower), range.least_product(cost.upper));
  if (centre != nullptr && curvature != 0) {
    const double middle = value_at(*centre, column);
    const double fall = above(above(cost.magnitude() * cost.magnitude()) / (4 * curvature));
    const double reach = above(std::max(range.upper - middle, middle - range.lower));
    if (curvature < 0) bound.add(range.finite() ? -above(-curvature * reach * reach) : 0);
    if (curvature < 0 && !range.finite()) term = -infinity;
    if (curvature > 0)
      term =
          std::max(term, below(below(std::min(cost.lower * middle, cost.upper * middle)) - fall));
  }
  if (term == -infinity) obstacle_ = column;
  bound.add(term);
}

// A scalar whose reduced cost is settled may still have to pay for its curvature.
void Certifier::price_scalars(const FreeScalars::Change& change, const SparseVector* centre,
                              RoundedSum& bound) {
  for (const auto& [column, shift] : change.scalars)
    if (!slacks_.contains(column) && !change.settled.contains(column))
      price_scalar(column, {-shift, shift}, centre, bound);
  for (const ScalarRun& run : problem_.scalar_runs()) {
    slacks_.for_each(run.first, run.end(), [&](Index column) {
      Range cost{slacks_[column].least(), slacks_[column].most()};
      if (const auto shift = change.scalars.find(column); shift != change.scalars.end())
        cost = {below(cost.lower - shift->second), above(cost.upper + shift->second)};
      price_scalar(column, change.settled.contains(column) ? Range{0, 0} : cost, centre, bound);
    });
  }
}

double Certifier::prove_floor(Index b, const Multipliers& multipliers, Effort effort,
                              const Deadline& deadline) {
  const Block& block = problem_.blocks()[b];
  if (block.is_cone()) return cone_floor(block, slacks_);
  const auto guess = slice(multipliers.floors, b, b + 1);
  block_slack_.load(block, slacks_, deadline);
  return guess.empty() ? block_slack_.prove_floor(not_a_number, Effort::search, deadline)
                       : block_slack_.prove_floor(guess[0].value, effort, deadline);
}

double Certifier::prove(const Multipliers& multipliers, double weight, Effort effort,
                        const Deadline& deadline) {
  obstacle_ = -1;
  RoundedSum priced(weight * problem_.constant());
  price(multipliers, weight, priced);
  if (obstacle_ >= 0 || !free_scalars_.has_vast_bounds(slacks_))
    return charge_slacks(priced, multipliers, weight, false, effort, deadline);
  const double without = charge_slacks(priced, multipliers, weight, true, effort, deadline);
  Vector floors = floors_;
  obstacle_ = -1;
  const double with = charge_slacks(priced, multipliers, weight, false, effort, deadline);
  if (!(without > with)) return with;
  floors_ = std::move(floors);
  obstacle_ = -1;
  return without;
}

// This returns the bound once the scalars and the blocks have paid for Z.
double Certifier::charge_slacks(RoundedSum bound, const Multipliers& multipliers, double weight,
                                bool ignores_bounds, Effort effort, const Deadline& deadline) {
  floors_.clear();
  const SparseVector none;
  const FreeScalars::Change change =
      free_scalars_
          .settle(multipliers.rows, slacks_, weight != 0 ? curvature_ : none, ignores_bounds,
                  effort, deadline)
          .value_or(FreeScalars::Change());
  if (change.cost != 0) bound.add(-change.cost);
  price_scalars(change, weight != 0 ? &multipliers.centre : nullptr, bound);
  for (Index b = 0; b < std::ssize(problem_.blocks()) && obstacle_ < 0; ++b) {
    double floor = prove_floor(b, multipliers, effort, deadline);
    if (!change.blocks.empty() && change.blocks[b] != 0) floor = below(floor - change.blocks[b]);
    if (!std::isfinite(floor)) return -infinity;
    floors_.push_back(floor);
    charge(bound, domain_.trace(b), floor, problem_.blocks()[b].first);
  }
  return bound.least();
}

double Certifier::prove_bound(const Multipliers& multipliers, const Deadline& deadline,
                              Effort effort) {
  return prove(multipliers, problem_.sign(), effort, deadline);
}

// With no objective every feasible point has the value 0.
bool Certifier::prove_infeasible(const Multipliers& multipliers, const Deadline& deadline) {
  return prove_on_zero(multipliers, deadline) > 0;
}

double Certifier::prove_on_zero(const Multipliers& multipliers, const Deadline& deadline) {
  return prove(multipliers, 0, Effort::search, deadline);
}

const ColumnMap<RoundedSum>& Certifier::slacks_of(const Multipliers& multipliers, bool empty) {
  RoundedSum unused;
  price(multipliers, empty ? 0 : problem_.sign(), unused);
  return slacks_;
}

std::vector<BlockCut> Certifier::aggregated_cuts(const Multipliers& multipliers) {
  slacks_of(multipliers, false);
  std::vector<BlockCut> cuts;
  for (Index b = 0; b < std::ssize(problem_.blocks()); ++b) {
    const Block& block = problem_.blocks()[b];
    if (block.is_cone())
      block_slack_.load({block.order, 0}, completed_slack(block, slacks_), Deadline());
    const double floor = block.is_cone()
                             ? block_slack_.prove_floor(not_a_number, Effort::search, Deadline())
                             : prove_floor(b, multipliers, Effort::search, Deadline());
    auto cut = std::make_shared<Cut>(block_slack_.shifted_cut(floor));
    if (cut->frobenius_norm() > 0) cuts.push_back({b, std::move(cut)});
  }
  return cuts;
}

}  // namespace sgc
