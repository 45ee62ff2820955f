#include <algorithm>
#include <cmath>
#include <functional>
#include <map>
#include <utility>
#include <vector>

#include "base/types.hpp"
#include "cuts/gauge/gauge.hpp"
#include "cuts/oracle/support_search.hpp"
#include "linalg/kernels.hpp"
#include "linalg/matrix.hpp"

namespace sgc {
namespace {

// The work is the number of supports times the cost of testing one. This much takes about a second,
// or ten if nothing prunes.
constexpr double affordable_work = 1e8;

double binomial(Index n, Index k) {
  double count = 1;
  for (Index i = 1; i <= std::min(k, n - k) && count < 1e30; ++i) {
    count *= real(n + 1 - i) / real(i);
  }
  return count;
}

// This extends a support index by index. A subtree is dropped when all of its candidates together
// cannot beat the threshold (by interlacing). A leaf is dropped without an eigenvalue when X_I + τI
// has a Cholesky factor, or when X_I is too near a nonnegative diagonal matrix.
class Enumeration {
 public:
  Enumeration(const Gauge& gauge, const Matrix& point, const SupportQuery& query,
              const Deadline& deadline)
      : point_(point),
        query_(query),
        deadline_(deadline),
        value_(gauge),
        dual_of_ones_(gauge.dual_of_ones(query.size)),
        radius_(gauge.radius(query.size)),
        factor_(query.size, query.size) {}

  std::vector<Support> run() {
    extend(0, true, 0);
    std::vector<Support> supports;
    for (auto& [value, support] : best_) supports.push_back(std::move(support));
    return supports;
  }

 private:
  // This adds the column of the support's last index to the factor.
  bool extend_factor() {
    const Index k = std::ssize(support_) - 1;
    const Index j = support_[k];
    double pivot = point_(j, j) + query_.threshold / dual_of_ones_;
    for (Index a = 0; a < k; ++a) {
      double entry = point_(j, support_[a]);
      for (Index b = 0; b < a; ++b) entry -= factor_(b, a) * factor_(b, k);
      factor_(a, k) = entry / factor_(a, a);
      pivot -= factor_(a, k) * factor_(a, k);
    }
    factor_(k, k) = std::sqrt(std::max(pivot, 0.0));
    return pivot > 0;
  }

  bool subtree_is_hopeless(Index first) {
    const Index candidates = point_.rows() - first;
    const double leaves = binomial(candidates, query_.size - std::ssize(support_));
    if (leaves < 4 + 0.1 * std::pow(real(candidates + std::ssize(support_)), 3)) return false;
    Support all = support_;
    for (Index j = first; j < point_.rows(); ++j) all.push_back(j);
    return value_(point_, all) <= query_.threshold;
  }

  void record() {
    const double value = value_(point_, support_);
    if (value <= query_.threshold) return;
    best_.emplace(value, support_);
    if (std::ssize(best_) > query_.count) best_.erase(std::prev(best_.end()));
    if (std::ssize(best_) == query_.count) query_.threshold = best_.rbegin()->first;
  }

  // `mass` is the squared distance of X_I from the nonnegative diagonal matrices.
  void extend(Index first, bool definite, double mass) {
    const Index missing = query_.size - std::ssize(support_);
    if (missing == 0) {
      if (!definite && radius_ * std::sqrt(mass) > query_.threshold) record();
      return;
    }
    deadline_.insist();
    if (missing > 1 && subtree_is_hopeless(first)) return;
    for (Index j = first; j + missing <= point_.rows(); ++j) {
      double added = std::pow(std::min(point_(j, j), 0.0), 2);
      for (const Index i : support_) added += 2 * point_(j, i) * point_(j, i);
      support_.push_back(j);
      extend(j + 1, definite && extend_factor(), mass + added);
      support_.pop_back();
    }
  }

  const Matrix& point_;
  SupportQuery query_;  // The threshold rises as supports are found.
  const Deadline& deadline_;
  SupportValue value_;
  double dual_of_ones_, radius_;
  Matrix factor_;
  Support support_;
  std::multimap<double, Support, std::greater<>> best_;
};

}  // namespace

double SupportValue::operator()(const Matrix& point, const Support& support) {
  principal_submatrix(point, support, part_);
  eigen_.reduce(part_);
  const double noise = 8 * real(part_.rows()) * epsilon * max_abs(part_.values());
  y_.clear();
  for (const double value : eigen_.values()) {
    if (value < -noise) y_.push_back(-value);
  }
  z_.resize(y_.size());
  return y_.empty() ? 0 : gauge_.sorted_maximiser(y_, z_);
}

void SupportValue::factor(Matrix& result) {
  eigen_.vectors(0, std::ssize(z_), result);
  for (Index k = 0; k < result.columns(); ++k) scale(std::sqrt(z_[k]), result.column(k));
}

bool enumeration_is_affordable(Index order, Index size) {
  return size <= 2 || size >= order ||
         binomial(order, size) * std::pow(real(size + 2), 2) <= affordable_work;
}

std::vector<Support> enumerate_supports(const Gauge& gauge, const Matrix& point,
                                        const SupportQuery& query, const Deadline& deadline) {
  return Enumeration(gauge, point, query, deadline).run();
}

}  // namespace sgc
