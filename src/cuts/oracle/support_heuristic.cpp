#include <algorithm>
#include <cmath>
#include <functional>
#include <iterator>
#include <tuple>
#include <utility>
#include <vector>

#include "base/types.hpp"
#include "cuts/gauge/gauge.hpp"
#include "cuts/oracle/cut.hpp"
#include "cuts/oracle/support_search.hpp"
#include "linalg/blas.hpp"
#include "linalg/eigen.hpp"
#include "linalg/kernels.hpp"
#include "linalg/matrix.hpp"

namespace sgc {
namespace {

// More starts and more swap candidates find better supports, at a proportional cost.
constexpr Index eigenvector_starts = 6;
constexpr Index swap_candidates = 8;

struct Candidate {
  Support support;
  double value = 0;
};

// This returns the `count` indices of highest score, highest first.
Support highest(View scores, Support among, Index count) {
  count = std::min(count, std::ssize(among));
  std::ranges::partial_sort(among, among.begin() + count, std::greater(),
                            [&](Index i) { return scores[i]; });
  among.resize(count);
  return among;
}

class LocalSearch {
 public:
  LocalSearch(const Gauge& gauge, const Matrix& point, Index size)
      : point_(point), size_(size), value_(gauge), scores_(point.rows()) {}

  Candidate from(View start) {
    best_ = {};
    for (Index i = 0; i < point_.rows(); ++i) scores_[i] = std::abs(start[i]);
    accept(highest(scores_, full_support(point_.rows()), size_));
    while (best_.value > 0) {
      score();
      if (!accept(highest(scores_, full_support(point_.rows()), size_)) && !try_swaps()) break;
    }
    return best_;
  }

 private:
  bool accept(Support support) {
    std::ranges::sort(support);
    const double value = value_(point_, support);
    if (value <= best_.value * (1 + 1e-9) && !best_.support.empty()) return false;
    best_ = {std::move(support), value};
    return true;
  }

  // This takes a power step on the separator's factor F: the row norms of X F.
  void score() {
    value_(point_, best_.support);
    value_.factor(factor_);
    columns_.resize(point_.rows(), size_);
    for (Index k = 0; k < size_; ++k) {
      std::ranges::copy(point_.column(best_.support[k]), columns_.column(k).begin());
    }
    times(columns_, factor_, images_);
    std::ranges::fill(scores_, 0);
    for (Index k = 0; k < images_.columns(); ++k) {
      for (Index i = 0; i < images_.rows(); ++i) scores_[i] += images_(i, k) * images_(i, k);
    }
  }

  // This tries the most promising outsiders in place of the weakest members.
  bool try_swaps() {
    Support outside;
    std::ranges::set_difference(full_support(point_.rows()), best_.support,
                                std::back_inserter(outside));
    const Support members = highest(scores_, best_.support, size_);
    for (const Index entering : highest(scores_, outside, swap_candidates)) {
      for (Index k = size_ - 1; k >= std::max<Index>(size_ - swap_candidates, 0); --k) {
        Support trial = members;
        trial[k] = entering;
        if (accept(std::move(trial))) return true;
      }
    }
    return false;
  }

  const Matrix& point_;
  Index size_;
  SupportValue value_;
  Candidate best_;
  Vector scores_;
  Matrix factor_, columns_, images_;
};

// This removes the negative part of the principal submatrix, so that the next search looks
// elsewhere.
void deflate(const Support& support, Matrix& point) {
  const GaugePtr frobenius = lp_gauge(2);
  SupportValue value(*frobenius);
  const double size = value(point, support);
  Matrix factor;
  Matrix part;
  value.factor(factor);
  outer_product(factor, part);
  mirror(part);
  for (Index b = 0; b < part.rows(); ++b) {
    for (Index a = 0; a < part.rows(); ++a) point(support[a], support[b]) += size * part(a, b);
  }
}

// This returns the leading negative eigenvectors, and the column of the worst 2×2 block, which they
// can miss.
Matrix starting_vectors(const Matrix& point) {
  const Index n = point.rows();
  SymmetricEigen eigen;
  eigen.reduce(point);
  Matrix starts;
  eigen.vectors(0, std::min(eigenvector_starts, n), starts);
  Entry worst{0, 0};
  double least = infinity;
  for (Index j = 0; j < n; ++j) {
    for (Index i = 0; i < j; ++i) {
      const double value = point(i, i) + point(j, j) - 2 * std::abs(point(i, j));
      if (value < least) std::tie(least, worst) = std::pair(value, Entry{i, j});
    }
  }
  starts.resize(n, starts.columns() + 1);
  const MutableView last = starts.column(starts.columns() - 1);
  std::ranges::copy(point.column(worst.j), last.begin());
  last[worst.i] = last[worst.j] = infinity;
  return starts;
}

}  // namespace

std::vector<Support> guess_supports(const Gauge& gauge, const Matrix& point,
                                    const SupportQuery& query, const Deadline& deadline) {
  Matrix deflated = point;
  LocalSearch search(gauge, deflated, query.size);
  SupportValue value(gauge);
  std::vector<Support> supports;
  for (Index round = 0; round < query.count; ++round) {
    deadline.insist();
    const Matrix starts = starting_vectors(deflated);
    Candidate best;
    for (Index k = 0; k < starts.columns(); ++k) {
      Candidate found = search.from(starts.column(k));
      if (found.value > best.value) best = std::move(found);
    }
    if (best.value <= query.threshold) break;
    deflate(best.support, deflated);
    if (std::ranges::count(supports, best.support) == 0 &&
        value(point, best.support) > query.threshold) {
      supports.push_back(std::move(best.support));
    }
  }
  return supports;
}

}  // namespace sgc
