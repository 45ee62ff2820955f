#pragma once

#include <functional>
#include <memory>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "sgcut/common.hpp"

namespace sgcut {

enum class Norm : Index { frobenius = SGC_NORM_FROBENIUS, operator_norm = SGC_NORM_OPERATOR };

class Gauge : public detail::Owner<sgc_gauge, sgc_gauge_free> {
 public:
  // This fills z and returns the dual value; see sgc_maximiser_callback.
  using Maximiser = std::function<double(std::span<const double> y, std::span<double> z)>;
  using Value = std::function<double(std::span<const double> z)>;
  using Owner::Owner;

  static Gauge lp(double p) { return make(sgc_gauge_create_lp, p); }
  static Gauge ky_fan(Index k) { return make(sgc_gauge_create_ky_fan, k); }
  static Gauge ky_fan_dual(Index k) { return make(sgc_gauge_create_ky_fan_dual, k); }
  static Gauge owl(std::span<const double> weights) {
    return make(sgc_gauge_create_owl, std::ssize(weights), weights.data());
  }
  static Gauge parse(const std::string& text) { return make(sgc_gauge_parse, text.c_str()); }

  // The gauge keeps the functions for as long as anything uses it. What they throw comes out of the
  // call that ran them.
  static Gauge custom(Maximiser maximiser, Value value = {}) {
    using Functions = std::pair<Maximiser, Value>;
    auto functions = std::make_unique<Functions>(std::move(maximiser), std::move(value));
    const sgc_maximiser_callback call_maximiser = [](Index count, const double* y, double* z,
                                                     double* dual, void* data) {
      return detail::shield([&] {
        *dual = static_cast<Functions*>(data)->first({y, y + count}, {z, z + count});
        return 0;
      });
    };
    const sgc_value_callback call_value = [](Index count, const double* z, double* result,
                                             void* data) {
      return detail::shield([&] {
        *result = static_cast<Functions*>(data)->second({z, z + count});
        return 0;
      });
    };
    Gauge gauge =
        make(sgc_gauge_create_custom, call_maximiser, functions->second ? call_value : nullptr,
             detail::release<Functions>, functions.get());
    detail::hand_over(functions);
    return gauge;
  }

  Gauge rank_limited(Index k) const { return make(sgc_gauge_create_rank_limited, get(), k); }

  double value(std::span<const double> z) const {
    return detail::result<double>(sgc_gauge_value, get(), std::ssize(z), z.data());
  }
  double dual(std::span<const double> y) const {
    return detail::result<double>(sgc_gauge_dual, get(), std::ssize(y), y.data());
  }
  std::vector<double> maximiser(std::span<const double> y) const {
    std::vector<double> z(y.size());
    detail::check(sgc_gauge_maximiser(get(), std::ssize(y), y.data(), z.data()));
    return z;
  }

  double lipschitz(Norm norm, Index order) const {
    return detail::result<double>(sgc_gauge_lipschitz, get(), static_cast<sgc_norm>(norm), order);
  }
  double log_termination_bound(Index width, Norm norm, Index order, double trace,
                               double tolerance) const {
    return detail::result<double>(sgc_gauge_log_termination_bound, get(), width,
                                  static_cast<sgc_norm>(norm), order, trace, tolerance);
  }

 private:
  template <class Function, class... Args>
  static Gauge make(Function function, Args... args) {
    return Gauge(detail::result<sgc_gauge*>(function, args...));
  }
};

inline double cone_size(Index width, Norm norm, Index order) {
  return detail::result<double>(sgc_cone_size, width, static_cast<sgc_norm>(norm), order);
}

}  // namespace sgcut
