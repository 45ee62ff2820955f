#include <functional>
#include <memory>

#include "base/error.hpp"
#include "base/types.hpp"
#include "bindings/c/boundary.hpp"
#include "bindings/c/float_mode.hpp"
#include "bindings/c/handles.hpp"
#include "cuts/gauge/constants.hpp"
#include "cuts/gauge/gauge.hpp"

using namespace sgc;
using namespace sgc::capi;

namespace {

const Gauge& core(const sgc_gauge* gauge) { return *need(gauge, "gauge").value; }

Norm to_norm(sgc_norm norm) {
  require(norm == SGC_NORM_FROBENIUS || norm == SGC_NORM_OPERATOR,
          "norm is {}, which is no sgc_norm", norm);
  return norm == SGC_NORM_FROBENIUS ? Norm::frobenius : Norm::spectral;
}

}  // namespace

sgc_error sgc_gauge_create_lp(double p, sgc_gauge** gauge) {
  return create(gauge, "gauge", [&] { return lp_gauge(p); });
}

sgc_error sgc_gauge_create_ky_fan(int64_t k, sgc_gauge** gauge) {
  return create(gauge, "gauge", [&] { return ky_fan_gauge(k); });
}

sgc_error sgc_gauge_create_ky_fan_dual(int64_t k, sgc_gauge** gauge) {
  return create(gauge, "gauge", [&] { return ky_fan_dual_gauge(k); });
}

sgc_error sgc_gauge_create_owl(int64_t count, const double* weights, sgc_gauge** gauge) {
  return create(gauge, "gauge", [&] { return owl_gauge(finite_array(count, weights, "weights")); });
}

sgc_error sgc_gauge_create_rank_limited(const sgc_gauge* base, int64_t k, sgc_gauge** gauge) {
  return create(gauge, "gauge", [&] { return rank_limited_gauge(need(base, "base").value, k); });
}

sgc_error sgc_gauge_create_custom(sgc_maximiser_callback maximiser, sgc_value_callback value,
                                  sgc_release_callback release, void* data, sgc_gauge** gauge) {
  std::shared_ptr<CallbackData> owner;
  const sgc_error error = create(gauge, "gauge", [&] {
    require(maximiser != nullptr, "maximiser is null");
    owner = std::make_shared<CallbackData>(data);
    const auto call_maximiser = [owner, maximiser](View y, MutableView z) {
      double dual = not_a_number;
      check_callback(call_host(maximiser, std::ssize(y), y.data(), z.data(), &dual, owner->get()),
                     "maximiser");
      return dual;
    };
    const auto call_value = [owner, value](View z) {
      double result = not_a_number;
      check_callback(call_host(value, std::ssize(z), z.data(), &result, owner->get()), "value");
      return result;
    };
    return custom_gauge(call_maximiser,
                        value != nullptr ? call_value : std::function<double(View)>());
  });
  if (error == SGC_OK) owner->arm(release);
  return error;
}

sgc_error sgc_gauge_parse(const char* text, sgc_gauge** gauge) {
  return create(gauge, "gauge", [&] { return parse_gauge(capi::text(text, "text")); });
}

void sgc_gauge_free(sgc_gauge* gauge) { delete gauge; }

sgc_error sgc_gauge_value(const sgc_gauge* gauge, int64_t count, const double* z, double* value) {
  return guard([&] { need(value, "value") = core(gauge).value(finite_array(count, z, "z")); });
}

sgc_error sgc_gauge_dual(const sgc_gauge* gauge, int64_t count, const double* y, double* dual) {
  return guard([&] { need(dual, "dual") = core(gauge).dual(finite_array(count, y, "y")); });
}

sgc_error sgc_gauge_maximiser(const sgc_gauge* gauge, int64_t count, const double* y, double* z) {
  return guard([&] {
    const View given = finite_array(count, y, "y");
    core(gauge).maximiser(Vector(given.begin(), given.end()), array(count, z, "z"));
  });
}

sgc_error sgc_gauge_lipschitz(const sgc_gauge* gauge, sgc_norm norm, int64_t order,
                              double* constant) {
  return guard(
      [&] { need(constant, "constant") = lipschitz_constant(core(gauge), to_norm(norm), order); });
}

sgc_error sgc_cone_size(int64_t width, sgc_norm norm, int64_t order, double* size) {
  return guard([&] { need(size, "size") = cone_size(width, to_norm(norm), order); });
}

sgc_error sgc_gauge_log_termination_bound(const sgc_gauge* gauge, int64_t width, sgc_norm norm,
                                          int64_t order, double trace, double tolerance,
                                          double* logarithm) {
  return guard([&] {
    need(logarithm, "logarithm") =
        log_termination_bound(core(gauge), width, to_norm(norm), order, trace, tolerance);
  });
}
