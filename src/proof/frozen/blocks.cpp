// Release 1.1 grouped the variables into blocks in this way.
#include <algorithm>
#include <numeric>
#include <utility>
#include <vector>

#include "base/types.hpp"
#include "model/program.hpp"
#include "proof/frozen/parts.hpp"

namespace sgc::frozen {

namespace {

// Only a linear row that lies within one block can be multiplied by anything. A row brings its
// variables together if that gives a block of at most this many, which costs little, or of at most
// this many times the largest that it joins.
constexpr Index cheap_size = 40;
constexpr double cheap_growth = 1.25;

class Partition {
 public:
  explicit Partition(Index count) : parents_(count), sizes_(count, 1), products_(count) {
    std::iota(parents_.begin(), parents_.end(), 0);
  }

  Index root(Index j) {
    while (parents_[j] != j) j = parents_[j] = parents_[parents_[j]];
    return j;
  }
  // This returns the size of the largest part of a group that products alone connect, or 0 without
  // any.
  Index core(Index j) { return products_[root(j)]; }

  void join_product(Index i, Index j) {
    const Index joined = join(i, j);
    products_[joined] = sizes_[joined];
  }

  void join_if_cheap(const Form& form) {
    roots_.clear();
    for (const Monomial& term : form) roots_.push_back(root(term.j));
    std::ranges::sort(roots_);
    roots_.erase(std::unique(roots_.begin(), roots_.end()), roots_.end());
    Index size = 0;
    Index largest = 0;
    for (const Index part : roots_) {
      size += sizes_[part];
      largest = std::max(largest, products_[part]);
    }
    if (largest == 0 || (size > cheap_size && real(size) > cheap_growth * real(largest))) return;
    for (const Index part : roots_) products_[join(roots_[0], part)] = largest;
  }

 private:
  Index join(Index i, Index j) {
    i = root(i);
    j = root(j);
    if (i == j) return i;
    if (sizes_[i] < sizes_[j]) std::swap(i, j);
    sizes_[i] += sizes_[j];
    return parents_[j] = i;
  }

  std::vector<Index> parents_, sizes_, products_, roots_;
};

}  // namespace

std::vector<std::vector<Index>> group_into_blocks(const Chart& chart) {
  const Index count = std::ssize(chart.axes);
  Partition partition(count);
  const auto join_products = [&](const Form& form) {
    for (const Monomial& term : form) {
      if (!term.linear()) partition.join_product(term.i, term.j);
    }
  };
  join_products(chart.objective);
  for (const QuadraticRow& row : chart.rows) join_products(row.form);
  const auto bounded = [&](const Monomial& term) { return chart.axes[term.j].range.finite(); };
  for (const bool equalities : {true, false}) {
    for (const auto& [form, range] : chart.rows) {
      if (is_linear(form) && !range.free() && frozen::is_equality(form, range) == equalities &&
          std::ranges::all_of(form, bounded)) {
        partition.join_if_cheap(form);
      }
    }
  }
  std::vector<std::vector<Index>> groups;
  std::vector<Index> group_of(count, -1);
  for (Index j = 0; j < count; ++j) {
    if (partition.core(j) == 0) continue;
    Index& group = group_of[partition.root(j)];
    if (group < 0) {
      group = std::ssize(groups);
      groups.emplace_back();
    }
    groups[group].push_back(j);
  }
  return groups;
}

}  // namespace sgc::frozen
