#include "engines/splitting/row_sweeps.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "base/types.hpp"
#include "linalg/kernels.hpp"
#include "model/problem.hpp"
#include "model/range.hpp"

namespace sgc {
namespace {

// This returns the multiplier at which a row is met, given its value with the present one applied.
inline double meet(Range range, double value, double lambda) {
  constexpr double square = row_norm * row_norm;
  const double free = value + square * lambda;
  return (free - range.clamp(free)) * (1 / square);
}

template <int length, bool meeting>
void pass_group(const RowSweeps::Group& group, double* __restrict x, double* __restrict lambda) {
  const std::int32_t* columns = group.columns.data();
  const double* values = group.values.data();
  for (std::size_t k = 0; k < group.rows.size(); ++k) {
    const int count = length > 0 ? length : group.counts[k];
    double& own = lambda[group.rows[k]];
    double step = own;
    if constexpr (meeting) {
      double even = count % 2 == 1 ? values[count - 1] * x[columns[count - 1]] : 0;
      double odd = 0;
#pragma GCC unroll 5
      for (int t = 1; t < count; t += 2) {
        even += values[t - 1] * x[columns[t - 1]];
        odd += values[t] * x[columns[t]];
      }
      own = meet(group.ranges[k], even + odd, own);
      step = own - step;
    }
    if (length == 3 || step != 0) {
#pragma GCC unroll 10
      for (int t = 0; t < count; ++t) x[columns[t]] -= step * values[t];
    }
    columns += count;
    values += count;
  }
}

// This adds the pull to g, and leaves the old −g in its place.
SGC_VECTORISED void apply_pull(MutableView g, MutableView pull) {
#pragma omp simd
  for (std::size_t k = 0; k < g.size(); ++k) {
    const double before = g[k];
    g[k] += pull[k];
    pull[k] = -before;
  }
}

}  // namespace

bool suits_sweeps(const Problem& problem) {
  return !problem.families().empty() &&
         std::ranges::all_of(problem.blocks(),
                             [](const Block& block) { return block.l1_bound == infinity; });
}

// With `meeting`, this moves each multiplier so that its row is met. Without, it only applies them.
template <bool meeting>
void RowSweeps::pass(MutableView x, MutableView lambda) const {
  pass_group<10, meeting>(groups_[1], x.data(), lambda.data());
  pass_group<3, meeting>(groups_[0], x.data(), lambda.data());
  pass_group<0, meeting>(groups_[2], x.data(), lambda.data());
  for (const Index r : dense_) {
    const double applied = meeting ? lambda[r] : 0;
    if (meeting) lambda[r] = meet(rows_[r].range, rows_.product(r, x), applied);
    rows_.add_row_to(r, applied - lambda[r], x);
  }
}

void RowSweeps::load() {
  dense_.clear();
  for (Group& group : groups_) {
    group.rows.clear();
    group.ranges.clear();
    group.counts.clear();
    group.columns.clear();
    group.values.clear();
  }
  for (Index r = 0; r < rows_.size(); ++r) {
    if (rows_[r].dense()) {
      dense_.push_back(r);
      continue;
    }
    Group& group =
        *std::ranges::find(groups_.begin(), groups_.end() - 1, rows_[r].count, &Group::length);
    group.rows.push_back(r);
    group.ranges.push_back(rows_[r].range);
    group.counts.push_back(static_cast<std::int32_t>(rows_[r].count));
    for (const auto [column, value] : rows_.terms(rows_[r])) {
      group.columns.push_back(static_cast<std::int32_t>(column));
      group.values.push_back(value);
    }
  }
}

void RowSweeps::run(MutableView g, MutableView lambda, int sweeps, bool is_same) {
  if (is_same) {
    apply_pull(g, pull_);
  } else {
    pull_.assign(g.begin(), g.end());
    scale(-1, pull_);
    pass<false>(g, lambda);
  }
  for (int sweep = 0; sweep < sweeps; ++sweep) pass<true>(g, lambda);
  add_scaled(1, g, pull_);
}

}  // namespace sgc
