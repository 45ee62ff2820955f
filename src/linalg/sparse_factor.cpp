// The factorisation looks left: each supernode takes in the updates of those before it, and is then
// factorised as a dense panel.
#include "linalg/sparse_factor.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <memory>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include "base/types.hpp"
#include "linalg/blas.hpp"
#include "linalg/kernels.hpp"

namespace sgc {
namespace {

// Wider panels make the updates faster, and leave more to plain loops.
constexpr Index widest_supernode = 40;
// An update of at least this many multiply-adds, by at least this many columns, is worth a call to
// the BLAS.
constexpr Index least_blas_update = 1500;
constexpr Index least_blas_width = 3;
// Moving an entry of an update, and a multiply-add of a solve, take as long as this many of a
// matrix product. Any supernode costs the last number besides.
constexpr double scatter_work = 8;
constexpr double substitution_work = 10;
constexpr double supernode_work = 300;
// The clock is read before each supernode that is this high.
constexpr Index timed_height = 300;
// A pivot that is lost to rounding becomes at least this large, so that its unknown stays small.
constexpr double lost_pivot = 1e-4;

// This calls visit(target, first, count) for each run of a pattern's rows that one supernode owns.
template <class Visit>
void for_each_update(const Supernodes& nodes, Index source, Visit visit) {
  const std::span<const Index> pattern = nodes.pattern(source);
  for (Index first = nodes.pivots(source), last = first; first < std::ssize(pattern);
       first = last) {
    const Index target = nodes.owner(pattern[first]);
    while (last < std::ssize(pattern) && nodes.owner(pattern[last]) == target) ++last;
    visit(target, first, last - first);
  }
}

// This subtracts Σₖ weights[k] × column k from y. Four columns go at a time, so that y is moved
// less.
[[gnu::always_inline]] inline void subtract_columns(const double* columns, Index stride,
                                                    Index count, const double* weights,
                                                    Index length, double* __restrict y) {
  Index k = 0;
  for (; k + 4 <= count; k += 4) {
    const double* a = columns + k * stride;
    const double *b = a + stride, *c = b + stride, *d = c + stride;
    const double wa = weights[k], wb = weights[k + 1], wc = weights[k + 2], wd = weights[k + 3];
#pragma omp simd
    for (Index i = 0; i < length; ++i) y[i] -= (wa * a[i] + wb * b[i]) + (wc * c[i] + wd * d[i]);
  }
  for (; k < count; ++k) {
    const double* a = columns + k * stride;
    const double weight = weights[k];
#pragma omp simd
    for (Index i = 0; i < length; ++i) y[i] -= weight * a[i];
  }
}

}  // namespace

FactorPlan::FactorPlan(const SparseSymmetric& pattern)
    : nodes(pattern, Supernodes::Zeros::few, widest_supernode) {
  for (Index node = 0; node < nodes.count(); ++node) {
    const double height = real(std::ssize(nodes.pattern(node)));
    const double width = real(nodes.pivots(node));
    const double rest = height - width;
    bytes += sizeof(double) * (width + 2) * (height + 3);
    factor_work +=
        supernode_work + rest * rest / 2 * (width + scatter_work) + 2 * height * width * width;
    solve_work += supernode_work + 2 * substitution_work * height * width;
  }
}

SparseFactor::SparseFactor(std::shared_ptr<const FactorPlan> plan, Index positive)
    : plan_(std::move(plan)),
      nodes_(plan_->nodes),
      starts_(nodes_.count() + 1),
      signs_(nodes_.order()),
      pivots_(nodes_.order()),
      rows_(nodes_.order()) {
  Index highest = 0;
  for (Index node = 0; node < nodes_.count(); ++node) {
    const Index height = std::ssize(nodes_.pattern(node));
    starts_[node + 1] = starts_[node] + height * nodes_.pivots(node);
    highest = std::max(highest, height);
  }
  for (Index k = 0; k < nodes_.order(); ++k) signs_[positions()[k]] = k < positive ? 1 : -1;
  values_.resize(starts_.back());
  relative_.resize(highest);
  gathered_.resize(highest);
  const Index widest = std::min(highest, widest_supernode);
  scaled_.resize(widest * widest);
  product_.resize(highest * widest);
  list_updates();
}

void SparseFactor::list_updates() {
  update_starts_.assign(nodes_.count() + 1, 0);
  for (Index source = 0; source < nodes_.count(); ++source)
    for_each_update(nodes_, source, [&](Index target, Index, Index) { ++update_starts_[target]; });
  std::partial_sum(update_starts_.begin(), update_starts_.end(), update_starts_.begin());
  updates_.resize(update_starts_.back());
  const auto narrow = [](Index value) { return static_cast<std::int32_t>(value); };
  for (Index source = nodes_.count() - 1; source >= 0; --source) {
    for_each_update(nodes_, source, [&](Index target, Index first, Index count) {
      updates_[--update_starts_[target]] = {narrow(source), narrow(first), narrow(count)};
    });
  }
}

Index SparseFactor::place(Index i, Index j) const {
  const auto [pivot, other] = std::minmax(positions()[i], positions()[j]);
  const Index node = nodes_.owner(pivot);
  const std::span<const Index> pattern = nodes_.pattern(node);
  const Index column = pivot - pattern[0];
  const Index from = std::min(other - pattern[0], nodes_.pivots(node));
  return starts_[node] + column * std::ssize(pattern) + place_in_pattern(pattern, from, other);
}

void SparseFactor::assign(const SparseSymmetric& matrix) {
  std::ranges::fill(values_, 0);
  matrix.for_each([&](Index i, Index j, double value) { values_[place(i, j)] += value; });
}

[[gnu::always_inline]] inline void SparseFactor::apply(Update update, Index target) {
  const std::span<const Index> pattern = nodes_.pattern(update.source);
  const Index stride = std::ssize(pattern);
  const Index width = nodes_.pivots(update.source);
  const Index length = stride - update.first;
  const Index count = update.count;
  const Index height = std::ssize(nodes_.pattern(target));
  const double* source = &values_[starts_[update.source] + update.first];
  const double* pivots = &pivots_[pattern[0]];
  double* panel = &values_[starts_[target]];
  std::int32_t* relative = relative_.data();
  for (Index i = 0; i < length; ++i) relative[i] = rows_[pattern[update.first + i]];

  if (width == 1) {
    for (Index c = 0; c < count; ++c) {
      double* column = panel + relative[c] * height;
      const double weight = pivots[0] * source[c];
      for (Index i = c; i < length; ++i) column[relative[i]] -= weight * source[i];
    }
    return;
  }
  double* weights = scaled_.data();
  double* product = product_.data();
  for (Index c = 0; c < count; ++c) {
    for (Index k = 0; k < width; ++k) weights[c * width + k] = pivots[k] * source[k * stride + c];
  }
  const bool by_blas = width >= least_blas_width && length * count * width >= least_blas_update;
  if (by_blas && length == height)
    return subtract_product({source, length, width, stride}, {weights, width, count, width}, 1,
                            panel);
  if (by_blas)
    subtract_product({source, length, width, stride}, {weights, width, count, width}, 0, product);
  for (Index c = 0; c < count; ++c) {
    double* part = by_blas ? product + c * length : product;
    if (!by_blas) {
      std::fill(part + c, part + length, 0);
      subtract_columns(source + c, stride, width, weights + c * width, length - c, part + c);
    }
    double* column = panel + relative[c] * height;
    for (Index i = c; i < length; ++i) column[relative[i]] += part[i];
  }
}

[[gnu::always_inline]] inline void SparseFactor::eliminate(Index node, double least) {
  const Index first = nodes_.pattern(node)[0];
  const Index height = std::ssize(nodes_.pattern(node));
  double* panel = &values_[starts_[node]];
  for (Index c = 0; c < nodes_.pivots(node); ++c) {
    double* column = panel + c * height;
    for (Index k = 0; k < c; ++k) scaled_[k] = pivots_[first + k] * panel[k * height + c];
    subtract_columns(panel + c, height, c, scaled_.data(), height - c, column + c);
    const double sign = signs_[first + c];
    if (!(sign * column[c] > least)) column[c] = sign * std::max(lost_pivot, std::abs(column[c]));
    pivots_[first + c] = column[c];
    const double inverse = 1 / std::exchange(column[c], 1);
    for (Index i = c + 1; i < height; ++i) column[i] *= inverse;
  }
}

SGC_VECTORISED void SparseFactor::factorise(double least, const Deadline& deadline) {
  for (Index node = 0; node < nodes_.count(); ++node) {
    const std::span<const Index> pattern = nodes_.pattern(node);
    if (std::ssize(pattern) >= timed_height) deadline.insist();
    if (update_starts_[node] < update_starts_[node + 1]) {
      for (std::int32_t k = 0; k < std::ssize(pattern); ++k) rows_[pattern[k]] = k;
    }
    for (Index k = update_starts_[node]; k < update_starts_[node + 1]; ++k)
      apply(updates_[k], node);
    eliminate(node, least);
  }
}

SGC_VECTORISED void SparseFactor::solve(MutableView x) const {
  double* gathered = gathered_.data();
  for (Index node = 0; node < nodes_.count(); ++node) {
    const std::span<const Index> pattern = nodes_.pattern(node);
    const Index height = std::ssize(pattern);
    const Index width = nodes_.pivots(node);
    const double* panel = &values_[starts_[node]];
    double* own = &x[pattern[0]];
    if (width == 1) {
      const double value = own[0];
      for (Index i = 1; i < height; ++i) x[pattern[i]] -= panel[i] * value;
      continue;
    }
    for (Index c = 0; c < width; ++c) {
      for (Index i = c + 1; i < width; ++i) own[i] -= panel[c * height + i] * own[c];
    }
    std::fill(gathered + width, gathered + height, 0);
    subtract_columns(panel + width, height, width, own, height - width, gathered + width);
    for (Index i = width; i < height; ++i) x[pattern[i]] += gathered[i];
  }
  for (Index k = 0; k < nodes_.order(); ++k) x[k] /= pivots_[k];
  for (Index node = nodes_.count() - 1; node >= 0; --node) {
    const std::span<const Index> pattern = nodes_.pattern(node);
    const Index height = std::ssize(pattern);
    const Index width = nodes_.pivots(node);
    const double* panel = &values_[starts_[node]];
    double* own = &x[pattern[0]];
    if (width == 1) {
      double sum = own[0];
      for (Index i = 1; i < height; ++i) sum -= panel[i] * x[pattern[i]];
      own[0] = sum;
      continue;
    }
    for (Index i = width; i < height; ++i) gathered[i] = x[pattern[i]];
    for (Index c = width - 1; c >= 0; --c) {
      const double* column = panel + c * height;
      double sum = 0;
#pragma omp simd reduction(+ : sum)
      for (Index i = width; i < height; ++i) sum += column[i] * gathered[i];
      for (Index i = c + 1; i < width; ++i) sum += column[i] * own[i];
      own[c] -= sum;
    }
  }
}

}  // namespace sgc
