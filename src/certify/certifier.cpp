#include "certify/certifier.hpp"

#include "linalg/kernels.hpp"

namespace sgc {

void Multipliers::reset(const Problem& problem) {
  const auto has_l1 = [](const Block& block) { return block.l1_bound < infinity; };
  rows.assign(problem.rows(), 0);
  bounds.assign(problem.columns(), 0);
  l1.assign(std::ranges::any_of(problem.blocks(), has_l1) ? problem.columns() : 0, 0);
  floors.assign(problem.blocks().size(), not_a_number);
}

double l1_multiplier(const Block& block, View l1) {
  double largest = 0;
  for (Index j = 0; j < block.order; ++j) {
    const double above_diagonal = max_abs(l1.subspan(block.column(0, j), j));
    largest = std::max({largest, std::abs(l1[block.column(j, j)]),
                        above_diagonal == 0 ? 0 : above(above_diagonal / 2)});
  }
  return largest;
}

void Certifier::charge(RoundedSum& bound, Range range, double multiplier, Index column) {
  if (multiplier == 0 || range.side(multiplier) == 0) return;
  if (std::isinf(range.side(multiplier))) obstacle_ = column;
  bound.add(range.least_product(multiplier));
}

// Forms Z, and charges the terms of y, W and U. A multiplier of a side that is not there is
// skipped.
void Certifier::price(const Multipliers& multipliers, double weight, RoundedSum& bound) {
  const auto usable = [](Range range, double multiplier) {
    return multiplier != 0 && std::isfinite(range.side(multiplier));
  };
  slacks_.clear();
  for (const double cost : problem_.costs()) slacks_.emplace_back(weight * cost);
  for (Index row = 0; row < problem_.rows(); ++row) {
    const double y = multipliers.rows[row];
    if (!usable(problem_.range(row), y)) continue;
    charge(bound, problem_.range(row), y, -1);
    for (const auto [column, value] : problem_.terms(row)) slacks_[column].add(-y * value);
  }
  for (const Block& block : problem_.blocks()) {
    const bool has_l1 = block.l1_bound < infinity;
    for (Index column = block.first; column < block.first + block.size(); ++column) {
      if (const double w = multipliers.bounds[column]; usable(domain_.columns[column], w)) {
        charge(bound, domain_.columns[column], w, column);
        slacks_[column].add(-w);
      }
      if (has_l1 && multipliers.l1[column] != 0) slacks_[column].add(-multipliers.l1[column]);
    }
    if (has_l1) charge(bound, {0, block.l1_bound}, -l1_multiplier(block, multipliers.l1), -1);
  }
}

// A matrix that the exact Z is not below: the errors of each row are taken off its diagonal entry.
void Certifier::load_slack(const Block& block) {
  slack_.resize(block.order, block.order);
  Vector errors(block.order);
  block.for_each([&](Index i, Index j, Index column) {
    const RoundedSum& slack = slacks_[column];
    slack_(i, j) = i == j ? slack.value() : slack.value() / 2;
    const double error = slack.error() + (i != j && slack.value() != 0 ? underflow : 0);
    errors[i] += error;
    if (i != j) errors[j] += error;
  });
  for (Index i = 0; i < block.order; ++i) {
    if (errors[i] != 0) slack_(i, i) = below(slack_(i, i) - 1.01 * errors[i]);
  }
  mirror(slack_);
}

double Certifier::prove(const Multipliers& multipliers, double weight, const Deadline& deadline) {
  obstacle_ = -1;
  RoundedSum bound(weight * problem_.constant());
  price(multipliers, weight, bound);
  for (const Index column : problem_.scalar_columns()) {
    const Range range = domain_.columns[column];
    const double least = slacks_[column].least();
    const double most = slacks_[column].most();
    if (!std::isfinite(least) || !std::isfinite(most)) return -infinity;
    // The two products are compared after rounding, so the term is charged with an error even at 0.
    const double term = std::min(range.least_product(least), range.least_product(most));
    if (term == -infinity) obstacle_ = column;
    if (least != 0 || most != 0) bound.add(term);
  }
  for (Index b = 0; b < std::ssize(problem_.blocks()) && obstacle_ < 0; ++b) {
    const Block& block = problem_.blocks()[b];
    load_slack(block);
    const double floor = floor_.prove(slack_, multipliers.floors[b], deadline);
    if (!std::isfinite(floor)) return -infinity;
    charge(bound, domain_.traces[b], floor, block.first);
  }
  return bound.least();
}

double Certifier::prove_bound(const Multipliers& multipliers, const Deadline& deadline) {
  return prove(multipliers, problem_.sign(), deadline);
}

// With no objective every feasible point has the value 0.
bool Certifier::prove_infeasible(const Multipliers& multipliers, const Deadline& deadline) {
  return prove(multipliers, 0, deadline) > 0;
}

std::vector<BlockCut> Certifier::aggregated_cuts(const Multipliers& multipliers) {
  RoundedSum unused;
  price(multipliers, problem_.sign(), unused);
  std::vector<BlockCut> cuts;
  for (Index b = 0; b < std::ssize(problem_.blocks()); ++b) {
    load_slack(problem_.blocks()[b]);
    const double floor = floor_.prove(slack_, multipliers.floors[b]);
    auto cut = std::make_shared<Cut>(Cut::from_shifted(slack_, floor));
    if (cut->frobenius_norm() > 0) cuts.push_back({b, std::move(cut)});
  }
  return cuts;
}

}  // namespace sgc
