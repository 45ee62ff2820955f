// A basis can become singular when rows are rewritten, and GLPK would have to start from nothing.
// This keeps as much of it as is independent, by eliminating the tight rows over the basic columns.
#include <algorithm>
#include <cmath>
#include <functional>
#include <queue>
#include <utility>
#include <vector>

#include "base/types.hpp"
#include "engines/simplex/simplex.hpp"

namespace sgc {
namespace {

// A row depends on the others if no more than this share of it is left.
constexpr double dependent_share = 1e-7;
// A pivot is at least this share of its row's largest entry, and entries below the second are
// dropped.
constexpr double pivot_threshold = 0.1;
constexpr double dropped_share = 1e-13;

class Echelon {
 public:
  // Each column has the number of rows in which it stands.
  explicit Echelon(std::vector<Index> counts)
      : counts_(std::move(counts)),
        pivots_(counts_.size(), -1),
        work_(counts_.size()),
        seen_(counts_.size()) {}

  bool has_pivot(Index column) const { return pivots_[column] >= 0; }

  // This returns false if the row depends on those that it has taken.
  bool take(Terms row) {
    double size = 0;
    for (const auto [j, value] : row) {
      add(j, value);
      size = std::max(size, std::abs(value));
      --counts_[j];
    }
    for (; !waiting_.empty();) {
      const std::vector<Term>& earlier = rows_[waiting_.top()];
      waiting_.pop();
      const double factor = std::exchange(work_[earlier[0].column], 0) / earlier[0].value;
      for (std::size_t k = 1; k < earlier.size() && factor != 0; ++k)
        add(earlier[k].column, -factor * earlier[k].value);
    }
    std::vector<Term> rest;
    double largest = 0;
    for (const Index j : touched_) {
      if (std::abs(work_[j]) > dropped_share * size) rest.push_back({j, work_[j]});
      largest = std::max(largest, std::abs(std::exchange(work_[j], 0)));
      seen_[j] = 0;
    }
    touched_.clear();
    if (!(largest > dependent_share * size)) return false;
    const auto cost = [&](Term term) {
      return std::pair(std::abs(term.value) < pivot_threshold * largest, counts_[term.column]);
    };
    std::swap(rest[0], *std::ranges::min_element(rest, {}, cost));
    pivots_[rest[0].column] = std::ssize(rows_);
    rows_.push_back(std::move(rest));
    return true;
  }

 private:
  void add(Index j, double value) {
    work_[j] += value;
    if (std::exchange(seen_[j], 1) != 0) return;
    touched_.push_back(j);
    if (has_pivot(j)) waiting_.push(pivots_[j]);
  }

  std::vector<Index> counts_;
  std::vector<Index> pivots_;            // This gives the row of each column's pivot, or −1.
  std::vector<std::vector<Term>> rows_;  // Each row has its pivot first.
  Vector work_;
  std::vector<char> seen_;
  std::vector<Index> touched_;
  std::priority_queue<Index, std::vector<Index>, std::greater<>> waiting_;
};

}  // namespace

void Simplex::mend_basis() {
  std::vector<std::pair<Index, Index>> tight;  // Each pair is a length and a tight row.
  std::vector<Index> counts(columns());
  for (Index r = 0; r < rows(); ++r) {
    if (basis_.rows[r] == Place::basic) continue;
    tight.emplace_back(0, r);
    for (const Term& term : terms(r)) {
      ++counts[term.column];
      tight.back().first += basis_.columns[term.column] == Place::basic ? 1 : 0;
    }
  }
  std::ranges::sort(tight);
  Echelon echelon(std::move(counts));
  std::vector<Term> row;
  for (const auto& [length, r] : tight) {
    row.clear();
    for (const auto [j, value] : terms(r)) {
      const double scaled = value * sizes_[j] * rows_[r].factor;
      if (basis_.columns[j] == Place::basic && std::abs(scaled) > dependent_share)
        row.push_back({j, scaled});
    }
    if (!echelon.take(row)) basis_.rows[r] = Place::basic;
  }
  for (Index j = 0; j < columns(); ++j) {
    if (basis_.columns[j] != Place::basic || echelon.has_pivot(j)) continue;
    const double value = solution_.point[j];
    basis_.columns[j] =
        bounds_[j].upper - value < value - bounds_[j].lower ? Place::at_upper : Place::at_lower;
  }
}

}  // namespace sgc
