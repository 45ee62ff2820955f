// This file implements the rank-limited gauge φ^⟨k⟩, whose unit ball is the hull of the k-sparse
// points of φ's.
#include <algorithm>
#include <memory>
#include <numeric>
#include <utility>

#include "base/error.hpp"
#include "base/types.hpp"
#include "cuts/gauge/gauge.hpp"

namespace sgc {
namespace {

class RankLimited final : public Gauge {
 public:
  RankLimited(GaugePtr base, Index k) : base_(std::move(base)), k_(k) {}

  // This returns φ of the least k-sparse vector that majorises z: z's head, then its tail spread
  // evenly.
  double sorted_value(View z) const override {
    if (std::ssize(z) <= k_) return base_->sorted_value(z);
    Index head = k_ - 1;
    double tail = std::accumulate(z.begin() + head, z.end(), 0.0);
    while (head > 0 && z[head - 1] < tail / real(k_ - head)) tail += z[--head];
    Vector majorant(k_, tail / real(k_ - head));
    std::ranges::copy(z.first(head), majorant.begin());
    return base_->sorted_value(majorant);
  }

  // By Proposition 4.9, the dual is φ° of the k largest entries.
  double sorted_maximiser(View y, MutableView z) const override {
    const Index kept = std::min(k_, std::ssize(y));
    std::ranges::fill(z.subspan(kept), 0);
    return base_->sorted_maximiser(y.first(kept), z.first(kept));
  }

  Index rank_limit() const override { return std::min(k_, base_->rank_limit()); }
  double radius(Index dimension) const override { return base_->radius(std::min(k_, dimension)); }

 private:
  GaugePtr base_;
  Index k_;
};

}  // namespace

GaugePtr rank_limited_gauge(GaugePtr base, Index k) {
  require(k >= 1, "the gauge's k must be at least 1, not {}", k);
  return std::make_shared<RankLimited>(std::move(base), k);
}

GaugePtr ky_fan_dual_gauge(Index k) { return rank_limited_gauge(lp_gauge(infinity), k); }

}  // namespace sgc
