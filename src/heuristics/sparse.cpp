#include "heuristics/sparse.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

#include "heuristics/rank_one.hpp"
#include "linalg/kernels.hpp"
#include "model/problem.hpp"
#include "model/solution.hpp"

namespace sgc {
namespace {

// Each swap costs an eigenproblem on the support, so larger supports get only the power steps.
constexpr Index largest_swapped_support = 100;
// A step must gain this share of the largest cost.
constexpr double least_support_gain = 1e-10;
constexpr double seconds_per_swap_entry = 3e-9;

}  // namespace

std::vector<Index> largest_entries(View scores, Index count) {
  std::vector<Index> places(scores.size());
  std::iota(places.begin(), places.end(), 0);
  std::ranges::partial_sort(places, places.begin() + count, {},
                            [&](Index i) { return std::pair(-std::abs(scores[i]), i); });
  places.resize(count);
  return places;
}

SupportSearch::SupportSearch(const Matrix& cost)
    : cost_(cost), unit_(normalising_power(max_abs(cost.values()))) {}

bool SupportSearch::start_from(std::vector<Index> support, const Deadline& deadline) {
  const Index size = std::ssize(support);
  double value = solve_on(support);
  while (deadline.allows(2 * SymmetricEigen::seconds(size)) && !deadline.reached()) {
    std::vector<Index> next = largest_entries(image_, size);
    if (std::ranges::is_permutation(next, support)) break;
    const double reached = solve_on(next);
    if (!(reached < value - least_support_gain)) {
      solve_on(support);
      break;
    }
    support = std::move(next);
    value = reached;
  }
  while (size <= largest_swapped_support && !deadline.reached() && swap(support, value))
    value = solve_on(support);
  if (!(value < best_value_ - least_support_gain)) return false;
  best_value_ = value;
  best_.assign(cost_.rows(), 0);
  const View x = vector_.column(0);
  const double sign = std::ranges::max(x) < max_abs(x) ? -1 : 1;
  for (Index k = 0; k < size; ++k) best_[support[k]] = std::clamp(sign * x[k] / norm(x), -1.0, 1.0);
  return true;
}

double SupportSearch::solve_on(const std::vector<Index>& support) {
  principal_submatrix(cost_, support, part_);
  scale(unit_, part_.values());
  eigen_.reduce(part_);
  const double value = eigen_.vectors(0, 1, vector_)[0];
  image_.assign(cost_.rows(), 0);
  for (Index k = 0; k < part_.rows(); ++k)
    add_scaled(unit_ * vector_(k, 0), cost_.column(support[k]), image_);
  work_ += SymmetricEigen::seconds(part_.rows()) +
           seconds_per_swap_entry * real(part_.rows() * cost_.rows());
  return value;
}

// This judges a swap by the best mix of the entering index with what is left of x.
bool SupportSearch::swap(std::vector<Index>& support, double value) const {
  const View x = vector_.column(0);
  std::vector<char> inside(cost_.rows());
  for (const Index i : support) inside[i] = 1;
  Vector diagonal(cost_.rows());
  for (Index j = 0; j < cost_.rows(); ++j) diagonal[j] = unit_ * cost_(j, j);
  double best = value - least_support_gain;
  std::optional<Entry> choice;
  for (Index k = 0; k < std::ssize(support); ++k) {
    const Index i = support[k];
    const double rest = 1 - x[k] * x[k];
    const bool alone = rest < 1e-4;  // Too little of x may be left to measure.
    const double kept = (value - x[k] * (2 * image_[i] - x[k] * diagonal[i])) / rest;
    for (Index j = 0; j < cost_.rows(); ++j) {
      if (inside[j] != 0) continue;
      const double link = image_[j] - x[k] * unit_ * cost_(j, i);
      const double half = (kept - diagonal[j]) / 2;
      const double mixed =
          alone ? diagonal[j] : kept - half - std::sqrt(half * half + link * link / rest);
      if (mixed >= best) continue;
      best = mixed;
      choice = {k, j};
    }
  }
  if (choice) support[choice->i] = choice->j;
  return choice.has_value();
}

std::optional<Solution> round_to_sparse(const Problem& problem, View point, Index starts,
                                        const Deadline& deadline) {
  const Block& block = problem.blocks()[0];
  const auto size = static_cast<Index>(std::min(block.l1_bound, real(block.order)));
  if (!deadline.allows(SymmetricEigen::seconds(size))) return std::nullopt;
  Vector diagonal(block.order);
  for (Index i = 0; i < block.order; ++i) diagonal[i] = point[block.column(i, i)];

  const Matrix cost = cost_matrix(problem);
  SupportSearch search(cost);
  search.start_from(largest_entries(diagonal, size), deadline);
  const Index more = size <= largest_swapped_support ? std::min(starts - 1, block.order) : 0;
  for (const Index j : largest_entries(diagonal, more)) {
    if (!deadline.reached()) search.start_from(largest_entries(cost.column(j), size), deadline);
  }
  return rank_one_solution(problem, search.best(), 0);
}

}  // namespace sgc
