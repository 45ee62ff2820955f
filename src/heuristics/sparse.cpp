#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>
#include <vector>

#include "base/types.hpp"
#include "cuts/oracle/cut.hpp"
#include "heuristics/rank_one.hpp"
#include "linalg/eigen.hpp"
#include "linalg/kernels.hpp"
#include "linalg/matrix.hpp"
#include "model/problem.hpp"
#include "model/solution.hpp"

namespace sgc {
namespace {

// Each swap costs an eigenproblem on the support, so larger supports get only the first.
constexpr Index largest_swapped_support = 100;

Support largest_entries(View scores, Index count) {
  Support support = full_support(std::ssize(scores));
  std::ranges::partial_sort(support, support.begin() + count, {},
                            [&](Index i) { return std::pair(-std::abs(scores[i]), i); });
  support.resize(count);
  return support;
}

// Minimises xᵀCx over unit vectors on a support of fixed size, by swapping one index at a time.
class SupportSearch {
 public:
  explicit SupportSearch(const Problem& problem) : cost_(cost_matrix(problem)) {
    scale(normalising_power(max_abs(cost_.values())), cost_.values());
  }

  View column(Index j) const { return cost_.column(j); }
  const Vector& best() const { return best_; }

  void start_from(Support support, const Deadline& deadline) {
    double value = solve_on(support);
    while (std::ssize(support) <= largest_swapped_support && !deadline.reached() &&
           swap(support, value)) {
      value = solve_on(support);
    }
    if (value >= best_value_) return;
    best_value_ = value;
    best_.assign(cost_.rows(), 0);
    const View x = vector_.column(0);
    const double sign = std::ranges::max(x) < max_abs(x) ? -1 : 1;
    for (Index k = 0; k < std::ssize(support); ++k) best_[support[k]] = sign * x[k] / norm(x);
  }

 private:
  double solve_on(const Support& support) {
    principal_submatrix(cost_, support, part_);
    eigen_.reduce(part_);
    return eigen_.vectors(0, 1, vector_)[0];
  }

  // Judges a swap by the best mix of the entering index with what is left of x.
  bool swap(Support& support, double value) {
    const Index n = cost_.rows();
    const View x = vector_.column(0);
    Vector image(n);
    std::vector<char> inside(n);
    for (Index k = 0; k < std::ssize(support); ++k) {
      add_scaled(x[k], cost_.column(support[k]), image);
      inside[support[k]] = 1;
    }
    double best = value - 1e-10;
    std::optional<Entry> choice;
    for (Index k = 0; k < std::ssize(support); ++k) {
      const Index i = support[k];
      const double rest = 1 - x[k] * x[k];
      const bool alone = rest < 1e-4;  // too little of x is left to measure
      const double kept = (value - x[k] * (2 * image[i] - x[k] * cost_(i, i))) / rest;
      for (Index j = 0; j < n; ++j) {
        if (inside[j] != 0) continue;
        const double link = image[j] - x[k] * cost_(j, i);
        const double half = (kept - cost_(j, j)) / 2;
        const double mixed =
            alone ? cost_(j, j) : kept - half - std::sqrt(half * half + link * link / rest);
        if (mixed >= best) continue;
        best = mixed;
        choice = {k, j};
      }
    }
    if (choice) support[choice->i] = choice->j;
    return choice.has_value();
  }

  Matrix cost_, part_, vector_;
  SymmetricEigen eigen_;
  Vector best_;
  double best_value_ = infinity;
};

}  // namespace

std::optional<Solution> round_to_sparse(const Problem& problem, View point, Index starts,
                                        const Deadline& deadline) {
  const Block& block = problem.blocks()[0];
  const auto size = static_cast<Index>(std::min(block.l1_bound, real(block.order)));
  if (!deadline.allows(SymmetricEigen::seconds(size))) return std::nullopt;
  Vector diagonal(block.order);
  for (Index i = 0; i < block.order; ++i) diagonal[i] = point[block.column(i, i)];

  SupportSearch search(problem);
  search.start_from(largest_entries(diagonal, size), deadline);
  const Index more = size <= largest_swapped_support ? std::min(starts - 1, block.order) : 0;
  for (const Index j : largest_entries(diagonal, more)) {
    if (!deadline.reached()) search.start_from(largest_entries(search.column(j), size), deadline);
  }
  return rank_one_solution(problem, search.best(), 0);
}

}  // namespace sgc
