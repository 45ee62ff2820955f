// This file implements a caller's own gauge. A cut is valid whenever z ≥ 0, so that check is the
// one that safety rests on; the others catch a callback that is merely wrong.
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <memory>
#include <utility>

#include "base/error.hpp"
#include "base/types.hpp"
#include "cuts/gauge/gauge.hpp"
#include "linalg/kernels.hpp"

namespace sgc {
namespace {

// This is the relative disagreement that is put down to the callback's own rounding.
constexpr double tolerance = 1e-6;

class Custom final : public Gauge {
 public:
  Custom(std::function<double(View, MutableView)> maximiser, std::function<double(View)> value)
      : maximiser_(std::move(maximiser)), value_(std::move(value)) {}

  double sorted_value(View z) const override {
    if (!value_) fail(SGC_ERROR_STATE, "this needs the gauge's value, which has no callback");
    const double value = value_(z);
    if (!(value > 0 && value < infinity)) {
      fail(SGC_ERROR_CALLBACK, "the gauge callback gave the value {} to a nonzero vector", value);
    }
    return value;
  }

  double sorted_maximiser(View y, MutableView z) const override {
    std::ranges::fill(z, 0);
    const double dual = maximiser_(y, z);
    for (std::size_t i = 0; i < z.size(); ++i) {
      if (!(z[i] >= 0 && z[i] <= 1e150)) {
        fail(SGC_ERROR_CALLBACK, "the gauge callback gave z[{}] = {}, outside [0, 1e150]", i, z[i]);
      }
    }
    const double attained = dot(y, z);
    if (!(attained > 0 && std::abs(attained - dual) <= tolerance * attained)) {
      fail(SGC_ERROR_CALLBACK, "the gauge callback gave the dual value {}, but y'z is {}", dual,
           attained);
    }
    if (const double size = value_ ? value(z) : 1; size > 1 + tolerance) {
      fail(SGC_ERROR_CALLBACK, "the gauge callback gave a z of value {}, outside the ball", size);
    }
    return attained;
  }

 private:
  std::function<double(View, MutableView)> maximiser_;
  std::function<double(View)> value_;
};

}  // namespace

GaugePtr custom_gauge(std::function<double(View, MutableView)> maximiser,
                      std::function<double(View)> value) {
  return std::make_shared<Custom>(std::move(maximiser), std::move(value));
}

}  // namespace sgc
